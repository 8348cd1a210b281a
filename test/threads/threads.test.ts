import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { queryOf } from '../../src/api/dataframe.js';
import { writeRows } from '../../src/formats/write/write.js';
import { type ColumnBatch, from, range, sql } from '../../src/index.js';
import { collect, openTable, stream, write } from '../../src/node.js';
import { Run } from '../../src/threads/run.js';
import { everyType } from '../support/every-type.js';
import { scratch } from '../support/scratch.js';

const threads = 2;
const ENDLESS = 'range(0, 1000000000000000, 1, 4)';

test.each(
  [
    everyType(100, 7),
    'SELECT id, rand() AS r, uuid() AS u, now() AS t FROM range(0, 1000, 1, 40) WHERE rand() < 0.5',
    'SELECT sum(x), avg(id), min(s), count(*) FROM (SELECT *, randn(1) x, randstr(3, 1) s FROM range(0, 10000, 1, 9))',
    'SELECT id FROM range(0, 1000, 1, 5) ORDER BY rand(1) LIMIT 10',
    'SELECT id FROM range(0, 1000, 1, 5) SORT BY rand(1)',
    'SELECT 1 / (id - 600) FROM range(0, 1000, 1, 5) LIMIT 600',
    'SELECT explode(array(id, rand(1))) FROM range(0, 100, 1, 5) OFFSET 33',
    'SELECT id FROM range(0, 0, 1, 5)',
    'WITH RECURSIVE r(n) AS (SELECT 0L UNION ALL SELECT id FROM range(0, 5, 1, 3) JOIN (SELECT n FROM r LIMIT 1) ON id = n + 1) SELECT * FROM r ORDER BY n',
    `SELECT id FROM range(0, 100, 1, 2) WHERE id IN (${Array.from({ length: 10_000 }, (_, index) => index * 3)})`,
  ].map((query) => [query.slice(0, 100), query]),
)('threads give the rows of one: %s', async (_, query) => {
  const frame = sql(query);
  expect(await collect(frame, { threads })).toEqual(frame.collect());
});

test('a long partition is shared out, with the draws that stepping gives', async () => {
  const frame = range(600_000).selectExpr('rand(1) AS r', 'monotonically_increasing_id() AS m');
  const bytesOf = async (batches: Iterable<ColumnBatch> | AsyncIterable<ColumnBatch>): Promise<string[]> => {
    const hashes = frame.columns.map(() => createHash('sha256'));
    for await (const { columns } of batches)
      columns.forEach(({ values }, index) => void hashes[index].update(values as Float64Array));
    return hashes.map((hash) => hash.digest('hex'));
  };
  expect(await bytesOf(stream(frame, { threads }))).toEqual(await bytesOf(frame.batches()));
});

test.each(['csv.gz', 'json', 'parquet', 'arrow'])(
  '%s has the same bytes for any number of threads',
  async (extension) => {
    const path = scratch();
    const frame = sql(everyType(1000, 5));
    const bytes = async (threads: number): Promise<Buffer> => {
      const [file, folder] = [path(`${threads}.${extension}`), path(`parts${threads}.${extension}/`)];
      await write(frame, file, { threads });
      await write(frame, folder, { threads });
      return Buffer.concat(
        [file, ...readdirSync(folder).map((name) => folder + name)].map((each) => readFileSync(each)),
      );
    };
    expect((await bytes(3)).equals(await bytes(1))).toBe(true);
  },
);

test('workers read the files of a folder', async () => {
  const folder = scratch()('ids.csv/');
  await write(range(0, 1000, 1, 4), folder);
  const frame = from(await openTable(folder)).selectExpr('id + rand(1)');
  expect(await collect(frame, { threads })).toEqual(frame.collect());
});

test('rows in memory and the user’s functions run on the calling thread', async () => {
  const functions = { twice: { parameters: ['bigint'], returns: 'bigint', run: (n: bigint) => 2n * n } };
  for (const frame of [
    from([{ a: 1 }, { a: 2 }], { partitions: 2 }).selectExpr('a + rand(1)'),
    sql('SELECT twice(id) FROM range(0, 4, 1, 2)', { functions }),
  ]) {
    expect(await collect(frame, { threads })).toEqual(frame.collect());
  }
});

test('the error is the first in partition order, with its place', async () => {
  const text =
    "SELECT if(id = 199999, 1 / 0, int(if(id < 200000, '1', 'x'))) FROM range(0, 400000, 1, 2) WHERE id >= 0";
  await expect(collect(sql(text), { threads })).rejects.toMatchObject({
    name: 'SparkError',
    condition: 'DIVIDE_BY_ZERO',
    place: { text, start: text.indexOf('1 / 0') },
  });
});

