/** The default CSV reader. It detects the dialect and the types, and a value that does not fit is an error. */

import type { Batch, Vector } from '../../runtime/batch.js';
import { zoneOf } from '../../runtime/datetime/zones.js';
import { fail, quoted } from '../../runtime/errors.js';
import { didYouMean } from '../../runtime/suggest.js';
import { type Field, typeName, VOID } from '../../runtime/types.js';
import {
  type ByteSource,
  type FileColumn,
  type Format,
  type Inspection,
  misfitAdvice,
  type Split,
} from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
import { TextFile } from '../text/file.js';
import { ColumnGuess, type DecimalSeparator } from '../text/infer.js';
import { cellReader } from '../text/parse.js';
import { columnReader, Rows } from './columns.js';
import { type Dialect, dialectOf, isBlank } from './dialect.js';
import { BARE, Block, failAt, Seen, survey, tokenize } from './tokenizer.js';

export const csv: Format = { inspect, isSplittable, read };

const QUOTE = 0x22;
/** Node's search of a Buffer is far faster than that of a plain typed array, and works on one. */
const indexOf: (byte: number) => number = (globalThis.Buffer ?? Uint8Array).prototype.indexOf;

/** A split cannot tell whether it starts inside quotes, so a file is split only if no quoted field spans lines. */
function isSplittable(file: ByteSource, options: ReadOptions): boolean {
  const text = new TextFile(file, options.encoding);
  if (!text.isSeekable) return false;
  for (const chunk of text.utf8()) {
    if (indexOf.call(chunk, QUOTE) < 0) continue;
    const block = new Block(dialectOf(text, options));
    return !survey(block, text, () => block.has(Seen.QuotedLineEnd)) && !block.has(Seen.QuotedLineEnd);
  }
  return true;
}

function* read(file: ByteSource, columns: readonly FileColumn[], options: ReadOptions, split: Split): Iterable<Batch> {
  const whole = new TextFile(file, options.encoding);
  const dialect = dialectOf(whole, options);
  const text = whole.with(split);
  const readers = columns.map((column) => strictReader(text, column, dialect, options));
  for (const rows of rowsOf(text, dialect, options)) {
    yield { length: rows.length, columns: readers.map((readColumn) => readColumn(rows)) };
  }
}

function strictReader(
  text: TextFile,
  column: FileColumn,
  dialect: Dialect,
  options: ReadOptions,
): (rows: Rows) => Vector {
  const { name, type, notation } = column;
  const { nullValues: nullWords = [], timeZone = 'UTC' } = options;
  const position = dialect.names.indexOf(column.header ?? name);
  const readCell = cellReader(column, options);
  let current: Rows;
  const failIn = (row: number, reason: string): never =>
    failAt(text, { offset: current.offsetOf(row), reason: `column \`${name}\` is ${reason}` });
  const readColumn = columnReader(
    {
      position,
      type,
      nullWords,
      zone: zoneOf(timeZone),
      isQuotedEmptyNull: dialect.quotesAll || (type.kind !== 'string' && type.kind !== 'binary'),
      isSpaced: dialect.isSpaced && position > 0,
      isStandard: notation === undefined || notation === 'decimalPoint',
    },
    (field, row) => {
      const cell = current.block.value(field).trim();
      if (cell === '' || nullWords.includes(cell)) return null;
      return (
        readCell(cell) ?? failIn(row, `${typeName(type)}, which cannot hold ${quoted(cell)}. ${misfitAdvice(column)}`)
      );
    },
  );
  return (rows) => {
    current = rows;
    const vector = readColumn(rows);
    if (vector.nulls && !column.nullable) failIn(vector.nulls.indexOf(1), 'NOT NULL, but has no value.');
    return vector;
  };
}

const MAX_EMPTY_ROWS = 1 << 14;

/**
 * A file's rows, without the header and blank lines. A row of nothing but delimiters is a row of NULLs, as in Spark,
 * except at the end of the file, where spreadsheets leave such rows. Returns how many it dropped there.
 */
