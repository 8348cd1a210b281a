/** The interpreter's operators hold rows as arrays of values, all in memory. */
import type { Literal, Variable } from '../../ir/expression.js';
import type { SortKey } from '../../ir/plan.js';
import { type Batch, batchOfRows, getRow } from '../../runtime/batch.js';
import { type Budget, sizeOf } from '../../runtime/budget.js';
import { type Comparator, directed, keying } from '../../runtime/ordering.js';
import { structType } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';

export type Row = readonly Value[];

const ROWS_PER_BATCH = 2048;

export const rowsOf = (batch: Batch, columns: readonly Variable[]): Row[] =>
  Array.from({ length: batch.length }, (_, row) => getRow(batch, columns, row));

export function* batchesOf(rows: readonly Row[], columns: readonly Variable[]): Generator<Batch> {
  for (let start = 0; start < rows.length; start += ROWS_PER_BATCH) {
    yield batchOfRows(columns, rows.slice(start, start + ROWS_PER_BATCH));
  }
}

/** About what an object with its closures, or an entry of a map with its key, takes besides the row. */
const HELPER_BYTES = 256;

export function hold<Held extends Value>(held: Held, budget: Budget, helpers = 0): Held {
  budget.hold(sizeOf(held) + helpers * HELPER_BYTES, 'In the interpreter, these rows');
  return held;
}

/** Reads these columns and constants from a row. */
export function picker(wanted: readonly (Variable | Literal)[], columns: readonly Variable[]): (row: Row) => Row {
  const positions = wanted.map((each) => columns.indexOf(each as Variable));
  return (row) => wanted.map((each, i) => (each.kind === 'literal' ? each.value : row[positions[i]]));
}

export function rowOrder(keys: readonly SortKey[], columns: readonly Variable[]): Comparator<Row> {
  const orders = keys.map((key) => ({ at: columns.indexOf(key.variable), compare: directed(key.variable.type, key) }));
  return (a, b) => {
    for (const { at, compare } of orders) {
      const order = compare(a[at], b[at]);
      if (order !== 0) return order;
    }
    return 0;
  };
}

/** The same text for equal rows, and for no others. */
export const spelling = keying(structType([]));
