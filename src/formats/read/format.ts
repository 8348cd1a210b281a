/** What a file format implements in order to be read, and the errors that readers share. */
import type { Batch } from '../../runtime/batch.js';
import type { Cluster } from '../../runtime/cluster.js';
import { fail, located, SparkError } from '../../runtime/errors.js';
import type { Filter, Statistics } from '../../runtime/table.js';
import type { Field } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import type { ReadOptions } from './options.js';

/** Bytes that can be read in any order, any number of times. */
export interface ByteSource {
  /** For messages, and for its extension. */
  readonly name: string;
  /** For `input_file_name`. */
  uri?(): string;
  size(): number;
  /** Returns fewer bytes than asked for only at the end. The caller may keep them. They may be put in `room`. */
  read(position: number, length: number, room?: Uint8Array): Uint8Array;
}

/** A way of writing numbers or dates other than the standard one. `pattern` is the user's own date or timestamp format. */
export type Notation =
  | 'decimalPoint'
  | 'decimalComma'
  | 'yearFirst'
  | 'dayFirst'
  | 'monthFirst'
  | 'dayAndMonthName'
  | 'monthNameAndDay'
  | 'pattern';

/** A column of a file table, as plain data. */
export interface FileColumn extends Field {
  /** Its name in a CSV file, which a schema may replace. */
  readonly header?: string;
  /** `spark.read.csv` matches by position: the index of this column's field, and how many fields a record has. */
  readonly slot?: { readonly place: number; readonly width: number };
  /** For a partition column, its value for each file. */
  readonly keyValues?: readonly Value[];
  /** The notation of its numbers or dates in a text file, if not the standard one. */
  readonly notation?: Notation | undefined;
  /** The type was inferred from a sample, so later values are checked to fit it without loss. */
  readonly isInferred?: boolean;
  /** For JSON: reads whether each record has this key, which decides whether Spark's parser applies a filter. */
  readonly isPresence?: boolean;
  /** A warning for any query that reads it. */
  readonly caveat?: string;
  /** Why it cannot be read. Only a query that reads it fails. */
  readonly problem?: { readonly condition: string; readonly reason: string } | undefined;
}

export interface Inspection {
  readonly options: ReadOptions;
  /** The columns of the `schema` option. */
  readonly declared: readonly Field[];
  /** Tells the user of a choice that was made for them. */
  note(message: string): void;
  /** Records how `spark.read` would find different rows or types, which would change seeded random values. */
  differsFromSpark(what: 'rows' | 'types', how: string): void;
}

/**
 * A split: a byte range of a file. For text, it has the lines whose first byte is in (start, end], and line one if
 * `start` is 0. For Parquet, it has the row groups whose midpoint is in [start, end).
 */
export interface Split {
  readonly start: number;
  /** `Infinity` for the last split of a file. */
  readonly end: number;
}

export const WHOLE_FILE: Split = { start: 0, end: Infinity };

/** Pushed-down predicates. Their `column` is a position in `columns`, which are all of the table's. */
export interface Pushed {
  readonly filters: readonly Filter[];
  readonly columns: readonly FileColumn[];
  readonly cluster: Cluster;
}

export interface Format {
  inspect(files: readonly ByteSource[], inspection: Inspection): FileColumn[];
  /** Whether `read` accepts any split of this file. If not, it is given only the whole file. */
  isSplittable?(file: ByteSource, options: ReadOptions): boolean;
  /** Reads some of the columns that `inspect` found. A column that this file lacks is NULL. */
  read(
    file: ByteSource,
    columns: readonly FileColumn[],
    options: ReadOptions,
    split: Split,
    pushed: Pushed,
  ): Iterable<Batch>;
  /** What one file's metadata says about these columns. */
  statistics?(file: ByteSource, columns: readonly FileColumn[]): Statistics;
}

export const malformed = (file: ByteSource, line: number, reason: string): never =>
  fail('MALFORMED_RECORD_IN_PARSING', `${file.name}, line ${line}: ${reason}`);

export const unreadable = (name: string, reason: string): never => fail('FAILED_READ_FILE', `${name}: ${reason}`);

/** Wraps whatever a decoder throws on a damaged file in a `SparkError` that names the file. */
export function asDamage(file: ByteSource, error: unknown): unknown {
  const known = located(error, undefined);
  if (known instanceof SparkError) return known;
  const reason = `${file.name}: the file is damaged, or not in the expected format (${(error as Error).message}).`;
  return new SparkError('FAILED_READ_FILE', reason, undefined, { cause: error });
}

/** What to add to the message for a value that its column's type cannot hold. */
export const misfitAdvice = ({ isInferred }: FileColumn): string =>
  isInferred
    ? 'The type was inferred from the first rows: give another with --schema, or infer from all with --infer-rows all.'
    : 'Give another type with --schema.';
