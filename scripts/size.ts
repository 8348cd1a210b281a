// Measures what a page downloads for each way of using the library. A Node built-in would fail to bundle.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const USES = {
  compile: "export { compile } from 'mini-tungsten';",
  everything: "export * from 'mini-tungsten';",
  emitted: "export { load } from 'mini-tungsten/runtime/v1';",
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
  const kilobytes = ({ length }) => `${(length / 1000).toFixed(1)} kB`;
  console.log(`${name.padEnd(10)}  ${kilobytes(bytes)} minified, ${kilobytes(gzipSync(bytes))} gzipped`);
}
