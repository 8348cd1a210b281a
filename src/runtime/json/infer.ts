/** The type that `schema_of_json` finds in a sample. */
import { fitsBigint } from '../numbers/integers.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  isNumeric,
  MAX_PRECISION,
  STRING,
  type StructField,
  sameType,
  structType,
  typeName,
  VOID,
} from '../types.js';
import type { JsonOptions } from './options.js';
import { type Json, JsonNumber } from './read.js';

const BIGINT_DIGITS = 20;

/** In Spark's DDL. */
export function describeJson(json: Json, options: JsonOptions): string {
  const type = inferJsonType(json, options);
  const settled = (part: DataType): DataType =>
    settleJsonType(part, options) ?? (part.kind === 'struct' ? structType([]) : STRING);
  return toDdl(
    type.kind === 'array' && type.element.kind === 'struct' ? arrayType(settled(type.element)) : settled(type),
  );
}

/** `void` stands for what is not known yet. */
export function inferJsonType(json: Json, options: JsonOptions): DataType {
  if (json === null || json === '') return VOID;
  if (typeof json === 'string') return STRING;
  if (typeof json === 'boolean') return options.primitivesAsString ? STRING : BOOLEAN;
  if (json instanceof JsonNumber) return options.primitivesAsString ? STRING : numberType(json);
  if (Array.isArray(json)) return arrayType(mergeJsonTypes(json.map((element) => inferJsonType(element, options))));
  return sortedStruct(json.keys.map((name, i) => ({ name, type: inferJsonType(json.values[i], options) })));
}

function numberType({ text, isInteger }: JsonNumber): DataType {
  const digits = text.replace('-', '').length;
  if (!isInteger || digits > MAX_PRECISION) return DOUBLE;
  return fitsBigint(BigInt(text)) ? BIGINT : decimalType(digits, 0);
}

const sortedStruct = (fields: StructField[]): DataType =>
  structType(fields.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name)));

export function mergeJsonTypes(all: readonly DataType[]): DataType {
  const types = all.filter(({ kind }) => kind !== 'void');
  if (types.length <= 1) return types[0] ?? VOID;
  if (types.every((type) => type.kind === 'array')) return arrayType(mergeJsonTypes(types.map((type) => type.element)));
  if (types.every((type) => type.kind === 'struct')) {
    const byName = new Map<string, DataType[]>();
    for (const { name, type } of types.flatMap(({ fields }) => fields)) {
      const seen = byName.get(name);
      if (seen) seen.push(type);
      else byName.set(name, [type]);
    }
    return sortedStruct([...byName].map(([name, each]) => ({ name, type: mergeJsonTypes(each) })));
  }
  if (types.every((type) => sameType(type, types[0]))) return types[0];
  if (!types.every(isNumeric)) return STRING;
  if (types.includes(DOUBLE)) return DOUBLE;
  const digits = types.map((type) => (type.kind === 'decimal' ? type.precision : BIGINT_DIGITS));
  return decimalType(
    digits.reduce((a, b) => Math.max(a, b)),
    0,
  );
}

/** Takes what is still unknown for a string, and drops structs with no fields and fields with no name. */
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

function toDdl(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${toDdl(type.element)}>`;
  if (type.kind !== 'struct') return typeName(type).toUpperCase();
  return `STRUCT<${type.fields.map((field) => `${toIdentifier(field.name)}: ${toDdl(field.type)}`).join(', ')}>`;
}
