/** Refusals and failures that a real server cannot be made to give on cue. */
import { Metadata, Server, ServerCredentials, status } from '@grpc/grpc-js';
import protobuf from 'protobufjs';
import { expect, onTestFinished, test } from 'vitest';
import { PROTOCOL } from '../../src/connect/protocol.js';
import { connect } from '../../src/connect.js';

const { root } = protobuf.parse(PROTOCOL, { keepCase: true });
const encode = (name, message) => Buffer.from(root.lookupType(name).encode(message).finish());
const sparkError = (condition) => ({ code: status.INTERNAL, details: `[${condition}] No.` });

/** Connects to a server that answers every call with nothing, except where a handler throws or gives an answer. */
async function connectTo(handlers) {
  const server = new Server();
  const calls = [];
  for (const method of ['Config', 'AnalyzePlan', 'ExecutePlan', 'ReattachExecute']) {
    const isStream = method.includes('Execute');
    const nothing = { serverSessionId: 's', schema: { type: { struct: {} } }, complete: {} };
    const handle = (call, reply) => {
      calls.push(method);
      try {
        const response = handlers[method]?.(call.request, calls.filter((each) => each === method).length) ?? nothing;
        if (isStream) call.write(response, () => call.end());
        else reply(null, response);
      } catch (error) {
        if (isStream) call.emit('error', error);
        else reply(error);
      }
    };
    server.register(
      `/spark.connect.SparkConnectService/${method}`,
      handle,
      (response) => encode(`${isStream ? 'ExecutePlan' : method}Response`, response),
      (bytes) => root.lookupType(`${method}Request`).decode(bytes),
      isStream ? 'serverStream' : 'unary',
    );
  }
  const port = await new Promise((resolve) =>
    server.bindAsync('127.0.0.1:0', ServerCredentials.createInsecure(), (_, bound) => resolve(bound)),
  );
  const spark = await connect(`sc://127.0.0.1:${port}`);
  onTestFinished(() => spark.close().finally(() => server.forceShutdown()));
  return { spark, calls };
}

const failing = (times, error) => (_, attempt) => {
  if (attempt <= times) throw error;
};

test('a refused setting is named, unless the query does not depend on it or it has our value already', async () => {
  const { spark } = await connectTo({
    Config({ operation }) {
      if (operation.set?.pairs.length) throw sparkError('CONFIG_NOT_AVAILABLE');
      return operation.get && { pairs: [{ value: 'true' }] };
    },
  });
  await spark.sql('SELECT rand(1) FROM range(9)', { ansi: false });
  await spark.sql('SELECT 1 / id FROM range(9)');
  await expect(spark.sql('SELECT 1 / id FROM range(9)', { ansi: false })).rejects.toThrow(
    /refuses to set spark.sql.ansi.enabled.*error or NULL/,
  );
});

test('Config and AnalyzePlan are tried again when the server is unavailable, or asks for it', async () => {
  const metadata = new Metadata();
  const retryInfo = { type: 'type.googleapis.com/google.rpc.RetryInfo', value: encode('RetryInfo', { delay: {} }) };
  metadata.set('grpc-status-details-bin', encode('Status', { details: [retryInfo] }));
  const { spark, calls } = await connectTo({
    Config: failing(2, { code: status.UNAVAILABLE }),
    AnalyzePlan: failing(1, { code: status.RESOURCE_EXHAUSTED, metadata }),
  });
  await spark.sql('SELECT 1');
  expect(calls).toEqual(['Config', 'Config', 'Config', 'AnalyzePlan', 'AnalyzePlan']);
});

test('a query goes to a new session when its own has expired', async () => {
  const sessions = new Set();
  const { spark } = await connectTo({
    Config: ({ sessionId }) => void sessions.add(sessionId),
    ExecutePlan: failing(1, sparkError('INVALID_HANDLE.SESSION_CLOSED')),
  });
  expect(await (await spark.sql('SELECT 1')).collectAsync()).toEqual([]);
  expect(sessions.size).toBe(2);
});

test('a command is sent again only if the server says that it never arrived', async () => {
  const executions = async (answer) => {
    const { spark, calls } = await connectTo({
      ExecutePlan: failing(1, { code: status.UNAVAILABLE }),
      ReattachExecute: failing(1, sparkError(answer)),
    });
    const outcome = await spark.sql('INSERT INTO t VALUES (1)').then(
      () => 'done',
      ({ condition }) => condition,
    );
    return [outcome, calls.filter((method) => method === 'ExecutePlan').length];
  };
  expect(await executions('INVALID_HANDLE.OPERATION_NOT_FOUND')).toEqual(['done', 2]);
  expect(await executions('INVALID_HANDLE.SESSION_NOT_FOUND')).toEqual(['CONNECTION_FAILED', 1]);
});

test('settings are put back for the next statement, in the same session', async () => {
  const [sessions, changes] = [new Set(), []];
  const { spark } = await connectTo({
    Config({ sessionId, operation: { set, unset, getAll } }) {
      sessions.add(sessionId);
      changes.push(...(set?.pairs.map(({ key, value }) => `${key}=${value}`) ?? unset?.keys ?? []));
      return getAll && { pairs: [{ key: 'a', value: 'own' }] };
    },
  });
  await spark.sql('SELECT 1', { conf: { a: 1, b: 2 } });
  await spark.sql('SELECT 1');
  expect([sessions.size, changes]).toEqual([1, ['a=1', 'b=2', 'a=own', 'b']]);
});
