import type { Literal, Variable } from '../../ir/expression.js';
import { type Aggregate, accumulatorOf, skipsNulls } from '../../ir/plan.js';
import { normalized } from '../../runtime/ordering.js';
import { picker, type Row, rowOrder, spelling } from './rows.js';

/** One aggregate, over rows with these columns. */
export function folding(aggregate: Aggregate, columns: readonly Variable[], hasKeys = false) {
  const { call, distinct, filter, order = [] } = aggregate;
  const accumulator = accumulatorOf(aggregate, hasKeys);
  const argumentsIn = picker(call.args as (Variable | Literal)[], columns);
  const filterAt = filter && columns.indexOf(filter);
  const counts = (row: Row): boolean =>
    (filterAt === undefined || row[filterAt] === true) && !(skipsNulls(aggregate) && argumentsIn(row).includes(null));

  /** The arguments of the rows that count, in the order in which they are added. */
  function termsOf(rows: readonly Row[]): Row[] {
    const seen = new Set();
    const isNew = (row: Row): boolean => seen.size < seen.add(spelling(argumentsIn(row))).size;
    const counted = rows.filter((row) => counts(row) && (!distinct || isNew(row)));
    const terms = counted.sort(rowOrder(order, columns)).map(argumentsIn);
    return distinct ? terms.map((term) => term.map(normalized)) : terms;
  }

  const add = (state: unknown, terms: readonly Row[]): unknown =>
    terms.reduce((soFar, term) => accumulator.add(soFar, ...(term as never[])), state);

  return { accumulator, termsOf, add };
}
