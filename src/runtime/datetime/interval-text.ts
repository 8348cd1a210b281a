/** Intervals to and from text. Year-month values are numbers of months, and day-time values BigInts of microseconds. */

import { fail, quoted } from '../errors.js';
import { fitsBigint } from '../numbers/integers.js';
import { trimBlanks } from '../numbers/parse.js';
import { typeName } from '../types.js';
import type { CalendarInterval } from '../values.js';
import { fitsInt32, fractionToText, MICROS_PER, parseFraction } from './clock.js';
import {
  checkedDayTime,
  type IntervalType,
  type IntervalUnit,
  intervalTypeOver,
  sizeOf,
  UNIT_ABOVE,
  unitsOf,
} from './intervals.js';

export interface IntervalLiteral {
  readonly type: IntervalType;
  readonly value: number | bigint;
}

const SEPARATOR_BEFORE = { year: '', month: '-', day: '', hour: ' ', minute: ':', second: ':' };
const TERM =
  /\s*([+-]?)\s*(?=\.?\d)(\d{0,30})(?:\.(\d{0,9}))?\s+(year|month|week|day|hour|minute|(?:milli|micro)?second)s?(?:\s+|$)/y;

const malformed = (text: string, reason: string): never =>
  fail('INVALID_INTERVAL_FORMAT', `${quoted(text)} is not an interval: ${reason}.`);

const qualifierOf = (type: IntervalType): string => typeName(type).slice('interval '.length).toUpperCase();

/** `INTERVAL '1-2' YEAR TO MONTH`, from its text and its two units in lower case. */
export function unitToUnitLiteral(text: string, from: string, to: string, isNegated = false): IntervalLiteral {
  const type = intervalTypeOver([from, to] as IntervalUnit[]);
  if (type?.from !== from || type.to !== to || from === to) {
    fail('INVALID_INTERVAL_FORMAT', `There is no interval from ${from} to ${to}.`);
  }
  return { type, value: parseInterval(text, type, isNegated) };
}

/** `INTERVAL 1 DAY '2' HOURS` or `INTERVAL '1 day 2 hours'`, from text such as `1 day 2 hours`. */
export function multiUnitLiteral(text: string): IntervalLiteral {
  const { months, days, micros, units } = readTerms(text);
  const type = intervalTypeOver(units) ?? malformed(text, 'years and months do not mix with days and times');
  return { type, value: type.kind === 'yearMonth' ? months : checkedDayTime(BigInt(days) * MICROS_PER.day + micros) };
}

export function parseCalendarInterval(text: string): CalendarInterval {
  const { months, days, micros } = readTerms(text);
  return { months, days, micros };
}

function readTerms(text: string): CalendarInterval & { units: IntervalUnit[] } {
  const terms = trimBlanks(text)
    .toLowerCase()
    .replace(/^interval\s/, '')
    .replace(/\s+/g, ' ');
  const sum = { months: 0, days: 0, micros: 0n, units: [] as IntervalUnit[] };
  TERM.lastIndex = 0;
  do {
    const [, sign, whole, fraction, name] = TERM.exec(terms) ?? malformed(text, 'write it like "1 day 2.5 seconds"');
    const unit = name as IntervalUnit | keyof typeof MICROS_PER;
    if (fraction !== undefined && unit !== 'second') malformed(text, 'only seconds can have a fraction');
    const direction = sign === '-' ? -1n : 1n;
    const count = direction * BigInt(whole);
    if (unit === 'year' || unit === 'month') sum.months += Number(count * sizeOf(unit));
    else if (unit === 'week' || unit === 'day') sum.days += Number(count) * (unit === 'week' ? 7 : 1);
    else sum.micros += count * MICROS_PER[unit] + direction * BigInt(parseFraction(fraction));
    if (!fitsInt32(sum.months) || !fitsInt32(sum.days) || !fitsBigint(sum.micros)) malformed(text, 'it is too large');
    sum.units.push(unit === 'week' ? 'day' : unit === 'millisecond' || unit === 'microsecond' ? 'second' : unit);
  } while (TERM.lastIndex < terms.length);
  return sum;
}

/** Reads `1 02:03`, or the whole of `INTERVAL '1 02:03' DAY TO MINUTE`. The fields must be exactly the type's. */
export function parseInterval(text: string, type: IntervalType, isNegated = false): number | bigint {
  const trimmed = trimBlanks(text);
  const [, outerSign, body = trimmed, qualifier] = /^INTERVAL\s+([+-]?)'([^']*)'\s+(\S.*)$/is.exec(trimmed) ?? [];
  const units = unitsOf(type);
  const laterDigits = type.kind === 'yearMonth' ? '(\\d{1,30})' : '(\\d\\d?)';
  const shape = units.map((unit, index) => (index ? SEPARATOR_BEFORE[unit] + laterDigits : '(\\d{1,30})')).join('');
  const match = new RegExp(`^([+-]?)${shape}${type.to === 'second' ? '(?:\\.(\\d{1,9}))?' : ''}$`).exec(body);
  if (!match || (qualifier && qualifier.toUpperCase().replace(/\s+/g, ' ') !== qualifierOf(type))) {
    malformed(text, `it does not have the form of ${qualifierOf(type)}`);
  }
  const [, sign, ...fields] = match as RegExpExecArray;
  let total = BigInt(parseFraction(fields[units.length]));
  for (const [index, unit] of units.entries()) {
    const amount = BigInt(fields[index]) * sizeOf(unit);
    const above = index > 0 && UNIT_ABOVE[unit];
    if (above && amount >= sizeOf(above)) malformed(text, `its ${unit} is out of range`);
    total += amount;
  }
  return held(((sign === '-') !== (outerSign === '-')) !== isNegated ? -total : total, type, text);
}

function held(total: bigint, type: IntervalType, text: string): number | bigint {
  if (type.kind === 'dayTime' ? !fitsBigint(total) : !fitsInt32(Number(total))) malformed(text, 'it is too large');
  return type.kind === 'dayTime' ? total : Number(total);
}

/** Such as `INTERVAL '1 02:03' DAY TO MINUTE`. */
export function intervalToText(value: number | bigint, type: IntervalType): string {
  let rest = BigInt(value < 0 ? -value : value);
  let fields = '';
  for (const unit of unitsOf(type)) {
    const width = type.kind === 'yearMonth' || unit === 'day' ? 1 : 2;
    fields += (fields && SEPARATOR_BEFORE[unit]) + `${rest / sizeOf(unit)}`.padStart(width, '0');
    rest %= sizeOf(unit);
  }
  const fraction = type.to === 'second' ? fractionToText(Number(rest)) : '';
  return `INTERVAL '${value < 0 ? '-' : ''}${fields}${fraction}' ${qualifierOf(type)}`;
}

/** Such as `1 years 2 days 3.5 seconds`. */
export function calendarIntervalToText({ months, days, micros }: CalendarInterval): string {
  const ofMinute = micros % MICROS_PER.minute;
  const size = Math.abs(Number(ofMinute));
  const amounts = {
    years: Math.trunc(months / 12),
    months: months % 12,
    days,
    hours: micros / MICROS_PER.hour,
    minutes: (micros % MICROS_PER.hour) / MICROS_PER.minute,
    seconds: `${ofMinute < 0 ? '-' : ''}${Math.floor(size / 1e6)}${fractionToText(size % 1e6)}`,
  };
  const terms = Object.entries(amounts).filter(([, amount]) => Number(amount) !== 0);
  return terms.map(([unit, amount]) => `${amount} ${unit}`).join(' ') || '0 seconds';
}
