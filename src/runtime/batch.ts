/** A batch: some rows of a table, as one vector for each column. */
import type { DataType, Field } from './types.js';
import type { Value } from './values.js';
import { getValue } from './vectors/convert.js';
import { copy } from './vectors/gather.js';
import { slice, typedArrayOf, type Vector } from './vectors/vector.js';

export { getValue } from './vectors/convert.js';
export { type NumberArray, typedArrayOf, type Vector } from './vectors/vector.js';

export interface Batch {
  readonly length: number;
  readonly columns: readonly Vector[];
}

type Typed = readonly { readonly type: DataType }[];

/** A vector to fill with `setValue`. */
export function allocateVector({ type, nullable }: Omit<Field, 'name'>, capacity: number): Vector {
  const TypedArray = typedArrayOf(type);
  return {
    values: TypedArray ? new TypedArray(capacity) : new Array<Value>(capacity).fill(null),
    nulls: nullable ? new Uint8Array(capacity) : undefined,
  };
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

export const getRow = (batch: Batch, fields: Typed, row: number): Value[] =>
  fields.map(({ type }, column) => getValue(batch.columns[column], type, row));

/** Rows `start` to `end`, sharing memory with the batch where they can. */
export const sliceBatch = ({ columns }: Batch, fields: Typed, start: number, end: number): Batch => ({
  length: end - start,
  columns: columns.map((vector, i) => slice(vector, fields[i].type, start, end)),
});

/** A batch that stays as it is when the original is overwritten. */
export const copyBatch = ({ length, columns }: Batch, fields: Typed): Batch => ({
  length,
  columns: columns.map((vector, i) => copy(vector, fields[i].type, length)),
});

/** The batch that a loop writes its rows to. */
export class Output implements Batch {
  length = 0;
  columns: Vector[];

  constructor(
    fields: readonly Omit<Field, 'name'>[],
    readonly capacity: number,
  ) {
    this.columns = fields.map((field) => allocateVector(field, capacity));
  }
}
