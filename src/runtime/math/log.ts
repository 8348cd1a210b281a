/** Logarithms, bit for bit as fdlibm computes them. The order of operations decides the last bit, so keep it. */
import {
  EXPONENT_BIAS,
  exponentOf,
  HIGH_FRACTION,
  HIGH_OF_INFINITY,
  HIGH_OF_MIN_NORMAL,
  highMagnitude,
  highWord,
  scaleByPowerOfTwo,
  TWO_TO_54,
} from './bits.js';

/** ln 2 in two parts. The first ends in zeros, so its product with any exponent is exact. */
export const LN2_HEAD = 0.6931471803691238;
export const LN2_TAIL = 1.9082149292705877e-10;

/** Added to the top of a fraction, it carries from √2 upwards. */
const CARRY_AT_SQRT2 = 0x95f64;

/** The coefficients of the series for (ln(1 + f) - 2s) / s, in powers of s². */
const L1 = 0.6666666666666735;
const L2 = 0.3999999999940942;
const L3 = 0.2857142874366239;
const L4 = 0.22222198432149784;
const L5 = 0.1818357216161805;
const L6 = 0.15313837699209373;
const L7 = 0.14798198605116586;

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
  const series = z * (L1 + w * (L3 + w * (L5 + w * L7))) + w * (L2 + w * (L4 + w * L6));
  // One unsigned comparison, since a branch on each border would be mispredicted half the time.
  const isNearSqrt2 = (fraction - 0x6147a) >>> 0 <= 0x6b851 - 0x6147a;
  if (!isNearSqrt2) return k * LN2_HEAD - (s * (f - series) - k * LN2_TAIL - f);
  const halfSquare = 0.5 * f * f;
  return k * LN2_HEAD - (halfSquare - (s * (halfSquare + series) + k * LN2_TAIL) - f);
}

export const log2 = (x: number): number => log(x) / Math.LN2;

const LOG10_OF_2_HEAD = 0.30102999566361177;
const LOG10_OF_2_TAIL = 3.694239077158931e-13;

export function log10(x: number): number {
  if (!(x > 0 && x < Infinity)) return log(x);
  const k = exponentOf(x) + (x < 1 ? 1 : 0);
  return k * LOG10_OF_2_TAIL + Math.LOG10E * log(scaleByPowerOfTwo(x, -k)) + k * LOG10_OF_2_HEAD;
}

/** ln(1 + x): as `log`, with a term for what the sum 1 + x loses. */
export function log1p(x: number): number {
  if (!(x > -1 && x < Infinity)) return log(1 + x);
  if (Math.abs(x) < 1 / (1 << 29)) return x - x * x * 0.5;
  const isReduced = highMagnitude(x) < (x > 0 ? 0x3fda827a : 0x3fd2bec4);
  if (isReduced) return logOfParts(0, x, 0, false);

  const isHuge = x > Number.MAX_SAFE_INTEGER;
  const sum = isHuge ? x : 1 + x;
  const lost = sum >= 2 ? 1 - (sum - x) : x - (sum - 1);
  const fraction = highWord(sum) & HIGH_FRACTION;
  const k = exponentOf(sum) + (fraction < 0x6a09e ? 0 : 1);
  const isTiny = fraction === 0 || fraction > HIGH_FRACTION - 3;
  return logOfParts(k, scaleByPowerOfTwo(sum, -k) - 1, isHuge || k === 0 ? 0 : lost / sum, isTiny);
}

/** k ln 2 + ln(1 + f) + correction. */
function logOfParts(k: number, f: number, correction: number, isTiny: boolean): number {
  const halfSquare = 0.5 * f * f;
  const tail = k * LN2_TAIL + correction;
  if (isTiny) return k * LN2_HEAD - (halfSquare * (1 - (2 / 3) * f) - tail - f);
  const s = f / (2 + f);
  const z = s * s;
  const series = z * (L1 + z * (L2 + z * (L3 + z * (L4 + z * (L5 + z * (L6 + z * L7))))));
  return k * LN2_HEAD - (halfSquare - (s * (halfSquare + series) + tail) - f);
}
