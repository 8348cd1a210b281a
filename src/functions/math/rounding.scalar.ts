/** Rounding to a number of decimal places, which may be negative. */
import { doublePowerOfTen, MAX_EXACT_POWER, type Rounding, rescale } from '../../runtime/numbers/decimal.js';
import { type Digits, readDigits } from '../../runtime/numbers/digits.js';
import { doubleToText } from '../../runtime/numbers/text.js';

export type ToNearest = 'halfUp' | 'halfEven';

/** Rounding to more places than this, positive or negative, gives the same result as rounding to this many. */
export const MAX_PLACES = 400;
/** Below this, a tie has at most 15 digits, so it is the shortest decimal form of its nearest double. */
const FEW_UNITS = 1e14;

/** Rounds an unscaled decimal. The result's scale is `places`, clamped between 0 and the original scale. */
export function roundDecimal(unscaled: bigint, scale: number, places: number, rounding: Rounding): bigint {
  return places >= scale ? unscaled : rescale(rescale(unscaled, scale, places, rounding), places, Math.max(places, 0));
}

/** The digits that Java writes for a finite double. */
export const digitsAsWritten = (value: number): Digits => readDigits(doubleToText(value)) as Digits;

/** Spark rounds a double's shortest decimal form: 2.675 is a tie, although the double is slightly less. */
export function roundAsWritten(value: number, places: number, rounding: ToNearest): number {
  if (!Number.isFinite(value)) return value;
  const { isNegative, digits, exponent } = digitsAsWritten(value);
  if (-exponent <= places) return value + 0;
  return Number(`${rescale(isNegative ? -BigInt(digits) : BigInt(digits), -exponent, places, rounding)}e${-places}`);
}

/**
 * A faster `roundAsWritten` that makes no string. A double prints as a tie exactly when it is the double nearest to
 * that tie, which one correctly rounded operation computes.
 */
export function doubleRounder(places: number, rounding: ToNearest): (value: number) => number {
  if (Math.abs(places) > MAX_EXACT_POWER) return (value) => roundAsWritten(value, places, rounding);
  const unitsInOne = doublePowerOfTen(places);
  const exact = doublePowerOfTen(Math.abs(places));
  const fromUnits = places < 0 ? (units: number): number => units * exact : (units: number): number => units / exact;
  const isHalfUp = rounding === 'halfUp';
  return (value) => {
    const size = Math.abs(value);
    const below = Math.floor(size * unitsInOne);
    if (!(below < FEW_UNITS)) return roundAsWritten(value, places, rounding);
    const tie = fromUnits(below + 0.5);
    const step = size === tie ? (isHalfUp ? 1 : below & 1) : +(size > tie);
    return Math.sign(value) * fromUnits(below + step) + 0;
  };
}

/** `roundDecimal` over safe integers, where the result is one too. */
export function narrowRounder(scale: number, places: number, rounding: Rounding): (unscaled: number) => number {
  if (places >= scale) return (unscaled) => unscaled;
  // A greater divisor would give the same quotients.
  const divisor = doublePowerOfTen(Math.min(scale - places, MAX_EXACT_POWER));
  const factor = doublePowerOfTen(Math.min(Math.max(-places, 0), MAX_EXACT_POWER));
  if (rounding === 'floor') return (unscaled) => Math.floor(unscaled / divisor) * factor;
  if (rounding === 'ceiling') return (unscaled) => Math.ceil(unscaled / divisor) * factor + 0;
  const isHalfUp = rounding === 'halfUp';
  return (unscaled) => {
    const size = Math.abs(unscaled);
    const below = Math.floor(size / divisor);
    const twiceRest = 2 * (size - below * divisor);
    const step = twiceRest === divisor ? (isHalfUp ? 1 : below & 1) : +(twiceRest > divisor);
    return Math.sign(unscaled) * (below + step) * factor + 0;
  };
}

/** To the nearest whole double, a tie going to the even one. */
export function rint(value: number): number {
  const nearest = Math.round(value);
  return nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}
