/** The three ways to write a schema: a type, a list of fields, or the JSON that Spark saves a schema as. */
import { fail, SparkError } from '../../runtime/errors.js';
import type { Limits } from '../../runtime/settings.js';
import { type DataType, structType } from '../../runtime/types.js';
import { isJsonSchema, typeOfJson } from '../../sql/json-schema.js';
import { parseSchema, parseType } from '../../sql/parse.js';

/** Starts as a type does, and not as a field. */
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
