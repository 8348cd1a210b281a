import { expect, test } from 'vitest';
import { sql } from '../../src/index.js';
import { assertDataFrameEqual, Row, SparkSession } from '../../src/spark.js';

const spark = SparkSession.builder.create();
const one = (expression) => spark.sql(`SELECT ${expression} AS v`);
const sales = spark.sql(
  "SELECT * FROM VALUES ('Lyon', 3L, 9.50), ('Oslo', 1L, NULL), ('Oslo', 1L, NULL) t(city, n, total)",
);
const [lyon, oslo] = [
  { city: 'Lyon', n: 3, total: 9.5 },
  { city: 'Oslo', n: 1, total: null },
];

test('rows match in any order, as objects, arrays, Rows or a DataFrame, and duplicates count', () => {
  assertDataFrameEqual(sales, [oslo, Row(lyon), ['Oslo', 1n, null]]);
  assertDataFrameEqual([oslo, oslo, lyon], sales);
  assertDataFrameEqual(sales.collect(), [oslo, oslo, lyon]);
  assertDataFrameEqual(sales, sales.orderBy('n'));
  assertDataFrameEqual(sql('SELECT 1 AS a WHERE false'), []);
  expect(() => assertDataFrameEqual(sales, [lyon, lyon, oslo])).toThrow('1 missing, 1 unexpected, 2 matching');
  expect(() => assertDataFrameEqual(sales, [])).toThrow('0 missing, 3 unexpected');
  expect(() => assertDataFrameEqual(sales, [oslo, lyon, oslo], { checkRowOrder: true })).toThrow('+ actual row 2');
});

test.each([
  ['0.1D + 0.2D', 0.3, 0.3001],
  ['0.1F', 0.1, 0.11],
  ["double('NaN')", Number.NaN, null],
  ["double('Infinity')", Infinity, 1e308],
  ['1000000', 1000000, 1000001],
  ['9007199254740993L', 9007199254740993n, 9007199254740992],
  ['100000.01', 100000.01, 100000.02],
  ['1.50', '1.5', 1.504],
  ["'NULL'", 'NULL', null],
  ["'1'", '1', 1],
  ["DATE '2024-02-29'", '2024-02-29', '2024-03-01'],
  ["TIMESTAMP '2024-02-29 01:02:03'", new Date('2024-02-29T01:02:03Z'), '2024-02-29 01:02:04'],
  ["X'00ff'", Uint8Array.of(0, 255), Uint8Array.of(0)],
  ['array(1L, 2L)', [1, 2], [2, 1]],
  ["map('a', 1D / 3, 'b', 2D)", { b: 2, a: 0.333333 }, { a: 2, b: 0.333333 }],
  ["named_struct('x', 1L, 'y', NULL)", { x: 1 }, { x: 1, z: 2 }],
])('%s matches the plain value that it should, and no other', (expression, same, other) => {
  assertDataFrameEqual(one(expression), [{ v: same }]);
  expect(() => assertDataFrameEqual(one(expression), [{ v: other }])).toThrow('[DIFFERENT_ROWS]');
});

test('close numbers match even where they would sort differently', () => {
  const frame = spark.sql('SELECT * FROM VALUES (1.0000001D, 5D), (1D, 7D)');
  assertDataFrameEqual(frame, [
    [1, 5],
    [1.0000001, 7],
  ]);
  assertDataFrameEqual(one('1.50'), [[1.504]], { atol: 0.01 });
  expect(() => assertDataFrameEqual(one('0.1D + 0.2D'), [[0.3]], { rtol: 0, atol: 0 })).toThrow('[DIFFERENT_ROWS]');
});

test.each([
  ['SELECT 2 AS b, 1 AS a', { ignoreColumnOrder: true }],
  ['SELECT 1 AS x, 2 AS y', { ignoreColumnName: true }],
  ["SELECT 1L AS a, '2' AS b", { ignoreColumnType: true }],
])('the columns of %s differ, unless told %j', (text, options) => {
  const frame = spark.sql('SELECT 1 AS a, 2 AS b');
  expect(() => assertDataFrameEqual(frame, spark.sql(text))).toThrow('[DIFFERENT_SCHEMA]');
  assertDataFrameEqual(frame, spark.sql(text), options);
});

test('a misspelt or absent column, or a misspelt option, is never passed over', () => {
  for (const row of [{ V: 1 }, { v: 1, w: null }, {}, [1, 2]]) {
    expect(() => assertDataFrameEqual(one('1'), [row])).toThrow('[DIFFERENT_SCHEMA]');
  }
  expect(() => assertDataFrameEqual(one('1'), [[1]], { checkRowsOrder: true })).toThrow('Did you mean');
});

test('the message sets each wrong row beside the one most like it', () => {
  expect(() => assertDataFrameEqual(sales, [{ ...lyon, n: 4 }, oslo])).toThrow(
    [
      'The rows differ: 1 missing, 2 unexpected, 1 matching.',
      '           | city   | n | total',
      '           | "Oslo" | 1 | NULL',
      '- expected | "Lyon" | 4 | 9.50',
      '+ actual   | "Lyon" | 3 | 9.50',
      '           |        | ^ |',
      '+ actual   | "Oslo" | 1 | NULL',
    ].join('\n'),
  );
});
