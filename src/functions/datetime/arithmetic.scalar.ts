/** Adds to, subtracts and truncates timestamps. Days and months count on the wall clock, and smaller units are elapsed time. */
import {
  addMonths,
  dateOf,
  dayOfMonthOf,
  floorMod,
  monthOf,
  quarterOf,
  weekdayOf,
  yearOf,
} from '../../runtime/datetime/calendar.js';
import {
  checkedDate,
  checkedTimestamp,
  dateOfSeconds,
  fractionOf,
  MICROS_PER,
  type Micros,
  microsOf,
  SECONDS_PER_DAY,
  secondOfDay,
  secondsOf,
} from '../../runtime/datetime/clock.js';
import type { Zone } from '../../runtime/datetime/zones.js';

/** Moves the wall clock to the same time on another date. */
export function moveDate(instant: number, months: number, days: number, zone: Zone): number {
  const clock = zone.wallClockAt(instant);
  const date = dateOfSeconds(clock);
  const target = (months === 0 ? date : addMonths(date, months)) + days;
  return zone.instantOf(clock + (target - date) * SECONDS_PER_DAY, clock - instant);
}

/** Adds months, then days, then microseconds. The result may overflow 64 bits, which the caller checks. */
export function advance(timestamp: bigint, months: number, days: number, micros: bigint, zone: Zone): bigint {
  if (months === 0 && days === 0) return timestamp + micros;
  const start = secondsOf(timestamp);
  let instant = months === 0 ? start : moveDate(start, months, 0, zone);
  if (days !== 0) instant = moveDate(instant, 0, days, zone);
  return timestamp + microsOf(instant - start) + micros;
}

export function addDayTime(timestamp: bigint, interval: bigint, zone: Zone): bigint {
  if (zone.fixedOffset !== undefined) return checkedTimestamp(timestamp + interval);
  return checkedTimestamp(advance(timestamp, 0, Number(interval / MICROS_PER.day), interval % MICROS_PER.day, zone));
}

/** The difference between the local times, which is not the elapsed time across a daylight saving change. */
export function wallClockDifference(start: bigint, end: bigint, zone: Zone): bigint {
  if (zone.fixedOffset !== undefined) return end - start;
  return end - start + microsOf(zone.offsetAt(secondsOf(end)) - zone.offsetAt(secondsOf(start)));
}

const monthNumberOf = (date: number): number => 12 * yearOf(date) + monthOf(date);

/** A month counts only once the end has reached the start's day of the month and time of day. */
export function wholeMonthsBetween(start: bigint, end: bigint, zone: Zone): number {
  const [from, to] = [zone.wallClockAt(secondsOf(start)), zone.wallClockAt(secondsOf(end))];
  const laterInDay = Math.sign(secondOfDay(to) - secondOfDay(from) || fractionOf(end) - fractionOf(start));
  const firstDate = dateOfSeconds(from);
  const direction = Math.sign(dateOfSeconds(to) - firstDate);
  const lastDate = dateOfSeconds(to) - (laterInDay === -direction ? direction : 0);
  const rank = (date: number): number => 32 * monthNumberOf(date) + dayOfMonthOf(date);
  return ((rank(lastDate) - rank(firstDate)) / 32) | 0;
}

/** The fraction assumes 31-day months. It is 0 if both fall on the same day of the month, or on the last of theirs. */
export function monthsBetween(end: Micros, start: Micros, isRounded: boolean, zone: Zone): number {
  const last = secondsOf(end);
  const first = secondsOf(start);
  const to = dateOfSeconds(zone.wallClockAt(last));
  const from = dateOfSeconds(zone.wallClockAt(first));
  const months = monthNumberOf(to) - monthNumberOf(from);
  const days = dayOfMonthOf(to) - dayOfMonthOf(from);
  if (days === 0 || (dayOfMonthOf(to + 1) === 1 && dayOfMonthOf(from + 1) === 1)) return months;
  const seconds = last - zone.firstInstantOf(to) - (first - zone.firstInstantOf(from));
  const exact = months + (days * SECONDS_PER_DAY + seconds) / (31 * SECONDS_PER_DAY);
  return isRounded ? Math.round(exact * 1e8) / 1e8 + 0 : exact;
}

// Truncation to a unit, whose name is case-insensitive. An unknown unit gives `undefined`.

export function dateTruncator(unit: string): ((date: number) => number) | undefined {
  switch (unit.toUpperCase()) {
    case 'YEAR':
    case 'YYYY':
    case 'YY':
      return (date) => checkedDate(dateOf(yearOf(date), 1, 1));
    case 'QUARTER':
      return (date) => checkedDate(dateOf(yearOf(date), 3 * quarterOf(date) - 2, 1));
    case 'MONTH':
    case 'MON':
    case 'MM':
      return (date) => (date - dayOfMonthOf(date) + 1) | 0;
    case 'WEEK':
      return (date) => (date - weekdayOf(date)) | 0;
    default:
      return undefined;
  }
}

const SECONDS_IN = new Map([
  ['SECOND', 1],
  ['MINUTE', 60],
  ['HOUR', 3600],
  ['DAY', SECONDS_PER_DAY],
  ['DD', SECONDS_PER_DAY],
]);

/** Truncates an instant in whole seconds, for units of a second or more. */
export function instantTruncator(unit: string, zone: Zone): ((instant: number) => number) | undefined {
  const size = SECONDS_IN.get(unit.toUpperCase());
  const truncateDate = dateTruncator(unit);
  if (size) {
    return (instant) => {
      const clock = zone.wallClockAt(instant);
      return zone.instantOf(clock - floorMod(clock, size), clock - instant);
    };
  }
  if (!truncateDate) return undefined;
  return (instant) => {
    const clock = zone.wallClockAt(instant);
    return zone.firstInstantOf(truncateDate(dateOfSeconds(clock)), clock - instant);
  };
}

export function timestampTruncator(unit: string, zone: Zone): ((timestamp: bigint) => bigint) | undefined {
  switch (unit.toUpperCase()) {
    case 'MICROSECOND':
      return (timestamp) => timestamp;
    case 'MILLISECOND':
      return (timestamp) => checkedTimestamp(timestamp - BigInt(fractionOf(timestamp) % 1000));
    default: {
      const truncate = instantTruncator(unit, zone);
      return truncate && ((timestamp) => checkedTimestamp(microsOf(truncate(secondsOf(timestamp)))));
    }
  }
}
