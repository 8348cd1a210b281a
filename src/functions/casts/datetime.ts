/** Dates and timestamps, to and from text, numbers and each other. As a number, a timestamp is its seconds. */

import { vector, wasm } from '../../ir/forms.js';
import type { Kernel } from '../../ir/operation.js';
import { type Bounds, isSafe } from '../../runtime/bounds.js';
import { dateOfSeconds, MICROS_PER_SECOND, SECONDS_PER_DAY, secondsOf } from '../../runtime/datetime/clock.js';
import {
  dateToText,
  parseDate,
  parseTimestamp,
  parseTimestampNtz,
  timestampToText,
} from '../../runtime/datetime/text.js';
import { MAX_OFFSET, UTC, zoneFor, zoneOf } from '../../runtime/datetime/zones.js';
import { recover } from '../../runtime/errors.js';
import { digitCount, fitsPrecision, rescale } from '../../runtime/numbers/decimal.js';
import {
  bitsOf,
  doubleToBigint,
  fitsBigint,
  MAX_BIGINT,
  MIN_BIGINT,
  TWO_TO_63,
  wrap,
} from '../../runtime/numbers/integers.js';
import { isDatetime, isFloating, isIntegral, isNumeric, isTimestamp, isWide } from '../../runtime/types.js';
import { patternReader, timestampWriter } from '../datetime/datetimes.vector.js';
import { mapBounds, overNumbers, scaleOf, timesConstant } from '../operators/exact.js';
import { fitDecimal } from './numbers.js';
import { type CastRule, type Conversion, isLenient, refuse } from './rule.js';

const MICROS_PER_DAY = SECONDS_PER_DAY * MICROS_PER_SECOND;

function textParser({ to, timeZone }: Conversion): (text: string) => number | bigint | null {
  if (to.kind !== 'timestamp') return to.kind === 'date' ? parseDate : parseTimestampNtz;
  const zone = zoneOf(timeZone);
  return (text) => parseTimestamp(text, zone);
}

/** For a conversion whose only error is raised in every mode: `try_cast` alone makes NULL of it. */
export const guarded = <Input>({ isTry }: Conversion, convert: (value: Input) => ReturnType<Kernel>): Kernel =>
  isTry
    ? (value: Input) => {
        try {
          return convert(value);
        } catch (error) {
          return recover(error);
        }
      }
    : convert;

const widened = ([min, max]: Bounds, margin: number): Bounds => [min - margin, max + margin];
const wholeSeconds = (micros: number): number => Math.floor(micros / MICROS_PER_SECOND);

const amongThemselves: readonly CastRule[] = [
  {
    name: 'string to datetime',
    applies: ({ from, to }) => from.kind === 'string' && isDatetime(to),
    prepare: (conversion) => {
      const parse = textParser(conversion);
      return (text: string) => parse(text) ?? refuse(conversion, 'CAST_INVALID_INPUT', text);
    },
    nullable: isLenient,
    fast: (conversion) =>
      vector(
        conversion.to.kind === 'date'
          ? patternReader('yyyy-MM-dd', UTC)
          : patternReader('yyyy-MM-dd HH:mm:ss.SSSSSS', zoneFor(conversion.to, conversion), true),
      ),
  },
  {
    name: 'datetime to string',
    applies: ({ from, to }) => isDatetime(from) && to.kind === 'string',
    prepare: (conversion) => {
      if (conversion.from.kind === 'date') return dateToText;
      const zone = zoneFor(conversion.from, conversion);
      return (timestamp: bigint) => timestampToText(timestamp, zone);
    },
    fast: (conversion) =>
      conversion.from.kind === 'date'
        ? wasm('datesToText')
        : vector(timestampWriter(zoneFor(conversion.from, conversion))),
  },
  {
    name: 'timestamp to date',
    applies: ({ from, to }) => isTimestamp(from) && to.kind === 'date',
    prepare: (conversion) => {
      const zone = zoneFor(conversion.from, conversion);
      return (timestamp: bigint) => zone.dateAt(timestamp);
    },
    bounds: ({ bounds }) =>
      isSafe(bounds)
        ? widened(
            mapBounds(bounds, (micros) => Math.floor(micros / MICROS_PER_DAY)),
            1,
          )
        : undefined,
    fast: (conversion) => {
      const zone = zoneFor(conversion.from, conversion);
      return overNumbers(conversion.isNarrow, (micros) => dateOfSeconds(zone.wallClockAt(wholeSeconds(micros))));
    },
  },
  {
    name: 'date to timestamp',
    applies: ({ from, to }) => from.kind === 'date' && isTimestamp(to),
    prepare: (conversion) => {
      const zone = zoneFor(conversion.to, conversion);
      return guarded(conversion, (date: number) => zone.startOfDay(date));
    },
    nullable: ({ isTry }) => isTry,
    bounds: ({ bounds }) =>
      widened(
        mapBounds(bounds, (date) => date * MICROS_PER_DAY),
        MAX_OFFSET * MICROS_PER_SECOND,
      ),
    fast: (conversion) =>
      zoneFor(conversion.to, conversion).fixedOffset === 0 && timesConstant(conversion.isNarrow, MICROS_PER_DAY),
  },
  {
    name: 'timestamp to timestamp',
    applies: ({ from, to }) => isTimestamp(from) && isTimestamp(to),
    prepare: (conversion) => {
      const zone = zoneOf(conversion.timeZone);
      const isToLocal = conversion.to.kind === 'timestamp_ntz';
      return guarded(conversion, (value: bigint) => (isToLocal ? zone.toLocal(value) : zone.fromLocal(value)));
    },
    nullable: ({ isTry }) => isTry,
  },
];

