import { describe, expect, test } from 'vitest';
import { col, compare, compile, Decimal, expr, from, LocalDate, lit, range, SparkError, sql } from '../../src/index.js';

function failure(work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(SparkError);
    return error;
  }
  throw new Error('It did not fail.');
}

describe.each(['interpreter', 'codegen'])('on %s', (backend) => {
  test('a compiled expression owns its state', () => {
    const noisy = compile('price * (1 + randn(42) / 100)', { schema: 'name STRING, price DOUBLE', backend });
    const first = 10 * (1 + 2.384479054241165 / 100);
    expect(noisy({})).toBeNull();
    expect(noisy({ price: 10 })).toBe(first);
    expect(noisy({ price: 10 })).not.toBe(first);
    expect(noisy.partition(0)({ price: 10 })).toBe(first);
    expect([String(noisy.type), noisy.nullable, noisy.columns]).toEqual(['double', true, ['price']]);
    expect(noisy.source).toContain('row["price"]');
  });

  test('a value that does not fit names its column', () => {
    const next = compile('n + 1', { schema: 'n INT', backend });
    expect(failure(() => next({ n: 1.5 })).message).toMatch(/`n`.*1\.5/);
    expect(failure(() => next()).condition).toBe('INVALID_ARGUMENT');
  });

  test('names and text are only data', () => {
    const names = ['__proto__', 'constructor', '*/ throw 1 /*', '"]; x', 'a`b'];
    const quoted = names.map((name) => `\`${name.replaceAll('`', '``')}\``);
    const row = Object.fromEntries(names.map((name, i) => [name, i]));
    const schema = quoted.map((name) => `${name} INT`).join(', ');
    const list = compile(`array(${quoted.join(', ')}, length('*/ \\u2028 "'))`, { schema, backend });
    expect(list(row)).toEqual([0, 1, 2, 3, 4, 6]);
    expect(list({})).toEqual([null, null, null, null, null, 6]);
    expect(Object.entries(from([row], { backend }).collect()[0])).toEqual(Object.entries(row));
  });

  test('an error in a row points at its call', () => {
    const text = 'SELECT abs(id),\n  10 / (id - 2) FROM range(5)';
    const { condition, place, message } = failure(() => sql(text, { backend }).collect());
    expect(condition).toBe('DIVIDE_BY_ZERO');
    expect(text.slice(place.start, place.end)).toBe('10 / (id - 2)');
    expect(message).toContain('line 2, column 3');
  });

  test('DataFrame methods', () => {
    const frame = from(
      [
        { a: 1, b: 'x' },
        { a: 2, b: null },
        { a: 3, b: 'z' },
      ],
      { backend },
    )
      .withColumn('A', col('a').multiply(10))
      .withColumn('c', lit('k'))
      .where('a > 10')
      .withColumnRenamed('b', 'd')
      .drop('c', 'absent')
      .orderBy(col('a').desc());
    expect(frame.collect()).toEqual([
      { A: 30, d: 'z' },
      { A: 20, d: null },
    ]);
    expect(frame.count()).toBe(2);
    expect(frame.toDF('p', 'q').select('q').limit(1).collect()).toEqual([{ q: 'z' }]);
  });

  test('a repeated name loses no column', () => {
    expect(sql('SELECT 1 AS a, 2 AS a, 3 AS a_2', { backend }).collect()).toEqual([{ a: 1, a_3: 2, a_2: 3 }]);
  });

  test('batches can be kept', () => {
    const batches = [...range(10_000, { backend }).selectExpr('id', 'nullif(id % 2, 0) > 0', 'string(id)').batches()];
    const joined = (pick) => batches.flatMap(({ columns }) => [...pick(columns)]);
    const counting = (make) => Array.from({ length: 10_000 }, (_, i) => make(i));
    expect(batches[0].columns[0].values).toBeInstanceOf(BigInt64Array);
    expect(joined((columns) => columns[0].values)).toEqual(counting(BigInt));
    expect(joined((columns) => columns[1].nulls)).toEqual(counting((i) => 1 - (i % 2)));
    expect(joined((columns) => columns[2].values)).toEqual(counting(String));
  });

  test('an asynchronous table is read by the asynchronous methods alone', async () => {
    const table = {
      schema: [{ name: 'n', type: { kind: 'int' }, nullable: false }],
      partitions: 2,
      async *read(partition) {
        yield { length: 2, columns: [{ values: Int32Array.of(partition, 5) }] };
      },
    };
    const frame = sql('SELECT sum(n) AS total FROM t', { tables: { t: table }, backend });
    expect(await frame.collectAsync()).toEqual([{ total: 11n }]);
    expect(failure(() => frame.collect()).condition).toBe('ASYNC_TABLE');
  });

  test("the user's own functions", () => {
    const functions = {
      shout: {
        parameters: ['string', 'bigint'],
        returns: 'string',
        run: (text, times) => text + '!'.repeat(Number(times)),
      },
      blank: { parameters: ['int'], returns: 'boolean', acceptsNulls: true, run: (value) => value === null },
      tick: {
        parameters: [],
        returns: 'int',
        perPartition: (partition) => {
          let next = 100 * partition;
          return () => next++;
        },
      },
      broken: { parameters: [], returns: 'int', run: () => JSON.parse('{') },
      wrong: { parameters: [], returns: 'int', run: () => 'one' },
    };
    const rows = (select) =>
      sql(`SELECT ${select} FROM range(0, 4, 1, 2)`, { functions, backend }).collect().map(Object.values);
    expect(rows("SHOUT('a', nullif(id, 1)), blank(nullif(id, 1)), tick() + tick()")).toEqual([
      ['a', false, 0],
      [null, true, 2],
      ['a!!', false, 200],
      ['a!!!', false, 202],
    ]);
    expect(failure(() => rows('broken()'))).toMatchObject({
      condition: 'FAILED_EXECUTE_UDF',
      cause: expect.any(SyntaxError),
    });
    expect(failure(() => rows('wrong()')).message).toContain('wrong');
    expect(failure(() => sql('SELECT tick()')).condition).toBe('UNRESOLVED_ROUTINE');
  });
});

test.each([
  [() => compile('rnad(1)'), 'UNRESOLVED_ROUTINE', '`rand`'],
  [() => compile('prise * 2', { schema: 'price INT' }), 'UNRESOLVED_COLUMN.WITH_SUGGESTION', '`price`'],
  [() => sql('SELECT * FROM user', { tables: { users: [] } }), 'TABLE_OR_VIEW_NOT_FOUND', '`users`'],
  [() => compile('1', { timezone: 'UTC' }), 'INVALID_ARGUMENT', '`timeZone`'],
  [() => range(3, { partitions: 0 }), 'INVALID_ARGUMENT', 'partitions'],
  [() => compile('row_number()'), 'UNSUPPORTED_FEATURE', 'many rows'],
  [() => compile('sum(1)'), 'UNSUPPORTED_FEATURE', 'many rows'],
  [() => compile("1 + length(upper('a'))", { allowedFunctions: ['length'] }), 'FUNCTION_NOT_ALLOWED', '`upper`'],
  [() => range(3).sample(1.5), 'INVALID_ARGUMENT', 'fraction'],
])('a mistake is explained: %s', (work, condition, advice) => {
  expect(failure(work)).toMatchObject({ condition, message: expect.stringContaining(advice) });
});

test('the clock can be pinned', () => {
  expect(compile('unix_seconds(current_timestamp())', { now: new Date(86_400_000) })()).toBe(86_400n);
});

test('a schema names its types as Spark does', () => {
  const [{ type }] = sql("SELECT array(named_struct('a', 1.50))").schema;
  expect([String(type), String(type.element.fields[0].type)]).toEqual([
    'array<struct<a:decimal(3,2)>>',
    'decimal(3,2)',
  ]);
});

test('an alias keeps the direction of a sort', () => {
  expect(range(2).orderBy(col('id').desc().alias('key')).collect()).toEqual([{ id: 1n }, { id: 0n }]);
});

test.each([
  ['INVALID_TABLE', () => from(range(2))],
  ['CANNOT_INFER_TYPE_FOR_FIELD', () => lit([col('a')])],
  ['INVALID_ARGUMENT', () => sql('SELECT 1', { tables: new Map() })],
  ['INVALID_ARGUMENT', () => compile('1', { functions: { f: 'x + 1' } })],
  ['INVALID_ARGUMENT', () => range(2).withColumnRenamed(5, 'a')],
  ['INVALID_ARGUMENT', () => range(2).sampleBy('id', 0.5)],
  ['INVALID_ARGUMENT', () => range(2).randomSplit([1e308, 1e308])],
  ['INVALID_ARGUMENT', () => range(2).show(-1)],
  ['INVALID_ARGUMENT', () => [...range(2).batches({ resue: true })]],
  ['INVALID_ARGUMENT', () => new Decimal('1.5')],
  ['INVALID_ARGUMENT', () => new LocalDate('2024-01-31')],
])('a mistaken argument is %s: %s', (condition, work) => {
  expect(failure(work).condition).toBe(condition);
});

describe('compare', () => {
  test('takes a query, an expression or a DataFrame', () => {
    expect(compare('SELECT randn(1) FROM range(5000)')).toMatchObject({ equal: true, rows: 5000 });
    expect(compare('id + rand()')).toMatchObject({ equal: true, rows: 100_000 });
    expect(compare(range(3).select(expr('uuid()')))).toMatchObject({ equal: true, rows: 3 });
  });

  test('finds the first difference, even in the sign of a zero', () => {
    let runs = 0;
    const perPartition = () => {
      const zero = runs++ === 0 ? 0 : -0;
      return (id) => (id < 70n ? 1 : zero);
    };
    const functions = { unsteady: { parameters: ['bigint'], returns: 'double', perPartition } };
    expect(compare('SELECT unsteady(id) AS x FROM range(99)', { functions })).toMatchObject({
      equal: false,
      firstDifference: { row: 70, column: 'x', interpreter: 0, codegen: -0 },
    });
  });

  test('throws where both back ends fail alike', () => {
    expect(failure(() => compare('SELECT 1 / (id - 900) FROM range(999)')).condition).toBe('DIVIDE_BY_ZERO');
  });
});

test("a batch's lazy values act as a plain property: behind a deep proxy, and when assigned", () => {
  const isPlain = (value) => value && Object.getPrototypeOf(value) === Object.prototype;
  const watched = (value) =>
    isPlain(value) ? new Proxy(value, { get: (...args) => watched(Reflect.get(...args)) }) : value;
  const [{ columns }] = range(2).selectExpr('string(id)').batches();
  expect(watched(columns[0]).values).toEqual(['0', '1']);
  columns[0].values = ['other'];
  expect({ ...columns[0] }.values).toEqual(['other']);
});
