/** How many copies of a row a sample with replacement takes: Commons Math's Poisson sampler, over its WELL19937c. */
import { exp } from '../../runtime/math/exp.js';

const WORDS = 624;

/** From this mean on, Commons Math samples by another method, with logarithms that are not fdlibm's. */
export const POISSON_LIMIT = 40;

class Well19937c {
  private readonly state = new Int32Array(WORDS);
  private index = 0;

  constructor(seed: bigint) {
    const { state } = this;
    state[0] = Number(BigInt.asIntN(32, seed >> 32n));
    state[1] = Number(BigInt.asIntN(32, seed));
    for (let i = 2; i < WORDS; i++) state[i] = Math.imul(1812433253, state[i - 2] ^ (state[i - 2] >> 30)) + i;
  }

  nextDouble(): number {
    return ((this.nextInt() >>> 6) * 2 ** 26 + (this.nextInt() >>> 6)) / 2 ** 52;
  }

  private nextInt(): number {
    const { state, index } = this;
    const at = (offset: number): number => (index + offset) % WORDS;
    const [here, near, middle, far] = [state[index], state[at(70)], state[at(179)], state[at(449)]];
    const [previous, beforePrevious] = [at(WORDS - 1), at(WORDS - 2)];
    const joined = (state[previous] & (1 << 31)) | (state[beforePrevious] & 0x7fffffff);
    const first = here ^ (here << 25) ^ near ^ (near >>> 27);
    const second = (middle >>> 9) ^ far ^ (far >>> 1);
    const mixed = first ^ second;
    let word = joined ^ first ^ (first << 9) ^ second ^ (second << 21) ^ mixed ^ (mixed >>> 21);
    state[index] = mixed;
    state[previous] = word;
    state[beforePrevious] &= 1 << 31;
    this.index = previous;
    word ^= (word << 7) & 0xe46e1700;
    return word ^ ((word << 15) & 0x9b868000);
  }
}

/** Here alone, Spark gives partition n the nth long of `java.util.Random(seed)`, and not `seed + n`. */
function partitionSeed(seed: bigint, partition: number): bigint {
  const multiplier = 0x5deece66dn;
  let state = seed ^ multiplier;
  const nextInt = (): bigint => {
    state = BigInt.asUintN(48, state * multiplier + 11n);
    return BigInt.asIntN(32, state >> 16n);
  };
  for (let skipped = 0; skipped < 2 * partition; skipped++) nextInt();
  return (nextInt() << 32n) + nextInt();
}

/** Counts the uniform values whose running product stays at or above e^-mean. */
export function poissonCounts(mean: number, seed: bigint, partition: number): () => number {
  const random = new Well19937c(partitionSeed(seed, partition));
  const threshold = exp(-mean);
  return () => {
    let count = 0;
    for (let product = 1; count < 1000 * mean; count++) {
      product *= random.nextDouble();
      if (product < threshold) break;
    }
    return count;
  };
}
