/** Java's `Formatter`, for `format_string`: parses a template such as `%-8s %05.2f`, and fills it in. */

import {
  dayOfMonthOf,
  dayOfYearOf,
  floorMod,
  MONTH_NAMES,
  monthOf,
  WEEKDAY_NAMES,
  weekdayOf,
  yearOf,
} from '../../runtime/datetime/calendar.js';
import { calendarIntervalToText } from '../../runtime/datetime/interval-text.js';
import { UTC } from '../../runtime/datetime/zones.js';
import { fail, quoted } from '../../runtime/errors.js';
import { exponentOf, highWord, powerOfTwo, scaleByPowerOfTwo } from '../../runtime/math/bits.js';
import type { Digits } from '../../runtime/numbers/digits.js';
import { decimalToScientificText, doubleToText, floatToText } from '../../runtime/numbers/text.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import { wellFormed } from '../../runtime/text/utf8.js';
import { type DataType, isFloating, typeName } from '../../runtime/types.js';
import type { CalendarInterval, MapValue, Present, Value } from '../../runtime/values.js';
import { variantToJson } from '../../runtime/variant/text.js';
import { javaHash } from '../hashes/java.js';
import { digitsAsWritten, rint } from '../math/rounding.scalar.js';
import { grouped, leadingPower, roundDigits, splitAtPoint } from './layout.js';

// The templates of Java's `Formatter`: `%[position$][flags][width][.precision]conversion`.

export interface Specifier {
  /** As it was written. */
  readonly source: string;
  /** The zero-based index of its argument. */
  readonly argument: number;
  readonly flags: string;
  /** 0 where none is given. */
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
  readonly isUpperCase: boolean;
  /** The letter after a `t`. */
  readonly timeField: string;
}

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)([1-9]\d*)?(?:\.(\d+))?([tT][a-zA-Z]|[a-zA-Z%])?/g;

/** The flags that each conversion takes, and a dot where it takes a precision. */
const ALLOWED: Partial<Record<string, string>> = {
  b: '-<.',
  h: '-<.',
  s: '-<.',
  c: '-<',
  t: '-<',
  d: '-<+ 0,(',
  o: '-<#+ 0(',
  x: '-<#+ 0(',
  e: '-<#+ 0(.',
  f: '-<#+ 0,(.',
  g: '-<+ 0,(.',
  a: '-<#+ 0.',
  '%': '-',
  n: '',
};

const refuse = (source: string, reason: string): never =>
  fail('INVALID_PARAMETER_VALUE.PATTERN', `${quoted(source)} in the format ${reason}.`);

function check({ source, flags, width, precision, conversion, isUpperCase }: Specifier): void {
  const allowed = ALLOWED[conversion];
  if (allowed === undefined || (isUpperCase && 'dofn'.includes(conversion))) {
    refuse(source, 'is not a valid conversion. Write %% for a percent sign');
  }
  const stray = [...flags].find((flag, i) => !allowed?.includes(flag) || flags.indexOf(flag) < i);
  if (stray) refuse(source, `has a repeated or unsupported flag: ${quoted(stray)}`);
  if (precision !== undefined && !allowed?.includes('.')) refuse(source, 'takes no precision');
  if (width && conversion === 'n') refuse(source, 'takes no width');
  if (!width && /[-0]/.test(flags)) refuse(source, 'needs a width to pad to');
  if (/-.*0|0.*-|\+.* | .*\+/.test(flags)) refuse(source, 'has flags that contradict each other');
}

/** Splits a template into literal text and specifiers. */
export function parseTemplate(template: string): (string | Specifier)[] {
  const parts: (string | Specifier)[] = [];
  let end = 0;
  let next = 0;
  let argument = -1;
  for (const { 0: source, 1: position, 2: flags, 3: width, 4: precision, 5: letters = '?', index } of template.matchAll(
    SPECIFIER,
  )) {
    const conversion = letters[0].toLowerCase();
    if (Number(position) === 0) refuse(source, 'names argument 0, but the first is 1$');
    if (!'%n'.includes(conversion) && !flags.includes('<')) argument = position ? Number(position) - 1 : next++;
    const specifier: Specifier = {
      source,
      argument,
      flags,
      width: Number(width ?? 0),
      precision: precision === undefined ? undefined : Number(precision),
      conversion,
      isUpperCase: conversion !== letters[0],
      timeField: letters.slice(1),
    };
    check(specifier);
    parts.push(template.slice(end, index), specifier);
    end = index + source.length;
  }
  return [...parts, template.slice(end)].filter((part) => part !== '');
}

// The numeric conversions of Java's `Formatter`.

const DEFAULT_PRECISION = 6;