function* rowsOf(text: TextFile, dialect: Dialect, options: ReadOptions): Generator<Rows, number> {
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
  const blocks = tokenize(block, text);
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
  if (next.value) failAt(text, next.value);

  const { end } = text.split;
  const hasLaterRows = (): boolean => !rowsOf(text.with({ start: end, end: Infinity }), dialect, options).next().done;
  if (emptyRows > 0 && end < Infinity && hasLaterRows()) yield* releaseEmptyRows();
  return emptyRows;
}

/** Selects the rows among records `start` to `end`, checks their widths, and returns their count. */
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
      const reason = widthError(fields, width, options);
      if (reason) failAt(text, { offset: rows.offsetOf(count), reason });
    }
    count++;
  }
  rows.length = count;
  return count;
}

function widthError(record: string[], width: number, { keepRows }: ReadOptions): string | undefined {
  const isShort = record.length < width;
  if (isShort ? keepRows || record.every(isBlank) : record.slice(width).every(isBlank)) return undefined;
  const advice = isShort
    ? 'To fill short rows with NULLs, use --keep-rows.'
    : 'A field may lack its quotes. Otherwise see --delimiter, and --skip-rows for a title above the header.';
  return `the row has ${record.length} field${record.length === 1 ? '' : 's'}, but the table has ${width}. ${advice}`;
}

const DEFAULT_INFER_ROWS = 100_000;

function inspect(files: readonly ByteSource[], inspection: Inspection): FileColumn[] {
  let guesses = guessColumns(files, inspection, true);
  if ([...guesses.values()].some((guess) => guess.hasSkimmedTooMuch)) {
    guesses = guessColumns(files, { ...inspection, note: () => {} }, false);
  }
  const declared = matchDeclared([...guesses.keys()], inspection.declared);
  if (guesses.size === 0) return [...inspection.declared];

  const separators = new Set([...guesses.values()].flatMap((guess) => guess.separator ?? []));
  const separator: DecimalSeparator = separators.size === 1 ? [...separators][0] : undefined;
  return [...guesses].map(([header, guess], i) => {
    const remark = guess.remark(header);
    if (remark && !declared[i]) inspection.note(remark);
    const column = { ...guess.column(declared[i]?.name ?? header, declared[i], separator), header };
    if (!declared[i] && guess.isUnlikeSpark(column)) {
      inspection.differsFromSpark(
        'types',
        `Spark would infer another type for \`${header}\`, and so sort it in another order.`,
      );
    }
    return column;
  });
}

function guessColumns(files: readonly ByteSource[], inspection: Inspection, skims: boolean): Map<string, ColumnGuess> {
  const { options } = inspection;
  const noteDropped = (file: ByteSource, note: string): void => {
    inspection.note(`${file.name}: ${note}`);
    inspection.differsFromSpark('rows', `Spark reads some lines of ${file.name} as rows, which are dropped here.`);
  };
  const guesses = new Map<string, ColumnGuess>();
  const checkHeader = headerChecker(inspection);
  for (const file of files) {
    const text = new TextFile(file, options.encoding);
    const dialect = dialectOf(text, options);
    checkHeader(file, dialect.names);
    if (dialect.hasTitle)
      noteDropped(file, `the rows above row ${dialect.skipped} were skipped as a title (--skip-rows).`);
    // If the delimiter is a comma, a comma inside a number separates thousands.
    const { decimalSeparator = dialect.delimiter[0] === ',' && dialect.names.length > 1 ? '.' : undefined } = options;
    const columns = dialect.names.map((name) => guesses.get(name) ?? new ColumnGuess({ ...options, decimalSeparator }));
    for (const [i, name] of dialect.names.entries()) guesses.set(name, columns[i]);

    const blocks = rowsOf(text, dialect, options);
    for (let left = Math.ceil((options.inferRows ?? DEFAULT_INFER_ROWS) / files.length); left > 0; ) {
      const { done, value: rows } = blocks.next();
      if (done) {
        if (rows > 0) noteDropped(file, 'empty rows at the end were dropped (--keep-rows keeps them).');
        break;
      }
      for (const [i, guess] of columns.entries())
        sample(guess, text, rows, i, Math.min(left, rows.length), options, skims);
      if (columns.length === 1 && hasBlankLine(rows)) {
        inspection.differsFromSpark('rows', `A blank line of ${file.name} is a NULL here, but no row in Spark.`);
      }
      left -= rows.length;
    }
  }
  return guesses;
}

