/** Values from text that spells them out in full. Unlike a cast, these never round, cut or guess. */
import { parseCalendarInterval, parseInterval } from '../datetime/interval-text.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../datetime/text.js';
import type { Zone } from '../datetime/zones.js';
import { recover } from '../errors.js';
import { digitsToUnscaled, readDigits, wholeDigitCount } from '../numbers/digits.js';
import type { DataType, DecimalType } from '../types.js';
import type { Present } from '../values.js';

const DATE = /^[+-]?\d{4,7}-\d\d?-\d\d?$/;
const TIMESTAMP = /^[+-]?\d{4,6}-\d\d?-\d\d?(?:[ T]\d\d?:\d\d(?::\d\d(?:\.\d{1,6}0*)?)?(Z| ?[+-][\d:]+| ?UTC)?)?$/;

export function exactDecimal(text: string, { precision, scale }: DecimalType): bigint | null {
  const number = readDigits(text);
  if (!number) return null;
  if (number.digits === '') return 0n;
  const dropped = number.exponent + scale < 0 ? number.digits.slice(number.exponent + scale) : '';
  return wholeDigitCount(number) > precision - scale || /[1-9]/.test(dropped) ? null : digitsToUnscaled(number, scale);
}

export const exactDate = (text: string): number | null => (DATE.test(text) ? parseDate(text) : null);

/** ISO 8601, or the same with a space for the `T`. Leave the zone out for a TIMESTAMP_NTZ. */
export function exactTimestamp(text: string, zone?: Zone): bigint | null {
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
