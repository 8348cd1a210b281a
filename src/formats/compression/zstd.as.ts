/**
 * Decodes the compressed blocks of Zstandard (RFC 8878); `zstd.ts` reads the frames around them. A block is Huffman-coded
 * literals, then FSE-coded sequences, each of which copies some literals and then a match from earlier output.
 * Functions that return an address return 0 for invalid data.
 */
import { copy } from '../../runtime/wasm/heap.as';
import { repeat } from './lz77.as';

const MAX_BLOCK_BYTES: u32 = 1 << 17;

/**
 * Entropy-coded streams are read backwards. `position` is the address, in bits, just above the next bit. The result
 * has at least 57 of the next bits, from its top down.
 * @inline
 */
function bitsBelow(position: i32): u64 {
  return load<u64>(((position + 7) >> 3) - 8) << (-position & 7);
}

/** @inline */
function top(bits: u64, count: i32): u32 {
  return u32((bits >> 1) >> (63 - count));
}

/** The highest set bit of a stream's last byte marks where its bits begin. */
function startOfStream(end: usize): i32 {
  return 8 * i32(end) + 23 - clz(i32(load<u8>(end - 1)));
}

/** One state of an FSE table. Its symbol stands for `base` plus `extraBits` more bits of the stream. */
@unmanaged
class State {
  base!: u32;
  next!: u16;
  nextBits!: u8;
  extraBits!: u8;
}

/** @inline */
function stateOf(table: usize, index: u32): State {
  return changetype<State>(table + 8 * index);
}

/** A distribution: each symbol's share of the states. -1 is less than one share. */
const COUNTS = memory.data(2 * 256, 2);
const NEXT_STATES = memory.data(2 * 256, 2);
let symbolCount = 0;
/** There are 2^accuracy states. */
let accuracy = 0;

function readDistribution(from: usize, end: usize, maxSymbols: i32, maxAccuracy: i32): usize {
  accuracy = (load<u8>(from) & 15) + 5;
  if (accuracy > maxAccuracy) return 0;
  let bit = 4;
  symbolCount = 0;
  for (let left = 1 << accuracy; left > 0; ) {
    if (symbolCount === maxSymbols || from + (bit >> 3) >= end) return 0;
    // A value from 0 to `left + 1`. The smallest ones take one bit fewer.
    const half = 1 << (31 - clz(left + 1));
    const short = 2 * half - 2 - left;
    const bits = load<i32>(from + (bit >> 3)) >> (bit & 7);
    const isShort = (bits & (half - 1)) < short;
    let value = bits & (isShort ? half - 1 : 2 * half - 1);
    if (value >= half) value -= short;
    bit += ctz(half) + i32(!isShort);
    store<i16>(COUNTS + 2 * symbolCount++, value - 1);
    left -= abs(value - 1);
    for (let zeros = value === 1 ? 3 : 0; zeros === 3; bit += 2) {
      zeros = (load<i32>(from + (bit >> 3)) >> (bit & 7)) & 3;
      if (symbolCount + zeros > maxSymbols) return 0;
      for (let i = 0; i < zeros; i++) store<i16>(COUNTS + 2 * symbolCount++, 0);
    }
  }
  return from + ((bit + 7) >> 3) <= end ? from + ((bit + 7) >> 3) : 0;
}

/** Builds a decoding table from the distribution. Each state's `base` is its symbol. */
function buildTable(table: usize): void {
  const size = 1 << accuracy;
  let free = size;
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const count: i32 = load<i16>(COUNTS + 2 * symbol);
    if (count < 0) stateOf(table, --free).base = symbol;
    store<u16>(NEXT_STATES + 2 * symbol, abs(count));
  }
  for (let symbol = 0, at = 0; symbol < symbolCount; symbol++) {
    for (let count: i32 = load<i16>(COUNTS + 2 * symbol); count > 0; count--) {
      stateOf(table, at).base = symbol;
      do at = (at + (size >> 1) + (size >> 3) + 3) & (size - 1);
      while (at >= free);
    }
  }
  for (let i = 0; i < size; i++) {
    const state = stateOf(table, i);
    const next: i32 = load<u16>(NEXT_STATES + 2 * state.base);
    store<u16>(NEXT_STATES + 2 * state.base, next + 1);
    const bits = accuracy - (31 - clz(next));
    state.nextBits = u8(bits);
    state.next = u16((next << bits) - size);
  }
}

const MAX_CODE_BITS = 12;
const WEIGHTS = memory.data(260);
const WEIGHT_TABLE = memory.data(8 << 6, 8);
/** For each value of the next `codeBits` bits: the length of the code that they start with, then its symbol. */
const HUFFMAN = memory.data(2 << MAX_CODE_BITS, 2);
let codeBits = 0;

