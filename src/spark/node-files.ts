/**
 * Implements `spark.read` and `df.write` in Node. The build makes it a separate entry, which is loaded on first use.
 */

import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type DataFrame, queryOf } from '../api/dataframe.js';
import { invalidArgument } from '../api/options.js';
import { range } from '../api/sources.js';
import { sparkCsv } from '../formats/csv/spark.js';
import { sparkJson } from '../formats/json/spark.js';
import { parquet } from '../formats/parquet/read.js';
import { openAs } from '../formats/read/open.js';
import type { WriteMode } from '../formats/write/destination.js';
import { partitioningOf } from '../formats/write/partitioned.js';
import { writeRows } from '../formats/write/write.js';
import { fail, quoted } from '../runtime/errors.js';
import type { Table } from '../runtime/table.js';
import { printName } from '../sql/print-literal.js';
import { Run } from '../threads/run.js';
import { call } from './calls.js';
import { type Column, col, lit } from './column.js';

type Settings = Readonly<Record<string, string>>;

const FORMATS = ['csv', 'json', 'parquet'] as const;

const formatName = (name = 'parquet'): (typeof FORMATS)[number] =>
  FORMATS.find((format) => format === name) ??
  fail('UNSUPPORTED_FEATURE', `The format ${quoted(name)} is not supported. Use one of ${FORMATS.join(', ')}.`);

const READERS = { csv: sparkCsv, json: sparkJson, parquet };

export function read(paths: readonly string[], { format: given, schema, ...spark }: Settings, timeZone: string): Table {
  const format = formatName(given);
  return openAs(READERS[format], paths, { format, schema, timeZone, spark });
}

const SAVE_MODES = ['error', 'errorifexists', 'default', 'overwrite', 'append', 'ignore'];

/** Writes a folder as Spark does. Nothing at the path changes until every row has been written. */
export async function write(
  frame: DataFrame,
  path: string,
  partitionBy: readonly string[],
  { mode: named = 'error', format: given, partitionoverwritemode = 'static', ...settings }: Settings,
): Promise<void> {
  const saveMode = named.toLowerCase();
  if (!SAVE_MODES.includes(saveMode)) invalidArgument('mode', `one of ${SAVE_MODES.join(', ')}`);
  if (!/^(static|dynamic)$/i.test(partitionoverwritemode))
    invalidArgument('partitionOverwriteMode', 'static or dynamic');
  if (typeof path !== 'string' || path === '') invalidArgument('path', 'the path of a folder');
  const target = resolve(path);
  let mode: WriteMode = saveMode === 'overwrite' || saveMode === 'append' ? saveMode : 'error';
  if (mode === 'overwrite' && partitionBy.length > 0 && /dynamic/i.test(partitionoverwritemode)) mode = 'dynamic';
  if (mode === 'error' && existsSync(target)) {
    if (saveMode === 'ignore') return;
    fail('PATH_ALREADY_EXISTS', `${quoted(target)} exists already. Use mode('overwrite').`);
  }
  const format = formatName(given);
  const { rows, ...options } = format === 'parquet' ? { rows: frame } : asLines(frame, format, partitionBy, settings);
  mkdirSync(dirname(target), { recursive: true });
  await writeRows(
    new Run(queryOf(rows), {}),
    `${target}/`,
    { ...options, format, partitionBy, jobId: randomUUID() },
    mode,
  );
}

/**
 * The rows as finished lines, followed by the partition columns. Spark's lines are those of `to_csv` and `to_json`,
 * except that its CSV files have no empty lines.
 */
function asLines(
  frame: DataFrame,
  format: 'csv' | 'json',
  partitionBy: readonly string[],
  { compression = 'none', header = 'false', ...options }: Settings,
): { rows: DataFrame; gzip: boolean; lines: { header: string | undefined } } {
  if (!/^(none|uncompressed|gzip)$/i.test(compression)) invalidArgument('compression', "'none' or 'gzip' for text");
  const trimming = format === 'csv' && { ignoreleadingwhitespace: 'true', ignoretrailingwhitespace: 'true' };
  const lineOf = (cells: Column[]): Column => call(`to_${format}`, call('struct', cells), { ...trimming, ...options });
  const named = (name: string): Column => col(printName(name));

  const { fields, session } = queryOf(frame);
  const names = partitioningOf({ fields, settings: session.settings }, partitionBy).fields.map(({ name }) => name);
  // Longer than the name of any partition column, so that it is none of them.
  const line = `line${'_'.repeat(partitionBy.join().length)}`;
  const rows = frame
    .select(lineOf(partitionBy.length > 0 ? names.map(named) : [col('*')]).alias(line), ...partitionBy.map(named))
    .filter(col(line).notEqual(''));
  const hasHeader = format === 'csv' && /^true$/i.test(header);
  const [first] = hasHeader
    ? range(1)
        .select(lineOf(names.map(lit)).alias('header'))
        .collect()
    : [];
  return { rows, gzip: /gzip/i.test(compression), lines: { header: first?.header as string | undefined } };
}
