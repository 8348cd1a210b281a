import type { Operators } from '../../ir/backend.js';
import { sizeOf } from '../../runtime/budget.js';
import { batchesOf, hold, type Row, rowOrder, rowsOf } from './rows.js';

/** Holds about twice `limit` rows at most. */
export const sort: Operators['sort'] = (columns, keys, budget, limit = Infinity) => {
  const order = rowOrder(keys, columns);
  const rows: Row[] = [];
  return {
    add(batch) {
      for (const row of rowsOf(batch, columns)) rows.push(hold(row, budget));
      if (rows.length < 2 * limit) return;
      for (const dropped of rows.sort(order).splice(limit)) budget.release(sizeOf(dropped));
    },
    rows: () => batchesOf(rows.sort(order), columns),
  };
};
