/** The schema and options parameters, which the JSON, CSV and variant functions share. */
import type { Arguments } from '../../ir/operation.js';
import { ANY, constant, optional, type Parameter } from '../../ir/parameters.js';
import { fail, SparkError } from '../../runtime/errors.js';
import type { Limits } from '../../runtime/settings.js';
import { type DataType, mapType, STRING, sameType, structType } from '../../runtime/types.js';
import type { MapValue } from '../../runtime/values.js';
import { isJsonSchema, typeOfJson } from '../../sql/json-schema.js';
import { parseSchema, parseType } from '../../sql/parse.js';

export const SCHEMA: Parameter = { ...constant(ANY, 'INVALID_SCHEMA.NON_STRING_LITERAL'), description: 'string' };

export const OPTIONS = optional({
  ...constant(ANY, 'INVALID_OPTIONS.NON_MAP_FUNCTION'),
  description: 'map<string,string>',
});

export function optionsMapAt(index: number, { types, constants }: Arguments): MapValue | undefined {
  const [type, given] = [types[index], constants[index]];
  if (type && (given === null || !sameType(type, mapType(STRING, STRING)))) {
    const subclass = type.kind === 'map' ? 'NON_STRING_TYPE' : 'NON_MAP_FUNCTION';
    fail(`INVALID_OPTIONS.${subclass}`, "Options are a map of strings, such as map('mode', 'FAILFAST').");
  }
  return given as MapValue | undefined;
}

/** Spark names the result column after the first argument only. */
export const label = ([first]: readonly string[], name: string): string => `${name}(${first})`;

/** Rejects DROPMALFORMED, since a function cannot drop a row. */
export function rejectDropMalformed<Options extends { readonly mode: string }>(options: Options): Options {
  return options.mode === 'DROPMALFORMED'
    ? fail('PARSE_MODE_UNSUPPORTED', 'The mode is PERMISSIVE or FAILFAST.')
    : options;
}

// A schema is a type (`ARRAY<INT>`), a list of fields (`id INT, name STRING`), or Spark's JSON form of a schema.

/** Matches text that starts like a type and not like a field. */
const TYPE = /^\s*(\w+\s*($|[<(])|interval\s+(year|month|day|hour|minute|second)\b)/i;

export function readSchema(text: unknown, limits: Limits): DataType {
  if (typeof text !== 'string') fail('INVALID_SCHEMA.NON_STRING_LITERAL', "A schema is a string, such as 'id INT'.");
  if (text.trim() === '') fail('PARSE_EMPTY_STATEMENT', 'The schema is empty.');
  if (isJsonSchema(text)) return typeOfJson(text, limits, parseType);
  if (TYPE.test(text)) return parseType(text, limits);
  try {
    return structType(parseSchema(text, limits).map(({ name, type }) => ({ name, type })));
  } catch (error) {
    // Spark tries the text as a type first, and reports that failure.
    const isUnknownType = error instanceof SparkError && error.condition === 'UNSUPPORTED_DATATYPE';
    throw isUnknownType ? new SparkError('PARSE_SYNTAX_ERROR', error.reason, error.place) : error;
  }
}
