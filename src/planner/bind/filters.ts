/** Clauses that keep some of the rows: conditions and samples. */

import type { Expr } from '../../ir/expression.js';
import { literal, logical, share } from '../../ir/nodes.js';
import { filtersOf } from '../../ir/plan.js';
import { variablesIn } from '../../ir/tree.js';
import { BIGINT, DOUBLE } from '../../runtime/types.js';
import type { ClauseOf } from '../../sql/syntax.js';
import { builder } from './bind.js';
import { ClauseResolver } from './clause-resolver.js';
import type { Context } from './context.js';
import { Deferred } from './deferred.js';
import { reselected } from './ordering.js';
import type { Analysis } from './relation.js';
import { type Relation, scopeOf, uncounted, widerScopeOf, withSteps } from './relation.js';
import { asCondition } from './resolve.js';

export function where(relation: Relation, { condition, seesDropped }: ClauseOf<'where'>, context: Analysis): Relation {
  const again = seesDropped && reselected(relation, [condition], context);
  if (again) return filtered(again[0], asCondition(again[1][0], condition), new Deferred());
  const resolver = new ClauseResolver(context, (seesDropped ? widerScopeOf : scopeOf)(relation));
  const test = resolver.test(condition);
  resolver.deferred.reject('WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE', 'a WHERE', resolver.deferred.windows);
  resolver.deferred.reject('INVALID_WHERE_CONDITION', 'a WHERE');
  return filtered(relation, test, resolver.deferred);
}

/** Spark runs the tests that hold an IN of a subquery after all the others, as joins. */
export function filtered(relation: Relation, condition: Expr, deferred: Deferred): Relation {
  const filter = (rows: Relation, test: Expr): Relation => withSteps(deferred.provide(rows, [test]), filtersOf([test]));
  const isJoin = (test: Expr): boolean =>
    variablesIn(test).some((used) => deferred.subqueries.get(used)?.operands.length);
  if (!isJoin(condition)) return filter(relation, condition);
  const tests = condition.kind === 'and' ? condition.operands : [condition];
  const phases = [tests.filter((test) => !isJoin(test)), tests.filter(isJoin)].filter(({ length }) => length > 0);
  return phases.reduce((rows, phase) => filter(rows, logical('and', phase)), relation);
}

export function sample(relation: Relation, clause: ClauseOf<'sample'>, context: Context): Relation {
  const { call } = builder({ ...context, place: clause.place });
  const seed = literal(clause.seed ?? null, BIGINT);
  const [from, to] = [literal(clause.from, DOUBLE), literal(clause.to, DOUBLE)];
  if (clause.withReplacement) {
    return withSteps(relation, [
      { kind: 'explode', variables: [], value: call('poisson copies', to, seed), outer: false },
    ]);
  }
  const isKept = (draw: Expr): Expr => logical('and', [call('>=', draw, from), call('<', draw, to)]);
  const value = clause.from === 0 ? call('<', call('rand', seed), to) : share(call('rand', seed), isKept);
  return withSteps(uncounted(relation), [{ kind: 'filter', value }]);
}
