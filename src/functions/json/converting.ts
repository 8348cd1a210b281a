/** Between JSON text and typed values. */

import { defineFunction } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import type { Arguments, Site } from '../../ir/operation.js';
import { constant, exactly, family } from '../../ir/parameters.js';
import { fail, orNothing, quoted } from '../../runtime/errors.js';
import { JsonTokenizer, Token } from '../../runtime/json/tokenizer.js';
import { readTree } from '../../runtime/json/tree.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { isNested, STRING, typeName } from '../../runtime/types.js';
import type { MapValue } from '../../runtime/values.js';
import { type ReadBytes, readingKernel, readingScalar } from '../bytewise.js';
import { holds, mismatch } from '../collections/rules.js';
import { jsonDecoder } from './convert.js';
import { jsonEncoder, jsonKernel } from './encode.js';
import { describeJson } from './infer.js';
import { type JsonOptions, jsonOptions } from './options.js';
import { givenAt, keepingRows, label, OPTIONS, SCHEMA } from './parameters.js';
import { readSchema } from './schema.js';

const optionsAt = (index: number, args: Arguments): JsonOptions => jsonOptions(givenAt(index, args), args);

const decoderAt = (site: Site): ReadBytes => jsonDecoder(site.type, keepingRows(optionsAt(2, site)), site);

export const fromJson = defineFunction({
  name: 'from_json',
  summary: 'JSON read as a struct, an array, a map or a variant. What does not fit the schema becomes NULL.',
  examples: [
    [
      `from_json('{"id": 9007199254740993, "tags": ["a"]}', 'id BIGINT, tags ARRAY<STRING>')`,
      '{9007199254740993, [a]}',
    ],
    [`from_json('["31/12/2030"]', 'ARRAY<DATE>', map('dateFormat', 'dd/MM/yyyy'))`, '[2030-12-31]'],
  ],
  label: (args, name) => (/^\s*map\s*</i.test(args[1]) ? 'entries' : label(args, name)),
  parameters: { json: exactly(STRING), schema: SCHEMA, options: OPTIONS },
  returns: (args) => {
    const type = readSchema(args.constants[1], args.limits);
    optionsAt(2, args);
    if (!isNested(type) && type.kind !== 'variant')
      mismatch('INVALID_JSON_SCHEMA', `from_json gives a struct, array, map or variant, not ${typeName(type)}.`);
    if (holds(type, (part) => part.kind === 'map' && part.key.kind !== 'string')) {
      mismatch('INVALID_JSON_MAP_KEY_TYPE', 'A map that is read from JSON must have strings for keys.');
    }
    return type;
  },
  nullable: true,
  prepare: (site) => readingScalar(decoderAt(site)),
  fast: (site) => vector(orNothing(() => readingKernel(decoderAt(site)))),
});

export const toJson = defineFunction({
  name: 'to_json',
  summary: "A struct, an array, a map or a variant as JSON. A struct's NULL fields are left out.",
  examples: [
    ["to_json(named_struct('id', 7, 'note', NULL, 'price', 2.50))", '{"id":7,"price":2.50}'],
    ["to_json(array(DATE'2030-12-31'), map('dateFormat', 'dd/MM/yyyy'))", '["31/12/2030"]'],
  ],
  label,
  parameters: {
    // A variant is taken too. The description is part of the id that emitted modules know.
    value: family('struct, array or map', (type) => isNested(type) || ['variant', 'void'].includes(type.kind)),
    options: OPTIONS,
  },
  returns: (args) => {
    optionsAt(1, args);
    return STRING;
  },
  prepare: (site) => jsonEncoder(site.types[0], optionsAt(1, site), site),
  fast: ({ types, constants, timeZone }) =>
    !(constants[1] as MapValue | undefined)?.keys.length && vector(jsonKernel(types[0], timeZone)),
});

export const schemaOfJson = defineFunction({
  name: 'schema_of_json',
  summary: 'The schema that a constant sample of JSON has, in a form that `from_json` takes.',
  examples: [[`schema_of_json('{"n": [1, 2.5], "id": 7}')`, 'STRUCT<id: BIGINT, n: ARRAY<DOUBLE>>']],
  label,
  parameters: { json: constant(exactly(STRING)), options: OPTIONS },
  returns: (args) => {
    optionsAt(1, args);
    return args.constants[0] === null ? mismatch('UNEXPECTED_NULL', 'The sample must not be NULL.') : STRING;
  },
  prepare: (site) => {
    const options = optionsAt(1, site);
    return (text: string) => {
      const tokens = new JsonTokenizer(options, site.limits).reset(encodeUtf8(text));
      const first = tokens.next();
      const json = first === Token.End ? null : readTree(tokens, first);
      if (json === undefined) fail('MALFORMED_RECORD_IN_PARSING', `${quoted(text)} is not JSON.`);
      return describeJson(json, options);
    };
  },
});
