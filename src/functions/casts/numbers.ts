/** Casts to numbers and booleans. */
import { argument, js, KERNEL } from '../../ir/code.js';
import { keepsKeys } from '../../ir/coercion.js';
import { inline, vector, wasm } from '../../ir/forms.js';
import type { Kernel } from '../../ir/operation.js';
import { type Bounds, boundsOfType, intersection, isBounded, isSafe } from '../../runtime/bounds.js';
import {
  doublePowerOfTen,
  fitsPrecision,
  MAX_EXACT_POWER,
  powerOfTen,
  rescale,
} from '../../runtime/numbers/decimal.js';
import { digitsToUnscaled, wholeDigitCount } from '../../runtime/numbers/digits.js';
import { bitsOf, divideHalfUp, doubleToBigint, doubleToInt, TWO_TO_63, wrap } from '../../runtime/numbers/integers.js';
import { parseDecimal, trimBlanks } from '../../runtime/numbers/parse.js';
import { type DecimalType, isFloating, isIntegral, isNumeric, isWide, MAX_PRECISION } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import {
  type Exact,
  exact,
  fitting,
  isExact,
  mapBounds,
  narrowRange,
  rescaled,
  scaleOf,
  truncated,
  withoutDigits,
} from '../operators/exact.js';
import { exactKernel, largestOf } from '../operators/exact.vector.js';
import { decimalToDouble, decimalToFloat, doubleToDecimal, doubleToNarrowDecimal } from './convert.js';
import { type BoundedConversion, type CastRule, type Conversion, isLenient, refuse } from './rule.js';

function fromNumber(conversion: Conversion): Kernel {
  const bits = bitsOf(conversion.to);
  const divisor = doublePowerOfTen(scaleOf(conversion.from));
  return (value: number) => {
    const whole = Math.trunc(value / divisor);
    const wrapped = wrap(whole, bits);
    return wrapped === whole || !conversion.ansi ? wrapped : refuse(conversion, 'CAST_OVERFLOW', value);
  };
}

function wholePartFor({ from, to, ansi }: Conversion): (value: bigint) => bigint {
  const scale = scaleOf(from);
  if (scale === 0) return (value) => value;
  if (!ansi || isWide(to)) return (value) => value / powerOfTen(scale);
  // Here Spark goes by way of a double, so 0.99999999999999999 becomes 1.
  const toDouble = decimalToDouble(scale);
  return (value) => BigInt(Math.trunc(toDouble(value)));
}

function fromBigInt(conversion: Conversion): Kernel {
  const bits = bitsOf(conversion.to);
  const wholePart = wholePartFor(conversion);
  return (value: bigint) => {
    const whole = wholePart(value);
    const wrapped = BigInt.asIntN(bits, whole);
    if (wrapped !== whole && conversion.ansi) return refuse(conversion, 'CAST_OVERFLOW', value);
    return bits === 64 ? wrapped : Number(wrapped);
  };
}

const exactResult = ({ from, to, bounds }: BoundedConversion): Exact | undefined =>
  fitting(withoutDigits(exact(argument(0), bounds), scaleOf(from)), to);

const exactToIntegral: CastRule = {
  name: 'exact to integral',
  applies: ({ from, to }) => isExact(from) && isIntegral(to),
  prepare: (conversion) => {
    if (isWide(conversion.from)) return fromBigInt(conversion);
    return isWide(conversion.to) ? (value: number) => BigInt(value) : fromNumber(conversion);
  },
  nullable: ({ from, to, isTry }) => isTry && (from.kind === 'decimal' || bitsOf(from) > bitsOf(to)),
  bounds: (conversion) => exactResult(conversion)?.bounds,
  fast: (conversion) => {
    if (!conversion.isNarrow) return scaleOf(conversion.from) === 0 && vector(exactKernel('first'));
    return (
      inline(exactResult(conversion)?.code) ?? (!isWide(conversion.to) && inline({ kernel: fromNumber(conversion) }))
    );
  },
};

const floatingCode = ({ to, bounds }: BoundedConversion): Exact | undefined =>
  isBounded(bounds) ? fitting(truncated(argument(0), mapBounds(bounds, Math.trunc)), to) : undefined;

