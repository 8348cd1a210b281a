import { describe, expect, test } from 'vitest';
import { sampleRows } from '../../src/api/sample-rows.js';
import * as formulas from '../../src/formulas.js';
import { builtins } from '../../src/functions/library.js';
import { bench, compare, compile, Decimal, emit, from, SparkError } from '../../src/index.js';

const schema = `id BIGINT, price DECIMAL(10,2), wide DECIMAL(30,4), qty INT, tiny TINYINT, rate DOUBLE, name STRING,
  placed TIMESTAMP, wall TIMESTAMP_NTZ, day DATE, tags ARRAY<STRING>, ids ARRAY<BIGINT>, attrs MAP<STRING, INT>,
  grid ARRAY<ARRAY<DOUBLE>>, address STRUCT<country: STRING, geo: STRUCT<lat: FLOAT>>,
  items ARRAY<STRUCT<sku: STRING, weight: DOUBLE, cost: DECIMAL(10,2)>>`;

function conditionOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof SparkError) return error.condition;
    throw error;
  }
}

describe('generated code that reads rows in place agrees with the interpreter', () => {
  const rows = sampleRows(300, { schema }, 'edges');
  const outcomes = (text, options) => {
    const run = compile(text, { schema, ...options });
    return rows.map((row) => {
      let value: unknown;
      return conditionOf(() => (value = run(row))) ?? value;
    });
  };

  test.each([
    'round(price * qty * 1.19, 2)',
    'price / qty + wide',
    'id * id - id DIV qty + (id & 255) + tiny',
    'if(qty > 50, id, 0) + coalesce(id * 3, 7L)',
    'floor(rate * 100) + CAST(rate AS DECIMAL(20, 2))',
    'concat(name, id, year(placed), hour(wall), datediff(day, placed))',
    'placed + INTERVAL 1 DAY > wall',
    "array_contains(tags, 'new') OR array_contains(ids, id) OR array_contains(grid[0], rate)",
    'exists(items, i -> i.weight > 15) = forall(grid, r -> exists(r, x -> x > rate))',
    'aggregate(ids, 0L, (sum, x) -> sum + x * qty, sum -> sum % 7)',
    "aggregate(filter(items, (x, i) -> i > 0), '', (text, x) -> concat(text, x.sku))",
    'transform(filter(items, i -> i.cost > 5), (x, i) -> struct(x, i + rand(1)))',
    "struct(element_at(items, -2).cost, tags[1], get(grid, qty % 3), attrs['new'], attrs[name], size(ids))",
    'struct(items.weight, address.geo.lat, address, attrs, try_cast(tags AS ARRAY<INT>))',
  ])('%s', (text) => {
    for (const ansi of [true, false]) {
      const expected = outcomes(text, { ansi, backend: 'interpreter' });
      expect(expected.some((value) => value !== null && !/^[A-Z_.]+$/.test(`${value}`))).toBe(true);
      expect(outcomes(text, { ansi, backend: 'codegen' })).toStrictEqual(expected);
    }
  });
});

describe('inputs', () => {
  test('only the parts that are used are read, unless `strict` is set', () => {
    const row = { items: [{ sku: 5, weight: 20 }, 'junk'] };
    expect(compile('exists(items, i -> i.weight > 15)', { schema })(row)).toBe(true);
    expect(() => compile('size(items)', { schema, strict: true })(row)).toThrow('`items[].sku` is string');
  });

  test('a bad part is an error that names it, even under try_cast', () => {
    expect(() => compile('items[0].sku', { schema })({ items: [{ sku: 5 }] })).toThrow('`items[].sku` is string');
    const run = compile('try_cast(tags AS ARRAY<INT>)', { schema });
    expect(conditionOf(() => run({ tags: [5] }))).toBe('INVALID_EXTERNAL_TYPE');
  });

  test('a decimal is never rounded on its way in', () => {
    const run = compile('price', { schema });
    const given = [0.1, -0, '12.50', 99999999.99, 3n, new Decimal(5n, 1)];
    expect(given.map((price) => `${run({ price })}`)).toEqual(['0.10', '0.00', '12.50', '99999999.99', '3.00', '0.50']);
    for (const price of [0.1 + 0.2, 1.005, '1.005', 1e8, NaN, new Decimal(10n ** 10n, 2)]) {
      expect(conditionOf(() => run({ price }))).toBe('INVALID_EXTERNAL_TYPE');
    }
  });

  test('typed arrays, class instances and inherited names', () => {
    expect(compile('ids[1]', { schema })({ ids: BigInt64Array.of(1n, 2n) })).toBe(2n);
    const address = new (class {
      country = 'DE';
    })();
    expect(compile('address.country', { schema })({ address })).toBe('DE');
    expect(compile("attrs['toString']", { schema })({ attrs: {} })).toBe(null);
  });
});

describe('returns', () => {
  test('fixes the type of the result', () => {
    expect(compile('qty * 1.1', { schema, returns: 'double' })({ qty: 3 })).toBe(3.3);
    expect(compile('floor(qty / 2)', { schema, returns: 'int' })({ qty: 5 })).toBe(2);
    expect(emit('qty * 1.1', { schema, returns: 'double' }).types).toContain('Result = number | null');
    const run = compile({ a: 'qty * 1.5', b: 'qty > 1' }, { schema, returns: { a: 'double' } });
    expect(run({ qty: 3 })).toEqual({ a: 4.5, b: true });
  });

  test('is checked at compile time', () => {
    expect(() => compile('name', { schema, returns: 'double' })).toThrow('gives string, but the result must be double');
    expect(() => compile('qty', { schema, returns: 'boolean' })).toThrow('must be boolean');
    expect(() => compile({ net: 'qty' }, { schema, returns: { nett: 'int' } })).toThrow('Did you mean `net`');
  });
});

