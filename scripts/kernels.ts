// Compiles each `NAME.module.as.ts` to WebAssembly, as the bytes and the export names in `NAME.generated.ts` beside it.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { transform } from 'esbuild';

const SUFFIX = '.module.as.ts';
/** Compiled modules, by a hash of their sources. */
const CACHE = process.env.KERNEL_CACHE ?? 'node_modules/.cache/kernels';
const FLAGS = ['-O3', '--runtime', 'stub', '--noAssert', '--use', 'abort='];
const FAST = ['--enable', 'simd', '--initialMemory', '256'];
const TRANSLATABLE = ['--disable', 'nontrapping-f2i', '--initialMemory', '16'];
/** These have no plain kernels to fall back on where WebAssembly is forbidden. */
const TRANSLATED = ['binary', 'csv', 'lines', 'pages'];

/** TypeScript allows no decorator on a function, so the sources say `@inline` at the end of its comment. */
const sourceOf = (path: string): string =>
  readFileSync(path, 'utf8').replace(/@inline\s*\*\//g, (found) => `${found} @inline`);

function withImports(path: string, paths = new Set<string>()): Set<string> {
  if (paths.has(path)) return paths;
  paths.add(path);
  for (const [, other] of sourceOf(path).matchAll(/from '(\..+)'/g))
    withImports(join(dirname(path), `${other}.ts`), paths);
  return paths;
}

async function compile(entry: string, flags: readonly string[]): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc');
  let bytes: Uint8Array = new Uint8Array(0);
  const { error, stderr } = await main([entry, '--outFile', 'kernels.wasm', ...FLAGS, ...flags], {
    readFile: (path) => (existsSync(path) ? sourceOf(path) : null),
    writeFile: (_, contents) => {
      bytes = contents as Uint8Array;
    },
  });
  if (error) throw new Error(`${entry} does not compile.\n${stderr}`);
  return bytes;
}

/** Binaryen, which comes with the compiler, prints a module. Its instantiation at the end gives way to a `return`. */
async function translated(bytes: Uint8Array): Promise<string> {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const module = binaryen.readBinary(bytes);
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt } = binaryen.Features;
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt);
  // The kernels load and store at any address, which JavaScript must do a byte at a time. Optimising would undo that.
  binaryen.setOptimizeLevel(0);
  binaryen.setShrinkLevel(0);
  module.runPasses(['dealign', 'alignment-lowering']);
  const [code] = module.emitAsmjs().split('var retasmFunc');
  const factory = `export default (imports) => {${code.replace(/^import .*/gm, '')} return asmFunc(imports); }`;
  return (await transform(factory, { minify: true })).code.replace(/^export default|;\s*$/g, '');
}

async function generate(entry: string): Promise<string> {
  const name = basename(entry, SUFFIX);
  const bytes = Buffer.from(await compile(entry, FAST));
  const names = WebAssembly.Module.exports(new WebAssembly.Module(bytes)).filter(({ kind }) => kind === 'function');
  const translation = TRANSLATED.includes(name) ? await translated(await compile(entry, TRANSLATABLE)) : undefined;
  return `// Compiled from ${basename(entry)} by the build.
// @ts-nocheck
export type KernelName = ${names.map(({ name }) => `'${name}'`).join(' | ')};
export const MODULE: { base64: string; translation?: (imports?: WebAssembly.Imports) => WebAssembly.Exports } = {
  base64: '${bytes.toString('base64')}',
  translation: ${translation},
};\n`;
}

/** The compiler takes seconds to start, so its results are kept. */
export async function buildKernels(): Promise<void> {
  mkdirSync(CACHE, { recursive: true });
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' });
  for (const entry of files
    .filter((file) => file.endsWith(SUFFIX))
    .map((file) => `src/${file.replaceAll('\\', '/')}`)) {
    const inputs = ['scripts/kernels.ts', ...withImports(entry)].map(sourceOf);
    const path = `${CACHE}/${createHash('sha256').update(inputs.join()).digest('hex')}`;
    if (!existsSync(path)) writeFileSync(path, await generate(entry));
    copyFileSync(path, entry.replace(SUFFIX, '.generated.ts'));
  }
}
