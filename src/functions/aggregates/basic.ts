/** Functions of a whole column. Each skips NULLs. */

import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction, defineOperation, type FunctionDefinition, type OverloadSpec } from '../../ir/define.js';
import { conditional, literal, logical } from '../../ir/nodes.js';
import type { Site } from '../../ir/operation.js';
import { ANY, family, type ParameterSpec, repeated } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { divideRounded, fitsPrecision, powerOfTen } from '../../runtime/numbers/decimal.js';
import { comparator, isOrderable, type Key, keying } from '../../runtime/ordering.js';
import { failIfAnsi } from '../../runtime/settings.js';
import {
  BIGINT,
  BOOLEAN,
  DAY_TO_SECOND,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  INT,
  isIntegral,
  MAX_PRECISION,
  typeName,
  YEAR_TO_MONTH,
} from '../../runtime/types.js';
import type { Present, Value } from '../../runtime/values.js';

const overflow = (type: DataType): string => `The sum does not fit in a ${typeName(type)}.`;

const sumOf = <Term>(
  zero: Term,
  add: (a: Term, b: Term) => Term,
  finish: (sum: Term, count: number) => Value,
): Accumulator<Term> => ({
  initial: () => zero,
  add,
  merge: add,
  finish: (sum, count) => (count === 0 ? null : finish(sum, count)),
  shortcut: 'sum',
});

const itself = <Sum>(sum: Sum): Sum => sum;
const addDoubles = (a: number, b: number): number => a + b;
const addExactly = (a: bigint, b: bigint): bigint => a + b;

/** Sums of intervals are checked even without ANSI mode. */
const addLongs =
  ({ ansi, types: [type] }: Site) =>
  (a: bigint, b: bigint): bigint => {
    const sum = BigInt.asIntN(64, a + b);
    return sum === a + b || (!ansi && isIntegral(type)) ? sum : fail('ARITHMETIC_OVERFLOW', overflow(type));
  };

const addMonths = (a: number, b: number): number =>
  ((a + b) | 0) === a + b ? a + b : fail('ARITHMETIC_OVERFLOW', overflow(YEAR_TO_MONTH));

const widened = ({ precision, scale }: DecimalType, digits: number, places = 0): DecimalType =>
  decimalType(Math.min(precision + digits, MAX_PRECISION), Math.min(scale + places, MAX_PRECISION));

const fitted = (unscaled: bigint, site: Site, condition: string): Value =>
  fitsPrecision(unscaled, (site.type as DecimalType).precision)
    ? unscaled
    : failIfAnsi(site, condition, overflow(site.type));

const only = (kind: DataType['kind']): ParameterSpec => family(kind, (type) => type.kind === kind);

const aggregate = (
  value: ParameterSpec,
  returns: DataType | ((type: never) => DataType),
  accumulator: (site: Site) => Accumulator,
): OverloadSpec => ({
  parameters: { value },
  returns: ({ types: [type] }) => (typeof returns === 'function' ? returns(type as never) : returns),
  nullable: true,
  accumulator,
});

export const sum = defineFunction({
  name: 'sum',
  summary: 'The sum of a column.',
  examples: [['sum(2.5)', '2.5']],
  overloads: [
    aggregate({ description: 'integral', admit: (type) => (isIntegral(type) ? BIGINT : undefined) }, BIGINT, (site) =>
      sumOf(0n, addLongs(site), itself),
    ),
    aggregate(DOUBLE, DOUBLE, () => sumOf(0, addDoubles, itself)),
    aggregate(
      only('decimal'),
      (type: DecimalType) => widened(type, 10),
      (site) => sumOf(0n, addExactly, (sum) => fitted(sum, site, 'ARITHMETIC_OVERFLOW')),
    ),
    aggregate(only('dayTime'), itself<DataType>, (site) => sumOf(0n, addLongs(site), itself)),
    aggregate(only('yearMonth'), itself<DataType>, () => sumOf(0, addMonths, itself)),
  ],
});

