import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { sql } from '../../../src/index.js';
import { openTable } from '../../../src/node.js';
import { DEFAULT_CLUSTER } from '../../../src/runtime/cluster.js';

const root = mkdtempSync(join(tmpdir(), 'folders-'));
afterAll(() => rmSync(root, { recursive: true }));

function folderOf(files: Record<string, string>): string {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const ONE = 'id\n1\n';
const TWO = 'id\n2\n3\n';

describe.each([
  ['Delta', '_delta_log/0.json'],
  ['Hudi', '.hoodie/hoodie.properties'],
  ['Iceberg', 'metadata/v1.metadata.json'],
  ['Paimon', 'snapshot/snapshot-1'],
  ['streaming', '_spark_metadata/0'],
])('a table with a log: %s', (name, log) => {
  const folder = folderOf({ [`t/${log}`]: '{"add":1}', 't/data/k=a/part.csv': ONE });

  test.each(['', 't', 't/data', 't/data/k=a', 't/data/k=*'])('the folder "%s" is refused', (path) =>
    expect(openTable(join(folder, path))).rejects.toThrow(name),
  );

  test('one of its files is read, with a note', async () =>
    expect((await openTable(join(folder, 't/data/k=a/part.csv'))).notes.join()).toMatch(name));
});

test('a log can itself be read', async () => {
  const { schema } = await openTable(join(folderOf({ '_delta_log/0.json': '{"add":1}' }), '_delta_log'));
  expect(schema.map(({ name }) => name)).toEqual(['add']);
});

test("Hive's transactions are refused", () =>
  expect(openTable(folderOf({ 'delta_0000001_0000001_0000/a.csv': ONE }))).rejects.toThrow('Hive'));

test('a plain subfolder is read only where no session is described', async () => {
  const tables = { t: await openTable(folderOf({ 'a.csv': ONE, 'old/b.csv': TWO })) };
  const idsOf = (cores?: number) => sql('SELECT id FROM t', { tables, cores }).collect().flatMap(Object.values);
  expect(idsOf()).toEqual([1, 2, 3]);
  expect(idsOf(2)).toEqual([1]);
});

test.each<[string, Record<string, string>, number | undefined, RegExp]>([
  ['one small file', { 'a.csv': ONE }, undefined, /^$/],
  ['a folder with no cores', { 'a.csv': ONE, 'b.csv': TWO }, undefined, /--cores/],
  ['a folder with cores', { 'a.csv': ONE, 'b.csv': TWO }, 2, /^$/],
  ['files of one length', { 'a.csv': ONE, 'b.csv': ONE }, 2, /a\.csv and .*b\.csv are equally long/],
  ['only plain subfolders', { 'x/a.csv': ONE }, 2, /recursiveFileLookup/],
  ['a blank line in one column', { 'a.csv': 'a\n1\n\n2\n' }, 2, /blank line/],
  ['a title', { 'a.csv': 'Sales\n\na,b\n1,2\n' }, 2, /dropped here/],
])('the caveats of %s', async (_, files, cores, expected) => {
  const table = await openTable(folderOf(files));
  expect(table.layOut({ ...DEFAULT_CLUSTER, parallelism: cores }, []).caveats.join()).toMatch(expected);
});

test("an order has a caveat where the types are not Spark's", async () => {
  const folder = folderOf({ 'a.csv': 'zip\n00501\n9\n' });
  const caveatsOf = async (options) => (await openTable(folder, options)).orderCaveats;
  expect(await caveatsOf({})).toEqual([expect.stringMatching(/`zip`.*`spark`/)]);
  expect(await caveatsOf({ spark: { header: true, inferSchema: true } })).toEqual([]);
});

test('a partition says what it reads, and threads get its rows in order', async () => {
  const folder = folderOf({ 'a b.csv': `id\n${[...Array(10).keys()].join('\n')}\n` });
  const table = await openTable(folder);
  const cut = table.layOut({ ...DEFAULT_CLUSTER, parallelism: 2, maxPartitionBytes: 16 }, []);
  expect(cut.describe(1)).toBe(`${join(folder, 'a b.csv')} bytes 16-23`);

  const shared = cut.subdivide(0, 5);
  const idsOf = (partition) =>
    [...shared.read(partition, [0])].flatMap(({ length, columns }) => [...columns[0].values.slice(0, length)]);
  expect([0, 1, 2, 3].map(idsOf)).toEqual([[0, 1], [2, 3], [4, 5, 6], []]);
  const [{ file }] = sql('SELECT input_file_name() AS file FROM t', { tables: { t: table } }).collect();
  expect(file).toBe(pathToFileURL(join(folder, 'a b.csv')).href);
});

test.each([
  [{ spark: { lineSep: ';' } }, /UNSUPPORTED_FEATURE.*lineSep/],
  [{ spark: {}, delimiter: ';' }, /INVALID_OPTIONS.*`delimiter`/],
  [{ spark: { header: 'yes' } }, /NON_BOOLEAN.*header/],
])("Spark's reader refuses %j", (options, message) =>
  expect(openTable(folderOf({ 'a.csv': ONE }), options)).rejects.toThrow(message),
);
