import type { Operators } from '../../ir/backend.js';
import { columnsOf } from '../../ir/operators.js';
import type { Aggregate, Group } from '../../ir/plan.js';
import { normalized } from '../../runtime/ordering.js';
import type { Value } from '../../runtime/values.js';
import { folding } from './fold.js';
import { batchesOf, hold, picker, type Row, rowsOf, spelling } from './rows.js';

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
  const { accumulator, termsOf, add } = folding(aggregate, input.outputs, keys.length > 0);
  const needsAllRows = aggregate.distinct || aggregate.order?.length || accumulator.holdsRows;
  return (parts) => {
    let [state, count] = [accumulator.initial(), 0];
    for (const terms of (needsAllRows ? [parts.flat()] : parts).map(termsOf)) {
      if (terms.length > 0) state = accumulator.merge(state, add(accumulator.initial(), terms));
      count += terms.length;
    }
    return accumulator.finish(state, count);
  };
}
