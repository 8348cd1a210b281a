// Compiles each `src/kernels/NAME.module.ts` to WebAssembly, as the bytes and the export names in `NAME.generated.ts`.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const FOLDER = 'src/kernels';
const CACHE = 'node_modules/.cache/kernels';
const FLAGS = [
  '-O3',
  '--runtime',
  'stub',
  '--noAssert',
  '--use',
  'abort=',
  '--enable',
  'simd',
  '--initialMemory',
  '256',
];

/** TypeScript allows no decorator on a function, so the sources say `@inline` at the end of its comment. */
const sourceOf = (path: string): string =>
  readFileSync(path, 'utf8').replace(/@inline\s*\*\//g, (found) => `${found} @inline`);

function withImports(name: string, names = new Set<string>()): Set<string> {
  if (names.has(name)) return names;
  names.add(name);
  for (const [, other] of sourceOf(`${FOLDER}/${name}.ts`).matchAll(/from '\.\/(.+)'/g)) withImports(other, names);
  return names;
}

async function compile(entry: string): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc');
  let bytes: Uint8Array = new Uint8Array(0);
  const { error, stderr } = await main([entry, '--outFile', 'kernels.wasm', ...FLAGS], {
    readFile: (path) => (existsSync(path) ? sourceOf(path) : null),
    writeFile: (_, contents) => {
      bytes = contents as Uint8Array;
    },
  });
  if (error) throw new Error(`${entry} does not compile.\n${stderr}`);
  return bytes;
}

/** The compiler takes seconds to start, so its results are kept. */
async function cached(name: string): Promise<Buffer<ArrayBuffer>> {
  const sources = [...withImports(name)].map((each) => sourceOf(`${FOLDER}/${each}.ts`));
  const path = `${CACHE}/${createHash('sha256')
    .update([...FLAGS, ...sources].join())
    .digest('hex')}.wasm`;
  mkdirSync(CACHE, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, await compile(`${FOLDER}/${name}.ts`));
  return readFileSync(path);
}

export async function buildKernels(): Promise<void> {
  for (const file of readdirSync(FOLDER).filter((each) => each.endsWith('.module.ts'))) {
    const bytes = await cached(file.replace('.ts', ''));
    const names = WebAssembly.Module.exports(new WebAssembly.Module(bytes)).filter(({ kind }) => kind === 'function');
    writeFileSync(
      `${FOLDER}/${file.replace('.module', '.generated')}`,
      `// Compiled from ${file} by the build.
export type KernelName = ${names.map(({ name }) => `'${name}'`).join(' | ')};
export const MODULE: string = '${bytes.toString('base64')}';\n`,
    );
  }
}
