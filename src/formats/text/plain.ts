/** Values as programs write them, read straight from bytes. Whatever is less plain is left to `cells.ts`. */
import { boundsOfType } from '../../runtime/bounds.js';
import { dateOf, isValidDate } from '../../runtime/datetime/calendar.js';
import { isValidTime, SECONDS_PER_DAY } from '../../runtime/datetime/clock.js';
import { zoneOf } from '../../runtime/datetime/zones.js';
import type { DataType } from '../../runtime/types.js';
import { type TypedArray, typedArrayOf, wordsOf } from '../../runtime/vectors/vector.js';

/** Stores a row's value, or says that it could not. */
export type PlainReader = (bytes: Uint8Array, start: number, end: number, row: number) => boolean;

const [PLUS, MINUS, POINT, ZERO, COLON, SPACE, T, Z] = [...'+-.0: TZ'].map((mark) => mark.charCodeAt(0));
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));
const WORD = 2 ** 32;

export function plainReader(type: DataType, values: TypedArray, timeZone = 'UTC'): PlainReader | undefined {
  if (!typedArrayOf(type)) return undefined;
  switch (type.kind) {
    case 'boolean':
      return (bytes, start, end, row) => {
        const isTrue = spells(bytes, start, end, 'true');
        values[row] = Number(isTrue);
        return isTrue || spells(bytes, start, end, 'false');
      };
    case 'tinyint':
    case 'smallint':
    case 'int': {
      const [min, max] = boundsOfType(type).map(Number);
      return (bytes, start, end, row) => {
        if (readNumeral(bytes, start, end) !== 0) return false;
        values[row] = numeral.low;
        return numeral.near >= min && numeral.near <= max;
      };
    }
    case 'bigint':
      return unscaledReader(wordsOf(values), 0, 9.2e18);
    case 'decimal':
      return unscaledReader(wordsOf(values), type.scale, 0.999 * POWERS_OF_TEN[type.precision]);
    case 'double':
      return (bytes, start, end, row) => {
        const scale = readNumeral(bytes, start, end);
        if (scale < 0 || scale >= POWERS_OF_TEN.length) return false;
        const isShort = Math.abs(numeral.near) < 1e15;
        const value = isShort ? numeral.near / POWERS_OF_TEN[scale] : longDouble(POWERS_OF_TEN[scale]);
        values[row] = value;
        return !Number.isNaN(value);
      };
    case 'date':
      return (bytes, start, end, row) => {
        const date = end - start === 10 ? dateAt(bytes, start) : NO_DATE;
        values[row] = date;
        return date !== NO_DATE;
      };
    case 'timestamp':
    case 'timestamp_ntz':
      return timestampReader(wordsOf(values), type.kind === 'timestamp' ? timeZone : undefined);
    default:
      return undefined;
  }
}

function spells(bytes: Uint8Array, start: number, end: number, word: string): boolean {
  if (end - start !== word.length) return false;
  for (let i = 0; i < word.length; i++) if ((bytes[start + i] | 0x20) !== word.charCodeAt(i)) return false;
  return true;
}

/** An integer of 64 bits without a BigInt: a double near it, and its low 32 bits, which make it exact. */
const numeral = { near: 0.5, low: 0 };

const highWord = (near: number, low: number): number => Math.round((near - (low >>> 0)) / WORD);

function storeInt64(words: Int32Array, row: number, near: number, low: number): void {
  words[2 * row] = low;
  words[2 * row + 1] = highWord(near, low);
}

/** Puts the digits of `-12.50` in `numeral`, and gives how many follow the point; or -1, as it does for `007`. */
function readNumeral(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let near = 0;
  let low = 0;
  let point = end;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 <= 9) {
      near = near * 10 + digit;
      low = (Math.imul(low, 10) + digit) | 0;
    } else if (bytes[at] === POINT && point === end && at + 1 < end) point = at;
    else return -1;
  }
  if (point <= first || (bytes[first] === ZERO && point > first + 1)) return -1;
  numeral.near = first > start ? -near : near;
  numeral.low = first > start ? -low | 0 : low;
  return point === end ? 0 : end - point - 1;
}

