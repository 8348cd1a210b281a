import { mkdirSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { from, sql } from '../../../src/index.js';
import { openTable, write } from '../../../src/node.js';
import { scratch } from '../../support/scratch.js';

/** A part for each SELECT list. An empty one is a file of no bytes. */
async function folderOf(format, ...parts) {
  const path = scratch();
  mkdirSync(path('t'));
  for (const [i, part] of parts.entries()) {
    if (part) await write(sql(`SELECT ${part}`), path(`t/${i}.${format}`));
    else writeFileSync(path(`t/${i}.${format}`), '');
  }
  return path('t');
}

const rowsOf = async (path, options) => from(await openTable(path, options)).collect();
const asSpark = (schema, spark = {}) => ({ format: 'parquet', schema, spark });

describe.each(['parquet', 'arrow'])('a folder of %s opens', (format) => {
  test.each([
    [
      'a struct gains and reorders fields',
      ["named_struct('a', 1, 'b', 2) x", "named_struct('c', 5, 'B', 3, 'a', 4) x", 'CAST(NULL AS STRUCT<z: INT>) x'],
      [{ a: 1, b: 2, c: null, z: null }, { a: 4, b: 3, c: 5, z: null }, null],
    ],
    [
      'so does one in an array',
      ["array(named_struct('a', 'p'), NULL) x", "array(named_struct('b', 2)) x"],
      [[{ a: 'p', b: null }, null], [{ a: null, b: 2 }]],
    ],
    ['a name changes case', ['1 x', '2 X'], [1, 2]],
    ['a part has only NULLs, of no type', ['NULL x', "'a' x", 'NULL x'], [null, 'a', null]],
    ['or of another type', ['double(NULL) x', "'a' x", 'int(NULL) x'], [null, 'a', null]],
    ['or only empty arrays', ['array() x', 'array(1) x'], [[], [1]]],
    ['a file is empty', ['', '1 x', '', "'a' x WHERE false"], [1]],
    ['a number widens', ['1 x', '5000000000 x'], [1n, 5000000000n]],
  ])('when %s', async (_, parts, values) => {
    expect(await rowsOf(await folderOf(format, ...parts))).toEqual(values.map((x) => ({ x })));
  });

  test('but a column whose types conflict cannot be read', async () => {
    const frame = from(await openTable(await folderOf(format, '1 id, 1 x', "2 id, 'a' x")));
    expect(frame.select('id').collect()).toEqual([{ id: 1 }, { id: 2 }]);
    expect(() => frame.collect()).toThrow(/CANNOT_MERGE_SCHEMAS.*`x` is string.*int/);
  });
});

// The answers, and which types fail, are Spark's.
test.each([
  ['-5Y', 'BIGINT', '-5'],
  ['-5Y', 'DECIMAL(10, 0)', '-5'],
  ['-5Y', 'DECIMAL(3, 0)'],
  ['70000', 'DOUBLE', '70000.0'],
  ['70000', 'FLOAT'],
  ['70000', 'DECIMAL(12, 2)', '70000.00'],
  ['70000', 'DECIMAL(11, 2)'],
  ['70000', 'DATE', '2161-08-27'],
  ['70000', 'STRING'],
  ['5000000000', 'DECIMAL(22, 2)', '5000000000.00'],
  ['5000000000', 'DECIMAL(19, 0)'],
  ['5000000000', 'INT'],
  ['1.1F', 'DOUBLE', '1.100000023841858'],
  ['123.45', 'DECIMAL(30, 10)', '123.4500000000'],
  ['123.45', 'DECIMAL(5, 3)'],
  ["X'61'", 'STRING', 'a'],
  ["DATE'2020-01-02'", 'TIMESTAMP_NTZ', '2020-01-02 00:00:00'],
  ["DATE'2020-01-02'", 'TIMESTAMP'],
])("Spark's reader takes %s as %s: %s", async (value, type, text) => {
  const table = await openTable(await folderOf('parquet', `${value} AS x`), asSpark(`extra INT, X ${type}`));
  const read = () => from(table).selectExpr('extra', 'string(X) AS text').collect();
  if (text) expect(read()).toEqual([{ extra: null, text }]);
  else expect(read).toThrow(/`X`.*cannot be read as/);
});

test("Spark's reader takes its schema from the first file that is not empty, unless it merges them", async () => {
  const path = await folderOf('parquet', '', "named_struct('a', 1) s", "named_struct('b', 2, 'A', 3) s");
  expect(await rowsOf(path, asSpark())).toEqual([{ s: { a: 1 } }, { s: { a: 3 } }]);
  expect((await rowsOf(path, asSpark(undefined, { mergeSchema: 'true' })))[1]).toEqual({ s: { a: 3, b: 2 } });
});
