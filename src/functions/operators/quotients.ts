/** The operations behind `/`, `div`, `%` and `pmod`. Outside ANSI mode a divisor of zero has already become NULL. */
import { js, KERNEL } from '../../ir/code.js';
import { defineOperation } from '../../ir/define.js';
import { type Form, inline, vector } from '../../ir/forms.js';
import type { BoundedSite, Kernel, Site } from '../../ir/operation.js';
import { type Bounds, corners, INT32, isBounded, isSafe, magnitude, UNBOUNDED, within } from '../../runtime/bounds.js';
import { fail } from '../../runtime/errors.js';
import { divideRounded, doublePowerOfTen, powerOfTen } from '../../runtime/numbers/decimal.js';
import { divideHalfUp, MIN_BIGINT } from '../../runtime/numbers/integers.js';
import {
  type DataType,
  type DecimalType,
  decimalType,
  isFloating,
  isWide,
  MAX_PRECISION,
} from '../../runtime/types.js';
import { decimalCheck, divideByZero, isCapped, remainderByZero, wholeQuotient } from './arithmetic.scalar.js';
import {
  aligned,
  aligningShifts,
  type Exact,
  exact,
  excludesZero,
  mapBounds,
  narrowRange,
  scaleOf,
  truncated,
} from './exact.js';
import { exactKernel } from './exact.vector.js';

/** By how many digits the dividend grows so that the quotient comes out at its scale. Negative if the divisor must. */
const shiftOf = ({ type, types }: Site): number => scaleOf(type) - scaleOf(types[0]) + scaleOf(types[1]);

/** Bounds on a quotient of integers, before it is rounded. */
const quotientBounds = (dividend: Bounds, divisor: Bounds): Bounds =>
  excludesZero(divisor) ? corners(dividend, divisor, (a, b) => a / b) : [-magnitude(dividend), magnitude(dividend)];

/** The bounds of the rescaled dividend, if it and the divisor fit doubles. */
function narrowDividend(site: BoundedSite): Bounds | undefined {
  const grown = mapBounds(site.bounds[0], (end) => end * doublePowerOfTen(shiftOf(site)));
  return shiftOf(site) >= 0 && isSafe(grown) && isSafe(site.bounds[1]) ? grown : undefined;
}

export const divideDoubles = defineOperation('/', {
  run: (a: number, b: number) => (b === 0 ? divideByZero() : a / b),
  bounds: ({ bounds: [a, b] }) => (excludesZero(b) && isBounded(b) ? quotientBounds(a, b) : undefined),
  fast: ({ bounds }) =>
    inline((a, b) =>
      excludesZero(bounds[1]) ? js`${a} / ${b}` : js`${b} === 0 ? ${KERNEL}(${a}, ${b}) : ${a} / ${b}`,
    ),
});

export const divideDecimals = defineOperation('divide_decimals', {
  prepare: (site) => {
    const shift = shiftOf(site);
    const [up, down] = [powerOfTen(Math.max(shift, 0)), powerOfTen(Math.max(-shift, 0))];
    const check = decimalCheck(site.type as DecimalType, site);
    return (a: bigint, b: bigint) => (b === 0n ? divideByZero() : check(divideRounded(a * up, b * down)));
  },
  nullable: ({ type, ansi }) => !ansi && isCapped(type),
  bounds: (site) => {
    const dividend = narrowDividend(site);
    if (!dividend) return undefined;
    const [min, max] = quotientBounds(dividend, site.bounds[1]);
    return [Math.floor(min), Math.ceil(max)];
  },
  fast: (site) => {
    const shift = shiftOf(site);
    if (!site.isNarrow || !narrowDividend(site))
      return vector(exactKernel('/', { shifts: [Math.max(shift, 0), Math.max(-shift, 0)] }));
    const factor = doublePowerOfTen(shift);
    return inline({ kernel: (a: number, b: number) => (b === 0 ? divideByZero() : divideHalfUp(a * factor, b)) });
  },
});

