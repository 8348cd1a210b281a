/** The three ways to write a schema: a type, a list of fields, or the JSON that Spark saves a schema as. */
import { fail, SparkError } from '../../runtime/errors.js';
import { type Json, JsonObject, readJson } from '../../runtime/json/read.js';
import type { Limits } from '../../runtime/settings.js';
import { arrayType, type DataType, mapType, structType } from '../../runtime/types.js';
import { parseSchema, parseType } from '../../sql/parse.js';

/** Starts as a type does, and not as a field. */
const TYPE = /^\s*\w+\s*($|[<(])/;

export function readSchema(text: unknown, limits: Limits): DataType {
  if (typeof text !== 'string') fail('INVALID_SCHEMA.NON_STRING_LITERAL', "A schema is a string, such as 'id INT'.");
  if (text.trim() === '') fail('PARSE_EMPTY_STATEMENT', 'The schema is empty.');
  const saved = readJson(text, {}, limits);
  if (saved instanceof JsonObject) return fromSaved(saved, limits);
  if (TYPE.test(text)) return parseType(text, limits);
  try {
    return structType(parseSchema(text, limits).map(({ name, type }) => ({ name, type })));
  } catch (error) {
    // Spark tries the text as a type first, and reports that failure.
    const isUnknownType = error instanceof SparkError && error.condition === 'UNSUPPORTED_DATATYPE';
    throw isUnknownType ? new SparkError('PARSE_SYNTAX_ERROR', error.reason, error.place) : error;
  }
}

const member = (json: Json | undefined, key: string): Json | undefined =>
  json instanceof JsonObject ? json.values[json.keys.indexOf(key)] : undefined;

const malformed = (): never =>
  fail('PARSE_SYNTAX_ERROR', 'This JSON does not describe a schema in the way that Spark does.');

function fromSaved(json: Json | undefined, limits: Limits): DataType {
  if (typeof json === 'string') return parseType(json, limits);
  const typeAt = (key: string): DataType => fromSaved(member(json, key), limits);
  const [kind, fields] = [member(json, 'type'), member(json, 'fields')];
  if (kind === 'array') return arrayType(typeAt('elementType'));
  if (kind === 'map') return mapType(typeAt('keyType'), typeAt('valueType'));
  if (kind !== 'struct' || !Array.isArray(fields)) return malformed();
  return structType(
    fields.map((field) => {
      const name = member(field, 'name');
      return typeof name === 'string' ? { name, type: fromSaved(member(field, 'type'), limits) } : malformed();
    }),
  );
}
