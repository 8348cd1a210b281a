import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { treeOf } from '../../../src/formats/parquet/schema.js';
import { tableOfBytes } from '../../../src/formats/read/table.js';
import { from, SparkError, sql } from '../../../src/index.js';
import { openTable, write } from '../../../src/node.js';
import { typeName } from '../../../src/runtime/types.js';
import { columnOf, wrongColumns } from '../../support/binary-files.js';
import { everyType } from '../../support/every-type.js';
import { scratch } from '../../support/scratch.js';

const FIXTURES = join(import.meta.dirname, '../../fixtures');

test('files from pyarrow, Polars and DuckDB hold the values that were written', async () => {
  expect(await wrongColumns(join(FIXTURES, 'binary'))).toEqual([]);
});

test('a column that has no type here fails only the queries that read it', async () => {
  const frame = from(await openTable(join(FIXTURES, 'binary/pyarrow-plain.arrow')));
  expect(frame.select('id').collect()).toHaveLength(40);
  expect(() => frame.select('dense').collect()).toThrow(/UNSUPPORTED_ARROWTYPE.*`dense`.*union/);
});

test.each(['parquet', 'arrow'])('columns of one name are both read from %s', async (format) => {
  const path = scratch()(`t.${format}`);
  await write(sql("SELECT 1 AS twin_a, 2 AS twin_b2, 'x' AS twin_b"), path);
  const bytes = Buffer.from(readFileSync(path, 'latin1').replaceAll('twin_a', 'twin_b'), 'latin1');
  const table = await tableOfBytes(path, bytes);
  expect(from(table).collect()).toEqual([{ twin_b0: 1, twin_b2: 2, twin_b2_: 'x' }]);
  expect(table.notes[0]).toMatch(/`twin_b`.*`twin_b0`/);
});

test('long values come in short batches, even from a dictionary', async () => {
  const path = scratch()('t.parquet');
  await write(sql("SELECT repeat('x', 20000) AS text FROM range(1000)"), path);
  const sizes = Array.from((await openTable(path)).read(0, [0]), ({ columns, length }) => columns[0].offsets[length]);
  expect(sizes.reduce((a, b) => a + b)).toBe(20_000_000);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(2 ** 23);
});

test('a big-endian Arrow stream is refused', async () => {
  const bytes = Buffer.from(arrow.tableToIPC(arrow.makeTable({ x: Int32Array.of(1) })));
  const placeOf = (table, slot) => table - bytes.readInt32LE(table) + 4 + 2 * slot;
  const follow = (pointer) => pointer + bytes.readInt32LE(pointer);
  const message = follow(8);
  const schema = follow(message + bytes.readUInt16LE(placeOf(message, 2)));
  // The slot of the byte order is empty, so it is pointed at the count of the fields, which is 1.
  bytes.writeUInt16LE(follow(schema + bytes.readUInt16LE(placeOf(schema, 1))) - schema, placeOf(schema, 0));
  await expect(tableOfBytes('t.arrows', bytes)).rejects.toThrow(/big-endian/);
});

describe("older writers' lists and maps, by Parquet's rules for them", () => {
  const field =
    (repetition) =>
    (name, converted, ...children) => [
      { name, repetition, converted, childCount: children.length, type: children.length ? undefined : 'INT32' },
      ...children.flat(),
    ];
  const [required, optional, repeated] = ['REQUIRED', 'OPTIONAL', 'REPEATED'].map(field);
  const _ = undefined;

  test.each([
    ['array<int>', repeated('c')],
    ['array<struct<a:int>>', repeated('c', _, required('a'))],
    ['array<int>', optional('c', 'LIST', repeated('element'))],
    ['array<int>', optional('c', 'LIST', repeated('bag', _, optional('anything')))],
    ['array<struct<a:int,b:int>>', optional('c', 'LIST', repeated('element', _, required('a'), required('b')))],
    ['array<struct<a:int>>', optional('c', 'LIST', repeated('array', _, required('a')))],
    ['array<struct<a:int>>', optional('c', 'LIST', repeated('c_tuple', _, required('a')))],
    ['array<array<int>>', optional('c', 'LIST', repeated('array', 'LIST', repeated('array')))],
    ['map<int,int>', optional('c', 'MAP', repeated('map', 'MAP_KEY_VALUE', required('k'), required('v')))],
    ['map<int,int>', optional('c', 'MAP_KEY_VALUE', repeated('map', _, required('key'), optional('value')))],
    ['array<int>', optional('c', 'MAP', repeated('key_value', _, required('key')))],
    [undefined, optional('c', 'MAP', repeated('key_value', _, required('a'), required('b'), required('c')))],
    [undefined, optional('c', 'LIST', optional('element'))],
  ])('%#: %s', (type, elements) => {
    const [{ shape }] = treeOf({ elements: required('root', _, elements) }).columns;
    expect(shape && typeName(shape.type)).toBe(type);
  });
});

describe('a damaged file gives its rows or a SparkError', () => {
  /** A count that has become huge is the likeliest to take all memory. */
  const patches = fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 1 }),
    fc.constantFrom([255, 255, 255, 127], [255, 255, 255, 255, 7]),
  );

  async function mutate(name, original) {
    const places = fc.noBias(fc.nat(original.length - 5));
    for (const [at, patch] of fc.sample(fc.tuple(places, patches), {
      seed: Number(process.env.SEED ?? 1),
      numRuns: 40 * Number(process.env.EFFORT ?? 1),
    })) {
      const bytes = Uint8Array.from(original);
      bytes.set(patch, at);
      try {
        const table = await tableOfBytes(name, bytes);
        for (let position = table.schema.length - 1; position >= 0; position--)
          expect(columnOf(table, position).includes(undefined)).toBe(false);
      } catch (error) {
        if (!(error instanceof SparkError)) throw error;
        expect(error.condition).not.toMatch(/INTERNAL_ERROR|LIMIT_EXCEEDED/);
      }
    }
  }

  test.each(['t.parquet', 't.arrow', 't.arrows'])('our own %s', async (name) => {
    const path = scratch()(name);
    await write(sql(everyType(20, 1)), path);
    await mutate(name, readFileSync(path));
  });

  test.each(['pyarrow-small-deltas.parquet', 'pyarrow-plain.arrow', 'polars-lz4.arrow'])('%s', (name) =>
    mutate(name, readFileSync(join(FIXTURES, 'binary', name))),
  );
});
