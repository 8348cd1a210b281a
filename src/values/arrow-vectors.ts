/** Arrow's layouts for values of varying size, as ours. */
import { fail } from '../runtime/errors.js';
import { BINARY, type DataType } from '../runtime/types.js';
import { vectorOf } from '../runtime/vectors/convert.js';
import { type Column, concat, take } from '../runtime/vectors/gather.js';
import { checkedTotal, type Memory } from '../runtime/vectors/memory.js';
import { NO_VALUES, type Vector } from '../runtime/vectors/vector.js';
import { type ArrowData, TYPE_ID, viewOf } from './arrow-layout.js';
import { flagsOf } from './arrow-numbers.js';

/** A stretch of one of Arrow's arrays. */
export interface Rows {
  readonly data: ArrowData;
  readonly start: number;
  readonly end: number;
  /** Under a NULL, an index or a view may point anywhere. */
  readonly nulls: Uint8Array | undefined;
  readonly memory: Memory;
}

export interface Decoding {
  readonly type: DataType;
  /** Unless the vector has `nulls` of its own, it gets those of the rows. */
  read(rows: Rows): Vector;
}

export type PartsOf = (data: ArrowData, start: number, end: number, memory: Memory) => Vector[];

const outside = (what: string): never =>
  fail('INVALID_TABLE', `The Arrow data is damaged: ${what} points outside its values.`);

export function decoded({ type, read }: Decoding, data: ArrowData, start: number, end: number, memory: Memory): Vector {
  if (start === end) return vectorOf([], type);
  if (start < 0 || end > data.length) outside('a list');
  const { nullBitmap, offset } = data;
  const nulls =
    data.nullCount > 0 && nullBitmap?.length
      ? flagsOf(nullBitmap, offset + start, offset + end, true, memory)
      : undefined;
  const { values, offsets, children, nulls: own = nulls } = read({ data, start, end, nulls, memory });
  return { values, nulls: own, offsets, children };
}

/** The rows' offsets counted from 0, and where the first of them pointed. */
function spansOf({
  data: { type, valueOffsets, stride },
  start,
  end,
  memory,
}: Rows): [offsets: Int32Array, first: number] {
  const offsets = memory.allocate(Int32Array, end - start + 1);
  const isFixed = type.typeId === TYPE_ID.fixedSizeBinary || type.typeId === TYPE_ID.fixedSizeList;
  const first = isFixed ? start * stride : Number(valueOffsets[start]);
  checkedTotal((isFixed ? end * stride : Number(valueOffsets[end])) - first);
  if (isFixed) for (let i = 0; i < offsets.length; i++) offsets[i] = i * stride;
  else {
    // A difference of less than 2^31 shows in the low words alone.
    const step = valueOffsets.BYTES_PER_ELEMENT / 4;
    const words = new Int32Array(
      valueOffsets.buffer,
      valueOffsets.byteOffset + 4 * step * start,
      step * offsets.length,
    );
    for (let i = 0; i < offsets.length; i++) offsets[i] = words[i * step] - words[0];
  }
  return [offsets, first];
}

export function byteStrings(rows: Rows): Vector {
  const [offsets, first] = spansOf(rows);
  return { values: (rows.data.values as Uint8Array).subarray(first, first + offsets[offsets.length - 1]), offsets };
}

export function listsOf(rows: Rows, parent: ArrowData, partsOf: PartsOf): Vector {
  const [offsets, first] = spansOf(rows);
  return {
    values: NO_VALUES,
    offsets,
    children: partsOf(parent, first, first + offsets[offsets.length - 1], rows.memory),
  };
}

/** Ours have the metadata and then the value, in one string of bytes. */
export function variantsOf({ data, start, end, memory }: Rows, partsOf: PartsOf): Vector {
  const length = end - start;
  const parts = concat(
    partsOf(data, start, end, memory).map((vector) => ({ vector, length })),
    BINARY,
    memory,
  );
  const inTurn = Int32Array.from({ length: 2 * length }, (_, i) => (i >> 1) + (i & 1 ? 0 : length));
  const { values, offsets } = take(parts, BINARY, inTurn, 2 * length, memory);
  return { values, offsets: offsets?.filter((_, i) => i % 2 === 0) };
}

const VIEW_BYTES = 16;
const MAX_INLINE_BYTES = 12;
/** Up to here a loop is quicker than a call that copies. */
const SHORT = 48;

