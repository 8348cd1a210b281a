/** The current time, and functions that shift, compare, truncate and bucket timestamps. */
import { defineFunction, defineOperation } from '../../ir/define.js';
import { inline } from '../../ir/forms.js';
import { constantOf, literal } from '../../ir/nodes.js';
import type { Implementation, Site } from '../../ir/operation.js';
import { ANY_TIMESTAMP, constant, DAY_TIME, exactly, family, optional } from '../../ir/parameters.js';
import {
  checkedTimestamp,
  fitsInt32,
  floorDivide,
  MICROS_PER,
  MICROS_PER_SECOND,
  type Micros,
  overflow,
  secondsOf,
} from '../../runtime/datetime/clock.js';
import { findZone, MAX_OFFSET, shifted, type Zone, zoneFor, zoneOf } from '../../runtime/datetime/zones.js';
import { fail, quoted } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { fitsBigint } from '../../runtime/numbers/integers.js';
import { BIGINT, BOOLEAN, DATE, DOUBLE, STRING, TIMESTAMP, TIMESTAMP_NTZ, typeName } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { mismatch } from '../collections/rules.js';
import { overNumbers } from '../operators/exact.js';
import {
  addDayTime,
  advance,
  monthsBetween as fractionalMonths,
  instantTruncator,
  timestampTruncator,
  wallClockDifference,
  wholeMonthsBetween,
} from './arithmetic.scalar.js';

// The clock is read once per query, so these functions are constants. `compile` may substitute its own `now`.

export const currentTimestamp = defineFunction({
  name: 'current_timestamp',
  aliases: ['now'],
  summary: 'The instant at which the query started.',
  examples: [['current_timestamp() = now()', 'true']],
  parameters: {},
  rewrite: (_, { now }) => literal(now, TIMESTAMP),
});

export const currentDate = defineFunction({
  name: 'current_date',
  aliases: ['curdate'],
  summary: "The date on which the query started, in the session's time zone.",
  examples: [['current_date() = to_date(now())', 'true']],
  label: () => 'current_date()',
  parameters: {},
  rewrite: (_, { call, cast }) => cast(call('now'), DATE),
});

export const localtimestamp = defineFunction({
  name: 'localtimestamp',
  summary: "The local time at which the query started, in the session's time zone, as a TIMESTAMP_NTZ.",
  examples: [['typeof(localtimestamp())', 'timestamp_ntz']],
  parameters: {},
  rewrite: (_, { call, cast }) => cast(call('now'), TIMESTAMP_NTZ),
});

export const currentTimezone = defineFunction({
  name: 'current_timezone',
  summary: "The session's time zone.",
  examples: [['current_timezone()', 'UTC']],
  parameters: {},
  rewrite: (_, { timeZone }) => literal(timeZone, STRING),
});

/** A unit is a number of months or of microseconds. */
type Unit = { readonly months: number } | { readonly micros: bigint };

const MONTHS_PER = { year: 12, quarter: 3, month: 1 };

function unitNamed(name: Value | undefined): Unit {
  const key = String(name).toLowerCase();
  if (Object.hasOwn(MONTHS_PER, key)) return { months: MONTHS_PER[key as keyof typeof MONTHS_PER] };
  if (Object.hasOwn(MICROS_PER, key)) return { micros: MICROS_PER[key as keyof typeof MICROS_PER] };
  const units = Object.keys({ ...MONTHS_PER, ...MICROS_PER }).join(', ');
  return fail('INVALID_PARAMETER_VALUE.DATETIME_UNIT', `${quoted(String(name))} is not one of ${units}.`);
}

export const timestampadd = defineFunction({
  name: 'timestampadd',
  summary: 'Adds a number of units to a timestamp. Days and longer units keep the local time of day.',
  examples: [["timestampadd(MONTH, 1, TIMESTAMP'2024-01-31 09:00:00')", '2024-02-29 09:00:00']],
  parameters: { unit: constant(STRING), count: BIGINT, timestamp: ANY_TIMESTAMP },
  returns: ({ types }) => types[2],
  prepare: (site) => {
    const unit = unitNamed(String(site.constants[0]).replace(/^dayofyear$/i, 'day'));
    const zone = zoneFor(site.type, site);
    const months = 'months' in unit ? unit.months : 0;
    const size = 'micros' in unit ? unit.micros : 0n;
    const [days, micros] = [Number(size / MICROS_PER.day), size % MICROS_PER.day];
    return (_: string, count: bigint, timestamp: bigint) => {
      const times = Number(count);
      const result =
        fitsInt32(times * (months + days)) && advance(timestamp, times * months, times * days, count * micros, zone);
      return result !== false && fitsBigint(result) ? result : overflow('a timestamp', 'DATETIME_OVERFLOW');
    };
  },
});

