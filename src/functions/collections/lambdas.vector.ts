/** The vector kernels of functions that take a lambda, which runs over the elements of all rows at once. */

import { type Column, concat, copy, take } from '../../runtime/vectors/gather.js';
import {
  compacted,
  counting,
  elementsOf,
  keptElements,
  listOf,
  mayBeTooLarge,
  noFlags,
  spread,
  takeElements,
} from '../../runtime/vectors/lists.js';
import type { Vector } from '../../runtime/vectors/vector.js';
import type { VectorKernel, VectorWork } from '../../runtime/vectors/vector-kernel.js';
import type { Work } from '../../runtime/wasm/kernels.js';
import { positionsIn } from './arrays.vector.js';
import { aligned } from './reshaping.vector.js';

interface Applied {
  readonly offsets: Int32Array;
  readonly elements: Vector;
  readonly results: Vector;
}

function parentsOf(offsets: Int32Array, { rows, memory }: Work): Int32Array {
  const parents = memory.allocate(Int32Array, offsets[rows]);
  for (let row = 0; row < rows; row++) for (let i = offsets[row]; i < offsets[row + 1]; i++) parents[i] = row;
  return parents;
}

/** What a lambda over each element and its position gives. Nothing, if it fails. */
function applied(work: VectorWork): Applied | undefined {
  const {
    offsets,
    children: [elements],
  } = compacted(work);
  const results = work.apply(offsets[work.rows], [() => elements, () => positionsIn(offsets, work)], () =>
    parentsOf(offsets, work),
  );
  return results && { offsets, elements, results };
}

export const transformed: VectorKernel = (work) => {
  const made = applied(work);
  if (!made || mayBeTooLarge(made.results, made.offsets[work.rows], work.valueSize)) return undefined;
  return listOf(made.offsets, [made.results]);
};

export const combined: VectorKernel = (work) => {
  const made = aligned(work);
  if (!made) return undefined;
  const { offsets, columns } = made;
  const count = offsets[work.rows];
  const results = work.apply(
    count,
    columns.map((column) => () => column),
    () => parentsOf(offsets, work),
  );
  return results && !mayBeTooLarge(results, count, work.valueSize) ? listOf(offsets, [results]) : undefined;
};

export const filtered: VectorKernel = (work) => {
  const made = applied(work);
  return made && keptElements(work, made.offsets, made.elements, made.results);
};

/** `exists` or `forall`, by the verdict that settles it. */
export const quantified =
  (decisive: boolean): VectorKernel =>
  (work) => {
    const made = applied(work);
    if (!made) return undefined;
    const { offsets, results } = made;
    const [verdicts, unknown] = [results.values as Uint8Array, results.nulls];
    const [values, nulls] = [noFlags(work), noFlags(work)];
    for (let row = 0; row < work.rows; row++) {
      let isSettled = 0;
      let isUnknown = 0;
      for (let i = offsets[row]; i < offsets[row + 1]; i++) {
        const isNull = unknown ? unknown[i] : 0;
        isSettled |= +(verdicts[i] === +decisive) & ~isNull;
        isUnknown |= isNull;
      }
      values[row] = isSettled ^ +!decisive;
      nulls[row] = isUnknown & ~isSettled;
    }
    return { values, nulls };
  };

/** A longer array would take a round for each of its elements, with few rows in it. */
const MAX_ROUNDS = 64;

/** `aggregate`: each round merges one more element into the rows that have one. */
export const folded: VectorKernel = (work) => {
  const { rows, type, memory } = work;
  const { offsets, indices } = elementsOf(work);
  const finished: Column[] = [];
  const places = memory.allocate(Int32Array, rows);
  let states: Vector | undefined = spread(work.args[1], work);
  let active: Int32Array = counting(rows, memory);
  for (let round = 0, done = 0; states; round++) {
    const [going, kept, elements] = [0, 1, 2].map(() => memory.allocate(Int32Array, active.length));
    let count = 0;
    for (let i = 0; i < active.length; i++) {
      const row = active[i];
      places[row] = done + i;
      if (offsets[row] + round === offsets[row + 1]) continue;
      going[count] = row;
      kept[count] = i;
      elements[count++] = indices[offsets[row] + round];
    }
    if (count < active.length) {
      finished.push({ vector: copy(states, type, active.length), length: active.length });
      done += active.length;
    }
    if (count === 0) return take(concat(finished, type, memory), type, places, rows, memory);
    if (round === MAX_ROUNDS) break;
    active = going.subarray(0, count);
    const carried = take(states, type, kept, count, memory);
    states = work.apply(count, [() => carried, () => takeElements(work, elements, count)], () => active);
  }
  return undefined;
};
