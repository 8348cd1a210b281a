/**
 * The shortest round-trip digits of a double, computed arithmetically, which is cheaper than going through a string.
 */

import { exponentOf, powerOfTwo } from '../../runtime/math/bits.js';
import { doublePowerOfTen, MAX_EXACT_POWER } from '../../runtime/numbers/decimal.js';
import { toBigInt } from '../../runtime/numbers/words.js';

interface Shortest {
  readonly unscaled: bigint;
  readonly scale: number;
}

const FRACTION_BITS = 52;
/** From here up, each power of two is exact at its scale, so its uneven gaps to its neighbours do not matter. */
const LEAST_EXPONENT = -22;
/** Far more than the one rounding in `rest` can add. */
const MARGIN = 1e-9;
const POWERS = /* @__PURE__ */ Float64Array.from({ length: MAX_EXACT_POWER + 1 }, (_, n) => doublePowerOfTen(n));

/** The first 26 bits, by Veltkamp's split. */
function headOf(x: number): number {
  const spread = x * 134217729;
  return spread - (spread - x);
}

/** The rounding error of `a * b`, by Dekker's method. */
function productError(a: number, b: number): number {
  const [aHead, bHead] = [headOf(a), headOf(b)];
  return aHead * bHead - a * b + aHead * (b - bHead) + (a - aHead) * bHead + (a - aHead) * (b - bHead);
}

/**
 * For a positive double from 2^-22 to 2^53. `undefined` if a case is too close to decide. At the largest scale where
 * doubles are at most 1 apart, at most one integer round-trips to this double. If none does, the nearest tenth does.
 */
export function shortestDigits(size: number): Shortest | undefined {
  const exponent = exponentOf(size);
  if (exponent < LEAST_EXPONENT || exponent > FRACTION_BITS) return undefined;
  const scale = Math.floor((FRACTION_BITS - exponent) * Math.LOG10E * Math.LN2);
  const factor = POWERS[scale];
  const reach = factor * powerOfTwo(exponent - FRACTION_BITS - 1);
  const below = Math.floor(size * factor);
  const rest = size * factor - below + productError(size, factor);
  const whole = Math.round(rest);
  const slack = reach - Math.abs(rest - whole);
  if (slack > MARGIN) return { unscaled: toBigInt(below + whole), scale };
  const tenths = Math.round(rest * 10);
  if (slack > -MARGIN || Math.abs(rest * 10 - tenths) > 0.5 - MARGIN) return undefined;
  // The engine makes a BigInt fastest from what it knows to be an int32.
  return { unscaled: toBigInt(below) * 10n + BigInt(tenths | 0), scale: scale + 1 };
}
