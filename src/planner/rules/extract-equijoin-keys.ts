/**
 * Turns each equality between the two sides of a join into a key for its hash table.
 *
 *   a JOIN b ON a.k + 1 = b.k AND a.x < b.x   ->   keys (a.k + 1, b.k), and the predicate a.x < b.x on their matches
 */
import type { Expr } from '../../ir/expression.js';
import { type Assignment, type Join, project, SIDES } from '../../ir/logical.js';
import type { JoinKey } from '../../ir/plan.js';
import { freeVariables } from '../../ir/tree.js';
import { equalityOf, readsOnly } from '../predicates.js';
import { columnsOf, holdIn, transform } from '../trees.js';
import type { Rule } from './rule.js';

export const extractEquijoinKeys: Rule = (query) =>
  transform(query, { up: (node) => (node.kind === 'join' ? withKeys(node) : node) });

export function withKeys(join: Join): Join {
  const columns = SIDES.map((side) => new Set(columnsOf(join[side])));
  const [onLeft, onRight]: Assignment[][] = [[], []];
  const keys: JoinKey[] = [...join.keys];
  const predicates: Expr[] = [];
  for (const predicate of join.predicates) {
    const { sides = [], isNullSafe = false } = equalityOf(predicate) ?? {};
    const [left, right] = columns.map((own) =>
      sides.find((side) => freeVariables(side).length > 0 && readsOnly(side, own)),
    );
    if (left && right)
      keys.push({ left: holdIn(onLeft, left, 'key'), right: holdIn(onRight, right, 'key'), isNullSafe });
    else predicates.push(predicate);
  }
  return { ...join, left: project(join.left, onLeft), right: project(join.right, onRight), keys, predicates };
}
