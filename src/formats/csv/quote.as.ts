/** Writes text as a CSV field. Most text needs no quotes, so it is copied and checked 16 bytes at a time. */

const QUOTE: u8 = 0x22;
const SPACE: u8 = 0x20;

/** @inline */
function equalTo(bytes: v128, byte: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte));
}

/**
 * Copies the text, and says whether it is free of every byte that might call for quotes.
 * @inline
 */
function copiesPlainly(to: usize, from: usize, size: i32): bool {
  if (!ASC_FEATURE_SIMD) return false;
  for (let at = 0; at < size; at += 16) {
    const bytes = v128.load(from + at);
    v128.store(to + at, bytes);
    // Plus one and compared as signed, DEL and the non-ASCII bytes are below a space, like the control characters.
    const others = v128.or(
      v128.or(i8x16.le_s(i8x16.add(bytes, i8x16.splat(1)), i8x16.splat(SPACE)), equalTo(bytes, 0x2c)),
      v128.or(equalTo(bytes, 0x3b), equalTo(bytes, 0x7c)),
    );
    const marks = i8x16.bitmask(v128.or(others, equalTo(bytes, QUOTE)));
    if (marks !== 0 && at + ctz(marks) < size) return false;
  }
  return true;
}

/** The length in bytes of the white space character here, or 0. White space is JavaScript's `\s`. */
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

/**
 * Quotes more than RFC 4180 requires, because readers trim unquoted fields, drop a byte-order mark and guess the
 * delimiter.
 */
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

function writeQuoted(to: usize, from: usize, end: usize, addsApostrophe: bool): usize {
  store<u16>(to, 0x2722);
  to += addsApostrophe ? 2 : 1;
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
  const isPlain = copiesPlainly(to, from, size) && size > 0 && load<u8>(from) !== SPACE && load<u8>(end - 1) !== SPACE;
  if (isPlain) return to + size;
  if (needsQuotes(from, end)) return writeQuoted(to, from, end, false);
  memory.copy(to, from, size);
  return to + size;
}

/** Always quoted, since a spreadsheet may split at a delimiter of its own and find a formula after it. */
export function writeSpreadsheetText(to: usize, from: usize, size: i32): usize {
  return writeQuoted(to, from, from + size, isFormula(from, from + size));
}
