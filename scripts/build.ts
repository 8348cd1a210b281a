// Generates what is derived from the source, then bundles it. Few files make the command start quickly, and V8 folds
// a module's own constants but not imported ones. That is also why this is not esbuild, which turns `const` into `var`.

import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';
import { exportsModule } from './functions.js';
import { buildKernels } from './kernels.js';
import { parsedTemplates, withoutDocs } from './plugins.js';

const ENTRIES = {
  index: 'src/index.ts',
  node: 'src/node.ts',
  arrow: 'src/arrow.ts',
  connect: 'src/connect.ts',
  spark: 'src/spark.ts',
  'spark-files': 'src/spark/node-files.ts',
  'runtime-v1': 'src/runtime-v1.ts',
  cli: 'src/cli/main.ts',
  worker: 'src/threads/worker.ts',
};
/** Nothing imports `compile.js`, but as an entry it keeps DataFrames out of the chunks that `compile` needs. */
const BROWSER_ENTRIES = {
  index: ENTRIES.index,
  arrow: ENTRIES.arrow,
  spark: ENTRIES.spark,
  'runtime-v1': ENTRIES['runtime-v1'],
  compile: 'src/api/compile.ts',
};

await buildKernels();
writeFileSync('src/api/functions.generated.ts', await exportsModule());
rmSync('dist', { recursive: true, force: true });
const isPackage = (id) => /^[@a-z]/.test(id) && !id.startsWith('src/') && !isAbsolute(id);
/** As packages of their own, these would add a dozen files and `node:crypto` to every start. */
const BUILT_IN = ['@noble/ciphers', '@noble/hashes', 'astring', 'get-east-asian-width'];
const isBuiltIn = (id) => BUILT_IN.some((name) => id.startsWith(name));
const bundle = (input, dir, options, output) =>
  build({
    input,
    external: isPackage,
    resolve: { extensionAlias: { '.js': ['.ts', '.js'] } },
    preserveEntrySignatures: 'strict',
    optimization: { inlineConst: { mode: 'all', pass: 3 } },
    ...options,
    output: { dir, chunkFileNames: 'chunks/[name]-[hash].js', comments: { jsdoc: false }, ...output },
  });
const chunk = (name, pattern) => ({ name, test: (id) => pattern.test(id.replaceAll('\\', '/')) });
/** All that a query on the command line loads, in three files: each further one would cost a millisecond. */
const CHUNKS = [
  chunk('core', /src\/(kernels\/core|(runtime|values|sql|ir|functions|interpreter|codegen|engine|api)\/)/),
  chunk('output', /src\/threads\/run\.ts/),
  chunk('query', /src\/cli\/commands\/query\.ts/),
];
/** V8 reads ASCII faster. Lines stay short, since Node prints the whole line that threw an uncaught error. */
const ASCII_ONLY = { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } };
await Promise.all([
  bundle(
    ENTRIES,
    'dist',
    { platform: 'neutral', plugins: [parsedTemplates], external: (id) => isPackage(id) && !isBuiltIn(id) },
    { codeSplitting: { groups: CHUNKS }, minify: ASCII_ONLY },
  ),
  bundle(BROWSER_ENTRIES, 'dist/browser', { plugins: [parsedTemplates, withoutDocs] }),
]);

const licenceOf = (name) => {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`;
};
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', BUILT_IN.map(licenceOf).join('\n\n'));
