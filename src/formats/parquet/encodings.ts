/** Decodes Parquet's encodings of values and levels, a batch at a time, however many a page has. */
import { alpDecode } from 'hyparquet/src/alp.js';
import { fail } from '../../runtime/errors.js';
import { takeFixed } from '../../runtime/vectors/gather.js';
import type { Memory } from '../../runtime/vectors/memory.js';
import { viewOf } from '../../runtime/vectors/nulls.js';
import { bytesOf, NO_VALUES, type TypedArray, type TypedArrayClass } from '../../runtime/vectors/vector.js';
import { newInstance, wasm } from '../compression/kernels.js';
import { ByteStream, damaged, SLACK, withRoom } from '../read/stream.js';
import type { Element, Encoding } from './metadata.js';

const kernels = wasm.exports;

/** Copies an array into the kernels' memory, and returns its address. */
function copyIn(array: TypedArray, instance = wasm): number {
  const at = instance.exports.allocate(array.byteLength);
  instance.bytes.set(bytesOf(array), at);
  return at;
}

function copyOut<Out extends TypedArray>(at: number, array: Out, instance = wasm): Out {
  bytesOf(array).set(instance.bytes.subarray(at, at + array.byteLength));
  return array;
}

const wordsAt = (at: number, length: number): Int32Array => wasm.words.subarray(at / 4, at / 4 + length);

export interface PageValues {
  readonly encoding: Encoding;
  readonly input: ByteStream;
  /** This counts NULLs too, so it is an upper bound on the number of values. */
  readonly entries: number;
}

/** Appends the next `count` values of a page to a buffer. */
export type Decoder = (count: number) => void;

/** For every encoding but a dictionary's indices. */
export function decoderOf(page: PageValues, { name, type }: Element, buffer: ValueBuffer): Decoder {
  const { encoding, input } = page;
  if (encoding === 'BYTE_STREAM_SPLIT' && buffer.width) return byteStreamSplit(restOf(input), buffer.width, buffer);
  if (encoding === 'PLAIN' && type !== 'BOOLEAN') return (count) => buffer.addPlain(input, count);
  if (buffer instanceof StringBuffer) {
    if (encoding === 'DELTA_LENGTH_BYTE_ARRAY') return deltaStrings(undefined, lengthsOf(page), input, buffer);
    if (encoding === 'DELTA_BYTE_ARRAY') return deltaStrings(lengthsOf(page), lengthsOf(page), input, buffer);
  } else if (type === 'BOOLEAN' && (encoding === 'PLAIN' || encoding === 'RLE')) {
    if (encoding === 'RLE') input.uint32();
    const bits = new HybridDecoder(input, 1, 1, encoding === 'PLAIN');
    return (count) => bits.fill(buffer.extend(count));
  } else if (encoding === 'DELTA_BINARY_PACKED' && (type === 'INT32' || type === 'INT64')) {
    const deltas = new DeltaDecoder(input);
    return (count) => deltas.fill(buffer.extend(count), buffer.stride);
  } else if (encoding === 'ALP' && (type === 'FLOAT' || type === 'DOUBLE')) {
    const view = viewOf(restOf(input));
    // The number of values follows three bytes of header.
    const length = Math.min(view.getUint32(3, true), page.entries);
    const plain = new ByteStream([bytesOf(alpDecode({ view, offset: 0 }, length, type) as Float64Array)]);
    return (count) => buffer.addPlain(plain, count);
  }
  return fail('UNSUPPORTED_FEATURE', `Parquet column \`${name}\` has ${type} in the unsupported encoding ${encoding}.`);
}

const tooFewValues = (): never => damaged('a page has fewer values than its header says');

function restOf(input: ByteStream): Uint8Array {
  input.has(Infinity);
  return input.take(input.end - input.at);
}

