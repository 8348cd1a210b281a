/** MT19937 as Apache Commons Math seeds and reads it, which is what Spark's `shuffle` and `uuid` use. */

const WORDS = 624;
const MIDDLE = 397;

const scramble = (word: number): number => word ^ (word >>> 30);

function seededState(seed: bigint): Int32Array {
  const key = [Number(BigInt.asIntN(32, seed >> 32n)), Number(BigInt.asIntN(32, seed))];
  const state = new Int32Array(WORDS);
  state[0] = 19650218;
  for (let i = 1; i < WORDS; i++) state[i] = Math.imul(scramble(state[i - 1]), 1812433253) + i;
  let i = 1;
  const mix = (multiplier: number, addend: number): void => {
    state[i] = (state[i] ^ Math.imul(scramble(state[i - 1]), multiplier)) + addend;
    if (++i < WORDS) return;
    state[0] = state[WORDS - 1];
    i = 1;
  };
  for (let k = 0; k < WORDS; k++) mix(1664525, key[k % 2] + (k % 2));
  for (let k = 1; k < WORDS; k++) mix(1566083941, -i);
  state[0] = 1 << 31;
  return state;
}

export class MersenneTwister {
  private readonly state: Int32Array;
  private readonly outputs = new Int32Array(WORDS);
  private next = WORDS;

  constructor(seed: bigint) {
    this.state = seededState(seed);
  }

  nextInt(): number {
    if (this.next === WORDS) this.twist();
    return this.outputs[this.next++];
  }

  /** Java's way to be uniform: the top bits for a power of two, else a remainder, drawn again in the last, short lap. */
  nextBelow(bound: number): number {
    for (;;) {
      const bits = this.nextInt() >>> 1;
      if ((bound & (bound - 1)) === 0) return bits >>> Math.clz32(bound);
      const value = bits % bound;
      if (((bits - value + bound - 1) | 0) >= 0) return value;
    }
  }

  private twist(): void {
    const { state, outputs } = this;
    for (let i = 0; i < WORDS; i++) {
      const joined = (state[i] & (1 << 31)) | (state[i + 1 < WORDS ? i + 1 : 0] & 0x7fffffff);
      const far = state[i + MIDDLE < WORDS ? i + MIDDLE : i + MIDDLE - WORDS];
      let word = far ^ (joined >>> 1) ^ (-(joined & 1) & (0x9908b0df | 0));
      state[i] = word;
      word ^= word >>> 11;
      word ^= (word << 7) & (0x9d2c5680 | 0);
      word ^= (word << 15) & (0xefc60000 | 0);
      outputs[i] = word ^ (word >>> 18);
    }
    this.next = 0;
  }
}

/** Inside-out Fisher-Yates. */
export function shuffled<Element>(elements: readonly Element[], random: MersenneTwister): Element[] {
  const result = elements.slice();
  for (let i = 0; i < result.length; i++) {
    const j = random.nextBelow(i + 1);
    result[i] = result[j];
    result[j] = elements[i];
  }
  return result;
}
