/**
 * Removes a LIMIT or an ORDER BY that Spark knows to do nothing. The rows then keep their partitions, which decides
 * the values of a later `rand`.
 *
 *   SELECT * FROM range(0, 10, 1, 2) ORDER BY id LIMIT 10   ->   SELECT * FROM range(0, 10, 1, 2)
 */
import type { Plan, Sort } from '../../ir/logical.js';
import { chainOf, subqueriesIn, transform } from '../trees.js';
import type { Rule } from './rule.js';

export const eliminateLimitsAndSorts: Rule = (query) =>
  transform(query, {
    up(node) {
      if (node.kind === 'limit' && node.offset === 0n && maxRows(node.input) <= node.limit) return node.input;
      if (node.kind !== 'sort') return node;
      const isInOrder = followsRange(node);
      if ((isInOrder && node.keys.length === 1) || maxRows(node.input) <= 1) return node.input;
      return isInOrder ? { ...node, withinPartitions: true } : node;
    },
  });

function maxRows(plan: Plan): number {
  const { base, chain } = chainOf(plan);
  if (chain.some((node) => node.kind === 'sample' || node.kind === 'generate' || subqueriesIn(node).length > 0))
    return Infinity;
  if (base.kind === 'range') return Number(base.range.count);
  if (base.kind === 'union') return base.branches.reduce((sum, branch) => sum + maxRows(branch.plan), 0);
  return base.kind === 'sort' || base.kind === 'window' || base.kind === 'repartition' ? maxRows(base.input) : Infinity;
}

/** A subquery becomes a join, which need not keep the order. */
function followsRange({ input, keys: [key] }: Sort): boolean {
  const { base, chain } = chainOf(input);
  if (base.kind !== 'range' || key?.variable !== base.id || chain.some((node) => subqueriesIn(node).length > 0))
    return false;
  return key.descending === base.range.step < 0n && key.nullsFirst !== key.descending;
}
