import { alpDecode } from 'hyparquet/src/alp.js';
import { fail } from '../../runtime/errors.js';
import { viewOf } from '../arrow/vectors.js';
import { wasm } from '../compression/kernels.js';
import { ByteStream, damaged, SLACK, withRoom } from '../read/stream.js';
import type { Element, Encoding } from './metadata.js';

/** The values of a page, in each of Parquet's encodings. */

export interface PageValues {
  readonly encoding: Encoding;
  readonly input: ByteStream;
  /** Those without a value included, so there are no more values than this. */
  readonly entries: number;
  readonly dictionary: Stored | undefined;
}

/** Adds the next values of the page to the store. */
export type Decoder = (count: number) => void;

export function decoderOf(page: PageValues, { name, type }: Element, store: Stored): Decoder {
  const { encoding, input, dictionary } = page;
  if (encoding.endsWith('_DICTIONARY')) return indexed(input, dictionary ?? damaged('a dictionary is missing'), store);
  if (encoding === 'BYTE_STREAM_SPLIT' && store.width) return joined(everything(input), store.width, store);
  if (encoding === 'PLAIN' && type !== 'BOOLEAN') return (count) => store.addPlain(input, count);
  if (!(store instanceof Words)) {
    if (encoding === 'DELTA_LENGTH_BYTE_ARRAY') return suffixed(undefined, lengthsOf(page), input, store);
    if (encoding === 'DELTA_BYTE_ARRAY') return suffixed(lengthsOf(page), lengthsOf(page), input, store);
  } else if (type === 'BOOLEAN' && (encoding === 'PLAIN' || encoding === 'RLE')) {
    if (encoding === 'RLE') input.uint32();
    const runs = encoding === 'RLE' ? new Runs(input, 1) : new Runs(input, 1).packed();
    return (count) => runs.fill(store.extend(count));
  } else if (encoding === 'DELTA_BINARY_PACKED' && (type === 'INT32' || type === 'INT64')) {
    const deltas = new Deltas(input);
    return (count) => deltas.fill(store.extend(count), store.stride);
  } else if (encoding === 'ALP' && (type === 'FLOAT' || type === 'DOUBLE')) {
    const view = viewOf(everything(input));
    // Its header has the number of values after three bytes.
    const { buffer } = alpDecode(
      { view, offset: 0 },
      Math.min(view.getUint32(3, true), page.entries),
      type,
    ) as Float64Array;
    const plain = new ByteStream([new Uint8Array(buffer)]);
    return (count) => store.addPlain(plain, count);
  }
  return fail('UNSUPPORTED_FEATURE', `The Parquet column \`${name}\` has ${type} in the encoding ${encoding}.`);
}

function everything(input: ByteStream): Uint8Array {
  input.has(Infinity);
  return input.take(input.end - input.at);
}

/** Used within one call, so all columns share it. */
let indices: Int32Array = new Int32Array(0);

function indexed(input: ByteStream, dictionary: Stored, store: Stored): Decoder {
  const runs = new Runs(input, input.byte());
  return (count) => {
    indices = withWords(indices, count);
    const wanted = indices.subarray(0, count);
    runs.fill(wanted);
    store.gather(dictionary, wanted);
  };
}

/** The first byte of every value, then the second, and so on. */
function joined(streams: Uint8Array, width: number, store: Stored): Decoder {
  const length = streams.length / width;
  const plain = new ByteStream();
  let start = 0;
  return (count) => {
    if (!Number.isInteger(length) || start + count > length) damaged('a page has fewer values than it claims');
    const bytes = new Uint8Array(count * width);
    for (let byte = 0; byte < width; byte++) {
      for (let i = 0, from = byte * length + start; i < count; i++) bytes[i * width + byte] = streams[from + i];
    }
    start += count;
    store.addPlain(plain.restart([bytes]), count);
  };
}

function lengthsOf({ input, entries }: PageValues): Int32Array {
  const deltas = new Deltas(input);
  if (deltas.length > entries) damaged('a page has more lengths than values');
  const lengths = new Int32Array(deltas.length);
  deltas.fill(lengths, 1);
  return lengths;
}

