/** Kernels that compute a string from strings. */
import { answerFor, forgetAnswers } from '../../runtime/text/characters.as';
import { advance, commonPrefix, countCharacters, declineUnlessUtf8, find, widthAt } from '../../runtime/wasm/bytes.as';
import { Column, Kind } from '../../runtime/wasm/column.as';
import { copy } from '../../runtime/wasm/heap.as';

const SPACE: u8 = 32;

enum Case {
  Lower,
  Upper,
  Capitalized,
}

/** The answer for a character that only the scalar body can replace. Any other answer is up to four bytes of UTF-8. */
const UNKNOWN = -1;

/**
 * Writes a character's replacement, or gives 0 if it is unknown.
 * @inline
 */
function putReplacement(to: usize, replacement: i32): usize {
  store<i32>(to, replacement);
  return replacement === UNKNOWN ? 0 : to + 4 - usize(clz(replacement) >> 3);
}

/**
 * Changes the ASCII letters among 16 bytes.
 * @inline
 */
function changeAsciiCase(from: usize, wanted: Case): v128 {
  const bytes = v128.load(from);
  const isLetter = i8x16.lt_u(i8x16.sub(v128.or(bytes, i8x16.splat(32)), i8x16.splat(97)), i8x16.splat(26));
  const isUpper =
    wanted === Case.Capitalized ? i8x16.eq(v128.load(from - 1), i8x16.splat(SPACE)) : i8x16.splat(-i8(wanted));
  return v128.bitselect(v128.not(isUpper), bytes, v128.and(isLetter, i8x16.splat(32)));
}

/** @inline */
function capitalize(at: usize): void {
  store<u8>(at, load<u8>(at) - 32 * u8(u8(load<u8>(at) - 97) < 26));
}

export function changeCase(out: Column, wanted: Case, texts: Column): void {
  if (declineUnlessUtf8(out, texts)) {
    changeCaseOfAscii(out, wanted, texts);
    return;
  }
  forgetAnswers();
  for (let row = 0; row < out.length; row++) {
    const first = out.begin(row) ? out.reserve(row, 2 * i64(texts.size(row))) : 0;
    if (!first) continue;
    const start = texts.start(row);
    const end = start + texts.size(row);
    let to = first;
    for (let at = start; to && at < end; ) {
      v128.store(to, changeAsciiCase(at, wanted));
      const ascii = min(ctz(i8x16.bitmask(v128.load(at)) | 0x10000), i32(end - at));
      at += ascii;
      to += ascii;
      while (to && at < end && load<i8>(at) < 0) {
        const width = widthAt(at);
        to = putReplacement(to, answerFor(at, width, i32(at === start || load<u8>(at - 1) === SPACE)));
        at += width;
      }
    }
    if (wanted === Case.Capitalized) capitalize(first);
    out.finish(row, to);
  }
}

/** Works on all the rows at once, since none changes its length. */
function changeCaseOfAscii(out: Column, wanted: Case, texts: Column): void {
  const start = texts.start(0);
  const size = texts.totalSize;
  out.valueSize = i32.MAX_VALUE;
  const to = out.reserve(0, size);
  for (let at = 0; at < size; at += 16) v128.store(to + at, changeAsciiCase(start + at, wanted));
  for (let row = 0; row < out.length; row++) {
    const first = to + texts.offset(row) - texts.offset(0);
    out.end(row, first + texts.size(row));
    if (wanted === Case.Capitalized) capitalize(first);
  }
}

/** Reserves space once for all the rows, so that each is written in one pass. */
export function concatenate(out: Column, first: Column): void {
  const valueSize = out.valueSize;
  let total: i64 = 0;
  for (let part = first; part; part = part.next) total += i64(part.totalSize) * (part.mask ? 1 : out.length);
  out.valueSize = i32.MAX_VALUE;
  let to = out.reserve(0, total);
  const hasRoom = to !== 0;
  for (let row = 0, rows = out.length; row < rows; row++) {
    if (!hasRoom) out.decline(row);
    if (!out.begin(row)) continue;
    const start = to;
    for (let part = first; part; part = part.next) to = copy(to, part.start(row), part.size(row));
    if (i32(to - start) > valueSize) out.decline(row);
    out.end(row, to);
  }
}

/** `concat_ws`: joins the strings, and the elements of arrays, that are not NULL. */
export function join(out: Column, separators: Column): void {
  for (let row = 0; row < out.length; row++) {
    if (separators.isNull(row)) out.setNull(row);
    let to = out.begin(row) ? out.reserve(row, 0) : 0;
    let gap = 0;
    for (let part = separators.next; part; part = part.next) {
      if (part.isNull(row)) continue;
      const isList = part.kind === Kind.List;
      const texts = isList ? part.child : part;
      for (let i = isList ? part.offset(row) : row, end = i + (isList ? part.size(row) : 1); to && i < end; i++) {
        if (texts.isNull(i)) continue;
        to = out.extend(row, to, i64(gap) + texts.size(i));
        if (to) to = copy(copy(to, separators.start(row), gap), texts.start(i), texts.size(i));
        gap = separators.size(row);
      }
    }
    if (to) out.end(row, to);
  }
}

