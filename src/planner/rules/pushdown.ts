/**
 * Spark tests a pure condition as early as it can. That shows in the answer: the rows that it drops cannot fail later,
 * take no draws from the other conditions of the same WHERE, and are not there to be dealt into partitions.
 */

import type { Expr, Variable } from '../../ir/expression.js';
import { definedBy, filtersOf, type Pipeline, type Source, type Step } from '../../ir/plan.js';
import { isStateful } from '../../ir/tree.js';
import { expander, filteredBranch, readsOnly, withFilters } from './beneath.js';
import { inSparkOrder, pureFirst, type Rows, withImpliedTests } from './conjuncts.js';
import { filteredJoin } from './joins.js';
import { localSteps } from './local.js';
import type { Planning } from './planning.js';

/** Puts the tests of each WHERE where Spark runs them. */
export function placeFilters(pipeline: Pipeline, planning: Planning): Pipeline {
  const { steps } = pipeline;
  let placed = localSteps(pipeline);
  let rows: Rows = { ...pipeline, steps: steps.slice(0, placed) };
  for (const [i, { kind, clause }] of steps.entries()) {
    if (kind !== 'filter' || !clause || i < placed) continue;
    rows = { ...rows, steps: [...rows.steps, ...steps.slice(placed, i)] };
    placed = steps.findLastIndex((step) => step.clause === clause) + 1;
    const written = steps.slice(i, placed).map(({ value }) => value);
    rows = filtered(rows, withImpliedTests(written, rows, planning), planning);
  }
  return { ...pipeline, ...rows, steps: [...rows.steps, ...steps.slice(placed)] };
}

/** The same rows, but only those that pass every test. */
function filtered(rows: Rows, tests: readonly Expr[], planning: Planning): Rows {
  const { source, inputs, steps } = rows;
  const lastExplode = steps.findLastIndex(({ kind }) => kind === 'explode');
  const [before, after] = [steps.slice(0, Math.max(lastExplode, 0)), steps.slice(Math.max(lastExplode, 0))];
  const staying = (late: readonly Expr[]): Step[] => filtersOf(inSparkOrder(late, rows, planning));
  const isAtLeaf = lastExplode < 0 && (source.kind === 'range' || source.kind === 'table');
  if (isAtLeaf || after.some(({ value }) => isStateful(value)))
    return { ...rows, steps: [...steps, ...staying(tests)] };

  const expand = expander(after);
  const columns = new Set([...inputs, ...before.flatMap(definedBy)]);
  const expanded = new Map(tests.filter((test) => !isStateful(test)).map((test) => [test, expand(test)]));
  const early = [...expanded.values()].filter((test) => readsOnly(test, columns));
  const [head, moved] =
    lastExplode < 0 ? beneathSource(rows, early) : [filtered({ ...rows, steps: before }, early, planning), early];
  const gone = new Set<Expr | undefined>(moved);
  const late = tests.filter((test) => !gone.has(expanded.get(test)));
  // Having moved some, Spark puts the other pure tests ahead of those that draw.
  return { ...head, steps: [...head.steps, ...after, ...staying(gone.size > 0 ? pureFirst(late) : late)] };
}

function beneathSource({ source, inputs }: Rows, tests: readonly Expr[]): [Rows, moved: readonly Expr[]] {
  const [changed, moved] = filteredSource(source, tests);
  return [{ source: changed, inputs, steps: [] }, moved];
}

function filteredSource(source: Source, tests: readonly Expr[]): [Source, moved: readonly Expr[]] {
  const over = (columns: readonly Variable[]): Expr[] => {
    const known = new Set(columns);
    return columns.length > 0 ? tests.filter((test) => readsOnly(test, known)) : [];
  };
  switch (source.kind) {
    case 'sort':
    case 'exchange':
      return [{ ...source, input: withFilters(source.input, tests) }, tests];
    case 'group':
    case 'window': {
      const moved = over(source.keys);
      return [{ ...source, input: withFilters(source.input, moved) }, moved];
    }
    case 'union':
      return [{ ...source, branches: source.branches.map((branch) => filteredBranch(branch, tests)) }, tests];
    case 'join':
      return filteredJoin(source, tests);
    default:
      return [source, []];
  }
}
