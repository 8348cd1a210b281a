/**
 * Snappy and LZ4, which both spell their output as literal bytes and copies of earlier ones. Each kernel unpacks whole
 * elements until one does not fit in the input or the output, or reaches back past `history`, and says where the output
 * ends. So a long input can be unpacked a piece at a time, and a damaged one can only make it stop.
 */
import { copy } from './heap';

export { allocate, reset } from './heap';

let stop: usize = 0;

/** Where in its input the last kernel stopped. */
export function stoppedAt(): usize {
  return stop;
}

/**
 * A copy that overlaps itself repeats its first bytes. Each step doubles what can be copied at once.
 * @inline
 */
function repeat(to: usize, distance: usize, length: usize): void {
  const from = to - distance;
  const end = to + length;
  for (; to < end && to - from < 16; to += to - from) v128.store(to, v128.load(from));
  if (to < end) copy(to, from, i32(end - to));
}

export function snappy(from: usize, fromEnd: usize, history: usize, to: usize, toEnd: usize, _isLast: bool): usize {
  while (from < fromEnd) {
    // Text alternates between short literals and short copies at random, so those are told apart with no branch.
    const tag = usize(load<u8>(from));
    const kind = tag & 3;
    const trailer = usize(load<u32>(from, 1));
    const ifLiteral = (kind - 1) >>> 31;
    const ifNear = usize(0) - (kind & 1);
    let length = ((tag >>> 2) & ~(ifNear & 56)) + 1 + (ifNear & 3);
    let distance = ((trailer & (0xffff ^ (ifNear & 0xff00))) | (ifNear & ((tag & 0xe0) << 3))) & (ifLiteral - 1);
    let next = from + 1 + kind + (((tag >>> 2) + 1) & (usize(0) - ifLiteral));
    const isApart = ifLiteral | usize(distance >= length);
    const fits = usize(next <= fromEnd) & usize(length <= toEnd - to) & usize(distance <= to - history);
    if (isApart & fits & usize(length <= 32) & usize(kind !== 3)) {
      const source = to - distance + ((from + 1 - to) & (usize(0) - ifLiteral));
      const second = v128.load(source, 16);
      v128.store(to, v128.load(source));
      v128.store(to, second, 16);
    } else if (kind === 0) {
      // Lengths from 61 say how many bytes the real one takes.
      const extra = length > 60 ? length - 60 : 0;
      if (extra > 0) length = (trailer & (usize(-1) >>> (32 - 8 * extra))) + 1;
      const start = from + 1 + extra;
      if (start > fromEnd || length > fromEnd - start || length > toEnd - to) break;
      copy(to, start, i32(length));
      next = start + length;
    } else {
      if (kind === 3) {
        length = (tag >>> 2) + 1;
        distance = trailer;
        next = from + 5;
      }
      if (next > fromEnd || length > toEnd - to || distance - 1 >= to - history) break;
      repeat(to, distance, length);
    }
    from = next;
    to += length;
  }
  stop = from;
  return to;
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

/** The checksum of LZ4 frames: xxHash32 with a seed of 0. */
export function xxhash32(at: usize, length: u32): u32 {
  const end = at + length;
  let hash = PRIME_5;
  if (length >= 16) {
    let lanes = i32x4(PRIME_1 + PRIME_2, PRIME_2, 0, u32(0) - PRIME_1);
    for (; at + 16 <= end; at += 16) {
      const sums = i32x4.add(lanes, i32x4.mul(v128.load(at), i32x4.splat(PRIME_2)));
      lanes = i32x4.mul(v128.or(i32x4.shl(sums, 13), i32x4.shr_u(sums, 19)), i32x4.splat(PRIME_1));
    }
    hash = rotl<u32>(i32x4.extract_lane(lanes, 0), 1) + rotl<u32>(i32x4.extract_lane(lanes, 1), 7);
    hash += rotl<u32>(i32x4.extract_lane(lanes, 2), 12) + rotl<u32>(i32x4.extract_lane(lanes, 3), 18);
  }
  hash += length;
  for (; at + 4 <= end; at += 4) hash = rotl<u32>(hash + load<u32>(at) * PRIME_3, 17) * PRIME_4;
  for (; at < end; at++) hash = rotl<u32>(hash + u32(load<u8>(at)) * PRIME_5, 11) * PRIME_1;
  hash = (hash ^ (hash >>> 15)) * PRIME_2;
  hash = (hash ^ (hash >>> 13)) * PRIME_3;
  return hash ^ (hash >>> 16);
}
