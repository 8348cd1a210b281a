/** Parses timestamps by a pattern. */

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
import { checkedTimestamp, isValidTime, microsOf, SECONDS_PER_DAY } from '../../../runtime/datetime/clock.js';
import type { Zone } from '../../../runtime/datetime/zones.js';
import { firstValueOf, hasEra, type Piece, readPattern, wordsFor } from './pattern.js';
import { offsetOfMatch, offsetStyle, readZone } from './zones.js';

// Resolves the parsed fields to a local time. They must be in range and consistent with each other.

/** A field is stored at the index of its letter in this string. `Y` stands for the year of an era. */
const SLOTS = 'yYGMdDgHkKhamsS';
const MISSING = -Infinity;

const given = (value: number): boolean => value !== MISSING;
const or = (value: number, fallback: number): number => (given(value) ? value : fallback);
const agrees = (value: number, actual: number): boolean => !given(value) || value === actual;
const isWithin = (value: number, min: number, max: number): boolean => !given(value) || (value >= min && value <= max);

/** The local time in seconds, or NaN if the fields are invalid. */
function resolveWallClock(fields: number[]): number {
  return resolveDate(fields) * SECONDS_PER_DAY + resolveTime(fields);
}

const nanosOf = (fields: number[]): number => or(fields[SLOTS.length - 1], 0);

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

/** The parser's state. */
interface Reading {
  position: number;
  fields: number[];
  offset: number;
  zone: Zone | undefined;
}
/** Consumes one piece of the pattern. Returns false if the text does not match it. */
type Reader = (text: string, reading: Reading) => boolean;

interface Digits {
  readonly min: number;
  readonly max: number;
  /** `plus`: a `+` comes exactly when there are more digits than the minimum. */
  readonly signs: 'none' | 'minus' | 'plus';
}

const NOTHING_READ = /* @__PURE__ */ Array.from(SLOTS, () => MISSING);
const MAX_DIGITS = 19;
const NANOS_PER_DIGIT = [1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];
const ZERO = 48;

/**
 * The result is NULL for text that does not fit the pattern. Text that names no zone is read in the given one. With no
 * zone given, the result is a TIMESTAMP_NTZ, and a zone in the text is ignored.
 */
export function datetimeParser(pattern: string, zone?: Zone): (text: string) => bigint | null {
  const pieces = readPattern(pattern, 'parse');
  const countsEras = hasEra(pieces);
  const read = sequence(pieces, (index) => readerOf(pieces, index, countsEras));
  return (text) => {
    const reading: Reading = { position: 0, fields: NOTHING_READ.slice(), offset: MISSING, zone: undefined };
    if (!read(text, reading) || reading.position < text.length) return null;
    const clock = resolveWallClock(reading.fields);
    if (Number.isNaN(clock)) return null;
    const instant = zone ? instantOf(clock, reading, zone) : clock;
    return checkedTimestamp(microsOf(instant, Math.floor(nanosOf(reading.fields) / 1000)));
  };
}

const instantOf = (clock: number, { offset, zone }: Reading, fallback: Zone): number =>
  zone || offset === MISSING ? (zone ?? fallback).instantOf(clock) : clock - offset;

/** Combines the readers of consecutive pieces. Each optional section becomes a nested sequence. */
function sequence(pieces: readonly Piece[], readerAt: (index: number) => Reader): Reader {
  const sections: Reader[][] = [[]];
  for (const [index, { kind }] of pieces.entries()) {
    if (kind === '[') sections.push([]);
    else {
      const reader = kind === ']' ? optional(all(sections.pop() as Reader[])) : readerAt(index);
      sections[sections.length - 1].push(reader);
    }
  }
  return all(sections[0]);
}

const all =
  (readers: readonly Reader[]): Reader =>
  (text, reading) => {
    for (const read of readers) if (!read(text, reading)) return false;
    return true;
  };

const optional =
  (read: Reader): Reader =>
  (text, reading) => {
    const trial = { ...reading, fields: reading.fields.slice() };
    if (read(text, trial)) Object.assign(reading, trial);
    return true;
  };

