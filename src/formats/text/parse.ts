/** Parses the text of one field as a value, exactly: text that the type cannot hold in full gives `null`. */

import { datetimeParser } from '../../functions/datetime/patterns/parse.js';
import { boundsOfType } from '../../runtime/bounds.js';
import { MONTH_NAMES } from '../../runtime/datetime/calendar.js';
import { dateOfSeconds, MICROS_PER, secondsOf } from '../../runtime/datetime/clock.js';
import { zoneOf } from '../../runtime/datetime/zones.js';
import { fail } from '../../runtime/errors.js';
import { type Digits, readDigits } from '../../runtime/numbers/digits.js';
import { parseBigint, parseDouble, parseFloat32, parseInteger } from '../../runtime/numbers/parse.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { type DataType, isNumeric, typeName } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import { exactDate, exactDecimal, exactInterval, exactTimestamp } from '../../values/exact-text.js';
import type { FileColumn, Notation } from '../read/format.js';
import type { ReadOptions } from '../read/options.js';

/** Takes trimmed text. */
export type CellReader = (text: string) => Present | null;

type ColumnType = Pick<FileColumn, 'type' | 'notation' | 'isInferred'>;

export function cellReader({ type, notation, isInferred }: ColumnType, options: ReadOptions): CellReader {
  if (notation === 'pattern') return patternReader(type, options);
  const read = isInferred && isNumeric(type) ? inferredNumberReader(type, options) : exactReader(type, options);
  if (!notation) return read;
  const normalise = NOTATIONS[notation];
  return (text) => {
    const standard = normalise(text);
    return standard === null ? null : read(standard);
  };
}

function exactReader(type: DataType, { timeZone = 'UTC' }: ReadOptions): CellReader {
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return encodeUtf8;
    case 'boolean':
      return readBoolean;
    case 'tinyint':
    case 'smallint':
    case 'int': {
      const [min, max] = boundsOfType(type);
      return (text) => {
        const value = parseInteger(text) ?? parseInteger(withoutZeroFraction(text));
        return value !== null && value >= min && value <= max ? value : null;
      };
    }
    case 'bigint':
      return (text) => parseBigint(text) ?? parseBigint(withoutZeroFraction(text));
    case 'float':
      return parseFloat32;
    case 'double':
      return (text) => shortDouble(text) ?? parseDouble(text);
    case 'decimal':
      return (text) => exactDecimal(text, type);
    case 'date':
      return exactDate;
    case 'timestamp': {
      const zone = zoneOf(timeZone);
      return (text) => exactTimestamp(text, zone);
    }
    case 'timestamp_ntz':
      return (text) => exactTimestamp(text);
    case 'yearMonth':
    case 'dayTime':
    case 'interval':
      return (text) => exactInterval(text, type);
    default:
      return fail(
        'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
        `A field of a text file cannot be read as ${typeName(type)}.`,
      );
  }
}

/** Rejects any number that would have led to another type, had it been in the sample. */
function inferredNumberReader(type: DataType, options: ReadOptions): CellReader {
  const read = type.kind === 'double' ? losslessDouble : exactReader(type, options);
  return (text) => (text.charCodeAt(0) <= ZERO && isCode(text) ? null : read(text));
}

const ZERO = 0x30;
const NINE = 0x39;

const withoutZeroFraction = (text: string): string => text.replace(/(?<=\d)\.0*$/, '');

function readBoolean(text: string): boolean | null {
  const word = text.toLowerCase();
  return word === 'true' ? true : word === 'false' ? false : null;
}

/** The common case, by `Number`. The checks keep out `0x10`, and `1e-999`, which it would turn into zero. */
function shortDouble(text: string): number | null {
  const value = text.length <= DOUBLE_DIGITS && !(text.charCodeAt(1) > NINE) ? Number(text) : NaN;
  return Number.isFinite(value) && value !== 0 ? value : null;
}

function losslessDouble(text: string): number | null {
  const short = shortDouble(text);
  if (short !== null) return short;
  const value = Number(text);
  if (`${value}` === text) return value;
  const number = readDigits(text);
  if (number) return fitsDouble(text, number) ? value : null;
  return isNonFinite(text) ? parseDouble(text) : null;
}

/** Reads dates or timestamps by the user's patterns. A timestamp may also be a date, alone or before a time. */
function patternReader(type: DataType, options: ReadOptions): (text: string) => Present | null {
  const { dateFormat, timestampFormat, timeZone = 'UTC' } = options;
  if (type.kind === 'date') {
    const parse = datetimeParser(dateFormat ?? 'yyyy-MM-dd');
    return (text) => {
      const clock = parse(text);
      return clock !== null && clock % MICROS_PER.day === 0n ? dateOfSeconds(secondsOf(clock)) : null;
    };
  }
  const zone = type.kind === 'timestamp' ? zoneOf(timeZone) : undefined;
  const patterns = [timestampFormat ?? [], dateFormat ? TIMES.map((time) => dateFormat + time) : []].flat();
  const parsers = patterns.map((pattern) => datetimeParser(pattern, zone));
  return (text) => {
    for (const parse of parsers) {
      const micros = parse(text);
      if (micros !== null) return micros;
    }
    return null;
  };
}

