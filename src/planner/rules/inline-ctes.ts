/**
 * Puts a WITH query in the place of each use, unless it pays to run it once for all of them.
 *
 *   WITH t AS (SELECT k, sum(x) AS s FROM sales GROUP BY k) SELECT … FROM t a JOIN t b …   ->   one aggregate, read twice
 *
 * Only the operators up to its last join, aggregate, window or sort are shared. Each use gets its own copy of those
 * above, so that it evaluates them only on the rows and columns that it needs.
 */
import type { Cte, CteScan, Plan } from '../../ir/logical.js';
import { observerOf } from '../properties.js';
import {
  type Above,
  chainOf,
  columnsOf,
  copyPlan,
  inlined,
  isNondeterministic,
  operatorsOf,
  scanCte,
  stack,
  transform,
} from '../trees.js';
import type { Rule } from './rule.js';

const COSTLY = ['join', 'aggregate', 'window', 'sort', 'recursive'];

export const inlineCtes: Rule = (query) => {
  const uses = new Map<Cte, number>();
  for (const node of operatorsOf(query.plan))
    if (node.kind === 'cte') uses.set(node.cte, (uses.get(node.cte) ?? 0) + 1);
  if (uses.size === 0) return query.plan;
  const cores = new Map<Cte, Cte>();

  function isShared({ cte }: CteScan, plan: Plan, above: Above): boolean {
    if ((uses.get(cte) ?? 0) < 2) return false;
    const operators = operatorsOf(cte.plan);
    if (cte.runsOnce)
      return operators.some((node) => isNondeterministic(node) || node.kind === 'limit' || COSTLY.includes(node.kind));
    const isRandom = operators.some(isNondeterministic) || observerOf(plan, above) === 'random';
    return !isRandom && operators.some(({ kind }) => COSTLY.includes(kind));
  }

  /** The top chain of the WITH query, over a use of a new one that has the rest. */
  function overCore({ cte, columns }: CteScan): Plan {
    const { base, chain } = chainOf(cte.plan);
    const core = cores.get(cte) ?? { name: cte.name, plan: base, columns: columnsOf(base) };
    cores.set(cte, core);
    const use = { ...scanCte(core), columns: new Map(core.columns.map((column) => [column, column])) };
    return copyPlan(stack(use, chain), new Map(Array.from(columns, ([own, source]) => [source, own])));
  }

  function down(plan: Plan, above: Above): Plan {
    const { base, chain } = chainOf(plan);
    if (base.kind !== 'cte') return plan;
    if (isShared(base, plan, above)) {
      if (base.cte.runsOnce) return plan;
      if (chainOf(base.cte.plan).base.kind !== 'cte') return stack(overCore(base), chain);
    }
    // Each copy uses again the WITH queries that it uses.
    if (uses.get(base.cte) !== 1)
      for (const node of operatorsOf(base.cte.plan)) if (node.kind === 'cte') uses.set(node.cte, 2);
    return down(stack(inlined(base), chain), above);
  }

  return transform(query, { down });
};
