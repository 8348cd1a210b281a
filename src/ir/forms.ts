/** The faster form that codegen may use for a call. It gives the very bits and errors of the plain kernel. */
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

/** For a call that takes the next of a stream of doubles. */
export const draws = (start: (start: Start) => DrawBlocks): Form => ({ kind: 'draws', start });

/** Whole columns at once, between two loops. A function of one row has no use for it. */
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
