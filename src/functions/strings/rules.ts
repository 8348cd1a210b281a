/** Parameters and helpers that the string functions share. */

import type { Kernel, Site } from '../../ir/operation.js';
import { exactly, family, optional, type Parameter } from '../../ir/parameters.js';
import { checkSize } from '../../runtime/settings.js';
import { STRING } from '../../runtime/types.js';

/** Accepts only binary, not even an untyped NULL, so that every other type selects the string overload. */
export const BYTES = family('binary', ({ kind }) => kind === 'binary');

/** For the few functions that do not cast their argument to string implicitly. */
export const TEXT = exactly(STRING);
export const optionalText = (fallback: string | null): Parameter => ({ ...optional(STRING, fallback), ...TEXT });

/**
 * Checks the result against `limits.valueSize` after it is built. Use it only if the result is at most a few times the
 * size of the arguments.
 */
export const sizeChecked =
  <A, B, C, D, Result extends string | Uint8Array>(kernel: (a: A, b: B, c: C, d: D) => Result) =>
  (site: Site): Kernel<Result> =>
  (a: A, b: B, c: C, d: D): Result => {
    const result = kernel(a, b, c, d);
    checkSize(result.length, site);
    return result;
  };
