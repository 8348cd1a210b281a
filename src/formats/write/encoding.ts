/** What a file format implements in order to be written, and the helpers that encoders share. */
import { type Batch, sliceBatch } from '../../runtime/batch.js';
import { fail, quoted } from '../../runtime/errors.js';
import type { Field, StructField } from '../../runtime/types.js';
import type { Vector } from '../../runtime/vectors/vector.js';

/** Large enough that passing a piece between threads costs little, and small enough for the CPU cache. */
export const PIECE_BYTES = 256 * 1024;

/** Some rows, encoded. A piece is plain data and does not depend on its place in a file, so any thread can make it. */
export interface Piece {
  readonly rows: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** An encoder for one format and schema. `encode` does the work, and `assemble` only adds the header and the footer. */
export interface Encoding<P extends Piece = Piece> {
  encode(batches: AsyncIterable<Batch>): AsyncIterable<P>;
  assemble(pieces: AsyncIterable<P>): AsyncIterable<Uint8Array>;
}

/** For formats whose readers find values by name, and would lose one of two columns that share a name. */
export function checkDistinctNames(fields: readonly StructField[], format: string): void {
  const seen = new Set<string>();
  for (const { name } of fields) {
    if (seen.has(name)) {
      fail('COLUMN_ALREADY_EXISTS', `${format} cannot hold two columns named ${quoted(name)}. Rename one with AS.`);
    }
    seen.add(name);
  }
}

const MAX_EXPECTED_BYTES = 1 << 20;

/** A growable output buffer whose contents can be taken without a copy. */
export class ByteBuffer {
  length = 0;
  private bytes = new Uint8Array(0);
  /** The likely size of the next contents, from that of the last. */
  private expected = 0;

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const capacity = Math.max(2 * this.bytes.length, this.length + count, this.expected);
    // Zeroing would cost as much as filling. Bytes past `length` are never written out.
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

  /** Returns the contents without copying them, and leaves the buffer empty. */
  take(): Uint8Array<ArrayBuffer> {
    const taken = this.view();
    this.expected = Math.min(Math.ceil(1.25 * this.length), MAX_EXPECTED_BYTES);
    this.bytes = new Uint8Array(0);
    this.length = 0;
    return taken;
  }
}

const PORTION_BYTES = 1 << 22;
const SLOT_BYTES = 8;

/**
 * Slices a batch into parts of a few megabytes, or of one row. In memory all its rows can share one huge value, but
 * encoding repeats that value for each.
 */
export function portionsOf(batch: Batch, fields: readonly Field[]): Batch[] {
  const { length, columns } = batch;
  if (length <= 1) return length === 0 ? [] : [batch];
  const parts = Math.ceil(columns.reduce((sum, vector) => sum + sizeOfRows(vector, 0, length), 0) / PORTION_BYTES);
  if (parts <= 1) return [batch];
  const step = Math.ceil(length / parts);
  return Array.from({ length: Math.ceil(length / step) }, (_, part) =>
    portionsOf(sliceBatch(batch, fields, part * step, Math.min((part + 1) * step, length)), fields),
  ).flat();
}

function sizeOfRows({ values, offsets, children }: Vector, start: number, end: number): number {
  let size = SLOT_BYTES * (end - start);
  if (Array.isArray(values)) for (let row = start; row < end; row++) size += sizeOfValue(values[row]);
  const [from, to] = offsets ? [offsets[start], offsets[end]] : [start, end];
  if (offsets && !children) size += to - from;
  for (const child of children ?? []) size += sizeOfRows(child, from, to);
  return size;
}

function sizeOfValue(value: unknown): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return value.length;
  if (typeof value !== 'object' || value === null) return 0;
  let size = 0;
  for (const part of Array.isArray(value) ? value : Object.values(value)) size += SLOT_BYTES + sizeOfValue(part);
  return size;
}
