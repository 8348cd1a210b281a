/** A fused loop as a stage. */
import type { Run } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import { accumulatorOf, isOneToOne } from '../../ir/plan.js';
import { nodesOf } from '../../ir/tree.js';
import { Output } from '../../runtime/output.js';
import { DEFAULT_SETTINGS } from '../../runtime/settings.js';
import { boxed } from '../../runtime/vectors/convert.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { isNullTest } from '../calls.js';
import { type Loop, ROW } from '../loop.js';
import { Frame, type IsNeeded, type Stage } from './frame.js';

/** The inputs whose values the loop reads. One that it only tests for NULL need not be boxed. */
function valuesRead({ steps, aggregates }: Loop): Set<Variable> {
  const uses = new Map<Variable, number>();
  const add = (used: Variable, count: number): unknown => uses.set(used, (uses.get(used) ?? 0) + count);
  for (const node of [
    ...steps.map(({ value }) => value),
    ...aggregates.filter((each) => accumulatorOf(each).shortcut !== 'count').map(({ call }) => call),
  ].flatMap((each) => nodesOf(each))) {
    if (node.kind === 'variable') add(node, 1);
    if (node.kind === 'call' && isNullTest(node) && node.args[0].kind === 'variable') add(node.args[0], -1);
  }
  return new Set([...uses.keys()].filter((used) => uses.get(used)));
}

/** A loop that filters gives `ROW` for the columns that it does not copy itself, which `isCarried` names. */
export function loopStage(loop: Loop, isCarried: IsNeeded): (run: Run) => Stage {
  const read = valuesRead(loop);
  const keepsRows = isOneToOne(loop) && !loop.range;
  return (run) => {
    const arena = new Arena();
    let output = new Output(loop.outputs, 0, DEFAULT_SETTINGS);

    function result(frame: Frame, first: number): Frame {
      const { length, columns } = output;
      const sources = columns[loop.outputs.indexOf(ROW)]?.values as Int32Array | undefined;
      arena.reset();
      const made = keepsRows
        ? frame.slice(first, first + length)
        : sources
          ? frame.take(sources, length, isCarried, arena)
          : new Frame(length);
      for (const [i, variable] of loop.outputs.entries()) made.set(variable, columns[i]);
      return made;
    }

    return function* (frame) {
      const { length, firstId } = frame;
      const columns = loop.range
        ? []
        : loop.inputs.map((each) => (read.has(each) ? frame.as(boxed, each) : frame.get(each)));
      if (output.capacity < length) output = output.like(loop.outputs, length);
      for (let row = 0; row < length; ) {
        const first = row;
        output.length = 0;
        try {
          row = run.process({ length, columns, firstId }, row, output, length);
        } catch (error) {
          if (output.length > 0) yield result(frame, first);
          throw error;
        }
        if (output.length > 0) yield result(frame, first);
      }
    };
  };
}
