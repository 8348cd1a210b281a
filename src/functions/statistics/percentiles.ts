/** Exact and approximate percentiles. Spark computes them on doubles, and so does this. */
import type { Accumulator } from '../../ir/accumulator.js';
import { type Builder, defineFunction, defineOperation, type FunctionDefinition } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { constantOf, literal } from '../../ir/nodes.js';
import type { Site } from '../../ir/operation.js';
import { constant, DAY_TIME, INTEGRAL, NUMERIC, oneOf, optional, YEAR_MONTH } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { doubleToBigint, doubleToInt } from '../../runtime/numbers/integers.js';
import {
  arrayType,
  BOOLEAN,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  DOUBLE,
  INT,
  isFloating,
  isWide,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  YEAR_TO_MONTH,
} from '../../runtime/types.js';
import type { Present, Value } from '../../runtime/values.js';
import { needsOrder, withinGroupLabel } from '../aggregates/rules.js';
import { decimalToDouble, doubleToDecimal } from '../casts/convert.js';
import { mismatch } from '../collections/rules.js';
import { emptySummary, insert, mergeSummaries, quantile, type Summary } from './quantiles.js';

/** Every value seen, and beside it how many times it counts. With no weights at all, each counts once. */
interface WeightedValues {
  readonly values: number[];
  readonly weights: number[];
}

interface Ranking {
  readonly size: number;
  /** Ranks count from 0. */
  at(rank: number): number;
}

function rank({ values, weights }: WeightedValues, isDescending: boolean): Ranking {
  const sorted = Float64Array.from(values).sort();
  if (isDescending) sorted.reverse();
  if (weights.length === 0) return { size: sorted.length, at: (rank) => sorted[rank] };

  const totals = new Map<number, number>();
  for (const [i, value] of values.entries()) totals.set(value, (totals.get(value) ?? 0) + weights[i]);
  const distinct = [...new Set(sorted)];
  let size = 0;
  const ends = distinct.map((value) => (size += totals.get(value) as number));
  return { size, at: (rank) => distinct[ends.findIndex((end) => rank < end)] };
}

/** Between two values, the point on the line that joins them. */
function continuous({ size, at }: Ranking, fraction: number): number {
  const position = (size - 1) * fraction;
  const below = Math.floor(position);
  const [low, high] = [at(below), at(Math.ceil(position))];
  return low === high ? low : low + (position - below) * (high - low);
}

/** The first value that has this fraction of all at or before it. */
const discrete = ({ size, at }: Ranking, fraction: number): number => at(Math.max(Math.ceil(size * fraction) - 1, 0));

const MEASURE = oneOf(NUMERIC, YEAR_MONTH, DAY_TIME);
const FRACTIONS = constant(oneOf(DOUBLE, arrayType(DOUBLE)));
const MAX_ACCURACY = 2 ** 31 - 1;

const toDouble = (type: DataType) =>
  (type.kind === 'decimal' ? decimalToDouble(type.scale) : Number) as (value: Present) => number;

function fromDouble(type: DataType): (value: number) => Present {
  if (type.kind === 'decimal') return (value) => doubleToDecimal(value, type.scale);
  return isFloating(type) ? (value) => value : isWide(type) ? doubleToBigint : doubleToInt;
}

/** The type of the result, once the fractions are known to be good. */
function oneForEach(given: Value | undefined, type: DataType): DataType {
  if (given === null) mismatch('UNEXPECTED_NULL', 'The percentage must not be NULL.');
  for (const fraction of [given].flat() as (number | null)[]) {
    if (fraction === null) mismatch('UNEXPECTED_INPUT_TYPE', 'No percentage may be NULL.');
    else if (fraction < 0 || fraction > 1) mismatch('VALUE_OUT_OF_RANGE', 'A percentage is between 0 and 1.');
  }
  return Array.isArray(given) ? arrayType(type) : type;
}

/** Gives the result from a way to find each percentile. The fractions are the second argument. */
function answerer({ type, constants }: Site): (find: (fraction: number) => number) => Value {
  const fractions = constants[1] as number | number[];
  const convert = fromDouble(type.kind === 'array' ? type.element : type);
  if (!Array.isArray(fractions)) return (find) => convert(find(fractions));
  return (find) => (fractions.length === 0 ? null : fractions.map((fraction) => convert(find(fraction))));
}

const checkedFrequency = (frequency: number | bigint): number =>
  frequency < 0
    ? fail('NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION', `The frequency ${frequency} is negative.`)
    : Number(frequency);

