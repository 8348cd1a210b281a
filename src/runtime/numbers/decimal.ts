/** Decimals as unscaled integers: 12.34 at scale 2 is `1234n`. */

/** Java's rounding modes. `down` is toward zero, and `halfUp` takes a tie away from zero. */
export type Rounding = 'halfUp' | 'halfEven' | 'down' | 'floor' | 'ceiling';

/** The last power of ten that a double holds exactly. */
export const MAX_EXACT_POWER = 22;

const CACHED_POWERS = 128;
const powers: bigint[] = [1n];

export function powerOfTen(exponent: number): bigint {
  if (exponent >= CACHED_POWERS) return 10n ** BigInt(exponent);
  while (powers.length <= exponent) powers.push(powers[powers.length - 1] * 10n);
  return powers[exponent];
}

/** The nearest double, which `10 ** exponent` is not on every engine. Not for use per row. */
export const doublePowerOfTen = (exponent: number): number => Number(`1e${exponent}`);

export const absolute = (value: bigint): bigint => (value < 0n ? -value : value);

export const digitCount = (value: bigint): number => absolute(value).toString().length;

export function fitsPrecision(unscaled: bigint, precision: number): boolean {
  const limit = powerOfTen(precision);
  return unscaled < 0n ? -unscaled < limit : unscaled < limit;
}

export function divideRounded(dividend: bigint, divisor: bigint, rounding: Rounding = 'halfUp'): bigint {
  const isNegative = dividend < 0n !== divisor < 0n;
  if (rounding === 'halfUp') return (isNegative ? dividend - divisor / 2n : dividend + divisor / 2n) / divisor;
  const quotient = dividend / divisor;
  if (rounding === 'down') return quotient;
  const remainder = dividend % divisor;
  if (remainder === 0n) return quotient;
  const away = isNegative ? quotient - 1n : quotient + 1n;
  if (rounding === 'floor') return isNegative ? away : quotient;
  if (rounding === 'ceiling') return isNegative ? quotient : away;
  const pastHalf = absolute(remainder * 2n) - absolute(divisor);
  if (pastHalf === 0n) return (quotient & 1n) === 1n ? away : quotient;
  return pastHalf > 0n ? away : quotient;
}

/** The same number at another scale. The caller checks the precision. */
export function rescale(unscaled: bigint, from: number, to: number, rounding: Rounding = 'halfUp'): bigint {
  if (to === from) return unscaled;
  return to > from ? unscaled * powerOfTen(to - from) : divideRounded(unscaled, powerOfTen(from - to), rounding);
}
