// Runs each engine in a process of its own. A peer that is not installed gives `undefined`.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { isInstalled } from '../peers/index.js';

export interface Run {
  readonly seconds: number;
  /** The first row. */
  readonly answer: string;
}

export interface OurRun extends Run {
  readonly peakBytes: number;
}

/** A query to `write` to a folder, or one over the file to `read`, as `t`, whose columns are `like` another query's. */
export type SparkJob = { readonly format: string; readonly query: string } & (
  | { readonly write: string }
  | { readonly read: string; readonly like: string }
);

const CAN_PIN = spawnSync('taskset', ['-c', '0', 'true']).status === 0;
const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

/** On Linux, one thread also means one core, so that no engine gains from its collector's or compiler's threads. */
function run(command: readonly string[], threads = 1): { seconds: number; stdout: string; stderr: string } {
  const [program, ...args] = threads === 1 && CAN_PIN ? ['taskset', '-c', '0', ...command] : command;
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

export function ours(args: readonly string[], threads = 1): OurRun {
  const { seconds, stdout, stderr } = run(
    [process.execPath, '--import', REPORT_MEMORY, 'dist/cli.js', 'query', ...args],
    threads,
  );
  return { seconds, answer: stdout.split('\n')[1], peakBytes: 1024 * Number(stderr.trim().split('\n').at(-1)) };
}

/** Needs `npm install --prefix bench/peers`. */
export function duckdb(statement: string): Run | undefined {
  if (!isInstalled('@duckdb/node-api')) return undefined;
  return JSON.parse(run([process.execPath, ...process.execArgv, 'bench/files/duckdb.ts', statement]).stdout);
}

/** Needs PYSPARK_PYTHON to name a Python that has pyspark. */
export function spark(jobs: readonly SparkJob[]): Run[] | undefined {
  const python = process.env.PYSPARK_PYTHON;
  return python ? JSON.parse(run([python, 'bench/files/spark.py', JSON.stringify(jobs)]).stdout) : undefined;
}

export async function timeToFirstOutput(args: readonly string[]): Promise<number> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  await once(child.stdout, 'data');
  const elapsed = performance.now() - start;
  await closed;
  return elapsed;
}
