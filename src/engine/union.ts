import { columnsOf, partitionsOf } from '../ir/operators.js';
import type { Branch, Union } from '../ir/plan.js';
import type { Batch } from '../runtime/batch.js';
import { projection } from '../runtime/gather.js';
import type { Execution } from './execution.js';
import { type Flow, isWaiting, startOf } from './flow.js';

export function* union(plan: Union, partition: number, limit: number, execution: Execution): Flow<Batch> {
  let remaining = limit;
  for (const [{ input, columns }, within] of partsOf(plan, partition)) {
    const wanted = columnsOf(plan).map((column) => columns.get(column));
    const renamed = projection(input.outputs, wanted);
    for (const item of execution.partition(input, startOf(within), remaining)) {
      if (!isWaiting(item)) remaining -= item.length;
      yield isWaiting(item) ? item : renamed(item);
    }
  }
}

/** The branches that make up a partition, each with a partition of its own. */
function partsOf({ branches, isAligned }: Union, partition: number): [Branch, number][] {
  if (isAligned) return branches.map((branch) => [branch, partition]);
  let [at, within] = [0, partition];
  while (within >= partitionsOf(branches[at].input)) within -= partitionsOf(branches[at++].input);
  return [[branches[at], within]];
}
