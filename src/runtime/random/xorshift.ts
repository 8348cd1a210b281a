/** Spark's XORShift generator, one value at a time. Its 64 bits are two int32s, since BigInt is ten times slower. */

import { log } from '../math/log.js';
import { finishHash, mixWord } from '../murmur3.js';
import { type Bits, jump } from './jump.js';

const SCALA_BYTES_SEED = 0x3c074a61;

const swapBytes = (word: number): number =>
  (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);

/** Nearby seeds would give similar streams, so Spark hashes the seed's big-endian bytes into each half of the state. */
function hashSeed(seed: bigint): Bits {
  const first = swapBytes(Number(BigInt.asIntN(32, seed >> 32n)));
  const second = swapBytes(Number(BigInt.asIntN(32, seed)));
  const hash = (start: number): number => finishHash(mixWord(mixWord(start, first), second), 8);
  const low = hash(SCALA_BYTES_SEED);
  return { low, high: hash(low) };
}

export class XorShiftRandom implements Bits {
  low: number;
  high: number;
  #spareGaussian: number | undefined;

  /** Begins as it would be after `steps` calls of `nextInt`. A double takes two steps. */
  constructor(seed: bigint, steps = 0n) {
    const { low, high } = jump(hashSeed(seed), steps);
    this.low = low;
    this.high = high;
  }

  /** `x ^= x << 21; x ^= x >>> 35; x ^= x << 4`, then the low half. */
  nextInt(): number {
    let { low, high } = this;
    high ^= (high << 21) | (low >>> 11);
    low ^= low << 21;
    low ^= high >>> 3;
    this.high = high ^ ((high << 4) | (low >>> 28));
    this.low = low ^ (low << 4);
    return this.low;
  }

  /** 53 bits: 26 from one step and 27 from the next. */
  nextDouble(): number {
    return ((this.nextInt() & 0x3ffffff) * 2 ** 27 + (this.nextInt() & 0x7ffffff)) / 2 ** 53;
  }

  /** Marsaglia's polar method, which makes two values from each point that falls inside the unit circle. */
  nextGaussian(): number {
    const spare = this.#spareGaussian;
    this.#spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.nextDouble() - 1;
      const y = 2 * this.nextDouble() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * log(square)) / square);
      this.#spareGaussian = y * scale;
      return x * scale;
    }
  }
}
