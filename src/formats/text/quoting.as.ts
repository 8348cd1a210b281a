/** Text as a cell of CSV or a string of JSON. Most needs no escape, so it is copied while sixteen bytes at a time are looked at. */

const QUOTE: u8 = 0x22;
const BACKSLASH: u8 = 0x5c;
const SPACE: u8 = 0x20;

/** @inline */
function equalTo(bytes: v128, byte: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte));
}

/**
 * Copies the text, and says whether it holds nothing that the format must look at more closely.
 * @inline
 */
function copiesPlainly(to: usize, from: usize, size: i32, isJson: bool): bool {
  if (!ASC_FEATURE_SIMD) return false;
  for (let at = 0; at < size; at += 16) {
    const bytes = v128.load(from + at);
    v128.store(to + at, bytes);
    const others = isJson
      ? v128.or(i8x16.lt_u(bytes, i8x16.splat(SPACE)), equalTo(bytes, BACKSLASH))
      : // Compared with their signs, and one higher, DEL and the bytes that are not ASCII are low too.
        v128.or(
          v128.or(i8x16.le_s(i8x16.add(bytes, i8x16.splat(1)), i8x16.splat(SPACE)), equalTo(bytes, 0x2c)),
          v128.or(equalTo(bytes, 0x3b), equalTo(bytes, 0x7c)),
        );
    const marks = i8x16.bitmask(v128.or(others, equalTo(bytes, QUOTE)));
    if (marks !== 0 && at + ctz(marks) < size) return false;
  }
  return true;
}

/** The bytes of the character of white space that starts here, or 0. They are those of JavaScript's `\s`. */
function spaceAt(at: usize, end: usize): usize {
  const bytes = bswap(load<u32>(at));
  const one = bytes >> 24;
  const three = bytes >> 8;
  const isWide =
    three - 0xe28080 <= 10 ||
    three - 0xe280a8 <= 1 ||
    three === 0xe280af ||
    three === 0xe2819f ||
    three === 0xe19a80 ||
    three === 0xe38080 ||
    three === 0xefbbbf;
  const size: usize = one === SPACE || one - 9 <= 4 ? 1 : bytes >> 16 === 0xc2a0 ? 2 : isWide ? 3 : 0;
  return at + size <= end ? size : 0;
}

/** More than RFC 4180 demands: readers trim bare cells, drop a byte-order mark and guess at the delimiter. */
function needsQuotes(from: usize, end: usize): bool {
  if (from === end || spaceAt(from, end)) return true;
  for (let at = from; at < end; at++) {
    const byte = load<u8>(at);
    const isControl = byte < SPACE || byte === 0x7f || (byte === 0xc2 && at + 1 < end && load<u8>(at, 1) >> 5 === 4);
    if (isControl || byte === QUOTE || byte === 0x2c || byte === 0x3b || byte === 0x7c) return true;
    if (end - at <= 3 && at + spaceAt(at, end) === end) return true;
  }
  return false;
}

/** What a spreadsheet may take for the start of a formula: `=`, `+`, `-` or `@`, full-width too, or a tab or line break. */
function isFormula(from: usize, end: usize): bool {
  const first = load<u8>(from);
  if (from < end && (first === 9 || first === 10 || first === 13)) return true;
  while (spaceAt(from, end)) from += spaceAt(from, end);
  const three = bswap(load<u32>(from)) >> 8;
  const sign = three >> 16;
  if (from < end && (sign === 0x3d || sign === 0x2b || sign === 0x2d || sign === 0x40)) return true;
  return from + 3 <= end && (three === 0xefbc9d || three === 0xefbc8b || three === 0xefbc8d || three === 0xefbca0);
}

function writeQuoted(to: usize, from: usize, end: usize, defuses: bool): usize {
  store<u16>(to, 0x2722);
  to += defuses ? 2 : 1;
  for (; from < end; from++) {
    const byte = load<u8>(from);
    store<u16>(to, u16(byte) | (u16(QUOTE) << 8));
    to += byte === QUOTE ? 2 : 1;
  }
  store<u8>(to, QUOTE);
  return to + 1;
}

/** @inline */
export function writeCsvText(to: usize, from: usize, size: i32): usize {
  const end = from + size;
  const isPlain =
    copiesPlainly(to, from, size, false) && size > 0 && load<u8>(from) !== SPACE && load<u8>(end - 1) !== SPACE;
  if (isPlain) return to + size;
  if (needsQuotes(from, end)) return writeQuoted(to, from, end, false);
  memory.copy(to, from, size);
  return to + size;
}

/** Always quoted, since a spreadsheet may split at a delimiter of its own and find a formula after it. */
export function writeDefusedText(to: usize, from: usize, size: i32): usize {
  return writeQuoted(to, from, from + size, isFormula(from, from + size));
}

/** The letter of each control character's escape. */
const ESCAPES = 'uuuuuuuubtnufruuuuuuuuuuuuuuuuuu';

function writeEscaped(to: usize, from: usize, end: usize): usize {
  for (; from < end; from++) {
    const byte = load<u8>(from);
    if (byte < SPACE || byte === QUOTE || byte === BACKSLASH) store<u8>(to++, BACKSLASH);
    store<u8>(to++, byte < SPACE ? load<u8>(changetype<usize>(ESCAPES) + 2 * usize(byte)) : byte);
    if (byte >= SPACE || load<u8>(to - 1) !== 0x75) continue;
    const low = u32(byte) & 15;
    store<u32>(to, 0x303030 + ((u32(byte) >> 4) << 16) + ((low + (low < 10 ? 0x30 : 0x57)) << 24));
    to += 4;
  }
  return to;
}

/** @inline */
export function writeJsonText(to: usize, from: usize, size: i32): usize {
  store<u8>(to++, QUOTE);
  to = copiesPlainly(to, from, size, true) ? to + size : writeEscaped(to, from, from + size);
  store<u8>(to, QUOTE);
  return to + 1;
}
