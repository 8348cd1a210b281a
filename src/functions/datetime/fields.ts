/** The parts of a date or a time of day. */

import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import { ANY_TIMESTAMP } from '../../ir/parameters.js';
import type { Bounds } from '../../runtime/bounds.js';
import {
  dayOfMonthOf,
  dayOfYearOf,
  monthOf,
  quarterOf,
  weekdayOf,
  weekOf,
  yearOf,
} from '../../runtime/datetime/calendar.js';
import { hourOf, MICROS_PER_SECOND, minuteOf, secondOf, secondsOf } from '../../runtime/datetime/clock.js';
import { zoneFor } from '../../runtime/datetime/zones.js';
import { DATE, INT, STRING } from '../../runtime/types.js';
import { mapBounds, overNumbers } from '../operators/exact.js';
import { wordsFor } from './patterns/words.js';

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