/** Two interleaved FSE states decode the weights, until the stream is overdrawn. Returns their number, or 0. */
function decodeWeights(from: usize, end: usize): i32 {
  from = readDistribution(from, end, MAX_CODE_BITS + 1, 6);
  if (!from || from === end) return 0;
  buildTable(WEIGHT_TABLE);
  let position = startOfStream(end);
  let state = stateOf(WEIGHT_TABLE, top(bitsBelow(position), accuracy));
  let other = stateOf(WEIGHT_TABLE, top(bitsBelow(position - accuracy), accuracy));
  position -= 2 * accuracy;
  for (let count = 0; count < 254; count++) {
    store<u8>(WEIGHTS + count, state.base);
    const next = stateOf(WEIGHT_TABLE, state.next + top(bitsBelow(position), state.nextBits));
    position -= state.nextBits;
    if (position < 8 * i32(from)) {
      store<u8>(WEIGHTS + count + 1, other.base);
      return count + 2;
    }
    state = other;
    other = next;
  }
  return 0;
}

function readHuffmanTable(from: usize, end: usize): usize {
  const head: i32 = load<u8>(from++);
  const after = from + (head < 128 ? head : (head - 126) >> 1);
  if (after > end) return 0;
  const count = head < 128 ? decodeWeights(from, after) : head - 127;
  if (head >= 128)
    for (let i = 0; i < count; i++) store<u8>(WEIGHTS + i, (load<u8>(from + (i >> 1)) >> (i & 1 ? 0 : 4)) & 15);
  let total = 0;
  for (let i = 0; i < count; i++) total += (1 << i32(load<u8>(WEIGHTS + i))) >> 1;
  // The last symbol's weight is whatever brings the total to a power of two.
  const bits = 32 - clz(total);
  const rest = (1 << bits) - total;
  if (total === 0 || bits > MAX_CODE_BITS || popcnt(rest) !== 1) return 0;
  store<u8>(WEIGHTS + count, ctz(rest) + 1);
  for (let weight = 1, to = HUFFMAN; weight <= bits; weight++) {
    for (let symbol = 0; symbol <= count; symbol++) {
      if (i32(load<u8>(WEIGHTS + symbol)) !== weight) continue;
      for (const stop = to + (1 << weight); to < stop; to += 2) store<u16>(to, (symbol << 8) | (bits + 1 - weight));
    }
  }
  codeBits = bits;
  return after;
}

/**
 * Decodes four symbols, and returns the new position.
 * @inline
 */
function fourSymbols(position: i32, shift: i32, to: usize): i32 {
  let bits = bitsBelow(position);
  const a: u32 = load<u16>(2 * usize(bits >> shift), HUFFMAN);
  bits <<= a;
  const b: u32 = load<u16>(2 * usize(bits >> shift), HUFFMAN);
  bits <<= b;
  const c: u32 = load<u16>(2 * usize(bits >> shift), HUFFMAN);
  bits <<= c;
  const d: u32 = load<u16>(2 * usize(bits >> shift), HUFFMAN);
  store<u32>(to, (a >> 8) | (b & 0xff00) | ((c >> 8) << 16) | ((d >> 8) << 24));
  return position - ((a + b + c + d) & 255);
}

/** Decodes the rest of a Huffman stream, and returns whether that used exactly the bits down to `start`. */
function finishStream(start: usize, position: i32, to: usize, end: usize): bool {
  for (; to < end && position > 8 * i32(start); to++) {
    const entry: u32 = load<u16>(HUFFMAN + 2 * top(bitsBelow(position), codeBits));
    store<u8>(to, entry >> 8);
    position -= entry & 255;
  }
  return to === end && position === 8 * i32(start);
}

/** The four streams are independent, so decoding them in turn keeps the processor busy. */
function decodeFourStreams(from: usize, end: usize, to: usize, count: u32): bool {
  const first = from + 6;
  const second = first + load<u16>(from);
  const third = second + load<u16>(from, 2);
  const fourth = third + load<u16>(from, 4);
  const share = (count + 3) >> 2;
  if (fourth >= end || share * 3 > count) return false;
  const shift = 64 - codeBits;
  let a = startOfStream(second);
  let b = startOfStream(third);
  let c = startOfStream(fourth);
  let d = startOfStream(end);
  let at = to;
  for (const stop = to + ((count - 3 * share) & ~3); at < stop; at += 4) {
    a = fourSymbols(a, shift, at);
    b = fourSymbols(b, shift, at + share);
    c = fourSymbols(c, shift, at + 2 * share);
    d = fourSymbols(d, shift, at + 3 * share);
  }
  return (
    finishStream(first, a, at, to + share) &&
    finishStream(second, b, at + share, to + 2 * share) &&
    finishStream(third, c, at + 2 * share, to + 3 * share) &&
    finishStream(fourth, d, at + 3 * share, to + count)
  );
}

