/** The generators that make text and arrays, a column at a time. A skipped row consumes no random numbers. */

import { drawCharacters } from '../../runtime/random/simd.js';
import type { XorShiftRandom } from '../../runtime/random/xorshift.js';
import { arrayType, INT } from '../../runtime/types.js';
import { flagsIn } from '../../runtime/vectors/nulls.js';
import { type ListVector, layoutOf, typedArrayOf, type Vector } from '../../runtime/vectors/vector.js';
import type { VectorKernel, VectorWork } from '../../runtime/vectors/vector-kernel.js';
import type { Argument } from '../../runtime/wasm/kernels.js';
import { elementsOf, elementTypeOf, listOf, selected } from '../collections/lists.js';
import { seededState } from './mersenne.js';

export function randomTexts(length: number, random: XorShiftRandom): VectorKernel {
  /** What is left of the last block. */
  let spare: Uint8Array = new Uint8Array(0);
  return ({ rows, skip, memory, kernels }) => {
    const offsets = memory.allocate(Int32Array, rows + 1);
    offsets[0] = 0;
    if (skip) for (let row = 0; row < rows; row++) offsets[row + 1] = offsets[row] + (length & (skip[row] - 1));
    else for (let row = 1, end = length; row <= rows; row++, end += length) offsets[row] = end;
    const values = memory.allocate(Uint8Array, offsets[rows]);
    let block = spare;
    let at = 0;
    for (; at + block.length < values.length; block = drawCharacters(kernels, random)) {
      values.set(block, at);
      at += block.length;
    }
    values.set(block.subarray(0, values.length - at), at);
    spare = block.slice(values.length - at);
    return { values, offsets };
  };
}

/** Calls a kernel of `twister.as.ts`, and keeps the generator's state between calls. */
function twisting(name: 'uuids' | 'shuffle', seed: bigint): (work: VectorWork) => Vector {
  const state = seededState(seed);
  const kept = new Int32Array(2 * state.length + 1);
  kept.set(state);
  return (work) => {
    const { kernels } = work;
    const at = kernels.exports.twisterAt() / 4;
    kernels.words.set(kept, at);
    const made = kernels.call(name, work);
    kept.set(kernels.words.subarray(at, at + kept.length));
    return made;
  };
}

export function randomUuids(seed: bigint): VectorKernel {
  const uuids = twisting('uuids', seed);
  return (work) => uuids({ ...work, args: [], valueSize: Infinity });
}

/** A column often has flags even though none is set. */
function hasNullElements({ vector, isConstant }: Argument, rows: number): boolean {
  const { offsets, children } = vector as ListVector;
  const { nulls } = children[0];
  return !!nulls && flagsIn(nulls, offsets[isConstant ? 1 : rows]) !== 0;
}

/** The kernel moves numbers and texts itself. For other elements it shuffles their indices. */
export function shuffledArrays(seed: bigint): VectorKernel {
  const shuffle = twisting('shuffle', seed);
  return (work) => {
    const [array] = work.args;
    const element = elementTypeOf(work);
    const isDirect = layoutOf(element) === 'bytes' || (typedArrayOf(element)?.BYTES_PER_ELEMENT ?? 0) >= 4;
    if (isDirect && !hasNullElements(array, work.rows)) return shuffle({ ...work, args: [array] });
    const { offsets, indices } = elementsOf(work);
    const type = arrayType(INT);
    const made = shuffle({ ...work, type, args: [{ vector: listOf(offsets, [{ values: indices }]), type }] });
    return selected(work, offsets, (made as ListVector).children[0].values as Int32Array);
  };
}
