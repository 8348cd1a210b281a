/** The operations behind `+`, `-` and `*` on numbers. */

import { argument, type Code, js, KERNEL } from '../../ir/code.js';
import { defineOperation } from '../../ir/define.js';
import { inline, vector } from '../../ir/forms.js';
import type { BoundedSite, Kernel, Operation, Site } from '../../ir/operation.js';
import { type Bounds, corners, isBounded, loosened } from '../../runtime/bounds.js';
import { fail } from '../../runtime/errors.js';
import { powerOfTen, rescale } from '../../runtime/numbers/decimal.js';
import { bitsOf, wrap } from '../../runtime/numbers/integers.js';
import { type DecimalType, isFloating, isIntegral, isWide } from '../../runtime/types.js';
import type { VectorKernel } from '../../runtime/vectors/vector-kernel.js';
import { ADDITION, type Arithmetic, decimalCheck, isCapped, MULTIPLICATION, SUBTRACTION } from './arithmetic.scalar.js';
import { aligned, aligningShifts, type Exact, exact, fitting, mapBounds, rescaled, scaleOf } from './exact.js';
import { exactKernel } from './exact.vector.js';

type Sign = '+' | '-' | '*';

const ARITHMETIC: Record<Sign, Arithmetic> = { '+': ADDITION, '-': SUBTRACTION, '*': MULTIPLICATION };
const CODE: Record<Sign, (a: Code, b: Code) => Code> = {
  '+': (a, b) => js`${a} + ${b}`,
  '-': (a, b) => js`${a} - ${b}`,
  '*': (a, b) => js`${a} * ${b}`,
};
const TRY_NAMES: Record<Sign, string> = { '+': 'try_add', '-': 'try_subtract', '*': 'try_multiply' };

/** The scale of the result before any rounding. */
function exactScale(sign: Sign, { types }: Site): number {
  const [left, right] = types.map(scaleOf);
  return sign === '*' ? left + right : Math.max(left, right);
}

function decimalKernel(sign: Sign, site: Site): Kernel {
  const { exact } = ARITHMETIC[sign];
  const scale = exactScale(sign, site);
  const [left, right] = site.types.map((type) => powerOfTen(scale - scaleOf(type)));
  const operate = sign === '*' || left === right ? exact : (a: bigint, b: bigint) => exact(a * left, b * right);
  if (!isCapped(site.type)) return operate;
  const type = site.type as DecimalType;
  const check = decimalCheck(type, site);
  return (a: bigint, b: bigint) => check(rescale(operate(a, b), scale, type.scale));
}

function integerKernel(sign: Sign, { type, ansi }: Site, isTry: boolean): Kernel {
  const { doubles, ints, bigints, checkedBigints } = ARITHMETIC[sign];
  const bits = bitsOf(type);
  if (!ansi && !isTry) return bits === 64 ? bigints : (a: number, b: number) => wrap(ints(a, b), bits);
  const overflow = (a: number | bigint, b: number | bigint): null => {
    if (isTry) return null;
    const reason = `${a} ${sign} ${b} does not fit in ${type.kind}. Use a wider type, or ${TRY_NAMES[sign]} for NULL.`;
    return fail(bits < 32 ? 'BINARY_ARITHMETIC_OVERFLOW' : 'ARITHMETIC_OVERFLOW', reason);
  };
  if (bits === 64) return checkedBigints(overflow);
  return (a: number, b: number) => {
    const wrapped = wrap(ints(a, b), bits);
    return wrapped === doubles(a, b) ? wrapped : overflow(a, b);
  };
}

function exactResult(sign: Sign, site: BoundedSite): Exact | undefined {
  const [a, b] = sign === '*' ? site.bounds.map((bounds, i) => exact(argument(i), bounds)) : aligned(site);
  if (!a || !b) return undefined;
  const bounds = corners(a.bounds, b.bounds, ARITHMETIC[sign].doubles);
  // Adding zero turns -0 into 0.
  const mayBeNegativeZero = sign === '*' && Math.min(a.bounds[0], b.bounds[0]) < 0;
  const code = CODE[sign](a.code, b.code);
  const result = exact(mayBeNegativeZero ? js`${code} + 0` : code, bounds);
  return fitting(rescaled(result, exactScale(sign, site), scaleOf(site.type)), site.type);
}

function floatingBounds(sign: Sign, { type, bounds: [a, b] }: BoundedSite): Bounds | undefined {
  const bounds = corners(a, b, ARITHMETIC[sign].doubles);
  const rounded = type.kind === 'float' ? mapBounds(bounds, Math.fround) : bounds;
  return isBounded(rounded) ? rounded : undefined;
}

/** The bounds of a bigint result that cannot overflow, even if it does not fit a double. */
function bigintBounds(sign: Sign, { type, bounds: [a, b] }: BoundedSite): Bounds | undefined {
  const bounds = loosened(corners(a, b, ARITHMETIC[sign].doubles));
  return type.kind === 'bigint' && isBounded(bounds) ? bounds : undefined;
}

function inlineCode(sign: Sign, site: BoundedSite, isTry: boolean): Code | undefined {
  const { type, ansi } = site;
  const [a, b] = [argument(0), argument(1)];
  const plain = CODE[sign](a, b);
  if (isFloating(type)) return type.kind === 'float' ? js`Math.fround(${plain})` : plain;
  const proven = exactResult(sign, site);
  if (proven || isWide(type) || isTry) return proven?.code;
  const int = sign === '*' ? js`Math.imul(${a}, ${b})` : js`${plain} | 0`;
  const unused = 32 - bitsOf(type);
  const wrapped = unused === 0 ? int : js`(${int} << ${unused}) >> ${unused}`;
  return ansi ? js`${wrapped} === ${plain} ? ${wrapped} : ${KERNEL}(${a}, ${b})` : wrapped;
}

const overColumns = (sign: Sign, site: Site, isTry: boolean): VectorKernel | undefined =>
  exactKernel(sign, {
    shifts: sign === '*' ? [] : aligningShifts(site),
    dropped: exactScale(sign, site) - scaleOf(site.type),
    wraps: site.type.kind === 'bigint' && !site.ansi && !isTry,
  });

/** A `try_` operation is invoked with ANSI mode off, and differs only in that integers do not wrap. */
const arithmetic = (sign: Sign, isTry = false): Operation =>
  defineOperation(isTry ? TRY_NAMES[sign] : sign, {
    prepare: (site) => {
      const { doubles } = ARITHMETIC[sign];
      if (site.type.kind === 'double') return doubles;
      if (site.type.kind === 'float') return (a: number, b: number) => Math.fround(doubles(a, b));
      return isIntegral(site.type) ? integerKernel(sign, site, isTry) : decimalKernel(sign, site);
    },
    nullable: ({ type, ansi }) => (isIntegral(type) ? isTry : !ansi && isCapped(type)),
    bounds: (site) =>
      isFloating(site.type)
        ? floatingBounds(sign, site)
        : (exactResult(sign, site)?.bounds ?? bigintBounds(sign, site)),
    fast: (site) => {
      if (site.isNarrow) return inline(inlineCode(sign, site, isTry));
      return bigintBounds(sign, site) ? inline({ bigints: CODE[sign] }) : vector(overColumns(sign, site, isTry));
    },
  });

export const addNumbers = arithmetic('+');
export const subtractNumbers = arithmetic('-');
export const multiplyNumbers = arithmetic('*');
export const tryAddNumbers = arithmetic('+', true);
export const trySubtractNumbers = arithmetic('-', true);
export const tryMultiplyNumbers = arithmetic('*', true);
