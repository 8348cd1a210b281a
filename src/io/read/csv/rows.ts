import { type ByteSource, malformed } from '../format.js';
import type { ReadOptions } from '../options.js';
import { type Dialect, isBlank } from './dialect.js';
import { type Block, blocksOf } from './records.js';

/** The records of a block that are rows of the table, by their positions in it. */
export interface Rows {
  readonly block: Block;
  readonly positions: readonly number[];
}

/**
 * A file's rows, without the header and blank lines. Rows of bare delimiters are NULLs, as in Spark, except at the
 * very end, where spreadsheets leave them; the generator returns how many it left out there.
 */
export function* rowsOf(file: ByteSource, dialect: Dialect, options: ReadOptions): Generator<Rows, number> {
  const width = dialect.names.length;
  // With one column, a blank line is the only way to write NULL.
  const keepsAll = options.keepRows || width === 1;
  let toSkip = dialect.skipped;
  let emptyRows = 0;
  for (const block of blocksOf(file, dialect, options.encoding)) {
    const { records } = block;
    const positions: number[] = [];
    for (let i = toSkip; i < records.length; i++) {
      const record = records[i];
      if (record.length === width) positions.push(i);
      else if (record.length > 1 || !isBlank(record[0])) {
        checkWidth(record, width, options, (reason) => malformed(file, block.lineOf(i), reason));
        positions.push(i);
      }
    }
    toSkip = Math.max(0, toSkip - records.length);

    const hasValue = (i: number): boolean =>
      records[i].some((text, field) => text !== '' || (!dialect.quotesAll && block.isQuoted(i, field)));
    const end = keepsAll ? positions.length : positions.findLastIndex(hasValue) + 1;
    if (end > 0) {
      if (emptyRows > 0) yield rowsOfNulls(emptyRows, block.lineOf(0));
      yield { block, positions: positions.slice(0, end) };
      emptyRows = 0;
    }
    emptyRows += positions.length - end;
  }
  return emptyRows;
}

function checkWidth(
  record: string[],
  width: number,
  { keepRows }: ReadOptions,
  refuse: (reason: string) => never,
): void {
  const isShort = record.length < width;
  if (isShort ? keepRows || record.every(isBlank) : record.slice(width).every(isBlank)) return;
  const advice = isShort
    ? 'To fill short rows with NULLs, use --keep-rows.'
    : 'Is a field not quoted that should be? If not, see --delimiter, and --skip-rows for a title above the header.';
  refuse(`the row has ${record.length} field${record.length === 1 ? '' : 's'}, but the table has ${width}. ${advice}`);
}

const rowsOfNulls = (count: number, nextLine: number): Rows => ({
  block: { records: [[]], isQuoted: () => false, lineOf: () => nextLine - 1 },
  positions: new Array(count).fill(0),
});
