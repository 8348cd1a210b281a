import type { DataType } from '../../../runtime/types.js';
import { take } from '../../../runtime/vectors/gather.js';
import type { Memory } from '../../../runtime/vectors/memory.js';
import { bytesOf, type TypedArray, wordsOf } from '../../../runtime/vectors/vector.js';
import type { Tidy } from '../../tidy.js';
import { ByteBuffer } from '../../write/byte-buffer.js';
import type { ParquetType } from './metadata.js';
import { WIDTHS } from './schema.js';

/** Where a value sits in a nested column. */
export interface Position {
  readonly path: readonly string[];
  /** How many of the steps on the path may be missing. */
  readonly definition: number;
  /** How many of them repeat. */
  readonly repetition: number;
}

/** A slot for each value of a column, and for each NULL or empty list above it. Where a level is absent, all are 0. */
export interface Levels {
  readonly slots: number;
  readonly definitions?: Uint8Array | undefined;
  readonly repetitions?: Uint8Array | undefined;
}

/** Gathers a row group's worth of a column as Parquet stores it: values without parts, and the levels that place them. */
export class Leaf {
  /** Only those that are not NULL. */
  readonly values: ByteBuffer = new ByteBuffer();
  /** Where each value ends, in 32 bits, if they differ in width. */
  readonly ends: ByteBuffer = new ByteBuffer();
  readonly definitions: ByteBuffer = new ByteBuffer();
  readonly repetitions: ByteBuffer = new ByteBuffer();
  slots = 0;

  constructor(
    readonly type: DataType,
    readonly storedAs: ParquetType,
    readonly position: Position,
  ) {}

  get byteLength(): number {
    return this.values.length + this.ends.length + this.definitions.length;
  }

  add(vector: Tidy, { slots, definitions, repetitions }: Levels, memory: Memory): void {
    this.slots += slots;
    if (definitions) this.definitions.append(definitions);
    if (repetitions) this.repetitions.append(repetitions);
    if (this.type.kind === 'void') return;
    const { values, offsets, nulls } = vector;
    if (offsets) {
      this.ends.append(bytesOf(endsOf(offsets, nulls, this.values.length, memory)));
      this.values.append(values as Uint8Array);
      return;
    }
    const rows = nulls && presentRows(nulls, memory);
    const present = rows ? (take({ values }, this.type, rows, rows.length, memory).values as TypedArray) : values;
    this.values.append(bytesOf(plain(present, WIDTHS[this.storedAs] as number, memory)));
  }

  clear(): void {
    for (const buffer of [this.values, this.ends, this.definitions, this.repetitions]) buffer.length = 0;
    this.slots = 0;
  }
}

function endsOf(offsets: Int32Array, nulls: Uint8Array | undefined, start: number, memory: Memory): Int32Array {
  const ends = memory.allocate(Int32Array, offsets.length);
  let count = 0;
  for (let row = 0; row + 1 < offsets.length; row++) {
    ends[count] = start + offsets[row + 1];
    count += nulls ? 1 - nulls[row] : 1;
  }
  return ends.subarray(0, count);
}

function presentRows(nulls: Uint8Array, memory: Memory): Int32Array {
  const rows = memory.allocate(Int32Array, nulls.length);
  let count = 0;
  for (let row = 0; row < nulls.length; row++) {
    rows[count] = row;
    count += 1 - nulls[row];
  }
  return rows.subarray(0, count);
}

/** Numbers at the width that they are stored in. Those of 128 bits are big-endian. */
function plain(values: TypedArray, width: number, memory: Memory): TypedArray {
  if (values.BYTES_PER_ELEMENT === width) return values;
  if (width === WIDTHS.FIXED_LEN_BYTE_ARRAY) {
    const [bytes, swapped] = [bytesOf(values), memory.allocate(Uint8Array, values.byteLength)];
    for (let at = 0; at < bytes.length; at++) swapped[at] = bytes[at ^ (width - 1)];
    return swapped;
  }
  const integers = memory.allocate(Int32Array, values.length);
  if (values instanceof BigInt64Array) {
    const words = wordsOf(values);
    for (let i = 0; i < integers.length; i++) integers[i] = words[2 * i];
  } else integers.set(values);
  return integers;
}
