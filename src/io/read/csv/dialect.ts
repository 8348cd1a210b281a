/** Works out from the head of a file how it is written and where its table starts. */
import { type ByteSource, malformed } from '../format.js';
import type { ReadOptions } from '../options.js';
import { textOf } from '../text/decode.js';
import { parseRecords, type Syntax } from './records.js';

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

export const isBlank = (field: string): boolean => field.trim() === '';
const filled = (record: readonly string[]): number => record.filter((field) => !isBlank(field)).length;
const hasNumber = (record: readonly string[]): boolean => record.some((field) => /^\s*-?[\d.,]+\s*$/.test(field));

const withoutQuoted = (text: string): string => text.replace(/"[^"]*(?:"|$)/g, '');
const isAlwaysSpaced = (text: string, mark: string): boolean =>
  text.includes(mark) && !text.replaceAll(`${mark} `, '').includes(mark);

export function dialectOf(file: ByteSource, options: ReadOptions): Dialect {
  const head = headOf(file, options);
  const hint = /^"?sep=(.)"?[\r\n]/.exec(head)?.[1];
  const syntax = syntaxOf(head, options.delimiter ?? hint, options);
  const { records } = parseRecords(head, syntax, true);
  const first = records.findIndex((record, i) => i >= (options.skipRows ?? (hint ? 1 : 0)) && filled(record) > 0);
  if (first < 0)
    return { ...syntax, names: [], skipped: records.length, hasTitle: false, quotesAll: false, isSpaced: false };

  const hasHeader = options.header ?? true;
  const start = hasHeader && options.skipRows === undefined ? headerAfterTitle(file, records, first) : first;
  const isQuotedOnly = (rest: string): boolean => rest.replaceAll(syntax.delimiter, '').trim() === '';
  return {
    ...syntax,
    names: uniqueNames(hasHeader ? withoutUnusedEnd(records.slice(start)) : records[start].map(() => '')),
    skipped: hasHeader ? start + 1 : start,
    hasTitle: start > first,
    isSpaced:
      hasHeader && records[start].length > 1 && records[start].every((name, i) => name.startsWith(' ') === i > 0),
    quotesAll: records.slice(start + 1).some(hasNumber) && isQuotedOnly(withoutQuoted(head)),
  };
}

/** Whole lines, enough to reach well into the table. */
function headOf(file: ByteSource, { encoding, skipRows = 0 }: ReadOptions): string {
  let head = '';
  let lines = 0;
  for (const chunk of textOf(file, encoding)) {
    head += chunk;
    lines += chunk.match(/\r\n?|\n/g)?.length ?? 0;
    if (head.length >= HEAD_LENGTH && lines > skipRows + 2) {
      return head.slice(0, Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r')) + 1);
    }
  }
  return head;
}

function syntaxOf(head: string, given: string | undefined, { format, skipRows = 0 }: ReadOptions): Syntax {
  const named = given ?? (format === 'tsv' ? '\t' : undefined);
  const escapes: Syntax['escape'][] = head.includes('\\"') ? ['"', '\\'] : ['"'];
  const unquoted = withoutQuoted(head);
  // In `a, b`, the space is part of the delimiter if no delimiter is without one.
  const delimiters = named
    ? [named]
    : DELIMITERS.filter((mark) => head.includes(mark)).map((mark) =>
        isAlwaysSpaced(unquoted, mark) ? `${mark} ` : mark,
      );
  let best: { syntax: Syntax; score: number } = { syntax: { delimiter: named ?? ',', escape: '"' }, score: 0 };
  for (const syntax of delimiters.flatMap((delimiter) => escapes.map((mark) => ({ delimiter, escape: mark })))) {
    const { records, badRecord = Infinity } = parseRecords(head, syntax, false);
    const score = regularity(records.slice(skipRows, badRecord)) + (badRecord === Infinity ? 0.25 : 0);
    if (score > Math.max(best.score, named ? 0 : 0.25)) best = { syntax, score };
  }
  return best.syntax;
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
function headerAfterTitle(file: ByteSource, records: readonly string[][], first: number): number {
  const top = records.slice(first, first + MAX_TITLE_ROWS);
  const width = Math.max(...top.map(filled));
  const at = top.findIndex((record) => record.length >= width && 2 * filled(record) > width);
  if (at === 0 || hasNumber(top[at])) return first;
  const above = top.slice(0, at);
  const isSetApart = filled(top[at - 1]) === 0 || above.every(([text]) => text.startsWith('#'));
  if (isSetApart || (width > 2 && above.every((record) => filled(record) <= 1 && record.length === 1)))
    return first + at;
  if (top[0].length - filled(top[0]) < 2) return first;
  const advice = `Use --skip-rows ${first + at} if the names are on line ${first + at + 1}, else --skip-rows ${first}.`;
  return malformed(file, first + 1, `many columns have no name, as if this were a title above the header. ${advice}`);
}

/** The header, without the columns at its end that have neither a name nor values. */
function withoutUnusedEnd(records: readonly string[][]): string[] {
  const [header] = records;
  return header.slice(0, header.findLastIndex((_, i) => records.some((record) => !isBlank(record[i] ?? ''))) + 1);
}

/** As Spark does it: a missing name is `_c` and its position, and each of a repeated name gets its position. */
function uniqueNames(header: readonly string[]): string[] {
  const names = header.map((name, i) => name.trim() || `_c${i}`);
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
