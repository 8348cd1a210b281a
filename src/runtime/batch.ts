import type { DataType, Field } from './types.js';
import type { Value } from './values.js';

export type NumberArray = Uint8Array | Int8Array | Int16Array | Int32Array | Float32Array | Float64Array;

/** One column of a batch. The arrays may be longer than the batch. */
export interface Vector {
  /** A typed array where the type has one (booleans are 0 and 1), else a plain array. Under a NULL, anything. */
  readonly values: NumberArray | BigInt64Array | Value[];
  /** 1 where the row is NULL. Absent when no row is. */
  readonly nulls?: Uint8Array | undefined;
}

export interface Batch {
  readonly length: number;
  readonly columns: readonly Vector[];
}

const MAX_INT64_DIGITS = 18;

const TYPED_ARRAYS: Partial<Record<DataType['kind'], new (length: number) => NumberArray | BigInt64Array>> = {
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

export const typedArrayOf = (type: DataType): (new (length: number) => NumberArray | BigInt64Array) | undefined =>
  type.kind === 'decimal' && type.precision > MAX_INT64_DIGITS ? undefined : TYPED_ARRAYS[type.kind];

export function allocateVector({ type, nullable }: Omit<Field, 'name'>, capacity: number): Vector {
  const TypedArray = typedArrayOf(type);
  return {
    values: TypedArray ? new TypedArray(capacity) : new Array<Value>(capacity).fill(null),
    nulls: nullable ? new Uint8Array(capacity) : undefined,
  };
}

export function getValue({ values, nulls }: Vector, type: DataType, row: number): Value {
  if (nulls?.[row]) return null;
  return type.kind === 'boolean' ? values[row] === 1 : values[row];
}

export function setValue({ values, nulls }: Vector, row: number, value: Value): void {
  if (nulls) nulls[row] = value === null ? 1 : 0;
  if (value !== null) (values as Value[])[row] = value;
}

export function batchOfRows(fields: readonly Omit<Field, 'name'>[], rows: readonly (readonly Value[])[]): Batch {
  const columns = fields.map((field, column) => {
    const vector = allocateVector(field, rows.length);
    for (let row = 0; row < rows.length; row++) setValue(vector, row, rows[row][column]);
    return vector;
  });
  return { length: rows.length, columns };
}

export const getRow = (batch: Batch, fields: readonly Pick<Field, 'type'>[], row: number): Value[] =>
  fields.map(({ type }, column) => getValue(batch.columns[column], type, row));

/** Rows `start` to `end`, sharing memory with the batch where they can. */
export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  const columns = batch.columns.map(({ values, nulls }) => ({
    values: Array.isArray(values) ? values.slice(start, end) : values.subarray(start, end),
    nulls: nulls?.subarray(start, end),
  }));
  return { length: end - start, columns };
}

/** A batch that stays as it is when the original is overwritten. */
export const copyBatch = ({ length, columns }: Batch): Batch => ({
  length,
  columns: columns.map(({ values, nulls }) => ({ values: values.slice(0, length), nulls: nulls?.slice(0, length) })),
});
