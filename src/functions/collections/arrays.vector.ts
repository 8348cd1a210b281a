/** The vector kernels that build arrays and structs, reshape them, and take them apart. */

import { orNothing } from '../../runtime/errors.js';
import { type ArrayType, arrayType, type DataType, INT } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import { concat, take } from '../../runtime/vectors/gather.js';
import { withNulls } from '../../runtime/vectors/nulls.js';
import {
  type ListVector,
  NO_VALUES,
  type TypedArray,
  type TypedArrayClass,
  typedArrayOf,
  type Vector,
  wordsOf,
} from '../../runtime/vectors/vector.js';
import { interleave, maskOf, type VectorKernel } from '../../runtime/vectors/vector-kernel.js';
import type { KernelName } from '../../runtime/wasm/core-kernels.js';
import { type Argument, DECLINED, type Work } from '../../runtime/wasm/kernels.js';
import {
  compacted,
  elementsOf,
  elementTypeOf,
  keptEntries,
  listOf,
  mayBeTooLarge,
  noFlags,
  ranges,
  selected,
  spread,
  takeEntries,
} from './lists.js';

const arrayAt = (work: Work, position = 0): ListVector => spread(work.args[position], work) as ListVector;
const integersOf = ({ vector }: Argument): Int32Array => vector.values as Int32Array;

export const structOfArguments: VectorKernel = (work) => ({
  values: NO_VALUES,
  children: work.args.map((arg) => spread(arg, work)),
});

/** Each argument's words go straight to their places, which is three times as fast as gathering them. */
function interleavedNumbers({ args, rows, memory }: Work, Class: TypedArrayClass): Vector {
  const values = memory.allocate(Class, rows * args.length);
  const [to, width] = [wordsOf(values), Class.BYTES_PER_ELEMENT / 4];
  const stride = width * args.length;
  const nulls = args.some(({ vector }) => vector.nulls)
    ? memory.allocate(Uint8Array, values.length).fill(0)
    : undefined;
  for (const [i, arg] of args.entries()) {
    const [from, mask, flags] = [wordsOf(arg.vector.values as TypedArray), maskOf(arg), arg.vector.nulls];
    if (width === 1 && mask) for (let row = 0, at = i; row < rows; row++, at += stride) to[at] = from[row];
    else {
      for (let row = 0, at = width * i; row < rows; row++, at += stride) {
        to[at] = from[width * (row & mask)];
        to[at + width - 1] = from[width * (row & mask) + width - 1];
      }
    }
    if (nulls && flags) for (let row = 0; row < rows; row++) nulls[row * args.length + i] = flags[row & mask];
  }
  return { values, nulls };
}

function interleavedValues({ args, rows, type, memory }: Work): Vector {
  const { starts, masks, pick } = interleave(args, rows, (type as ArrayType).element, memory);
  const indices = memory.allocate(Int32Array, rows * args.length);
  for (let i = 0; i < args.length; i++) {
    const [start, mask] = [starts[i], masks[i]];
    for (let row = 0, at = i; row < rows; row++, at += args.length) indices[at] = start + (row & mask);
  }
  return pick(indices, indices.length);
}

export const arrayOfArguments: VectorKernel = (work) => {
  const { args, rows, type, memory } = work;
  const offsets = memory.allocate(Int32Array, rows + 1);
  for (let row = 0, end = 0; row <= rows; row++, end += args.length) offsets[row] = end;
  const Class = typedArrayOf((type as ArrayType).element);
  return listOf(offsets, [
    Class && Class.BYTES_PER_ELEMENT >= 4 ? interleavedNumbers(work, Class) : interleavedValues(work),
  ]);
};

/** The same lists, with other children. */
export const rewrapped =
  (childOf: (children: readonly Vector[], work: Work, offsets: Int32Array) => Vector): VectorKernel =>
  (work) => {
    const { offsets, children } = arrayAt(work);
    return listOf(offsets, [childOf(children, work, offsets)]);
  };

export const structOf = (children: readonly Vector[]): Vector => ({ values: NO_VALUES, children });

/** The position of each element in its own list, from 0. */
export function positionsIn(offsets: Int32Array, { rows, memory }: Work): Vector {
  const values = memory.allocate(Int32Array, offsets[rows]);
  for (let row = 0; row < rows; row++)
    for (let i = offsets[row]; i < offsets[row + 1]; i++) values[i] = i - offsets[row];
  return { values };
}

export const fieldOf = (structs: Vector, position: number, length: number, { memory }: Work): Vector =>
  withNulls(structs.children?.[position] as Vector, structs.nulls, length, memory);

export const sizes: VectorKernel = (work) => {
  const { offsets } = arrayAt(work);
  const values = work.memory.allocate(Int32Array, work.rows);
  for (let row = 0; row < work.rows; row++) values[row] = offsets[row + 1] - offsets[row];
  return { values };
};

/** Gathers one element for each row. A row that is flagged as NULL or declined must have index 0. */
function picked(
  { args: [whole], rows, type, memory }: Work,
  indices: Int32Array,
  flags: Uint8Array | undefined,
): Vector {
  const { offsets, children } = whole.vector as ListVector;
  const child = offsets[whole.isConstant ? 1 : rows] > 0 ? (children.at(-1) as Vector) : vectorOf([null], type);
  const taken = take(child, type, indices, rows, memory);
  // A row's own flag overrides that of the element at index 0.
  if (flags && taken.nulls) for (let row = 0; row < rows; row++) taken.nulls[row] = flags[row] || taken.nulls[row];
  return { ...taken, nulls: taken.nulls ?? flags };
}

