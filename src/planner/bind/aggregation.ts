/** Ends a pipeline in groups. */
import { isEquivalent } from '../../ir/equivalence.js';
import type { Call, Expr, Variable } from '../../ir/expression.js';
import { conditional, literal, variable } from '../../ir/nodes.js';
import { grouping } from '../../ir/operators.js';
import type { Step } from '../../ir/plan.js';
import { type AggregateUse, held } from './deferred.js';
import { close, hold, type Relation, relationOver, type Valued, withSteps } from './relation.js';

const isRepeatOf = (a: AggregateUse, b: AggregateUse): boolean =>
  a.distinct === b.distinct &&
  [a, b].every(({ filter, order }) => !filter && order.length === 0) &&
  isEquivalent(a.call, b.call);

/** A row for each group, with its keys and the variables of the aggregates. It has no columns yet. */
export function grouped(relation: Relation, keys: readonly Variable[], uses: readonly AggregateUse[]): Relation {
  const before: Step[] = [];
  const after: Step[] = [];
  const aggregates = uses.flatMap((use) => {
    const first = uses.find((other) => other === use || isRepeatOf(other, use)) as AggregateUse;
    if (first !== use) {
      after.push({ kind: 'compute', variable: use.variable, value: first.variable });
      return [];
    }
    // A row that the FILTER leaves out must not fail in an argument.
    const test = use.filter && hold(use.filter, 'test', before);
    const guard = test && ((arg: Expr): Expr => conditional([{ test, result: arg }], literal(null, arg.type)));
    return [held({ ...use, filter: test }, before, guard)];
  });
  const unique = [...new Set(keys)];
  const source = grouping(close(withSteps(relation, before)), unique, aggregates);
  const inputs = [...unique, ...aggregates.map((aggregate) => aggregate.variable)];
  return withSteps(relationOver(source, inputs, []), after);
}

/** The same, for the plain calls of aggregates that a rewrite makes. */
export function aggregating(relation: Relation, keys: readonly Variable[], calls: readonly Expr[]): Valued {
  const uses = (calls as Call[]).map(
    (call): AggregateUse => ({
      variable: variable(call.operation.name, call.type, call.nullable),
      call,
      distinct: false,
      filter: undefined,
      order: [],
    }),
  );
  return [grouped(relation, keys, uses), uses.map((use) => use.variable)];
}
