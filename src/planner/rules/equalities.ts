/** What Spark learns from the equalities among the tests of a WHERE. It changes which rows get as far as a draw. */

import type { Expr } from '../../ir/expression.js';
import { constantOf } from '../../ir/nodes.js';
import type { Definitions } from '../../ir/plan.js';
import { isCall, isStateful, mapChildren, nodesOf, substitute } from '../../ir/tree.js';
import { fail } from '../../runtime/errors.js';

/** Each equality of two columns can copy every other test. */
const MAX_INFERRED_NODES = 100_000;

interface Swap {
  readonly test: Expr;
  readonly from: Expr;
  readonly to: Expr;
}

const isColumn = (side: Expr, definitions: Definitions): boolean => side.kind === 'variable' && !definitions.has(side);

/** Each column that is a side of an equality, with the other side. */
const swapsIn = (test: Expr, equality: Expr, definitions: Definitions): Swap[] =>
  (isCall(equality, '=') ? [equality.args, equality.args.toReversed()] : [])
    .filter(([from]) => isColumn(from, definitions))
    .map(([from, to]) => ({ test, from, to }));

/** Beside `a = 2`, the other comparisons read 2 for `a`. */
export function withKnownConstants(tests: readonly Expr[], definitions: Definitions): readonly Expr[] {
  const swaps = tests
    .flatMap((test) => swapsIn(test, test.kind === 'coalesce' && test.origin ? test.operands[0] : test, definitions))
    .filter(({ to }) => (constantOf(to) ?? null) !== null);
  const constants = new Map(swaps.map(({ from, to }) => [from, to]));
  const givers = new Set(swaps.map(({ test }) => test));
  const visit = (expr: Expr): Expr =>
    expr.kind === 'call' && /^[<=>]+$/.test(expr.operation.name)
      ? substitute(expr, (used) => constants.get(used) ?? used)
      : mapChildren(expr, visit);
  return tests.map((test) => (givers.has(test) ? test : visit(test)));
}

/** From `a = b AND a > 1` follows `b > 1`. */
export function inferredFromEqualities(tests: readonly Expr[], definitions: Definitions): Expr[] {
  const pure = tests.filter((test) => !isStateful(test));
  const swaps = pure
    .flatMap((test) => swapsIn(test, test, definitions))
    .filter(({ to }) => isColumn(isCall(to, 'cast') ? to.args[0] : to, definitions));
  if (swaps.length * pure.flatMap((test) => nodesOf(test)).length > MAX_INFERRED_NODES) {
    fail('LIMIT_EXCEEDED', 'This WHERE has too many equal columns beside a draw. Test them in a subquery first.');
  }
  return swaps.flatMap(({ test, from, to }) =>
    pure
      .filter((other) => other !== test && nodesOf(other).includes(from))
      .map((other) => substitute(other, (used) => (used === from ? to : used))),
  );
}
