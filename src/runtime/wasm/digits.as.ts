/** Numbers as Java writes them. Each writer gives the address of its end, and may write up to 32 bytes past that. */
import { copy } from './heap.as';

/** No number takes more bytes. */
export const NUMBER_BYTES = 32;

const ZEROS: u64 = 0x3030303030303030;
const POINT: u8 = 46;
const MINUS: u8 = 45;
const EIGHT_DIGITS: u64 = 100000000;

const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

/**
 * Up to 10^22, which a double holds exactly.
 * @inline
 */
export function powerOfTen(exponent: i32): f64 {
  return load<f64>(POWERS + 8 * exponent);
}

/**
 * The values of eight digits, a byte each, found by halving the number in all lanes at once.
 * @inline
 */
function eightDigits(value: u32): u64 {
  const fours = u64(value / 10000) | (u64(value % 10000) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const twos = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((twos - 10 * tens) << 8);
}

/** Exactly `width` digits, from 1 up, with zeros in front. */
export function writePadded(to: usize, value: u64, width: i32): usize {
  if (width <= 8) store<u64>(to, (eightDigits(u32(value)) | ZEROS) >> (64 - 8 * width));
  else store<u64>(writePadded(to, value / EIGHT_DIGITS, width - 8), eightDigits(u32(value % EIGHT_DIGITS)) | ZEROS);
  return to + width;
}

/** @inline */
function writeShort(to: usize, value: u32): usize {
  const digits = eightDigits(value);
  const unused = ctz(digits | (1 << 56)) & 56;
  store<u64>(to, (digits | ZEROS) >> unused);
  return to + 8 - usize(unused >> 3);
}

function writeUnsigned(to: usize, value: u64): usize {
  if (value < EIGHT_DIGITS) return writeShort(to, u32(value));
  const high = value / EIGHT_DIGITS;
  const middle = high < EIGHT_DIGITS ? writeShort(to, u32(high)) : writeUnsigned(to, high);
  store<u64>(middle, eightDigits(u32(value - high * EIGHT_DIGITS)) | ZEROS);
  return middle + 8;
}

/** @inline */
export function writeInteger(to: usize, value: i64): usize {
  store<u8>(to, MINUS);
  return writeUnsigned(to + usize(value < 0), abs(value));
}

/** Plain notation, for a scale of at most 18. */
export function writeDecimal(to: usize, unscaled: i64, scale: i32): usize {
  if (scale === 0) return writeInteger(to, unscaled);
  const size = u64(abs(unscaled));
  const unit = u64(i64(powerOfTen(scale)));
  const whole = size / unit;
  store<u8>(to, MINUS);
  const point = writeUnsigned(to + usize(unscaled < 0), whole);
  store<u8>(point, POINT);
  return writePadded(point + 1, size - whole * unit, scale);
}

/** A second result of `shortestDigits`. */
export let shortestScale = 0;

/** @inline */
function headOf(x: f64): f64 {
  const spread = x * 134217729;
  return spread - (spread - x);
}

/** As in `functions/casts/shortest.ts`, with zeros at the end. 0 where that gives nothing. */
export function shortestDigits(size: f64): u64 {
  const exponent = i32(reinterpret<u64>(size) >> 52) - 1023;
  if (exponent < -22 || exponent > 52) return 0;
  const scale = ((52 - exponent) * 78913) >> 18;
  const factor = powerOfTen(scale);
  const reach = factor * reinterpret<f64>(u64(exponent - 53 + 1023) << 52);
  const product = size * factor;
  const a = headOf(size);
  const b = headOf(factor);
  const below = floor(product);
  const rest = product - below + (a * b - product + a * (factor - b) + (size - a) * b + (size - a) * (factor - b));
  const whole = nearest(rest);
  const tenths = nearest(rest * 10);
  const slack = reach - abs(rest - whole);
  const isWhole = i32(slack > 1e-9);
  if (!isWhole & (i32(slack > -1e-9) | i32(abs(rest * 10 - tenths) > 0.5 - 1e-9))) return 0;
  shortestScale = scale + 1;
  return 10 * i64(below) + select<i64>(10 * i64(whole), i64(tenths), isWhole);
}

/** The fewest digits that read back as the same double. 0 for the few that only the scalar body can write. */
export function writeDouble(to: usize, value: f64): usize {
  const size = abs(value);
  store<u8>(to, MINUS);
  const start = to + usize(reinterpret<i64>(value) < 0);
  store<u64>(start, 0x3030303030302e30);
  if (size === 0) return start + 3;
  const unscaled = shortestDigits(size);
  if (unscaled === 0) return 0;

  const digits = memory.data(64);
  const all = i32(writeUnsigned(digits, unscaled) - digits);
  store<u64>(digits + all, ZEROS);
  store<u64>(digits + all, ZEROS, 8);
  let count = all;
  if (ASC_FEATURE_SIMD) {
    const isNonZero =
      i8x16.bitmask(i8x16.ne(v128.load(digits), i64x2.splat(ZEROS))) |
      (i8x16.bitmask(i8x16.ne(v128.load(digits, 2), i64x2.splat(ZEROS))) << 2);
    count = 32 - clz(isNonZero);
  } else while (load<u8>(digits + count - 1) === 0x30) count--;
  const exponent = all - shortestScale - 1;
  const isPlain = size >= 1e-3 && size < 1e7;
  if (isPlain && exponent < 0) return copy(start + 1 - exponent, digits, count);
  const wholeDigits = isPlain ? exponent + 1 : 1;
  store<u64>(start, load<u64>(digits));
  store<u8>(start + wholeDigits, POINT);
  const end = copy(start + wholeDigits + 1, digits + wholeDigits, max(count - wholeDigits, 1));
  if (isPlain) return end;
  store<u8>(end, 69);
  return writeInteger(end + 1, exponent);
}
