/** What can be known of a logical plan's rows, and of who can observe them. */
import { isSemiOrAnti, type Plan, type RowOperator } from '../ir/logical.js';
import type { Aggregate, Definitions } from '../ir/plan.js';
import { isFloating } from '../runtime/types.js';
import { definitionsOf } from './predicates.js';
import { type Above, assignmentsIn, chainOf, isNondeterministic, subqueriesIn } from './trees.js';

/**
 * Whether it is VALUES, beneath only projections, filters and limits. Spark evaluates such a _local relation_ before it
 * optimizes, so its operators run as they are written.
 */
export function isLocal(plan: Plan): boolean {
  const { base, chain } = chainOf(plan);
  const isLocalBase =
    base.kind === 'limit' ? base.offset === 0n && isLocal(base.input) : base.kind === 'scan' && base.name === undefined;
  return (
    isLocalBase &&
    chain.every((node) => (node.kind === 'project' || node.kind === 'filter') && subqueriesIn(node).length === 0)
  );
}

/** The top of a chain, above its last generator and its last barrier. */
export const chainAbove = (chain: readonly RowOperator[], isBarrier: (node: RowOperator) => boolean): RowOperator[] =>
  chain.slice(chain.findLastIndex((node) => node.kind === 'generate' || isBarrier(node)) + 1);

/** The computed columns that Spark would push a filter on this plan beneath. */
export const pushableDefinitions = (plan: Plan): Definitions =>
  definitionsOf(
    assignmentsIn(chainAbove(chainOf(plan).chain, (node) => node.kind !== 'filter' && isNondeterministic(node))),
  );

const COMMUTATIVE =
  /^(count|min|max|bool_and|bool_or|bit_and|bit_or|bit_xor|count_if|approx_count_distinct|median|percentile(_cont|_disc)?)$/;

/** `first` and `collect_list` depend on the order of the rows, and so do the last bits of a sum of doubles. */
export function dependsOnOrder({ call: { operation, args } }: Aggregate): boolean {
  const isExactSum = /^(try_)?(sum|avg)$/.test(operation.name) && !isFloating(args[0].type);
  return !isExactSum && !COMMUTATIVE.test(operation.name);
}

/**
 * Who can tell the order and the partitions of a plan's rows:
 * - `random`: a nondeterministic function above it. The plan must then be Spark's, or a seed would give other rows.
 * - `result`: the user, or an operator such as LIMIT or `first`.
 * - `nobody`: a sort or an aggregate above it hides them.
 */
export function observerOf(plan: Plan, { ancestors }: Above): 'random' | 'result' | 'nobody' {
  let observer: 'result' | 'nobody' | undefined;
  let child = plan;
  for (const node of [...chainOf(plan).chain, ...ancestors]) {
    if (isNondeterministic(node)) return 'random';
    if (node.kind === 'aggregate') {
      observer ??= node.aggregates.some(dependsOnOrder) ? 'result' : 'nobody';
    } else if (node.kind === 'sort' && !node.withinPartitions) observer ??= 'nobody';
    else if (node.kind === 'join' && isSemiOrAnti(node) && node.right === child) observer ??= 'nobody';
    else if (node.kind === 'limit' || node.kind === 'window' || node.kind === 'cte') observer ??= 'result';
    child = node;
  }
  return observer ?? 'result';
}
