/** Moving, measuring and rounding timestamps, and taking them between zones. */

import { defineFunction } from '../../ir/define.js';
import { inline } from '../../ir/forms.js';
import { literal } from '../../ir/nodes.js';
import type { Implementation, Site } from '../../ir/operation.js';
import { ANY_TIMESTAMP, constant, optional } from '../../ir/parameters.js';
import type { Micros } from '../../runtime/datetime/clock.js';
import { fitsInt32, MICROS_PER, MICROS_PER_SECOND, overflow, secondsOf } from '../../runtime/datetime/clock.js';
import { findZone, MAX_OFFSET, shifted, type Zone, zoneFor, zoneOf } from '../../runtime/datetime/zones.js';
import { fail, quoted } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { fitsBigint } from '../../runtime/numbers/integers.js';
import { BIGINT, BOOLEAN, DOUBLE, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { overNumbers } from '../operators/exact.js';
import {
  advance,
  monthsBetween as fractionalMonths,
  wallClockDifference,
  wholeMonthsBetween,
} from './arithmetic.scalar.js';
import { instantTruncator, timestampTruncator } from './truncate.js';

/** A unit is some months or some microseconds. */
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
  summary: 'The timestamp a number of units later. Days and longer units keep the time on the clock.',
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
  summary: 'The number of whole units on the clock from the first timestamp to the second.',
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
  summary: 'The months from the second timestamp to the first, with a day as 1/31, by default to eight places.',
  examples: [["months_between(DATE'2024-03-16', DATE'2024-01-15')", '2.03225806']],
  parameters: { end: TIMESTAMP, start: TIMESTAMP, roundOff: optional(BOOLEAN, true) },
  returns: DOUBLE,
  prepare: monthsBetweenIn,
  fast: (site) => inline({ kernel: monthsBetweenIn(site) }),
});

/** More than a year, and the most that a zone has ever moved its clocks. */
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

/** For a move to or from a zone that is a constant. `move` is over seconds. */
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
  summary: "A timestamp moved by a zone's offset, so that a time in UTC becomes the time in that zone.",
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
  summary: "A timestamp moved back by a zone's offset, so that a time in that zone becomes the time in UTC.",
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
  summary: "What a clock in one zone shows when a clock in another, by default the session's, shows a given time.",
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
