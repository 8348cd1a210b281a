/** Gives the engine's batches to users, as rows or as columns. */
import { type Batch, type NumberArray, typedArrayOf, type Vector } from '../runtime/batch.js';
import { once } from '../runtime/memoize.js';
import type { Settings } from '../runtime/settings.js';
import { type DataType, type Field, isFloating, isIntegral } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { flatten, isFlat, valuesOf } from '../runtime/vectors/convert.js';
import { copy } from '../runtime/vectors/gather.js';
import { slice } from '../runtime/vectors/vector.js';
import { nullableExporter } from '../values/export.js';
import { type Row, rowMaker } from '../values/row.js';
import { publicField, type SchemaField } from './schema.js';

export interface BatchColumn extends SchemaField {
  /**
   * A typed array for booleans (0 and 1), numbers, dates (days since 1970), timestamps (microseconds), day-time and
   * year-month intervals (microseconds, months) and decimals of up to 18 digits (unscaled). Else the values of rows,
   * which are made when first asked for.
   */
  readonly values: NumberArray | BigInt64Array | readonly unknown[];
  /** 1 where the row is NULL, and a typed array's value means nothing. Absent where the column is not nullable. */
  readonly nulls?: Uint8Array | undefined;
  /** The column in Arrow's layout. Reading it makes no JavaScript value for a row. */
  readonly buffers: ColumnBuffers;
}

export interface ColumnBuffers {
  /** Numbers, two 64-bit words for a decimal of over 18 digits, or the bytes of text and binary. Else empty. */
  readonly values: NumberArray | BigInt64Array;
  /** A byte for each row, 1 where it is NULL. It may be absent where none is. */
  readonly nulls?: Uint8Array | undefined;
  /** Where each row's bytes or elements begin, and where the last ends. The first need not be 0. */
  readonly offsets?: Int32Array | undefined;
  /** An array's elements, a map's keys and values, or a struct's fields. */
  readonly children?: readonly ColumnBuffers[] | undefined;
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

const holdsPlainNumbers = (type: DataType): boolean =>
  type.kind === 'array' ? holdsPlainNumbers(type.element) : isIntegral(type) || isFloating(type);

function columnExporter({ type }: Field, settings: Settings): (vector: Vector, length: number) => unknown[] {
  const toPublic = nullableExporter(type, settings);
  return (vector, length) => {
    const values: unknown[] = valuesOf(vector, type, length);
    // Arrays that were just made from flat memory are nobody else's, and need no copy.
    if (holdsPlainNumbers(type) && isFlat(vector)) return values;
    for (let row = 0; row < length; row++) values[row] = toPublic(values[row] as Value);
    return values;
  };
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

type Lazy = Readonly<Record<'values' | 'buffers', () => unknown>>;
const LAZY = Symbol('lazy');

/** One getter serves all columns. V8 keeps an object's own getter, and so its batch, alive until a full collection. */
const lazily = (key: keyof Lazy, enumerable: boolean): PropertyDescriptor => ({
  enumerable,
  configurable: true,
  get(this: { [LAZY]: Lazy }): unknown {
    return this[LAZY][key]();
  },
  set(value: unknown): void {
    Object.defineProperty(this, key, { value, writable: true });
  },
});
const [LAZY_VALUES, LAZY_BUFFERS] = [lazily('values', true), lazily('buffers', false)];

export function batchExporter(
  fields: readonly Field[],
  settings: Settings,
  reuse: boolean,
): (batch: Batch) => ColumnBatch {
  const exporters = fields.map((field) => {
    const { name, type, nullable } = publicField(field);
    const read = typedArrayOf(field.type) ? undefined : columnExporter(field, settings);
    return (given: Vector, length: number): BatchColumn => {
      const vector = reuse && !read ? slice(given, field.type, 0, length) : copy(given, field.type, length);
      const column = { name, type, nullable };
      if (read) Object.defineProperty(column, 'values', LAZY_VALUES);
      else Object.assign(column, { values: vector.values });
      Object.assign(column, { nulls: nullable ? (vector.nulls ?? new Uint8Array(length)) : undefined });
      const lazy: Lazy = {
        values: once(() => read?.(vector, length)),
        buffers: once(() => flatten(vector, field.type, length)),
      };
      return Object.defineProperties(column, {
        buffers: LAZY_BUFFERS,
        [LAZY]: { value: lazy, configurable: true },
      }) as BatchColumn;
    };
  });
  return ({ length, columns }) => ({ length, columns: columns.map((vector, i) => exporters[i](vector, length)) });
}
