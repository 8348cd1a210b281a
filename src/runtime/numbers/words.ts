/** 64-bit integers as two 32-bit words, which cost no allocation. */

const long = new BigInt64Array(1);
const words = new Int32Array(long.buffer);

export const WORD = 0x1_0000_0000;

export function lowOfLong(value: bigint): number {
  long[0] = value;
  return words[0];
}

export function highOfLong(value: bigint): number {
  long[0] = value;
  return words[1];
}

// Faster `BigInt()` and `Number()` for safe integers. V8 compiles the built-ins to calls, and these to a few
// instructions.

export const toBigInt = (value: number): bigint =>
  BigInt.asIntN(64, (BigInt(Math.floor(value / WORD) | 0) << 32n) + BigInt(value >>> 0));

export function toNumber(value: bigint): number {
  long[0] = value;
  return words[1] * WORD + (words[0] >>> 0);
}

/** The high word of a safe integer. Its low word is `value | 0`. */
export const highOfNarrow = (value: number): number => Math.floor(value / WORD) | 0;

/** Four bytes, the least significant first. */
export const wordAt = (bytes: Uint8Array, at: number): number =>
  bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
