import { describe, expect, test } from 'vitest';
import { col, expr, lit, sql } from '../../src/index.js';

const people = sql(
  "SELECT * FROM VALUES (1, 'Ada', 7), (2, 'Bo', 7), (3, 'Cy', NULL), (4, 'Di', 9) AS p(id, name, team)",
);
const teams = sql("SELECT * FROM VALUES (7, 'red'), (8, 'blue') AS t(id, name)");
const sizes = people.groupBy('team').count();
const matched = people.join(teams, people.col('team').equalTo(teams.col('id')), 'left');

const rowsOf = (frame) =>
  frame
    .collect()
    .map((row) => Object.values(row).join())
    .sort();

describe('toSQL gives the same columns and rows', () => {
  test.each(
    Object.entries({
      'a join by the columns of each frame': () => matched,
      'columns of one name, chosen by their frame': () => matched.select(people.col('name'), teams.col('name')),
      'a filter between the join and the choice': () =>
        matched.filter(teams.col('id').isNull()).select(people.col('id')),
      'a dropped twin': () => matched.drop(teams.col('id')),
      'two joins': () => matched.join(sizes, 'team').select(teams.col('id'), 'count'),
      aliases: () => people.alias('a').join(people.alias('b'), expr('a.team = b.team')).select('a.id', 'b.name'),
      'a key that USING merged away': () => people.join(sizes, 'team', 'full').select(sizes.col('team'), 'id'),
      'a join, then work in other SELECTs': () =>
        people.join(sizes, 'team', 'left').repartition(2, 'id').dropDuplicates('id'),
      'a semi join': () => people.join(teams, people.col('team').equalTo(teams.col('id')), 'semi').filter('id > 1'),
      'a union by name': () => people.unionByName(teams.select('name', 'id'), true),
      'sets in a row': () => people.select('id').union(teams.select('id')).intersect(people.select('team')),
      'a pivot': () => people.groupBy('team').pivot('name', ['Ada', 'Di']).sum('id'),
      'an unpivot': () => people.unpivot('name', ['id', 'team'], 'key', 'value'),
      'a rollup': () => people.rollup('team', col('id').mod(2)).count(),
      'draws between changes of partitions': () =>
        people.repartition(3).withColumn('u', expr('rand()')).coalesce(2).withColumn('v', expr('rand()')),
      'a repartition by an expression': () => people.repartition(3, col('id').mod(2)).withColumn('u', expr('rand(1)')),
      'a filter on a dropped column': () => people.select('name', lit(1).alias('one')).filter('id > 2'),
      'a sort by a column dropped two selects ago': () =>
        people.select('name', 'team').select('name').orderBy(col('id').desc()).limit(1),
    }),
  )('for %s', (_, make) => {
    const frame = make();
    const again = sql(frame.toSQL());
    expect(again.columns).toEqual(frame.columns);
    expect(rowsOf(again)).toEqual(rowsOf(frame));
  });
});

test('toSQL refuses a column that SQL can no longer tell from its twin', () => {
  const frame = matched.limit(3).select(teams.col('name'));
  expect(() => frame.toSQL()).toThrow(/UNSUPPORTED_FEATURE.*`name`/);
});
