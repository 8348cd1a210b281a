import type { Position, WindowKernel } from '../../ir/accumulator.js';
import { kernelOf } from '../../ir/frames.js';
import { accumulatorOf, type WindowCall } from '../../ir/plan.js';
import type { Budget } from '../../runtime/budget.js';
import { isWide } from '../../runtime/types.js';
import { layoutOf } from '../../runtime/vectors/vector.js';

/** No 2^23 terms within this can overflow, in whatever order they are added. */
const SMALL = 2n ** 40n;
const MAX_FRAME_ROWS = 2 ** 22;

/**
 * A count, an exact sum, a least or a greatest value over a frame whose start moves, in constant time for each row.
 * The frame is cut at a pivot. Before it, the state from each row up to the pivot is known; after it, one state grows.
 */
export function slidingKernel(call: WindowCall, budget: Budget): WindowKernel | undefined {
  const { args, operation } = call.call;
  if (!operation.accumulator || call.frame[0] === 'unbounded' || call.distinct || call.filter) return undefined;
  const { shortcut, initial, add, merge, finish } = accumulatorOf(call);
  if (!shortcut || layoutOf(args[0].type) !== 'fixed' || (shortcut === 'sum' && !isWide(args[0].type)))
    return undefined;

  const mayOverflow = shortcut === 'sum' && args[0].type.kind !== 'decimal';
  const plain = kernelOf(call, budget);
  let isPlain = false;
  let [pivot, end, count] = [0, 0, 0];
  let state: unknown;
  /** For the last so many rows before the pivot. */
  let [states, counts]: [unknown[], number[]] = [[], []];

  function addRow(earlier: unknown, position: Position, row: number): unknown {
    const value = position.argument(0, row) as bigint | null;
    if (value === null) return earlier;
    isPlain ||= mayOverflow && (value > SMALL || value < -SMALL);
    count++;
    return isPlain ? earlier : add(earlier, value as never);
  }

  function cut(position: Position): void {
    [states, counts, count] = [[initial()], [0], 0];
    for (let row = position.frameEnd - 1; row >= position.frameStart; row--) {
      states.push(merge(addRow(initial(), position, row), states.at(-1)));
      counts.push(count);
    }
    [pivot, end, state, count] = [position.frameEnd, position.frameEnd, initial(), 0];
  }

  return (position) => {
    const { row, frameStart, frameEnd } = position;
    isPlain ||= frameEnd - frameStart > MAX_FRAME_ROWS;
    if (!isPlain && (row === 0 || frameStart > pivot)) cut(position);
    for (; !isPlain && end < frameEnd; end++) state = addRow(state, position, end);
    if (isPlain) return plain(position);
    return finish(merge(states[pivot - frameStart], state), counts[pivot - frameStart] + count);
  };
}
