/** The `%t` conversions. Java reads a long as milliseconds in the zone of its machine, which here is always UTC. */
import {
  dayOfMonthOf,
  dayOfYearOf,
  floorMod,
  MONTH_NAMES,
  monthOf,
  WEEKDAY_NAMES,
  weekdayOf,
  yearOf,
} from '../../../runtime/datetime/calendar.js';
import { fail } from '../../../runtime/errors.js';
import { refuse, type Specifier } from './specifier.js';

const MILLIS_PER_DAY = 86_400_000;
/** 1583-01-01. Before it, Java's calendar is partly Julian. */
const FIRST_GREGORIAN_MILLIS = -12_212_553_600_000;

/** Fields that are only other fields, which the letters in braces name. */
const COMPOSITES: Partial<Record<string, string>> = {
  R: '{H}:{M}',
  T: '{R}:{S}',
  r: '{I}:{M}:{S} {p}',
  D: '{m}/{d}/{y}',
  F: '{Y}-{m}-{d}',
  c: '{a} {b} {d} {T} {Z} {Y}',
  h: '{b}',
  N: '{L}000000',
  z: '+0000',
  Z: 'UTC',
};

const padded = (value: number, width = 2): string => `${value}`.padStart(width, '0');

function simpleFields(millis: number): Partial<Record<string, string | number>> {
  const date = Math.floor(millis / MILLIS_PER_DAY);
  const seconds = Math.floor(millis / 1000);
  const hour = Math.floor(floorMod(seconds, 86_400) / 3600);
  const year = yearOf(date);
  const month = MONTH_NAMES[monthOf(date) - 1];
  const weekday = WEEKDAY_NAMES[weekdayOf(date)];
  return {
    H: padded(hour),
    k: hour,
    I: padded(hour % 12 || 12),
    l: hour % 12 || 12,
    p: hour < 12 ? 'am' : 'pm',
    M: padded(Math.floor(floorMod(seconds, 3600) / 60)),
    S: padded(floorMod(seconds, 60)),
    L: padded(floorMod(millis, 1000), 3),
    s: Math.trunc(millis / 1000),
    Q: millis,
    Y: year,
    y: padded(year % 100),
    C: Math.floor(year / 100),
    B: month,
    b: month.slice(0, 3),
    m: padded(monthOf(date)),
    A: weekday,
    a: weekday.slice(0, 3),
    d: padded(dayOfMonthOf(date)),
    e: dayOfMonthOf(date),
    j: padded(dayOfYearOf(date), 3),
  };
}

export function writeTime({ source, timeField }: Specifier, millis: bigint): string {
  if (millis < FIRST_GREGORIAN_MILLIS || millis > Number.MAX_SAFE_INTEGER) {
    fail('UNSUPPORTED_FEATURE', `${source} cannot show ${millis} milliseconds from 1970. Use date_format.`);
  }
  const fields = simpleFields(Number(millis));
  const write = (letter: string): string =>
    COMPOSITES[letter]?.replace(/{(.)}/g, (_, part: string) => write(part)) ??
    `${fields[letter] ?? refuse(source, 'names no field of a date or time')}`;
  return timeField === 'r' ? write('r').toUpperCase() : write(timeField);
}
