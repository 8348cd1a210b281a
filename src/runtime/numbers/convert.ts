/** Between decimals and floating point. */
import { doublePowerOfTen, MAX_EXACT_POWER } from './decimal.js';
import { type Digits, digitsToUnscaled, nearestFloat, readDigits } from './digits.js';

/** Four times what the shortest digits and one multiplication can together stray from a double, relative to it. */
const STRAY = 1e-15;

/** Whether a double's shortest digits, times a power of ten, round to `nearest` by every rule for ties. */
export const isClearOfTies = (scaled: number, nearest: number): boolean =>
  Math.abs(scaled - nearest) < 0.5 - Math.abs(scaled) * STRAY;

/** The shortest digits of a finite double, which are what Spark takes it for when it makes a decimal of it. */
const digitsOfDouble = (value: number): Digits => readDigits(`${value}`) as Digits;

/** A finite double as an unscaled decimal, rounded half up from its shortest digits. */
export const doubleToDecimal = (value: number, scale: number): bigint => digitsToUnscaled(digitsOfDouble(value), scale);

/** `doubleToDecimal` as a plain number, exact where that is a safe integer. Only a near tie goes through text. */
export function doubleToNarrowDecimal(scale: number): (value: number) => number {
  const factor = doublePowerOfTen(scale);
  return (value) => {
    const scaled = value * factor;
    const nearest = Math.floor(scaled + 0.5);
    return isClearOfTies(scaled, nearest) ? nearest : Number(doubleToDecimal(value, scale));
  };
}

/** Makes the function that gives the double nearest to a decimal of this scale. */
export function decimalToDouble(scale: number): (unscaled: bigint) => number {
  const divisor = doublePowerOfTen(scale);
  return (unscaled) => {
    const rounded = Number(unscaled);
    const isExact = scale === 0 || (scale <= MAX_EXACT_POWER && Number.isSafeInteger(rounded));
    return isExact ? rounded / divisor : Number(`${unscaled}e-${scale}`);
  };
}

export const decimalToFloat = (unscaled: bigint, scale: number): number => nearestFloat(`${unscaled}e-${scale}`);