/** How many whole times one interval goes into another. A count of months wraps at 32 bits. */
export const divideIntervals = defineOperation('divide_intervals', {
  run: (whole: number | bigint, step: number | bigint) =>
    Number(step) === 0
      ? divideByZero()
      : BigInt.asIntN(typeof whole === 'number' ? 32 : 64, BigInt(whole) / BigInt(step)),
});

function inlineWhole(site: BoundedSite): Exact | undefined {
  const [a, b] = aligned(site);
  return a && b && truncated(js`${a.code} / ${b.code}`, mapBounds(quotientBounds(a.bounds, b.bounds), Math.trunc));
}

/** Whether this divides bigints, and the divisor is known to be positive. */
const isPlainDivision = ({ types, bounds }: BoundedSite): boolean => types[0].kind === 'bigint' && bounds[1][0] > 0;

/** Whole numbers, with room for what rounding did to the ends. */
const widened = ([min, max]: Bounds): Bounds => [Math.floor(min) - 2, Math.ceil(max) + 2];

export const divideToWhole = defineOperation('div', {
  prepare: (site) => {
    if (site.types[0].kind === 'decimal') {
      const [left, right] = aligningShifts(site).map(powerOfTen);
      const check = decimalCheck(decimalType(MAX_PRECISION, 0), site);
      return (a: bigint, b: bigint) => {
        const quotient = b === 0n ? divideByZero() : check(wholeQuotient(a * left, b * right));
        return quotient && BigInt.asIntN(64, quotient);
      };
    }
    return (a: bigint, b: bigint) => {
      if (b === 0n) divideByZero();
      if (b === -1n && a === MIN_BIGINT && site.ansi)
        fail('ARITHMETIC_OVERFLOW', `${a} div -1 does not fit in bigint.`);
      return BigInt.asIntN(64, a / b);
    };
  },
  nullable: ({ types, ansi }) => !ansi && types[0].kind === 'decimal',
  bounds: (site) =>
    inlineWhole(site)?.bounds ??
    (isPlainDivision(site) ? widened(quotientBounds(site.bounds[0], site.bounds[1])) : undefined),
  fast: (site) =>
    inline(excludesZero(site.bounds[1]) ? inlineWhole(site)?.code : undefined) ??
    (isPlainDivision(site)
      ? inline({ bigints: (a, b) => js`${a} / ${b}` })
      : vector(exactKernel('div', { shifts: aligningShifts(site) }))),
});

// The operations behind `%` and `pmod`. Outside ANSI mode a divisor of zero has already become NULL.

const exactRemainder = (a: bigint, b: bigint): bigint => a - wholeQuotient(a, b) * b;

function remainderKernel(site: Site): Kernel<number | bigint> {
  const { type } = site;
  if (isFloating(type)) return (a: number, b: number) => (b === 0 ? remainderByZero() : a % b);
  if (!isWide(type)) return (a: number, b: number) => (b === 0 ? remainderByZero() : (a % b) | 0);
  if (type.kind === 'bigint') return (a: bigint, b: bigint) => (b === 0n ? remainderByZero() : a % b);
  const [left, right] = aligningShifts(site).map(powerOfTen);
  return (a: bigint, b: bigint) => (b === 0n ? remainderByZero() : exactRemainder(a * left, b * right));
}

/** How Java rounds or wraps the sum of a negative remainder and the divisor. */
const sumRounding = ({ kind }: DataType): ((sum: number) => number) =>
  kind === 'double' ? (sum) => sum : kind === 'float' ? Math.fround : (sum) => sum | 0;

function positiveKernel(site: Site): Kernel {
  const { type } = site;
  if (type.kind === 'bigint') {
    return (a: bigint, b: bigint) => {
      const rest = b === 0n ? remainderByZero() : a % b;
      if (b > 0n) return BigInt.asIntN(64, rest + ((BigInt.asIntN(64, rest) >> 63n) & b));
      return rest < 0n ? BigInt.asIntN(64, rest + b) % b : rest;
    };
  }
  if (type.kind === 'decimal') {
    const remainder = remainderKernel(site) as (a: bigint, b: bigint) => bigint;
    const right = powerOfTen(aligningShifts(site)[1]);
    const check = decimalCheck(type, site);
    return (a: bigint, b: bigint) => {
      const rest = remainder(a, b);
      return check(rest < 0n && b > 0n ? rest + b * right : rest);
    };
  }
  const remainder = remainderKernel(site) as (a: number, b: number) => number;
  const round = sumRounding(type);
  return (a: number, b: number) => {
    const rest = remainder(a, b);
    return rest < 0 ? remainder(round(rest + b), b) : rest;
  };
}

