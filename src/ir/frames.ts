/** Evaluates an aggregate over window frames. Both back ends use it. */
import { type Budget, sizeOf } from '../runtime/budget.js';
import { directed, type Key, keying, normalized } from '../runtime/ordering.js';
import { structType } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import type { Position, WindowKernel } from './accumulator.js';
import type { Literal, Variable } from './expression.js';
import { siteOf } from './nodes.js';
import { accumulatorOf, skipsNulls, type WindowCall } from './plan.js';

/** What `Position.argument` must give: the arguments, then the keys of their order, then the filter. */
export const operandsOf = ({ call, order = [], filter }: WindowCall): (Variable | Literal)[] => [
  ...(call.args as (Variable | Literal)[]),
  ...order.map((key) => key.variable),
  ...(filter ? [filter] : []),
];

export const kernelOf = (call: WindowCall, budget: Budget): WindowKernel =>
  call.call.operation.window?.(siteOf(call.call)) ?? overFrames(call, budget);

/** Aggregates each frame from scratch, as the rounding of a sum of doubles requires, unless it only extends the previous one. */
function overFrames(aggregate: WindowCall, budget: Budget): WindowKernel {
  const { call, distinct, filter, order = [] } = aggregate;
  const { initial, add, finish, holdsRows } = accumulatorOf(aggregate);
  const [arity, skips, keyOf] = [call.args.length, skipsNulls(aggregate), keying(structType([]))];
  const orders = order.map((key) => directed(key.variable.type, key));
  const seen = new Set<Key>();
  let [start, end, count, held] = [-1, -1, 0, 0];
  let [state, result]: [unknown, Value] = [undefined, null];

  function addRow(position: Position, row: number): void {
    if (filter && !position.argument(arity + order.length, row)) return;
    let term = call.args.map((_, i) => position.argument(i, row));
    if (skips && term.includes(null)) return;
    if (distinct && seen.size === seen.add(keyOf(term)).size) return;
    if (distinct) term = term.map(normalized);
    if (distinct || holdsRows) {
      const size = sizeOf(term[0]);
      held += size;
      budget.hold(size, `The rows that \`${call.operation.name}\` needs at once`);
    }
    state = add(state, ...(term as never[]));
    count++;
  }

  function addRows(position: Position, from: number, to: number): void {
    if (order.length > 0) {
      const compare = (a: number, b: number): number =>
        orders.reduce((sign, by, i) => sign || by(position.argument(arity + i, a), position.argument(arity + i, b)), 0);
      for (const row of Array.from({ length: to - from }, (_, i) => from + i).sort(compare)) addRow(position, row);
    } else if (arity > 1 || filter || distinct || holdsRows) {
      for (let row = from; row < to; row++) addRow(position, row);
    } else {
      for (let row = from; row < to; row++) {
        const value = position.argument(0, row);
        if (value === null && skips) continue;
        state = add(state, value as never);
        count++;
      }
    }
  }

  return (position) => {
    const { row, frameStart, frameEnd } = position;
    if (row > 0 && frameStart === start && frameEnd === end) return result;
    if (row === 0 || frameStart !== start || order.length > 0) {
      budget.release(held);
      if (distinct) seen.clear();
      start = end = frameStart;
      count = held = 0;
      state = initial();
    }
    addRows(position, end, frameEnd);
    end = frameEnd;
    result = finish(state, count);
    return result;
  };
}
