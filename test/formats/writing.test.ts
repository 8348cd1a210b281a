import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type DataFrame, from, range, sql } from '../../src/index.js';
import { openTable, type WriteOptions, write } from '../../src/node.js';
import { everyType } from '../support/every-type.js';
import { scratch } from '../support/scratch.js';

async function written(query: string | DataFrame, options: WriteOptions): Promise<string> {
  const sink = new PassThrough();
  const [result] = await Promise.all([
    text(sink),
    write(typeof query === 'string' ? sql(query) : query, sink, options),
  ]);
  return result;
}
const csv = (query: string | DataFrame): Promise<string> => written(query, { format: 'csv' });
const failure = (condition: string): object => ({ name: 'SparkError', condition });

describe('CSV', () => {
  test('tells NULL from the empty string, and quotes what RFC 4180 says to', async () => {
    const query = `SELECT NULL AS a, '' AS b, 'x,y' AS \`c,\`, 'say "hi"' AS d, 'l\\nm' AS e, ' p' AS f, 'é' AS g`;
    expect(await csv(query)).toBe('a,b,"c,",d,e,f,g\n,"","x,y","say ""hi""","l\nm"," p",é\n');
  });

  test('has a header even with no rows', async () => {
    expect(await written('SELECT id, id AS b FROM range(0)', { format: 'tsv' })).toBe('id\tb\n');
  });

  test('leaves formulas as they are, unless asked to defuse them', async () => {
    const query = "SELECT '=1+1' AS `@a`, ' -2' AS b, -2 AS c, 'x' AS d";
    expect(await csv(query)).toBe('@a,b,c,d\n=1+1," -2",-2,x\n');
    expect(await written(query, { format: 'csv', spreadsheetSafe: true })).toBe(
      `"'@a","b","c","d"\n"'=1+1","' -2",-2,"x"\n`,
    );
  });

  test('tells apart the two passes of a repeated hour', async () => {
    const query = 'SELECT timestamp_seconds(1730611800 + id * 3600) AS t FROM range(2)';
    expect(await csv(sql(query, { timeZone: 'America/New_York' }))).toBe(
      't\n2024-11-03T01:30:00-04:00\n2024-11-03T01:30:00-05:00\n',
    );
  });

  test('spells numbers, dates and times as a cast does', async () => {
    const int64 = fc.oneof(
      fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
      fc.bigInt(-(2n ** 52n), 2n ** 52n),
      fc.bigInt(-999n, 999n),
    );
    const double = fc.oneof(
      fc.double(),
      fc.integer().map((whole) => whole / 1000),
    );
    const expressions = [
      'n',
      'x',
      'float(x)',
      'CAST(n % 1000000000000000 * 0.001 AS DECIMAL(18, 3))',
      'CAST(n % 1000000 * 1e-12 AS DECIMAL(18, 12))',
      'date_from_unix_date(int(n % 5000000))',
      'CAST(timestamp_micros(n) AS TIMESTAMP_NTZ)',
    ];
    // A partition for each row, since one large value takes its whole batch off the fast path.
    const rows = fc.sample(fc.record({ n: int64, x: double }), { seed: 1, numRuns: 1000 });
    const frame = from(rows, { schema: 'n BIGINT, x DOUBLE', partitions: rows.length });
    const cast = frame.selectExpr(...expressions.map((each) => `replace(string(${each}), ' ', 'T')`)).collect();
    const lines = (await csv(frame.selectExpr(...expressions))).split('\n').slice(1, -1);
    expect(lines).toEqual(cast.map((row) => Object.values(row).join()));
  });

  test.each(['csv', 'tsv', 'jsonl'])('any text survives a round trip through %s', async (extension) => {
    const file = scratch()(`texts.${extension}`);
    const unit = fc.constantFrom('a', '1', ' ', ',', ';', '\t', '"', '\\', '\n', '\r', 'é', '😀', '\ufeff');
    const texts = fc.sample(fc.option(fc.string({ unit, maxLength: 4 })), { seed: 1, numRuns: 2000 });
    const rows = texts.map((value, id) => ({ id, value }));
    await write(from(rows), file);
    expect(from(await openTable(file, { schema: 'id INT, value STRING' })).collect()).toEqual(rows);
  });
});

