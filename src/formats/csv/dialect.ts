/** Works out from the head of a file how it is written and where its table starts. */
import type { ReadOptions } from '../read/options.js';
import { CR, LF, type TextFile } from '../text/file.js';
import { Block, type Escape, type Syntax } from './block.js';
import { escapeOf } from './escape.js';
import { uniqueNames } from './names.js';

export interface Dialect extends Syntax {
  readonly names: readonly string[];
  /** How many records stand above the first row of data. */
  readonly skipped: number;
  /** Whether some of those were taken for a title. */
  readonly hasTitle: boolean;
  /** A writer that quotes even numbers writes NULL as `""`. */
  readonly quotesAll: boolean;
  /** As the header shows, a space follows the delimiter, though not in every row. */
  readonly isSpaced: boolean;
}

const DELIMITERS = [',', '\t', ';', '|'];
const HEAD_LENGTH = 1 << 15;
const MAX_TITLE_ROWS = 30;

const encoder = new TextEncoder();

export const isBlank = (field: string): boolean => field.trim() === '';
const filled = (record: readonly string[]): number => record.filter((field) => !isBlank(field)).length;
const hasNumber = (record: readonly string[]): boolean => record.some((field) => /^\s*-?[\d.,]+\s*$/.test(field));

const withoutQuoted = (text: string): string => text.replace(/"[^"]*(?:"|$)/g, '');
const isAlwaysSpaced = (text: string, mark: string): boolean =>
  text.includes(mark) && !text.replaceAll(`${mark} `, '').includes(mark);

/** The files of a folder mostly have one header. Where that is a plain one, the first file speaks for the rest. */
const lastPlain = new WeakMap<ReadOptions, { readonly header: Uint8Array; readonly dialect: Dialect }>();

export function dialectOf(text: TextFile, options: ReadOptions): Dialect {
  const last = lastPlain.get(options);
  if (last?.header.every((byte, i) => text.head[i] === byte)) {
    return { ...last.dialect, ...syntaxOf(text, last.dialect.delimiter, options) };
  }
  const dialect = workOut(text, options);
  const { names, delimiter, skipped, isSpaced } = dialect;
  const header = encoder.encode(names.join(delimiter));
  const isPlain =
    skipped === 1 && !isSpaced && delimiter.length === 1 && names.length > 1 && !/[,\t;|]/.test(names.join(''));
  if (isPlain && header.every((byte, i) => text.head[i] === byte) && [LF, CR].includes(text.head[header.length])) {
    lastPlain.set(options, { header: text.head.slice(0, header.length + 1), dialect });
  }
  return dialect;
}

const syntaxOf = (text: TextFile, delimiter: string, options: ReadOptions): Syntax => ({
  delimiter,
  escape: options.escape ?? ((): Escape => escapeOf(text, delimiter)),
});

function workOut(text: TextFile, options: ReadOptions): Dialect {
  const head = headOf(text, options);
  const hint = /^"?sep=(.)"?[\r\n]/.exec(head)?.[1];
  const syntax = syntaxOf(text, delimiterOf(head, options.delimiter ?? hint, options), options);
  const block = new Block(syntax).split(encoder.encode(head));
  const records = recordsOf(block);
  const first = records.findIndex((record, i) => i >= (options.skipRows ?? (hint ? 1 : 0)) && filled(record) > 0);
  if (first < 0)
    return { ...syntax, names: [], skipped: records.length, hasTitle: false, quotesAll: false, isSpaced: false };

  const hasHeader = options.header ?? true;
  const start = hasHeader && options.skipRows === undefined ? headerAfterTitle(text, records, first) : first;
  const header = block.fieldsOf(start).map((field) => (hasHeader ? block.value(field) : ''));
  const isQuotedOnly = (rest: string): boolean => rest.replaceAll(syntax.delimiter, '').trim() === '';
  return {
    ...syntax,
    names: uniqueNames(
      (hasHeader ? withoutUnusedEnd(header, records.slice(start)) : header).map((name) => name.trim()),
    ),
    skipped: hasHeader ? start + 1 : start,
    hasTitle: start > first,
    isSpaced: hasHeader && header.length > 1 && header.every((name, i) => name.startsWith(' ') === i > 0),
    quotesAll: records.slice(start + 1).some(hasNumber) && isQuotedOnly(withoutQuoted(head)),
  };
}

const recordsOf = (block: Block): string[][] =>
  Array.from({ length: block.count }, (_, record) => block.fieldsOf(record).map((field) => block.written(field)));

/** Whole lines, enough to reach well into the table. */
function headOf(text: TextFile, { skipRows = 0 }: ReadOptions): string {
  let head = '';
  let lines = 0;
  for (const chunk of text.strings()) {
    head += chunk;
    lines += chunk.match(/\r\n?|\n/g)?.length ?? 0;
    if (head.length >= HEAD_LENGTH && lines > skipRows + 2) {
      return head.slice(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1);
    }
  }
  return /[^\r\n]/.test(head.slice(-1)) ? `${head}\n` : head;
}

function delimiterOf(head: string, given: string | undefined, { format, skipRows = 0 }: ReadOptions): string {
  const named = given ?? (format === 'tsv' ? '\t' : undefined);
  if (named) return named;
  const escapes: Escape[] = head.includes('\\"') ? ['"', '\\'] : ['"'];
  const unquoted = withoutQuoted(head);
  // In `a, b`, the space is part of the delimiter if no delimiter is without one.
  const delimiters = DELIMITERS.filter((mark) => head.includes(mark)).map((mark) =>
    isAlwaysSpaced(unquoted, mark) ? `${mark} ` : mark,
  );
  const bytes = encoder.encode(head);
  let best = { delimiter: ',', score: 0.25 };
  for (const syntax of delimiters.flatMap((delimiter) => escapes.map((mark) => ({ delimiter, escape: mark })))) {
    const block = new Block(syntax).split(bytes);
    const score = regularity(recordsOf(block).slice(skipRows)) + (block.hasStrayQuote ? 0 : 0.25);
    if (score > best.score) best = { delimiter: syntax.delimiter, score };
  }
  return best.delimiter;
}

/** How many records have the commonest number of fields, if that is more than one. More fields break a tie. */
function regularity(records: readonly string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of records) counts.set(length, (counts.get(length) ?? 0) + 1);
  const lone = records.filter((record) => record.length === 1 && !isBlank(record[0])).length;
  const scores = [...counts].map(([width, count]) =>
    width > 1 && count * 2 >= lone ? count + 0.25 - 0.25 / width : 0,
  );
  return Math.max(0, ...scores);
}

/** The header is the first row about as full as the table. What stands above it must plainly be something else. */
function headerAfterTitle(text: TextFile, records: readonly string[][], first: number): number {
  const top = records.slice(first, first + MAX_TITLE_ROWS);
  const width = Math.max(...top.map(filled));
  const at = top.findIndex((record) => record.length >= width && 2 * filled(record) > width);
  if (at === 0 || hasNumber(top[at])) return first;
  const above = top.slice(0, at);
  const isSetApart = filled(top[at - 1]) === 0 || above.every(([cell]) => cell.startsWith('#'));
  if (isSetApart || (width > 2 && above.every((record) => filled(record) <= 1 && record.length === 1)))
    return first + at;
  if (top[0].length - filled(top[0]) < 2) return first;
  const advice = `Use --skip-rows ${first + at} if the names are on line ${first + at + 1}, else --skip-rows ${first}.`;
  return text.fail(first + 1, `many columns have no name, as if this were a title above the header. ${advice}`);
}

/** The header, without the columns at its end that have neither a name nor values. */
function withoutUnusedEnd(header: readonly string[], records: readonly string[][]): string[] {
  return header.slice(0, header.findLastIndex((_, i) => records.some((record) => !isBlank(record[i] ?? ''))) + 1);
}
