import { readFileSync } from 'node:fs';
import { assertDataFrameEqual, runScript, SparkSession } from 'mini-tungsten/spark';
import { test } from 'vitest';

test('the pipeline keeps the latest version of each order, and cleans it', async () => {
  const spark = SparkSession.builder.create();
  const rows = [
    [1, 1, 'Lyon', '9.50'],
    [1, 2, ' LYON ', '12.00'],
    [2, 1, 'Oslo', 'n/a'],
  ];
  spark.createDataFrame(rows, 'id INT, version INT, city STRING, total STRING').createTempView('raw_orders');

  await runScript(spark, readFileSync(new URL('pipeline.sql', import.meta.url), 'utf8'));

  assertDataFrameEqual(spark.table('silver.orders'), [
    { id: 1, city: 'lyon', total: 12 },
    { id: 2, city: 'oslo', total: null },
  ]);
});
