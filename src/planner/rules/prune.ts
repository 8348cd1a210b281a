import type { Variable } from '../../ir/expression.js';
import { narrowed } from '../../ir/operators.js';
import { type Pipeline, resultsOf, type Step } from '../../ir/plan.js';
import { variablesIn } from '../../ir/tree.js';

/** Drops the columns that nobody reads. Each call site has a generator of its own, so no other's draws change. */
export function pruneColumns(pipeline: Pipeline): Pipeline {
  const { source } = pipeline;
  const { steps, needed } = stepsFor(resultsOf(pipeline), pipeline.steps);
  // A table's hidden columns come to be read only once the filters are placed.
  const inputs = (source.kind === 'table' ? source.columns : pipeline.inputs).filter((input) => needed.has(input));
  return { ...pipeline, source: narrowed(source, inputs), inputs, steps };
}

/** The steps that it takes to give these results, and every column that they read. */
export function stepsFor(
  results: readonly Variable[],
  steps: readonly Step[],
): { steps: Step[]; needed: Set<Variable> } {
  const needed = new Set(results);
  const kept = steps.toReversed().filter((step) => {
    if (step.kind === 'compute' && !needed.has(step.variable)) return false;
    for (const used of variablesIn(step.value)) needed.add(used);
    return true;
  });
  return { steps: kept.reverse(), needed };
}