/** Each string is the start of the one before it, and then bytes of its own. */
function suffixed(prefixes: Int32Array | undefined, suffixes: Int32Array, input: ByteStream, store: Strings): Decoder {
  let next = 0;
  let last: Uint8Array = new Uint8Array(0);
  return (count) => {
    if (next + count > Math.min(suffixes.length, prefixes?.length ?? Infinity))
      damaged('a page has fewer values than it claims');
    let source = viewOf(withRoom(last, last.length));
    let [start, length] = [0, last.length];
    for (const end = next + count; next < end; next++) {
      const shared = prefixes ? prefixes[next] : 0;
      if (shared < 0 || shared > length) damaged('a string shares more bytes than the one before it has');
      const suffix = input.pass(suffixes[next]);
      store.add(source, start, shared);
      store.lengthen(input.view, suffix, suffixes[next]);
      source = store.view;
      start = store.offsets[store.length - 1];
      length = shared + suffixes[next];
    }
    last = store.bytesAt(store.length - 1).slice();
  };
}

/** Values as Parquet stores them, gathered for one batch in memory that the next batch uses again. */

export type Stored = Words | Strings;

const WORDS: Partial<Record<string, number>> = { BOOLEAN: 1, INT32: 1, FLOAT: 1, INT64: 2, DOUBLE: 2, INT96: 3 };

export function storeFor({ type = 'UNKNOWN', width }: Element): Stored {
  const words = WORDS[type];
  return words ? new Words(words) : new Strings(type === 'BYTE_ARRAY' ? undefined : width);
}

/** The words, or a copy of them with room for so many. */
export function withWords(words: Int32Array, length: number): Int32Array {
  if (length <= words.length) return words;
  const larger = new Int32Array(Math.max(length, 2 * words.length));
  larger.set(words);
  return larger;
}

const outsideDictionary = (): never => damaged('an index is past the end of its dictionary');

/** One word of each value. Says whether every index was good, since a call in the loop would slow it. */
function lookUp(
  entries: Int32Array,
  size: number,
  indices: Int32Array,
  words: Int32Array,
  word: number,
  stride: number,
): boolean {
  for (let i = 0, to = word; i < indices.length; i++, to = (to + stride) | 0) {
    const index = indices[i];
    if (index < 0 || index >= size) return false;
    words[to] = entries[(Math.imul(index, stride) + word) | 0];
  }
  return true;
}

/** Numbers, each of `stride` words of 32 bits. */
export class Words {
  length = 0;
  words: Int32Array = new Int32Array(0);

  constructor(readonly stride: number) {}

  get width(): number {
    return 4 * this.stride;
  }

  /** Adds so many values, and gives their words to be filled. */
  extend(count: number): Int32Array {
    const start = this.length * this.stride;
    this.length += count;
    this.words = withWords(this.words, this.length * this.stride);
    return this.words.subarray(start, this.length * this.stride);
  }

  addPlain(input: ByteStream, count: number): void {
    const bytes = input.take(count * this.width);
    const { buffer, byteOffset } = this.extend(count);
    new Uint8Array(buffer, byteOffset).set(bytes);
  }

  gather(dictionary: Stored, indices: Int32Array): void {
    const { words: entries, length: size, stride } = dictionary as Words;
    const words = this.extend(indices.length);
    for (let word = 0; word < stride; word++)
      if (!lookUp(entries, size, indices, words, word, stride)) outsideDictionary();
  }

  /** Moves each value to its row, and leaves zeros under the NULLs. */
  spread(nulls: Uint8Array): void {
    const { length, stride } = this;
    this.extend(nulls.length - length);
    const { words } = this;
    for (let word = 0; word < stride; word++) {
      for (let row = nulls.length - 1, from = length * stride + word; row >= 0; row--) {
        const mask = nulls[row] - 1;
        from -= stride & mask;
        words[row * stride + word] = words[from & mask] & mask;
      }
    }
  }

  longest(): number {
    return this.width;
  }

  bytesAt(index: number): Uint8Array {
    return new Uint8Array(this.words.buffer, index * this.width, this.width);
  }
}

/** Up to here a loop over words is quicker than a call that copies. */
const SHORT = 96;
const MAX_BYTES = 2 ** 31 - 1;

/** Strings of bytes, in Arrow's layout. */
export class Strings {
  length = 0;
  offsets: Int32Array = new Int32Array(1);
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = viewOf(this.bytes);
  private averageSize = 32;

