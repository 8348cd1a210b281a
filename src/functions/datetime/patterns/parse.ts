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

/** A field is stored at the index of its letter in this string. `Y` stands for the year of an era. */
const SLOTS = 'yYGMdDgHkKhamsS';
const MISSING = -Infinity;

const given = (value: number): boolean => value !== MISSING;
const or = (value: number, fallback: number): number => (given(value) ? value : fallback);
const agrees = (value: number, actual: number): boolean => !given(value) || value === actual;
const isWithin = (value: number, min: number, max: number): boolean => !given(value) || (value >= min && value <= max);

/** The local time in seconds, or NaN if the parsed fields are out of range or contradict each other. */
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

/** Seconds since midnight. The holes skip the seven date slots; the rest are `H`, `k`, `K`, `h`, `a`, `m` and `s`. */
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
  amPm,
  minute,
  second,
]: number[]): number {
  if (!isWithin(from1To24, 1, 24) || !isWithin(from1To12, 1, 12)) return NaN;
  const hourOfAmPm = given(from1To12) ? from1To12 % 12 : from0To11;
  const hour = or(from0To23, given(from1To24) ? from1To24 % 24 : or(hourOfAmPm, 0) + 12 * or(amPm, 0));
  const isConsistent =
    agrees(from1To24, hour || 24) &&
    agrees(from0To11, hour % 12) &&
    agrees(hourOfAmPm, hour % 12) &&
    agrees(amPm, hour < 12 ? 0 : 1);
  const isValid = isConsistent && isValidTime(hour, or(minute, 0), or(second, 0));
  return isValid ? hour * 3600 + or(minute, 0) * 60 + or(second, 0) : NaN;
}

interface ParseState {
  position: number;
  fields: number[];
  offset: number;
  zone: Zone | undefined;
}
/** Consumes one piece of the pattern. Returns false if the text does not match it. */
type Reader = (text: string, state: ParseState) => boolean;

/** How many digits a numeric field has, and which signs it accepts. */
interface NumberFormat {
  readonly min: number;
  readonly max: number;
  /** `plus` accepts `-` too, and requires `+` exactly when a positive number has more than `min` digits. */
  readonly signs: 'none' | 'minus' | 'plus';
}

const EMPTY_FIELDS = /* @__PURE__ */ Array.from(SLOTS, () => MISSING);
const MAX_DIGITS = 19;
const NANOS_PER_DIGIT = [1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];
const ZERO = 48;

/**
 * The result is NULL for text that does not fit the pattern. Text that names no zone is read in the given one. With no
 * zone given, the result is a TIMESTAMP_NTZ, and a zone in the text is ignored.
 */
export function datetimeParser(pattern: string, zone?: Zone): (text: string) => bigint | null {
  const pieces = readPattern(pattern, 'parse');
  const usesEra = hasEra(pieces);
  const read = sequence(pieces, (index) => readerOf(pieces, index, usesEra));
  return (text) => {
    const state: ParseState = { position: 0, fields: EMPTY_FIELDS.slice(), offset: MISSING, zone: undefined };
    if (!read(text, state) || state.position < text.length) return null;
    const clock = resolveWallClock(state.fields);
    if (Number.isNaN(clock)) return null;
    const instant = zone ? instantOf(clock, state, zone) : clock;
    return checkedTimestamp(microsOf(instant, Math.floor(nanosOf(state.fields) / 1000)));
  };
}

const instantOf = (clock: number, { offset, zone }: ParseState, fallback: Zone): number =>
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
  (text, state) => {
    for (const read of readers) if (!read(text, state)) return false;
    return true;
  };

const optional =
  (read: Reader): Reader =>
  (text, state) => {
    const trial = { ...state, fields: state.fields.slice() };
    if (read(text, trial)) Object.assign(state, trial);
    return true;
  };

function readerOf(pieces: readonly Piece[], index: number, usesEra: boolean): Reader {
  const piece = pieces[index] as Exclude<Piece, { kind: '[' | ']' }>;
  if (piece.kind === 'text') return (text, state) => skip(piece.text, text, state);
  const { letter, count } = piece;
  if ('Vvz'.includes(letter)) return (text, state) => readZone(text, state, letter, count);
  if ('XxZO'.includes(letter)) return offsetReader(offsetStyle(letter, count).shape);

  const slot = SLOTS.indexOf(letter === 'L' ? 'M' : letter === 'y' && usesEra ? 'Y' : letter);
  const words = wordsFor(letter, count);
  if (words) {
    return (text, state) => {
      const found = words.findIndex((word) => skip(word, text, state));
      return found >= 0 && store(state, slot, found + firstValueOf(letter));
    };
  }
  const finish = (value: number, length: number): number => {
    if (letter === 'S') return value * NANOS_PER_DIGIT[length - 1];
    return letter === 'y' && count === 2 ? 2000 + value : value;
  };
  return numberReader(numberFormatOf(letter, count), digitsReservedAfter(pieces, index), slot, finish);
}

/** Consumes these characters if they come next, ignoring case. */
function skip(expected: string, text: string, state: ParseState): boolean {
  const end = state.position + expected.length;
  const isNext =
    text.startsWith(expected, state.position) ||
    text.slice(state.position, end).toUpperCase() === expected.toUpperCase();
  if (isNext) state.position = end;
  return isNext;
}

/** A field that comes twice must be the same both times. */
function store({ fields }: ParseState, slot: number, value: number): boolean {
  if (fields[slot] !== MISSING) return fields[slot] === value;
  fields[slot] = value;
  return true;
}

function numberFormatOf(letter: string, count: number): NumberFormat {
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
    const { min, max } = numberFormatOf(piece.letter, piece.count);
    if (min !== max) break;
    reserved += max;
  }
  return reserved;
}

function numberReader(
  { min, max, signs }: NumberFormat,
  reserved: number,
  slot: number,
  finish: (value: number, length: number) => number,
): Reader {
  return (text, state) => {
    const sign = text[state.position];
    const isNegative = sign === '-' && signs !== 'none';
    const isPositive = sign === '+' && signs === 'plus';
    const start = state.position + (isNegative || isPositive ? 1 : 0);
    let available = 0;
    while (available < max + reserved && isDigit(text.charCodeAt(start + available))) available++;
    if (available < min) return false;

    const length = Math.max(min, available - reserved);
    let value = 0;
    for (let i = start; i < start + length; i++) value = value * 10 + text.charCodeAt(i) - ZERO;
    if (isNegative ? value === 0 : signs === 'plus' && isPositive !== length > min) return false;
    state.position = start + length;
    return store(state, slot, finish(isNegative ? -value : value, length));
  };
}

const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;

const offsetReader =
  (shape: RegExp): Reader =>
  (text, state) => {
    shape.lastIndex = state.position;
    const match = shape.exec(text);
    const offset = match ? offsetOfMatch(match) : NaN;
    if (Number.isNaN(offset) || (state.offset !== MISSING && state.offset !== offset)) return false;
    state.position = shape.lastIndex;
    state.offset = offset;
    return true;
  };