/** Spark multiplies decimal seconds with this many significant digits. */
const KEPT_DIGITS = 34;

const withNumbers: readonly CastRule[] = [
  {
    name: 'integral to timestamp',
    applies: ({ from, to }) => isIntegral(from) && to.kind === 'timestamp',
    prepare: () => (seconds: number | bigint) => {
      const micros = BigInt(seconds) * 1_000_000n;
      return fitsBigint(micros) ? micros : micros < 0n ? MIN_BIGINT : MAX_BIGINT;
    },
    bounds: ({ bounds }) => mapBounds(bounds, (seconds) => seconds * MICROS_PER_SECOND),
    fast: ({ isNarrow }) => timesConstant(isNarrow, MICROS_PER_SECOND),
  },
  {
    name: 'decimal to timestamp',
    applies: ({ from, to }) => from.kind === 'decimal' && to.kind === 'timestamp',
    prepare:
      ({ from }) =>
      (seconds: bigint) => {
        const excess = fitsPrecision(seconds, KEPT_DIGITS) ? 0 : digitCount(seconds) - KEPT_DIGITS;
        return BigInt.asIntN(64, rescale(rescale(seconds, excess, 0, 'halfEven'), scaleOf(from) - excess, 6, 'down'));
      },
  },
  {
    name: 'floating to timestamp',
    applies: ({ from, to }) => isFloating(from) && to.kind === 'timestamp',
    prepare: (conversion) => (seconds: number) => {
      if (!Number.isFinite(seconds)) return refuse(conversion, 'CAST_INVALID_INPUT', seconds);
      const micros = seconds * MICROS_PER_SECOND;
      const overflows = conversion.ansi && Math.abs(micros) > TWO_TO_63;
      return overflows ? refuse(conversion, 'CAST_OVERFLOW', seconds) : doubleToBigint(micros);
    },
    nullable: isLenient,
  },
  {
    name: 'timestamp to integral',
    applies: ({ from, to }) => from.kind === 'timestamp' && isIntegral(to),
    prepare: (conversion) => {
      if (isWide(conversion.to)) return (timestamp: bigint) => BigInt(secondsOf(timestamp));
      const bits = bitsOf(conversion.to);
      return (timestamp: bigint) => {
        const seconds = secondsOf(timestamp);
        return wrap(seconds, bits) === seconds ? seconds : refuse(conversion, 'CAST_OVERFLOW', timestamp);
      };
    },
    nullable: (conversion) => isLenient(conversion) && !isWide(conversion.to),
    bounds: ({ to, bounds }) => (isWide(to) && isSafe(bounds) ? mapBounds(bounds, wholeSeconds) : undefined),
    fast: ({ to, isNarrow }) => isWide(to) && overNumbers(isNarrow, wholeSeconds),
  },
  {
    name: 'timestamp to fractional',
    applies: ({ from, to }) => from.kind === 'timestamp' && isNumeric(to),
    prepare: (conversion) => (timestamp: bigint) => {
      const { to } = conversion;
      if (to.kind === 'decimal') return fitDecimal(conversion, rescale(timestamp, 6, to.scale), timestamp);
      const seconds = Number(timestamp) / MICROS_PER_SECOND;
      return to.kind === 'float' ? Math.fround(seconds) : seconds;
    },
    nullable: (conversion) => isLenient(conversion) && conversion.to.kind === 'decimal',
  },
];

const outsideAnsi: readonly CastRule[] = [
  {
    name: 'date to number or boolean',
    applies: ({ from, to, ansi }) => !ansi && from.kind === 'date' && (isNumeric(to) || to.kind === 'boolean'),
    prepare: () => () => null,
    nullable: () => true,
  },
  {
    name: 'timestamp to boolean',
    applies: ({ from, to, ansi }) => !ansi && from.kind === 'timestamp' && to.kind === 'boolean',
    prepare: () => (timestamp: bigint) => timestamp !== 0n,
  },
  {
    name: 'boolean to timestamp',
    applies: ({ from, to, ansi }) => !ansi && from.kind === 'boolean' && to.kind === 'timestamp',
    prepare: () => (value: boolean) => BigInt(value),
  },
];

export const datetimeCasts: readonly CastRule[] = [...amongThemselves, ...withNumbers, ...outsideAnsi];
