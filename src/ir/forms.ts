/** Fast forms: what codegen may use in place of a function's kernel. Each gives exactly the same values and errors. */
import type { DrawBlocks } from '../runtime/random/blocks.js';
import type { VectorKernel } from '../runtime/vectors/vector-kernel.js';
import type { KernelName } from '../runtime/wasm/core-kernels.js';
import { argument, type Code } from './code.js';
import type { Form, Kernel, Start } from './operation.js';

export type { Form };

type Template = Code | ((a: Code, b: Code) => Code);

const codeOf = (template: Template): Code =>
  typeof template === 'function' ? template(argument(0), argument(1)) : template;

/**
 * An expression in the generated code. Bigints, decimals and timestamps are plain numbers in it, so it is used only for
 * a call that `isNarrow`. It must not throw or give NULL, except by leaving a rare case to `KERNEL`.
 *
 *   inline((a, b) => js`${a} * ${b}`)
 *   inline({ kernel: (a, b) => … })                    calls a function, which may throw or give NULL
 *   inline({ bigints: (a, b) => js`${a} % ${b}` })     over BigInts, for any call
 */
export function inline(spec: Template | { kernel: Kernel } | { bigints: Template } | undefined): Form | undefined {
  if (!spec) return undefined;
  if ('kernel' in spec) return { kind: 'inline', kernel: spec.kernel };
  if ('bigints' in spec) return { kind: 'inline', code: codeOf(spec.bigints), takesBigInts: true };
  return { kind: 'inline', code: codeOf(spec) };
}

/** For a random function such as `rand`: each call reads the next double from a pregenerated block. */
export const draws = (start: (start: Start) => DrawBlocks): Form => ({ kind: 'draws', start });

/** A vectorised kernel, which runs over whole columns between two generated loops. Closures do not use it. */
export const vector = (kernel: VectorKernel | undefined): Form | undefined =>
  kernel && { kind: 'vector', start: () => kernel };

/** The same, for a kernel that does too little to pay for flattening a boxed column, such as `size` or `=`. */
export const flatVector = (kernel: VectorKernel): Form => ({
  kind: 'vector',
  start: () => kernel,
  needsFlatInput: true,
});

/** A vector kernel with state for each partition. */
export const statefulVector = (start: (start: Start) => VectorKernel): Form => ({ kind: 'vector', start });

/** A WebAssembly kernel, from a `.as.ts` file, that takes the call's own arguments. */
export const wasm = (name: KernelName, ...parameters: (number | bigint)[]): Form | undefined =>
  vector((work) => work.kernels.call(name, work, ...parameters));
