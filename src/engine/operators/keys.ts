/**
 * Normalised keys: keys of any types encoded as 32-bit words. Equal keys have equal words, the first word that differs
 * gives the order, and no key is a prefix of another.
 */
import type { Direction } from '../../runtime/ordering.js';
import { type DataType, isFloating } from '../../runtime/types.js';
import { flatten } from '../../runtime/vectors/convert.js';
import { checkedTotal, FRESH, type Memory } from '../../runtime/vectors/memory.js';
import {
  type BytesVector,
  childTypesOf,
  type ListVector,
  layoutOf,
  type NumberArray,
  slice,
  type TypedArray,
  type TypedArrayClass,
  type Vector,
  wordsOf,
} from '../../runtime/vectors/vector.js';

/** A row's words go from its offset to the next row's. They may share the memory of a column. */
export interface Keys {
  readonly words: Int32Array;
  readonly offsets: Int32Array;
}

export interface KeyField extends Partial<Direction> {
  readonly type: DataType;
  readonly nullable: boolean;
}

/** Part of each key. It is left out where `nulls` is set. */
type Part = Keys & { readonly nulls?: Uint8Array | undefined };

/** Makes an unsigned word compare as a signed one. */
const SIGN = 1 << 31;
/** A NULL in an array sorts after the array's end. */
const [END, NULL_FIRST, PRESENT, NULL_LAST] = [0, 1, 2, 3];

export function encodeKeys(
  columns: readonly Vector[],
  fields: readonly KeyField[],
  length: number,
  memory = FRESH,
): Keys {
  const parts = fields.flatMap(({ type, nullable, descending, nullsFirst = true }, i): Part[] => {
    const vector = flatten(columns[i], type, length, memory);
    const ascending = encodeValues(vector, type, length, memory);
    const values = descending ? inverted(ascending, length, memory) : ascending;
    if (!nullable) return [values];
    const { nulls } = vector;
    const marks = memory.allocate(Int32Array, length).fill(PRESENT);
    if (nulls) for (let row = 0; row < length; row++) if (nulls[row]) marks[row] = nullsFirst ? NULL_FIRST : NULL_LAST;
    return [evenly(marks, 1, length, memory), { ...values, nulls }];
  });
  return parts.length === 1 ? parts[0] : zip(parts, length, memory);
}

export function compareKeys(left: Keys, a: number, right: Keys, b: number): number {
  for (let i = left.offsets[a], j = right.offsets[b], end = left.offsets[a + 1]; i < end; i++, j++) {
    if (left.words[i] !== right.words[j]) return left.words[i] < right.words[j] ? -1 : 1;
  }
  return 0;
}

/** Assigns each row to one of `2 ** bits` buckets by the hash of its key. Another seed gives unrelated buckets. */
export function bucketsOf({ words, offsets }: Keys, length: number, bits: number, seed: number): Int32Array {
  const buckets = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    let hash = seed;
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      hash = Math.imul(hash ^ words[at], 0x85ebca6b);
      hash ^= hash >>> 15;
    }
    buckets[row] = Math.imul(hash, 0xc2b2ae35) >>> (32 - bits);
  }
  return buckets;
}

/** The first values of a column of numbers, in an array of another class. */
export function converted<Made extends NumberArray>(
  values: NumberArray,
  Class: TypedArrayClass<Made>,
  length: number,
  memory: Memory,
): Made {
  if (values instanceof Class) return values;
  const made = memory.allocate(Class, length);
  made.set((values as NumberArray).subarray(0, length));
  return made;
}

function encodeValues(vector: Vector, type: DataType, length: number, memory: Memory): Keys {
  const layout = layoutOf(type);
  if (layout === 'bytes') return encodeBytes(vector as BytesVector, length, memory);
  if (layout === 'list') return encodeLists(vector as ListVector, type, length, memory);
  if (layout === 'fields') return encodeKeys(vector.children ?? [], childTypesOf(type).map(inner), length, memory);
  const values = vector.values as TypedArray;
  if (values instanceof BigInt64Array)
    return encodeIntegers(wordsOf(values), layout === 'wide' ? 4 : 2, length, memory);
  if (isFloating(type)) return encodeDoubles(converted(values, Float64Array, length, memory), length, memory);
  return evenly(converted(values, Int32Array, length, memory), 1, length, memory);
}

const inner = (type: DataType): KeyField => ({ type, nullable: true });

