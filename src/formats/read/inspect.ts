/** Detects the format and the columns of a table's files. This runs once, when the table is opened. */

import type { Field } from '../../runtime/types.js';
import { parseSchema } from '../../sql/parse.js';
import { decompressed, magicOf } from '../compression/text.js';
import { TextFile } from '../text/file.js';
import { type ByteSource, type FileColumn, type Format, type Inspection, unreadable } from './format.js';
import { checkReadOptions, checkSparkOptions, type InputFormat, type ReadOptions, sparkOptions } from './options.js';
import { keyColumns, type Place, seenBySpark } from './partition-columns.js';

const loadCsv = async (): Promise<Format> => (await import('../csv/read.js')).csv;
const loadJson = async (): Promise<Format> => (await import('../json/read.js')).json;

/** Each format's library is loaded only when a file needs it. */
const LOADERS: Record<InputFormat, () => Promise<Format>> = {
  csv: loadCsv,
  tsv: loadCsv,
  json: loadJson,
  jsonl: loadJson,
  parquet: async () => (await import('../parquet/read.js')).loadParquet(),
  arrow: async () => (await import('../arrow/read.js')).arrow,
};

export async function loadFormat({ format, spark }: ReadOptions & { format: InputFormat }): Promise<Format> {
  if (spark && LOADERS[format] === loadCsv) return (await import('../csv/spark.js')).sparkCsv;
  if (spark && LOADERS[format] === loadJson) return (await import('../json/spark.js')).sparkJson;
  return LOADERS[format]();
}

/** First bytes, as Latin-1. */
const SIGNATURES: readonly [RegExp, InputFormat][] = [
  [/^PAR[1E][^ -~]/, 'parquet'],
  [/^ARROW1\0|^FEA1[^\t\r\n -~]|^\xff{4}/, 'arrow'],
];

const EXTENSIONS: readonly [RegExp, InputFormat][] = [
  [/\.csv$/i, 'csv'],
  [/\.(tsv|tab)$/i, 'tsv'],
  [/\.(json|jsonl|ndjson)$/i, 'json'],
  [/\.(parquet|pq)$/i, 'parquet'],
  [/\.(arrows?|feather|ipc)$/i, 'arrow'],
];

const lookUp = <T>(table: readonly [RegExp, T][], text: string): T | undefined =>
  table.find(([pattern]) => pattern.test(text))?.[1];

/** The format that the options name, or else that of the first file that is not empty. */
export async function formatOf(
  files: readonly ByteSource[],
  given: ReadOptions,
): Promise<{ format: Format; options: ReadOptions & { format: InputFormat } }> {
  checkReadOptions(given);
  const name = given.format ?? detectFormat(files.find((file) => file.read(0, 1).length > 0) ?? files[0], given);
  const options = { ...given, format: name };
  return { format: await loadFormat(options), options };
}

function detectFormat(file: ByteSource, { encoding }: ReadOptions): InputFormat {
  const [head = new Uint8Array(0)] = decompressed(file);
  const name = file.name.replace(/\.(gz|zstd?|lz4|snappy|deflate)$/i, '');
  const format = lookUp(SIGNATURES, magicOf(head)) ?? lookUp(EXTENSIONS, name);
  if (format) return format;
  const [text] = new TextFile(file, encoding).strings();
  return /^\s*(\{\s*["}]|\[\s*[{\]])/.test(text) ? 'json' : 'csv';
}

/** The result of inspecting the files. It is plain data, so that another thread need not infer anything again. */
export interface Layout {
  readonly options: ReadOptions & { readonly format: InputFormat };
  readonly columns: readonly FileColumn[];
  readonly notes: readonly string[];
  /** Caveats: how `spark.read` would find different rows, or different types. */
  readonly unlikeSpark: { readonly rows?: string; readonly types?: string };
  /** The positions of the files that Spark would not list, because they are in plain subfolders. */
  readonly unlisted: readonly number[];
  /** Absent for a pipe, which would have to be read to its end. */
  readonly sizes: readonly number[] | undefined;
  /** Whether each file can be split. Filled in on demand, because finding out may take a pass over the file. */
  readonly splittable: boolean[];
  /** The positions of columns that are parsed even for a query that does not use them: see `CacheableTable`. */
  readonly alwaysParsed?: readonly number[];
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
    differsFromSpark(what, how) {
      unlikeSpark[what] ??= `${how} ${SPARKS_READER}`;
    },
  };
  const stored = options.spark ? inspectAsSpark(format, files, inspection) : format.inspect(files, inspection);
  if (stored.length === 0)
    unreadable(files[0].name, 'there is no data to infer columns from. Give them with --schema.');

  // If the files also store a partition column, Spark keeps that column's position.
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

/** Spark infers a Parquet schema from one file. A schema that the user gives lists every column. */
function inspectAsSpark(format: Format, files: readonly ByteSource[], inspection: Inspection): FileColumn[] {
  const { options, declared } = inspection;
  checkSparkOptions(options);
  const isOneEnough =
    options.format === 'parquet' && declared.length === 0 && !sparkOptions(options).flag('mergeSchema');
  const columns = format.inspect(isOneEnough ? files.filter((file) => file.size() > 0).slice(0, 1) : files, inspection);
  const isByName = declared.length > 0 && !columns[0]?.slot;
  return isByName ? declared.flatMap(({ name }) => columns.filter((column) => column.name === name)) : columns;
}
