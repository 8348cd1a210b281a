/** Two ways to find the number of a key. Keys are numbered from 0 as they come, and an unknown one is -1. */
import type { Keys } from './keys.js';

export const grown = <Cells extends Int32Array | Float64Array>(cells: Cells, length: number): Cells => {
  if (length <= cells.length) return cells;
  const larger = new (cells.constructor as new (length: number) => Cells)(
    Math.max(length, Math.ceil(1.5 * cells.length)),
  );
  larger.set(cells);
  return larger;
};

/** Another seed gives unrelated hashes. */
export function hashKeys({ words, offsets }: Keys, hashes: Int32Array, seed: number): void {
  for (let row = 0; row < hashes.length; row++) {
    let hash = seed;
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      hash = Math.imul(hash ^ words[at], 0x85ebca6b);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0xc2b2ae35);
    hashes[row] = hash ^ (hash >>> 16);
  }
}

/** Open addressing, at most half full. */
export class HashIndex {
  count = 0;
  /** In pairs: a hash, and where in `entries` its key begins, or 0 for none. */
  #slots = new Int32Array(32);
  /** Each key's number, and then its words. */
  #entries = new Int32Array(32);
  #end = 0;

  get size(): number {
    return this.#slots.byteLength + this.#entries.byteLength;
  }

  find(keys: Keys, numbers: Int32Array, adds: boolean): void {
    const { words, offsets } = keys;
    if (adds) this.reserve(numbers.length, offsets[numbers.length]);
    const slots = this.#slots;
    const entries = this.#entries;
    const mask = slots.length - 2;
    // With the hashes known, the processor can wait for the slots of several rows at once.
    hashKeys(keys, numbers, 0);
    for (let row = 0; row < numbers.length; row++) {
      const hash = numbers[row];
      const start = offsets[row];
      const length = offsets[row + 1] - start;
      let slot = hash & mask;
      let entry = slots[slot + 1];
      while (entry !== 0) {
        if (slots[slot] === hash) {
          let same = 0;
          while (same < length && entries[entry + same] === words[start + same]) same++;
          if (same === length) break;
        }
        slot = (slot + 2) & mask;
        entry = slots[slot + 1];
      }
      if (entry === 0 && adds) {
        entry = this.#end + 1;
        entries[entry - 1] = this.count++;
        for (let i = 0; i < length; i++) entries[entry + i] = words[start + i];
        this.#end = entry + length;
        slots[slot] = hash;
        slots[slot + 1] = entry;
      }
      numbers[row] = entry === 0 ? -1 : entries[entry - 1];
    }
  }

  private reserve(keys: number, words: number): void {
    this.#entries = grown(this.#entries, this.#end + keys + words);
    const old = this.#slots;
    if (4 * (this.count + keys) <= old.length) return;
    const slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * (this.count + keys))));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.#slots = slots;
  }
}

/** A column of integers, each one word or two. With a width of 0, the first stands for all. */
export interface Integers {
  readonly words: Int32Array;
  readonly width: number;
  readonly nulls: Uint8Array | undefined;
}

/** A slot for every integer of a short span, as suits ids, codes and days. */
export class DenseIndex {
  count = 0;
  #least = 0;
  /** One more than each number. The first is for NULL. */
  #slots = new Int32Array(1);

  constructor(private readonly maxSpan: number) {}

  get size(): number {
    return this.#slots.byteLength;
  }

  /** Gives false where the keys that it should add lie too far apart. */
  find(keys: Integers, numbers: Int32Array, adds: boolean): boolean {
    const { words, width, nulls } = keys;
    const slots = this.#slots;
    const least = this.#least;
    for (let row = 0; row < numbers.length; row++) {
      let slot = 0;
      if (!nulls?.[row]) {
        const value = words[width * row];
        slot = value - least + 1;
        if (slot < 1 || slot >= slots.length || (width === 2 && words[2 * row + 1] !== value >> 31)) {
          if (adds) return this.widen(keys, numbers.length) && this.find(keys, numbers, adds);
          numbers[row] = -1;
          continue;
        }
      }
      if (adds && slots[slot] === 0) slots[slot] = ++this.count;
      numbers[row] = slots[slot] - 1;
    }
    return true;
  }

  private widen({ words, width, nulls }: Integers, length: number): boolean {
    const old = this.#slots.subarray(1);
    let [least, greatest] = old.length > 0 ? [this.#least, this.#least + old.length - 1] : [Infinity, -Infinity];
    for (let row = 0; row < length; row++) {
      if (nulls?.[row]) continue;
      const value = words[width * row];
      if (width === 2 && words[2 * row + 1] !== value >> 31) return false;
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
    // Keys that keep rising, or falling, find room there.
    const room = old.length >> 1;
    if (least < this.#least) least -= room;
    if (greatest >= this.#least + old.length) greatest += room;
    if (greatest - least >= this.maxSpan) return false;
    const slots = new Int32Array(greatest - least + 2);
    slots[0] = this.#slots[0];
    if (old.length > 0) slots.set(old, this.#least - least + 1);
    [this.#slots, this.#least] = [slots, least];
    return true;
  }
}