let literalCount: u32 = 0;

/** The section's kind is raw (0), one repeated byte (1), Huffman (2), or Huffman with the previous table (3). */
function readLiterals(from: usize, end: usize, to: usize): usize {
  const head = load<u64>(from);
  const kind = u32(head) & 3;
  const format = (u32(head) >> 2) & 3;
  if (kind < 2) {
    literalCount = format & 1 ? (u32(head) >> 4) & (format === 1 ? 0xfff : 0xfffff) : (u32(head) & 255) >> 3;
    from += format & 1 ? 2 + (format >> 1) : 1;
    const after = from + (kind === 0 ? literalCount : 1);
    if (literalCount > MAX_BLOCK_BYTES || after > end) return 0;
    if (kind === 0) memory.copy(to, from, literalCount);
    else memory.fill(to, load<u8>(from), literalCount);
    return after;
  }
  const width = format < 2 ? 10 : 6 + 4 * format;
  literalCount = u32(head >> 4) & ((1 << width) - 1);
  from += (4 + 2 * width) >> 3;
  const after = from + (u32(head >> (4 + width)) & ((1 << width) - 1));
  if (literalCount > MAX_BLOCK_BYTES || after > end) return 0;
  if (kind === 2) from = readHuffmanTable(from, after);
  if (!from || codeBits === 0) return 0;
  if (format > 0) return decodeFourStreams(from, after, to, literalCount) ? after : 0;
  return finishStream(from, startOfStream(after), to, to + literalCount) ? after : 0;
}

/** One of the three numbers of a sequence: its constants from the RFC, and its current table. */
@unmanaged
class Alphabet {
  size!: i32;
  maxAccuracy!: i32;
  /** The value of symbol 0. Each further symbol starts where the extra bits of the one before it end. */
  least!: i32;
  defaultSize!: i32;
  defaultAccuracy!: i32;
  /** -1 until a block of the frame has set the table. */
  accuracy!: i32;
}

const LITERAL_LENGTHS = changetype<Alphabet>(memory.data<i32>([36, 9, 0, 36, 6, -1]));
const OFFSETS = changetype<Alphabet>(memory.data<i32>([32, 8, 1, 29, 5, -1]));
const MATCH_LENGTHS = changetype<Alphabet>(memory.data<i32>([53, 9, 3, 53, 6, -1]));
const LITERAL_TABLE = memory.data(8 << 9, 8);
const OFFSET_TABLE = memory.data(8 << 8, 8);
const MATCH_TABLE = memory.data(8 << 9, 8);

const LITERAL_EXTRA_BITS = memory.data<u8>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16,
]);
const OFFSET_EXTRA_BITS = memory.data<u8>([
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
]);
const MATCH_EXTRA_BITS = memory.data<u8>([
  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3,
  3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16,
]);
const LITERAL_DEFAULTS = memory.data<i16>([
  4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1, -1, -1, -1, -1,
]);
const OFFSET_DEFAULTS = memory.data<i16>([
  1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1,
]);
const MATCH_DEFAULTS = memory.data<i16>([
  1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1,
]);
const BASES = memory.data(4 * 53, 4);

/** The mode is the default table (0), a single symbol (1), a new distribution (2), or the previous table (3). */
function readTable(
  from: usize,
  end: usize,
  mode: u32,
  alphabet: Alphabet,
  table: usize,
  defaults: usize,
  extraBits: usize,
): usize {
  if (!from || from >= end) return 0;
  if (mode === 3) return alphabet.accuracy < 0 ? 0 : from;
  if (mode === 0) {
    symbolCount = alphabet.defaultSize;
    accuracy = alphabet.defaultAccuracy;
    memory.copy(COUNTS, defaults, 2 * symbolCount);
  } else if (mode === 1) {
    symbolCount = i32(load<u8>(from++)) + 1;
    accuracy = 0;
    if (symbolCount > alphabet.size) return 0;
    for (let symbol = 0; symbol < symbolCount; symbol++)
      store<i16>(COUNTS + 2 * symbol, i32(symbol === symbolCount - 1));
  } else from = readDistribution(from, end, alphabet.size, alphabet.maxAccuracy);
  if (!from) return 0;
  buildTable(table);
  alphabet.accuracy = accuracy;
  for (let symbol = 0, base = alphabet.least; symbol < symbolCount; symbol++) {
    store<u32>(BASES + 4 * symbol, base);
    base += 1 << i32(load<u8>(extraBits + symbol));
  }
  for (let i = 0; i < 1 << accuracy; i++) {
    const state = stateOf(table, i);
    state.extraBits = load<u8>(extraBits + state.base);
    state.base = load<u32>(BASES + 4 * state.base);
  }
  return from;
}

