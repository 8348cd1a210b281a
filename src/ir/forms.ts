/** The faster form that codegen may use for a call. It gives the very bits and errors of the plain kernel. */
import type { DrawBlocks } from '../runtime/random/blocks.js';
import type { VectorKernel } from '../runtime/vectors/vector-kernel.js';
import type { KernelName } from '../runtime/wasm/core-kernels.js';
import { argument, type Code } from './code.js';
import type { Kernel, Start } from './operation.js';

export type Form =
  | { readonly kind: 'inline'; readonly code: Code; readonly takesBigInts?: true }
  | { readonly kind: 'narrow'; readonly kernel: Kernel }
  | { readonly kind: 'draws'; readonly start: (start: Start) => DrawBlocks }
  | { readonly kind: 'vector'; readonly start: (start: Start) => VectorKernel };

/**
 * An expression in the loop, for a call that `isNarrow`. It neither throws nor gives NULL, but where no value is held
 * as a BigInt elsewhere, it may leave the rare case to `KERNEL`.
 */
export const inline = (code: Code | ((a: Code, b: Code) => Code) | undefined): Form | undefined =>
  code && { kind: 'inline', code: typeof code === 'function' ? code(argument(0), argument(1)) : code };

/** The same over bigints as the kernel takes them. V8 keeps these in registers for as long as they fit 64 bits. */
export const inlineBigInts = (code: (a: Code, b: Code) => Code): Form => ({
  kind: 'inline',
  code: code(argument(0), argument(1)),
  takesBigInts: true,
});

/** The kernel again over plain numbers, for a call that `isNarrow`. */
export const narrow = (kernel: Kernel | undefined): Form | undefined => kernel && { kind: 'narrow', kernel };

/** For a call that takes the next of a stream of doubles. */
export const draws = (start: (start: Start) => DrawBlocks): Form => ({ kind: 'draws', start });

/** Whole columns at once, between two loops. A function of one row has no use for it. */
export const vector = (kernel: VectorKernel | undefined): Form | undefined =>
  kernel && { kind: 'vector', start: () => kernel };

/** The same, with state for each partition. */
export const statefulVector = (start: (start: Start) => VectorKernel): Form => ({ kind: 'vector', start });

/** A kernel of `src/kernels`, as it is. */
export const wasm = (name: KernelName, ...parameters: (number | bigint)[]): Form | undefined =>
  vector((work) => work.kernels.call(name, work, ...parameters));