/** Adds the sign to a formatted magnitude. Zero padding goes after the sign and the prefix. */
function signed({ flags, width }: Specifier, isNegative: boolean, size: string, prefix = ''): string {
  const closing = isNegative && flags.includes('(') ? ')' : '';
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  const opening = (closing ? '(' : isNegative ? '-' : plus) + prefix;
  return opening + (flags.includes('0') ? size.padStart(width - opening.length - closing.length, '0') : size) + closing;
}

const groupedIfAsked = ({ flags }: Specifier, whole: string): string =>
  flags.includes(',') ? grouped(whole, 3) : whole;

function writeInteger(specifier: Specifier, value: number | bigint, bits: number): string {
  const { source, flags, conversion } = specifier;
  if (conversion === 'd')
    return signed(specifier, value < 0, groupedIfAsked(specifier, `${value < 0 ? -value : value}`));
  if (/[+ (]/.test(flags)) refuse(source, 'is unsigned, so it takes no sign flag');
  const digits = BigInt.asUintN(bits, BigInt(value)).toString(conversion === 'x' ? 16 : 8);
  return signed(specifier, false, digits, !flags.includes('#') ? '' : conversion === 'x' ? '0x' : '0');
}

function writeDouble(specifier: Specifier, value: number): string {
  const { conversion, precision = DEFAULT_PRECISION } = specifier;
  const isNegative = highWord(value) < 0;
  const size = Math.abs(value);
  if (Number.isNaN(value)) return 'NaN';
  if (size === Infinity) return signed({ ...specifier, width: 0 }, isNegative, 'Infinity');
  if (conversion === 'a') {
    // Java pads to the width before it pads the fraction.
    const text = signed(specifier, isNegative, hexadecimal(size, specifier.precision), '0x');
    return text.replace(/(?<=\.)[^p]*/, (fraction) => fraction.padEnd(specifier.precision ?? 0, '0'));
  }
  const number = digitsAsWritten(size);
  const write = conversion === 'f' ? fixed : conversion === 'e' ? scientific : general;
  return signed(specifier, isNegative, write(specifier, number, precision));
}

function fixed(specifier: Specifier, number: Digits, places: number): string {
  const [whole, fraction] = splitAtPoint(roundDigits(number, places, 'halfUp'));
  const point = places > 0 || specifier.flags.includes('#') ? '.' : '';
  return groupedIfAsked(specifier, whole || '0') + point + fraction.padEnd(places, '0');
}

const powerOnceRounded = (number: Digits, places: number): number =>
  leadingPower(roundDigits(number, places - leadingPower(number), 'halfUp'));

function scientific(specifier: Specifier, number: Digits, places: number): string {
  const power = powerOnceRounded(number, places);
  const significand = fixed(specifier, { ...number, exponent: number.exponent - power }, places);
  return `${significand}e${power < 0 ? '-' : '+'}${`${Math.abs(power)}`.padStart(2, '0')}`;
}

function general(specifier: Specifier, number: Digits, precision: number): string {
  const places = Math.max(precision, 1) - 1;
  const power = powerOnceRounded(number, places);
  return power >= -4 && power <= places
    ? fixed(specifier, number, places - power)
    : scientific(specifier, number, places);
}

const HEX_PLACES = 13;
const MIN_EXPONENT = -1022;

/** `1.8p3` for 12. A subnormal begins with 0, unless it is to be rounded. */
function hexadecimal(size: number, precision: number | undefined): string {
  const places = precision === undefined ? HEX_PLACES : Math.min(Math.max(precision, 1), HEX_PLACES);
  const power = size === 0 ? 0 : Math.max(exponentOf(size), places < HEX_PLACES ? -Infinity : MIN_EXPONENT);
  const digits = rint(scaleByPowerOfTwo(size, -power) * powerOfTwo(4 * places))
    .toString(16)
    .padStart(places + 1, '0');
  const fraction = digits.slice(1).replace(/0+$/, '') || '0';
  return digits[0] === '2' ? `1.${fraction}p${power + 1}` : `${digits[0]}.${fraction}p${power}`;
}

// The `%t` conversions. Java reads a long as milliseconds in the JVM's time zone, which is taken to be UTC.

const MILLIS_PER_DAY = 86_400_000;
/** 1583-01-01. Before it, Java's calendar is partly Julian. */
const FIRST_GREGORIAN_MILLIS = -12_212_553_600_000;

/** Conversions that expand to others, which are named in braces. */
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

function writeTime({ source, timeField }: Specifier, millis: bigint): string {
  if (millis < FIRST_GREGORIAN_MILLIS || millis > Number.MAX_SAFE_INTEGER) {
    fail('UNSUPPORTED_FEATURE', `${source} cannot format ${millis} milliseconds from 1970. Use date_format.`);
  }
  const fields = simpleFields(Number(millis));
  const write = (letter: string): string =>
    COMPOSITES[letter]?.replace(/{(.)}/g, (_, part: string) => write(part)) ??
    `${fields[letter] ?? refuse(source, 'is not a date or time field')}`;
  return timeField === 'r' ? write('r').toUpperCase() : write(timeField);
}

// Spark passes its internal values to `Formatter`: a date is an int, and a timestamp is a long.

const INTEGER_BITS: Partial<Record<DataType['kind'], number>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  date: 32,
  yearMonth: 32,
  bigint: 64,
  timestamp: 64,
  timestamp_ntz: 64,
  dayTime: 64,
};

