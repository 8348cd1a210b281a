/** The columns of some CSV files, from the first rows of each. */
import { fail, quoted } from '../../runtime/errors.js';
import { didYouMean } from '../../runtime/suggest.js';
import type { Field } from '../../runtime/types.js';
import type { ByteSource, FileColumn, Inspection } from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
import { TextFile } from '../text/file.js';
import { ColumnGuess, type DecimalSeparator } from '../text/guess.js';
import { plainReader } from '../text/plain.js';
import { BARE } from './block.js';
import { dialectOf } from './dialect.js';
import { type Rows, rowsOf } from './rows.js';

const DEFAULT_INFER_ROWS = 100_000;

export function inspect(files: readonly ByteSource[], inspection: Inspection): FileColumn[] {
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
  const leaveOut = (file: ByteSource, note: string): void => {
    inspection.note(`${file.name}: ${note}`);
    inspection.differsFromSpark('rows', `Spark takes lines of ${file.name} for rows that are left out here.`);
  };
  const guesses = new Map<string, ColumnGuess>();
  const checkHeader = headerChecker(inspection);
  for (const file of files) {
    const text = new TextFile(file, options.encoding);
    const dialect = dialectOf(text, options);
    checkHeader(file, dialect.names);
    if (dialect.hasTitle) leaveOut(file, `the rows above row ${dialect.skipped} were taken for a title (--skip-rows).`);
    // Where commas part the fields, one inside a number parts thousands.
    const { decimalSeparator = dialect.delimiter[0] === ',' && dialect.names.length > 1 ? '.' : undefined } = options;
    const columns = dialect.names.map((name) => guesses.get(name) ?? new ColumnGuess({ ...options, decimalSeparator }));
    for (const [i, name] of dialect.names.entries()) guesses.set(name, columns[i]);

    const blocks = rowsOf(text, dialect, options);
    for (let left = Math.ceil((options.inferRows ?? DEFAULT_INFER_ROWS) / files.length); left > 0; ) {
      const { done, value: rows } = blocks.next();
      if (done) {
        if (rows > 0) leaveOut(file, 'empty rows at the end were left out (--keep-rows keeps them).');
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
  return rows.fieldsAt(0).subarray(0, rows.length).some(isBlank);
}

const ONE_VALUE = new Float64Array(1);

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
  const { bytes, starts, ends } = block;
  const type = skims ? guess.plainType : undefined;
  const isPlain = type && plainReader(type, ONE_VALUE);
  const fields = rows.fieldsAt(position);
  let skimmed = 0;
  for (let row = 0; row < count; row++) {
    const field = fields[row];
    if (isPlain?.(bytes, starts[field], ends[field], 0)) skimmed++;
    else {
      const cell = block.written(field).trim();
      const offset = rows.offsetOf(row);
      const locate = (): string => `${text.file.name}, line ${text.lineAt(offset)}`;
      if (cell !== '' && !nullValues.includes(cell)) guess.add(cell, locate);
    }
  }
  if (type && skimmed > 0) guess.skim(type, skimmed);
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