/** The page has the first byte of every value, then the second, and so on. */
function byteStreamSplit(streams: Uint8Array, width: number, buffer: ValueBuffer): Decoder {
  const length = streams.length / width;
  const plain = new ByteStream();
  let start = 0;
  return (count) => {
    if (!Number.isInteger(length) || start + count > length) tooFewValues();
    const bytes = new Uint8Array(count * width);
    for (let byte = 0; byte < width; byte++) {
      for (let i = 0, from = byte * length + start; i < count; i++) bytes[i * width + byte] = streams[from + i];
    }
    start += count;
    buffer.addPlain(plain.restart([bytes]), count);
  };
}

function lengthsOf({ input, entries }: PageValues): Int32Array {
  const deltas = new DeltaDecoder(input);
  if (deltas.length > entries) damaged('a page has more lengths than values');
  const lengths = new Int32Array(deltas.length);
  deltas.fill(lengths, 1);
  return lengths;
}

/** Each string is a prefix of the one before it, followed by a suffix of its own. */
function deltaStrings(
  prefixes: Int32Array | undefined,
  suffixes: Int32Array,
  input: ByteStream,
  buffer: StringBuffer,
): Decoder {
  let next = 0;
  let last: Uint8Array = NO_VALUES;
  return (count) => {
    if (next + count > Math.min(suffixes.length, prefixes?.length ?? Infinity)) tooFewValues();
    let source = viewOf(withRoom(last, last.length));
    let [start, length] = [0, last.length];
    for (const end = next + count; next < end; next++) {
      const shared = prefixes ? prefixes[next] : 0;
      if (shared < 0 || shared > length) damaged('a prefix is longer than the previous string');
      const suffix = input.pass(suffixes[next]);
      buffer.add(source, start, shared);
      buffer.appendToLast(input.view, suffix, suffixes[next]);
      source = buffer.view;
      start = buffer.offsets[buffer.length - 1];
      length = shared + suffixes[next];
    }
    last = buffer.bytesAt(buffer.length - 1).slice();
  };
}

// The fields of `Hybrid` in `decode.as.ts`.
const [LEFT, IS_PACKED, VALUE, CONSUMED, GREATEST, HYBRID_FIELDS] = Array(6).keys();
/** More than the header and the value of a run, or a group of eight packed values, can take. */
const RUN_BYTES = 64;

/** The RLE/bit-packing hybrid, which holds levels, dictionary indices and booleans. */
export class HybridDecoder {
  private readonly state = new Int32Array(HYBRID_FIELDS);

  /** No value may be above `highest`. With `isOneRun`, all values are bit-packed and there is no header. */
  constructor(
    private readonly input: ByteStream,
    private readonly width: number,
    private readonly highest: number,
    isOneRun = false,
  ) {
    if (width > 32) damaged('bit-packed integers are wider than 32 bits');
    if (isOneRun) this.state.set([2 ** 31 - 8, 1]);
  }

  /** Skips the next `count` values if the current run shows that all are the highest: the levels of a page with no NULL. */
  skipIfAllHighest(count: number): boolean {
    const { state } = this;
    if (state[LEFT] === 0) this.decode(0);
    if (state[IS_PACKED] || state[VALUE] !== this.highest || state[LEFT] < count) return false;
    state[LEFT] -= count;
    return true;
  }

  fill(values: Int32Array): void {
    for (let done = 0; done < values.length; ) {
      const decoded = this.decode(values.length - done);
      if (decoded.length === 0 && this.state[CONSUMED] === 0) tooFewValues();
      values.set(decoded, done);
      done += decoded.length;
    }
  }

