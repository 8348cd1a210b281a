import Papa from 'papaparse';
import { type ByteSource, malformed } from '../format.js';
import { countLineEnds, MAX_RECORD_LENGTH, textOf } from '../text/decode.js';

export interface Syntax {
  readonly delimiter: string;
  /** What stands before a quote inside quotes: another quote, or as Spark writes it, a backslash. */
  readonly escape: '"' | '\\';
}

/** Some consecutive records of a file, blank lines among them. */
export interface Block {
  readonly records: readonly string[][];
  /** Whether a field that is empty was written as `""`. */
  isQuoted(record: number, field: number): boolean;
  lineOf(record: number): number;
}

interface Parsed {
  readonly records: string[][];
  /** The first record whose quotes do not pair up. */
  readonly badRecord: number | undefined;
  /** The text of a last record that may go on. */
  readonly rest: string;
}

export function parseRecords(raw: string, syntax: Syntax, isLast: boolean): Parsed {
  const isWindows = raw.includes('\r') && !/\r(?!\n)|(?<!\r)\n/.test(raw);
  const newline = isWindows ? '\r\n' : '\n';
  const text = isWindows || !raw.includes('\r') ? raw : withPlainLineEnds(raw, syntax);
  const parser = new Papa.Parser({ delimiter: syntax.delimiter, escapeChar: syntax.escape, newline, fastMode: false });
  const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(text, 0, !isLast || text.endsWith(newline));
  const rest = text.slice(meta.cursor);
  return { records: data, badRecord: errors[0]?.row ?? (isLast && rest ? data.length : undefined), rest };
}

/** The parser knows one kind of line end at a time. Those inside quotes are data, and stay. */
function withPlainLineEnds(text: string, { delimiter, escape: mark }: Syntax): string {
  const content = mark === '"' ? '[^"]*(?:""[^"]*)*' : String.raw`[^"]*(?:(?<=\\)"[^"]*)*`;
  const pattern = new RegExp(String.raw`((?<=^|[\r\n]|${delimiter.replace(/\W/g, '\\$&')})"${content}"?)|\r\n?`, 'g');
  return text.replace(pattern, (_, field) => field ?? '\n');
}

export function* blocksOf(file: ByteSource, syntax: Syntax, encoding: string | undefined): Generator<Block> {
  let line = 1;
  let pending = '';
  let enough = 0;
  const take = (end: number, isLast: boolean): Block => {
    const text = pending.slice(0, end);
    const { records, badRecord, rest } = parseRecords(text, syntax, isLast);
    const block = blockOf(records, text, line, syntax);
    if (badRecord !== undefined) {
      malformed(
        file,
        block.lineOf(badRecord),
        'a quoted field is never closed, or has a quote in it that is not doubled.',
      );
    }
    line += countLineEnds(text) - countLineEnds(rest);
    pending = rest + pending.slice(end);
    return block;
  };
  for (const chunk of textOf(file, encoding)) {
    pending += chunk;
    if (pending.length < enough) continue;
    yield take(endOfLastLine(pending), false);
    if (pending.length > MAX_RECORD_LENGTH) malformed(file, line, 'the row is too long. Is a quote left open?');
    // A record that spans many chunks is parsed again only each time it doubles.
    enough = 2 * pending.length;
  }
  yield take(pending.length, true);
}

/** A `\r` at the very end may yet be followed by `\n`. */
const endOfLastLine = (text: string): number => text.lastIndexOf('\n') + 1 || text.slice(0, -1).lastIndexOf('\r') + 1;

function blockOf(records: string[][], text: string, firstLine: number, syntax: Syntax): Block {
  // The parser reads `""` and nothing alike. With a quote put inside each `""`, the same fields come out, and
  // those that were quoted are no longer empty.
  let marked: string[][] | undefined;
  const mark = (): string[][] =>
    text.includes('""') ? parseRecords(text.replaceAll('""', `"${syntax.escape}""`), syntax, true).records : records;
  return {
    records,
    isQuoted: (record, field) => {
      marked ??= mark();
      return Boolean(marked[record][field]);
    },
    lineOf: (record) =>
      records.slice(0, record).reduce((sum, fields) => sum + 1 + countLineEnds(fields.join()), firstLine),
  };
}
