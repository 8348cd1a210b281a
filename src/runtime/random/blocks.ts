/** Draws made a block at a time, which generated code takes with one load each. */
import { coreKernels } from '../vectors/core-kernels.js';
import { drawDoubles } from './simd.js';
import { polarScale, type XorShiftRandom } from './xorshift.js';

export const DRAWS_PER_BLOCK = 1024;
const FIRST_BLOCK = 16;

export interface DrawBlocks {
  readonly values: Float64Array;
  /** Where a loop stopped. `DRAWS_PER_BLOCK` when no draw is left. */
  next: number;
  /** Fills the end of `values` with the next draws, and says where they begin. */
  refill(): number;
}

/** Blocks begin small and grow, so that a short run pays neither for a long block nor for starting WebAssembly. */
export class UniformBlocks implements DrawBlocks {
  readonly values = new Float64Array(DRAWS_PER_BLOCK);
  next = DRAWS_PER_BLOCK;
  private size = FIRST_BLOCK;

  constructor(
    private readonly random: XorShiftRandom,
    private readonly usesWasm: boolean,
  ) {}

  refill(): number {
    const { values, random, size } = this;
    const simd = size === DRAWS_PER_BLOCK && this.usesWasm ? coreKernels() : null;
    if (simd) drawDoubles(simd, 'uniforms', random, values);
    else for (let i = DRAWS_PER_BLOCK - size; i < DRAWS_PER_BLOCK; i++) values[i] = random.nextDouble();
    this.size = Math.min(2 * size, DRAWS_PER_BLOCK);
    return DRAWS_PER_BLOCK - size;
  }
}

/** The polar method in two passes, so that no branch depends on a draw and the logarithms can overlap. */
export class GaussianBlocks implements DrawBlocks {
  readonly values: Float64Array;
  next = DRAWS_PER_BLOCK;

  constructor(private readonly uniform: UniformBlocks) {
    this.values = uniform.values;
  }

  refill(): number {
    const { values } = this;
    const first = this.uniform.refill();
    let kept = DRAWS_PER_BLOCK;
    for (let i = DRAWS_PER_BLOCK - 2; i >= first; i -= 2) {
      const x = 2 * values[i] - 1;
      const y = 2 * values[i + 1] - 1;
      const square = x * x + y * y;
      values[kept - 2] = x;
      values[kept - 1] = y;
      kept -= 2 * (+(square < 1) & +(square > 0));
    }
    for (let i = kept; i < DRAWS_PER_BLOCK; i += 2) {
      const x = values[i];
      const y = values[i + 1];
      const scale = polarScale(x * x + y * y);
      values[i] = x * scale;
      values[i + 1] = y * scale;
    }
    return kept < DRAWS_PER_BLOCK ? kept : this.refill();
  }
}