  /** Decodes up to `count` values. The result is in the kernels' memory. */
  private decode(count: number): Int32Array {
    const { input, state, width } = this;
    // Enough for packed values and a few run headers. If it is not, `fill` calls again.
    const wanted = Math.ceil((count * (width + 1)) / 8) + RUN_BYTES;
    input.has(wanted);
    const size = Math.min(wanted, input.end - input.at);
    kernels.reset();
    const [at, from] = [copyIn(state), copyIn(input.bytes.subarray(input.at, input.at + size))];
    const to = kernels.allocate(4 * count);
    const length = kernels.decodeHybrid(at, from, from + size, width, to, count);
    state.set(wordsAt(at, HYBRID_FIELDS));
    input.at += state[CONSUMED];
    if (length > 0 && state[GREATEST] >>> 0 > this.highest) damaged('a level or a dictionary index is out of range');
    return wordsAt(to, length);
  }
}

/** Returns how many definition levels are below `highest`, and marks them in `nulls` if it is given. */
export function flagNulls(levels: Int32Array, highest: number, nulls?: Uint8Array): number {
  kernels.reset();
  const [from, to] = [copyIn(levels), kernels.allocate(levels.length)];
  const count = kernels.flagNulls(from, levels.length, highest, to);
  if (nulls) copyOut(to, nulls);
  return count;
}

/** Converts decoded values to integers of `words` 64-bit words each. */
export function toInt64(
  kernel: 'widenInt32' | 'int96ToMicros' | 'fromBigEndian',
  buffer: ValueBuffer,
  memory: Memory,
  words = 1,
): BigInt64Array {
  const { length } = buffer;
  const isWords = buffer instanceof WordBuffer;
  kernels.reset();
  const from = copyIn(isWords ? buffer.contents() : buffer.bytes.subarray(0, buffer.offsets[length]));
  const offsets = isWords ? 0 : copyIn(buffer.offsets.subarray(0, length + 1));
  const to = kernels.allocate(8 * words * length);
  kernels[kernel](from, length, to, offsets, words);
  return copyOut(to, memory.allocate(BigInt64Array, words * length));
}

const like = <Values extends TypedArray>(values: Values, length: number, memory: Memory): Values =>
  memory.allocate(values.constructor as TypedArrayClass<Values>, length);

/** A gather is several times faster in WebAssembly, which pays for copying the values in if it takes this share of them. */
const MIN_GATHERED_SHARE = 1 / 16;

/** The values at these rows. */
export function gather<Values extends TypedArray>(values: Values, rows: Int32Array, memory: Memory): Values {
  if (rows.length < MIN_GATHERED_SHARE * values.length)
    return takeFixed(values, 1, rows, rows.length, memory) as Values;
  kernels.reset();
  const [from, indices, to] = [copyIn(values), copyIn(rows), kernels.allocate(rows.length * values.BYTES_PER_ELEMENT)];
  kernels.gather(from, values.BYTES_PER_ELEMENT, indices, rows.length, to);
  return copyOut(to, like(values, rows.length, memory));
}

/** With a batch's indices and result, this fits the memory that an instance starts with. */
const CACHE_BYTES = 12 << 20;

/** Keeps dictionaries of numbers in an instance of their own, so that they are not copied in for every batch. */
class DictionaryCache {
  private instance: typeof wasm | undefined;
  private addresses = new WeakMap<TypedArray, number>();
  private used = 0;

  /** It is safe at any time: a dictionary that is still in use is copied in again. */
  clear(): void {
    this.addresses = new WeakMap();
    this.used = 0;
  }

  lookUp(entries: TypedArray, indices: Int32Array, memory: Memory): TypedArray {
    if (entries.byteLength > CACHE_BYTES) return gather(entries, indices, memory);
    this.instance ??= newInstance();
    const { instance } = this;
    const { exports } = instance;
    exports.reset();
    const cache = exports.allocate(CACHE_BYTES);
    let from = this.addresses.get(entries);
    if (from === undefined) {
      if (this.used + entries.byteLength > CACHE_BYTES) this.clear();
      from = cache + this.used;
      instance.bytes.set(bytesOf(entries), from);
      this.addresses.set(entries, from);
      this.used += 8 * Math.ceil(entries.byteLength / 8);
    }
    const width = entries.BYTES_PER_ELEMENT;
    const to = exports.allocate(width * indices.length);
    exports.gather(from, width, copyIn(indices, instance), indices.length, to);
    return copyOut(to, like(entries, indices.length, memory), instance);
  }
}

