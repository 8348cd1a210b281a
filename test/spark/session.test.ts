import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { functions as F, Row, SparkSession, Window } from '../../src/spark.js';

const start = () => SparkSession.builder.master('local[4]').create();
const pets = (spark = start()) =>
  spark.createDataFrame(
    [
      ['cat', 3],
      ['dog', null],
      ['eel', 1],
    ],
    ['kind', 'age'],
  );
const column = (frame) => frame.collect().map((row) => row[0]);

describe('the session', () => {
  test('is handed back with the new settings, until its master changes or it is stopped', () => {
    const spark = start();
    expect(SparkSession.builder.config({ 'spark.sql.ansi.enabled': false }).getOrCreate()).toBe(spark);
    expect(spark.conf.get('spark.sql.ansi.enabled')).toBe('false');
    const other = SparkSession.builder.master('local[2]').getOrCreate();
    expect([spark, other].map((each) => each.sparkContext.defaultParallelism)).toEqual([4, 2]);
    other.stop();
    expect(SparkSession.getActiveSession()).toBeNull();
  });

  test('refuses a bad setting at once, and keeps the old one', () => {
    const { conf } = start();
    expect(() => conf.set('spark.sql.shuffle.partitions', 'many')).toThrow('INVALID_CONF_VALUE');
    expect(conf.get('spark.sql.shuffle.partitions')).toBe('200');
    expect(() => SparkSession.builder.master('yarn').create()).toThrow('local[N]');
  });

  test('gives a new setting to what is added to a DataFrame, and not to what it has', () => {
    const spark = start();
    const before = spark.range(1).select(F.from_unixtime('id').alias('then'), 'id');
    spark.conf.set('spark.sql.session.timeZone', 'Asia/Tokyo');
    expect([...before.select('then', F.from_unixtime('id')).first()]).toEqual([
      '1970-01-01 00:00:00',
      '1970-01-01 09:00:00',
    ]);
  });

  test('warns of draws where it was told no cores', () => {
    const caveatsOn = (master) => SparkSession.builder.master(master).create().range(9).sample(0.5, 1).caveats;
    expect(caveatsOn('local[*]').join()).toMatch(/cores/);
    expect(caveatsOn('local[3]')).toEqual([]);
  });

  test('has temporary views of its own', () => {
    const spark = start();
    pets(spark).createTempView('Pets');
    expect(column(spark.sql('SELECT kind FROM pets WHERE age > ?', [2]))).toEqual(['cat']);
    expect(() => spark.table('PETS').createTempView('pets')).toThrow('ALREADY_EXISTS');
    expect(spark.newSession().catalog.tableExists('pets')).toBe(false);
    expect(spark.catalog.dropTempView('pets')).toBe(true);
    expect(() => spark.table('pets')).toThrow('TABLE_OR_VIEW_NOT_FOUND');
  });

  test("gives the user's functions to DataFrames that were made before them, with NULLs too", () => {
    const spark = start();
    const frame = pets(spark);
    spark.udf.register('shout', (text) => `${text}!`);
    const doubled = F.udf((age) => (age ?? 10n) * 2n, 'int');
    expect(column(frame.selectExpr('shout(kind)'))).toEqual(['cat!', 'dog!', 'eel!']);
    expect(column(frame.select(doubled('age')))).toEqual([6, 20, 2]);
  });
});

test('keywords are an object at the end', () => {
  const frame = pets();
  const same = (a, b) => expect(a.collect()).toEqual(b.collect());
  same(frame.sample({ fraction: 0.5, seed: 3 }), frame.sample(false, 0.5, 3));
  same(frame.orderBy(['age', 'kind'], { ascending: [false, true] }), frame.orderBy(F.desc('age')));
  same(frame.join(frame.limit(1), { on: 'kind', how: 'anti' }), frame.offset(1));
  same(frame.fillna(0, { subset: ['kind'] }), frame);
  same(frame.toDF('kind', 'value').fillna({ value: 0 }), frame.fillna(0).toDF('kind', 'value'));
  expect(() => frame.dropna({ subsets: 'age' })).toThrow('`subsets`');
});

test("a lambda gets PySpark's columns", () => {
  const lists = start().createDataFrame([[['ab', 'cd']]], ['xs']);
  expect(column(lists.select(F.transform('xs', (x, i) => F.concat(x.startswith('a').astype('string'), i))))).toEqual([
    ['true0', 'false1'],
  ]);
});

test('a row is a plain object that can be read by position too', () => {
  const row = start()
    .createDataFrame([Row({ b: 'x', a: Row({ z: true }) })])
    .first();
  expect(JSON.stringify(row)).toBe('{"b":"x","a":{"z":true}}');
  expect([row[0], ...row]).toEqual(['x', 'x', { z: true }]);
  expect(Array.from(pets().toLocalIterator(), (each) => each[1])).toEqual([3n, null, 1n]);
});

test.each([
  [() => pets().rdd.map(), /DataFrame\.rdd.*toLocalIterator/],
  [() => pets().toPandas(), /DataFrame\.toPandas.*collect/],
  [() => pets().withColum('a'), /Did you mean `withColumn`/],
  [() => pets().stat.freqItems(['kind']), /freqItems.*groupBy/],
  [() => pets().groupBy('kind').applyInPandas(), /GroupedData\.applyInPandas.*agg/],
  [() => pets().write.bucketBy(2, 'name'), /write\.bucketBy.*spark\.sql/],
  [() => pets().schema.toDDL(), /StructType\.toDDL.*json/],
  [() => start().readStream, /SparkSession\.readStream/],
  [() => start().sparkContext.parallelize([1]), /parallelize.*createDataFrame/],
  [() => F.xpath('a'), /functions\.xpath.*connect/],
  [() => F.uper('a'), /Did you mean `upper`/],
  [() => F.col('a') + 1, /plus/],
  [() => F.col('a') > 1, /gt/],
  [() => F.sum('a').over([Window]), /takes a window/],
])('%s says what to use', (mistake, advice) => {
  expect(mistake).toThrow(advice);
});

test('a DataFrame can be awaited and logged', async () => {
  expect(inspect(await pets())).toBe('DataFrame[kind: string, age: bigint]');
});