const TIMES = ['[ H:mm[:ss[.SSSSSS]]]', ' h:mm[:ss] a'];

/** Rewrites a number or a date in the standard notation. `null` if it is not in this one. */
type Normalise = (text: string) => string | null;

function numberNotation(pattern: RegExp, point: string): Normalise {
  return (text) => {
    if (/^\d+$/.test(text)) return text;
    if (!pattern.test(text)) return /\d/.test(text) ? null : text;
    const [whole, fraction] = text.replace('−', '-').split(point);
    return whole.replace(/[.,'\s]/g, '') + (fraction === undefined ? '' : `.${fraction}`);
  };
}

const TIME = /^(?:,? |T)(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?)(?: ?([AP])M)?(Z| ?[+-][\d:]+| ?UTC)?$/i;

function normaliseTime(text: string): string | null {
  const match = TIME.exec(text);
  if (!match) return text === '' ? '' : null;
  const [, hour, rest, half, zone = ''] = match;
  if (half && Number(hour) > 12) return null;
  return ` ${half ? (Number(hour) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : hour}${rest}${zone}`;
}

function monthNumber(month: string): number {
  const isNamed = (name: string): boolean => [name, name.slice(0, 3)].includes(month.toLowerCase());
  return Number(month) || MONTH_NAMES.findIndex((name) => isNamed(name.toLowerCase())) + 1;
}

function dateNotation(pattern: RegExp): Normalise {
  return (text) => {
    const match = pattern.exec(text);
    const time = match && normaliseTime(text.slice(match[0].length));
    if (!match?.groups || time === null) return null;
    const { year, month, day } = match.groups;
    return `${year}-${monthNumber(month)}-${day}${time}`;
  };
}

export const NOTATIONS = {
  decimalPoint: numberNotation(/^[-+−]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/, '.'),
  decimalComma: numberNotation(
    /^[-+−]?(?:[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[\u00a0\u202f]\d{3})+|(?: \d{3})+(?=,))|\d+)(?:,\d+)?(?:[eE][-+]?\d+)?$/,
    ',',
  ),
  yearFirst: dateNotation(/^(?<year>\d{4})([/.]|-(?=.*[AP]M))(?<month>\d\d?)[-/.](?<day>\d\d?)/),
  dayFirst: dateNotation(/^(?<day>\d\d?)([-/.])(?<month>\d\d?)\2(?<year>\d{4})/),
  monthFirst: dateNotation(/^(?<month>\d\d?)([-/])(?<day>\d\d?)\2(?<year>\d{4})/),
  dayAndMonthName: dateNotation(/^(?<day>\d\d?)([- ])(?<month>[a-z]{3,9})\2(?<year>\d{4})/i),
  monthNameAndDay: dateNotation(/^(?<month>[a-z]{3,9}) (?<day>\d\d?),? (?<year>\d{4})/i),
} satisfies Record<Exclude<Notation, 'pattern'>, Normalise>;

/** Any decimal of this many digits survives a round trip through a double. */
const DOUBLE_DIGITS = 15;
const MAX_PRINTED_DIGITS = 100;

/** Whether it looks like a postal code or a telephone number, whose leading `0` or `+` a number would lose. */
export const isCode = (text: string): boolean => /^(?:[+-]?0\d|\+\d{8,}$)/.test(text);

export const isNonFinite = (text: string): boolean => /^(?:NaN|nan|[+-]?(?:[Ii]nf|Infinity))$/.test(text);

/** Whether some double prints as these digits, so that reading them as a double loses nothing. */
export function fitsDouble(text: string, { digits, exponent }: Digits): boolean {
  const size = Math.abs(Number(text));
  if (size === Infinity || size === 0) return digits === '';
  if (digits.length <= DOUBLE_DIGITS) return true;
  if (exponent === 0 && /^[+-]?\d+$/.test(text)) return BigInt(size) === BigInt(digits);
  let length = digits.length;
  while (digits[length - 1] === '0') length--;

  // Either its shortest digits, or all of them rounded to this many, as `%.17g` does.
  const printed = (places?: number): boolean =>
    size.toExponential(places).replace('.', '').startsWith(digits.slice(0, length));
  return printed() || (length <= MAX_PRINTED_DIGITS && printed(length - 1));
}
