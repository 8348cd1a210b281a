import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { columnReader, Rows } from '../../../src/formats/csv/columns.js';
import { Block } from '../../../src/formats/csv/tokenizer.js';
import { tableOfBytes } from '../../../src/formats/read/table.js';
import { cellReader } from '../../../src/formats/text/parse.js';
import { from, sql } from '../../../src/index.js';
import { getValue } from '../../../src/runtime/batch.js';
import { zoneOf } from '../../../src/runtime/datetime/zones.js';
import { parseType } from '../../../src/sql/parse.js';

const open = (text, options?) => tableOfBytes('input', Buffer.from(text), options);
const rowsOf = async (text, options?, query = 'SELECT * FROM t', session = {}) =>
  sql(query, { ...session, tables: { t: await open(text, options) } })
    .collect()
    .map(Object.values);
const cutAt = (bytes) => ({ cores: 2, conf: { 'spark.sql.files.maxPartitionBytes': bytes } });
const FILLER = '0,x\n'.repeat(100_000);

describe('backslashes', () => {
  test.each([
    [String.raw`"a\"b"`, 'a"b'],
    [String.raw`"\"C:\\"`, '"C:\\'],
    [String.raw`"a\"b\c"`, String.raw`a"b\c`],
    [String.raw`a\\b`, String.raw`a\\b`],
    ['"a,C:\\"', 'a,C:\\'],
    [String.raw`"a,\\b\c"`, String.raw`a,\\b\c`],
    [String.raw`"a""\\"`, String.raw`a"\\`],
    [String.raw`"a\""b"`, String.raw`a\"b`],
    [String.raw`"a\\b"`, String.raw`a\\b`],
  ])('%s is %s', async (written, value) => expect(await rowsOf(`n,s\n1,${written}\n`)).toEqual([[1, value]]));

  test.each([
    [String.raw`"\""`, 'a,\\'],
    ['""""', 'a,\\\\'],
  ])('a last row of %s decides the first, in any piece', async (last, value) => {
    const text = `n,s\n1,"a,\\\\"\n${FILLER}2,${last}\n`;
    for (const session of [{}, cutAt(100_000)]) {
      expect(await rowsOf(text, {}, 'SELECT s FROM t WHERE n > 0', session)).toEqual([[value], ['"']]);
    }
  });

  test('where both readings fit, the column needs the option', async () => {
    const text = 'n,s\n1,"a,\\\\"\n';
    await expect(rowsOf(text)).rejects.toThrow(/AMBIGUOUS_INPUT.*--escape/);
    expect(await rowsOf(text, {}, 'SELECT n FROM t')).toEqual([[1]]);
    expect(await rowsOf(text, { escape: '\\' })).toEqual([[1, 'a,\\']]);
    expect(await rowsOf(text, { escape: '"' })).toEqual([[1, 'a,\\\\']]);
  });

  test('a file that mixes the two is refused', () =>
    expect(rowsOf('n,s\n1,"a\\"b"\n2,"a""b"\n')).rejects.toThrow(/line 3/));

  test.each([
    ['\\', (text) => text.replace(/["\\]/g, '\\$&')],
    ['"', (text) => text.replaceAll('"', '""')],
  ])('text written with the escape %s comes back, or is refused as ambiguous', (mark, escaped) => {
    const cell = fc.string({ unit: fc.constantFrom(...'a,"\\\n'), minLength: 1, maxLength: 5 });
    const write = (text) => (/[,"\n]/.test(text) ? `"${escaped(text)}"` : text);
    const property = fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 4 }), async (rows) => {
      const text = `p,q\n${rows.map((row) => `${row.map(write)}\n`).join('')}`;
      const read = await rowsOf(text).catch((error) => {
        expect(error.condition).toBe('AMBIGUOUS_INPUT');
        return rowsOf(text, { escape: mark });
      });
      expect(read).toEqual(rows);
    });
    return fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('pieces', () => {
  test('every row is in one piece, wherever the cuts are', () => {
    const line = fc.constantFrom('1,é', '22,"b,"', ',', '', '333,');
    const file = fc.tuple(
      fc.constantFrom('', '\ufeff', '\n\n', 'Title\n\n'),
      fc.array(line, { maxLength: 12 }),
      fc.constantFrom('\n', '\r\n', '\r'),
    );
    const property = fc.asyncProperty(file, fc.integer({ min: 1, max: 12 }), async ([top, lines, end], bytes) => {
      const text = top + ['n,s', '0,a', ...lines].join(end);
      const sorted = async (session) => (await rowsOf(text, {}, undefined, session)).map(String).sort();
      expect(await sorted(cutAt(bytes))).toEqual(await sorted({}));
    });
    return fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('a line end in quotes, however late, keeps the file whole', async () => {
    const query = 'SELECT max(p) FROM (SELECT spark_partition_id() AS p FROM t)';
    expect(await rowsOf(`n,s\n${FILLER}1,"a b"\n`, {}, query, cutAt(100_000))).toEqual([[4]]);
    expect(await rowsOf(`n,s\n${FILLER}1,"a\nb"\n`, {}, query, cutAt(100_000))).toEqual([[0]]);
  });

  test.each([
    [`n,s\n${FILLER}x,x\n`, /line 100002/],
    [`${'{"n":1}\r\n'.repeat(20_000)}{"n":"x"}`, /line 20001/],
  ])('a fault in a later piece has its line in the file', (text, line) =>
    expect(rowsOf(text, { inferRows: 10 }, 'SELECT sum(n) FROM t', cutAt(70_000))).rejects.toThrow(line),
  );
});

describe('inference', () => {
  test.each([
    ['1', '1.5', 'double'],
    ['1', '3000000000', 'bigint'],
    ['2024-01-31', '2024-01-31 10:00:00', 'timestamp'],
    ['1', '007', 'string'],
  ])('many of %s and then %s are %s', async (many, last, type) =>
    expect(String(from(await open(`x\n${`${many}\n`.repeat(20_000)}${last}\n`)).schema[0].type)).toBe(type),
  );

  test('a late value makes a decimal with room for those before it', async () => {
    const text = `x,y\n${'1.5,0\n'.repeat(5000)}1.12345,0\n${'1.5,0\n'.repeat(9000)}1234567890123456789,0\n`;
    expect(String(from(await open(text)).schema[0].type)).toBe('decimal(25,5)');
  });

  test.each([
    ['price\n$12\n$3.50\n', /`price`.*"\$12".*unit/],
    ['weight\n12 kg\n', /`weight`.*unit/],
    ['orderDate\n45322\n45323\n', /`orderDate`.*"45322".*spreadsheet/],
    ['salary,due\n45322,1\n', /^$/],
  ])('the notes on %j', async (text, note) => expect((await open(text)).notes.join()).toMatch(note));
});

describe('values straight from bytes', () => {
  const digits = (most) => fc.string({ unit: fc.constantFrom(...'0123456789'), maxLength: most });
  const joined = (...parts) => fc.tuple(...parts).map((each) => each.join(''));
  const numeral = fc.oneof(
    joined(fc.constantFrom('', '-', '+'), digits(20), fc.constantFrom('', '.'), digits(4)),
    fc.bigInt(-(2n ** 63n) - 9n, 2n ** 63n + 9n).map(String),
    fc.integer({ min: -40_000, max: 40_000 }).map(String),
    fc.tuple(fc.integer(), fc.integer({ min: 1 })).map(([a, b]) => `${a / b}`),
    fc.tuple(fc.integer(), fc.integer({ min: 15, max: 19 })).map(([a, places]) => (a / 7).toPrecision(places)),
    joined(fc.integer(), fc.constant('.'), fc.integer({ min: 1e6 })),
  );
  const instant = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const time = joined(
    fc.tuple(instant, fc.constantFrom(10, 19)).map(([date, length]) => date.toISOString().slice(0, length)),
    fc.constantFrom('', '', '.', '.5', '.123456', '.1234567'),
    fc.constantFrom('', '', 'Z', '+02', '-05:30', '+19', 'x'),
  );
  const damaged = fc
    .tuple(time, fc.nat(40), fc.constantFrom(...'09: -'))
    .map(([text, at, mark]) => text.slice(0, at) + mark + text.slice(at + 1));

  test.each([
    ...['smallint', 'int', 'bigint', 'double', 'decimal(5,2)', 'decimal(18,4)'].map((type) => [type, numeral]),
    ...['date', 'timestamp', 'timestamp_ntz'].map((type) => [type, fc.oneof(time, damaged)]),
    ['boolean', fc.constantFrom('true', 'FALSE', 'True', 'truer', 'f')],
  ])('%s is what the reader of text gives', (name, texts) => {
    const type = parseType(name);
    const readCell = cellReader({ type, isInferred: true }, { timeZone: 'America/New_York' });
    const samples = fc.sample(texts, { seed: 1, numRuns: 4000 });
    const rows = new Rows(new Block({ delimiter: ';', escape: '"' }).split(Buffer.from(`${samples.join(';\n')};`)));
    rows.length = samples.length;
    rows.reserve(rows.length).set(samples.map((_, i) => i));
    const syntax = { position: 0, type, nullWords: [], isQuotedEmptyNull: true, isStandard: true };
    const vector = columnReader({ ...syntax, zone: zoneOf('America/New_York') }, () => null)(rows);
    const taken = samples.map((text, row) => [text, getValue(vector, type, row)]).filter(([, value]) => value !== null);
    expect(taken.length).toBeGreaterThan(20);
    expect(taken).toEqual(taken.map(([text]) => [text, readCell(text)]));
  });
});

test('the tokenizer finds the invalid UTF-8 that the platform does', () => {
  const run = fc.oneof(
    { weight: 30, arbitrary: fc.constantFrom(...'aaaaaa;"\\\r\né€🎈').map((text) => [...Buffer.from(text)]) },
    {
      weight: 1,
      arbitrary: fc.constantFrom([0x80], [0xc0, 0x80], [0xed, 0xa0, 0x80], [0xf4, 0x90, 0x80, 0x80], [0xe2]),
    },
  );
  const property = fc.property(fc.array(run, { maxLength: 150, size: 'max' }), (runs) => {
    const bytes = Uint8Array.from(runs.flat());
    expect(new Block({ delimiter: ';', escape: '"' }).split(bytes).isUtf8).toBe(isUtf8(bytes));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("Spark's reader gives each line the row that from_csv does, whether or not the line is well formed", () => {
  const VALUES = [
    '1',
    '-7',
    '2.50',
    '007',
    '3000000000',
    'true',
    '2024-02-29',
    '2024-02-30 10:00:00',
    '2024-01-31T10:00:00Z',
  ];
  const TEXTS = ['', '""', 'NA', '"NA"', ' é ', '"a,b"', '"a\\"b"', '"a\\\\"', '"a""b"', '"a" ', 'a"b', '"a', '#'];
  const field = fc.constantFrom(...VALUES, ...TEXTS);
  const line = fc
    .array(field, { minLength: 1, maxLength: 3 })
    .map(String)
    .filter((text) => text.trim() !== '');
  const type = fc.constantFrom(
    ...'string int bigint double decimal(4,1) boolean date timestamp timestamp_ntz'.split(' '),
  );
  const options = fc.record({ nullValue: fc.constantFrom('NA', '1'), escape: fc.constant('"') }, { requiredKeys: [] });
  const property = fc.asyncProperty(
    fc.array(line, { minLength: 1, maxLength: 3 }),
    type,
    type,
    options,
    async (lines, a, b, spark) => {
      const schema = `a ${a}, b ${b}, _corrupt_record STRING`;
      const map = `map('mode', 'PERMISSIVE'${Object.entries(spark)
        .flat()
        .map((text) => `, '${text}'`)
        .join('')})`;
      const tables = { t: lines.map((text) => ({ text })) };
      const expected = sql(`SELECT r.* FROM (SELECT from_csv(text, '${schema}', ${map}) AS r FROM t)`, { tables });
      const rows = await rowsOf(lines.join('\n'), { format: 'csv', schema, spark: { ...spark } });
      expect(rows).toEqual(expected.collect().map(Object.values));
    },
  );
  return fc.assert(property, { seed: 1, numRuns: 300 });
});
