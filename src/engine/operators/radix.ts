/** A stable radix sort, from the most significant bits down. Each pass looks only at bits in which its rows differ. */
import { compareKeys, type Keys } from './keys.js';

/** Below this, insertion is faster. */
const FEW_ROWS = 24;
const MAX_BITS = 11;

/** The rows in the order of their keys. */
export function sortedOrder(keys: Keys, length: number): Int32Array {
  const sorting = new Sorting(keys, length);
  for (const { stretches } = sorting; stretches.length > 0; ) {
    const [depth, end, start] = [stretches.pop(), stretches.pop(), stretches.pop()] as number[];
    sorting.sort(start, end, depth);
  }
  return sorting.rows;
}

class Sorting {
  readonly rows: Int32Array;
  /** The start, end and depth of each stretch that is still to sort. Its keys agree in the words before that depth. */
  readonly stretches: number[] = [];
  /** Beside each row, the word at the depth of its stretch. */
  readonly #digits: Int32Array;
  readonly #spareRows: Int32Array;
  readonly #spareDigits: Int32Array;
  readonly #counts: Int32Array;

  constructor(
    private readonly keys: Keys,
    length: number,
  ) {
    [this.rows, this.#digits, this.#spareRows, this.#spareDigits] = [0, 1, 2, 3].map(() => new Int32Array(length));
    this.#counts = new Int32Array(Math.min(length, 1 << MAX_BITS) + 1);
    for (let row = 0; row < length; row++) this.rows[row] = row;
    if (length > 1) this.descend(0, length, 0);
  }

  sort(start: number, end: number, depth: number): void {
    const digits = this.#digits;
    let least = digits[start];
    let greatest = least;
    for (let i = start + 1; i < end; i++) {
      least = Math.min(least, digits[i]);
      greatest = Math.max(greatest, digits[i]);
    }
    if (least === greatest) {
      this.descend(start, end, depth + 1);
      return;
    }
    const bits = Math.min(31 - Math.clz32(end - start), MAX_BITS);
    const shift = Math.max(32 - Math.clz32(greatest - least) - bits, 0);
    const ends = this.distribute(start, end, least, shift, ((greatest - least) >>> shift) + 1);
    for (let bucket = 0, from = start; from < end; from = ends[bucket++]) this.plan(from, ends[bucket], depth);
  }

  /** Goes on to the next word, unless the keys have ended, and so are equal. */
  private descend(start: number, end: number, depth: number): void {
    const { words, offsets } = this.keys;
    const [{ rows }, digits] = [this, this.#digits];
    if (offsets[rows[start]] + depth === offsets[rows[start] + 1]) return;
    for (let i = start; i < end; i++) digits[i] = words[offsets[rows[i]] + depth];
    this.plan(start, end, depth);
  }

  private plan(start: number, end: number, depth: number): void {
    if (end - start > FEW_ROWS) this.stretches.push(start, end, depth);
    else if (end - start > 1) this.insert(start, end);
  }

  /** Gives where each bucket ends. */
  private distribute(start: number, end: number, least: number, shift: number, buckets: number): Int32Array {
    const { rows } = this;
    const digits = this.#digits;
    const spareRows = this.#spareRows;
    const spareDigits = this.#spareDigits;
    const next = this.#counts.fill(0, 0, buckets + 1);
    for (let i = start; i < end; i++) {
      spareRows[i] = rows[i];
      spareDigits[i] = digits[i];
      next[((digits[i] - least) >>> shift) + 1]++;
    }
    next[0] = start;
    for (let bucket = 1; bucket < buckets; bucket++) next[bucket] += next[bucket - 1];
    for (let i = start; i < end; i++) {
      const to = next[(spareDigits[i] - least) >>> shift]++;
      rows[to] = spareRows[i];
      digits[to] = spareDigits[i];
    }
    return next;
  }

  private insert(start: number, end: number): void {
    const { rows, keys } = this;
    const digits = this.#digits;
    for (let i = start + 1; i < end; i++) {
      const row = rows[i];
      const digit = digits[i];
      let to = i;
      for (; to > start && digits[to - 1] >= digit; to--) {
        if (digits[to - 1] === digit && compareKeys(keys, rows[to - 1], keys, row) <= 0) break;
        rows[to] = rows[to - 1];
        digits[to] = digits[to - 1];
      }
      rows[to] = row;
      digits[to] = digit;
    }
  }
}