describe('JSON', () => {
  test('keeps every digit, every NULL and the shape of nested values', async () => {
    const query = `SELECT 9007199254740993 AS n, 1.50 AS d, double('NaN') AS x, X'FF' AS b, NULL AS z,
      map(1, array('"', NULL)) AS m, named_struct('day', DATE'2024-01-31') AS s`;
    expect(await written(query, { format: 'jsonl' })).toBe(
      '{"n":9007199254740993,"d":1.50,"x":"NaN","b":"/w==","z":null,"m":{"1":["\\"",null]},"s":{"day":"2024-01-31"}}\n',
    );
  });

  test.each([0, 1, 50_000])('an array of %i rows is valid', async (rows) => {
    const parsed = JSON.parse(await written(range(0, rows, 1, 3), { format: 'json' }));
    expect(parsed).toEqual(Array.from({ length: rows }, (_, id) => ({ id })));
  });
});

describe('Parquet and Arrow', () => {
  test.each(['parquet', 'arrow', 'arrows'])('every type survives a round trip through %s', async (extension) => {
    const path = scratch();
    for (const rows of [0, 1000]) {
      const frame = sql(everyType(rows, 3));
      expect(await write(frame, path(`${rows}.${extension}`))).toBe(rows);
      const read = from(await openTable(path(`${rows}.${extension}`)));
      expect(read.schema.map(({ type }) => `${type}`)).toEqual(frame.schema.map(({ type }) => `${type}`));
      expect(await csv(read)).toBe(await csv(frame));
    }
  });

  test.each(['parquet', 'arrow'])('a long result survives a round trip through %s', async (extension) => {
    const file = scratch()(`long.${extension}`);
    const frame = range(300_000).selectExpr('id', 'string(id % if(id < 200000, 7, 9999)) AS label');
    await write(frame, file);
    const digest = (rows: DataFrame): unknown => rows.selectExpr('count(*)', 'sum(hash(id, label))').collect();
    expect(digest(from(await openTable(file)))).toEqual(digest(frame));
  });

  test('what a format cannot hold is refused', async () => {
    const path = scratch();
    await expect(write(sql('SELECT make_interval(1)'), path('a.parquet'))).rejects.toMatchObject(
      failure('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE'),
    );
    for (const name of ['a.parquet', 'a.jsonl']) {
      await expect(write(sql('SELECT 1 AS a, 2 AS a'), path(name))).rejects.toMatchObject(
        failure('COLUMN_ALREADY_EXISTS'),
      );
    }
  });
});

