import { describe, expect, test } from 'vitest';
import { queryOf } from '../../src/api/dataframe.js';
import { explanation } from '../../src/api/explain.js';
import { sql } from '../../src/index.js';
import { INT } from '../../src/runtime/types.js';

/** A table that is only planned. Its first column is a key with so many values. */
const table = (names: string, rows: number, distinct = rows) => ({
  schema: [...names].map((name) => ({ name, type: INT, nullable: true })),
  partitions: 1,
  sizeInBytes: rows * 20,
  statistics: () => ({ rows, columns: [{ min: 1, max: distinct }] }),
  read: () => [],
});
const tables = {
  a: table('kx', 10),
  b: table('jy', 10),
  c: table('iz', 10),
  big: table('fg', 1e8, 1e6),
  mid: table('mp', 1e6),
  few: table('nq', 100),
};

/** The optimized plan, without its first line, which lists the result's columns. */
const planOf = (query: string) =>
  explanation(queryOf(sql(query, { tables, backend: 'interpreter' })))
    .optimized.split('\n')
    .slice(1);
const plans = (query: string, expected: string) => {
  const lines = expected.split('\n').slice(1);
  const indent = lines[0].search(/\S/);
  expect(planOf(query)).toEqual(lines.map((line) => line.slice(indent)));
};

describe('inline-ctes', () => {
  const totals = 'WITH t AS (SELECT k, max(x) AS s FROM a GROUP BY k)';
  const aggregates = (query: string) => planOf(query).filter((line) => line.includes('aggregate')).length;

  test('runs a costly query once', () => expect(aggregates(`${totals} SELECT * FROM t, t u WHERE t.s = u.k`)).toBe(1));
  test('copies it for a use that can skip its rows', () =>
    expect(aggregates(`${totals} SELECT * FROM t, t u WHERE t.k = 1`)).toBe(2));
  test('copies it under a random function', () => expect(aggregates(`${totals} SELECT rand(1) FROM t, t u`)).toBe(2));
  test('runs it once for two IN subqueries', () =>
    expect(aggregates(`${totals} SELECT j FROM b WHERE j IN (SELECT s FROM t) AND y IN (SELECT k FROM t)`)).toBe(1));
  test('plans nested self-joins once each', () => {
    const levels = [1, 2, 3, 4, 5, 6, 7, 8].map((i) => `t${i} AS (SELECT k FROM t${i - 1} JOIN t${i - 1} USING (k))`);
    expect(planOf(`WITH t0 AS (TABLE a), ${levels} TABLE t8`).filter((line) => line.includes('scan a'))).toHaveLength(
      2,
    );
  });
});

test('eliminate-limits-and-sorts', () =>
  plans(
    'SELECT * FROM range(10) ORDER BY id LIMIT 10',
    `
    range id from 0 to 10`,
  ));

test('split-conjuncts', () =>
  plans(
    'SELECT k FROM a WHERE k > 1 AND NOT (x = 2 OR x < 0)',
    `
    filter (k > 1), not((x = 2)), not((x < 0))
    scan a(k, x)`,
  ));

test('extract-common-conjuncts', () =>
  plans(
    'SELECT k FROM a, b WHERE (k = j AND x < y) OR (j = k AND x > y)',
    `
    inner join on k = j where ((x < y) or (x > y))
    - scan a(k, x)
    - scan b(j, y)`,
  ));

test('prune-columns', () =>
  plans(
    'SELECT k FROM (SELECT k, rand(1) AS r, rank() OVER (ORDER BY x) FROM a)',
    `
    scan a(k, x)`,
  ));

test('propagate-constraints and order-predicates', () =>
  plans(
    'SELECT k FROM a WHERE rand(1) < 0.5D AND k > 1',
    `
    filter (rand(1) < 0.5), not(isnull(k)), (k > 1)
    scan a(k, x)`,
  ));

describe('push-down-predicates', () => {
  test('passes a projection and the keys of an aggregate', () =>
    plans(
      'SELECT * FROM (SELECT k + 1 AS n, max(x) AS m FROM a GROUP BY k) WHERE n > 2 AND m > 3',
      `
      filter (max > 3)
      project n = (k + 1)
      aggregate by k with max = max(x)
      filter ((k + 1) > 2)
      scan a(k, x)`,
    ));
  test('stops at a random function', () =>
    plans(
      'SELECT * FROM (SELECT k, rand(1) AS r FROM a ORDER BY x) WHERE k > 2',
      `
      sort by x
      filter (k > 2)
      project r = rand(1)
      scan a(k, x)`,
    ));
});

test('eliminate-outer-join', () => {
  expect(planOf('SELECT k FROM a LEFT JOIN b ON k = j WHERE y = 1')[0]).toMatch(/^inner join/);
  expect(planOf('SELECT k FROM a LEFT JOIN b ON k = j WHERE y IS NULL')[1]).toMatch(/^left join/);
});

