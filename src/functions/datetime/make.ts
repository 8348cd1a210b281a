/** Dates, timestamps and intervals from their fields. */

import { argument, js } from '../../ir/code.js';
import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import { inline } from '../../ir/forms.js';
import { exactly, optional } from '../../ir/parameters.js';
import { magnitude } from '../../runtime/bounds.js';
import { dateOf, isValidDate, MAX_YEAR } from '../../runtime/datetime/calendar.js';
import {
  checkedDate,
  checkedTimestamp,
  fitsInt32,
  isValidTime,
  MICROS_PER,
  MICROS_PER_SECOND,
  microsOf,
  wallClock,
} from '../../runtime/datetime/clock.js';
import { checkedDayTime, checkedMonths } from '../../runtime/datetime/intervals.js';
import { zoneFor, zoneOf } from '../../runtime/datetime/zones.js';
import { fitsBigint } from '../../runtime/numbers/integers.js';
import { failIfAnsi, type Settings } from '../../runtime/settings.js';
import {
  CALENDAR_INTERVAL,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  decimalType,
  INT,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  YEAR_TO_MONTH,
} from '../../runtime/types.js';

const exists = (year: number, month: number, day: number): boolean =>
  Math.abs(year) <= MAX_YEAR && isValidDate(year, month, day);

const outOfBounds = (settings: Settings, ...fields: number[]): null =>
  failIfAnsi(
    settings,
    'DATETIME_FIELD_OUT_OF_BOUNDS',
    `There is no date or time with the fields ${fields.join(', ')}.`,
  );

/** The `try_` form of a function: its arguments are cast as usual, but it runs as if ANSI mode were off. */
const tryVariant = (name: string, { parameters }: Pick<OverloadSpec, 'parameters'>): OverloadSpec => ({
  parameters,
  rewrite: (args, build) => build.with({ ansi: false }).call(name, ...args),
});

export const makeDate = defineFunction({
  name: 'make_date',
  summary: 'The date with these fields.',
  examples: [['make_date(2024, 2, 29)', '2024-02-29']],
  parameters: { year: INT, month: INT, day: INT },
  returns: DATE,
  nullable: ({ ansi }) => !ansi,
  prepare: (site) => (year: number, month: number, day: number) =>
    exists(year, month, day) ? checkedDate(dateOf(year, month, day)) : outOfBounds(site, year, month, day),
});

function fromFields(type: DataType): OverloadSpec {
  const fields = { year: INT, month: INT, day: INT, hour: INT, minute: INT, seconds: decimalType(16, 6) };
  return {
    parameters: type === TIMESTAMP ? { ...fields, zone: optional(STRING) } : fields,
    returns: type,
    nullable: ({ ansi }) => !ansi,
    prepare: (site) => {
      const defaultZone = zoneFor(type, site);
      return (year: number, month: number, day: number, hour: number, minute: number, seconds: bigint, id?: string) => {
        const zone = id === undefined ? defaultZone : zoneOf(id);
        // Spark keeps only the low 32 bits of the microseconds.
        const micros = Number(BigInt.asIntN(32, seconds));
        const second = Math.floor(micros / MICROS_PER_SECOND);
        const fraction = micros - second * MICROS_PER_SECOND;
        if (second === 60 && fraction > 0) {
          return failIfAnsi(site, 'INVALID_FRACTION_OF_SECOND', 'The 60th second cannot have a fraction.');
        }
        if (!exists(year, month, day) || !isValidTime(hour, minute, second === 60 ? 0 : second)) {
          return outOfBounds(site, year, month, day, hour, minute, second);
        }
        return checkedTimestamp(microsOf(zone.instantOf(wallClock(year, month, day, hour, minute, second)), fraction));
      };
    },
  };
}

const zoned = fromFields(TIMESTAMP);
const local = fromFields(TIMESTAMP_NTZ);
const fromDate: OverloadSpec = {
  parameters: { date: exactly(DATE) },
  rewrite: ([date], { cast }) => cast(date, TIMESTAMP),
};

export const makeTimestamp = defineFunction({
  name: 'make_timestamp',
  summary: "The timestamp with these fields in a time zone (by default the session's), or the start of a date.",
  examples: [["make_timestamp(2024, 8, 15, 17, 45, 30.5, 'Europe/Paris')", '2024-08-15 15:45:30.5']],
  overloads: [zoned, fromDate],
});

export const makeTimestampLtz = defineFunction({
  name: 'make_timestamp_ltz',
  summary: "The timestamp with these fields in a time zone (by default the session's).",
  examples: [['make_timestamp_ltz(2024, 8, 15, 17, 45, 60)', '2024-08-15 17:46:00']],
  ...zoned,
});

