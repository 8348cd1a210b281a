/** Numbers to integers. In ANSI mode one that does not fit is refused; outside it, it wraps as in Java. */

import { argument, js, KERNEL } from '../../ir/code.js';
import { inline, vector, wasm } from '../../ir/forms.js';
import type { Kernel } from '../../ir/operation.js';
import { isBounded } from '../../runtime/bounds.js';
import { doublePowerOfTen, powerOfTen } from '../../runtime/numbers/decimal.js';
import { bitsOf, doubleToBigint, doubleToInt, TWO_TO_63, wrap } from '../../runtime/numbers/integers.js';
import { isFloating, isIntegral, isWide } from '../../runtime/types.js';
import {
  type Exact,
  exact,
  fitting,
  isExact,
  mapBounds,
  narrowRange,
  scaleOf,
  truncated,
  withoutDigits,
} from '../operators/exact.js';
import { exactKernel } from '../operators/exact.vector.js';
import { decimalToDouble } from './convert.js';
import { type BoundedConversion, type CastRule, type Conversion, refuse } from './rule.js';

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
