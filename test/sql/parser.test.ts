import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SparkError } from '../../src/runtime/errors.js';
import { DEFAULT_LIMITS } from '../../src/runtime/settings.js';
import { typeName } from '../../src/runtime/types.js';
import { isQuery, parseExpression, parseQuery, parseSchema, parseType } from '../../src/sql/parse.js';
import { printExpression } from '../../src/sql/print.js';
import { printName, printString } from '../../src/sql/print-literal.js';
import { parseCases } from '../conformance/cases.js';

function failureOf(work: () => unknown): SparkError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof SparkError) return error;
    throw error;
  }
}

const nest = (times: number, open: string, core: string, close = ''): string =>
  open.repeat(times) + core + close.repeat(times);

describe('errors', () => {
  test('point at the token that does not fit', () => {
    const error = failureOf(() => parseQuery('SELECT 1,\n  abs(2 3)'));
    expect(error?.message).toContain('Expected ")", but found "3".\nat line 2, column 9');
  });

  test.each([
    ['SELCT id, 1 FROM range(5)', 'SELCT', 'Did you mean `SELECT`?'],
    ['selet * from t', 'selet', 'Did you mean `SELECT`?'],
    ['WIHT a AS (SELECT 1) SELECT * FROM a', 'WIHT', 'Did you mean `WITH`?'],
    ['SELECT id FORM range(5)', 'FORM', 'Did you mean `FROM`?'],
    ['SELECT * FROM t WHRE a > 1', 'WHRE', 'Did you mean `WHERE`?'],
    ['SELECT a FROM t GROPU BY a ORDER BY a', 'GROPU', 'Did you mean `GROUP`?'],
    ['SELECT * FROM (SELCT a, b FROM t)', 'SELCT', 'Did you mean `SELECT`?'],
    ['SELECT DISTICT a AS b FROM t', 'DISTICT', 'Did you mean `DISTINCT`?'],
    ['SELECT CASE WHEN a THNE 1 END', 'THNE', 'Did you mean `THEN`?'],
    ['SELECT a FORM t WHERE a > 1 LIMT 5', 'FORM', 'Did you mean `FROM`?'],
    ['SELECT a FROM t ORDER a', 'ORDER', 'Did you mean `ORDER BY`?'],
    ['SELECT id, FROM range(5)', ',', 'trailing comma before "FROM"'],
    ['SELECT a FROM t GROUP BY a, ORDER BY a', ',', 'trailing comma before "ORDER"'],
    ['SELECT id, FROM t WHERE id > 1', ',', 'trailing comma before "FROM"'],
    ['SELECT abs(1,)', ',', 'trailing comma before ")"'],
    ['SELECT id + FROM range(5)', 'FROM', 'Expected an expression'],
    ['SELECT a FROM t WHERE a > 1 AND ORDER BY a', 'ORDER', 'Expected an expression'],
    ['SELECT form, 1 2 FROM t', '2', 'found "2"'],
  ])('find the mistake in %s', (text, marked, advice) => {
    const { place, reason } = failureOf(() => parseQuery(text));
    expect([isQuery(text), text.slice(place.start, place.end), reason]).toEqual([
      true,
      marked,
      expect.stringContaining(advice),
    ]);
  });

  test.each(['FROM a |> SELECT k', "SELECT 'a' COLLATE UTF8_LCASE", "SELECT TIME '12:00'"])(
    'send %s to Spark',
    (text) => {
      expect(failureOf(() => parseQuery(text))?.message).toMatch(/^\[UNSUPPORTED_FEATURE\].*--remote/);
    },
  );
});

