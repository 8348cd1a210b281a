import type { Batch } from './batch.js';
import type { Cluster } from './cluster.js';
import { BOOLEAN, type Field, STRING } from './types.js';
import type { Present, Value } from './values.js';

/**
 * A predicate that can be pushed down to a scan, as plain data. `column` is a position in the schema, `path` names fields within a
 * struct, and constants have that field's own type. `not` only wraps a predicate on one column.
 */
export type Filter =
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Filter[] }
  | { readonly kind: 'not'; readonly operand: ColumnFilter }
  | ColumnFilter;

export type ColumnFilter = { readonly column: number; readonly path: readonly string[] } & (
  | { readonly kind: '=' | '<=>' | '<' | '<=' | '>' | '>='; readonly value: Present }
  | { readonly kind: 'in'; readonly values: readonly (Present | null)[] }
  | { readonly kind: 'isNull' | 'isNotNull' }
  | { readonly kind: 'startsWith' | 'endsWith' | 'contains'; readonly value: string }
);

/** For partition pruning: whether a row with these values, by position in the schema, might pass the filters. */
export type KeyTest = (known: ReadonlyMap<number, Value>) => boolean;

/** What is known of a table without reading its rows. These are estimates for the planner: no answer may depend on them. */
export interface Statistics {
  readonly rows: number;
  /** By position in the schema. */
  readonly columns?: readonly (ColumnStatistics | undefined)[] | undefined;
}

export interface ColumnStatistics {
  /** Bounds on the values that are not NULL, in the column's own type. */
  readonly min?: Present | undefined;
  readonly max?: Present | undefined;
  readonly nulls?: number | undefined;
  readonly distinct?: number | undefined;
}

/** Where a query's rows come from. */
export interface Table {
  readonly schema: readonly Field[];
  readonly partitions: number;
  /**
   * Spark applies some filters while it parses text, which changes the rows that a random function sees. In JSON it
   * applies them only to keys that a record has, so `read` can report which those are: see `readableColumns`.
   */
  readonly parser?: 'csv' | 'json' | undefined;
  /** Whether `read` can give the file that each row is from: see `readableColumns`. */
  readonly hasFiles?: boolean | undefined;
  /** How many of its last columns are partition columns, which come from the names of folders. */
  readonly keyCount?: number | undefined;
  /** Spark's estimate of its size, which decides the side of a join to broadcast. Absent where Spark has none. */
  readonly sizeInBytes?: number | undefined;
  /** Warnings that Spark may partition the rows differently. Shown if a random function depends on that. */
  readonly caveats?: readonly string[] | undefined;
  /** Warnings that Spark may sort the rows differently, as when it infers another type. Shown if a random function follows. */
  readonly orderCaveats?: readonly string[] | undefined;
  /** By position in the schema: a warning for any query that reads that column. See `collationCaveat`. */
  readonly columnCaveats?: readonly (string | undefined)[] | undefined;
  /**
   * One partition's rows, with only the columns at these positions of `readableColumns`, in this order. Batches may
   * have any length, and a table may overwrite one when the next is asked for. A column may be decoded only when it
   * is first used, so filter on the columns that a predicate needs, and then `select` the passing rows of the others.
   */
  read(partition: number, columns: readonly number[]): Iterable<Batch> | AsyncIterable<Batch>;
  /**
   * The table as this session would partition it, without the files, row groups and pages that Spark would skip for
   * these filters. The result is the same on every thread. The query still filters the rows that are left.
   */
  layOut?(cluster: Cluster, filters: readonly Filter[], mayHold?: KeyTest): Table;
  /** One partition as a table of several, of about this many bytes each, for threads to share. */
  subdivide?(partition: number, bytes: number): Table;
  /** The first call may read the footers of files. */
  statistics?(): Statistics | undefined;
  /** What a partition reads, for `explain`: `a.csv bytes 0-4096, b.csv`. */
  describe?(partition: number): string;
}

/** For a column whose strings Spark compares under a collation, such as UTF8_LCASE. */
export const collationCaveat = (column: string, collation: string): string =>
  `Column \`${column}\` has the collation ${collation}, which is not supported. Its text is compared, grouped and ` +
  'sorted byte by byte here, so the result may differ from that of Spark.';

export const FILE_NAME: Field = { name: 'input_file_name', type: STRING, nullable: false };

/** The schema; then, for JSON, whether the record has each key; and last the URI of the row's file. */
export function readableColumns({ schema, parser, hasFiles }: Pick<Table, 'schema' | 'parser' | 'hasFiles'>): Field[] {
  const presence = ({ name }: Field): Field => ({ name: `has_${name}`, type: BOOLEAN, nullable: false });
  return [...schema, ...(parser === 'json' ? schema.map(presence) : []), ...(hasFiles ? [FILE_NAME] : [])];
}
