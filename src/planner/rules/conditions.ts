import type { Expr } from '../../ir/expression.js';
import type { Pipeline, Step } from '../../ir/plan.js';
import { isStateful } from '../../ir/tree.js';
import { conjunctsOf } from './conjuncts.js';
import { factored } from './factors.js';
import { localSteps } from './local.js';

/** Simplifies the conditions of each SELECT and WHERE as Spark does, and gives each test of a WHERE its own step. */
export function splitConditions(pipeline: Pipeline): Pipeline {
  const local = localSteps(pipeline);
  const steps = pipeline.steps.flatMap((step, i): Step[] => {
    if (i < local || !step.clause) return [step];
    const value = factored(step.value);
    return step.kind === 'filter' ? filterSteps(value, step.clause) : [{ ...step, value }];
  });
  return { ...pipeline, steps };
}

/**
 * Spark's generated filters drop a row at the first conjunct that is not TRUE, where AND goes on after a NULL.
 * A draw that BETWEEN has hoisted becomes a column beneath them.
 */
function filterSteps(condition: Expr, clause: symbol): Step[] {
  if (condition.kind !== 'let' || !isStateful(condition.value)) {
    return conjunctsOf(condition).map((value) => ({ kind: 'filter', value, clause }));
  }
  return [
    { kind: 'compute', variable: condition.variable, value: condition.value },
    ...filterSteps(condition.body, clause),
  ];
}
