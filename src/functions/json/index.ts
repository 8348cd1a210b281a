/** The JSON functions. */
import { defineFunction } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import type { Arguments, Site } from '../../ir/operation.js';
import { constant, exactly, family, repeated } from '../../ir/parameters.js';
import { fail, orNothing, quoted } from '../../runtime/errors.js';
import { JsonTokenizer, Token } from '../../runtime/json/tokenizer.js';
import { readTree } from '../../runtime/json/tree.js';
import { readAsText, withoutLoneSurrogates } from '../../runtime/json/write.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { arrayType, INT, isNested, STRING, structType, typeName } from '../../runtime/types.js';
import type { MapValue, Value } from '../../runtime/values.js';
import { type ReadBytes, readingKernel, readingScalar, textScalar, writingKernel } from '../bytewise.js';
import { holds, mismatch } from '../collections/rules.js';
import { jsonDecoder } from './convert.js';
import { jsonEncoder, jsonKernel } from './encode.js';
import { describeJson } from './infer.js';
import { type JsonOptions, jsonOptions } from './options.js';
import { label, OPTIONS, optionsMapAt, readSchema, rejectDropMalformed, SCHEMA } from './parameters.js';
import { HIVE_DIALECT, pathExtractor } from './path.js';

// Conversions between JSON and typed values.

const optionsAt = (index: number, args: Arguments): JsonOptions => jsonOptions(optionsMapAt(index, args), args);

const decoderAt = (site: Site): ReadBytes => jsonDecoder(site.type, rejectDropMalformed(optionsAt(2, site)), site);

export const fromJson = defineFunction({
  name: 'from_json',
  summary:
    'Parses JSON into a struct, an array, a map or a variant. A field that does not fit the schema becomes NULL.',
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
      mismatch('INVALID_JSON_MAP_KEY_TYPE', 'A map that is parsed from JSON must have string keys.');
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
    // Variants are accepted too, but the description cannot change: it is part of an operation id in emitted modules.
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
  summary: 'Infers the schema of a constant JSON string, in the DDL form that `from_json` takes.',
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

// Functions that need no schema. They give NULL for malformed JSON.

const TEXT = exactly(STRING);
const TYPED_TEXT = family('string', ({ kind }) => kind === 'string');

/**
 * Maps the members of a document that is an object, or the elements of one that is an array. NULL for any other.
 * `read` is called at the first token of each value, and gives `undefined` if it is malformed.
 */
function childReader<Child>(
  open: Token.StartObject | Token.StartArray,
  { limits }: Site,
  read: (tokens: JsonTokenizer) => Child | undefined,
): ReadBytes<Child[] | null> {
  const tokens = new JsonTokenizer(HIVE_DIALECT, limits);
  return (bytes, start, end) => {
    if (tokens.reset(bytes, start, end).next() !== open) return null;
    const children: Child[] = [];
    for (let token = tokens.next(); tokens.depth > 0; token = tokens.next()) {
      if (token === Token.Name) tokens.next();
      const child = token === Token.Error ? undefined : read(tokens);
      if (child === undefined || !tokens.skipChildren()) return null;
      children.push(child);
    }
    return children;
  };
}

function lengthReader(site: Site): ReadBytes {
  const read = childReader(Token.StartArray, site, () => null);
  return (bytes, start, end) => read(bytes, start, end)?.length ?? null;
}

const keysReader = (site: Site): ReadBytes =>
  childReader(Token.StartObject, site, (tokens) => withoutLoneSurrogates(tokens.name()));

export const getJsonObject = defineFunction({
  name: 'get_json_object',
  summary: "Extracts the value at a JSON path, which is made of `$`, `.key`, `['key']`, `[0]` and `[*]`.",
  examples: [
    [`get_json_object('{"user": {"name": "Ada"}}', '$.user.name')`, 'Ada'],
    [`get_json_object('[{"n": 1}, {"n": 2}]', '$[*].n')`, '[1,2]'],
  ],
  parameters: { json: TEXT, path: TEXT },
  returns: STRING,
  nulls: 'accepted',
  nullable: true,
  prepare: (site) => {
    const extractorOf = memoizeLast((path: string) => textScalar(pathExtractor(path, site.limits)));
    return (text: string | null, path: string | null) =>
      text === null || path === null ? null : extractorOf(path)(text);
  },
  fast: ({ constants: [, path], limits }) =>
    typeof path === 'string' && vector(writingKernel(pathExtractor(path, limits))),
});

export const jsonArrayLength = defineFunction({
  name: 'json_array_length',
  summary: 'The number of elements of a JSON array.',
  examples: [["json_array_length('[5, [6, 7]]')", '2']],
  parameters: { json: TEXT },
  returns: INT,
  nullable: true,
  prepare: (site) => readingScalar(lengthReader(site)),
  fast: (site) => vector(readingKernel(lengthReader(site))),
});

export const jsonObjectKeys = defineFunction({
  name: 'json_object_keys',
  summary: 'The keys of a JSON object, in their order.',
  examples: [[`json_object_keys('{"z": 1, "a": {"b": 2}}')`, '[z, a]']],
  parameters: { json: TEXT },
  returns: arrayType(STRING),
  nullable: true,
  prepare: (site) => readingScalar(keysReader(site)),
  fast: (site) => vector(readingKernel(keysReader(site))),
});

export const jsonTuple = defineFunction({
  name: 'json_tuple',
  summary: 'One row with the values of some keys of a JSON object, as strings, in columns `c0`, `c1` and so on.',
  examples: [[`json_tuple('{"id": 7, "name": "Ada"}', 'name')`, 'Ada']],
  generator: 'inner',
  parameters: { json: TYPED_TEXT, keys: repeated(TYPED_TEXT) },
  returns: ({ types }) => arrayType(structType(types.slice(1).map((type, i) => ({ name: `c${i}`, type })))),
  nulls: 'accepted',
  prepare: (site) => {
    let wanted: Value[] = [];
    const membersOf = readingScalar(
      childReader(Token.StartObject, site, (tokens) => {
        const key = tokens.name();
        if (tokens.token === Token.Null || !wanted.includes(key)) return null;
        const text = readAsText(tokens);
        return text === undefined ? undefined : { key, text };
      }),
    );
    return (text: string | null, ...keys: Value[]) => {
      wanted = keys;
      const members = text === null ? null : membersOf(text);
      return [keys.map((key) => members?.findLast((member) => member?.key === key)?.text ?? null)];
    };
  },
});
