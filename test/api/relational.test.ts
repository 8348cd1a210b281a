/** What PySpark shares with the main entry is tested against it, in test/spark. */
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { col, count, from, lit, max, rand, range, sql, sum, Window } from '../../src/index.js';

const STAFF = [
  { id: 1, team: 'data', boss: null },
  { id: 2, team: 'data', boss: 1 },
  { id: 3, team: 'web', boss: 2 },
];
const staff = from(STAFF);
const valuesOf = (frame) => frame.collect().map(Object.values);

test('a column finds its side of a self-join, at any depth', () => {
  const [bosses, chiefs] = [staff.alias('bosses'), staff.filter('id > 0')];
  const chain = staff
    .join(bosses, staff.col('boss').eq(bosses.col('id')))
    .join(chiefs, bosses.col('boss').eq(chiefs.col('id')));
  expect(valuesOf(chain.select(chiefs.col('id'), bosses.col('id')))).toEqual([[1, 2]]);
  expect(valuesOf(chain.select(staff.col('id')))).toEqual([[3]]);
});

test('a column that could be either side is refused', () => {
  expect(() => staff.join(staff, staff.col('boss').eq(staff.col('id')))).toThrow(/both sides.*alias/);
  expect(() => staff.col('nope')).toThrow('UNRESOLVED_COLUMN');
});

test('DataFrames keep their own tables when they meet', () => {
  const others = from([{ id: 9, team: 'ops', boss: 3 }]);
  expect(valuesOf(staff.union(others).except(staff))).toEqual([[9, 'ops', 3]]);
  expect(valuesOf(staff.filter(col('id').isin(others.select('boss'))).select('id'))).toEqual([[3]]);
  expect(() => staff.union(STAFF)).toThrow('a DataFrame');
});

test('a key that draws with no seed is one draw', () => {
  const halves = range(100).groupBy(rand().lt(0.5).alias('heads')).count();
  expect(valuesOf(halves.agg(count(lit(1)), sum(col('count'))))).toEqual([[2n, 100n]]);
});

test('the parts of a split hold each row once, even of a join with two columns of one name', () => {
  const pairs = range(20).crossJoin(range(5));
  const [first, second] = pairs.randomSplit([1, 2], 7);
  expect(first.count() * second.count()).toBeGreaterThan(0);
  expect(valuesOf(first.union(second)).sort()).toEqual(valuesOf(pairs).sort());
});

test.each([
  staff.rollup('team').agg({ id: 'max' }),
  staff.groupBy('team').pivot('boss', [1, 2]).count(),
  staff.unpivot('team', null, 'what', 'value'),
  staff.select('id', max(col('id')).over(Window.partitionBy('team').orderBy('id').rowsBetween(0, 1))),
  staff.join(staff.groupBy('team').count(), 'team', 'left').repartition(2, 'id').dropDuplicates('team'),
])('toSQL repeats %s', (frame) => {
  const again = sql(frame.toSQL(), { tables: { local_data: STAFF } });
  expect(again.collect()).toEqual(frame.collect());
});

test('a console shows the schema and the expression, and operators are refused', () => {
  expect(inspect(staff)).toBe('DataFrame[id: int, team: string, boss: int]');
  expect(inspect(col('a').plus(1))).toBe('Column<`a` + 1>');
  expect(() => col('a') + 1).toThrow('plus(1)');
  expect(`${col('a')}`).toBe('[object Column]');
});
