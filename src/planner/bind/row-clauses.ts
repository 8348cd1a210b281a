/** The clauses that keep or arrange rows and leave the columns alone: WHERE, TABLESAMPLE, ORDER BY, LIMIT and repartitions. */
import type { Expr } from '../../ir/expression.js';
import { type Assignment, filter, type Plan, project, type Repartition } from '../../ir/logical.js';
import { demandConstant, literal, logical, share } from '../../ir/nodes.js';
import { ascending } from '../../ir/operators.js';
import type { SortKey } from '../../ir/plan.js';
import { fail, recover } from '../../runtime/errors.js';
import { BIGINT, DOUBLE, isIntegral, typeName } from '../../runtime/types.js';
import type { ClauseOf, Syntax } from '../../sql/syntax.js';
import { freshColumn } from '../trees.js';
import { builder } from './bind.js';
import { ClauseResolver } from './clause-resolver.js';
import { isAll, ordinalOf } from './groups.js';
import { requireOrder, withRandomHoisted } from './keys.js';
import {
  type Binder,
  hold,
  holding,
  type Relation,
  scopeOf,
  variablesOf,
  type WithValues,
  widerScopeOf,
  withPlan,
} from './relation.js';
import { asCondition } from './resolve.js';

export function where(relation: Relation, { condition, seesDropped }: ClauseOf<'where'>, context: Binder): Relation {
  const again = seesDropped && reselected(relation, [condition], context);
  if (again) return { ...again[0], plan: filter(again[0].plan, [asCondition(again[1][0], condition)]) };
  const resolver = new ClauseResolver(context, (seesDropped ? widerScopeOf : scopeOf)(relation));
  resolver.isPredicate = true;
  const predicate = resolver.test(condition);
  resolver.calls.reject('WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE', 'a WHERE', resolver.calls.windows);
  resolver.calls.reject('INVALID_WHERE_CONDITION', 'a WHERE');
  return { ...relation, plan: filter(relation.plan, [predicate]) };
}

export function sample(relation: Relation, clause: ClauseOf<'sample'>, context: Binder): Relation {
  const { call } = builder({ ...context, place: clause.place });
  const seed = literal(clause.seed ?? null, BIGINT);
  const [from, to] = [literal(clause.from, DOUBLE), literal(clause.to, DOUBLE)];
  const { plan: input } = relation;
  if (clause.withReplacement) {
    return {
      ...relation,
      plan: { kind: 'generate', input, variables: [], value: call('poisson copies', to, seed), outer: false },
    };
  }
  const isKept = (random: Expr): Expr => logical('and', [call('>=', random, from), call('<', random, to)]);
  const predicate = clause.from === 0 ? call('<', call('rand', seed), to) : share(call('rand', seed), isKept);
  return { ...relation, plan: { kind: 'sample', input, predicate } };
}

/** After a grouped SELECT, binds it again with values that need more than its columns. Undefined if the columns will do. */
function reselected(relation: Relation, values: readonly Syntax[], context: Binder): WithValues | undefined {
  if (!relation.reselect) return undefined;
  try {
    const resolver = new ClauseResolver({ ...context, outer: undefined }, scopeOf(relation));
    for (const value of values) resolver.resolve(value);
    if (resolver.calls.aggregates.length === 0) return undefined;
  } catch (error) {
    recover(error);
  }
  return relation.reselect(values);
}

/** Keys may be made of the columns, of those that a SELECT dropped, and of the aggregates of its groups. */
function keyed(relation: Relation, keys: readonly Syntax[], context: Binder): WithValues {
  const again = reselected(relation, keys, context);
  if (again) return again;
  const resolver = new ClauseResolver(context, widerScopeOf(relation));
  const values = keys.map((key) => resolver.resolve(key).value);
  resolver.calls.reject('UNSUPPORTED_EXPR_FOR_OPERATOR', 'the keys of a sort or a repartition');
  const assignments: Assignment[] = [];
  const keyColumns = values.map((value) => hold(assignments, withRandomHoisted(assignments, value), 'key'));
  return [{ ...relation, plan: project(relation.plan, assignments) }, keyColumns];
}

