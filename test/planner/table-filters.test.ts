import { expect, test } from 'vitest';
import { sql } from '../../src/index.js';
import { INT, STRING } from '../../src/runtime/types.js';

/** What a table is told of a WHERE. */
function pushed(where, options = { cores: 2 }) {
  let told = {};
  const t = {
    schema: [INT, STRING].map((type, i) => ({ name: 'ns'[i], type, nullable: true })),
    partitions: 1,
    read: () => [],
    layOut(_, filters, mayHold) {
      told = { filters: filters.map(({ column, path, ...rest }) => rest), holdsAt: (n) => mayHold(new Map([[0, n]])) };
      return t;
    },
  };
  sql(`SELECT * FROM t WHERE ${where}`, { ...options, tables: { t } }).collect();
  return told;
}

test.each([
  ['3 < n', [{ kind: '>', value: 3 }]],
  ['n >= 1.5', [{ kind: '>', value: 1 }]],
  ['n < -1.5D', [{ kind: '<', value: -1 }]],
  ['n IN (1L, NULL)', [{ kind: 'in', values: [1, null] }]],
  ["s LIKE 'a%' AND s LIKE 'a_'", [{ kind: 'startsWith', value: 'a' }]],
  ['n + 1 > 2 OR n = 0', []],
  ['CAST(n AS SMALLINT) > 1', []],
])('a table is given the simple predicates of %s', (where, filters) => {
  expect(pushed(where).filters).toEqual(filters);
});

test('predicates beside a random one reach the table only when the cores are known', () => {
  expect(pushed('rand(1) < 0.5 AND n > 1').filters).toContainEqual({ kind: '>', value: 1 });
  expect(pushed('rand(1) < 0.5 AND n > 1', {}).filters).toEqual([]);
});

test('any deterministic predicate on a key can rule a folder out', () => {
  const { holdsAt } = pushed("n % 2 = 0 AND s > 'a' OR n = 5");
  expect([1, 2, 5, null].map(holdsAt)).toEqual([false, true, true, false]);
});
