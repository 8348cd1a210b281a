/** The inner loops of reading Parquet pages. They rely on the slack after each allocation to work in whole groups. */
import { copy } from '../../runtime/wasm/heap.as';

/** The state of an RLE/bit-packing hybrid decoder between calls. `HybridDecoder` in `encodings.ts` has the same fields. */
@unmanaged
class Hybrid {
  /** Values left in the current run. */
  left!: i32;
  isPacked!: i32;
  /** The value of an RLE run, or how many values of a packed run's current group of eight were consumed. */
  value!: u32;
  /** Results of the last call: the bytes of input that it consumed, and its greatest value. */
  consumed!: i32;
  greatest!: u32;
}

/** A wider value may span five bytes, which is more than a SIMD lane. */
const MAX_SIMD_WIDTH = 25;
/** For each of a group's eight values, the four bytes to load; then the multiplier that moves it to the top of them. */
const LANES = memory.data(64, 16);

function prepareLanes(width: i32): void {
  for (let i = 0; i < 8; i++) {
    const bit = i * width - (i < 4 ? 0 : (4 * width) & ~7);
    store<u32>(LANES + 4 * i, 0x03020100 + 0x01010101 * (bit >> 3));
    store<u32>(LANES + 4 * i, 1 << (32 - width - (bit & 7)), 32);
  }
}

/**
 * Unpacks groups of eight values until `end` is reached.
 * @inline
 */
function unpack(from: usize, width: i32, to: usize, end: usize): void {
  if (ASC_FEATURE_SIMD && width > 0 && width <= MAX_SIMD_WIDTH) {
    const lowBytes = v128.load(LANES);
    const highBytes = v128.load(LANES, 16);
    const lowFactors = v128.load(LANES, 32);
    const highFactors = v128.load(LANES, 48);
    for (; to < end; to += 32, from += width) {
      const low = i8x16.swizzle(v128.load(from), lowBytes);
      const high = i8x16.swizzle(v128.load(from + (width >> 1)), highBytes);
      v128.store(to, i32x4.shr_u(i32x4.mul(low, lowFactors), 32 - width));
      v128.store(to, i32x4.shr_u(i32x4.mul(high, highFactors), 32 - width), 16);
    }
  } else {
    const mask = (u64(1) << width) - 1;
    for (let bit = 0; to < end; to += 4, bit += width)
      store<u32>(to, u32((load<u64>(from + (bit >> 3)) >> (bit & 7)) & mask));
  }
}

/** @inline */
function fill(to: usize, end: usize, value: u32): void {
  if (ASC_FEATURE_SIMD) for (; to < end; to += 16) v128.store(to, i32x4.splat(value));
  else for (; to < end; to += 4) store<u32>(to, value);
}

function greatestOf(at: usize, end: usize): u32 {
  let greatest: u32 = 0;
  if (ASC_FEATURE_SIMD) {
    let lanes = i32x4.splat(0);
    for (; at + 16 <= end; at += 16) lanes = i32x4.max_u(lanes, v128.load(at));
    lanes = i32x4.max_u(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
    greatest = max(u32(i32x4.extract_lane(lanes, 0)), u32(i32x4.extract_lane(lanes, 1)));
  }
  for (; at < end; at += 4) greatest = max(greatest, load<u32>(at));
  return greatest;
}

/**
 * Decodes up to `count` values, and returns how many the input held. With a `count` of 0, it reads the next run's header.
 * A group that was partly consumed is unpacked again from its start, which overwrites up to 28 bytes before `to`.
 */
export function decodeHybrid(state: Hybrid, start: usize, fromEnd: usize, width: i32, to: usize, count: i32): i32 {
  let left = state.left;
  let isPacked = state.isPacked;
  let value = state.value;
  let from = start;
  let done = 0;
  prepareLanes(width);
  while (done < count || (count === 0 && left === 0)) {
    if (left === 0) {
      let at = from;
      let header: u32 = 0;
      let byte: u32 = 128;
      for (let shift = 0; byte >= 128 && at < fromEnd; shift += 7) {
        byte = load<u8>(at++);
        header |= (byte & 127) << shift;
      }
      isPacked = header & 1;
      const valueBytes = isPacked ? 0 : (width + 7) >> 3;
      if (byte >= 128 || at + valueBytes > fromEnd) break;
      left = isPacked ? 8 * min(header >> 1, 0xfffffff) : header >> 1;
      value = load<u32>(at) & u32((u64(1) << (8 * valueBytes)) - 1);
      from = at + valueBytes;
      continue;
    }
    const out = to + 4 * done;
    let length = min(left, count - done);
    if (isPacked) {
      const bits = 8 * i32(fromEnd - from);
      if ((i32(value) + length) * width > bits) length = bits / width - i32(value);
      if (length <= 0) break;
      unpack(from, width, out - 4 * value, out + 4 * length);
      from += ((value + length) >> 3) * width;
      value = (value + length) & 7;
    } else fill(out, out + 4 * length, value);
    left -= length;
    done += length;
  }
  state.left = left;
  state.isPacked = isPacked;
  state.value = value;
  state.consumed = i32(from - start);
  state.greatest = greatestOf(to, to + 4 * done);
  return done;
}

/** Writes a byte for each definition level, 1 if it is below `highest`. Returns how many are. */
export function flagNulls(levels: usize, count: i32, highest: i32, to: usize): i32 {
  let nulls = 0;
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    const limit = i16x8.splat(i16(highest));
    for (; i + 16 <= count; i += 16, levels += 64) {
      const low = i16x8.narrow_i32x4_s(v128.load(levels), v128.load(levels, 16));
      const high = i16x8.narrow_i32x4_s(v128.load(levels, 32), v128.load(levels, 48));
      const isNull = i8x16.narrow_i16x8_s(i16x8.lt_s(low, limit), i16x8.lt_s(high, limit));
      v128.store(to + i, i8x16.neg(isNull));
      nulls += popcnt(i8x16.bitmask(isNull));
    }
  }
  for (; i < count; i++, levels += 4) {
    const isNull = i32(load<i32>(levels) < highest);
    store<u8>(to + i, isNull);
    nulls += isNull;
  }
  return nulls;
}

