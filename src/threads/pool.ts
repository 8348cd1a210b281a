/**
 * Runs tasks on worker threads, and gives what they yield in the order of the tasks. A worker runs ahead of the reader
 * by its allowance and then waits. That cannot deadlock: whatever the worker of the oldest task has sent is next to be read.
 */
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { abortable } from '../formats/abort.js';
import { errorOf, type FromWorker, failureOf, type ToWorker, type WorkerData } from './messages.js';

const TOTAL_ALLOWANCE = 96 * 1024 * 1024;
const LEAST_ALLOWANCE = 16 * 1024 * 1024;

/** A task that has been handed out, and what has come of it so far. */
interface Assignment<Item> {
  readonly worker: Worker;
  readonly inbox: FromWorker<Item>[];
}

export async function* runOnThreads<Job, Task, Item>(
  job: Job,
  tasks: Iterator<Task>,
  threads: number,
  signal: AbortSignal | undefined,
): AsyncGenerator<Item> {
  const workerData: WorkerData<Job> = { job, allowance: Math.max(TOTAL_ALLOWANCE / threads, LEAST_ALLOWANCE) };
  const workers: Worker[] = [];
  const assignments: Assignment<Item>[] = [];
  let wake = (): void => {};

  function start(firstTask: Task): void {
    // The flags of this process may be ones that a worker refuses.
    const worker = new Worker(workerFile(), { workerData, execArgv: [] });
    let inbox: FromWorker<Item>[];
    const assign = (task: Task): void => {
      inbox = [];
      assignments.push({ worker, inbox });
      worker.postMessage({ task } satisfies ToWorker<Task>);
    };
    const receive = (message: FromWorker<Item>): void => {
      inbox.push(message);
      const next = message.kind === 'done' ? tasks.next() : undefined;
      if (next && !next.done) assign(next.value);
      wake();
    };
    worker.on('message', receive);
    worker.on('error', (error) => receive({ kind: 'failed', failure: failureOf(error), weight: 0 }));
    workers.push(worker);
    assign(firstTask);
  }

  try {
    for (let next = tasks.next(); !next.done; next = tasks.next()) {
      start(next.value);
      if (workers.length === threads) break;
    }
    while (assignments.length > 0) {
      signal?.throwIfAborted();
      const [{ worker, inbox }] = assignments;
      const message = inbox.shift();
      if (!message) {
        await abortable(new Promise<void>((resolve) => (wake = resolve)), signal);
        continue;
      }
      if (message.kind === 'failed') throw errorOf(message.failure);
      if (message.kind === 'done') assignments.shift();
      else yield message.item;
      worker.postMessage({ freed: message.weight } satisfies ToWorker<Task>);
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

/** Found from the package's root, since the bundler chooses where this code ends up. */
const workerFile = (): string =>
  join(dirname(createRequire(import.meta.url).resolve('mini-tungsten/package.json')), 'dist', 'worker.js');
