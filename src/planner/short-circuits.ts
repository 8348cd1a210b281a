/**
 * The rewrites of AND, OR and CASE that Spark's optimizer makes. They keep an expression's value but change which
 * operands are evaluated, so they are repeated here only where an operand is nondeterministic.
 */
import type { Conditional, Expr } from '../ir/expression.js';
import { conditional, constantOf, invoke, literal, logical } from '../ir/nodes.js';
import { Numbering } from '../ir/numbering.js';
import type { Definitions } from '../ir/plan.js';
import { childrenOf, isCall, isConnective, isStateful, mapChildren } from '../ir/tree.js';
import { BOOLEAN } from '../runtime/types.js';
import { withNotInside } from './predicates.js';

export const simplified = (expr: Expr): Expr => (isStateful(expr) ? withFalseBranches(factorAll(expr)) : expr);

// `(a AND c) OR (b AND c)` becomes `c AND (a OR b)`, and likewise with AND and OR swapped. Then `c` runs first.

type Connective = 'and' | 'or';

const operandsOf = (kind: Connective, expr: Expr): readonly Expr[] =>
  expr.kind === kind ? expr.operands.flatMap((operand) => operandsOf(kind, operand)) : [expr];

/** Undefined if the two have no operand in common. */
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

/** Spark's parser pairs a long chain as a balanced tree, and common operands are found pair by pair. */
function factorChain(kind: Connective, operands: readonly Expr[]): Expr {
  if (operands.length === 1) return operands[0];
  const middle = Math.ceil(operands.length / 2);
  const [left, right] = [operands.slice(0, middle), operands.slice(middle)].map((half) => factorChain(kind, half));
  return factorPair(kind, left, right) ?? logical(kind, [...operandsOf(kind, left), ...operandsOf(kind, right)]);
}

function factorAll(written: Expr): Expr {
  const expr = mapChildren(withNotInside(written), factorAll);
  return (expr.kind === 'and' || expr.kind === 'or') && isStateful(expr) ? factorChain(expr.kind, expr.operands) : expr;
}

// `if(c, NULL, x) > 1` becomes `if(c, NULL, x > 1)` and, as a predicate, `if(c, FALSE, x > 1)`. AND stops at FALSE, but not at NULL.

/** The functions that Spark pushes into branches, when their other arguments are constants. */
const MOVABLE = /^([<=>]+|[-+*/%]|abs|cast|contains|endswith|length|like|lower|pmod|rlike|startswith|upper)$/;
/** Spark turns `NOT a < b` into `a >= b`. Other negations stay, and are not pushed. */
const isNegatedOrder = (expr: Expr): boolean =>
  isCall(expr, 'not') && ['<', '<=', '>', '>='].some((sign) => isCall(expr.args[0], sign));

const isUnwritten = (expr: Expr): boolean => expr.kind === 'literal' && !!expr.isUnwritten;

const mapResults = ({ branches, otherwise }: Conditional, change: (result: Expr) => Expr): Expr =>
  conditional(
    branches.map(({ test, result }) => ({ test, result: change(result) })),
    change(otherwise),
  );

const nonConstants = (exprs: readonly Expr[]): Expr[] => exprs.filter(({ kind }) => kind !== 'literal');

/** `use(value)`, with `use` moved into the branches of any conditional that has at most one result that is not constant. */
function throughBranches(value: Expr, use: (value: Expr) => Expr, definitions: Definitions): Expr | undefined {
  const expr = definitions.get(value) ?? value;
  if (expr.kind === 'let') {
    const body = throughBranches(expr.body, use, definitions);
    return body && { ...expr, body, type: body.type, nullable: body.nullable };
  }
  if (expr.kind === 'conditional') {
    if (nonConstants([...expr.branches.map(({ result }) => result), expr.otherwise]).length > 1) return undefined;
    return mapResults(expr, (result) => throughBranches(result, use, definitions) ?? use(result));
  }
  if (expr.kind !== 'call' || !(MOVABLE.test(expr.operation.name) || isNegatedOrder(expr))) return undefined;
  const { operation, args, type, settings, place } = expr;
  const [operand, ...others] = nonConstants(args);
  if (!operand || others.length > 0) return undefined;
  const apply = (result: Expr): Expr =>
    isUnwritten(result)
      ? { ...result, type }
      : invoke(operation, args.with(args.indexOf(operand), result), type, settings, place);
  return throughBranches(operand, (result) => use(apply(result)), definitions);
}

/** Changes each subexpression whose value can become that of the predicate. */
function mapOutcomes(test: Expr, change: (outcome: Expr) => Expr, definitions: Definitions): Expr {
  const inner = (each: Expr): Expr => mapOutcomes(each, change, definitions);
  if (isConnective(test)) return logical(test.kind, test.operands.map(inner));
  if (test.kind === 'conditional') return mapResults(test, inner);
  return throughBranches(test, change, definitions) ?? change(test);
}

/** Spark looks for NULL branches only where it sees NULL, TRUE or FALSE, so a missing ELSE alone goes unnoticed. */
function hasTruthLiteral(tests: readonly Expr[], definitions: Definitions): boolean {
  const seen = new Set(tests);
  for (const expr of seen) {
    if (expr.kind === 'literal' && !expr.isUnwritten && (expr.value === null || expr.type.kind === 'boolean'))
      return true;
    for (const child of childrenOf(expr)) seen.add(definitions.get(child) ?? child);
  }
  return false;
}

const nullAsFalse = (test: Expr): Expr => (constantOf(test) === null ? literal(false, BOOLEAN) : test);

/** Replaces NULL branches with FALSE, in predicates. It looks through the computed columns in `definitions`. */
export function withNullAsFalse(tests: readonly Expr[], definitions: Definitions): readonly Expr[] {
  const isObservable = (test: Expr): boolean => isConnective(test) && isStateful(test);
  if (!tests.some(isObservable)) return tests;
  const moved = tests.map((test) => mapOutcomes(test, (outcome) => outcome, definitions));
  if (!hasTruthLiteral(moved, definitions)) return tests;
  return tests.map((test) => (isObservable(test) ? mapOutcomes(test, nullAsFalse, definitions) : test));
}

/** Does the same for each WHEN in an expression. */
export function withFalseBranches(written: Expr, definitions: Definitions = new Map()): Expr {
  const expr = mapChildren(written, (child) => withFalseBranches(child, definitions));
  if (expr.kind !== 'conditional') return expr;
  const tests = withNullAsFalse(
    expr.branches.map(({ test }) => test),
    definitions,
  );
  return { ...expr, branches: expr.branches.map(({ result }, i) => ({ test: tests[i], result })) };
}
