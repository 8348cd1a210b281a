import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { from, range, sql, uniform } from '../../src/index.js';
import { openTable } from '../../src/node.js';
import { scratch } from '../support/scratch.js';

const RANGE = 'range(0, 100, 1, 4)';
const LARGE = 'range(0, 100000000, 1, 4)';

test.each([
  ['SELECT id FROM range(9)'],
  ['SELECT rand(1)'],
  ['SELECT rand() FROM (SELECT * FROM range(9)) TABLESAMPLE (5 PERCENT)'],
  ['SELECT id FROM (SELECT id, rand(1) FROM range(9))'],
  [`SELECT rand(1) FROM ${RANGE}`],
  ['SELECT rand(1) FROM range(9)', { cores: 1 }],
  ['SELECT rand(1) FROM range(9)', { partitions: 3 }],
  ['SELECT rand(1) FROM range(9)', { conf: { 'spark.master': 'local[2]' } }],
  ['SELECT rand(1) FROM VALUES (1), (2)'],
  [`SELECT rand(1) FROM (SELECT id FROM range(9) ORDER BY -id, id)`],
  [`SELECT rand(1) FROM (SELECT id % 3 AS k, count(*) FROM ${RANGE} GROUP BY k ORDER BY k)`],
  [`SELECT rand(1) FROM ${LARGE} a JOIN ${RANGE} b USING (id)`],
  [`SELECT rand(1) FROM (SELECT /*+ REPARTITION(3) */ * FROM ${RANGE} SORT BY id)`],
  [`SELECT uniform(0, 1, 7) FROM ${RANGE}`],
])('has no caveat: %s %j', (query, options = {}) => {
  expect(sql(query, options).caveats).toEqual([]);
});

test.each([
  ['SELECT rand(1) FROM range(9)', /cores/],
  ['SELECT monotonically_increasing_id() FROM range(9)', /cores/],
  ['SELECT * FROM (SELECT * FROM VALUES (1), (2)) TABLESAMPLE (5 PERCENT) REPEATABLE (1)', /cores/],
  [`SELECT id % 3 AS k, rand(1) FROM ${RANGE} GROUP BY k`, /hash tables/],
  [`SELECT rand(1) FROM (SELECT /*+ REPARTITION(3) */ * FROM ${RANGE})`, /any order/],
  [`SELECT rand(1) FROM ${LARGE} a JOIN ${LARGE} b USING (id)`, /join that Spark would shuffle/],
  [`SELECT rand(1) FROM (SELECT id FROM ${LARGE} ORDER BY id DESC)`, /several partitions/],
])('has one caveat: %s', (query, caveat) => {
  expect(sql(query).caveats).toEqual([expect.stringMatching(caveat)]);
});

test('rows in memory and folders need the cores', async () => {
  const path = scratch();
  for (const k of [1, 2]) {
    mkdirSync(path(`k=${k}`));
    writeFileSync(path(`k=${k}/part.jsonl`), '{"id": 1}\n'.repeat(k));
  }
  const t = await openTable(path());
  for (const input of [[{ id: 1 }, { id: 2 }], t]) {
    expect(from(input).caveats).toEqual([]);
    expect(from(input).sample(0.5, 1).caveats).toEqual([expect.stringMatching(/cores/)]);
    expect(from(input, { cores: 2 }).sample(0.5, 1).caveats).toEqual([]);
  }
  const joined = sql('SELECT rand(1) FROM t JOIN VALUES (1) AS d(k) USING (k)', { cores: 2, tables: { t } });
  expect(joined.caveats).toEqual([expect.stringMatching(/folder's key/)]);
});

test('uniform(0, 1) in JavaScript says how to ask for doubles, also from within a table', () => {
  const t = range(0, 5, 1, 1).select(uniform(0.0, 1.0, 7));
  for (const frame of [t, sql('SELECT * FROM t', { tables: { t } })]) {
    expect(frame.caveats).toEqual([expect.stringContaining("cast('double')")]);
  }
  expect(range(0, 5, 1, 1).select(uniform(0, 10, 7)).caveats).toEqual([]);
});

test('explain lists the partitions, and the seeds that overlap', () => {
  const text = sql('SELECT rand(10), randn(13), randstr(2, 17), uuid(11) FROM range(10)', { cores: 4 }).explain();
  expect(text).toContain('0: ids 0 to 1\n  1: ids 2 to 4\n  2: ids 5 to 6\n  3: ids 7 to 9');
  expect(text.match(/\w+ with seed \d+/g)).toEqual(['randn with seed 13', 'rand with seed 10']);
});
