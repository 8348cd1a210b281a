/** Dates and timestamps to and from text, as `CAST` does it. The parsers give NULL for invalid text. */
import { fitsBigint } from '../numbers/integers.js';
import { trimBlanks } from '../numbers/parse.js';
import { dateOf, dayOfMonthOf, isValidDate, monthOf, yearOf } from './calendar.js';
import {
  dateOfSeconds,
  fitsInt32,
  fractionOf,
  fractionToText,
  hourOf,
  isValidTime,
  microsOf,
  minuteOf,
  parseFraction,
  SECONDS_PER_DAY,
  secondOf,
  secondsOf,
  twoDigits,
} from './clock.js';
import { findZone, UTC, type Zone } from './zones.js';

const DATE_TEXT = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
/** A date, a date and a time, or a time alone. A zone may follow the seconds. */
const TIMESTAMP_TEXT =
  /^(?:([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](?=\d)|$)|$)|$)|T(?=\d)|(?=\d\d?:))(?:(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?)?$/s;

/** The number that two digits make, or a negative one where they are not digits. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) - 48;
  const ones = text.charCodeAt(index + 1) - 48;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : -10_000;
}

/** Most text starts with exactly `yyyy-MM-dd`, which is read here without a regular expression or an allocation. */
function plainDate(text: string): number | null {
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  const isValid = year >= 0 && text[4] === '-' && text[7] === '-' && isValidDate(year, month, day);
  return isValid ? dateOf(year, month, day) | 0 : null;
}

/** Likewise for exactly `yyyy-MM-dd HH:mm:ss`. */
function plainTimestamp(text: string, zone: Zone): bigint | null {
  if (text.length !== 19 || (text[10] !== ' ' && text[10] !== 'T') || text[13] !== ':' || text[16] !== ':') return null;
  return timestampOf(plainDate(text), pairAt(text, 11), pairAt(text, 14), pairAt(text, 17), 0, zone);
}

export function parseDate(text: string): number | null {
  const plain = text.length === 10 ? plainDate(text) : null;
  if (plain !== null) return plain;
  const match = DATE_TEXT.exec(trimBlanks(text));
  const date = match && dateOfMatch(match);
  return date !== null && fitsInt32(date) ? date | 0 : null;
}

function dateOfMatch(match: RegExpExecArray): number | null {
  const year = Number(match[1]);
  const month = Number(match[2] ?? 1);
  const day = Number(match[3] ?? 1);
  return isValidDate(year, month, day) ? dateOf(year, month, day) : null;
}

/** Text that names no zone is read in the given one. A time alone is today's. */
export function parseTimestamp(text: string, zone: Zone): bigint | null {
  const plain = plainTimestamp(text, zone);
  if (plain !== null) return plain;
  const match = TIMESTAMP_TEXT.exec(trimBlanks(text));
  const ownZone = match && zoneOfMatch(match, zone);
  if (!ownZone) return null;
  const date = match[1] ? dateOfMatch(match) : dateOfSeconds(ownZone.wallClockAt(Math.floor(Date.now() / 1000)));
  return timestampOfMatch(match, date, ownZone);
}

/** A zone in the text is ignored. */
export function parseTimestampNtz(text: string): bigint | null {
  const match = TIMESTAMP_TEXT.exec(trimBlanks(text));
  return match?.[1] && zoneOfMatch(match, UTC) ? timestampOfMatch(match, dateOfMatch(match), UTC) : null;
}

const zoneOfMatch = (match: RegExpExecArray, fallback: Zone): Zone | undefined =>
  match[8] ? findZone(trimBlanks(match[8])) : fallback;

const timestampOfMatch = (match: RegExpExecArray, date: number | null, zone: Zone): bigint | null =>
  timestampOf(date, Number(match[4] ?? 0), Number(match[5] ?? 0), Number(match[6] ?? 0), parseFraction(match[7]), zone);

function timestampOf(
  date: number | null,
  hour: number,
  minute: number,
  second: number,
  fraction: number,
  zone: Zone,
): bigint | null {
  if (date === null || !isValidTime(hour, minute, second)) return null;
  const instant = zone.instantOf(date * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second);
  const micros = microsOf(instant, fraction);
  return fitsBigint(micros) ? micros : null;
}

const DAYS_FROM_TODAY: Readonly<Record<string, number>> = { yesterday: -1, today: 0, tomorrow: 1 };

/** The instant that `epoch`, `now`, `yesterday`, `today` or `tomorrow` stands for. Only constants may use them. */
export function parseSpecialTimestamp(text: string, zone: Zone, now: bigint): bigint | null {
  const [, anyWord = '', zoneName] = /^([a-z]+)\s?(.*)$/i.exec(trimBlanks(text)) ?? [];
  const word = anyWord.toLowerCase();
  if (zoneName && (word === 'now' || !findZone(zoneName))) return null;
  if (word === 'epoch') return 0n;
  if (word === 'now') return now;
  return Object.hasOwn(DAYS_FROM_TODAY, word) ? zone.startOfDay(zone.dateAt(now) + DAYS_FROM_TODAY[word]) : null;
}

function yearToText(year: number): string {
  if (year >= 1000) return year > 9999 ? `+${year}` : `${year}`;
  return (year < 0 ? '-' : '') + `${Math.abs(year)}`.padStart(4, '0');
}

export const dateToText = (date: number): string =>
  `${yearToText(yearOf(date))}-${twoDigits(monthOf(date))}-${twoDigits(dayOfMonthOf(date))}`;

/** Leave the zone out for a TIMESTAMP_NTZ. */
export function timestampToText(timestamp: bigint, zone: Zone = UTC): string {
  const clock = zone.wallClockAt(secondsOf(timestamp));
  const time = `${twoDigits(hourOf(clock))}:${twoDigits(minuteOf(clock))}:${twoDigits(secondOf(clock))}`;
  return `${dateToText(dateOfSeconds(clock))} ${time}${fractionToText(fractionOf(timestamp))}`;
}