function readerOf(pieces: readonly Piece[], index: number, countsEras: boolean): Reader {
  const piece = pieces[index] as Exclude<Piece, { kind: '[' | ']' }>;
  if (piece.kind === 'text') return (text, reading) => skip(piece.text, text, reading);
  const { letter, count } = piece;
  if ('Vvz'.includes(letter)) return (text, reading) => readZone(text, reading, letter, count);
  if ('XxZO'.includes(letter)) return offsetReader(offsetStyle(letter, count).shape);

  const slot = SLOTS.indexOf(letter === 'L' ? 'M' : letter === 'y' && countsEras ? 'Y' : letter);
  const words = wordsFor(letter, count);
  if (words) {
    return (text, reading) => {
      const found = words.findIndex((word) => skip(word, text, reading));
      return found >= 0 && store(reading, slot, found + firstValueOf(letter));
    };
  }
  const finish = (value: number, length: number): number => {
    if (letter === 'S') return value * NANOS_PER_DIGIT[length - 1];
    return letter === 'y' && count === 2 ? 2000 + value : value;
  };
  return numberReader(digitsOf(letter, count), digitsReservedAfter(pieces, index), slot, finish);
}

/** Consumes these characters if they come next, ignoring case. */
function skip(expected: string, text: string, reading: Reading): boolean {
  const end = reading.position + expected.length;
  const isNext =
    text.startsWith(expected, reading.position) ||
    text.slice(reading.position, end).toUpperCase() === expected.toUpperCase();
  if (isNext) reading.position = end;
  return isNext;
}

/** A field that comes twice must be the same both times. */
function store({ fields }: Reading, slot: number, value: number): boolean {
  if (fields[slot] !== MISSING) return fields[slot] === value;
  fields[slot] = value;
  return true;
}

function digitsOf(letter: string, count: number): Digits {
  if (letter === 'S') return { min: 1, max: count, signs: 'none' };
  if (letter === 'y' && count > 2) return { min: count, max: MAX_DIGITS, signs: count > 3 ? 'plus' : 'minus' };
  if (count === 1 || letter === 'g') return { min: count, max: MAX_DIGITS, signs: 'minus' };
  return { min: count, max: letter === 'D' ? 3 : count, signs: 'none' };
}

/** In `yyyyMMdd`, the year leaves four digits for the fields of fixed width that follow it. */
function digitsReservedAfter(pieces: readonly Piece[], index: number): number {
  let reserved = 0;
  for (const piece of pieces.slice(index + 1)) {
    if (piece.kind !== 'field' || !'yMLdDHkKhmsS'.includes(piece.letter) || wordsFor(piece.letter, piece.count)) break;
    const { min, max } = digitsOf(piece.letter, piece.count);
    if (min !== max) break;
    reserved += max;
  }
  return reserved;
}

function numberReader(
  { min, max, signs }: Digits,
  reserved: number,
  slot: number,
  finish: (value: number, length: number) => number,
): Reader {
  return (text, reading) => {
    const sign = text[reading.position];
    const isNegative = sign === '-' && signs !== 'none';
    const isPositive = sign === '+' && signs === 'plus';
    const start = reading.position + (isNegative || isPositive ? 1 : 0);
    let available = 0;
    while (available < max + reserved && isDigit(text.charCodeAt(start + available))) available++;
    if (available < min) return false;

    const length = Math.max(min, available - reserved);
    let value = 0;
    for (let i = start; i < start + length; i++) value = value * 10 + text.charCodeAt(i) - ZERO;
    if (isNegative ? value === 0 : signs === 'plus' && isPositive !== length > min) return false;
    reading.position = start + length;
    return store(reading, slot, finish(isNegative ? -value : value, length));
  };
}

const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

const offsetReader =
  (shape: RegExp): Reader =>
  (text, reading) => {
    shape.lastIndex = reading.position;
    const match = shape.exec(text);
    const offset = match ? offsetOfMatch(match) : NaN;
    if (Number.isNaN(offset) || (reading.offset !== MISSING && reading.offset !== offset)) return false;
    reading.position = shape.lastIndex;
    reading.offset = offset;
    return true;
  };
