// Generates what is derived from the source, then bundles it. Few files make the command start quickly.
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { assemble } from './assemble.js';
import { parsedTemplates, withoutDocs } from './browser.js';
import { exportsModule } from './functions.js';

const ENTRIES = {
  index: 'src/index.ts',
  node: 'src/node.ts',
  arrow: 'src/arrow.ts',
  connect: 'src/connect.ts',
  'runtime-v1': 'src/runtime-v1.ts',
  cli: 'src/cli/main.ts',
  worker: 'src/io/threads/worker.ts',
};
/** Nothing imports `compile.js`, but as an entry it keeps DataFrames out of the chunks that `compile` needs. */
const BROWSER_ENTRIES = {
  index: ENTRIES.index,
  arrow: ENTRIES.arrow,
  'runtime-v1': ENTRIES['runtime-v1'],
  compile: 'src/api/compile.ts',
};

await assemble();
writeFileSync('src/api/functions.generated.ts', await exportsModule());
rmSync('dist', { recursive: true, force: true });
const shared = {
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'node20',
  packages: 'external',
  logLevel: 'warning',
};
await Promise.all([
  build({ ...shared, entryPoints: ENTRIES, outdir: 'dist', platform: 'node' }),
  build({ ...shared, entryPoints: BROWSER_ENTRIES, outdir: 'dist/browser', plugins: [parsedTemplates, withoutDocs] }),
]);