describe('decorrelate-subqueries', () => {
  test('makes EXISTS a semi join', () =>
    plans(
      'SELECT k FROM a WHERE EXISTS (SELECT * FROM b WHERE j = k AND y < x)',
      `
      semi join on k = j where (y < x)
      - scan a(k, x)
      - scan b(j, y)`,
    ));
  test('groups a scalar subquery by its equality', () =>
    plans(
      'SELECT (SELECT max(y) FROM b WHERE j = k) FROM a',
      `
      project \`scalarsubquery(k)\` = max#3
      project max#3 = max#2
      left join on k = j
      - scan a(k, x)
      - project max#2 = max
        aggregate by j with max = max(y)
        scan b(j, y)`,
    ));
  test('joins with the domain where there is no equality', () =>
    expect(planOf('SELECT (SELECT max(y) FROM b WHERE j < k) FROM a').join('\n')).toMatch(
      /left join on k <=> k#2.*inner join where \(j < k#2\).*aggregate by k#2\n/s,
    ));
});

describe('infer-join-filters', () => {
  test('through equal keys', () =>
    plans(
      'SELECT k FROM a JOIN b ON k = j WHERE k < 5',
      `
      inner join on k = j
      - filter (k < 5)
        scan a(k, x)
      - filter (j < 5)
        scan b(j, y)`,
    ));
  test('from an OR, but not what could fail', () =>
    plans(
      'SELECT k FROM a, b WHERE (x = 1 AND y = 2) OR (x = 3 AND y + 1 = 4)',
      `
      inner join where (((x = 1) and (y = 2)) or ((x = 3) and ((y + 1) = 4)))
      - filter ((x = 1) or (x = 3))
        scan a(k, x)
      - scan b(j, y)`,
    ));
});

test('eliminate-empty-branches', () => {
  const channels = "(SELECT 'web' AS c, k FROM a JOIN b ON k = j UNION ALL SELECT 'store', i FROM c)";
  const scans = (items: string) =>
    planOf(`SELECT ${items} FROM ${channels} WHERE c = 'store'`).filter((line) => line.includes('scan'));
  expect(scans('k')).toEqual(['  scan c(i, z)']);
  expect(scans('rand(1)')).toHaveLength(3);
});

test('push-filters-into-scans', () => {
  const given = [];
  const t = { ...tables.a, layOut: (_, filters) => given.push(...filters) && tables.a };
  sql('SELECT * FROM (SELECT k AS n FROM t) JOIN b ON n = j WHERE j = 3', { tables: { t, b: tables.b } }).explain();
  expect(given).toEqual([{ kind: '=', column: 0, path: [], value: 3 }]);
});

test('collapse-projects', () =>
  expect(
    planOf('SELECT if(v > 1 AND rand(1) < 0.5D, 1, 0) AS r FROM (SELECT if(k = 1, NULL, x) AS v FROM a)')[0],
  ).toContain('(if (k = 1) then false else (x > 1)) and'));

test('eliminate-cross-joins', () =>
  plans(
    'SELECT k FROM a, b, c WHERE k = i AND y = z',
    `
    inner join on z = y
    - inner join on k = i
      - scan a(k, x)
      - scan c(i, z)
    - scan b(j, y)`,
  ));

test('extract-equijoin-keys', () =>
  plans(
    'SELECT k FROM a JOIN b ON j <=> k AND x + 1 = y',
    `
    inner join on k <=> j and key = y
    - project key = (x + 1)
      scan a(k, x)
    - scan b(j, y)`,
  ));

describe('reorder-joins', () => {
  const joins = 'FROM big JOIN mid ON f = m JOIN few ON m = n';
  test('joins the selective table first, and builds the smaller sides', () =>
    plans(
      `SELECT max(g) ${joins}`,
      `
      aggregate with max = max(g)
      inner join on f = m, building the right
      - scan big(f, g)
      - inner join on m = n, building the right
        - scan mid(m, p)
        - scan few(n, q)`,
    ));
  test('builds the left of an IN when the subquery is larger', () =>
    expect(planOf('SELECT n FROM few WHERE n IN (SELECT f FROM big)')[0]).toMatch(/^semi join.*building the left/));
  test.each([
    ['a random function follows', `SELECT max(r) FROM (SELECT rand(1) AS r ${joins})`],
    ['a broadcast join fixes the order of the result', `SELECT g ${joins}`],
  ])("keeps Spark's order where %s", (_, query) =>
    expect(planOf(query).find((line) => line.includes('join'))).toBe('inner join on m = n'),
  );
});

test('split-distinct-aggregate', () => {
  const aggregates = (items: string) =>
    planOf(`SELECT ${items}, count(DISTINCT k) FROM a`).filter((line) => line.startsWith('aggregate'));
  expect(aggregates('sum(sqrt(x))')).toEqual([
    expect.stringMatching(/^aggregate with/),
    expect.stringMatching(/^aggregate by k/),
  ]);
  expect(aggregates('sum(x)')).toHaveLength(1);
});
