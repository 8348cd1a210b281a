/** Parses numbers, dates and booleans as programs write them. Any other notation is left to the caller's own parser. */
import { dateOf } from '../../functions/datetime/calendar.as';
import { powerOfTen } from '../../runtime/wasm/digits.as';

/** In the order of `KINDS` in `columns.ts`. Every value of `Other` is declined. */
export enum Kind {
  Other,
  Text,
  Boolean,
  Int8,
  Int16,
  Int32,
  Int64,
  Double,
  Date,
  Timestamp,
  TimestampNtz,
}

const PARSED: u8 = 0;
export const DECLINED: u8 = 2;
/** A timestamp with no offset, in a zone whose offset varies. The caller converts it from local time. */
const LOCAL: u8 = 3;
const VARYING_OFFSET = 1 << 30;

const ZERO: u32 = 0x30;
const MINUS: u8 = 0x2d;
const POINT: u8 = 0x2e;
const COLON: u8 = 0x3a;
const NO_DATE = i32.MAX_VALUE;

/**
 * Stores a value in `values`. `detail` is a decimal's scale, or a zone's offset in seconds. `limit` is the greatest
 * magnitude of an integer or an unscaled decimal.
 * @inline
 */
export function parseValue(kind: Kind, from: usize, end: usize, values: usize, row: i32, detail: i32, limit: f64): u8 {
  if (kind === Kind.Other) return DECLINED;
  if (kind === Kind.Boolean) {
    const word = load<u32>(from) | 0x20202020;
    const isTrue = end - from === 4 && word === 0x65757274;
    store<u8>(values + row, u8(isTrue));
    return isTrue || (end - from === 5 && word === 0x736c6166 && (load<u8>(from, 4) | 0x20) === 0x65)
      ? PARSED
      : DECLINED;
  }
  if (kind === Kind.Date) {
    const date = end - from === 10 ? dateAt(from) : NO_DATE;
    store<i32>(values + 4 * row, date);
    return date === NO_DATE ? DECLINED : PARSED;
  }
  if (kind > Kind.Date) return parseTimestamp(from, end, values + 8 * row, kind === Kind.Timestamp, detail);

  // The digits of `-12.50` are 1250, of which two follow the point. `007` is declined: it may be a code.
  const isNegative = load<u8>(from) === MINUS;
  const first = from + usize(isNegative);
  let digits: u64 = 0;
  let point = end;
  for (let at = first; at < end; at++) {
    const digit = u32(load<u8>(at)) - ZERO;
    if (digit <= 9 && digits < 1000000000000000000) digits = digits * 10 + digit;
    else if (load<u8>(at) === POINT && point === end && at + 1 < end) point = at;
    else return DECLINED;
  }
  if (point <= first || (load<u8>(first) === ZERO && point > first + 1)) return DECLINED;
  const places = point === end ? 0 : i32(end - point - 1);

  if (kind === Kind.Double) {
    if (places > 22) return DECLINED;
    const power = powerOfTen(places);
    const size = digits < 1000000000000000 ? f64(i64(digits)) / power : longDouble(digits, power);
    store<f64>(values + 8 * row, isNegative ? -size : size);
    return Number.isNaN(size) ? DECLINED : PARSED;
  }
  if (places > detail || i64(digits) < 0 || f64(i64(digits)) * powerOfTen(detail - places) > limit) return DECLINED;
  for (let missing = detail - places; missing > 0; missing--) digits *= 10;
  const value = isNegative ? -i64(digits) : i64(digits);
  if (kind === Kind.Int64) store<i64>(values + 8 * row, value);
  else if (kind === Kind.Int32) store<i32>(values + 4 * row, i32(value));
  else if (kind === Kind.Int16) store<i16>(values + 2 * row, i16(value));
  else store<i8>(values + row, i8(value));
  return PARSED;
}

/** Veltkamp's split: the upper half of a double's bits, so that products of halves are exact. */
function upperHalf(x: f64): f64 {
  return x * 134217729 - (x * 134217729 - x);
}

