/** Where the rows of a command go. */
import { printable, renderTable } from '../api/table-view.js';
import { OUTPUT_FORMATS } from '../formats/write/formats.js';
import { type Rows, writeRows } from '../formats/write/write.js';
import { getRow } from '../runtime/batch.js';
import type { Value } from '../runtime/values.js';
import { choice, countOrAll, list, misuse, text, toggle, type ValuesOf } from './command.js';
import { interruptibly, type Progress, rowCount, warn, withProgress } from './terminal.js';

const FORMATS = ['table', ...OUTPUT_FORMATS] as const;
const TABLE_ROWS = 40;
const NARROWEST_COLUMN = '| x '.length;

export const OUTPUT_FLAGS = {
  format: choice('FORMAT', FORMATS, FORMATS.join(', ')),
  out: { ...text('PATH', 'A file, or with a final /, a folder that gets one file for each partition'), short: 'o' },
  overwrite: toggle('Replaces the file, or the folder of parts, if it exists'),
  'partition-by': list(
    'COLUMN',
    'With --out FOLDER/, writes a folder such as year=2024 for each value; may be repeated',
  ),
  gzip: toggle('Compresses a text format (default: where PATH ends in .gz)'),
  'spreadsheet-safe': toggle("CSV: puts ' before text that a spreadsheet would run as a formula"),
  'max-rows': countOrAll(`How many rows the table view shows (default: ${TABLE_ROWS})`),
};

export type OutputFlags = ValuesOf<typeof OUTPUT_FLAGS>;

/** It gets a signal when writing a file, which must be removed after Ctrl-C. */
export type OpenRows = (signal: AbortSignal | undefined) => Rows & { readonly progress: Progress };

export async function output(open: OpenRows, flags: OutputFlags): Promise<void> {
  const { isTTY } = process.stdout;
  const { gzip, overwrite, 'spreadsheet-safe': spreadsheetSafe } = flags;
  const partitionBy = flags['partition-by']?.flatMap((names) => names.split(','));
  const path = flags.out === '-' || flags.out === '/dev/stdout' ? undefined : flags.out;
  if (partitionBy && path === undefined) misuse('--partition-by writes folders, so it needs --out FOLDER/.');
  const wantsTable = flags['max-rows'] !== undefined || (isTTY && !gzip && !spreadsheetSafe);
  const format = flags.format ?? (path !== undefined ? undefined : wantsTable ? 'table' : 'csv');

  if (format === 'table') {
    if (path !== undefined || gzip || spreadsheetSafe)
      misuse('The table view is only printed. Choose another --format.');
    const rows = open(undefined);
    return console.log(
      await withProgress(
        () => rows.progress,
        () => tableView(rows, flags['max-rows'] ?? TABLE_ROWS),
      ),
    );
  }
  if (flags['max-rows'] !== undefined) misuse('--max-rows is for the table view. To write fewer rows, use LIMIT.');

  const options = { format, gzip, overwrite, spreadsheetSafe, partitionBy };
  if (path !== undefined) {
    const count = await interruptibly((signal) => {
      const rows = open(signal);
      return withProgress(
        () => rows.progress,
        () => writeRows(rows, path, { ...options, signal }),
      );
    });
    if (process.stderr.isTTY) warn(`Wrote ${rowCount(count)} to ${path}`);
    return;
  }
  if (isTTY && (gzip || /parquet|arrow/.test(`${format}`))) misuse('This format is binary. Use --out, or a pipe.');
  const rows = open(undefined);
  const write = (): Promise<number> => writeRows(rows, process.stdout, options);
  // Rows that scroll by are progress enough.
  await (isTTY ? write() : withProgress(() => rows.progress, write));
}

async function tableView(rows: Rows, most: number): Promise<string> {
  const { fields, settings } = rows;
  const shown: Value[][] = [];
  for await (const batch of rows.batches(most + 1)) {
    for (let row = 0; row < batch.length && shown.length <= most; row++) shown.push(getRow(batch, fields, row));
    if (shown.length > most) break;
  }
  const isCut = shown.length > most;
  const width = process.stdout.columns || Number(process.env.COLUMNS) || Infinity;
  const render = (count: number): string =>
    renderTable(fields.slice(0, count), shown.slice(0, most), { settings, isCut, width });
  // Text is shortened first. If that is not enough, the last columns are left out, unless all rows were asked for.
  let count = most === Infinity ? fields.length : Math.min(fields.length, Math.ceil(width / NARROWEST_COLUMN));
  while (count > 1 && most < Infinity && render(count).indexOf('\n') > width) count--;
  const hidden = fields.slice(count).map(({ name }) => printable(name));
  const note = `${hidden.length} more ${hidden.length === 1 ? 'column does' : 'columns do'} not fit: ${hidden.join(', ')}`;
  const view = isCut ? `${render(count)}; --max-rows shows more, and --format csv all` : render(count);
  return hidden.length === 0 ? view : `${view}\n${note.length > width ? `${note.slice(0, width - 1)}…` : note}`;
}
