import { checkedTimestamp } from '../../runtime/datetime/clock.js';
import { BIGINT, type DataType, decimalType, INT, MAX_PRECISION, SMALLINT, TINYINT } from '../../runtime/types.js';
import type { Memory } from '../../runtime/vectors/memory.js';
import { layoutOf, wordsOf } from '../../runtime/vectors/vector.js';

/** Conversions of the number columns that Arrow and Parquet have in common. */

/** By width. An unsigned integer takes the next wider type. */
const INTEGERS = [TINYINT, SMALLINT, INT, BIGINT, /* @__PURE__ */ decimalType(20, 0)];

export const integerType = (bitWidth: number, isSigned: boolean): DataType | undefined =>
  [8, 16, 32, 64].includes(bitWidth) ? INTEGERS[31 - Math.clz32(bitWidth / 8) + (isSigned ? 0 : 1)] : undefined;

export const decimalOf = (precision: number, scale: number): DataType | undefined =>
  precision > 0 && precision <= MAX_PRECISION && scale >= 0 && scale <= precision
    ? decimalType(precision, scale)
    : undefined;

/** How many words of 32 bits hold a bigint or a decimal. */
export const wordsPer = (type: DataType): number => (layoutOf(type) === 'wide' ? 4 : 2);

/** Integers of `stride` words each, truncated or sign-extended to the width of the type. */
export function resized(
  words: Int32Array,
  stride: number,
  isSigned: boolean,
  type: DataType,
  memory: Memory,
): BigInt64Array {
  const [length, width] = [words.length / stride, wordsPer(type)];
  if (width === stride && words.byteOffset % 8 === 0)
    return new BigInt64Array(words.buffer, words.byteOffset, words.length / 2);
  const values = memory.allocate(BigInt64Array, (length * width) / 2);
  const [target, sign] = [wordsOf(values), isSigned ? -1 : 0];
  for (let word = 0; word < width; word++) {
    if (word < stride) for (let row = 0; row < length; row++) target[row * width + word] = words[row * stride + word];
    else
      for (let row = 0; row < length; row++) target[row * width + word] = (words[(row + 1) * stride - 1] >> 31) & sign;
  }
  return values;
}

export function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  const units = exponent === 0 ? fraction : (fraction + 0x400) * (1 << (exponent - 1));
  const size = exponent === 0x1f ? (fraction ? NaN : Infinity) : units / (1 << 24);
  return bits & 0x8000 ? -size : size;
}

/** Rounds down. V8 keeps such arithmetic in registers while it stays within 64 bits. */
export function divided(values: BigInt64Array, divisor: bigint, memory: Memory): BigInt64Array {
  const quotients = memory.allocate(BigInt64Array, values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    quotients[row] = value < 0n ? (value + 1n) / divisor - 1n : value / divisor;
  }
  return quotients;
}

/** `unit` runs from seconds (0) to nanoseconds (3). Spark drops the nanoseconds. */
export function microseconds(
  values: BigInt64Array,
  unit: number,
  nulls: Uint8Array | undefined,
  memory: Memory,
): BigInt64Array {
  if (unit >= 2) return unit === 2 ? values : divided(values, 1000n, memory);
  const factor = unit === 0 ? 1_000_000n : 1000n;
  const limit = (1n << 63n) / factor;
  const micros = memory.allocate(BigInt64Array, values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value <= limit && value >= -limit) micros[row] = value * factor;
    else micros[row] = nulls?.[row] ? 0n : checkedTimestamp(value * factor);
  }
  return micros;
}

/** Expands a bitmap to a byte for each bit. The multiplication moves each of four bits to a byte of its own. */
export function flagsOf(
  bitmap: ArrayLike<number | bigint>,
  start: number,
  end: number,
  isInverted: boolean,
  memory: Memory,
): Uint8Array {
  const [first, flip] = [start >> 3, isInverted ? 0xff : 0];
  const words = memory.allocate(Int32Array, 2 * (((end + 7) >> 3) - first));
  for (let i = 0, at = first, { length } = words; i < length; i += 2) {
    const bits = (bitmap[at++] as number) ^ flip;
    words[i] = Math.imul(bits & 15, 0x00204081) & 0x01010101;
    words[i + 1] = Math.imul(bits >> 4, 0x00204081) & 0x01010101;
  }
  return new Uint8Array(words.buffer, words.byteOffset + (start & 7), end - start);
}

/** One word of each value. */
export function wordOfEach(words: Int32Array, stride: number, word: number, memory: Memory): Int32Array {
  const picked = memory.allocate(Int32Array, words.length / stride);
  for (let row = 0; row < picked.length; row++) picked[row] = words[row * stride + word];
  return picked;
}
