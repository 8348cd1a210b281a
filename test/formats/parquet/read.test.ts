import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HybridDecoder } from '../../../src/formats/parquet/encodings.js';
import { ByteStream } from '../../../src/formats/read/stream.js';
import { tableOfBytes } from '../../../src/formats/read/table.js';
import { from, sql } from '../../../src/index.js';
import { openTable, write } from '../../../src/node.js';
import { valuesOf } from '../../../src/runtime/vectors/convert.js';
import { select } from '../../../src/runtime/vectors/lazy.js';
import { scratch } from '../../support/scratch.js';

const odd = (name) => openTable(join(import.meta.dirname, '../../fixtures/odd', name));

async function written(query) {
  const path = scratch()('t.parquet');
  await write(sql(query), path);
  return path;
}

test('the RLE/bit-packing hybrid at every width, wherever batches and chunks end', () => {
  const varint = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)]);
  const bytesOf = (value, length) => Array.from({ length }, (_, i) => Number((value >> BigInt(8 * i)) & 255n));
  const runs = fc.array(fc.tuple(fc.boolean(), fc.integer({ min: 1, max: 20 }), fc.nat()), { minLength: 1 });
  const property = fc.property(fc.nat(31), runs, fc.integer({ min: 1, max: 90 }), (width, list, step) => {
    const [bytes, values] = [[], []];
    for (const [isPacked, length, seed] of list) {
      const valueAt = (i) => (Math.imul(seed + i, 0x9e3779b1) >>> 0) % 2 ** width;
      const run = Array.from({ length: isPacked ? 8 * length : length }, (_, i) => valueAt(isPacked ? i : 0));
      const packed = run.reduceRight((bits, value) => (bits << BigInt(width)) | BigInt(value), 0n);
      const body = isPacked ? bytesOf(packed, length * width) : bytesOf(BigInt(run[0]), Math.ceil(width / 8));
      bytes.push(...varint(2 * length + isPacked), ...body);
      values.push(...run);
    }
    const decoder = new HybridDecoder(new ByteStream(bytes.map((byte) => Uint8Array.of(byte))), width, 2 ** width - 1);
    const decoded = new Int32Array(values.length);
    for (let at = 0; at < decoded.length; at += step) decoder.fill(decoded.subarray(at, at + step));
    expect([...decoded]).toEqual(values);
    expect(() => decoder.fill(new Int32Array(1))).toThrow(/fewer values/);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a column gives the right rows when some batches are skipped and others are selected from', async () => {
  const query = `SELECT id, nullif(id % 50, 7) AS few, nullif(int(id), int(id) div 3 * 3) AS many, string(nullif(id % 9, 0)) AS word,
    CAST(id % 999 - 500 AS DECIMAL(5, 1)) AS price, CAST(-id AS DECIMAL(30, 2)) AS wide, array(id, NULL) AS list FROM range(70000)`;
  const [table, expected] = [await openTable(await written(query)), sql(query).collect()];
  const asPlain = { price: (text) => BigInt(Math.round(10 * text)), wide: (text) => BigInt(Math.round(100 * text)) };
  for (const [position, { name, type }] of table.schema.entries()) {
    let [start, batch] = [0, position];
    for (const { length, columns } of table.read(0, [position])) {
      for (const step of [[], [1000, 3], []][batch++ % 3]) {
        const rows = Int32Array.from({ length: Math.ceil(length / step) }, (_, i) => i * step);
        const found = valuesOf(select(columns[0], type, rows, rows.length), type, rows.length);
        const wanted = Array.from(rows, (row) => expected[start + row][name]).map(asPlain[name] ?? ((value) => value));
        expect(found.map(String)).toEqual(wanted.map(String));
      }
      start += length;
    }
    expect(start).toBe(70000);
  }
});

test('text keeps its dictionary, and a column that nothing touches is not read', async () => {
  const bytes = readFileSync(await written('SELECT id, string(id % 3) AS word FROM range(100)'));
  const table = await tableOfBytes('t.parquet', bytes.fill(255, 4, 12));
  const [{ columns }] = table.read(0, [0, 1]);
  expect(columns[1].dictionary.boxed().slice(0, 3)).toEqual(['0', '1', '2']);
  expect(() => columns[0].values).toThrow(/FAILED_READ_FILE.*t\.parquet.*damaged/);
});

test('statistics come from the footer', async () => {
  const table = await openTable(
    await written('SELECT id - 5 AS n, string(nullif(id % 4, 0)) AS word FROM range(1000)'),
  );
  expect(table.statistics()).toMatchObject({
    rows: 1000,
    columns: [
      { min: -5n, max: 994n, nulls: 0 },
      { min: '1', max: '3', nulls: 250 },
    ],
  });
  const spark = await openTable(join(import.meta.dirname, '../../fixtures/skipping/spark.parquet'));
  expect(spark.statistics().rows).toBe(480);
});

test('a query that reads a collated column has a caveat', async () => {
  const frame = from(await odd('collated.parquet'));
  expect(frame.where("c = 'A'").select('p').caveats).toEqual([expect.stringMatching(/`c`.*UTF8_LCASE/)]);
  expect(frame.select('arr').caveats).toEqual([expect.stringMatching(/`arr`.*UNICODE_CI/)]);
  expect(frame.select('st').caveats).toEqual([expect.stringMatching(/`st`.*UTF8_LCASE/)]);
  expect(frame.select('p').caveats).toEqual([]);
});

test('valid files with an unsupported feature are refused by its name', async () => {
  await expect(odd('encrypted.parquet')).rejects.toThrow(/UNSUPPORTED_FEATURE.*encrypted/);
  await expect(odd('version-1.feather')).rejects.toThrow(/UNSUPPORTED_FEATURE.*Feather V1/);
  for (const [file, refusal] of [
    ['encrypted-column.parquet', /`secret`.*encrypted/],
    ['int128.arrow', /`big`.*int128/],
  ]) {
    const frame = from(await odd(file));
    expect(frame.select('id').collect()).toEqual([{ id: 1n }, { id: 2n }]);
    expect(() => frame.collect()).toThrow(refusal);
  }
});

test('a variant may hold a UUID, shredded or not', async () => {
  const jsonOf = (table) => from(table).selectExpr('to_json(v) AS json').collect()[0].json;
  expect(jsonOf(await odd('uuid-variant.parquet'))).toBe('"123e4567-e89b-12d3-a456-426614174000"');
  // 0x41 starts a string of 16 bytes, and 0x50 a UUID.
  const text = readFileSync(await written(`SELECT parse_json('"0123456789abcdef"') AS v`), 'latin1');
  const bytes = Buffer.from(text.replaceAll('\x410123', '\x500123'), 'latin1');
  expect(jsonOf(await tableOfBytes('t.parquet', bytes))).toBe('"30313233-3435-3637-3839-616263646566"');
});
