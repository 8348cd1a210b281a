import type { Variable } from '../expression.js';
import type { Step } from '../plan.js';
import { variablesIn } from '../tree.js';

/** Drops the columns that nobody reads. Each call site has a generator of its own, so no other's draws change. */
export function prune(steps: readonly Step[], results: readonly Variable[]): { steps: Step[]; needed: Set<Variable> } {
  const needed = new Set(results);
  const kept = steps.toReversed().filter((step) => {
    if (step.kind === 'compute' && !needed.has(step.variable)) return false;
    for (const used of variablesIn(step.value)) needed.add(used);
    return true;
  });
  return { steps: kept.reverse(), needed };
}