describe('an output that uses an earlier one', () => {
  test.each(['codegen', 'interpreter'])('sees its one value, on %s', (backend) => {
    const run = compile({ net: 'rate * qty', draw: 'rand(1)', twice: 'net * 2', same: 'draw' }, { schema, backend });
    const { net, draw, twice, same } = run({ rate: 1.5, qty: 2 });
    expect([net, twice, same]).toEqual([3, 6, draw]);
  });

  test('loses to a column, and cannot look ahead', () => {
    expect(compile({ qty: 'qty + 1', next: 'qty' }, { schema })({ qty: 1 })).toEqual({ qty: 2, next: 1 });
    expect(conditionOf(() => compile({ a: 'b', b: '1' }))).toMatch(/^UNRESOLVED_COLUMN/);
  });

  test('has SQL that gives the same', () => {
    const run = compile({ net: 'rate * qty', gross: 'net * 2' }, { schema, returns: 'int' });
    const frame = from([{ rate: 1.5, qty: 3 }]).selectExpr(`${run.toSQL()} AS x`);
    expect(frame.collect()).toEqual([{ x: { net: 4, gross: 8 } }]);
  });
});

test('errors name what was typed', () => {
  expect(() => compile('10% * price', { schema })).toThrow('for 10 percent, write 0.1');
  expect(() => compile('name || tags', { schema })).toThrow('An operand of `||` must be string');
  expect(() => compile('ucase(name, 1)', { schema })).toThrow('`ucase` was given 2 arguments. Write ucase(');
});

describe('mini-tungsten/formulas', () => {
  test('knows only the functions that it is given', () => {
    const options = { schema, allowedFunctions: [formulas.round], returns: 'double' };
    expect(formulas.compile('round(price * 1.19, 1)', options)({ price: 10.5 })).toBe(12.5);
    expect(conditionOf(() => formulas.compile('sqrt(qty)', options))).toBe('UNRESOLVED_ROUTINE');
    expect(conditionOf(() => formulas.compile('1', { allowedFunctions: ['round'] }))).toBe('INVALID_ARGUMENT');
  });

  test('brings with each function those that it is rewritten into', () => {
    const fields = 'year yearofweek quarter month week day dow dow_iso doy hour minute second'.split(' ');
    const texts = [
      ...builtins.filter(({ name }) => name in formulas).flatMap(({ examples }) => examples.map(([text]) => text)),
      ...fields.map((field) => `extract(${field} FROM placed)`),
      'day + 1 > placed - INTERVAL 1 HOUR AND day - day < INTERVAL 2 DAYS * 2',
    ];
    const exported = new Map(Object.entries(formulas));
    const missing = texts.filter((text) => {
      const allowedFunctions = (text.toLowerCase().match(/\w+/g) ?? [])
        .map((word) => exported.get(word))
        .filter((each) => each?.records);
      return (
        conditionOf(() => formulas.compile(text, { schema, allowedFunctions, backend: 'interpreter' })) ===
        'INTERNAL_ERROR'
      );
    });
    expect(texts.length).toBeGreaterThan(300);
    expect(missing).toEqual([]);
  });
});

describe('compare', () => {
  test('makes rows for a schema, and goes on past rows that fail alike', () => {
    const { equal, rows, failedAlike } = compare('qty + 1', { schema: 'qty INT' });
    expect([equal, rows]).toEqual([true, 10_000]);
    expect(failedAlike).toBeGreaterThan(0);
  });

  test('reports the row on which the back ends differ', () => {
    let calls = 0;
    const functions = { impure: { parameters: ['int'], returns: 'int', run: () => calls++ } };
    const { equal, firstDifference } = compare('impure(qty)', { schema: 'qty INT NOT NULL', functions });
    expect(equal).toBe(false);
    expect(firstDifference).toMatchObject({ row: 0, input: { qty: expect.any(Number) } });
  });

  test('throws the error of a query that fails alike', () => {
    expect(conditionOf(() => compare('SELECT 10 DIV (id - 5) FROM range(10)'))).toBe('DIVIDE_BY_ZERO');
  });

  test('has rows for every type', () => {
    const every = `a BINARY, b VARIANT, c INTERVAL YEAR, d INTERVAL DAY TO SECOND, e BOOLEAN NOT NULL, f DECIMAL(38,38),
      g DECIMAL(1,0), h MAP<DATE, SMALLINT>, i MAP<FLOAT, INT>, j DECIMAL(5,5)`;
    const rows = sampleRows(300, { schema: every }, 'edges');
    expect(from(rows, { schema: every }).collect()).toHaveLength(300);
  });
});

test('bench gives a figure and a margin for each way to run', async () => {
  const [result] = await bench(['rate * qty'], { schema, rows: 100, seconds: 0.01 });
  expect(result).toMatchObject({ expression: 'rate * qty', rows: 100, rowsOut: 100 });
  for (const figure of ['codegen', 'interpreter', 'closure', 'interpretedClosure']) {
    expect(result[figure]).toBeGreaterThan(0);
    expect(result.margin[figure]).toBeGreaterThanOrEqual(0);
  }
});
