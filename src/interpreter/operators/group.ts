import type { Accumulator } from '../../ir/accumulator.js';
import type { Operators } from '../../ir/backend.js';
import type { Literal, Variable } from '../../ir/expression.js';
import { columnsOf } from '../../ir/operators.js';
import { type Aggregate, accumulatorOf, type Group, skipsNulls } from '../../ir/plan.js';
import type { Budget } from '../../runtime/budget.js';
import { normalized } from '../../runtime/ordering.js';
import type { Value } from '../../runtime/values.js';
import { batchesOf, hold, picker, type Row, rowOrder, rowsOf, spelling } from './rows.js';

/** One aggregate of one group. */
interface Fold {
  add(row: Row, partition: number): void;
  finish(): Value;
}

export const group: Operators['group'] = (plan, budget) => {
  const keyIn = picker(plan.keys, plan.input.outputs);
  const starters = plan.aggregates.map((aggregate) => folding(aggregate, plan, budget));
  const groups = new Map<unknown, { key: Row; folds: Fold[] }>();

  function foldsOf(key: Row): Fold[] {
    const name = spelling(key);
    const known = groups.get(name);
    if (known) return known.folds;
    const folds = starters.map((start) => start());
    groups.set(name, { key: hold(key.map(normalized), budget, 1 + 3 * folds.length), folds });
    return folds;
  }

  if (plan.keys.length === 0) foldsOf([]);
  return {
    add(batch, partition) {
      for (const row of rowsOf(batch, plan.input.outputs))
        for (const fold of foldsOf(keyIn(row))) fold.add(row, partition);
    },
    rows() {
      const rows = Array.from(groups.values(), ({ key, folds }) => [...key, ...folds.map((fold) => fold.finish())]);
      return batchesOf(rows, columnsOf(plan));
    },
  };
};

function folding(aggregate: Aggregate, { input, keys }: Group, budget: Budget): () => Fold {
  const { call, distinct, filter, order = [] } = aggregate;
  const accumulator = accumulatorOf(aggregate, keys.length > 0);
  const argumentsIn = picker(call.args as (Variable | Literal)[], input.outputs);
  const filterIn = picker(filter ? [filter] : [], input.outputs);
  const waits = distinct || order.length > 0 || accumulator.holdsRows;
  return () => {
    const fold = byPartition(accumulator);
    const waiting: Row[] = [];
    const seen = distinct ? new Set() : undefined;
    return {
      add(row, partition) {
        const term = argumentsIn(row);
        if (!filterIn(row).every(Boolean) || (skipsNulls(aggregate) && term.includes(null))) return;
        if (seen && seen.size === seen.add(spelling(term)).size) return;
        if (waits) waiting.push(hold(row, budget, 1));
        else fold.add(term, partition);
      },
      finish() {
        for (const row of waiting.sort(rowOrder(order, input.outputs))) {
          // DISTINCT turns -0 into 0 in a column, but leaves a constant as it is.
          const term = argumentsIn(row).map((value, i) =>
            distinct && call.args[i].kind !== 'literal' ? normalized(value) : value,
          );
          fold.add(term, 0);
        }
        return fold.finish();
      },
    };
  };
}

/** Each partition is folded apart and then merged, which shows in the bits of a sum of doubles. */
function byPartition({ initial, add, merge, finish }: Accumulator): Fold {
  let [merged, state]: unknown[] = [initial(), undefined];
  let [latest, count] = [-1, 0];
  const all = (): unknown => (count > 0 ? merge(merged, state) : merged);
  return {
    add(term, partition) {
      if (partition !== latest) [merged, state, latest] = [all(), initial(), partition];
      state = add(state, ...(term as never[]));
      count++;
    },
    finish: () => finish(all(), count),
  };
}
