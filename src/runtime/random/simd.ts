/** Runs the kernel of `kernels.wat`. One instance serves every generator, since it keeps nothing between blocks. */
import { jumpTable } from './jump.js';
import { KERNEL } from './kernels.generated.js';
import type { XorShiftRandom } from './xorshift.js';

export const TWISTER_WORDS = 624;
const LANES = 8;
const BLOCK_BYTES = 8192;
/** Each lane takes 2^8 steps for a block. */
const LANE_EXPONENT = 8;

interface Exports {
  readonly memory: WebAssembly.Memory;
  doubles(): void;
  characters(): void;
  twist(): void;
}

interface Views {
  readonly doubles: Float64Array;
  readonly characters: Uint8Array;
  readonly tempered: Int32Array;
  readonly oldState: Int32Array;
  readonly newState: Int32Array;
}

class SimdKernel {
  private readonly laneJump = jumpTable(LANE_EXPONENT);
  private readonly states: Int32Array;
  private readonly views: Views;

  constructor(private readonly exports: Exports) {
    const { buffer } = exports.memory;
    const twister = BLOCK_BYTES + 8 * LANES;
    this.states = new Int32Array(buffer, BLOCK_BYTES, 2 * LANES);
    this.views = {
      doubles: new Float64Array(buffer, 0, BLOCK_BYTES / 8),
      characters: new Uint8Array(buffer, 0, BLOCK_BYTES / 4),
      tempered: new Int32Array(buffer, 0, TWISTER_WORDS),
      oldState: new Int32Array(buffer, twister, TWISTER_WORDS),
      newState: new Int32Array(buffer, twister + 4 * TWISTER_WORDS, TWISTER_WORDS),
    };
  }

  /** The generator's next 1,024 doubles, until the next block is made. */
  doubles(random: XorShiftRandom): Float64Array {
    this.run(this.exports.doubles, random);
    return this.views.doubles;
  }

  /** The digits and letters of the generator's next 2,048 ints, until the next block is made. */
  characters(random: XorShiftRandom): Uint8Array {
    this.run(this.exports.characters, random);
    return this.views.characters;
  }

  /** Moves a Mersenne Twister's state on by one round, and gives that round's outputs. */
  twist(state: Int32Array, outputs: Int32Array): void {
    this.views.oldState.set(state);
    this.exports.twist();
    state.set(this.views.newState);
    outputs.set(this.views.tempered);
  }

  private run(fill: () => void, random: XorShiftRandom): void {
    const { states, laneJump } = this;
    states[0] = random.low;
    states[1] = random.high;
    for (let lane = 1; lane < LANES; lane++) {
      let low = 0;
      let high = 0;
      for (let nibble = 0; nibble < 16; nibble++) {
        const bits = (states[2 * lane - 2 + (nibble >> 3)] >>> (4 * nibble)) & 15;
        low ^= laneJump[32 * nibble + 2 * bits];
        high ^= laneJump[32 * nibble + 2 * bits + 1];
      }
      states[2 * lane] = low;
      states[2 * lane + 1] = high;
    }
    fill();
    random.low = states[2 * LANES - 2];
    random.high = states[2 * LANES - 1];
  }
}

let kernel: SimdKernel | null | undefined;

/** Null where WebAssembly or its SIMD is missing or forbidden. It is tried only once. */
export function simdKernel(): SimdKernel | null {
  if (kernel !== undefined) return kernel;
  try {
    const bytes = Uint8Array.from(atob(KERNEL), (character) => character.charCodeAt(0));
    kernel = new SimdKernel(new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports);
  } catch {
    kernel = null;
  }
  return kernel;
}
