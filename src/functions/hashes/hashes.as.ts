/** Kernels for `hash` (32 bits), `xxhash64` and `crc32`. `values.ts` has the scalar versions of the first two. */
import { Column, Kind } from '../../runtime/wasm/column.as';

/** @inline */
function murmurMix(state: u32, word: u32): u32 {
  return rotl(state ^ (rotl(word * 0xcc9e2d51, 15) * 0x1b873593), 13) * 5 + 0xe6546b64;
}

/** @inline */
function murmurFinish(state: u32, length: i32): u32 {
  let hash = state ^ length;
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
  return hash ^ (hash >> 16);
}

/** @inline */
function murmurBytes(start: usize, size: i32, seed: u32): u32 {
  let state = seed;
  let at = 0;
  for (; at + 4 <= size; at += 4) state = murmurMix(state, load<u32>(start + at));
  for (; at < size; at++) state = murmurMix(state, load<i8>(start + at));
  return murmurFinish(state, size);
}

const PRIME1: u64 = 0x9e3779b185ebca87;
const PRIME2: u64 = 0xc2b2ae3d27d4eb4f;
const PRIME3: u64 = 0x165667b19e3779f9;
const PRIME4: u64 = 0x85ebca77c2b2ae63;
const PRIME5: u64 = 0x27d4eb2f165667c5;

/** @inline */
function xxRound(lane: u64, input: u64): u64 {
  return rotl(lane + input * PRIME2, 31) * PRIME1;
}

/** @inline */
function xxLong(state: u64, value: u64): u64 {
  return rotl(state ^ xxRound(0, value), 27) * PRIME1 + PRIME4;
}

/** @inline */
function xxWord(state: u64, word: u32): u64 {
  return rotl(state ^ (u64(word) * PRIME1), 23) * PRIME2 + PRIME3;
}

/** @inline */
function xxFinish(state: u64): u64 {
  const once = (state ^ (state >> 33)) * PRIME2;
  const twice = (once ^ (once >> 29)) * PRIME3;
  return twice ^ (twice >> 32);
}

function xxBytes(start: usize, size: i32, seed: u64): u64 {
  let state = seed + PRIME5;
  let at = 0;
  if (size >= 32) {
    let a = seed + PRIME1 + PRIME2;
    let b = seed + PRIME2;
    let c = seed;
    let d = seed - PRIME1;
    for (; at + 32 <= size; at += 32) {
      a = xxRound(a, load<u64>(start + at));
      b = xxRound(b, load<u64>(start + at, 8));
      c = xxRound(c, load<u64>(start + at, 16));
      d = xxRound(d, load<u64>(start + at, 24));
    }
    state = rotl(a, 1) + rotl(b, 7) + rotl(c, 12) + rotl(d, 18);
    state = (state ^ xxRound(0, a)) * PRIME1 + PRIME4;
    state = (state ^ xxRound(0, b)) * PRIME1 + PRIME4;
    state = (state ^ xxRound(0, c)) * PRIME1 + PRIME4;
    state = (state ^ xxRound(0, d)) * PRIME1 + PRIME4;
  }
  state += size;
  for (; at + 8 <= size; at += 8) state = xxLong(state, load<u64>(start + at));
  for (; at + 4 <= size; at += 4) state = xxWord(state, load<u32>(start + at));
  for (; at < size; at++) state = rotl(state ^ (u64(load<u8>(start + at)) * PRIME5), 11) * PRIME1;
  return xxFinish(state);
}

/** @inline */
function ofWord<Hash>(word: u32, seed: Hash): Hash {
  if (sizeof<Hash>() === 4) return murmurFinish(murmurMix(u32(seed), word), 4) as Hash;
  return xxFinish(xxWord(u64(seed) + PRIME5 + 4, word)) as Hash;
}

/** @inline */
function ofLong<Hash>(value: u64, seed: Hash): Hash {
  if (sizeof<Hash>() === 4)
    return murmurFinish(murmurMix(murmurMix(u32(seed), u32(value)), u32(value >> 32)), 8) as Hash;
  return xxFinish(xxLong(u64(seed) + PRIME5 + 8, value)) as Hash;
}

/**
 * All NaNs hash alike, adding 0 turns -0 into 0, and a NULL leaves the hash unchanged.
 * @inline
 */
function ofValue<Hash>(column: Column, row: i32, seed: Hash): Hash {
  const kind = column.kind;
  if (column.isNull(row)) return seed;
  if (kind === Kind.Bytes) {
    if (sizeof<Hash>() === 4) return murmurBytes(column.start(row), column.size(row), u32(seed)) as Hash;
    return xxBytes(column.start(row), column.size(row), u64(seed)) as Hash;
  }
  if (kind === Kind.Int64) return ofLong<Hash>(column.get<u64>(row), seed);
  if (kind <= Kind.Int32) return ofWord<Hash>(u32(column.integer(row)), seed);
  return ofOther<Hash>(column, row, seed);
}

function ofOther<Hash>(column: Column, row: i32, seed: Hash): Hash {
  if (column.kind === Kind.Double) {
    const value = column.get<f64>(row);
    return ofLong<Hash>(isNaN(value) ? 0x7ff8000000000000 : value === 0 ? 0 : reinterpret<u64>(value), seed);
  }
  if (column.kind === Kind.Float) {
    const value = column.get<f32>(row);
    return ofWord<Hash>(isNaN(value) ? 0x7fc00000 : value === 0 ? 0 : reinterpret<u32>(value), seed);
  }
  const isList = column.kind === Kind.List;
  const first = isList ? column.offset(row) : row & column.mask;
  const end = first + (isList ? column.size(row) : 1);
  let state = seed;
  for (let part = column.child; part; part = part.next) {
    for (let i = first; i < end; i++) state = ofValue<Hash>(part, i, state);
  }
  return state;
}

function hashAll<Hash>(out: Column, first: Column): void {
  const rows = out.length;
  for (let row = 0; row < rows; row++) out.set<Hash>(row, 42 as Hash);
  for (let column = first; column; column = column.next) {
    for (let row = 0; row < rows; row++) out.set<Hash>(row, ofValue<Hash>(column, row, out.get<Hash>(row)));
  }
}

export function murmur3(out: Column, values: Column): void {
  hashAll<u32>(out, values);
}

export function xxhash64(out: Column, values: Column): void {
  hashAll<u64>(out, values);
}

const CRC_TABLE = memory.data(4 * 256);

export function crc32(out: Column, data: Column): void {
  for (let byte: u32 = load<u32>(CRC_TABLE, 4) ? 256 : 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (0xedb88320 & -(crc & 1));
    store<u32>(CRC_TABLE + 4 * byte, crc);
  }
  for (let row = 0; row < out.length; row++) {
    let crc: u32 = 0xffffffff;
    for (let at = data.start(row), end = at + data.size(row); at < end; at++) {
      crc = load<u32>(CRC_TABLE + 4 * ((crc ^ load<u8>(at)) & 255)) ^ (crc >> 8);
    }
    out.set<u64>(row, u64(~crc));
  }
}
