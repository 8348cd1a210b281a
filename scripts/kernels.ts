// Compiles each `src/kernels/NAME.module.ts` to WebAssembly, as the bytes and the export names in `NAME.generated.ts`.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transform } from 'esbuild';

const FOLDER = 'src/kernels';
const CACHE = 'node_modules/.cache/kernels';
const FLAGS = ['-O3', '--runtime', 'stub', '--noAssert', '--use', 'abort='];
const FAST = ['--enable', 'simd', '--initialMemory', '256'];
const TRANSLATABLE = ['--disable', 'nontrapping-f2i', '--initialMemory', '16'];
/** These have no plain kernels to fall back on where WebAssembly is forbidden. */
const TRANSLATED = ['binary', 'lines', 'pages'];

/** TypeScript allows no decorator on a function, so the sources say `@inline` at the end of its comment. */
const sourceOf = (path: string): string =>
  readFileSync(path, 'utf8').replace(/@inline\s*\*\//g, (found) => `${found} @inline`);

function withImports(name: string, names = new Set<string>()): Set<string> {
  if (names.has(name)) return names;
  names.add(name);
  for (const [, other] of sourceOf(`${FOLDER}/${name}.ts`).matchAll(/from '\.\/(.+)'/g)) withImports(other, names);
  return names;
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

async function generate(name: string): Promise<string> {
  const entry = `${FOLDER}/${name}.module.ts`;
  const bytes = Buffer.from(await compile(entry, FAST));
  const names = WebAssembly.Module.exports(new WebAssembly.Module(bytes)).filter(({ kind }) => kind === 'function');
  const translation = TRANSLATED.includes(name) ? await translated(await compile(entry, TRANSLATABLE)) : undefined;
  return `// Compiled from ${name}.module.ts by the build.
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
  for (const file of readdirSync(FOLDER).filter((each) => each.endsWith('.module.ts'))) {
    const [name] = file.split('.');
    const sources = [...withImports(`${name}.module`)].map((each) => `${FOLDER}/${each}.ts`);
    const inputs = ['scripts/kernels.ts', ...sources].map(sourceOf);
    const path = `${CACHE}/${createHash('sha256').update(inputs.join()).digest('hex')}`;
    if (!existsSync(path)) writeFileSync(path, await generate(name));
    copyFileSync(path, `${FOLDER}/${name}.generated.ts`);
  }
}
