/** From the fields that a pattern read to a wall-clock time. Fields must be in range and agree with each other. */
import {
  dateOf,
  dayOfMonthOf,
  dayOfYearOf,
  isValidDate,
  MAX_YEAR,
  MODIFIED_JULIAN_EPOCH,
  monthOf,
  yearOf,
} from '../../../runtime/datetime/calendar.js';
import { isValidTime, SECONDS_PER_DAY } from '../../../runtime/datetime/clock.js';

/** Each field is kept at its letter's place in this list. `Y` stands for a year of an era. */
export const SLOTS = 'yYGMdDgHkKhamsS';
export const MISSING = -Infinity;

const given = (value: number): boolean => value !== MISSING;
const or = (value: number, fallback: number): number => (given(value) ? value : fallback);
const agrees = (value: number, actual: number): boolean => !given(value) || value === actual;
const isWithin = (value: number, min: number, max: number): boolean => !given(value) || (value >= min && value <= max);

/** In seconds, or NaN where the fields name no time. */
export function resolveWallClock(fields: number[]): number {
  return resolveDate(fields) * SECONDS_PER_DAY + resolveTime(fields);
}

export const nanosOf = (fields: number[]): number => or(fields[SLOTS.length - 1], 0);

function resolveDate([signedYear, yearOfEra, era, month, day, dayOfYear, julianDay]: number[]): number {
  const year = given(yearOfEra) && given(era) ? (era ? yearOfEra : 1 - yearOfEra) : signedYear;
  if (!isWithin(year, -MAX_YEAR, MAX_YEAR) || !isWithin(yearOfEra, 1, MAX_YEAR)) return NaN;
  if (!given(julianDay) && !given(dayOfYear)) {
    const isValid = isValidDate(or(year, 1970), or(month, 1), or(day, 1));
    return isValid ? dateOf(or(year, 1970), or(month, 1), or(day, 1)) : NaN;
  }
  const date = given(julianDay) ? julianDay - MODIFIED_JULIAN_EPOCH : dateOf(or(year, 1970), 1, dayOfYear);
  const isConsistent =
    agrees(year, yearOf(date)) &&
    agrees(month, monthOf(date)) &&
    agrees(day, dayOfMonthOf(date)) &&
    agrees(dayOfYear, dayOfYearOf(date));
  return isConsistent ? date : NaN;
}

function resolveTime([
  ,
  ,
  ,
  ,
  ,
  ,
  ,
  from0To23,
  from1To24,
  from0To11,
  from1To12,
  half,
  minute,
  second,
]: number[]): number {
  if (!isWithin(from1To24, 1, 24) || !isWithin(from1To12, 1, 12)) return NaN;
  const ofHalf = given(from1To12) ? from1To12 % 12 : from0To11;
  const hour = or(from0To23, given(from1To24) ? from1To24 % 24 : or(ofHalf, 0) + 12 * or(half, 0));
  const isConsistent =
    agrees(from1To24, hour || 24) &&
    agrees(from0To11, hour % 12) &&
    agrees(ofHalf, hour % 12) &&
    agrees(half, hour < 12 ? 0 : 1);
  const isValid = isConsistent && isValidTime(hour, or(minute, 0), or(second, 0));
  return isValid ? hour * 3600 + or(minute, 0) * 60 + or(second, 0) : NaN;
}
