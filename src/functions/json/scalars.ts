/** JSON as values of the types that hold no others. Spark is strict here: `"1"` is no INT, and neither is `1.0`. */

import { dateOfSeconds, secondsOf } from '../../runtime/datetime/clock.js';
import { parseCalendarInterval, parseInterval } from '../../runtime/datetime/interval-text.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../../runtime/datetime/text.js';
import { recover } from '../../runtime/errors.js';
import { type Json, JsonNumber, nonFinite } from '../../runtime/json/read.js';
import { jsonToText } from '../../runtime/json/write.js';
import { fitsPrecision } from '../../runtime/numbers/decimal.js';
import { digitsToUnscaled, nearestFloat, readDigits, wholeDigitCount } from '../../runtime/numbers/digits.js';
import { fitsBigint } from '../../runtime/numbers/integers.js';
import { encodeLatin1 } from '../../runtime/text/latin1.js';
import type { DataType, DecimalType } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { datetimeParser } from '../datetime/patterns/parse.js';
import type { JsonOptions } from './options.js';

/** Gives NULL for JSON that does not fit the type. */
export type Converter = (json: Json) => Value;
export type Parser = (text: string) => Value;

const ZONED = /:[\d.]*\s*[^\d\s:.]/;

export function scalarConverter(type: DataType, options: JsonOptions): Converter {
  switch (type.kind) {
    case 'string':
      return (json) => (json === null ? null : jsonToText(json));
    case 'boolean':
      return (json) => (typeof json === 'boolean' ? json : null);
    case 'tinyint':
      // Bytes from 128 up are taken as unsigned.
      return fromInteger((text) => (Number(text) >= -128 && Number(text) <= 255 ? (Number(text) << 24) >> 24 : null));
    case 'smallint':
      return fromInteger(signed(16));
    case 'int':
      return fromInteger(signed(32));
    case 'bigint':
      return fromInteger((text) => (fitsBigint(BigInt(text)) ? BigInt(text) : null));
    case 'float':
    case 'double':
      return floating(type.kind === 'float' ? nearestFloat : Number, options);
    case 'decimal': {
      const ofString = fromString(textParser(type, options));
      return (json) => (json instanceof JsonNumber ? decimal(json.text, type) : ofString(json));
    }
    case 'timestamp': {
      const ofSeconds = fromInteger((text) =>
        fitsBigint(BigInt(text)) ? BigInt.asIntN(64, BigInt(text) * 1_000_000n) : null,
      );
      const ofString = fromString(textParser(type, options));
      return (json) => ofSeconds(json) ?? ofString(json);
    }
    case 'binary':
      return fromString(decodeGroups);
    default:
      return fromString(textParser(type, options));
  }
}

/** Decimals, dates, timestamps and intervals, as JSON and CSV both read them from text. */
export function textParser(type: DataType, options: JsonOptions): Parser {
  const parse = throwingParser(type, options);
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      return recover(error);
    }
  };
}

function throwingParser(type: DataType, options: JsonOptions): Parser {
  const { zone, marks, dateFormat, timestampFormat, timestampNTZFormat } = options;
  const patternOr = (byPattern: Parser | undefined, asCast: Parser): Parser =>
    byPattern && options.enableDateTimeParsingFallback
      ? (text) => byPattern(text) ?? asCast(text)
      : (byPattern ?? asCast);
  switch (type.kind) {
    case 'decimal':
      return (text) => {
        const parts = text.replaceAll(marks.group, '').split(marks.point);
        return parts.some((part) => part.includes('.')) ? null : decimal(parts.join('.'), type);
      };
    case 'date':
      return patternOr(dateFormat ? dateParser(dateFormat) : undefined, (text) => parseDate(withoutGmt(text)));
    case 'timestamp':
      return patternOr(timestampFormat ? datetimeParser(timestampFormat, zone) : undefined, (text) =>
        parseTimestamp(withoutGmt(text), zone),
      );
    case 'timestamp_ntz':
      if (timestampNTZFormat) return datetimeParser(timestampNTZFormat);
      return (text) => (ZONED.test(text) ? null : parseTimestampNtz(text));
    case 'yearMonth':
    case 'dayTime':
      return (text) => parseInterval(text, type);
    case 'interval':
      return parseCalendarInterval;
    default:
      return () => null;
  }
}

function dateParser(pattern: string): Parser {
  const parse = datetimeParser(pattern);
  return (text) => {
    const timestamp = parse(text);
    return timestamp === null ? null : dateOfSeconds(secondsOf(timestamp));
  };
}

const withoutGmt = (text: string): string => text.replace('GMT', '');

const fromInteger =
  (convert: (text: string) => Value): Converter =>
  (json) =>
    json instanceof JsonNumber && json.isInteger ? convert(json.text) : null;

const fromString =
  (parse: Parser): Converter =>
  (json) =>
    typeof json === 'string' ? parse(json) : null;

const signed =
  (bits: number) =>
  (text: string): number | null => {
    const value = Number(text);
    const kept = (value << (32 - bits)) >> (32 - bits);
    return kept === value ? kept : null;
  };

const floating =
  (nearest: (text: string) => number, { allowNonNumericNumbers }: JsonOptions): Converter =>
  (json) => {
    if (json instanceof JsonNumber) return json.text === '-0' ? 0 : (nonFinite(json.text) ?? nearest(json.text));
    return typeof json === 'string' && allowNonNumericNumbers ? (nonFinite(json) ?? null) : null;
  };

function decimal(text: string, { precision, scale }: DecimalType): bigint | null {
  const digits = readDigits(text);
  if (!digits || wholeDigitCount(digits) > precision) return null;
  const unscaled = digitsToUnscaled(digits, scale);
  return fitsPrecision(unscaled, precision) ? unscaled : null;
}

/** Base64 in whole groups of four, each of which may be padded or have blanks around it. */
function decodeGroups(text: string): Uint8Array | null {
  const groups = text.split(/\s+|(?<==)(?!=)/);
  if (groups.some((group) => group.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(group))) return null;
  return encodeLatin1(groups.map((group) => atob(group)).join(''));
}
