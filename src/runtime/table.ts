import type { Batch } from './batch.js';
import type { Cluster } from './cluster.js';
import { BOOLEAN, type Field, STRING } from './types.js';
import type { Present, Value } from './values.js';

/**
 * A condition on a table's columns, as plain data. `column` is a position in the schema, `path` names fields within a
 * struct, and constants have that field's own type. `not` is only ever around a test of one column.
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

/** Whether a row with these values, by their positions in the schema, might pass. It is for the keys of a folder. */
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
   * Spark tests some conditions while it parses text, which changes the rows that take a draw. In JSON it tests only
   * the keys that it meets, so `read` can say which those are: see `readableColumns`.
   */
  readonly parser?: 'csv' | 'json' | undefined;
  /** Whether `read` can give the file that each row is from: see `readableColumns`. */
  readonly hasFiles?: boolean | undefined;
  /** How many of its last columns are the keys of folders. */
  readonly keyCount?: number | undefined;
  /** The size that Spark takes it to have, when it chooses a side of a join to broadcast. Absent where Spark has none. */
  readonly sizeInBytes?: number | undefined;
  /** Why Spark's rows might lie otherwise in its partitions, each a sentence with what to do. Shown if a draw depends on it. */
  readonly caveats?: readonly string[] | undefined;
  /** Why Spark might sort its rows otherwise, such as a type that it would not infer. Shown if a draw follows a sort. */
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
   * The same table as this session would cut it into partitions, the same in any thread. It leaves out what Spark would
   * rule out by these filters, which must all hold. The query still tests every row that is left.
   */
  layOut?(cluster: Cluster, filters: readonly Filter[], mayHold?: KeyTest): Table;
  /** One partition as a table of several, of about this many bytes each, for threads to share. */
  subdivide?(partition: number, bytes: number): Table;
  /** Computed on the first call, which may read the footers of files. */
  statistics?(): Statistics | undefined;
  /** What a partition reads, for `explain`: `a.csv bytes 0-4096, b.csv`. */
  describe?(partition: number): string;
}

/** For a column whose strings Spark compares under a collation, such as UTF8_LCASE. */
export const collationCaveat = (column: string, collation: string): string =>
  `Column \`${column}\` has the collation ${collation}, which is not supported. Its text is compared, grouped and ` +
  'sorted byte by byte here, so the result may differ from that of Spark.';

export const FILE_NAME: Field = { name: 'input_file_name', type: STRING, nullable: false };

/** The schema; then, in JSON, whether each of its keys was met; and last the URI of the row's file. */
export function readableColumns({ schema, parser, hasFiles }: Pick<Table, 'schema' | 'parser' | 'hasFiles'>): Field[] {
  const presence = ({ name }: Field): Field => ({ name: `has_${name}`, type: BOOLEAN, nullable: false });
  return [...schema, ...(parser === 'json' ? schema.map(presence) : []), ...(hasFiles ? [FILE_NAME] : [])];
}
