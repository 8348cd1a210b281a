/**
 * Simplifies boolean expressions as Spark does, and splits each filter at its ANDs. Spark's filters drop a row at the
 * first conjunct that is not TRUE, whereas AND goes on after a NULL.
 *
 *   WHERE a > 1 AND NOT (b OR c)   ->   filter a > 1, NOT b, NOT c
 */
import type { Expr } from '../../ir/expression.js';
import { filter, type Plan, project } from '../../ir/logical.js';
import { isStateful } from '../../ir/tree.js';
import { conjunctsOf } from '../predicates.js';
import { isLocal } from '../properties.js';
import { simplified } from '../short-circuits.js';
import { isNondeterministic, mapExpressions, transform } from '../trees.js';
import type { Rule } from './rule.js';

export const splitConjuncts: Rule = (query) =>
  transform(query, {
    up(node) {
      if (node.kind === 'filter' && !isLocal(node)) return node.predicates.map(simplified).reduce(split, node.input);
      return node.kind === 'project' && isNondeterministic(node) && !isLocal(node)
        ? mapExpressions(node, simplified)
        : node;
    },
  });

/** In `rand() BETWEEN a AND b`, Spark computes the random value in a projection beneath the filter. */
function split(input: Plan, predicate: Expr): Plan {
  if (predicate.kind !== 'let' || !isStateful(predicate.value)) return filter(input, conjunctsOf(predicate));
  return split(project(input, [{ variable: predicate.variable, value: predicate.value }]), predicate.body);
}
