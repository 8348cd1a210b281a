/** Functions that round numbers, or put them in buckets. */
import { js } from '../../ir/code.js';
import { defineFunction, type FunctionDefinition, type OverloadSpec } from '../../ir/define.js';
import { type Form, inline, vector, wasm } from '../../ir/forms.js';
import type { Arguments, BoundedSite, FastSite, Implementation, Kernel, Site } from '../../ir/operation.js';
import {
  ANY,
  ANY_DECIMAL,
  constant,
  DAY_TIME,
  INTEGRAL,
  NUMERIC,
  oneOf,
  optional,
  YEAR_MONTH,
} from '../../ir/parameters.js';
import { type Bounds, boundsOfType, isSafe, within } from '../../runtime/bounds.js';
import { fail } from '../../runtime/errors.js';
import { doublePowerOfTen, fitsPrecision, MAX_EXACT_POWER, type Rounding } from '../../runtime/numbers/decimal.js';
import { nearestFloat } from '../../runtime/numbers/digits.js';
import { bitsOf, doubleToBigint, MAX_BIGINT, TWO_TO_63, wrap } from '../../runtime/numbers/integers.js';
import {
  BIGINT,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  INT,
  isFloating,
  MAX_PRECISION,
  typeName,
} from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { mapBounds, scaleOf } from '../operators/exact.js';
import { exactKernel } from '../operators/exact.vector.js';
import { capitalized } from './real.js';
import {
  doubleRounder,
  MAX_PLACES,
  narrowRounder,
  roundDecimal,
  rint as roundToEven,
  type ToNearest,
} from './rounding.scalar.js';

const placesOf = ({ constants: [, places] }: Arguments): number =>
  Math.max(-MAX_PLACES, Math.min(Number(places ?? 0), MAX_PLACES));

/** A decimal needs one more digit, since 9.9 can round to 10. */
function roundedType(args: Arguments): DataType {
  const [type] = args.types;
  if (type.kind !== 'decimal') return type;
  const places = placesOf(args);
  const scale = Math.max(0, Math.min(type.scale, places));
  return decimalType(Math.min(Math.max(type.precision - type.scale, -places) + 1 + scale, MAX_PRECISION), scale);
}

function decimalKernel(site: Site, rounding: Rounding): Kernel<bigint> {
  const { precision } = site.type as DecimalType;
  const scale = scaleOf(site.types[0]);
  const places = placesOf(site);
  return (unscaled: bigint) => {
    const rounded = roundDecimal(unscaled, scale, places, rounding);
    if (fitsPrecision(rounded, precision)) return rounded;
    return fail(
      'NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION',
      `The rounded value is too large for ${typeName(site.type)}.`,
    );
  };
}

function integerKernel(site: Site, rounding: Rounding): Kernel<number | bigint> {
  const places = placesOf(site);
  const bits = bitsOf(site.type);
  const roundLong = (value: bigint): bigint => {
    const rounded = roundDecimal(value, 0, places, rounding);
    const wrapped = BigInt.asIntN(bits, rounded);
    if (wrapped !== rounded && site.ansi)
      fail('ARITHMETIC_OVERFLOW', `${value} rounds to ${rounded}, which does not fit ${site.type.kind}.`);
    return wrapped;
  };
  if (bits === 64) return roundLong;
  const roundNarrow = narrowRounder(0, places, rounding);
  return (value: number) => {
    const rounded = roundNarrow(value);
    return wrap(rounded, bits) === rounded ? rounded : Number(roundLong(BigInt(value)));
  };
}

function floatingKernel(site: Site, rounding: ToNearest): Kernel<number> {
  const roundDouble = doubleRounder(placesOf(site), rounding);
  return site.type.kind === 'double' ? roundDouble : (value: number) => nearestFloat(`${roundDouble(value)}`);
}

