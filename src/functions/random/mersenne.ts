/** MT19937 as Apache Commons Math seeds and reads it, which is what Spark's `shuffle` and `uuid` use. */

const WORDS = 624;
const MIDDLE = 397;

const scramble = (word: number): number => word ^ (word >>> 30);

export function seededState(seed: bigint): Int32Array {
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

const twisted = (word: number, next: number, far: number): number =>
  far ^ (((word & (1 << 31)) | (next & 0x7fffffff)) >>> 1) ^ (((next << 31) >> 31) & (0x9908b0df | 0));

function tempered(state: number): number {
  let word = state ^ (state >>> 11);
  word ^= (word << 7) & (0x9d2c5680 | 0);
  word ^= (word << 15) & (0xefc60000 | 0);
  return word ^ (word >>> 18);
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

  /** Uniform in [0, bound), as in Java: the top bits for a power of two, else a remainder, with rejection sampling. */
  nextBelow(bound: number): number {
    const bits = this.nextInt() >>> 1;
    if ((bound & (bound - 1)) === 0) return (bits >>> Math.clz32(bound)) | 0;
    const remainder = (bits % (bound >>> 0)) | 0;
    return ((bits - remainder + bound - 1) | 0) < 0 ? this.nextBelow(bound) : remainder;
  }

  private twist(): void {
    const { state, outputs } = this;
    this.next = 0;
    for (let i = 0; i < WORDS - MIDDLE; i++) state[i] = twisted(state[i], state[i + 1], state[i + MIDDLE]);
    for (let i = WORDS - MIDDLE; i < WORDS - 1; i++)
      state[i] = twisted(state[i], state[i + 1], state[i + MIDDLE - WORDS]);
    state[WORDS - 1] = twisted(state[WORDS - 1], state[0], state[MIDDLE - 1]);
    for (let i = 0; i < WORDS; i++) outputs[i] = tempered(state[i]);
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
