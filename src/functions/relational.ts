/** Functions that mean something only in a query: of grouping sets, time windows, subqueries and files. */
import { defineFunction } from '../ir/define.js';
import { literal } from '../ir/nodes.js';
import type { Arguments } from '../ir/operation.js';
import { ANY, ANY_TIMESTAMP, constant, family, optional, repeated } from '../ir/parameters.js';
import { parseCalendarInterval } from '../runtime/datetime/interval-text.js';
import { fail, quoted, recover } from '../runtime/errors.js';
import { comparator } from '../runtime/ordering.js';
import { checkSize } from '../runtime/settings.js';
import { arrayType, BIGINT, DAY_TO_SECOND, type DataType, isTimestamp, STRING, structType } from '../runtime/types.js';
import type { List, MapValue, Present, Value } from '../runtime/values.js';
import { childTypesOf } from '../runtime/vectors/vector.js';

/** Where there are grouping sets, analysis knows the answer and never gets here. */
const withoutSets = (): never =>
  fail('UNSUPPORTED_GROUPING_EXPRESSION', 'This function needs a ROLLUP, a CUBE or GROUPING SETS.');

export const grouping = defineFunction({
  name: 'grouping',
  summary: '1 in the rows whose grouping set leaves this key out, and 0 in the others.',
  examples: [['(SELECT max(g) FROM (SELECT grouping(id) AS g FROM range(2) GROUP BY ROLLUP (id)))', '1']],
  parameters: { key: ANY },
  rewrite: withoutSets,
});

export const groupingId = defineFunction({
  name: 'grouping_id',
  summary: 'The `grouping` of every key as the bits of one number, the first key highest.',
  examples: [['(SELECT max(g) FROM (SELECT grouping_id() AS g FROM range(2) GROUP BY CUBE (id, -id)))', '3']],
  parameters: { keys: repeated(ANY, 0) },
  rewrite: withoutSets,
});

const MICROS_PER_DAY = 86_400_000_000n;

const SPAN = family(
  'time window',
  (type) =>
    type.kind === 'struct' &&
    type.fields.map(({ name }) => name).join() === 'start,end' &&
    isTimestamp(type.fields[1].type),
);
const DURATION = constant(family('string', ({ kind }) => kind === 'string' || kind === 'dayTime'));

function microsOf(duration: Value | undefined): bigint {
  if (typeof duration === 'bigint') return duration;
  try {
    const { months, days, micros } = parseCalendarInterval(String(duration));
    if (months === 0) return BigInt(days) * MICROS_PER_DAY + micros;
  } catch (error) {
    recover(error);
  }
  return fail('CANNOT_PARSE_INTERVAL', `${quoted(String(duration))} is not a duration in weeks or shorter units.`);
}

function durationsOf({ constants: [, ...durations] }: Arguments): bigint[] {
  const [length, slide = length, offset = 0n] = durations.map(microsOf);
  if (slide <= 0n || length <= 0n)
    fail('DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE', 'A window and its slide must be longer than nothing.');
  if (slide > length || offset >= slide || -offset >= slide) {
    fail(
      'DATATYPE_MISMATCH.PARAMETER_CONSTRAINT_VIOLATION',
      'A window is at least as long as its slide, and the slide longer than the offset.',
    );
  }
  return [length, slide, offset];
}

const spansOf = (type: DataType): DataType =>
  arrayType(structType([{ name: 'window', type: structType(['start', 'end'].map((name) => ({ name, type }))) }]));

const DURATIONS = { length: DURATION, slide: optional(DURATION), offset: optional(DURATION) };

export const window = defineFunction({
  name: 'window',
  summary:
    'A row for each span of time, `start` to `end`, that holds a timestamp. One begins at each slide from 1970, plus the offset.',
  examples: [["window(TIMESTAMP'2024-05-06 07:08:09', '1 hour')", '{2024-05-06 07:00:00, 2024-05-06 08:00:00}']],
  generator: 'inner',
  overloads: [
    {
      parameters: { time: ANY_TIMESTAMP, ...DURATIONS },
      returns: (args) => durationsOf(args) && spansOf(args.types[0]),
      prepare: (site) => {
        const [length, slide, offset] = durationsOf(site);
        checkSize(Number(length / slide), site);
        return (time: bigint) => {
          const spans: Value[] = [];
          const latest = time - ((((time - offset) % slide) + slide) % slide);
          for (let start = latest; start + length > time; start -= slide) spans.push([[start, start + length]]);
          return spans;
        };
      },
    },
    {
      parameters: { time: SPAN, ...DURATIONS },
      rewrite: ([span, ...durations], { call }) => call('window', call('window_time', span), ...durations),
    },
  ],
});

export const windowTime = defineFunction({
  name: 'window_time',
  summary: 'The last microsecond of a span that `window` gave.',
  examples: [
    [
      "window_time(named_struct('start', TIMESTAMP'2024-05-06', 'end', TIMESTAMP'2024-05-07'))",
      '2024-05-06 23:59:59.999999',
    ],
  ],
  parameters: { window: SPAN },
  rewrite: ([span], { call }) => call('-', call('.', span, literal('end', STRING)), literal(1n, DAY_TO_SECOND)),
});

export const inputFileName = defineFunction({
  name: 'input_file_name',
  summary: 'The URI of the file that a row was read from, or empty text where there is none.',
  examples: [['input_file_name()', '']],
  parameters: {},
  // Where there is a file, analysis puts its column here.
  rewrite: () => literal('', STRING),
});

export const singleRow = defineFunction({
  name: 'single row',
  internal: true,
  summary: 'The value of a scalar subquery, given its first value and its number of rows.',
  examples: [],
  parameters: { first: ANY, rows: BIGINT },
  returns: ({ types: [type] }) => type,
  nulls: 'accepted',
  nullable: true,
  run: (first: Value, rows: bigint) =>
    rows > 1n ? fail('SCALAR_SUBQUERY_TOO_MANY_ROWS', 'A scalar subquery gave more than one row.') : first,
});

function mapSorter(type: DataType): (value: Value) => Value {
  const sorters = childTypesOf(type).map(mapSorter);
  if (type.kind === 'array') return (list) => list && (list as List).map(sorters[0]);
  if (type.kind === 'struct') return (fields) => fields && (fields as List).map((field, i) => sorters[i](field));
  if (type.kind !== 'map') return (value) => value;
  const compare = comparator(type.key);
  return (map) => {
    if (map === null) return null;
    const { keys, values } = map as MapValue;
    const order = [...keys.keys()].sort((a, b) => compare(keys[a] as Present, keys[b] as Present));
    return { keys: order.map((i) => keys[i]), values: order.map((i) => sorters[1](values[i])) };
  };
}

export const sortedMaps = defineFunction({
  name: 'sorted maps',
  internal: true,
  summary: 'The same value with the entries of every map in the order of their keys, so that equal maps look alike.',
  examples: [],
  parameters: { value: ANY },
  returns: ({ types: [type] }) => type,
  prepare: ({ type }) => mapSorter(type) as (value: Present) => Present,
});
