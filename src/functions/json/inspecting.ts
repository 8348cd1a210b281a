/** Parts of JSON text, without a schema. Text that is not JSON gives NULL. */

import { defineFunction } from '../../ir/define.js';
import type { Site } from '../../ir/operation.js';
import { exactly, family, repeated } from '../../ir/parameters.js';
import { type Dialect, type Json, JsonObject, readJson } from '../../runtime/json/read.js';
import { jsonToText } from '../../runtime/json/write.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { wellFormed } from '../../runtime/text/utf8.js';
import { arrayType, INT, STRING, structType } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { followJsonPath, readJsonPath } from './path.js';

const HIVE: Dialect = { allowSingleQuotes: true, allowUnquotedControlChars: true };
const TEXT = exactly(STRING);
const TYPED_TEXT = family('string', ({ kind }) => kind === 'string');

const read = (text: string, { limits }: Site): Json | undefined => readJson(wellFormed(text), HIVE, limits);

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
    const pathOf = memoizeLast(readJsonPath);
    return (text: string | null, pathText: string | null) => {
      if (text === null || pathText === null) return null;
      const [json, path] = [read(text, site), pathOf(pathText)];
      return json === undefined || !path ? null : followJsonPath(json, path);
    };
  },
});

export const jsonArrayLength = defineFunction({
  name: 'json_array_length',
  summary: 'The number of elements of a JSON array.',
  examples: [["json_array_length('[5, [6, 7]]')", '2']],
  parameters: { json: TEXT },
  returns: INT,
  nullable: true,
  prepare: (site) => (text: string) => {
    const json = read(text, site);
    return Array.isArray(json) ? json.length : null;
  },
});

export const jsonObjectKeys = defineFunction({
  name: 'json_object_keys',
  summary: 'The keys of a JSON object, in their order.',
  examples: [[`json_object_keys('{"z": 1, "a": {"b": 2}}')`, '[z, a]']],
  parameters: { json: TEXT },
  returns: arrayType(STRING),
  nullable: true,
  prepare: (site) => (text: string) => {
    const json = read(text, site);
    return json instanceof JsonObject ? json.keys.map(jsonToText) : null;
  },
});

function memberAsText({ keys, values }: JsonObject, wanted: Value): string | null {
  const member = values.findLast((value, i) => keys[i] === wanted && value !== null);
  return member === undefined ? null : jsonToText(member);
}

export const jsonTuple = defineFunction({
  name: 'json_tuple',
  summary: 'One row with the values of some keys of a JSON object, as text, in columns `c0`, `c1` and so on.',
  examples: [[`json_tuple('{"id": 7, "name": "Ada"}', 'name')`, 'Ada']],
  generator: 'inner',
  parameters: { json: TYPED_TEXT, keys: repeated(TYPED_TEXT) },
  returns: ({ types }) => arrayType(structType(types.slice(1).map((type, i) => ({ name: `c${i}`, type })))),
  nulls: 'accepted',
  prepare:
    (site) =>
    (text: string | null, ...keys: Value[]) => {
      const json = text && read(text, site);
      return [keys.map((key) => (json instanceof JsonObject ? memberAsText(json, key) : null))];
    },
});
