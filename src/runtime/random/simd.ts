/** Blocks of random values from the kernels of `random.as.ts`. A result is valid until the next call of any kernel. */
import type { CoreKernels } from '../wasm/core-kernels.js';
import { jumpTable } from './jump.js';
import type { XorShiftRandom } from './xorshift.js';

const LANES = 8;
const BLOCK_BYTES = 8192;
/** Each lane takes 2^8 steps for a block. */
const LANE_EXPONENT = 8;

let laneJump: Int32Array | undefined;

/** Runs a kernel over the generator's next 2,048 steps, and returns the block's address and the kernel's result. */
function run(kernels: CoreKernels, name: 'uniforms' | 'gaussians' | 'characters', random: XorShiftRandom): number[] {
  laneJump ??= jumpTable(LANE_EXPONENT);
  const { exports } = kernels;
  exports.reset();
  const block = exports.allocate(BLOCK_BYTES);
  const states = exports.allocate(8 * LANES) / 4;
  const { words } = kernels;
  words[states] = random.low;
  words[states + 1] = random.high;
  for (let lane = states + 2; lane < states + 2 * LANES; lane += 2) {
    let low = 0;
    let high = 0;
    for (let nibble = 0; nibble < 16; nibble++) {
      const bits = (words[lane - 2 + (nibble >> 3)] >>> (4 * nibble)) & 15;
      low ^= laneJump[32 * nibble + 2 * bits];
      high ^= laneJump[32 * nibble + 2 * bits + 1];
    }
    words[lane] = low;
    words[lane + 1] = high;
  }
  const result = exports[name](block, 4 * states);
  random.low = words[states + 2 * LANES - 2];
  random.high = words[states + 2 * LANES - 1];
  return [block, result ?? 0];
}

/** Fills the end of a block of 1,024 with random values, and returns where they begin. */
export function drawDoubles(
  kernels: CoreKernels,
  name: 'uniforms' | 'gaussians',
  random: XorShiftRandom,
  values: Float64Array,
): number {
  const [block, first] = run(kernels, name, random);
  values.set(new Float64Array(kernels.bytes.buffer, block, BLOCK_BYTES / 8));
  return first;
}

/** The digits and letters of the generator's next 2,048 ints. */
export function drawCharacters(kernels: CoreKernels, random: XorShiftRandom): Uint8Array {
  const [block] = run(kernels, 'characters', random);
  return kernels.bytes.subarray(block, block + BLOCK_BYTES / 4);
}
