/** Numbers and text to decimals, rounded half up. */

import { argument } from '../../ir/code.js';
import { keepsKeys } from '../../ir/coercion.js';
import { inline, vector, wasm } from '../../ir/forms.js';
import { boundsOfType, intersection, isBounded } from '../../runtime/bounds.js';
import { doublePowerOfTen, fitsPrecision, rescale } from '../../runtime/numbers/decimal.js';
import { digitsToUnscaled, wholeDigitCount } from '../../runtime/numbers/digits.js';
import { divideHalfUp } from '../../runtime/numbers/integers.js';
import { parseDecimal } from '../../runtime/numbers/parse.js';
import { type DecimalType, isFloating, MAX_PRECISION } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import { type Exact, exact, fitting, isExact, mapBounds, narrowRange, rescaled, scaleOf } from '../operators/exact.js';
import { exactKernel, largestOf } from '../operators/exact.vector.js';
import { doubleToDecimal, doubleToNarrowDecimal } from './convert.js';
import { type BoundedConversion, type CastRule, type Conversion, isLenient, refuse } from './rule.js';

const OUT_OF_RANGE = 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION';

/** The result of casting `value`, if it has no more digits than the decimal allows. */
export const fitDecimal = (conversion: Conversion, unscaled: bigint, value: Present): bigint | null =>
  fitsPrecision(unscaled, (conversion.to as DecimalType).precision)
    ? unscaled
    : refuse(conversion, OUT_OF_RANGE, value);

const exactResult = ({ from, to, bounds }: BoundedConversion): Exact | undefined =>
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
    const result = exactResult(conversion);
    return result && intersection(result.bounds, boundsOfType(conversion.to));
  },
  fast: (conversion) => {
    const shift = scaleOf(conversion.to) - scaleOf(conversion.from);
    if (!conversion.isNarrow)
      return vector(exactKernel('first', { shifts: [Math.max(shift, 0)], dropped: Math.max(-shift, 0) }));
    const proven = fitting(exactResult(conversion), conversion.to);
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
