/** Collects the values of one column of a row group, and lays them out as Parquet's pages want them. */

import { ByteWriter } from 'hyparquet-writer';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import type { Vector } from '../../../runtime/batch.js';
import { writeUtf8 } from '../../../runtime/text/utf8.js';
import type { Present } from '../../../runtime/values.js';
import { ByteBuffer } from '../byte-buffer.js';
import type { ParquetType, Statistics } from './metadata.js';
import { WIDE_DECIMAL_BYTES } from './schema.js';

export interface EncodedValues {
  readonly bytes: Uint8Array;
  /** Where there is one, `bytes` holds positions in it. */
  readonly dictionary?: { readonly count: number; readonly bytes: Uint8Array };
  readonly bounds?: Pick<Statistics, 'min_value' | 'max_value'>;
}

export interface Values {
  add(value: Present): void;
  /** A shortcut for a run that has no NULL. */
  addAll?(values: Vector['values'], count: number): void;
  byteLength(): number;
  /** Starts afresh. The result holds until the next value is added. */
  flush(): EncodedValues;
}

export const bitWidth = (largest: number): number => 32 - Math.clz32(largest);

export function valuesOf(type: ParquetType | undefined): Values {
  switch (type) {
    case 'BOOLEAN':
      return new Booleans();
    case 'INT32':
      return new Numbers(Int32Array);
    case 'INT64':
      return new Numbers(BigInt64Array as unknown as NumberArrayConstructor);
    case 'FLOAT':
      return new Numbers(Float32Array);
    case 'DOUBLE':
      return new Numbers(Float64Array);
    case 'BYTE_ARRAY':
      return new ByteArrays();
    default:
      return new WideDecimals();
  }
}

type NumberArrayConstructor = new (length: number) => Int32Array | Float32Array | Float64Array;

/** A typed array is already in Parquet's plain layout. */
class Numbers implements Values {
  private numbers: InstanceType<NumberArrayConstructor>;
  private count = 0;

  constructor(private readonly TypedArray: NumberArrayConstructor) {
    this.numbers = new TypedArray(0);
  }

  add(value: Present): void {
    this.reserve(1);
    this.numbers[this.count++] = value as number;
  }

  addAll(values: Vector['values'], count: number): void {
    this.reserve(count);
    this.numbers.set((values as Float64Array).subarray(0, count), this.count);
    this.count += count;
  }

  byteLength(): number {
    return this.count * this.numbers.BYTES_PER_ELEMENT;
  }

  flush(): EncodedValues {
    const bytes = new Uint8Array(this.numbers.buffer, 0, this.byteLength());
    const numbers = this.numbers.subarray(0, this.count);
    this.count = 0;
    if (numbers.length === 0) return { bytes };
    return { bytes, bounds: numbers instanceof BigInt64Array ? bigintBounds(numbers) : numberBounds(numbers) };
  }

  private reserve(count: number): void {
    if (this.count + count <= this.numbers.length) return;
    const larger = new this.TypedArray(2 * (this.count + count));
    larger.set(this.numbers);
    this.numbers = larger;
  }
}

/** None where there is a NaN: engines disagree on its order, and would skip rows that they should find. */
function numberBounds(numbers: ArrayLike<number>): EncodedValues['bounds'] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < numbers.length; i++) {
    min = Math.min(min, numbers[i]);
    max = Math.max(max, numbers[i]);
  }
  // Parquet asks that a bound of zero take in both zeros.
  return Number.isNaN(min) ? undefined : { min_value: min || -0, max_value: max || 0 };
}

/** Remembers positions, not values, so that no BigInt is allocated. */
function bigintBounds(numbers: BigInt64Array): EncodedValues['bounds'] {
  let least = 0;
  let greatest = 0;
  for (let i = 1; i < numbers.length; i++) {
    if (numbers[i] < numbers[least]) least = i;
    if (numbers[i] > numbers[greatest]) greatest = i;
  }
  return { min_value: numbers[least], max_value: numbers[greatest] };
}

abstract class Bytes implements Values {
  protected readonly buffer = new ByteBuffer();

  abstract add(value: Present): void;

  byteLength(): number {
    return this.buffer.length;
  }

  flush(): EncodedValues {
    const bytes = this.buffer.view();
    this.buffer.length = 0;
    return { bytes };
  }
}

class Booleans extends Bytes {
  add(value: Present): void {
    this.buffer.byte(value ? 1 : 0);
  }

  override flush(): EncodedValues {
    const flags = super.flush().bytes;
    const bytes = new Uint8Array(Math.ceil(flags.length / 8));
    for (let i = 0; i < flags.length; i++) bytes[i >> 3] |= flags[i] << (i & 7);
    return { bytes };
  }
}

class WideDecimals extends Bytes {
  private readonly bigEndian = new DataView(new ArrayBuffer(WIDE_DECIMAL_BYTES));
  private readonly scratch = new Uint8Array(this.bigEndian.buffer);

  add(value: Present): void {
    this.bigEndian.setBigInt64(0, (value as bigint) >> 64n);
    this.bigEndian.setBigInt64(8, value as bigint);
    this.buffer.append(this.scratch);
  }
}

const MAX_DICTIONARY_ENTRIES = 4096;
const MAX_ENTRY_LENGTH = 1024;
const LENGTH_BYTES = 4;

/** Short strings go in a dictionary, until there prove to be too many different ones. */
class ByteArrays extends Bytes {
  private dictionary: Map<string, number> | undefined = new Map();
  private positions: number[] = [];
  private characters = 0;

  add(value: Present): void {
    if (this.dictionary && typeof value === 'string' && value.length <= MAX_ENTRY_LENGTH) {
      const position = this.dictionary.get(value) ?? this.enter(this.dictionary, value);
      this.positions.push(position);
      this.characters += value.length;
      if (position === MAX_DICTIONARY_ENTRIES) this.abandonDictionary();
    } else {
      this.abandonDictionary();
      this.appendPlain(value as string | Uint8Array);
    }
  }

  /** What the values would come to without the dictionary, since it may yet be abandoned. */
  override byteLength(): number {
    return this.dictionary ? this.characters : this.buffer.length;
  }

  override flush(): EncodedValues {
    const { dictionary, positions } = this;
    const plain = super.flush();
    this.dictionary = new Map();
    this.positions = [];
    this.characters = 0;
    if (!dictionary?.size) return plain;
    const width = bitWidth(dictionary.size - 1);
    const writer = new ByteWriter();
    writer.appendUint8(width);
    writeRleBitPackedHybrid(writer, positions, width);
    return { bytes: writer.getBytes(), dictionary: { count: dictionary.size, bytes: plain.bytes } };
  }

  private enter(dictionary: Map<string, number>, value: string): number {
    this.appendPlain(value);
    return dictionary.set(value, dictionary.size).size - 1;
  }

  private abandonDictionary(): void {
    if (!this.dictionary) return;
    const entries = [...this.dictionary.keys()];
    this.dictionary = undefined;
    this.buffer.length = 0;
    for (const position of this.positions) this.appendPlain(entries[position]);
  }

  private appendPlain(value: string | Uint8Array): void {
    const { buffer } = this;
    buffer.reserve(LENGTH_BYTES + 3 * value.length);
    const { bytes, length: start } = buffer;
    buffer.length += LENGTH_BYTES;
    if (typeof value === 'string') buffer.length = writeUtf8(value, bytes, buffer.length);
    else buffer.append(value);
    const size = buffer.length - start - LENGTH_BYTES;
    for (let i = 0; i < LENGTH_BYTES; i++) bytes[start + i] = size >>> (8 * i);
  }
}
