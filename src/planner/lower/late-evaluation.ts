/** Spark evaluates a deterministic column only where it is needed, so `SELECT * FROM (SELECT a, 1 / a …) WHERE a <> 0` does not fail. */
import type { Expr, Variable } from '../../ir/expression.js';
import { definedBy, type Pipeline, resultsOf, type Step } from '../../ir/plan.js';
import { isStateful, nodesOf, substitute, variablesIn } from '../../ir/tree.js';

/** A larger expression keeps its own step, so that a long chain of them never becomes one deep tree. */
const MAX_INLINED_NODES = 64;

/** Inlines a deterministic column that one other uses once, so that a CASE branch which is not taken skips it. */
export function inlineColumns(pipeline: Pipeline): Pipeline {
  const uses = new Map<Variable, number>(resultsOf(pipeline).map((result) => [result, Infinity]));
  for (const step of pipeline.steps) {
    const nodes = nodesOf(step.value);
    const canInlineInto = step.kind === 'compute' && !nodes.some(({ kind }) => kind === 'lambda' || kind === 'try');
    const weight = canInlineInto && !isStateful(step.value) ? 1 : Infinity;
    for (const node of nodes) if (node.kind === 'variable') uses.set(node, (uses.get(node) ?? 0) + weight);
  }
  const moved = new Map<Variable, Expr>();
  const steps = pipeline.steps.flatMap((step): Step[] => {
    const value = substitute(step.value, (used) => moved.get(used) ?? used);
    const isMovable = step.kind === 'compute' && uses.get(step.variable) === 1 && !isStateful(value);
    if (!isMovable || nodesOf(value).length > MAX_INLINED_NODES) return [{ ...step, value }];
    moved.set(step.variable, value);
    return [];
  });
  return { ...pipeline, steps };
}

/** Moves each filter ahead of the deterministic columns that it does not read. */
export function delayColumns(pipeline: Pipeline): Pipeline {
  const ordered: Step[] = [];
  let waiting: Step[] = [];
  for (const step of pipeline.steps) {
    if (step.kind === 'compute') {
      waiting.push(step);
      continue;
    }
    const needed = new Set(variablesIn(step.value));
    const isDue = (pending: Step): boolean => {
      const due = step.kind === 'explode' || needed.has(definedBy(pending)[0]) || isStateful(pending.value);
      if (due) for (const used of variablesIn(pending.value)) needed.add(used);
      return due;
    };
    const due = new Set(waiting.toReversed().filter(isDue));
    ordered.push(...waiting.filter((pending) => due.has(pending)), step);
    waiting = waiting.filter((pending) => !due.has(pending));
  }
  return { ...pipeline, steps: [...ordered, ...waiting] };
}
