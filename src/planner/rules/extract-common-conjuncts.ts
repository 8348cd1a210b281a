/**
 * Moves what every branch of an OR shares out of it, so that a join can use it as a key.
 *
 *   (a.k = b.k AND p) OR (b.k = a.k AND q)   ->   a.k = b.k AND (p OR q)
 */
import { isEquivalent } from '../../ir/equivalence.js';
import type { Expr } from '../../ir/expression.js';
import { logical } from '../../ir/nodes.js';
import { conjunctsOf, disjunctsOf } from '../predicates.js';
import { isLocal } from '../properties.js';
import { isNondeterministic, transform } from '../trees.js';
import type { Rule } from './rule.js';

export const extractCommonConjuncts: Rule = (query) =>
  transform(query, {
    up(node) {
      if (!('predicates' in node) || !node.predicates.some(({ kind }) => kind === 'or')) return node;
      return isNondeterministic(node) || isLocal(node)
        ? node
        : { ...node, predicates: node.predicates.flatMap(factored) };
    },
  });

function factored(predicate: Expr): readonly Expr[] {
  const branches = disjunctsOf(predicate).map(conjunctsOf);
  const has = (conjuncts: readonly Expr[], wanted: Expr): boolean =>
    conjuncts.some((each) => isEquivalent(each, wanted));
  const common = branches.length > 1 ? branches[0].filter((each) => branches.every((branch) => has(branch, each))) : [];
  if (common.length === 0) return [predicate];
  const rests = branches.map((branch) =>
    logical(
      'and',
      branch.filter((each) => !has(common, each)),
    ),
  );
  return conjunctsOf(logical('and', [...common, logical('or', rests)]));
}
