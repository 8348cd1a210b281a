/**
 * Calls WebAssembly kernels on vectors. Arguments are copied in and the result out, which costs about a nanosecond a
 * value. In return no vector lives in a memory that can move, and a kernel can reach nothing but its own columns.
 */
import type { DataType } from '../types.js';
import type { Memory } from '../vectors/memory.js';
import {
  bytesOf,
  childTypesOf,
  layoutOf,
  NO_VALUES,
  type TypedArray,
  type TypedArrayClass,
  typedArrayOf,
  type Vector,
} from '../vectors/vector.js';
import { Wasm } from './instance.js';

/** A flat vector as an argument. A constant has one row, which stands for every row. */
export interface Argument {
  readonly vector: Vector;
  readonly type: DataType;
  readonly isConstant?: boolean;
}

/** One batch of work for a vector kernel. */
export interface Work {
  readonly args: readonly Argument[];
  readonly rows: number;
  /** 1 for the rows that must not be evaluated. They are NULL in the result. */
  readonly skip?: Uint8Array | undefined;
  /** Of the result. */
  readonly type: DataType;
  /** The most bytes that one value of the result may have. */
  readonly valueSize: number;
  readonly memory: Memory;
}

/** In the `nulls` of a result: the kernel leaves this row to the scalar body, which also raises every error. */
export const DECLINED = 2;

// The fields and the kinds of `Column`, in `column.as.ts`.
const [KIND, LENGTH, MASK, NULLS, VALUES, OFFSETS, CHILD, NEXT, CAPACITY, VALUE_SIZE, SCALE, TIME, , FIELDS] =
  Array(14).keys();
const KINDS: readonly unknown[] = [
  'wide',
  Uint8Array,
  Int8Array,
  Int16Array,
  Int32Array,
  BigInt64Array,
  Float32Array,
  Float64Array,
  'bytes',
  'list',
  'fields',
];

const TIMES: readonly string[] = ['date', 'timestamp', 'timestamp_ntz'];

const FIRST_BYTES_PER_ROW = 64;

const widthOf = (type: DataType): number => typedArrayOf(type)?.BYTES_PER_ELEMENT ?? 16;

export class Kernels<Name extends string> extends Wasm<Name | 'allocate' | 'reset'> {
  /** The kernel takes its result, these parameters, and the arguments, which are also linked in a list. */
  call(name: Name, work: Work, ...parameters: (number | bigint)[]): Vector {
    const { rows, type, memory } = work;
    this.exports.reset();
    const args = work.args.map(({ vector, type, isConstant }) => {
      const column = this.write(vector, type, 0, isConstant ? 1 : rows);
      if (isConstant) this.words[column / 4 + MASK] = 0;
      return column;
    });
    this.link(args);
    const result = this.prepare(work);
    this.exports[name](result, ...parameters, ...args);
    return this.read(result, type, rows, memory);
  }

  /** Copies an array in, and gives its address. */
  put(array: TypedArray): number {
    const address = this.exports.allocate(array.byteLength);
    this.bytes.set(bytesOf(array), address);
    return address;
  }

  /** Copies an array out. */
  get<Made extends TypedArray>(Class: TypedArrayClass<Made>, address: number, length: number, memory: Memory): Made {
    const array = memory.allocate(Class, length);
    bytesOf(array).set(this.bytes.subarray(address, address + array.byteLength));
    return array;
  }

  private column(type: DataType, length: number, nulls: number, values: number, offsets: number, child = 0): number {
    const column = this.exports.allocate(4 * FIELDS);
    const fields = this.words.subarray(column / 4, column / 4 + FIELDS).fill(0);
    fields[KIND] = KINDS.indexOf(typedArrayOf(type) ?? layoutOf(type));
    fields[LENGTH] = length;
    fields[MASK] = -1;
    fields[NULLS] = nulls;
    fields[VALUES] = values;
    fields[OFFSETS] = offsets;
    fields[CHILD] = child;
    fields[SCALE] = type.kind === 'decimal' ? type.scale : 0;
    fields[TIME] = TIMES.indexOf(type.kind) + 1;
    return column;
  }

  private link(columns: readonly number[]): number {
    for (let i = 1; i < columns.length; i++) this.words[columns[i - 1] / 4 + NEXT] = columns[i];
    return columns[0] ?? 0;
  }

  /** Copies only rows `start` to `end`. The addresses are shifted back, so that the original row numbers still work. */
  private write(vector: Vector, type: DataType, start: number, end: number): number {
    const put = (array: TypedArray, from: number, to: number): number =>
      this.put(array.subarray(from, to)) - from * array.BYTES_PER_ELEMENT;
    const { offsets, children } = vector;
    const scale = layoutOf(type) === 'wide' ? 2 : 1;
    const [from, to] = offsets ? [offsets[start], offsets[end]] : [scale * start, scale * end];
    return this.column(
      type,
      end,
      // The shifted address may happen to be 0, which means no NULLs. A second copy then gets another.
      vector.nulls ? put(vector.nulls, start, end) || put(vector.nulls, start, end) : 0,
      children ? 0 : put(vector.values as TypedArray, from, to),
      offsets ? put(offsets, start, end + 1) : 0,
      children && this.link(childTypesOf(type).map((each, i) => this.write(children[i], each, from, to))),
    );
  }

  private prepare({ type, rows, skip, valueSize }: Work): number {
    const { allocate } = this.exports;
    const layout = layoutOf(type);
    const nulls = skip ? this.put(skip.subarray(0, rows)) : allocate(rows);
    if (!skip) this.bytes.fill(0, nulls, nulls + rows);
    const offsets = layout === 'bytes' || layout === 'list' ? allocate(4 * (rows + 1)) : 0;
    const capacity = rows * (offsets ? FIRST_BYTES_PER_ROW : widthOf(type));
    const column = this.column(type, rows, nulls, allocate(capacity), offsets);
    if (offsets) this.words[offsets / 4] = 0;
    this.words[column / 4 + CAPACITY] = capacity;
    this.words[column / 4 + VALUE_SIZE] = Math.min(valueSize, 2 ** 30);
    return column;
  }

  private read(column: number, type: DataType, rows: number, memory: Memory): Vector {
    const fields = this.words.subarray(column / 4, column / 4 + FIELDS);
    const nulls = fields[NULLS] ? this.get(Uint8Array, fields[NULLS], rows, memory) : undefined;
    const layout = layoutOf(type);
    if (layout === 'fixed' || layout === 'wide') {
      const Class = typedArrayOf(type) ?? BigInt64Array;
      return {
        values: this.get<TypedArray>(Class, fields[VALUES], layout === 'wide' ? 2 * rows : rows, memory),
        nulls,
      };
    }
    const offsets = this.get(Int32Array, fields[OFFSETS], rows + 1, memory);
    if (layout === 'bytes')
      return { values: this.get(Uint8Array, fields[VALUES], offsets[rows], memory), nulls, offsets };
    const addresses = [fields[CHILD], this.words[fields[CHILD] / 4 + NEXT]];
    const children = childTypesOf(type).map((each, i) => this.read(addresses[i], each, offsets[rows], memory));
    return { values: NO_VALUES, nulls, offsets, children };
  }
}