/** Rounding is monotonic, so rounding the argument's bounds gives the result's bounds. */
function exactHints(rounding: Rounding): Pick<Implementation, 'bounds' | 'fast'> {
  const rounderOf = (site: Site): ((unscaled: number) => number) =>
    narrowRounder(scaleOf(site.types[0]), placesOf(site), rounding);
  const bounds = (site: BoundedSite): Bounds | undefined => {
    if (isFloating(site.type) || !isSafe(site.bounds[0])) return undefined;
    const rounded = mapBounds(site.bounds[0], rounderOf(site));
    return isSafe(rounded) && within(rounded, boundsOfType(site.type)) ? rounded : undefined;
  };
  const fast = (site: FastSite): Form | false | undefined => {
    const dropped = scaleOf(site.types[0]) - placesOf(site);
    const dropsPlaces = site.type.kind === 'decimal' && rounding === 'halfUp' && dropped >= 0 && placesOf(site) >= 0;
    if (!bounds(site)) return dropsPlaces && vector(exactKernel('first', { dropped }));
    if (!dropsPlaces || dropped > MAX_EXACT_POWER) return inline({ kernel: rounderOf(site) });
    // Dividing a safe integer by a power of ten never turns a near tie into a tie.
    return inline((x) => js`Math.sign(${x}) * Math.round(Math.abs(${x}) / ${doublePowerOfTen(dropped)}) + 0`);
  };
  return { bounds, fast };
}

const toNearest = (rounding: ToNearest): OverloadSpec => ({
  parameters: { value: NUMERIC, places: constant(optional(INT, 0)) },
  returns: roundedType,
  prepare: (site) =>
    (isFloating(site.type) ? floatingKernel : site.type.kind === 'decimal' ? decimalKernel : integerKernel)(
      site,
      rounding,
    ),
  ...exactHints(rounding),
});

export const round = defineFunction({
  name: 'round',
  summary:
    'Rounds to a number of decimal places, with ties away from zero (HALF_UP). Negative places round to tens, hundreds and so on.',
  examples: [
    ['round(2.675D, 2)', '2.68'],
    ['round(1250, -2)', '1300'],
  ],
  ...toNearest('halfUp'),
});

export const bround = defineFunction({
  name: 'bround',
  summary: 'Like `round`, but with ties to the even neighbour (HALF_EVEN).',
  examples: [['bround(1250, -2)', '1200']],
  ...toNearest('halfEven'),
});

export const rint = defineFunction({
  name: 'rint',
  summary: 'The nearest whole number, as a double. A tie goes to the even neighbour.',
  examples: [['rint(6.5)', '6.0']],
  parameters: { x: DOUBLE },
  returns: DOUBLE,
  run: roundToEven,
});

function directedOverloads(name: 'floor' | 'ceil', rounding: Rounding): OverloadSpec[] {
  const toWhole = Math[name];
  const ofDecimal = { prepare: (site: Site) => decimalKernel(site, rounding), ...exactHints(rounding) };
  return [
    {
      parameters: { value: DOUBLE },
      returns: BIGINT,
      prepare:
        ({ ansi }) =>
        (value: number) => {
          if (ansi && (value >= TWO_TO_63 || value < -TWO_TO_63))
            fail('ARITHMETIC_OVERFLOW', `${value} is too large for a bigint.`);
          return doubleToBigint(toWhole(value));
        },
      bounds: ({ bounds: [bounds] }) => (isSafe(bounds) ? mapBounds(bounds, toWhole) : undefined),
      fast: ({ isNarrow }) =>
        isNarrow
          ? inline((x) => (name === 'floor' ? js`Math.floor(${x}) + 0` : js`Math.ceil(${x}) + 0`))
          : wasm('doublesToBigints', name === 'floor' ? 1 : 2),
    },
    { parameters: { value: INTEGRAL }, rewrite: ([value], { cast }) => cast(value, BIGINT) },
    {
      parameters: { value: ANY_DECIMAL },
      returns: (args) => (scaleOf(args.types[0]) === 0 ? args.types[0] : roundedType(args)),
      ...ofDecimal,
    },
    {
      parameters: { value: ANY_DECIMAL, places: constant({ ...ANY, description: 'int' }, 'NON_FOLDABLE_ARGUMENT') },
      returns: (args) =>
        args.types[1].kind === 'int' && args.constants[1] !== null
          ? roundedType(args)
          : fail('NON_FOLDABLE_ARGUMENT', `The number of places of ${name} must be a constant int.`),
      ...ofDecimal,
    },
  ];
}

