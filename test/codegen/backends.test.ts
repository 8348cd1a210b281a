import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chooseBackend } from '../../src/api/backends.js';
import { queryOf } from '../../src/api/dataframe.js';
import { Execution } from '../../src/engine/execution.js';
import { compile, from, range, SparkError } from '../../src/index.js';
import { getRow } from '../../src/runtime/batch.js';
import { ARGS, examplesOverColumns, expressions, SCALARS, sourceFor, tableFor } from '../support/expressions.js';
import { fillKernelMemoryWithNoise } from '../support/noise.js';

fillKernelMemoryWithNoise();

/** `EFFORT=50 npm test -- backends` searches longer, and `SEED` elsewhere. */
const EFFORT = Number(process.env.EFFORT ?? 1);
const seed = Number(process.env.SEED ?? 2026);

const settings = fc.record({
  ansi: fc.boolean(),
  timeZone: fc.constantFrom('UTC', 'America/Los_Angeles'),
  seed: fc.constant(1),
  args: fc.constant(ARGS),
  now: fc.constant('2026-01-02T03:04:05Z'),
  limits: fc.constant({ valueSize: 2000 }),
});

/** The value, or the condition of the error. Any other error fails the test. */
function outcome(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof SparkError) return { condition: error.condition };
    throw error;
  }
}

function rowsOf(frame, backend, batchRows) {
  const { plan, fields, session } = queryOf(frame);
  const rows = [];
  for (const batch of new Execution(chooseBackend(backend), session.settings, batchRows).rows(plan)) {
    for (let row = 0; row < batch.length; row++) rows.push(getRow(batch, fields, row));
  }
  return rows;
}

function expectAgreement(makeFrame, batchRows = 5) {
  const expected = outcome(() => rowsOf(makeFrame(), 'interpreter', 4096));
  expect(outcome(() => rowsOf(makeFrame(), 'codegen', batchRows))).toStrictEqual(expected);
  return expected;
}

const TABLE = tableFor({});

/** A closure goes on after an error, so one failing row hides none of the others. */
function expectClosuresAgree(text, options) {
  const results = (backend) =>
    outcome(() => {
      const run = compile(text, { ...options, backend, schema: TABLE.schema }).partition(3);
      const values = TABLE.rows.map((row) => outcome(() => run(row)));
      if (!run.nullable) expect(values).not.toContain(null);
      if (/int$/.test(run.type.kind)) expect(values.some((value) => Object.is(value, -0))).toBe(false);
      return values;
    });
  expect(results('codegen')).toStrictEqual(results('interpreter'));
}

function check(numRuns, arbitraries, holds) {
  fc.assert(fc.property(...arbitraries, holds), { seed, numRuns: numRuns * EFFORT, endOnFailure: true });
}

