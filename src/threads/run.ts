/** One run of a query that can be watched, cancelled, and shared among threads. */
import { availableParallelism, totalmem } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { chooseBackend } from '../api/backends.js';
import { invalidArgument } from '../api/options.js';
import type { Query } from '../api/query.js';
import { Execution } from '../engine/execution.js';
import {
  awaited,
  type Demand,
  each,
  type Flow,
  flowOf,
  isWaiting,
  mapped,
  type RuntimeFilter,
  startOf,
  type Waiting,
} from '../engine/flow.js';
import type { Encoding, Piece } from '../formats/write/encoding.js';
import type { FileFormat } from '../formats/write/formats.js';
import { partPath, type Rows, writePieces } from '../formats/write/write.js';
import type { Input, Run as Loop, PartialAggregate } from '../ir/backend.js';
import type { Start } from '../ir/operation.js';
import { partitionsOf, pipelinesOf } from '../ir/operators.js';
import type { Pipeline } from '../ir/plan.js';
import type { Batch } from '../runtime/batch.js';
import type { Table } from '../runtime/table.js';
import type { Field } from '../runtime/types.js';
import { abortable } from './abort.js';
import { evenBatches, type Packed, type PartitionBatch, unpacker } from './batches.js';
import { describeQuery, type Job, type Setup, type Work } from './job.js';
import type { Pool, Started } from './pool.js';
import { finestTasks, headAndTail, isSeparable, PIECE_BYTES, type Task, tasksOf, wholePartitions } from './tasks.js';

export interface RunOptions {
  /**
   * How many worker threads share the work. With 1, the default, the calling thread does it all. With `'auto'` the
   * calling thread starts alone, and a worker for each core takes over if the query runs for long enough.
   */
  readonly threads?: number | 'auto' | undefined;
  /** Stops the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** How long the event loop may go without a turn, in which a signal can abort or a timer show progress. */
const TURN_MS = 40;
/** With `'auto'`, workers start after this long. Starting one takes about as long again. */
const ALONE_MS = 150;
/** With `'auto'`, there is at most one worker for each this many bytes of the machine's memory. */
const BYTES_PER_THREAD = 2 ** 29;
const MAX_THREADS = 256;

const isBinary = ({ format }: FileFormat): boolean => /parquet|arrow/.test(format);

/** Where the tail of a pipeline starts: its input is the output of the head. */
interface TailStart extends Start {
  readonly head: Flow<Batch>;
}

export class Run extends Execution implements Rows {
  readonly fields: readonly Field[];
  readonly #threads: number;
  #nextTurn = performance.now() + TURN_MS;
  #setup: Setup | false | undefined;
  #pool: Pool<Setup> | undefined;
  /** With `'auto'`: settles when the workers are up, and says whether they can be used. */
  #warming: Promise<boolean> | undefined;
  #isWarm = false;
  #timer: NodeJS.Timeout | undefined;
  #isSharing = false;
  /** Whether the sizes of batches can show in the output, and so must not depend on timing. */
  #writesBlocks = false;
  readonly #pieces = new Map<Pipeline, { readonly partition: number; readonly table: Table }>();

  constructor(
    private readonly query: Query,
    private readonly options: RunOptions = {},
    private readonly counter: BigInt64Array = new BigInt64Array(new SharedArrayBuffer(8)),
  ) {
    super(chooseBackend(query.session.backend), query.session.settings);
    const { threads = 1 } = options;
    if (threads !== 'auto' && (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS)) {
      invalidArgument('threads', `a whole number from 1 to ${MAX_THREADS}, or 'auto'`);
    }
    this.#threads = threads === 'auto' ? threadsForMachine() : threads;
    this.fields = query.fields;
  }

  /** How many rows have come from the range or the table, and how many it has, where that is known. */
  get progress(): { readonly read: number; readonly total?: number } {
    const read = Number(Atomics.load(this.counter, 0));
    const sources = pipelinesOf(this.query.plan).map(({ source }) => source);
    if (sources.some(({ kind }) => kind === 'table')) return { read };
    return {
      read,
      total: sources.reduce((sum, each) => sum + (each.kind === 'range' ? Number(each.range.count) : 0), 0),
    };
  }

