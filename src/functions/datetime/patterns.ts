/** Functions that format and parse dates and timestamps with a pattern. */

import { js } from '../../ir/code.js';
import { type Builder, defineFunction, defineOperation, type OverloadSpec } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { inline, vector } from '../../ir/forms.js';
import type { Site } from '../../ir/operation.js';
import { exactly, family, oneOf, optional, type Parameter } from '../../ir/parameters.js';
import { isSafe } from '../../runtime/bounds.js';
import type { Micros } from '../../runtime/datetime/clock.js';
import { zoneFor, zoneOf } from '../../runtime/datetime/zones.js';
import { fail, quoted } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import {
  BIGINT,
  DATE,
  type DataType,
  isNumeric,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  typeName,
} from '../../runtime/types.js';
import { mapBounds } from '../operators/exact.js';
import { exactKernel } from '../operators/exact.vector.js';
import { patternReader, patternWriter, patternWriterOfSeconds } from './datetimes.vector.js';
import { datetimeFormatter } from './patterns/format.js';
import { datetimeParser } from './patterns/parse.js';

const DEFAULT_PATTERN = 'yyyy-MM-dd HH:mm:ss';

function formatting({ timeZone }: Site): (timestamp: Micros, pattern: string) => string {
  const formatter = memoizeLast((pattern: string) => datetimeFormatter(pattern, zoneOf(timeZone)));
  return (timestamp, pattern) => formatter(pattern)(timestamp);
}

export const dateFormat = defineFunction({
  name: 'date_format',
  summary: "Formats a timestamp with a datetime pattern, in the session's time zone.",
  examples: [["date_format(TIMESTAMP'2024-08-15 17:45:30', 'EEE d MMM yyyy, h:mm a')", 'Thu 15 Aug 2024, 5:45 PM']],
  parameters: { timestamp: TIMESTAMP, pattern: STRING },
  returns: STRING,
  prepare: formatting,
  fast: (site) =>
    (!site.isRowWise && vector(patternWriter(site.constants[1], zoneOf(site.timeZone)))) ||
    inline({ kernel: formatting(site) }),
});

export const fromUnixtime = defineFunction({
  name: 'from_unixtime',
  summary: "Formats seconds since the epoch with a datetime pattern, in the session's time zone.",
  examples: [["from_unixtime(1700000000, 'yyyy/MM/dd')", '2023/11/14']],
  parameters: { seconds: BIGINT, pattern: optional(STRING, DEFAULT_PATTERN) },
  returns: STRING,
  prepare: (site) => {
    const format = formatting(site);
    return (seconds: bigint, pattern: string) => format(BigInt.asIntN(64, seconds * 1_000_000n), pattern);
  },
  fast: ({ constants, timeZone }) => vector(patternWriterOfSeconds(constants[1], zoneOf(timeZone))),
});

export const parseByPattern = defineOperation('parse_by_pattern', {
  nullable: ({ ansi }) => !ansi,
  prepare: ({ type, timeZone, ansi }) => {
    const zone = type.kind === 'timestamp' ? zoneOf(timeZone) : undefined;
    const parser = memoizeLast((pattern: string) => datetimeParser(pattern, zone));
    const refuse = (text: string, pattern: string): never =>
      fail(
        'CANNOT_PARSE_TIMESTAMP',
        `${quoted(text)} does not fit the pattern ${quoted(pattern)}. Use try_to_timestamp to get NULL instead.`,
      );
    return (text: string, pattern: string) => parser(pattern)(text) ?? (ansi ? refuse(text, pattern) : null);
  },
  fast: (site) => vector(patternReader(site.constants[1], zoneFor(site.type, site))),
});

export const sameMicros = defineOperation('same_micros', { run: (micros: bigint) => micros });

/** Unlike `unix_seconds`, this rounds toward zero. */
export const truncatedSeconds = defineOperation('truncated_seconds', {
  run: (micros: bigint) => micros / 1_000_000n,
  bounds: ({ bounds: [micros] }) => (isSafe(micros) ? mapBounds(micros, (end) => Math.trunc(end / 1e6)) : undefined),
  fast: ({ isNarrow }) =>
    isNarrow ? inline((micros) => js`Math.trunc(${micros} / 1e6) + 0`) : vector(exactKernel('div', { by: 1_000_000n })),
});

/**
 * The pattern applies only to a string. Between TIMESTAMP and TIMESTAMP_NTZ, Spark keeps the microseconds and ignores
 * the zone.
 */
