/** A Snappy compressor. Its output depends on its input alone, so a page is the same on any thread. */
import { copy } from '../../runtime/wasm/heap.as';
import { writeVarint } from '../parquet/hybrid.as';

/** Offsets then fit 16 bits. */
const BLOCK: usize = 1 << 16;
const HASH_BITS = 13;
/** Hashes and random numbers hardly shrink, and are the slowest to search. So a block must save a tenth in this many bytes. */
const TRIAL: usize = 1 << 13;

/** For each hash of four bytes, where in the block they were last seen. */
const SEEN = memory.data(2 << HASH_BITS, 16);

/** Needs room for a fifth more than it is given, and a few bytes. */
export function snappy(to: usize, from: usize, length: i32): usize {
  const end = from + length;
  to = writeVarint(to, length);
  for (; from < end; from += BLOCK) to = compressBlock(to, from, min(from + BLOCK, end));
  return to;
}

function compressBlock(start: usize, block: usize, end: usize): usize {
  memory.fill(SEEN, 0, 2 << HASH_BITS);
  let to = start;
  let written = block;
  let at = block + 1;
  for (let trial = true; at + 4 <= end; trial = false) {
    const stop = trial ? min(block + TRIAL, end) : end;
    while (at + 4 <= stop) {
      const word = load<u32>(at);
      const slot = SEEN + 2 * ((word * 0x9e3779b1) >>> (32 - HASH_BITS));
      const earlier = block + load<u16>(slot);
      store<u16>(slot, at - block);
      if (load<u32>(earlier) !== word) {
        // The longer nothing matches, the longer the stride.
        at += 1 + ((at - written) >> 5);
        continue;
      }
      const length = matchLength(earlier, at, end);
      to = writeCopy(writeLiteral(to, written, i32(at - written)), u32(at - earlier), length);
      written = at += length;
    }
    if (10 * (to - start + (at - written)) > 9 * (at - block)) break;
  }
  return writeLiteral(to, written, i32(end - written));
}

/** @inline */
function matchLength(earlier: usize, at: usize, end: usize): i32 {
  const most = i32(end - at);
  let length = 4;
  for (; length < most; length += 8) {
    const difference = load<u64>(earlier + length) ^ load<u64>(at + length);
    if (difference === 0) continue;
    length += i32(ctz(difference)) >> 3;
    break;
  }
  return min(length, most);
}

/** @inline */
function writeLiteral(to: usize, from: usize, length: i32): usize {
  if (length > 60) {
    store<u32>(to, (61 << 2) | ((length - 1) << 8));
    return copy(to + 3, from, length);
  }
  store<u8>(to, (length - 1) << 2);
  return copy(to + usize(length > 0), from, length);
}

/** @inline */
function writeCopy(to: usize, offset: u32, length: i32): usize {
  if (length < 12 && offset < 2048) {
    store<u16>(to, 1 | ((length - 4) << 2) | ((offset >> 8) << 5) | (offset << 8));
    return to + 2;
  }
  for (; length > 0; length -= 64, to += 3) store<u32>(to, 2 | ((min(length, 64) - 1) << 2) | (offset << 8));
  return to;
}
