import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { sql } from '../../../src/index.js';
import { openTable, write } from '../../../src/node.js';
import { scratch } from '../../support/scratch.js';

const foldersIn = (path) =>
  readdirSync(path, { recursive: true })
    .filter((name) => name.includes('part-'))
    .map(dirname)
    .sort();

test('folders have the names that Spark gives them', async () => {
  const path = scratch()('out');
  const row = sql(`SELECT 1 x, 1.50 a, 1e10 b, timestamp'2020-01-02 03:04:05.120' c, true d, date'2020-01-01' e,
    cast('a b' AS binary) f, '' g, ' é\u007f+' h, timestamp_ntz'2020-01-02 03:04:00' i, interval 1 day j, -0.0d k`);
  await write(row, path, { format: 'csv', partitionBy: [...'abcdefghijk'] });
  expect(foldersIn(path)).toEqual([
    'a=1.50/b=1.0E10/c=2020-01-02 03%3A04%3A05.12/d=true/e=2020-01-01/f=a b/g=__HIVE_DEFAULT_PARTITION__/h= é%7F+/' +
      'i=2020-01-02 03%3A04%3A00/j=INTERVAL %271%27 DAY/k=-0.0',
  ]);
  expect(readFileSync(`${path}/${foldersIn(path)[0]}/part-00000.csv`, 'utf8')).toBe('x\n1\n');
});

test.each(['csv', 'jsonl', 'parquet', 'arrow'])('%s: rows keep their order when they spill', async (format) => {
  const path = scratch()('out');
  const query = `SELECT int(id) AS id, concat('v', id) AS v, int(id % 3) AS a, elt(int(id % 4) + 1, 'x', 'y/z', NULL, '') AS b
    FROM range(0, 20000, 1, 2)`;
  expect(await write(sql(query, { limits: { memory: 1 << 16 } }), path, { format, partitionBy: ['a', 'B'] })).toBe(
    20000,
  );
  expect(foldersIn(path)).toHaveLength(9);
  const t = await openTable(path);
  for (const where of ["a = 1 AND b = 'y/z'", 'a = 2 AND b IS NULL']) {
    const expected = sql(
      `SELECT int(id) AS id, v FROM (SELECT id, v, a, nullif(b, '') AS b FROM (${query})) WHERE ${where}`,
    );
    expect(sql(`SELECT int(id) AS id, v FROM t WHERE ${where}`, { tables: { t } }).collect()).toEqual(
      expected.collect(),
    );
  }
});

test('a failure leaves the old output whole, and nothing beside it', async () => {
  const path = scratch();
  const options = { format: 'csv', partitionBy: ['k'], overwrite: true };
  await write(sql('SELECT 1 AS n, 7 AS k'), path('out'), options);
  const failing = sql('SELECT 1 / (id - 9000) AS n, id % 2 AS k FROM range(10000)');
  await expect(write(failing, path('out'), options)).rejects.toThrow('DIVIDE_BY_ZERO');
  expect([readdirSync(path()), foldersIn(path('out'))]).toEqual([['out'], ['k=7']]);
  await write(sql('SELECT 1 AS n, 8 AS k'), path('out'), options);
  expect(foldersIn(path('out'))).toEqual(['k=8']);
});

test.each([
  [['x', 'y', 'z'], 'INVALID_PARTITION_COLUMN_DATA_TYPE'],
  [['x', 'X'], 'COLUMN_ALREADY_EXISTS'],
  [['w'], 'UNRESOLVED_COLUMN'],
])('partitioning by %j is %s', async (partitionBy, condition) => {
  const path = scratch()('out');
  const frame = sql('SELECT 1 x, 2 y, array(1) z');
  await expect(write(frame, path, { format: 'csv', partitionBy })).rejects.toThrow(condition);
  expect(existsSync(path)).toBe(false);
});

test('a signal stops the writing of the folders, and leaves nothing', async () => {
  const path = scratch();
  const controller = new AbortController();
  const options = { format: 'csv', partitionBy: ['k'], signal: controller.signal };
  const writing = write(sql('SELECT id, id AS k FROM range(5000)'), path('out'), options);
  while (!readdirSync(path(), { recursive: true }).some((name) => name.includes('k=2'))) await setImmediate();
  controller.abort(new Error('stopped'));
  await expect(writing).rejects.toThrow('stopped');
  expect(readdirSync(path())).toEqual([]);
});
