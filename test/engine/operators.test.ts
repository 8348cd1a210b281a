import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chooseBackend } from '../../src/api/backends.js';
import { queryOf } from '../../src/api/dataframe.js';
import { Execution } from '../../src/engine/execution.js';
import { SparkError, sql } from '../../src/index.js';
import { getRow } from '../../src/runtime/batch.js';

const EFFORT = Number(process.env.EFFORT ?? 1);
const seed = Number(process.env.SEED ?? 2026);

const oneOf = (...values: string[]) => `element_at(array(${values}), $ % ${values.length} + 1)`;

/** Each is a function of `$`, a small number, so that values repeat. */
const INTEGERS = [
  '$',
  'tinyint($ % 100 - 50)',
  '$ * -100003L',
  'bigint($) - 7',
  '$ * 5000000000L',
  'CAST($ / 7 - 3 AS DECIMAL(9, 2))',
  oneOf('9223372036854775807L', '-1L', '1L', '-9223372036854775808L', '4611686018427387904L', '0L'),
  oneOf('999999999999999999BD', '-4294967296BD', '999999999999999998BD'),
];
const NUMBERS = [
  ...INTEGERS,
  '$ / 3 - 2',
  '1D / ($ + 3)',
  'float($ / -7)',
  'CAST($ - 9 AS DECIMAL(38, 0)) * 100000000000000000003BD',
  oneOf('0D', '-0D', "double('NaN')", "double('Infinity')", "double('-Infinity')", '-4.9E-324', '1.5D'),
];
const VALUES = [
  ...NUMBERS,
  '$ % 3 = 0',
  "date_add(DATE'1969-12-20', $)",
  'timestamp_seconds($ - 5)',
  'string($)',
  "repeat('ab', $ % 9)",
  "concat('a long beginning that all share ', $)",
  oneOf("''", 'chr(0)', "'a'", "concat('a', chr(0))", "'abc'", "'abcd'", "'é'", "'😀'", "'\\uFFFD'"),
  'unhex(hex($ * 251))',
  'array_repeat(nullif($ % 3, 1), $ % 4)',
  "array(array(string($ % 2)), array_repeat('', $ % 3))",
  "struct(nullif($ % 2, 0), nullif(string($ % 5), '3'), -double($ % 2))",
  'NULL',
];

const column = (templates: string[]) =>
  fc
    .tuple(fc.constantFrom(...templates), fc.constantFrom(1, 4, 30, 700), fc.boolean(), fc.nat(99))
    .map(([template, span, hasNulls, salt]) => {
      const value = template.replaceAll('$', `pmod(hash(id, ${salt}), ${span})`);
      return hasNulls ? `if(pmod(hash(${salt}, id), 5) = 0, NULL, ${value})` : value;
    });

const ids = (most: number) =>
  fc
    .tuple(fc.oneof(fc.nat(3), fc.integer({ min: most / 4, max: most })), fc.integer({ min: 1, max: 4 }))
    .map(([rows, parts]) => `range(0, ${rows}, 1, ${parts})`);

const table = fc
  .tuple(column(VALUES), column(VALUES), column(NUMBERS), column(VALUES), ids(600))
  .map(([a, b, x, y, rows]) => `(SELECT id, ${a} AS a, ${b} AS b, ${x} AS x, ${y} AS y FROM ${rows})`);

const direction = fc.constantFrom('', 'DESC', 'NULLS LAST', 'DESC NULLS FIRST');
const some = (...choices: string[]) => fc.array(fc.constantFrom(...choices), { minLength: 1, maxLength: 3 });

const AGGREGATES = [
  'count(*)',
  'count(y)',
  'sum(x)',
  'sum(2)',
  'avg(x)',
  'try_sum(x)',
  'stddev(x)',
  'min(x)',
  'max(x)',
  'min(y)',
  'max(y)',
  'first(y)',
  'last(y, true)',
  'max_by(id, y)',
  'collect_list(y)',
  'collect_set(x)',
  'count(DISTINCT y)',
  'sum(DISTINCT x)',
  'sum(x) FILTER (WHERE id % 3 > 0)',
];

const run = fc.record({
  ansi: fc.boolean(),
  memory: fc.constantFrom(1, 6000, 60_000, 2 ** 27),
  batchRows: fc.constantFrom(3, 50, 4096),
});

