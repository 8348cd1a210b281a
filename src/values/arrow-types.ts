/** Each Arrow type's Spark type, and how its values are read. */
import { checkedTimestamp, floorDivide, MICROS_PER } from '../runtime/datetime/clock.js';
import { fail } from '../runtime/errors.js';
import { memoizeLast } from '../runtime/memoize.js';
import { decodeUtf8 } from '../runtime/text/utf8.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  MAX_PRECISION,
  mapType,
  SMALLINT,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  VOID,
  YEAR_TO_MONTH,
} from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { type ArrowData, type ArrowType, TYPE_ID } from './arrow-layout.js';

type Cells = (row: number) => Value;

export interface Decoding {
  readonly type: DataType;
  /** Reads rows that are not NULL. Absent where Arrow's buffer already holds the values as we do. */
  readonly cells?: (data: ArrowData) => Cells;
}

export const bitAt = (bitmap: ArrayLike<number | bigint>, position: number): number =>
  ((bitmap[position >> 3] as number) >> (position & 7)) & 1;

export function cellsOf({ cells }: Decoding, data: ArrowData): Cells {
  const { values, nullBitmap, offset } = data;
  const present = cells?.(data) ?? ((row: number) => values[row]);
  return data.nullCount > 0 && nullBitmap?.length
    ? (row) => (bitAt(nullBitmap, offset + row) ? present(row) : null)
    : present;
}

/** The signed type of each width, then the one that holds an unsigned integer of the last. */
const INTEGERS = [TINYINT, SMALLINT, INT, BIGINT, /* @__PURE__ */ decimalType(20, 0)];

export const integerType = (bitWidth: number, isSigned: boolean): DataType =>
  INTEGERS[31 - Math.clz32(bitWidth / 8) + (isSigned ? 0 : 1)];

/** Gives nothing for a type that Spark has no match for, such as a union. */
export function decodingOf(type: ArrowType): Decoding | undefined {
  const { bitWidth = 128, isSigned = true, precision = 0, scale = 0, unit = 0 } = type;
  switch (type.typeId) {
    case TYPE_ID.null:
      return { type: VOID, cells: () => () => null };
    case TYPE_ID.bool:
      return {
        type: BOOLEAN,
        cells:
          ({ values, offset }) =>
          (row) =>
            bitAt(values, offset + row) === 1,
      };
    case TYPE_ID.int:
      return { type: integerType(bitWidth, isSigned), cells: !isSigned && bitWidth === 32 ? asBigints : undefined };
    case TYPE_ID.float:
      return { type: precision === 2 ? DOUBLE : FLOAT, cells: precision === 0 ? halfFloats : undefined };
    case TYPE_ID.decimal:
      if (precision > MAX_PRECISION || scale < 0 || scale > precision) return undefined;
      return { type: decimalType(precision, scale), cells: (data) => decimals(data, bitWidth / 8, precision) };
    case TYPE_ID.utf8:
    case TYPE_ID.largeUtf8:
    case TYPE_ID.utf8View:
      return { type: STRING, cells: texts };
    case TYPE_ID.binary:
    case TYPE_ID.largeBinary:
    case TYPE_ID.binaryView:
    case TYPE_ID.fixedSizeBinary:
      return { type: BINARY, cells: byteStrings };
    case TYPE_ID.date:
      return { type: DATE, cells: unit === 0 ? undefined : daysOfMilliseconds };
    case TYPE_ID.timestamp:
      return { type: type.timezone ? TIMESTAMP : TIMESTAMP_NTZ, cells: microseconds(unit) };
    case TYPE_ID.duration:
      return { type: DAY_TO_SECOND, cells: microseconds(unit) };
    case TYPE_ID.interval:
      return unit === 0 ? { type: YEAR_TO_MONTH } : { type: CALENDAR_INTERVAL, cells: intervals };
    case TYPE_ID.dictionary:
      return dictionaryDecoding(type);
    default:
      return nestedDecoding(type);
  }
}

const viewOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): DataView =>
  new DataView(buffer, byteOffset, byteLength);

const asBigints =
  ({ values }: ArrowData): Cells =>
  (row) =>
    BigInt(values[row]);

const halfFloats =
  ({ values }: ArrowData): Cells =>
  (row) =>
    halfFloat(values[row] as number);

export function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  const units = exponent === 0 ? fraction : (fraction + 0x400) * (1 << (exponent - 1));
  const size = exponent === 0x1f ? (fraction ? NaN : Infinity) : units / (1 << 24);
  return bits & 0x8000 ? -size : size;
}

function decimals({ values }: ArrowData, width: number, precision: number): Cells {
  const view = viewOf(values);
  if (width === 4) return (row) => BigInt(view.getInt32(4 * row, true));
  if (precision <= 18) return (row) => view.getBigInt64(width * row, true);
  return (row) => (view.getBigInt64(width * row + 8, true) << 64n) | view.getBigUint64(width * row, true);
}

