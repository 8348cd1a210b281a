import { fail } from '../runtime/errors.js';
import { digitCount } from '../runtime/numbers/decimal.js';
import { fitsBigint } from '../runtime/numbers/integers.js';
import { DEFAULT_SETTINGS } from '../runtime/settings.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  type Field,
  FLOAT,
  INT,
  MAX_PRECISION,
  mapType,
  SMALLINT,
  STRING,
  sameType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  typeName,
  VARIANT,
  VOID,
  YEAR_TO_MONTH,
} from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { Decimal, Interval, LocalDate, LocalTimestamp, Timestamp, Variant } from './classes.js';
import { describe } from './describe.js';
import { importer, isList } from './import.js';
import { isRow, propertyOf, type Row } from './row.js';

const TYPED_ARRAY_ELEMENTS: Record<string, DataType> = {
  Int8Array: TINYINT,
  Uint8Array: SMALLINT,
  Int16Array: SMALLINT,
  Uint16Array: INT,
  Int32Array: INT,
  Uint32Array: BIGINT,
  BigInt64Array: BIGINT,
  Float32Array: FLOAT,
  Float64Array: DOUBLE,
};

/** Stand-ins for nested types, whose parts are inferred once all the values are known to be of one kind. */
const SOME_ARRAY = arrayType(VOID);
const SOME_MAP = mapType(VOID, VOID);
const SOME_STRUCT = structType([]);

const isPresent = (input: unknown): boolean => input !== null && input !== undefined;

/** The narrowest type that holds all these values. `name` is for messages. */
function inferType(values: ArrayLike<unknown>, name = 'value', depth = 0): DataType {
  const declared = ArrayBuffer.isView(values) && TYPED_ARRAY_ELEMENTS[(values as Int8Array)[Symbol.toStringTag]];
  if (declared) return declared;
  if (depth > DEFAULT_SETTINGS.limits.depth)
    fail('LIMIT_EXCEEDED', 'A value is nested too deeply, or contains itself.');

  const type = outerType(values, name);
  const present = <T>(): T[] => Array.from(values).filter(isPresent) as T[];
  const inferPart = (parts: unknown[], suffix: string): DataType => inferType(parts, name + suffix, depth + 1);
  if (type === SOME_ARRAY)
    return arrayType(
      inferPart(
        present<unknown[]>().flatMap((list) => [...list]),
        '[]',
      ),
    );
  if (type === SOME_MAP) {
    const maps = present<Map<unknown, unknown>>();
    const keys = maps.flatMap((map) => [...map.keys()]);
    const items = maps.flatMap((map) => [...map.values()]);
    return mapType(inferPart(keys, '.key'), inferPart(items, '.value'));
  }
  if (type !== SOME_STRUCT) return type;
  const rows = present<Row>();
  return structType(namesIn(rows).map((key) => ({ name: key, type: inferPart(columnOf(rows, key), `.${key}`) })));
}

export const inferField = (name: string, values: ArrayLike<unknown>): Field => ({
  name,
  type: inferType(values, name),
  nullable: Array.isArray(values) && (values.includes(null) || values.includes(undefined)),
});

/** A column for each name that any row has, in order of first appearance. */
export const inferSchema = (rows: readonly Row[]): Field[] =>
  namesIn(rows).map((name) => inferField(name, columnOf(rows, name)));

export function literalOf(input: unknown): { type: DataType; value: Value } {
  const type = inferType([input], 'lit');
  return { type, value: importer({ name: 'lit', type, nullable: true }, DEFAULT_SETTINGS)(input) };
}

const columnOf = (rows: readonly Row[], name: string): unknown[] => rows.map((row) => propertyOf(row, name));

function namesIn(rows: readonly Row[]): string[] {
  const names = new Set<string>();
  let previous: string[] = [];
  for (const row of rows) {
    const keys = Object.keys(row);
    for (let i = 0; i < keys.length; i++) if (keys[i] !== previous[i]) names.add(keys[i]);
    previous = keys;
  }
  return [...names];
}

function outerType(values: ArrayLike<unknown>, name: string): DataType {
  let type = VOID;
  for (let i = 0; i < values.length; i++) {
    const input = values[i];
    if (!isPresent(input)) continue;
    const own =
      typeOf(input) ?? fail('CANNOT_INFER_TYPE_FOR_FIELD', `No SQL type holds ${describe(input)}, in \`${name}\`.`);
    if (own === type) continue;
    type =
      wider(type, own) ??
      fail('CANNOT_MERGE_TYPE', `\`${name}\` has both ${typeName(type).split('<')[0]} values and ${describe(input)}.`);
  }
  return type;
}

function typeOf(input: unknown): DataType | undefined {
  if (typeof input === 'number') return Object.is(input | 0, input) ? INT : DOUBLE;
  if (typeof input === 'string') return STRING;
  if (typeof input === 'boolean') return BOOLEAN;
  if (typeof input === 'bigint') return fitsBigint(input) ? BIGINT : decimalType(MAX_PRECISION, 0);
  if (input instanceof Date || input instanceof Timestamp) return TIMESTAMP;
  if (input instanceof LocalTimestamp) return TIMESTAMP_NTZ;
  if (input instanceof LocalDate) return DATE;
  if (input instanceof Decimal) return typeOfDecimal(input);
  if (input instanceof Interval) return input.type;
  if (input instanceof Variant) return VARIANT;
  if (input instanceof Uint8Array) return BINARY;
  if (input instanceof Map) return SOME_MAP;
  if (isList(input)) return SOME_ARRAY;
  return isRow(input) ? SOME_STRUCT : undefined;
}

/** Numeric types from narrow to wide. The importer rejects any value that widening would change. */
const NUMERIC_ORDER = ['int', 'bigint', 'double', 'decimal'];

function wider(a: DataType, b: DataType): DataType | undefined {
  if (a === VOID) return b;
  if (a.kind === b.kind && a.kind === 'yearMonth') return sameType(a, b) ? a : YEAR_TO_MONTH;
  if (a.kind === b.kind && a.kind === 'dayTime') return sameType(a, b) ? a : DAY_TO_SECOND;
  const [rankA, rankB] = [NUMERIC_ORDER.indexOf(a.kind), NUMERIC_ORDER.indexOf(b.kind)];
  if (rankA < 0 || rankB < 0) return undefined;
  const widest = rankA > rankB ? a : b;
  if (widest.kind !== 'decimal') return widest;
  const [x, y] = [asDecimal(a), asDecimal(b)];
  const wholeDigits = Math.max(x.precision - x.scale, y.precision - y.scale);
  const scale = Math.max(x.scale, y.scale);
  return decimalType(Math.min(wholeDigits + scale, MAX_PRECISION), Math.min(scale, MAX_PRECISION - wholeDigits));
}

function asDecimal(type: DataType): DecimalType {
  if (type.kind === 'decimal') return type;
  return type === DOUBLE ? decimalType(MAX_PRECISION, 18) : decimalType(type === INT ? 10 : 20, 0);
}

function typeOfDecimal({ unscaled, scale }: Decimal): DataType | undefined {
  const precision = Math.max(digitCount(unscaled), scale);
  return scale >= 0 && precision <= MAX_PRECISION ? decimalType(precision, scale) : undefined;
}