export function substrings(out: Column, texts: Column, positions: Column, lengths: Column): void {
  const isAscii = declineUnlessUtf8(out, texts);
  for (let row = 0; row < out.length; row++) {
    if (!out.begin(row)) continue;
    const bytes = texts.start(row);
    const size = texts.size(row);
    const position = positions.get<i32>(row);
    const start = position >= 0 ? max(position - 1, 0) : (isAscii ? size : countCharacters(bytes, size)) + position;
    const length = max(max(lengths.get<i32>(row), 0) + min(start, 0), 0);
    const from = isAscii ? bytes + min(max(start, 0), size) : advance(bytes, bytes + size, start);
    out.put(
      row,
      from,
      isAscii ? min(length, i32(bytes + size - from)) : i32(advance(from, bytes + size, length) - from),
    );
  }
}

export function lastCharacters(out: Column, texts: Column, counts: Column): void {
  const isAscii = declineUnlessUtf8(out, texts);
  for (let row = 0; row < out.length; row++) {
    if (!out.begin(row)) continue;
    const start = texts.start(row);
    const size = texts.size(row);
    const dropped = max((isAscii ? size : countCharacters(start, size)) - max(counts.get<i32>(row), 0), 0);
    const from = isAscii ? start + dropped : advance(start, start + size, dropped);
    out.put(row, from, i32(start + size - from));
  }
}

/** @inline */
function fill(to: usize, count: i32, pattern: usize, size: i32): usize {
  if (size === 1) for (let at = 0; at < count; at += 16) v128.store(to + at, v128.load8_splat(pattern));
  else for (let at = 0; at < count; at += size) copy(to + at, pattern, min(size, count - at));
  return to + count;
}

/**
 * The size of the first characters of a row, in bytes.
 * @inline
 */
function prefixSize(texts: Column, row: i32, characters: i32): i32 {
  return i32(advance(texts.start(row), texts.start(row) + texts.size(row), characters) - texts.start(row));
}

export function pad(out: Column, isAtStart: bool, texts: Column, lengths: Column, pads: Column): void {
  const isTextAscii = declineUnlessUtf8(out, texts);
  const isPadAscii = declineUnlessUtf8(out, pads);
  for (let row = 0; row < out.length; row++) {
    if (!out.begin(row)) continue;
    const length = max(lengths.get<i32>(row), 0);
    const size = texts.size(row);
    const count = isTextAscii ? size : countCharacters(texts.start(row), size);
    const kept = count <= length ? size : isTextAscii ? length : prefixSize(texts, row, length);
    const missing = pads.size(row) ? max(length - count, 0) : 0;
    let filling = i64(missing);
    if (missing && !isPadAscii) {
      const padCount = countCharacters(pads.start(row), pads.size(row));
      filling = i64(missing / padCount) * pads.size(row) + prefixSize(pads, row, missing % padCount);
    }
    let to = out.reserve(row, filling + kept);
    if (!to) continue;
    if (isAtStart) to = fill(to, i32(filling), pads.start(row), pads.size(row));
    to = copy(to, texts.start(row), kept);
    out.end(row, isAtStart ? to : fill(to, i32(filling), pads.start(row), pads.size(row)));
  }
}

export function repeat(out: Column, texts: Column, times: Column): void {
  declineUnlessUtf8(out, texts);
  for (let row = 0; row < out.length; row++) {
    const size = i64(texts.size(row)) * max(times.get<i32>(row), 0);
    const to = out.begin(row) ? out.reserve(row, size) : 0;
    if (to) out.end(row, fill(to, i32(size), texts.start(row), texts.size(row)));
  }
}

export function trim(out: Column, isLeading: bool, isTrailing: bool, texts: Column): void {
  for (let row = 0; row < out.length; row++) {
    if (!out.begin(row)) continue;
    let start = texts.start(row);
    let end = start + texts.size(row);
    while (isLeading && start < end && load<u8>(start) === SPACE) start++;
    while (isTrailing && start < end && load<u8>(end - 1) === SPACE) end--;
    out.put(row, start, i32(end - start));
  }
}

/** Trims any of the characters of a set. UTF-8 is self-synchronising, so searching the set's bytes finds only whole ones. */
export function trimAny(out: Column, isLeading: bool, isTrailing: bool, texts: Column, sets: Column): void {
  declineUnlessUtf8(out, texts);
  declineUnlessUtf8(out, sets);
  for (let row = 0; row < out.length; row++) {
    if (!out.begin(row)) continue;
    const set = sets.start(row);
    const setEnd = set + sets.size(row);
    let start = texts.start(row);
    let end = start + texts.size(row);
    while (isLeading && start < end && find(set, setEnd, start, widthAt(start))) start += widthAt(start);
    while (isTrailing && start < end) {
      let last = end - 1;
      while (load<i8>(last) < -64) last--;
      if (!find(set, setEnd, last, i32(end - last))) break;
      end = last;
    }
    out.put(row, start, i32(end - start));
  }
}

