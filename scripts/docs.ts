// Brings the two committed files that follow from the function records up to date.
import { readFileSync, writeFileSync } from 'node:fs';
import { linkableOperations } from '../src/api/emit/v1.js';
import { referencePage } from './functions.js';

writeFileSync('docs/functions.md', referencePage());

// Emitted modules name their kernels by these ids, so the list only grows.
const IDS = 'test/fixtures/emitted/ids.txt';
const ids = new Set([...readFileSync(IDS, 'utf8').split('\n'), ...linkableOperations().map(({ id }) => id)]);
writeFileSync(IDS, `${[...ids].filter(Boolean).sort().join('\n')}\n`);
