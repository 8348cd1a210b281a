import { describe, expect, test } from 'vitest';
import { col, columnsOf, compile, emit, jsonReplacer, sql } from '../../src/index.js';
import { BACKENDS } from '../conformance/judge.js';

const LIMIT = /LIMIT_EXCEEDED.*limits\.steps/;

describe.each(BACKENDS)('%s', (backend) => {
  describe('several outputs', () => {
    const schema = 'price DOUBLE, unused INT, qty INT';

    test('come as one object', () => {
      const run = compile({ net: 'price * qty', big: col('price').gt(100), tags: 'array(qty)' }, { backend, schema });
      expect(run({ price: 2.5, qty: 4 })).toStrictEqual({ net: 10, big: false, tags: [4] });
      expect(run({ qty: 4 })).toStrictEqual({ net: null, big: null, tags: [4] });
      expect(run.columns).toEqual(['price', 'qty']);
      expect(String(run.type)).toBe('struct<net:double,big:boolean,tags:array<int>>');
    });

    test('draw apart, and can be repeated from their SQL', () => {
      const run = compile({ a: 'rand()', b: 'rand()' }, { backend });
      const first = run();
      expect(first.a).not.toBe(first.b);
      expect(compile(run.toSQL(), { backend })()).toEqual(first);
    });

    test('may have any name', () => {
      const names = ['__proto__', 'a`b', '"; x', 'A', 'a'];
      const result = compile(Object.fromEntries(names.map((name) => [name, 'qty'])), { backend, schema })({ qty: 1 });
      expect(Object.entries(result)).toEqual(names.map((name) => [name, 1]));
    });

    test('need no function to be allowed, and allow none', () => {
      const options = { backend, schema, allowedFunctions: [] };
      expect(compile({ a: 'qty + 1' }, options)({ qty: 1 })).toEqual({ a: 2 });
      expect(() => compile({ a: "named_struct('b', 1)" }, options)).toThrow('FUNCTION_NOT_ALLOWED');
    });
  });

  describe('a clock', () => {
    test('is read once for each row, by every function of the present', () => {
      let time = Date.UTC(2030, 11, 31, 10);
      const now = () => {
        time += 3_600_000;
        return new Date(time);
      };
      const outputs = { at: 'string(now())', same: 'current_timestamp = now()', day: 'string(current_date)' };
      const run = compile(
        { ...outputs, wall: 'hour(localtimestamp())', unix: 'unix_timestamp()' },
        { backend, now, timeZone: 'Asia/Tokyo' },
      );
      time = Date.UTC(2030, 11, 31, 13);
      expect([run(), run()]).toEqual([
        { at: '2030-12-31 23:00:00', same: true, day: '2030-12-31', wall: 23, unix: BigInt(time / 1000 - 3600) },
        { at: '2031-01-01 00:00:00', same: true, day: '2031-01-01', wall: 0, unix: BigInt(time / 1000) },
      ]);
    });

    test('must give a time', () => {
      const times = [new Date(0), 'soon'];
      const run = compile('now()', { backend, now: () => times.shift() });
      expect(() => run()).toThrow('`now`');
    });
  });

  test('strict rows must have every key that is read', () => {
    const run = compile('a + s.b', { backend, schema: 'a INT, s STRUCT<b: INT>, unread INT', strict: true });
    expect(run({ a: 1, s: { b: 2 } })).toBe(3);
    expect(run({ a: null, s: null })).toBeNull();
    expect(() => run({ A: 1, s: { b: 2 } })).toThrow(/MISSING_COLUMN.*`a`/);
    expect(() => run({ a: 1, s: { c: 2 } })).toThrow(/MISSING_COLUMN.*`s.b`/);
  });

  describe('limits.steps', () => {
    const options = { backend, schema: 's STRING, n INT', limits: { steps: 20_000 } };
    const hard = { s: `${'a'.repeat(5000)}!`, n: 200 };

    test.each([
      ["s RLIKE '^(a+)+$'", true],
      ["regexp_replace(s, '(a*)*$', '')", ''],
      ["size(split(s, '(a*)*b'))", 1],
      [`s RLIKE '${'(|)'.repeat(40)}$'`, true],
      [`s LIKE '%${'a_'.repeat(20)}b%'`, false],
      ['size(transform(sequence(1, n), x -> transform(sequence(1, n), y -> x * y)))', 2],
      ['exists(sequence(1, n), x -> array_contains(sequence(1, n * n), -x))', false],
      ["try_cast(s RLIKE '^(a+)+$' AS INT)", 1],
    ])('stop %s, and start afresh for the next row', (text, expected) => {
      const run = compile(text, options);
      expect(() => run(hard)).toThrow(LIMIT);
      for (let i = 0; i < 3; i++) expect(run({ s: text.includes('(|)') ? '' : 'aa', n: 2 })).toBe(expected);
    });

    test('are shared by the calls of one row', () => {
      const count = (from) => `size(filter(sequence(${from}, n), x -> x > 0))`;
      expect(compile(count(1), options)({ n: 12_000 })).toBe(12_000);
      expect(() => compile({ a: count(1), b: count(2) }, options)({ n: 12_000 })).toThrow(LIMIT);
    });

    test('bound the folding of constants, and each call in a query', () => {
      expect(() => compile("repeat('a', 50) || '!' RLIKE '^(a+)+$'", options)).toThrow(LIMIT);
      const query = (length) =>
        sql(`SELECT count_if(repeat('a', ${length}) || id RLIKE '^(a+)+$') n FROM range(2000)`, {
          backend,
          limits: options.limits,
        });
      expect(query(3).collect()).toEqual([{ n: 0n }]);
      expect(() => query(50).collect()).toThrow(LIMIT);
    });
  });

  test('rows go through JSON.stringify, and keep their values', () => {
    const text = `SELECT 7L small, 9007199254740993 big, X'6F7265' bytes, array(struct(1L a), NULL) list, 2.50 price,
      map('__proto__', array(1L)) named, map(DATE'2030-12-31', 1) dated, map(array(1L), 2) odd, parse_json('[1]') v`;
    const [row] = sql(text, { backend }).collect();
    expect(JSON.stringify(row, jsonReplacer)).toBe(
      '{"small":7,"big":"9007199254740993","bytes":"b3Jl","list":[{"a":1},null],"price":"2.50",' +
        '"named":{"__proto__":[1]},"dated":{"2030-12-31":1},"odd":{"[1]":2},"v":[1]}',
    );
    expect(sql('SELECT 7L a, map(1, 2) m', { backend }).collect()).toStrictEqual([{ a: 7n, m: new Map([[1, 2]]) }]);
    const asText = (_, value) => (typeof value === 'bigint' ? `${value}n` : value);
    expect(JSON.stringify(sql('SELECT 7L a', { backend }).collect(), asText)).toBe('[{"a":"7n"}]');
  });

  test('a variant goes out and comes back in', () => {
    const variant = compile(`parse_json('{"n": 9007199254740993}')`, { backend })();
    expect(String(variant)).toBe('{"n":9007199254740993}');
    expect(compile('v:n::bigint', { backend, schema: 'v VARIANT' })({ v: variant })).toBe(9007199254740993n);
  });
});

test('a module refuses a clock and a count of steps, which it cannot hold', () => {
  expect(() => emit('now()', { now: () => new Date() })).toThrow('UNSUPPORTED_FEATURE');
  expect(() => emit('1', { limits: { steps: 10 } })).toThrow('UNSUPPORTED_FEATURE');
});

test('the columns of an expression are found with no schema', () => {
  expect(columnsOf('Price * qty + price')).toEqual(['Price', 'qty']);
  expect(columnsOf('filter(items, X -> x.cost > limits.low AND current_date > `due on`)[x]')).toEqual([
    'items',
    'limits',
    'due on',
    'x',
  ]);
  expect(columnsOf("timestampadd(DAY, n, at) > DATE'2030-12-31' AND extract(YEAR FROM at) = 1")).toEqual(['n', 'at']);
  expect(columnsOf(col('a').plus(col('b.c')))).toEqual(['a', 'b']);
});