function decimalMean(sum: bigint, count: number, site: Site): Value {
  const places = (site.type as DecimalType).scale - (site.types[0] as DecimalType).scale;
  const mean = divideRounded(sum * powerOfTen(places), BigInt(count));
  return fitted(mean, site, 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION');
}

export const avg = defineFunction({
  name: 'avg',
  aliases: ['mean'],
  summary: 'The mean of a column.',
  examples: [['avg(2.5)', '2.50000']],
  overloads: [
    aggregate(DOUBLE, DOUBLE, () => sumOf(0, addDoubles, (sum, count) => sum / count)),
    aggregate(
      only('decimal'),
      (type: DecimalType) => widened(type, 4, 4),
      (site) => sumOf(0n, addExactly, (sum, count) => decimalMean(sum, count, site)),
    ),
    aggregate(only('dayTime'), DAY_TO_SECOND, (site) =>
      sumOf(0n, addLongs(site), (sum, count) => divideRounded(sum, BigInt(count))),
    ),
    aggregate(only('yearMonth'), YEAR_TO_MONTH, () =>
      sumOf(0, addMonths, (sum, count) => Number(divideRounded(BigInt(sum), BigInt(count)))),
    ),
  ],
});

export const countPresent = defineOperation('count', {
  accumulator: () => ({
    initial: () => null,
    add: itself,
    merge: itself,
    finish: (_, count) => BigInt(count),
    shortcut: 'count',
  }),
});

export const count = defineFunction({
  name: 'count',
  summary: 'The number of rows in which no argument is NULL.',
  examples: [['count(*)', '1']],
  parameters: { values: repeated(ANY) },
  rewrite: (values, { call, invoke }) => {
    const test = logical(
      'and',
      values.map((value) => call('isnotnull', value)),
    );
    // DISTINCT tells rows apart by what is counted, so that holds every value.
    const row = call('struct', ...values);
    const counted = values.length === 1 ? values[0] : conditional([{ test, result: row }], literal(null, row.type));
    return invoke(countPresent, [counted], BIGINT);
  },
});

export const countIf = defineFunction({
  name: 'count_if',
  summary: 'The number of rows for which a condition is true.',
  examples: [['count_if(2 > 1)', '1']],
  parameters: { condition: BOOLEAN },
  rewrite: ([test], { call }) => call('count', conditional([{ test, result: literal(1, INT) }], literal(null, INT))),
});

export const countDistinct = defineFunction({
  name: 'count distinct',
  internal: true,
  summary: 'The number of different values in a column.',
  examples: [],
  parameters: { value: family('an orderable type', isOrderable) },
  returns: BIGINT,
  accumulator: ({ types: [type] }): Accumulator<Set<Key>> => {
    const keyOf = keying(type);
    return {
      initial: () => new Set(),
      add: (seen, value: Present) => seen.add(keyOf(value)),
      merge: (earlier, later) => [...later].reduce((seen, key) => seen.add(key), earlier),
      finish: (seen) => BigInt(seen.size),
    };
  },
});

/** Of equal values, such as 0 and -0, the first stays. */
const extreme = (name: 'min' | 'max', summary: string): FunctionDefinition =>
  defineFunction({
    name,
    summary,
    examples: [[`${name}('pear')`, 'pear']],
    ...aggregate(
      ANY,
      (type: DataType) =>
        isOrderable(type) ? type : fail('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', `A ${typeName(type)} has no order.`),
      ({ type }): Accumulator<Value> => {
        const compare = comparator(type);
        const direction = name === 'min' ? -1 : 1;
        const add = (best: Value, value: Value): Value =>
          best === null || (value !== null && direction * compare(value, best) > 0) ? value : best;
        return { initial: () => null, add, merge: add, finish: itself, shortcut: name };
      },
    ),
  });

export const min = extreme('min', 'The least value of a column.');
export const max = extreme('max', 'The greatest value of a column.');
