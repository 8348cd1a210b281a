/**
 * Timestamps are BigInts of microseconds, but their whole seconds always fit a double. So the calendar and the zones
 * work on seconds, and BigInt arithmetic is paid for only on the way in and out.
 */
import { fail } from '../errors.js';
import { fitsBigint } from '../numbers/integers.js';
import { dateOf, floorMod } from './calendar.js';

export const SECONDS_PER_DAY = 86_400;
export const MICROS_PER_SECOND = 1_000_000;
/** Below this many seconds, the microseconds are a safe integer. */
const SAFE_SECONDS = 9e9;
export const MICROS_PER = {
  week: 604_800_000_000n,
  day: 86_400_000_000n,
  hour: 3_600_000_000n,
  minute: 60_000_000n,
  second: 1_000_000n,
  millisecond: 1_000n,
  microsecond: 1n,
} as const;

export const fitsInt32 = (value: number): boolean => (value | 0) === value;

export const overflow = (what: string, condition = 'ARITHMETIC_OVERFLOW'): never =>
  fail(condition, `The result is out of the range of ${what}.`);

export const checkedDate = (days: number): number => (fitsInt32(days) ? days | 0 : overflow('a date'));
export const checkedTimestamp = (micros: bigint): bigint => (fitsBigint(micros) ? micros : overflow('a timestamp'));

export const floorDivide = (value: bigint, divisor: bigint): bigint =>
  (value < 0n ? value - divisor + 1n : value) / divisor;

/** A timestamp, which generated code may hold as a plain number if it is known to be a safe integer. */
export type Micros = bigint | number;

/** Rounded down. */
export function secondsOf(micros: Micros): number {
  const near = Number(micros);
  return Number.isSafeInteger(near)
    ? Math.floor(near / MICROS_PER_SECOND)
    : Number(floorDivide(BigInt(micros), 1_000_000n));
}

/** The microseconds past `secondsOf`. */
export function fractionOf(micros: Micros): number {
  const near = Number(micros);
  return floorMod(Number.isSafeInteger(near) ? near : Number(BigInt(micros) % 1_000_000n), MICROS_PER_SECOND);
}

/** The result may be beyond 64 bits. */
export function microsOf(seconds: number, fraction = 0): bigint {
  const isSafe = Math.abs(seconds) < SAFE_SECONDS;
  return isSafe ? BigInt(seconds * MICROS_PER_SECOND + fraction) : BigInt(seconds) * 1_000_000n + BigInt(fraction);
}

export const dateOfSeconds = (seconds: number): number => Math.floor(seconds / SECONDS_PER_DAY) | 0;
export const secondOfDay = (seconds: number): number => floorMod(seconds, SECONDS_PER_DAY) | 0;
export const hourOf = (seconds: number): number => (secondOfDay(seconds) / 3600) | 0;
export const minuteOf = (seconds: number): number => ((secondOfDay(seconds) / 60) | 0) % 60;
export const secondOf = (seconds: number): number => secondOfDay(seconds) % 60;

export const isValidTime = (hour: number, minute: number, second: number): boolean =>
  hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 60;

/** A local date and time, as seconds since the local 1970-01-01 00:00:00. */
export const wallClock = (year: number, month: number, day: number, hour = 0, minute = 0, second = 0): number =>
  dateOf(year, month, day) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;

const PADDED_DIGITS = ['00', '01', '02', '03', '04', '05', '06', '07', '08', '09'];
export const twoDigits = (value: number): string => (value < 10 ? PADDED_DIGITS[value] : `${value}`);

/** The fraction of a second without trailing zeros, such as `.25`. Empty for a whole second. */
export function fractionToText(micros: number): string {
  if (micros === 0) return '';
  let digits = MICROS_PER_SECOND + micros;
  while (digits % 10 === 0) digits /= 10;
  return `.${`${digits}`.slice(1)}`;
}

/** Microseconds from the digits after a point. Those past the sixth are dropped. */
export const parseFraction = (digits: string | undefined): number =>
  digits ? Number(digits.slice(0, 6).padEnd(6, '0')) : 0;
