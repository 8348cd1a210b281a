/** The part of reading CSV that looks at every byte. */
export { allocate, reset } from '../../runtime/wasm/heap.as';

/** @inline */
function marksIn(at: usize, delimiter: v128): u64 {
  const bytes = v128.load(at);
  const lineEnds = v128.or(i8x16.eq(bytes, i8x16.splat(0x0a)), i8x16.eq(bytes, i8x16.splat(0x0d)));
  const quoting = v128.or(i8x16.eq(bytes, i8x16.splat(0x22)), i8x16.eq(bytes, i8x16.splat(0x5c)));
  return u64(i8x16.bitmask(v128.or(v128.or(lineEnds, quoting), i8x16.eq(bytes, delimiter))));
}

/** Writes the positions of line ends, quotes, backslashes and the delimiter, and counts them. */
export function findMarks(bytes: usize, length: i32, delimiter: i32, positions: usize): i32 {
  const wanted = i8x16.splat(i8(delimiter));
  let to = positions;
  for (let start = 0; start < length; start += 64) {
    const at = bytes + start;
    let bits = marksIn(at, wanted) | (marksIn(at + 16, wanted) << 16);
    bits |= (marksIn(at + 32, wanted) << 32) | (marksIn(at + 48, wanted) << 48);
    if (length - start < 64) bits &= (u64(1) << u64(length - start)) - 1;
    // Always writing four at a time spares the processor a guess at how many there are.
    const next = to + 4 * usize(popcnt(bits));
    for (; to < next; to += 16) {
      store<i32>(to, start + i32(ctz(bits)));
      bits &= bits - 1;
      store<i32>(to, start + i32(ctz(bits)), 4);
      bits &= bits - 1;
      store<i32>(to, start + i32(ctz(bits)), 8);
      bits &= bits - 1;
      store<i32>(to, start + i32(ctz(bits)), 12);
      bits &= bits - 1;
    }
    to = next;
  }
  return i32((to - positions) / 4);
}

/** How many characters are not ASCII, or -1 if the bytes are not UTF-8. */
export function countWideCharacters(bytes: usize, length: i32): i32 {
  const end = bytes + length;
  let count = 0;
  for (let at = bytes; at < end; ) {
    // A branch, so that the next load need not wait for this one.
    while (at < end && i8x16.bitmask(v128.load(at)) === 0) at += 16;
    at += ctz(i8x16.bitmask(v128.load(at)));
    if (at >= end) break;
    const lead = u32(load<u8>(at));
    const width = clz(~lead << 24);
    if (width < 2 || width > 4 || at + width > end) return -1;
    let point = lead & (0x7f >> width);
    for (let i: u32 = 1; i < width; i++) {
      const byte = u32(load<u8>(at + i));
      if ((byte & 0xc0) !== 0x80) return -1;
      point = (point << 6) | (byte & 0x3f);
    }
    const least: u32 = width === 2 ? 0x80 : width === 3 ? 0x800 : 0x10000;
    if (point < least || point > 0x10ffff || point >> 11 === 0x1b) return -1;
    at += width;
    count++;
  }
  return count;
}

export function hasQuote(bytes: usize, length: i32): bool {
  for (let at = 0; at < length; at += 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(bytes + at), i8x16.splat(0x22)));
    if (found !== 0) return at + ctz(found) < length;
  }
  return false;
}
