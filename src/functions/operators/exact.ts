/** Pieces of `inline` code over integers and unscaled decimals that are represented as JavaScript numbers. */

import { argument, type Code, js } from '../../ir/code.js';
import { type Form, inline, vector } from '../../ir/forms.js';
import type { Arguments, BoundedSite } from '../../ir/operation.js';
import {
  type Bounds,
  boundsOfType,
  INT32,
  intersection,
  isSafe,
  magnitude,
  SAFE,
  within,
} from '../../runtime/bounds.js';
import { doublePowerOfTen } from '../../runtime/numbers/decimal.js';
import { type DataType, isIntegral } from '../../runtime/types.js';
import { exactKernel, overSafeIntegers } from './exact.vector.js';

/** An expression whose value is exactly a safe integer within these bounds. */
export interface Exact {
  readonly code: Code;
  readonly bounds: Bounds;
}

/** Undefined if a double might round the result. */
export const exact = (code: Code, bounds: Bounds): Exact | undefined => (isSafe(bounds) ? { code, bounds } : undefined);

export const isExact = (type: DataType): boolean => isIntegral(type) || type.kind === 'decimal';

export const scaleOf = (type: DataType): number => (type.kind === 'decimal' ? type.scale : 0);

/** The values of an integral or decimal type that a plain number can hold. */
export const narrowRange = (type: DataType): Bounds => intersection(boundsOfType(type), SAFE);

/** The expression, if its result is sure to fit the type. */
export const fitting = (result: Exact | undefined, type: DataType): Exact | undefined =>
  result && within(result.bounds, narrowRange(type)) ? result : undefined;

/** Drops the fraction of a number, whose whole part has these bounds, without giving -0. */
export const truncated = (code: Code, bounds: Bounds): Exact | undefined =>
  exact(within(bounds, INT32) ? js`${code} | 0` : js`Math.trunc(${code}) + 0`, bounds);

export const mapBounds = ([min, max]: Bounds, increasing: (value: number) => number): Bounds => [
  increasing(min),
  increasing(max),
];

/** Drops the last digits. A quotient of safe integers never rounds up to a whole number, so this is exact. */
export function withoutDigits(value: Exact | undefined, count: number): Exact | undefined {
  if (!value || count === 0) return value;
  const divisor = doublePowerOfTen(count);
  return truncated(
    js`${value.code} / ${divisor}`,
    mapBounds(value.bounds, (end) => Math.trunc(end / divisor)),
  );
}

/** Moves to another scale, rounding half up. */
export function rescaled(value: Exact | undefined, from: number, to: number): Exact | undefined {
  if (!value || from === to) return value;
  const { code, bounds } = value;
  const factor = doublePowerOfTen(Math.abs(to - from));
  if (to > from) return exact(js`${code} * ${factor}`, [bounds[0] * factor, bounds[1] * factor]);
  const half = factor / 2;
  const nudge = bounds[0] >= 0 ? half : js`${code} < 0 ? ${-half} : ${half}`;
  const reach = magnitude(bounds) + half;
  return withoutDigits(exact(js`${code} + ${nudge}`, [bounds[0] >= 0 ? bounds[0] : -reach, reach]), from - to);
}

export const excludesZero = ([min, max]: Bounds): boolean => min > 0 || max < 0;

/** How many zeros each of two operands needs to reach the greater of their scales. */
export function aligningShifts({ types }: Arguments): number[] {
  const scales = types.map(scaleOf);
  return scales.map((scale) => Math.max(...scales) - scale);
}

/** Both operands at the greater of their scales. */
export function aligned(site: BoundedSite): [Exact | undefined, Exact | undefined] {
  const [left, right] = aligningShifts(site).map((shift, i) => rescaled(exact(argument(i), site.bounds[i]), 0, shift));
  return [left, right];
}

/** The fast form for a function of one 64-bit argument (at `position`) that also works on plain numbers. */
export const overNumbers = (isNarrow: boolean, kernel: (value: number) => number, position = 0): Form | undefined =>
  isNarrow
    ? inline({ kernel: position === 0 ? kernel : (_: unknown, value: number) => kernel(value) })
    : vector(overSafeIntegers(kernel, position));

/** The argument times a constant. */
export const timesConstant = (isNarrow: boolean, factor: number): Form | undefined =>
  isNarrow ? inline((value) => js`${value} * ${factor}`) : vector(exactKernel('*', { by: BigInt(factor) }));

/** A sum or a difference of two 64-bit values, which fails if it overflows. */
export const checkedSum = (isNarrow: boolean, sign: '+' | '-'): Form | undefined =>
  isNarrow ? inline((a, b) => (sign === '+' ? js`${a} + ${b}` : js`${a} - ${b}`)) : vector(exactKernel(sign));
