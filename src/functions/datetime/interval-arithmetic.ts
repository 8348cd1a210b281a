/** The arithmetic operators' overloads for two intervals, and for an interval and a number. */

import { js } from '../../ir/code.js';
import type { OverloadSpec } from '../../ir/define.js';
import { inline } from '../../ir/forms.js';
import { literal } from '../../ir/nodes.js';
import type { Arguments, BoundedSite, Implementation, Site } from '../../ir/operation.js';
import { family, NUMERIC, type Parameter, type ParameterSpec } from '../../ir/parameters.js';
import { type Bounds, corners } from '../../runtime/bounds.js';
import { fitsInt32, overflow } from '../../runtime/datetime/clock.js';
import {
  calendarInterval,
  checkedDayTime,
  checkedMonths,
  type IntervalType,
  intervalTypeOver,
  roundHalfUp,
  scaleCalendarInterval,
} from '../../runtime/datetime/intervals.js';
import { fail } from '../../runtime/errors.js';
import { absolute, divideRounded, powerOfTen } from '../../runtime/numbers/decimal.js';
import { fitsBigint } from '../../runtime/numbers/integers.js';
import { failIfAnsi } from '../../runtime/settings.js';
import {
  CALENDAR_INTERVAL,
  DAY_TO_SECOND,
  type DataType,
  DOUBLE,
  isFloating,
  isIntegral,
  YEAR_TO_MONTH,
} from '../../runtime/types.js';
import type { CalendarInterval } from '../../runtime/values.js';
import { checkedSum, scaleOf } from '../operators/exact.js';

const KIND_NAMES: Partial<Record<DataType['kind'], string>> = {
  yearMonth: 'year-month interval',
  dayTime: 'day-time interval',
};

/** A parameter that allows no implicit cast, not even of NULL, so these overloads never compete with numeric ones. */
export const only = (...kinds: DataType['kind'][]): Parameter =>
  family(kinds.map((kind) => KIND_NAMES[kind] ?? kind).join(' or '), ({ kind }) => kinds.includes(kind));

type WithoutParameters<Spec> = Spec extends unknown ? Omit<Spec, 'parameters'> : never;
export type Body = WithoutParameters<OverloadSpec>;

export const between = (left: ParameterSpec, right: ParameterSpec, body: Body): OverloadSpec => ({
  parameters: { left, right },
  ...body,
});

/** The same overload with its operands swapped. Spark then evaluates the right one first. */
export const swapped = (operator: string, { parameters, label }: OverloadSpec): OverloadSpec =>
  between(parameters.right, parameters.left, {
    label: ([left, right], name) => label?.([right, left], name) ?? `(${right} ${name} ${left})`,
    rewrite: ([left, right], { call }) => call(operator, right, left),
  });

/** Names the result column after the function that Spark rewrites the operator to. */
export const asCallOf =
  (name: string) =>
  (args: readonly string[]): string =>
    `${name}(${args.join(', ')})`;

const MONTHS = only('yearMonth');
const MICROS = only('dayTime');
const EITHER = only('yearMonth', 'dayTime');
const CALENDAR = only('interval');

const widest = ({ types }: Arguments): DataType =>
  intervalTypeOver((types as IntervalType[]).flatMap(({ from, to }) => [from, to])) as IntervalType;

function sums(sign: 1 | -1): OverloadSpec[] {
  const signed = (micros: bigint): bigint => (sign < 0 ? -micros : micros);
  return [
    between(MONTHS, MONTHS, { returns: widest, run: (a: number, b: number) => checkedMonths(a + sign * b) }),
    between(MICROS, MICROS, {
      returns: widest,
      run: (a: bigint, b: bigint) => checkedDayTime(a + signed(b)),
      bounds: ({ bounds }) => corners(bounds[0], bounds[1], (a, b) => a + sign * b),
      fast: ({ isNarrow }) => checkedSum(isNarrow, sign < 0 ? '-' : '+'),
    }),
    between(CALENDAR, CALENDAR, {
      returns: CALENDAR_INTERVAL,
      prepare:
        ({ ansi }) =>
        (a: CalendarInterval, b: CalendarInterval) =>
          calendarInterval(a.months + sign * b.months, a.days + sign * b.days, a.micros + signed(b.micros), ansi),
    }),
    between(EITHER, only('void'), { rewrite: ([{ type }]) => literal(null, type) }),
    between(only('void'), EITHER, { rewrite: ([, { type }]) => literal(null, type) }),
  ];
}

