import { allocateVector, type Batch, setValue, type Vector } from '../../../runtime/batch.js';
import { fail, quoted } from '../../../runtime/errors.js';
import { didYouMean } from '../../../runtime/suggest.js';
import { type Field, typeName } from '../../../runtime/types.js';
import type { Value } from '../../../runtime/values.js';
import { type ByteSource, type FileColumn, type Format, type Inspection, malformed, misfitAdvice } from '../format.js';
import type { ReadOptions } from '../options.js';
import { cellReader } from '../text/cells.js';
import { ColumnGuess, type DecimalSeparator } from '../text/guess.js';
import { type Dialect, dialectOf } from './dialect.js';
import { type Rows, rowsOf } from './rows.js';

export const csv: Format = { inspect, read };

const DEFAULT_INFER_ROWS = 100_000;

function inspect(files: readonly ByteSource[], inspection: Inspection): FileColumn[] {
  const guesses = new Map<string, ColumnGuess>();
  for (const file of files) {
    const dialect = dialectOf(file, inspection.options);
    // Where commas part the fields, one inside a number parts thousands.
    const { decimalSeparator = dialect.delimiter[0] === ',' && dialect.names.length > 1 ? '.' : undefined } =
      inspection.options;
    const options = { ...inspection.options, decimalSeparator };
    const columns = dialect.names.map((name) => guesses.get(name) ?? new ColumnGuess(options));
    for (const [i, name] of dialect.names.entries()) guesses.set(name, columns[i]);
    sample(file, dialect, columns, Math.ceil((options.inferRows ?? DEFAULT_INFER_ROWS) / files.length), inspection);
  }
  const declared = matchDeclared([...guesses.keys()], inspection.declared);
  if (guesses.size === 0) return [...inspection.declared];

  const separators = new Set([...guesses.values()].flatMap((guess) => guess.separator ?? []));
  const separator: DecimalSeparator = separators.size === 1 ? [...separators][0] : undefined;
  return [...guesses].map(([header, guess], i) => {
    const remark = guess.remark(header);
    if (remark && !declared[i]) inspection.note(remark);
    return { ...guess.column(declared[i]?.name ?? header, declared[i], separator), header };
  });
}

function sample(
  file: ByteSource,
  dialect: Dialect,
  guesses: ColumnGuess[],
  size: number,
  { options, note }: Inspection,
): void {
  if (dialect.hasTitle)
    note(`${file.name}: the rows above row ${dialect.skipped} were taken for a title (--skip-rows).`);
  const nullValues = new Set(['', ...(options.nullValues ?? [])]);
  const rows = rowsOf(file, dialect, options);
  for (let seen = 0; seen < size; ) {
    const next = rows.next();
    if (next.done) {
      if (next.value > 0) note(`${file.name}: empty rows at the end were left out (--keep-rows keeps them).`);
      return;
    }
    const { block, positions } = next.value;
    for (const position of positions.slice(0, size - seen)) {
      const locate = (): string => `${file.name}, line ${block.lineOf(position)}`;
      for (let field = 0; field < guesses.length; field++) {
        const text = block.records[position][field]?.trim() ?? '';
        if (!nullValues.has(text)) guesses[field].add(text, locate);
      }
    }
    seen += positions.length;
  }
}

/** The declared field of each column: by name, or else, if there are as many, by position. */
function matchDeclared(names: readonly string[], declared: readonly Field[]): (Field | undefined)[] {
  const byName = names.map((name) => declared.find((field) => field.name.toLowerCase() === name.toLowerCase()));
  const stray = declared.find((field) => !byName.includes(field));
  if (!stray || names.length === 0) return byName;
  if (declared.length === names.length) return [...declared];
  return fail(
    'UNRESOLVED_COLUMN',
    `The schema has \`${stray.name}\`, but the file does not.${didYouMean(stray.name, names)}`,
  );
}

function* read(file: ByteSource, columns: readonly FileColumn[], options: ReadOptions): Iterable<Batch> {
  const dialect = dialectOf(file, options);
  const readers = columns.map((column) => columnReader(file, column, dialect, options));
  for (const rows of rowsOf(file, dialect, options)) {
    yield { length: rows.positions.length, columns: readers.map((readColumn) => readColumn(rows)) };
  }
}

function columnReader(
  file: ByteSource,
  column: FileColumn,
  dialect: Dialect,
  options: ReadOptions,
): (rows: Rows) => Vector {
  const { name, type, nullable } = column;
  const field = dialect.names.indexOf(column.header ?? name);
  const readCell = cellReader(column, options);
  const isText = type.kind === 'string' || type.kind === 'binary';
  const hasEmptyText = isText && field >= 0 && !dialect.quotesAll;
  const isSpaced = dialect.isSpaced && field > 0;
  const nullValues = options.nullValues?.length ? new Set(options.nullValues) : undefined;
  const misfit = (text: string): string =>
    `column \`${name}\` is ${typeName(type)}, which cannot hold ${quoted(text)}. ${misfitAdvice(column)}`;

  let vector = allocateVector(column, 0);
  return ({ block, positions }) => {
    if (vector.values.length < positions.length) vector = allocateVector(column, 2 * positions.length);
    for (let row = 0; row < positions.length; row++) {
      const position = positions[row];
      const written = field < 0 ? '' : (block.records[position][field] ?? '');
      const text = isText ? written.slice(isSpaced && written[0] === ' ' ? 1 : 0) : written.trim();
      let value: Value = null;
      if (text === '' ? hasEmptyText && block.isQuoted(position, field) : !nullValues?.has(text)) {
        value = readCell(text) ?? malformed(file, block.lineOf(position), misfit(text));
      } else if (!nullable)
        malformed(file, block.lineOf(position), `column \`${name}\` is NOT NULL, but has no value.`);
      setValue(vector, row, value);
    }
    return vector;
  };
}