/** Its arguments are the value, the fractions, whether the order descends, and perhaps a frequency. */
const ranking =
  (pick: typeof continuous) =>
  (site: Site): Accumulator<WeightedValues> => {
    const [asDouble, answer] = [toDouble(site.types[0]), answerer(site)];
    return {
      initial: () => ({ values: [], weights: [] }),
      add(column, value: Present, _fractions, _isDescending, frequency?: number | bigint) {
        if (frequency !== undefined) {
          if (checkedFrequency(frequency) === 0) return column;
          column.weights.push(Number(frequency));
        }
        column.values.push(asDouble(value));
        return column;
      },
      merge(earlier, later) {
        for (const value of later.values) earlier.values.push(value);
        for (const weight of later.weights) earlier.weights.push(weight);
        return earlier;
      },
      finish(column) {
        const ranks = rank(column, site.constants[2] === true);
        return ranks.size === 0 ? null : answer((fraction) => pick(ranks, fraction));
      },
      holdsRows: true,
      *external(rows) {
        const weightsIn = (columns: readonly (readonly Value[])[]) => columns[3] as (number | bigint)[] | undefined;
        let [size, negatives, negativeZeros] = [0, 0, 0];
        for (const columns of rows.inArrivalOrder()) {
          const weights = weightsIn(columns);
          for (const [row, value] of columns[0].entries()) {
            size += weights ? checkedFrequency(weights[row]) : 1;
            negatives += +((value as number) < 0);
            negativeZeros += +Object.is(value, -0);
          }
          yield;
        }
        if (size === 0) return null;
        const ascendingRank = (rank: number): number => (site.constants[2] === true ? size - 1 - rank : rank);
        // A dry run finds the ranks that are needed, and one pass over the sorted rows then finds their values.
        const wanted: number[] = [];
        answer((fraction) => pick({ size, at: (rank) => 0 * wanted.push(ascendingRank(rank)) }, fraction));
        wanted.sort((a, b) => b - a);
        const found = new Map<number, number>();
        let seen = 0;
        for (const columns of rows.sorted()) {
          const weights = weightsIn(columns);
          for (const [row, value] of columns[0].entries()) {
            seen += weights ? Number(weights[row]) : 1;
            while (wanted[wanted.length - 1] < seen) {
              const rank = wanted.pop() as number;
              // The sort takes -0 and 0 as equal, but here -0 comes first.
              found.set(
                rank,
                value === 0 ? (!weights && rank < negatives + negativeZeros ? -0 : 0) : asDouble(value as Present),
              );
            }
          }
          yield;
        }
        return answer((fraction) => pick({ size, at: (rank) => found.get(ascendingRank(rank)) as number }, fraction));
      },
    };
  };

export const interpolated = defineOperation('percentile_cont', { nullable: true, accumulator: ranking(continuous) });
export const picked = defineOperation('percentile_disc', { nullable: true, accumulator: ranking(discrete) });

const ASCENDING = literal(false, BOOLEAN);

function exactly(operation: typeof picked, args: readonly Expr[], { invoke }: Builder): Expr {
  const [{ type }, fractions] = args;
  const result = type.kind === 'yearMonth' ? YEAR_TO_MONTH : type.kind === 'dayTime' ? DAY_TO_SECOND : DOUBLE;
  return invoke(operation, args, oneForEach(constantOf(fractions), result));
}

export const percentile = defineFunction({
  name: 'percentile',
  summary: 'The exact percentile at a fraction from 0 to 1, or at each of an array of them.',
  examples: [['percentile(3, array(0.25, 0.75))', '[3.0, 3.0]']],
  label: ([value, percentage, frequency = '1'], name) => `${name}(${value}, ${percentage}, ${frequency})`,
  parameters: { value: MEASURE, percentage: FRACTIONS, frequency: optional(INTEGRAL) },
  rewrite: ([value, fractions, ...frequency], build) =>
    exactly(interpolated, [value, fractions, ASCENDING, ...frequency], build),
});

export const median = defineFunction({
  name: 'median',
  summary: 'The middle value, or the mean of the middle two.',
  examples: [['median(3)', '3.0']],
  parameters: { value: MEASURE },
  rewrite: ([value], build) => exactly(interpolated, [value, literal(0.5, DOUBLE), ASCENDING], build),
});

function orderedSet(operation: typeof picked, summary: string): FunctionDefinition[] {
  const { name } = operation;
  return [
    defineFunction({
      name,
      summary,
      examples: [[`${name}(0.5) WITHIN GROUP (ORDER BY 3)`, '3.0']],
      parameters: { percentage: FRACTIONS },
      rewrite: needsOrder(`${name}(percentage)`),
    }),
    defineFunction({
      name: `${name} within group`,
      summary,
      examples: [],
      internal: true,
      label: (args) => withinGroupLabel(args, name),
      parameters: { percentage: FRACTIONS, value: MEASURE, isDescending: BOOLEAN },
      rewrite: ([fractions, value, isDescending], build) => exactly(operation, [value, fractions, isDescending], build),
    }),
  ];
}

export const [percentileCont, percentileContWithinGroup] = orderedSet(
  interpolated,
  'The percentile of what it is ordered by, on the line between the nearest two values.',
);

export const [percentileDisc, percentileDiscWithinGroup] = orderedSet(
  picked,
  'The first value in the order that has this fraction of all at or before it.',
);

export const percentileApprox = defineFunction({
  name: 'percentile_approx',
  aliases: ['approx_percentile'],
  summary: 'A value of the column whose rank is within 1 / `accuracy` of the percentile, found in little memory.',
  examples: [['percentile_approx(3, 0.5)', '3']],
  parameters: {
    value: oneOf(MEASURE, DATE, TIMESTAMP, TIMESTAMP_NTZ),
    percentage: FRACTIONS,
    accuracy: { ...optional(constant(INTEGRAL)), fallback: literal(10_000, INT) },
  },
  returns: ({ types, constants: [, fractions, accuracy] }) => {
    if (accuracy === null) mismatch('UNEXPECTED_NULL', 'The accuracy must not be NULL.');
    if (Number(accuracy) < 1 || Number(accuracy) > MAX_ACCURACY) {
      mismatch('VALUE_OUT_OF_RANGE', `The accuracy is from 1 to ${MAX_ACCURACY}.`);
    }
    return oneForEach(fractions, types[0]);
  },
  nullable: true,
  accumulator: (site): Accumulator<Summary> => {
    const [asDouble, answer] = [toDouble(site.types[0]), answerer(site)];
    return {
      initial: () => emptySummary(1 / Number(site.constants[2])),
      add: (summary, value: Present) => insert(summary, asDouble(value)),
      merge: mergeSummaries,
      finish: (summary, count) => (count === 0 ? null : answer((fraction) => quantile(summary, fraction))),
    };
  },
});
