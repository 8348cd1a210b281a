/**
 * A column. Numbers are always a typed array. Every other type is either *flat*, in Arrow's layout, or *boxed*, as a
 * JavaScript array of values. Kernels need the first and scalar bodies the second: `convert.ts` goes between them.
 *
 * | Layout  | Types                 | Flat                                                             |
 * | ------- | --------------------- | ---------------------------------------------------------------- |
 * | fixed   | booleans, numbers     | `values`                                                         |
 * | wide    | decimals over 18 digits | `values`, two for each row: the low 64 bits, then the high     |
 * | bytes   | text, binary, variant | `values` from `offsets[row]` to `offsets[row + 1]`               |
 * | list    | arrays, maps          | that range of `children`  : the elements, or the keys and values |
 * | fields  | structs, intervals    | that row of `children`                                           |
 */
import { BIGINT, type DataType, INT } from '../types.js';
import type { Value } from '../values.js';

export type NumberArray = Uint8Array | Int8Array | Int16Array | Int32Array | Float32Array | Float64Array;
export type TypedArray = NumberArray | BigInt64Array;

export interface TypedArrayClass<Made extends TypedArray = TypedArray> {
  new (length: number): Made;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Made;
  readonly BYTES_PER_ELEMENT: number;
}

/** Its arrays may be longer than its batch, and may be views of a larger buffer. */
export interface Vector {
  /** Booleans are 0 and 1. The value of a NULL row is arbitrary, so never rely on it. */
  readonly values: TypedArray | Value[];
  /** 1 where the row is NULL. It may be absent when no row is. */
  readonly nulls?: Uint8Array | undefined;
  /** They never decrease, even at a NULL row, but need not start at 0. */
  readonly offsets?: Int32Array | undefined;
  readonly children?: readonly Vector[] | undefined;
  /**
   * Present when row `i` is entry `indices[i]` of a dictionary. `values`, `offsets` and `children` still work: they
   * are gathered when first read. `nulls` is complete, and the index under a NULL is that of some entry.
   */
  readonly dictionary?: Dictionary | undefined;
  readonly indices?: Int32Array | undefined;
  /** Present while a scan has not decoded the column. Reading any other property decodes every row. See `select`. */
  readonly decodeRows?: ((rows: Int32Array, count: number) => Vector) | undefined;
}

/** Values that many rows share. One object always has the same entries, so results may be cached by its identity. */
export interface Dictionary {
  readonly entries: Vector;
  readonly size: number;
  /** The entries as plain values, converted once. */
  boxed(): readonly Value[];
  /** A dictionary vector of `length` rows. It keeps the arrays that it is given. */
  vector(indices: Int32Array, length: number, nulls?: Uint8Array): Vector;
}

export interface BytesVector extends Vector {
  readonly values: Uint8Array;
  readonly offsets: Int32Array;
}

export interface ListVector extends Vector {
  readonly offsets: Int32Array;
  readonly children: readonly Vector[];
}

/** The `values` of a flat vector that has only children. */
export const NO_VALUES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

export const isBoxed = (vector: Vector): vector is Vector & { readonly values: Value[] } =>
  Array.isArray(vector.values);

const MAX_INT64_DIGITS = 18;

const TYPED_ARRAYS: Partial<Record<DataType['kind'], TypedArrayClass>> = {
  boolean: Uint8Array,
  tinyint: Int8Array,
  smallint: Int16Array,
  int: Int32Array,
  date: Int32Array,
  yearMonth: Int32Array,
  float: Float32Array,
  double: Float64Array,
  bigint: BigInt64Array,
  decimal: BigInt64Array,
  timestamp: BigInt64Array,
  timestamp_ntz: BigInt64Array,
  dayTime: BigInt64Array,
};

/** Only a type with the `fixed` layout has one. */
export const typedArrayOf = (type: DataType): TypedArrayClass | undefined =>
  type.kind === 'decimal' && type.precision > MAX_INT64_DIGITS ? undefined : TYPED_ARRAYS[type.kind];

export type Layout = 'fixed' | 'wide' | 'bytes' | 'list' | 'fields';

export function layoutOf(type: DataType): Layout {
  if (typedArrayOf(type)) return 'fixed';
  if (type.kind === 'decimal') return 'wide';
  if (type.kind === 'array' || type.kind === 'map') return 'list';
  return type.kind === 'struct' || type.kind === 'interval' || type.kind === 'void' ? 'fields' : 'bytes';
}

/** The types of a flat vector's `children`. */
export function childTypesOf(type: DataType): readonly DataType[] {
  if (type.kind === 'array') return [type.element];
  if (type.kind === 'map') return [type.key, type.value];
  if (type.kind === 'struct') return type.fields.map((field) => field.type);
  return type.kind === 'interval' ? [INT, INT, BIGINT] : [];
}

/** A column of 64-bit values as their low and high words, which is how to reach them without a BigInt. */
export const wordsOf = ({ buffer, byteOffset, byteLength }: TypedArray): Int32Array =>
  new Int32Array(buffer, byteOffset, byteLength / 4);

export const bytesOf = ({ buffer, byteOffset, byteLength }: TypedArray): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Whether a vector of this type has no children. */
export const isScalar = (type: DataType): boolean => !['list', 'fields'].includes(layoutOf(type));

/** Rows `start` to `end`. It shares the memory of a flat vector. */
export function slice(vector: Vector, type: DataType, start: number, end: number): Vector {
  const nulls = vector.nulls?.subarray(start, end);
  const { dictionary, indices } = vector;
  if (dictionary && indices) return dictionary.vector(indices.subarray(start, end), end - start, nulls);
  const { values, offsets, children } = vector;
  if (Array.isArray(values)) return { values: values.slice(start, end), nulls };
  if (offsets) return { values, nulls, offsets: offsets.subarray(start, end + 1), children };
  if (children)
    return { values, nulls, children: childTypesOf(type).map((each, i) => slice(children[i], each, start, end)) };
  const width = layoutOf(type) === 'wide' ? 2 : 1;
  return { values: values.subarray(width * start, width * end), nulls };
}
