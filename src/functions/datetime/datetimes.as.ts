/**
 * Kernels that format and parse dates and timestamps. `offsets` are the time zone's, in seconds. A compiled pattern is
 * pairs of bytes: a field's letter and its count, or 0 and a literal byte.
 */

import { Column, Kind } from '../../runtime/wasm/column.as';
import { powerOfTen, writePadded } from '../../runtime/wasm/digits.as';
import { copy } from '../../runtime/wasm/heap.as';
import {
  civil,
  dateOf,
  dateOfMicros,
  hasFourDigitYear,
  MICROS_PER_DAY,
  twoDigits,
  writeClock,
  writeDate,
} from './calendar.as';

enum Letter {
  Text = 0,
  Weekday = 69,
  Hour = 72,
  Month = 77,
  Quarter = 81,
  Fraction = 83,
  HalfOfDay = 97,
  Day = 100,
  HourOfHalf = 104,
  Minute = 109,
  Second = 115,
  Year = 121,
}

/** Stands for an offset that is not known. */
const NO_OFFSET = i32.MIN_VALUE;

/** @inline */
function wallClock(timestamps: Column, offsets: Column, row: i32): i64 {
  const offset = offsets.get<i32>(row);
  return offset === NO_OFFSET ? i64.MAX_VALUE : timestamps.get<i64>(row) + i64(offset) * 1000000;
}

export function datesToText(out: Column, dates: Column): void {
  for (let row = 0; row < out.length; row++) {
    const to = out.begin(row) ? out.reserve(row, 10) : 0;
    if (to) out.finish(row, writeDate(to, dates.get<i32>(row)));
  }
}

export function timestampsToText(out: Column, timestamps: Column, offsets: Column): void {
  for (let row = 0; row < out.length; row++) {
    const to = out.begin(row) ? out.reserve(row, 26) : 0;
    if (!to) continue;
    const clock = wallClock(timestamps, offsets, row);
    const date = dateOfMicros(clock);
    const isWritten = writeDate(to, date) !== 0;
    store<u8>(to, 32, 10);
    out.finish(row, isWritten ? writeClock(to + 11, clock - date * MICROS_PER_DAY) : 0);
  }
}

/** Where the names of weekdays, and then AM and PM, start among the words. The months come first. */
const WEEKDAYS = 12;
const HALVES_OF_DAY = 19;

/**
 * Four letters in a pattern give the whole word, and fewer give its first three.
 * @inline
 */
function writeWord(to: usize, words: Column, index: u32, count: i32): usize {
  return copy(to, words.start(index), count === 4 ? words.size(index) : min(words.size(index), 3));
}

/** @inline */
function writeField(to: usize, value: u32, count: i32): usize {
  const isShort = u32(count === 1 && value < 10);
  store<u16>(to, twoDigits(value) >> (8 * isShort));
  return to + 2 - isShort;
}

export function formatTimestamps(
  out: Column,
  timestamps: Column,
  offsets: Column,
  pattern: Column,
  list: Column,
): void {
  const words = list.child;
  const first = pattern.start(0);
  const end = first + pattern.size(0);
  for (let row = 0; row < out.length; row++) {
    const clock = wallClock(timestamps, offsets, row);
    const date = dateOfMicros(clock);
    if (!hasFourDigitYear(date)) out.decline(row);
    let to = out.begin(row) ? out.reserve(row, 5 * pattern.size(0)) : 0;
    if (!to) continue;
    const fields = civil(i32(date));
    const micros = u64(clock - date * MICROS_PER_DAY);
    const seconds = u32(micros / 1000000);
    for (let at = first; at < end; at += 2) {
      const letter: i32 = load<u8>(at);
      const count: i32 = load<u8>(at, 1);
      if (letter === Letter.Text) store<u8>(to++, count);
      else if (letter === Letter.Year) {
        if (count !== 2) to = writeField(to, (fields >> 16) / 100, 2);
        to = writeField(to, (fields >> 16) % 100, 2);
      } else if (letter === Letter.Month) {
        const month = (fields >> 8) & 255;
        to = count >= 3 ? writeWord(to, words, month - 1, count) : writeField(to, month, count);
      } else if (letter === Letter.Day) to = writeField(to, fields & 255, count);
      else if (letter === Letter.Hour) to = writeField(to, seconds / 3600, count);
      else if (letter === Letter.Minute) to = writeField(to, (seconds / 60) % 60, count);
      else if (letter === Letter.Second) to = writeField(to, seconds % 60, count);
      else if (letter === Letter.HourOfHalf) to = writeField(to, ((seconds / 3600 + 11) % 12) + 1, count);
      else if (letter === Letter.HalfOfDay) to = writeWord(to, words, HALVES_OF_DAY + seconds / 43200, count);
      else if (letter === Letter.Weekday) to = writeWord(to, words, WEEKDAYS + (u32(date + 700003) % 7), count);
      else if (letter === Letter.Quarter) to = writeField(to, (((fields >> 8) & 255) + 2) / 3, count);
      else to = writePadded(to, micros % 1000000, 6) - 6 + count;
    }
    out.end(row, to);
  }
}

/**
 * Parses fixed-width fields into a date, or into a timestamp at a fixed offset. With `isOpen`, as for a cast, the text
 * may end after the day, and the fraction may be shorter or absent.
 */
export function parseDatetimes(out: Column, offset: i32, isOpen: bool, texts: Column, pattern: Column): void {
  const fields = memory.data(4 * 128);
  const first = pattern.start(0);
  const last = first + pattern.size(0);
  for (let row = 0; row < out.length; row++) {
    if (out.skips(row)) continue;
    store<u32>(fields, 0, 4 * Letter.Hour);
    store<u32>(fields, 0, 4 * Letter.Minute);
    store<u32>(fields, 0, 4 * Letter.Second);
    store<u32>(fields, 0, 4 * Letter.Fraction);
    let at = texts.start(row);
    const end = at + texts.size(row);
    let fits = true;
    for (let piece = first; piece < last; piece += 2) {
      const letter: i32 = load<u8>(piece);
      let count: i32 = load<u8>(piece, 1);
      if (letter === Letter.Text) {
        if (isOpen && at === end && (count === 32 || count === 46)) break;
        fits = fits && load<u8>(at++) === count;
        continue;
      }
      if (isOpen && letter === Letter.Fraction) count = max(min(count, i32(end - at)), 1);
      let value: u32 = 0;
      for (let i = 0; i < count; i++) {
        const digit = u32(load<u8>(at++)) - 48;
        fits = fits && digit < 10;
        value = 10 * value + digit;
      }
      store<u32>(fields + 4 * letter, letter === Letter.Fraction ? value * u32(powerOfTen(6 - count)) : value);
      if (!fits || at > end) break;
    }
    const hour = load<u32>(fields, 4 * Letter.Hour);
    const minute = load<u32>(fields, 4 * Letter.Minute);
    const second = load<u32>(fields, 4 * Letter.Second);
    const date = dateOf(
      load<u32>(fields, 4 * Letter.Year),
      load<u32>(fields, 4 * Letter.Month),
      load<u32>(fields, 4 * Letter.Day),
    );
    if (!fits || at !== end || !hasFourDigitYear(date) || hour > 23 || minute > 59 || second > 59) out.decline(row);
    const seconds = i64(date) * 86400 + i32(3600 * hour + 60 * minute + second) - offset;
    out.setInteger(
      row,
      out.kind === Kind.Int32 ? i64(date) : seconds * 1000000 + load<u32>(fields, 4 * Letter.Fraction),
    );
  }
}
