/** The CSV tokenizer, and the conversion of its fields to columns. `tokenizer.ts` is the caller. */
import { copy } from '../../runtime/wasm/heap.as';
import { DECLINED, Kind, parseValue } from './values.as';

export { allocate, reset } from '../../runtime/wasm/heap.as';

const LF: u8 = 0x0a;
const CR: u8 = 0x0d;
const SPACE: u8 = 0x20;
const QUOTE: u8 = 0x22;
const BACKSLASH: u8 = 0x5c;

// These match the constants of the same names in `tokenizer.ts`.
const BARE: u8 = 0;
const QUOTED: u8 = 1;
const ESCAPED: u8 = 2;
const NEEDS_ESCAPE = -1;
enum Seen {
  StrayQuote = 1,
  LoneBackslash = 2,
  QuotedLineEnd = 4,
  Lf = 8,
  CrLf = 16,
  Cr = 32,
}

/** The current block: its text, the first field of each record, and the start, the end and the form of each field. */
let text: usize = 0;
let firsts: usize = 0;
let starts: usize = 0;
let ends: usize = 0;
let forms: usize = 0;
/** The character that escapes a quote, or 0 while that is not known. */
let escapeMark: u8 = 0;

export function setBlock(
  textAt: usize,
  firstsAt: usize,
  startsAt: usize,
  endsAt: usize,
  formsAt: usize,
  mark: u8,
): void {
  text = textAt;
  firsts = firstsAt;
  starts = startsAt;
  ends = endsAt;
  forms = formsAt;
  escapeMark = mark;
}

/** @inline */
function marksIn(at: usize, delimiter: u8): u64 {
  const bytes = v128.load(at);
  const lineEnds = v128.or(i8x16.eq(bytes, i8x16.splat(LF)), i8x16.eq(bytes, i8x16.splat(CR)));
  const quoting = v128.or(i8x16.eq(bytes, i8x16.splat(QUOTE)), i8x16.eq(bytes, i8x16.splat(BACKSLASH)));
  return u64(i8x16.bitmask(v128.or(v128.or(lineEnds, quoting), i8x16.eq(bytes, i8x16.splat(delimiter)))));
}

