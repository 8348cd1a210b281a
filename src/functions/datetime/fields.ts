/** Functions that extract a field, such as the year, from a date, a timestamp or an interval. */
import { type Builder, defineFunction, defineOperation, type OverloadSpec } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { demandConstant, literal } from '../../ir/nodes.js';
import { ANY, ANY_TIMESTAMP, constant, family } from '../../ir/parameters.js';
import type { Bounds } from '../../runtime/bounds.js';
import {
  dayOfMonthOf,
  dayOfYearOf,
  monthOf,
  quarterOf,
  weekdayOf,
  weekOf,
  weekYearOf,
  yearOf,
} from '../../runtime/datetime/calendar.js';
import {
  fractionOf,
  hourOf,
  MICROS_PER_SECOND,
  microsOf,
  minuteOf,
  secondOf,
  secondsOf,
} from '../../runtime/datetime/clock.js';
import { INTERVAL_UNITS, type IntervalUnit, sizeOf, UNIT_ABOVE, unitsOf } from '../../runtime/datetime/intervals.js';
import { zoneFor } from '../../runtime/datetime/zones.js';
import { fail, quoted } from '../../runtime/errors.js';
import {
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  isTimestamp,
  STRING,
  TIMESTAMP,
  TINYINT,
  typeName,
} from '../../runtime/types.js';
import type { CalendarInterval } from '../../runtime/values.js';
import { mapBounds, overNumbers } from '../operators/exact.js';
import { wordsFor } from './patterns/pattern.js';

const dateField = (run: (date: number) => number, bounds: Bounds): OverloadSpec => ({
  parameters: { date: DATE },
  returns: INT,
  run,
  bounds: () => bounds,
});

const dateName = (letter: string, indexOf: (date: number) => number): OverloadSpec => ({
  parameters: { date: DATE },
  returns: STRING,
  prepare: () => {
    const names = wordsFor(letter, 3) as readonly string[];
    return (date: number) => names[indexOf(date)];
  },
});

const clockField = (fieldOf: (wallClock: number) => number, max: number): OverloadSpec => ({
  parameters: { timestamp: ANY_TIMESTAMP },
  returns: INT,
  prepare: (site) => {
    const zone = zoneFor(site.types[0], site);
    return (timestamp: bigint) => fieldOf(zone.wallClockAt(secondsOf(timestamp)));
  },
  fast: (site) => {
    const zone = zoneFor(site.types[0], site);
    return overNumbers(site.isNarrow, (micros) => fieldOf(zone.wallClockAt(Math.floor(micros / MICROS_PER_SECOND))));
  },
  bounds: () => [0, max],
});

export const year = defineFunction({
  name: 'year',
  summary: 'The year of a date.',
  examples: [["year(DATE'2024-02-29')", '2024']],
  parameters: { date: DATE },
  returns: INT,
  run: yearOf,
  bounds: ({ bounds }) => mapBounds(bounds[0], yearOf),
});

export const quarter = defineFunction({
  name: 'quarter',
  summary: 'The quarter of the year, from 1 to 4.',
  examples: [["quarter(DATE'2024-08-15')", '3']],
  ...dateField(quarterOf, [1, 4]),
});

export const month = defineFunction({
  name: 'month',
  summary: 'The month of a date, from 1 to 12.',
  examples: [["month(DATE'2024-08-15')", '8']],
  ...dateField(monthOf, [1, 12]),
});

export const dayofmonth = defineFunction({
  name: 'dayofmonth',
  aliases: ['day'],
  summary: 'The day of the month, from 1 to 31.',
  examples: [["dayofmonth(DATE'2024-08-15')", '15']],
  ...dateField(dayOfMonthOf, [1, 31]),
});

export const dayofyear = defineFunction({
  name: 'dayofyear',
  summary: 'The day of the year, from 1 to 366.',
  examples: [["dayofyear(DATE'2024-03-01')", '61']],
  ...dateField(dayOfYearOf, [1, 366]),
});

export const dayofweek = defineFunction({
  name: 'dayofweek',
  summary: 'The day of the week, from 1 for Sunday to 7 for Saturday.',
  examples: [["dayofweek(DATE'2024-08-15')", '5']],
  ...dateField((date) => ((weekdayOf(date) + 1) % 7) + 1, [1, 7]),
});

export const weekday = defineFunction({
  name: 'weekday',
  summary: 'The day of the week, from 0 for Monday to 6 for Sunday.',
  examples: [["weekday(DATE'2024-08-15')", '3']],
  ...dateField(weekdayOf, [0, 6]),
});

export const weekofyear = defineFunction({
  name: 'weekofyear',
  summary: 'The ISO week, which starts on Monday and belongs to the year that has its Thursday.',
  examples: [["weekofyear(DATE'2024-12-30')", '1']],
  ...dateField(weekOf, [1, 53]),
});

export const dayname = defineFunction({
  name: 'dayname',
  summary: 'The first three letters of the English name of the weekday.',
  examples: [["dayname(DATE'2024-08-15')", 'Thu']],
  ...dateName('E', weekdayOf),
});

export const monthname = defineFunction({
  name: 'monthname',
  summary: 'The first three letters of the English name of the month.',
  examples: [["monthname(DATE'2024-08-15')", 'Aug']],
  ...dateName('M', (date) => monthOf(date) - 1),
});

export const hour = defineFunction({
  name: 'hour',
  summary: 'The hour of the day, from 0 to 23.',
  examples: [["hour(TIMESTAMP'2024-08-15 17:45:30')", '17']],
  ...clockField(hourOf, 23),
});