const VIEW_BYTES = 16;
const MAX_INLINE_BYTES = 12;

function byteStrings({
  type,
  values,
  valueOffsets,
  stride,
  variadicBuffers = [],
}: ArrowData): (row: number) => Uint8Array {
  const bytes = values as Uint8Array;
  if (type.typeId === TYPE_ID.fixedSizeBinary) return (row) => bytes.subarray(row * stride, (row + 1) * stride);
  if (type.typeId < TYPE_ID.binaryView)
    return (row) => bytes.subarray(Number(valueOffsets[row]), Number(valueOffsets[row + 1]));
  const view = viewOf(values);
  return (row) => {
    const at = row * VIEW_BYTES;
    const length = view.getInt32(at, true);
    if (length <= MAX_INLINE_BYTES) return bytes.subarray(at + 4, at + 4 + length);
    const start = view.getInt32(at + 12, true);
    return variadicBuffers[view.getInt32(at + 8, true)].subarray(start, start + length);
  };
}

function texts(data: ArrowData): Cells {
  const bytesAt = byteStrings(data);
  return (row) => decodeUtf8(bytesAt(row));
}

const daysOfMilliseconds =
  ({ values }: ArrowData): Cells =>
  (row) =>
    Number(floorDivide((values[row] as bigint) * 1000n, MICROS_PER.day));

/** Units count from seconds to nanoseconds, of which Spark keeps none. */
function microseconds(unit: number): Decoding['cells'] {
  if (unit === 2) return undefined;
  if (unit === 3)
    return ({ values }) =>
      (row) =>
        floorDivide(values[row] as bigint, 1000n);
  const factor = unit === 0 ? 1_000_000n : 1000n;
  return ({ values }) =>
    (row) =>
      checkedTimestamp((values[row] as bigint) * factor);
}

function intervals({ type, values }: ArrowData): Cells {
  const view = viewOf(values);
  const int = (at: number): number => view.getInt32(at, true);
  if (type.unit === 1) return (row) => ({ months: 0, days: int(8 * row), micros: BigInt(int(8 * row + 4)) * 1000n });
  return (row) => ({
    months: int(16 * row),
    days: int(16 * row + 4),
    micros: view.getBigInt64(16 * row + 8, true) / 1000n,
  });
}

function dictionaryDecoding({ dictionary }: ArrowType): Decoding | undefined {
  const inner = dictionary && decodingOf(dictionary);
  if (!inner) return undefined;
  // Record batches mostly share one dictionary.
  const entriesOf = memoizeLast((vector: ArrowData['dictionary']) =>
    (vector?.data ?? []).flatMap((data) => range(cellsOf(inner, data), 0, data.length)),
  );
  const cells = ({ values, dictionary }: ArrowData): Cells => {
    const entries = entriesOf(dictionary);
    return (row) => entries[Number(values[row])];
  };
  return { type: inner.type, cells };
}

function range(cells: Cells, start: number, end: number): Value[] {
  const values: Value[] = [];
  for (let row = start; row < end; row++) values.push(cells(row));
  return values;
}

/** Each row's stretch of a child's values. */
function lists({ type, valueOffsets, stride, children }: ArrowData, cells: Cells): (row: number) => Value[] {
  if (type.typeId === TYPE_ID.fixedSizeList) return (row) => range(cells, row * stride, (row + 1) * stride);
  return (row) => {
    const start = Number(valueOffsets[row]);
    const end = Number(valueOffsets[row + 1]);
    if (start < 0 || end > children[0].length)
      fail('INVALID_TABLE', 'The Arrow data is damaged: a list runs past its values.');
    return range(cells, start, end);
  };
}

function nestedDecoding({ typeId, children }: ArrowType): Decoding | undefined {
  const fields = (typeId === TYPE_ID.map ? children?.[0].type.children : children) ?? [];
  const parts = fields.flatMap((field) => decodingOf(field.type) ?? []);
  if (parts.length < fields.length) return undefined;
  const partsOf = (data: ArrowData): Cells[] => parts.map((part, i) => cellsOf(part, data.children[i]));
  switch (typeId) {
    case TYPE_ID.list:
    case TYPE_ID.largeList:
    case TYPE_ID.fixedSizeList:
      return { type: arrayType(parts[0].type), cells: (data) => lists(data, partsOf(data)[0]) };
    case TYPE_ID.map:
      return {
        type: mapType(parts[0].type, parts[1].type),
        cells(data) {
          const [keys, values] = partsOf(data.children[0]).map((cells) => lists(data, cells));
          return (row) => ({ keys: keys(row), values: values(row) });
        },
      };
    case TYPE_ID.struct:
      return {
        type: structType(fields.map(({ name }, i) => ({ name, type: parts[i].type }))),
        cells(data) {
          const columns = partsOf(data);
          return (row) => columns.map((cells) => cells(row));
        },
      };
    default:
      return undefined;
  }
}
