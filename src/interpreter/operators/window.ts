import type { WindowKernel } from '../../ir/accumulator.js';
import type { Operators } from '../../ir/backend.js';
import { kernelOf, operandsOf } from '../../ir/frames.js';
import { ascending, columnsOf, windowOrder } from '../../ir/operators.js';
import type { FrameBound, Window, WindowCall } from '../../ir/plan.js';
import type { Budget } from '../../runtime/budget.js';
import { type Comparator, directed } from '../../runtime/ordering.js';
import { firstWhere } from '../../runtime/search.js';
import type { Value } from '../../runtime/values.js';
import { batchesOf, hold, picker, type Row, rowOrder, rowsOf } from './rows.js';

export const window: Operators['window'] = (plan, budget) => {
  const columns = plan.input.outputs;
  const kernels = plan.calls.map((call) => holding(kernelOf(call, budget), budget));
  const all: Row[] = [];
  return {
    add(batch) {
      for (const row of rowsOf(batch, columns)) all.push(hold(row, budget, 1));
    },
    rows() {
      all.sort(rowOrder(windowOrder(plan), columns));
      const results = runsOf(all, rowOrder(plan.keys.map(ascending), columns)).flatMap((rows) => {
        const added = plan.calls.map((call, i) => evaluate(call, kernels[i], plan, rows));
        return rows.map((row, i) => [...row, ...added.map((values) => values[i])]);
      });
      return batchesOf(results, columnsOf(plan));
    },
  };
};

/** Counts each value that it gives against the budget. Rows with the same frame share one. */
function holding(kernel: WindowKernel, budget: Budget): WindowKernel {
  let last: Value = null;
  return (position) => {
    const value = kernel(position);
    if (value !== last) last = hold(value, budget);
    return value;
  };
}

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
function evaluate(
  call: WindowCall,
  kernel: WindowKernel,
  { input: { outputs: columns }, order }: Window,
  rows: readonly Row[],
): Value[] {
  const argumentsIn = picker(operandsOf(call), columns);
  const argument = (index: number, row: number): Value => argumentsIn(rows[row])[index];
  const size = rows.length;

  /** `past` is 1 for the end of a frame, which lies after the rows that equal its bound. Neither end goes back. */
  function edge(bound: FrameBound, row: number, peers: number, previous: number, past: 0 | 1): number {
    if (bound === 'unbounded') return past * size;
    if (bound === 'peers') return peers;
    if (typeof bound === 'number') return Math.max(0, Math.min(row + bound + past, size));
    const [key, furthest] = [columns.indexOf(order[0].variable), rows[row][columns.indexOf(bound)]];
    const compare = directed(bound.type, order[0]);
    return firstWhere(previous, size, (other) => Math.sign(compare(rows[other][key], furthest)) >= past);
  }

  const values: Value[] = [];
  let [frameStart, frameEnd] = [0, 0];
  for (const [peerGroup, peers] of runsOf(rows, rowOrder(order, columns)).entries()) {
    const [peersStart, peersEnd] = [values.length, values.length + peers.length];
    for (let row = peersStart; row < peersEnd; row++) {
      frameStart = edge(call.frame[0], row, peersStart, frameStart, 0);
      frameEnd = Math.max(frameStart, edge(call.frame[1], row, peersEnd, frameEnd, 1));
      values.push(kernel({ row, size, peersStart, peersEnd, peerGroup, frameStart, frameEnd, argument }));
    }
  }
  return values;
}
