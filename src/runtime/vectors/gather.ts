/** Gathering and concatenating vectors. The results share no memory with the inputs. */
import type { DataType } from '../types.js';
import type { Value } from '../values.js';
import { flatten, MAX_COPIED_BYTES, MAX_COPIED_ELEMENTS, valuesOf } from './convert.js';
import { checkedTotal, FRESH, type Memory } from './memory.js';
import { viewOf } from './nulls.js';
import {
  bytesOf,
  childTypesOf,
  isBoxed,
  layoutOf,
  NO_VALUES,
  slice,
  type TypedArray,
  type TypedArrayClass,
  type Vector,
  wordsOf,
} from './vector.js';

export interface SizedVector {
  readonly vector: Vector;
  readonly length: number;
}

/**
 * The rows at the first `count` of these indices. None may be negative: mark a missing row in the result's `nulls`.
 * Where large values would be copied many times over, as in a join to one long array, the result is boxed instead, and
 * the rows that repeat share one value.
 */
export function take(vector: Vector, type: DataType, indices: Int32Array, count: number, memory = FRESH): Vector {
  const nulls = vector.nulls && (takeFixed(vector.nulls, 1, indices, count, memory) as Uint8Array);
  if (vector.dictionary && vector.indices) {
    const entries = takeFixed(vector.indices, 1, indices, count, memory) as Int32Array;
    return { ...take(vector.dictionary.entries, type, entries, count, memory), nulls };
  }
  const { values, offsets, children = [] } = vector;
  if (Array.isArray(values)) {
    const taken = new Array<Value>(count);
    for (let i = 0; i < count; i++) taken[i] = values[indices[i]];
    return { values: taken, nulls };
  }
  const layout = layoutOf(type);
  const takeChildren = (at: Int32Array, length: number): Vector[] =>
    childTypesOf(type).map((each, i) => take(children[i], each, at, length, memory));
  if (layout === 'fields') return { values, nulls, children: takeChildren(indices, count) };
  if (!offsets) return { values: takeFixed(values, layout === 'wide' ? 2 : 1, indices, count, memory), nulls };

  const ends = memory.allocate(Int32Array, count + 1);
  const total = sumLengths(offsets, indices, count, ends);
  if (total > (layout === 'bytes' ? MAX_COPIED_BYTES / 4 : MAX_COPIED_ELEMENTS)) {
    const rows = indices.subarray(0, count);
    const [first, end] = [rows.reduce((a, b) => Math.min(a, b)), rows.reduce((a, b) => Math.max(a, b)) + 1];
    if (total > 2 * (offsets[end] - offsets[first])) {
      const shared = valuesOf(slice(vector, type, first, end), type, end - first);
      return { values: Array.from(rows, (row) => shared[row - first]), nulls };
    }
    checkedTotal(total);
  }
  if (layout === 'bytes') {
    return { values: takeBytes(values as Uint8Array, offsets, indices, ends, memory), nulls, offsets: ends };
  }
  const elements = memory.allocate(Int32Array, total);
  for (let i = 0; i < count; i++) {
    for (let to = ends[i], from = offsets[indices[i]]; to < ends[i + 1]; ) elements[to++] = from++;
  }
  return { values, nulls, offsets: ends, children: takeChildren(elements, total) };
}

function sumLengths(offsets: Int32Array, indices: Int32Array, count: number, ends: Int32Array): number {
  let total = 0;
  ends[0] = 0;
  for (let i = 0; i < count; i++) {
    total += offsets[indices[i] + 1] - offsets[indices[i]];
    ends[i + 1] = total;
  }
  return total;
}

/** Each loop sees arrays of one class only, which keeps it fast. */
export function takeFixed(
  values: TypedArray,
  width: number,
  indices: Int32Array,
  count: number,
  memory: Memory,
): TypedArray {
  const taken = memory.allocate(values.constructor as TypedArrayClass, width * count);
  const size = width * values.BYTES_PER_ELEMENT;
  if (size < 4) {
    const [from, to] = [bytesOf(values), bytesOf(taken)];
    if (size === 1) for (let i = 0; i < count; i++) to[i] = from[indices[i]];
    else for (let i = 0; i < 2 * count; i++) to[i] = from[2 * indices[i >> 1] + (i & 1)];
  } else takeWords(wordsOf(values), wordsOf(taken), size / 4, indices, count);
  return taken;
}