describe('destinations', () => {
  const failsLate = range(0, 100_000, 1, 2).selectExpr('1 / (id - 99999) AS x');

  test('the extension chooses the format and the compression', async () => {
    const path = scratch();
    await write(range(2), path('ids.NDJSON.gz'));
    expect(`${gunzipSync(readFileSync(path('ids.NDJSON.gz')))}`).toBe('{"id":0}\n{"id":1}\n');
    for (const name of ['ids.xlsx', 'ids', 'ids.parquet.gz']) {
      await expect(write(range(2), path(name))).rejects.toMatchObject(failure('INVALID_OPTIONS'));
    }
  });

  test('a folder gets a part for each partition, empty ones too', async () => {
    const path = scratch();
    expect(await write(range(0, 2, 1, 3), path('ids/'), { format: 'csv' })).toBe(2);
    const files = readdirSync(path('ids')).map((name) => [name, readFileSync(path(`ids/${name}`), 'utf8')]);
    expect(Object.fromEntries(files)).toEqual({
      _SUCCESS: '',
      'part-00000.csv': 'id\n',
      'part-00001.csv': 'id\n0\n',
      'part-00002.csv': 'id\n1\n',
    });
  });

  test.each(['out.csv', 'out.csv/'])('%s is replaced only when asked, and only by a whole result', async (name) => {
    const path = scratch();
    const count = async (): Promise<number> => from(await openTable(path(name))).count();
    await expect(write(failsLate, path(name))).rejects.toMatchObject(failure('DIVIDE_BY_ZERO'));
    expect(readdirSync(path())).toEqual([]);

    await write(range(0, 5, 1, 5), path(name));
    await expect(write(range(2), path(name))).rejects.toMatchObject(failure('PATH_ALREADY_EXISTS'));
    await expect(write(failsLate, path(name), { overwrite: true })).rejects.toMatchObject(failure('DIVIDE_BY_ZERO'));
    expect(await count()).toBe(5);

    await write(from(await openTable(path(name))).filter('id > 1'), path(name), { overwrite: true });
    expect(await count()).toBe(3);
    expect(readdirSync(path())).toEqual(['out.csv']);
  });

  test('the draft is open before a row can fail, so the clean-up cannot miss it', async () => {
    const path = scratch();
    let seen: string[] = [];
    const table = {
      schema: [{ name: 'a', type: { kind: 'int' }, nullable: false } as const],
      partitions: 1,
      read: () => {
        seen = readdirSync(path(), { recursive: true, encoding: 'utf8' });
        return [{ length: 1, columns: [{ values: Int32Array.of(0) }] }];
      },
    };
    await expect(write(from(table).selectExpr('1 / a'), path('out.csv'))).rejects.toThrow('DIVIDE_BY_ZERO');
    expect(seen.filter((name) => name.endsWith('draft'))).toHaveLength(1);
    expect(readdirSync(path())).toEqual([]);
  });

  test('a file that appears meanwhile is not replaced', async () => {
    const file = scratch()('out.csv');
    const table = {
      schema: [{ name: 'a', type: { kind: 'int' }, nullable: false } as const],
      partitions: 1,
      read: () => [writeFileSync(file, 'theirs')].map(() => ({ length: 1, columns: [{ values: Int32Array.of(1) }] })),
    };
    await expect(write(from(table), file)).rejects.toMatchObject(failure('PATH_ALREADY_EXISTS'));
    expect(readFileSync(file, 'utf8')).toBe('theirs');
  });

  test('a folder with other things in it is never replaced', async () => {
    const path = scratch();
    mkdirSync(path('home'));
    writeFileSync(path('home/thesis.txt'), '');
    await expect(write(range(1), path('home'), { format: 'csv', overwrite: true })).rejects.toThrow('thesis.txt');
    expect(readdirSync(path('home'))).toEqual(['thesis.txt']);
  });

  test('replacing keeps permissions, and follows a link', async () => {
    const path = scratch();
    writeFileSync(path('real.csv'), '');
    chmodSync(path('real.csv'), 0o600);
    symlinkSync(path('real.csv'), path('link.csv'));
    await write(range(1), path('link.csv'), { overwrite: true });
    expect(readFileSync(path('real.csv'), 'utf8')).toBe('id\n0\n');
    expect(statSync(path('real.csv')).mode & 0o777).toBe(0o600);
  });

  test('standard output stays open, however often it is written', () => {
    const program = `
      import { range } from 'mini-tungsten';
      import { write } from 'mini-tungsten/node';
      for (let i = 0; i < 12; i++) await write(range(i, i + 1), process.stdout, { format: 'jsonl' });
      await write(range(1).selectExpr('1 / id'), process.stdout, { format: 'csv' }).catch(() => {});
      console.log('still open');`;
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
      encoding: 'utf8',
    });
    expect([stdout.split('\n').slice(11), stderr]).toEqual([['{"id":11}', 'still open', ''], '']);
  });

  test('a missing folder is reported', async () => {
    await expect(write(range(1), scratch()('missing/out.csv'))).rejects.toThrow(/Cannot write.*does not exist/);
  });

  test.runIf(existsSync('/dev/full'))('a full disk is reported', async () => {
    await expect(write(range(1), '/dev/full', { format: 'csv' })).rejects.toThrow('the disk is full');
  });

  test('a misspelt option is refused', async () => {
    await expect(write(range(1), 'a.csv', { overwite: true } as WriteOptions)).rejects.toThrow('`overwrite`');
  });
});
