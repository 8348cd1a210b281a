/**
 * Addition, subtraction and multiplication in each way that numbers are held. The likeness of the three is on purpose:
 * an engine specialises each function that is written out, and turns these forms of BigInt into machine integers.
 */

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