/**
 * The double nearest to `digits / power`, found by correcting a rough quotient with its exact remainder. NaN if that is
 * too close to call, or if the double would not print as these digits, so that some of them would be lost.
 */
function longDouble(digits: u64, power: f64): f64 {
  const high = f64(u32(digits >> 32)) * 4294967296;
  const low = f64(u32(digits));
  const rough = (high + low) / power;
  const product = rough * power;
  const a = upperHalf(rough);
  const b = upperHalf(power);
  const error = a * b - product + a * (power - b) + (rough - a) * b + (rough - a) * (power - b);
  const remainder = high - product + low - error;
  const value = rough + (remainder / power) * (1 + 1e-9);
  const isClear = value === rough + (remainder / power) * (1 - 1e-9);
  return isClear && abs(remainder - (value - rough) * power) < 0.499 ? value : NaN;
}

/**
 * Too large for any field of a date or a time if the bytes are not digits.
 * @inline
 */
function twoDigitsAt(at: usize): u32 {
  const tens = u32(load<u8>(at)) - ZERO;
  const ones = u32(load<u8>(at, 1)) - ZERO;
  return tens <= 9 && ones <= 9 ? 10 * tens + ones : 10000;
}

function dateAt(at: usize): i32 {
  const year = 100 * twoDigitsAt(at) + twoDigitsAt(at + 2);
  const month = twoDigitsAt(at + 5);
  const day = twoDigitsAt(at + 8);
  const isDate =
    year - 1000 < 9000 && month <= 12 && day <= 31 && load<u8>(at, 4) === MINUS && load<u8>(at, 7) === MINUS;
  return isDate ? dateOf(year, month, day) : NO_DATE;
}

/** `2024-01-31 12:00:00`, or with `T`, then perhaps a fraction, and `Z`, `+02` or `-05:30`. */
function parseTimestamp(from: usize, end: usize, to: usize, hasZone: bool, zoneOffset: i32): u8 {
  if (end - from < 19 || (load<u8>(from, 10) !== 0x20 && load<u8>(from, 10) !== 0x54)) return DECLINED;
  const date = dateAt(from);
  const hour = twoDigitsAt(from + 11);
  const minute = twoDigitsAt(from + 14);
  const second = twoDigitsAt(from + 17);
  if (date === NO_DATE || load<u8>(from, 13) !== COLON || load<u8>(from, 16) !== COLON) return DECLINED;
  if (hour > 23 || minute > 59 || second > 59) return DECLINED;

  let at = from + 19;
  let micros: u32 = 0;
  if (at + 1 < end && load<u8>(at) === POINT && u32(load<u8>(at, 1)) - ZERO <= 9) {
    for (let unit: u32 = 100000; ++at < end && unit > 0 && u32(load<u8>(at)) - ZERO <= 9; unit /= 10) {
      micros += (u32(load<u8>(at)) - ZERO) * unit;
    }
  }
  const isLocal = at === end && zoneOffset === VARYING_OFFSET;
  let offset = isLocal ? 0 : zoneOffset;
  if (at < end) {
    const sign = load<u8>(at);
    const isUtc = end - at === 1 && sign === 0x5a;
    const hours = twoDigitsAt(at + 1);
    const minutes = end - at === 3 ? 0 : end - at === 6 && load<u8>(at, 3) === COLON ? twoDigitsAt(at + 4) : 60;
    if (!hasZone || !(isUtc || ((sign === 0x2b || sign === MINUS) && hours < 18 && minutes < 60))) return DECLINED;
    offset = isUtc ? 0 : i32(hours * 3600 + minutes * 60) * (sign === MINUS ? -1 : 1);
  }
  const seconds = i64(date) * 86400 + i64(hour * 3600 + minute * 60 + second) - offset;
  store<i64>(to, seconds * 1000000 + micros);
  return isLocal ? LOCAL : PARSED;
}
