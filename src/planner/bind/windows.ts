/** Adds the operators that window functions need: one for each way to part and order the rows. */
import { isEquivalent } from '../../ir/equivalence.js';
import type { Expr } from '../../ir/expression.js';
import type { FrameBound, Step, Window, WindowCall } from '../../ir/plan.js';
import {
  type Deferred,
  held,
  heldOrder,
  operandsOf,
  requireInputs,
  type WindowSpec,
  type WindowUse,
} from './deferred.js';
import { close, continueFrom, hold, type Relation, withSteps } from './relation.js';

type Pass = Pick<Window, 'keys' | 'order'> & { readonly spec: WindowSpec; readonly calls: WindowCall[] };

export const inputsOf = (use: WindowUse): Expr[] => [
  ...operandsOf(use),
  ...use.window.keys,
  ...use.window.order.map(({ value }) => value),
];

const sortsAlike = (a: WindowSpec, b: WindowSpec): boolean =>
  a.keys.length === b.keys.length &&
  a.order.length === b.order.length &&
  a.keys.every((key, i) => isEquivalent(key, b.keys[i])) &&
  a.order.every(({ value, descending, nullsFirst }, i) => {
    const other = b.order[i];
    return descending === other.descending && nullsFirst === other.nullsFirst && isEquivalent(value, other.value);
  });

/** Every argument and key is computed before the first sort, as in Spark, where it shows in the draws. */
export function withWindows(relation: Relation, deferred: Deferred, waiting = deferred.windows): Relation {
  if (waiting.length === 0) return relation;
  const outer = waiting.filter((use) => inputsOf(use).some((value) => deferred.firstIn(waiting, value)));
  const uses = waiting.filter((use) => !outer.includes(use));
  const input = deferred.provide(relation, uses.flatMap(inputsOf));
  const steps: Step[] = [];
  const passes: Pass[] = [];
  for (const use of uses) {
    requireInputs(input, use, inputsOf(use));
    const spec = use.window;
    let pass = passes.find((each) => sortsAlike(each.spec, spec));
    if (!pass) {
      pass = {
        spec,
        keys: spec.keys.map((key) => hold(key, 'key', steps)),
        order: heldOrder(spec.order, steps),
        calls: [],
      };
      passes.push(pass);
    }
    const [start, end] = spec.frame.map(
      (bound): FrameBound => (typeof bound === 'object' ? hold(bound, 'bound', steps) : bound),
    );
    pass.calls.push({ ...held(use, steps), frame: [start, end] });
  }
  let rows = withSteps(input, steps);
  for (const { keys, order, calls } of passes) {
    const source: Window = { kind: 'window', input: close(rows), keys, order, calls, withinPartitions: false };
    rows = {
      ...continueFrom(
        source,
        rows,
        calls.map(({ variable }) => variable),
      ),
      mostRows: rows.mostRows,
    };
  }
  return withWindows(rows, deferred, outer);
}