function outcome(text, backend, { ansi, memory, batchRows }) {
  const { plan, fields, session } = queryOf(sql(text, { ansi, limits: { memory } }));
  const rows = [];
  try {
    for (const batch of new Execution(chooseBackend(backend), session.settings, batchRows).rows(plan)) {
      for (let row = 0; row < batch.length; row++) rows.push(getRow(batch, fields, row));
    }
    return rows;
  } catch (error) {
    if (error instanceof SparkError && /OVERFLOW|OUT_OF_RANGE/.test(error.condition)) return 'overflow';
    throw error;
  }
}

function check(numRuns, parts, write) {
  const texts = fc.tuple(...parts).map((values) => write(...values));
  const agree = (text, options) => {
    const expected = outcome(text, 'interpreter', { ...options, memory: 2 ** 27, batchRows: 4096 });
    expect(outcome(text, 'codegen', options)).toEqual(expected);
  };
  fc.assert(fc.property(texts, run, agree), { seed, numRuns: numRuns * EFFORT, endOnFailure: true });
}

describe('both back ends give the same rows in the same order, under any budget', { timeout: 120_000 * EFFORT }, () => {
  test('sorts', () => {
    const limit = fc.constantFrom('', '', 'LIMIT 0', 'LIMIT 1', 'LIMIT 40');
    check(40, [table, fc.constantFrom('ORDER', 'SORT'), direction, direction, limit], (t, word, first, second, end) => {
      return `SELECT * FROM ${t} ${word} BY a ${first}, b ${second} ${end}`;
    });
  });

  test('groups', () => {
    const aggregates = some(
      ...AGGREGATES,
      'count(DISTINCT x, y)',
      'collect_list(DISTINCT y)',
      'listagg(string(id)) WITHIN GROUP (ORDER BY y DESC)',
    );
    check(80, [table, fc.constantFrom('', 'a,', 'a, b,', 'id % 300,'), aggregates], (t, keys, calls) => {
      return `SELECT ${keys} ${calls} FROM ${t} GROUP BY ALL`;
    });
  });

  test('joins', () => {
    const type = fc.constantFrom('INNER', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI');
    const condition = some(
      'l.a = r.a',
      'l.a <=> r.a',
      'l.b = r.b',
      'l.id % 7 < r.id % 5',
      'nullif(l.id % 3, 1) > r.id % 2',
    );
    const hint = fc.constantFrom('', '/*+ BROADCAST(l) */');
    check(
      100,
      [column(VALUES), column(VALUES), ids(120), ids(80), type, condition, hint],
      (a, b, left, right, type, tests, hint) => {
        const side = (rows) => `(SELECT id, ${a} AS a, ${b} AS b FROM ${rows})`;
        return `SELECT ${hint} *, rand(1) FROM ${side(left)} l ${type} JOIN ${side(right)} r ON ${tests.join(' AND ')}`;
      },
    );
  });

  test('windows', () => {
    const start = fc.constantFrom('UNBOUNDED PRECEDING', '9 PRECEDING', '2 PRECEDING');
    const end = fc.constantFrom('2 PRECEDING', 'CURRENT ROW', '3 FOLLOWING', 'UNBOUNDED FOLLOWING');
    const frame = fc
      .tuple(fc.constantFrom('ROWS', 'RANGE'), start, end)
      .map(([unit, from, to]) => `${unit} BETWEEN ${from} AND ${to}`);
    const framed = some(...AGGREGATES.filter((call) => !/DISTINCT|collect/.test(call)), 'nth_value(y, 2) IGNORE NULLS');
    const ranks = some(
      'row_number()',
      'rank()',
      'dense_rank()',
      'cume_dist()',
      'ntile(7)',
      'lag(y, 20)',
      'lead(y, 2) IGNORE NULLS',
    );
    const keys = fc.constantFrom('', 'PARTITION BY a', 'PARTITION BY id % 2');
    check(40, [table, keys, direction, frame, framed, ranks], (t, keys, direction, frame, framed, ranks) => {
      const calls = [
        ...framed.map((call) => `${call} OVER (${keys} ORDER BY nullif(id * 7 % 90, 5) ${direction} ${frame})`),
        ...ranks.map((call) => `${call} OVER (${keys} ORDER BY b ${direction})`),
      ];
      return `SELECT id, ${calls} FROM ${t}`;
    });
  });

  test('exchanges', () => {
    check(15, [table, fc.constantFrom('REPARTITION(3)', 'REPARTITION(4, a)', 'COALESCE(2)')], (t, hint) => {
      return `SELECT *, spark_partition_id() FROM (SELECT /*+ ${hint} */ * FROM ${t})`;
    });
  });
});
