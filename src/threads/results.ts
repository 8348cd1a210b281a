/** The asynchronous ways to run a DataFrame, which can use threads and be cancelled. */
import { DataFrame, queryOf } from '../api/dataframe.js';
import { invalidArgument } from '../api/options.js';
import { batchExporter, type ColumnBatch, rowCollector } from '../api/results.js';
import { type DestinationOptions, writeRows } from '../formats/write/write.js';
import { fail } from '../runtime/errors.js';
import { didYouMean } from '../runtime/suggest.js';
import type { Row } from '../values/row.js';
import { Run, type RunOptions } from './run.js';

export interface WriteOptions extends DestinationOptions, RunOptions {}

const RUN_OPTIONS = ['threads', 'signal'];
const WRITE_OPTIONS = [...RUN_OPTIONS, 'format', 'gzip', 'spreadsheetSafe', 'overwrite', 'partitionBy'];

function start(frame: DataFrame, options: RunOptions, known: readonly string[]): Run {
  if (!(frame instanceof DataFrame)) invalidArgument('frame', 'a DataFrame');
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) fail('INVALID_ARGUMENT', `There is no option \`${unknown}\`.${didYouMean(unknown, known)}`);
  options.signal?.throwIfAborted();
  return new Run(queryOf(frame), options);
}

/**
 * Writes the rows, and says how many there were. A path that ends in `/`, or names a folder, gets a file for each
 * partition. A file or folder appears whole or not at all. A stream is ended, unless it is standard output or error.
 *
 * @example
 * await write(range(0, 1e8, 1, 8).selectExpr('id', 'randn(1) AS x'), 'noise.parquet', { threads: 4 });
 */
export async function write(
  frame: DataFrame,
  destination: string | NodeJS.WritableStream,
  options: WriteOptions = {},
): Promise<number> {
  const isUsable = typeof destination === 'string' ? destination !== '' : typeof destination?.write === 'function';
  if (!isUsable) invalidArgument('destination', 'a path or a writable stream');
  return writeRows(start(frame, options, WRITE_OPTIONS), destination, options);
}

/** What `frame.stream()` gives: the rows by column, in partition order, in bounded memory. */
export async function* stream(
  frame: DataFrame,
  options: RunOptions = {},
): AsyncGenerator<ColumnBatch, void, undefined> {
  const run = start(frame, options, RUN_OPTIONS);
  const toPublic = batchExporter(run.fields, run.settings, false);
  for await (const batch of run.batches()) yield toPublic(batch);
}

/** What `frame.collect()` gives: every row, as an object. */
export async function collect(frame: DataFrame, options: RunOptions = {}): Promise<Row[]> {
  const run = start(frame, options, RUN_OPTIONS);
  const rows: Row[] = [];
  const add = rowCollector(run.fields, run.settings);
  for await (const batch of run.batches()) add(batch, rows);
  return rows;
}
