/** Random values generated a block at a time, so that generated code reads each with one load. */
import type { CoreKernels } from '../wasm/core-kernels.js';
import { drawDoubles } from './simd.js';
import type { XorShiftRandom } from './xorshift.js';

export const DRAWS_PER_BLOCK = 1024;
const FIRST_BLOCK = 16;

export interface DrawBlocks {
  readonly values: Float64Array;
  /** Where a loop stopped. `DRAWS_PER_BLOCK` when the block is used up. */
  next: number;
  /** Fills the end of `values` with the next random values, and returns the index of the first. */
  refill(): number;
}

/** Blocks begin small and grow, so that a short run pays neither for a long block nor for starting WebAssembly. */
export class Blocks implements DrawBlocks {
  readonly values = new Float64Array(DRAWS_PER_BLOCK);
  next = DRAWS_PER_BLOCK;
  private size = FIRST_BLOCK;

  constructor(
    private readonly kind: 'uniforms' | 'gaussians',
    private readonly random: XorShiftRandom,
    private readonly kernels?: () => CoreKernels | undefined,
  ) {}

  /** Every size is even, so the polar method has no value left over when the kernel takes over. */
  refill(): number {
    const { kind, values, random, size } = this;
    const kernels = size === DRAWS_PER_BLOCK ? this.kernels?.() : undefined;
    if (kernels) return drawDoubles(kernels, kind, random, values);
    if (kind === 'uniforms')
      for (let i = DRAWS_PER_BLOCK - size; i < DRAWS_PER_BLOCK; i++) values[i] = random.nextDouble();
    else for (let i = DRAWS_PER_BLOCK - size; i < DRAWS_PER_BLOCK; i++) values[i] = random.nextGaussian();
    this.size = Math.min(2 * size, DRAWS_PER_BLOCK);
    return DRAWS_PER_BLOCK - size;
  }
}
