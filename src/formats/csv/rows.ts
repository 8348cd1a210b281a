import type { ReadOptions } from '../read/options.js';
import type { TextFile } from '../text/file.js';
import { BARE, Block } from './block.js';
import { type Dialect, isBlank } from './dialect.js';
import { fill, refuseAt } from './records.js';

/** The records of a block that are rows of the table. */
export class Rows {
  length = 0;
  /** Where the block starts in the text. */
  offset = 0;
  /** A position in the block for each row, or -1 for a row of NULLs that an earlier block held. */
  records = new Int32Array(0);
  private fields = this.records;

  constructor(readonly block: Block) {}

  reserve(count: number): Int32Array {
    if (count > this.records.length) {
      this.records = new Int32Array(2 * count);
      this.fields = new Int32Array(2 * count);
    }
    return this.records;
  }

  /** The field that each row has in a column: the empty one where it is short, or the file lacks the column (-1). */
  fieldsAt(column: number): Int32Array {
    const { records, fields, length } = this;
    const { firsts } = this.block;
    for (let row = 0; row < length; row++) {
      const record = records[row];
      const isThere = record >= 0 && column >= 0 && firsts[record] + column < firsts[record + 1];
      fields[row] = isThere ? firsts[record] + column : 0;
    }
    return fields;
  }

  offsetOf(row: number): number {
    const { starts, firsts } = this.block;
    return this.offset + (this.records[row] < 0 ? -1 : starts[firsts[this.records[row]]]);
  }
}

const MAX_EMPTY_ROWS = 1 << 14;

/**
 * A file's rows, without the header and blank lines. Rows of bare delimiters are NULLs, as in Spark, except at the
 * very end, where spreadsheets leave them; the generator returns how many it left out there.
 */
export function* rowsOf(text: TextFile, dialect: Dialect, options: ReadOptions): Generator<Rows, number> {
  const width = dialect.names.length;
  // With one column, a blank line is the only way to write NULL.
  const keepsAll = options.keepRows || width === 1;
  const block = new Block(dialect);
  const rows = new Rows(block);
  const hasValue = (field: number): boolean =>
    block.ends[field] > block.starts[field] || (!dialect.quotesAll && block.forms[field] !== BARE);

  let emptyRows = 0;
  function* releaseEmptyRows(): Generator<Rows> {
    for (; emptyRows > 0; emptyRows -= rows.length) {
      rows.length = Math.min(emptyRows, MAX_EMPTY_ROWS);
      rows.reserve(rows.length).fill(-1);
      yield rows;
    }
  }

  let toSkip = dialect.skipped - text.linesAbove(dialect.skipped);
  const blocks = fill(block, text);
  let next = blocks.next();
  for (; !next.done; next = blocks.next()) {
    rows.offset = next.value;
    let end = block.count;
    while (!keepsAll && end > toSkip && !block.fieldsOf(end - 1).some(hasValue)) end--;
    if (select(rows, toSkip, end, width, options, text) > 0) {
      if (emptyRows > 0) {
        yield* releaseEmptyRows();
        select(rows, toSkip, end, width, options, text);
      }
      yield rows;
    }
    emptyRows += select(rows, Math.max(end, toSkip), block.count, width, options, text);
    toSkip = Math.max(0, toSkip - block.count);
  }
  if (next.value) refuseAt(text, next.value);

  const { end } = text.piece;
  const goesOn = (): boolean => !rowsOf(text.with({ start: end, end: Infinity }), dialect, options).next().done;
  if (emptyRows > 0 && end < Infinity && goesOn()) yield* releaseEmptyRows();
  return emptyRows;
}

/** Makes the rows those among some of the block's records, and counts them. */
function select(rows: Rows, start: number, end: number, width: number, options: ReadOptions, text: TextFile): number {
  const { block } = rows;
  const { firsts } = block;
  const records = rows.reserve(end - start);
  let count = 0;
  for (let record = start; record < end; record++) {
    records[count] = record;
    if (firsts[record + 1] - firsts[record] !== width) {
      const fields = block.fieldsOf(record).map((field) => block.written(field));
      if (fields.length === 1 && isBlank(fields[0])) continue;
      const reason = misshapen(fields, width, options);
      if (reason) refuseAt(text, { offset: rows.offsetOf(count), reason });
    }
    count++;
  }
  rows.length = count;
  return count;
}

function misshapen(record: string[], width: number, { keepRows }: ReadOptions): string | undefined {
  const isShort = record.length < width;
  if (isShort ? keepRows || record.every(isBlank) : record.slice(width).every(isBlank)) return undefined;
  const advice = isShort
    ? 'To fill short rows with NULLs, use --keep-rows.'
    : 'Is a field not quoted that should be? If not, see --delimiter, and --skip-rows for a title above the header.';
  return `the row has ${record.length} field${record.length === 1 ? '' : 's'}, but the table has ${width}. ${advice}`;
}
