/** The operations behind `/` and `div` on numbers. Outside ANSI mode a divisor of zero has already become NULL. */

import { js, KERNEL } from '../../ir/code.js';
import { defineOperation } from '../../ir/define.js';
import { inline, vector } from '../../ir/forms.js';
import type { BoundedSite, Site } from '../../ir/operation.js';
import { type Bounds, corners, isBounded, isSafe, magnitude } from '../../runtime/bounds.js';
import { fail } from '../../runtime/errors.js';
import { divideRounded, doublePowerOfTen, powerOfTen } from '../../runtime/numbers/decimal.js';
import { divideHalfUp, MIN_BIGINT } from '../../runtime/numbers/integers.js';
import { type DecimalType, decimalType, MAX_PRECISION } from '../../runtime/types.js';
import { decimalCheck, isCapped } from './decimal-results.js';
import { divideByZero, wholeQuotient } from './division.js';
import { aligned, aligningShifts, type Exact, excludesZero, mapBounds, scaleOf, truncated } from './exact.js';
import { exactKernel } from './exact.vector.js';

/** By how many digits the dividend grows so that the quotient comes out at its scale. Negative if the divisor must. */
const shiftOf = ({ type, types }: Site): number => scaleOf(type) - scaleOf(types[0]) + scaleOf(types[1]);

/** Bounds on a quotient of integers, before it is rounded. */
const quotientBounds = (dividend: Bounds, divisor: Bounds): Bounds =>
  excludesZero(divisor) ? corners(dividend, divisor, (a, b) => a / b) : [-magnitude(dividend), magnitude(dividend)];

/** The grown dividend's bounds, where it and the divisor are plain numbers. */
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

/** Of bigints, by one that is positive. */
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
