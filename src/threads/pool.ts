/**
 * The worker threads of one run, and the messages that they exchange with the main thread.
 *
 * Workers take tasks in order, and their results are read in that order. A worker may run ahead of the reader by its
 * allowance, and then waits. That cannot deadlock, since the results of the oldest task are always the next to be read.
 */
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { located, type Place, SparkError } from '../runtime/errors.js';
import { abortable } from './abort.js';

/** A worker gets a `job` with its first task of that job. `freed` is the weight of a message that has been read. */
export type ToWorker<Job, Task> = { readonly job?: Job | undefined; readonly task: Task } | { readonly freed: number };

/** `weight` is about the bytes that a message holds until the main thread has used it. */
export type FromWorker<Item> = { readonly weight: number } & (
  | { readonly kind: 'item'; readonly item: Item }
  | { readonly kind: 'ready' | 'done' }
  | { readonly kind: 'failed'; readonly failure: Failure }
);

export interface WorkerData<Setup> {
  readonly setup: Setup;
  /** The total weight that a worker may have sent and the main thread not yet used. */
  readonly allowance: number;
}

/** A `SparkError` in parts, since cloning an error keeps neither its class nor its fields. */
export interface Failure {
  readonly condition: string;
  readonly reason: string;
  readonly place?: Place | undefined;
}

export function failureOf(thrown: unknown): Failure {
  const error = located(thrown, undefined);
  if (error instanceof SparkError) return { condition: error.condition, reason: error.reason, place: error.place };
  const isOutOfMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
  return { condition: isOutOfMemory ? 'LIMIT_EXCEEDED' : 'INTERNAL_ERROR', reason: `A thread stopped: ${error}` };
}

const errorOf = ({ condition, reason, place }: Failure): SparkError =>
  new SparkError(condition, reason, place && { ...place, text: String(place.text) });

const TOTAL_ALLOWANCE = 96 * 2 ** 20;
const MIN_ALLOWANCE = 16 * 2 ** 20;

/** A worker keeps the process alive only while a reader waits for it, so an abandoned stream lets the process end. */
class Thread {
  readonly worker: Worker;
  /** Settles when the worker has planned the query, or has failed. */
  readonly ready: Promise<void>;
  receive: (message: FromWorker<never>) => void = () => {};
  isBroken = false;

  constructor(workerData: WorkerData<unknown>) {
    // This process may have flags that a worker refuses.
    this.worker = new Worker(workerFile(), { workerData, execArgv: [] });
    this.ready = new Promise((resolve) => {
      this.worker.on('message', (message) => (message.kind === 'ready' ? resolve() : this.receive(message)));
      this.worker.on('error', (error) => {
        this.isBroken = true;
        this.receive({ kind: 'failed', failure: failureOf(error), weight: 0 });
        resolve();
      });
    });
    this.worker.unref();
  }
}

/** A job that the workers have begun. */
export interface Started<Item> {
  readonly items: AsyncIterable<Item>;
  /** Stops the workers that are still on it. */
  stop(): void;
}

export class Pool<Setup> {
  readonly #workerData: WorkerData<Setup>;
  readonly #all = new Set<Thread>();
  readonly #stopping: Promise<unknown>[] = [];

  constructor(
    setup: Setup,
    private readonly size: number,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.#workerData = { setup, allowance: Math.max(TOTAL_ALLOWANCE / size, MIN_ALLOWANCE) };
  }

  /** Starts every worker, and says whether they all came up. */
  async warm(): Promise<boolean> {
    const threads = Array.from({ length: this.size }, () => this.spawn());
    await Promise.all(threads.map(({ ready }) => ready));
    return !threads.some(({ isBroken }) => isBroken);
  }

  /** Hands out the tasks at once. Only one job may run at a time. */
  start<Job, Task, Item>(job: Job, tasks: Iterator<Task>): Started<Item> {
    const { signal } = this;
    const assignments: { readonly thread: Thread; readonly inbox: FromWorker<Item>[] }[] = [];
    let wake = (): void => {};

    function assign(thread: Thread, task: Task, isFirst: boolean): void {
      const inbox: FromWorker<Item>[] = [];
      assignments.push({ thread, inbox });
      thread.receive = (message) => {
        inbox.push(message);
        const next = message.kind === 'done' ? tasks.next() : undefined;
        if (next && !next.done) assign(thread, next.value, false);
        wake();
      };
      thread.worker.postMessage({ job: isFirst ? job : undefined, task } satisfies ToWorker<Job, Task>);
    }

    async function* read(): AsyncGenerator<Item> {
      while (assignments.length > 0) {
        signal?.throwIfAborted();
        const [{ thread, inbox }] = assignments;
        const message = inbox.shift();
        if (!message) {
          thread.worker.ref();
          await abortable(new Promise<void>((resolve) => (wake = resolve)), signal).finally(() =>
            thread.worker.unref(),
          );
          continue;
        }
        if (message.kind === 'failed') throw errorOf(message.failure);
        if (message.kind === 'item') yield message.item;
        else assignments.shift();
        thread.worker.postMessage({ freed: message.weight } satisfies ToWorker<Job, Task>);
      }
    }

    const idle = [...this.#all].filter(({ isBroken }) => !isBroken);
    for (let next = tasks.next(), used = 0; !next.done; next = tasks.next()) {
      assign(idle[used] ?? this.spawn(), next.value, true);
      if (++used === this.size) break;
    }
    return {
      items: read(),
      stop: () => {
        for (const { thread } of assignments.splice(0)) this.terminate(thread);
      },
    };
  }

  /** Settles once no worker is left, so that none can still be writing a file. */
  async close(): Promise<void> {
    for (const thread of this.#all) this.terminate(thread);
    await Promise.all(this.#stopping.splice(0));
  }

  private spawn(): Thread {
    const thread = new Thread(this.#workerData);
    this.#all.add(thread);
    return thread;
  }

  private terminate(thread: Thread): void {
    if (!this.#all.delete(thread)) return;
    thread.receive = () => {};
    thread.worker.ref();
    this.#stopping.push(thread.worker.terminate());
  }
}

/** Found from the package's root, since the bundler chooses where this code ends up. */
const workerFile = (): string =>
  join(dirname(createRequire(import.meta.url).resolve('mini-tungsten/package.json')), 'dist', 'worker.js');
