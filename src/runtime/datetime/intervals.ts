/** The fields of intervals, and their arithmetic. Year-month and day-time intervals fail on overflow. Calendar intervals wrap outside ANSI mode. */

import { doubleToBigint, doubleToInt, fitsBigint } from '../numbers/integers.js';
import type { DayTimeType, DayTimeUnit, YearMonthType, YearMonthUnit } from '../types.js';
import type { CalendarInterval } from '../values.js';
import { fitsInt32, MICROS_PER, overflow } from './clock.js';

// The fields of year-month and day-time intervals, which differ only in size and separator.

export type IntervalType = YearMonthType | DayTimeType;
export type IntervalUnit = YearMonthUnit | DayTimeUnit;

/** Largest first. */
export const INTERVAL_UNITS: readonly IntervalUnit[] = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** The next larger field, such as hour for minute. Years and days have none. */
export const UNIT_ABOVE: Partial<Record<IntervalUnit, IntervalUnit>> = {
  month: 'year',
  hour: 'day',
  minute: 'hour',
  second: 'minute',
};

/** In months or in microseconds. */
export const sizeOf = (unit: IntervalUnit): bigint =>
  unit === 'year' ? 12n : unit === 'month' ? 1n : MICROS_PER[unit];

export const unitsOf = ({ from, to }: IntervalType): IntervalUnit[] =>
  INTERVAL_UNITS.slice(INTERVAL_UNITS.indexOf(from), INTERVAL_UNITS.indexOf(to) + 1);

/** The narrowest type that covers all these fields, or `undefined` if they mix year-month and day-time units. */
export function intervalTypeOver(units: readonly IntervalUnit[]): IntervalType | undefined {
  const sorted = INTERVAL_UNITS.filter((unit) => units.includes(unit));
  const [from, to] = [sorted[0], sorted[sorted.length - 1]];
  if (isYearMonthUnit(from)) return isYearMonthUnit(to) ? { kind: 'yearMonth', from, to } : undefined;
  return isYearMonthUnit(to) ? undefined : { kind: 'dayTime', from, to };
}

const isYearMonthUnit = (unit: IntervalUnit): unit is YearMonthUnit => unit === 'year' || unit === 'month';

const intervalOverflow = (): never => overflow('an interval', 'INTERVAL_ARITHMETIC_OVERFLOW');

export const checkedMonths = (months: number): number => (fitsInt32(months) ? months | 0 : intervalOverflow());
export const checkedDayTime = (micros: bigint): bigint => (fitsBigint(micros) ? micros : intervalOverflow());

/** A tie goes away from zero. */
export const roundHalfUp = (value: number): bigint =>
  Number.isFinite(value) ? BigInt(Math.sign(value) * Math.round(Math.abs(value))) : intervalOverflow();

export function calendarInterval(months: number, days: number, micros: bigint, ansi: boolean): CalendarInterval {
  if (ansi && !(fitsInt32(months) && fitsInt32(days) && fitsBigint(micros))) overflow('an interval');
  return { months: months | 0, days: days | 0, micros: BigInt.asIntN(64, micros) };
}

/** A fractional day carries into microseconds, but a fractional month is dropped. */
export function scaleCalendarInterval(
  interval: CalendarInterval,
  scale: (amount: number) => number,
  ansi: boolean,
): CalendarInterval {
  const whole = (amount: number): number => (ansi ? Math.trunc(amount) || 0 : doubleToInt(amount));
  const days = scale(interval.days);
  const micros = scale(Number(interval.micros)) + Number(MICROS_PER.day) * (days - whole(days));
  return calendarInterval(whole(scale(interval.months)), whole(days), doubleToBigint(Math.round(micros)), ansi);
}
