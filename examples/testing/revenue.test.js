import { readFileSync } from 'node:fs';
import { assertDataFrameEqual, SparkSession } from 'mini-tungsten/spark';
import { test } from 'vitest';

test('revenue leaves out returned orders', () => {
  const spark = SparkSession.builder.create();
  spark.sql('CREATE DATABASE analytics');
  spark.sql('CREATE TABLE analytics.stg_orders (placed DATE, status STRING, total DECIMAL(8, 2)) USING parquet');
  spark.sql(`INSERT INTO analytics.stg_orders VALUES
    (DATE '2026-01-05', 'paid', 10.25), (DATE '2026-01-20', 'paid', 5), (DATE '2026-02-01', 'returned', 99)`);

  const model = spark.sql(readFileSync(new URL('revenue.sql', import.meta.url), 'utf8'));

  assertDataFrameEqual(model, [{ month: '2026-01-01', orders: 2, revenue: 15.25 }]);
});