/** For each pattern of NULLs in four rows, the shuffle that moves the next values to the other rows. */
const SPREADS = memory.data(16 * 16, 16);

for (let pattern = 0; pattern < 16; pattern++) {
  for (let row = 0, bytes = 0x03020100; row < 4; row++) {
    const isNull = (pattern >> row) & 1;
    store<i32>(SPREADS + 16 * pattern + 4 * row, isNull ? -1 : bytes);
    if (!isNull) bytes += 0x04040404;
  }
}

/** Moves values of `words` 32-bit words to the rows that are not NULL, and fills the others with `filler`. */
export function spread(from: usize, words: i32, nulls: usize, rows: i32, filler: i32, to: usize): void {
  if (ASC_FEATURE_SIMD && words === 1) {
    for (let row = 0; row < rows; row += 4) {
      // The product collects the low bits of four bytes in its top byte.
      const pattern = ((load<u32>(nulls + row) & 0x01010101) * 0x01020408) >>> 24;
      const shuffle = v128.load(SPREADS + 16 * pattern);
      const fillers = v128.and(i32x4.splat(filler), i32x4.shr_s(shuffle, 31));
      v128.store(to + 4 * row, v128.or(i8x16.swizzle(v128.load(from), shuffle), fillers));
      from += 16 - 4 * popcnt(pattern);
    }
  } else {
    for (let row = 0; row < rows; row++) {
      const isNull = load<u8>(nulls + row);
      for (let at = 0; at < 4 * words; at += 4, to += 4)
        store<i32>(to, select<i32>(filler, load<i32>(from + at), isNull));
      from += select<i32>(0, 4 * words, isNull);
    }
  }
}

/**
 * Converts PLAIN strings, each prefixed by its length, to bytes and offsets. `ends` gets where each ends, counted from
 * `base`. Returns how many were complete.
 */
export function plainStrings(from: usize, fromEnd: usize, most: i32, to: usize, ends: usize, base: u32): i32 {
  let count = 0;
  for (; count < most && from + 4 <= fromEnd; count++) {
    const length = load<u32>(from);
    if (length > fromEnd - from - 4) break;
    to = copy(to, from + 4, length);
    from += 4 + length;
    base += length;
    store<u32>(ends + 4 * count, base);
  }
  return count;
}

function gatherAs<T>(from: usize, indices: usize, count: i32, to: usize): void {
  for (let i = 0; i < count; i++)
    store<T>(to + i * sizeof<T>(), load<T>(from + load<i32>(indices + 4 * i) * sizeof<T>()));
}

/** Copies the values at these indices. Each is `width` bytes: 1, 2, 4 or 8. */
export function gather(from: usize, width: i32, indices: usize, count: i32, to: usize): void {
  if (width === 8) gatherAs<u64>(from, indices, count, to);
  else if (width === 4) gatherAs<u32>(from, indices, count, to);
  else if (width === 2) gatherAs<u16>(from, indices, count, to);
  else gatherAs<u8>(from, indices, count, to);
}

export function widenInt32(from: usize, count: i32, to: usize): void {
  for (let i = 0; i < count; i++) store<i64>(to + 8 * i, load<i32>(from + 4 * i));
}

const JULIAN_DAY_OF_EPOCH: i64 = 2_440_588;
const MICROS_PER_DAY: i64 = 86_400_000_000;

/** The nanoseconds of the day, then the Julian day number. Spark lets the latest timestamps wrap around when it writes them. */
export function int96ToMicros(from: usize, count: i32, to: usize): void {
  for (let i = 0; i < count; i++, from += 12)
    store<i64>(to + 8 * i, (i64(load<i32>(from, 8)) - JULIAN_DAY_OF_EPOCH) * MICROS_PER_DAY + load<i64>(from) / 1000);
}

/** Converts big-endian integers of any length to little-endian ones of `words` 64-bit words. No bytes stand for zero. */
export function fromBigEndian(bytes: usize, count: i32, to: usize, offsets: usize, words: i32): void {
  for (let i = 0; i < count; i++, offsets += 4) {
    const start = bytes + load<i32>(offsets);
    let length = load<i32>(offsets, 4) - load<i32>(offsets);
    let word: i64 = 0;
    for (let left = words; left > 0; left--, length -= 8, to += 8) {
      if (length <= 0) word >>= 63;
      else if (length < 8) word = bswap(load<i64>(start)) >> (64 - 8 * length);
      else word = bswap(load<i64>(start + length - 8));
      store<i64>(to, word);
    }
  }
}
