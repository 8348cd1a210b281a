/** Formats timestamps with a datetime pattern. */

import {
  dayOfMonthOf,
  dayOfYearOf,
  MODIFIED_JULIAN_EPOCH,
  monthOf,
  quarterOf,
  weekdayOf,
  yearOf,
} from '../../../runtime/datetime/calendar.js';
import {
  dateOfSeconds,
  fractionOf,
  hourOf,
  type Micros,
  minuteOf,
  secondOf,
  secondsOf,
  twoDigits,
} from '../../../runtime/datetime/clock.js';
import type { Zone } from '../../../runtime/datetime/zones.js';
import { memoizeLast } from '../../../runtime/memoize.js';
import { firstValueOf, hasEra, type Piece, readPattern, wordsFor } from './pattern.js';
import { offsetStyle, zoneNamer } from './zones.js';

/** An instant in a time zone's local time. */
interface Moment {
  readonly date: number;
  readonly clock: number;
  readonly fraction: number;
  readonly offset: number;
}
type Writer = (moment: Moment) => string;

const FIELDS: Readonly<Record<string, (moment: Moment) => number>> = {
  G: ({ date }) => (yearOf(date) > 0 ? 1 : 0),
  Q: ({ date }) => quarterOf(date),
  q: ({ date }) => quarterOf(date),
  M: ({ date }) => monthOf(date),
  L: ({ date }) => monthOf(date),
  D: ({ date }) => dayOfYearOf(date),
  d: ({ date }) => dayOfMonthOf(date),
  g: ({ date }) => date + MODIFIED_JULIAN_EPOCH,
  E: ({ date }) => weekdayOf(date),
  F: ({ date }) => Math.ceil(dayOfMonthOf(date) / 7),
  a: ({ clock }) => (hourOf(clock) < 12 ? 0 : 1),
  H: ({ clock }) => hourOf(clock),
  k: ({ clock }) => hourOf(clock) || 24,
  K: ({ clock }) => hourOf(clock) % 12,
  h: ({ clock }) => hourOf(clock) % 12 || 12,
  m: ({ clock }) => minuteOf(clock),
  s: ({ clock }) => secondOf(clock),
};

/** For a TIMESTAMP_NTZ, give UTC as the zone; for a DATE, its midnight in UTC. */
export function datetimeFormatter(pattern: string, zone: Zone): (timestamp: Micros) => string {
  const pieces = readPattern(pattern, 'format');
  const countsEras = hasEra(pieces);
  const writers = pieces.flatMap((piece) => writerOf(piece, zone, countsEras) ?? []);
  return (timestamp) => {
    const instant = secondsOf(timestamp);
    const clock = zone.wallClockAt(instant);
    const moment = { date: dateOfSeconds(clock), clock, fraction: fractionOf(timestamp), offset: clock - instant };
    let text = '';
    for (const write of writers) text += write(moment);
    return text;
  };
}

function writerOf(piece: Piece, zone: Zone, countsEras: boolean): Writer | undefined {
  if (piece.kind === 'text') return () => piece.text;
  if (piece.kind !== 'field') return undefined;
  const { letter, count } = piece;
  if (letter === 'y') return yearWriter(count, countsEras);
  if (letter === 'S') return ({ fraction }) => `${1_000_000 + fraction}000`.slice(1, count + 1);
  if (letter === 'V') return () => zone.id;
  if (letter === 'z' || letter === 'v') {
    const nameAt = zoneNamer(zone, letter, count);
    return ({ offset }) => nameAt(offset);
  }
  if ('XxZO'.includes(letter)) {
    const write = memoizeLast(offsetStyle(letter, count).write);
    return ({ offset }) => write(offset);
  }
  const field = FIELDS[letter];
  const words = wordsFor(letter, count);
  const first = firstValueOf(letter);
  if (words) return (moment) => words[field(moment) - first];
  return count === 2 && letter !== 'g'
    ? (moment) => twoDigits(field(moment))
    : (moment) => padded(field(moment), count);
}

function yearWriter(count: number, countsEras: boolean): Writer {
  return ({ date }) => {
    const signed = yearOf(date);
    const year = countsEras && signed < 1 ? 1 - signed : signed;
    if (count === 2) return twoDigits(Math.abs(year) % 100);
    const text = padded(year, count);
    return count >= 4 && year > 0 && text.length > count ? `+${text}` : text;
  };
}

const padded = (value: number, width: number): string =>
  value < 0 ? `-${padded(-value, width)}` : `${value}`.padStart(width, '0');
