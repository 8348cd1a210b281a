import { appendFileSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { tableOfBytes } from '../../../src/formats/read/table.js';
import { sql } from '../../../src/index.js';
import { openTable } from '../../../src/node.js';
import { scratch } from '../../support/scratch.js';

const rowsOf = (t, query = 'SELECT * FROM t') => sql(query, { tables: { t } }).collect().map(Object.values);

function folderOf(files) {
  const path = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  return path();
}

describe('compressed text', () => {
  const ROWS = [0, 1, 2].map((id) => [id, `n${id}`]);
  // As Spark writes those rows, and as it writes no rows. Spark writes no zstd text, so that is a frame of one raw block.
  const WRITTEN = {
    lz4: ['0000001400000016f00569642c730a302c6e300a312c6e310a322c6e320a', '00000000'],
    snappy: ['0000001400000016144c69642c730a302c6e300a312c6e310a322c6e320a', '00000000'],
    deflate: ['789ccb4cd129e632d0c933e032d4c933e432d2c933e2020034660489', '789c030000000001'],
    zst: ['28b52ffd2014a1000069642c730a302c6e300a312c6e310a322c6e320a', ''],
  };

  test.each(Object.keys(WRITTEN))(
    '.%s is read, beside plain and empty files, and refused if truncated',
    async (codec) => {
      const [full, empty] = WRITTEN[codec].map((hex) => Buffer.from(hex, 'hex'));
      const folder = folderOf({ [`a.csv.${codec}`]: full, [`b.csv.${codec}`]: empty, 'c.csv': 'id,s\n3,n3\n' });
      for (const options of [{}, { format: 'csv', spark: { header: true, inferSchema: true } }]) {
        expect(rowsOf(await openTable(folder, options))).toEqual([...ROWS, [3, 'n3']]);
      }
      await expect(tableOfBytes(`a.csv.${codec}`, full.subarray(0, -3))).rejects.toThrow('FAILED_READ_FILE');
    },
  );

  test.each([
    ['b.csv.bz2', '425a683917724538509000000000', /bzip2/],
    ['b.csv.xz', 'fd377a585a000004', /xz/],
    ['b.csv.lz4', '04224d186440a7', /LZ4 frame/],
    ['b.csv', WRITTEN.snappy[0], /not text/],
    ['b.parquet', '504152311504', /Parquet/],
  ])('%s is refused by name, anywhere in a folder', async (name, hex, message) => {
    const folder = folderOf({ 'a.csv': 'id,s\n3,n3\n', [name]: Buffer.from(hex, 'hex') });
    for (const options of [{}, { format: 'csv', spark: {} }, { format: 'json', schema: 'id INT', spark: {} }]) {
      await expect(openTable(folder, options).then(rowsOf)).rejects.toThrow(message);
    }
  });
});

test('a Parquet file may be named after its codec, and text may start like a binary file', async () => {
  const bytes = readFileSync('test/fixtures/written/snappy/part-00000.snappy.parquet');
  const [named, plain] = await Promise.all(['t.parquet.snappy', 't.parquet'].map((name) => tableOfBytes(name, bytes)));
  expect(rowsOf(named)).toEqual(rowsOf(plain));
  expect(rowsOf(await tableOfBytes('t.csv', Buffer.from('PK\r\n1\r\n')))).toEqual([[1]]);
});

describe('CSV files without a header', () => {
  test.each([
    [{ 'part-00000-a.csv': 'ann,oslo\nbo,rome\n', 'part-00001-a.csv': 'cy,oslo\ndi,bern\n' }],
    [{ 'a.csv': '1,x\n2,x\n', 'b.csv': '3,x\n4,x\n' }],
    [{ 'a.csv': 'ann,oslo\nbo,rome\n', 'b.csv': 'cy,bern\ndi,bern\n' }],
  ])('%j needs to be told', async (files) => {
    const folder = folderOf(files);
    await expect(openTable(folder)).rejects.toThrow('--no-header');
    expect(rowsOf(await openTable(folder, { header: false }))).toHaveLength(4);
    expect(rowsOf(await openTable(folder, { header: true }))).toHaveLength(2);
  });

  test('headers that gain, reorder or replace columns are still headers', async () => {
    const folder = folderOf({ 'a.csv': 'x,y\n1,2\n', 'b.csv': 'y,x\n2,1\n', 'c.csv': 'x,z\n1,3\n', 'd.csv': 'x\n1\n' });
    expect(rowsOf(await openTable(folder), 'SELECT int(sum(x)), int(sum(y)), int(sum(z)) FROM t')).toEqual([[4, 4, 3]]);
  });

  test('one part that starts with a number gets a note', async () =>
    expect((await openTable(folderOf({ 'part-00000.csv': '1,a\n2,b\n' }))).notes.join()).toMatch('--no-header'));
});

describe('a file that changes', () => {
  const lines = (digit) => `n\n${`${digit}\n`.repeat(300_000)}`;
  const replace = (path) => {
    writeFileSync(`${path}.new`, lines(2));
    renameSync(`${path}.new`, path);
  };

  test.each([
    ['replaced', replace, 600_000n],
    ['truncated', (path) => truncateSync(path, 6), 2n],
    ['extended', (path) => appendFileSync(path, '5\n'), 300_005n],
  ])('%s during a query is an error, and the next query reads the new version', async (_, change, sum) => {
    const path = scratch()('t.csv');
    writeFileSync(path, lines(1));
    const t = await openTable(path, { inferRows: 10 });
    const batches = sql('SELECT n FROM t', { tables: { t } }).stream()[Symbol.asyncIterator]();
    await batches.next();
    change(path);
    await expect(async () => {
      while (!(await batches.next()).done);
    }).rejects.toThrow('changed while');
    expect(rowsOf(t, 'SELECT sum(n) FROM t')).toEqual([[sum]]);
  });
});

describe('encodings', () => {
  const BYTES = Buffer.from('a\x80\x93\xe9\n', 'latin1');

  // The answers are Spark's.
  test.each([
    ['ISO-8859-1', 'a\x80\x93é'],
    ['US-ASCII', 'a\ufffd\ufffd\ufffd'],
    ['UTF-8', 'a\ufffd\ufffd\ufffd'],
  ])('%s', async (encoding, text) =>
    expect(rowsOf(await tableOfBytes('t.csv', BYTES, { spark: { encoding } }))).toEqual([[text]]),
  );

  test('latin1 is not windows-1252, and ASCII has no high bytes', async () => {
    const read = async (encoding) => rowsOf(await tableOfBytes('t.csv', BYTES, { encoding, header: false }));
    expect([await read('latin1'), await read('windows-1252')]).toEqual([[['a\x80\x93é']], [['a€“é']]]);
    await expect(read('ascii')).rejects.toThrow('not valid ASCII');
  });

  test('JSON with invalid UTF-8 is malformed, as in Spark', async () => {
    const bytes = Buffer.from('{"a":"x\xff y","n":1}\n{"n":2,"a":"\xef\xbf\xbd"}\n', 'latin1');
    const schema = 'a STRING, n INT, _corrupt_record STRING';
    const read = async (mode) => rowsOf(await tableOfBytes('t.json', bytes, { schema, spark: { mode } }));
    expect(await read('PERMISSIVE')).toEqual([
      [null, null, '{"a":"x\ufffd y","n":1}'],
      ['\ufffd', 2, null],
    ]);
    await expect(read('FAILFAST')).rejects.toThrow('MALFORMED_RECORD_IN_PARSING');
    await expect(tableOfBytes('t.json', bytes, { spark: { mode: 'FAILFAST' } })).rejects.toThrow('MALFORMED');
  });
});
