/** The writers' kernels, held to plain statements of what they do. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { tableFromIPC } from 'apache-arrow';
import fc from 'fast-check';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { expect, test } from 'vitest';
import { writeRows } from '../../src/formats/write/write.js';
import { from, sql } from '../../src/index.js';
import { openTable, write } from '../../src/node.js';
import { DEFAULT_SETTINGS } from '../../src/runtime/settings.js';
import { arrayType, INT, STRING, structType } from '../../src/runtime/types.js';
import { everyType, VARIANTS } from '../support/every-type.js';
import { scratch } from '../support/scratch.js';

async function bytesOf(writeTo) {
  const sink = new PassThrough();
  return (await Promise.all([buffer(sink), writeTo(sink)]))[0];
}
const written = (frame, format, options = {}) => bytesOf((sink) => write(frame, sink, { format, ...options }));
const parquetOf = async (query) => new Uint8Array(await written(sql(query), 'parquet')).buffer;

test('text is quoted and escaped by the stated rules, wherever the character falls', async () => {
  const unit = fc.constantFrom(...' ",;|\\\n\t\0\x1f=-＠é😀\x85\xa0\u2003\u2028\u3000\ufeff', 'a', 'abcdefghijklmno');
  const texts = fc.sample(fc.string({ unit, maxLength: 4 }), { numRuns: 5000, seed: 1 });
  const frame = from({ t: texts });
  const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
  const linesOf = (header, spell) => `${header}${texts.map(spell).join('\n')}\n`;
  expect(`${await written(frame, 'csv')}`).toBe(
    linesOf('t\n', (t) => (/^$|^\s|\s$|[",;|\p{Cc}]/u.test(t) ? quoted(t) : t)),
  );
  expect(`${await written(frame, 'csv', { spreadsheetSafe: true })}`).toBe(
    linesOf('"t"\n', (t) => quoted(/^(\s*[=\-＠]|[\t\n])/.test(t) ? `'${t}` : t)),
  );
  expect(`${await written(frame, 'jsonl')}`).toBe(linesOf('', (t) => JSON.stringify({ t })));
});

test.each([
  'float(randn(1) * pow(10, uniform(-15, 10, 2)))',
  'float(pow(2, id % 80 - 40))',
  'randn(1) * pow(10, uniform(-30, 30, 2))',
  'CAST(xxhash64(id) AS DECIMAL(20, 0)) * CAST(shiftright(xxhash64(id, 1), int(id % 50) + 14) / 7 AS DECIMAL(17, 2))',
  'CAST(id % 3 - 1 AS DECIMAL(9, 0)) * 4294967296 * 4294967296',
  "date_add(DATE'2000-01-01', uniform(-1000000, 4000000, 1))",
  'base64(unhex(left(md5(string(id)), int(id % 8) * 2 + 2)))',
])('%s is spelt as a cast spells it', async (value) => {
  const spelt = value.includes('base64') ? 'unbase64(v)' : 'v';
  const frame = sql(`SELECT ${spelt}, string(v) FROM (SELECT ${value} AS v FROM range(3000))`, {
    backend: 'interpreter',
  });
  const lines = `${await written(frame, 'csv')}`.trim().split('\n').slice(1);
  expect(lines).toHaveLength(3000);
  expect(lines.filter((line) => !/^(.+),\1$/.test(line))).toEqual([]);
});

test('bytes that are not UTF-8 stay in CSV and Parquet, and become U+FFFD in JSON and Arrow', async () => {
  const path = scratch();
  // Side by side, these two would be one character.
  const frame = sql("SELECT string(unhex(h)) AS t FROM VALUES 'C3', 'A9' AS v(h)");
  expect((await written(frame, 'csv')).toString('hex')).toBe('740ac30aa90a');
  expect((await written(frame, 'jsonl')).toString('latin1')).toBe('{"t":"\xef\xbf\xbd"}\n'.repeat(2));
  expect([
    ...tableFromIPC(await written(frame, 'arrows'))
      .getChild('t')
      .data[0].values.subarray(0, 3),
  ]).toEqual([0xef, 0xbf, 0xbd]);
  await write(frame, path('broken.parquet'));
  expect(
    from(await openTable(path('broken.parquet')))
      .selectExpr('hex(t) AS h')
      .collect(),
  ).toEqual([{ h: 'C3' }, { h: 'A9' }]);
});

test.each(['jsonl', 'arrows', 'parquet'])('nothing under a NULL or beyond the rows reaches %s', async (format) => {
  const types = [STRING, INT, arrayType(INT), structType([{ name: 'a', type: INT }])];
  const fields = types.map((type, i) => ({ name: `c${i}`, type, nullable: true }));
  const [nulls, offsets, none] = [Uint8Array.of(0, 1, 0, 1), Int32Array.of(1, 2, 4, 5, 6), new Uint8Array(0)];
  const untidy = [
    { values: Buffer.from('?a??b?'), offsets, nulls },
    { values: Int32Array.of(1, 99, 2, 99), nulls },
    { values: none, offsets, nulls, children: [{ values: Int32Array.of(99, 1, 99, 99, 2, 99) }] },
    { values: none, nulls, children: [{ values: Int32Array.of(1, 99, 2, 99) }] },
  ];
  const plain = [
    { values: ['a', null, 'b'], nulls },
    { values: Int32Array.of(1, 0, 2), nulls },
    { values: [[1], null, [2]], nulls },
    { values: [[1], null, [2]], nulls },
  ];
  const [one, other] = await Promise.all(
    [untidy, plain].map((columns) => {
      const batches = async function* () {
        yield { length: 3, columns };
      };
      return bytesOf((sink) => writeRows({ fields, settings: DEFAULT_SETTINGS, batches }, sink, { format }));
    }),
  );
  expect(one).toEqual(other);
});

test("Parquet's bounds hold every value, and are short", async () => {
  const file = await parquetOf(`SELECT concat('x', repeat('é', 100), id) AS long, concat('k', id % 3) AS few,
    repeat('\u{10ffff}', 20) AS highest, string(X'FF') AS broken, if(id = 5, double('NaN'), id) AS nan, 5 - id AS n FROM range(20)`);
  const bounds = parquetMetadata(file).row_groups[0].columns.map(({ meta_data: { statistics } }) => [
    statistics.min_value,
    statistics.max_value,
  ]);
  const none = [undefined, undefined];
  expect(bounds).toEqual([[`x${'é'.repeat(31)}`, `x${'é'.repeat(30)}ê`], ['k0', 'k2'], none, none, none, [-14n, 5n]]);
});

test('Parquet pages are of bounded size, and another reader finds the rows in them', async () => {
  const query = `SELECT repeat(md5(string(id)), 9) AS text, if(id % 7 = 0, NULL, array_repeat(int(id), int(id % 30))) AS list,
    nullif(int(id % 300), 5) AS few, id % 3 = 0 AS flag FROM range(6000)`;
  const file = await parquetOf(query);
  const reader = { view: new DataView(file), offset: 4 };
  const sizes = [];
  for (const end = file.byteLength - parquetMetadata(file).metadata_length - 8; reader.offset < end; ) {
    const { field_2: size, field_3: packedSize } = deserializeTCompactProtocol(reader);
    sizes.push(size);
    reader.offset += packedSize;
  }
  expect(sizes.length).toBeGreaterThan(8);
  expect(Math.max(...sizes)).toBeLessThan(600_000);
  const asText = (rows) => JSON.stringify(rows, (_, value) => value ?? null);
  expect(asText(await parquetReadObjects({ file }))).toBe(asText(sql(query).collect()));
});

test('a variant is JSON in text, and its two parts in Arrow and Parquet', async () => {
  const path = scratch();
  const frame = sql(VARIANTS);
  expect(`${await written(frame.limit(2), 'jsonl')}`).toBe(
    '{"id":0,"v":{"a":[0,"é"]},"vs":[1.5,null]}\n{"id":1,"v":null,"vs":[1.5,null]}\n',
  );
  expect(`${await written(frame.select('v').limit(1), 'csv')}`).toBe('v\n"{""a"":[0,""é""]}"\n');
  const parts = tableFromIPC(await written(sql("SELECT parse_json('true') AS v"), 'arrows'))
    .getChild('v')
    .get(0);
  expect(parts.toJSON()).toEqual({ value: Uint8Array.of(4), metadata: Uint8Array.of(1, 0, 0) });
  for (const file of [path('variants.parquet'), path('variants.arrow')]) {
    await write(frame, file);
    expect(await written(from(await openTable(file)), 'jsonl')).toEqual(await written(frame, 'jsonl'));
  }
});

test.each(['csv', 'jsonl', 'parquet'])('without WebAssembly, %s has the same bytes and is read back', (format) => {
  const path = scratch();
  const odd =
    "concat(char(id % 300), 'a', char(id % 7 * 21 + 1)) AS controls, repeat(md5(string(id)), 20) AS long, randn(9) * pow(10, id % 40 - 20) AS far";
  const query = `SELECT *, ${odd} FROM (${everyType(3000, 1)})`;
  const [usual, without] = [[], ['--no-expose-wasm']].map((flags, i) => {
    const file = path(`${i}.${format}`);
    const run = (...args) =>
      execFileSync(process.execPath, [...flags, 'dist/cli.js', 'query', ...args], { encoding: 'utf8' });
    run(query, '--out', file);
    return [
      readFileSync(file).toString('latin1'),
      run('SELECT sum(hash(id, controls, long, far)) FROM t', '--table', `t=${file}`),
    ];
  });
  expect(without[0] === usual[0]).toBe(true);
  expect(without[1]).toBe(usual[1]);
});
