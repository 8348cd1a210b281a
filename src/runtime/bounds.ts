import type { DataType } from './types.js';

/**
 * The range of a number, in its internal representation (unscaled for a decimal, microseconds for a timestamp).
 * A floating-point value with finite bounds is never NaN, though it may be -0.
 */
export type Bounds = readonly [min: number, max: number];

export const UNBOUNDED: Bounds = [-Infinity, Infinity];
export const INT32: Bounds = [-(2 ** 31), 2 ** 31 - 1];
/** Integers that a double holds exactly. Outside these, bounds are loose, and only a bigint has any. */
export const SAFE: Bounds = [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];

export const within = (inner: Bounds, outer: Bounds): boolean => inner[0] >= outer[0] && inner[1] <= outer[1];
export const isSafe = (bounds: Bounds): boolean => within(bounds, SAFE);
export const isBounded = ([min, max]: Bounds): boolean => Number.isFinite(min) && Number.isFinite(max);
export const magnitude = ([min, max]: Bounds): number => Math.max(-min, max);
export const union = (a: Bounds, b: Bounds): Bounds => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
export const intersection = (a: Bounds, b: Bounds): Bounds => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];

/** Bounds of an operation that is monotonic in each argument, from its four corners. */
export function corners(a: Bounds, b: Bounds, operate: (x: number, y: number) => number): Bounds {
  const results = [operate(a[0], b[0]), operate(a[0], b[1]), operate(a[1], b[0]), operate(a[1], b[1])];
  const bounds: Bounds = [Math.min(...results), Math.max(...results)];
  return isBounded(a) && isBounded(b) && isBounded(bounds) ? bounds : UNBOUNDED;
}

/** Far more than a double's rounding can take off an end. */
const SLACK = 2 ** -40;

/** Widens bigint bounds that were computed in doubles, to allow for rounding. Unbounded if it might overflow. */
export function loosened([min, max]: Bounds): Bounds {
  const slack = (end: number): number => (Number.isSafeInteger(end) ? 0 : Math.abs(end) * SLACK);
  const bounds: Bounds = [min - slack(min), max + slack(max)];
  return magnitude(bounds) < 2 ** 63 ? bounds : UNBOUNDED;
}

/** What the type alone says of its values. */
export function boundsOfType(type: DataType): Bounds {
  switch (type.kind) {
    case 'tinyint':
      return [-128, 127];
    case 'smallint':
      return [-32768, 32767];
    case 'int':
    case 'date':
    case 'yearMonth':
      return INT32;
    case 'decimal': {
      const largest = Number(10n ** BigInt(type.precision) - 1n);
      return largest <= SAFE[1] ? [-largest, largest] : UNBOUNDED;
    }
    default:
      return UNBOUNDED;
  }
}
