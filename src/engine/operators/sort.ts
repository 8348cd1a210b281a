/** A sort that spills: as many rows as fit are sorted into a run, and the runs are merged. */
import type { Stage } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import type { SortKey } from '../../ir/plan.js';
import { type Batch, sliceBatch } from '../../runtime/batch.js';
import { type Budget, type Stored, sizeOf } from '../../runtime/budget.js';
import { BATCH_ROWS, joinBatches, projection, rowsWhere, takeRows } from '../../runtime/gather.js';
import { firstWhere } from '../../runtime/search.js';
import { Arena, type Memory } from '../../runtime/vectors/memory.js';
import { compareKeys, encodeKeys, type Keys } from './keys.js';
import { sortedOrder } from './radix.js';

/** While they are sorted, rows are held beside a copy and their keys, and each takes some indices. */
const COPIES = 4;
const INDEX_BYTES = 24;
const MAX_MERGED = 64;
const MIN_BATCH_ROWS = 16;

type Run = readonly Stored[];

/** How far the merge has got in a run. */
interface Cursor {
  readonly run: Run;
  readonly position: number;
  readonly batch: Batch;
  readonly keys: Keys;
  row: number;
}

export function keyEncoder(
  columns: readonly Variable[],
  keys: readonly SortKey[],
): (batch: Batch, memory?: Memory) => Keys {
  const pick = projection(
    columns,
    keys.map((key) => key.variable),
  );
  const fields = keys.map((key) => ({ ...key.variable, ...key }));
  return (batch, memory) => encodeKeys(pick(batch).columns, fields, batch.length, memory);
}

/** The batches that it gives are never overwritten. */
export class Sorter implements Stage {
  readonly #keysOf: ReturnType<typeof keyEncoder>;
  readonly #arena = new Arena();
  #runs: Run[] = [];
  #waiting: Batch[] = [];
  #length = 0;
  #size = 0;
  /** A key with `limit` rows at or before it. */
  #cutoff: Keys | undefined;

  constructor(
    private readonly columns: readonly Variable[],
    keys: readonly SortKey[],
    private readonly budget: Budget,
    private readonly limit = Infinity,
    private readonly allowance = budget.bytes,
  ) {
    this.#keysOf = keyEncoder(columns, keys);
  }

  add(batch: Batch): void {
    if (this.limit === 0) return;
    this.keep(this.#cutoff ? this.before(this.#cutoff, batch) : batch);
    if (this.#length > 2 * this.limit) {
      const best = joinBatches([...this.sortWaiting()], this.columns);
      this.#cutoff = this.#keysOf(takeRows(best, this.columns, Int32Array.of(best.length - 1)));
      this.keep(best);
    }
    if (COPIES * this.#size + INDEX_BYTES * this.#length > this.allowance)
      this.#runs.push(this.spill(this.sortWaiting()));
  }

  *rows(): Generator<Batch> {
    if (this.#runs.length === 0) return yield* this.sortWaiting();
    const runs = [...this.#runs.splice(0), this.spill(this.sortWaiting())];
    for (let at = 0; runs.length > MAX_MERGED; at = at + 1 < runs.length - 1 ? at + 1 : 0) {
      const merged = runs.slice(at, at + Math.min(MAX_MERGED, runs.length - MAX_MERGED + 1));
      runs.splice(at, merged.length, this.spill(this.merge(merged)));
    }
    yield* this.merge(runs);
  }

  private keep(batch: Batch): void {
    if (batch.length === 0) return;
    const copy = joinBatches([batch], this.columns);
    this.#waiting.push(copy);
    this.#length += copy.length;
    this.#size += sizeOf(copy);
  }

  private before(cutoff: Keys, batch: Batch): Batch {
    this.#arena.reset();
    const keys = this.#keysOf(batch, this.#arena);
    const isBefore = this.#arena.allocate(Uint8Array, batch.length);
    for (let row = 0; row < batch.length; row++) isBefore[row] = +(compareKeys(keys, row, cutoff, 0) < 0);
    return takeRows(batch, this.columns, rowsWhere(isBefore, 1, this.#arena), this.#arena);
  }

  private sortWaiting(): Iterable<Batch> {
    [this.#length, this.#size] = [0, 0];
    return this.#waiting.length > 0 ? this.sort(joinBatches(this.#waiting.splice(0), this.columns)) : [];
  }

  /** In batches so small that the merge can hold one of each run. */
  private *sort(all: Batch): Generator<Batch> {
    const order = sortedOrder(this.#keysOf(all), all.length).subarray(0, this.limit);
    const fitting = Math.floor((all.length * this.allowance) / (COPIES * MAX_MERGED * sizeOf(all)));
    const step = Math.max(MIN_BATCH_ROWS, Math.min(fitting, BATCH_ROWS));
    for (let start = 0; start < order.length; start += step) {
      yield takeRows(all, this.columns, order.subarray(start, start + step));
    }
  }

  private spill(batches: Iterable<Batch>): Run {
    return Array.from(batches, (batch) => this.budget.spill(batch));
  }

  /** Rows up to the least of the batches' last keys come before all that is unread, so those are sorted together. */
  private *merge(runs: readonly Run[]): Generator<Batch> {
    for (let cursors = runs.flatMap((run) => this.open(run, 0, [])); cursors.length > 0; ) {
      const against = (cursor: Cursor, row: number, other: Cursor): number =>
        compareKeys(cursor.keys, row, other.keys, other.batch.length - 1);
      const least = cursors.reduce((best, cursor) =>
        against(cursor, cursor.batch.length - 1, best) < 0 ? cursor : best,
      );
      const leastAt = cursors.indexOf(least);
      const due = cursors.flatMap((cursor, i) => {
        const { batch, row: start } = cursor;
        // A tie in a later run must wait for those that this one has yet to read.
        cursor.row = firstWhere(start, batch.length, (row) => against(cursor, row, least) >= (i <= leastAt ? 1 : 0));
        return cursor.row > start ? [sliceBatch(batch, this.columns, start, cursor.row)] : [];
      });
      yield* due.length > 1 ? this.sort(joinBatches(due, this.columns)) : due;
      cursors = cursors.flatMap((cursor) => this.toppedUp(cursor));
    }
  }

  /** With a few rows left it would let only a few of every run through, so it reads on before it is empty. */
  private toppedUp(cursor: Cursor): Cursor[] {
    const { run, position, batch, row } = cursor;
    const rest = (): Batch[] => [sliceBatch(batch, this.columns, row, batch.length)];
    if (row === batch.length) return this.open(run, position + 1, []);
    return 2 * row > batch.length && position + 1 < run.length ? this.open(run, position + 1, rest()) : [cursor];
  }

  private open(run: Run, position: number, before: readonly Batch[]): Cursor[] {
    if (position === run.length) return [];
    const batch = before.length > 0 ? joinBatches([...before, run[position]()], this.columns) : run[position]();
    return [{ run, position, batch, keys: this.#keysOf(batch), row: 0 }];
  }
}
