/** The operators of the generated back end. They work on flat columns, a batch at a time. */
import type { Operators } from '../../ir/backend.js';
import { HashAggregation } from './group.js';
import { JoinBuilder } from './join-spill.js';
import type { Loops } from './loops.js';
import { Sorter } from './sort.js';
import { window } from './window.js';

export const operatorsWith = (loops: Loops): Operators => ({
  sort: (columns, keys, budget, limit) => new Sorter(columns, keys, budget, limit),
  group: ({ input, keys, aggregates }, budget) =>
    new HashAggregation(
      { columns: input.outputs, keys, carried: [], aggregates, isOrdered: true },
      { loops, budget, allowance: budget.bytes },
    ),
  window,
  join: (plan, budget) => new JoinBuilder(plan, loops, budget),
});
