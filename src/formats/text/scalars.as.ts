/** Writes floats, wide decimals, timestamps and Base64. Each function returns the address after its output. */
import { MICROS_PER_DAY, writeClock, writeDate } from '../../functions/datetime/calendar.as';
import { powerOfTen, writeDouble, writePadded } from '../../runtime/wasm/digits.as';
import { copy } from '../../runtime/wasm/heap.as';

declare function plainFloat(to: usize, value: f64): usize;
declare function plainDouble(to: usize, value: f64): usize;
declare function plainDate(to: usize, date: f64): usize;

const QUOTE: u8 = 0x22;
const MINUS: u8 = 0x2d;

/** The double that prints as this float's shortest digits, or NaN for the hard cases, which JavaScript handles. */
function shortestOfFloat(value: f32): f64 {
  const size = f64(abs(value));
  if (size === 0) return value;
  if (!(size >= 1e-12 && size < 1e6)) return NaN;
  let scale = 0;
  while (size * powerOfTen(scale) < 1e5) scale++;
  for (const last = scale + 3; scale <= last; scale++) {
    const scaled = size * powerOfTen(scale);
    const decimal = nearest(scaled) / powerOfTen(scale);
    const isNearTie = abs(scaled - nearest(scaled)) > 0.5 - 1e-6;
    const liesBetweenFloats = (reinterpret<u64>(decimal) & 0x1fffffff) === 0x10000000;
    if (isNearTie || liesBetweenFloats) break;
    if (f32(decimal) === abs(value)) return copysign<f64>(decimal, value);
    // Above a power of two, a farther decimal may fit where the nearest fails.
    if (reinterpret<u32>(value) << 9 === 0) break;
  }
  return NaN;
}

/** @inline */
export function writeFloating<T>(to: usize, value: T, quotesInfinite: bool): usize {
  const end = writeDouble(to, sizeof<T>() === 4 ? shortestOfFloat(f32(value)) : f64(value));
  if (end) return end;
  if (Number.isFinite(f64(value))) return sizeof<T>() === 4 ? plainFloat(to, f64(value)) : plainDouble(to, f64(value));
  store<u8>(to, QUOTE);
  to = plainDouble(to + usize(quotesInfinite), f64(value));
  store<u8>(to, QUOTE);
  return to + usize(quotesInfinite);
}

const BILLION: u64 = 1000000000;
const WIDE_DIGITS = 45;

/** A decimal of 128 bits, nine digits at a time from the last. */
export function writeWide(to: usize, at: usize, scale: i32): usize {
  const words = memory.data(16, 16);
  const digits = memory.data(WIDE_DIGITS + 32);
  const sign = load<i64>(at, 8) >> 63;
  const low = (load<i64>(at) ^ sign) - sign;
  store<i64>(words, low);
  store<i64>(words, (load<i64>(at, 8) ^ sign) + i64(sign !== 0 && low === 0), 8);
  memory.fill(digits, 0x30, WIDE_DIGITS);
  let first = WIDE_DIGITS;
  while (load<u64>(words) | load<u64>(words, 8)) {
    let rest: u64 = 0;
    for (let word = 12; word >= 0; word -= 4) {
      const part = (rest << 32) | load<u32>(words + word);
      store<u32>(words + word, u32(part / BILLION));
      rest = part % BILLION;
    }
    first -= 9;
    writePadded(digits + first, rest, 9);
  }
  const point = WIDE_DIGITS - scale;
  first = min(first, point - 1);
  while (first < point - 1 && load<u8>(digits + first) === 0x30) first++;
  store<u8>(to, MINUS);
  to = copy(to + usize(sign !== 0), digits + first, point - first);
  store<u8>(to, 0x2e);
  return scale === 0 ? to : copy(to + 1, digits + point, scale);
}

/** @inline */
export function writeAnyDate(to: usize, date: i64): usize {
  const end = writeDate(to, date);
  return end ? end : plainDate(to, f64(date));
}

/** ISO 8601. The offset, in seconds, tells apart the two passes of an hour that the clock repeats. */
export function writeTimestamp(to: usize, micros: i64, offset: i32, hasZone: bool): usize {
  // Two days are borrowed, so that the time of day is positive whatever the offset, and nothing overflows.
  const time = u64((micros % MICROS_PER_DAY) + i64(offset) * 1000000 + 2 * MICROS_PER_DAY);
  to = writeAnyDate(to, micros / MICROS_PER_DAY - 2 + i64(time / u64(MICROS_PER_DAY)));
  store<u8>(to, 0x54);
  to = writeClock(to + 1, time % u64(MICROS_PER_DAY));
  store<u8>(to, offset === 0 ? 0x5a : offset < 0 ? MINUS : 0x2b);
  if (offset === 0) return to + usize(hasZone);
  const end = writeClock(to + 1, u64(abs(offset)) * 1000000);
  return offset % 60 === 0 ? end - 3 : end;
}

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** On one line, unlike the function `base64`. */
export function writeBase64(to: usize, from: usize, size: i32): usize {
  for (let at = 0; at < size; at += 3, to += 4) {
    const left = min(size - at, 3);
    const bits = (bswap(load<u32>(from + at)) >> (32 - 8 * left)) << (24 - 8 * left);
    store<u32>(to, 0x3d3d3d3d);
    for (let i = 0; i <= left; i++) store<u8>(to + i, BASE64.charCodeAt((bits >> (18 - 6 * i)) & 63));
  }
  return to;
}
