/** The generators that make text and arrays, a column at a time. A row that is skipped takes no draw. */
import { BINARY } from '../types.js';
import type { CoreKernels } from '../vectors/core-kernels.js';
import { elementsOf, selected } from '../vectors/lists.js';
import { bytesOf } from '../vectors/vector.js';
import type { VectorKernel } from '../vectors/vector-kernel.js';
import { MersenneTwister, placeBelow } from './mersenne.js';
import { drawCharacters } from './simd.js';
import type { XorShiftRandom } from './xorshift.js';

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

function twisterOf(seed: bigint): (kernels: CoreKernels) => MersenneTwister {
  let random: MersenneTwister | undefined;
  return (kernels) => {
    random ??= new MersenneTwister(seed, kernels);
    return random;
  };
}

export function randomUuids(seed: bigint): VectorKernel {
  const twister = twisterOf(seed);
  return (work) => {
    const { rows, skip, memory, kernels } = work;
    let count = rows;
    if (skip) for (let row = 0; row < rows; row++) count -= skip[row];
    const words = memory.allocate(Int32Array, 4 * count);
    twister(kernels).fill(words);
    const vector = { values: bytesOf(words), offsets: Int32Array.of(0, words.byteLength) };
    return kernels.call('uuids', { ...work, args: [{ vector, type: BINARY, isConstant: true }], valueSize: Infinity });
  };
}

/** As `shuffled`, with a draw made ahead for each element. */
function shuffleEach(
  indices: Int32Array,
  offsets: Int32Array,
  rows: number,
  draws: Int32Array,
  random: MersenneTwister,
): void {
  for (let row = 0; row < rows; row++) {
    const first = offsets[row];
    for (let i = first, end = offsets[row + 1]; i < end; ) {
      const place = placeBelow(draws[i], (i - first + 1) | 0);
      if (place < 0) {
        draws.copyWithin(i, i + 1)[draws.length - 1] = random.nextInt();
        continue;
      }
      const index = indices[i];
      indices[i++] = indices[first + place];
      indices[first + place] = index;
    }
  }
}

export function shuffledArrays(seed: bigint): VectorKernel {
  const twister = twisterOf(seed);
  return (work) => {
    const random = twister(work.kernels);
    const { offsets, indices } = elementsOf(work);
    const draws = work.memory.allocate(Int32Array, indices.length);
    random.fill(draws);
    shuffleEach(indices, offsets, work.rows, draws, random);
    return selected(work, offsets, indices);
  };
}
