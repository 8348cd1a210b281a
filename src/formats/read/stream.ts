/** What the binary formats read with. Nothing here sets memory aside for a length that a file merely claims. */
import { viewOf } from '../arrow/vectors.js';
import type { ByteSource } from './format.js';

/** `asDamage` adds the file's name. */
export function damaged(reason: string): never {
  throw new RangeError(reason);
}

/** A stretch of a file, which must lie within it. */
export function section(file: ByteSource, start: number, length: number): ByteSource {
  if (!(start >= 0 && length >= 0 && start + length <= file.size())) damaged('a part of it lies past its end');
  return {
    name: file.name,
    size: () => length,
    read: (position, count, room) => file.read(start + position, Math.max(0, Math.min(count, length - position)), room),
  };
}

/** The same file, whose size is asked for only once. */
export function measured(file: ByteSource): ByteSource {
  const size = file.size();
  return { ...file, size: () => size };
}

export const sectionFrom = (file: ByteSource, start: number): ByteSource => section(file, start, file.size() - start);

export const bytesOf = (source: ByteSource): Uint8Array => source.read(0, source.size());

/** So that a whole word can be loaded or stored at the last byte. */
export const SLACK = 8;

/** The bytes, or a copy of them with room for so many. */
export function withRoom(bytes: Uint8Array, length: number): Uint8Array {
  if (length + SLACK <= bytes.length) return bytes;
  const larger = new Uint8Array(Math.max(length + SLACK, bytes.length + (bytes.length >>> 1)));
  larger.set(bytes);
  return larger;
}

const NO_BYTES = new Uint8Array(0);
const NO_VIEW = viewOf(NO_BYTES);

/** Bytes that come in chunks, and are read once from the first to the last. */
export class ByteStream {
  /** Holds the next bytes from `at` to `end`. Any call may move them. */
  bytes: Uint8Array = NO_BYTES;
  view: DataView = NO_VIEW;
  at = 0;
  end = 0;
  private passed = 0;
  private chunks: Iterator<Uint8Array>;

  /** A chunk need last only until the next is asked for. */
  constructor(chunks: Iterable<Uint8Array> = []) {
    this.chunks = chunks[Symbol.iterator]();
  }

  /** Starts on other bytes, in the same memory. */
  restart(chunks: Iterable<Uint8Array>): this {
    this.chunks = chunks[Symbol.iterator]();
    this.at = this.end = this.passed = 0;
    return this;
  }

  get position(): number {
    return this.passed + this.at;
  }

  /** Whether so many bytes are left. If so, they are at `at`. */
  has(count: number): boolean {
    while (this.end - this.at < count) {
      const { done, value: chunk } = this.chunks.next();
      if (done) return false;
      if (this.at > 0) this.bytes.copyWithin(0, this.at, this.end);
      this.passed += this.at;
      this.end -= this.at;
      this.at = 0;
      this.bytes = withRoom(this.bytes, this.end + chunk.length);
      this.view = viewOf(this.bytes);
      this.bytes.set(chunk, this.end);
      this.end += chunk.length;
    }
    return true;
  }

  need(count: number): void {
    if (!(count >= 0 && this.has(count))) damaged('some data is shorter than it claims');
  }

  /** Passes over bytes, and says where in `bytes` they are. */
  pass(count: number): number {
    this.need(count);
    this.at += count;
    return this.at - count;
  }

  take(count: number): Uint8Array {
    const start = this.pass(count);
    return this.bytes.subarray(start, start + count);
  }

  byte(): number {
    if (this.at === this.end) this.need(1);
    return this.bytes[this.at++];
  }

  uint32(): number {
    const start = this.pass(4);
    return this.view.getUint32(start, true);
  }

  /** Seven bits to a byte, the lowest first. Exact below 2^53. */
  varint(): number {
    for (let value = 0, unit = 1; unit < 2 ** 64; unit *= 128) {
      const byte = this.byte();
      value += (byte & 127) * unit;
      if (byte < 128) return value;
    }
    return damaged('a number has too many digits');
  }
}
