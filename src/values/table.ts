import { type ArrowTable, isArrowTable, tableOfArrow } from '../formats/arrow/vectors.js';
import { allocateVector, type Batch, setValue, typedArrayOf, type Vector } from '../runtime/batch.js';
import { fail } from '../runtime/errors.js';
import type { Settings } from '../runtime/settings.js';
import type { Table } from '../runtime/table.js';
import { type Field, isFloating, isIntegral } from '../runtime/types.js';
import { describe } from './describe.js';
import { importer, isList } from './import.js';
import { inferField, inferSchema } from './infer.js';
import { isInherited, isRow, propertyOf, type Row } from './row.js';
import { BATCH_ROWS, describeSlice, type Slices, slicesOf, slicesOfList } from './slices.js';

/** Row objects, an object of equally long columns (typed arrays are not copied), an Arrow table, or an opened file. */
export type TableInput = readonly object[] | Readonly<Record<string, ArrayLike<unknown>>> | ArrowTable | Table;

export interface TableOptions {
  /** Inferred from all the values when left out. */
  readonly schema?: readonly Field[] | undefined;
  readonly partitions: number;
  /** If given, rows are partitioned as a Spark session with this many cores would partition a list. */
  readonly cores?: number | undefined;
  readonly settings: Settings;
}

/** Gives rows `start` to `end` of one column. */
export type ColumnReader = (start: number, end: number) => Vector;

export function toTable(input: TableInput, options: TableOptions): Table {
  if (Array.isArray(input)) return tableOfRows(input, options);
  if (isTable(input)) return input;
  if (isArrowTable(input)) return tableOfArrow(input, (length) => slice(length, options));
  if (isRow(input)) return tableOfColumns(input, options);
  return invalid(`A table is an array of rows or an object of columns, not ${describe(input)}.`);
}

export const isTable = (input: unknown): input is Table => typeof (input as Table | undefined)?.read === 'function';

const invalid = (reason: string): never => fail('INVALID_TABLE', reason);

const slice = (length: number, { partitions, cores }: TableOptions): Slices =>
  cores ? slicesOfList(length, cores) : slicesOf(length, partitions);

function tableOfRows(rows: readonly Row[], options: TableOptions): Table {
  const { schema, settings } = options;
  const stray = rows.findIndex((row) => typeof row !== 'object' || (row?.constructor !== Object && !isRow(row)));
  if (stray >= 0) invalid(`Each row must be an object, but row ${stray} is ${describe(rows[stray])}.`);
  return localTable(schema ?? inferSchema(rows), slice(rows.length, options), (field) => {
    const { name } = field;
    return converting(field, settings, isInherited(name) ? (i) => propertyOf(rows[i], name) : (i) => rows[i][name]);
  });
}

function tableOfColumns(columns: Row, options: TableOptions): Table {
  const { schema, settings } = options;
  const columnNamed = (name: string): ArrayLike<unknown> => {
    const column = propertyOf(columns, name);
    return isList(column) ? column : invalid(`Column \`${name}\` must be an array, but is ${describe(column)}.`);
  };
  const fields = schema ?? Object.keys(columns).map((name) => inferField(name, columnNamed(name)));
  const lengths = fields.map(({ name }) => columnNamed(name).length);
  const odd = lengths.findIndex((length) => length !== lengths[0]);
  if (odd >= 0) {
    invalid(`Column \`${fields[odd].name}\` has ${lengths[odd]} values, but \`${fields[0].name}\` has ${lengths[0]}.`);
  }
  return localTable(fields, slice(lengths[0] ?? 0, options), (field) => {
    const column = columnNamed(field.name);
    const TypedArray = isIntegral(field.type) || isFloating(field.type) ? typedArrayOf(field.type) : undefined;
    if (TypedArray && column instanceof TypedArray) return (start, end) => ({ values: column.subarray(start, end) });
    return converting(field, settings, (i) => column[i]);
  });
}

function converting(field: Field, settings: Settings, inputAt: (row: number) => unknown): ColumnReader {
  const importValue = importer(field, settings);
  let vector: Vector | undefined;
  return (start, end) => {
    // No later batch of a partition is longer than its first.
    vector ??= allocateVector(field, end - start);
    for (let row = start; row < end; row++) setValue(vector, row - start, importValue(inputAt(row)));
    return vector;
  };
}

/** Rows in memory. */
function localTable(
  schema: readonly Field[],
  { partitions, firstRow }: Slices,
  openColumn: (field: Field, position: number) => ColumnReader,
): Table {
  return {
    schema,
    partitions,
    statistics: () => ({ rows: firstRow(partitions) }),
    describe: (partition) => describeSlice({ partitions, firstRow }, partition),
    *read(partition, columns): Iterable<Batch> {
      const readers = columns.map((position) => openColumn(schema[position], position));
      const stop = firstRow(partition + 1);
      for (let start = firstRow(partition); start < stop; start += BATCH_ROWS) {
        const end = Math.min(start + BATCH_ROWS, stop);
        yield { length: end - start, columns: readers.map((read) => read(start, end)) };
      }
    },
  };
}
