/** An external merge sort: as many rows as fit are radix sorted into a run, and the runs are merged. */
import type { Stage } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import type { SortKey } from '../../ir/plan.js';
import { type Batch, sliceBatch } from '../../runtime/batch.js';
import { type Budget, type Stored, sizeOf } from '../../runtime/budget.js';
import { BATCH_ROWS, joinBatches, NO_ROWS, projection, rowsWhere, takeRows } from '../../runtime/gather.js';
import { firstWhere } from '../../runtime/search.js';
import { Arena, type Memory } from '../../runtime/vectors/memory.js';
import { compareKeys, encodeKeys, type Keys } from './keys.js';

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
  readonly #runs: Run[] = [];
  #waiting: Batch[] = [];
  #length = 0;
  #size = 0;
  /** Under a LIMIT, the key of the worst row that is still kept. A row that does not sort before it is dropped. */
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

  /** Returns about how many bytes the rows that it kept take. */
  add(batch: Batch): number {
    if (this.limit === 0) return 0;
    const bytes = this.keep(this.#cutoff ? this.before(this.#cutoff, batch) : batch);
    if (this.#length > 2 * this.limit) {
      const best = joinBatches([...this.sortWaiting()], this.columns);
      this.#cutoff = this.#keysOf(takeRows(best, this.columns, Int32Array.of(best.length - 1)));
      this.keep(best);
    }
    if (COPIES * this.#size + INDEX_BYTES * this.#length > this.allowance)
      this.#runs.push(this.spill(this.sortWaiting()));
    return bytes;
  }

  /** Takes runs that are already sorted and stored. None of their batches may be empty. */
  addRuns(runs: readonly Run[]): void {
    for (const run of runs) if (run.length > 0) this.#runs.push(run);
  }

  /** Merges runs until one more pass is enough. It yields empty batches, so that a long merge can be cancelled. */
  *prepare(): Generator<Batch> {
    const runs = this.#runs;
    if (runs.length > 0 && this.#length > 0) runs.push(this.spill(this.sortWaiting()));
    for (let at = 0; runs.length > MAX_MERGED; at = at + 1 < runs.length - 1 ? at + 1 : 0) {
      const merged = runs.slice(at, at + Math.min(MAX_MERGED, runs.length - MAX_MERGED + 1));
      const run: Stored[] = [];
      for (const batch of this.merge(merged)) {
        run.push(this.budget.spill(batch));
        yield NO_ROWS;
      }
      runs.splice(at, merged.length, run);
    }
  }

  /** After `prepare`, it gives no empty batch. */
  *rows(): Generator<Batch> {
    yield* this.prepare();
    yield* this.#runs.length === 0 ? this.sortWaiting() : this.merge(this.#runs.splice(0));
  }

  private keep(batch: Batch): number {
    if (batch.length === 0) return 0;
    const copy = joinBatches([batch], this.columns);
    this.#waiting.push(copy);
    this.#length += copy.length;
    const bytes = sizeOf(copy);
    this.#size += bytes;
    return bytes;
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

  /** The batches are small enough for a merge to hold one from each run. */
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

  /** Reads ahead once half of a batch is used, since a nearly empty one would let only a few rows of each run through. */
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

/** Below this, insertion is faster. */
const FEW_ROWS = 24;
const MAX_BITS = 11;

/** The rows in key order, by a stable MSD radix sort. Each pass looks only at the bits in which its rows differ. */
function sortedOrder(keys: Keys, length: number): Int32Array {
  const sorting = new RadixSort(keys, length);
  for (const { ranges } = sorting; ranges.length > 0; ) {
    const [depth, end, start] = [ranges.pop(), ranges.pop(), ranges.pop()] as number[];
    sorting.sort(start, end, depth);
  }
  return sorting.rows;
}

class RadixSort {
  readonly rows: Int32Array;
  /** The start, end and depth of each range that is still to sort. Its keys agree in the words before that depth. */
  readonly ranges: number[] = [];
  /** Beside each row, the word at the depth of its range. */
  readonly #digits: Int32Array;
  readonly #spareRows: Int32Array;
  readonly #spareDigits: Int32Array;
  readonly #counts: Int32Array;

  constructor(
    private readonly keys: Keys,
    length: number,
  ) {
    [this.rows, this.#digits, this.#spareRows, this.#spareDigits] = [0, 1, 2, 3].map(() => new Int32Array(length));
    this.#counts = new Int32Array(Math.min(length, 1 << MAX_BITS) + 1);
    for (let row = 0; row < length; row++) this.rows[row] = row;
    if (length > 1) this.descend(0, length, 0);
  }

  sort(start: number, end: number, depth: number): void {
    const digits = this.#digits;
    let least = digits[start];
    let greatest = least;
    for (let i = start + 1; i < end; i++) {
      least = Math.min(least, digits[i]);
      greatest = Math.max(greatest, digits[i]);
    }
    if (least === greatest) {
      this.descend(start, end, depth + 1);
      return;
    }
    const bits = Math.min(31 - Math.clz32(end - start), MAX_BITS);
    const shift = Math.max(32 - Math.clz32(greatest - least) - bits, 0);
    const ends = this.distribute(start, end, least, shift, ((greatest - least) >>> shift) + 1);
    for (let bucket = 0, from = start; from < end; from = ends[bucket++]) this.plan(from, ends[bucket], depth);
  }

  /** Goes on to the next word, unless the keys have ended, and so are equal. */
  private descend(start: number, end: number, depth: number): void {
    const { words, offsets } = this.keys;
    const [{ rows }, digits] = [this, this.#digits];
    if (offsets[rows[start]] + depth === offsets[rows[start] + 1]) return;
    for (let i = start; i < end; i++) digits[i] = words[offsets[rows[i]] + depth];
    this.plan(start, end, depth);
  }

  private plan(start: number, end: number, depth: number): void {
    if (end - start > FEW_ROWS) this.ranges.push(start, end, depth);
    else if (end - start > 1) this.insert(start, end);
  }

  /** Gives where each bucket ends. */
  private distribute(start: number, end: number, least: number, shift: number, buckets: number): Int32Array {
    const { rows } = this;
    const digits = this.#digits;
    const spareRows = this.#spareRows;
    const spareDigits = this.#spareDigits;
    const next = this.#counts.fill(0, 0, buckets + 1);
    for (let i = start; i < end; i++) {
      spareRows[i] = rows[i];
      spareDigits[i] = digits[i];
      next[((digits[i] - least) >>> shift) + 1]++;
    }
    next[0] = start;
    for (let bucket = 1; bucket < buckets; bucket++) next[bucket] += next[bucket - 1];
    for (let i = start; i < end; i++) {
      const to = next[(spareDigits[i] - least) >>> shift]++;
      rows[to] = spareRows[i];
      digits[to] = spareDigits[i];
    }
    return next;
  }

  private insert(start: number, end: number): void {
    const { rows, keys } = this;
    const digits = this.#digits;
    for (let i = start + 1; i < end; i++) {
      const row = rows[i];
      const digit = digits[i];
      let to = i;
      for (; to > start && digits[to - 1] >= digit; to--) {
        if (digits[to - 1] === digit && compareKeys(keys, rows[to - 1], keys, row) <= 0) break;
        rows[to] = rows[to - 1];
        digits[to] = digits[to - 1];
      }
      rows[to] = row;
      digits[to] = digit;
    }
  }
}