const unscaledReader =
  (words: Int32Array, scale: number, limit: number): PlainReader =>
  (bytes, start, end, row) => {
    const places = readNumeral(bytes, start, end);
    if (places < 0 || places > scale) return false;
    const factor = POWERS_OF_TEN[scale - places];
    storeInt64(words, row, numeral.near * factor, Math.imul(numeral.low, factor));
    return Math.abs(numeral.near * factor) < limit;
  };

/** Veltkamp's split: the upper half of a double's bits, so that products of halves are exact. */
const upperHalf = (x: number): number => x * 134_217_729 - (x * 134_217_729 - x);

/**
 * The double nearest to `numeral` over a power of ten, by correcting a rough quotient with its exact remainder. NaN
 * if that is too close to call, or if the double would not print as these digits, so that some would be lost.
 */
function longDouble(power: number): number {
  const { near, low } = numeral;
  if (!(Math.abs(near) < 1e19)) return NaN;
  const rough = near / power;
  const product = rough * power;
  const a = upperHalf(rough);
  const b = upperHalf(power);
  const error = a * b - product + a * (power - b) + (rough - a) * b + (rough - a) * (power - b);
  const remainder = highWord(near, low) * WORD - product + (low >>> 0) - error;
  const value = rough + (remainder / power) * (1 + 1e-9);
  const isClear = value === rough + (remainder / power) * (1 - 1e-9);
  return isClear && Math.abs(remainder - (value - rough) * power) < 0.499 ? value : NaN;
}

const NO_DATE = -1e9;

/** Negative where they are not digits. */
function twoDigitsAt(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? 10 * tens + ones : -1e6;
}

function dateAt(bytes: Uint8Array, at: number): number {
  const year = 100 * twoDigitsAt(bytes, at) + twoDigitsAt(bytes, at + 2);
  const month = twoDigitsAt(bytes, at + 5);
  const day = twoDigitsAt(bytes, at + 8);
  const isDate = (year | month | day) >= 0 && bytes[at + 4] === MINUS && bytes[at + 7] === MINUS;
  return isDate && isValidDate(year, month, day) ? dateOf(year, month, day) | 0 : NO_DATE;
}

/** The seconds of `Z`, `+02` or `-05:30`, or NaN. */
function offsetAt(bytes: Uint8Array, at: number, end: number): number {
  if (end - at === 1 && bytes[at] === Z) return 0;
  const hours = twoDigitsAt(bytes, at + 1);
  const minutes = end - at === 3 ? 0 : end - at === 6 && bytes[at + 3] === COLON ? twoDigitsAt(bytes, at + 4) : -1;
  const sign = bytes[at] === PLUS ? 1 : bytes[at] === MINUS ? -1 : NaN;
  return hours >>> 0 < 18 && minutes >>> 0 < 60 ? sign * (hours * 3600 + minutes * 60) : NaN;
}

/** Leave the zone out for a TIMESTAMP_NTZ. */
function timestampReader(words: Int32Array, timeZone: string | undefined): PlainReader {
  const zone = timeZone === undefined ? undefined : zoneOf(timeZone);
  return (bytes, start, end, row) => {
    if (end - start < 19 || (bytes[start + 10] !== SPACE && bytes[start + 10] !== T)) return false;
    const date = dateAt(bytes, start);
    const hour = twoDigitsAt(bytes, start + 11);
    const minute = twoDigitsAt(bytes, start + 14);
    const second = twoDigitsAt(bytes, start + 17);
    if (date === NO_DATE || bytes[start + 13] !== COLON || bytes[start + 16] !== COLON) return false;
    if ((hour | minute | second) < 0 || !isValidTime(hour, minute, second)) return false;

    let at = start + 19;
    let micros = 0;
    if (at + 1 < end && bytes[at] === POINT && (bytes[at + 1] - ZERO) >>> 0 <= 9) {
      for (let place = 5; ++at < end && place >= 0 && (bytes[at] - ZERO) >>> 0 <= 9; place--) {
        micros += (bytes[at] - ZERO) * POWERS_OF_TEN[place];
      }
    }
    let seconds = date * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
    if (at < end) seconds -= zone ? offsetAt(bytes, at, end) : NaN;
    else if (zone) seconds = zone.instantOf(seconds);
    storeInt64(words, row, seconds * 1e6 + micros, (Math.imul(seconds, 1e6) + micros) | 0);
    return !Number.isNaN(seconds);
  };
}
