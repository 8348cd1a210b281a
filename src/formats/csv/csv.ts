import type { Batch } from '../../runtime/batch.js';
import type { ByteSource, FileColumn, Format, Piece } from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
import { TextFile } from '../text/file.js';
import { Block } from './block.js';
import { columnReader } from './columns.js';
import { dialectOf } from './dialect.js';
import { inspect } from './inspect.js';
import { hasQuote } from './marks.js';
import { survey } from './records.js';
import { rowsOf } from './rows.js';

export const csv: Format = { inspect, isSplittable, read };

/** A line that starts inside quotes cannot be told from a row, so only a pass over all of the file can say. */
function isSplittable(file: ByteSource, options: ReadOptions): boolean {
  const text = new TextFile(file, options.encoding);
  if (!text.isSeekable) return false;
  for (const chunk of text.utf8()) {
    if (!hasQuote(chunk)) continue;
    const block = new Block(dialectOf(text, options));
    return !survey(block, text, () => block.hasLineEnd) && !block.hasLineEnd;
  }
  return true;
}

function* read(file: ByteSource, columns: readonly FileColumn[], options: ReadOptions, piece: Piece): Iterable<Batch> {
  const whole = new TextFile(file, options.encoding);
  const dialect = dialectOf(whole, options);
  const text = whole.with(piece);
  const readers = columns.map((column) => columnReader(text, column, dialect, options));
  for (const rows of rowsOf(text, dialect, options)) {
    yield { length: rows.length, columns: readers.map((readColumn) => readColumn(rows)) };
  }
}
