/** The overloads of `+` and `-` for dates, timestamps and intervals. */

import { js } from '../../ir/code.js';
import type { OverloadSpec } from '../../ir/define.js';
import { inline } from '../../ir/forms.js';
import { literal } from '../../ir/nodes.js';
import type { BoundedSite } from '../../ir/operation.js';
import { family } from '../../ir/parameters.js';
import { type Bounds, corners } from '../../runtime/bounds.js';
import { addMonths } from '../../runtime/datetime/calendar.js';
import {
  checkedDate,
  checkedTimestamp,
  fractionOf,
  MICROS_PER,
  MICROS_PER_SECOND,
  secondsOf,
} from '../../runtime/datetime/clock.js';
import { checkedDayTime } from '../../runtime/datetime/intervals.js';
import { zoneFor } from '../../runtime/datetime/zones.js';
import { fail } from '../../runtime/errors.js';
import {
  DATE,
  DAY_TO_SECOND,
  type DataType,
  dayTimeType,
  INT,
  isDatetime,
  isTimestamp,
  STRING,
  sameType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  typeName,
} from '../../runtime/types.js';
import type { CalendarInterval } from '../../runtime/values.js';
import { checkedSum } from '../operators/exact.js';
import { addDayTime, advance, moveDate, wallClockDifference } from './arithmetic.scalar.js';
import {
  asCallOf,
  type Body,
  between,
  intervalAdditions,
  intervalSubtractions,
  only,
  swapped,
} from './interval-arithmetic.js';

const A_DATE = only('date');
const A_TIMESTAMP = only('timestamp', 'timestamp_ntz');
const A_DATETIME = only('date', 'timestamp', 'timestamp_ntz');
const DAYS = only('int', 'smallint', 'tinyint');
const ELAPSED = only('dayTime', 'interval');
const WHOLE_DAYS = dayTimeType('day');
const DAY_INTERVAL = family('interval day', (type) => sameType(type, WHOLE_DAYS));

const infixLabel = ([left, right]: readonly string[], operator: string): string => `${left} ${operator} ${right}`;

const hasFixedOffset = (site: BoundedSite): boolean => zoneFor(site.types[0], site).fixedOffset !== undefined;
const boundsIfFixed =
  (operate: (a: number, b: number) => number) =>
  (site: BoundedSite): Bounds | undefined =>
    hasFixedOffset(site) ? corners(site.bounds[0], site.bounds[1], operate) : undefined;

/** A date or timestamp on the left, and an interval or a number of days on the right. */
const moves: readonly OverloadSpec[] = [
  between(A_DATE, DAYS, {
    label: asCallOf('date_add'),
    rewrite: ([date, days], { call }) => call('date_add', date, days),
  }),
  between(A_DATE, DAY_INTERVAL, {
    label: ([date, days]) => `date_add(${date}, extractansiintervaldays(${days}))`,
    rewrite: ([date, days], { call, cast }) => call('date_add', date, cast(days, INT)),
  }),
  between(A_DATE, only('yearMonth'), {
    returns: DATE,
    run: (date: number, months: number) => checkedDate(addMonths(date, months)),
  }),
  between(A_DATE, only('dayTime'), {
    rewrite: ([date, interval], { call, cast }) => call('+', cast(date, TIMESTAMP), interval),
  }),
  between(A_DATE, only('interval'), {
    returns: DATE,
    prepare:
      (site) =>
      (date: number, { months, days, micros }: CalendarInterval) => {
        if (micros === 0n) return checkedDate(addMonths(date, months) + days);
        if (site.ansi) {
          const reason = 'Only whole days can be added to a date. Cast it to a timestamp first.';
          fail('INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION', reason);
        }
        const zone = zoneFor(DATE, site);
        return zone.dateAt(checkedTimestamp(advance(zone.startOfDay(date), months, days, micros, zone)));
      },
  }),
  between(A_TIMESTAMP, only('yearMonth'), {
    returns: ({ types }) => types[0],
    prepare: (site) => {
      const zone = zoneFor(site.type, site);
      return (timestamp: bigint, months: number) => checkedTimestamp(advance(timestamp, months, 0, 0n, zone));
    },
    bounds: ({ bounds: [[earliest, latest], months] }) => {
      // A month has at most 31 days, and the extra one covers a change of offset.
      const reach = (Math.max(-months[0], months[1]) + 1) * 31 * Number(MICROS_PER.day);
      return [earliest - reach, latest + reach];
    },
    fast: (site) => {
      const zone = zoneFor(site.type, site);
      const kernel = (timestamp: number, months: number): number =>
        months === 0
          ? timestamp
          : moveDate(secondsOf(timestamp), months, 0, zone) * MICROS_PER_SECOND + fractionOf(timestamp);
      return inline({ kernel });
    },
  }),
  between(A_TIMESTAMP, only('dayTime'), {
    returns: ({ types }) => types[0],
    prepare: (site) => {
      const zone = zoneFor(site.type, site);
      return (timestamp: bigint, interval: bigint) => addDayTime(timestamp, interval, zone);
    },
    bounds: boundsIfFixed((a, b) => a + b),
    fast: (site) => hasFixedOffset(site) && checkedSum(site.isNarrow, '+'),
  }),
  between(A_TIMESTAMP, only('interval'), {
    returns: ({ types }) => types[0],
    prepare: (site) => {
      const zone = zoneFor(site.type, site);
      return (timestamp: bigint, { months, days, micros }: CalendarInterval) =>
        checkedTimestamp(advance(timestamp, months, days, micros, zone));
    },
  }),
  between(only('string'), ELAPSED, {
    rewrite: ([text, interval], { call, cast }) => cast(call('+', cast(text, TIMESTAMP), interval), STRING),
  }),
];

