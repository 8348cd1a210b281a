import { describe, expect, test } from 'vitest';
import {
  aggregate,
  array,
  type Column,
  callFunction,
  col,
  concat,
  count,
  expr,
  from,
  lit,
  rand,
  range,
  sql,
  transform,
  when,
} from '../../src/index.js';

const [a, b] = [col('a'), col('b')];
const evaluate = (column: Column): unknown => range(1).select(column.alias('value')).collect()[0].value;

describe('a column is the SQL that it prints', () => {
  test.each<[Column, string]>([
    [a.plus(1).multiply(b.minus(-2.5)), '(`a` + 1) * (`b` - -2.5D)'],
    [a.minus(b.minus(1n)).mod(2).divide(b), '(`a` - (`b` - 1L)) % 2 / `b`'],
    [a.gt(1).or(a.leq(b)).and(b.isNull().not()).and(true), '(`a` > 1 OR `a` <= `b`) AND NOT `b` IS NULL AND TRUE'],
    [a.isNull().eq(b.isNotNull()), '(`a` IS NULL) = (`b` IS NOT NULL)'],
    [
      a
        .isin(1, 2)
        .or(a.isin(['b']))
        .or(a.isin()),
      "`a` IN (1, 2) OR `a` IN ('b') OR FALSE",
    ],
    [
      when(a.between(1, b), 'x').when(b, null).otherwise(a),
      "CASE WHEN `a` BETWEEN 1 AND `b` THEN 'x' WHEN `b` THEN NULL ELSE `a` END",
    ],
    [
      a.alias('lost').getItem(0).getField('x y').tryCast('dec(4,1)').as('z'),
      'TRY_CAST(`a`[0].`x y` AS DECIMAL(4,1)) AS `z`',
    ],
    [concat("'); --", col('t.`x.y`'), col('x y')), "concat('\\'); --', `t`.`x.y`, `x y`)"],
    [count(col('*')), 'count(1)'],
    [
      callFunction('Mine', lit(new Date(0)), [1, null]),
      "mine(TIMESTAMP '1970-01-01 00:00:00Z', array(1, CAST(NULL AS INT)))",
    ],
    [rand(undefined), 'rand()'],
    [expr('rand(40) + uniform(1, 2, 1 + 1)').withShiftedSeed(3).withShiftedSeed(-1n), 'rand(42L) + uniform(1, 2, 4L)'],
  ])('%#: $1', (column, text) => {
    expect(column.toSQL()).toBe(text);
  });
});

test('functions are lambdas, and an inner one sees the parameters of an outer one', () => {
  const table = transform([1, 2], (x) => transform([10, 20], (y, i) => x.multiply(y).plus(i)));
  expect(evaluate(table)).toEqual([
    [10, 21],
    [20, 41],
  ]);
  expect(evaluate(aggregate(array(1, 2, 3), 0, (sum, x) => sum.plus(x)))).toBe(6);
});

test('a shifted seed gives the draws of the sum', () => {
  expect(evaluate(rand(40).withShiftedSeed(2))).toBe(0.619189370225301);
});

test('thousands of terms do not nest', () => {
  const terms = Array.from({ length: 5_000 }, (_, i) => col('id').eq(2 * i));
  expect(
    range(10)
      .filter(terms.reduce((all, term) => all.or(term)))
      .count(),
  ).toBe(5);
});

test('sort orders place NULLs', () => {
  const sorted = (key: Column): unknown[] =>
    from({ a: [2, null, 1] })
      .orderBy(key)
      .collect()
      .map((row) => row.a);
  expect([a.asc(), a.ascNullsLast(), a.desc(), a.descNullsFirst()].map(sorted)).toEqual([
    [null, 1, 2],
    [1, 2, null],
    [2, 1, null],
    [null, 2, 1],
  ]);
});

test('misuse is named', () => {
  expect(() => col('a`b')).toThrow('INVALID_ATTRIBUTE_NAME_SYNTAX');
  expect(() => a.otherwise(1)).toThrow('can follow only a `when`');
  expect(() => when(a, 1).otherwise(2).when(b, 3)).toThrow('can follow only a `when`');
  expect(() => a.withShiftedSeed(0.5)).toThrow('whole number');
  expect(() => a.cast('integr')).toThrow('Did you mean `INTEGER`');
});

describe('toSQL', () => {
  test('pins the partition count and the clock, and keeps the names', () => {
    const frame = sql('SELECT id, current_date FROM range(5)', { partitions: 3, now: '2024-02-29T12:00:00Z' });
    expect(frame.toSQL()).toBe("SELECT `id`, DATE '2024-02-29' AS `current_date()` FROM range(0, 5, 1, 3)");
  });

  test.each(
    Object.entries({
      'hidden seeds': sql('SELECT rand(), randn() + 1, uuid(), shuffle(array(1, 2, 3)), randstr(4) FROM range(9)'),
      clocks: sql("SELECT now(), unix_timestamp(), TIMESTAMP 'now', current_date FROM VALUES 1 t(current_date)"),
      chains: range(0, 99, 1, 3)
        .sample(0.5)
        .withColumn('r', rand())
        .filter('r > 0.2')
        .orderBy('r')
        .limit(9)
        .offset(2)
        .drop('id'),
      splits: range(99).toDF('draw').randomSplit([1, 2, 1])[1],
      names: sql('SELECT 1 AS `a``b`, 2 FROM range(2) t WHERE t.id > 0')
        .withColumn('*/', lit('\\'))
        .toDF('x', 'y z', ''),
    }),
  )('repeats a run with %s', (_, frame) => {
    const again = sql(frame.toSQL(), { partitions: 7, now: '2001-01-01T00:00:00Z' });
    expect(again.columns).toEqual(frame.columns);
    expect(again.collect()).toEqual(frame.collect());
  });

  test('refuses a sample that SQL cannot write', () => {
    expect(() => range(5).sample(true, 2).toSQL()).toThrow('UNSUPPORTED_FEATURE');
  });
});
