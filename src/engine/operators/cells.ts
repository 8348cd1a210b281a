/**
 * The states of counts, sums, least and greatest values as doubles in one array. Each group has `width` cells, the
 * first of which is its count. A 64-bit integer takes two more: its unsigned low word and its high word.
 */
import type { Accumulator } from '../../ir/accumulator.js';
import { toBigInt, WORD } from '../../runtime/numbers/words.js';
import type { DataType } from '../../runtime/types.js';
import type { Memory } from '../../runtime/vectors/memory.js';
import { type NumberArray, type TypedArray, typedArrayOf, wordsOf } from '../../runtime/vectors/vector.js';
import { converted } from './keys.js';

export interface CellLoop {
  readonly width: number;
  /** Takes rows from `row` on, and stops at one that it must leave to the accumulator. */
  add(cells: Float64Array, groups: Int32Array, values: TypedArray, row: number, memory: Memory): number;
  /** The accumulator's state, from the cells of a group. */
  read(cells: Float64Array, at: number): unknown;
}

/** Nothing, where the accumulator must do it all. */
export function cellLoop({ shortcut }: Accumulator, type: DataType | undefined): CellLoop | undefined {
  if (shortcut === 'count') return COUNTS;
  const Class = type && type.kind !== 'boolean' && typedArrayOf(type);
  if (!Class || !shortcut) return undefined;
  if (shortcut === 'sum')
    return Class === BigInt64Array ? INTEGER_SUMS : Class === Float64Array ? DOUBLE_SUMS : undefined;
  return (Class === BigInt64Array ? integerExtremes : numberExtremes)(shortcut === 'max' ? 1 : -1);
}

export const COUNTS: CellLoop = {
  width: 1,
  add(cells, groups) {
    for (let row = 0; row < groups.length; row++) cells[groups[row]]++;
    return groups.length;
  },
  read: () => null,
};

const readNumber = (cells: Float64Array, at: number): number => cells[at + 1];

function readInteger(cells: Float64Array, at: number): bigint {
  const [low, high] = [cells[at + 1], cells[at + 2]];
  return Math.abs(high) < 2 ** 20 ? toBigInt(high * WORD + low) : (BigInt(high) << 32n) + BigInt(low);
}

const DOUBLE_SUMS: CellLoop = {
  width: 2,
  add(cells, groups, values) {
    for (let row = 0; row < groups.length; row++) {
      const at = 2 * groups[row];
      cells[at]++;
      cells[at + 1] += (values as Float64Array)[row];
    }
    return groups.length;
  },
  read: readNumber,
};

/** The words are summed apart, while both sums are exact and together far from overflowing. */
const INTEGER_SUMS: CellLoop = {
  width: 3,
  add(cells, groups, values, first) {
    const words = wordsOf(values);
    for (let row = first; row < groups.length; row++) {
      const at = 3 * groups[row];
      let low = cells[at + 1] + (words[2 * row] >>> 0);
      let high = cells[at + 2] + words[2 * row + 1];
      if (low >= 2 ** 51) {
        low -= 2 ** 51;
        high += 2 ** 19;
      }
      if (!(Math.abs(high) < 2 ** 30)) return row;
      cells[at]++;
      cells[at + 1] = low;
      cells[at + 2] = high;
    }
    return groups.length;
  },
  read: readInteger,
};

/** NaN is above every number, and of equal values the first stays. */
const numberExtremes = (sign: number): CellLoop => ({
  width: 2,
  add(cells, groups, values, _, memory) {
    const numbers = converted(values as NumberArray, Float64Array, groups.length, memory);
    for (let row = 0; row < groups.length; row++) {
      const at = 2 * groups[row];
      const value = numbers[row];
      const best = cells[at + 1];
      if (cells[at]++ === 0 || sign * value > sign * best || Number.isNaN(sign > 0 ? value : best))
        cells[at + 1] = value;
    }
    return groups.length;
  },
  read: readNumber,
});

const integerExtremes = (sign: number): CellLoop => ({
  width: 3,
  add(cells, groups, values) {
    const words = wordsOf(values);
    for (let row = 0; row < groups.length; row++) {
      const at = 3 * groups[row];
      const low = words[2 * row] >>> 0;
      const high = words[2 * row + 1];
      if (cells[at]++ > 0 && sign * ((high - cells[at + 2]) * WORD + (low - cells[at + 1])) <= 0) continue;
      cells[at + 1] = low;
      cells[at + 2] = high;
    }
    return groups.length;
  },
  read: readInteger,
});
