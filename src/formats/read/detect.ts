import { TextFile } from '../text/file.js';
import { contentOf } from './bytes.js';
import { type ByteSource, type Format, unreadable } from './format.js';
import { checkReadOptions, type InputFormat, type ReadOptions } from './options.js';

const loadCsv = async (): Promise<Format> => (await import('../csv/csv.js')).csv;
const loadJson = async (): Promise<Format> => (await import('../json/json.js')).json;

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
  [/^PAR1[^ -~]/, 'parquet'],
  [/^ARROW1\0|^\xff{4}/, 'arrow'],
];

const FOREIGN_SIGNATURES: readonly [RegExp, string][] = [
  [/^PK[^ -~]{2}|^\xd0\xcf/, 'this is a spreadsheet or a zip archive. Save it as CSV, or unpack it.'],
  [/^\(\xb5\/\xfd|^BZh\d1AY|^\xfd7zXZ/, 'of compressed files, only gzip can be read. Unpack it first.'],
  [/^ORC[^ -~]|^Obj[^ -~]|^SQLite format 3\0/, 'ORC, Avro and SQLite files cannot be read. Convert it to Parquet.'],
];

const EXTENSIONS: readonly [RegExp, InputFormat][] = [
  [/\.csv(\.gz)?$/i, 'csv'],
  [/\.(tsv|tab)(\.gz)?$/i, 'tsv'],
  [/\.(json|jsonl|ndjson)(\.gz)?$/i, 'json'],
  [/\.(parquet|pq)$/i, 'parquet'],
  [/\.(arrows?|feather|ipc)$/i, 'arrow'],
];

const lookUp = <T>(table: readonly [RegExp, T][], text: string): T | undefined =>
  table.find(([pattern]) => pattern.test(text))?.[1];

/** The format that the options name, or else that of the first file with anything in it. */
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
  const [head = new Uint8Array(0)] = contentOf(file);
  const signature = String.fromCharCode(...head.subarray(0, 16));
  const refusal = lookUp(FOREIGN_SIGNATURES, signature);
  if (refusal) unreadable(file.name, refusal);
  const format = lookUp(SIGNATURES, signature) ?? lookUp(EXTENSIONS, file.name);
  if (format) return format;
  const [text] = new TextFile(file, encoding).strings();
  return /^\s*(\{\s*["}]|\[\s*[{\]])/.test(text) ? 'json' : 'csv';
}
