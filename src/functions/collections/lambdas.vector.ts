/** The vector kernels of functions that take a lambda, which runs once over the entries of all the rows. */

import { arrayType, INT, type MapType, mapType } from '../../runtime/types.js';
import { vectorOf } from '../../runtime/vectors/convert.js';
import { concat, type SizedVector, take } from '../../runtime/vectors/gather.js';
import { type ListVector, slice, type Vector } from '../../runtime/vectors/vector.js';
import type { VectorKernel, VectorWork } from '../../runtime/vectors/vector-kernel.js';
import type { Work } from '../../runtime/wasm/kernels.js';
import { aligned, positionsIn } from './arrays.vector.js';
import { compacted, keptEntries, listOf, mayBeTooLarge, spread, takeEntries } from './lists.js';

/** For each entry of compacted lists, the row that it belongs to. */
function parentsOf(offsets: Int32Array, { rows, memory }: Work): Int32Array {
  const parents = memory.allocate(Int32Array, offsets[rows]);
  for (let row = 0; row < rows; row++) for (let i = offsets[row]; i < offsets[row + 1]; i++) parents[i] = row;
  return parents;
}

/** Runs the lambda on each element and its index, or on each key and value. Returns undefined if it fails. */
function applyToEach(work: VectorWork, { offsets, children: [first, values] }: ListVector): Vector | undefined {
  const parameters = [() => first, () => values ?? positionsIn(offsets, work)];
  return work.apply(offsets[work.rows], parameters, () => parentsOf(offsets, work));
}

/** Replaces one child of the lists with the lambda's results: the elements or keys (0), or the values (1). */
export const transformedEntries =
  (child: 0 | 1): VectorKernel =>
  (work) => {
    const lists = compacted(work);
    const results = applyToEach(work, lists);
    if (!results || mayBeTooLarge(results, lists.offsets[work.rows], work.valueSize)) return undefined;
    return listOf(lists.offsets, lists.children.with(child, results));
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

/** `map_zip_with`. */
export const combinedMaps: VectorKernel = (work) => {
  const { rows, memory } = work;
  const sides = work.args.map((arg) => compacted({ ...work, args: [arg] }));
  const types = work.args.map(({ type }) => type as MapType);
  const args = sides.map(({ offsets, children: [keys] }) => ({
    vector: listOf(offsets, [keys]),
    type: arrayType(types[0].key),
  }));
  const { offsets, children, nulls } = work.kernels.call('joinKeys', {
    ...work,
    args,
    type: mapType(INT, INT),
  }) as ListVector;
  const count = offsets[rows];
  const indices = children.map(({ values }) => values as Int32Array);
  const columnOf = (side: number, child: number): SizedVector => ({
    vector: sides[side].children[child],
    length: sides[side].offsets[rows],
  });
  const keyIndices = indices[0].map((index, i) => (index < 0 ? sides[0].offsets[rows] + indices[1][i] : index));
  const keys = take(
    concat([columnOf(0, 0), columnOf(1, 0)], types[0].key, memory),
    types[0].key,
    keyIndices,
    count,
    memory,
  );
  const valuesOf = (side: number) => (): Vector => {
    const type = types[side].value;
    // Index -1 picks the NULL that is put first.
    const padded = concat([{ vector: vectorOf([null], type), length: 1 }, columnOf(side, 1)], type, memory);
    return take(
      padded,
      type,
      indices[side].map((index) => index + 1),
      count,
      memory,
    );
  };
  const results = work.apply(count, [() => keys, valuesOf(0), valuesOf(1)], () => parentsOf(offsets, work));
  return results && !mayBeTooLarge(results, count, work.valueSize)
    ? listOf(offsets, [keys, results], nulls)
    : undefined;
};

export const filtered: VectorKernel = (work) => {
  const lists = compacted(work);
  const passes = applyToEach(work, lists);
  return passes && keptEntries(work, lists, passes);
};

/** `exists`, which the first TRUE decides, or `forall`, which the first FALSE decides. */
export const quantified =
  (decisive: boolean): VectorKernel =>
  (work) => {
    const lists = compacted(work);
    const results = applyToEach(work, lists);
    return results && anyInEachList(lists.offsets, results, +!decisive, work);
  };

/** With a `flip` of 1, the predicate's values and the result are both negated, which makes "any" into "all". */
function anyInEachList(offsets: Int32Array, tests: Vector, flip: number, { rows, memory }: Work): Vector {
  const [isTrue, unknown] = [tests.values as Uint8Array, tests.nulls];
  const [values, nulls] = [memory.allocate(Uint8Array, rows), memory.allocate(Uint8Array, rows)];
  for (let row = 0, i = 0; row < rows; row++) {
    const end = offsets[row + 1];
    let isDecided = 0;
    let hasNull = 0;
    for (; i < end; i++) {
      const isNull = unknown ? unknown[i] : 0;
      isDecided |= (isTrue[i] ^ flip) & ~isNull;
      hasNull |= isNull;
    }
    values[row] = (isDecided & 1) ^ flip;
    nulls[row] = hasNull & ~isDecided;
  }
  return { values, nulls };
}

/** A longer array would take a round for each of its elements, with few rows in each round. */
const MAX_ROUNDS = 64;

/**
 * `aggregate`, in rounds: round `n` merges element `n` into the state of every row that has one. The rows are sorted
 * longest first, so those that are still going are always the first so many.
 */
export const folded: VectorKernel = (work) => {
  const { rows, type, memory } = work;
  const { offsets, children } = compacted(work);
  const sorted = longestFirst(offsets, work);
  if (!sorted) return undefined;
  const { order, places, longerThan } = sorted;
  const indices = memory.allocate(Int32Array, rows);
  const finished: SizedVector[] = [];
  let states: Vector | undefined = take(spread(work.args[1], work), type, order, rows, memory);
  for (let round = 0, before = rows; states; before = longerThan[round++]) {
    // The next round overwrites the lambda's output.
    const kept: Vector = concat([{ vector: states, length: before }], type, memory);
    const count = longerThan[round];
    finished.unshift({ vector: slice(kept, type, count, before), length: before - count });
    if (count === 0) return take(concat(finished, type, memory), type, places, rows, memory);
    for (let i = 0; i < count; i++) indices[i] = offsets[order[i]] + round;
    states = work.apply(count, [() => kept, () => takeEntries(work, children, indices, count)[0]], () => order);
  }
  return undefined;
};

interface SortedRows {
  readonly order: Int32Array;
  /** Where each row is in `order`. */
  readonly places: Int32Array;
  /** For each length, how many lists are longer. */
  readonly longerThan: Int32Array;
}

/** A counting sort. */
function longestFirst(offsets: Int32Array, { rows, memory }: Work): SortedRows | undefined {
  const longerThan = new Int32Array(MAX_ROUNDS + 1);
  for (let row = 0; row < rows; row++) {
    const length = offsets[row + 1] - offsets[row];
    if (length > MAX_ROUNDS) return undefined;
    longerThan[length]++;
  }
  for (let length = MAX_ROUNDS, longer = 0; length >= 0; length--) {
    [longerThan[length], longer] = [longer, longer + longerThan[length]];
  }
  const [order, places, next] = [
    memory.allocate(Int32Array, rows),
    memory.allocate(Int32Array, rows),
    longerThan.slice(),
  ];
  for (let row = 0; row < rows; row++) {
    places[row] = next[offsets[row + 1] - offsets[row]]++;
    order[places[row]] = row;
  }
  return { order, places, longerThan };
}
