import type { Batch } from '../../runtime/batch.js';
import type { Cluster } from '../../runtime/cluster.js';
import { fail, located, SparkError } from '../../runtime/errors.js';
import type { Filter } from '../../runtime/table.js';
import type { Field } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import type { Spelling } from '../text/spellings.js';
import type { ReadOptions } from './options.js';

/** Bytes that can be read in any order, any number of times. */
export interface ByteSource {
  /** For messages, and for its extension. */
  readonly name: string;
  /** For `input_file_name`. */
  uri?(): string;
  size(): number;
  /** Bytes that the caller may keep: fewer than asked for only at the end. They may be put in `room`, if it is given. */
  read(position: number, length: number, room?: Uint8Array): Uint8Array;
}

/** What was found out about a column, as plain data. */
export interface FileColumn extends Field {
  /** Its name in a CSV file, which a schema may replace. */
  readonly header?: string;
  /** Spark's own CSV reader goes by position: which field of a record it takes, and of how many. */
  readonly slot?: { readonly place: number; readonly width: number };
  /** For a column that comes from the names of folders, its value in each file. */
  readonly keyValues?: readonly Value[];
  /** How a text file writes its values, where not in the plain way. */
  readonly spelling?: Spelling | undefined;
  /** The type comes from a sample, so that later values must be checked for what it would lose. */
  readonly isInferred?: boolean;
  /** Asks a JSON file not for the values, but for whether Spark's parser would test them. */
  readonly isPresence?: boolean;
  /** Why it cannot be read. Only a query that reads it fails. */
  readonly problem?: { readonly condition: string; readonly reason: string } | undefined;
}

export interface Inspection {
  readonly options: ReadOptions;
  /** The columns of the `schema` option. */
  readonly declared: readonly Field[];
  /** Tells the user of a choice that was made for them. */
  note(message: string): void;
  /** Says how Spark's own reader would find other rows or types, for those who would repeat its draws. */
  depart(what: 'rows' | 'types', how: string): void;
}

/**
 * Some of a file, as Spark cuts it. Of text it holds line one if `start` is 0, and the lines whose first byte is in
 * (start, end]; of Parquet, the row groups whose midpoint is in [start, end).
 */
export interface Piece {
  readonly start: number;
  /** `Infinity` for the last piece of a file. */
  readonly end: number;
}

export const WHOLE_FILE: Piece = { start: 0, end: Infinity };

/** Conditions that every wanted row meets. Their `column` is a position in `columns`, all that `inspect` found. */
export interface Pushed {
  readonly filters: readonly Filter[];
  readonly columns: readonly FileColumn[];
  readonly cluster: Cluster;
}

export interface Format {
  inspect(files: readonly ByteSource[], inspection: Inspection): FileColumn[];
  /** Whether `read` can take any piece of this file. If not, it is given only the whole. */
  isSplittable?(file: ByteSource, options: ReadOptions): boolean;
  /** Some of the columns that `inspect` found. One that this file lacks is NULL. */
  read(
    file: ByteSource,
    columns: readonly FileColumn[],
    options: ReadOptions,
    piece: Piece,
    pushed: Pushed,
  ): Iterable<Batch>;
}

export const malformed = (file: ByteSource, line: number, reason: string): never =>
  fail('MALFORMED_RECORD_IN_PARSING', `${file.name}, line ${line}: ${reason}`);

export const unreadable = (name: string, reason: string): never => fail('FAILED_READ_FILE', `${name}: ${reason}`);

/** A library that meets a damaged file may throw anything. */
export function asDamage(file: ByteSource, error: unknown): unknown {
  const known = located(error, undefined);
  if (known instanceof SparkError) return known;
  const reason = `${file.name}: the file is damaged, or not in the format it was taken for (${(error as Error).message}).`;
  return new SparkError('FAILED_READ_FILE', reason, undefined, { cause: error });
}

/** What to add to the message for a value that its column's type cannot hold. */
export const misfitAdvice = ({ isInferred }: FileColumn): string =>
  isInferred
    ? 'The type was inferred from the first rows: give another with --schema, or infer from all with --infer-rows all.'
    : 'Give another type with --schema.';