export const dictionaryCache: DictionaryCache = new DictionaryCache();

/** Up to 32 bits, starting `bit` bits after byte `at`. The bits above `width` are not cleared. */
function bitsAt(view: DataView, at: number, bit: number, width: number): number {
  const byte = (at + (bit >>> 3)) | 0;
  const shift = bit & 7;
  const low = view.getInt32(byte, true) >>> shift;
  return width + shift > 32 ? low | (view.getUint8(byte + 4) << (32 - shift)) : low;
}

const maskOf = (width: number): number => (width >= 32 ? -1 : ((1 << width) - 1) | 0);

const MAX_BLOCK_LENGTH = 1 << 20;

/** DELTA_BINARY_PACKED. The sums wrap around, and are kept as two 32-bit words to avoid BigInts. */
class DeltaDecoder {
  readonly length: number;
  /** How many values are not unpacked yet. */
  private left: number;
  private readonly miniblockLength: number;
  /** The bit width of each miniblock of the current block. */
  private readonly widths: Uint8Array;
  private miniblock: number;
  private readonly minDelta = new Int32Array(2);
  /** The words of one miniblock's values. Those from `next` to `end` have not been returned yet. */
  private readonly sums: Int32Array;
  private next = 0;
  private end = 2;

  constructor(private readonly input: ByteStream) {
    const [blockLength, miniblocks] = [input.varint(), input.varint()];
    this.miniblockLength = blockLength / miniblocks;
    if (!(blockLength > 0 && blockLength <= MAX_BLOCK_LENGTH && this.miniblockLength % 8 === 0))
      damaged('a block of deltas has an invalid length');
    this.widths = new Uint8Array(miniblocks);
    this.miniblock = miniblocks;
    this.sums = new Int32Array(2 * this.miniblockLength);
    this.length = input.varint();
    this.left = this.length - 1;
    readZigzag(input, this.sums);
  }

  /** Each value takes `stride` words: one or two. */
  fill(words: Int32Array, stride: number): void {
    const { sums } = this;
    for (let to = 0; to < words.length; to += stride, this.next += 2) {
      if (this.next === this.end) this.unpackMiniblock();
      words[to] = sums[this.next];
      if (stride === 2) words[to + 1] = sums[this.next + 1];
    }
  }

  private unpackMiniblock(): void {
    const { input, sums, minDelta, widths } = this;
    if (this.miniblock === widths.length) {
      readZigzag(input, minDelta);
      widths.set(input.take(widths.length));
      this.miniblock = 0;
    }
    const width = widths[this.miniblock++];
    const count = Math.min(this.left, this.miniblockLength);
    if (count <= 0 || width > 64) tooFewValues();
    // The last miniblock should be padded to its full length, but at the end of a page some writers do not pad it.
    const padded = (this.miniblockLength * width) / 8;
    const at = input.pass(input.has(padded) ? padded : Math.ceil((count * width) / 8));
    const { view } = input;
    const [lowMask, highMask] = [maskOf(width), maskOf(width - 32)];
    let [low, high] = [sums[this.end - 2], sums[this.end - 1]];
    for (let i = 0, bit = 0; i < count; i++, bit += width) {
      const sum = (low >>> 0) + (minDelta[0] >>> 0) + ((bitsAt(view, at, bit, Math.min(width, 32)) & lowMask) >>> 0);
      const above = width > 32 ? bitsAt(view, at, bit + 32, width - 32) & highMask : 0;
      sums[2 * i] = low = sum | 0;
      sums[2 * i + 1] = high = (high + minDelta[1] + above + ((sum / 2 ** 32) | 0)) | 0;
    }
    this.left -= count;
    this.next = 0;
    this.end = 2 * count;
  }
}