const PART_FILE = /(?:^|[/\\])part-\d+([^/\\]*)$/;
const looksLikeValue = (name: string): boolean => /^[-+]?\d[\d.:TZ +-]*(E-?\d+)?$|^(true|false)$/.test(name);

/**
 * Spark writes CSV without a header by default, and taking each file's first row for one would lose that row. Files may
 * have different headers, so first rows count as data only if they differ in one of the ways below.
 */
function headerChecker({ options, note }: Inspection): (file: ByteSource, names: readonly string[]) => void {
  let first: { readonly file: ByteSource; readonly names: readonly string[] } | undefined;
  return (file, names) => {
    if (options.header !== undefined || names.length === 0) return;
    const job = PART_FILE.exec(file.name)?.[1];
    if (!first && job !== undefined && names.some(looksLikeValue)) {
      note(`${file.name}: the first row was taken for a header. If it is data, use --no-header.`);
    }
    first ??= { file, names };
    const known = new Set(first.names.map((name) => name.toLowerCase()));
    const added = names.filter((name) => !known.has(name.toLowerCase()));
    const isSameJob = job !== undefined && job === PART_FILE.exec(first.file.name)?.[1];
    const isSameWidth = names.length === first.names.length;
    const isData = isSameWidth
      ? isSameJob || added.length === names.length || added.some(looksLikeValue)
      : isSameJob && added.some(looksLikeValue);
    if (added.length === 0 || !isData) return;
    const [one, other] = [first, { file, names }].map((each) => `${each.file.name} with ${quoted(each.names.join())}`);
    const advice = 'If the files have no header, use --no-header (header: false). If they do, use --header.';
    fail('AMBIGUOUS_INPUT', `The files start with different rows: ${one}, and ${other}. ${advice}`);
  };
}

function hasBlankLine(rows: Rows): boolean {
  const { starts, ends, forms } = rows.block;
  const isBlank = (field: number): boolean => starts[field] === ends[field] && forms[field] === BARE;
  return rows.records.subarray(0, rows.length).some((_, row) => isBlank(rows.fieldAt(row, 0)));
}

/** Feeds a column's first `count` values to type inference. With `skims`, those the kernel parses are only counted. */
function sample(
  guess: ColumnGuess,
  text: TextFile,
  rows: Rows,
  position: number,
  count: number,
  { nullValues = [] }: ReadOptions,
  skims: boolean,
): void {
  if (guess.isSurelyText) return;
  const { block } = rows;
  const type = skims ? guess.plainType : undefined;
  const syntax = { position, type: type ?? VOID, nullWords: [], isQuotedEmptyNull: true, isStandard: true };
  const { nulls } = columnReader({ ...syntax, zone: zoneOf('UTC') }, (field, row) => {
    const cell = block.written(field).trim();
    const offset = rows.offsetOf(row);
    const locate = (): string => `${text.file.name}, line ${text.lineAt(offset)}`;
    if (row < count && cell !== '' && !nullValues.includes(cell)) guess.add(cell, locate);
    return null;
  })(rows);
  const skimmed = count - (nulls?.subarray(0, count).reduce((sum, isNull) => sum + isNull, 0) ?? 0);
  if (type && skimmed > 0) guess.skim(type, skimmed);
}

/** The declared field of each column: by name, or else, if there are as many, by position. */
function matchDeclared(names: readonly string[], declared: readonly Field[]): (Field | undefined)[] {
  const byName = names.map((name) => declared.find((field) => field.name.toLowerCase() === name.toLowerCase()));
  const unknown = declared.find((field) => !byName.includes(field));
  if (!unknown || names.length === 0) return byName;
  if (declared.length === names.length) return [...declared];
  return fail(
    'UNRESOLVED_COLUMN',
    `The schema has \`${unknown.name}\`, but the file does not.${didYouMean(unknown.name, names)}`,
  );
}
