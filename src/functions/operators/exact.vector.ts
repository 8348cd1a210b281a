/** Calls `exact.as.ts`, which does in 64 bits what a scalar kernel does in BigInts. */

import { powerOfTen } from '../../runtime/numbers/decimal.js';
import { bitsOf, MAX_BIGINT } from '../../runtime/numbers/integers.js';
import { highOfNarrow, WORD } from '../../runtime/numbers/words.js';
import { BIGINT, type DataType, isIntegral } from '../../runtime/types.js';
import { type TypedArrayClass, typedArrayOf, wordsOf } from '../../runtime/vectors/vector.js';
import type { VectorKernel } from '../../runtime/vectors/vector-kernel.js';
import { DECLINED } from '../../runtime/wasm/kernels.js';

const OPERATORS = ['first', '+', '-', '*', '/', 'div', '%', 'pmod', '<<', '>>', '>>>', 'negative', 'abs'] as const;
const MAX_SHIFT = 18;

export interface ExactOptions {
  /** How many zeros each operand gains first. */
  readonly shifts?: readonly number[];
  /** How many digits the result then loses, rounding half up. */
  readonly dropped?: number;
  readonly wraps?: boolean;
  /** The right operand, in place of the call's own. */
  readonly by?: bigint;
}

/** The greatest size of a value of this type, or of 64 bits. */
export function largestOf(type: DataType): bigint {
  if (type.kind === 'decimal' && type.precision <= MAX_SHIFT) return powerOfTen(type.precision) - 1n;
  return isIntegral(type) ? (1n << BigInt(bitsOf(type) - 1)) - 1n : MAX_BIGINT;
}

export function exactKernel(
  operator: (typeof OPERATORS)[number],
  { shifts: [left = 0, right = 0] = [], dropped = 0, wraps = false, by }: ExactOptions = {},
): VectorKernel | undefined {
  if (Math.max(left, right, dropped) > MAX_SHIFT) return undefined;
  const factors = [left, right, dropped].map(powerOfTen);
  const constant =
    by === undefined ? undefined : { vector: { values: BigInt64Array.of(by) }, type: BIGINT, isConstant: true };
  return (work) => {
    const args = constant ? [work.args[0], constant] : work.args;
    const limit = wraps ? -1n : largestOf(work.type);
    return work.kernels.call('exact', { ...work, args }, OPERATORS.indexOf(operator), ...factors, limit);
  };
}

/** Runs a function of plain numbers over a 64-bit column. Rows that do not fit a double fall back to the scalar kernel. */
export const overSafeIntegers =
  (kernel: (value: number) => number, position = 0): VectorKernel =>
  ({ args, rows, skip, type, memory }) => {
    const from = wordsOf(args[position].vector.values as BigInt64Array);
    const values = memory.allocate(typedArrayOf(type) as TypedArrayClass, rows);
    const [to, isLong] = [wordsOf(values), values.BYTES_PER_ELEMENT === 8];
    const nulls = memory.allocate(Uint8Array, rows).fill(0);
    for (let row = 0; row < rows; row++) {
      if (skip?.[row]) continue;
      // Half of what is safe, which leaves the result room to be a little larger.
      if (Math.abs(from[2 * row + 1]) >= 1 << 20) {
        nulls[row] = DECLINED;
        continue;
      }
      const result = kernel(from[2 * row + 1] * WORD + (from[2 * row] >>> 0));
      to[isLong ? 2 * row : row] = result;
      if (isLong) to[2 * row + 1] = highOfNarrow(result);
    }
    return { values, nulls };
  };
