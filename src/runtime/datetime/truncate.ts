/** Rounding down to a unit that is named in any case. A name that is not a unit gives no function. */
import { dateOf, dayOfMonthOf, floorMod, quarterOf, weekdayOf, yearOf } from './calendar.js';
import { checkedDate, checkedTimestamp, fractionOf, microsOf, SECONDS_PER_DAY, secondsOf } from './clock.js';
import type { Zone } from './zones.js';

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

export function timestampTruncator(unit: string, zone: Zone): ((timestamp: bigint) => bigint) | undefined {
  const toSeconds = (size: number) => (timestamp: bigint) => {
    const instant = secondsOf(timestamp);
    const clock = zone.wallClockAt(instant);
    return checkedTimestamp(microsOf(zone.instantOf(clock - floorMod(clock, size), clock - instant)));
  };
  switch (unit.toUpperCase()) {
    case 'MICROSECOND':
      return (timestamp) => timestamp;
    case 'MILLISECOND':
      return (timestamp) => checkedTimestamp(timestamp - BigInt(fractionOf(timestamp) % 1000));
    case 'SECOND':
      return toSeconds(1);
    case 'MINUTE':
      return toSeconds(60);
    case 'HOUR':
      return toSeconds(3600);
    case 'DAY':
    case 'DD':
      return toSeconds(SECONDS_PER_DAY);
    default: {
      const truncate = dateTruncator(unit);
      return (
        truncate &&
        ((timestamp) => zone.startOfDay(truncate(zone.dateAt(timestamp)), zone.offsetAt(secondsOf(timestamp))))
      );
    }
  }
}
