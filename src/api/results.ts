/** Gives the engine's batches to users, as rows or as columns. */
import { type Batch, type NumberArray, typedArrayOf, type Vector } from '../runtime/batch.js';
import type { Settings } from '../runtime/settings.js';
import type { Field } from '../runtime/types.js';
import { valuesOf } from '../runtime/vectors/convert.js';
import { nullableExporter } from '../values/export.js';
import { type Row, rowMaker } from '../values/row.js';
import { publicField, type SchemaField } from './schema.js';

export interface BatchColumn extends SchemaField {
  /**
   * A typed array for booleans (0 and 1), numbers, dates (days since 1970), timestamps (microseconds), day-time and
   * year-month intervals (microseconds, months) and decimals of up to 18 digits (unscaled). Else the values of rows.
   */
  readonly values: NumberArray | BigInt64Array | readonly unknown[];
  /** 1 where the row is NULL, and a typed array's value means nothing. Absent where the column is not nullable. */
  readonly nulls?: Uint8Array | undefined;
}

/** Some rows of a result, by column. */
export interface ColumnBatch {
  readonly length: number;
  readonly columns: readonly BatchColumn[];
}

/** A row object cannot hold one name twice, so a second `a` is `a_2`. */
export function distinctNames(fields: readonly Field[]): string[] {
  const taken = new Set(fields.map(({ name }) => name));
  const seen = new Set<string>();
  return fields.map(({ name }) => {
    let unique = name;
    for (let n = 2; seen.has(name) && taken.has(unique); n++) unique = `${name}_${n}`;
    seen.add(name);
    taken.add(unique);
    return unique;
  });
}

function columnExporter({ type }: Field, settings: Settings): (vector: Vector, length: number) => unknown[] {
  const toPublic = nullableExporter(type, settings);
  return (vector, length) => valuesOf(vector, type, length).map(toPublic);
}

export function rowCollector(fields: readonly Field[], settings: Settings): (batch: Batch, rows: Row[]) => void {
  const makeRow = rowMaker(distinctNames(fields));
  const exporters = fields.map((field) => columnExporter(field, settings));
  const values = new Array<unknown>(fields.length).fill(null);
  return ({ length, columns }, rows) => {
    const exported = exporters.map((exporter, i) => exporter(columns[i], length));
    for (let row = 0; row < length; row++) {
      for (let i = 0; i < exported.length; i++) values[i] = exported[i][row];
      rows.push(makeRow(values));
    }
  };
}

export function batchExporter(
  fields: readonly Field[],
  settings: Settings,
  reuse: boolean,
): (batch: Batch) => ColumnBatch {
  const exporters = fields.map((field) => {
    const { name, type, nullable } = publicField(field);
    const read = typedArrayOf(field.type) ? undefined : columnExporter(field, settings);
    const cut = <Typed extends NumberArray | BigInt64Array>(array: Typed, length: number): Typed =>
      (reuse ? array.subarray(0, length) : array.slice(0, length)) as Typed;
    return (vector: Vector, length: number): BatchColumn => ({
      name,
      type,
      nullable,
      values: read ? read(vector, length) : cut(vector.values as NumberArray, length),
      nulls: vector.nulls && cut(vector.nulls, length),
    });
  });
  return ({ length, columns }) => ({ length, columns: columns.map((vector, i) => exporters[i](vector, length)) });
}