/** Makes the function that fills a template with values of these types. */
export function templateWriter(
  template: string,
  types: readonly DataType[],
  settings: Settings,
): (values: readonly Value[]) => string {
  const parts = parseTemplate(wellFormed(template)).map((part) => partWriter(part, types, settings));
  return (values) => {
    let text = '';
    for (const write of parts) {
      text += write(values);
      checkSize(text.length, settings);
    }
    return text;
  };
}

function partWriter(
  part: string | Specifier,
  types: readonly DataType[],
  settings: Settings,
): (values: readonly Value[]) => string {
  if (typeof part === 'string') return () => part;
  const { source, argument, flags, width, precision, conversion, isUpperCase } = part;
  checkSize(Math.max(width, 'efga'.includes(conversion) ? (precision ?? 0) : 0), settings);
  const pad = (text: string): string => (flags.includes('-') ? text.padEnd(width) : text.padStart(width));
  if (conversion === '%') return () => pad('%');
  if (conversion === 'n') return () => '\n';
  const write = valueWriter(part, types[argument] ?? refuse(source, 'has no matching argument'));
  const absent = (conversion === 'b' ? 'false' : 'null').slice(0, precision);
  return (values) => {
    const value = values[argument];
    const text = value === null ? absent : write(value as never);
    return pad(isUpperCase ? text.toUpperCase() : text);
  };
}

function valueWriter(specifier: Specifier, type: DataType): (value: never) => string {
  const { source, conversion, precision } = specifier;
  const bits = INTEGER_BITS[type.kind];
  // Java truncates by UTF-16 code unit, and half of a surrogate pair then becomes `?`.
  const cut = (text: string): string =>
    precision === undefined ? text : text.slice(0, precision).replace(/\p{Cs}$/u, '?');
  if (conversion === 's') return (value: Present) => cut(javaText(value, type));
  if (conversion === 'b') return (value: Present) => cut(`${value !== false}`);
  if (conversion === 'h')
    return (value: Present) => cut(((javaHash(value, type) ?? unsupported('h', type)) >>> 0).toString(16));
  if (bits && 'dox'.includes(conversion)) return (value: number | bigint) => writeInteger(specifier, value, bits);
  if (bits && bits < 64 && conversion === 'c') return (point: number) => character(specifier, point);
  if (bits === 64 && conversion === 't') return (millis: bigint) => writeTime(specifier, millis);
  if (isFloating(type) && 'efga'.includes(conversion)) return (value: number) => writeDouble(specifier, value);
  // NULL is valid for any conversion, so a wrong type fails on a row and not during analysis.
  return () => refuse(source, `cannot format ${typeName(type)}. Cast the argument, or use %s`);
}

function character({ source }: Specifier, point: number): string {
  if (point < 0 || point > 0x10ffff) refuse(source, `was given ${point}, which is not a code point`);
  return String.fromCodePoint(point).replace(/\p{Cs}/u, '?');
}

const unsupported = (conversion: string, type: DataType): never =>
  fail(
    'UNSUPPORTED_FEATURE',
    `%${conversion} of ${typeName(type)} shows Spark's internals. Cast it to a string first.`,
  );

function javaText(value: Value, type: DataType): string {
  if (value === null) return 'null';
  const list = (values: readonly Value[], typeAt: (i: number) => DataType): string =>
    `[${values.map((each, i) => javaText(each, typeAt(i))).join(',')}]`;
  switch (type.kind) {
    case 'string':
      return wellFormed(value as string);
    case 'double':
      return doubleToText(value as number);
    case 'float':
      return floatToText(value as number);
    case 'decimal':
      return decimalToScientificText(value as bigint, type.scale);
    case 'array':
      return list(value as Value[], () => type.element);
    case 'struct':
      return list(value as Value[], (i) => type.fields[i].type);
    case 'map': {
      const { keys, values } = value as MapValue;
      return `keys: ${list(keys, () => type.key)}, values: ${list(values, () => type.value)}`;
    }
    case 'interval':
      return calendarIntervalToText(value as CalendarInterval);
    case 'variant':
      return variantToJson(value as Uint8Array, UTC);
    case 'binary':
      return unsupported('s', type);
    default:
      return `${value}`;
  }
}
