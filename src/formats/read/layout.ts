/** What is found out about some files once, when they are opened. */
import type { Field } from '../../runtime/types.js';
import { parseSchema } from '../../sql/parse.js';
import { type ByteSource, type FileColumn, type Format, type Inspection, unreadable } from './format.js';
import { keyColumns, type Place, seenBySpark } from './keys.js';
import type { InputFormat, ReadOptions } from './options.js';
import { checkSparkOptions, sparkOptions } from './spark/options.js';

/** Plain data, so that another thread need not infer anything again. */
export interface Layout {
  readonly options: ReadOptions & { readonly format: InputFormat };
  readonly columns: readonly FileColumn[];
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
  const keyFor = ({ name }: Field): FileColumn | undefined =>
    keys.find((key) => key.name.toLowerCase() === name.toLowerCase());

  const notes: string[] = [];
  const unlikeSpark: { rows?: string; types?: string } = {};
  const inspection: Inspection = {
    options,
    declared: schema.filter((field) => !keyFor(field)),
    note: (message) => notes.push(message),
    depart(what, how) {
      unlikeSpark[what] ??= `${how} ${SPARKS_READER}`;
    },
  };
  const stored = options.spark ? inspectAsSpark(format, files, inspection) : format.inspect(files, inspection);
  if (stored.length === 0) unreadable(files[0].name, 'there is no data to take columns from. Name them with --schema.');

  // Where the files store a key too, Spark leaves it in its place.
  const columns = stored.flatMap((column) => (keyFor(column) && !options.spark ? [] : (keyFor(column) ?? column)));
  const isSeen = options.spark ? (): boolean => true : seenBySpark(places);
  return {
    options,
    columns: [...new Set([...columns, ...keys])],
    notes,
    unlikeSpark,
    unlisted: places.flatMap((place, i) => (isSeen(place) ? [] : i)),
    sizes: places.length > 0 ? places.map(({ size }) => size) : undefined,
    splittable: [],
  };
}

/** Spark takes the columns of Parquet from one file, and a schema names all that there are. */
function inspectAsSpark(format: Format, files: readonly ByteSource[], inspection: Inspection): FileColumn[] {
  const { options, declared } = inspection;
  checkSparkOptions(options);
  const isOneEnough =
    options.format === 'parquet' && declared.length === 0 && !sparkOptions(options).flag('mergeSchema');
  const columns = format.inspect(isOneEnough ? files.slice(0, 1) : files, inspection);
  const isByName = declared.length > 0 && !columns[0]?.slot;
  return isByName ? declared.flatMap(({ name }) => columns.filter((column) => column.name === name)) : columns;
}
