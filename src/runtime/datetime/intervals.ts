/**
 * Interval arithmetic. Year-month and day-time intervals fail on overflow. Calendar intervals wrap outside ANSI mode.
 */
import { doubleToBigint, doubleToInt, fitsBigint } from '../numbers/integers.js';
import type { CalendarInterval } from '../values.js';
import { fitsInt32, MICROS_PER, overflow } from './clock.js';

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
