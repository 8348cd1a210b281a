import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { reopenTable, type TableHandle } from '../../../src/formats/read/open.js';
import { tableOfBytes } from '../../../src/formats/read/table.js';
import { type DataFrame, from, SparkError } from '../../../src/index.js';
import { openTable, type ReadOptions } from '../../../src/node.js';

interface Contents {
  names: string[];
  types: string[];
  rows: unknown[][];
}

const WRITTEN = join(import.meta.dirname, '../../fixtures/written');
const ANSWERS: Record<string, Contents> = JSON.parse(readFileSync(join(WRITTEN, '../answers.json'), 'utf8'));

function contentsOf(frame: DataFrame): Contents {
  const types = frame.schema.map(({ type }) => String(type));
  const cells = types.map((type, i) => `${type === 'binary' ? `hex(c${i})` : `CAST(c${i} AS STRING)`} AS c${i}`);
  const rows = frame
    .toDF(...types.map((_, i) => `c${i}`))
    .selectExpr(...cells)
    .collect();
  return { names: frame.columns, types, rows: rows.map(Object.values) };
}

async function read(content: string | Uint8Array, options: ReadOptions = {}): Promise<Contents> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return contentsOf(from(await tableOfBytes('input', bytes, options)));
}

test.each(Object.keys(ANSWERS))('%s reads as it does in Spark', async (name) => {
  expect(contentsOf(from(await openTable(join(WRITTEN, name))))).toEqual(ANSWERS[name]);
});

