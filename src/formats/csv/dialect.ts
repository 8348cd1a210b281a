/** Detects how a CSV file is written: its delimiter, its escape, and where its header is. */

import { fail } from '../../runtime/errors.js';
import type { ByteSource } from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
import { CR, LF, type TextFile } from '../text/file.js';
import { BARE, Block, type Escape, failAt, Seen, type Syntax, survey } from './tokenizer.js';

export interface Dialect extends Syntax {
  readonly names: readonly string[];
  /** The number of records before the first row of data. */
  readonly skipped: number;
  /** Whether some of those were skipped as a title. */
  readonly hasTitle: boolean;
  /** A writer that quotes even numbers writes NULL as `""`. */
  readonly quotesAll: boolean;
  /** The header has a space after each delimiter, so a leading space in a field is not data. */
  readonly isSpaced: boolean;
}

const DELIMITERS = [',', '\t', ';', '|'];
const HEAD_LENGTH = 1 << 15;
const MAX_TITLE_ROWS = 30;

const encoder = new TextEncoder();

export const isBlank = (field: string): boolean => field.trim() === '';
const countFilled = (record: readonly string[]): number => record.filter((field) => !isBlank(field)).length;
const hasNumber = (record: readonly string[]): boolean => record.some((field) => /^\s*-?[\d.,]+\s*$/.test(field));

const withoutQuoted = (text: string): string => text.replace(/"[^"]*(?:"|$)/g, '');
const isAlwaysSpaced = (text: string, mark: string): boolean =>
  text.includes(mark) && !text.replaceAll(`${mark} `, '').includes(mark);

/** The files of a folder mostly share a header. If it is a simple one, the dialect is detected only once. */
const lastPlain = new WeakMap<ReadOptions, { readonly header: Uint8Array; readonly dialect: Dialect }>();

export function dialectOf(text: TextFile, options: ReadOptions): Dialect {
  const last = lastPlain.get(options);
  if (last?.header.every((byte, i) => text.head[i] === byte)) {
    return { ...last.dialect, ...syntaxOf(text, last.dialect.delimiter, options) };
  }
  const dialect = detectDialect(text, options);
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

function detectDialect(text: TextFile, options: ReadOptions): Dialect {
  const head = headOf(text, options);
  const hint = /^"?sep=(.)"?[\r\n]/.exec(head)?.[1];
  const syntax = syntaxOf(text, delimiterOf(head, options.delimiter ?? hint, options), options);
  const block = new Block(syntax).split(encoder.encode(head));
  const records = recordsOf(block);
  const first = records.findIndex((record, i) => i >= (options.skipRows ?? (hint ? 1 : 0)) && countFilled(record) > 0);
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

/** The first lines of the file: the sample from which the dialect is detected. */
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
    const score = regularity(recordsOf(block).slice(skipRows)) + (block.has(Seen.StrayQuote) ? 0 : 0.25);
    if (score > best.score) best = { delimiter: syntax.delimiter, score };
  }
  return best.delimiter;
}

/** Scores a delimiter by how many records have the commonest number of fields. More fields break a tie. */
function regularity(records: readonly string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of records) counts.set(length, (counts.get(length) ?? 0) + 1);
  const lone = records.filter((record) => record.length === 1 && !isBlank(record[0])).length;
  const scores = [...counts].map(([width, count]) =>
    width > 1 && count * 2 >= lone ? count + 0.25 - 0.25 / width : 0,
  );
  return Math.max(0, ...scores);
}

/**
 * The index of the header: the first row that is about as full as the table, if what precedes it is clearly a title.
 */
function headerAfterTitle(text: TextFile, records: readonly string[][], first: number): number {
  const top = records.slice(first, first + MAX_TITLE_ROWS);
  const width = Math.max(...top.map(countFilled));
  const at = top.findIndex((record) => record.length >= width && 2 * countFilled(record) > width);
  if (at === 0 || hasNumber(top[at])) return first;
  const above = top.slice(0, at);
  const isSetApart = countFilled(top[at - 1]) === 0 || above.every(([cell]) => cell.startsWith('#'));
  if (isSetApart || (width > 2 && above.every((record) => countFilled(record) <= 1 && record.length === 1)))
    return first + at;
  if (top[0].length - countFilled(top[0]) < 2) return first;
  const advice = `Use --skip-rows ${first + at} if the names are on line ${first + at + 1}, else --skip-rows ${first}.`;
  return text.fail(first + 1, `many columns have no name, as if this were a title above the header. ${advice}`);
}

/** The header, without the columns at its end that have neither a name nor values. */
function withoutUnusedEnd(header: readonly string[], records: readonly string[][]): string[] {
  return header.slice(0, header.findLastIndex((_, i) => records.some((record) => !isBlank(record[i] ?? ''))) + 1);
}

const detectedEscapes = new WeakMap<ByteSource, Escape>();

/** Detects the file's escape. It reads the whole file, because the one row that decides may be the last. */
function escapeOf(text: TextFile, delimiter: string): Escape {
  const mark = detectedEscapes.get(text.file) ?? detectEscape(text, delimiter);
  detectedEscapes.set(text.file, mark);
  return mark;
}

function detectEscape(text: TextFile, delimiter: string): Escape {
  const standard = new Block({ delimiter, escape: '"' });
  const spark = new Block({ delimiter, escape: '\\' });
  const sparkFault = survey(spark, text);
  const standardFault = survey(standard, text);
  if (standardFault && sparkFault) failAt(text, sparkFault.offset > standardFault.offset ? sparkFault : standardFault);
  if (standardFault) return '\\';
  if (sparkFault || spark.has(Seen.LoneBackslash) || quotesNeedlessly(text, delimiter)) return '"';
  return fail(
    'AMBIGUOUS_INPUT',
    `${text.file.name} has backslashes inside quotes, which are escapes if Spark wrote it, and text if another ` +
      `program did. Say which with --escape '\\' for Spark, or --escape '"'.`,
  );
}

/** Whether the file quotes some fields that need no quotes, but not all. Spark never does that. */
function quotesNeedlessly(text: TextFile, delimiter: string): boolean {
  const block = new Block({ delimiter, escape: '\\' });
  let hasBare = false;
  let hasNeedless = false;
  survey(block, text, () => {
    for (let field = 1; field < block.firsts[block.count]; field++) {
      if (block.forms[field] === BARE) hasBare ||= block.ends[field] > block.starts[field];
      else
        hasNeedless ||=
          !block.written(field).includes(delimiter) && !/^$|^[\s#]|\s$|["\r\n]/.test(block.written(field));
    }
    return hasBare && hasNeedless;
  });
  return hasBare && hasNeedless;
}

/** Names columns as Spark does: a missing name becomes `_c` and its position, and a repeated name gets its position. */
export function uniqueNames(header: readonly string[]): string[] {
  const names = header.map((name, i) => name || `_c${i}`);
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  const taken = new Set(counts.keys());
  return names.map((name, i) => {
    if (counts.get(name.toLowerCase()) === 1) return name;
    let unique = `${name}${i}`;
    while (taken.has(unique.toLowerCase())) unique += '_';
    taken.add(unique.toLowerCase());
    return unique;
  });
}
