import { type Builder, defineFunction, defineOperation, type OverloadSpec } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { demandConstant, literal } from '../../ir/nodes.js';
import { ANY, constant, family } from '../../ir/parameters.js';
import { weekdayOf, weekYearOf } from '../../runtime/datetime/calendar.js';
import { fractionOf, microsOf, secondOf, secondsOf } from '../../runtime/datetime/clock.js';
import {
  INTERVAL_UNITS,
  type IntervalUnit,
  sizeOf,
  UNIT_ABOVE,
  unitsOf,
} from '../../runtime/datetime/interval-units.js';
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

/** The names of each field. Most fields go by the name of the function that extracts them. */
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
  summary: 'What `extract` gives, with the field named by a string.',
  examples: [["date_part('quarter', DATE'2024-08-15')", '3']],
  label: ([field, source], name) => `${name}(${field}${name === 'datepart' ? ' FROM' : ','} ${source})`,
  ...extraction,
});
