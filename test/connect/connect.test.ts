/** What needs no Spark. The rest is in `integration/`. */
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { inspect } from 'node:util';
import { Server, ServerCredentials, type ServerUnaryCall, type sendUnaryData, status } from '@grpc/grpc-js';
import { describe, expect, test } from 'vitest';
import { parseAddress } from '../../src/connect/address.js';
import { statementOf } from '../../src/connect/statement.js';
import { connect } from '../../src/connect.js';
import { type DataFrame, from, range, sql } from '../../src/index.js';

describe('connection strings', () => {
  test('give their parameters, and the rest as headers', () => {
    expect(parseAddress('sc://spark.invalid/;user_id=a%3Bb;token=x==;X-Cluster=7')).toMatchObject({
      authority: 'spark.invalid:15002',
      userId: 'a;b',
      token: 'x==',
      headers: [['x-cluster', '7']],
    });
  });

  test.each([
    ['sc://spark.invalid:1', false],
    ['sc://spark.invalid:1/;use_ssl=true', true],
    ['sc://spark.invalid:1/;token=x', true],
    ['sc://127.0.0.1.invalid:1/;token=x', true],
    ['sc://localhost:1/;token=x', false],
    ['sc://[::1]:1/;token=x', false],
  ])('%s uses TLS: %s', (url, useTls) => {
    expect(parseAddress(url).useTls).toBe(useTls);
  });

  test('fall back on the token of the environment, which also turns TLS on', () => {
    expect(parseAddress('sc://spark.invalid', 'x')).toMatchObject({ token: 'x', useTls: true });
    expect(parseAddress('sc://spark.invalid/;token=y', 'x').token).toBe('y');
    expect(parseAddress('sc://spark.invalid', '')).toMatchObject({ token: undefined, useTls: false });
  });

  test("take PySpark's parameters for keep-alive, which are no headers", () => {
    expect(parseAddress('sc://spark.invalid/;grpc_keepalive_time_ms=30000')).toMatchObject({
      keepAlive: { everyMs: 30_000, timeoutMs: 20_000, whenIdle: true },
      headers: [],
    });
    expect(parseAddress('sc://spark.invalid/;grpc_keepalive_enabled=FALSE').keepAlive).toBeUndefined();
  });

  test.each([
    'sc://spark.invalid/;token=hunter2;use_ssl=false',
    'sc://spark.invalid/;authorization=hunter2',
    'sc://spark.invalid/;token=hunter2%0A',
    'sc://spark.invalid/;token=hunter2;use_ssl=yes',
    'sc://spark.invalid/;hunter2',
    'sc://spark.invalid:99999/;token=hunter2',
    'sc://me:hunter2@spark.invalid',
    'http://spark.invalid/;token=hunter2',
  ])('%s is refused without being repeated', (url) => {
    expect(() => parseAddress(url)).toThrow(/^\[INVALID_CONNECT_URL\](?!.*hunter2)/s);
  });
});

describe('statements', () => {
  test('that we cannot run go as written', () => {
    const text = 'select k, count(*) from sales group by k';
    expect(statementOf(text, { ansi: false })).toMatchObject({ text, settings: { 'spark.sql.ansi.enabled': 'false' } });
    expect(() => statementOf(text, { seed: 1 })).toThrow('cannot be pinned');
  });

  test.each([
    ['SELECT id, rand(1), uniform(1, 6) FROM range(9)', ''],
    ['SELECT id + 1 FROM range(9)', 'ansi.enabled'],
    ['SELECT a + 1 FROM VALUES 1, 2 AS t(a)', 'ansi.enabled'],
    ['SELECT rand(1) FROM VALUES 1, 2', 'leafNodeDefaultParallelism ansi.enabled'],
    ["SELECT hour('2020-01-01 10:00:00Z')", 'ansi.enabled session.timeZone'],
    ["SELECT TIMESTAMP '2020-01-01 10:00:00' AS t", 'ansi.enabled session.timeZone'],
    ['SELECT 1 AS `$' + '{a}`', 'variable.substitute'],
    ['SELECT rand(1) FROM (SELECT * FROM range(9) ORDER BY id)', 'shuffle.partitions'],
    ['SELECT * FROM sales', 'ansi.enabled session.timeZone'],
  ])('%s needs the settings: %s', (text, names) => {
    expect([...statementOf(text, {}).needs.keys()].join(' ').replaceAll('spark.sql.', '')).toBe(names);
  });

  test.each([
    'SELECT id % 2, max(id) FROM range(9) GROUP BY 1',
    'SELECT rand(1) FROM range(9) JOIN range(9) USING (id)',
    'SELECT sum(id) OVER () FROM range(9)',
    'SELECT collect_list(id) FROM range(9)',
  ])("%s keeps the cluster's partitions, unless it is given a seed or is a DataFrame", (text) => {
    expect(statementOf(text, {}).text).toBe(text);
    expect(statementOf(text, { seed: 1 }).text).toContain('range(0, 9, 1, 1)');
    expect(statementOf(sql(text), {}).text).toContain('range(0, 9, 1, 1)');
  });

  test('take in the DataFrames that are their tables', () => {
    const over = (t: DataFrame): DataFrame => sql('SELECT * FROM t', { tables: { t } });
    expect(statementOf(over(range(9)), {}).text).toContain('range(0, 9L, 1, 1)');
    expect(() => statementOf(over(from([{ a: 1 }])), {})).toThrow('only on this machine');
  });

  test('that need this machine are refused', () => {
    const functions = { twice: { parameters: ['INT'], returns: 'INT', run: (x: number) => 2 * x } };
    expect(() => statementOf(from([{ a: 1 }]), {})).toThrow('only on this machine');
    expect(() => statementOf(sql('SELECT * FROM (SELECT 1 + twice(1))', { functions }), {})).toThrow('`twice`');
    expect(() => statementOf(range(1), { ansi: false })).toThrow('has its options already');
  });
});

test('a server that hangs up is named', async () => {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const authority = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const spark = connect(`sc://${authority}`);
  await expect(spark.then((open) => open.sql('SELECT 1').finally(() => open.close()))).rejects.toThrow(
    `[CONNECTION_FAILED] Cannot reach Spark Connect at ${authority}`,
  );
  server.close();
});

test('a token is sent as a header, and never shown', async () => {
  const gateway = new Server();
  const same = (bytes: Buffer): Buffer => bytes;
  const refuse = ({ metadata }: ServerUnaryCall<Buffer, Buffer>, answer: sendUnaryData<Buffer>): void =>
    answer({ code: status.UNAUTHENTICATED, details: `${metadata.get('authorization')} for ${metadata.get('x-team')}` });
  gateway.register('/spark.connect.SparkConnectService/Config', refuse, same, same, 'unary');
  const port = await new Promise((resolve) =>
    gateway.bindAsync('127.0.0.1:0', ServerCredentials.createInsecure(), (_, bound) => resolve(bound)),
  );
  const spark = await connect(`sc://127.0.0.1:${port}/;token=hunter2;x-team=blue`);
  const error = await spark.sql('SELECT 1').catch((caught) => caught);
  expect(error.message).toMatch(/AUTHENTICATION_FAILED.*Bearer <token> for blue/);
  expect(inspect([error, spark], { depth: 9, showHidden: true })).not.toContain('hunter2');
  await spark.close();
  gateway.forceShutdown();
});
