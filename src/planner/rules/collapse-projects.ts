/**
 * Spark merges a projection into the one above when each of its columns is deterministic and used once, and then
 * simplifies their CASE branches together. This makes those simplifications, which can skip a random function.
 *
 *   SELECT if(x > 1 AND rand() < 0.5, 1, 0) FROM (SELECT if(c, NULL, n) AS x …)   ->   no random value where `c` holds
 */
import type { Expr } from '../../ir/expression.js';
import type { Assignment, RowOperator } from '../../ir/logical.js';
import { isTrivial } from '../../ir/nodes.js';
import { isStateful } from '../../ir/tree.js';
import { withFalseBranches } from '../short-circuits.js';
import { chainOf, columnsReadAbove, columnsReadBy, isNondeterministic, stack, transform } from '../trees.js';
import type { Rule } from './rule.js';

export const collapseProjects: Rule = (query) =>
  transform(query, {
    down(plan, above) {
      const { base, chain } = chainOf(plan);
      if (!chain.some(isNondeterministic)) return plan;
      const uses = new Map<Expr, number>();
      const passedOn = above.ancestors.length > 0 ? new Set(columnsReadAbove(above)) : above.columns;
      for (const column of [
        ...passedOn,
        ...chain.filter(({ kind }) => kind === 'project' || kind === 'generate').flatMap(columnsReadBy),
      ]) {
        uses.set(column, (uses.get(column) ?? 0) + 1);
      }
      const isMergeable = ({ variable, value }: Assignment): boolean =>
        isTrivial(value) || (!isStateful(value) && (uses.get(variable) ?? 0) <= 1);

      const merged = new Map<Expr, Expr>();
      const simplified = chain.map((node): RowOperator => {
        if (node.kind === 'sample' || node.kind === 'generate') merged.clear();
        if (node.kind !== 'project') return node;
        const assignments = node.assignments.map(({ variable, value }) => ({
          variable,
          value: isStateful(value) ? withFalseBranches(value, merged) : value,
        }));
        if (node.assignments.every(isMergeable))
          for (const { variable, value } of assignments) merged.set(variable, value);
        return { ...node, assignments };
      });
      return stack(base, simplified);
    },
  });
