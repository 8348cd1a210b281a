/**
 * Snappy and LZ4, which both encode their output as literals and copies of earlier bytes. Each kernel decodes whole
 * elements until one does not fit in the input or the output, or reaches back past `history`, and returns where the
 * output ends. So a long input can be decoded in chunks, and a damaged one can only make it stop.
 */
import { copy, copySixteen } from '../../runtime/wasm/heap.as';

let stop: usize = 0;

/** Where in its input the last kernel stopped. */
export function stoppedAt(): usize {
  return stop;
}

/**
 * A copy that overlaps itself repeats its first bytes. Each step doubles what can be copied at once.
 * @inline
 */
export function repeat(to: usize, distance: usize, length: usize): void {
  const from = to - distance;
  const end = to + length;
  for (; to < end && to - from < 16; to += to - from) copySixteen(to, from);
  if (to < end) copy(to, from, i32(end - to));
}

/** The meaning of a Snappy tag byte, for an element that is short. */
@unmanaged
class Tag {
  /** The bytes of output, and of input. */
  length!: u8;
  size!: u8;
  /** A copy's distance is these bits of the next two bytes, and `high`. */
  mask!: u16;
  high!: u16;
  /** At a shorter distance, a copy would overlap itself. For a long element no distance is enough, which ends the fast loop. */
  least!: u16;
}

const SHORT: usize = 32;
const TAGS = memory.data(256 * offsetof<Tag>());

/** @inline */
function tagOf(byte: usize): Tag {
  return changetype<Tag>(TAGS + byte * offsetof<Tag>());
}

for (let byte: usize = 0; byte < 256; byte++) {
  const tag = tagOf(byte);
  const kind = byte & 3;
  const length = kind === 1 ? ((byte >>> 2) & 7) + 4 : (byte >>> 2) + 1;
  const isShort = length <= SHORT && kind !== 3;
  tag.length = u8(length);
  tag.size = u8(1 + (kind === 0 ? length : kind === 3 ? 4 : kind));
  tag.mask = kind === 0 || !isShort ? 0 : kind === 1 ? 0xff : 0xffff;
  tag.high = kind === 1 ? u16((byte >>> 5) << 8) : 0;
  tag.least = kind === 0 && isShort ? 0 : u16(length);
}

export function snappy(from: usize, fromEnd: usize, history: usize, to: usize, toEnd: usize, _isLast: bool): usize {
  while (from < fromEnd) {
    // Text alternates between short literals and short copies at random, so those are told apart with no branch.
    while (from + SHORT < fromEnd && to + SHORT <= toEnd) {
      const byte = usize(load<u8>(from));
      const tag = tagOf(byte);
      const distance = usize((load<u16>(from, 1) & tag.mask) | tag.high);
      if (distance < tag.least || distance > to - history) break;
      const source = select<usize>(to - distance, from + 1, byte & 3);
      if (ASC_FEATURE_SIMD) {
        const second = v128.load(source, 16);
        v128.store(to, v128.load(source));
        v128.store(to, second, 16);
      } else memory.copy(to, source, SHORT);
      from += tag.size;
      to += tag.length;
    }
    if (from === fromEnd) break;

    const kind = load<u8>(from) & 3;
    const tag = tagOf(load<u8>(from));
    let length = usize(tag.length);
    if (kind === 0) {
      // Lengths from 61 say how many bytes the real one takes.
      const extra = length > 60 ? length - 60 : 0;
      if (extra > 0) length = lowBytes(from + 1, extra) + 1;
      const start = from + 1 + extra;
      if (start > fromEnd || length > fromEnd - start || length > toEnd - to) break;
      copy(to, start, i32(length));
      from = start + length;
    } else {
      const distance = lowBytes(from + 1, tag.size - 1) | tag.high;
      if (from + tag.size > fromEnd || length > toEnd - to || distance - 1 >= to - history) break;
      repeat(to, distance, length);
      from += tag.size;
    }
    to += length;
  }
  stop = from;
  return to;
}

/** @inline */
function lowBytes(at: usize, count: usize): usize {
  return load<usize>(at) & (usize(-1) >>> (32 - 8 * count));
}

/** Each sequence is literals and then a copy, but for the last of a block, which has no copy. */
export function lz4(from: usize, fromEnd: usize, history: usize, to: usize, toEnd: usize, isLast: bool): usize {
  while (from < fromEnd) {
    const token = usize(load<u8>(from));
    let at = from + 1;
    let literals = token >>> 4;
    for (let more = literals === 15; more && at < fromEnd && literals <= toEnd - to; at++) {
      literals += load<u8>(at);
      more = load<u8>(at) === 255;
    }
    if (literals > fromEnd - at || literals > toEnd - to) break;
    copy(to, at, i32(literals));
    at += literals;
    const middle = to + literals;
    if (at + 2 > fromEnd) {
      if (!isLast || at < fromEnd) break;
      stop = at;
      return middle;
    }
    const distance = usize(load<u16>(at));
    let length = (token & 15) + 4;
    let more = length === 19;
    for (at += 2; more && at < fromEnd && length <= toEnd - middle; at++) {
      length += load<u8>(at);
      more = load<u8>(at) === 255;
    }
    if (more || length > toEnd - middle || distance - 1 >= middle - history) break;
    repeat(middle, distance, length);
    from = at;
    to = middle + length;
  }
  stop = from;
  return to;
}

const PRIME_1: u32 = 0x9e3779b1;
const PRIME_2: u32 = 0x85ebca77;
const PRIME_3: u32 = 0xc2b2ae3d;
const PRIME_4: u32 = 0x27d4eb2f;
const PRIME_5: u32 = 0x165667b1;

/** @inline */
function mixed(lane: u32, at: usize): u32 {
  return rotl<u32>(lane + load<u32>(at) * PRIME_2, 13) * PRIME_1;
}

/** The checksum of LZ4 frames: xxHash32 with a seed of 0. */
export function xxhash32(at: usize, length: u32): u32 {
  const end = at + length;
  let hash = PRIME_5;
  if (length >= 16) {
    let a = PRIME_1 + PRIME_2;
    let b = PRIME_2;
    let c: u32 = 0;
    let d = u32(0) - PRIME_1;
    for (; at + 16 <= end; at += 16) {
      a = mixed(a, at);
      b = mixed(b, at + 4);
      c = mixed(c, at + 8);
      d = mixed(d, at + 12);
    }
    hash = rotl<u32>(a, 1) + rotl<u32>(b, 7) + rotl<u32>(c, 12) + rotl<u32>(d, 18);
  }
  hash += length;
  for (; at + 4 <= end; at += 4) hash = rotl<u32>(hash + load<u32>(at) * PRIME_3, 17) * PRIME_4;
  for (; at < end; at++) hash = rotl<u32>(hash + u32(load<u8>(at)) * PRIME_5, 11) * PRIME_1;
  hash = (hash ^ (hash >>> 15)) * PRIME_2;
  hash = (hash ^ (hash >>> 13)) * PRIME_3;
  return hash ^ (hash >>> 16);
}
