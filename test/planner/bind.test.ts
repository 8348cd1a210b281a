import { describe, expect, test } from 'vitest';
import { compile, sql } from '../../src/index.js';

describe('parameters', () => {
  test('are constants wherever they stand, and never SQL', () => {
    const args = { text: "' OR 1 = 1 --", rows: 2 };
    const frame = sql(
      'SELECT id, :text AS text FROM range(:rows + 5) WHERE id IN (SELECT :rows UNION SELECT 0) LIMIT :rows',
      { args },
    );
    const rows = [0n, 2n].map((id) => ({ id, text: args.text }));
    expect(frame.collect()).toEqual(rows);
    expect(sql(frame.toSQL()).collect()).toEqual(rows);
  });

  test('written as ? are taken in the order of the text', () => {
    const query = 'WITH w AS (SELECT ? AS a) SELECT ? AS b, a, c FROM w, VALUES (?) AS v(c)';
    expect(sql(query, { args: [1, 2, 3] }).collect()).toEqual([{ a: 1, b: 2, c: 3 }]);
  });

  test('need a value each, and one style', () => {
    expect(() => sql('SELECT :a, :b', { args: { a: 1 } })).toThrow(/UNBOUND_SQL_PARAMETER/);
    expect(() => sql('SELECT :a, ?', { args: { a: 1 } })).toThrow(/INVALID_QUERY_MIXED_QUERY_PARAMETERS/);
  });
});

test('each use of a WITH name has the same unseeded draws', () => {
  const query =
    'WITH d AS (SELECT id, rand() AS u FROM range(50)) SELECT count(*) AS n FROM d a JOIN d b USING (id, u)';
  expect(sql(query).collect()).toEqual([{ n: 50n }]);
});

test('DESCRIBE lists the columns of a table or a query', () => {
  const rows = [{ col_name: 'price', data_type: 'decimal(2,1)', comment: null }];
  const tables = { t: sql('SELECT 1.5 AS price') };
  for (const text of ['DESCRIBE t', 'DESC TABLE t', 'DESCRIBE QUERY SELECT * FROM t', 'DESCRIBE SELECT price FROM t']) {
    expect(sql(text, { tables }).collect(), text).toEqual(rows);
  }
});

test('a long UNION ALL is one operator', () => {
  const query = Array.from({ length: 1100 }, (_, i) => `SELECT ${i} AS n`).join(' UNION ALL ');
  expect(sql(`SELECT sum(n) AS n FROM (${query})`, { backend: 'interpreter' }).collect()).toEqual([{ n: 604_450n }]);
});

describe('is refused', () => {
  const doubling = Array.from({ length: 60 }, (_, i) => `t${i + 1} AS (TABLE t${i} UNION ALL TABLE t${i})`);
  test.each([
    ['a file that SQL names', 'SELECT * FROM parquet.`orders`', /Only the command line/],
    ['WITH names that double each other', `WITH t0 AS (SELECT 1), ${doubling} TABLE t60`, /LIMIT_EXCEEDED/],
    [
      'a CUBE of too many keys',
      `SELECT 1 GROUP BY CUBE (${Array.from({ length: 40 }, (_, i) => `'${i}'`)})`,
      /LIMIT_EXCEEDED/,
    ],
    ['no partitions', 'SELECT /*+ COALESCE(0) */ 1', /at least one partition/],
  ])('%s', (_, text, message) => {
    expect(() => sql(text)).toThrow(message);
  });

  test.each(['sum(1)', 'rank() OVER (ORDER BY 1)', '(SELECT 1)'])('%s in an expression over one row', (text) => {
    expect(() => compile(text)).toThrow(/UNSUPPORTED_FEATURE.*needs many rows/);
  });

  test('a CHAR column, which Spark would pad', () => {
    expect(() => compile('code', { schema: 'code CHAR(4)' })).toThrow(/pads/);
    expect(compile('code', { schema: 'code VARCHAR(4)' })({ code: 'a' })).toBe('a');
  });
});
