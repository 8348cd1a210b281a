/**
 * A step of XORShift is linear over GF(2), so any number of steps is one 64×64 matrix of bits. That is what lets a
 * query seek to any row, and SIMD lanes work on consecutive segments of one stream.
 */
export interface Bits {
  readonly low: number;
  readonly high: number;
}

/** A matrix as its columns: the image of each of the 64 bits. */
type Matrix = readonly Bits[];

function stepOfBit(bit: number): Bits {
  let x = 1n << BigInt(bit);
  x = BigInt.asUintN(64, x ^ (x << 21n));
  x ^= x >> 35n;
  x ^= x << 4n;
  return { low: Number(BigInt.asIntN(32, x)), high: Number(BigInt.asIntN(32, x >> 32n)) };
}

function apply(matrix: Matrix, state: Bits): Bits {
  let low = 0;
  let high = 0;
  for (let bit = 0; bit < 64; bit++) {
    const mask = -(((bit < 32 ? state.low : state.high) >>> (bit & 31)) & 1);
    low ^= matrix[bit].low & mask;
    high ^= matrix[bit].high & mask;
  }
  return { low, high };
}

const doublings: Matrix[] = [];

/** The matrix of 2^exponent steps. */
function doubling(exponent: number): Matrix {
  if (!doublings[exponent]) {
    const half = exponent > 0 ? doubling(exponent - 1) : undefined;
    doublings[exponent] = Array.from({ length: 64 }, (_, bit) => (half ? apply(half, half[bit]) : stepOfBit(bit)));
  }
  return doublings[exponent];
}

export function jump(from: Bits, steps: bigint): Bits {
  let state = from;
  for (let rest = steps, exponent = 0; rest > 0n; rest >>= 1n, exponent++) {
    if (rest & 1n) state = apply(doubling(exponent), state);
  }
  return state;
}

/**
 * A jump of 2^exponent steps, tabulated so that it is 16 look-ups: for each nibble of the state, for each of its values,
 * the low and the high word that it adds to the result.
 */
export function jumpTable(exponent: number): Int32Array {
  const matrix = doubling(exponent);
  const table = new Int32Array(16 * 16 * 2);
  for (let entry = 0; entry < 16 * 16; entry++) {
    for (let bit = 0; bit < 4; bit++) {
      if (((entry >> bit) & 1) === 0) continue;
      const { low, high } = matrix[(entry >> 4) * 4 + bit];
      table[2 * entry] ^= low;
      table[2 * entry + 1] ^= high;
    }
  }
  return table;
}