  /** `width` is the length of each, where the schema fixes it. */
  constructor(readonly width: number | undefined) {}

  /** `source` must have slack at its end. */
  add(source: DataView, start: number, length: number): void {
    if (++this.length === this.offsets.length) this.offsets = withWords(this.offsets, this.length + 1);
    this.offsets[this.length] = this.offsets[this.length - 1];
    this.lengthen(source, start, length);
  }

  /** Adds bytes to the last string. */
  lengthen(source: DataView, start: number, length: number): void {
    const to = this.offsets[this.length];
    if (to + length + SLACK > this.bytes.length) this.reserve(to + length);
    const { view } = this;
    if (length > SHORT) this.bytes.set(new Uint8Array(source.buffer, source.byteOffset + start, length), to);
    else for (let i = 0; i < length; i += 4) view.setInt32(to + i, source.getInt32(start + i, true), true);
    this.offsets[this.length] = to + length;
  }

  private reserve(size: number): void {
    if (size > MAX_BYTES) fail('LIMIT_EXCEEDED', 'A batch of rows holds over 2 GB in one column.');
    this.bytes = withRoom(this.bytes, size);
    this.view = viewOf(this.bytes);
  }

  addPlain(input: ByteStream, count: number): void {
    const last = this.length + count;
    if (this.width === undefined) while (this.length < last) this.addMeasured(input, last - this.length);
    else {
      const start = input.pass(count * this.width);
      for (let i = 0; i < count; i++) this.add(input.view, start + i * this.width, this.width);
    }
  }

  /** Adds at least one of the strings that follow their lengths. The kernel is given about as many bytes as they take. */
  private addMeasured(input: ByteStream, most: number): void {
    input.need(4);
    const first = 4 + input.view.getUint32(input.at, true);
    input.need(first);
    const size = Math.min(input.end - input.at, first + Math.ceil(most * this.averageSize));
    const { exports } = wasm;
    exports.reset();
    const [from, to, ends] = [exports.allocate(size), exports.allocate(size), exports.allocate(size)];
    const base = this.offsets[this.length];
    wasm.bytes.set(input.bytes.subarray(input.at, input.at + size), from);
    const count = exports.plainStrings(from, from + size, most, to, ends, base);
    const total = (wasm.words[ends / 4 + count - 1] >>> 0) - base;
    this.reserve(base + total);
    this.bytes.set(wasm.bytes.subarray(to, to + total), base);
    this.offsets = withWords(this.offsets, this.length + count + 1);
    this.offsets.set(wasm.words.subarray(ends / 4, ends / 4 + count), this.length + 1);
    this.length += count;
    this.averageSize = total / count + 5;
    input.at += total + 4 * count;
  }

  gather(dictionary: Stored, indices: Int32Array): void {
    const { view, offsets, length: size } = dictionary as Strings;
    for (let i = 0; i < indices.length; i++) {
      const index = indices[i];
      if (index >>> 0 >= size) outsideDictionary();
      this.add(view, offsets[index], offsets[index + 1] - offsets[index]);
    }
  }

  /** Gives each NULL an empty string. */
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

/** Parquet's two ways of packing integers into bits. Both give a few at a time, however many a page has. */

/** Up to 32 bits, from a position that is counted in bits after byte `at`. Those above `width` are left in. */
function bitsAt(view: DataView, at: number, bit: number, width: number): number {
  const byte = (at + (bit >>> 3)) | 0;
  const shift = bit & 7;
  const low = view.getInt32(byte, true) >>> shift;
  return width + shift > 32 ? low | (view.getUint8(byte + 4) << (32 - shift)) : low;
}

const maskOf = (width: number): number => (width >= 32 ? -1 : ((1 << width) - 1) | 0);

function unpackBits(
  view: DataView,
  at: number,
  first: number,
  width: number,
  values: Int32Array,
  start: number,
  end: number,
): void {
  const mask = maskOf(width);
  for (let i = start | 0, bit = first | 0, stop = end | 0; i < stop; i++, bit = (bit + width) | 0)
    values[i] = bitsAt(view, at, bit, width) & mask;
}

/** Runs of one value, and runs of packed values: levels, indices into a dictionary, and booleans. */
export class Runs {
  private left = 0;
  private isPacked = false;
  private value = 0;
  private bit = 0;

