/** Division with a remainder, as Java does it: the remainder has the sign of the dividend. */
import { fail } from '../../runtime/errors.js';
import { fitsPrecision } from '../../runtime/numbers/decimal.js';

export const divideByZero = (): never =>
  fail('DIVIDE_BY_ZERO', 'The divisor is zero. Use try_divide to get NULL instead.');

export const remainderByZero = (): never =>
  fail('REMAINDER_BY_ZERO', 'The divisor is zero. Use try_mod to get NULL instead.');

/** Of safe integers. Beyond 32 bits, `%` on numbers is a slow library call. */
export const safeRemainder = (a: number, b: number): number => a - Math.trunc(a / b) * b;

/** Spark works out a whole quotient of decimals to this many digits, and gives up if it needs more. */
const QUOTIENT_DIGITS = 39;

export function wholeQuotient(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  if (fitsPrecision(quotient, QUOTIENT_DIGITS) || /^-?\d{39}0*$/.test(`${quotient}`)) return quotient;
  return fail('ARITHMETIC_OVERFLOW', `The whole part of this quotient has more than ${QUOTIENT_DIGITS} digits.`);
}