/** A view is a length, then either the bytes, or four of them and which buffer has them all, and where. */
export function viewedStrings({ data: { values, variadicBuffers = [] }, start, end, nulls, memory }: Rows): Vector {
  const [views, inline] = [viewOf(values), new Uint8Array(values.buffer, values.byteOffset, values.byteLength)];
  const placeOf = (at: number, length: number): number =>
    length <= MAX_INLINE_BYTES ? at + 4 : views.getUint32(at + 12, true);
  const bufferOf = (at: number, length: number): Uint8Array =>
    length <= MAX_INLINE_BYTES ? inline : (variadicBuffers[views.getUint32(at + 8, true)] ?? outside('a view'));
  const offsets = memory.allocate(Int32Array, end - start + 1);
  offsets[0] = 0;
  for (let i = 0, at = start * VIEW_BYTES; i < end - start; i++, at += VIEW_BYTES) {
    const length = nulls?.[i] ? 0 : views.getUint32(at, true);
    if (placeOf(at, length) + length > bufferOf(at, length).length) outside('a view');
    offsets[i + 1] = checkedTotal(offsets[i] + length);
  }
  const bytes = memory.allocate(Uint8Array, offsets[end - start]);
  for (let i = 0, at = start * VIEW_BYTES; i < end - start; i++, at += VIEW_BYTES) {
    const to = offsets[i];
    const length = offsets[i + 1] - to;
    const source = bufferOf(at, length);
    const from = placeOf(at, length);
    if (length > SHORT) bytes.set(source.subarray(from, from + length), to);
    else for (let byte = 0; byte < length; byte++) bytes[to + byte] = source[from + byte];
  }
  return { values: bytes, offsets };
}

/** Each row has its own start and size, so lists may overlap and lie in any order. */
export function listViewsOf({ data, start, end, nulls, memory }: Rows, element: Decoding): Vector {
  const {
    valueOffsets,
    sizes = NO_VALUES,
    children: [child],
  } = data;
  const offsets = memory.allocate(Int32Array, end - start + 1);
  let [first, last] = [child.length, 0];
  offsets[0] = 0;
  for (let row = start; row < end; row++) {
    const from = Number(valueOffsets[row]);
    const size = nulls?.[row - start] ? 0 : Number(sizes[row]);
    if (size !== 0) {
      if (size < 0 || from < 0 || from + size > child.length) outside('a list');
      first = Math.min(first, from);
      last = Math.max(last, from + size);
    }
    offsets[row - start + 1] = checkedTotal(offsets[row - start] + size);
  }
  const indices = memory.allocate(Int32Array, offsets[end - start]);
  for (let i = 0; i < end - start; i++) {
    for (let to = offsets[i], from = Number(valueOffsets[start + i]) - first; to < offsets[i + 1]; )
      indices[to++] = from++;
  }
  const elements = decoded(element, child, Math.min(first, last), last, memory);
  return { values: NO_VALUES, offsets, children: [take(elements, element.type, indices, indices.length, memory)] };
}

export function runsOf({ data, start, end, memory }: Rows, value: Decoding): Vector {
  const [{ values: ends, length: runs }, values] = data.children;
  let first = 0;
  for (let last = runs; first < last; ) {
    const middle = (first + last) >>> 1;
    if (ends[middle] > start) last = middle;
    else first = middle + 1;
  }
  const indices = memory.allocate(Int32Array, end - start);
  let run = first;
  for (let row = start; row < end; run++) {
    const stop = Math.min(Number(ends[run]), end);
    if (!(run < runs && stop > row)) outside('a run');
    while (row < stop) indices[row++ - start] = run - first;
  }
  return take(decoded(value, values, first, run, memory), value.type, indices, indices.length, memory);
}

export function lookedUp(
  { data: { values }, start, end, nulls, memory }: Rows,
  dictionary: Column,
  type: DataType,
): Vector {
  const indices = memory.allocate(Int32Array, end - start);
  for (let i = 0; i < indices.length; i++) {
    const index = Number(values[start + i]);
    if (index >= 0 && index < dictionary.length) indices[i] = index;
    else indices[i] = nulls?.[i] ? 0 : outside('an index');
  }
  if (dictionary.length === 0)
    return vectorOf(
      Array.from(indices, () => null),
      type,
      memory,
    );
  const taken = take(dictionary.vector, type, indices, indices.length, memory);
  if (taken.nulls && nulls) for (let i = 0; i < indices.length; i++) taken.nulls[i] |= nulls[i];
  return taken;
}
