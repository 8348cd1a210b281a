/** Bytes as hexadecimal and Base64 text. */
import { Column } from '../../runtime/wasm/column.as';

/**
 * Writes 32 digits.
 * @inline
 */
export function hexDigits(to: usize, bytes: v128, isUpper: bool): void {
  const digits = isUpper
    ? i8x16(48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 65, 66, 67, 68, 69, 70)
    : i8x16(48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102);
  const high = i8x16.swizzle(digits, i8x16.shr_u(bytes, 4));
  const low = i8x16.swizzle(digits, v128.and(bytes, i8x16.splat(15)));
  v128.store(to, i8x16.shuffle(high, low, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
  v128.store(to, i8x16.shuffle(high, low, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31), 16);
}

export function hexOfBytes(out: Column, data: Column): void {
  for (let row = 0; row < out.length; row++) {
    const size = data.size(row);
    const to = out.begin(row) ? out.reserve(row, 2 * i64(size)) : 0;
    if (!to) continue;
    for (let at = 0; at < size; at += 16) hexDigits(to + 2 * at, v128.load(data.start(row) + at), true);
    out.end(row, to + 2 * size);
  }
}

export function hexOfInteger(out: Column, integers: Column): void {
  for (let row = 0; row < out.length; row++) {
    const to = out.begin(row) ? out.reserve(row, 16) : 0;
    if (!to) continue;
    const value = integers.get<u64>(row);
    const zeros = clz(value | 1) >> 2;
    hexDigits(to, i64x2.splat(bswap(value << (4 * zeros))), true);
    out.end(row, to + 16 - usize(zeros));
  }
}

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
/** A longer value is broken into lines. */
const BYTES_PER_LINE = 57;

/** @inline */
function base64Digit(bits: u32): u32 {
  return load<u16>(changetype<usize>(BASE64) + 2 * (bits & 63));
}

export function base64(out: Column, data: Column): void {
  for (let row = 0; row < out.length; row++) {
    const size = data.size(row);
    let to = out.begin(row) ? out.reserve(row, 2 * i64(size) + 4) : 0;
    if (!to) continue;
    for (let at = 0; at < size; at += 3, to += 4) {
      if (at > 0 && at % BYTES_PER_LINE === 0) {
        store<u16>(to, 0x0a0d);
        to += 2;
      }
      const left = min(size - at, 3);
      const bits = (bswap(load<u32>(data.start(row) + at)) >> (32 - 8 * left)) << (24 - 8 * left);
      const third = left > 1 ? base64Digit(bits >> 6) : 61;
      const fourth = left > 2 ? base64Digit(bits) : 61;
      store<u32>(to, base64Digit(bits >> 18) | (base64Digit(bits >> 12) << 8) | (third << 16) | (fourth << 24));
    }
    out.end(row, to);
  }
}