  batches(limit?: number): AsyncIterable<Batch> {
    return this.finishing(this.rows(this.query.plan, limit));
  }

  pieces(format: FileFormat, encoding: Encoding): AsyncGenerator<Piece> {
    const { plan } = this.query;
    // A binary format begins a new block with each task, so there the tasks must be those of one thread.
    const tasks = (): Iterable<Task> => (isBinary(format) || !this.canShare(plan) ? tasksOf(plan) : finestTasks(plan));
    const encode = (task: Task): Flow<Piece> => flowOf(this.encode(format, encoding, task));
    return this.finishing(this.share(plan, { kind: 'pieces', format }, tasks, encode));
  }

  parts(format: FileFormat, encoding: Encoding, folder: string): AsyncGenerator<number> {
    const { plan } = this.query;
    const write = (task: Task): Flow<number> => one(awaited(this.writePart(format, encoding, folder, task)));
    return this.finishing(
      this.share(plan, { kind: 'part', format, folder }, () => wholePartitions(plan), write),
      false,
    );
  }

  writePart(format: FileFormat, encoding: Encoding, folder: string, whole: Task): Promise<number> {
    const { plan } = this.query;
    const path = partPath(folder, whole.partition, partitionsOf(plan), format);
    return writePieces(this.encode(format, encoding, whole), encoding, format, path, this.options.signal);
  }

  encode(format: FileFormat, encoding: Encoding, task: Task): AsyncIterable<Piece> {
    const { plan } = this.query;
    this.#writesBlocks = isBinary(format);
    const batches = this.batchesOf(plan, task);
    // With threads, a file's pieces and a group's input end in other places, which would show in the blocks.
    const isUneven = pipelinesOf(plan).some(
      ({ source }) => source.kind === 'group' || (source.kind === 'table' && source.table.subdivide),
    );
    return encoding.encode(isBinary(format) && isUneven ? evenBatches(batches, this.fields) : batches);
  }

  batchesOf(pipeline: Pipeline, task: Task, filters: readonly RuntimeFilter[] = []): AsyncIterable<Batch> {
    return this.drive(this.partition(pipeline, task, { limit: task.limit, filters }));
  }

  /** Under a limit the partitions run in turn, since a row past it must not be evaluated: it might fail. */
  override *rows(pipeline: Pipeline, wanted: Demand | number = {}, start?: Start): Flow<Batch> {
    const demand = typeof wanted === 'number' ? { limit: wanted } : wanted;
    if ((demand.limit ?? Infinity) < Infinity || start) return yield* super.rows(pipeline, demand, start);
    const tasks = (): Iterable<Task> => (this.canShare(pipeline) ? finestTasks(pipeline) : tasksOf(pipeline));
    yield* this.shareBatches(pipeline, pipeline, tasks, demand.filters);
  }

  override feed(pipeline: Pipeline, take: (batch: Batch, partition: number) => void, demand?: Demand): Flow<never> {
    if (!this.canShare(pipeline)) return super.feed(pipeline, take, demand);
    const batches = this.shareBatches(pipeline, pipeline, () => finestTasks(pipeline), demand?.filters);
    return each(batches, (batch) => take(batch, batch.partition));
  }

  /** Even one partition of a table is shared: workers scan and filter its pieces. */
  override *partition(pipeline: Pipeline, start: Start, demand: Demand = {}): Flow<Batch, number> {
    const { source } = pipeline;
    const isWhole = (demand.limit ?? Infinity) === Infinity && !('piece' in start);
    const pieces =
      isWhole && source.kind === 'table' && this.canShare(pipeline) && this.piecesOf(pipeline, start.partition);
    if (!pieces || pieces.partitions < 2) return yield* super.partition(pipeline, start, demand);
    const [head, tail] = headAndTail(pipeline);
    const { partition } = start;
    const tasks = (): Task[] =>
      Array.from({ length: pieces.partitions }, (_, piece) => ({ partition, row: 0n, limit: Infinity, piece }));
    const from: TailStart = {
      ...start,
      head: this.shareBatches(pipeline, head, tasks, tail.steps.length > 0 ? [] : demand.filters),
    };
    return yield* super.partition(tail, from, { ...demand, filters: [] });
  }

