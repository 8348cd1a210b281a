import type { Position, WindowKernel } from '../../ir/accumulator.js';
import type { Operators } from '../../ir/backend.js';
import type { Literal, Variable } from '../../ir/expression.js';
import { siteOf } from '../../ir/nodes.js';
import { ascending, columnsOf, windowOrder } from '../../ir/operators.js';
import type { FrameBound, Window, WindowCall } from '../../ir/plan.js';
import { type Comparator, directed } from '../../runtime/ordering.js';
import { firstWhere } from '../../runtime/search.js';
import type { Value } from '../../runtime/values.js';
import { folding } from './fold.js';
import { batchesOf, gathering, picker, type Row, rowOrder } from './rows.js';

export const window: Operators['window'] = (plan, budget) => {
  const columns = plan.input.outputs;
  return gathering(columns, budget, (all) => {
    all.sort(rowOrder(windowOrder(plan), columns));
    const results = runsOf(all, rowOrder(plan.keys.map(ascending), columns)).flatMap((rows) => {
      const added = plan.calls.map((call) => evaluate(call, plan, rows));
      return rows.map((row, i) => [...row, ...added.map((values) => values[i])]);
    });
    return batchesOf(results, columnsOf(plan));
  });
};

/** Cuts sorted rows into runs of those that tie. */
function runsOf(rows: readonly Row[], order: Comparator<Row>): Row[][] {
  const runs: Row[][] = [];
  for (const [i, row] of rows.entries()) {
    if (i === 0 || order(rows[i - 1], row) !== 0) runs.push([]);
    runs[runs.length - 1].push(row);
  }
  return runs;
}

/** A call's value for each row of one window. */
function evaluate(call: WindowCall, { input: { outputs: columns }, order }: Window, rows: readonly Row[]): Value[] {
  const kernel = call.call.operation.window?.(siteOf(call.call)) ?? aggregating(call, columns, rows);
  const argumentsIn = picker(call.call.args as (Variable | Literal)[], columns);
  const argument = (index: number, row: number): Value => argumentsIn(rows[row])[index];
  const size = rows.length;

  /** `past` is 1 for the end of a frame, which lies after the rows that equal its bound. */
  function edge(bound: FrameBound, row: number, peers: number, past: 0 | 1): number {
    if (bound === 'unbounded') return past * size;
    if (bound === 'peers') return peers;
    if (typeof bound === 'number') return Math.max(0, Math.min(row + bound + past, size));
    const [key, furthest] = [columns.indexOf(order[0].variable), rows[row][columns.indexOf(bound)]];
    const compare = directed(bound.type, order[0]);
    return firstWhere(0, size, (other) => Math.sign(compare(rows[other][key], furthest)) >= past);
  }

  const values: Value[] = [];
  for (const [peerGroup, peers] of runsOf(rows, rowOrder(order, columns)).entries()) {
    const [peersStart, peersEnd] = [values.length, values.length + peers.length];
    for (let row = peersStart; row < peersEnd; row++) {
      const frameStart = edge(call.frame[0], row, peersStart, 0);
      const frameEnd = Math.max(frameStart, edge(call.frame[1], row, peersEnd, 1));
      values.push(kernel({ row, size, peersStart, peersEnd, peerGroup, frameStart, frameEnd, argument }));
    }
  }
  return values;
}

/** Folds each frame afresh, unless it is the one before with some rows more. */
function aggregating(call: WindowCall, columns: readonly Variable[], rows: readonly Row[]): WindowKernel {
  const { accumulator, termsOf, add } = folding(call, columns);
  let [start, end, count] = [-1, -1, 0];
  let [state, result]: [unknown, Value] = [undefined, null];
  return ({ frameStart, frameEnd }: Position) => {
    if (frameStart === start && frameEnd === end) return result;
    if (frameStart !== start || frameEnd < end || call.distinct || call.order?.length) {
      [start, end, count, state] = [frameStart, frameStart, 0, accumulator.initial()];
    }
    const terms = termsOf(rows.slice(end, frameEnd));
    [end, count, state] = [frameEnd, count + terms.length, add(state, terms)];
    result = accumulator.finish(state, count);
    return result;
  };
}