const floatingToIntegral: CastRule = {
  name: 'floating to integral',
  applies: ({ from, to }) => isFloating(from) && isIntegral(to),
  prepare: (conversion) => {
    const { to, ansi } = conversion;
    if (isWide(to)) {
      // Spark compares as doubles, so 2^63 is accepted as the largest bigint.
      return (value: number) =>
        Math.abs(value) <= TWO_TO_63 || !ansi ? doubleToBigint(value) : refuse(conversion, 'CAST_OVERFLOW', value);
    }
    const bits = bitsOf(to);
    return ansi ? fromNumber(conversion) : (value: number) => wrap(doubleToInt(value), bits);
  },
  nullable: ({ isTry }) => isTry,
  bounds: (conversion) => floatingCode(conversion)?.bounds,
  fast: (conversion) => {
    const { from, to, isTry } = conversion;
    const proven = floatingCode(conversion);
    if (proven || isWide(to)) return inline(proven?.code) ?? (from.kind === 'double' && wasm('doublesToBigints', 0));
    const [min, max] = narrowRange(to);
    return !isTry && inline((x) => js`${x} > ${min - 1} && ${x} < ${max + 1} ? ${x} | 0 : ${KERNEL}(${x})`);
  },
};

export const integralCasts: readonly CastRule[] = [exactToIntegral, floatingToIntegral];

// Numbers to floats and doubles, always the nearest.

/** Loose, but enough to rule out NaN. */
const EVERY_EXACT_NUMBER: Bounds = [-1e38, 1e38];

const finite = (bounds: Bounds): Bounds | undefined => (isBounded(bounds) ? bounds : undefined);

const toDouble: CastRule = {
  name: 'numeric to double',
  applies: ({ from, to }) => isNumeric(from) && to.kind === 'double',
  prepare: ({ from }) => {
    if (from.kind === 'decimal') return decimalToDouble(from.scale);
    return isWide(from) ? (value: bigint) => Number(value) : (value: number) => value;
  },
  bounds: ({ from, bounds }) => {
    if (isFloating(from)) return bounds;
    const convert = decimalToDouble(scaleOf(from));
    return isSafe(bounds) ? mapBounds(bounds, (end) => convert(BigInt(end))) : EVERY_EXACT_NUMBER;
  },
  fast: ({ from, isNarrow }) => {
    const scale = scaleOf(from);
    if (scale > MAX_EXACT_POWER) return undefined;
    return isNarrow ? inline((x) => (scale === 0 ? x : js`${x} / ${doublePowerOfTen(scale)}`)) : wasm('exactToDoubles');
  },
};

const toFloat: CastRule = {
  name: 'numeric to float',
  applies: ({ from, to }) => isNumeric(from) && to.kind === 'float',
  prepare: ({ from }) => {
    const scale = scaleOf(from);
    return isWide(from) ? (value: bigint) => decimalToFloat(value, scale) : Math.fround;
  },
  bounds: ({ from, bounds }) =>
    scaleOf(from) === 0 && (isFloating(from) || isSafe(bounds)) ? finite(mapBounds(bounds, Math.fround)) : undefined,
  fast: ({ from }) => scaleOf(from) === 0 && inline((x) => js`Math.fround(${x})`),
};

export const floatingCasts: readonly CastRule[] = [toDouble, toFloat];

// Numbers and text to decimals, rounded half up.

const OUT_OF_RANGE = 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION';

/** The result of casting `value`, if it has no more digits than the decimal allows. */
export const fitDecimal = (conversion: Conversion, unscaled: bigint, value: Present): bigint | null =>
  fitsPrecision(unscaled, (conversion.to as DecimalType).precision)
    ? unscaled
    : refuse(conversion, OUT_OF_RANGE, value);

const atTargetScale = ({ from, to, bounds }: BoundedConversion): Exact | undefined =>
  rescaled(exact(argument(0), bounds), scaleOf(from), scaleOf(to));

const exactToDecimal: CastRule = {
  name: 'exact to decimal',
  applies: ({ from, to }) => isExact(from) && to.kind === 'decimal',
  prepare: (conversion) => {
    const [from, to] = [scaleOf(conversion.from), scaleOf(conversion.to)];
    return (value: bigint | number) => fitDecimal(conversion, rescale(BigInt(value), from, to), value);
  },
  nullable: (conversion) => isLenient(conversion) && !keepsKeys(conversion.from, conversion.to),
  bounds: (conversion) => {
    const result = atTargetScale(conversion);
    return result && intersection(result.bounds, boundsOfType(conversion.to));
  },
  fast: (conversion) => {
    const shift = scaleOf(conversion.to) - scaleOf(conversion.from);
    if (!conversion.isNarrow)
      return vector(exactKernel('first', { shifts: [Math.max(shift, 0)], dropped: Math.max(-shift, 0) }));
    const proven = fitting(atTargetScale(conversion), conversion.to);
    if (proven) return inline(proven.code);
    const factor = doublePowerOfTen(Math.abs(shift));
    const [, largest] = narrowRange(conversion.to);
    return inline({
      kernel: (value: number) => {
        const unscaled = shift < 0 ? divideHalfUp(value, factor) : value * factor;
        return Math.abs(unscaled) <= largest ? unscaled : refuse(conversion, OUT_OF_RANGE, value);
      },
    });
  },
};

