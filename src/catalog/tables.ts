/** A table of the catalog: its definition, and its rows, which are in memory or, past the budget, in a temporary file. */
import { each, type Flow } from '../engine/flow.js';
import { type Batch, copyBatch } from '../runtime/batch.js';
import { Budget, type Stored, sizeOf } from '../runtime/budget.js';
import { fail, type Place } from '../runtime/errors.js';
import { sameName } from '../runtime/names.js';
import type { Limits } from '../runtime/settings.js';
import { didYouMean } from '../runtime/suggest.js';
import type { Table } from '../runtime/table.js';
import { type DataType, type Field, STRING, type StructField } from '../runtime/types.js';
import type { ColumnDefinition, Properties, TextLength } from '../sql/statement-syntax.js';
import type { Syntax } from '../sql/syntax.js';

/** In lower case: `[catalog, database, name]`, or for a temporary object, the name alone. */
export type FullName = readonly string[];

/** The values of a table's partition columns, as text. */
export type PartitionValues = readonly (string | null)[];

/** It never changes: a statement makes a new one, and puts that in the catalog once nothing can fail. */
export interface CatalogTable {
  readonly kind: 'table';
  readonly name: FullName;
  readonly columns: readonly ColumnDefinition[];
  /** As in USING. Without one, it behaves as a Parquet table, but also takes MERGE and Delta's other statements. */
  readonly format: string | undefined;
  /** With `path`, its rows are in those files, and not in `rows`. */
  readonly options: Properties;
  readonly partitionBy: readonly string[];
  /** Partitions that exist even without rows, such as those of ADD PARTITION. */
  readonly declaredPartitions: readonly PartitionValues[];
  readonly checks: Readonly<Record<string, Syntax>>;
  readonly comment: string | undefined;
  readonly properties: Properties;
  readonly rows: StoredRows;
}

export const isDelta = ({ format }: Pick<CatalogTable, 'format'>): boolean =>
  format === 'delta' || format === 'iceberg';

export const labelOf = ({ name }: { readonly name: FullName }): string => `\`${name.slice(-2).join('.')}\``;

/** Spark refuses these statements on a table of plain files, so a script that passed here would fail there. */
export function requireDelta(table: Pick<CatalogTable, 'name' | 'format'>, operation: string): void {
  if (table.format === undefined || isDelta(table)) return;
  const reason = `${operation} needs a Delta table, but ${labelOf(table)} is ${table.format}. Create it USING delta.`;
  fail('UNSUPPORTED_FEATURE.TABLE_OPERATION', reason);
}

export function findColumn<Column extends { readonly name: string }>(
  columns: readonly Column[],
  name: string,
  place?: Place,
): Column {
  const names = columns.map((column) => column.name);
  return (
    columns.find((column) => sameName(column.name, name)) ??
    fail('UNRESOLVED_COLUMN.WITH_SUGGESTION', `There is no column \`${name}\`.${didYouMean(name, names)}`, place)
  );
}

export function requireDistinct(names: readonly string[], condition = 'COLUMN_ALREADY_EXISTS'): void {
  const repeated = names.find((name, i) => names.findIndex((other) => sameName(other, name)) < i);
  if (repeated !== undefined) fail(condition, `The name \`${repeated}\` is used twice.`);
}

/** Rows this small stay in memory whatever the budget, so that small tables open no file. */
const SMALL_BYTES = 2 ** 18;

export class StoredRows {
  static readonly NONE = new StoredRows([], 0, 0, 0);

  private constructor(
    readonly batches: readonly Stored[],
    readonly count: number,
    readonly bytes: number,
    readonly bytesInMemory: number,
    /** Its file is closed when no table or query refers to it any longer. */
    private readonly file?: Budget,
  ) {}

  /** These rows followed by more, of which `room` bytes may stay in memory. */
  *append(more: Flow<Batch>, fields: readonly StructField[], room: number, limits: Limits): Flow<never, StoredRows> {
    const batches = [...this.batches];
    let { count, bytes, bytesInMemory, file } = this as StoredRows;
    const ceiling = Math.max(bytesInMemory + room, SMALL_BYTES);
    yield* each(more, (batch) => {
      if (batch.length === 0) return;
      const copy = copyBatch(batch, fields);
      const size = sizeOf(copy);
      count += copy.length;
      bytes += size;
      if (bytesInMemory + size <= ceiling) {
        bytesInMemory += size;
        batches.push(() => copy);
      } else {
        file ??= new Budget(limits);
        batches.push(file.spill(copy));
      }
    });
    return new StoredRows(batches, count, bytes, bytesInMemory, file);
  }

  /** Only these columns. */
  columns(start: number, end?: number): StoredRows {
    return this.#mapped(({ length, columns }) => ({ length, columns: columns.slice(start, end) }));
  }

  /** With one more column, a BIGINT that is different in each row. */
  numbered(): StoredRows {
    return this.#mapped(({ length, columns }, batch) => {
      const first = BigInt(batch) << 32n;
      const values = new BigInt64Array(length).map((_, row) => first + BigInt(row));
      return { length, columns: [...columns, { values }] };
    });
  }

  #mapped(change: (batch: Batch, position: number) => Batch): StoredRows {
    const batches = this.batches.map((stored, position) => () => change(stored(), position));
    return new StoredRows(batches, this.count, this.bytes, this.bytesInMemory, this.file);
  }

  concat(other: StoredRows): StoredRows {
    const { batches, count, bytes, bytesInMemory, file } = this as StoredRows;
    return new StoredRows(
      [...batches, ...other.batches],
      count + other.count,
      bytes + other.bytes,
      bytesInMemory + other.bytesInMemory,
      file ?? other.file,
    );
  }
}

/**
 * CHAR and VARCHAR columns are strings to the compiler. Each gets a STRING object of its own, by which its length can be
 * found again after aliases, subqueries and views.
 */
const textLengths = new WeakMap<DataType, TextLength>();

export const textLengthOf = (type: DataType): TextLength | undefined => textLengths.get(type);

function fieldOf({ name, type, textLength, isRequired }: ColumnDefinition): Field {
  const own = textLength ? { ...STRING } : type;
  if (textLength) textLengths.set(own, textLength);
  return { name, type: own, nullable: !isRequired };
}

const FILE_ORDER =
  'Spark stores a table as files, whose sizes decide its partitions and the order of its rows. Here it is one partition, in the order written.';

/** For a query to read. `rows` is called each time that the query runs. */
export function scanOf(columns: readonly ColumnDefinition[], rows: () => StoredRows): Table {
  return {
    schema: columns.map(fieldOf),
    partitions: 1,
    sizeInBytes: rows().bytes,
    caveats: [FILE_ORDER],
    *read(_, wanted): Iterable<Batch> {
      for (const stored of rows().batches) {
        const batch = stored();
        yield { length: batch.length, columns: wanted.map((position) => batch.columns[position]) };
      }
    },
  };
}
