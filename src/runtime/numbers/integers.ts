/** Java's integers of 8, 16, 32 and 64 bits. */
import type { DataType } from '../types.js';

export const MIN_BIGINT = -0x8000_0000_0000_0000n;
export const MAX_BIGINT = 0x7fff_ffff_ffff_ffffn;

export const fitsBigint = (value: bigint): boolean => BigInt.asIntN(64, value) === value;

export const bitsOf = ({ kind }: DataType): number =>
  kind === 'tinyint' ? 8 : kind === 'smallint' ? 16 : kind === 'int' ? 32 : 64;

/** The low bits of an integer, 32 at most, read as a signed number. */
export const wrap = (value: number, bits: number): number => (value << (32 - bits)) >> (32 - bits);

/** Java's `(int)` cast: truncates toward zero, saturates, and gives 0 for NaN. */
export const doubleToInt = (value: number): number => Math.max(-0x8000_0000, Math.min(value, 0x7fff_ffff)) | 0;

/** The least double that is too great for a bigint. */
export const TWO_TO_63 = -Number(MIN_BIGINT);

/** Java's `(long)`. */
export function doubleToBigint(value: number): bigint {
  if (Math.abs(value) < TWO_TO_63) return BigInt(Math.trunc(value));
  return value > 0 ? MAX_BIGINT : value < 0 ? MIN_BIGINT : 0n;
}

/** Divides safe integers, with a tie going away from zero. */
export function divideHalfUp(dividend: number, divisor: number): number {
  const quotient = Math.trunc(dividend / divisor);
  const roundsAway = 2 * Math.abs(dividend - quotient * divisor) >= Math.abs(divisor);
  return quotient + (roundsAway ? Math.sign(dividend) * Math.sign(divisor) : 0);
}
