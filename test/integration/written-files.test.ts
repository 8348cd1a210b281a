import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { sql } from '../../src/index.js';
import { write } from '../../src/node.js';
import { everyType, VARIANTS } from '../support/every-type.js';
import { scratch } from '../support/scratch.js';

const PYTHON = process.env.PYSPARK_PYTHON ?? '.venv/bin/python';
const FLAT = 'id flag tiny maybe big single noise odd price wide token day instant wall'.split(' ');

test('Spark, DuckDB, pyarrow and Polars read our files with the types and values of Spark’s own', async () => {
  const path = scratch();
  const query = everyType(10_000, 2);
  const frame = sql(query);
  for (const name of ['file.parquet', 'parts.parquet/', 'file.arrow', 'file.arrows']) await write(frame, path(name));
  for (const name of ['flat.csv.gz', 'flat.jsonl', 'flat.arrow']) await write(frame.select(...FLAT), path(name));
  await write(sql(VARIANTS), path('variants.parquet'));

  const printed = execFileSync(PYTHON, ['test/integration/read_back.py', path(), query, FLAT.join(), VARIANTS], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const readings = Object.entries<[object, object]>(JSON.parse(printed));
  expect(readings).toHaveLength(11);
  for (const [reading, [found, expected]] of readings) expect.soft(found, reading).toEqual(expected);
});
