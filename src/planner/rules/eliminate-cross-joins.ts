/**
 * Spark's join order. It joins next the first table that a predicate links to those before it.
 *
 *   FROM a, b, c WHERE a.k = c.k AND b.j = c.j   ->   (a JOIN c ON a.k = c.k) JOIN b ON b.j = c.j
 */
import type { Expr, Variable } from '../../ir/expression.js';
import { type Join, join, type Plan } from '../../ir/logical.js';
import { freeVariables } from '../../ir/tree.js';
import { readsOnly } from '../predicates.js';
import { chainOf, columnsOf, stack, transform } from '../trees.js';
import type { Rule } from './rule.js';

const isReorderable = (plan: Plan): plan is Join =>
  plan.kind === 'join' && plan.type === 'inner' && !plan.hint && !plan.isScalar;

export const eliminateCrossJoins: Rule = (query) =>
  transform(query, {
    down(plan) {
      const { base, chain } = chainOf(plan);
      const joins: Join[] = [];
      for (let node: Plan = base; isReorderable(node); node = node.left) joins.unshift(node);
      if (joins.slice(0, -1).every(({ predicates }) => predicates.length > 0)) return plan;
      const tables = joins.map(({ right }) => right);
      return stack(
        linkedFirst(
          joins[0].left,
          tables,
          joins.flatMap(({ predicates }) => predicates),
        ),
        chain,
      );
    },
  });

function linkedFirst(left: Plan, tables: readonly Plan[], predicates: readonly Expr[]): Plan {
  if (tables.length === 0) return left;
  const joined = new Set(columnsOf(left));
  const predicatesWith = (table: Plan): Expr[] => {
    const columns = new Set<Variable>([...joined, ...columnsOf(table)]);
    return predicates.filter((each) => readsOnly(each, columns));
  };
  const isLink = (predicate: Expr): boolean => freeVariables(predicate).some((column) => joined.has(column));
  const next = tables.find((table) => predicatesWith(table).some(isLink)) ?? tables[0];
  const own = predicatesWith(next);
  const others = tables.filter((table) => table !== next);
  return linkedFirst(
    join('inner', left, next, own),
    others,
    predicates.filter((each) => !own.includes(each)),
  );
}
