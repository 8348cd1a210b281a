/** The rows that a vector kernel declines go through the plain one, which also raises every error. */

import type { Variable } from '../../ir/expression.js';
import type { DataType } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import { type Column, concat, take } from '../../runtime/vectors/gather.js';
import { counting } from '../../runtime/vectors/lists.js';
import { FRESH } from '../../runtime/vectors/memory.js';
import { slice } from '../../runtime/vectors/slice.js';
import type { Vector } from '../../runtime/vectors/vector.js';
import { DECLINED } from '../../runtime/wasm/kernels.js';
import type { Frame, Stage } from './frame.js';

/** Evaluates an expression over frames, into the column of a variable. */
export type Evaluation = { readonly stage: Stage; readonly result: Variable; readonly inputs: ReadonlySet<Variable> };

/** The plain kernel takes larger batches of values, which it need not copy. */
const MAX_FLAT_SIZE = 1 << 25;

export function isTooLarge({ values, offsets }: Vector, length: number): boolean {
  if (!Array.isArray(values)) return !!offsets && offsets[length] - offsets[0] > MAX_FLAT_SIZE;
  let size = 0;
  for (let row = 0; row < length; row++) size += (values[row] as string | null)?.length ?? 0;
  return size > MAX_FLAT_SIZE;
}

/** Gives each stretch of rows as soon as it is whole. `marks` has the rows that are declined, and those that are NULL. */
export function* withPlainRows(
  frame: Frame,
  variable: Variable,
  made: Vector | undefined,
  marks: Uint8Array,
  { stage, result, inputs }: Evaluation,
): Generator<Frame, void> {
  const { type } = variable;
  const [nulls, declined] = [new Uint8Array(frame.length), new Int32Array(frame.length + 1)];
  let count = 0;
  for (let row = 0; row < frame.length; row++) {
    nulls[row] = marks[row] & 1;
    if (marks[row] === DECLINED) declined[count++] = row;
  }
  declined[count] = frame.length;
  const others = { ...(made ?? vectorOf(new Array<Value>(frame.length).fill(null), type)), nulls };
  const patches = stage(frame.take(declined, count, (each) => inputs.has(each), FRESH));
  for (let start = 0, done = 0; start < frame.length; ) {
    let patch: Frame | undefined;
    try {
      patch = patches.next().value ?? undefined;
    } catch (error) {
      if (start < declined[done]) yield frame.slice(0, declined[done]).set(variable, others);
      throw error;
    }
    const rows = declined.subarray(done, done + (patch?.length ?? 0));
    done += rows.length;
    const stretch = { vector: slice(others, type, start, declined[done]), length: declined[done] - start };
    const merged = patch ? replaced(stretch, type, rows, start, patch.get(result)) : stretch.vector;
    yield frame.slice(start, declined[done]).set(variable, merged);
    start = declined[done];
  }
}

/** The column with other values in these rows, which count from `first`. */
function replaced(column: Column, type: DataType, rows: Int32Array, first: number, patch: Vector): Vector {
  const { vector, length } = column;
  if (rows.length === length) return patch;
  if (isTooLarge(patch, rows.length)) {
    const values = valuesOf(vector, type, length);
    for (const [i, value] of valuesOf(patch, type, rows.length).entries()) values[rows[i] - first] = value;
    return { values, nulls: Uint8Array.from(values, (value) => +(value === null)) };
  }
  const indices = counting(length, FRESH);
  for (let i = 0; i < rows.length; i++) indices[rows[i] - first] = length + i;
  return take(concat([column, { vector: patch, length: rows.length }], type), type, indices, length);
}
