/** Logarithms with fdlibm's bits. The order of every operation is part of the answer, here and in the files beside. */
import {
  EXPONENT_BIAS,
  HIGH_FRACTION,
  HIGH_OF_INFINITY,
  HIGH_OF_MIN_NORMAL,
  highWord,
  scaleByPowerOfTwo,
} from './bits.js';

/** ln 2 in two parts. The first ends in zeros, so its product with any exponent is exact. */
export const LN2_HEAD = 0.6931471803691238;
export const LN2_TAIL = 1.9082149292705877e-10;

const TWO_TO_54 = 18014398509481984;
/** Added to the top of a fraction, it carries from √2 upwards. */
const CARRY_AT_SQRT2 = 0x95f64;

/** The exponent in a positive double's high word, which for a subnormal takes scaling to find. */
export const exponentOf = (x: number, high: number): number =>
  high < HIGH_OF_MIN_NORMAL ? (highWord(x * TWO_TO_54) >> 20) - EXPONENT_BIAS - 54 : (high >> 20) - EXPONENT_BIAS;

/** Writes x as 2^k (1 + f) with 1 + f between √2/2 and √2, and sums a series in s = f / (2 + f). */
export function log(x: number): number {
  let high = highWord(x);
  let k = -EXPONENT_BIAS;
  let normal = x;
  if (high < HIGH_OF_MIN_NORMAL || high >= HIGH_OF_INFINITY) {
    if (!(x > 0)) return x === 0 ? -Infinity : NaN;
    if (x === Infinity) return x;
    normal *= TWO_TO_54;
    high = highWord(normal);
    k -= 54;
  }
  const fraction = high & HIGH_FRACTION;
  const exponent = (high + CARRY_AT_SQRT2) >> 20;
  const f = scaleByPowerOfTwo(normal, EXPONENT_BIAS - exponent) - 1;
  k += exponent;

  if (((fraction + 2) & HIGH_FRACTION) < 3) {
    return k * LN2_HEAD - (f * f * (0.5 - 0.3333333333333333 * f) - k * LN2_TAIL - f);
  }
  const s = f / (2 + f);
  const z = s * s;
  const w = z * z;
  const series =
    z * (0.6666666666666735 + w * (0.2857142874366239 + w * (0.1818357216161805 + w * 0.14798198605116586))) +
    w * (0.3999999999940942 + w * (0.22222198432149784 + w * 0.15313837699209373));
  // One unsigned comparison, since a branch on each border would be mispredicted half the time.
  const isNearSqrt2 = (fraction - 0x6147a) >>> 0 <= 0x6b851 - 0x6147a;
  if (!isNearSqrt2) return k * LN2_HEAD - (s * (f - series) - k * LN2_TAIL - f);
  const halfSquare = 0.5 * f * f;
  return k * LN2_HEAD - (halfSquare - (s * (halfSquare + series) + k * LN2_TAIL) - f);
}
