/**
 * Spark tests a pure condition before an explode or a sort, where it can. That shows in the answer: the rows that it
 * drops cannot fail there, and take no draws from the other conditions of the same WHERE.
 */
import type { Expr } from '../expression.js';
import { definedBy, type Pipeline, type Step } from '../plan.js';
import { isStateful, variablesIn } from '../tree.js';
import { prune } from './optimize.js';

type Rows = Pick<Pipeline, 'source' | 'inputs' | 'steps'>;

const filtersOf = (tests: readonly Expr[]): Step[] => tests.map((value) => ({ kind: 'filter', value }));

/** The same rows, but only those that pass every test. */
export function filtered<Shape extends Rows>(rows: Shape, tests: readonly Expr[]): Shape {
  const { source, inputs, steps } = rows;
  const lastExplode = steps.findLastIndex(({ kind }) => kind === 'explode');
  const [before, after] = [steps.slice(0, Math.max(lastExplode, 0)), steps.slice(Math.max(lastExplode, 0))];
  const canPass = (lastExplode >= 0 || source.kind === 'sort') && !after.some(({ value }) => isStateful(value));
  const early = new Set(canPass ? independentOfExplode(tests, after) : []);
  if (early.size === 0) return { ...rows, steps: [...steps, ...filtersOf(tests)] };

  const columns = after.filter(({ kind }) => kind === 'compute');
  const carried = prune(columns, [...early].flatMap(variablesIn)).steps;
  // Having moved some, Spark puts the other pure tests ahead of those that draw.
  const late = tests.filter((test) => !early.has(test)).sort((a, b) => Number(isStateful(a)) - Number(isStateful(b)));
  const rest = [...after.filter((step) => !carried.includes(step)), ...filtersOf(late)];
  if (lastExplode < 0 && source.kind === 'sort') {
    const input = filtered({ ...source.input, steps: [...source.input.steps, ...carried] }, [...early]);
    return { ...rows, source: { ...source, input }, inputs: [...inputs, ...carried.flatMap(definedBy)], steps: rest };
  }
  const head = filtered({ ...rows, steps: [...before, ...carried] }, [...early]);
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
