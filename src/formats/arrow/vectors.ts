/**
 * Converts Arrow arrays to vectors, with no copy where the layouts agree. The arrays come from a file, or from a table of
 * the `apache-arrow` package. Only the shape of its objects is declared here, so that the core does not load it.
 */

import type { Batch } from '../../runtime/batch.js';
import { fail } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import type { Table } from '../../runtime/table.js';
import {
  arrayType,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  DOUBLE,
  type Field,
  FLOAT,
  mapType,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VARIANT,
  VOID,
  YEAR_TO_MONTH,
} from '../../runtime/types.js';
import { vectorOf } from '../../runtime/vectors/convert.js';
import { concat, type SizedVector, take } from '../../runtime/vectors/gather.js';
import { Arena, checkedTotal, FRESH, type Memory } from '../../runtime/vectors/memory.js';
import { viewOf } from '../../runtime/vectors/nulls.js';
import {
  NO_VALUES,
  type TypedArray,
  type TypedArrayClass,
  typedArrayOf,
  type Vector,
  wordsOf,
} from '../../runtime/vectors/vector.js';
import { BATCH_ROWS, type Slices } from '../../values/slices.js';
import { decimalOf, divided, flagsOf, halfFloat, integerType, microseconds, resized, wordOfEach } from './numbers.js';

export interface ArrowType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly isSigned?: boolean;
  readonly precision?: number;
  readonly scale?: number;
  readonly unit?: number;
  readonly timezone?: string | null | undefined;
  readonly children?: readonly ArrowField[] | null;
  readonly dictionary?: ArrowType;
}

export interface ArrowField {
  readonly name: string;
  readonly type: ArrowType;
  readonly nullable: boolean;
  readonly metadata?: ReadonlyMap<string, string>;
}

export type ArrowBuffer = ArrayBufferView & ArrayLike<number | bigint> & { readonly BYTES_PER_ELEMENT: number };

export interface ArrowData {
  readonly type: ArrowType;
  readonly length: number;
  /** The bit at which its bitmaps start. Other buffers already start at its first row. */
  readonly offset: number;
  readonly stride: number;
  readonly nullCount: number;
  readonly nullBitmap: Uint8Array | undefined;
  readonly values: ArrowBuffer;
  readonly valueOffsets: ArrowBuffer;
  /** The lengths of a list view, which occurs only in files. */
  readonly sizes?: ArrowBuffer;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly children: readonly ArrowData[];
  readonly dictionary?: { readonly data: readonly ArrowData[] } | undefined;
}

/** A `Table` of the `apache-arrow` package. */
export interface ArrowTable {
  readonly schema: { readonly fields: readonly ArrowField[] };
  readonly batches: readonly { readonly data: unknown }[];
}

export const TYPE_ID = {
  dictionary: -1,
  null: 1,
  int: 2,
  float: 3,
  binary: 4,
  utf8: 5,
  bool: 6,
  decimal: 7,
  date: 8,
  time: 9,
  timestamp: 10,
  interval: 11,
  list: 12,
  struct: 13,
  union: 14,
  fixedSizeBinary: 15,
  fixedSizeList: 16,
  map: 17,
  duration: 18,
  largeBinary: 19,
  largeUtf8: 20,
  largeList: 21,
  runEnds: 22,
  binaryView: 23,
  utf8View: 24,
  listView: 25,
  largeListView: 26,
} as const;

/** A range of rows of an Arrow array. */
interface Slice {
  readonly data: ArrowData;
  readonly start: number;
  readonly end: number;
  /** Under a NULL, an index or a view may point anywhere. */
  readonly nulls: Uint8Array | undefined;
  readonly memory: Memory;
}

interface Converter {
  readonly type: DataType;
  /** If the result has no `nulls`, the caller adds those of the slice. */
  read(rows: Slice): Vector;
}

type ChildrenOf = (data: ArrowData, start: number, end: number, memory: Memory) => Vector[];

const outOfBounds = (what: string): never =>
  fail('INVALID_TABLE', `The Arrow data is damaged: ${what} is out of bounds.`);

