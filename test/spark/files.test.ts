import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';

// The files are loaded by Node itself, so the entry must be too.
const { SparkSession } = createRequire(import.meta.url)('mini-tungsten/spark');

const spark = SparkSession.builder.master('local[1]').create();
const notes = spark.createDataFrame(
  [
    [1, 'say "hi"', 'a/b'],
    [2, null, null],
    [3, ' padded ', 'a/b'],
  ],
  'id INT, note STRING, tag STRING',
);
const partsOf = (folder) => readdirSync(folder).filter((name) => name.startsWith('part-'));
const textOf = (folder) =>
  partsOf(folder)
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('');

test('the lines are those that Spark writes', async () => {
  const path = scratch();
  await notes.write.csv(path('plain'));
  await notes.write.option('header', true).csv(path('headed'), { sep: ';', nullValue: 'NA' });
  await notes.limit(2).write.format('json').save(path('json'));
  await notes.select('note').write.csv(path('narrow'));
  expect(textOf(path('narrow'))).toBe('"say \\"hi\\""\npadded\n');
  expect(textOf(path('plain'))).toBe('1,"say \\"hi\\"",a/b\n2,,\n3,padded,a/b\n');
  expect(textOf(path('headed'))).toBe('id;note;tag\n1;"say \\"hi\\"";a/b\n2;NA;NA\n3;padded;a/b\n');
  expect(textOf(path('json'))).toBe('{"id":1,"note":"say \\"hi\\"","tag":"a/b"}\n{"id":2}\n');
});

test("a CSV file is read with Spark's defaults, options and schemas", () => {
  const file = scratch()('zips.csv');
  writeFileSync(file, 'zip,n\n00501,1\n');
  expect(spark.read.csv(file).collect()).toEqual([
    { _c0: 'zip', _c1: 'n' },
    { _c0: '00501', _c1: '1' },
  ]);
  expect(spark.read.csv(file, { header: true, inferSchema: true }).collect()).toEqual([{ zip: 501, n: 1 }]);
  const { schema } = spark.createDataFrame([], 'z STRING, n DOUBLE');
  expect(spark.read.schema(schema).option('header', 'true').csv(file).collect()).toEqual([{ z: '00501', n: 1 }]);
});

test('a mode says what becomes of a folder that exists', async () => {
  const folder = scratch()('new/notes');
  const countAfter = async (mode) => {
    await notes.write.mode(mode).parquet(folder);
    return spark.read.parquet(folder).count();
  };
  expect([
    await countAfter('error'),
    await countAfter('append'),
    await countAfter('ignore'),
    await countAfter('overwrite'),
  ]).toEqual([3, 6, 6, 3]);
  await expect(notes.write.parquet(folder)).rejects.toThrow('PATH_ALREADY_EXISTS');
  await expect(notes.selectExpr('1 / (id - 2)').write.parquet(folder, 'overwrite')).rejects.toThrow('DIVIDE_BY_ZERO');
  expect(spark.read.load(folder).collect()).toEqual(notes.collect());
});

test('a folder with files of another kind is never replaced', async () => {
  const path = scratch();
  mkdirSync(path('mine'));
  writeFileSync(path('mine/a=b.txt'), '');
  await expect(notes.write.mode('overwrite').json(path('mine'))).rejects.toThrow('a=b.txt');
});

test('partitionBy makes a folder for each value, which is read back as a column', async () => {
  const folder = scratch()('notes');
  await notes.write.partitionBy('tag').parquet(folder);
  await notes.write.partitionBy('tag').parquet(folder, { mode: 'overwrite' });
  expect(readdirSync(folder).sort()).toEqual(['_SUCCESS', 'tag=__HIVE_DEFAULT_PARTITION__', 'tag=a%2Fb']);
  expect(spark.read.parquet(folder).orderBy('id').collect()).toEqual(notes.collect());
});

test('partitionBy runs the query once, and can append or replace only the partitions that it writes', async () => {
  const folder = scratch()('days');
  let calls = 0;
  spark.udf.register('counted', (id) => ++calls && Number(id), 'int');
  const days = (from, to) => spark.range(from, to).selectExpr('counted(id) AS n', 'id % 10 AS line');
  const ids = () =>
    spark.read
      .json(folder)
      .collect()
      .map(({ n }) => Number(n))
      .sort((a, b) => a - b);
  await days(0, 3).write.partitionBy('line').parquet(scratch()('once'));
  expect(calls).toBe(3);
  await days(0, 3).write.partitionBy('line').json(folder);
  await days(12, 14).write.partitionBy('line').json(folder, 'append');
  expect(ids()).toEqual([0, 1, 2, 12, 13]);
  await days(22, 23).write.partitionBy('line').json(folder, { mode: 'overwrite', partitionOverwriteMode: 'dynamic' });
  expect(ids()).toEqual([0, 1, 13, 22]);
});

// The answers are Spark's.
test('after cache(), a record is corrupt by any column of the cached DataFrame', () => {
  const file = scratch()('bad.csv');
  writeFileSync(file, '1,1\n2,two\n3\n');
  const frame = spark.read.schema('k INT, n INT, _corrupt_record STRING').csv(file);
  const corrupt = () => frame.filter('_corrupt_record IS NOT NULL').count();
  expect(corrupt).toThrow('QUERY_ONLY_CORRUPT_RECORD_COLUMN');
  frame.cache();
  expect(corrupt()).toBe(2);
  frame.unpersist();
  expect(corrupt).toThrow('QUERY_ONLY_CORRUPT_RECORD_COLUMN');
  frame.cache();
  expect(
    frame
      .select('k', '_corrupt_record')
      .collect()
      .map((row) => row._corrupt_record),
  ).toEqual([null, '2,two', '3']);
});
