// Generates what is derived from the source, then bundles it. Few files make the command start quickly.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { assemble } from './assemble.js';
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

await assemble();
writeFileSync('src/api/functions.generated.ts', await exportsModule());
rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(ENTRIES).filter(([, path]) => existsSync(path))),
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'warning',
});
