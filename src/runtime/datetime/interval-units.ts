/** The fields of year-month and day-time intervals, which differ only in size and separator. */
import type { DayTimeType, DayTimeUnit, YearMonthType, YearMonthUnit } from '../types.js';
import { MICROS_PER } from './clock.js';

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
