import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { sql } from '../../src/index.js';
import { openTable, write } from '../../src/node.js';

const folder = mkdtempSync(join(tmpdir(), 'mini-tungsten-'));
afterAll(() => rmSync(folder, { recursive: true }));

const source =
  sql(`SELECT int(id) AS id, if(id % 3 = 0, NULL, int(id % 7)) AS x, if(id % 4 = 0, NULL, concat('s', id % 2)) AS s
  FROM range(40)`);
const tables = [];
for (const name of ['t.csv', 't.parquet']) {
  await write(source, join(folder, name));
  tables.push(await openTable(join(folder, name)));
}

const idsOf = (query, t) =>
  sql(query, { tables: { t } })
    .collect()
    .map(({ id }) => id)
    .join(' ');

// The ids that Spark 4.3 gives for the same rows as CSV, and as Parquet.
test.each([
  [
    'SELECT id FROM t WHERE x IS NOT NULL AND rand(1) < 0.5',
    '4 5 10 11 13 17 19 28 31 32 34 35 37',
    '2 7 8 11 20 22 23 26 28 37 38',
  ],
  ['SELECT id FROM t WHERE rand(1) < x / 7', '4 5 10 11 13 17 19 20 31 32 34 37', '4 5 10 11 13 17 19 20 31 32 34 37'],
  [
    'SELECT id FROM (SELECT id, x / 7 AS y FROM t) WHERE rand(1) < 0.8 AND rand(2) < y',
    '4 5 10 11 13 16 19 25 31 34',
    '5 10 11 19 20 23 25 26 31 34 37',
  ],
  ['SELECT id FROM t WHERE rand(1) < 0.5 AND x > 2', '10 11 19 20 25 32 34', '11 20 26 38'],
  ['SELECT id FROM t WHERE rand(1) < 0.5 AND x % 2 = 0', '4 11 13 28 32 34 35 37', '2 7 11 20 23 28 37'],
  ["SELECT id FROM t WHERE x IS NOT NULL AND rand(1) < 0.5 AND s LIKE '%1'", '7 11 19 23 25 35 37', '7 11 23 37'],
  ['SELECT id FROM t WHERE rand(1) < 0.5 AND x > 2.5', '10 11 19 20 25 32 34', '11 20 26 38'],
  [
    "SELECT id FROM t WHERE rand(1) < 0.5 AND s LIKE 's_'",
    '3 5 9 10 11 15 17 25 27 29 30 31 33 35 38',
    '2 3 6 7 11 18 21 22 23 26 30 37 38',
  ],
  [
    'SELECT id FROM t WHERE (rand(1) < 0.5 OR x > 5) AND x > 0',
    '4 5 11 13 16 20 22 32 34 37 38',
    '4 5 10 11 13 17 19 20 31 32 34 37',
  ],
  [
    'select id from (select * from t where id > 3) where rand(1) < 0.5 AND x % 2 = 0',
    '11 13 20 23 25 34 35',
    '11 13 20 23 25 34 35',
  ],
  [
    'select id from (select id, x+1 as y from t) where y is not null and rand(1) < 0.5',
    '4 5 10 11 13 17 19 28 31 32 34 35 37',
    '4 5 10 11 13 17 19 28 31 32 34 35 37',
  ],
])('a WHERE that draws runs its tests in the order that Spark has for the format: %s', (query, ...expected) => {
  expect(tables.map((t) => idsOf(query, t))).toEqual(expected);
});

// Some rows hold a NULL and others lack the key, which Spark's parser tells apart.
const records = Array.from({ length: 40 }, (_, id) => ({
  id,
  x: id % 3 ? id % 7 : id % 2 ? null : undefined,
  s: id % 4 ? 's' : undefined,
}));
writeFileSync(join(folder, 't.jsonl'), records.map((record) => `${JSON.stringify(record)}\n`).join(''));
writeFileSync(join(folder, 't.json'), JSON.stringify(records));
const jsonTables = [await openTable(join(folder, 't.jsonl')), await openTable(join(folder, 't.json'))];

// The ids that Spark 4.3 gives for JSON Lines, and for one array.
test.each([
  ['rand(1) < 0.5 AND x > 2', '5 13 17 20 34 38', '11 20 26 38'],
  ['x IS NOT NULL AND rand(1) < 0.5', '2 4 7 8 10 13 14 22 25 26 28 29 31 34', '2 7 8 11 20 22 23 26 28 37 38'],
  ['rand(1) < 0.5 AND x <=> 2', '23', '2 23 37'],
  ['rand(1) < 0.5 AND (x > 4 OR s IS NULL)', '5 13 16 24 26', '8 12 20 24 26 28 36'],
])('over JSON, a row that the parser drops takes no draw: %s', (condition, ...expected) => {
  expect(jsonTables.map((t) => idsOf(`SELECT id FROM t WHERE ${condition}`, t))).toEqual(expected);
});

test('a draw beside hundreds of equal columns is refused', () => {
  const names = Array.from({ length: 300 }, (_, i) => `c${i}`);
  const columns = names.map((name, i) => `int(rand(${i}) * 2) AS ${name}`).join(', ');
  const equalities = names
    .slice(1)
    .map((name) => `c0 = ${name}`)
    .join(' AND ');
  expect(() =>
    sql(`SELECT c0 FROM (SELECT ${columns} FROM range(3)) WHERE rand(1) < 0.5 AND ${equalities}`).collect(),
  ).toThrow(/too many column equalities/);
});
