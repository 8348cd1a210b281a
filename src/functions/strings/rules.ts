/** What the functions over text share. */

import type { Kernel, Site } from '../../ir/operation.js';
import { exactly, family, optional, type Parameter } from '../../ir/parameters.js';
import { checkSize } from '../../runtime/settings.js';
import { STRING } from '../../runtime/types.js';

/** Binary and nothing else, not even an untyped NULL: every other type goes to a function's overload for text. */
export const BYTES = family('binary', ({ kind }) => kind === 'binary');

/** For the few functions that cast nothing to text. */
export const TEXT = exactly(STRING);
export const optionalText = (fallback: string | null): Parameter => ({ ...optional(STRING, fallback), ...TEXT });

/** For a kernel whose result is at most a few times the size of its arguments, and so is safe to measure once built. */
export const measured =
  <A, B, C, D, Result extends string | Uint8Array>(kernel: (a: A, b: B, c: C, d: D) => Result) =>
  (site: Site): Kernel<Result> =>
  (a: A, b: B, c: C, d: D): Result => {
    const result = kernel(a, b, c, d);
    checkSize(result.length, site);
    return result;
  };
