import { writeFileSync } from 'node:fs';
import { referencePage } from './functions.js';

writeFileSync('docs/functions.md', await referencePage());
