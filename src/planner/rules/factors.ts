/**
 * Spark turns `(a AND c) OR (b AND c)` into `c AND (a OR b)`, and likewise with the two swapped. The truth is the same,
 * but `c` then runs first, and where it settles the answer `a` and `b` take no draws.
 */
import type { Expr } from '../../ir/expression.js';
import { logical } from '../../ir/nodes.js';
import { Numbering } from '../../ir/numbering.js';
import { isCall, isConnective, isStateful, mapChildren } from '../../ir/tree.js';
import { withFalseBranches } from './null-branches.js';

type Connective = 'and' | 'or';

const operandsOf = (kind: Connective, expr: Expr): readonly Expr[] =>
  expr.kind === kind ? expr.operands.flatMap((operand) => operandsOf(kind, operand)) : [expr];

/** Nothing, where the two have no factor in common. */
function factorPair(kind: Connective, left: Expr, right: Expr): Expr | undefined {
  const inner = kind === 'and' ? 'or' : 'and';
  const sides = [left, right].map((side) => operandsOf(inner, side));
  const numbering = new Numbering();
  const numbers = sides.map((side) => new Set(side.map((factor) => numbering.of(factor))));
  const isCommon = (factor: Expr): boolean => numbers.every((side) => side.has(numbering.of(factor)));
  const common = sides[0].filter(isCommon);
  if (common.length === 0) return undefined;
  const rests = sides.map((side) => side.filter((factor) => !isCommon(factor)));
  return logical(inner, [
    ...common,
    logical(
      kind,
      rests.map((rest) => logical(inner, rest)),
    ),
  ]);
}

/** Spark's parser pairs a long chain as a balanced tree, and factors are found pair by pair. */
function factorChain(kind: Connective, operands: readonly Expr[]): Expr {
  if (operands.length === 1) return operands[0];
  const middle = Math.ceil(operands.length / 2);
  const [left, right] = [operands.slice(0, middle), operands.slice(middle)].map((half) => factorChain(kind, half));
  return factorPair(kind, left, right) ?? logical(kind, [...operandsOf(kind, left), ...operandsOf(kind, right)]);
}

/** Moves a NOT past another NOT, an AND or an OR, by De Morgan's laws. */
export function withNotInside(expr: Expr): Expr {
  if (!isCall(expr, 'not')) return expr;
  const [negated] = expr.args;
  if (isCall(negated, 'not')) return withNotInside(negated.args[0]);
  if (!isConnective(negated)) return expr;
  const operands = negated.operands.map((each) => ({ ...expr, args: [each], nullable: each.nullable }));
  return logical(negated.kind === 'and' ? 'or' : 'and', operands);
}

function factorAll(written: Expr): Expr {
  const expr = mapChildren(withNotInside(written), factorAll);
  return (expr.kind === 'and' || expr.kind === 'or') && isStateful(expr) ? factorChain(expr.kind, expr.operands) : expr;
}

/** Without a draw, the order of the operands cannot show in an answer. */
export const factored = (expr: Expr): Expr => (isStateful(expr) ? withFalseBranches(factorAll(expr)) : expr);