/** Reads a 64-bit zigzag varint into two words. */
function readZigzag(input: ByteStream, words: Int32Array): void {
  let [low, high] = [0, 0];
  for (let shift = 0, byte = 128; byte >= 128; shift += 7) {
    byte = input.byte();
    if (shift < 32) low |= (byte & 127) << shift;
    if (shift >= 28) high |= shift === 28 ? (byte & 127) >> 4 : (byte & 127) << (shift - 32);
  }
  const sign = -(low & 1);
  words[0] = ((low >>> 1) | (high << 31)) ^ sign;
  words[1] = (high >>> 1) ^ sign;
}

/** Decoded values of one physical type, in memory that the next batch reuses. */
export type ValueBuffer = WordBuffer | StringBuffer;

const WORDS: Partial<Record<string, number>> = { BOOLEAN: 1, INT32: 1, FLOAT: 1, INT64: 2, DOUBLE: 2, INT96: 3 };

export function bufferFor({ type = 'UNKNOWN', width }: Element): ValueBuffer {
  const words = WORDS[type];
  return words ? new WordBuffer(words) : new StringBuffer(type === 'BYTE_ARRAY' ? undefined : width);
}

/** The same array if it has `length` words, and otherwise a larger copy. */
function withWords(words: Int32Array, length: number): Int32Array {
  if (length <= words.length) return words;
  const larger = new Int32Array(Math.max(length, 2 * words.length));
  larger.set(words);
  return larger;
}

/** Numbers, each of `stride` 32-bit words. */
export class WordBuffer {
  length = 0;
  words: Int32Array = new Int32Array(0);

  constructor(readonly stride: number) {}

  get width(): number {
    return 4 * this.stride;
  }

  contents(): Int32Array {
    return this.words.subarray(0, this.length * this.stride);
  }

  /** Adds `count` values, and returns their words to be filled. */
  extend(count: number): Int32Array {
    const start = this.length * this.stride;
    this.length += count;
    this.words = withWords(this.words, this.length * this.stride);
    return this.words.subarray(start, this.length * this.stride);
  }

  addPlain(input: ByteStream, count: number): void {
    const bytes = input.take(count * this.width);
    bytesOf(this.extend(count)).set(bytes);
  }

  /** Adds one value. No bytes stand for zero. */
  addBytes(bytes: Uint8Array): void {
    bytesOf(this.extend(1).fill(0)).set(bytes);
  }

  gather(dictionary: ValueBuffer, indices: Int32Array): void {
    const { words: entries, stride } = dictionary as WordBuffer;
    const words = this.extend(indices.length);
    for (let word = 0; word < stride; word++)
      for (let i = 0; i < indices.length; i++) words[i * stride + word] = entries[indices[i] * stride + word];
  }

  /** Moves each value to its row, and fills the words of NULL rows with `filler`. */
  spread(nulls: Uint8Array, filler = 0): void {
    kernels.reset();
    const [from, flags] = [copyIn(this.contents()), copyIn(nulls)];
    const to = kernels.allocate(this.width * nulls.length);
    kernels.spread(from, this.stride, flags, nulls.length, filler, to);
    this.length = 0;
    this.extend(nulls.length).set(wordsAt(to, this.stride * nulls.length));
  }

  longest(): number {
    return this.width;
  }

  bytesAt(index: number): Uint8Array {
    return new Uint8Array(this.words.buffer, index * this.width, this.width);
  }
}

/** Up to this length, a loop over words is faster than a call to `set`. */
const SHORT = 96;
const MAX_BYTES = 2 ** 31 - 1;

/** Byte strings, in Arrow's layout. */
export class StringBuffer {
  length = 0;
  offsets: Int32Array = new Int32Array(1);
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = viewOf(this.bytes);
  private averageSize = 32;

