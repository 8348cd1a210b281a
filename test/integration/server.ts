/** Starts a real Spark Connect server, on a free port of 127.0.0.1. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdtempSync, openSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { type AddressInfo, createConnection, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export interface SparkServer {
  readonly port: number;
  stop(): Promise<void>;
}

/** Older ones print a few doubles with more digits than they need. */
const OLDEST_JDK = 21;
/** Without the CPU's own sin, cos and tan, Java's Math is fdlibm on every machine. */
const JAVA_OPTIONS =
  '-XX:+UnlockDiagnosticVMOptions -XX:-UseLibmIntrinsic -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m';
const START_TIMEOUT_MS = 240_000;

const children = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];

function findSpark(): string {
  const inVenv = children(resolve('.venv/lib')).map((python) => join(python, 'site-packages/pyspark'));
  const home = [process.env.SPARK_HOME, ...inVenv].find((path) => path && existsSync(join(path, 'bin/spark-submit')));
  if (home) return home;
  throw new Error('Set SPARK_HOME, or run: python3 -m venv .venv && .venv/bin/pip install pyspark==4.3.0');
}

/** JAVA_HOME, or else the JDK on the PATH or one installed beside it. */
function findJava(): string {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'java'))
    .filter(existsSync)
    .map((java) => dirname(dirname(realpathSync(java))));
  const version = (home: string): number => {
    const release = join(home, 'release');
    return existsSync(release) ? Number(/JAVA_VERSION="(\d+)/.exec(readFileSync(release, 'utf8'))?.[1]) : 0;
  };
  const candidates = [process.env.JAVA_HOME, ...onPath, ...onPath.flatMap((home) => children(dirname(home)))];
  const home = candidates.find((path) => path && version(path) >= OLDEST_JDK);
  if (home) return home;
  throw new Error(`Set JAVA_HOME to a JDK of version ${OLDEST_JDK} or later.`);
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function isListening(port: number): Promise<boolean> {
  const socket = createConnection(port, '127.0.0.1');
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

export async function startSpark(master: string, extra: Record<string, string> = {}): Promise<SparkServer> {
  const env = {
    SPARK_HOME: findSpark(),
    JAVA_HOME: findJava(),
    SPARK_LOCAL_IP: '127.0.0.1',
    SPARK_SCALA_VERSION: '2.13',
  };
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'spark-connect-'));
  const settings = {
    'spark.connect.grpc.binding.address': '127.0.0.1',
    'spark.connect.grpc.binding.port': port,
    'spark.driver.extraJavaOptions': JAVA_OPTIONS,
    'spark.executor.extraJavaOptions': JAVA_OPTIONS,
    'spark.driver.memory': '2g',
    'spark.local.dir': folder,
    'spark.log.level': 'OFF',
    'spark.ui.enabled': false,
    ...extra,
  };
  const args = [
    ...['--class', 'org.apache.spark.sql.connect.service.SparkConnectServer', '--master', master],
    ...Object.entries(settings).flatMap(([key, value]) => ['--conf', `${key}=${value}`]),
    'spark-internal',
  ];
  const logPath = join(folder, 'log');
  const log = openSync(logPath, 'w');
  const spark = spawn(join(env.SPARK_HOME, 'bin/spark-submit'), args, {
    cwd: folder,
    env: { ...process.env, ...env },
    stdio: ['ignore', log, log],
  });
  closeSync(log);
  const exited = once(spark, 'exit');
  const stop = async (): Promise<void> => {
    spark.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };

  for (const deadline = Date.now() + START_TIMEOUT_MS; !(await isListening(port)); await sleep(250)) {
    if (spark.exitCode === null && Date.now() < deadline) continue;
    const output = readFileSync(logPath, 'utf8');
    await stop();
    throw new Error(`Spark did not start:\n${output}`);
  }
  return { port, stop };
}
