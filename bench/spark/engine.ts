import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** A process that stays up, so that its compiler is warm. */
export interface Engine {
  /** The seconds that it takes to make every value of a query. */
  time(query: string): Promise<number>;
  /** The first row. */
  answer(query: string): Promise<string>;
  stop(): Promise<void>;
}

function start(program: string, args: readonly string[], advice = ''): Engine {
  const child = spawn(program, args);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const closed = once(child, 'close').catch(() => {});
  let log = '';
  child.stderr.on('data', (text) => {
    log = `${log}${text}`.slice(-2000);
  });
  child.stdin.on('error', () => {});
  async function ask(task: 'time' | 'answer', query: string): Promise<string> {
    child.stdin.write(`${JSON.stringify([task, query])}\n`);
    const { done, value } = await lines.next();
    if (!done) return value;
    await closed;
    throw new Error(`${program} gave no answer to ${query}\n${log}\n${advice}`);
  }
  return {
    time: async (query) => Number(await ask('time', query)),
    answer: (query) => ask('answer', query),
    async stop() {
      child.stdin.end();
      await closed;
    },
  };
}

/** `tables` are Parquet files, each of which becomes a table of its name. */
export const startOurs = (tables: readonly string[] = []): Engine =>
  start(process.execPath, [...process.execArgv, 'bench/spark/timer.ts', ...tables]);

export const startSpark = (tables: readonly string[] = []): Engine =>
  start(
    process.env.PYSPARK_PYTHON ?? 'python3',
    ['bench/spark/timer.py', ...tables],
    'Spark needs JDK 21 or later, and PYSPARK_PYTHON set to a Python with pyspark 4.3.',
  );
