/** The output formats, and how the options and the path choose one. */
import { fail, quoted } from '../../runtime/errors.js';
import type { Settings } from '../../runtime/settings.js';
import type { Field } from '../../runtime/types.js';
import { csvEncoding, rawLinesEncoding } from '../csv/write.js';
import { jsonArrayEncoding, jsonLinesEncoding } from '../json/write.js';
import type { Encoding } from './encoding.js';

export const OUTPUT_FORMATS = ['csv', 'tsv', 'jsonl', 'json', 'parquet', 'arrow', 'arrows'] as const;
/** `json` is one array. `arrow` is Arrow's IPC file format, and `arrows` its stream format. */
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface FormatOptions {
  /** By default from the extension of the path. */
  readonly format?: OutputFormat | undefined;
  /** Compresses a text format. By default where the path ends in `.gz`. */
  readonly gzip?: boolean | undefined;
  /** CSV and TSV: puts `'` before text that a spreadsheet would run as a formula. */
  readonly spreadsheetSafe?: boolean | undefined;
}

/** Internal options, for `df.write`. */
export interface SparkStyle {
  /** The rows are one column of text, each a finished line. They are written as they are, after this header. */
  readonly lines?: { readonly header?: string | undefined } | undefined;
  /** Goes into the name of each part file, so that appending to a folder never replaces one. */
  readonly jobId?: string | undefined;
}

/** The format options, with every default filled in. */
export interface FileFormat extends SparkStyle {
  readonly format: OutputFormat;
  readonly gzip: boolean;
  readonly spreadsheetSafe: boolean;
}

const OTHER_EXTENSIONS = new Map<string, OutputFormat>([
  ['tab', 'tsv'],
  ['ndjson', 'jsonl'],
  ['pq', 'parquet'],
  ['feather', 'arrow'],
  ['ipc', 'arrow'],
]);

const invalid = (reason: string): never => fail('INVALID_OPTIONS', reason);

export function settleFormat(options: FormatOptions & SparkStyle, path = ''): FileFormat {
  const [, extension = '', gz] = /(?:\.(\w+?))?(\.gz)?[/\\]?$/.exec(path.toLowerCase()) ?? [];
  const named = OTHER_EXTENSIONS.get(extension) ?? OUTPUT_FORMATS.find((format) => format === extension);
  const { format = named, gzip = Boolean(gz) || extension === 'gz', spreadsheetSafe = false } = options;
  if (format === undefined || !OUTPUT_FORMATS.includes(format)) {
    const problem = format
      ? `There is no format ${quoted(String(format))}`
      : 'The format cannot be told from the destination';
    return invalid(`${problem}. Choose one with --format (format): ${OUTPUT_FORMATS.join(', ')}.`);
  }
  if (gzip && /parquet|arrow/.test(format)) invalid(`Only text formats can be gzipped, and ${format} is not one.`);
  if (spreadsheetSafe && !/[ct]sv/.test(format)) invalid('Only CSV and TSV can be made safe for spreadsheets.');
  return { format, gzip, spreadsheetSafe, lines: options.lines, jobId: options.jobId };
}

/** The binary formats, and their libraries, are loaded only when they are used. */
export async function loadEncoding(
  { format, spreadsheetSafe, lines }: FileFormat,
  fields: readonly Field[],
  settings: Settings,
): Promise<Encoding> {
  if (lines) return rawLinesEncoding(fields, lines.header);
  switch (format) {
    case 'csv':
    case 'tsv':
      return csvEncoding(fields, settings, format === 'csv' ? ',' : '\t', spreadsheetSafe);
    case 'jsonl':
      return jsonLinesEncoding(fields, settings);
    case 'json':
      return jsonArrayEncoding(fields, settings);
    case 'parquet':
      return (await import('../parquet/write.js')).parquetEncoding(fields);
    default:
      return (await import('../arrow/write.js')).arrowEncoding(fields, format === 'arrow');
  }
}