  /** `width` is the length of each, for FIXED_LEN_BYTE_ARRAY. */
  constructor(readonly width: number | undefined) {}

  /** `source` must have slack at its end. */
  add(source: DataView, start: number, length: number): void {
    if (++this.length === this.offsets.length) this.offsets = withWords(this.offsets, this.length + 1);
    this.offsets[this.length] = this.offsets[this.length - 1];
    this.appendToLast(source, start, length);
  }

  addBytes(bytes: Uint8Array): void {
    this.add(viewOf(withRoom(bytes, bytes.length)), 0, bytes.length);
  }

  appendToLast(source: DataView, start: number, length: number): void {
    const to = this.offsets[this.length];
    if (to + length + SLACK > this.bytes.length) this.reserve(to + length);
    const { view } = this;
    if (length > SHORT) this.bytes.set(new Uint8Array(source.buffer, source.byteOffset + start, length), to);
    else for (let i = 0; i < length; i += 4) view.setInt32(to + i, source.getInt32(start + i, true), true);
    this.offsets[this.length] = to + length;
  }

  private reserve(size: number): void {
    if (size > MAX_BYTES) fail('LIMIT_EXCEEDED', 'One column of a batch holds more than 2 GB.');
    this.bytes = withRoom(this.bytes, size);
    this.view = viewOf(this.bytes);
  }

  addPlain(input: ByteStream, count: number): void {
    const last = this.length + count;
    if (this.width === undefined) while (this.length < last) this.addLengthPrefixed(input, last - this.length);
    else {
      const [bytes, base] = [input.take(count * this.width), this.offsets[this.length]];
      this.reserve(base + bytes.length);
      this.bytes.set(bytes, base);
      this.offsets = withWords(this.offsets, last + 1);
      for (let end = base + this.width; this.length < last; end += this.width) this.offsets[++this.length] = end;
    }
  }

  /** Adds between one and `most` strings. The kernel is given about as many bytes as they are expected to take. */
  private addLengthPrefixed(input: ByteStream, most: number): void {
    input.need(4);
    const first = 4 + input.view.getUint32(input.at, true);
    input.need(first);
    const size = Math.min(input.end - input.at, first + Math.ceil(most * this.averageSize));
    kernels.reset();
    const from = copyIn(input.bytes.subarray(input.at, input.at + size));
    const [to, ends] = [kernels.allocate(size), kernels.allocate(size)];
    const base = this.offsets[this.length];
    const count = kernels.plainStrings(from, from + size, most, to, ends, base);
    const total = (wasm.words[ends / 4 + count - 1] >>> 0) - base;
    this.reserve(base + total);
    this.bytes.set(wasm.bytes.subarray(to, to + total), base);
    this.offsets = withWords(this.offsets, this.length + count + 1);
    this.offsets.set(wordsAt(ends, count), this.length + 1);
    this.length += count;
    this.averageSize = total / count + 5;
    input.at += total + 4 * count;
  }

  gather(dictionary: ValueBuffer, indices: Int32Array): void {
    const { view, offsets } = dictionary as StringBuffer;
    for (const index of indices) this.add(view, offsets[index], offsets[index + 1] - offsets[index]);
  }

  /** Gives each NULL row an empty string. */
  spread(nulls: Uint8Array): void {
    const offsets = withWords(this.offsets, nulls.length + 2);
    for (let row = nulls.length, from = this.length; row > 0; row--) {
      offsets[row] = offsets[from];
      from -= 1 - nulls[row - 1];
    }
    this.offsets = offsets;
    this.length = nulls.length;
  }

  longest(): number {
    let longest = 0;
    for (let i = 0; i < this.length; i++) longest = Math.max(longest, this.offsets[i + 1] - this.offsets[i]);
    return longest;
  }

  bytesAt(index: number): Uint8Array {
    return this.bytes.subarray(this.offsets[index], this.offsets[index + 1]);
  }
}
