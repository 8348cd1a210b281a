/** The operators over flat vectors. Each loop takes a whole column, so none needs to be generated. */
import type { Operators } from '../../ir/backend.js';
import { Grouper } from './group.js';
import { HashJoin } from './join.js';
import { Sorter } from './sort.js';
import { window } from './window.js';

export const operators: Operators = {
  sort: (columns, keys, budget, limit) => new Sorter(columns, keys, budget, limit),
  group: ({ input, keys, aggregates }, budget) =>
    new Grouper({ columns: input.outputs, keys, carried: [], aggregates, isOrdered: true }, budget),
  window,
  join: (plan, budget) => new HashJoin(plan, budget),
};
