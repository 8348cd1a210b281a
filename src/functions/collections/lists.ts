/**
 * Building blocks for the vector kernels of arrays and maps. Most kernels only compute the indices of the elements that
 * go into the result, and `take` then gathers them, whatever their type. The list is always the first argument.
 */
import type { ArrayType, DataType } from '../../runtime/types.js';
import { flatten } from '../../runtime/vectors/convert.js';
import { counting, take } from '../../runtime/vectors/gather.js';
import { checkedTotal, type Memory } from '../../runtime/vectors/memory.js';
import { childTypesOf, type ListVector, NO_VALUES, type Vector } from '../../runtime/vectors/vector.js';
import { maskOf } from '../../runtime/vectors/vector-kernel.js';
import type { Argument, Work } from '../../runtime/wasm/kernels.js';

export const listOf = (offsets: Int32Array, children: readonly Vector[], nulls?: Uint8Array): ListVector => ({
  values: NO_VALUES,
  offsets,
  children,
  nulls,
});

/** The argument as a column: a constant is repeated for every row. */
export const spread = (
  { vector, type, isConstant }: Argument,
  { rows, memory }: Pick<Work, 'rows' | 'memory'>,
): Vector =>
  isConstant
    ? flatten(take(vector, type, memory.allocate(Int32Array, rows).fill(0), rows, memory), type, rows, memory)
    : vector;

export interface Elements {
  readonly offsets: Int32Array;
  /** The index of each element in the list's child. */
  readonly indices: Int32Array;
}

/** The indices of one range for each row, which begins at `starts` and has the length that `offsets` gives. */
export function ranges(starts: Int32Array, mask: number, offsets: Int32Array, memory: Memory): Elements {
  const rows = offsets.length - 1;
  const indices = memory.allocate(Int32Array, offsets[rows]);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let from = starts[row & mask], end = offsets[row + 1]; at < end; ) indices[at++] = from++;
  }
  return { offsets, indices };
}

/** The elements of the rows that are neither NULL nor skipped. */
export function elementsOf({ args: [array], rows, skip, memory }: Work): Elements {
  const { offsets: starts, nulls } = array.vector as ListVector;
  const mask = maskOf(array);
  if (mask && !skip && !nulls && starts[0] === 0) return { offsets: starts, indices: counting(starts[rows], memory) };
  const offsets = memory.allocate(Int32Array, rows + 1);
  let total = 0;
  offsets[0] = 0;
  for (let row = 0; row < rows; row++) {
    if (!skip?.[row] && !nulls?.[row & mask]) total += starts[(row & mask) + 1] - starts[row & mask];
    offsets[row + 1] = total;
  }
  checkedTotal(total);
  return ranges(starts, mask, offsets, memory);
}

export const elementTypeOf = ({ args: [array] }: Work): DataType => (array.type as ArrayType).element;

export const takeElements = (work: Work, indices: Int32Array, count: number): Vector =>
  take((work.args[0].vector as ListVector).children[0], elementTypeOf(work), indices, count, work.memory);

/** These entries of each child of a list: the elements of an array, or the keys and the values of a map. */
export const takeEntries = (
  { args: [list], memory }: Work,
  children: readonly Vector[],
  indices: Int32Array,
  count: number,
): Vector[] => childTypesOf(list.type).map((type, i) => take(children[i], type, indices, count, memory));

/** An array for each row, of these elements. It is NULL where the first argument is, or else as `nulls` says. */
export function selected(work: Work, offsets: Int32Array, indices: Int32Array, nulls?: Uint8Array): ListVector {
  const [array] = work.args;
  const own = array.isConstant && array.vector.nulls ? new Uint8Array(work.rows).fill(1) : array.vector.nulls;
  return listOf(offsets, [takeElements(work, indices, offsets[work.rows])], nulls ?? own);
}

export const noFlags = ({ rows, memory }: Work): Uint8Array => memory.allocate(Uint8Array, rows).fill(0);

/** The first argument's lists with their entries back to back from offset 0. A skipped or NULL row has none. */
export function compacted(work: Work): ListVector {
  const [{ vector, type, isConstant }] = work.args;
  const lists = vector as ListVector;
  if (!isConstant && !work.skip && !lists.nulls && lists.offsets[0] === 0) return lists;
  const { offsets, indices } = elementsOf(work);
  const made = listOf(offsets, takeEntries(work, lists.children, indices, indices.length));
  return flatten(made, type, work.rows, work.memory) as ListVector;
}

/** Whether an array could pass `limits.valueSize`, which the scalar body must then check. */
export function mayBeTooLarge({ values, offsets, children = [] }: Vector, length: number, limit: number): boolean {
  if (Array.isArray(values)) return true;
  const size = offsets ? offsets[length] - offsets[0] : length;
  return 8 * size > limit || children.some((child) => mayBeTooLarge(child, offsets ? offsets[length] : length, limit));
}

/** Filters compacted lists: keeps each entry whose row in the boolean column `passes` is TRUE. */
export function keptEntries(work: Work, { offsets, children }: ListVector, passes: Vector): ListVector {
  const { rows, memory } = work;
  const indices = memory.allocate(Int32Array, offsets[rows]);
  const [isTrue, unknown] = [passes.values as Uint8Array, passes.nulls];
  const kept = memory.allocate(Int32Array, rows + 1);
  kept[0] = 0;
  for (let row = 0, count = 0, i = 0; row < rows; row++) {
    for (const end = offsets[row + 1]; i < end; i++) {
      indices[count] = i;
      count += unknown ? isTrue[i] & ~unknown[i] & 1 : isTrue[i];
    }
    kept[row + 1] = count;
  }
  return listOf(kept, takeEntries(work, children, indices, kept[rows]));
}