const moveByNull = between(A_DATETIME, only('void'), {
  rewrite: ([{ type }]) => literal(null, isTimestamp(type) ? type : TIMESTAMP),
});

export const additions: readonly OverloadSpec[] = [
  ...[...moves, moveByNull]
    .map((move) => ({ label: infixLabel, ...move }))
    .flatMap((move) => [move, swapped('+', move)]),
  ...intervalAdditions,
];

const moveBack: Body = {
  label: infixLabel,
  rewrite: ([start, interval], { call }) => call('+', start, call('negative', interval)),
};

const UNTYPED = only('string', 'void');

/** A string or NULL operand is cast to the other's type. Outside ANSI mode, only `string - date` is allowed. */
const untypedDifference: Body = {
  rewrite: ([left, right], { call, cast, ansi }) => {
    const { type } = isDatetime(left.type) ? left : right;
    if (!ansi && (right.type.kind === 'string' || (left.type.kind === 'string' && isTimestamp(type)))) {
      fail('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', `Cast the string to ${typeName(type)} to subtract them.`);
    }
    return call('-', cast(left, type), cast(right, type));
  },
};

function commonTimestamp(types: readonly DataType[]): DataType {
  const kinds = types.map(({ kind }) => kind);
  return kinds.includes('timestamp_ntz') && !kinds.includes('timestamp') ? TIMESTAMP_NTZ : TIMESTAMP;
}

export const subtractions: readonly OverloadSpec[] = [
  between(A_DATE, DAYS, {
    label: asCallOf('date_sub'),
    rewrite: ([date, days], { call }) => call('date_sub', date, days),
  }),
  between(A_DATE, DAY_INTERVAL, {
    ...moveBack,
    label: ([date, days]) => `date_add(${date}, (- extractansiintervaldays(${days})))`,
  }),
  between(A_DATETIME, only('yearMonth', 'dayTime', 'interval'), moveBack),
  between(only('string'), ELAPSED, moveBack),
  between(A_DATE, A_DATE, {
    returns: WHOLE_DAYS,
    run: (end: number, start: number) => checkedDayTime(BigInt(end - start) * MICROS_PER.day),
    bounds: ({ bounds }) => corners(bounds[0], bounds[1], (a, b) => (a - b) * Number(MICROS_PER.day)),
    fast: inline((end, start) => js`(${end} - ${start}) * ${Number(MICROS_PER.day)}`),
  }),
  between(A_DATETIME, A_DATETIME, {
    coerce: ({ types }) => types.map(() => commonTimestamp(types)),
    returns: DAY_TO_SECOND,
    prepare: (site) => {
      const zone = zoneFor(site.types[0], site);
      return (end: bigint, start: bigint) => checkedDayTime(wallClockDifference(start, end, zone));
    },
    bounds: boundsIfFixed((a, b) => a - b),
    fast: (site) => hasFixedOffset(site) && checkedSum(site.isNarrow, '-'),
  }),
  between(A_DATETIME, UNTYPED, untypedDifference),
  between(UNTYPED, A_DATETIME, untypedDifference),
  ...intervalSubtractions,
];
