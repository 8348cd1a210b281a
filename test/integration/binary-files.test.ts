import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { wrongColumns } from '../support/binary-files.js';
import { scratch } from '../support/scratch.js';

const PYTHON = process.env.PYSPARK_PYTHON ?? '.venv/bin/python';

test('Parquet and Arrow from pyarrow, Polars and DuckDB hold the values that were written', async () => {
  const folder = scratch()();
  execFileSync(PYTHON, ['test/fixtures/write_binary.py', folder, '9000', process.env.SEED ?? '1']);
  expect(await wrongColumns(folder)).toEqual([]);
});
