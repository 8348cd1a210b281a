/** Arithmetic on single values, in each representation of numbers. */

import { wholeDigits } from '../../ir/coercion.js';
import { fail } from '../../runtime/errors.js';
import { digitCount, divideRounded, fitsPrecision, powerOfTen } from '../../runtime/numbers/decimal.js';
import { failIfAnsi, type Settings } from '../../runtime/settings.js';
import { type DataType, type DecimalType, decimalType, MAX_PRECISION, typeName } from '../../runtime/types.js';

// Addition, subtraction and multiplication for each representation of numbers. The three are alike on purpose:
// an engine specialises each function that is written out, and turns these forms of BigInt into machine integers.

export interface Arithmetic {
  readonly doubles: (a: number, b: number) => number;
  /** Wraps at 32 bits. */
  readonly ints: (a: number, b: number) => number;
  /** Wraps at 64 bits. */
  readonly bigints: (a: bigint, b: bigint) => bigint;
  readonly checkedBigints: (overflow: (a: bigint, b: bigint) => null) => (a: bigint, b: bigint) => bigint | null;
  readonly exact: (a: bigint, b: bigint) => bigint;
}

export const ADDITION: Arithmetic = {
  doubles: (a, b) => a + b,
  ints: (a, b) => (a + b) | 0,
  bigints: (a, b) => BigInt.asIntN(64, a + b),
  checkedBigints: (overflow) => (a, b) => {
    const sum = a + b;
    return BigInt.asIntN(64, sum) === sum ? sum : overflow(a, b);
  },
  exact: (a, b) => a + b,
};

export const SUBTRACTION: Arithmetic = {
  doubles: (a, b) => a - b,
  ints: (a, b) => (a - b) | 0,
  bigints: (a, b) => BigInt.asIntN(64, a - b),
  checkedBigints: (overflow) => (a, b) => {
    const difference = a - b;
    return BigInt.asIntN(64, difference) === difference ? difference : overflow(a, b);
  },
  exact: (a, b) => a - b,
};

export const MULTIPLICATION: Arithmetic = {
  doubles: (a, b) => a * b,
  ints: Math.imul,
  bigints: (a, b) => BigInt.asIntN(64, a * b),
  checkedBigints: (overflow) => (a, b) => {
    const product = a * b;
    return BigInt.asIntN(64, product) === product ? product : overflow(a, b);
  },
  exact: (a, b) => a * b,
};

/** Spark keeps only this many digits of a decimal that it negates. */
const NEGATED_DIGITS = 34;

export function negateDecimal(unscaled: bigint, precision: number): bigint {
  if (fitsPrecision(unscaled, NEGATED_DIGITS)) return -unscaled;
  const unit = powerOfTen(digitCount(unscaled) - NEGATED_DIGITS);
  const rounded = divideRounded(-unscaled, unit, 'halfEven') * unit;
  if (fitsPrecision(rounded, precision)) return rounded;
  const reason = `Negation rounds to ${NEGATED_DIGITS} digits, and the result no longer fits. Subtract from 0 instead.`;
  return fail('NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION', reason);
}

// The precision and scale of the result of decimal arithmetic.

export type DecimalRule = (a: DecimalType, b: DecimalType) => DecimalType;

const KEPT_SCALE = 6;

/** Past a precision of 38 the scale is reduced, but not below 6. */
function capped(whole: number, scale: number): DecimalType {
  if (whole + scale <= MAX_PRECISION) return decimalType(whole + scale, scale);
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - whole, Math.min(scale, KEPT_SCALE)));
}

export const sumType: DecimalRule = (a, b) =>
  capped(Math.max(wholeDigits(a), wholeDigits(b)) + 1, Math.max(a.scale, b.scale));

export const productType: DecimalRule = (a, b) => capped(wholeDigits(a) + wholeDigits(b) + 1, a.scale + b.scale);

export const quotientType: DecimalRule = (a, b) =>
  capped(wholeDigits(a) + b.scale, Math.max(KEPT_SCALE, a.scale + b.precision + 1));

export const remainderType: DecimalRule = (a, b) =>
  capped(Math.min(wholeDigits(a), wholeDigits(b)), Math.max(a.scale, b.scale));

/** Only a type that was capped can be too small for a sum, a product or a quotient. */
export const isCapped = (type: DataType): boolean => type.kind === 'decimal' && type.precision === MAX_PRECISION;

export function decimalCheck(type: DecimalType, settings: Settings): (unscaled: bigint) => bigint | null {
  const reason = `The result has too many digits for ${typeName(type)}. The try_ functions give NULL instead.`;
  return (unscaled) =>
    fitsPrecision(unscaled, type.precision)
      ? unscaled
      : failIfAnsi(settings, 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', reason);
}

// Division with a remainder, as Java does it: the remainder has the sign of the dividend.

export const divideByZero = (): never =>
  fail('DIVIDE_BY_ZERO', 'The divisor is zero. Use try_divide to get NULL instead.');

export const remainderByZero = (): never =>
  fail('REMAINDER_BY_ZERO', 'The divisor is zero. Use try_mod to get NULL instead.');

/** Of safe integers. Beyond 32 bits, `%` on numbers is a slow library call. */
export const safeRemainder = (a: number, b: number): number => a - Math.trunc(a / b) * b;

/** Spark computes an integral quotient of decimals to this many digits, and gives up if it needs more. */
const QUOTIENT_DIGITS = 39;

export function wholeQuotient(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  if (fitsPrecision(quotient, QUOTIENT_DIGITS) || /^-?\d{39}0*$/.test(`${quotient}`)) return quotient;
  return fail('ARITHMETIC_OVERFLOW', `The whole part of this quotient has more than ${QUOTIENT_DIGITS} digits.`);
}
