/** What is found out about some files once, when they are opened. */
import { parseSchema } from '../../sql/parse.js';
import { type ByteSource, type FileColumn, type Format, type Inspection, unreadable } from './format.js';
import { type KeyColumn, keyColumns, type Place, seenBySpark } from './keys.js';
import type { InputFormat, ReadOptions } from './options.js';

/** Plain data, so that another thread need not infer anything again. */
export interface Layout {
  readonly options: ReadOptions & { readonly format: InputFormat };
  readonly columns: readonly FileColumn[];
  /** Columns that come from the names of folders, and follow the others. */
  readonly keys: readonly KeyColumn[];
  readonly notes: readonly string[];
  /** Where Spark's own reader would find other rows, or other types. */
  readonly unlikeSpark: { readonly rows?: string; readonly types?: string };
  /** The files in subfolders that Spark does not look into. */
  readonly unlisted: readonly number[];
  /** Absent for a pipe, which would have to be read to its end. */
  readonly sizes: readonly number[] | undefined;
  /** Whether each file can be cut, filled in when first asked: it may take a pass over the file. */
  readonly splittable: boolean[];
}

const SPARKS_READER = "Read with the `spark` option (--spark-option header=true), which is Spark's own reader.";

export function inspectFiles(
  format: Format,
  files: readonly ByteSource[],
  options: Layout['options'],
  places: readonly Place[] = [],
): Layout {
  const schema = options.schema ? parseSchema(options.schema) : [];
  const keys = keyColumns(places, schema, options);
  const isKey = ({ name }: { name: string }): boolean =>
    keys.some((key) => key.name.toLowerCase() === name.toLowerCase());

  const notes: string[] = [];
  const unlikeSpark: { rows?: string; types?: string } = {};
  const inspection: Inspection = {
    options,
    declared: schema.filter((field) => !isKey(field)),
    note: (message) => notes.push(message),
    depart(what, how) {
      unlikeSpark[what] ??= `${how} ${SPARKS_READER}`;
    },
  };
  const columns = format.inspect(files, inspection);
  if (columns.length === 0)
    unreadable(files[0].name, 'there is no data to take columns from. Name them with --schema.');

  const isSeen = options.spark ? (): boolean => true : seenBySpark(places);
  return {
    options,
    columns: columns.filter((column) => !isKey(column)),
    keys,
    notes,
    unlikeSpark,
    unlisted: places.flatMap((place, i) => (isSeen(place) ? [] : i)),
    sizes: places.length > 0 ? places.map(({ size }) => size) : undefined,
    splittable: [],
  };
}
