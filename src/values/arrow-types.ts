/** Each Arrow type's Spark type, and how its columns become vectors: with no copy, where the layouts agree. */
import { memoizeLast } from '../runtime/memoize.js';
import {
  arrayType,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  DOUBLE,
  FLOAT,
  mapType,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VARIANT,
  VOID,
  YEAR_TO_MONTH,
} from '../runtime/types.js';
import { type Column, concat } from '../runtime/vectors/gather.js';
import { FRESH } from '../runtime/vectors/memory.js';
import {
  NO_VALUES,
  type TypedArray,
  type TypedArrayClass,
  typedArrayOf,
  type Vector,
  wordsOf,
} from '../runtime/vectors/vector.js';
import { type ArrowData, type ArrowField, type ArrowType, TYPE_ID } from './arrow-layout.js';
import {
  decimalOf,
  divided,
  flagsOf,
  halfFloat,
  integerType,
  microseconds,
  resized,
  wordOfEach,
} from './arrow-numbers.js';
import {
  byteStrings,
  type Decoding,
  decoded,
  listsOf,
  listViewsOf,
  lookedUp,
  type PartsOf,
  type Rows,
  runsOf,
  variantsOf,
  viewedStrings,
} from './arrow-vectors.js';

const MILLISECONDS_PER_DAY = 86_400_000n;

/** Gives nothing for a type that Spark has no match for, such as a union. */
export function decodingOf(arrow: ArrowType): Decoding | undefined {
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
      return precision === 0 ? copied(FLOAT, halfFloat) : shared(precision === 1 ? FLOAT : DOUBLE);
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
      return unit === 0 ? shared(DATE) : { type: DATE, read: daysOfMilliseconds };
    case TYPE_ID.timestamp:
      return times(arrow.timezone ? TIMESTAMP : TIMESTAMP_NTZ, unit);
    case TYPE_ID.duration:
      return times(DAY_TO_SECOND, unit);
    case TYPE_ID.interval:
      return unit === 0
        ? shared(YEAR_TO_MONTH)
        : { type: CALENDAR_INTERVAL, read: (rows) => intervals(rows, 2 * unit) };
    case TYPE_ID.dictionary:
      return dictionaryDecoding(arrow);
    default:
      return nestedDecoding(arrow);
  }
}

/** The rows' bytes, seen as an array of this class. Each row takes `size` of its elements. */
function viewAs<Made extends TypedArray>(
  Class: TypedArrayClass<Made>,
  { data: { values }, start, end }: Rows,
  size = 1,
): Made {
  const offset = values.byteOffset + start * size * Class.BYTES_PER_ELEMENT;
  return new Class(values.buffer as ArrayBuffer, offset, (end - start) * size);
}

const shared = (type: DataType): Decoding => ({
  type,
  read: (rows) => ({ values: viewAs(typedArrayOf(type) as TypedArrayClass, rows) }),
});

const copied = (type: DataType, convert: (stored: number) => number): Decoding => ({
  type,
  read({ data, start, end, memory }) {
    const values = memory.allocate(typedArrayOf(type) as TypedArrayClass, end - start);
    for (let row = start; row < end; row++) values[row - start] = convert(data.values[row] as number);
    return { values };
  },
});

function integers(type: DataType | undefined, bitWidth: number, isSigned: boolean): Decoding | undefined {
  if (!type) return undefined;
  if (type.kind !== 'bigint' && type.kind !== 'decimal')
    return isSigned ? shared(type) : copied(type, (value) => value);
  const stride = bitWidth / 32;
  return {
    type,
    read: (rows) => ({ values: resized(viewAs(Int32Array, rows, stride), stride, isSigned, type, rows.memory) }),
  };
}

const times = (type: DataType, unit: number): Decoding => ({
  type,
  read: (rows) => ({ values: microseconds(viewAs(BigInt64Array, rows), unit, rows.nulls, rows.memory) }),
});

function daysOfMilliseconds(rows: Rows): Vector {
  const days = divided(viewAs(BigInt64Array, rows), MILLISECONDS_PER_DAY, rows.memory);
  return { values: wordOfEach(wordsOf(days), 2, 0, rows.memory) };
}

/** Two words are days and milliseconds. Four are months, days and nanoseconds. */
function intervals(rows: Rows, stride: number): Vector {
  const words = viewAs(Int32Array, rows, stride);
  const [first, second] = [0, 1].map((word) => wordOfEach(words, stride, word, rows.memory));
  const longs = viewAs(BigInt64Array, rows, stride / 2);
  const parts =
    stride === 2
      ? [new Int32Array(first.length), first, BigInt64Array.from(second, (millis) => BigInt(millis) * 1000n)]
      : [first, second, BigInt64Array.from(first, (_, row) => longs[2 * row + 1] / 1000n)];
  return { values: NO_VALUES, children: parts.map((values) => ({ values })) };
}

function dictionaryDecoding({ dictionary }: ArrowType): Decoding | undefined {
  const inner = dictionary && decodingOf(dictionary);
  if (!inner) return undefined;
  // Record batches mostly share one dictionary.
  const entriesOf = memoizeLast((chunks: ArrowData['dictionary']): Column => {
    const parts = (chunks?.data ?? []).map((data) => ({
      vector: decoded(inner, data, 0, data.length, FRESH),
      length: data.length,
    }));
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    return parts.length === 1 ? parts[0] : { vector: length > 0 ? concat(parts, inner.type) : { values: [] }, length };
  });
  return { type: inner.type, read: (rows) => lookedUp(rows, entriesOf(rows.data.dictionary), inner.type) };
}

/** Spark sends a variant as a struct of `value` and `metadata`, and marks the second. */
const isVariant = (fields: readonly ArrowField[], parts: readonly Decoding[]): boolean =>
  fields[1]?.metadata?.get('variant') === 'true' && parts.length === 2 && parts.every(({ type }) => type === BINARY);

function nestedDecoding({ typeId, children }: ArrowType): Decoding | undefined {
  const fields: readonly ArrowField[] = (typeId === TYPE_ID.map ? children?.[0].type.children : children) ?? [];
  const parts = fields.flatMap((field) => decodingOf(field.type) ?? []);
  if (parts.length < fields.length) return undefined;
  const partsOf: PartsOf = (data, start, end, memory) =>
    parts.map((part, i) => decoded(part, data.children[i], start, end, memory));
  switch (typeId) {
    case TYPE_ID.list:
    case TYPE_ID.largeList:
    case TYPE_ID.fixedSizeList:
      return { type: arrayType(parts[0].type), read: (rows) => listsOf(rows, rows.data, partsOf) };
    case TYPE_ID.map:
      return {
        type: mapType(parts[0].type, parts[1].type),
        read: (rows) => listsOf(rows, rows.data.children[0], partsOf),
      };
    case TYPE_ID.listView:
    case TYPE_ID.largeListView:
      return { type: arrayType(parts[0].type), read: (rows) => listViewsOf(rows, parts[0]) };
    case TYPE_ID.runEnds:
      return { type: parts[1].type, read: (rows) => runsOf(rows, parts[1]) };
    case TYPE_ID.struct:
      if (isVariant(fields, parts)) return { type: VARIANT, read: (rows) => variantsOf(rows, partsOf) };
      return {
        type: structType(fields.map(({ name }, i) => ({ name, type: parts[i].type }))),
        read: ({ data, start, end, memory }) => ({ values: NO_VALUES, children: partsOf(data, start, end, memory) }),
      };
    default:
      return undefined;
  }
}