export const timestampdiff = defineFunction({
  name: 'timestampdiff',
  summary: 'The number of whole units from the first timestamp to the second, in local time.',
  examples: [["timestampdiff(HOUR, TIMESTAMP'2024-08-15 09:30:00', TIMESTAMP'2024-08-15 12:00:00')", '2']],
  parameters: { unit: constant(STRING), start: TIMESTAMP, end: TIMESTAMP },
  returns: BIGINT,
  prepare: ({ constants, timeZone }) => {
    const unit = unitNamed(constants[0]);
    const zone = zoneOf(timeZone);
    return (_: string, start: bigint, end: bigint) => {
      if ('months' in unit) return BigInt(Math.trunc(wholeMonthsBetween(start, end, zone) / unit.months));
      const count = wallClockDifference(start, end, zone) / unit.micros;
      return fitsBigint(count) ? count : overflow('a bigint');
    };
  },
});

function monthsBetweenIn({ timeZone }: Site): (end: Micros, start: Micros, isRounded: boolean) => number {
  const zone = zoneOf(timeZone);
  return (end, start, isRounded) => fractionalMonths(end, start, isRounded, zone);
}

export const monthsBetween = defineFunction({
  name: 'months_between',
  summary:
    'The months from the second timestamp to the first. A day counts as 1/31, and by default the result has 8 places.',
  examples: [["months_between(DATE'2024-03-16', DATE'2024-01-15')", '2.03225806']],
  parameters: { end: TIMESTAMP, start: TIMESTAMP, roundOff: optional(BOOLEAN, true) },
  returns: DOUBLE,
  prepare: monthsBetweenIn,
  fast: (site) => inline({ kernel: monthsBetweenIn(site) }),
});

/** An upper bound on how far truncation moves a timestamp: a year, plus the largest offset change in history. */
const MAX_TRUNCATED = 370 * Number(MICROS_PER.day);

export const dateTrunc = defineFunction({
  name: 'date_trunc',
  summary: 'A timestamp rounded down to a unit, from YEAR to MICROSECOND. Any other unit gives NULL.',
  examples: [["date_trunc('hour', TIMESTAMP'2024-08-15 17:45:30')", '2024-08-15 17:00:00']],
  parameters: { unit: STRING, timestamp: TIMESTAMP },
  returns: TIMESTAMP,
  nullable: true,
  prepare: ({ timeZone }) => {
    const truncator = memoizeLast((unit: string) => timestampTruncator(unit, zoneOf(timeZone)));
    return (unit: string, timestamp: bigint) => truncator(unit)?.(timestamp) ?? null;
  },
  bounds: ({ bounds: [, [min, max]] }) => [min - MAX_TRUNCATED, max + MAX_TRUNCATED],
  fast: ({ constants: [unit], timeZone, isNarrow }) => {
    const truncate = typeof unit === 'string' && instantTruncator(unit, zoneOf(timeZone));
    return (
      truncate &&
      overNumbers(isNarrow, (micros) => truncate(Math.floor(micros / MICROS_PER_SECOND)) * MICROS_PER_SECOND, 1)
    );
  },
});

const MAX_SHIFT = MAX_OFFSET * MICROS_PER_SECOND;

/** The fast form of a conversion to or from a constant zone. `move` works in seconds. */
const betweenZones = (move: (zone: Zone, seconds: number) => number): Pick<Implementation, 'bounds' | 'fast'> => ({
  bounds: ({ bounds: [[min, max]] }) => [min - MAX_SHIFT, max + MAX_SHIFT],
  fast: ({ constants: [, name], isNarrow }) => {
    const zone = typeof name === 'string' && findZone(name);
    const moved = (micros: number): number => {
      const seconds = Math.floor(micros / MICROS_PER_SECOND);
      return micros + (move(zone as Zone, seconds) - seconds) * MICROS_PER_SECOND;
    };
    return zone && overNumbers(isNarrow, moved);
  },
});

export const fromUtcTimestamp = defineFunction({
  name: 'from_utc_timestamp',
  summary: 'Converts a time in UTC to the local time of a time zone.',
  examples: [["from_utc_timestamp(TIMESTAMP'2024-08-15 12:00:00', 'Asia/Kolkata')", '2024-08-15 17:30:00']],
  parameters: { timestamp: TIMESTAMP, zone: STRING },
  returns: TIMESTAMP,
  prepare: () => {
    const zoneNamed = memoizeLast(zoneOf);
    return (timestamp: bigint, zone: string) => zoneNamed(zone).toLocal(timestamp);
  },
  ...betweenZones((zone, instant) => zone.wallClockAt(instant)),
});

