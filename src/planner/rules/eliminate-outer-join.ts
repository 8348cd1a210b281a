/**
 * An outer join becomes an inner one when a filter rejects its NULL rows.
 *
 *   a LEFT JOIN b ON a.k = b.k WHERE b.x = 1   ->   a JOIN b ON a.k = b.k WHERE b.x = 1
 *
 * Predicate pushdown applies it to each join that it meets, since each opens the way for the other.
 */
import type { Expr } from '../../ir/expression.js';
import { isSemiOrAnti, type Join, otherSide, preserves, SIDES } from '../../ir/logical.js';
import { columnsNotNull } from '../predicates.js';
import { columnsOf } from '../trees.js';

export function eliminateOuterJoin(join: Join, predicatesAbove: readonly Expr[]): Join {
  if (join.type === 'inner' || isSemiOrAnti(join)) return join;
  const notNull = columnsNotNull(predicatesAbove);
  const [left, right] = SIDES.map(
    (side) => preserves(join, side) && !columnsOf(join[otherSide(side)]).some((column) => notNull.has(column)),
  );
  return { ...join, type: left && right ? 'full' : left ? 'left' : right ? 'right' : 'inner' };
}
