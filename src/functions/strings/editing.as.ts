/** Functions that make text from text. */
import { advance, countCharacters, declineUnlessAscii, declineUnlessUtf8, find } from '../../runtime/wasm/bytes.as';
import { Column, Kind } from '../../runtime/wasm/column.as';
import { copy } from '../../runtime/wasm/heap.as';

const SPACE: u8 = 32;

enum Case {
  Lower,
  Upper,
  Capitalized,
}

/** Works on all the bytes at once, since no row changes its length. */
export function changeCase(out: Column, wanted: Case, texts: Column): void {
  declineUnlessAscii(out, texts);
  const start = texts.start(0);
  const size = texts.totalSize;
  out.valueSize = i32.MAX_VALUE;
  const to = out.reserve(0, size);
  for (let at = 0; at < size; at += 16) {
    const bytes = v128.load(start + at);
    const isLetter = i8x16.lt_u(i8x16.sub(v128.or(bytes, i8x16.splat(32)), i8x16.splat(97)), i8x16.splat(26));
    const isUpper =
      wanted === Case.Capitalized ? i8x16.eq(v128.load(start + at - 1), i8x16.splat(SPACE)) : i8x16.splat(-i8(wanted));
    v128.store(to + at, v128.bitselect(v128.not(isUpper), bytes, v128.and(isLetter, i8x16.splat(32))));
  }
  for (let row = 0; row < out.length; row++) {
    const first = to + texts.offset(row) - texts.offset(0);
    out.end(row, first + texts.size(row));
    if (wanted === Case.Capitalized) store<u8>(first, load<u8>(first) - 32 * u8(u8(load<u8>(first) - 97) < 26));
  }
}

/** Room is made once for all the rows, so each is written in one pass. */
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

/** The texts that are not NULL, and those in arrays, with a separator between them. */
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
  declineUnlessAscii(out, texts);
  for (let row = 0; row < out.length; row++) {
    const count = min(max(counts.get<i32>(row), 0), texts.size(row));
    if (out.begin(row)) out.put(row, texts.start(row) + texts.size(row) - count, count);
  }
}

/** @inline */
function fill(to: usize, count: i32, pattern: usize, size: i32): usize {
  if (size === 1) for (let at = 0; at < count; at += 16) v128.store(to + at, v128.load8_splat(pattern));
  else for (let at = 0; at < count; at += size) copy(to + at, pattern, min(size, count - at));
  return to + count;
}

export function pad(out: Column, isAtStart: bool, texts: Column, lengths: Column, pads: Column): void {
  declineUnlessAscii(out, texts);
  declineUnlessAscii(out, pads);
  for (let row = 0; row < out.length; row++) {
    const length = max(lengths.get<i32>(row), 0);
    const kept = min(texts.size(row), length);
    const missing = pads.size(row) ? length - kept : 0;
    let to = out.begin(row) ? out.reserve(row, kept + missing) : 0;
    if (!to) continue;
    if (isAtStart) to = fill(to, missing, pads.start(row), pads.size(row));
    to = copy(to, texts.start(row), kept);
    out.end(row, isAtStart ? to : fill(to, missing, pads.start(row), pads.size(row)));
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

export function reverse(out: Column, texts: Column): void {
  declineUnlessAscii(out, texts);
  for (let row = 0; row < out.length; row++) {
    const size = texts.size(row);
    const to = out.begin(row) ? out.reserve(row, size) : 0;
    if (!to) continue;
    for (let at = 0; at < size; at += 8) store<u64>(to + at, bswap(load<u64>(texts.start(row) + size - at - 8)));
    out.end(row, to + size);
  }
}

/** `table` has what each ASCII character becomes, or 0x80 where it is dropped. */
export function substitute(out: Column, texts: Column, table: Column): void {
  declineUnlessAscii(out, texts);
  const substitutes = table.start(0);
  for (let row = 0; row < out.length; row++) {
    let to = out.begin(row) ? out.reserve(row, texts.size(row)) : 0;
    if (!to) continue;
    for (let at = texts.start(row), end = at + texts.size(row); at < end; at++) {
      const byte = load<u8>(substitutes + load<u8>(at));
      store<u8>(to, byte);
      to += usize(byte < 0x80);
    }
    out.end(row, to);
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

/** `split_part`, or else `substring_index`, at a delimiter of one byte. */
export function cutAtDelimiter(out: Column, isOnePart: bool, texts: Column, delimiters: Column, counts: Column): void {
  declineUnlessAscii(out, delimiters);
  for (let row = 0; row < out.length; row++) {
    const count = counts.get<i32>(row);
    if (count === 0 || count === i32.MIN_VALUE || delimiters.size(row) !== 1) out.decline(row);
    if (!out.begin(row)) continue;
    const delimiter = load<u8>(delimiters.start(row));
    const start = texts.start(row);
    const size = texts.size(row);
    // Both count from the side that the search begins at.
    let near = 0;
    let far = 0;
    let left = abs(count);
    for (; far < size; far++) {
      if (load<u8>(start + (count > 0 ? far : size - 1 - far)) !== delimiter) continue;
      if (--left === 0) break;
      if (isOnePart) near = far + 1;
    }
    if (isOnePart && left > 1) near = far;
    out.put(row, start + (count > 0 ? near : size - far), far - near);
  }
}
