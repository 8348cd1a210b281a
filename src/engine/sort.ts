import type { Variable } from '../ir/expression.js';
import type { SortKey } from '../ir/plan.js';
import { type Batch, batchOfRows, getRow } from '../runtime/batch.js';
import { comparator } from '../runtime/ordering.js';
import type { Value } from '../runtime/values.js';
import { type Flow, isWaiting } from './flow.js';

type Row = readonly Value[];

const ROWS_PER_BATCH = 2048;

function rowOrder(keys: readonly SortKey[], columns: readonly Variable[]): (a: Row, b: Row) => number {
  const orders = keys.map(({ variable, descending, nullsFirst }) => ({
    column: columns.indexOf(variable),
    compare: comparator(variable.type),
    direction: descending ? -1 : 1,
    nullSide: nullsFirst ? -1 : 1,
  }));
  return (left, right) => {
    for (const { column, compare, direction, nullSide } of orders) {
      const a = left[column];
      const b = right[column];
      const order = a === null ? (b === null ? 0 : nullSide) : b === null ? -nullSide : direction * compare(a, b);
      if (order !== 0) return order;
    }
    return 0;
  };
}

/** The first `limit` rows in order, holding about twice that many at most. Ties keep the order in which they came. */
export function* sorted(
  input: Flow<Batch>,
  columns: readonly Variable[],
  keys: readonly SortKey[],
  limit: number,
): Flow<Batch> {
  const order = rowOrder(keys, columns);
  let rows: Row[] = [];
  let worstKept: Row | undefined;
  for (const batch of input) {
    if (isWaiting(batch)) {
      yield batch;
      continue;
    }
    for (let i = 0; i < batch.length; i++) {
      const row = getRow(batch, columns, i);
      if (!worstKept || order(row, worstKept) < 0) rows.push(row);
    }
    if (rows.length >= 2 * limit) {
      rows = rows.sort(order).slice(0, limit);
      worstKept = rows.at(-1);
    }
  }
  rows = rows.sort(order).slice(0, limit);
  for (let start = 0; start < rows.length; start += ROWS_PER_BATCH) {
    yield batchOfRows(columns, rows.slice(start, start + ROWS_PER_BATCH));
  }
}