function timestampOf(value: Expr, pattern: Expr, type: DataType, { cast, invoke }: Builder): Expr {
  if (isNumeric(value.type)) {
    fail(
      'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
      `A pattern applies to a string, not to ${typeName(value.type)}. Cast the value to string.`,
    );
  }
  if (value.type.kind === 'string') return invoke(parseByPattern, [value, pattern], type);
  const timestamp = value.type.kind === 'date' ? cast(value, TIMESTAMP) : value;
  return timestamp.type.kind === type.kind ? timestamp : invoke(sameMicros, [timestamp], type);
}

const TEXT_OR_DATETIME = oneOf(STRING, DATE, TIMESTAMP, TIMESTAMP_NTZ);
const OR_SECONDS: Parameter = oneOf(TEXT_OR_DATETIME, family('numeric', isNumeric));

/** Without a pattern, each of these is a cast. */
function conversion(type: DataType, { isTry = false } = {}): OverloadSpec {
  return {
    parameters: { value: type === TIMESTAMP ? OR_SECONDS : TEXT_OR_DATETIME, pattern: optional(STRING) },
    rewrite: ([value, pattern], strict) => {
      const build = isTry ? strict.with({ ansi: false }) : strict;
      return build.cast(pattern ? timestampOf(value, pattern, type === DATE ? TIMESTAMP : type, build) : value, type);
    },
  };
}

export const toDate = defineFunction({
  name: 'to_date',
  summary: 'Parses a string as a date, with a datetime pattern or else as a cast does.',
  examples: [["to_date('15.08.2024', 'dd.MM.yyyy')", '2024-08-15']],
  ...conversion(DATE),
});

export const tryToDate = defineFunction({
  name: 'try_to_date',
  summary: 'Like `to_date`, but NULL if the string cannot be parsed.',
  examples: [["try_to_date('2023-02-29')", 'NULL']],
  ...conversion(DATE, { isTry: true }),
});

export const toTimestamp = defineFunction({
  name: 'to_timestamp',
  aliases: ['to_timestamp_ltz'],
  summary: 'Parses a string as a timestamp, with a datetime pattern or else as a cast does.',
  examples: [["to_timestamp('Aug 15 2024 5:45 pm +02', 'MMM d yyyy h:mm a X')", '2024-08-15 15:45:00']],
  ...conversion(TIMESTAMP),
});

export const tryToTimestamp = defineFunction({
  name: 'try_to_timestamp',
  summary: 'Like `to_timestamp`, but NULL if the string cannot be parsed.',
  examples: [["try_to_timestamp('noon', 'HH:mm')", 'NULL']],
  ...conversion(TIMESTAMP, { isTry: true }),
});

export const toTimestampNtz = defineFunction({
  name: 'to_timestamp_ntz',
  summary: 'Parses a string as a TIMESTAMP_NTZ. A time zone in the string is ignored.',
  examples: [["to_timestamp_ntz('2024-08-15 17:45:00+09:00')", '2024-08-15 17:45:00']],
  ...conversion(TIMESTAMP_NTZ),
});

const secondsOfText: OverloadSpec = {
  parameters: {
    value: exactly(STRING, DATE, TIMESTAMP, TIMESTAMP_NTZ),
    pattern: { ...optional(STRING, DEFAULT_PATTERN), admit: exactly(STRING).admit },
  },
  rewrite: ([value, pattern], build) =>
    build.invoke(truncatedSeconds, [timestampOf(value, pattern, TIMESTAMP, build)], BIGINT),
};

export const toUnixTimestamp = defineFunction({
  name: 'to_unix_timestamp',
  summary: 'The seconds since the epoch of a date, a timestamp, or a string parsed with a datetime pattern.',
  examples: [["to_unix_timestamp('02.01.1970', 'dd.MM.yyyy')", '86400']],
  ...secondsOfText,
});

export const unixTimestamp = defineFunction({
  name: 'unix_timestamp',
  summary: 'Like `to_unix_timestamp`. With no argument, it gives the time at which the query started.',
  examples: [["unix_timestamp('1970-01-01 00:02:00')", '120']],
  label: ([value = 'current_timestamp()', pattern = DEFAULT_PATTERN]) => `unix_timestamp(${value}, ${pattern})`,
  overloads: [secondsOfText, { parameters: {}, rewrite: (_, { call }) => call('unix_timestamp', call('now')) }],
});
