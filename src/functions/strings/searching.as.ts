/** Kernels that measure or search strings. */
import { commonPrefix, countCharacters, declineUnlessUtf8, find, findByte, widthAt } from '../../runtime/wasm/bytes.as';
import { Column } from '../../runtime/wasm/column.as';

export function lengths(out: Column, texts: Column): void {
  const isAscii = declineUnlessUtf8(out, texts);
  for (let row = 0; row < out.length; row++) {
    out.set<i32>(row, isAscii ? texts.size(row) : countCharacters(texts.start(row), texts.size(row)));
  }
}

enum Place {
  Anywhere,
  Start,
  End,
}

export function contain(out: Column, place: Place, texts: Column, parts: Column): void {
  declineUnlessUtf8(out, parts);
  for (let row = 0; row < out.length; row++) {
    const start = texts.start(row);
    const end = start + texts.size(row);
    const size = parts.size(row);
    if (size > texts.size(row)) out.set<bool>(row, false);
    else if (place === Place.Anywhere) out.set<bool>(row, find(start, end, parts.start(row), size) !== 0);
    else out.set<bool>(row, commonPrefix(place === Place.Start ? start : end - size, parts.start(row), size) === size);
  }
}

/** The 1-based position of the first occurrence, or 0. */
export function positions(out: Column, isPartFirst: bool, first: Column, second: Column): void {
  const texts = isPartFirst ? second : first;
  const parts = isPartFirst ? first : second;
  declineUnlessUtf8(out, parts);
  const isAscii = declineUnlessUtf8(out, texts);
  for (let row = 0; row < out.length; row++) {
    const start = texts.start(row);
    const found = find(start, start + texts.size(row), parts.start(row), parts.size(row));
    out.set<i32>(row, found ? 1 + (isAscii ? i32(found - start) : countCharacters(start, i32(found - start))) : 0);
  }
}

/** In a compiled pattern, two bytes that never occur in UTF-8 stand for `%` and `_`. */
const ANY_TEXT: u8 = 0xff;
const ANY_CHARACTER: u8 = 0xfe;

/** On a mismatch, only the most recent `%` needs to be retried. */
function isLike(start: usize, end: usize, pattern: usize, patternEnd: usize): bool {
  let at = start;
  let next = pattern;
  let retry: usize = 0;
  let retried: usize = 0;
  while (next < patternEnd || at < end) {
    const wanted = load<u8>(next);
    if (next < patternEnd && wanted === ANY_TEXT) {
      retry = ++next;
      if (retry === patternEnd) return true;
      retried = at;
    } else if (next < patternEnd && at < end && (wanted === ANY_CHARACTER || wanted === load<u8>(at))) {
      at += wanted === ANY_CHARACTER ? usize(widthAt(at)) : 1;
      next++;
      continue;
    } else if (!retry || retried >= end) return false;
    else retried += widthAt(retried);
    if (load<u8>(retry) < ANY_CHARACTER) retried = findByte(retried, end, load<u8>(retry));
    at = retried;
    next = retry;
  }
  return true;
}

/** The literal prefix and suffix of the pattern have fixed positions, so they are checked first. */
export function like(out: Column, texts: Column, pattern: Column): void {
  declineUnlessUtf8(out, texts);
  const first = pattern.start(0);
  const size = pattern.size(0);
  let head = 0;
  let tail = 0;
  while (head < size && load<u8>(first + head) < ANY_CHARACTER) head++;
  while (head + tail < size && load<u8>(first + size - tail - 1) < ANY_CHARACTER) tail++;
  const last = first + size - tail;
  for (let row = 0; row < out.length; row++) {
    const start = texts.start(row);
    const end = start + texts.size(row) - tail;
    const hasEnds =
      texts.size(row) >= head + tail &&
      commonPrefix(end, last, tail) === tail &&
      commonPrefix(start, first, head) === head;
    out.set<bool>(row, hasEnds && !out.skips(row) && isLike(start + head, end, first + head, last));
  }
}

/** The 1-based index of an item in a comma-separated list, or 0. */
export function findInSet(out: Column, items: Column, lists: Column): void {
  for (let row = 0; row < out.length; row++) {
    const size = items.size(row);
    const end = lists.start(row) + lists.size(row);
    let found = 0;
    for (let at = lists.start(row), index = 1; at <= end && !found; index++) {
      const comma = findByte(at, end, 0x2c);
      if (i32(comma - at) === size && commonPrefix(at, items.start(row), size) === size) found = index;
      at = comma + 1;
    }
    out.set<i32>(row, found);
  }
}
