/**
 * Addition, subtraction and multiplication in each way that numbers are held. The likeness of the three is on purpose:
 * an engine specialises each function that is written out, and turns these forms of BigInt into machine integers.
 */
import { fail } from '../../runtime/errors.js';
import { digitCount, divideRounded, fitsPrecision, powerOfTen } from '../../runtime/numbers/decimal.js';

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
