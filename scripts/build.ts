// Generates what is derived from the source, then bundles it. Few files make the command start quickly, and V8 folds
// a module's own constants but not imported ones. That is also why this is not esbuild, which turns `const` into `var`.

import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { type BuildOptions, build, type CodeSplittingGroup } from 'rolldown';
import { COMMAND_FOLDER, coreAsScript, fillCache } from './cached-core.js';
import { buildKernels } from './kernels.js';
import { lazyCiphers, lightRecords, parsedTemplates, requiredFiles, SPARK_FILES } from './plugins.js';

const BROWSER_ENTRIES = {
  index: 'src/index.ts',
  arrow: 'src/arrow.ts',
  formulas: 'src/formulas.ts',
  spark: 'src/spark.ts',
  'runtime-v1': 'src/runtime-v1.ts',
  'runtime-v2': 'src/runtime-v2.ts',
};
const LIBRARY_ENTRIES = {
  ...BROWSER_ENTRIES,
  node: 'src/node.ts',
  connect: 'src/connect.ts',
  'spark-files': 'src/spark/node-files.ts',
};
const COMMAND_ENTRIES = { cli: 'src/cli/main.ts', worker: 'src/threads/worker.ts' };

// These read the records, which may import a kernel.
await buildKernels();
writeFileSync('src/api/functions.generated.ts', (await import('./functions.js')).exportsModule());
writeFileSync('src/api/formulas.generated.ts', (await import('./formulas.js')).formulasModule());
writeFileSync('src/api/emit/operations.generated.ts', await (await import('./operations.js')).operationsModule());

const isPackage = (id: string): boolean => /^[@a-z]/.test(id) && !id.startsWith('src/') && !isAbsolute(id);
/** As packages of their own, these would add dozens of files to a start, and some cannot be required under Jest. */
const BUILT_IN = ['@noble/ciphers', '@noble/hashes', 'astring', 'fflate', 'get-east-asian-width', 'hyparquet'];
const isExternal = (id: string): boolean => isPackage(id) && !BUILT_IN.some((name) => `${id}/`.startsWith(`${name}/`));

const FOR_NODE = [parsedTemplates, lazyCiphers];

const bundle = ({ output, ...options }: BuildOptions): Promise<unknown> =>
  build({
    platform: 'neutral',
    external: isExternal,
    plugins: FOR_NODE,
    resolve: { extensionAlias: { '.js': ['.ts', '.js'] } },
    preserveEntrySignatures: 'strict',
    optimization: { inlineConst: { mode: 'all', pass: 3 } },
    checks: { ineffectiveDynamicImport: false },
    ...options,
    output: { chunkFileNames: 'chunks/[name]-[hash].js', comments: { jsdoc: false }, ...output },
  });

const chunk = (name: string, pattern: RegExp): CodeSplittingGroup => ({
  name,
  test: (id) => pattern.test(id.replaceAll('\\', '/')),
});
const CORE = chunk(
  'core',
  /src\/(core\.|(runtime|values|sql|ir|planner|functions|interpreter|codegen|engine|api)\/(?!emit\/operations|formulas|bench|sample-rows))/,
);
/** All that a query on the command line loads, in three files: each further one would cost a millisecond. */
const COMMAND_CHUNKS = [
  CORE,
  chunk('output', /src\/threads\/run\.ts/),
  chunk('query', /src\/cli\/commands\/query\.ts/),
];
/** V8 reads ASCII faster. Lines stay short, since Node prints the whole line that threw an uncaught error. */
const ASCII_ONLY = { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } };

rmSync('dist', { recursive: true, force: true });
await bundle({
  input: LIBRARY_ENTRIES,
  output: { dir: 'dist', codeSplitting: { groups: [CORE] }, minify: ASCII_ONLY },
});
await bundle({
  input: COMMAND_ENTRIES,
  plugins: [...FOR_NODE, coreAsScript],
  output: {
    dir: 'dist',
    chunkFileNames: `${COMMAND_FOLDER}/[name].js`,
    codeSplitting: { groups: COMMAND_CHUNKS },
    minify: ASCII_ONLY,
  },
});
fillCache();
// npx does this only when it first links the command, and each build makes the file anew.
chmodSync('dist/cli.js', 0o755);
if (process.argv.includes('--node-only')) process.exit();

// A file for each of the source, so that a page's bundler can leave out those that it does not use.
await bundle({
  input: BROWSER_ENTRIES,
  external: isPackage,
  plugins: [parsedTemplates, lightRecords],
  output: { dir: 'dist/browser', preserveModules: true, preserveModulesRoot: 'src', minify: false },
});

// For loaders that cannot `require` an ES module, such as Jest's.
await bundle({
  input: LIBRARY_ENTRIES,
  platform: 'node',
  external: (id) => id === SPARK_FILES || isExternal(id),
  makeAbsoluteExternalsRelative: false,
  plugins: [...FOR_NODE, requiredFiles],
  output: { dir: 'dist/commonjs', format: 'cjs', dynamicImportInCjs: false, chunkFileNames: '[name]-[hash].js' },
});
writeFileSync('dist/commonjs/package.json', JSON.stringify({ type: 'commonjs' }));

function licenceOf(name: string): string {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`;
}
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', BUILT_IN.map(licenceOf).join('\n\n'));
