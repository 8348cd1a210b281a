/** A double as two 32-bit words. The high one holds the sign, the exponent and the first 20 bits of the fraction. */

const scratch = new DataView(new ArrayBuffer(8));

export const EXPONENT_BIAS = 1023;
export const HIGH_FRACTION = 0x000fffff;
export const HIGH_OF_MIN_NORMAL = 0x00100000;
export const HIGH_OF_INFINITY = 0x7ff00000;
/** Makes any subnormal normal. */
export const TWO_TO_54 = 18014398509481984;

export function highWord(x: number): number {
  scratch.setFloat64(0, x, true);
  return scratch.getInt32(4, true);
}

export function lowWord(x: number): number {
  scratch.setFloat64(0, x, true);
  return scratch.getInt32(0, true);
}

/** The high word of `|x|`. It is monotonic in the magnitude, and fdlibm's thresholds are expressed in it. */
export const highMagnitude = (x: number): number => highWord(x) & 0x7fffffff;

export function fromWords(high: number, low: number): number {
  scratch.setInt32(4, high, true);
  scratch.setInt32(0, low, true);
  return scratch.getFloat64(0, true);
}

/** The n for which 2^n ≤ |x| < 2^(n + 1), where x is finite and not zero. */
export function exponentOf(x: number): number {
  const high = highMagnitude(x);
  return high < HIGH_OF_MIN_NORMAL && x !== 0 ? exponentOf(x * TWO_TO_54) - 54 : (high >> 20) - EXPONENT_BIAS;
}

/** The first 21 bits of `x`: few enough that the product of two such numbers is exact. */
export const leadingPart = (x: number): number => fromWords(highWord(x), 0);

/** 2^n, for n from -1022 to 1023. */
export const powerOfTwo = (n: number): number => fromWords((n + EXPONENT_BIAS) << 20, 0);

/** `x` times 2^n, where `x` or the result is near 1. It is rounded once even if subnormal. */
export function scaleByPowerOfTwo(x: number, n: number): number {
  // Most scales are small, and a shift is cheaper than a trip through memory.
  if (n > -31 && n < 31) return n >= 0 ? x * (1 << n) : x / (1 << -n);
  return x * powerOfTwo(n >> 1) * powerOfTwo(n - (n >> 1));
}

export function floatBits(x: number): number {
  scratch.setFloat32(0, x, true);
  return scratch.getInt32(0, true);
}
