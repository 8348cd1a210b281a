// Builds the playground into playground/dist, a static site, and serves it to this machine alone.
import { rmSync } from 'node:fs';
import { context } from 'esbuild';

const outdir = 'playground/dist';

rmSync(outdir, { recursive: true, force: true });
const site = await context({
  entryPoints: {
    index: 'playground/index.html',
    style: 'playground/style.css',
    main: 'playground/main.ts',
    worker: 'playground/worker/main.ts',
  },
  outdir,
  loader: { '.html': 'copy' },
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  logLevel: 'warning',
});
await site.rebuild();
const { port } = await site.serve({ host: '127.0.0.1', servedir: outdir });
console.log(`The playground is at http://127.0.0.1:${port}/`);