function evenly(words: Int32Array, width: number, length: number, memory: Memory): Keys {
  const offsets = memory.allocate(Int32Array, length + 1);
  for (let row = 0; row <= length; row++) offsets[row] = row * width;
  return { words, offsets };
}

function inverted({ words, offsets }: Keys, length: number, memory: Memory): Keys {
  const flipped = memory.allocate(Int32Array, offsets[length]);
  for (let i = 0; i < flipped.length; i++) flipped[i] = ~words[i];
  return { words: flipped, offsets };
}

function encodeIntegers(lowFirst: Int32Array, width: number, length: number, memory: Memory): Keys {
  const words = memory.allocate(Int32Array, width * length);
  const last = width - 1;
  for (let i = 0; i < words.length; i++) words[i] = lowFirst[i ^ last] ^ (i & last ? SIGN : 0);
  return evenly(words, width, length, memory);
}

const NAN_HIGH = 0x7ff80000;

function encodeDoubles(values: Float64Array, length: number, memory: Memory): Keys {
  const [bits, words] = [wordsOf(values), memory.allocate(Int32Array, 2 * length)];
  for (let row = 0; row < length; row++) {
    const value = values[row];
    const isOrdinary = Math.abs(value) > 0;
    const high = isOrdinary ? bits[2 * row + 1] : value === 0 ? 0 : NAN_HIGH;
    const low = isOrdinary ? bits[2 * row] : 0;
    words[2 * row] = high ^ ((high >> 31) >>> 1);
    words[2 * row + 1] = low ^ (high >> 31) ^ SIGN;
  }
  return evenly(words, 2, length, memory);
}

/** Three bytes a word, and in the fourth how many of them count, or 4 where more follow. */
function encodeBytes({ values: bytes, offsets: from }: BytesVector, length: number, memory: Memory): Keys {
  const words = memory.allocate(Int32Array, length + Math.floor((from[length] - from[0]) / 3));
  const offsets = memory.allocate(Int32Array, length + 1);
  let to = 0;
  offsets[0] = 0;
  for (let row = 0; row < length; row++) {
    let at = from[row];
    let left = from[row + 1] - at;
    for (; left > 3; left -= 3, at += 3) {
      words[to++] = ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | 4) ^ SIGN;
    }
    let word = left;
    for (let i = 0; i < left; i++) word |= bytes[at + i] << (24 - 8 * i);
    words[to++] = word ^ SIGN;
    offsets[row + 1] = to;
  }
  return { words, offsets };
}

function encodeLists({ offsets: from, children }: ListVector, type: DataType, length: number, memory: Memory): Keys {
  const [first, end] = [from[0], from[length]];
  const types = childTypesOf(type);
  const columns = types.map((each, i) => slice(children[i], each, first, end));
  const elements = encodeKeys(columns, types.map(inner), end - first, memory);
  const offsets = memory.allocate(Int32Array, length + 1);
  for (let row = 0; row <= length; row++) offsets[row] = elements.offsets[from[row] - first];
  const ends = evenly(memory.allocate(Int32Array, length).fill(END), 1, length, memory);
  return zip([{ words: elements.words, offsets }, ends], length, memory);
}

/** Concatenates the parts of each row. */
function zip(parts: readonly Part[], length: number, memory: Memory): Keys {
  const most = checkedTotal(parts.reduce((sum, { offsets }) => sum + offsets[length], 0));
  const words = memory.allocate(Int32Array, most);
  // A row's entry is first its size, then where its next part goes, and so at last where the row after it begins.
  const offsets = memory.allocate(Int32Array, length + 1).fill(0);
  for (const { offsets: from, nulls } of parts) {
    for (let row = 0; row < length; row++) if (!nulls?.[row]) offsets[row + 1] += from[row + 1] - from[row];
  }
  for (let row = 1, start = 0; row <= length; row++) {
    const size = offsets[row];
    offsets[row] = start;
    start += size;
  }
  for (const part of parts) append(part, words, offsets, length);
  return { words, offsets };
}

function append(
  { words: source, offsets: from, nulls }: Part,
  words: Int32Array,
  next: Int32Array,
  length: number,
): void {
  for (let row = 0; row < length; row++) {
    if (nulls?.[row]) continue;
    let to = next[row + 1];
    for (let at = from[row], end = from[row + 1]; at < end; at++) words[to++] = source[at];
    next[row + 1] = to;
  }
}
