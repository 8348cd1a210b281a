/** One run of a query that can be watched, cancelled, and shared out among threads. */

import { setImmediate } from 'node:timers/promises';
import { chooseBackend } from '../api/backends.js';
import { pipelinesOf } from '../api/draws.js';
import { invalidArgument } from '../api/options.js';
import type { Query } from '../api/query.js';
import { Execution } from '../engine/execution.js';
import {
  type Demand,
  each,
  type Flow,
  flowOf,
  isWaiting,
  type RuntimeFilter,
  startOf,
  type Waiting,
} from '../engine/flow.js';
import { abortable } from '../formats/abort.js';
import type { Encoding, Piece } from '../formats/write/encoding.js';
import type { FileFormat } from '../formats/write/formats.js';
import { writePieces } from '../formats/write/sink.js';
import { partPath, type Rows } from '../formats/write/write.js';
import type { Input, PartialAggregate } from '../ir/backend.js';
import type { Start } from '../ir/operation.js';
import { inputsOf, partitionsOf } from '../ir/operators.js';
import type { Pipeline, Source } from '../ir/plan.js';
import type { Batch } from '../runtime/batch.js';
import type { Table } from '../runtime/table.js';
import type { Field } from '../runtime/types.js';
import { evenBatches } from './even-batches.js';
import { describeQuery, type Job, type Work } from './job.js';
import {
  type Cutter,
  finest,
  isSeparable,
  PIECE_BYTES,
  partitions,
  type Stretch,
  scanOf,
  stretches,
} from './stretches.js';

export interface RunOptions {
  /** How many worker threads share the partitions. With 1, the default, the calling thread does the work. */
  readonly threads?: number | undefined;
  /** Stops the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export interface SharedBatch extends Batch {
  readonly partition: number;
}

/** How long the event loop may go without a turn, in which a signal can abort or a timer show progress. */
const TURN_SECONDS = 0.04;
const MAX_THREADS = 256;

const isBinary = ({ format }: FileFormat): boolean => /parquet|arrow/.test(format);

export class Run extends Execution implements Rows {
  readonly fields: readonly Field[];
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
    return this.drive(this.rows(this.query.plan, limit));
  }

  async *pieces(format: FileFormat, encoding: Encoding): AsyncGenerator<Piece> {
    const { plan } = this.query;
    // A binary format begins a new block with each stretch, so there the stretches must be those of one thread.
    const cut = isBinary(format) ? stretches : finest;
    const shared = this.share<Piece>(plan, { kind: 'pieces', format }, cut);
    if (shared) return yield* shared;
    for (const stretch of stretches(plan)) yield* this.encode(format, encoding, stretch);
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
    return writePieces(this.encode(format, encoding, whole), encoding, format, path, this.options.signal);
  }

  encode(format: FileFormat, encoding: Encoding, stretch: Stretch): AsyncIterable<Piece> {
    const { plan } = this.query;
    const batches = this.batchesOf(plan, stretch);
    // Threads read a file in pieces, whose ends would show in the blocks of a binary format.
    const readsFiles = pipelinesOf(plan).some(({ source }) => source.kind === 'table' && source.table.subdivide);
    return encoding.encode(isBinary(format) && readsFiles ? evenBatches(batches, this.fields) : batches);
  }

  batchesOf(pipeline: Pipeline, { limit, ...start }: Stretch): AsyncIterable<Batch> {
    return this.drive(this.partition(pipeline, start, { limit }));
  }

  /** Under a limit the partitions run in turn, since a row past it must not be evaluated: it might fail. */
  override *rows(pipeline: Pipeline, wanted: Demand | number = {}, start?: Start): Flow<Batch> {
    const demand = typeof wanted === 'number' ? { limit: wanted } : wanted;
    if ((demand.limit ?? Infinity) < Infinity || start) return yield* super.rows(pipeline, demand, start);
    const shared = this.share<Batch>(pipeline, { kind: 'batches' }, finest);
    if (shared) return yield* flowOf(shared);
    for (const { limit, ...start } of stretches(pipeline)) yield* this.partition(pipeline, start, { ...demand, limit });
  }

  override feed(pipeline: Pipeline, take: (batch: Batch, partition: number) => void, demand?: Demand): Flow<never> {
    const shared = this.share<SharedBatch>(pipeline, { kind: 'batches' }, finest);
    return shared ? each(flowOf(shared), (batch) => take(batch, batch.partition)) : super.feed(pipeline, take, demand);
  }

  protected override allPartials(pipeline: Pipeline): Flow<PartialAggregate[]> {
    const shared = this.share<PartialAggregate[]>(pipeline, { kind: 'partials' }, partitions);
    return shared ? flowOf(shared) : super.allPartials(pipeline);
  }

  protected override *read(
    pipeline: Pipeline,
    start: Start | Stretch,
    limit: number,
    filters: readonly RuntimeFilter[],
  ): Flow<Input> {
    const scanned = limit === Infinity && this.shareScan(pipeline);
    if (scanned) return yield* flowOf(scanned);
    const isLeaf = inputsOf(pipeline.source).length === 0;
    for (const input of 'piece' in start
      ? this.readPiece(pipeline, start)
      : super.read(pipeline, start, limit, filters)) {
      if (!isWaiting(input) && isLeaf) Atomics.add(this.counter, 0, BigInt(input.length));
      yield input;
    }
  }

  protected override pause(): Waiting | undefined {
    this.options.signal?.throwIfAborted();
    if (process.uptime() < this.nextTurn) return undefined;
    this.nextTurn = process.uptime() + TURN_SECONDS;
    return setImmediate();
  }

  private readPiece(pipeline: Pipeline, { partition, piece = 0 }: Stretch): Flow<Input> {
    const source = pipeline.source as Source & { kind: 'table' };
    const table = source.table.subdivide?.(partition, PIECE_BYTES) as Table;
    return super.read({ ...pipeline, source: { ...source, table } }, startOf(piece), Infinity, []);
  }

  /** A table of one partition leaves the workers nothing to do but read it. */
  private shareScan(pipeline: Pipeline): AsyncIterable<Batch> | undefined {
    if (pipeline.source.kind !== 'table' || partitionsOf(pipeline) > 1) return undefined;
    return this.share<Batch>(pipeline, { kind: 'scan' }, () => finest(scanOf(pipeline)));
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
  private share<Item>(pipeline: Pipeline, work: Work, cut: Cutter): AsyncIterable<Item> | undefined {
    const { threads = 1, signal } = this.options;
    if (threads === 1 || !isSeparable(pipeline)) return undefined;
    const { syntax, session, plan } = this.query;
    const query = describeQuery(syntax, session);
    const [, second] = query ? cut(pipeline) : [];
    if (!query || !second) return undefined;
    const job: Job = { query, pipeline: pipelinesOf(plan).indexOf(pipeline), work, rowsRead: this.counter };
    const tasks = cut(pipeline)[Symbol.iterator]();
    return (async function* () {
      yield* (await import('./pool.js')).runOnThreads<Job, Stretch, Item>(job, tasks, threads, signal);
    })();
  }
}