export const makeTimestampNtz = defineFunction({
  name: 'make_timestamp_ntz',
  summary: 'The TIMESTAMP_NTZ with these fields.',
  examples: [['make_timestamp_ntz(2024, 8, 15, 17, 45, 30)', '2024-08-15 17:45:30']],
  ...local,
});

export const tryMakeTimestamp = defineFunction({
  name: 'try_make_timestamp',
  summary: 'Like `make_timestamp`, but NULL if a field is out of range.',
  examples: [['try_make_timestamp(2023, 2, 29, 0, 0, 0)', 'NULL']],
  overloads: [tryVariant('make_timestamp', zoned), fromDate],
});

export const tryMakeTimestampLtz = defineFunction({
  name: 'try_make_timestamp_ltz',
  summary: 'Like `make_timestamp_ltz`, but NULL if a field is out of range.',
  examples: [['try_make_timestamp_ltz(2024, 8, 15, 24, 0, 0)', 'NULL']],
  ...tryVariant('make_timestamp_ltz', zoned),
});

export const tryMakeTimestampNtz = defineFunction({
  name: 'try_make_timestamp_ntz',
  summary: 'Like `make_timestamp_ntz`, but NULL if a field is out of range.',
  examples: [['try_make_timestamp_ntz(2024, 13, 1, 0, 0, 0)', 'NULL']],
  ...tryVariant('make_timestamp_ntz', local),
});

const COUNT = optional(INT, 0);
const TIME = { days: COUNT, hours: COUNT, minutes: COUNT, seconds: optional(decimalType(18, 6), 0n) };
const CALENDAR = { years: COUNT, months: COUNT, weeks: COUNT, ...TIME };

const timeOf = (hours: number, minutes: number, seconds: bigint): bigint =>
  microsOf(hours * 3600 + minutes * 60) + seconds;

const [DAY, HOUR, MINUTE] = [MICROS_PER.day, MICROS_PER.hour, MICROS_PER.minute].map(Number);

export const makeYmInterval = defineFunction({
  name: 'make_ym_interval',
  summary: 'A year-month interval from years and months.',
  examples: [['make_ym_interval(1, 14)', "INTERVAL '2-2' YEAR TO MONTH"]],
  parameters: { years: COUNT, months: COUNT },
  returns: YEAR_TO_MONTH,
  run: (years: number, months: number) => checkedMonths(checkedMonths(12 * years) + months),
});

export const makeDtInterval = defineFunction({
  name: 'make_dt_interval',
  summary: 'A day-time interval from days, hours, minutes and seconds.',
  examples: [['make_dt_interval(1, 25, 0, 0.5)', "INTERVAL '2 01:00:00.5' DAY TO SECOND"]],
  parameters: TIME,
  returns: DAY_TO_SECOND,
  run: (days: number, hours: number, minutes: number, seconds: bigint) =>
    checkedDayTime(checkedDayTime(BigInt(days) * MICROS_PER.day) + timeOf(hours, minutes, seconds)),
  bounds: ({ bounds }) => {
    const reach = [DAY, HOUR, MINUTE, 1].reduce((sum, unit, i) => sum + unit * magnitude(bounds[i]), 0);
    return [-reach, reach];
  },
  fast: inline(js`${argument(0)} * ${DAY} + ${argument(1)} * ${HOUR} + ${argument(2)} * ${MINUTE} + ${argument(3)}`),
});

export const makeInterval = defineFunction({
  name: 'make_interval',
  summary: 'A calendar interval from its parts. It stores months, days and time separately.',
  examples: [['make_interval(0, 14, 1, 2, 25)', '1 years 2 months 9 days 25 hours']],
  parameters: CALENDAR,
  returns: CALENDAR_INTERVAL,
  nullable: ({ ansi }) => !ansi,
  prepare:
    (site) =>
    (years: number, months: number, weeks: number, days: number, hours: number, minutes: number, seconds: bigint) => {
      const sum = { months: 12 * years + months, days: 7 * weeks + days, micros: timeOf(hours, minutes, seconds) };
      const fits = [12 * years, sum.months, 7 * weeks, sum.days].every(fitsInt32) && fitsBigint(sum.micros);
      return fits ? sum : failIfAnsi(site, 'ARITHMETIC_OVERFLOW', 'The result is out of the range of an interval.');
    },
});

export const tryMakeInterval = defineFunction({
  name: 'try_make_interval',
  summary: 'Like `make_interval`, but NULL on overflow.',
  examples: [['try_make_interval(200000000)', 'NULL']],
  ...tryVariant('make_interval', { parameters: { ...CALENDAR, years: INT } }),
});
