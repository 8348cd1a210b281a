/** The schema and the options, which the functions for JSON, CSV and variants take alike. */
import type { Arguments } from '../../ir/operation.js';
import { ANY, constant, optional, type Parameter } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { mapType, STRING, sameType } from '../../runtime/types.js';
import type { MapValue } from '../../runtime/values.js';

export const SCHEMA: Parameter = { ...constant(ANY, 'INVALID_SCHEMA.NON_STRING_LITERAL'), description: 'string' };

export const OPTIONS = optional({
  ...constant(ANY, 'INVALID_OPTIONS.NON_MAP_FUNCTION'),
  description: 'map<string,string>',
});

export function givenAt(index: number, { types, constants }: Arguments): MapValue | undefined {
  const [type, given] = [types[index], constants[index]];
  if (type && (given === null || !sameType(type, mapType(STRING, STRING)))) {
    const subclass = type.kind === 'map' ? 'NON_STRING_TYPE' : 'NON_MAP_FUNCTION';
    fail(`INVALID_OPTIONS.${subclass}`, "Options are a map of strings, such as map('mode', 'FAILFAST').");
  }
  return given as MapValue | undefined;
}

/** Spark names the column for the first argument alone. */
export const label = ([first]: readonly string[], name: string): string => `${name}(${first})`;

/** A function has a value for every row, so it cannot drop one. */
export function keepingRows<Options extends { readonly mode: string }>(options: Options): Options {
  return options.mode === 'DROPMALFORMED'
    ? fail('PARSE_MODE_UNSUPPORTED', 'The mode is PERMISSIVE or FAILFAST.')
    : options;
}
