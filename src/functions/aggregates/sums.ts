/** Sums and means. */
import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import type { Site } from '../../ir/operation.js';
import { family, type ParameterSpec, toParameter } from '../../ir/parameters.js';
import { fail, recover } from '../../runtime/errors.js';
import { divideRounded, fitsPrecision, powerOfTen } from '../../runtime/numbers/decimal.js';
import { failIfAnsi } from '../../runtime/settings.js';
import {
  BIGINT,
  DAY_TO_SECOND,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  isIntegral,
  MAX_PRECISION,
  typeName,
  YEAR_TO_MONTH,
} from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';

type Form = readonly [
  value: ParameterSpec,
  returns: DataType | ((type: never) => DataType),
  accumulator: (site: Site) => Accumulator,
];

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

const SUM_DIGITS = 10;

/** Spark keeps a group's sum in a column of the sum's type, so there it is lost once it has left that type. */
function decimalSum(site: Site, finish: (sum: bigint, count: number) => Value): Accumulator {
  const exact = sumOf(0n, addExactly, finish);
  if ((site.types[0] as DecimalType).precision + SUM_DIGITS <= MAX_PRECISION) return exact;
  const add = (a: bigint | null, b: bigint | null): bigint | null =>
    a !== null && b !== null && fitsPrecision(a + b, MAX_PRECISION) ? a + b : null;
  const lost = (): null => failIfAnsi(site, 'ARITHMETIC_OVERFLOW', overflow(site.type));
  return { ...exact, byKeys: sumOf(0n, add, (sum, count) => (sum === null ? lost() : finish(sum, count))) };
}

function decimalMean(sum: bigint, count: number, site: Site): Value {
  const places = (site.type as DecimalType).scale - (site.types[0] as DecimalType).scale;
  const mean = divideRounded(sum * powerOfTen(places), BigInt(count));
  return fitted(mean, site, 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION');
}

const only = (kind: DataType['kind']): ParameterSpec => family(kind, (type) => type.kind === kind);

/** A timestamp counts as its seconds. */
const REAL: ParameterSpec = {
  ...toParameter(DOUBLE),
  admit: (type, ansi) => (type.kind === 'timestamp' ? DOUBLE : toParameter(DOUBLE).admit(type, ansi)),
};

const SUMS: readonly Form[] = [
  [
    { description: 'integral', admit: (type) => (isIntegral(type) ? BIGINT : undefined) },
    BIGINT,
    (site) => sumOf(0n, addLongs(site), itself),
  ],
  [REAL, DOUBLE, () => sumOf(0, addDoubles, itself)],
  [
    only('decimal'),
    (type: DecimalType) => widened(type, SUM_DIGITS),
    (site) => decimalSum(site, (sum) => fitted(sum, site, 'ARITHMETIC_OVERFLOW')),
  ],
  [only('dayTime'), itself<DataType>, (site) => sumOf(0n, addLongs(site), itself)],
  [only('yearMonth'), itself<DataType>, () => sumOf(0, addMonths, itself)],
];

const MEANS: readonly Form[] = [
  [REAL, DOUBLE, () => sumOf(0, addDoubles, (sum, count) => sum / count)],
  [
    only('decimal'),
    (type: DecimalType) => widened(type, 4, 4),
    (site) => decimalSum(site, (sum, count) => decimalMean(sum, count, site)),
  ],
  [
    only('dayTime'),
    DAY_TO_SECOND,
    (site) => sumOf(0n, addLongs(site), (sum, count) => divideRounded(sum, BigInt(count))),
  ],
  [
    only('yearMonth'),
    YEAR_TO_MONTH,
    () => sumOf(0, addMonths, (sum, count) => Number(divideRounded(BigInt(sum), BigInt(count)))),
  ],
];

const overload = ([value, returns, accumulator]: Form): OverloadSpec => ({
  parameters: { value },
  returns: ({ types: [type] }) => (typeof returns === 'function' ? returns(type as never) : returns),
  nullable: true,
  accumulator,
});

/** The state is NULL from the first overflow on. */
function tolerant({ initial, add, merge, finish, byKeys }: Accumulator): Accumulator {
  const attempt =
    <Other, Result>(step: (state: unknown, other: Other) => Result) =>
    (state: unknown, other: Other): Result | null => {
      try {
        return state === null || other === null ? null : step(state, other);
      } catch (error) {
        return recover(error);
      }
    };
  return {
    initial,
    add: attempt(add),
    merge: attempt(merge),
    finish: attempt(finish),
    byKeys: byKeys && tolerant(byKeys),
  };
}

const tolerantOverload = ([value, returns, accumulator]: Form): OverloadSpec =>
  overload([value, returns, (site) => tolerant(accumulator({ ...site, ansi: true }))]);

/** Marks a sum as needing no last step, which lets a hash aggregation copy it out of its table. */
const plainSum = (accumulator: Accumulator): Accumulator => ({
  ...accumulator,
  isResultTheState: true,
  byKeys: accumulator.byKeys && plainSum(accumulator.byKeys),
});

export const sum = defineFunction({
  name: 'sum',
  summary: 'The sum of a column.',
  examples: [['sum(2.5)', '2.5']],
  overloads: SUMS.map(([value, returns, make]) => overload([value, returns, (site) => plainSum(make(site))])),
});

export const trySum = defineFunction({
  name: 'try_sum',
  summary: 'The sum of a column, or NULL where it overflows.',
  examples: [['try_sum(2.5)', '2.5']],
  overloads: SUMS.map(tolerantOverload),
});

export const avg = defineFunction({
  name: 'avg',
  aliases: ['mean'],
  summary: 'The mean of a column.',
  examples: [['avg(2.5)', '2.50000']],
  overloads: MEANS.map(overload),
});

export const tryAvg = defineFunction({
  name: 'try_avg',
  summary: 'The mean of a column, or NULL where it overflows.',
  examples: [['try_avg(2.5)', '2.50000']],
  overloads: MEANS.map(tolerantOverload),
});