test.each([1, 2])('a run on %i threads can be cancelled, and leaves nothing behind', async (threads) => {
  const path = scratch();
  for (const [query, name] of [
    [`SELECT max(hash(id)) FROM ${ENDLESS}`, 'total.csv'],
    [`SELECT id FROM ${ENDLESS} WHERE rand(1) < 0.001`, 'parts.csv/'],
  ]) {
    const signal = AbortSignal.timeout(400);
    await expect(write(sql(query), path(name), { threads, signal })).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(readdirSync(path())).toEqual([]);
  }
});

test('workers wait for a reader that has stalled', async () => {
  const controller = new AbortController();
  const run = new Run(queryOf(sql(`SELECT id, repeat('x', 1000) FROM ${ENDLESS}`)), {
    threads,
    signal: controller.signal,
  });
  const writing = writeRows(run, new Writable({ write() {} }), { format: 'csv', signal: controller.signal });
  const MOST_ROWS = 200_000;
  for (let last = -1; (run.progress.read === 0 || run.progress.read > last) && last <= MOST_ROWS; await sleep(1000)) {
    last = run.progress.read;
  }
  controller.abort();
  await expect(writing).rejects.toMatchObject({ name: 'AbortError' });
  expect(run.progress.read).toBeLessThanOrEqual(MOST_ROWS);
});

test.each([0, 1.5, 1e6])('%d threads are refused', async (threads) => {
  await expect(collect(range(1), { threads })).rejects.toMatchObject({ condition: 'INVALID_ARGUMENT' });
});

test('threads share one large file, and its bytes and draws stay the same', async () => {
  const path = scratch();
  await write(range(40_000).selectExpr('id', 'id % 5 AS k', 'randstr(120, 1) AS text'), path('large.csv'));
  const t = from(await openTable(path('large.csv'))).filter('id % 3 > 0');
  const grouped = sql('SELECT k, sum(sqrt(id)) FROM t GROUP BY k', { tables: { t } });
  expect(await collect(grouped, { threads })).toEqual(grouped.collect());
  for (const count of [1, 2]) await write(t.sample(0.5, 1), path(`${count}.arrow`), { threads: count });
  expect(readFileSync(path('2.arrow')).equals(readFileSync(path('1.arrow')))).toBe(true);
});

test('threads share the scans under a join and a group, with their filters and dictionaries', async () => {
  const path = scratch();
  const columns = ['id', 'id % 1000 AS k', "concat('kind ', nullif(id % 7, 0)) AS kind", 'randstr(40, 1) AS text'];
  await write(range(0, 240_000, 1, 6).selectExpr(...columns), path('facts.parquet'));
  const tables = { t: await openTable(path('facts.parquet')) };
  const frame = sql(
    `SELECT kind, sum(sqrt(t.id)), max(text) FROM t JOIN range(0, 1000, 9) d ON k = d.id
     WHERE kind <> 'kind 3' GROUP BY kind`,
    { tables },
  );
  expect(await collect(frame, { threads })).toEqual(frame.collect());
  const total = sql('SELECT sum(sqrt(id)), count(kind) FROM t WHERE k > 5', { tables });
  expect(await collect(total, { threads })).toEqual(total.collect());
  for (const count of [1, 2])
    await write(sql('SELECT id, kind FROM t WHERE k < 50', { tables }), path(`${count}.csv.gz`), { threads: count });
  expect(readFileSync(path('2.csv.gz')).equals(readFileSync(path('1.csv.gz')))).toBe(true);
});

test("with 'auto', workers take over midway, and the rows stay the same", async () => {
  const frame = range(0, 200, 1, 200).selectExpr('rand(1) AS r');
  const before = process.report.getReport().workers.length;
  const values: number[] = [];
  let workers = 0;
  for await (const { columns } of stream(frame, { threads: 'auto' })) {
    values.push(...columns[0].values);
    if (values.length === 10) {
      await sleep(2000);
      workers = process.report.getReport().workers.length - before;
    }
  }
  expect(values).toEqual(frame.collect().map(({ r }) => r));
  expect(workers > 0).toBe(availableParallelism() > 1);
});

test.each([
  'SELECT * FROM range(10000000) a JOIN range(1000000) b ON a.id + b.id < 0',
  'SELECT * FROM range(10000000) a ANTI JOIN range(1000000) b ON a.id + b.id < 0',
  'SELECT sum(x) FROM (SELECT explode(sequence(id, id + 500000)) AS x FROM range(10000000))',
  'SELECT max(s) FROM (SELECT sum(sqrt(id)) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) s FROM range(500000))',
])('a query that gives no batch for hours can be cancelled: %s', async (query) => {
  await expect(collect(sql(query), { signal: AbortSignal.timeout(300) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});

test('an abandoned stream lets the process end', () => {
  const program = `
    import { sql } from 'mini-tungsten';
    import { stream } from 'mini-tungsten/node';
    globalThis.kept = stream(sql('SELECT id FROM ${ENDLESS}'), { threads: 2 });
    console.log((await globalThis.kept.next()).done);`;
  const options = { encoding: 'utf8', timeout: 30_000 } as const;
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', program], options)).toBe('false\n');
});
