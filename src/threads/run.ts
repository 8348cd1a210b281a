/** One run of a query that can be watched, cancelled, and shared out among threads. */
import { setImmediate } from 'node:timers/promises';
import { chooseBackend } from '../api/backends.js';
import { invalidArgument } from '../api/options.js';
import type { Query } from '../api/query.js';
import { Execution, partitionsOf } from '../engine/execution.js';
import { type Flow, flowOf, isWaiting } from '../engine/flow.js';
import { abortable } from '../io/abort.js';
import type { Encoding, Piece } from '../io/write/encoding.js';
import type { FileFormat } from '../io/write/formats.js';
import { writePieces } from '../io/write/sink.js';
import { partPath, type Rows } from '../io/write/write.js';
import type { Input, PartialAggregate } from '../ir/backend.js';
import type { Start } from '../ir/operation.js';
import type { Pipeline } from '../ir/plan.js';
import type { Batch } from '../runtime/batch.js';
import type { Field } from '../runtime/types.js';
import { describeQuery, type Job, originOf, type Work } from './job.js';
import { partitions, type Stretch, spreadPipeline, stretches } from './stretches.js';

export interface RunOptions {
  /** How many worker threads share the partitions. With 1, the default, the calling thread does the work. */
  readonly threads?: number | undefined;
  /** Stops the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

/** How long the event loop may go without a turn, in which a signal can abort or a timer show progress. */
const TURN_SECONDS = 0.04;
const MAX_THREADS = 256;

export class Run extends Execution implements Rows {
  readonly fields: readonly Field[];
  private readonly spread: Pipeline;
  private nextTurn = process.uptime() + TURN_SECONDS;

  constructor(
    private readonly query: Query,
    private readonly options: RunOptions = {},
    private readonly counter: BigInt64Array = new BigInt64Array(new SharedArrayBuffer(8)),
  ) {
    super(chooseBackend(query.session.backend), query.session.settings);
    const { threads = 1 } = options;
    if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
      invalidArgument('threads', `a whole number from 1 to ${MAX_THREADS}`);
    }
    this.fields = query.fields;
    this.spread = spreadPipeline(query.plan);
  }

  /** How many rows have come from the range or the table, and how many it has, where that is known. */
  get progress(): { readonly read: number; readonly total?: number } {
    const origin = originOf(this.query.plan);
    const read = Number(Atomics.load(this.counter, 0));
    return origin.kind === 'range' ? { read, total: Number(origin.range.count) } : { read };
  }

  batches(limit?: number): AsyncIterable<Batch> {
    return this.drive(this.rows(this.query.plan, limit));
  }

  async *pieces(format: FileFormat, encoding: Encoding): AsyncGenerator<Piece> {
    const { plan } = this.query;
    const shared = this.share<Piece>(plan, { kind: 'pieces', format }, stretches);
    if (shared) return yield* shared;
    for (const stretch of stretches(plan)) yield* encoding.encode(this.batchesOf(plan, stretch));
  }

  async *parts(format: FileFormat, encoding: Encoding, folder: string): AsyncGenerator<number> {
    const { plan } = this.query;
    const shared = this.share<number>(plan, { kind: 'part', format, folder }, partitions);
    if (shared) return yield* shared;
    for (const partition of partitions(plan)) yield await this.writePart(format, encoding, folder, partition);
  }

  writePart(format: FileFormat, encoding: Encoding, folder: string, whole: Stretch): Promise<number> {
    const { plan } = this.query;
    const path = partPath(folder, whole.partition, partitionsOf(plan), format);
    return writePieces(encoding.encode(this.batchesOf(plan, whole)), encoding, format, path, this.options.signal);
  }

  batchesOf(pipeline: Pipeline, { limit, ...start }: Stretch): AsyncIterable<Batch> {
    return this.drive(this.partition(pipeline, start, limit));
  }

  /** Under a limit the partitions run in turn, since a row past it must not be evaluated: it might fail. */
  override *rows(pipeline: Pipeline, limit = Infinity, start?: Start): Flow<Batch> {
    if (limit < Infinity || start) return yield* super.rows(pipeline, limit, start);
    const shared = this.share<Batch>(pipeline, { kind: 'batches' }, stretches);
    if (shared) return yield* flowOf(shared);
    for (const { limit, ...start } of stretches(pipeline)) yield* this.partition(pipeline, start, limit);
  }

  protected override allPartials(pipeline: Pipeline): Flow<PartialAggregate[]> {
    const shared = this.share<PartialAggregate[]>(pipeline, { kind: 'partials' }, partitions);
    return shared ? flowOf(shared) : super.allPartials(pipeline);
  }

  protected override *read(pipeline: Pipeline, start: Start, limit: number): Flow<Input> {
    for (const input of super.read(pipeline, start, limit)) {
      this.options.signal?.throwIfAborted();
      if (!isWaiting(input) && !('input' in pipeline.source)) Atomics.add(this.counter, 0, BigInt(input.length));
      yield input;
      if (process.uptime() < this.nextTurn) continue;
      yield setImmediate();
      this.nextTurn = process.uptime() + TURN_SECONDS;
    }
  }

  private async *drive(flow: Flow<Batch, unknown>): AsyncGenerator<Batch> {
    const { signal } = this.options;
    for (const item of flow) {
      signal?.throwIfAborted();
      if (isWaiting(item)) await abortable(item, signal);
      else yield item;
    }
  }

  /** What the workers make of a pipeline, or nothing where this thread is to run it. */
  private share<Item>(
    pipeline: Pipeline,
    work: Work,
    cut: (pipeline: Pipeline) => Generator<Stretch>,
  ): AsyncIterable<Item> | undefined {
    const { threads = 1, signal } = this.options;
    if (threads === 1 || pipeline !== this.spread) return undefined;
    const [, second] = cut(pipeline);
    const query = second && describeQuery(this.query);
    if (!query) return undefined;
    const job: Job = { query, work, rowsRead: this.counter };
    return (async function* () {
      yield* (await import('./pool.js')).runOnThreads<Job, Stretch, Item>(job, cut(pipeline), threads, signal);
    })();
  }
}
