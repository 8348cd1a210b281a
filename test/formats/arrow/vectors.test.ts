import * as arrow from 'apache-arrow';
import { expect, test } from 'vitest';
import { fromArrow, toArrow } from '../../../src/arrow.js';
import { from, sql } from '../../../src/index.js';
import { DEFAULT_SETTINGS } from '../../../src/runtime/settings.js';
import { toTable } from '../../../src/values/table.js';

const COLUMNS = [
  'id % 2 = 0',
  'CAST(id % 100 AS TINYINT)',
  'id',
  'CAST(id AS FLOAT)',
  "concat('é', id)",
  "X'00ff'",
  'CAST(-id AS DECIMAL(10,2))',
  'CAST(-id AS DECIMAL(38,20))',
  "DATE'1969-01-31'",
  "TIMESTAMP'2024-01-31 01:02:03.456789'",
  "TIMESTAMP_NTZ'2024-01-31 01:02:03'",
  "INTERVAL '1-2' YEAR TO MONTH",
  "INTERVAL '1 02:03:04' DAY TO SECOND",
  'make_interval(0, -1, 0, -2, 3)',
  'array(id, NULL)',
  "map(id, array('a'))",
  "named_struct('a', id, 'b', array(true))",
  'NULL',
];

test('every type survives the way out and in, through bytes and in slices', () => {
  const frame = sql(`SELECT ${COLUMNS.map((text, i) => `if(id % 7 = 3, NULL, ${text}) AS c${i}`)} FROM range(5000)`);
  const rows = frame.collect();
  const table = arrow.tableFromIPC(arrow.tableToIPC(toArrow(frame)));
  expect(fromArrow(table).schema.map(({ type }) => String(type))).toEqual(frame.schema.map(({ type }) => String(type)));
  expect(fromArrow(table, { partitions: 3 }).collect()).toEqual(rows);
  expect(fromArrow(table.slice(3, 21)).collect()).toEqual(rows.slice(3, 21));
});

test('Arrow reads what it is given', () => {
  const table = toArrow(sql("SELECT id, if(id = 0, NULL, 'é') AS text, id = 1 AS flag FROM range(2)"));
  expect(table.toArray().map((row) => row.toJSON())).toEqual([
    { id: 0n, text: null, flag: false },
    { id: 1n, text: 'é', flag: true },
  ]);
});

test('a result with no rows, or with a name twice, keeps its types', () => {
  const typesOf = (text: string): string[] => toArrow(sql(text)).schema.fields.map(({ type }) => String(type));
  expect(typesOf('SELECT id FROM range(0)')).toEqual(['Int64']);
  expect(typesOf("SELECT 1 AS a, 'x' AS a")).toEqual(['Int32', 'Utf8']);
});

test('a table goes straight into `tables`, dictionaries and unsigned integers included', () => {
  const people = arrow.tableFromArrays({ city: ['Oslo', null, 'Oslo'], n: Uint32Array.of(1, 2, 2 ** 32 - 1) });
  expect(arrow.DataType.isDictionary(people.schema.fields[0].type)).toBe(true);
  expect(sql("SELECT n FROM people WHERE city = 'Oslo'", { tables: { people } }).collect()).toEqual([
    { n: 1n },
    { n: 4294967295n },
  ]);
});

test('numbers are not copied', () => {
  const x = Float64Array.of(1, 2);
  const table = toTable(arrow.makeTable({ x }), { partitions: 1, settings: DEFAULT_SETTINGS });
  const [batch] = table.read(0, [0]) as Iterable<{ columns: readonly { values: unknown }[] }>;
  expect((batch.columns[0].values as Float64Array).buffer).toBe(x.buffer);
});

test('a column that Spark has no type for fails only the queries that read it', () => {
  const table = new arrow.Table({
    a: arrow.vectorFromArray([1]),
    t: arrow.vectorFromArray([1], new arrow.TimeSecond()),
  });
  expect(from(table).select('a').collect()).toEqual([{ a: 1 }]);
  expect(() => from(table).collect()).toThrow(/UNSUPPORTED_ARROWTYPE.*`t`/);
});
