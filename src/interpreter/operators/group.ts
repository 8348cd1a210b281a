import type { Operators } from '../../ir/backend.js';
import type { Literal, Variable } from '../../ir/expression.js';
import { columnsOf } from '../../ir/operators.js';
import { type Aggregate, accumulatorOf, type Group, skipsNulls } from '../../ir/plan.js';
import { normalized } from '../../runtime/ordering.js';
import type { Value } from '../../runtime/values.js';
import { batchesOf, hold, picker, type Row, rowOrder, rowsOf, spelling } from './rows.js';

interface Members {
  readonly key: Row;
  /** The rows from each partition that has any. */
  readonly parts: Row[][];
  partition: number;
}

export const group: Operators['group'] = (plan, budget) => {
  const columns = plan.input.outputs;
  const keyIn = picker(plan.keys, columns);
  const results = plan.aggregates.map((aggregate) => aggregating(aggregate, plan));
  const groups = new Map<unknown, Members>();
  const membersOf = (key: Row): Members => {
    const name = spelling(key);
    if (!groups.has(name)) groups.set(name, { key: hold(key.map(normalized), budget), parts: [], partition: -1 });
    return groups.get(name) as Members;
  };
  if (plan.keys.length === 0) membersOf([]);
  return {
    add(batch, partition) {
      for (const row of rowsOf(batch, columns)) {
        const members = membersOf(keyIn(row));
        if (results.length === 0) continue;
        if (members.partition !== partition) members.parts.push([]);
        members.partition = partition;
        members.parts.at(-1)?.push(hold(row, budget));
      }
    },
    rows() {
      const rows = [...groups.values()].map(({ key, parts }) => [...key, ...results.map((result) => result(parts))]);
      return batchesOf(rows, columnsOf(plan));
    },
  };
};

/** Each partition is folded apart and then merged, which shows in the bits of a sum of doubles. */
function aggregating(aggregate: Aggregate, { input, keys }: Group): (parts: readonly Row[][]) => Value {
  const { call, distinct, filter, order = [] } = aggregate;
  const { initial, add, merge, finish, holdsRows } = accumulatorOf(aggregate, keys.length > 0);
  const argumentsIn = picker(call.args as (Variable | Literal)[], input.outputs);
  const filterIn = picker(filter ? [filter] : [], input.outputs);
  const counts = (row: Row): boolean =>
    filterIn(row).every(Boolean) && !(skipsNulls(aggregate) && argumentsIn(row).includes(null));

  /** The arguments of the rows that count, in the order in which they are added. */
  function termsOf(rows: readonly Row[]): Row[] {
    const seen = new Set();
    const isNew = (row: Row): boolean => seen.size < seen.add(spelling(argumentsIn(row))).size;
    const counted = rows.filter((row) => counts(row) && (!distinct || isNew(row)));
    const terms = counted.sort(rowOrder(order, input.outputs)).map(argumentsIn);
    return distinct ? terms.map((term) => term.map(normalized)) : terms;
  }

  return (parts) => {
    let [state, count] = [initial(), 0];
    for (const terms of (distinct || order.length > 0 || holdsRows ? [parts.flat()] : parts).map(termsOf)) {
      const partial = terms.reduce((soFar, term) => add(soFar, ...(term as never[])), initial());
      if (terms.length > 0) state = merge(state, partial);
      count += terms.length;
    }
    return finish(state, count);
  };
}
