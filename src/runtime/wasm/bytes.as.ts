/** Searching and comparing bytes, sixteen at a time. */
import { Column } from './column.as';

/**
 * The address of the first such byte, or `end`.
 * @inline
 */
export function findByte(start: usize, end: usize, byte: u8): usize {
  for (let at = start; at < end; at += 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(byte)));
    if (found) return min(at + ctz(found), end);
  }
  return end;
}

/**
 * How many bytes at the start are the same, up to `size`.
 * @inline
 */
export function commonPrefix(a: usize, b: usize, size: i32): i32 {
  let at = 0;
  do {
    const different = i8x16.bitmask(i8x16.eq(v128.load(a + at), v128.load(b + at))) ^ 0xffff;
    if (different) return min(at + ctz(different), size);
    at += 16;
  } while (at < size);
  return size;
}

/** The address of the first occurrence, or 0. */
export function find(start: usize, end: usize, wanted: usize, size: i32): usize {
  if (size === 0) return start;
  if (i32(end - start) < size) return 0;
  const stop = end - size + 1;
  for (let at = findByte(start, stop, load<u8>(wanted)); at < stop; at = findByte(at + 1, stop, load<u8>(wanted))) {
    if (commonPrefix(at, wanted, size) === size) return at;
  }
  return 0;
}

function isAscii(start: usize, size: i32): bool {
  let seen = i8x16.splat(0);
  let at = 0;
  for (; at + 16 <= size; at += 16) seen = v128.or(seen, v128.load(start + at));
  return (i8x16.bitmask(seen) | (i8x16.bitmask(v128.load(start + at)) & ((1 << (size - at)) - 1))) === 0;
}

/** @inline */
export function isAllAscii(texts: Column): bool {
  return isAscii(texts.start(0), texts.totalSize);
}

/**
 * How many bytes a character has, by its first.
 * @inline
 */
export function widthAt(at: usize): i32 {
  return max(clz(~(i32(load<u8>(at)) << 24)), 1);
}

export function isUtf8(start: usize, end: usize): bool {
  for (let at = start; at < end; ) {
    const high = i8x16.bitmask(v128.load(at));
    at += high ? ctz(high) : 16;
    if (!high || at >= end) continue;
    const first: i32 = load<u8>(at);
    const width = widthAt(at);
    const second: i32 = load<u8>(at, 1);
    const least = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
    const most = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
    if (first < 0xc2 || first > 0xf4 || at + width > end || second < least || second > most) return false;
    for (let i = 2; i < width; i++) if ((load<u8>(at + i) & 0xc0) !== 0x80) return false;
    at += width;
  }
  return true;
}

/** Declines the rows that have a byte outside any character. Says whether all of the column is ASCII. */
export function declineUnlessUtf8(out: Column, texts: Column): bool {
  if (isAllAscii(texts)) return true;
  for (let row = 0; row < out.length; row++) {
    const start = texts.start(row);
    if (!isUtf8(start, start + texts.size(row))) out.decline(row);
  }
  return false;
}

export function countCharacters(start: usize, size: i32): i32 {
  let count = 0;
  for (let at = 0; at < size; at += 16) {
    const firsts = i8x16.bitmask(i8x16.gt_s(v128.load(start + at), i8x16.splat(-65)));
    count += popcnt(firsts & ((1 << min(size - at, 16)) - 1));
  }
  return count;
}

/** The address that many characters further on, or `end`. */
export function advance(start: usize, end: usize, characters: i32): usize {
  let at = start;
  for (let left = characters; left > 0 && at < end; left--) at += widthAt(at);
  return at;
}
