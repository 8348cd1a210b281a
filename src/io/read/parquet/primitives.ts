/** Each of Parquet's primitive types as Spark reads it. */
import type { SchemaElement, SchemaTree } from 'hyparquet';
import { checkedTimestamp, floorDivide, MICROS_PER } from '../../../runtime/datetime/clock.js';
import { decodeUtf8 } from '../../../runtime/text/utf8.js';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from '../../../runtime/types.js';
import type { Present } from '../../../runtime/values.js';
import { halfFloat, integerType } from '../../../values/arrow-types.js';

export interface Primitive {
  readonly type: DataType;
  /** From what is stored. Absent where that is already the value. */
  readonly convert?: ((stored: never) => Present) | undefined;
}

/** A primitive column. */
export interface Leaf {
  /** From the root. */
  readonly path: SchemaTree[];
  /** The highest levels that its entries can have. */
  readonly definition: number;
  readonly repetition: number;
  readonly primitive: Primitive;
}

const JULIAN_DAY_OF_EPOCH = 2_440_588n;

/** Gives nothing for a type that Spark has no match for. */
export function primitiveOf(element: SchemaElement): Primitive | undefined {
  const { type: stored, converted_type: converted = '', logical_type: logical } = element;
  // Old files have only the converted type, such as `TIMESTAMP_MILLIS` or `UINT_16`.
  const [family, detail] = converted.split('_');
  switch (logical?.type ?? family) {
    case 'NULL':
      return { type: VOID };
    case 'STRING':
    case 'UTF8':
    case 'ENUM':
    case 'JSON':
      return { type: STRING, convert: decodeUtf8 };
    case 'UUID':
      return { type: STRING, convert: uuidText };
    case 'DATE':
      return { type: DATE };
    case 'FLOAT16':
      return { type: FLOAT, convert: ([low, high]: Uint8Array) => halfFloat((high << 8) | low) };
    case 'DECIMAL':
      return decimal(logical?.type === 'DECIMAL' ? logical : element, stored);
    case 'TIMESTAMP':
      return logical?.type === 'TIMESTAMP' ? timestamp(logical.unit, logical.isAdjustedToUTC) : timestamp(detail, true);
    case 'INTEGER':
    case 'INT':
    case 'UINT':
      return logical?.type === 'INTEGER'
        ? integer(logical.bitWidth, logical.isSigned)
        : integer(Number(detail), family === 'INT');
    case 'INTERVAL':
      return { type: CALENDAR_INTERVAL, convert: interval };
    case 'TIME':
      return undefined;
    default:
      return stored && PLAIN[stored];
  }
}

const PLAIN: Record<NonNullable<SchemaElement['type']>, Primitive> = {
  BOOLEAN: { type: BOOLEAN },
  INT32: { type: INT },
  INT64: { type: BIGINT },
  INT96: { type: TIMESTAMP, convert: int96 },
  FLOAT: { type: FLOAT },
  DOUBLE: { type: DOUBLE },
  BYTE_ARRAY: { type: BINARY },
  FIXED_LEN_BYTE_ARRAY: { type: BINARY },
};

function integer(bitWidth: number, isSigned: boolean): Primitive {
  const type = integerType(bitWidth, isSigned);
  if (isSigned || bitWidth < 32) return { type };
  return { type, convert: (stored: number | bigint) => BigInt.asUintN(bitWidth, BigInt(stored)) };
}

function decimal(
  { precision = 0, scale = 0 }: { precision?: number; scale?: number },
  stored: SchemaElement['type'],
): Primitive | undefined {
  if (precision > MAX_PRECISION) return undefined;
  const convert = stored === 'INT64' ? undefined : stored === 'INT32' ? BigInt : bigEndian;
  return { type: decimalType(precision, scale), convert };
}

function bigEndian(bytes: Uint8Array): bigint {
  let value = 0n;
  for (const byte of bytes) value = (value << 8n) | BigInt(byte);
  return BigInt.asIntN(8 * bytes.length, value);
}

function timestamp(unit: string, isInstant: boolean): Primitive {
  const type = isInstant ? TIMESTAMP : TIMESTAMP_NTZ;
  if (unit === 'MILLIS') return { type, convert: (millis: bigint) => checkedTimestamp(millis * 1000n) };
  return { type, convert: unit === 'NANOS' ? (nanos: bigint) => floorDivide(nanos, 1000n) : undefined };
}

/** A Julian day above the nanoseconds of that day. Spark lets the latest timestamps wrap round on their way here. */
function int96(stored: bigint): bigint {
  const days = (stored >> 64n) - JULIAN_DAY_OF_EPOCH;
  return BigInt.asIntN(64, days * MICROS_PER.day + BigInt.asIntN(64, stored) / 1000n);
}

function interval({ buffer, byteOffset }: Uint8Array): Present {
  const view = new DataView(buffer, byteOffset);
  return {
    months: view.getInt32(0, true),
    days: view.getInt32(4, true),
    micros: BigInt(view.getUint32(8, true)) * 1000n,
  };
}

function uuidText(bytes: Uint8Array): string {
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