describe('CSV as people save it', () => {
  const CLEAN = 'id,name,price,day\n1,Zoë €,1234.5,2024-01-31\n2,"a,\nb",-0.25,2024-02-01\n';
  const EXPECTED = {
    names: ['id', 'name', 'price', 'day'],
    types: ['int', 'string', 'double', 'date'],
    rows: [
      ['1', 'Zoë €', '1234.5', '2024-01-31'],
      ['2', 'a,\nb', '-0.25', '2024-02-01'],
    ],
  };
  const delimited = (mark: string): string => CLEAN.replace(/,(?!\n)/g, mark);
  const ended = (end: string): string => CLEAN.replace(/(?<!,)\n/g, end);
  const dated = (form: string): string => CLEAN.replace(/(\d{4})-(\d\d)-(\d\d)/g, form);

  test.each<[string, string | Uint8Array, ReadOptions?]>([
    ['clean', CLEAN],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['a code page', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'), { encoding: 'windows-1252' }],
    ['gzip in two members', Buffer.concat([gzipSync(CLEAN.slice(0, 9)), gzipSync(CLEAN.slice(9))])],
    ['tabs', delimited('\t')],
    ['a space after each comma', delimited(', ')],
    ['semicolons and decimal commas', delimited(';').replace('1234.5', '1.234,5').replace('0.25', '0,25')],
    ['a hint for Excel', `sep=|\n${delimited('|')}`],
    ['thousands commas', CLEAN.replace('1234.5', '"1,234.5"')],
    ['Windows line ends', ended('\r\n')],
    ['old Mac line ends', ended('\r')],
    ['no last line end', CLEAN.trimEnd()],
    ['blank lines', ended('\n \n\n')],
    ['an empty last column and empty last rows', `${ended(',\n')},,,,\n,,,,\n`],
    ['a title', `Sales,,,\n,,,\n${CLEAN}`],
    ['comments', `# Sales\n# 2024\n${CLEAN}`],
    ['rows to skip', `a,b,c,d\n${CLEAN}`, { skipRows: 1 }],
    ['padded names', CLEAN.replace('id,name', ' id ,name ')],
    ['the day first', dated('$3.$2.$1')],
    ['the month first', dated('$2/$3/$1')],
    ['month names', CLEAN.replace('2024-01-31', '31 Jan 2024').replace('2024-02-01', '1 February 2024')],
    ['a date pattern', dated('$1$2$3'), { dateFormat: 'yyyyMMdd' }],
    ['no header', CLEAN.replace(/.*\n/, ''), { header: false, schema: 'id INT, name STRING, price DOUBLE, day DATE' }],
  ])('%s', async (_, content, options) => expect(await read(content, options)).toEqual(EXPECTED));

  test.each<[string | Uint8Array, RegExp, ReadOptions?]>([
    [Buffer.from('a\nx\nZoë\n', 'latin1'), /line 3.*--encoding/],
    ['a,b\n1,01/02/2024\n', /"01\/02\/2024".*line 2.*--date-format/],
    ['a;b\nx;1,234\n', /"1,234".*--decimal-separator/],
    ['a,b\n"x\ny",2\n1,2,3\n', /line 4.*3 fields/],
    ['a,b\n1,2\n3\n', /line 3.*--keep-rows/],
    ['a,b\n1,2\n3,"x\n', /line 3.*never closed/],
    ['Sizes,,,\na,b,c,d\n1,2,3,4\n', /--skip-rows 1/],
    ['a\n1\n2\nx\n', /line 4.*"x".*--infer-rows/, { inferRows: 2 }],
    ['a\n1\n007\n', /line 3.*"007"/, { inferRows: 1 }],
    ['a\n1.5\n9007199254740993\n', /line 3/, { inferRows: 1 }],
    ['a\n1.25\n', /line 2.*decimal\(3,1\)/, { schema: 'a DECIMAL(3,1)' }],
    ['price,b\n1,2\n', /Did you mean `price`/, { schema: 'prise INT' }],
    ['a\n1\n', /Did you mean `delimiter`/, { delimeter: ';' } as ReadOptions],
    ['', /no data/],
    [gzipSync('a\n'.repeat(1000)).subarray(0, 20), /truncated/],
    [gzipSync('a\n1\n', { level: 0 }).map((byte) => (byte === 0x31 ? 0x32 : byte)), /wrong checksum/],
    ['PK\x03\x04', /spreadsheet/],
  ])('%j is refused with its cause', (content, message, options) =>
    expect(read(content, options)).rejects.toThrow(message),
  );

  test.each([
    ['00501', '10001', 'string'],
    ['+4712345678', '+4787654321', 'string'],
    ['1234567890123456789', '1', 'bigint'],
    ['1234567890123456789', '0.5', 'decimal(21,1)'],
    ['0.12345678901234567890123', '1', 'decimal(33,23)'],
    ['9999999999999.99999', '1', 'decimal(18,5)'],
    ['0.10000000000000001', '1', 'double'],
    ['0.30000000000000004', '1', 'double'],
    ['1e999', '1', 'string'],
    ['NA', '1', 'string'],
    ['2024-01-31 00:00:00.123456789', '2024-01-31', 'string'],
  ])('%s and %s lose nothing as %s', async (a, b, type) =>
    expect((await read(`x\n${a}\n${b}\n`)).types).toEqual([type]),
  );

  test('a stray word among numbers gets a note', async () => {
    const { notes } = await tableOfBytes('input', Buffer.from('x,zip\nn/a,00501\n1,10001\n2,10002\n'));
    expect(notes).toEqual([expect.stringMatching(/`x`.*"n\/a".*line 2.*--null-value/)]);
  });

  test('a comma without its space still parts fields', async () => {
    expect((await read('a, b\n1,"x, y"\n2, z\n')).rows).toEqual([
      ['1', 'x, y'],
      ['2', 'z'],
    ]);
  });

  test('a word is NULL when asked', async () => {
    expect(await read('x\nNA\n1\n', { nullValues: ['NA'] })).toMatchObject({ types: ['int'], rows: [[null], ['1']] });
  });

  test('any text and NULL come back, wherever the chunks end', async () => {
    const cell = fc.option(fc.string({ unit: fc.constantFrom(...'a ,;"\\\n\ré🎈'), maxLength: 6 }), { freq: 4 });
    const write = (text: string | null): string => (text === null ? '' : `"${text.replaceAll('"', '""')}"`);
    const ends = fc.constantFrom(['\n'], ['\r\n'], ['\r'], ['\n', '\r\n', '\r']);
    const property = fc.asyncProperty(
      fc.array(fc.tuple(cell, cell), { minLength: 1 }),
      ends,
      fc.nat(60),
      async (cells, end, shift) => {
        const rows = [['x'.repeat(65_480 + shift), 'x'], ...cells];
        const text = [['a', 'b'], ...rows.map((row) => row.map(write))]
          .map((row, i) => row.join() + end[i % end.length])
          .join('');
        expect((await read(text, { keepRows: true })).rows).toEqual(rows);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('JSON', () => {
  const ROWS = ['{"b":"}\\\\","a":9007199254740993}', '{"a":null,"b":"\\"{"}'];

  test.each([ROWS.join('\n'), `[${ROWS}]`, `\ufeff[\r\n${ROWS.join(',\r\n').replaceAll(':', ':\n')},]\n`])(
    '%j',
    async (text) => {
      expect(await read(text)).toEqual({
        names: ['a', 'b'],
        types: ['bigint', 'string'],
        rows: [
          ['9007199254740993', '}\\'],
          [null, '"{'],
        ],
      });
    },
  );

  test.each([
    ['{"a":{"x":1}}\n{"a":{"x":0.5,"y":[]}}', 'struct<x:double,y:array<string>>'],
    ['{"a":[0.5]}\n{"a":[1234567890123456789]}\n{"a":[0.25]}', 'array<decimal(22,2)>'],
    ['{"a":{"x":1,"x":2}}', 'struct<x:bigint>'],
    ['{"a":1}\n{"a":[1]}', 'string'],
    ['{"a":{}}\n{"a":null}', 'string'],
  ])('%j is %s', async (text, type) => expect((await read(text)).types).toEqual([type]));

  test('a schema gives the types that JSON lacks', async () => {
    const { rows } = await read('{"d":"2024-01-31","m":{"1":"NaN"},"b":"AP8="}', {
      schema: 'd DATE, m MAP<INT, DOUBLE>, b BINARY',
    });
    expect(rows).toEqual([['2024-01-31', '{1 -> NaN}', '00FF']]);
  });

  test.each<[string, RegExp, ReadOptions?]>([
    ['{"a":1}\n{"a":}\n', /line 2.*not valid JSON/],
    ['{"a":1}\n{"a":2\n{"a":3}\n', /line 2.*never closed/],
    ['[{"a":1},\n2]', /line 2.*must be a JSON object/],
    ['[{"a":1},', /cut short/],
    ['{"a":1}\n{"b":[1,],"a":1}', /line 2.*not valid JSON/, { inferRows: 1 }],
    ['{"a":{"x":1}}\n{"a":{"y":1}}', /line 2.*no field "y"/, { inferRows: 1 }],
    ['{"a":[1]}\n{"a":{"y":1.50}}', /line 2.*array<bigint>.*1\.50/, { inferRows: 1 }],
    [Buffer.from('{"a":1}\n{"a":"\xe9"}', 'latin1'), /line 2.*not valid UTF-8/, { format: 'json' }],
    ['{"a":1}\n{"a":1.5}', /line 2.*bigint.*1\.5/, { inferRows: 1 }],
    [`{"a":${'['.repeat(50_000)}${']'.repeat(50_000)}}`, /LIMIT_EXCEEDED/],
  ])('refusal %#', (text, message, options) => expect(read(text, options)).rejects.toThrow(message));
});

describe('folders', () => {
  const root = mkdtempSync(join(tmpdir(), 'reading-'));
  afterAll(() => rmSync(root, { recursive: true }));
  const files = {
    'k=1/b.csv': 'y,x\n3,2.5\n',
    'k=1/a.csv': 'x\n1\n',
    'k=2/c.csv': '',
    'k=2/d.csv': 'x\n4\n',
    _SUCCESS: '',
    '.a.crc': '?',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }

  test('each file is a partition, in name order, in whichever thread', async () => {
    const handle = structuredClone((await openTable(root)).handle as TableHandle);
    expect(
      from(await reopenTable(handle))
        .selectExpr('k', 'y', 'x', 'spark_partition_id() AS p')
        .collect(),
    ).toEqual([
      { k: 1, y: null, x: 1, p: 0 },
      { k: 1, y: 3, x: 2.5, p: 1 },
      { k: 2, y: null, x: 4, p: 3 },
    ]);
  });

  test('a misspelt path gets a suggestion', () =>
    expect(openTable(join(root, 'k=1/a.cvs'))).rejects.toThrow(/PATH_NOT_FOUND.*`a.csv`/));
});

test.each(['snappy/part-00000.snappy.parquet', 'lz4.feather', 'mixed.jsonl', 'times.csv'])(
  '%s, cut short, gives rows or a SparkError',
  async (name) => {
    const bytes = readFileSync(join(WRITTEN, name));
    for (const length of fc.sample(fc.nat(bytes.length), { seed: 1, numRuns: 30 })) {
      await read(bytes.subarray(0, length)).catch((error) => expect(error).toBeInstanceOf(SparkError));
    }
  },
);
