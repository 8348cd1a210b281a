/** `createDataFrame`: rows as Python has them, and the types that PySpark infers for them. */
import { fail } from '../runtime/errors.js';
import {
  arrayType,
  BIGINT,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  mapType,
  STRING,
  type StructField,
  structType,
  typeName,
} from '../runtime/types.js';
import { parseSchema, parseType } from '../sql/parse.js';
import { describe } from '../values/describe.js';
import { inferField } from '../values/infer.js';
import { isRow, propertyOf } from '../values/row.js';
import { fieldsOf } from './row.js';

/** Text such as `'a INT, b STRING'`, a `StructType`, the names of the columns, or the type of bare values. */
export type Schema = string | DataType | readonly string[];

const isPresent = (value: unknown): boolean => value !== null && value !== undefined;
const entriesOf = (dict: unknown): [unknown, unknown][] =>
  dict instanceof Map ? [...dict] : Object.entries(dict as object);

/** Lists and `Row`s give their values by position, and other objects by name. */
function cellOf(row: unknown, name: string, position: number): unknown {
  if (Array.isArray(row)) return row[position];
  const names = fieldsOf(row);
  return propertyOf(row as object, names && !names.includes(name) ? names[position] : name);
}

function inferType(all: readonly unknown[], name: string): DataType {
  const values = all.filter(isPresent);
  if (values.length === 0) fail('CANNOT_DETERMINE_TYPE', `\`${name}\` has no value to show its type. Give a schema.`);
  if (values.every(Array.isArray)) return arrayType(inferType(values.flat(), name));
  if (values.every(fieldsOf)) return structType(inferFields(values, fieldsOf(values[0]) ?? []));
  if (values.every((value) => isRow(value) || value instanceof Map)) {
    const entries = values.flatMap(entriesOf);
    const [keys, items] = [0, 1].map((part) => entries.map((entry) => entry[part]));
    return mapType(inferType(keys, name), inferType(items, name));
  }
  if (values.some((value) => typeof value === 'string')) return STRING;
  const { type } = inferField(name, values);
  if (type.kind === 'decimal') return decimalType(38, 18);
  if (type.kind !== 'int' && type.kind !== 'double') return type;
  return values.every((value) => Number.isSafeInteger(value) && !Object.is(value, -0)) ? BIGINT : DOUBLE;
}

const inferFields = (rows: readonly unknown[], names: readonly string[]): StructField[] =>
  names.map((name, i) => ({
    name,
    type: inferType(
      rows.map((row) => cellOf(row, name, i)),
      name,
    ),
  }));

/** PySpark sorts each dict's keys. Keys that first appear in later rows come last. */
function namesIn(rows: readonly unknown[]): readonly string[] {
  const [first] = rows;
  if (Array.isArray(first)) return first.map((_, i) => `_${i + 1}`);
  return fieldsOf(first) ?? [...new Set(rows.flatMap((row) => Object.keys(row as object).sort()))];
}

/** The conversions that PySpark makes and the main entry refuses. */
function converted(value: unknown, type: DataType): unknown {
  if (!isPresent(value)) return null;
  if (type.kind === 'string' && /^(number|bigint|boolean)$/.test(typeof value)) return String(value);
  if (type.kind === 'float' && typeof value === 'number') return Math.fround(value);
  if (type.kind === 'array' && Array.isArray(value)) return value.map((each) => converted(each, type.element));
  if (type.kind === 'map' && (isRow(value) || value instanceof Map)) {
    return new Map(entriesOf(value).map(([key, item]) => [converted(key, type.key), converted(item, type.value)]));
  }
  if (type.kind !== 'struct' || !(isRow(value) || Array.isArray(value))) return value;
  return Object.fromEntries(type.fields.map(({ name, type }, i) => [name, converted(cellOf(value, name, i), type)]));
}

function declaredType(schema: string | DataType): DataType {
  if (typeof schema !== 'string') return schema;
  const isBareType = /^\s*(\w+(\s*\(.*\))?|(array|map)\s*<.*>)\s*$/is.test(schema);
  return isBareType ? parseType(schema) : structType(parseSchema(schema));
}

function checkRows(rows: readonly unknown[], width?: number): void {
  const fits = (row: unknown): boolean => isRow(row) || (Array.isArray(row) && row.length === (width ?? row.length));
  const odd = rows.findIndex((row) => !fits(row));
  if (odd < 0) return;
  const wanted = `an object, or a list of ${width ?? 'its'} values`;
  fail('INVALID_TABLE', `Each row must be ${wanted}, but row ${odd} is ${describe(rows[odd])}.`);
}

export interface LocalData {
  readonly fields: readonly Field[];
  readonly columns: readonly unknown[][];
}

export function localData(data: Iterable<unknown>, schema: Schema | null | undefined): LocalData {
  let rows = [...data];
  const isDeclared = typeof schema === 'string' || (!!schema && 'kind' in schema);
  let type = isDeclared ? declaredType(schema) : undefined;
  if (type && type.kind !== 'struct') {
    rows = rows.map((value) => [value]);
    type = structType([{ name: 'value', type }]);
  }
  if (!type && rows.length === 0) fail('CANNOT_INFER_EMPTY_SCHEMA', 'With no rows, the types must be given.');
  checkRows(rows, type?.fields.length ?? (Array.isArray(rows[0]) ? rows[0].length : undefined));
  const found = type?.fields ?? inferFields(rows, namesIn(rows));
  const names = isDeclared ? [] : ((schema ?? []) as readonly string[]);
  if (names.length > found.length) {
    fail('AXIS_LENGTH_MISMATCH', `There are ${names.length} names for rows of ${typeName(structType(found))}.`);
  }
  return {
    fields: found.map((field, i) => ({ nullable: true, ...field, name: names[i] ?? field.name })),
    columns: found.map(({ name, type }, i) => rows.map((row) => converted(cellOf(row, name, i), type))),
  };
}
