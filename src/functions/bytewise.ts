/**
 * Functions whose body reads its first argument as bytes. The one body gives both forms: the vector kernel runs it in
 * place on a column's bytes, which spares making a string of each row, and the scalar body encodes its argument first.
 */
import { ByteWriter } from '../runtime/text/byte-writer.js';
import { decodeUtf8 } from '../runtime/text/utf8.js';
import type { Value } from '../runtime/values.js';
import { vectorOf } from '../runtime/vectors/convert.js';
import { type BytesVector, typedArrayOf } from '../runtime/vectors/vector.js';
import type { VectorKernel } from '../runtime/vectors/vector-kernel.js';
import { DECLINED, type Work } from '../runtime/wasm/kernels.js';

type Input = string | Uint8Array;
/** Computes a value from `bytes[start..end]`. */
export type ReadBytes<Result = Value> = (bytes: Uint8Array, start: number, end: number) => Result;
/** Appends a text or binary result to `out`. Returns false for NULL. */
export type WriteBytes = (bytes: Uint8Array, start: number, end: number, out: ByteWriter) => boolean;

/** Longer arguments get a buffer of their own, so that one of them does not stay in memory. */
const MAX_REUSED_BYTES = 1 << 16;

function reusedWriter(): () => ByteWriter {
  let writer = new ByteWriter();
  return () => {
    if (writer.bytes.length > MAX_REUSED_BYTES) writer = new ByteWriter();
    writer.length = 0;
    return writer;
  };
}

export function readingScalar<Result>(read: ReadBytes<Result>): (value: Input) => Result {
  const scratch = reusedWriter();
  return (value) => {
    if (typeof value !== 'string') return read(value, 0, value.length);
    const input = scratch();
    input.text(value);
    return read(input.bytes, 0, input.length);
  };
}

function writingScalar<Result>(write: WriteBytes, finish: (out: ByteWriter) => Result): (value: Input) => Result {
  const scratch = reusedWriter();
  return readingScalar((bytes, start, end) => {
    const out = scratch();
    // Only the record knows whether it can be NULL, and says so with `nullable`.
    return write(bytes, start, end, out) ? finish(out) : (null as Result);
  });
}

export const textScalar = (write: WriteBytes): ((value: Input) => string) =>
  writingScalar(write, ({ bytes, length }) => decodeUtf8(bytes, 0, length));

export const bytesScalar = (write: WriteBytes): ((value: Input) => Uint8Array) =>
  writingScalar(write, ({ bytes, length }) => bytes.slice(0, length));

/** The NULL flags that a result starts with. */
function initialNulls({ args: [{ vector }], rows, skip, memory }: Work): Uint8Array {
  const nulls = memory.allocate(Uint8Array, rows);
  for (let row = 0; row < rows; row++) nulls[row] = (skip?.[row] ?? 0) | (vector.nulls?.[row] ?? 0);
  return nulls;
}

// A row that throws is declined with all after it: the scalar body raises the error again, in order and with its place.

export const readingKernel =
  (read: ReadBytes): VectorKernel =>
  (work) => {
    if (work.args[0].isConstant) return undefined;
    const { values: bytes, offsets } = work.args[0].vector as BytesVector;
    const nulls = initialNulls(work);
    const values = new Array<Value>(work.rows).fill(null);
    let row = 0;
    try {
      for (; row < work.rows; row++) {
        if (!nulls[row]) values[row] = read(bytes, offsets[row], offsets[row + 1]);
        if (values[row] === null) nulls[row] = 1;
      }
    } catch {
      for (; row < work.rows; row++) nulls[row] ||= DECLINED;
    }
    return { values: typedArrayOf(work.type) ? vectorOf(values, work.type, work.memory).values : values, nulls };
  };

export const writingKernel =
  (write: WriteBytes): VectorKernel =>
  (work) => {
    if (work.args[0].isConstant) return undefined;
    const { rows, memory, valueSize } = work;
    const { values: bytes, offsets: bounds } = work.args[0].vector as BytesVector;
    const nulls = initialNulls(work);
    const offsets = memory.allocate(Int32Array, rows + 1);
    const out = new ByteWriter(0);
    out.bytes = memory.allocate(Uint8Array, 2 * (bounds[rows] - bounds[0]));
    let row = 0;
    offsets[0] = 0;
    try {
      for (; row < rows; row++) {
        if (!nulls[row] && !write(bytes, bounds[row], bounds[row + 1], out)) nulls[row] = 1;
        if (out.length - offsets[row] > valueSize) nulls[row] ||= DECLINED;
        if (nulls[row]) out.length = offsets[row];
        offsets[row + 1] = out.length;
      }
    } catch {
      offsets.fill(offsets[row], row + 1);
      for (; row < rows; row++) nulls[row] ||= DECLINED;
    }
    return { values: out.bytes, offsets, nulls };
  };
