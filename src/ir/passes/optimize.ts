/**
 * Does to a plan what Spark's optimiser does that shows in the answer: a column that nobody reads is not evaluated, and
 * a pure one is evaluated only where it is needed, so `SELECT * FROM (SELECT a, 1 / a …) WHERE a <> 0` does not fail.
 */
import type { Expr, Variable } from '../expression.js';
import { definedBy, type Pipeline, resultsOf, type Source, type Step } from '../plan.js';
import { isStateful, nodesOf, substitute, variablesIn } from '../tree.js';
import type { NotNullTester } from './conjuncts.js';
import { acrossSelects } from './null-branches.js';
import { prune } from './prune.js';
import { placeFilters } from './pushdown.js';

/** A larger expression keeps its own step, so that a long chain of them never becomes one deep tree. */
const MAX_INLINED_NODES = 64;

export function optimize(pipeline: Pipeline, isNotNull: NotNullTester): Pipeline {
  const results = resultsOf(pipeline);
  const placed = placeFilters({ ...pipeline, steps: prune(pipeline.steps, results).steps }, isNotNull);
  const { steps, needed } = prune(acrossSelects(placed.steps, results), results);
  const read = placed.inputs.filter((input) => needed.has(input));
  const beneath = optimizeSource(placed.source, read, (input) => optimize(input, isNotNull));
  return { ...pipeline, ...beneath, steps: delay(inline(steps, results)) };
}

function optimizeSource(
  source: Source,
  read: readonly Variable[],
  optimize: (input: Pipeline) => Pipeline,
): Pick<Pipeline, 'source' | 'inputs'> {
  if (!('input' in source)) return { source, inputs: read };
  if (source.kind === 'aggregates') {
    const aggregates = source.input.aggregates.filter(({ variable }) => read.includes(variable));
    return { source: { ...source, input: optimize({ ...source.input, aggregates }) }, inputs: read };
  }
  const keys = source.kind === 'sort' ? source.keys.map((key) => key.variable) : [];
  const outputs = [...new Set([...read, ...keys])];
  return { source: { ...source, input: optimize({ ...source.input, outputs }) }, inputs: outputs };
}

/** Moves a pure column that is used once, by a pure column, into that use: a branch not taken then skips it. */
function inline(steps: readonly Step[], results: readonly Variable[]): Step[] {
  const uses = new Map<Variable, number>(results.map((result) => [result, Infinity]));
  for (const step of steps) {
    const nodes = nodesOf(step.value);
    const isFit = step.kind === 'compute' && !nodes.some(({ kind }) => kind === 'lambda' || kind === 'try');
    const weight = isFit && !isStateful(step.value) ? 1 : Infinity;
    for (const node of nodes) if (node.kind === 'variable') uses.set(node, (uses.get(node) ?? 0) + weight);
  }
  const moved = new Map<Variable, Expr>();
  return steps.flatMap((step): Step[] => {
    const value = substitute(step.value, (used) => moved.get(used) ?? used);
    const isMovable = step.kind === 'compute' && uses.get(step.variable) === 1 && !isStateful(value);
    if (!isMovable || nodesOf(value).length > MAX_INLINED_NODES) return [{ ...step, value }];
    moved.set(step.variable, value);
    return [];
  });
}

/** Lets filters go before the pure columns that they do not read. */
function delay(steps: readonly Step[]): Step[] {
  const ordered: Step[] = [];
  let waiting: Step[] = [];
  for (const step of steps) {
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
  return [...ordered, ...waiting];
}