export function overlay(out: Column, texts: Column, patches: Column, positions: Column, lengths: Column): void {
  declineUnlessUtf8(out, texts);
  declineUnlessUtf8(out, patches);
  for (let row = 0; row < out.length; row++) {
    const position = positions.get<i32>(row);
    const length = lengths.get<i32>(row);
    if (position < 1) out.decline(row);
    if (!out.begin(row)) continue;
    const start = texts.start(row);
    const end = start + texts.size(row);
    const patchSize = patches.size(row);
    const cut = advance(start, end, position - 1);
    const rest = advance(cut, end, length < 0 ? countCharacters(patches.start(row), patchSize) : length);
    let to = out.reserve(row, i64(texts.size(row)) + patchSize);
    if (!to) continue;
    to = copy(copy(to, start, i32(cut - start)), patches.start(row), patchSize);
    out.end(row, copy(to, rest, i32(end - rest)));
  }
}

export function reverse(out: Column, texts: Column): void {
  const isAscii = declineUnlessUtf8(out, texts);
  for (let row = 0; row < out.length; row++) {
    const size = texts.size(row);
    const to = out.begin(row) ? out.reserve(row, size) : 0;
    if (!to) continue;
    const start = texts.start(row);
    if (isAscii) for (let at = 0; at < size; at += 8) store<u64>(to + at, bswap(load<u64>(start + size - at - 8)));
    else {
      for (let at = size - 1, end = size; at >= 0; at--) {
        if (load<i8>(start + at) < -64) continue;
        store<u32>(to + size - end, load<u32>(start + at));
        end = at;
      }
    }
    out.end(row, to + size);
  }
}

/** Replaces each character by another, or by nothing. `table` has the replacements of the ASCII ones. */
export function substitute(out: Column, texts: Column, table: Column): void {
  if (!declineUnlessUtf8(out, texts)) forgetAnswers();
  const replacements = table.start(0);
  for (let row = 0; row < out.length; row++) {
    let to = out.begin(row) ? out.reserve(row, 4 * i64(texts.size(row))) : 0;
    if (!to) continue;
    for (let at = texts.start(row), end = at + texts.size(row); to && at < end; ) {
      const byte: i32 = load<u8>(at);
      if (byte < 0x80) {
        to = putReplacement(to, load<i32>(replacements + 4 * byte));
        at++;
      } else {
        to = putReplacement(to, answerFor(at, widthAt(at)));
        at += widthAt(at);
      }
    }
    out.finish(row, to);
  }
}

export function replace(out: Column, texts: Column, searches: Column, replacements: Column): void {
  declineUnlessUtf8(out, searches);
  declineUnlessUtf8(out, texts);
  for (let row = 0; row < out.length; row++) {
    let to = out.begin(row) ? out.reserve(row, 0) : 0;
    let from = texts.start(row);
    const end = from + texts.size(row);
    while (to) {
      const found = searches.size(row) ? find(from, end, searches.start(row), searches.size(row)) : 0;
      const kept = i32((found ? found : end) - from);
      const added = found ? replacements.size(row) : 0;
      to = out.extend(row, to, i64(kept) + added);
      if (to) to = copy(copy(to, from, kept), replacements.start(row), added);
      if (!found) break;
      from = found + searches.size(row);
    }
    if (to) out.end(row, to);
  }
}

/** `split_part`, or else `substring_index`. Delimiters may overlap in the second, but not in the first. */
export function cutAtDelimiter(out: Column, isOnePart: bool, texts: Column, delimiters: Column, counts: Column): void {
  declineUnlessUtf8(out, delimiters);
  for (let row = 0; row < out.length; row++) {
    const count = counts.get<i32>(row);
    const width = delimiters.size(row);
    if (count === 0 || count === i32.MIN_VALUE || width === 0) out.decline(row);
    if (!out.begin(row)) continue;
    const delimiter = delimiters.start(row);
    const firstByte = load<u8>(delimiter);
    const start = texts.start(row);
    const size = texts.size(row);
    // Both are distances from the side where the search begins.
    let near = 0;
    let far = 0;
    let left = abs(count);
    for (; far + width <= size; far++) {
      const at = start + (count > 0 ? far : size - width - far);
      if (load<u8>(at) !== firstByte || (width > 1 && commonPrefix(at, delimiter, width) !== width)) continue;
      // Parts are found from the left, so overlapping delimiters cannot be counted from the right.
      if (isOnePart && count < 0 && width > 1 && find(delimiter + 1, delimiter + width, delimiter, 1)) out.decline(row);
      if (--left === 0) break;
      if (!isOnePart) continue;
      near = far + width;
      far = near - 1;
    }
    if (left > 0) far = size;
    if (isOnePart && left > 1) near = far;
    out.put(row, start + (count > 0 ? near : size - far), far - near);
  }
}
