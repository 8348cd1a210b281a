/**
 * Spark tests a pure condition before an explode or a sort, where it can. That shows in the answer: the rows that it
 * drops cannot fail there, and take no draws from the other conditions of the same WHERE.
 */
import type { Expr } from '../expression.js';
import { definedBy, filtersOf, type Step } from '../plan.js';
import { isStateful, variablesIn } from '../tree.js';
import { inSparkOrder, type NotNullTester, pureFirst, type Rows, withImpliedTests } from './conjuncts.js';
import { prune } from './prune.js';

/** Puts the tests of each WHERE where Spark runs them. Unread columns must be gone, since their draws stop no test. */
export function placeFilters({ steps, ...start }: Rows, isNotNull: NotNullTester): Rows {
  let rows: Rows = { ...start, steps: [] };
  let placed = 0;
  for (const [i, { kind, clause }] of steps.entries()) {
    if (kind !== 'filter' || !clause || i < placed) continue;
    rows = { ...rows, steps: [...rows.steps, ...steps.slice(placed, i)] };
    placed = steps.findLastIndex((step) => step.clause === clause) + 1;
    const written = steps.slice(i, placed).map(({ value }) => value);
    rows = filtered(rows, withImpliedTests(written, rows, isNotNull));
  }
  return { ...rows, steps: [...rows.steps, ...steps.slice(placed)] };
}

/** The same rows, but only those that pass every test. */
function filtered(rows: Rows, tests: readonly Expr[]): Rows {
  const { source, inputs, steps } = rows;
  const lastExplode = steps.findLastIndex(({ kind }) => kind === 'explode');
  const [before, after] = [steps.slice(0, Math.max(lastExplode, 0)), steps.slice(Math.max(lastExplode, 0))];
  const canPass = (lastExplode >= 0 || source.kind === 'sort') && !after.some(({ value }) => isStateful(value));
  const early = canPass ? independentOfExplode(tests, after) : [];
  if (early.length === 0) return { ...rows, steps: [...steps, ...filtersOf(inSparkOrder(tests, rows))] };

  const columns = after.filter(({ kind }) => kind === 'compute');
  const carried = prune(columns, early.flatMap(variablesIn)).steps;
  // Having moved some, Spark puts the other pure tests ahead of those that draw.
  const moved = new Set(early);
  const late = inSparkOrder(pureFirst(tests.filter((test) => !moved.has(test))), rows);
  const rest = [...after.filter((step) => !carried.includes(step)), ...filtersOf(late)];
  if (lastExplode < 0 && source.kind === 'sort') {
    const input = { ...source.input, steps: [...source.input.steps, ...carried, ...filtersOf(early)] };
    return { source: { ...source, input }, inputs: [...inputs, ...carried.flatMap(definedBy)], steps: rest };
  }
  const head = filtered({ ...rows, steps: [...before, ...carried] }, early);
  return { ...head, steps: [...head.steps, ...rest] };
}

function independentOfExplode(tests: readonly Expr[], steps: readonly Step[]): Expr[] {
  const exploded = new Set<Expr>();
  const readsExploded = (value: Expr): boolean => variablesIn(value).some((used) => exploded.has(used));
  for (const step of steps) {
    if (step.kind === 'explode' || readsExploded(step.value)) for (const each of definedBy(step)) exploded.add(each);
  }
  return tests.filter((test) => !isStateful(test) && !readsExploded(test));
}
