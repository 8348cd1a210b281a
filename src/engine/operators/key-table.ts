/**
 * The hash table under joins and groups. It numbers distinct keys from 0, in the order in which they arrive.
 *
 * Every key column is first turned into a fixed number of 32-bit words: a number is its own bits, and a text or a
 * nested value is replaced by its id in an `Interner`. One integer with a small range then indexes an array. Any other
 * key goes through a generated hash loop.
 */
import type { Batch } from '../../runtime/batch.js';
import { type DataType, isFloating } from '../../runtime/types.js';
import { flatten } from '../../runtime/vectors/convert.js';
import { Arena, checkedTotal, type Memory } from '../../runtime/vectors/memory.js';
import {
  type BytesVector,
  bytesOf,
  type Dictionary,
  layoutOf,
  type NumberArray,
  type TypedArray,
  type Vector,
  wordsOf,
} from '../../runtime/vectors/vector.js';
import { converted, encodeKeys, type KeyField } from './keys.js';
import type { HashSlots, Loops } from './loops.js';

/** A key with more columns than this is encoded and interned as a whole, which keeps its loop small. */
const MAX_COLUMNS = 16;
/** An array is used for any range up to this, and for a larger one while at least one slot in `MAX_SPARSENESS` is used. */
const SMALL_RANGE = 2 ** 21;
const MAX_SPARSENESS = 64;

/** The same array, or a longer copy if it has fewer than `length` elements. */
export function grown<Array extends NumberArray>(array: Array, length: number): Array {
  if (length <= array.length) return array;
  const Class = array.constructor as new (length: number) => Array;
  const larger = new Class(Math.max(length, Math.ceil(1.5 * array.length)));
  larger.set(array);
  return larger;
}

/** A column of integers as words: one for each row, two for 64-bit values, or four for wide decimals. */
export interface Words {
  readonly words: Int32Array;
  readonly width: number;
  readonly nulls: Uint8Array | undefined;
}

export const isInteger = (type: DataType): boolean => layoutOf(type) === 'fixed' && !isFloating(type);

export function integersOf({ values, nulls }: Vector, length: number, memory: Memory): Words {
  if (values instanceof BigInt64Array) return { words: wordsOf(values), width: 2, nulls };
  return { words: converted(values as NumberArray, Int32Array, length, memory), width: 1, nulls };
}

export class KeyTable {
  readonly #arena = new Arena();
  readonly #interners: Interner[] = [];
  readonly #hasNullMask: boolean;
  readonly #hashed: HashSlots = { slots: new Int32Array(2), keys: new Int32Array(0), count: 0 };
  #dense: DenseIndex | undefined;

  /** The NULLs of a field that is not `nullable` are ignored. `allowance` is in bytes. */
  constructor(
    private readonly fields: readonly KeyField[],
    private readonly loops: Loops,
    allowance: number,
  ) {
    this.#hasNullMask = fields.some(({ nullable }) => nullable);
    const isOneInteger =
      fields.length <= 1 && !fields.some(({ type }) => isFloating(type) || layoutOf(type) === 'wide');
    if (isOneInteger) this.#dense = new DenseIndex(Math.ceil(allowance / 4 / Int32Array.BYTES_PER_ELEMENT));
  }

