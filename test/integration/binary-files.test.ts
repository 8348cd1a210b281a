import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { openTable } from '../../src/node.js';
import { valuesOf } from '../../src/runtime/vectors/convert.js';
import { scratch } from '../support/scratch.js';

const PYTHON = process.env.PYSPARK_PYTHON ?? '.venv/bin/python';

/** As `write_binary.py` spells a value. */
function spelt(value) {
  if (typeof value === 'bigint' || Number.isInteger(value)) return String(value);
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (Array.isArray(value)) return value.map(spelt);
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, spelt(part)]));
}

test('Parquet and Arrow from pyarrow, Polars and DuckDB hold the values that were written', async () => {
  const path = scratch();
  execFileSync(PYTHON, ['test/integration/write_binary.py', path(), '9000', process.env.SEED ?? '1']);
  const [values, files] = ['values.json', 'files.json'].map((name) => JSON.parse(readFileSync(path(name), 'utf8')));
  const wrong = [];
  for (const [file, names] of Object.entries(files)) {
    const table = await openTable(path(file));
    for (const name of names) {
      const position = table.schema.findIndex((field) => field.name === name);
      const { type } = table.schema[position];
      const found = [];
      for (const { length, columns } of table.read(0, [position])) found.push(...valuesOf(columns[0], type, length));
      if (!isDeepStrictEqual(spelt(found), values[name])) wrong.push(`${file}: ${name}`);
    }
  }
  expect(wrong).toEqual([]);
});