/** The usual widths are unrolled, with the loads before the stores, so that several cache misses overlap. */
function takeWords(from: Int32Array, to: Int32Array, words: number, indices: Int32Array, count: number): void {
  let i = 0;
  for (; words === 1 && i + 4 <= count; i += 4) {
    const a = from[indices[i]];
    const b = from[indices[i + 1]];
    const c = from[indices[i + 2]];
    const d = from[indices[i + 3]];
    to[i] = a;
    to[i + 1] = b;
    to[i + 2] = c;
    to[i + 3] = d;
  }
  for (; words === 2 && i + 2 <= count; i += 2) {
    const first = 2 * indices[i];
    const second = 2 * indices[i + 1];
    const a = from[first];
    const b = from[first + 1];
    const c = from[second];
    const d = from[second + 1];
    to[2 * i] = a;
    to[2 * i + 1] = b;
    to[2 * i + 2] = c;
    to[2 * i + 3] = d;
  }
  for (; i < count; i++) {
    for (let word = 0; word < words; word++) to[words * i + word] = from[words * indices[i] + word];
  }
}

/** Below this, copying eight bytes a step beats making a view for `set`. */
const LONG_VALUE = 128;

/** Copies eight bytes at a time. That may write past the end of a value, where the next value overwrites it. */
function takeBytes(
  bytes: Uint8Array,
  offsets: Int32Array,
  indices: Int32Array,
  ends: Int32Array,
  memory: Memory,
): Uint8Array {
  const count = ends.length - 1;
  const taken = memory.allocate(Uint8Array, ends[count] + 8);
  const [source, target] = [viewOf(bytes), viewOf(taken)];
  const lastStep = bytes.length - 8;
  for (let i = 0; i < count; i++) {
    let from = offsets[indices[i]];
    let to = ends[i];
    const end = from + ends[i + 1] - to;
    if (end - from > LONG_VALUE) taken.set(bytes.subarray(from, end), to);
    else if (end > lastStep) while (from < end) taken[to++] = bytes[from++];
    else {
      do {
        target.setInt32(to, source.getInt32(from, true), true);
        target.setInt32(to + 4, source.getInt32(from + 4, true), true);
        to += 8;
        from += 8;
      } while (from < end);
    }
  }
  return taken;
}

/** One or more columns, one after another, as a flat vector. */
export function concat(columns: readonly SizedVector[], type: DataType, memory = FRESH): Vector {
  const parts = columns.map(({ vector, length }) => slice(flatten(vector, type, length, memory), type, 0, length));
  const rows = columns.reduce((sum, { length }) => sum + length, 0);
  const hasNulls = parts.some((part) => part.nulls);
  const nullsOf = (part: Vector, i: number): Uint8Array => part.nulls ?? new Uint8Array(columns[i].length);
  const nulls = hasNulls ? (joined(parts.map(nullsOf), memory) as Uint8Array) : undefined;
  const layout = layoutOf(type);
  if (layout === 'fixed' || layout === 'wide') {
    return {
      values: joined(
        parts.map(({ values }) => values as TypedArray),
        memory,
      ),
      nulls,
    };
  }

  const spans = parts.map(({ offsets }, i) =>
    offsets ? [offsets[0], offsets[columns[i].length]] : [0, columns[i].length],
  );
  const offsets = layout === 'fields' ? undefined : joinedOffsets(parts, rows, memory);
  if (layout === 'bytes') {
    const bytes = parts.map(({ values }, i) => (values as Uint8Array).subarray(...spans[i]));
    return { values: joined(bytes, memory), nulls, offsets };
  }
  const children = childTypesOf(type).map((each, child) => {
    const stretches = spans.map(([start, end], i) => ({
      vector: slice(parts[i].children?.[child] as Vector, each, start, end),
      length: end - start,
    }));
    return concat(stretches, each, memory);
  });
  return { values: NO_VALUES, nulls, offsets, children };
}

function joined(arrays: readonly TypedArray[], memory: Memory): TypedArray {
  const length = arrays.reduce((sum, array) => sum + array.length, 0);
  const all = memory.allocate(arrays[0].constructor as TypedArrayClass, length);
  let at = 0;
  for (const array of arrays) {
    (all as Uint8Array).set(array as Uint8Array, at);
    at += array.length;
  }
  return all;
}

function joinedOffsets(parts: readonly Vector[], rows: number, memory: Memory): Int32Array {
  const all = memory.allocate(Int32Array, rows + 1);
  all[0] = 0;
  let at = 0;
  for (const part of parts) {
    const offsets = part.offsets as Int32Array;
    const shift = all[at] - offsets[0];
    checkedTotal(offsets[offsets.length - 1] + shift);
    for (let row = 1; row < offsets.length; row++) all[++at] = offsets[row] + shift;
  }
  return all;
}

/** The first rows in the same form, in arrays of just their size. Offsets start at 0. */
export const copy = (vector: Vector, type: DataType, length: number): Vector =>
  isBoxed(vector)
    ? { values: vector.values.slice(0, length), nulls: vector.nulls?.slice(0, length) }
    : concat([{ vector, length }], type);

/** 0, 1, 2 and so on. */
export function counting(length: number, memory: Memory): Int32Array {
  const numbers = memory.allocate(Int32Array, length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}
