/** Clauses that arrange the rows: sorts, slices and new partitions. */

import { demandConstant } from '../../ir/nodes.js';
import type { Exchange, SortKey, Source, Step } from '../../ir/plan.js';
import { fail, recover } from '../../runtime/errors.js';
import { isIntegral, typeName } from '../../runtime/types.js';
import type { ClauseOf, Syntax } from '../../sql/syntax.js';
import { builder } from './bind.js';
import { ClauseResolver } from './clause-resolver.js';
import { isAll, ordinalOf } from './group-keys.js';
import { drawnAhead, requireOrder } from './keys.js';
import type { Analysis } from './relation.js';
import {
  close,
  continueFrom,
  hold,
  holding,
  type Relation,
  relationOver,
  scopeOf,
  type Valued,
  widerScopeOf,
  withSteps,
} from './relation.js';

/** After a grouped SELECT, values that need more than its columns. Nothing, where the columns will do. */
export function reselected(relation: Relation, values: readonly Syntax[], context: Analysis): Valued | undefined {
  if (!relation.reselect) return undefined;
  try {
    const resolver = new ClauseResolver(context, scopeOf(relation));
    for (const value of values) resolver.resolve(value);
    if (resolver.deferred.aggregates.length === 0) return undefined;
  } catch (error) {
    recover(error);
  }
  return relation.reselect(values);
}

/** Keys may be made of the columns, of those that a SELECT dropped, and of the aggregates of its groups. */
function keyed(relation: Relation, keys: readonly Syntax[], context: Analysis): Valued {
  const again = reselected(relation, keys, context);
  if (again) return again;
  const resolver = new ClauseResolver(context, widerScopeOf(relation));
  const { deferred } = resolver;
  const values = keys.map((key) => resolver.resolve(key).value);
  deferred.reject('UNSUPPORTED_EXPR_FOR_OPERATOR', 'the keys of a sort or a repartition');
  const steps: Step[] = [];
  const held = values.map((value) => hold(drawnAhead(value, steps), 'key', steps));
  return [withSteps(deferred.provide(relation, values), steps), held];
}

export function sort(
  relation: Relation,
  { keys: written, withinPartitions }: ClauseOf<'sort'>,
  context: Analysis,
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
  const isInOrder = followsRange(relation, keys[0]);
  if ((isInOrder && keys.length === 1) || hasAtMost(relation, 1n)) return relation;
  const source: Source = { kind: 'sort', input: close(rows), keys, withinPartitions: withinPartitions || isInOrder };
  return {
    ...continueFrom(source, rows),
    mostRows: relation.mostRows,
  };
}

/** Spark knows the order of a range. Sorted by it, the rows keep their partitions, and later draws show that. */
const followsRange = ({ source, inputs }: Relation, key: SortKey | undefined): boolean =>
  source.kind === 'range' &&
  key?.variable === inputs[0] &&
  key.descending === source.range.step < 0n &&
  key.nullsFirst !== key.descending;

const hasAtMost = ({ mostRows }: Relation, count: bigint): boolean => mostRows !== undefined && mostRows <= count;

export function slice(
  relation: Relation,
  { kind, count: syntax }: ClauseOf<'limit' | 'offset'>,
  context: Analysis,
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
  if (kind === 'limit' ? hasAtMost(relation, count) : count === 0n) return relation;
  const part = kind === 'limit' ? { offset: 0n, limit: Number(count) } : { offset: count, limit: Infinity };
  const source: Source = { kind: 'slice', input: close(relation), ...part };
  return continueFrom(source, relation);
}

export function exchange(
  relation: Relation,
  clause: ClauseOf<'repartition' | 'coalesce'>,
  context: Analysis,
): Relation {
  const { count: partitions = context.cluster.shufflePartitions } = clause;
  if (partitions < 1) fail('INVALID_ARGUMENT', `There must be at least one partition, not ${partitions}.`);
  const moved = (rows: Relation, by: Exchange['by'], count = partitions): Relation => ({
    ...continueFrom({ kind: 'exchange', input: close(rows), partitions: count, by }, rows),
    mostRows: relation.mostRows,
  });
  if (clause.kind === 'coalesce') return moved(relation, 'coalesce');
  if (clause.keys.length > 0) {
    const [withKeys, keys] = keyed(relation, clause.keys, context);
    const [rows, [hash]] = holding(withKeys, [builder(context).call('hash', ...keys)], 'hash');
    // Adaptive execution joins the partitions of a small shuffle, where no one asked for their number.
    const isJoined = clause.count === undefined && context.cluster.coalescesShuffles;
    return isJoined ? moved(moved(rows, hash), 'coalesce', 1) : moved(rows, hash);
  }
  // Rows are dealt by their bytes, so nothing but the columns goes along, and one that is there twice counts twice.
  const columns = relation.columns.map((column) => ({ ...column, variable: { ...column.variable } }));
  const copies = columns.map(
    ({ variable }, i): Step => ({ kind: 'compute', variable, value: relation.columns[i].variable }),
  );
  const outputs = columns.map(({ variable }) => variable);
  const source: Source = {
    kind: 'exchange',
    input: close(withSteps(relation, copies), outputs),
    partitions,
    by: 'round robin',
  };
  return { ...relationOver(source, outputs, columns), mostRows: relation.mostRows };
}
