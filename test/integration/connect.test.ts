import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { afterAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { connect, type SparkConnection } from '../../src/connect.js';
import { type DataFrame, lit, rand, range, sql } from '../../src/index.js';
import { cuttingProxy } from './proxy.js';
import { startSpark } from './server.js';

const url = `sc://127.0.0.1:${inject('port')}`;
const spark = await connect(`${url}/;user_id=tests`);
const folder = mkdtempSync(join(tmpdir(), 'remote-'));
afterAll(async () => {
  await spark.close();
  rmSync(folder, { recursive: true });
});

const node = (...args: string[]): Promise<{ stdout: string }> => promisify(execFile)(process.execPath, args);
const cli = async (...args: string[]): Promise<string> => (await node('dist/cli.js', ...args)).stdout;
const rowsOf = async (query: string | DataFrame, on = spark): Promise<object[]> => (await on.sql(query)).collectAsync();

async function expectSame(frame: DataFrame, on: SparkConnection = spark): Promise<void> {
  const remote = await on.sql(frame);
  expect(remote.schema.map(({ name, type }) => `${name} ${type}`)).toEqual(
    frame.schema.map(({ name, type }) => `${name} ${type}`),
  );
  expect(await remote.collectAsync()).toEqual(frame.collect());
}

const DRAWS = 'SELECT id, rand(), randn(), uniform(1, 9), randstr(5), shuffle(array(1, 2, 3)), uuid() FROM range(1000)';

describe('Spark gives our rows', () => {
  test.each(
    Object.entries({
      'hidden seeds': sql(DRAWS, { partitions: 5 }),
      'shifted seeds': range(9).select(rand(2n ** 63n - 1n).withShiftedSeed(2), rand().withShiftedSeed(1)),
      'the clock': sql("SELECT now(), current_date, localtimestamp(), DATE 'yesterday', hour(now())", {
        timeZone: 'Asia/Kathmandu',
      }),
      'a NULL seed': sql('SELECT uniform(1, 10, NULL), uniform(1.5D, 2D, CAST(NULL AS INT)) FROM range(2)'),
      'a negative length and no rows': sql('SELECT randstr(-1, 7) FROM range(0)'),
      'a negative seed for a sample': range(0, 200, 1, 3).sample(0.07, -5),
      'a split': range(0, 200, 1, 3).randomSplit([1, 2, 1])[1],
      'a sample of VALUES': sql('SELECT * FROM (VALUES 1, 2, 3, 4, 5, 6, 7, 8) TABLESAMPLE (50 PERCENT)'),
      'draws after a sort': range(0, 200, 1, 3).orderBy(rand()).withColumn('r', rand()),
      'awkward text': range(1).select(lit("\\'$" + '{java:user.name}\0').alias('`; --$' + '{java:user.name}')),
      'JavaScript values': range(1).select(
        ...[
          -0,
          Number.NaN,
          2n ** 70n,
          new Date(-1e13),
          new Uint8Array([0, 255]),
          [],
          new Map([['k', [{ 'a b': 1.5 }]]]),
        ].map((value, i) => lit(value).alias(`c${i}`)),
      ),
      'a value of 20 MB': sql("SELECT repeat('é', 10000000) AS text"),
    }),
  )('for %s', (_, frame) => expectSame(frame));

  test('and fails on a negative length when a row needs it', async () => {
    const frame = await spark.sql('SELECT randstr(-1, 7) FROM range(1)');
    await expect(frame.collectAsync()).rejects.toMatchObject({ condition: 'INVALID_PARAMETER_VALUE.LENGTH' });
  });
});

test('SQL that we do not run is sent as written', async () => {
  const rows = await rowsOf(
    'SELECT id % 2 AS k, count(*) AS n FROM range(5) JOIN range(9) USING (id) GROUP BY 1 ORDER BY 1',
  );
  expect(rows).toEqual([
    { k: 0n, n: 3n },
    { k: 1n, n: 2n },
  ]);
});

describe('a statement takes effect once', () => {
  const count = async (table: string): Promise<object[]> => rowsOf(`SELECT count(*) AS n FROM ${table}`);

  test.each([
    ['plain', 'INSERT INTO plain VALUES (1)'],
    ['immediate', "EXECUTE IMMEDIATE 'INSERT INTO immediate VALUES (1)'"],
    ['script', 'BEGIN INSERT INTO script VALUES (1); SELECT 1; END'],
    ['named', 'WITH one AS (SELECT 1) INSERT INTO named SELECT * FROM one'],
  ])('%s', async (table, statement) => {
    await spark.sql(`CREATE TABLE ${table} (n INT) USING parquet`);
    const result = await spark.sql(statement);
    await result.collectAsync();
    await result.collectAsync();
    expect(await count(table)).toEqual([{ n: 1n }]);
  });

  test('and gives its rows, which the cluster can write', async () => {
    const path = join(folder, 'shown');
    expect(await rowsOf('SHOW DATABASES')).toEqual([{ namespace: 'default' }]);
    await spark.writeParquet('SHOW DATABASES', path);
    expect(await count(`parquet.\`${path}\``)).toEqual([{ n: 1n }]);
  });
});

test.each(['zstd', 'lz4'])('results that Spark compresses with %s are read', (codec) =>
  expectSame(sql(DRAWS, { conf: { 'spark.sql.execution.arrow.compression.codec': codec } })),
);

test('arguments stay data in SQL that goes as written', async () => {
  const text = "\\'; --$" + '{java:user.name}';
  const values = {
    text,
    n: 5n,
    none: null,
    nested: new Map([['k', { a: true, b: null }]]),
    list: [1.5, Number.NaN],
    at: new Date(1e12),
    bytes: Uint8Array.of(0, 255),
  };
  const items = Object.keys(values).map((name) => `:${name} AS ${name}`);
  const named = await spark.sql(`SELECT ${items} FROM range(1) GROUP BY id`, { args: values });
  expect(await named.collectAsync()).toEqual([{ ...values, at: expect.objectContaining({ micros: 10n ** 15n }) }]);
  const positional = await spark.sql('SELECT ? AS a, string(?) AS b FROM range(1) GROUP BY id', {
    args: [-1, 10n ** 20n],
  });
  expect(await positional.collectAsync()).toEqual([{ a: -1, b: `${10n ** 20n}` }]);
});

test("a job's settings are sent, and a refusal of one that changes no answer is passed over", async () => {
  const conf = { 'spark.executor.memory': '8g', 'spark.default.parallelism': 3, 'spark.sql.caseSensitive': true };
  const frame = await spark.sql(
    'SELECT max(a) AS a, max(A) AS b FROM (SELECT spark_partition_id() a, 7 A FROM range(9)) GROUP BY ALL',
    { conf },
  );
  expect(await frame.collectAsync()).toEqual([{ a: 2, b: 7 }]);
});

describe('a connection is one session', () => {
  const ZONE = 'spark.sql.session.timeZone';
  const HOUR = 'SELECT hour(timestamp_seconds(0)) AS h';
  const open = async (options = {}) => {
    const connection = await connect(url, options);
    onTestFinished(() => connection.close());
    const value = async (text, own = {}) =>
      Object.values((await (await connection.sql(text, own)).collectAsync())[0]).at(-1);
    const hours = (own = {}) =>
      Promise.all([HOUR, `${HOUR} FROM range(1) JOIN range(1)`].map((text) => value(text, own)));
    return { connection, value, hours };
  };

  test('so SET applies to every query, until RESET', async () => {
    const { connection, value, hours } = await open();
    await connection.sql("SET TIME ZONE 'Asia/Tokyo'");
    expect(await hours()).toEqual([9, 9]);
    expect(await value("SELECT unix_seconds(TIMESTAMP '1970-01-01 09:00:00')")).toBe(0n);
    expect(await hours({ timeZone: 'Asia/Dubai' })).toEqual([4, 4]);
    expect(await hours()).toEqual([9, 9]);
    await connection.sql('RESET', { timeZone: 'Asia/Dubai' });
    expect(await hours({ timeZone: 'Asia/Dubai' })).toEqual([4, 4]);
    expect(await hours()).toEqual([0, 0]);
    await connection.sql('SET spark.sql.ansi.doubleQuotedIdentifiers = true');
    expect(await value('SELECT "id" FROM range(7, 8)')).toBe(7n);
    await connection.sql('/* off */ SET spark.sql.ansi.enabled = false');
    expect(await value('SELECT 1 / id FROM range(1)')).toBe(null);
  });

  test('that starts with the settings given to connect', async () => {
    const { connection, value, hours } = await open({
      conf: { [ZONE]: 'Asia/Dubai', 'spark.sql.variable.substitute': true },
    });
    await connection.sql("SET TIME ZONE 'Asia/Tokyo'", { timeZone: 'Asia/Tokyo' });
    expect(await hours()).toEqual([9, 9]);
    await connection.sql(`RESET ${ZONE}`);
    expect(await hours()).toEqual([4, 4]);
    await connection.sql('SET who = me');
    expect(await value("SELECT '$" + "{who}'")).toBe('me');
  });

  test("so views outlast a call's options, which apply to that call alone", async () => {
    const { connection, value } = await open();
    await connection.sql('CREATE TEMP VIEW seven AS SELECT 7 AS n');
    const partitions = 'SELECT count(DISTINCT p) FROM (SELECT spark_partition_id() p FROM range(100)), seven';
    expect(await value(partitions, { partitions: 5 })).toBe(5n);
    expect(await value(partitions)).toBe(2n);
  });

  test('in which queries with different settings may overlap', async () => {
    const { connection, hours } = await open();
    const zones = ['Asia/Tokyo', 'UTC', 'Asia/Dubai'];
    expect(await Promise.all(zones.map((timeZone) => hours({ timeZone })))).toEqual([
      [9, 9],
      [0, 0],
      [4, 4],
    ]);
    const frame = await connection.sql('SELECT hour(timestamp_seconds(id % 9)) FROM range(0, 3000, 1, 3)', {
      timeZone: zones[0],
    });
    for await (const { length, columns } of frame.stream()) {
      expect(columns[0].values[length - 1]).toBe(9);
      expect(await hours()).toEqual([0, 0]);
    }
  });
});

test('dates, local timestamps and intervals are arguments, with their own types', async () => {
  const local =
    sql(`SELECT DATE '1500-02-03' AS d, TIMESTAMP_NTZ '2020-01-02 03:04:05.678901' AS t, INTERVAL -3 DAYS AS days,
    INTERVAL '1-2' YEAR TO MONTH AS months, array(DATE '2020-01-01') AS list`);
  const [args] = local.collect();
  const remote = await spark.sql(
    `SELECT ${local.columns.map((name) => `:${name} AS ${name}`)} FROM range(1) GROUP BY id`,
    { args },
  );
  expect(remote.schema.map(({ type }) => type)).toEqual(local.schema.map(({ type }) => type));
  expect(await remote.collectAsync()).toEqual([args]);
});

test('a collated column has a caveat, since local operations compare it as binary', async () => {
  const frame = await spark.sql("SELECT 'a' AS plain, array('A' COLLATE UTF8_LCASE) AS folded");
  expect(frame.select('plain').distinct().caveats).toEqual([]);
  expect(frame.select('folded').distinct().caveats).toEqual([expect.stringContaining('UTF8_LCASE')]);
});

test('an expired session is replaced, and says so if a command had run in it', async () => {
  const server = await startSpark('local[1]', {
    'spark.connect.session.manager.defaultSessionTimeout': '8s',
    'spark.connect.session.manager.maintenanceInterval': '1s',
  });
  try {
    const connection = await connect(`sc://127.0.0.1:${server.port}`);
    const stateless = await connect(`sc://127.0.0.1:${server.port}`);
    await connection.sql('CREATE TEMP VIEW seven AS SELECT 7 AS n');
    const grouped = await stateless.sql('SELECT 1 / id AS n FROM range(1) GROUP BY id', { ansi: false });
    await sleep(12_000);
    expect(await grouped.collectAsync()).toEqual([{ n: null }]);
    await expect(rowsOf('SELECT * FROM seven', connection)).rejects.toThrow('The session has expired');
    expect(await rowsOf('SHOW VIEWS', connection)).toEqual([]);
    await Promise.all([connection.close(), stateless.close()]);
  } finally {
    await server.stop();
  }
});

test("Spark's errors keep their condition", async () => {
  await expect(rowsOf('SELECT 1 / id FROM range(2)')).rejects.toMatchObject({
    name: 'SparkError',
    condition: 'DIVIDE_BY_ZERO',
  });
  await expect(rowsOf('SELECT * FROM nowhere')).rejects.toMatchObject({ condition: 'TABLE_OR_VIEW_NOT_FOUND' });
  await expect(rowsOf("SELECT TIME'10:00' AS t")).rejects.toThrow('Cast it to STRING');
});

test('the cluster writes Parquet, and replaces it only when told to', async () => {
  const path = join(folder, 'written');
  const frame = sql('SELECT id, rand() AS r FROM range(0, 100, 1, 4)');
  await spark.writeParquet(range(1), path);
  await expect(spark.writeParquet(frame, path)).rejects.toMatchObject({ condition: 'PATH_ALREADY_EXISTS' });
  await spark.writeParquet(frame, path, { overwrite: true });
  expect(await rowsOf(`SELECT * FROM parquet.\`${path}\` ORDER BY id`)).toEqual(frame.collect());
});

test('a stream that is cut again and again loses no row and doubles none', async () => {
  const proxy = await cuttingProxy(inject('port'), 3_000_000);
  const unsteady = await connect(`sc://127.0.0.1:${proxy.port}`);
  let [next, strays] = [0n, 0];
  for await (const { length, columns } of (await unsteady.sql(range(0, 2_000_000, 1, 8))).stream()) {
    for (let row = 0; row < length; row++) if (columns[0].values[row] !== next++) strays++;
  }
  expect({ next, strays }).toEqual({ next: 2_000_000n, strays: 0 });
  expect(proxy.cuts).toBeGreaterThan(2);
  await unsteady.close();
  proxy.close();
});

describe('an endless query that holds every core of the cluster', () => {
  const ENDLESS = 'SELECT sum(rand_value) FROM (SELECT rand(1) AS rand_value FROM range(0, 1e15, 1, 2))';

  test('stops on a signal', async () => {
    const frame = await spark.sql(ENDLESS, { signal: AbortSignal.timeout(5_000) });
    await expect(frame.collectAsync()).rejects.toMatchObject({ condition: 'OPERATION_CANCELED' });
    expect(await rowsOf('SELECT count(*) AS n FROM range(3)')).toEqual([{ n: 3n }]);
  });

  test('stops when its connection closes', async () => {
    const other = await connect(url);
    const rows = (await other.sql(ENDLESS)).collectAsync();
    setTimeout(() => other.close(), 2_000);
    await expect(rows).rejects.toMatchObject({ condition: 'OPERATION_CANCELED' });
    await expect(other.sql('SELECT 1')).rejects.toMatchObject({ condition: 'CONNECTION_CLOSED' });
    expect(await rowsOf('SELECT count(*) AS n FROM range(3)')).toEqual([{ n: 3n }]);
  });
});

test('ten million rows stream in less memory than they fill', async () => {
  const { stdout } = await node(
    '--input-type=module',
    '--eval',
    `import { connect } from 'mini-tungsten/connect';
     const spark = await connect('${url}');
     const frame = await spark.sql('SELECT id, rand(1), rand(2), rand(3), rand(4) FROM range(0, 10000000, 1, 20)');
     let rows = 0;
     for await (const { length } of frame.stream()) rows += length;
     await spark.close();
     console.log(JSON.stringify({ rows, megabytes: process.resourceUsage().maxRSS / 1024 }));`,
  );
  const { rows, megabytes } = JSON.parse(stdout);
  expect(rows).toBe(10_000_000);
  expect(megabytes).toBeLessThan(300);
});

describe('the command line', () => {
  test('prints the same text for a remote run as for a local one', async () => {
    const args = ['query', DRAWS, '--seed', '7', '--partitions', '3', '--format', 'csv'];
    expect(await cli(...args, '--remote', url)).toBe(await cli(...args));
  });

  test('compares three ways', async () => {
    expect(await cli('compare', DRAWS, '--remote', url)).toMatch(/Spark.*same/is);
  });

  test('has the cluster write', async () => {
    const path = join(folder, 'from-cli');
    await cli('query', 'SELECT 7 AS n', '--remote', url, '--remote-out', path);
    expect(await rowsOf(`SELECT * FROM parquet.\`${path}\``)).toEqual([{ n: 7 }]);
  });
});

test('two executor processes give the same bits', async () => {
  const cluster = await startSpark('local-cluster[2,1,1024]', { 'spark.scheduler.minRegisteredResourcesRatio': '1' });
  try {
    const connection = await connect(`sc://127.0.0.1:${cluster.port}`);
    await expectSame(sql(DRAWS, { partitions: 8 }), connection);
    await connection.close();
  } finally {
    await cluster.stop();
  }
});