  get count(): number {
    return (this.#dense ?? this.#hashed).count;
  }

  get bytes(): number {
    const own = this.#dense?.bytes ?? this.#hashed.slots.byteLength + this.#hashed.keys.byteLength;
    return this.#interners.reduce((sum, { bytes }) => sum + bytes, own);
  }

  /** The number of each row's key. An unknown key is inserted, or else gets -1. The array lasts until the next call. */
  find(batch: Batch, inserts: boolean): Int32Array {
    this.#arena.reset();
    const numbers = this.#arena.allocate(Int32Array, batch.length);
    const columns = this.wordsIn(batch, inserts);
    if (this.#dense) {
      if (this.#dense.find(columns[0], numbers, inserts)) return numbers;
      this.hash([this.#dense.keys(columns[0].width)], new Int32Array(this.#dense.count), true);
      this.#dense = undefined;
    }
    this.hash(columns, numbers, inserts);
    return numbers;
  }

  private hash(columns: readonly Words[], numbers: Int32Array, inserts: boolean): void {
    const [table, hasNullMask] = [this.#hashed, this.#hasNullMask];
    const widths = columns.map(({ width }) => width);
    if (inserts) {
      const most = table.count + numbers.length;
      table.slots = withRoomFor(most, table.slots);
      table.keys = grown(table.keys, most * widths.reduce((sum, width) => sum + width, +hasNullMask));
    }
    const readsNulls = hasNullMask && columns.some(({ nulls }) => nulls);
    const noNulls = this.#arena.allocate(Uint8Array, readsNulls ? numbers.length : 0).fill(0);
    this.loops.keys({ widths, hasNullMask, readsNulls, inserts })(
      table,
      columns.map(({ words }) => words),
      columns.map(({ nulls }) => nulls ?? noNulls),
      numbers,
    );
  }

  private wordsIn({ columns, length }: Batch, inserts: boolean): Words[] {
    const { fields } = this;
    const arena = this.#arena;
    const interned = (i: number, vector: Vector, type: DataType | undefined, nulls?: Uint8Array): Words => {
      this.#interners[i] ??= new Interner();
      const words = arena.allocate(Int32Array, length);
      this.#interners[i].find(vector, type, nulls, words, inserts);
      return { words, width: 1, nulls };
    };
    const encoded = (some: readonly Vector[], their: readonly KeyField[]): BytesVector => {
      const { words, offsets } = encodeKeys(some, their, length, arena);
      return { values: bytesOf(words), offsets: offsets.map((offset) => 4 * offset) };
    };
    if (fields.length === 0) return [{ words: Int32Array.of(0), width: 0, nulls: undefined }];
    if (fields.length > MAX_COLUMNS) return [interned(0, encoded(columns, fields), undefined)];
    return fields.map(({ type, nullable }, i): Words => {
      const layout = layoutOf(type);
      if (layout === 'bytes' && columns[i].dictionary)
        return interned(i, columns[i], type, nullable ? columns[i].nulls : undefined);
      const vector = flatten(columns[i], type, length, arena);
      const nulls = nullable ? vector.nulls : undefined;
      if (isInteger(type)) return { ...integersOf(vector, length, arena), nulls };
      if (layout === 'wide') return { words: wordsOf(vector.values as TypedArray), width: 4, nulls };
      if (layout === 'bytes') return interned(i, vector, type, nulls);
      const field = { type, nullable: false };
      if (layout === 'fixed') return { words: encodeKeys([vector], [field], length, arena).words, width: 2, nulls };
      return interned(i, encoded([vector], [field]), undefined, nulls);
    });
  }
}

/** The same slots, or a larger table with the same entries, so that `count` keys leave it at most half full. */
function withRoomFor(count: number, old: Int32Array): Int32Array {
  if (4 * count <= old.length) return old;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * count)));
  const mask = slots.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = old[from] & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
  return slots;
}

const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView => new DataView(buffer, byteOffset, length);

/** Numbers distinct byte strings. With a dictionary vector, each entry is looked up once however many rows have it. */
class Interner {
  #slots: Int32Array = new Int32Array(2);
  /** Each string as its id, its length and its bytes, in words. A slot points at the length. */
  #pool = new Int32Array(0);
  #used = 0;
  #count = 0;
  /** For the latest dictionary: each entry's id plus two, or 1 if it was not found, or 0 if it was not looked up. */
  #cache: { readonly dictionary: Dictionary; readonly entries: BytesVector; readonly ids: Int32Array } | undefined;

  get bytes(): number {
    return this.#slots.byteLength + this.#pool.byteLength;
  }

  /** The vector is flat, or else has a dictionary whose entries are of this type. */
  find(
    vector: Vector,
    type: DataType | undefined,
    nulls: Uint8Array | undefined,
    ids: Int32Array,
    inserts: boolean,
  ): void {
    const { dictionary, indices } = vector;
    if (!dictionary || !indices || !type) {
      const { values, offsets } = vector as BytesVector;
      const view = viewOf(values);
      for (let row = 0; row < ids.length; row++) {
        ids[row] = nulls?.[row] ? 0 : this.idOf(view, offsets[row], offsets[row + 1], inserts);
      }
      return;
    }
    if (this.#cache?.dictionary !== dictionary) {
      const entries = flatten(dictionary.entries, type, dictionary.size) as BytesVector;
      this.#cache = { dictionary, entries, ids: new Int32Array(dictionary.size) };
    }
    const { entries, ids: known } = this.#cache;
    const [view, { offsets }, unsettled] = [viewOf(entries.values), entries, +inserts];
    for (let row = 0; row < ids.length; row++) {
      const entry = indices[row];
      if (known[entry] <= unsettled) known[entry] = this.idOf(view, offsets[entry], offsets[entry + 1], inserts) + 2;
      ids[row] = known[entry] - 2;
    }
  }

  /** Writes the string past the end of the pool while hashing it, so inserting it is only a matter of keeping it. */
  private idOf(view: DataView, start: number, end: number, inserts: boolean): number {
    const length = end - start;
    const first = this.#used + 1;
    const last = first + 1 + (length >> 2);
    if (last >= this.#pool.length) this.#pool = grown(this.#pool, checkedTotal(last + 1));
    const pool = this.#pool;
    let hash = length;
    let at = start;
    for (let to = first + 1; to < last; to++, at += 4) {
      pool[to] = view.getInt32(at, true);
      hash = Math.imul(hash ^ pool[to], 0x85ebca6b);
      hash ^= hash >>> 15;
    }
    let tail = 0;
    for (; at < end; at++) tail = (tail << 8) | view.getUint8(at);
    pool[first] = length;
    pool[last] = tail;
    hash = Math.imul(hash ^ tail, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
    hash ^= hash >>> 16;

    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const other = slots[slot + 1];
      let same = 0;
      while (first + same <= last && pool[other + same] === pool[first + same]) same++;
      if (first + same > last) return pool[other - 1];
    }
    if (!inserts) return -1;
    slots[slot] = hash;
    slots[slot + 1] = first;
    pool[first - 1] = this.#count;
    this.#used = last + 1;
    this.#slots = withRoomFor(this.#count + 1, slots);
    return this.#count++;
  }
}

/** An array with a slot for every integer in a range, which suits ids, codes and dates. */
class DenseIndex {
  count = 0;
  #least = 0;
  /** Each key's number plus one. The first slot is for NULL. */
  #slots = new Int32Array(1);

  constructor(private readonly maxRange: number) {}

  get bytes(): number {
    return this.#slots.byteLength;
  }

  /** Returns false if the keys to insert lie too far apart. */
  find(column: Words, numbers: Int32Array, inserts: boolean): boolean {
    const { words, width, nulls } = column;
    const slots = this.#slots;
    const least = this.#least;
    for (let row = 0; row < numbers.length; row++) {
      let slot = 0;
      if (nulls === undefined || nulls[row] === 0) {
        const value = words[width * row];
        slot = value - least + 1;
        if (slot < 1 || slot >= slots.length || (width === 2 && words[2 * row + 1] !== value >> 31)) {
          if (inserts) return this.widen(column, numbers.length) && this.find(column, numbers, inserts);
          numbers[row] = -1;
          continue;
        }
      }
      if (inserts && slots[slot] === 0) slots[slot] = ++this.count;
      numbers[row] = slots[slot] - 1;
    }
    return true;
  }

  /** The keys in the order of their numbers. */
  keys(width: number): Words {
    const slots = this.#slots;
    const [words, nulls] = [new Int32Array(width * this.count), new Uint8Array(this.count)];
    if (slots[0] > 0) nulls[slots[0] - 1] = 1;
    for (let slot = 1; slot < slots.length; slot++) {
      if (slots[slot] === 0) continue;
      const value = this.#least + slot - 1;
      words[width * slots[slot] - 1] = value >> 31;
      words[width * (slots[slot] - 1)] = value;
    }
    return { words, width, nulls };
  }

  private widen({ words, width, nulls }: Words, length: number): boolean {
    const old = this.#slots.subarray(1);
    let [least, greatest] = old.length > 0 ? [this.#least, this.#least + old.length - 1] : [2 ** 31 - 1, -(2 ** 31)];
    for (let row = 0; row < length; row++) {
      if (nulls?.[row]) continue;
      const value = words[width * row];
      if (width === 2 && words[2 * row + 1] !== value >> 31) return false;
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
    const allowed = Math.min(this.maxRange, Math.max(SMALL_RANGE, MAX_SPARSENESS * (this.count + length)));
    if (greatest - least >= allowed) return false;
    // Spare slots on the side that grew make rising or falling keys cost amortised constant time.
    const spare = Math.min(old.length, this.maxRange - (greatest - least + 1));
    if (least < this.#least) least -= spare;
    else greatest += spare;
    const slots = new Int32Array(greatest - least + 2);
    slots[0] = this.#slots[0];
    if (old.length > 0) slots.set(old, this.#least - least + 1);
    [this.#slots, this.#least] = [slots, least];
    return true;
  }
}
