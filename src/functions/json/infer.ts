/** Infers types from JSON, for `schema_of_json`, `schema_of_variant` and the file reader. */
import { fail } from '../../runtime/errors.js';
import { type Json, type JsonNumber, JsonObject } from '../../runtime/json/tree.js';
import { readDigits } from '../../runtime/numbers/digits.js';
import { fitsBigint } from '../../runtime/numbers/integers.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  isDatetime,
  isFloating,
  isNumeric,
  MAX_PRECISION,
  STRING,
  type StructField,
  sameType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  typeName,
  VOID,
} from '../../runtime/types.js';
import type { JsonOptions } from './options.js';
import { textParser } from './scalars.js';

const BIGINT_DIGITS = 20;

/** Replacements for Spark's rules, for a reader that must not lose digits. */
export interface InferenceRules {
  readonly scalarType?: (json: string | boolean | JsonNumber) => DataType;
  readonly mergeNumbers?: (a: DataType, b: DataType) => DataType;
}

/** The type of a sample, in Spark's DDL. */
export function describeJson(json: Json, options: JsonOptions): string {
  const type = inferJsonType(json, options);
  const settled = (part: DataType): DataType =>
    settleJsonType(part, options) ?? (part.kind === 'struct' ? structType([]) : STRING);
  return toDdl(
    type.kind === 'array' && type.element.kind === 'struct' ? arrayType(settled(type.element)) : settled(type),
  );
}

/** `void` stands for a type that is not known yet. */
export function inferJsonType(json: Json, options: JsonOptions & InferenceRules): DataType {
  if (json === null) return VOID;
  if (Array.isArray(json)) {
    const types = json.map((element) => inferJsonType(element, options));
    return arrayType(mergeJsonTypes(types, STRING, options.mergeNumbers));
  }
  if (json instanceof JsonObject) {
    return sortedStruct(json.keys.map((name, i) => ({ name, type: inferJsonType(json.values[i], options) })));
  }
  if (options.scalarType) return options.scalarType(json);
  if (json === '') return VOID;
  if (typeof json === 'string') return stringType(json, options);
  if (options.primitivesAsString) return STRING;
  return typeof json === 'boolean' ? BOOLEAN : numberType(json, options);
}

function stringType(text: string, options: JsonOptions): DataType {
  const number =
    options.prefersDecimal && readDigits(text.replaceAll(options.marks.group, '').replace(options.marks.point, '.'));
  if (number) {
    const [precision, scale] = [number.digits.length || 1, -number.exponent];
    if (scale >= 0 && scale <= precision && precision <= MAX_PRECISION) return decimalType(precision, scale);
  }
  return options.inferTimestamp && textParser(TIMESTAMP, options)(text) !== null ? TIMESTAMP : STRING;
}

function numberType({ text, isInteger }: JsonNumber, { prefersDecimal }: JsonOptions): DataType {
  if (isInteger && fitsBigint(BigInt(text))) return BIGINT;
  const number = (isInteger || prefersDecimal) && readDigits(text);
  if (!number) return DOUBLE;
  const scale = 0 - number.exponent;
  const precision = Math.max(number.digits.length, scale, 1);
  if (precision > MAX_PRECISION) return DOUBLE;
  return scale >= 0
    ? decimalType(precision, scale)
    : fail(
        'NEGATIVE_SCALE_DISALLOWED',
        `${text} cannot be inferred as a decimal, because its scale would be negative.`,
      );
}

export const sortedStruct = (fields: StructField[]): DataType =>
  structType(fields.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name)));

/** The common type of all these. Any part of it that has no common type becomes `otherwise`. */
export function mergeJsonTypes(all: readonly DataType[], otherwise = STRING, mergeNumbers = widerNumber): DataType {
  const types = all.filter(({ kind }) => kind !== 'void');
  if (types.length <= 1) return types[0] ?? VOID;
  if (types.every((type) => type.kind === 'array'))
    return arrayType(
      mergeJsonTypes(
        types.map((type) => type.element),
        otherwise,
        mergeNumbers,
      ),
    );
  if (types.every((type) => type.kind === 'struct')) {
    const byName = new Map<string, DataType[]>();
    for (const { name, type } of types.flatMap(({ fields }) => fields)) {
      const seen = byName.get(name);
      if (seen) seen.push(type);
      else byName.set(name, [type]);
    }
    return sortedStruct(
      [...byName].map(([name, each]) => ({ name, type: mergeJsonTypes(each, otherwise, mergeNumbers) })),
    );
  }
  if (types.every(isNumeric)) return types.reduce((a, b) => mergeNumbers(a, b));
  if (types.every((type) => sameType(type, types[0]))) return types[0];
  if (types.every(isDatetime)) return types.find(({ kind }) => kind === 'timestamp') ?? TIMESTAMP_NTZ;
  return otherwise;
}

function widerNumber(a: DataType, b: DataType): DataType {
  if (a.kind !== 'decimal' && b.kind !== 'decimal') return a.kind === 'bigint' || b.kind === 'double' ? b : a;
  if (isFloating(a) || isFloating(b)) return DOUBLE;
  const [left, right] = [a, b].map((type) => (type.kind === 'decimal' ? type : decimalType(BIGINT_DIGITS, 0)));
  const scale = Math.max(left.scale, right.scale);
  const precision = scale + Math.max(left.precision - left.scale, right.precision - right.scale);
  return precision > MAX_PRECISION ? DOUBLE : decimalType(precision, scale);
}

/** Finishes inference: unknown types become strings, and empty structs and unnamed fields are dropped. */
export function settleJsonType(type: DataType, options: JsonOptions): DataType | undefined {
  if (type.kind === 'void') return options.dropFieldIfAllNull ? undefined : STRING;
  if (type.kind === 'array') {
    const element = settleJsonType(type.element, options);
    return element && arrayType(element);
  }
  if (type.kind !== 'struct') return type;
  const fields = type.fields.flatMap(({ name, type: field }) => {
    const settled = settleJsonType(field, options);
    return name && settled ? { name, type: settled } : [];
  });
  return fields.length > 0 ? structType(fields) : undefined;
}

const toIdentifier = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll('`', '``')}\``);

export function toDdl(type: DataType, struct = 'STRUCT'): string {
  if (type.kind === 'array') return `ARRAY<${toDdl(type.element, struct)}>`;
  if (type.kind !== 'struct') return typeName(type).toUpperCase();
  const fields = type.fields.map((field) => `${toIdentifier(field.name)}: ${toDdl(field.type, struct)}`);
  return `${struct}<${fields.join(', ')}>`;
}
