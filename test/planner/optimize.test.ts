import { expect, test } from 'vitest';
import { queryOf } from '../../src/api/dataframe.js';
import { drive } from '../../src/engine/flow.js';
import { sql } from '../../src/index.js';
import { builder } from '../../src/planner/bind/bind.js';
import { lowerOperators } from '../../src/planner/lower/operators.js';
import { optimize } from '../../src/planner/optimize.js';
import { decorrelateSubqueries } from '../../src/planner/rules/decorrelate-subqueries.js';
import { getRow } from '../../src/runtime/batch.js';
import { relationalQueries } from '../support/relational-queries.js';

const EFFORT = Number(process.env.EFFORT ?? 1);
const SEED = BigInt(process.env.SEED ?? 7);

test(
  'random queries give the same rows with the optional rules and without',
  () => {
    for (const [i, text] of [...relationalQueries(SEED, 100 * EFFORT)].entries()) {
      const { plan, bound, session, execution } = queryOf(
        sql(text, { backend: i % 4 ? 'interpreter' : 'codegen', cores: 2 }),
      );
      const rowsOf = (pipeline) => {
        const rows = [];
        for (const batch of drive(execution.rows(pipeline))) {
          for (let row = 0; row < batch.length; row++) rows.push(getRow(batch, pipeline.outputs, row).join());
        }
        return rows;
      };
      const plain = optimize(bound, { build: builder(session), cluster: session.cluster }, [decorrelateSubqueries]);
      expect(rowsOf(plan), text).toEqual(rowsOf(lowerOperators(plain, session.cluster)));
    }
  },
  60_000 * EFFORT,
);

test('the SQL that toSQL() prints for them gives the same rows', () => {
  const recursive =
    'WITH RECURSIVE c(n) MAX RECURSION LEVEL 9 AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 4) TABLE c';
  const others = [
    recursive,
    'SELECT * FROM range(3) LEFT JOIN LATERAL explode(array(id)) e ON col > 0',
    'SELECT /*+ REPARTITION_BY_RANGE(2, id) */ * FROM range(3)',
  ];
  for (const text of [...others, ...relationalQueries(SEED, 15 * EFFORT)]) {
    const frame = sql(text, { backend: 'interpreter' });
    const rowsOf = (each) => each.toDF(...frame.schema.map((_, i) => `c${i}`)).collect();
    expect(rowsOf(sql(frame.toSQL(), { backend: 'interpreter' })), text).toEqual(rowsOf(frame));
  }
});

test('a large table is streamed past small ones, wherever it is written', () => {
  const query =
    'SELECT count(*) AS n FROM range(30000) a JOIN range(30000) b ON a.id = b.id JOIN range(3000000) c ON c.id = b.id';
  expect(sql(query).explain()).not.toMatch(
    /Optimized plan.*building the right\n- inner join.*- range id#3 from 0 to 3000000\n\n/s,
  );
  expect(sql(query).collect()).toEqual([{ n: 30000n }]);
});

test('a WITH query that runs once spills past the budget', () => {
  const query = `WITH t AS (SELECT id % 10000 AS k, count(*) AS n FROM range(20000) GROUP BY 1)
    SELECT sum(a.n * b.n) AS total FROM t a JOIN t b ON a.k = b.k + 1`;
  const frame = sql(query, { limits: { memory: 2 ** 18 } });
  for (const _ of ['first run', 'second run']) expect(frame.collect()).toEqual([{ total: 4n * 9999n }]);
});
