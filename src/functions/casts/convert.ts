/** Between decimals and floating point. */
import { doublePowerOfTen, MAX_EXACT_POWER, rescale } from '../../runtime/numbers/decimal.js';
import { type Digits, digitsToUnscaled, nearestFloat, readDigits } from '../../runtime/numbers/digits.js';
import { shortestDigits } from './shortest.js';

/** A relative error bound: four times the most by which printing and one multiplication can move a double. */
const STRAY = 1e-15;

/** Whether a double's shortest digits, times a power of ten, round to `nearest` by every rule for ties. */
export const isClearOfTies = (scaled: number, nearest: number): boolean =>
  Math.abs(scaled - nearest) < 0.5 - Math.abs(scaled) * STRAY;

/** A finite double as an unscaled decimal. Spark rounds its shortest digits, half up. */
export function doubleToDecimal(value: number, scale: number): bigint {
  const shortest = shortestDigits(Math.abs(value));
  if (!shortest) return digitsToUnscaled(readDigits(`${value}`) as Digits, scale);
  const size = rescale(shortest.unscaled, shortest.scale, scale);
  return value < 0 ? -size : size;
}

/** `doubleToDecimal` as a plain number, exact where that is a safe integer. Only a near tie needs the digits. */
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