export function sort(
  relation: Relation,
  { keys: written, withinPartitions }: ClauseOf<'sort'>,
  context: Binder,
): Relation {
  const scope = widerScopeOf(relation);
  const spelled = written.flatMap((each) =>
    isAll(each.key, scope)
      ? relation.columns.map((_, i) => ({ ...each, position: i + 1 }))
      : [{ ...each, position: ordinalOf(each.key) }],
  );
  const computed = spelled.filter(({ position }) => position === undefined);
  const [rows, values] = keyed(
    relation,
    computed.map(({ key }) => key),
    context,
  );
  const keys = spelled.map((each): SortKey => {
    const { key, position, descending, nullsFirst } = each;
    const variable = position === undefined ? values[computed.indexOf(each)] : rows.columns[position - 1]?.variable;
    if (!variable)
      fail(
        'ORDER_BY_POS_OUT_OF_RANGE',
        `ORDER BY ${position} is not one of the ${rows.columns.length} columns.`,
        key.place,
      );
    requireOrder(variable, key);
    return { variable, descending, nullsFirst };
  });
  return withPlan(rows, { kind: 'sort', input: rows.plan, keys, withinPartitions });
}

export function limit(
  relation: Relation,
  { kind, count: syntax }: ClauseOf<'limit' | 'offset'>,
  context: Binder,
): Relation {
  const reject = (subclass: string, reason: string): never =>
    fail(`INVALID_LIMIT_LIKE_EXPRESSION.${subclass}`, `${kind.toUpperCase()} ${reason}.`, syntax.place);
  const { value } = new ClauseResolver(context, scopeOf(relation)).resolve(syntax);
  const constant = demandConstant(value);
  if (constant === undefined) reject('IS_UNFOLDABLE', 'must be a constant');
  // Spark's offsets are INTs too, but they cannot seek.
  if (kind === 'limit' ? value.type.kind !== 'int' : !isIntegral(value.type)) {
    reject('DATA_TYPE', `must be an int, not ${typeName(value.type)}`);
  }
  const count = BigInt((constant as number | bigint | null) ?? reject('IS_NULL', 'cannot be NULL'));
  if (count < 0n) reject('IS_NEGATIVE', 'cannot be negative');
  if (kind === 'offset' && count === 0n) return relation;
  const part = kind === 'limit' ? { offset: 0n, limit: Number(count) } : { offset: count, limit: Infinity };
  return withPlan(relation, { kind: 'limit', input: relation.plan, ...part });
}

export function repartition(
  relation: Relation,
  clause: ClauseOf<'repartition' | 'coalesce'>,
  context: Binder,
): Relation {
  const { count = context.cluster.shufflePartitions } = clause;
  if (count < 1) fail('INVALID_ARGUMENT', `There must be at least one partition, not ${count}.`);
  const moved = (input: Plan, by: Repartition['by'], partitions = count): Repartition => ({
    kind: 'repartition',
    input,
    partitions,
    by,
  });
  if (clause.kind === 'coalesce') return withPlan(relation, moved(relation.plan, 'coalesce'));
  const [withKeys, keys] = keyed(relation, clause.keys, context);
  if (clause.method) {
    // Spark chooses these partitions as it runs. Any split of rows that are sorted by the keys is one that it might choose.
    const input: Plan =
      clause.method === 'range'
        ? { kind: 'sort', input: withKeys.plan, keys: keys.map(ascending), withinPartitions: false }
        : withKeys.plan;
    return withPlan(withKeys, { ...moved(input, 'coalesce', 1), isApproximate: true });
  }
  if (keys.length > 0) {
    const [rows, [hash]] = holding(withKeys, [builder(context).call('hash', ...keys)], 'hash');
    // Adaptive execution merges the partitions of a small shuffle, unless their number was given.
    const isMerged = clause.count === undefined && context.cluster.coalescesShuffles;
    return withPlan(rows, isMerged ? moved(moved(rows.plan, hash), 'coalesce', 1) : moved(rows.plan, hash));
  }
  // Round robin orders rows by their bytes, so only the named columns go along, and one that is there twice counts twice.
  const columns = relation.columns.map((column) => ({ ...column, variable: freshColumn(column.variable) }));
  const copies = columns.map(({ variable }, i) => ({ variable, value: relation.columns[i].variable }));
  return {
    plan: { ...moved(project(relation.plan, copies), 'round robin'), columns: variablesOf({ columns }) },
    columns,
  };
}
