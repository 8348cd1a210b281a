/** The vector forms of the text, JSON, math and datetime functions, against their scalar bodies. */
import { afterEach, describe, expect, test, vi } from 'vitest';
import { sql } from '../../src/index.js';
import { DECLINED, Kernels } from '../../src/runtime/wasm/kernels.js';

let seed = 0;
const pick = (...options) => `element_at(array(${options}), uniform(1, ${options.length + 1}, ${++seed}))`;
const textOf = (pieces) => `concat(${Array.from({ length: 4 }, () => pick(...pieces))})`;
const WORDS = ['Zoë', 'ßØ', 'жУ', '東京', '😀', 'Ǆİ', 'ệ', ' ', '-', '7', '', 'a', 'a long run of ASCII'].map(
  (word) => `'${word}'`,
);
const ODD = [
  "'ΟΣ'",
  "'ΐ'",
  "'\\u2028'",
  "'\\n'",
  "'\\u001b'",
  `'"'`,
  "'\\u0000'",
  "'%'",
  "'%C3'",
  "'%a9+'",
  "string(X'E282')",
];
const DOCUMENTS = [
  '{"a": {"b": [1, 2.50, "é"]}, "n": 7}',
  '{"n": 12345678901234567890, "a": {"b": oops}}',
  '{"a": {"b": ["\\\\\\\\u00e9"], "b": 1}}',
  '[{"n": 1}, 2]',
  'null',
  '',
];
const ROWS = `SELECT ${textOf(WORDS)} AS name, ${textOf([...WORDS, ...ODD])} AS odd, uniform(-3, 24, 1) AS k,
  ${pick('NULL', ...DOCUMENTS.map((text) => `'${text}'`))} AS doc, xxhash64(id) >> uniform(0, 64, 2) AS big,
  ${pick('randn(3) * pow(10, uniform(-10, 17, 4))', 'randn(5)', 'randn(6) * 9', 'id - 2D', 'id * pi() / 4', '-0D')} AS x,
  timestamp_micros(uniform(-4000000000000000L, 4000000000000000L, 7)) AS t FROM range(700)`;

const run = (call, backend) =>
  sql(`SELECT ${call} AS value FROM (${ROWS})`, { backend, ansi: false, timeZone: 'America/New_York' }).collect();
const expectSame = (call) => expect(run(call, 'codegen')).toEqual(run(call, 'interpreter'));

const TEXT_CALLS = [
  ...['upper', 'lower', 'initcap', 'reverse', 'mask'].map((name) => `${name}(#)`),
  "mask(#, '•', NULL)",
  "translate(#, 'ëa東', 'eä')",
  'right(#, k)',
  'lpad(#, k)',
  "trim(BOTH 'Zoëß😀 ' FROM #)",
  "overlay(#, 'é😀', abs(k) + 1, k % 5)",
  "find_in_set(left(#, 1), concat('a,,Z,東,', #))",
  "regexp_extract_all(#, '(\\\\pL)?\\\\W')",
  "regexp_substr(#, '[ж東]\\\\S')",
  "regexp_instr(#, '[a7]')",
  "rpad(#, k, '→é.')",
  "split_part(#, 'ë', if(k = 0, 1, k % 2 * 3 - 1))",
  "substring_index(#, 'un', if(k > 9, 1, -2))",
  "format_string('%9s|%-7s|', #, #)",
  "regexp_replace(#, '[ -]|\\\\p{Lu}+', 'é$0')",
  "regexp_extract(#, '(.{2,})[^a]\\\\W$')",
  "split(#, '(?iu)[ЖË]')",
  'to_json(struct(map(#, #), map(k, array(k)), # AS s))',
];

afterEach(() => vi.restoreAllMocks());

describe.each(TEXT_CALLS)('%s', (call) => {
  test('declines no row for being non-ASCII', () => {
    const spy = vi.spyOn(Kernels.prototype, 'call');
    expectSame(call.replaceAll('#', 'name'));
    expect(spy.mock.results.at(-1).value.nulls?.includes(DECLINED) ?? false).toBe(false);
  });

  test('handles control characters and invalid UTF-8', () => expectSame(call.replaceAll('#', 'odd')));
});

test.each([
  ...['tan', 'cot', 'sec', 'csc', 'log1p'].map((name) => `${name}(x)`),
  'width_bucket(x, 9, -2.5, 7)',
  "date_format(t, 'EEEE, MMMM d y, Q h a')",
  "t + INTERVAL '1-2' YEAR TO MONTH",
  "months_between(t, TIMESTAMP'2021-02-28 05:00:00')",
  'struct(soundex(odd), url_encode(odd), try_url_decode(odd), conv(string(big), 10, -36), conv(hex(big), 16, 7))',
  "split_part(translate(odd, 'ë ', 'aa'), 'aa', if(k > 9, 2, -1))",
  "struct(get_json_object(doc, '$.a.b[*]'), json_array_length(doc), json_object_keys(doc))",
  'struct(string(try_parse_json(doc)), unhex(substring(hex(odd), k)), unhex(name))',
  "struct(try_variant_get(try_parse_json(doc), '$.n', 'int'), try_cast(try_parse_json(doc) AS STRUCT<n: DECIMAL(30, 1)>))",
  'CAST(CAST(binary(odd) AS VARIANT) AS BINARY)',
  "from_json(doc, 'n BIGINT, a STRUCT<b: ARRAY<STRING>>')",
  "string(parse_json(if(doc RLIKE 'oops|u00' OR doc = '', NULL, doc)):a.b[2])",
])('%s', expectSame);
