// Brings the two committed files that follow from the function records up to date.
import { readFileSync, writeFileSync } from 'node:fs';
import { importSource, referencePage } from './functions.js';

writeFileSync('docs/functions.md', await referencePage());

// Emitted modules name their kernels by these ids, so the list only grows.
const IDS = 'test/fixtures/emitted/ids.txt';
const { linkableOperations } = await importSource('src/api/emit/load.ts');
const ids = new Set([...readFileSync(IDS, 'utf8').split('\n'), ...linkableOperations().map(({ id }) => id)]);
writeFileSync(IDS, `${[...ids].filter(Boolean).sort().join('\n')}\n`);