function toVector({ type, read }: Converter, data: ArrowData, start: number, end: number, memory: Memory): Vector {
  if (start === end) return vectorOf([], type);
  if (start < 0 || end > data.length) outOfBounds('a list');
  const { nullBitmap, offset } = data;
  const nulls =
    data.nullCount > 0 && nullBitmap?.length
      ? flagsOf(nullBitmap, offset + start, offset + end, true, memory)
      : undefined;
  const { values, offsets, children, nulls: own = nulls } = read({ data, start, end, nulls, memory });
  return { values, nulls: own, offsets, children };
}

/** The rows' offsets, shifted to start at 0, and the size of the shift. */
function rebasedOffsets({
  data: { type, valueOffsets, stride },
  start,
  end,
  memory,
}: Slice): [offsets: Int32Array, first: number] {
  const offsets = memory.allocate(Int32Array, end - start + 1);
  const isFixed = type.typeId === TYPE_ID.fixedSizeBinary || type.typeId === TYPE_ID.fixedSizeList;
  const first = isFixed ? start * stride : Number(valueOffsets[start]);
  checkedTotal((isFixed ? end * stride : Number(valueOffsets[end])) - first);
  if (isFixed) for (let i = 0; i < offsets.length; i++) offsets[i] = i * stride;
  else {
    // The differences are below 2^31, so the low words of 64-bit offsets are enough.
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

function byteStrings(rows: Slice): Vector {
  const [offsets, first] = rebasedOffsets(rows);
  return { values: (rows.data.values as Uint8Array).subarray(first, first + offsets[offsets.length - 1]), offsets };
}

function listsOf(rows: Slice, parent: ArrowData, childrenOf: ChildrenOf): Vector {
  const [offsets, first] = rebasedOffsets(rows);
  return {
    values: NO_VALUES,
    offsets,
    children: childrenOf(parent, first, first + offsets[offsets.length - 1], rows.memory),
  };
}

/** A variant here is one byte string: its metadata, then its value. */
function variantsOf({ data, start, end, memory }: Slice, childrenOf: ChildrenOf): Vector {
  const length = end - start;
  const parts = concat(
    childrenOf(data, start, end, memory).map((vector) => ({ vector, length })),
    BINARY,
    memory,
  );
  const inTurn = Int32Array.from({ length: 2 * length }, (_, i) => (i >> 1) + (i & 1 ? 0 : length));
  const { values, offsets } = take(parts, BINARY, inTurn, 2 * length, memory);
  return { values, offsets: offsets?.filter((_, i) => i % 2 === 0) };
}

const VIEW_BYTES = 16;
const MAX_INLINE_BYTES = 12;
/** Up to here a loop is faster than a call to `set`. */
const SHORT = 48;

/** A view is a length, followed by the bytes themselves if short, or else by a prefix, a buffer index and an offset. */
function viewedStrings({ data: { values, variadicBuffers = [] }, start, end, nulls, memory }: Slice): Vector {
  const inline = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const views = viewOf(inline);
  const placeOf = (at: number, length: number): number =>
    length <= MAX_INLINE_BYTES ? at + 4 : views.getUint32(at + 12, true);
  const bufferOf = (at: number, length: number): Uint8Array =>
    length <= MAX_INLINE_BYTES ? inline : (variadicBuffers[views.getUint32(at + 8, true)] ?? outOfBounds('a view'));
  const offsets = memory.allocate(Int32Array, end - start + 1);
  offsets[0] = 0;
  for (let i = 0, at = start * VIEW_BYTES; i < end - start; i++, at += VIEW_BYTES) {
    const length = nulls?.[i] ? 0 : views.getUint32(at, true);
    if (placeOf(at, length) + length > bufferOf(at, length).length) outOfBounds('a view');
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
function listViewsOf({ data, start, end, nulls, memory }: Slice, element: Converter): Vector {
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
      if (size < 0 || from < 0 || from + size > child.length) outOfBounds('a list');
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
  const elements = toVector(element, child, Math.min(first, last), last, memory);
  return { values: NO_VALUES, offsets, children: [take(elements, element.type, indices, indices.length, memory)] };
}

function expandRuns({ data, start, end, memory }: Slice, value: Converter): Vector {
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
    if (!(run < runs && stop > row)) outOfBounds('a run');
    while (row < stop) indices[row++ - start] = run - first;
  }
  return take(toVector(value, values, first, run, memory), value.type, indices, indices.length, memory);
}

function lookUp(
  { data: { values }, start, end, nulls, memory }: Slice,
  dictionary: SizedVector,
  type: DataType,
): Vector {
  const indices = memory.allocate(Int32Array, end - start);
  for (let i = 0; i < indices.length; i++) {
    const index = Number(values[start + i]);
    if (index >= 0 && index < dictionary.length) indices[i] = index;
    else indices[i] = nulls?.[i] ? 0 : outOfBounds('an index');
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

const MILLISECONDS_PER_DAY = 86_400_000n;

/** Returns undefined if Spark has no such type, as for a union. */
export function converterOf(arrow: ArrowType): Converter | undefined {
  const { bitWidth = 128, isSigned = true, precision = 0, scale = 0, unit = 0 } = arrow;
  switch (arrow.typeId) {
    case TYPE_ID.null:
      return {
        type: VOID,
        read: ({ start, end, memory }) => ({
          values: NO_VALUES,
          nulls: memory.allocate(Uint8Array, end - start).fill(1),
          children: [],
        }),
      };
    case TYPE_ID.bool:
      return {
        type: BOOLEAN,
        read: ({ data: { values, offset }, start, end, memory }) => ({
          values: flagsOf(values, offset + start, offset + end, false, memory),
        }),
      };
    case TYPE_ID.int:
      return integers(integerType(bitWidth, isSigned), bitWidth, isSigned);
    case TYPE_ID.decimal:
      return integers(decimalOf(precision, scale), bitWidth, true);
    case TYPE_ID.float:
      return precision === 0 ? copied(FLOAT, halfFloat) : zeroCopy(precision === 1 ? FLOAT : DOUBLE);
    case TYPE_ID.utf8:
    case TYPE_ID.largeUtf8:
      return { type: STRING, read: byteStrings };
    case TYPE_ID.binary:
    case TYPE_ID.largeBinary:
    case TYPE_ID.fixedSizeBinary:
      return { type: BINARY, read: byteStrings };
    case TYPE_ID.utf8View:
    case TYPE_ID.binaryView:
      return { type: arrow.typeId === TYPE_ID.utf8View ? STRING : BINARY, read: viewedStrings };
    case TYPE_ID.date:
      return unit === 0 ? zeroCopy(DATE) : { type: DATE, read: daysOfMilliseconds };
    case TYPE_ID.timestamp:
      return times(arrow.timezone ? TIMESTAMP : TIMESTAMP_NTZ, unit);
    case TYPE_ID.duration:
      return times(DAY_TO_SECOND, unit);
    case TYPE_ID.interval:
      return unit === 0
        ? zeroCopy(YEAR_TO_MONTH)
        : { type: CALENDAR_INTERVAL, read: (rows) => intervals(rows, 2 * unit) };
    case TYPE_ID.dictionary:
      return dictionaryConverter(arrow);
    default:
      return nestedConverter(arrow);
  }
}

/** The rows' bytes, seen as an array of this class. Each row takes `size` of its elements. */
function viewAs<Made extends TypedArray>(
  Class: TypedArrayClass<Made>,
  { data: { values }, start, end }: Slice,
  size = 1,
): Made {
  const offset = values.byteOffset + start * size * Class.BYTES_PER_ELEMENT;
  return new Class(values.buffer as ArrayBuffer, offset, (end - start) * size);
}

const zeroCopy = (type: DataType): Converter => ({
  type,
  read: (rows) => ({ values: viewAs(typedArrayOf(type) as TypedArrayClass, rows) }),
});

const copied = (type: DataType, convert: (stored: number) => number): Converter => ({
  type,
  read({ data, start, end, memory }) {
    const values = memory.allocate(typedArrayOf(type) as TypedArrayClass, end - start);
    for (let row = start; row < end; row++) values[row - start] = convert(data.values[row] as number);
    return { values };
  },
});

function integers(type: DataType | undefined, bitWidth: number, isSigned: boolean): Converter | undefined {
  if (!type) return undefined;
  if (type.kind !== 'bigint' && type.kind !== 'decimal')
    return isSigned ? zeroCopy(type) : copied(type, (value) => value);
  const stride = bitWidth / 32;
  return {
    type,
    read: (rows) => ({ values: resized(viewAs(Int32Array, rows, stride), stride, isSigned, type, rows.memory) }),
  };
}

const times = (type: DataType, unit: number): Converter => ({
  type,
  read: (rows) => ({ values: microseconds(viewAs(BigInt64Array, rows), unit, rows.nulls, rows.memory) }),
});

function daysOfMilliseconds(rows: Slice): Vector {
  const days = divided(viewAs(BigInt64Array, rows), MILLISECONDS_PER_DAY, rows.memory);
  return { values: wordOfEach(wordsOf(days), 2, 0, rows.memory) };
}

/** With a stride of two words: days and milliseconds. With four: months, days and nanoseconds. */
function intervals(rows: Slice, stride: number): Vector {
  const words = viewAs(Int32Array, rows, stride);
  const [first, second] = [0, 1].map((word) => wordOfEach(words, stride, word, rows.memory));
  const longs = viewAs(BigInt64Array, rows, stride / 2);
  const parts =
    stride === 2
      ? [new Int32Array(first.length), first, BigInt64Array.from(second, (millis) => BigInt(millis) * 1000n)]
      : [first, second, BigInt64Array.from(first, (_, row) => longs[2 * row + 1] / 1000n)];
  return { values: NO_VALUES, children: parts.map((values) => ({ values })) };
}

function dictionaryConverter({ dictionary }: ArrowType): Converter | undefined {
  const inner = dictionary && converterOf(dictionary);
  if (!inner) return undefined;
  // Record batches mostly share one dictionary.
  const entriesOf = memoizeLast((chunks: ArrowData['dictionary']): SizedVector => {
    const parts = (chunks?.data ?? []).map((data) => ({
      vector: toVector(inner, data, 0, data.length, FRESH),
      length: data.length,
    }));
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    return parts.length === 1 ? parts[0] : { vector: length > 0 ? concat(parts, inner.type) : { values: [] }, length };
  });
  return { type: inner.type, read: (rows) => lookUp(rows, entriesOf(rows.data.dictionary), inner.type) };
}

/** Spark sends a variant as a struct of `value` and `metadata`, and marks the second. */
const isVariant = (fields: readonly ArrowField[], parts: readonly Converter[]): boolean =>
  fields[1]?.metadata?.get('variant') === 'true' && parts.length === 2 && parts.every(({ type }) => type === BINARY);

function nestedConverter({ typeId, children }: ArrowType): Converter | undefined {
  const fields: readonly ArrowField[] = (typeId === TYPE_ID.map ? children?.[0].type.children : children) ?? [];
  const parts = fields.flatMap((field) => converterOf(field.type) ?? []);
  if (parts.length < fields.length) return undefined;
  const childrenOf: ChildrenOf = (data, start, end, memory) =>
    parts.map((part, i) => toVector(part, data.children[i], start, end, memory));
  switch (typeId) {
    case TYPE_ID.list:
    case TYPE_ID.largeList:
    case TYPE_ID.fixedSizeList:
      return { type: arrayType(parts[0].type), read: (rows) => listsOf(rows, rows.data, childrenOf) };
    case TYPE_ID.map:
      return {
        type: mapType(parts[0].type, parts[1].type),
        read: (rows) => listsOf(rows, rows.data.children[0], childrenOf),
      };
    case TYPE_ID.listView:
    case TYPE_ID.largeListView:
      return { type: arrayType(parts[0].type), read: (rows) => listViewsOf(rows, parts[0]) };
    case TYPE_ID.runEnds:
      return { type: parts[1].type, read: (rows) => expandRuns(rows, parts[1]) };
    case TYPE_ID.struct:
      if (isVariant(fields, parts)) return { type: VARIANT, read: (rows) => variantsOf(rows, childrenOf) };
      return {
        type: structType(fields.map(({ name }, i) => ({ name, type: parts[i].type }))),
        read: ({ data, start, end, memory }) => ({ values: NO_VALUES, children: childrenOf(data, start, end, memory) }),
      };
    default:
      return undefined;
  }
}

export const isArrowTable = (input: unknown): input is ArrowTable =>
  Array.isArray((input as ArrowTable | undefined)?.schema?.fields) && Array.isArray((input as ArrowTable).batches);

/** A column of a type that Spark lacks is listed as binary, and only a query that reads it fails. */
const fieldOfArrow = ({ name, type, nullable }: ArrowField): Field => ({
  name,
  type: converterOf(type)?.type ?? BINARY,
  nullable: nullable || type.typeId === TYPE_ID.null || type.typeId === TYPE_ID.dictionary,
});

export const unsupportedTypeMessage = ({ name, type }: ArrowField): string =>
  `Column \`${name}\` has the Arrow type ${arrowName(type)}, which Spark does not support.`;

function arrowName({ typeId, children, dictionary, bitWidth, precision, scale }: ArrowType): string {
  if (dictionary) return arrowName(dictionary);
  const name = Object.entries(TYPE_ID).find(([, id]) => id === typeId)?.[0] ?? `of Arrow's type number ${typeId}`;
  if (typeId === TYPE_ID.int) return `${name}${bitWidth}`;
  if (typeId === TYPE_ID.decimal) return `${name}(${precision},${scale})`;
  return children?.length ? `${name}<${children.map(({ type }) => arrowName(type))}>` : name;
}

/** Reads these columns from a record batch's `data`, or from a range of its rows. A batch is valid until the next. */
export function arrowReader(
  fields: readonly ArrowField[],
  positions: readonly number[] = fields.map((_, i) => i),
): (data: unknown, start?: number, stop?: number) => Iterable<Batch> {
  const converters = positions.map(
    (i) => converterOf(fields[i].type) ?? fail('UNSUPPORTED_ARROWTYPE', unsupportedTypeMessage(fields[i])),
  );
  const arena = new Arena();
  return function* (data, first = 0, stop = Infinity) {
    const { length, children } = data as ArrowData;
    for (let start = Math.max(first, 0); start < Math.min(stop, length); start += BATCH_ROWS) {
      const end = Math.min(start + BATCH_ROWS, stop, length);
      arena.reset();
      const columns = positions.map((position, i) => toVector(converters[i], children[position], start, end, arena));
      yield { length: end - start, columns };
    }
  };
}

/** Partitions are split by row count, so that an answer does not depend on how the table happens to be chunked. */
export function tableOfArrow({ schema: { fields }, batches }: ArrowTable, slice: (length: number) => Slices): Table {
  const chunks = batches.map(({ data }) => data as ArrowData);
  const { partitions, firstRow } = slice(chunks.reduce((sum, { length }) => sum + length, 0));
  // Arrow's own builders can leave NULLs in a field that says it has none.
  const hasNulls = (position: number): boolean => chunks.some(({ children }) => children[position].nullCount > 0);
  return {
    schema: fields.map(({ name, type, nullable }, i) =>
      fieldOfArrow({ name, type, nullable: nullable || hasNulls(i) }),
    ),
    partitions,
    statistics: () => ({ rows: firstRow(partitions) }),
    *read(partition, positions): Iterable<Batch> {
      const read = arrowReader(fields, positions);
      let before = 0;
      for (const chunk of chunks) {
        yield* read(chunk, firstRow(partition) - before, firstRow(partition + 1) - before);
        before += chunk.length;
      }
    },
  };
}
