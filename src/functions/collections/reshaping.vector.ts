/** The vector kernels that make arrays longer or shorter, or set several side by side. */

import { orNothing } from '../../runtime/errors.js';
import type { ArrayType, DataType } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import { concat, take } from '../../runtime/vectors/gather.js';
import {
  compacted,
  elementTypeOf,
  keptEntries,
  listOf,
  maskOf,
  mayBeTooLarge,
  noFlags,
} from '../../runtime/vectors/lists.js';
import type { ListVector, Vector } from '../../runtime/vectors/vector.js';
import type { VectorKernel } from '../../runtime/vectors/vector-kernel.js';
import { type Argument, DECLINED, type Work } from '../../runtime/wasm/kernels.js';
import { structOf } from './arrays.vector.js';

/** Arrays that are longer than this are left to the plain kernel, which also holds them to the limits. */
const MAX_LENGTH = 1 << 10;

/** The offsets of arrays with these lengths. Nothing if one is too long, since few rows would then fit in memory. */
function offsetsOf({ rows, skip, valueSize, memory }: Work, lengthOf: (row: number) => number): Int32Array | undefined {
  const offsets = memory.allocate(Int32Array, rows + 1);
  let longest = 0;
  offsets[0] = 0;
  for (let row = 0; row < rows; row++) {
    const length = skip?.[row] ? 0 : lengthOf(row);
    if (length > longest) longest = length;
    offsets[row + 1] = offsets[row] + length;
  }
  return longest <= Math.min(MAX_LENGTH, valueSize / 64) ? offsets : undefined;
}

export const repeatedElements: VectorKernel = (work) => {
  const {
    args: [value, count],
    rows,
    memory,
  } = work;
  const [counts, nulls, countMask, mask] = [
    count.vector.values as Int32Array,
    count.vector.nulls,
    maskOf(count),
    maskOf(value),
  ];
  const offsets = offsetsOf(work, (row) => (nulls?.[row & countMask] ? 0 : Math.max(counts[row & countMask], 0)));
  if (!offsets || (nulls && count.isConstant)) return undefined;
  if (mayBeTooLarge(value.vector, value.isConstant ? 1 : rows, work.valueSize / 8)) return undefined;
  const indices = memory.allocate(Int32Array, offsets[rows]);
  for (let row = 0; row < rows; row++) for (let i = offsets[row]; i < offsets[row + 1]; i++) indices[i] = row & mask;
  const elements = take(value.vector, value.type, indices, indices.length, memory);
  return mayBeTooLarge(elements, indices.length, work.valueSize) ? undefined : listOf(offsets, [elements], nulls);
};

/** A position that leaves a gap is declined. */
export const insertedElements: VectorKernel = (work) => {
  const {
    args: [, position, value],
    rows,
    skip,
    memory,
  } = work;
  const { offsets: bounds, children } = compacted(work);
  const offsets = offsetsOf(work, (row) => bounds[row + 1] - bounds[row] + 1);
  if (!offsets) return undefined;
  const [positions, positionMask, mask] = [position.vector.values as Int32Array, maskOf(position), maskOf(value)];
  const indices = memory.allocate(Int32Array, offsets[rows]);
  const flags = noFlags(work);
  for (let row = 0; row < rows; row++) {
    if (skip?.[row]) continue;
    const first = offsets[row];
    const end = offsets[row + 1];
    const wanted = positions[row & positionMask];
    let place = wanted > 0 ? first + wanted - 1 : end + wanted;
    if (place < first || place >= end) {
      flags[row] = DECLINED;
      place = first;
    }
    for (let i = first, from = bounds[row]; i < end; i++)
      indices[i] = i === place ? bounds[rows] + (row & mask) : from++;
  }
  const columns = [
    { vector: children[0], length: bounds[rows] },
    { vector: value.vector, length: value.isConstant ? 1 : rows },
  ];
  const element = elementTypeOf(work);
  return listOf(offsets, [take(concat(columns, element, memory), element, indices, indices.length, memory)], flags);
};

export const withoutNulls: VectorKernel = (work) => {
  const { offsets, children } = compacted(work);
  const { nulls } = children[0];
  if (!nulls) return listOf(offsets, children);
  const values = work.memory.allocate(Uint8Array, offsets[work.rows]).fill(1);
  return keptEntries(work, listOf(offsets, children), { values, nulls });
};

/** The elements lie in order already, so only the offsets change. */
export const flattenedArrays: VectorKernel = (work) => {
  const { offsets: outer, children } = compacted(work);
  const { offsets: inner, children: elements, nulls: gaps } = children[0] as ListVector;
  const offsets = work.memory.allocate(Int32Array, work.rows + 1);
  for (let row = 0; row <= work.rows; row++) offsets[row] = inner[outer[row]];
  if (offsets[work.rows] - offsets[0] > work.valueSize) return undefined;
  const nulls = gaps && noFlags(work);
  for (let row = 0; nulls && row < work.rows; row++)
    for (let i = outer[row]; i < outer[row + 1]; i++) nulls[row] |= gaps[i];
  return listOf(offsets, elements, nulls);
};

export interface Aligned {
  readonly offsets: Int32Array;
  /** The elements of each argument, with NULLs where its array is shorter than another. */
  readonly columns: readonly Vector[];
}

export function aligned(work: Work): Aligned | undefined {
  const lists = work.args.map((arg) => compacted({ ...work, args: [arg] }));
  const offsets = offsetsOf(work, (row) => {
    let longest = 0;
    for (const { offsets } of lists) longest = Math.max(longest, offsets[row + 1] - offsets[row]);
    return longest;
  });
  return offsets && { offsets, columns: lists.map((list, i) => padded(list, work.args[i], offsets, work)) };
}

function padded(
  { offsets: bounds, children }: ListVector,
  { type }: Argument,
  offsets: Int32Array,
  { rows, memory }: Work,
): Vector {
  const [length, total] = [bounds[rows], offsets[rows]];
  if (length === total) return children[0];
  const indices = memory.allocate(Int32Array, total).fill(length);
  for (let row = 0; row < rows; row++)
    for (let from = bounds[row], to = offsets[row]; from < bounds[row + 1]; ) indices[to++] = from++;
  const { element } = type as ArrayType;
  const columns = [
    { vector: children[0], length },
    { vector: vectorOf([null], element), length: 1 },
  ];
  return take(concat(columns, element, memory), element, indices, total, memory);
}

export const zippedArrays: VectorKernel = (work) => {
  const made = aligned({ ...work, valueSize: work.valueSize / work.args.length });
  return made && listOf(made.offsets, [structOf(made.columns)]);
};

/** A plain kernel on each element, which spares making an array for each row. If one fails, the plain kernel finds its row. */
export const eachElement =
  (convert: (element: Value) => Value, to: DataType): VectorKernel =>
  (work) => {
    const { offsets, children } = compacted(work);
    const elements = valuesOf(children[0], elementTypeOf(work), offsets[work.rows]);
    const converted = orNothing(() => elements.map((element) => convert(element)));
    return converted && listOf(offsets, [vectorOf(converted, to, work.memory)]);
  };
