// Measures what a page downloads for each way of using the library. A Node built-in would fail to bundle.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { emit } from '../src/index.js';

const USES = {
  compile: "export { compile } from 'mini-tungsten';",
  formulas: `export { compile, abs, ceil, coalesce, concat, floor, greatest, if, least, length, lower, round, upper }
    from 'mini-tungsten/formulas';`,
  everything: "export * from 'mini-tungsten';",
  emitted: emit('round(price * (1 + randn(7) / 100), 2)', { schema: 'price DOUBLE' }).code,
  'format 1': "export { load } from 'mini-tungsten/runtime/v1';",
};

for (const [name, contents] of Object.entries(USES)) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    logLevel: 'error',
  });
  const [{ contents: bytes }] = outputFiles;
  const kilobytes = ({ length }: Uint8Array): string => `${(length / 1000).toFixed(1)} kB`;
  console.log(`${name.padEnd(10)}  ${kilobytes(bytes)} minified, ${kilobytes(gzipSync(bytes))} gzipped`);
}