/** Pass one: writes the offsets of the marks, which are line ends, quotes, backslashes and the delimiter. Returns their count. */
export function findMarks(bytes: usize, length: i32, delimiter: u8, marks: usize): i32 {
  let to = marks;
  if (ASC_FEATURE_SIMD) {
    for (let start = 0; start < length; start += 64) {
      const at = bytes + start;
      let bits = marksIn(at, delimiter) | (marksIn(at + 16, delimiter) << 16);
      bits |= (marksIn(at + 32, delimiter) << 32) | (marksIn(at + 48, delimiter) << 48);
      if (length - start < 64) bits &= (u64(1) << u64(length - start)) - 1;
      // Writing four at a time, needed or not, avoids a mispredicted branch for each.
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
  } else {
    for (let at = 0; at < length; at++) {
      const byte = load<u8>(bytes + at);
      store<i32>(to, at);
      if (byte === delimiter || byte === LF || byte === CR || byte === QUOTE || byte === BACKSLASH) to += 4;
    }
  }
  return i32((to - marks) / 4);
}

let seen = 0;

/**
 * Pass two: finds the fields and records from the marks. It stops before a record with an unclosed or a stray quote.
 * Returns the number of records, or NEEDS_ESCAPE.
 * `result` gets the number of bytes that those records take, and the `Seen` flags.
 */
export function split(marks: usize, marksEnd: usize, delimiter: usize, width: i32, result: usize): i32 {
  const bytes = text;
  const separator = load<u8>(delimiter);
  let count = 0;
  let used = 0;
  let field = 1;
  let start = 0;
  let lineEnds = 0;
  seen = 0;
  store<i32>(starts, 0);
  store<i32>(ends, 0);
  store<u8>(forms, BARE);
  store<i32>(firsts, 1);
  for (let mark = marks; mark < marksEnd; mark += 4) {
    let at = load<i32>(mark);
    if (at < start) continue;
    let end = at;
    let byte = load<u8>(bytes + at);
    if (byte === separator && width === 1) {
      // The commonest case, which the general one below would also handle.
      store<i32>(starts + 4 * field, start);
      store<i32>(ends + 4 * field, at);
      store<u8>(forms + field++, BARE);
      start = at + 1;
      continue;
    }
    const isQuoted = byte === QUOTE && at === start;
    if (isQuoted) {
      mark = closingQuote(mark, marksEnd, field);
      if (mark === 0) return NEEDS_ESCAPE;
      if (mark >= marksEnd) break;
      start++;
      end = load<i32>(mark);
      mark += 4;
      at = load<i32>(mark);
      byte = load<u8>(bytes + at);
    }
    const endsRecord = byte === LF || byte === CR;
    const endsField =
      endsRecord || (byte === separator && (width === 1 || memory.compare(bytes + at, delimiter, width) === 0));
    if (!isQuoted) store<u8>(forms + field, BARE);
    else if (!endsField || !isSpaces(bytes + end + 1, bytes + at)) {
      seen |= Seen.StrayQuote;
      break;
    }
    if (!endsField) continue;

    store<i32>(starts + 4 * field, start);
    store<i32>(ends + 4 * field, end);
    field++;
    if (endsRecord) {
      const isCrLf = byte === CR && load<u8>(bytes + at + 1) === LF;
      lineEnds |= isCrLf ? Seen.CrLf : byte === CR ? Seen.Cr : Seen.Lf;
      start = used = at + 1 + i32(isCrLf);
      store<i32>(firsts + 4 * ++count, field);
    } else start = at + width;
  }
  store<i32>(result, used);
  store<i32>(result, seen | lineEnds, 4);
  return count;
}

/** The mark that closes this opening quote, `marksEnd` if none does, or 0 if that depends on an unknown escape. */
function closingQuote(opening: usize, marksEnd: usize, field: i32): usize {
  store<u8>(forms + field, QUOTED);
  for (let mark = opening + 4; mark < marksEnd; mark += 4) {
    const byte = load<u8>(text + load<i32>(mark));
    const next = load<u8>(text + load<i32>(mark), 1);
    let isPair = false;
    if (byte === QUOTE) {
      if (next !== QUOTE || escapeMark === BACKSLASH) return mark;
      isPair = true;
    } else if (byte === BACKSLASH) {
      if (next === QUOTE && escapeMark === 0) return 0;
      isPair = next === BACKSLASH || (next === QUOTE && escapeMark === BACKSLASH);
      if (!isPair) seen |= Seen.LoneBackslash;
    } else if (byte === LF || byte === CR) seen |= Seen.QuotedLineEnd;
    if (isPair) {
      store<u8>(forms + field, ESCAPED);
      mark += 4;
    }
  }
  return marksEnd;
}

/** @inline */
function isSpaces(from: usize, end: usize): bool {
  while (from < end && load<u8>(from) === SPACE) from++;
  return from >= end;
}

/** How many characters are not ASCII, or -1 if the bytes are not valid UTF-8. */
export function countWideCharacters(bytes: usize, length: i32): i32 {
  const end = bytes + length;
  let count = 0;
  for (let at = bytes; at < end; ) {
    if (ASC_FEATURE_SIMD) {
      // A branch, so that the next load need not wait for this one.
      while (at < end && i8x16.bitmask(v128.load(at)) === 0) at += 16;
      at += ctz(i8x16.bitmask(v128.load(at)));
    } else while (at < end && load<u8>(at) < 0x80) at++;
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

/** How the column that is being read writes NULL, and whether a space follows its delimiter. */
let nullWords: usize = 0;
let nullWordsEnd: usize = 0;
let isQuotedEmptyNull = false;
let skipsSpace = false;

/** Each of the words is followed by the byte 0xff, which UTF-8 never has. */
export function setColumn(words: usize, size: i32, quotedEmptyIsNull: bool, isSpaced: bool): void {
  nullWords = words;
  nullWordsEnd = words + size;
  isQuotedEmptyNull = quotedEmptyIsNull;
  skipsSpace = isSpaced;
}

function isNullWord(from: usize, end: usize): bool {
  for (let word = nullWords; word < nullWordsEnd; word++) {
    let at = from;
    for (; at < end && load<u8>(word) === load<u8>(at); at++) word++;
    if (at === end && load<u8>(word) === 0xff) return true;
    while (load<u8>(word) !== 0xff) word++;
  }
  return false;
}

/**
 * Converts the field at `position` of each of `records`. `nulls` gets 1 for NULL, or else the outcome of `parseValue`.
 * Text is written in Arrow's layout. Returns the bitwise OR of `nulls`, or NEEDS_ESCAPE.
 */
export function readColumn(
  records: usize,
  rows: i32,
  position: i32,
  nulls: usize,
  offsets: usize,
  values: usize,
  kind: Kind,
  detail: i32,
  limit: f64,
): i32 {
  let to = values;
  let outcomes = 0;
  store<i32>(offsets, 0);
  for (let row = 0; row < rows; row++) {
    const field = fieldOf(load<i32>(records + 4 * row), position);
    const end = text + load<i32>(ends + 4 * field);
    let from = text + load<i32>(starts + 4 * field);
    if (skipsSpace && from < end && load<u8>(from) === SPACE) from++;
    const form = load<u8>(forms + field);
    const isNull =
      from === end ? isQuotedEmptyNull || form === BARE : nullWords < nullWordsEnd && isNullWord(from, end);
    let outcome = u8(isNull);
    if (kind === Kind.Text) {
      if (!isNull) to = form === ESCAPED ? unescapeTo(to, from, end) : copy(to, from, i32(end - from));
      if (to === 0) return NEEDS_ESCAPE;
      store<i32>(offsets + 4 * row, i32(to - values), 4);
    } else if (!isNull) outcome = from === end ? DECLINED : parseValue(kind, from, end, values, row, detail, limit);
    store<u8>(nulls + row, outcome);
    outcomes |= outcome;
  }
  return outcomes;
}

/** @inline */
function fieldOf(record: i32, position: i32): i32 {
  if ((record | position) < 0) return 0;
  const field = load<i32>(firsts + 4 * record) + position;
  return field < load<i32>(firsts + 4 * record, 4) ? field : 0;
}

/** Returns the end of the output, or 0 if it depends on an unknown escape. */
function unescapeTo(to: usize, from: usize, end: usize): usize {
  for (; from < end; from++) {
    const byte = load<u8>(from);
    const next = load<u8>(from, 1);
    const mayEscape = byte === BACKSLASH && from + 1 < end && (next === BACKSLASH || next === QUOTE);
    if (mayEscape && escapeMark === 0) return 0;
    if (byte === QUOTE || (mayEscape && escapeMark === BACKSLASH)) from++;
    store<u8>(to++, load<u8>(from));
  }
  return to;
}
