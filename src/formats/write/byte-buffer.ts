const MOST_FORESEEN_BYTES = 1 << 20;

/** Bytes that grow at the end. */
export class ByteBuffer {
  length = 0;
  private bytes = new Uint8Array(0);
  /** What was taken last, which the next contents will likely come to. */
  private foreseen = 0;

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const capacity = Math.max(2 * this.bytes.length, this.length + count, this.foreseen);
    // Clearing it would cost as much as filling it. What lies past `length` is never written out.
    const larger = new Uint8Array(globalThis.Buffer?.allocUnsafeSlow(capacity).buffer ?? new ArrayBuffer(capacity));
    larger.set(this.view());
    this.bytes = larger;
  }

  append(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** The bytes so far, until the next write. */
  view(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.length);
  }

  /** Gives up its memory, with no copy, and starts afresh. */
  take(): Uint8Array<ArrayBuffer> {
    const taken = this.view();
    this.foreseen = Math.min(Math.ceil(1.25 * this.length), MOST_FORESEEN_BYTES);
    this.bytes = new Uint8Array(0);
    this.length = 0;
    return taken;
  }
}
