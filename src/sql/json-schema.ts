/** Types in the JSON that Spark saves them as: `df.schema.json()`. */
import { fail } from '../runtime/errors.js';
import { type Json, JsonObject, readJson } from '../runtime/json/tree.js';
import type { Limits } from '../runtime/settings.js';
import { arrayType, type DataType, type Field, mapType, structType } from '../runtime/types.js';

type TypeParser = (text: string, limits: Limits) => DataType;

const member = (json: Json | undefined, key: string): Json | undefined =>
  json instanceof JsonObject ? json.values[json.keys.indexOf(key)] : undefined;

const malformed = (): never =>
  fail('PARSE_SYNTAX_ERROR', 'This JSON does not describe a schema in the way that Spark does.');

export const isJsonSchema = (text: string): boolean => typeof text === 'string' && /^\s*\{/.test(text);

export const typeOfJson = (text: string, limits: Limits, parseType: TypeParser): DataType =>
  typeOf(readJson(text, {}, limits), (name) => parseType(name, limits));

export const schemaOfJson = (text: string, limits: Limits, parseType: TypeParser): Field[] =>
  fieldsOf(readJson(text, {}, limits), (name) => parseType(name, limits));

function typeOf(json: Json | undefined, named: (name: string) => DataType): DataType {
  if (typeof json === 'string') return named(json);
  const typeAt = (key: string): DataType => typeOf(member(json, key), named);
  if (member(json, 'type') === 'array') return arrayType(typeAt('elementType'));
  if (member(json, 'type') === 'map') return mapType(typeAt('keyType'), typeAt('valueType'));
  return structType(fieldsOf(json, named).map(({ name, type }) => ({ name, type })));
}

function fieldsOf(json: Json | undefined, named: (name: string) => DataType): Field[] {
  const fields = member(json, 'fields');
  if (member(json, 'type') !== 'struct' || !Array.isArray(fields)) return malformed();
  return fields.map((field) => {
    const name = member(field, 'name');
    if (typeof name !== 'string') return malformed();
    return { name, type: typeOf(member(field, 'type'), named), nullable: member(field, 'nullable') !== false };
  });
}