/** NaN and the infinities are NULL even in ANSI mode. */
const floatingToDecimal: CastRule = {
  name: 'floating to decimal',
  applies: ({ from, to }) => isFloating(from) && to.kind === 'decimal',
  prepare: (conversion) => {
    const scale = scaleOf(conversion.to);
    const toNarrow = doubleToNarrowDecimal(scale);
    const narrowLimit = doublePowerOfTen(14 - scale);
    return (value: number) => {
      if (!Number.isFinite(value)) return null;
      const unscaled = Math.abs(value) < narrowLimit ? BigInt(toNarrow(value)) : doubleToDecimal(value, scale);
      return fitDecimal(conversion, unscaled, value);
    };
  },
  nullable: () => true,
  bounds: ({ to, bounds }) =>
    isBounded(bounds)
      ? intersection(mapBounds(bounds, doubleToNarrowDecimal(scaleOf(to))), boundsOfType(to))
      : undefined,
  fast: (conversion) => {
    if (!conversion.isNarrow)
      return conversion.from.kind === 'double' && wasm('doublesToDecimals', largestOf(conversion.to));
    const toNarrow = doubleToNarrowDecimal(scaleOf(conversion.to));
    const [, largest] = narrowRange(conversion.to);
    return inline({
      kernel: (value: number) => {
        if (!Number.isFinite(value)) return null;
        const unscaled = toNarrow(value);
        return Math.abs(unscaled) <= largest ? unscaled : refuse(conversion, OUT_OF_RANGE, value);
      },
    });
  },
};

const stringToDecimal: CastRule = {
  name: 'string to decimal',
  applies: ({ from, to }) => from.kind === 'string' && to.kind === 'decimal',
  prepare: (conversion) => (text: string) => {
    const number = parseDecimal(text);
    if (!number) return refuse(conversion, 'CAST_INVALID_INPUT', text);
    if (wholeDigitCount(number) > MAX_PRECISION) return refuse(conversion, 'NUMERIC_OUT_OF_SUPPORTED_RANGE', text);
    return fitDecimal(conversion, digitsToUnscaled(number, scaleOf(conversion.to)), text);
  },
  nullable: isLenient,
  fast: ({ to }) => wasm('parseNumbers', 1, largestOf(to)),
};

export const decimalCasts: readonly CastRule[] = [exactToDecimal, floatingToDecimal, stringToDecimal];

const TRUE = /^(t|true|y|yes|1)$/i;
const FALSE = /^(f|false|n|no|0)$/i;

export const booleanCasts: readonly CastRule[] = [
  {
    name: 'numeric to boolean',
    applies: ({ from, to }) => isNumeric(from) && to.kind === 'boolean',
    prepare: () => (value: number | bigint) => value !== 0 && value !== 0n,
    fast: () => inline((x) => js`${x} !== 0`),
  },
  {
    name: 'string to boolean',
    applies: ({ from, to }) => from.kind === 'string' && to.kind === 'boolean',
    prepare: (conversion) => (text: string) => {
      const word = trimBlanks(text);
      return TRUE.test(word) || (FALSE.test(word) ? false : refuse(conversion, 'CAST_INVALID_INPUT', text));
    },
    nullable: isLenient,
  },
  {
    name: 'boolean to decimal',
    applies: ({ from, to }) => from.kind === 'boolean' && to.kind === 'decimal',
    prepare: (conversion) => (value: boolean) =>
      value ? fitDecimal(conversion, powerOfTen(scaleOf(conversion.to)), value) : 0n,
    nullable: (conversion) => isLenient(conversion) && !keepsKeys(conversion.from, conversion.to),
  },
  {
    name: 'boolean to numeric',
    applies: ({ from, to }) => from.kind === 'boolean' && isNumeric(to),
    prepare: ({ to }) => (isWide(to) ? (value: boolean) => (value ? 1n : 0n) : (value: boolean) => (value ? 1 : 0)),
    bounds: () => [0, 1],
    fast: () => inline((x) => js`${x} ? 1 : 0`),
  },
];
