import { describe, expect, test } from 'vitest';
import { Decimal, from, Interval, LocalDate, LocalTimestamp, sql, Timestamp } from '../../src/index.js';

const typesOf = (rows: Parameters<typeof from>[0]): string[] => from(rows).schema.map(({ type }) => String(type));
const through = (type: string, x: unknown, timeZone = 'UTC'): unknown =>
  from([{ x }], { schema: `x ${type}`, timeZone }).collect()[0].x;

describe('values', () => {
  test.each([
    ['-12.50', Decimal, '-12.50', '-12.50'],
    ["DATE'2024-02-29'", LocalDate, '2024-02-29', '2024-02-29'],
    ["TIMESTAMP'2024-01-31 09:00:00.000001'", Timestamp, '2024-01-31 09:00:00.000001', '2024-01-31T00:00:00.000001Z'],
    ["TIMESTAMP_NTZ'2024-01-31 09:00:00'", LocalTimestamp, '2024-01-31 09:00:00', '2024-01-31T09:00:00'],
    ["INTERVAL '1-2' YEAR TO MONTH", Interval, "INTERVAL '1-2' YEAR TO MONTH", "INTERVAL '1-2' YEAR TO MONTH"],
    ["INTERVAL '3' DAY", Interval, "INTERVAL '3' DAY", "INTERVAL '3' DAY"],
  ])('%s prints, and goes back in as itself, as text and as JSON', (literal, Class, text, json) => {
    const timeZone = 'Asia/Tokyo';
    const frame = sql(`SELECT ${literal} AS x`, { timeZone });
    const [{ x }] = frame.collect();
    const type = String(frame.schema[0].type);
    expect(x).toBeInstanceOf(Class);
    expect([String(x), JSON.stringify(x)]).toEqual([text, JSON.stringify(json)]);
    expect(typesOf([{ x }])).toEqual([type]);
    for (const input of [x, text, json]) expect(through(type, input, timeZone)).toEqual(x);
  });

  test('a Date and a number are one call away', () => {
    expect(new Timestamp(-1n).toDate().toISOString()).toBe('1969-12-31T23:59:59.999Z');
    expect(new LocalDate(1).toDate().toISOString()).toBe('1970-01-02T00:00:00.000Z');
    expect(new Decimal(-125n, 2).toNumber()).toBe(-1.25);
  });

  test.each([
    ['BIGINT', 2 ** 53 - 1, 9007199254740991n],
    ['INT', -0, 0],
    ['INT', 7n, 7],
    ['FLOAT', 0.1, Math.fround(0.1)],
    ['DECIMAL(3,2)', 0.1, new Decimal(10n, 2)],
    ['DECIMAL(2,2)', '0.500', new Decimal(50n, 2)],
    ['DATE', new Date('1970-01-03'), new LocalDate(2)],
    ['TIMESTAMP', '1970-01-01T01:00+01:00', new Timestamp(0n)],
    ['STRING', undefined, null],
    ['MAP<STRING, INT>', { a: 1 }, new Map([['a', 1]])],
    ['STRUCT<constructor: INT>', {}, { constructor: null }],
  ])('%s takes %s', (type, input, output) => expect(through(type, input)).toEqual(output));

  test.each([
    ['INT', 1.5],
    ['TINYINT', 128],
    ['BIGINT', 2 ** 53],
    ['DOUBLE', '1'],
    ['DECIMAL(3,1)', 0.25],
    ['DECIMAL(3,1)', '1e999999999'],
    ['DATE', new Date(1)],
    ['DATE', '2024-02-30'],
    ['TIMESTAMP', '10:00'],
    ['TIMESTAMP', new Date(Number.NaN)],
    ['TIMESTAMP_NTZ', '2024-01-01T00:00:00Z'],
    ['ARRAY<INT>', ['a']],
    ['INT NOT NULL', null],
  ])('%s refuses %s, by its column', (type, input) => expect(() => through(type, input)).toThrow(/Column `x/));

  test('a result shares nothing that can be changed', () => {
    const frame = sql("SELECT array(1) AS list, X'01' AS bytes FROM range(2)");
    const [first, second] = frame.collect();
    (first.list as number[]).pop();
    (first.bytes as Uint8Array).fill(9);
    expect([second, frame.collect()[0]]).toEqual(Array(2).fill({ list: [1], bytes: Uint8Array.of(1) }));
  });

  test('__proto__ is only data', () => {
    const text = '[{"__proto__":{"__proto__":1}},{"__proto__":null}]';
    expect(JSON.stringify(from(JSON.parse(text)).collect())).toBe(text);
  });
});

describe('tables', () => {
  test('types come from all the rows', () => {
    const rows = [
      { a: 1, b: 1, c: 1, d: null, e: [], f: new Decimal(15n, 1) },
      { a: 2, b: 2 ** 31, c: 2n, d: new Date(0), e: [{ x: 0.5 }], f: new Decimal(1234n, 0), g: new Map([[1, 'a']]) },
    ];
    const types = [
      'int',
      'double',
      'bigint',
      'timestamp',
      'array<struct<x:double>>',
      'decimal(5,1)',
      'map<int,string>',
    ];
    expect(typesOf(rows)).toEqual(types);
  });

  test('typed arrays keep their types, and unsigned ones widen', () => {
    const columns = { a: Float32Array.of(1), b: Uint8Array.of(255), c: Uint32Array.of(2 ** 32 - 1) };
    expect(typesOf(columns)).toEqual(['float', 'smallint', 'bigint']);
    expect(from(columns).collect()).toEqual([{ a: 1, b: 255, c: 4294967295n }]);
  });

  test('rows are cut as Spark cuts a local collection', () => {
    const frame = from({ a: new Int32Array(5) }, { partitions: 3 }).selectExpr('spark_partition_id() AS p');
    expect(frame.collect().map(({ p }) => p)).toEqual([0, 1, 1, 2, 2]);
  });

  test('only the columns that are read are converted', () => {
    const frame = from([{ a: 1, b: 'bad' }], { schema: 'a INT, b INT' });
    expect(frame.select('a').collect()).toEqual([{ a: 1 }]);
  });

  test('bad tables are refused', () => {
    const cyclic: Record<string, unknown> = {};
    cyclic.self = cyclic;
    expect(() => from([{ a: 1 }, { a: 'x' }])).toThrow(/CANNOT_MERGE_TYPE.*`a`.*"x"/);
    expect(() => from({ a: [1], b: [1, 2] })).toThrow(/`b` has 2 values/);
    expect(() => from([[1]])).toThrow(/row 0 is an array/);
    expect(() => from([cyclic])).toThrow(/LIMIT_EXCEEDED/);
  });
});
