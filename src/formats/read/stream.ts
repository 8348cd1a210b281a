/** Byte-level reading for the binary formats. Nothing here allocates memory for a length that a file merely claims. */
import { viewOf } from '../../runtime/vectors/nulls.js';
import type { ByteSource } from './format.js';

/** `asDamage` adds the file's name. */
export function damaged(reason: string): never {
  throw new RangeError(reason);
}

/** A byte range of a file, which must lie within it. */
export function section(file: ByteSource, start: number, length: number): ByteSource {
  if (!(start >= 0 && length >= 0 && start + length <= file.size()))
    damaged('an offset points past the end of the file');
  return {
    name: file.name,
    size: () => length,
    read: (position, count, room) => file.read(start + position, Math.max(0, Math.min(count, length - position)), room),
  };
}

export const sectionFrom = (file: ByteSource, start: number): ByteSource => section(file, start, file.size() - start);

export const bytesOf = (source: ByteSource): Uint8Array => source.read(0, source.size());

const READ_AHEAD_BYTES = 1 << 16;
/** When this little is left, it is all read at once. */
const MAX_REST_BYTES = 1 << 18;

/** Serves small sequential reads, such as those of page headers and small pages, from one larger read. */
export class ReadAhead {
  private room: Uint8Array = NO_BYTES;

  /** It does not read ahead past `limit`. Each call takes the buffer away from the source that the last one returned. */
  over(file: ByteSource, limit: number): ByteSource {
    let [start, held]: [number, Uint8Array] = [0, NO_BYTES];
    const read: ByteSource['read'] = (position, length, room) => {
      if (position < start || position + length > start + held.length) {
        if (length >= READ_AHEAD_BYTES) return file.read(position, length, room);
        const size = Math.max(length, limit - position <= MAX_REST_BYTES ? limit - position : READ_AHEAD_BYTES);
        const kept = position >= start ? held.subarray(position - start) : NO_BYTES;
        if (this.room.length < size) this.room = new Uint8Array(size);
        this.room.set(kept);
        const more = file.read(position + kept.length, size - kept.length, this.room.subarray(kept.length, size));
        if (more.buffer !== this.room.buffer) this.room.set(more, kept.length);
        [start, held] = [position, this.room.subarray(0, kept.length + more.length)];
      }
      const bytes = held.subarray(position - start, position - start + length);
      const copy = room?.subarray(0, bytes.length) ?? new Uint8Array(bytes.length);
      copy.set(bytes);
      return copy;
    };
    return { name: file.name, size: () => file.size(), read };
  }
}

/** So that a whole word can be loaded or stored at the last byte. */
export const SLACK = 8;

/** The same array if it has room for `length` bytes and the slack, and otherwise a larger copy. */
export function withRoom(bytes: Uint8Array, length: number): Uint8Array {
  if (length + SLACK <= bytes.length) return bytes;
  const larger = new Uint8Array(Math.max(length + SLACK, bytes.length + (bytes.length >>> 1)));
  larger.set(bytes);
  return larger;
}

const NO_BYTES = new Uint8Array(0);
const NO_VIEW = viewOf(NO_BYTES);

/** Reads a sequence of chunks as one stream of bytes. */
export class ByteStream {
  /** Holds the next bytes from `at` to `end`. Any call may move them. */
  bytes: Uint8Array = NO_BYTES;
  view: DataView = NO_VIEW;
  at = 0;
  end = 0;
  private passed = 0;
  private chunks: Iterator<Uint8Array>;

  /** A chunk must stay valid only until the next is requested. */
  constructor(chunks: Iterable<Uint8Array> = []) {
    this.chunks = chunks[Symbol.iterator]();
  }

  /** Starts on other input, and keeps the buffer. */
  restart(chunks: Iterable<Uint8Array>): this {
    this.chunks = chunks[Symbol.iterator]();
    this.at = this.end = this.passed = 0;
    return this;
  }

  get position(): number {
    return this.passed + this.at;
  }

  /** Whether `count` bytes are left. If so, they are at `at`. */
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
    if (!(count >= 0 && this.has(count))) damaged('the data ends too early');
  }

  /** Skips `count` bytes, and returns where they are in `bytes`. */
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

  /** ULEB128. Exact below 2^53. */
  varint(): number {
    for (let value = 0, unit = 1; unit < 2 ** 64; unit *= 128) {
      const byte = this.byte();
      value += (byte & 127) * unit;
      if (byte < 128) return value;
    }
    return damaged('a varint is too long');
  }
}