export const intervalAdditions = sums(1);
export const intervalSubtractions = sums(-1);

const fullRange = ({ types }: Arguments): DataType => (types[0].kind === 'dayTime' ? DAY_TO_SECOND : YEAR_TO_MONTH);

/**
 * Multiplies or divides an interval. An integer or decimal factor is applied exactly and then rounded; a double uses
 * floating point.
 */
function scaler(
  { type, types }: Site,
  exactly: (amount: bigint, unscaled: bigint, unit: bigint) => bigint,
  roughly: (amount: number, factor: number) => number,
): (interval: number | bigint, factor: number | bigint) => number | bigint {
  const held = type.kind === 'dayTime' ? checkedDayTime : (months: bigint) => checkedMonths(Number(months));
  if (isFloating(types[1])) return (interval, factor) => held(roundHalfUp(roughly(Number(interval), Number(factor))));
  const unit = powerOfTen(scaleOf(types[1]));
  return (interval, factor) => held(exactly(BigInt(interval), BigInt(factor), unit));
}

const productBounds = ({ type, types, bounds }: BoundedSite): Bounds | undefined =>
  type.kind === 'dayTime' && isIntegral(types[1]) ? corners(bounds[0], bounds[1], (a, b) => a * b) : undefined;

const products: readonly OverloadSpec[] = [
  between(EITHER, NUMERIC, {
    returns: fullRange,
    prepare: (site) =>
      scaler(
        site,
        (amount, unscaled, unit) => divideRounded(amount * unscaled, unit),
        (amount, factor) => amount * factor,
      ),
    bounds: productBounds,
    fast: (site) => productBounds(site) && inline((a, b) => js`${a} * ${b} + 0`),
  }),
  between(CALENDAR, DOUBLE, {
    label: asCallOf('multiply_interval'),
    returns: CALENDAR_INTERVAL,
    prepare:
      ({ ansi }) =>
      (interval: CalendarInterval, factor: number) =>
        scaleCalendarInterval(interval, (amount) => amount * factor, ansi),
  }),
];

export const multiplications: readonly OverloadSpec[] = products.flatMap((product) => [product, swapped('*', product)]);

const BY_ZERO = ['INTERVAL_DIVIDED_BY_ZERO', 'An interval is divided by zero. Use try_divide to get NULL.'] as const;

export const divisions: readonly OverloadSpec[] = [
  between(EITHER, NUMERIC, {
    returns: fullRange,
    prepare: (site) => {
      const divide = scaler(
        site,
        (amount, unscaled, unit) => divideRounded(amount * unit, unscaled),
        (amount, divisor) => amount / divisor,
      );
      return (interval: number | bigint, divisor: number | bigint) =>
        Number(divisor) === 0 ? fail(...BY_ZERO) : divide(interval, divisor);
    },
  }),
  between(CALENDAR, DOUBLE, {
    label: asCallOf('divide_interval'),
    returns: CALENDAR_INTERVAL,
    nullable: ({ ansi }) => !ansi,
    prepare: (site) => (interval: CalendarInterval, divisor: number) =>
      divisor === 0
        ? failIfAnsi(site, ...BY_ZERO)
        : scaleCalendarInterval(interval, (amount) => amount / divisor, site.ansi),
  }),
];

const unary = (value: Parameter, implementation: Implementation): OverloadSpec => ({
  parameters: { value },
  returns: ({ types }) => types[0],
  ...implementation,
});

export const negations: readonly OverloadSpec[] = [
  unary(MONTHS, { run: (months: number) => checkedMonths(-months) }),
  unary(MICROS, {
    run: (micros: bigint) => checkedDayTime(-micros),
    bounds: ({ bounds: [[min, max]] }) => [0 - max, 0 - min],
    fast: inline((micros) => js`0 - ${micros}`),
  }),
  unary(CALENDAR, {
    prepare:
      ({ ansi }) =>
      ({ months, days, micros }: CalendarInterval) =>
        calendarInterval(-months, -days, -micros, ansi),
  }),
];

export const absolutes: readonly OverloadSpec[] = [
  unary(MONTHS, { run: (months: number) => (fitsInt32(-months) ? Math.abs(months) : overflow('an interval')) }),
  unary(MICROS, { run: (micros: bigint) => (fitsBigint(-micros) ? absolute(micros) : overflow('an interval')) }),
];
