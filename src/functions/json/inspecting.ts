/** Parts of JSON text, without a schema. Text that is not JSON gives NULL. */

import { defineFunction } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import type { Site } from '../../ir/operation.js';
import { exactly, family, repeated } from '../../ir/parameters.js';
import { JsonTokenizer, Token } from '../../runtime/json/tokenizer.js';
import { readAsText, withoutLoneSurrogates } from '../../runtime/json/write.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { arrayType, INT, STRING, structType } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { type ReadBytes, readingKernel, readingScalar, textScalar, writingKernel } from '../bytewise.js';
import { HIVE_DIALECT, pathExtractor } from './path.js';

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
  summary: "The part of the JSON at a path made of `$`, `.key`, `['key']`, `[0]` and `[*]`.",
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
  summary: 'One row with the values of some keys of a JSON object, as text, in columns `c0`, `c1` and so on.',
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
