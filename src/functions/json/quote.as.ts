/** Writes JSON strings, for `to_json` and the file writer. */

const QUOTE: u8 = 0x22;
const BACKSLASH: u8 = 0x5c;
const SPACE: u8 = 0x20;

/**
 * Copies the text 16 bytes at a time, and says whether it needs no escapes.
 * @inline
 */
function copiesWithoutEscapes(to: usize, from: usize, size: i32): bool {
  if (!ASC_FEATURE_SIMD) return false;
  for (let at = 0; at < size; at += 16) {
    const bytes = v128.load(from + at);
    v128.store(to + at, bytes);
    const isMark = v128.or(i8x16.eq(bytes, i8x16.splat(QUOTE)), i8x16.eq(bytes, i8x16.splat(BACKSLASH)));
    const special = i8x16.bitmask(v128.or(isMark, i8x16.lt_u(bytes, i8x16.splat(SPACE))));
    if (special !== 0 && at + ctz(special) < size) return false;
  }
  return true;
}

/** The letter of each control character's escape. */
const ESCAPES = 'uuuuuuuubtnufruuuuuuuuuuuuuuuuuu';

function writeEscaped(to: usize, from: usize, end: usize, isUpperHex: bool): usize {
  for (; from < end; from++) {
    const byte = load<u8>(from);
    if (byte < SPACE || byte === QUOTE || byte === BACKSLASH) store<u8>(to++, BACKSLASH);
    store<u8>(to++, byte < SPACE ? load<u8>(changetype<usize>(ESCAPES) + 2 * usize(byte)) : byte);
    if (byte >= SPACE || load<u8>(to - 1) !== 0x75) continue;
    const low = u32(byte) & 15;
    store<u32>(to, 0x303030 + ((u32(byte) >> 4) << 16) + ((low + (low < 10 ? 0x30 : isUpperHex ? 0x37 : 0x57)) << 24));
    to += 4;
  }
  return to;
}

/**
 * Needs room for six times the size, and the quotes.
 * @inline
 */
export function writeJsonText(to: usize, from: usize, size: i32, isUpperHex: bool = false): usize {
  store<u8>(to++, QUOTE);
  to = copiesWithoutEscapes(to, from, size) ? to + size : writeEscaped(to, from, from + size, isUpperHex);
  store<u8>(to, QUOTE);
  return to + 1;
}
