/** Fills vectors from the fields of a block. */
import { allocateVector, setValue, type Vector } from '../../runtime/batch.js';
import { quoted } from '../../runtime/errors.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { typeName } from '../../runtime/types.js';
import { Arena } from '../../runtime/vectors/memory.js';
import type { TypedArray } from '../../runtime/vectors/vector.js';
import { type FileColumn, misfitAdvice } from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
import { cellReader } from '../text/cells.js';
import type { TextFile } from '../text/file.js';
import { type PlainReader, plainReader } from '../text/plain.js';
import { BARE, ESCAPED } from './block.js';
import type { Dialect } from './dialect.js';
import { refuseAt } from './records.js';
import type { Rows } from './rows.js';

/** Each vector is overwritten by the next. */
type ColumnReader = (rows: Rows) => Vector;

interface Cells {
  readonly position: number;
  /** Whether a space at the start of a field belongs to the delimiter. */
  readonly isSpaced: boolean;
  readonly nullWords: readonly Uint8Array[];
  refuse(rows: Rows, row: number, reason: string): never;
}

const SPACE = 0x20;
/** From this length, a call to copy a field costs less than a loop. */
const LONG_FIELD = 128;

export function columnReader(text: TextFile, column: FileColumn, dialect: Dialect, options: ReadOptions): ColumnReader {
  const position = dialect.names.indexOf(column.header ?? column.name);
  const cells: Cells = {
    position,
    isSpaced: dialect.isSpaced && position > 0,
    nullWords: (options.nullValues ?? []).filter(Boolean).map(encodeUtf8),
    refuse: (rows, row, reason) =>
      refuseAt(text, { offset: rows.offsetOf(row), reason: `column \`${column.name}\` is ${reason}` }),
  };
  const isText = column.type.kind === 'string' || column.type.kind === 'binary';
  const read = isText ? textReader(cells, dialect) : valueReader(cells, column, options);
  return (rows) => {
    const { values, offsets, nulls } = read(rows);
    const firstNull = nulls?.subarray(0, rows.length).indexOf(1) ?? -1;
    if (firstNull >= 0 && !column.nullable) cells.refuse(rows, firstNull, 'NOT NULL, but has no value.');
    return { values, offsets, nulls: firstNull < 0 ? undefined : nulls };
  };
}

function isAmong(words: readonly Uint8Array[], bytes: Uint8Array, start: number, end: number): boolean {
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    let same = 0;
    if (word.length === end - start) while (same < word.length && word[same] === bytes[start + same]) same++;
    if (same === word.length) return true;
  }
  return false;
}

function textReader(cells: Cells, { quotesAll }: Dialect): ColumnReader {
  const arena = new Arena();
  return (rows) => {
    const { position, isSpaced, nullWords } = cells;
    const { block, length } = rows;
    const { bytes, starts, ends, forms } = block;
    arena.reset();
    const values = arena.allocate(Uint8Array, bytes.length + 8);
    const offsets = arena.allocate(Int32Array, length + 1).fill(0, 0, 1);
    const nulls = arena.allocate(Uint8Array, length);
    const source = new DataView(bytes.buffer, bytes.byteOffset);
    const target = new DataView(values.buffer, values.byteOffset);
    const fields = rows.fieldsAt(position);
    let size = 0;
    for (let row = 0; row < length; row++) {
      const field = fields[row];
      const end = ends[field];
      let start = starts[field];
      if (isSpaced && start < end && bytes[start] === SPACE) start++;
      const isNull = start === end ? quotesAll || forms[field] === BARE : isAmong(nullWords, bytes, start, end);
      nulls[row] = isNull ? 1 : 0;
      if (isNull) start = end;
      if (forms[field] === ESCAPED) size = block.unescape(field, start, values, size);
      else if (end - start < LONG_FIELD && end + 8 <= bytes.length) {
        // No eight bytes of UTF-8 are a NaN, so a double carries them unchanged.
        for (let at = start; at < end; at += 8) target.setFloat64(size + at - start, source.getFloat64(at, true), true);
        size += end - start;
      } else {
        values.set(bytes.subarray(start, end), size);
        size += end - start;
      }
      offsets[row + 1] = size;
    }
    return { values, offsets, nulls };
  };
}

function valueReader(cells: Cells, column: FileColumn, options: ReadOptions): ColumnReader {
  const { position, isSpaced, nullWords } = cells;
  const { type, spelling } = column;
  const readCell = cellReader(column, options);
  const nullValues = new Set(['', ...(options.nullValues ?? [])]);
  const misfit = (text: string): string =>
    `${typeName(type)}, which cannot hold ${quoted(text)}. ${misfitAdvice(column)}`;

  let vector = allocateVector({ type, nullable: true }, 0);
  let readPlain: PlainReader | undefined;
  return (rows) => {
    const { block, length } = rows;
    const { bytes, starts, ends } = block;
    if (vector.values.length < length) {
      vector = allocateVector({ type, nullable: true }, 2 * length);
      const isPlain = spelling === undefined || spelling === 'decimalPoint';
      readPlain = isPlain ? plainReader(type, vector.values as TypedArray, options.timeZone) : undefined;
    }
    const nulls = (vector.nulls as Uint8Array).fill(0, 0, length);
    const fields = rows.fieldsAt(position);
    for (let row = 0; row < length; row++) {
      const field = fields[row];
      const end = ends[field];
      const start = starts[field] + (isSpaced && bytes[starts[field]] === SPACE ? 1 : 0);
      if (start >= end || isAmong(nullWords, bytes, start, end)) nulls[row] = 1;
      else if (!readPlain?.(bytes, start, end, row)) {
        const text = block.value(field).trim();
        setValue(vector, row, nullValues.has(text) ? null : (readCell(text) ?? cells.refuse(rows, row, misfit(text))));
      }
    }
    return vector;
  };
}
