/**
 * The order in which Spark runs the tests of one WHERE. It matters only where one of them draws, since a row that an
 * earlier test has dropped takes no draw.
 */
import { isFloating, isNumeric } from '../../runtime/types.js';
import type { Expr } from '../expression.js';
import { constantOf } from '../nodes.js';
import type { Pipeline, Step } from '../plan.js';
import { isStateful } from '../tree.js';
import { type Dependence, dependenceThrough } from './nulls.js';

export type Rows = Pick<Pipeline, 'source' | 'inputs' | 'steps'>;
export type NotNullTester = (column: Expr) => Expr;

const isCall = (expr: Expr, name: string): expr is Expr & { kind: 'call' } =>
  expr.kind === 'call' && expr.operation.name === name;

/** The `x` of `x IS NOT NULL`. */
function checkedBy(test: Expr): Expr | undefined {
  const inner = isCall(test, 'not') ? test.args[0] : undefined;
  return inner && isCall(inner, 'isnull') ? inner.args[0] : undefined;
}

/** The steps after the last explode, and after the last clause that has a barrier. */
function stepsAfter(steps: readonly Step[], isBarrier: (step: Step) => boolean): readonly Step[] {
  const last = steps.findLastIndex((step) => step.kind === 'explode' || isBarrier(step));
  const clause = steps[last]?.clause;
  return steps.slice(last + 1).filter((step) => !clause || step.clause !== clause);
}

/** A filter sinks beneath pure SELECTs, even those that an earlier WHERE has sunk beneath. A sample stays where it is. */
const dependenceAbove = (steps: readonly Step[]): ((expr: Expr) => Dependence) =>
  dependenceThrough(
    stepsAfter(steps, ({ kind, value, clause }) => (kind === 'compute' || !clause) && isStateful(value)),
  );

/** The tests that a condition comes apart into. */
export function conjunctsOf(condition: Expr): readonly Expr[] {
  if (condition.kind === 'and') return condition.operands.flatMap(conjunctsOf);
  if (!isCall(condition, 'not')) return [condition];
  const [negated] = condition.args;
  if (isCall(negated, 'not')) return conjunctsOf(negated.args[0]);
  if (negated.kind !== 'or') return [condition];
  return negated.operands.flatMap((each) => conjunctsOf({ ...condition, args: [each], nullable: each.nullable }));
}

export const pureFirst = (tests: readonly Expr[]): Expr[] => [
  ...tests.filter((test) => !isStateful(test)),
  ...tests.filter(isStateful),
];

/** Spark adds a test for NULL of each column that the others need, even of one that stands beside a draw. */
export function withImpliedTests(written: readonly Expr[], { steps }: Rows, isNotNull: NotNullTester): readonly Expr[] {
  if (!written.some(isStateful)) return written;
  const dependence = dependenceAbove(steps);
  const required = new Set(written.flatMap((test) => dependence(checkedBy(test) ?? test).requires));
  return [...Array.from(required, isNotNull), ...written];
}

const SIMPLE_TESTS = /^([<=>]+|isnull|in_set|startswith|endswith|contains|like)$/;
const SIMPLE_PATTERN = /^%?[^%_]+%?$/;

/** Whether it only sets columns of the file against constants. */
function isSimple(test: Expr, columns: readonly Expr[]): boolean {
  if (test.kind === 'and' || test.kind === 'or') return test.operands.every((each) => isSimple(each, columns));
  if (test.kind !== 'call') return columns.includes(test);
  const { operation, args } = test;
  if (operation.name === 'not') return isSimple(args[0], columns);
  if (operation.name === 'like' && !SIMPLE_PATTERN.test(String(constantOf(args[1]) ?? ''))) return false;
  const [side, ...others] = args.filter(({ kind }) => kind !== 'literal');
  return SIMPLE_TESTS.test(operation.name) && others.length === 0 && columns.includes(withoutWidening(side));
}

/** Spark moves such a cast over to the constant. */
function withoutWidening(side: Expr): Expr {
  const isWidening = side && isCall(side, 'cast') && isNumeric(side.type) && isNumeric(side.args[0].type);
  return isWidening && (side.args[0].type.kind !== 'bigint' || !isFloating(side.type)) ? side.args[0] : side;
}

export function inSparkOrder(tests: readonly Expr[], { source, inputs, steps }: Rows): readonly Expr[] {
  if (!tests.some(isStateful)) return tests;
  const since = stepsAfter(steps, ({ value }) => isStateful(value));
  // Pure tests join a pure filter just below.
  if (since.some(({ kind }) => kind === 'filter')) return pureFirst(tests);

  // A plain test for NULL waits for the first other test that reads its column, or else goes last.
  const dependence = dependenceAbove(steps);
  const waiting = new Set(tests.filter((test) => checkedBy(test) && dependence(checkedBy(test) as Expr).isBare));
  const others = tests.filter((test) => !waiting.has(test));
  const due = (columns: readonly Expr[]): Expr[] =>
    [...waiting].filter((test) => columns.includes(checkedBy(test) as Expr) && waiting.delete(test));

  // But the CSV parser itself drops the rows that fail a simple test.
  const isParsed = source.kind === 'table' && source.table.isCsv && since.length === steps.length;
  const early = isParsed ? [...due(inputs), ...others.filter((test) => isSimple(test, inputs))] : [];
  const late = others.filter((test) => !early.includes(test)).flatMap((test) => [...due(dependence(test).reads), test]);
  return [...early, ...late, ...waiting];
}