const directedLabel =
  (primary: string): FunctionDefinition['label'] =>
  (args, name) =>
    args.length === 1 ? capitalized(primary)(args, name) : `${name}(${args.join(', ')})`;

export const floor = defineFunction({
  name: 'floor',
  summary: 'Rounds down to an integer, or as a decimal to a number of places.',
  examples: [
    ['floor(-2.25)', '-3'],
    ['floor(7.389, 2)', '7.38'],
  ],
  label: directedLabel('floor'),
  overloads: directedOverloads('floor', 'floor'),
});

export const ceil = defineFunction({
  name: 'ceil',
  aliases: ['ceiling'],
  summary: 'Rounds up to an integer, or as a decimal to a number of places.',
  examples: [
    ['ceil(-2.25)', '-2'],
    ['ceil(7.381, 2)', '7.39'],
  ],
  label: directedLabel('ceil'),
  overloads: directedOverloads('ceil', 'ceiling'),
});

function bucketOf(value: number, start: number, end: number, count: bigint): bigint | null {
  const hasRange = start !== end && Number.isFinite(start) && Number.isFinite(end);
  if (!hasRange || Number.isNaN(value) || count <= 0n || count === MAX_BIGINT) return null;
  if (start > end) return bucketOf(-value, -start, -end, count);
  if (value < start) return 0n;
  if (value >= end) return count + 1n;
  return BigInt.asIntN(64, doubleToBigint((Number(count) * (value - start)) / (end - start)) + 1n);
}

/** The same over plain numbers, for a count that is a safe integer. */
function narrowBucketOf(value: number, start: number, end: number, count: number): number | null {
  const hasRange = start !== end && Number.isFinite(start) && Number.isFinite(end);
  if (!hasRange || Number.isNaN(value) || count <= 0) return null;
  if (start < end ? value < start : value > start) return 0;
  if (start < end ? value >= end : value <= end) return count + 1;
  return (Math.trunc((count * (value - start)) / (end - start)) || 0) + 1;
}

/** Larger ends could overflow a double, after which the bucket is no longer bounded by the count. */
const isModerate = (end: Value | undefined): boolean => end !== undefined && Math.abs(Number(end)) < 1e280;

const MEASURE = oneOf(DOUBLE, YEAR_MONTH, DAY_TIME);
type Measure = number | bigint;

export const widthBucket = defineFunction({
  name: 'width_bucket',
  summary:
    'The number of the bucket that holds the value, among `count` equal ones from `start` to `end`: 0 before them, `count + 1` after.',
  examples: [['width_bucket(37, 0, 100, 4)', '2']],
  parameters: { value: MEASURE, start: MEASURE, end: MEASURE, count: BIGINT },
  returns: ({ types: [value, start, end] }) =>
    value.kind === start.kind && value.kind === end.kind
      ? BIGINT
      : fail('DATATYPE_MISMATCH.DATA_DIFF_TYPES', 'The value and both ends must be numbers, or intervals of one kind.'),
  nullable: true,
  run: (value: Measure, start: Measure, end: Measure, count: bigint) =>
    bucketOf(Number(value), Number(start), Number(end), count),
  bounds: ({ constants: [, start, end], bounds }) =>
    isModerate(start) && isModerate(end) ? [0, Math.max(bounds[3][1], 0) + 2] : undefined,
  fast: inline({ kernel: narrowBucketOf }),
});
