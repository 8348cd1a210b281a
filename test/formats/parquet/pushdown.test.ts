import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sql } from '../../../src/index.js';
import { openTable } from '../../../src/node.js';

const FOLDER = join(import.meta.dirname, '../../fixtures/skipping');
const ANSWERS = readFileSync(join(FOLDER, 'answers.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(Object.keys(ANSWERS[0].sums))(
  'the rows of %s that take a draw are those that Spark reads',
  async (name) => {
    const options = { cores: 1, tables: { t: await openTable(join(FOLDER, name)) } };
    const sumOf = (where) =>
      sql(`SELECT hash(id, list) AS h FROM t WHERE rand(7) < 0.5 AND ${where}`, options)
        .collect()
        .reduce((sum, { h }) => sum + h, 0);
    expect(ANSWERS.filter(({ where, sums }) => sumOf(where) !== sums[name]).map(({ where }) => where)).toEqual([]);
  },
  60_000,
);

test('without a session, no row that passes is skipped', async () => {
  const tables = { t: await openTable(join(FOLDER, 'pyarrow.parquet')) };
  // The statistics leave out this row's NaN, which is greater than any number.
  expect(sql('SELECT id FROM t WHERE real > 100', { tables }).collect()).toEqual([{ id: 130n }]);
});

test('each row group is in one piece, however a file is cut', async () => {
  const tables = { t: await openTable(join(FOLDER, 'spark.parquet')) };
  for (const bytes of [700, 4000, 9000]) {
    const conf = { 'spark.sql.files.maxPartitionBytes': bytes };
    const ids = sql('SELECT CAST(id AS INT) AS id FROM t ORDER BY id', { tables, cores: 4, conf }).collect();
    expect(ids).toEqual(Array.from({ length: 480 }, (_, id) => ({ id })));
  }
});
