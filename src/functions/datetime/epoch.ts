/** Conversions between dates or timestamps and counts since the Unix epoch, 1970-01-01 UTC. */

import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import { inline } from '../../ir/forms.js';
import type { Implementation } from '../../ir/operation.js';
import { exactly, family, INTEGRAL } from '../../ir/parameters.js';
import { isSafe } from '../../runtime/bounds.js';
import { floorDivide, overflow } from '../../runtime/datetime/clock.js';
import { fail } from '../../runtime/errors.js';
import { powerOfTen } from '../../runtime/numbers/decimal.js';
import { fitsBigint } from '../../runtime/numbers/integers.js';
import { BIGINT, DATE, DOUBLE, FLOAT, INT, TIMESTAMP, TIMESTAMP_NTZ } from '../../runtime/types.js';
import { mapBounds, overNumbers, scaleOf, timesConstant } from '../operators/exact.js';

const asTimestamp = (micros: bigint): bigint =>
  fitsBigint(micros) ? micros : overflow('a timestamp', 'DATETIME_OVERFLOW');

function fromCount(size: bigint): OverloadSpec {
  return {
    parameters: { count: INTEGRAL },
    returns: TIMESTAMP,
    run: (count: number | bigint) => asTimestamp(BigInt(count) * size),
    bounds: ({ bounds }) => mapBounds(bounds[0], (count) => count * Number(size)),
    fast: ({ isNarrow }) => timesConstant(isNarrow, Number(size)),
  };
}

const flooredBy =
  (divisor: number) =>
  (micros: number): number =>
    Math.floor(micros / divisor);

function toCount(size: bigint): OverloadSpec {
  return {
    parameters: { timestamp: exactly(TIMESTAMP, TIMESTAMP_NTZ) },
    returns: BIGINT,
    run: (timestamp: bigint) => floorDivide(timestamp, size),
    bounds: ({ bounds: [micros] }) =>
      isSafe(micros) ? mapBounds(micros, (end) => Math.floor(end / Number(size))) : undefined,
    fast: ({ isNarrow }) => overNumbers(isNarrow, flooredBy(Number(size))),
  };
}

const sameNumber: Implementation = {
  run: (days: number) => days,
  bounds: ({ bounds }) => bounds[0],
  fast: inline((days) => days),
};

export const timestampSeconds = defineFunction({
  name: 'timestamp_seconds',
  summary: 'The timestamp a number of seconds after the epoch. It may have a fraction.',
  examples: [['timestamp_seconds(1700000000.5)', '2023-11-14 22:13:20.5']],
  overloads: [
    fromCount(1_000_000n),
    {
      parameters: { count: family('decimal', ({ kind }) => kind === 'decimal') },
      returns: TIMESTAMP,
      prepare: ({ types }) => {
        const unit = powerOfTen(scaleOf(types[0]));
        return (seconds: bigint) => {
          const scaled = seconds * 1_000_000n;
          if (scaled % unit !== 0n)
            fail('DATETIME_OVERFLOW', 'A timestamp has at most six decimal places. Round the seconds first.');
          return asTimestamp(scaled / unit);
        };
      },
    },
    {
      parameters: { count: exactly(DOUBLE, FLOAT) },
      rewrite: ([seconds], build) => build.with({ ansi: false }).cast(seconds, TIMESTAMP),
    },
  ],
});

export const timestampMillis = defineFunction({
  name: 'timestamp_millis',
  summary: 'The timestamp a number of milliseconds after the epoch.',
  examples: [['timestamp_millis(1700000000250)', '2023-11-14 22:13:20.25']],
  ...fromCount(1000n),
});

export const timestampMicros = defineFunction({
  name: 'timestamp_micros',
  summary: 'The timestamp a number of microseconds after the epoch.',
  examples: [['timestamp_micros(-1)', '1969-12-31 23:59:59.999999']],
  ...fromCount(1n),
});

export const unixSeconds = defineFunction({
  name: 'unix_seconds',
  summary: 'The seconds since the epoch, rounded down.',
  examples: [["unix_seconds(TIMESTAMP'1970-01-01 00:01:30.9')", '90']],
  ...toCount(1_000_000n),
});

export const unixMillis = defineFunction({
  name: 'unix_millis',
  summary: 'The milliseconds since the epoch, rounded down.',
  examples: [["unix_millis(TIMESTAMP'1970-01-01 00:01:30.9')", '90900']],
  ...toCount(1000n),
});

export const unixMicros = defineFunction({
  name: 'unix_micros',
  summary: 'The microseconds since the epoch.',
  examples: [["unix_micros(TIMESTAMP'1970-01-01 00:01:30.9')", '90900000']],
  ...toCount(1n),
});

export const unixDate = defineFunction({
  name: 'unix_date',
  summary: 'The days since 1970-01-01.',
  examples: [["unix_date(DATE'1970-02-01')", '31']],
  parameters: { date: exactly(DATE) },
  returns: INT,
  ...sameNumber,
});

export const dateFromUnixDate = defineFunction({
  name: 'date_from_unix_date',
  summary: 'The date a number of days after 1970-01-01.',
  examples: [['date_from_unix_date(20000)', '2024-10-04']],
  parameters: { days: INT },
  returns: DATE,
  ...sameNumber,
});
