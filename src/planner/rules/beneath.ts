/** What it takes to move an expression beneath a run of steps, or beneath an operator. */
import type { Expr, Variable } from '../../ir/expression.js';
import { type Branch, definitionsOf, filtersOf, type Pipeline, type Step } from '../../ir/plan.js';
import { nodesOf, substitute, variablesIn } from '../../ir/tree.js';

/** A larger definition is not written out, so that a long chain of columns never becomes one deep or huge tree. */
const MAX_EXPANDED_NODES = 1000;

/** Writes out the columns that these steps compute, wherever an expression reads them. */
export function expander(steps: readonly Step[]): (expr: Expr) => Expr {
  const expanded = new Map<Expr, Expr>();
  const sizes = new Map<Expr, number>();
  const expand = (expr: Expr): Expr => substitute(expr, (used) => expanded.get(used) ?? used);
  for (const [column, value] of definitionsOf(steps)) {
    const size = nodesOf(value).reduce((sum, node) => sum + (sizes.get(node) ?? 1), 0);
    if (size > MAX_EXPANDED_NODES) continue;
    sizes.set(column, size);
    expanded.set(column, expand(value));
  }
  return expand;
}

/** The variables that it reads and does not bind itself. */
export function columnsIn(expr: Expr): Variable[] {
  const bound = new Set(
    nodesOf(expr).flatMap((node) =>
      node.kind === 'let' ? [node.variable] : node.kind === 'lambda' ? node.parameters : [],
    ),
  );
  return variablesIn(expr).filter((used) => !bound.has(used));
}

export const readsOnly = (expr: Expr, columns: { has(column: Variable): boolean }): boolean =>
  columnsIn(expr).every((column) => columns.has(column));

/** An expression over a branch's new variables, as one over the outputs of its input. */
export const within = ({ columns }: Branch, expr: Expr): Expr => substitute(expr, (used) => columns.get(used) ?? used);

export const withFilters = (pipeline: Pipeline, tests: readonly Expr[]): Pipeline => ({
  ...pipeline,
  steps: [...pipeline.steps, ...filtersOf(tests)],
});

export function filteredBranch(branch: Branch, tests: readonly Expr[]): Branch {
  const moved = tests.map((test) => within(branch, test));
  return { ...branch, input: withFilters(branch.input, moved) };
}