describe('both back ends give the same bits, or the same error', { timeout: 120_000 * EFFORT }, () => {
  test.each(SCALARS.map((definition) => [definition.name, definition]))('%s', (_, definition) => {
    check(3, [expressions(definition), settings], (text, options) => {
      expectAgreement(() => sourceFor(options).selectExpr(text));
      expectClosuresAgree(text, options);
    });
  });

  test.each(SCALARS.map((definition) => [definition.name, definition]))(
    '%s, and it gives a value',
    (name, definition) => {
      const values = examplesOverColumns(definition).flatMap((text) => {
        const options = { seed: 1, now: '2026-01-02T03:04:05Z' };
        expectAgreement(() => sourceFor(options).selectExpr(text));
        // No argument is NULL in the first six rows.
        return expectAgreement(() => sourceFor(options, 6).selectExpr(text));
      });
      expect(values.some((row) => Array.isArray(row) && row[0] !== null)).toBe(name !== 'assert_true');
    },
  );

  test('on batches of thousands of rows', () => {
    check(40, [expressions(), expressions(), settings], (x, y, options) => {
      const source = sourceFor({ ...options, ansi: false }, 6000);
      expectAgreement(() => source.filter(`id % 7 > 0 OR ${y} IS NULL`).selectExpr(x), 4096);
    });
  });

  test('on mixed expressions, whatever the batch size', () => {
    check(200, [expressions(), settings, fc.integer({ min: 1, max: 13 })], (text, options, batchRows) => {
      expectAgreement(() => sourceFor(options).selectExpr(text), batchRows);
      expectAgreement(() => from(TABLE.rows, { ...options, schema: TABLE.schema }).selectExpr(text), batchRows);
      expectClosuresAgree(text, options);
    });
  });

  test('through filters, explodes, slices and totals', () => {
    const endings = fc.constantFrom(
      (frame) => frame.filter('x IS NOT NULL AND rand(1) < 0.7').selectExpr('x', 'y', 'randn(2)'),
      (frame) => frame.filter('x <=> y OR id % 2 = 0').limit(4),
      (frame) => frame.selectExpr('explode_outer(array_repeat(x, CAST(id % 4 AS INT) * 3))', 'y', 'rand(3)'),
      (frame) => frame.selectExpr('min(x)', 'max(x)', 'count(y)'),
      (frame) => frame.filter('id % 3 > 0').selectExpr('sum(x)', 'avg(x)', 'count(*)'),
      (frame) => frame.offset(7).limit(3),
      (frame) => frame.orderBy('x').limit(5),
    );
    check(120, [expressions(), expressions(), endings, settings], (x, y, ending, options) => {
      expectAgreement(() => ending(sourceFor(options).selectExpr('id', `${x} AS x`, `${y} AS y`)));
    });
  });

  test('on text that goes from kernel to kernel', () => {
    const { text } = fc.letrec((tie) => ({
      text: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(
          'randstr(7, 1)',
          'randstr(90, 2)',
          'uuid(3)',
          'string(id * -1999999999)',
          'string(c3)',
          "''",
          "'@Az[`{'",
          "'é'",
          'kept',
        ),
        fc.array(tie('text'), { minLength: 1, maxLength: 3 }).map((parts) => `concat(${parts})`),
        fc.tuple(fc.constantFrom('lower', 'upper', 'reverse'), tie('text')).map(([name, arg]) => `${name}(${arg})`),
        fc
          .tuple(fc.constantFrom('lpad', 'rpad'), tie('text'), tie('text'))
          .map(([name, a, b]) => `${name}(${a}, int(id * id - 2), ${b})`),
      ),
    }));
    check(150, [text], (text) => {
      const source = sourceFor({}).selectExpr('*', 'randstr(3, 4) AS kept').selectExpr(`${text} AS x`, 'kept', 'id');
      expectAgreement(() => source.selectExpr('hash(x, id)', 'xxhash64(kept, x)', 'length(x)'));
    });
  });

  test('on bigints around the edges of exact doubles and of 64 bits', () => {
    const near = fc
      .tuple(fc.constantFrom(0n, 31n, 32n, 52n, 53n, 54n, 61n, 62n, 63n), fc.bigInt(-2n, 0n), fc.constantFrom(1n, -1n))
      .map(([power, offset, sign]) => `(${BigInt.asIntN(64, sign * (2n ** power + offset))}L)`);
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        fc.oneof(near, fc.constantFrom('id', '(id - 6)', 'xxhash64(id)', 'c4', '(id * 768614336404564650)')),
        fc
          .tuple(tie('term'), fc.constantFrom('+', '-', '*', '%', 'DIV', '&', '^'), tie('term'))
          .map((parts) => `(${parts.join(' ')})`),
        fc
          .tuple(tie('term'), fc.constantFrom('<<', '>>', '>>>'), fc.integer({ min: -1, max: 64 }))
          .map((parts) => `(${parts.join(' ')})`),
        fc
          .tuple(fc.constantFrom('pmod', 'try_add', 'try_multiply', 'least', 'coalesce'), tie('term'), tie('term'))
          .map(([name, a, b]) => `${name}(${a}, ${b})`),
      ),
    }));
    check(600, [term, settings], (text, options) => {
      expectAgreement(() => sourceFor(options).selectExpr(text));
    });
  });

  test('on results that are looked up, because they follow from a small integer', () => {
    const template = fc.constantFrom(
      "concat('n', $)",
      'length(string($))',
      'exp(length(hex($)) / 3)',
      "concat_ws('-', string($), string(k))",
      "concat_ws('-', string($), string(row))",
      'try_cast(substring(string($), 2) AS INT)',
      "element_at(array('a', NULL, 'ccc', repeat('d', 99)), pmod(hash($), 4) + 1)",
      'format_number(100 DIV (length(string($)) - 1), 1)',
      'xxhash64($)',
      'hash($, randstr(1, 5))',
    );
    const keys = fc.constantFrom('id % 7 - 3', 'uniform(-12, 12, 1)', 'nullif(id % 5, 2)', 'tinyint(id % 256 - 128)');
    check(60, [keys, fc.array(template, { minLength: 1, maxLength: 4 }), settings], (key, templates, options) => {
      const text = templates.reduce((inner, outer) => outer.replace('$', inner), 'k');
      const source = range(0, 2100, 1, 2, options).selectExpr(`${key} AS k`, 'id AS row');
      expectAgreement(() => source.selectExpr(text), 500);
    });
    expect(range(999).selectExpr('soundex(chr(id % 7))').explain()).toContain('remember(');
  });

  test('on a query too wide for one loop', () => {
    const columns = Array.from(
      { length: 150 },
      (_, i) => `if(id % 7 = ${i % 7}, NULL, id * ${i} + uniform(0, 9, ${i})) AS w${i}`,
    );
    const sums = columns.map((_, i) => `sum(w${i})`);
    const sources = [
      range(0, 300, 1, 2),
      range(300).filter('rand(1) < 0.5'),
      from({ id: Int32Array.of(5, 6, 7, 8, 9, 10, 11) }),
    ];
    for (const source of sources) {
      const wide = source.selectExpr('id', ...columns, 'w0 + w149');
      expect(wide.explain().match(/process\(/g).length).toBeGreaterThan(5);
      for (const frame of [wide, wide.limit(6), wide.selectExpr(...sums)]) expectAgreement(() => frame);
    }
  });
});

test('seeking gives the rows that stepping gives', { timeout: 120_000 * EFFORT }, () => {
  check(
    80,
    [expressions(), settings, fc.nat(14), fc.constantFrom('interpreter', 'codegen')],
    (text, options, offset, backend) => {
      const frame = () => sourceFor(options).selectExpr(text, 'randstr(2, 1)', 'monotonically_increasing_id()');
      const all = outcome(() => rowsOf(frame(), backend, 4096));
      if (Array.isArray(all)) expect(rowsOf(frame().offset(offset), backend, 4096)).toStrictEqual(all.slice(offset));
    },
  );
});
