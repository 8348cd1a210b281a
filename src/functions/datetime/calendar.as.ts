/** The calendar of `runtime/datetime/calendar.ts`, for the years that have four digits. */
import { writePadded } from '../../runtime/wasm/digits.as';

export const MICROS_PER_DAY: i64 = 86400000000;
const FIRST_DATE = -354285;
const LAST_DATE = 2932896;

/** @inline */
export function hasFourDigitYear(date: i64): bool {
  return date >= FIRST_DATE && date <= LAST_DATE;
}

/**
 * The date of a local timestamp. If its year does not have four digits, the result fails `hasFourDigitYear`.
 * @inline
 */
export function dateOfMicros(micros: i64): i64 {
  return i64(u64(micros - FIRST_DATE * MICROS_PER_DAY) / u64(MICROS_PER_DAY)) + FIRST_DATE;
}

/**
 * The year, the month and the day, as `year << 16 | month << 8 | day`.
 * @inline
 */
export function civil(date: i32): u32 {
  const quarters = 4 * u32(date + 719468) + 3;
  const ofCentury = (quarters % 146097) | 3;
  const sinceMarch = (ofCentury % 1461) >> 2;
  const monthAndDay = 2141 * sinceMarch + 197913;
  const isNextYear = u32(sinceMarch >= 306);
  const year = 100 * (quarters / 146097) + ofCentury / 1461 + isNextYear;
  return (year << 16) | (((monthAndDay >> 16) - 12 * isNextYear) << 8) | ((monthAndDay & 0xffff) / 2141 + 1);
}

/** The date with these fields. If they are invalid, or the year does not have four digits, it fails `hasFourDigitYear`. */
export function dateOf(year: u32, month: u32, day: u32): i32 {
  const isEarly = u32(month <= 2);
  const years = year - isEarly;
  const sinceMarch = ((979 * (month + 12 * isEarly) - 2919) >> 5) + day - 1;
  const date = i32(365 * years + years / 4 - years / 100 + years / 400 + sinceMarch) - 719468;
  return hasFourDigitYear(date) && civil(date) === ((year << 16) | (month << 8) | day) ? date : i32.MAX_VALUE;
}

/** @inline */
export function twoDigits(value: u32): u32 {
  const tens = (value * 103) >> 10;
  return 0x3030 | tens | ((value - 10 * tens) << 8);
}

/** Writes `yyyy-MM-dd`. Returns 0 if the year does not have four digits. */
export function writeDate(to: usize, date: i64): usize {
  if (!hasFourDigitYear(date)) return 0;
  const fields = civil(i32(date));
  const year = fields >> 16;
  store<u32>(to, twoDigits(year / 100) | (twoDigits(year % 100) << 16));
  store<u32>(to, 0x2d00002d | (twoDigits((fields >> 8) & 255) << 8), 4);
  store<u16>(to, twoDigits(fields & 255), 8);
  return to + 10;
}

/** Writes the microseconds since midnight as `HH:mm:ss`, and any fraction without trailing zeros. */
export function writeClock(to: usize, micros: u64): usize {
  const seconds = u32(micros / 1000000);
  const minutes = seconds / 60;
  store<u64>(
    to,
    0x00003a00003a0000 |
      u64(twoDigits(minutes / 60)) |
      (u64(twoDigits(minutes % 60)) << 24) |
      (u64(twoDigits(seconds % 60)) << 48),
  );
  const fraction = micros - u64(seconds) * 1000000;
  if (fraction === 0) return to + 8;
  store<u8>(to, 46, 8);
  writePadded(to + 9, fraction, 6);
  return to + 17 - usize(clz((load<u64>(to, 9) ^ 0x3030303030303030) & 0xffffffffffff) >> 3);
}
