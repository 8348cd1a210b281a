import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { sql } from '../../src/index.js';
import { write } from '../../src/node.js';
import { everyType } from '../support/every-type.js';
import { scratch } from '../support/scratch.js';

const PYTHON = process.env.PYSPARK_PYTHON ?? '.venv/bin/python';
const FLAT = 'id flag tiny maybe big single noise odd price wide token day instant wall'.split(' ');

test('Spark, DuckDB and pyarrow read our files with the types and values of Spark’s own', async () => {
  const path = scratch();
  // Enough rows to a partition that the tokens outgrow a dictionary.
  const query = everyType(10_000, 2);
  const frame = sql(query);
  for (const name of ['file.parquet', 'parts.parquet/', 'file.arrow', 'file.arrows']) await write(frame, path(name));
  for (const name of ['flat.csv.gz', 'flat.jsonl']) await write(frame.select(...FLAT), path(name));

  const printed = execFileSync(PYTHON, ['test/integration/read_back.py', path(), query, FLAT.join()], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const readings = Object.entries<[object, object]>(JSON.parse(printed));
  expect(readings).toHaveLength(8);
  for (const [reading, [found, expected]] of readings) expect.soft(found, reading).toEqual(expected);
});
