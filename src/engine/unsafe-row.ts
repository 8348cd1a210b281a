/**
 * Rows in the bytes of Spark's UnsafeRow: a bit for each NULL, a slot for each value, and then what does not fit in
 * its slot, which holds an offset and a size instead. Every part is padded to eight bytes with zeros.
 */
import type { Batch } from '../runtime/batch.js';
import type { Typed } from '../runtime/gather.js';
import { encodeUtf8 } from '../runtime/text/utf8.js';
import type { DataType } from '../runtime/types.js';
import type { CalendarInterval, List, MapValue, Present } from '../runtime/values.js';
import { valuesOf } from '../runtime/vectors/convert.js';
import { type BytesVector, childTypesOf, typedArrayOf } from '../runtime/vectors/vector.js';

const WORD = 8;

export function unsafeRows({ length, columns }: Batch, fields: Typed): BytesVector {
  const types = fields.map(({ type }) => type);
  const values = types.map((type, i) => valuesOf(columns[i], type, length));
  const writer = new RowWriter();
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    writer.struct(
      values.map((column) => column[row]),
      types,
    );
    offsets[row + 1] = writer.end;
  }
  return { values: writer.bytes, offsets };
}

class RowWriter {
  bytes = new Uint8Array(1024);
  end = 0;
  #view = new DataView(this.bytes.buffer);

  struct(values: List, types: readonly DataType[]): void {
    const nulls = this.reserve(values.length / 8);
    const slots = this.reserve(WORD * values.length);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      const type = types[i];
      const slot = slots + WORD * i;
      const start = this.end;
      if (value === null) this.bytes[nulls + (i >> 3)] |= 1 << (i & 7);
      else this.value(value, type, slot, nulls);
      // These have room for any value, even under a NULL, so that Spark can change them in place.
      if (type.kind === 'decimal' ? typedArrayOf(type) : type.kind !== 'interval') continue;
      this.reserve(start + 2 * WORD - this.end);
      this.#view.setInt32(slot + 4, start - nulls, true);
      if (type.kind === 'interval') this.#view.setInt32(slot, 2 * WORD, true);
    }
  }

  private array(values: List, type: DataType): void {
    const width = typedArrayOf(type)?.BYTES_PER_ELEMENT ?? WORD;
    const start = this.reserve(WORD);
    const nulls = this.reserve(values.length / 8);
    const slots = this.reserve(width * values.length);
    this.#view.setInt32(start, values.length, true);
    for (const [i, value] of values.entries()) {
      if (value === null) this.bytes[nulls + (i >> 3)] |= 1 << (i & 7);
      else this.value(value, type, slots + width * i, start);
    }
  }

  private value(value: Present, type: DataType, slot: number, base: number): void {
    const view = this.#view;
    const width = typedArrayOf(type)?.BYTES_PER_ELEMENT;
    if (type.kind === 'double') view.setFloat64(slot, value as number, true);
    else if (type.kind === 'float') view.setFloat32(slot, value as number, true);
    else if (width === WORD) view.setBigInt64(slot, value as bigint, true);
    else if (width) for (let i = 0; i < width; i++) this.bytes[slot + i] = Number(value) >> (8 * i);
    else {
      const start = this.end;
      const size = this.body(value, type);
      this.#view.setInt32(slot, size, true);
      this.#view.setInt32(slot + 4, start - base, true);
    }
  }

  /** Gives the size that the slot tells. */
  private body(value: Present, type: DataType): number {
    const start = this.end;
    if (type.kind === 'struct') this.struct(value as List, childTypesOf(type));
    else if (type.kind === 'array') this.array(value as List, type.element);
    else if (type.kind === 'map') {
      this.reserve(WORD);
      this.array((value as MapValue).keys, type.key);
      this.#view.setInt32(start, this.end - start - WORD, true);
      this.array((value as MapValue).values, type.value);
    } else if (type.kind === 'interval') {
      const { months, days, micros } = value as CalendarInterval;
      this.reserve(2 * WORD);
      this.#view.setInt32(start, months, true);
      this.#view.setInt32(start + 4, days, true);
      this.#view.setBigInt64(start + WORD, micros, true);
    } else {
      const bytes =
        typeof value === 'string'
          ? encodeUtf8(value)
          : typeof value === 'bigint'
            ? bigEndian(value)
            : (value as Uint8Array);
      this.reserve(bytes.length);
      this.bytes.set(bytes, start);
      return bytes.length;
    }
    return this.end - start;
  }

  private reserve(size: number): number {
    const start = this.end;
    this.end += WORD * Math.ceil(size / WORD);
    if (this.end > this.bytes.length) {
      const larger = new Uint8Array(2 * this.end);
      larger.set(this.bytes);
      [this.bytes, this.#view] = [larger, new DataView(larger.buffer)];
    }
    return start;
  }
}

/** The fewest bytes that hold it in two's complement. */
function bigEndian(integer: bigint): Uint8Array {
  let length = 1;
  while (BigInt.asIntN(8 * length, integer) !== integer) length++;
  return Uint8Array.from({ length }, (_, i) => Number(BigInt.asUintN(8, integer >> BigInt(8 * (length - 1 - i)))));
}
