/** New batches from the rows of others. */
import type { Batch } from './batch.js';
import type { DataType } from './types.js';
import { concat, take, takeFixed } from './vectors/gather.js';
import { select, undecodedVector } from './vectors/lazy.js';
import { FRESH, type Memory } from './vectors/memory.js';

export type Typed = readonly { readonly type: DataType }[];

/** Enough rows to hide the cost of a batch, and few enough that its columns stay in the cache. */
export const BATCH_ROWS = 4096;

export const NO_ROWS: Batch = { length: 0, columns: [] };

/** The rows whose flag, 0 or 1, is the `wanted` one. */
export function rowsWhere(flags: Uint8Array, wanted: 0 | 1, memory = FRESH): Int32Array {
  const rows = memory.allocate(Int32Array, flags.length);
  let count = 0;
  for (let row = 0; row < flags.length; row++) {
    rows[count] = row;
    count += flags[row] ^ wanted ^ 1;
  }
  return rows.subarray(0, count);
}

export const takeRows = ({ columns }: Batch, fields: Typed, rows: Int32Array, memory?: Memory): Batch => ({
  length: rows.length,
  columns: fields.map(({ type }, i) => take(columns[i], type, rows, rows.length, memory)),
});

/**
 * These rows, which ascend, as a selection: a column is copied or decoded only when something reads it, and selecting
 * from the result again only narrows the row numbers. It lasts as long as the batch and the memory do.
 */
export function selectRows(batch: Batch, fields: Typed, rows: Int32Array, memory: Memory): Batch {
  if (rows.length === batch.length) return batch;
  if (rows.length === 0) return NO_ROWS;
  const narrowed = (selected: Int32Array, count: number): Int32Array =>
    takeFixed(rows, 1, selected, count, memory) as Int32Array;
  const columns = fields.map(({ type }, i) =>
    undecodedVector(
      () => select(batch.columns[i], type, rows, rows.length, memory),
      (selected, count) => select(batch.columns[i], type, narrowed(selected, count), count, memory),
    ),
  );
  return { length: rows.length, columns };
}

/** One or more batches as one, in flat arrays of its own. */
export const joinBatches = (batches: readonly Batch[], fields: Typed): Batch => ({
  length: batches.reduce((sum, { length }) => sum + length, 0),
  columns: fields.map(({ type }, i) =>
    concat(
      batches.map(({ columns, length }) => ({ vector: columns[i], length })),
      type,
    ),
  ),
});

/** Returns a function that picks the `wanted` columns from batches that have the `given` ones. */
export function projection<Column>(given: readonly Column[], wanted: readonly Column[]): (batch: Batch) => Batch {
  const positions = new Map(given.map((column, position) => [column, position]));
  const picked = wanted.map((column) => positions.get(column) as number);
  return ({ length, columns }) => ({ length, columns: picked.map((position) => columns[position]) });
}

/** The ranges of rows over which `marks` stays the same. */
export function* runsIn(marks: ArrayLike<unknown>, length: number): Generator<[start: number, end: number]> {
  for (let start = 0, end = 1; start < length; start = end++) {
    while (end < length && marks[end] === marks[start]) end++;
    yield [start, end];
  }
}
