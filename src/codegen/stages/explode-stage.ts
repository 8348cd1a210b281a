/** An explode as a stage: the structs of a flat array are already columns, and the other columns are repeated. */
import type { Variable } from '../../ir/expression.js';
import type { Step } from '../../ir/plan.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import type { ArrayType } from '../../runtime/types.js';
import { flatten, vectorOf } from '../../runtime/vectors/convert.js';
import { take } from '../../runtime/vectors/gather.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { withNulls } from '../../runtime/vectors/nulls.js';
import type { ListVector, Vector } from '../../runtime/vectors/vector.js';
import type { Frame, IsNeeded, Stage } from './frame.js';

const ROWS = 4096;

/**
 * Explodes multiply. Each is told how many rows it makes of one, and the query is refused if together they would make
 * far more than `limits.valueSize`, as the interpreter refuses it.
 */
export function fanOutGuard(settings: Settings): (position: number, ratio: number) => void {
  const ratios: number[] = [];
  return (position, ratio) => {
    ratios.length = position;
    ratios.push(ratio);
    checkSize(Math.floor(ratios.reduce((a, b) => a * b) / 4), settings);
  };
}

export function explodeStage(
  step: Step & { kind: 'explode' },
  isNeeded: IsNeeded,
  onFanOut: (ratio: number) => void,
): Stage {
  const { element } = step.value.type as ArrayType;
  const arena = new Arena();
  const [parents, elements] = [new Int32Array(ROWS), new Int32Array(ROWS)];
  /** Marks the row of NULLs that an outer explode gives for no element. */
  const missing = new Uint8Array(ROWS);

  function exploded(frame: Frame, { offsets, children }: ListVector, count: number): Frame {
    arena.reset();
    const made = frame.take(parents, count, isNeeded, arena);
    const source = offsets[frame.length] > 0 ? children[0] : vectorOf([null], element);
    const taken = take(source, element, elements, count, arena);
    const structs = step.outer ? withNulls(taken, missing, count, arena) : taken;
    for (const [i, variable] of step.variables.entries()) {
      made.set(variable, withNulls(structs.children?.[i] as Vector, structs.nulls, count, arena));
    }
    return made;
  }

  return function* (frame) {
    const arrays = frame.as(flatten, step.value as Variable) as ListVector;
    const { offsets, nulls } = arrays;
    onFanOut((offsets[frame.length] - offsets[0]) / frame.length);
    let count = 0;
    for (let row = 0; row < frame.length; row++) {
      const size = nulls?.[row] ? 0 : offsets[row + 1] - offsets[row];
      for (let i = 0; i < (size || +step.outer); i++) {
        parents[count] = row;
        elements[count] = size && offsets[row] + i;
        missing[count] = +(size === 0);
        if (++count < ROWS) continue;
        yield exploded(frame, arrays, count);
        count = 0;
      }
    }
    if (count > 0) yield exploded(frame, arrays, count);
  };
}