/** The three most recent match offsets, which a sequence may refer to. */
const RECENT = memory.data(12, 4);

export function startZstdFrame(): void {
  store<u32>(RECENT, 1);
  store<u32>(RECENT, 4, 4);
  store<u32>(RECENT, 8, 8);
  LITERAL_LENGTHS.accuracy = OFFSETS.accuracy = MATCH_LENGTHS.accuracy = -1;
  codeBits = 0;
}

/** Matches may reach back to `history`. `literals` is scratch memory for one block. Returns where the output ends. */
export function zstdBlock(from: usize, end: usize, history: usize, to: usize, toEnd: usize, literals: usize): usize {
  from = readLiterals(from, end, literals);
  if (!from || from >= end) return 0;
  const literalsEnd = literals + literalCount;
  let count: i32 = load<u8>(from++);
  if (count === 255) {
    count = i32(load<u16>(from)) + 0x7f00;
    from += 2;
  } else if (count >= 128) count = ((count - 128) << 8) + i32(load<u8>(from++));

  if (count > 0) {
    const modes: u32 = load<u8>(from++);
    from = readTable(from, end, modes >> 6, LITERAL_LENGTHS, LITERAL_TABLE, LITERAL_DEFAULTS, LITERAL_EXTRA_BITS);
    from = readTable(from, end, (modes >> 4) & 3, OFFSETS, OFFSET_TABLE, OFFSET_DEFAULTS, OFFSET_EXTRA_BITS);
    from = readTable(from, end, (modes >> 2) & 3, MATCH_LENGTHS, MATCH_TABLE, MATCH_DEFAULTS, MATCH_EXTRA_BITS);
    if (!from || from >= end) return 0;
    let position = startOfStream(end);
    let literal = stateOf(LITERAL_TABLE, top(bitsBelow(position), LITERAL_LENGTHS.accuracy));
    position -= LITERAL_LENGTHS.accuracy;
    let offset = stateOf(OFFSET_TABLE, top(bitsBelow(position), OFFSETS.accuracy));
    position -= OFFSETS.accuracy;
    let match = stateOf(MATCH_TABLE, top(bitsBelow(position), MATCH_LENGTHS.accuracy));
    position -= MATCH_LENGTHS.accuracy;
    let distance = load<u32>(RECENT);

    while (true) {
      let bits = bitsBelow(position);
      const code = offset.base + top(bits, offset.extraBits);
      const matchLength = match.base + top(bits << offset.extraBits, match.extraBits);
      position -= i32(offset.extraBits) + i32(match.extraBits);
      bits = bitsBelow(position);
      const literalLength = literal.base + top(bits, literal.extraBits);
      bits <<= literal.extraBits;
      position -= literal.extraBits;

      // Codes 1 to 3 choose a recent offset, shifted by one after no literals. The choice moves to the front.
      const choice = code > 3 ? 4 : code - u32(literalLength > 0);
      if (choice > 0) {
        const chosen = choice === 4 ? code - 3 : choice === 3 ? distance - 1 : load<u32>(RECENT + 4 * choice);
        if (choice > 1) store<u32>(RECENT, load<u32>(RECENT, 4), 8);
        store<u32>(RECENT, distance, 4);
        distance = chosen;
      }

      if (literalLength > literalsEnd - literals || literalLength + matchLength > toEnd - to) return 0;
      to = copy(to, literals, literalLength);
      literals += literalLength;
      if (distance - 1 >= to - history || position < 8 * i32(from)) return 0;
      repeat(to, distance, matchLength);
      to += matchLength;
      if (--count === 0) break;

      const literalBits: i32 = literal.nextBits;
      const matchBits: i32 = match.nextBits;
      position -= literalBits + matchBits + i32(offset.nextBits);
      literal = stateOf(LITERAL_TABLE, literal.next + top(bits, literalBits));
      match = stateOf(MATCH_TABLE, match.next + top(bits << literalBits, matchBits));
      offset = stateOf(OFFSET_TABLE, offset.next + top(bits << (literalBits + matchBits), offset.nextBits));
    }
    if (position !== 8 * i32(from)) return 0;
    store<u32>(RECENT, distance);
  }
  return literalsEnd - literals > toEnd - to ? 0 : copy(to, literals, i32(literalsEnd - literals));
}
