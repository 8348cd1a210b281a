import { writeUtf8 } from '../../runtime/text/utf8.js';

const INITIAL_CAPACITY = 256;
const ZERO = 0x30;

/** Bytes that grow at the end, in memory that is kept from one use to the next. */
export class ByteBuffer {
  bytes = new Uint8Array(INITIAL_CAPACITY);
  length = 0;

  /** Makes room for `count` more bytes. This may replace `bytes`. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(2 * this.bytes.length, this.length + count));
    larger.set(this.view());
    this.bytes = larger;
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  repeat(value: number, count: number): void {
    this.reserve(count);
    this.bytes.fill(value, this.length, this.length + count);
    this.length += count;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.length = writeUtf8(text, this.bytes, this.length);
  }

  /** The last `count` decimal digits of a number from 0 to 2^31 - 1, with leading zeros. */
  digits(value: number, count: number): void {
    this.reserve(count);
    const { bytes, length } = this;
    let rest = value | 0;
    for (let at = length + count - 1; at >= length; at--) {
      const tens = (rest / 10) | 0;
      bytes[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.length += count;
  }

  /** The bytes so far, until the next write. */
  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Empties the buffer, and gives what it held for keeps. */
  take(): Uint8Array<ArrayBuffer> {
    const taken = this.bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }
}
