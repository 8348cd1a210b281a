import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chooseBackend } from '../../src/api/backends.js';
import { queryOf } from '../../src/api/dataframe.js';
import { Execution } from '../../src/engine/execution.js';
import { sql } from '../../src/index.js';
import { mapInputs } from '../../src/ir/operators.js';
import { openTable, write } from '../../src/node.js';
import { getRow } from '../../src/runtime/batch.js';
import { scratch } from '../support/scratch.js';

const EFFORT = Number(process.env.EFFORT ?? 1);
const seed = Number(process.env.SEED ?? 2026);

/** The prices grow from row to row, so that the code has to be compiled again for wider bounds. */
const FACTS = `SELECT id, nullif(pmod(hash(id), 300), 7) AS k, nullif(pmod(hash(id, 1), 40), 0) * 4294967296 + id % 3 AS big,
  concat('kind ', nullif(pmod(hash(id, 2), 6), 0)) AS kind, md5(string(id)) AS text,
  CAST(nullif(pow(id, 3) * (id % 3 - 1), 8) AS DECIMAL(15, 2)) AS price, CAST(id % 11 / 100 AS DECIMAL(15, 2)) AS discount
  FROM range(0, 9000, 1, 1)`;
const KINDS = `SELECT int(id) AS k, id % 40 * 4294967296 AS big, concat('kind ', id % 9) AS kind, nullif(string(id % 4), '0') AS label FROM range(200)`;

test('scans of Parquet give the interpreter’s rows through filters, joins and groups', {
  timeout: 120_000 * EFFORT,
}, async () => {
  const path = scratch();
  await write(sql(FACTS), path('f.parquet'));
  await write(sql(KINDS), path('d.parquet'));
  const tables = { f: await openTable(path('f.parquet')), d: await openTable(path('d.parquet')) };
  const filters = fc.subarray(
    [
      "f.kind <> 'kind 2'",
      "(f.kind IS NULL OR f.kind LIKE '%4')",
      'f.discount BETWEEN 0.02 AND 0.07',
      'f.id > 5000',
      "f.text < 'c'",
      'f.k < f.id % 400',
      'rand(1) < 0.5',
    ],
    { maxLength: 3 },
  );
  const joins = fc.subarray(
    [
      'JOIN (SELECT * FROM d WHERE k % 5 = 0) a ON f.k = a.k',
      'LEFT JOIN d b ON f.k = b.k AND f.kind = b.kind',
      "SEMI JOIN d c ON f.big = c.big AND c.label <> '1' AND c.k < f.id",
      'ANTI JOIN (SELECT * FROM d WHERE k < 3) e ON f.kind = e.kind',
      'JOIN (SELECT k, sum(price) AS total FROM f GROUP BY k) g ON f.k = g.k AND f.price < total',
      "JOIN (SELECT * FROM d WHERE k < 12 AND label = '1' UNION ALL SELECT * FROM d WHERE k = 1) h ON f.kind <=> h.kind",
    ],
    { maxLength: 3 },
  );
  const ending = fc.constantFrom(
    ['f.id, f.kind, f.text, f.price * (1 - f.discount)', ''],
    [
      'f.kind, f.k % 3, sum(f.price * (1 - f.discount) * (1 + f.discount)), avg(f.price), max(f.text), count(f.big)',
      'GROUP BY ALL',
    ],
    ['f.kind, f.k % 2, if(f.k % 2 = 0, f.kind, NULL), count(*)', 'GROUP BY ROLLUP (f.kind, f.k % 2)'],
    ['sum(f.price * f.discount), min(f.big + f.id), count(*)', ''],
  );
  const agree = (tests, joined, [columns, grouping], memory) => {
    const text = `SELECT ${columns} FROM (SELECT * FROM f WHERE ${['true', ...tests].join(' AND ')}) f ${joined.join(' ')} ${grouping}`;
    const expected = sql(text, { tables, backend: 'interpreter' }).collect();
    expect(sql(text, { tables, limits: { memory } }).collect()).toEqual(expected);
  };
  const budgets = fc.constantFrom(2 ** 27, 2 ** 27, 4000);
  fc.assert(fc.property(filters, joins, ending, budgets, agree), { seed, numRuns: 16 * EFFORT, endOnFailure: true });
});

describe("a join's keys do not filter rows where that could show", () => {
  const join = (probed: string) => `SELECT /*+ BROADCAST(r) */ x FROM (${probed}) l JOIN range(90, 91) r USING (id)`;
  const tables = { t: sql('SELECT id FROM range(0, 100, 1, 1) GROUP BY id') };

  test('in the error of a row without a match', () => {
    expect(() => sql(join('SELECT id, 1 / (id - 5) AS x FROM t'), { tables }).collect()).toThrow('DIVIDE_BY_ZERO');
  });

  test('in a draw', () => {
    const probed = 'SELECT id, rand(1) AS x FROM t';
    expect(sql(join(probed), { tables }).collect()).toEqual([{ x: sql(probed, { tables }).collect()[90].x }]);
  });
});

describe.each(['SEMI', 'ANTI'])('a %s join', (type) => {
  const building = (build) => (pipeline) => {
    const source = mapInputs(pipeline.source, building(build));
    return { ...pipeline, source: source.kind === 'join' ? { ...source, build } : source };
  };
  function rows(text, build, backend = 'codegen', memory = 2 ** 27) {
    const { plan, fields, session } = queryOf(sql(text, { limits: { memory } }));
    const all = [];
    for (const batch of new Execution(chooseBackend(backend), session.settings).rows(building(build)(plan))) {
      for (let row = 0; row < batch.length; row++) all.push(getRow(batch, fields, row));
    }
    return all;
  }

  test.each(['l.k = r.k', 'l.k <=> r.k AND l.id < r.id', 'l.id = r.id * 3', 'l.id > r.id + 250'])(
    'gives the same rows whichever side it builds: %s',
    (on) => {
      const side = (count, span) => `(SELECT id, nullif(id * 7 % ${span}, 3) AS k FROM range(0, ${count}, 1, 3))`;
      const text = `SELECT * FROM ${side(300, 50)} l ${type} JOIN ${side(200, 30)} r ON ${on}`;
      const expected = rows(text, 'right', 'interpreter');
      expect(expected.length).toBeGreaterThan(0);
      expect(rows(text, 'left', 'interpreter')).toEqual(expected);
      for (const memory of [2 ** 27, 500]) expect(rows(text, 'left', 'codegen', memory)).toEqual(expected);
    },
  );

  test.each(['left', 'right'])('on one key stops at the first match, building the %s', (build) => {
    const side = '(SELECT id, id DIV 1000000 AS k FROM range(200000))';
    const text = `SELECT count(*) FROM ${side} l ${type} JOIN ${side} r ON l.k = r.k AND l.id <> r.id`;
    expect(rows(text, build)).toEqual([[type === 'SEMI' ? 200000n : 0n]]);
  });
});

test('moving aggregates over a long frame finish', () => {
  const frame = 'OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND 50000 FOLLOWING)';
  const calls = `max(s) ${frame} AS m, count(s) ${frame} AS c, sum(id + 10000000000000) ${frame} AS t`;
  const text = `SELECT min(m) AS m, max(c) AS c, min(t) AS t FROM (SELECT ${calls} FROM (SELECT id, string(id) AS s FROM range(100000)))`;
  expect(sql(text).collect()).toEqual([{ m: '60000', c: 50001n, t: 10000000099999n }]);
});