describe('limits', () => {
  const names = Array.from({ length: 5_000 }, (_, i) => `t${i + 1} AS (SELECT * FROM t${i})`);
  test.each(
    Object.entries({
      parentheses: nest(100_000, '(', '1', ')'),
      NOTs: nest(100_000, 'NOT ', 'true'),
      signs: nest(100_000, '- ', 'x'),
      calls: nest(100_000, 'abs(', '1', ')'),
      lambdas: nest(100_000, 'x -> ', '1'),
      sums: nest(100_000, '1 + ', '1'),
      'sums within sums': nest(100, '(', '1', `${' + 1'.repeat(100)})`),
      subscripts: nest(100_000, '', 'x', '[0]'),
      types: `CAST(NULL AS ${nest(100_000, 'ARRAY<', 'INT', '>')})`,
      subqueries: nest(100_000, '* FROM (SELECT ', '1', ')'),
      'WITH names': `* FROM (WITH ${names} SELECT * FROM t5000)`,
      'CASE subjects': nest(50, 'CASE ', 'x', ' WHEN 1 THEN 1 WHEN 2 THEN 2 END'),
      'LIKE subjects': nest(50, '(', 'x', " LIKE ANY ('a', 'b'))"),
      text: ' '.repeat(DEFAULT_LIMITS.textLength),
    }),
  )('refuse too many %s', (_, text) => {
    expect(failureOf(() => parseQuery(`SELECT ${text}`))?.message).toMatch(/^\[LIMIT_EXCEEDED\].*\(limits\./);
  });

  test('leave room for what is only long', () => {
    expect(parseExpression(nest(4_999, 'a OR ', 'a'))).toHaveProperty('args.length', 5_000);
    expect(parseExpression(`a IN (${nest(49_999, '1, ', '1')})`)).toHaveProperty('args.length', 50_001);
    expect(parseExpression(`CASE a ${'WHEN 1 THEN 2 '.repeat(5_000)}END`)).toHaveProperty('args.length', 10_000);
    expect(parseExpression(nest(990, 'abs(', '1', ')'))).toHaveProperty('name', 'abs');
    expect(parseExpression(`${nest(100_000, '/* ', '', '*/ ')}1`)).toHaveProperty('value', 1);
  });
});

test('a schema may be a list or a struct', () => {
  for (const text of [
    'a INT NOT NULL, `b c` ARRAY<DEC(4,1)>',
    'STRUCT<a: INT NOT NULL, `b c`: ARRAY<DECIMAL(4, 1)>>',
  ]) {
    expect(parseSchema(text).map(({ name, type, nullable }) => [name, typeName(type), nullable])).toEqual([
      ['a', 'int', false],
      ['b c', 'array<decimal(4,1)>', true],
    ]);
  }
});

test('a query is told from an expression that begins with a keyword', () => {
  expect(['select 1', '/**/ (VALUES 1)', 'WITH a AS (SELECT 1) TABLE a', 'SHOW TABLES'].filter(isQuery)).toHaveLength(
    4,
  );
  expect(
    [
      '(1)',
      'selected',
      'selected + 1',
      'width * 2 w',
      'table + 1',
      'replace(a, b)',
      'update IS NULL',
      'set IN (1)',
    ].filter(isQuery),
  ).toEqual([]);
});

describe('fuzzing', () => {
  const folder = new URL('../conformance/', import.meta.url);
  const queries = readdirSync(folder)
    .filter((name) => name.endsWith('.sql'))
    .flatMap((name) => parseCases(readFileSync(new URL(name, folder), 'utf8')))
    .map(({ sql }) => sql.match(/\w+|\s+|./gs) ?? []);
  const from = <Item>(items: readonly Item[]): fc.Arbitrary<Item> => fc.nat(items.length - 1).map((i) => items[i]);
  const piece = fc.oneof(
    from([...new Set(queries.flat())]),
    from([...'()<>,.:\'`"-*\\']),
    fc.string({ unit: 'binary' }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { maxLength: 3 });
  const mutated = (samples: string[][]): fc.Arbitrary<string> =>
    fc.tuple(from(samples), edits).map(([sample, changes]) => {
      const pieces = [...sample];
      for (const [at, removed, added] of changes) pieces.splice(at % (pieces.length + 1), removed, added);
      return pieces.join('');
    });
  const types = ['MAP<STRING, STRUCT<a: DECIMAL(10, 2) NOT NULL>>', 'a INTERVAL DAY TO SECOND, b ARRAY<CHAR(3)>'];

  test('any text gives a result or a SparkError', () => {
    const texts = fc.oneof(mutated(queries), mutated(types.map((text) => text.split(/\b/))));
    const holds = (text: string): void => {
      for (const parse of [parseQuery, parseExpression, parseType, parseSchema, isQuery]) {
        expect(failureOf(() => parse(text))?.condition ?? 'FINE').toMatch(/^[A-Z_.]+$/);
      }
    };
    fc.assert(fc.property(texts, holds), { seed: 1, numRuns: 3_000 });
  });

  test('what is printed is read back the same', () => {
    const holds = (text: string): void => {
      if (failureOf(() => parseExpression(text))) return;
      const printed = printExpression(parseExpression(text));
      expect(printExpression(parseExpression(printed))).toBe(printed);
    };
    fc.assert(fc.property(mutated(queries.map((pieces) => pieces.slice(2))), holds), { seed: 2, numRuns: 3_000 });
  });

  test('any name and any string survive being printed', () => {
    const unit = fc.oneof(from([...'\'"`\\$}{%_*/-u0\n']), fc.string({ unit: 'binary', maxLength: 1 }));
    const holds = (text: string): void => {
      expect(parseExpression(printName(text))).toHaveProperty('parts', [text]);
      expect(parseExpression(printString(text))).toHaveProperty('value', text);
    };
    fc.assert(fc.property(fc.string({ unit }), holds), { seed: 3, numRuns: 500 });
  });
});