export const toUtcTimestamp = defineFunction({
  name: 'to_utc_timestamp',
  summary: 'Converts the local time of a time zone to UTC.',
  examples: [["to_utc_timestamp(TIMESTAMP'2024-08-15 12:00:00', 'Europe/Paris')", '2024-08-15 10:00:00']],
  parameters: { timestamp: TIMESTAMP, zone: STRING },
  returns: TIMESTAMP,
  prepare: () => {
    const zoneNamed = memoizeLast(zoneOf);
    return (timestamp: bigint, zone: string) => zoneNamed(zone).fromLocal(timestamp);
  },
  ...betweenZones((zone, wallClock) => zone.instantOf(wallClock)),
});

export const convertTimezone = defineFunction({
  name: 'convert_timezone',
  summary: "Converts a TIMESTAMP_NTZ from one time zone (by default the session's) to another.",
  examples: [["convert_timezone('Europe/Paris', 'Asia/Tokyo', '2024-08-15 12:00:00')", '2024-08-15 19:00:00']],
  label: (args) => `convert_timezone(${args.length === 2 ? 'current_timezone(), ' : ''}${args.join(', ')})`,
  overloads: [
    {
      parameters: { from: STRING, to: STRING, timestamp: TIMESTAMP_NTZ },
      returns: TIMESTAMP_NTZ,
      prepare: () => {
        const [source, target] = [memoizeLast(zoneOf), memoizeLast(zoneOf)];
        return (from: string, to: string, local: bigint) => {
          const clock = secondsOf(local);
          return shifted(local, target(to).wallClockAt(source(from).instantOf(clock)) - clock);
        };
      },
    },
    {
      parameters: { to: STRING, timestamp: TIMESTAMP_NTZ },
      rewrite: (args, { call, timeZone }) => call('convert_timezone', literal(timeZone, STRING), ...args),
    },
  ],
});

const MICROS_PER_MEAN_MONTH = 2_629_746_000_000n;

/**
 * The latest `origin + n * size` that is not after the timestamp. `size` is months as a number, or microseconds as a
 * BigInt.
 */
function bucketStart(size: bigint | number, timestamp: bigint, origin: bigint, zone: Zone): bigint {
  const startOf = (n: bigint): bigint => {
    if (typeof size === 'number') return advance(origin, size * Number(n), 0, 0n, zone);
    return size < MICROS_PER.day ? origin + n * size : addDayTime(origin, n * size, zone);
  };
  // Months and days vary in length, so the quotient is only a close guess.
  let n = floorDivide(timestamp - origin, typeof size === 'number' ? BigInt(size) * MICROS_PER_MEAN_MONTH : size);
  while (startOf(n) > timestamp) n--;
  while (startOf(n + 1n) <= timestamp) n++;
  return checkedTimestamp(startOf(n));
}

const INSTANT = family(
  'timestamp or timestamp_ntz',
  ({ kind }) => kind === 'void',
  exactly(TIMESTAMP, TIMESTAMP_NTZ).admit,
);
const SIZE = family(
  'interval',
  ({ kind }) => kind === 'yearMonth',
  (type) => DAY_TIME.admit(type, false),
);

export const startOfBucket = defineOperation('time_bucket', {
  prepare: (site) => {
    const zone = zoneFor(site.type, site);
    return (size: bigint | number, timestamp: bigint, origin: bigint) => bucketStart(size, timestamp, origin, zone);
  },
});

export const timeBucket = defineFunction({
  name: 'time_bucket',
  summary: 'The start of the bucket that holds a timestamp. Buckets are counted from the origin, or from 1970.',
  examples: [["time_bucket(INTERVAL 20 MINUTE, TIMESTAMP'2030-12-31 09:55:00')", '2030-12-31 09:40:00']],
  label: ([size, timestamp, origin = "TIMESTAMP '1970-01-01 00:00:00'"], name) =>
    `${name}(${size}, ${timestamp}, ${origin})`,
  parameters: { size: constant(SIZE), timestamp: INSTANT, origin: optional(constant(INSTANT)) },
  rewrite: ([size, timestamp, origin], { cast, invoke }) => {
    const [type = TIMESTAMP, other = type] = [timestamp, origin].flatMap((each) =>
      each && each.type.kind !== 'void' ? [each.type] : [],
    );
    if (other.kind !== type.kind) mismatch('UNEXPECTED_INPUT_TYPE', `The origin must be a ${typeName(type)} too.`);
    if (Number(constantOf(size) ?? 1) <= 0) mismatch('VALUE_OUT_OF_RANGE', 'The size of a bucket must be positive.');
    return invoke(startOfBucket, [size, cast(timestamp, type), cast(origin ?? literal(0n, TIMESTAMP_NTZ), type)], type);
  },
});
