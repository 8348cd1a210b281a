/** Rounding down to a unit that is named in any case. A name that is not a unit gives no function. */
import { dateOf, dayOfMonthOf, floorMod, quarterOf, weekdayOf, yearOf } from '../../runtime/datetime/calendar.js';
import {
  checkedDate,
  checkedTimestamp,
  dateOfSeconds,
  fractionOf,
  microsOf,
  SECONDS_PER_DAY,
  secondsOf,
} from '../../runtime/datetime/clock.js';
import type { Zone } from '../../runtime/datetime/zones.js';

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

/** Over whole seconds, for a unit of a second or more. */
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
