/**
 * Spark turns `if(c, NULL, x) > 1` into `if(c, NULL, x > 1)`, and where that is a condition, into `if(c, FALSE, x > 1)`.
 * It shows before a draw, since AND stops at FALSE but goes on after NULL.
 */

import type { Conditional, Expr } from '../../ir/expression.js';
import { conditional, constantOf, invoke, isTrivial, literal, logical } from '../../ir/nodes.js';
import { type Definitions, type Pipeline, resultsOf, type Step } from '../../ir/plan.js';
import { childrenOf, isCall, isConnective, isStateful, mapChildren, variablesIn } from '../../ir/tree.js';
import { BOOLEAN } from '../../runtime/types.js';
import { isSample } from './local.js';

/** What Spark moves into branches, when its other arguments are constants. */
const MOVABLE = /^([<=>]+|[-+*/%]|abs|cast|contains|endswith|length|like|lower|pmod|rlike|startswith|upper)$/;
/** Spark keeps other negations as they are, and they stop the move. */
const isNegatedOrder = (expr: Expr): boolean =>
  isCall(expr, 'not') && ['<', '<=', '>', '>='].some((sign) => isCall(expr.args[0], sign));

const isUnwritten = (expr: Expr): boolean => expr.kind === 'literal' && !!expr.isUnwritten;

const mapResults = ({ branches, otherwise }: Conditional, change: (result: Expr) => Expr): Expr =>
  conditional(
    branches.map(({ test, result }) => ({ test, result: change(result) })),
    change(otherwise),
  );

const unknownAmong = (exprs: readonly Expr[]): Expr[] => exprs.filter(({ kind }) => kind !== 'literal');

/** `use(value)`, with `use` moved into the branches of any conditional that has at most one result that is not constant. */
function throughBranches(value: Expr, use: (value: Expr) => Expr, definitions: Definitions): Expr | undefined {
  const expr = definitions.get(value) ?? value;
  if (expr.kind === 'let') {
    const body = throughBranches(expr.body, use, definitions);
    return body && { ...expr, body, type: body.type, nullable: body.nullable };
  }
  if (expr.kind === 'conditional') {
    if (unknownAmong([...expr.branches.map(({ result }) => result), expr.otherwise]).length > 1) return undefined;
    return mapResults(expr, (result) => throughBranches(result, use, definitions) ?? use(result));
  }
  if (expr.kind !== 'call' || !(MOVABLE.test(expr.operation.name) || isNegatedOrder(expr))) return undefined;
  const { operation, args, type, settings, place } = expr;
  const [operand, ...others] = unknownAmong(args);
  if (!operand || others.length > 0) return undefined;
  const apply = (result: Expr): Expr =>
    isUnwritten(result)
      ? { ...result, type }
      : invoke(operation, args.with(args.indexOf(operand), result), type, settings, place);
  return throughBranches(operand, (result) => use(apply(result)), definitions);
}

/** Changes each expression that can give a condition its value. */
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

/** For tests of which only TRUE counts. It sees through the columns of `definitions`. */
export function asConditions(tests: readonly Expr[], definitions: Definitions): readonly Expr[] {
  const mayShow = (test: Expr): boolean => isConnective(test) && isStateful(test);
  if (!tests.some(mayShow)) return tests;
  const moved = tests.map((test) => mapOutcomes(test, (outcome) => outcome, definitions));
  if (!hasTruthLiteral(moved, definitions)) return tests;
  return tests.map((test) => (mayShow(test) ? mapOutcomes(test, nullAsFalse, definitions) : test));
}

/** Does the same for the tests of each conditional in an expression. */
export function withFalseBranches(written: Expr, definitions: Definitions = new Map()): Expr {
  const expr = mapChildren(written, (child) => withFalseBranches(child, definitions));
  if (expr.kind !== 'conditional') return expr;
  const tests = asConditions(
    expr.branches.map(({ test }) => test),
    definitions,
  );
  return { ...expr, branches: expr.branches.map(({ result }, i) => ({ test: tests[i], result })) };
}

/** Spark merges a SELECT into the one above if each of its columns is pure and used once, and then sees their branches. */
export function mergeBranches(pipeline: Pipeline): Pipeline {
  const { steps } = pipeline;
  const used = [
    ...resultsOf(pipeline),
    ...steps.flatMap(({ kind, value }) => (kind === 'filter' ? [] : variablesIn(value))),
  ];
  const uses = new Map<Expr, number>();
  for (const column of used) uses.set(column, (uses.get(column) ?? 0) + 1);
  const keepsApart = (step: Step): boolean =>
    step.kind === 'compute' && !isTrivial(step.value) && (isStateful(step.value) || (uses.get(step.variable) ?? 0) > 1);
  const apart = new Set(steps.filter(keepsApart).map(({ clause }) => clause));

  const merged = new Map<Expr, Expr>();
  const changed = steps.map((step) => {
    if (isSample(step) || step.kind === 'explode') merged.clear();
    if (step.kind !== 'compute') return step;
    if (!apart.has(step.clause)) merged.set(step.variable, step.value);
    return isStateful(step.value) ? { ...step, value: withFalseBranches(step.value, merged) } : step;
  });
  return { ...pipeline, steps: changed };
}
