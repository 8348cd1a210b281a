/** A vector kernel computes a function for a whole batch of rows at once, in JavaScript or in WebAssembly. */
import { BINARY, type DataType } from '../types.js';
import type { Present } from '../values.js';
import type { CoreKernels, KernelName } from '../wasm/core-kernels.js';
import type { Argument, Work } from '../wasm/kernels.js';
import { vectorOf } from './convert.js';
import { concat, take } from './gather.js';
import type { Memory } from './memory.js';
import type { Vector } from './vector.js';

export interface VectorWork extends Work {
  readonly kernels: CoreKernels;
  /**
   * Evaluates the call's lambda on `count` elements, or returns `undefined` if it fails. `parents` has, for each
   * element, the row from which the lambda reads the columns that it captures.
   */
  apply(count: number, parameters: readonly (() => Vector)[], parents: () => Int32Array): Vector | undefined;
}

/**
 * A kernel never throws. Unless it has state, it may leave a row to the scalar body by marking it `DECLINED`,
 * or the whole batch by returning `undefined`. Its result may share memory with its arguments.
 */
export type VectorKernel = (work: VectorWork) => Vector | undefined;

/** A constant for a kernel to take besides a call's own arguments. */
export const constantArgument = (value: Present, type: DataType): Argument => ({
  vector: vectorOf([value], type),
  type,
  isConstant: true,
});

/** Calls a WebAssembly kernel with arguments that are derived from the call's. */
export const calling =
  (
    name: KernelName,
    argumentsOf: (work: Work) => readonly Argument[],
    ...parameters: (number | bigint)[]
  ): VectorKernel =>
  (work) =>
    work.kernels.call(name, { ...work, args: argumentsOf(work) }, ...parameters);

/** The call's first argument, and then these bytes. */
export function firstAnd(...constants: readonly Uint8Array[]): (work: Work) => Argument[] {
  const args = constants.map((bytes) => constantArgument(bytes, BINARY));
  return (work) => [work.args[0], ...args];
}

/** `row & mask` is the index of a row in an argument: the row itself, or 0 in a constant. */
export const maskOf = ({ isConstant }: Argument): number => (isConstant ? 0 : -1);

export interface Interleaved {
  /** The index of a row of argument `i` is `starts[i] + (row & masks[i])`. */
  readonly starts: Int32Array;
  readonly masks: Int32Array;
  pick(indices: Int32Array, count: number): Vector;
}

/** Concatenates arguments of one type, so that one gather can pick rows from any of them. */
export function interleave(args: readonly Argument[], rows: number, type: DataType, memory: Memory): Interleaved {
  const columns = args.map(({ vector, isConstant }) => ({ vector, length: isConstant ? 1 : rows }));
  const starts = new Int32Array(args.length);
  for (let i = 1; i < args.length; i++) starts[i] = starts[i - 1] + columns[i - 1].length;
  const all = concat(columns, type, memory);
  return {
    starts,
    masks: Int32Array.from(args, maskOf),
    pick: (indices, count) => take(all, type, indices, count, memory),
  };
}
