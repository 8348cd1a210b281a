/** Converts JSON scalars to SQL values. Spark is strict here: neither `"1"` nor `1.0` is an INT. */

import { dateOfSeconds, secondsOf } from '../../runtime/datetime/clock.js';
import { parseCalendarInterval, parseInterval } from '../../runtime/datetime/interval-text.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../../runtime/datetime/text.js';
import { recover } from '../../runtime/errors.js';
import { type JsonTokenizer, nonFinite, Token } from '../../runtime/json/tokenizer.js';
import { readAsText } from '../../runtime/json/write.js';
import { fitsPrecision } from '../../runtime/numbers/decimal.js';
import { digitsToUnscaled, nearestFloat, readDigits, wholeDigitCount } from '../../runtime/numbers/digits.js';
import { fitsBigint } from '../../runtime/numbers/integers.js';
import { encodeLatin1 } from '../../runtime/text/latin1.js';
import { decodeUtf8, wellFormed } from '../../runtime/text/utf8.js';
import type { DataType, DecimalType } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { datetimeParser } from '../datetime/patterns/parse.js';
import type { JsonOptions } from './options.js';

/** Converts the value at the current token. `undefined` if it is malformed or does not fit the type. */
export type Converter = (tokens: JsonTokenizer) => Value | undefined;
/** Gives NULL for text that does not fit the type. */
export type Parser = (text: string) => Value;

const ZONED = /:[\d.]*\s*[^\d\s:.]/;

/** Spark's conversions. With `keepsSource`, as for files, JSON that is read as a string stays as it was written. */
export const sparkScalars =
  (options: JsonOptions, { keepsSource = false } = {}) =>
  (type: DataType): Converter => {
    switch (type.kind) {
      case 'string':
        return keepsSource ? readSource : readAsText;
      case 'boolean':
        return ({ token }) => (token === Token.True || token === Token.False ? token === Token.True : undefined);
      case 'tinyint':
        // 128 to 255 are accepted as unsigned bytes.
        return ({ token, integer }) =>
          token === Token.Integer && integer >= -128 && integer <= 255 ? (integer << 24) >> 24 : undefined;
      case 'smallint':
        return signed(16);
      case 'int':
        return signed(32);
      case 'bigint':
        return readBigint;
      case 'float':
      case 'double':
        return floating(type.kind === 'float' ? nearestFloat : Number, options);
      case 'decimal': {
        const ofString = fromString(textParser(type, options));
        return (tokens) => (isNumber(tokens) ? (decimal(tokens.text(), type) ?? undefined) : ofString(tokens));
      }
      case 'timestamp': {
        const ofString = fromString(textParser(type, options));
        return (tokens) => {
          const seconds = readBigint(tokens);
          return seconds === undefined ? ofString(tokens) : BigInt.asIntN(64, seconds * 1_000_000n);
        };
      }
      case 'binary':
        return fromString(decodeGroups);
      default:
        return fromString(textParser(type, options));
    }
  };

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

const isNumber = ({ token }: JsonTokenizer): boolean => token === Token.Integer || token === Token.Float;

function readSource(tokens: JsonTokenizer): string | undefined {
  if (tokens.token === Token.String) return readAsText(tokens);
  const { bytes, tokenStart } = tokens;
  return tokens.skipChildren() ? wellFormed(decodeUtf8(bytes, tokenStart, tokens.position)) : undefined;
}

function readBigint(tokens: JsonTokenizer): bigint | undefined {
  if (tokens.token !== Token.Integer) return undefined;
  if (!Number.isNaN(tokens.integer)) return BigInt(tokens.integer);
  const value = BigInt(tokens.text());
  return fitsBigint(value) ? value : undefined;
}

const fromString =
  (parse: Parser): Converter =>
  (tokens) =>
    tokens.token === Token.String ? (parse(tokens.text()) ?? undefined) : undefined;

const signed =
  (bits: number): Converter =>
  ({ token, integer }) => {
    const kept = (integer << (32 - bits)) >> (32 - bits);
    return token === Token.Integer && kept === integer ? kept : undefined;
  };

const floating =
  (nearest: (text: string) => number, { allowNonNumericNumbers }: JsonOptions): Converter =>
  (tokens) => {
    if (tokens.token === Token.String) return allowNonNumericNumbers ? nonFinite(tokens.text()) : undefined;
    if (!isNumber(tokens)) return undefined;
    if (tokens.token === Token.Integer && tokens.integer === 0) return 0;
    const text = tokens.text();
    return (tokens.value.isVerbatim ? undefined : nonFinite(text)) ?? nearest(text);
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
