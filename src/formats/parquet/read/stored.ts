/** Values as Parquet stores them, gathered for one batch in memory that the next batch uses again. */
import { fail } from '../../../runtime/errors.js';
import { viewOf } from '../../../values/arrow-layout.js';
import { wasm } from '../../compression/kernels.js';
import { type ByteStream, damaged, SLACK, withRoom } from '../../read/stream.js';
import type { Element } from './metadata.js';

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
