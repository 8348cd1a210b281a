import { writeUtf8 } from './utf8.js';

/** Above this size, a native copy is faster than a loop, despite the subarray that it needs. */
const SHORT_COPY = 48;

/** A growable buffer for many small writes. */
export class ByteWriter {
  bytes: Uint8Array;
  length = 0;

  constructor(capacity = 256) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Makes room for `count` more bytes. This may replace `bytes`. */
  reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.grow(count);
  }

  private grow(count: number): void {
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  /** The low `width` bytes of a 32-bit integer, little-endian. */
  integer(value: number, width: number): void {
    this.reserve(width);
    const { bytes, length } = this;
    bytes[length] = value;
    for (let i = 1; i < width; i++) bytes[length + i] = value >> (8 * i);
    this.length = length + width;
  }

  copy(source: Uint8Array, start = 0, end = source.length): void {
    this.reserve(end - start);
    const { bytes, length } = this;
    if (end - start > SHORT_COPY) bytes.set(source.subarray(start, end), length);
    else for (let i = start; i < end; i++) bytes[length + i - start] = source[i];
    this.length += end - start;
  }

  /** Moves the bytes from `start` on up by `gap`, and rewinds to `start` so that the gap can be filled. */
  openGap(start: number, gap: number): void {
    this.reserve(gap);
    const { bytes, length } = this;
    if (length - start > SHORT_COPY) bytes.copyWithin(start + gap, start, length);
    else for (let i = length - 1; i >= start; i--) bytes[i + gap] = bytes[i];
    this.length = start;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.length = writeUtf8(text, this.bytes, this.length);
  }
}
