/**
 * The order in which Spark runs the tests of one WHERE. It matters only where one of them draws, since a row that an
 * earlier test has dropped takes no draw.
 */

import type { Expr } from '../../ir/expression.js';
import { type Definitions, definitionsOf, type Pipeline, type Step } from '../../ir/plan.js';
import { isCall, isStateful } from '../../ir/tree.js';
import { inferredFromEqualities, withKnownConstants } from './equalities.js';
import { withNotInside } from './factors.js';
import { asConditions } from './null-branches.js';
import { dependenceThrough } from './nulls.js';
import { afterParserTests } from './parser-tests.js';
import type { Planning } from './planning.js';

export type Rows = Pick<Pipeline, 'source' | 'inputs' | 'steps'>;

/** The `x` of `x IS NOT NULL`. */
export function checkedBy(test: Expr): Expr | undefined {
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
const definitionsAbove = (steps: readonly Step[]): Definitions =>
  definitionsOf(stepsAfter(steps, ({ kind, value, clause }) => (kind === 'compute' || !clause) && isStateful(value)));

/** The tests that a condition comes apart into. */
export function conjunctsOf(written: Expr): readonly Expr[] {
  const condition = withNotInside(written);
  return condition.kind === 'and' ? condition.operands.flatMap(conjunctsOf) : [condition];
}

export const pureFirst = (tests: readonly Expr[]): Expr[] => [
  ...tests.filter((test) => !isStateful(test)),
  ...tests.filter(isStateful),
];

/** Spark adds the tests that these imply, such as one for NULL of each column that they need, even beside a draw. */
export function withImpliedTests(written: readonly Expr[], { steps }: Rows, { build }: Planning): readonly Expr[] {
  if (!written.some(isStateful)) return written;
  const definitions = definitionsAbove(steps);
  const dependence = dependenceThrough(definitions);
  const tests = withKnownConstants(written, definitions);
  const required = new Set(tests.flatMap((test) => dependence(checkedBy(test) ?? test).requires));
  return [
    ...Array.from(required, (column) => build.call('isnotnull', column)),
    ...inferredFromEqualities(tests, definitions),
    ...asConditions(tests, definitions),
  ];
}

export function inSparkOrder(tests: readonly Expr[], { source, steps }: Rows, planning: Planning): readonly Expr[] {
  if (!tests.some(isStateful)) return tests;
  const since = stepsAfter(steps, ({ value }) => isStateful(value));
  // Pure tests join a pure filter just below.
  if (since.some(({ kind }) => kind === 'filter')) return pureFirst(tests);

  // A plain test for NULL waits for the first other test that reads its column, or else goes last.
  const definitions = definitionsAbove(steps);
  const dependence = dependenceThrough(definitions);
  const waiting = new Set(tests.filter((test) => checkedBy(test) && dependence(checkedBy(test) as Expr).isBare));
  const others = tests.filter((test) => !waiting.has(test));
  const due = (columns: readonly Expr[]): Expr[] =>
    [...waiting].filter((test) => columns.includes(checkedBy(test) as Expr) && waiting.delete(test));
  const ordered = [...others.flatMap((test) => [...due(dependence(test).reads), test]), ...waiting];
  return since.length === steps.length ? afterParserTests(ordered, source, definitions, planning) : ordered;
}