export const minute = defineFunction({
  name: 'minute',
  summary: 'The minute of the hour.',
  examples: [["minute(TIMESTAMP'2024-08-15 17:45:30')", '45']],
  ...clockField(minuteOf, 59),
});

export const second = defineFunction({
  name: 'second',
  summary: 'The whole seconds of the minute.',
  examples: [["second(TIMESTAMP'2024-08-15 17:45:30.9')", '30']],
  ...clockField(secondOf, 59),
});

/** The aliases of each field, keyed by the function that extracts it. */
const FIELD_NAMES = {
  year: /^(y|years?|yrs?)$/i,
  yearofweek: /^yearofweek$/i,
  quarter: /^(quarter|qtr)$/i,
  month: /^mon(th)?s?$/i,
  weekofyear: /^(w|weeks?)$/i,
  day: /^(d|days?)$/i,
  dayofweek: /^(dow|dayofweek)$/i,
  isoweekday: /^(dow|dayofweek)_iso$/i,
  dayofyear: /^doy$/i,
  hour: /^(h|hours?|hrs?)$/i,
  minute: /^(m|min(ute)?s?)$/i,
  second: /^(s|sec(ond)?s?)$/i,
};
const SECONDS = decimalType(8, 6);

export const yearOfWeek = defineOperation('year_of_week', { run: weekYearOf });

export const isoWeekday = defineOperation('iso_weekday', {
  run: (date: number) => weekdayOf(date) + 1,
  bounds: () => [1, 7],
});

export const secondWithFraction = defineOperation('second_with_fraction', {
  prepare: (site) => {
    const zone = zoneFor(site.types[0], site);
    return (timestamp: bigint) => microsOf(secondOf(zone.wallClockAt(secondsOf(timestamp))), fractionOf(timestamp));
  },
});

export const intervalField = defineOperation('interval_field', {
  prepare: ({ constants }) => {
    const unit = constants[1] as IntervalUnit;
    const size = sizeOf(unit);
    const above = UNIT_ABOVE[unit];
    const fieldOf = (amount: bigint): number | bigint => {
      const rest = above ? amount % sizeOf(above) : amount;
      return unit === 'second' ? rest : Number(rest / size);
    };
    return (interval: number | bigint | CalendarInterval) => {
      if (typeof interval !== 'object') return fieldOf(BigInt(interval));
      if (unit === 'year' || unit === 'month') return fieldOf(BigInt(interval.months));
      return unit === 'day' ? (interval.days + Number(interval.micros / size)) | 0 : fieldOf(interval.micros);
    };
  },
});

function intervalUnitsOf(type: DataType): readonly string[] | undefined {
  if (type.kind === 'yearMonth' || type.kind === 'dayTime') return unitsOf(type);
  return type.kind === 'interval' ? INTERVAL_UNITS : undefined;
}

function extractField(name: string, source: Expr, { call, cast, invoke }: Builder): Expr {
  const field = Object.entries(FIELD_NAMES).find(([, names]) => names.test(name))?.[0];
  const units = intervalUnitsOf(source.type);
  if (!field || (units && !units.includes(field))) {
    fail('INVALID_EXTRACT_FIELD', `A value of type ${typeName(source.type)} has no field ${quoted(name)}.`);
  }
  if (units) {
    const type = field === 'second' ? SECONDS : UNIT_ABOVE[field as IntervalUnit] ? TINYINT : INT;
    return invoke(intervalField, [source, literal(field, STRING)], type);
  }
  if (field === 'second') {
    return invoke(secondWithFraction, [isTimestamp(source.type) ? source : cast(source, TIMESTAMP)], SECONDS);
  }
  if (field === 'yearofweek') return invoke(yearOfWeek, [cast(source, DATE)], INT);
  return field === 'isoweekday' ? invoke(isoWeekday, [cast(source, DATE)], INT) : call(field, source);
}

const extraction: OverloadSpec = {
  parameters: {
    field: { ...constant(ANY, 'NON_FOLDABLE_ARGUMENT'), description: 'string' },
    source: family('date, timestamp or interval', ({ kind }) =>
      /^(date|timestamp|string|void|interval|yearMonth|dayTime)/.test(kind),
    ),
  },
  rewrite: ([field, source], build) => {
    const name = demandConstant(field);
    if (name !== null && typeof name !== 'string')
      fail('NON_FOLDABLE_ARGUMENT', 'The field must be a constant string.');
    return name === null ? literal(null, DOUBLE) : extractField(name, source, build);
  },
};

export const extract = defineFunction({
  name: 'extract',
  summary: 'A field of a date, a timestamp or an interval, such as YEAR, WEEK, DOW, DOY, HOUR or SECOND.',
  examples: [
    ["extract(DOY FROM DATE'2024-03-01')", '61'],
    ["extract(SECOND FROM INTERVAL '1:02.5' MINUTE TO SECOND)", '2.500000'],
  ],
  label: ([field, source]) => `extract(${field} FROM ${source})`,
  ...extraction,
});

export const datePart = defineFunction({
  name: 'date_part',
  aliases: ['datepart'],
  summary: 'Like `extract`, with the field given as a string.',
  examples: [["date_part('quarter', DATE'2024-08-15')", '3']],
  label: ([field, source], name) => `${name}(${field}${name === 'datepart' ? ' FROM' : ','} ${source})`,
  ...extraction,
});