  constructor(
    private readonly input: ByteStream,
    private readonly width: number,
  ) {
    if (width > 32) damaged('packed integers are wider than 32 bits');
  }

  /** For values that are all in one packed run, which has no header. */
  packed(): this {
    this.left = Infinity;
    this.isPacked = true;
    return this;
  }

  /** Passes over the next values if one run says that they all equal this one. */
  passIfAll(value: number, count: number): boolean {
    this.openRun();
    if (this.isPacked || this.value !== value || this.left < count) return false;
    this.left -= count;
    return true;
  }

  fill(values: Int32Array): void {
    for (let start = 0; start < values.length; ) {
      this.openRun();
      const end = Math.min(values.length, start + this.left);
      if (this.isPacked) this.unpack(values, start, end);
      else for (let i = start, { value } = this; i < end; i++) values[i] = value;
      this.left -= end - start;
      start = end;
    }
  }

  private openRun(): void {
    while (this.left === 0) {
      const header = this.input.varint() >>> 0;
      this.isPacked = (header & 1) === 1;
      this.left = (header >>> 1) * (this.isPacked ? 8 : 1);
      this.value = 0;
      if (!this.isPacked) for (let shift = 0; shift < this.width; shift += 8) this.value |= this.input.byte() << shift;
    }
  }

  private unpack(values: Int32Array, start: number, end: number): void {
    const { input, width } = this;
    const bits = this.bit + (end - start) * width;
    input.need(Math.ceil(bits / 8));
    unpackBits(input.view, input.at, this.bit, width, values, start, end);
    input.at += bits >>> 3;
    this.bit = bits & 7;
  }
}

const MAX_BLOCK_LENGTH = 1 << 20;

/** DELTA_BINARY_PACKED. The sums wrap round, and are kept as two words so that none is a BigInt. */
export class Deltas {
  readonly length: number;
  /** How many are not unpacked yet. */
  private left: number;
  private readonly miniblockLength: number;
  /** Of the block's miniblocks. */
  private readonly widths: Uint8Array;
  private miniblock: number;
  private readonly least = new Int32Array(2);
  /** The words of one miniblock's values, of which those from `next` to `end` have not been given. */
  private readonly sums: Int32Array;
  private next = 0;
  private end = 2;

  constructor(private readonly input: ByteStream) {
    const [blockLength, miniblocks] = [input.varint(), input.varint()];
    this.miniblockLength = blockLength / miniblocks;
    if (!(blockLength > 0 && blockLength <= MAX_BLOCK_LENGTH && this.miniblockLength % 8 === 0))
      damaged('a block of deltas has an impossible length');
    this.widths = new Uint8Array(miniblocks);
    this.miniblock = miniblocks;
    this.sums = new Int32Array(2 * this.miniblockLength);
    this.length = input.varint();
    this.left = this.length - 1;
    readSigned(input, this.sums);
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
    const { input, sums, least, widths } = this;
    if (this.miniblock === widths.length) {
      readSigned(input, least);
      widths.set(input.take(widths.length));
      this.miniblock = 0;
    }
    const width = widths[this.miniblock++];
    const count = Math.min(this.left, this.miniblockLength);
    if (count <= 0 || width > 64) damaged('a page has fewer deltas than it claims');
    // The last miniblock should be padded to its full length, but at the end of a page some writers do not.
    const padded = (this.miniblockLength * width) / 8;
    const at = input.pass(input.has(padded) ? padded : Math.ceil((count * width) / 8));
    const { view } = input;
    const [lowMask, highMask] = [maskOf(width), maskOf(width - 32)];
    let [low, high] = [sums[this.end - 2], sums[this.end - 1]];
    for (let i = 0, bit = 0; i < count; i++, bit += width) {
      const sum = (low >>> 0) + (least[0] >>> 0) + ((bitsAt(view, at, bit, Math.min(width, 32)) & lowMask) >>> 0);
      const above = width > 32 ? bitsAt(view, at, bit + 32, width - 32) & highMask : 0;
      sums[2 * i] = low = sum | 0;
      sums[2 * i + 1] = high = (high + least[1] + above + ((sum / 2 ** 32) | 0)) | 0;
    }
    this.left -= count;
    this.next = 0;
    this.end = 2 * count;
  }
}

/** A zigzag varint of 64 bits, as two words. */
function readSigned(input: ByteStream, words: Int32Array): void {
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
