import { expect, test } from 'vitest';
import { queryOf } from '../../src/api/dataframe.js';
import { drive } from '../../src/engine/flow.js';
import { sql } from '../../src/index.js';
import { lowerOperators } from '../../src/planner/lower/operators.js';
import { getRow } from '../../src/runtime/batch.js';
import { XorShiftRandom } from '../../src/runtime/random/xorshift.js';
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
])('a table is given the simple tests of %s', (where, filters) => {
  expect(pushed(where).filters).toEqual(filters);
});

test('tests beside a draw reach the table only when the cores are known', () => {
  expect(pushed('rand(1) < 0.5 AND n > 1').filters).toContainEqual({ kind: '>', value: 1 });
  expect(pushed('rand(1) < 0.5 AND n > 1', {}).filters).toEqual([]);
});

test('any pure test of a key can rule a folder out', () => {
  const { holdsAt } = pushed("n % 2 = 0 AND s > 'a' OR n = 5");
  expect([1, 2, 5, null].map(holdsAt)).toEqual([false, true, true, false]);
});

test('tables in a list are joined in an order that needs no product', () => {
  const tables = [...'abcde'].map((name) => `range(1000) ${name}`);
  const query = `SELECT count(*) AS n, sum(a.id - b.id) AS gap FROM ${tables}
    WHERE a.id = e.id AND b.id = d.id AND c.id + 1 = e.id AND d.id <=> c.id AND b.id >= 10`;
  for (const backend of ['interpreter', 'codegen'])
    expect(sql(query, { backend }).collect()).toEqual([{ n: 989n, gap: 989n }]);
});

test('the passes keep the rows of random joins, groups and unions', () => {
  const random = new XorShiftRandom(7n);
  const pick = (...choices) => choices[Math.floor(random.nextDouble() * choices.length)];
  const table = () =>
    pick(
      '(SELECT * FROM VALUES (1, 2), (2, NULL), (NULL, 1), (2, 2) AS v(x, y))',
      '(SELECT nullif(id, 0) AS x, id % 2 AS y FROM range(0, 4, 1, 2))',
      '(SELECT nullif(id % 3, 0) AS x, count(*) AS y FROM range(5) GROUP BY 1)',
      '(SELECT id AS x, 1 AS y FROM range(2) UNION ALL SELECT NULL, id FROM range(3))',
      '(SELECT id % 2 AS x, rank() OVER (PARTITION BY id % 2 ORDER BY id) AS y FROM range(4))',
      '(SELECT id AS x, explode(array(id, 2)) AS y FROM range(3) LIMIT 5)',
    );
  const condition = (names) => {
    const column = () => `${pick(...names)}.${pick('x', 'y')}`;
    const test = () =>
      `${pick(column(), `${column()} + 1`, `coalesce(${column()}, 1)`)} ` +
      pick(`= ${column()}`, `<=> ${column()}`, `< ${column()}`, '> 0', 'IS NULL', 'IS NOT NULL', 'IN (1, 2)');
    return pick(test(), `${test()} AND ${test()}`, `${test()} OR ${test()}`, `NOT (${test()} OR ${test()})`);
  };
  const joined = (name, names) => {
    const type = pick('CROSS', 'CROSS', 'INNER', 'LEFT', 'RIGHT', 'FULL');
    return `${type} JOIN ${table()} ${name} ${type === 'CROSS' ? '' : `ON ${condition(names)}`}`;
  };
  for (let i = 0; i < 150; i++) {
    const last = pick('', `${pick('SEMI', 'ANTI')} JOIN ${table()} d ON ${condition('abcd')}`);
    const text = `SELECT * FROM ${table()} a ${joined('b', 'ab')} ${joined('c', 'abc')} ${last} WHERE ${condition('abc')}`;
    const { plan, bound, session, execution } = queryOf(
      sql(text, { backend: pick('interpreter', 'codegen'), cores: 2 }),
    );
    const rowsOf = (pipeline) => {
      const rows = [];
      for (const batch of drive(execution.rows(pipeline))) {
        for (let row = 0; row < batch.length; row++) rows.push(getRow(batch, pipeline.outputs, row).join());
      }
      return rows.sort();
    };
    expect(rowsOf(plan), text).toEqual(rowsOf(lowerOperators(bound, session.cluster)));
  }
});
