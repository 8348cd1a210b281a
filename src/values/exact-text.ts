/** Strict parsers for input given as text. Unlike a cast, these never round, truncate or guess. */
import { dateOf, isValidDate } from '../runtime/datetime/calendar.js';
import { isValidTime, microsOf, parseFraction, SECONDS_PER_DAY } from '../runtime/datetime/clock.js';
import { parseCalendarInterval, parseInterval } from '../runtime/datetime/interval-text.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../runtime/datetime/text.js';
import type { Zone } from '../runtime/datetime/zones.js';
import { recover } from '../runtime/errors.js';
import { digitsToUnscaled, readDigits, wholeDigitCount } from '../runtime/numbers/digits.js';
import type { DataType, DecimalType } from '../runtime/types.js';
import type { Present } from '../runtime/values.js';

const DATE = /^[+-]?\d{4,7}-\d\d?-\d\d?$/;
const TIMESTAMP = /^[+-]?\d{4,6}-\d\d?-\d\d?(?:[ T]\d\d?:\d\d(?::\d\d(?:\.\d{1,6}0*)?)?(Z| ?[+-][\d:]+| ?UTC)?)?$/;

/** The common layouts, whose fields are at fixed positions and can be read without slicing. */
const USUAL_DATE = /^\d{4}-\d\d-\d\d$/;
const USUAL_TIMESTAMP = /^\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d(?:\.\d{1,6})?Z?$/;

export function exactDecimal(text: string, { precision, scale }: DecimalType): bigint | null {
  const number = readDigits(text);
  if (!number) return null;
  if (number.digits === '') return 0n;
  const dropped = number.exponent + scale < 0 ? number.digits.slice(number.exponent + scale) : '';
  return wholeDigitCount(number) > precision - scale || /[1-9]/.test(dropped) ? null : digitsToUnscaled(number, scale);
}

const twoDigitsAt = (text: string, at: number): number =>
  10 * (text.charCodeAt(at) & 15) + (text.charCodeAt(at + 1) & 15);

function usualDate(text: string): number | null {
  const year = 100 * twoDigitsAt(text, 0) + twoDigitsAt(text, 2);
  const month = twoDigitsAt(text, 5);
  const day = twoDigitsAt(text, 8);
  return isValidDate(year, month, day) ? dateOf(year, month, day) | 0 : null;
}

function usualTimestamp(text: string, zone: Zone | undefined): bigint | null {
  const date = usualDate(text);
  const hour = twoDigitsAt(text, 11);
  const minute = twoDigitsAt(text, 14);
  const second = twoDigitsAt(text, 17);
  const isUtc = text.endsWith('Z');
  if (date === null || !isValidTime(hour, minute, second) || (isUtc && !zone)) return null;
  const clock = date * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
  return microsOf(
    zone && !isUtc ? zone.instantOf(clock) : clock,
    parseFraction(text.slice(20, isUtc ? -1 : undefined)),
  );
}

export function exactDate(text: string): number | null {
  if (USUAL_DATE.test(text)) return usualDate(text);
  return DATE.test(text) ? parseDate(text) : null;
}

/** ISO 8601, or the same with a space for the `T`. Leave the zone out for a TIMESTAMP_NTZ. */
export function exactTimestamp(text: string, zone?: Zone): bigint | null {
  if (USUAL_TIMESTAMP.test(text)) return usualTimestamp(text, zone);
  const match = TIMESTAMP.exec(text);
  if (!match) return null;
  if (!match[1]) return zone ? parseTimestamp(text, zone) : parseTimestampNtz(text);
  // A cast takes an offset only after the seconds.
  return zone ? parseTimestamp(text.replace(/([ T]\d+:\d\d)(?![:\d])/, '$1:00'), zone) : null;
}

export function exactInterval(text: string, type: DataType): Present | null {
  try {
    return type.kind === 'yearMonth' || type.kind === 'dayTime'
      ? parseInterval(text, type)
      : parseCalendarInterval(text);
  } catch (error) {
    return recover(error);
  }
}