  protected override allPartials(pipeline: Pipeline): Flow<PartialAggregate[]> {
    // With few partitions, the pieces of each keep more threads busy.
    if (pipeline.source.kind === 'table' && partitionsOf(pipeline) < this.#threads) return super.allPartials(pipeline);
    const fold = ({ partition }: Task): Flow<PartialAggregate[]> => one(this.partials(pipeline, partition));
    return this.share(pipeline, { kind: 'partials' }, () => wholePartitions(pipeline), fold);
  }

  protected override *read(
    pipeline: Pipeline,
    start: Start | Task | TailStart,
    limit: number,
    filters: readonly RuntimeFilter[],
  ): Flow<Input> {
    if ('head' in start) return yield* start.head;
    const { source } = pipeline;
    const inputs =
      'piece' in start && source.kind === 'table'
        ? super.read(
            { ...pipeline, source: { ...source, table: this.piecesOf(pipeline, start.partition) as Table } },
            startOf(start.piece as number),
            limit,
            filters,
          )
        : super.read(pipeline, start, limit, filters);
    const isLeaf = source.kind === 'range' || source.kind === 'table';
    for (const input of inputs) {
      if (!isWaiting(input) && isLeaf) Atomics.add(this.counter, 0, BigInt(input.length));
      yield input;
    }
  }

  protected override pause(): Waiting | undefined {
    this.options.signal?.throwIfAborted();
    if (performance.now() < this.#nextTurn) return undefined;
    this.#nextTurn = performance.now() + TURN_MS;
    return setImmediate();
  }

  protected override start(pipeline: Pipeline, start: Start, partials: readonly PartialAggregate[]): Loop {
    const loop = super.start(pipeline, start, partials);
    return this.options.signal && (!this.#writesBlocks || pipeline.aggregates.length > 0) ? paced(loop) : loop;
  }

  /** One partition of a pipeline's table, as a table with a partition for each piece. */
  private piecesOf(pipeline: Pipeline, partition: number): Table | undefined {
    const known = this.#pieces.get(pipeline);
    if (known?.partition === partition) return known.table;
    const table =
      pipeline.source.kind === 'table' ? pipeline.source.table.subdivide?.(partition, PIECE_BYTES) : undefined;
    if (table) this.#pieces.set(pipeline, { partition, table });
    return table;
  }

  /** `part` is the pipeline itself, or its head. */
  private shareBatches(
    pipeline: Pipeline,
    part: Pipeline,
    tasks: () => Iterable<Task>,
    filters: readonly RuntimeFilter[] = [],
  ): Flow<PartitionBatch> {
    const positioned = filters.map(({ column, keys }) => [part.outputs.indexOf(column), keys] as const);
    const unpack = unpacker(part.outputs);
    return this.share<PartitionBatch, Packed[]>(
      pipeline,
      { kind: 'batches', isHead: part !== pipeline, filters: positioned },
      tasks,
      (task) =>
        mapped(this.partition(part, task, { limit: task.limit, filters }), ({ length, columns }) => ({
          length,
          columns,
          partition: task.partition,
        })),
      (message) => message.map(unpack),
    );
  }

  private canShare(pipeline: Pipeline): boolean {
    if (this.#threads === 1 || this.#isSharing || !isSeparable(pipeline)) return false;
    if (this.#setup === undefined) {
      const query = describeQuery(this.query.syntax, this.query.session);
      this.#setup = query ? { query, rowsRead: this.counter } : false;
    }
    return this.#setup !== false && pipelinesOf(this.query.plan).includes(pipeline);
  }

  /** The results of the tasks, in order. This thread performs tasks until the workers, if any, take over the rest. */
  private *share<Item, Sent = Item>(
    pipeline: Pipeline,
    work: Work,
    tasks: () => Iterable<Task>,
    perform: (task: Task) => Flow<Item>,
    unpack = (sent: Sent): Item[] => [sent as unknown as Item],
  ): Flow<Item> {
    const all = tasks();
    const [, second] = this.canShare(pipeline) ? (Array.isArray(all) ? all : tasks()) : [];
    if (!second) {
      for (const task of all) yield* perform(task);
      return;
    }
    const job: Job = { pipeline: pipelinesOf(this.query.plan).indexOf(pipeline), work };
    const queue = all[Symbol.iterator]();
    let started: Started<Sent> | undefined;
    let isOver = false;
    const handOver = (isUsable: boolean): void => {
      if (isUsable && !isOver) started = this.#pool?.start<Job, Task, Sent>(job, queue);
    };
    this.#isSharing = true;
    try {
      if (this.options.threads !== 'auto') yield* awaited(this.openPool());
      if (this.options.threads !== 'auto' || this.#isWarm) handOver(true);
      else this.warming().then(handOver);
      while (!started) {
        const next = queue.next();
        if (next.done) return;
        yield* perform(next.value);
      }
      for (const sent of flowOf(started.items)) {
        if (isWaiting(sent)) yield sent;
        else yield* unpack(sent);
      }
    } finally {
      [isOver, this.#isSharing] = [true, false];
      started?.stop();
    }
  }

  private async openPool(): Promise<Pool<Setup>> {
    const { Pool } = await import('./pool.js');
    this.#pool ??= new Pool(this.#setup as Setup, this.#threads, this.options.signal);
    return this.#pool;
  }

  /** If workers cannot start, as under Node's permission model, this thread simply goes on alone. */
  private warming(): Promise<boolean> {
    this.#warming ??= new Promise((resolve) => {
      this.#timer = setTimeout(resolve, ALONE_MS).unref();
    })
      .then(() => this.openPool())
      .then(async (pool) => (this.#isWarm = this.#timer !== undefined && (await pool.warm())))
      .catch(() => false);
    return this.#warming;
  }

  /** Drives the run's outermost flow, and then stops the workers. */
  private async *finishing<Item>(flow: Flow<Item, unknown>, isAbortable = true): AsyncGenerator<Item> {
    try {
      yield* this.drive(flow, isAbortable);
    } finally {
      clearTimeout(this.#timer);
      [this.#timer, this.#warming, this.#isWarm] = [undefined, undefined, false];
      await this.#pool?.close();
    }
  }

  /** A flow that writes files is not abandoned on an abort, but awaited until it has noticed the signal itself. */
  private async *drive<Item>(flow: Flow<Item, unknown>, isAbortable = true): AsyncGenerator<Item> {
    const { signal } = this.options;
    for (const item of flow) {
      if (isWaiting(item)) await (isAbortable ? abortable(item, signal) : item);
      else yield item;
      signal?.throwIfAborted();
    }
  }
}

function threadsForMachine(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), Math.floor(memory / BYTES_PER_THREAD), MAX_THREADS));
}

/** A flow's result as its one item. */
function* one<Item>(flow: Flow<never, Item>): Flow<Item> {
  yield yield* flow;
}

/** Gives a loop only as many rows at a time as it gets through in about one turn, however costly each row is. */
function paced(loop: Loop): Loop {
  let [rows, end] = [1, 0];
  return {
    process(input, row, output, wanted) {
      end ||= Math.min(input.length, row + rows);
      const began = performance.now();
      const next = loop.process(end < input.length ? { ...input, length: end } : input, row, output, wanted);
      const elapsed = performance.now() - began;
      if (elapsed > TURN_MS) rows = Math.ceil(Math.min(rows, end - row) / 2);
      else if (elapsed < TURN_MS / 8 && next === end) rows = Math.min(4 * rows, 2 ** 20);
      if (next === end) end = 0;
      return next;
    },
  };
}
