/**
 * Drops the branches of a union that a filter is known to leave empty.
 *
 *   SELECT * FROM (SELECT 'web' AS channel … UNION ALL SELECT 'store' …) WHERE channel = 'web'   ->   the first branch
 */

import { isInfallible } from '../../ir/infallible.js';
import { otherSide, type Plan, preserves, SIDES } from '../../ir/logical.js';
import { definitionsOf, expander, refolded } from '../predicates.js';
import { observerOf } from '../properties.js';
import { assignmentsIn, chainOf, stack, transform } from '../trees.js';
import type { Rule } from './rule.js';

export const eliminateEmptyBranches: Rule = (query) =>
  transform(query, {
    down(plan, above) {
      const { base, chain } = chainOf(plan);
      // An empty branch still has partitions, which the later ones are numbered after.
      if (base.kind !== 'union' || observerOf(plan, above) === 'random') return plan;
      const branches = base.branches.filter((branch) => !isEmpty(branch.plan));
      return branches.length > 0 ? stack({ ...base, branches }, chain) : plan;
    },
  });

function isEmpty(plan: Plan): boolean {
  const { base, chain } = chainOf(plan);
  const predicates = chain.flatMap((node) => (node.kind === 'filter' ? node.predicates : []));
  const expanded = predicates.length > 0 ? predicates.map(expander(definitionsOf(assignmentsIn(chain)))) : [];
  if (
    expanded
      .filter(isInfallible)
      .map(refolded)
      .some((each) => each.kind === 'literal' && !each.value)
  )
    return true;
  if (base.kind === 'join') return SIDES.some((side) => !preserves(base, otherSide(side)) && isEmpty(base[side]));
  return 'input' in base && (base.kind !== 'aggregate' || base.keys.length > 0) && isEmpty(base.input);
}