/** A remainder is smaller than the divisor, however little is known of the dividend. */
function remainderBounds(site: BoundedSite): Bounds | undefined {
  if (isFloating(site.type) && !site.bounds.every(isBounded)) return undefined;
  const [a, b] = isFloating(site.type) ? site.bounds : aligned(site).map((side) => side?.bounds ?? UNBOUNDED);
  const limit = isFloating(site.type) ? magnitude(b) : Math.max(magnitude(b) - 1, 0);
  return [Math.max(Math.min(a[0], 0), -limit), Math.min(Math.max(a[1], 0), limit)];
}

function inlineRemainder(a: Exact | undefined, b: Exact | undefined): Exact | undefined {
  if (!a || !b || !excludesZero(b.bounds)) return undefined;
  const limit = magnitude(b.bounds) - 1;
  const code =
    within(a.bounds, INT32) && within(b.bounds, INT32)
      ? js`((${a.code} | 0) % (${b.code} | 0)) | 0`
      : js`${a.code} - Math.trunc(${a.code} / ${b.code}) * ${b.code}`;
  return exact(code, [a.bounds[0] < 0 ? -limit : 0, limit]);
}

function wideForm(operator: '%' | 'pmod', site: BoundedSite): Form | undefined {
  if (site.type.kind !== 'bigint' || site.bounds[1][0] <= 0) {
    return isWide(site.type) ? vector(exactKernel(operator, { shifts: aligningShifts(site) })) : undefined;
  }
  if (operator === '%' || site.bounds[0][0] >= 0) return inline({ bigints: (a, b) => js`${a} % ${b}` });
  return inline({
    bigints: (a, b) => js`BigInt.asIntN(64, (${a} % ${b}) + ((BigInt.asIntN(64, ${a} % ${b}) >> ${63n}) & ${b}))`,
  });
}

export const remainderOfNumbers = defineOperation('%', {
  prepare: remainderKernel,
  bounds: remainderBounds,
  fast: (site) => {
    const proven = isFloating(site.type) ? undefined : inlineRemainder(...aligned(site));
    if (proven || isWide(site.type)) return inline(proven?.code) ?? wideForm('%', site);
    return inline(
      (a, b) =>
        js`${b} === 0 ? ${KERNEL}(${a}, ${b}) : ${isFloating(site.type) ? js`${a} % ${b}` : js`(${a} % ${b}) | 0`}`,
    );
  },
});

/** Where the divisor is positive, and so is the result. */
function positiveBounds(site: BoundedSite): Bounds | undefined {
  const [, divisor] = aligned(site);
  if (isFloating(site.type) || !divisor || divisor.bounds[0] < 0) return undefined;
  const bounds: Bounds = [0, Math.max(divisor.bounds[1] - 1, 0)];
  return within(bounds, narrowRange(site.type)) ? bounds : undefined;
}

export const positiveRemainder = defineOperation('pmod', {
  prepare: positiveKernel,
  nullable: ({ type, ansi }) => !ansi && type.kind === 'decimal',
  bounds: positiveBounds,
  fast: (site) => {
    const [a, b] = aligned(site);
    const rest = positiveBounds(site) && inlineRemainder(a, b);
    if (!rest || !b) return wideForm('pmod', site);
    if (rest.bounds[0] >= 0) return inline(rest.code);
    // A mask and not a branch, since the sign of a hash cannot be predicted.
    if (within(b.bounds, INT32)) return inline(js`${rest.code} + ((${rest.code} >> 31) & ${b.code})`);
    return inline(js`${rest.code} + (${rest.code} < 0 ? ${b.code} : 0)`);
  },
});
