/** Date arithmetic. */

import { js } from '../../ir/code.js';
import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import { inline } from '../../ir/forms.js';
import type { Arguments, Implementation } from '../../ir/operation.js';
import { family } from '../../ir/parameters.js';
import { type Bounds, corners, INT32, within } from '../../runtime/bounds.js';
import { lastDayOf, addMonths as plusMonths, WEEKDAY_NAMES, weekdayOf } from '../../runtime/datetime/calendar.js';
import { checkedDate } from '../../runtime/datetime/clock.js';
import { fail, quoted } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { parseInteger } from '../../runtime/numbers/parse.js';
import { failIfAnsi } from '../../runtime/settings.js';
import { DATE, type DataType, INT, STRING } from '../../runtime/types.js';
import { dateTruncator } from './arithmetic.scalar.js';

/** Days wrap around at 32 bits, even in ANSI mode. */
function dayArithmetic(operator: '+' | '-', operate: (a: number, b: number) => number): Implementation {
  const unwrapped = (bounds: Bounds): Bounds | undefined => (within(bounds, INT32) ? bounds : undefined);
  return {
    run: (a: number, b: number) => operate(a, b) | 0,
    bounds: ({ bounds }) => unwrapped(corners(bounds[0], bounds[1], operate)),
    fast: inline((a, b) => (operator === '+' ? js`(${a} + ${b}) | 0` : js`(${a} - ${b}) | 0`)),
  };
}

const plus = dayArithmetic('+', (a, b) => a + b);
const minus = dayArithmetic('-', (a, b) => a - b);

const DAYS = family(
  'int',
  ({ kind }) => kind === 'int' || kind === 'string',
  ({ kind }) => (kind === 'smallint' || kind === 'tinyint' || kind === 'void' ? INT : undefined),
);

/** Outside ANSI mode, a string is accepted as the number of days only if it is a constant integer. */
function dateAndDays({ types, constants: [, days], ansi }: Arguments): DataType[] {
  if (!ansi && types[1].kind === 'string') {
    if (days === undefined) fail('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', 'Cast the number of days to int.');
    if (days !== null && parseInteger(days as string, false) === null) {
      fail('SECOND_FUNCTION_ARGUMENT_NOT_INTEGER', `${quoted(days as string)} is not a whole number of days.`);
    }
  }
  return [DATE, INT];
}

const moveByDays = (implementation: Implementation): OverloadSpec => ({
  parameters: { start: DATE, days: DAYS },
  coerce: dateAndDays,
  returns: DATE,
  ...implementation,
});

export const dateAdd = defineFunction({
  name: 'date_add',
  aliases: ['dateadd'],
  summary: 'The date a number of days later.',
  examples: [["date_add(DATE'2024-02-28', 2)", '2024-03-01']],
  label: (args) => `date_add(${args.join(', ')})`,
  ...moveByDays(plus),
});

export const dateSub = defineFunction({
  name: 'date_sub',
  summary: 'The date a number of days earlier.',
  examples: [["date_sub(DATE'2024-03-01', 1)", '2024-02-29']],
  ...moveByDays(minus),
});

export const datediff = defineFunction({
  name: 'datediff',
  aliases: ['date_diff'],
  summary: 'The number of days from the second date to the first.',
  examples: [["datediff(DATE'2024-03-01', DATE'2024-02-01')", '29']],
  parameters: { end: DATE, start: DATE },
  returns: INT,
  ...minus,
});

export const addMonths = defineFunction({
  name: 'add_months',
  summary: "The same day a number of months later, or that month's last day if it is shorter.",
  examples: [["add_months(DATE'2024-01-31', 1)", '2024-02-29']],
  parameters: { start: DATE, months: INT },
  returns: DATE,
  run: (date: number, months: number) => checkedDate(plusMonths(date, months)),
});

export const lastDay = defineFunction({
  name: 'last_day',
  summary: "The last day of a date's month.",
  examples: [["last_day(DATE'2024-02-10')", '2024-02-29']],
  parameters: { date: DATE },
  returns: DATE,
  run: (date: number) => lastDayOf(date) | 0,
});

const weekdayNamed = (name: string): number =>
  WEEKDAY_NAMES.findIndex((day) =>
    [2, 3, day.length].some((n) => day.slice(0, n).toUpperCase() === name.toUpperCase()),
  );

export const nextDay = defineFunction({
  name: 'next_day',
  summary: 'The first later date that falls on a weekday, named in full or by its first two or three letters.',
  examples: [["next_day(DATE'2024-08-15', 'Mon')", '2024-08-19']],
  parameters: { start: DATE, weekday: STRING },
  returns: DATE,
  nullable: ({ ansi }) => !ansi,
  prepare: (site) => {
    const find = memoizeLast(weekdayNamed);
    return (date: number, name: string) => {
      const weekday = find(name);
      if (weekday < 0) return failIfAnsi(site, 'ILLEGAL_DAY_OF_WEEK', `${quoted(name)} is not a day of the week.`);
      return (date + 1 + ((weekday - weekdayOf(date) + 6) % 7)) | 0;
    };
  },
});

export const trunc = defineFunction({
  name: 'trunc',
  summary: "The first day of a date's YEAR, QUARTER, MONTH or WEEK. Any other unit gives NULL.",
  examples: [["trunc(DATE'2024-08-15', 'quarter')", '2024-07-01']],
  parameters: { date: DATE, unit: STRING },
  returns: DATE,
  nullable: true,
  prepare: () => {
    const truncator = memoizeLast(dateTruncator);
    return (date: number, unit: string) => truncator(unit)?.(date) ?? null;
  },
});
