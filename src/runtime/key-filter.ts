/**
 * A runtime filter: a summary of the integer keys on a join's build side, with which the scan of the probe side drops
 * rows that cannot match. It looks only at the low 32 bits of a key, and may let a row through that does not match.
 * It is plain data, so it can be sent to a thread.
 */
import { type NumberArray, type Vector, wordsOf } from './vectors/vector.js';

export interface KeyFilter {
  least: number;
  greatest: number;
  /** A key sets the bit at its value modulo the number of bits. That is exact while the range is no larger. */
  readonly bits: Int32Array;
}

const [MIN_BITS, MAX_BITS] = [2 ** 10, 2 ** 27];
/** A range up to this gets a bit for every value. For a larger one, each key gets `BITS_PER_KEY`. */
const EXACT_BITS = 2 ** 20;
const BITS_PER_KEY = 64;

/** The low words of a column of integers, and the distance from one row's to the next. */
function lowWords({ values }: Vector, length: number): [Int32Array, stride: number] {
  if (values instanceof BigInt64Array) return [wordsOf(values), 2];
  return [values instanceof Int32Array ? values : new Int32Array((values as NumberArray).subarray(0, length)), 1];
}

export function emptyKeyFilter(bits: number): KeyFilter {
  const size = 2 ** Math.ceil(Math.log2(Math.min(Math.max(bits, MIN_BITS), MAX_BITS)));
  return { least: 2 ** 31 - 1, greatest: -(2 ** 31), bits: new Int32Array(size / 32) };
}

export function addKeys(filter: KeyFilter, column: Vector, length: number): void {
  const [words, stride] = lowWords(column, length);
  const { nulls } = column;
  const { bits } = filter;
  let { least, greatest } = filter;
  for (let row = 0; row < length; row++) {
    if (nulls?.[row]) continue;
    const key = words[stride * row];
    if (key < least) least = key;
    if (key > greatest) greatest = key;
    bits[(key >>> 5) & (bits.length - 1)] |= 1 << key;
  }
  Object.assign(filter, { least, greatest });
}

export function keyFilterOf(columns: readonly { readonly vector: Vector; readonly length: number }[]): KeyFilter {
  const filled = (bits: number): KeyFilter => {
    const filter = emptyKeyFilter(bits);
    for (const { vector, length } of columns) addKeys(filter, vector, length);
    return filter;
  };
  // A first pass finds the range, and is all that a small range needs.
  const small = filled(MIN_BITS);
  const range = small.greatest - small.least + 1;
  const count = columns.reduce((sum, { length }) => sum + length, 0);
  return range <= MIN_BITS ? small : filled(Math.min(range, Math.max(EXACT_BITS, BITS_PER_KEY * count)));
}

/** Writes the rows that may match to `rows`, and returns how many they are. The join itself drops the NULLs. */
export function rowsPassing({ least, greatest, bits }: KeyFilter, column: Vector, rows: Int32Array): number {
  const [words, stride] = lowWords(column, rows.length);
  const mask = bits.length - 1;
  let count = 0;
  for (let row = 0; row < rows.length; row++) {
    const key = words[stride * row];
    rows[count] = row;
    count += (bits[(key >>> 5) & mask] >>> key) & +(key >= least) & +(key <= greatest);
  }
  return count;
}
