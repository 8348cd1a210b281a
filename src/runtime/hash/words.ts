/** 64-bit integers as two 32-bit words, which cost no allocation. */

const scratch = new DataView(new ArrayBuffer(8));

export const WORD = 0x1_0000_0000;

export function lowOfLong(value: bigint): number {
  scratch.setBigInt64(0, value, true);
  return scratch.getInt32(0, true);
}

export function highOfLong(value: bigint): number {
  scratch.setBigInt64(0, value, true);
  return scratch.getInt32(4, true);
}

export function longOfWords(low: number, high: number): bigint {
  scratch.setInt32(0, low, true);
  scratch.setInt32(4, high, true);
  return scratch.getBigInt64(0, true);
}

/** Of a safe integer. Its low word is `value | 0`. */
export const highOfNarrow = (value: number): number => Math.floor(value / WORD) | 0;

/** Four bytes, the least significant first. */
export const wordAt = (bytes: Uint8Array, at: number): number =>
  bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
