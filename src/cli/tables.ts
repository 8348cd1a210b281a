/** The files that a command reads. */

import { basename } from 'node:path';
import { frameOf } from '../api/dataframe.js';
import type { Files } from '../catalog/catalog.js';
import type { FileTable } from '../formats/read/open.js';
import type { ReadOptions } from '../formats/read/options.js';
import { fail } from '../runtime/errors.js';
import { choice, count, countOrAll, list, misuse, pairs, text, toggle, type ValuesOf } from './command.js';
import { noteLocalFiles, warn } from './terminal.js';

const INPUT_FORMATS = ['csv', 'tsv', 'json', 'jsonl', 'parquet', 'arrow'] as const;

export const TABLE_FLAGS = {
  table: { ...list('NAME=PATH', 'A file, a folder of files, or - for standard input; may be repeated'), short: 't' },
  'input-format': choice('FORMAT', INPUT_FORMATS, `${INPUT_FORMATS.join(', ')} (default: detected)`),
  schema: text('COLUMNS', 'Types for some or all columns: "zip STRING, price DECIMAL(10,2)"'),
  'infer-rows': countOrAll('How many rows types are inferred from (default: 100000 of CSV, all of JSON)'),
  encoding: text('NAME', 'Such as windows-1252 (default: UTF-8, or UTF-16 if marked)'),
  'date-format': text('PATTERN', 'How dates are written, such as dd/MM/yyyy'),
  'timestamp-format': text('PATTERN', 'How timestamps are written, such as "dd/MM/yyyy HH:mm"'),
  delimiter: text('TEXT', 'CSV: what stands between fields; \\t is a tab (default: detected)'),
  escape: choice('"|\\', ['"', '\\'], 'CSV: what stands before a quote inside quotes (default: detected)'),
  'decimal-separator': choice('.|,', ['.', ','], 'CSV: the mark before the fraction'),
  'null-value': list('TEXT', 'CSV: text that means NULL, such as NA; may be repeated'),
  header: toggle('CSV: the first row of every file names its columns, even if it looks like data'),
  'no-header': toggle('CSV: the first row is data, and the columns are _c0, _c1 and so on'),
  'skip-rows': count('CSV: how many rows stand above the table', 0),
  'keep-rows': toggle('CSV: fill short rows with NULLs, and keep empty rows at the end'),
  'spark-option': pairs('KEY=VALUE', 'Reads as spark.read does with this option, such as inferSchema=true'),
};

type TableFlags = ValuesOf<typeof TABLE_FLAGS>;

const readOptions = (flags: TableFlags, timeZone: string): ReadOptions => ({
  timeZone,
  format: flags['input-format'],
  schema: flags.schema,
  inferRows: flags['infer-rows'],
  encoding: flags.encoding,
  dateFormat: flags['date-format'],
  timestampFormat: flags['timestamp-format'],
  delimiter: flags.delimiter?.replace(/^(\\t|tab)$/, '\t'),
  escape: flags.escape,
  spark: flags['spark-option'],
  decimalSeparator: flags['decimal-separator'],
  nullValues: flags['null-value'],
  header: flags['no-header'] ? false : flags.header,
  skipRows: flags['skip-rows'],
  keepRows: flags['keep-rows'],
});

/** A path alone is named after its file: `data/sales.csv` is `sales`. */
function nameAndPath(written: string): [name: string, path: string] {
  const [, name, path] = /^([^=/\\]+)=(.+)$/s.exec(written) ?? [];
  if (name) return [name, path];
  const [stem] = basename(written).split('.');
  return /^[^=-][^=]*$/.test(stem) ? [stem, written] : misuse(`--table takes NAME=PATH, such as sales=sales.csv.`);
}

async function open(path: string, options: ReadOptions): Promise<FileTable> {
  const table = await (await import('../formats/read/open.js')).openTable(path, options);
  noteLocalFiles();
  for (const note of table.notes) warn(`Note: ${note}`);
  return table;
}

export async function openTables(flags: TableFlags, timeZone: string): Promise<Map<string, FileTable>> {
  const tables = new Map<string, FileTable>();
  for (const [name, path] of (flags.table ?? []).map(nameAndPath)) {
    if (tables.has(name.toLowerCase())) misuse(`Two tables are named ${name}.`);
    tables.set(name.toLowerCase(), await open(path, readOptions(flags, timeZone)));
  }
  return tables;
}

/** The files that SQL itself names. The readers and writers are loaded only if it does. */
export const filesFor = (flags: TableFlags): Files => ({
  async read(path, settings, timeZone) {
    noteLocalFiles();
    return (await import('../spark/node-files.js')).read([path], settings, timeZone);
  },
  /** As in Spark, ``csv.`path` `` has no header and no types. */
  readNamed(path, named, timeZone) {
    const format =
      INPUT_FORMATS.find((each) => each === named) ??
      fail('UNSUPPORTED_FEATURE', `Files can be read as ${INPUT_FORMATS.join(', ')}, not as ${named}.`);
    const given = readOptions(flags, timeZone);
    const spark = given.spark ?? (format === 'csv' || format === 'json' ? {} : undefined);
    return open(path, { ...given, format, spark });
  },
  async write(query, path, partitionBy, settings) {
    await (await import('../spark/node-files.js')).write(frameOf(query), path, partitionBy, settings);
  },
});
