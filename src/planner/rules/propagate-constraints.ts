/**
 * Adds the predicates that Spark infers for a filter: IS NOT NULL for each column that it needs, and what follows from
 * its equalities. They change which rows reach a random function, so only filters that have one get them.
 *
 *   WHERE rand() < 0.5 AND a = b AND a > 1   ->   a IS NOT NULL, b IS NOT NULL, b > 1, rand() < 0.5, a = b, a > 1
 */
import type { Expr } from '../../ir/expression.js';
import { constantOf } from '../../ir/nodes.js';
import type { Definitions } from '../../ir/plan.js';
import { isCall, isStateful, mapChildren, nodesOf, substitute } from '../../ir/tree.js';
import { fail } from '../../runtime/errors.js';
import { columnsNotNull } from '../predicates.js';
import { isLocal, pushableDefinitions } from '../properties.js';
import { withNullAsFalse } from '../short-circuits.js';
import { isNondeterministic, transform } from '../trees.js';
import type { Rule } from './rule.js';

/** Each equality of two columns can copy every other predicate. */
const MAX_INFERRED_NODES = 100_000;

export const propagateConstraints: Rule = (query, { build }) =>
  transform(query, {
    up(node) {
      if (node.kind !== 'filter' || !isNondeterministic(node) || isLocal(node)) return node;
      const definitions = pushableDefinitions(node.input);
      const written = withKnownConstants(node.predicates, definitions);
      const predicates = [
        ...Array.from(columnsNotNull(written, definitions), (column) => build.call('isnotnull', column)),
        ...inferredFromEqualities(written, definitions),
        ...withNullAsFalse(written, definitions),
      ];
      return { ...node, predicates };
    },
  });

/** By `predicate`, the column `from` can be replaced with `to`. */
interface Substitution {
  readonly predicate: Expr;
  readonly from: Expr;
  readonly to: Expr;
}

const isStored = (side: Expr, definitions: Definitions): boolean => side.kind === 'variable' && !definitions.has(side);

const substitutionsIn = (predicate: Expr, equality: Expr, definitions: Definitions): Substitution[] =>
  (isCall(equality, '=') ? [equality.args, equality.args.toReversed()] : [])
    .filter(([from]) => isStored(from, definitions))
    .map(([from, to]) => ({ predicate, from, to }));

/** Beside `a = 2`, the other comparisons read 2 for `a`. */
function withKnownConstants(predicates: readonly Expr[], definitions: Definitions): readonly Expr[] {
  const substitutions = predicates
    .flatMap((each) =>
      substitutionsIn(each, each.kind === 'coalesce' && each.origin ? each.operands[0] : each, definitions),
    )
    .filter(({ to }) => (constantOf(to) ?? null) !== null);
  const constants = new Map(substitutions.map(({ from, to }) => [from, to]));
  const equalities = new Set(substitutions.map(({ predicate }) => predicate));
  const visit = (expr: Expr): Expr =>
    expr.kind === 'call' && /^[<=>]+$/.test(expr.operation.name)
      ? substitute(expr, (used) => constants.get(used) ?? used)
      : mapChildren(expr, visit);
  return predicates.map((each) => (equalities.has(each) ? each : visit(each)));
}

/** From `a = b AND a > 1` follows `b > 1`. */
function inferredFromEqualities(predicates: readonly Expr[], definitions: Definitions): Expr[] {
  const deterministic = predicates.filter((each) => !isStateful(each));
  const substitutions = deterministic
    .flatMap((each) => substitutionsIn(each, each, definitions))
    .filter(({ to }) => isStored(isCall(to, 'cast') ? to.args[0] : to, definitions));
  if (substitutions.length * deterministic.flatMap((each) => nodesOf(each)).length > MAX_INFERRED_NODES) {
    const reason = 'This WHERE combines a random function with too many column equalities.';
    fail('LIMIT_EXCEEDED', `${reason} Move the equalities into a subquery.`);
  }
  return substitutions.flatMap(({ predicate, from, to }) =>
    deterministic
      .filter((other) => other !== predicate && nodesOf(other).includes(from))
      .map((other) => substitute(other, (used) => (used === from ? to : used))),
  );
}