/** `first` is the position of the first element: 0, or 1, where negative positions count from the end. */
export const elementsAt =
  (first: 0 | 1, isLenient: boolean): VectorKernel =>
  (work) => {
    const { args, rows, skip, memory } = work;
    const { offsets } = args[0].vector as ListVector;
    const [positions, arrayMask, positionMask] = [integersOf(args[1]), maskOf(args[0]), maskOf(args[1])];
    const indices = memory.allocate(Int32Array, rows);
    const flags = noFlags(work);
    for (let row = 0; row < rows; row++) {
      const start = offsets[row & arrayMask];
      const end = offsets[(row & arrayMask) + 1];
      const position = positions[row & positionMask];
      const index = position < 0 && first === 1 ? end + position : start + position - first;
      if (index >= start && index < end) indices[row] = index;
      else {
        indices[row] = 0;
        flags[row] = skip?.[row] || (isLenient && (first === 0 || position !== 0)) ? 1 : DECLINED;
      }
    }
    return picked(work, indices, flags);
  };

/** The element, or the map's value, at the index that a kernel finds. */
export const elementFoundBy =
  (name: KernelName, ...parameters: number[]): VectorKernel =>
  (work) => {
    const { values, nulls } = work.kernels.call(name, { ...work, type: INT }, ...parameters);
    return picked(work, values as Int32Array, nulls);
  };

/** The elements at the indices that a kernel lists. */
export const elementsListedBy =
  (name: KernelName, ...parameters: number[]): VectorKernel =>
  (work) => {
    const { offsets, children, nulls } = work.kernels.call(
      name,
      { ...work, type: arrayType(INT) },
      ...parameters,
    ) as ListVector;
    return selected(work, offsets, children[0].values as Int32Array, nulls);
  };

export const slices: VectorKernel = (work) => {
  const { args, rows, skip, memory } = work;
  const { offsets: bounds } = args[0].vector as ListVector;
  const [positions, lengths] = [integersOf(args[1]), integersOf(args[2])];
  const [arrayMask, positionMask, lengthMask] = args.map(maskOf);
  const [starts, offsets] = [memory.allocate(Int32Array, rows), memory.allocate(Int32Array, rows + 1)];
  const flags = noFlags(work);
  offsets[0] = 0;
  for (let row = 0; row < rows; row++) {
    const first = bounds[row & arrayMask];
    const end = bounds[(row & arrayMask) + 1];
    const position = positions[row & positionMask];
    const length = lengths[row & lengthMask];
    const start = position > 0 ? first + position - 1 : end + position;
    if ((position === 0 || length < 0) && !skip?.[row]) flags[row] = DECLINED;
    starts[row] = start;
    offsets[row + 1] = offsets[row] + (start < first || skip?.[row] ? 0 : Math.max(Math.min(length, end - start), 0));
  }
  return selected(work, offsets, ranges(starts, -1, offsets, memory).indices, flags);
};

export const reversedArrays: VectorKernel = (work) => {
  const { offsets, indices } = elementsOf(work);
  const reversed = work.memory.allocate(Int32Array, indices.length);
  for (let row = 0; row < work.rows; row++) {
    for (let from = offsets[row + 1], to = offsets[row]; from > offsets[row]; ) reversed[to++] = indices[--from];
  }
  return selected(work, offsets, reversed);
};

/** It concatenates the entries of maps too. */
export const concatenatedArrays: VectorKernel = (work) => {
  const { rows, type, memory } = work;
  const lists = work.args.map((_, i) => arrayAt(work, i));
  const lengths = lists.map(({ offsets }) => offsets[rows] - offsets[0]);
  const total = lengths.reduce((a, b) => a + b);
  if (total > work.valueSize) return undefined;
  const [offsets, indices] = [memory.allocate(Int32Array, rows + 1), memory.allocate(Int32Array, total)];
  const next = Int32Array.from(lengths, (_, i) => lengths.slice(0, i).reduce((a, b) => a + b, 0));
  offsets[0] = 0;
  for (let row = 0, at = 0; row < rows; row++) {
    for (let i = 0; i < lists.length; i++) {
      const bounds = lists[i].offsets;
      for (let left = bounds[row + 1] - bounds[row]; left > 0; left--) indices[at++] = next[i]++;
    }
    offsets[row + 1] = at;
  }
  const { children } = concat(
    lists.map((vector) => ({ vector, length: rows })),
    type,
    memory,
  ) as ListVector;
  return listOf(offsets, takeEntries(work, children, indices, total));
};

/** `array_union`. */
export const distinctOfAll: VectorKernel = (work) => {
  const vector = concatenatedArrays(work);
  return vector && elementsListedBy('distinct', 0)({ ...work, args: [{ vector, type: work.type }] });
};

/** Arrays that are longer than this are left to the scalar body, which also checks the limits. */
const MAX_LENGTH = 1 << 10;

/** The offsets of arrays with these lengths. `undefined` if one is too long, since few rows would fit in memory. */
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

/** Converts all the elements in one pass, with no array for each row. If one fails, the scalar body finds its row. */
export const eachElement =
  (convert: (element: Value) => Value, to: DataType): VectorKernel =>
  (work) => {
    const { offsets, children } = compacted(work);
    const elements = valuesOf(children[0], elementTypeOf(work), offsets[work.rows]);
    const converted = orNothing(() => elements.map((element) => convert(element)));
    return converted && listOf(offsets, [vectorOf(converted, to, work.memory)]);
  };
