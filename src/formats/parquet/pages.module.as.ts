import { allocate, copy } from '../../runtime/wasm/heap.as';
import { packBits, writeHybrid } from './hybrid.as';

/** Turns one column of a Parquet row group into pages. The host calls `begin`, and then asks for each part. */

export { allocate, reset } from '../../runtime/wasm/heap.as';
export { snappy } from '../compression/snappy-out.as';

/** A page stays under both, unless one row is larger. A dictionary is a page too. */
const PAGE_BYTES = 1 << 19;
const PAGE_LEVELS = 1 << 15;
const MAX_ENTRIES = 1 << 14;
const HASH_BITS = 16;

/** The values that are not NULL: `width` bytes each, or else between `offsets`. A boolean is one byte. */
let values: usize = 0;
let offsets: usize = 0;
let width = 0;
let count = 0;
/** With a dictionary: each value's 16-bit index, and for each entry the position of its first occurrence. */
let indices: usize = 0;
let entries: usize = 0;
let entryCount = 0;
/** How many values the pages so far have taken. */
let taken = 0;

export function begin(valuesAt: usize, offsetsAt: usize, valueWidth: i32, valueCount: i32): void {
  values = valuesAt;
  offsets = offsetsAt;
  width = valueWidth;
  count = valueCount;
  entryCount = taken = 0;
}

/** @inline */
function startOf(value: i32): usize {
  return values + (width ? value * width : load<i32>(offsets + 4 * value));
}

/** @inline */
function sizeOf(value: i32): i32 {
  return width ? width : load<i32>(offsets + 4 * value, 4) - load<i32>(offsets + 4 * value);
}

/**
 * Eight bytes, of which those past `left` are zeroed.
 * @inline
 */
function wordAt(at: usize, left: i32): u64 {
  return load<u64>(at) & (left < 8 ? (u64(1) << (8 * left)) - 1 : u64(-1));
}

/**
 * Compares two values by their unsigned bytes.
 * @inline
 */
function compare(one: i32, other: i32): i32 {
  const shared = min(sizeOf(one), sizeOf(other));
  for (let at = 0; at < shared; at += 8) {
    const a = wordAt(startOf(one) + at, shared - at);
    const b = wordAt(startOf(other) + at, shared - at);
    if (a !== b) return bswap(a) < bswap(b) ? -1 : 1;
  }
  return sizeOf(one) - sizeOf(other);
}

/** @inline */
function hashOf(value: i32): u32 {
  const size = sizeOf(value);
  let hash = u64(size);
  for (let at = 0; at < size; at += 8)
    hash = (rotl(hash, 29) ^ wordAt(startOf(value) + at, size - at)) * 0x9e3779b97f4a7c15;
  return u32(hash >> (64 - HASH_BITS));
}

/** Returns the number of entries, or 0 if there are too many distinct values for a dictionary. */
export function buildDictionary(): i32 {
  const table = allocate(2 << HASH_BITS);
  memory.fill(table, 0, 2 << HASH_BITS);
  indices = allocate(2 * count);
  entries = allocate(4 * MAX_ENTRIES);
  let found = 0;
  let bytes = 0;
  for (let value = 0; value < count; value++) {
    let slot = hashOf(value);
    // The table counts entries from 1.
    let entry: i32 = load<u16>(table + 2 * slot);
    while (entry !== 0 && compare(value, load<i32>(entries + 4 * (entry - 1))) !== 0) {
      slot = (slot + 1) & ((1 << HASH_BITS) - 1);
      entry = load<u16>(table + 2 * slot);
    }
    if (entry === 0) {
      bytes += 4 + sizeOf(value);
      if (found === min(MAX_ENTRIES, count >> 1) || bytes > PAGE_BYTES) return 0;
      store<i32>(entries + 4 * found, value);
      entry = ++found;
      store<u16>(table + 2 * slot, entry);
    }
    store<u16>(indices + 2 * value, entry - 1);
  }
  entryCount = found;
  return found;
}

/** Stores the positions of the minimum and the maximum. Returns false if there is a NaN. `u8` stands for byte strings. */
function findBounds<T>(to: usize): bool {
  let least = 0;
  let greatest = 0;
  for (let i = 0, end = entryCount ? entryCount : count; i < end; i++) {
    const value = entryCount ? load<i32>(entries + 4 * i) : i;
    if (sizeof<T>() === 1) {
      if (compare(value, least) < 0) least = value;
      else if (compare(value, greatest) > 0) greatest = value;
    } else {
      const number = load<T>(values + value * sizeof<T>());
      if (isFloat<T>() && Number.isNaN(f64(number))) return false;
      if (number < load<T>(values + least * sizeof<T>())) least = value;
      if (number > load<T>(values + greatest * sizeof<T>())) greatest = value;
    }
  }
  store<i32>(to, least);
  store<i32>(to, greatest, 4);
  return true;
}

export function bounds(to: usize, areFloats: bool): bool {
  if (width === 0) return findBounds<u8>(to);
  if (areFloats) return width === 4 ? findBounds<f32>(to) : findBounds<f64>(to);
  return width === 4 ? findBounds<i32>(to) : findBounds<i64>(to);
}

/** @inline */
function writePlain(to: usize, value: i32): usize {
  store<i32>(to, sizeOf(value));
  return copy(width ? to : to + 4, startOf(value), sizeOf(value));
}

export function writeDictionary(to: usize): usize {
  for (let entry = 0; entry < entryCount; entry++) to = writePlain(to, load<i32>(entries + 4 * entry));
  return to;
}

/** Where the page that starts at level `first` ends, which is at the start of a row. Address 0 means no such levels. */
export function endOfPage(first: i32, levelCount: i32, repetitions: usize, definitions: usize, present: i32): i32 {
  let rowStart = first;
  let value = taken;
  let bytes = 0;
  for (let slot = first; slot < levelCount; slot++) {
    if (!repetitions || load<u8>(repetitions + slot) === 0) rowStart = slot;
    if (!definitions || load<u8>(definitions + slot) === present) bytes += entryCount ? 2 : 4 + sizeOf(value++);
    if ((bytes > PAGE_BYTES || slot - first >= PAGE_LEVELS) && rowStart > first) return rowStart;
  }
  return levelCount;
}

export function writeLevels(to: usize, levels: usize, levelCount: i32, highest: i32): usize {
  const end = writeHybrid<u8>(to + 4, levels, levelCount, 32 - clz(highest));
  store<i32>(to, i32(end - to) - 4);
  return end;
}

/** Writes the values that belong to the next `levelCount` levels. */
export function writeValues(to: usize, levelCount: i32, definitions: usize, present: i32): usize {
  const first = taken;
  let length = levelCount;
  if (definitions)
    for (let slot = 0; slot < levelCount; slot++) length -= i32(load<u8>(definitions + slot) !== present);
  taken += length;
  if (entryCount) {
    const bits = 32 - clz((entryCount - 1) | 1);
    store<u8>(to, bits);
    return writeHybrid<u16>(to + 1, indices + 2 * first, length, bits);
  }
  if (width === 1) return packBits<u8>(to, startOf(first), length, 1);
  if (width) return copy(to, startOf(first), length * width);
  for (let value = first; value < first + length; value++) to = writePlain(to, value);
  return to;
}
