/** The tokenizer. It notes where the fields are, and makes nothing of them until they are asked for. */
import { CR, LF } from '../text/file.js';
import { BACKSLASH, findMarks, type Marks, QUOTE } from './marks.js';

/** What stands before a quote inside quotes: another quote, or as Spark writes it, a backslash. */
export type Escape = '"' | '\\';

export interface Syntax {
  readonly delimiter: string;
  /** A function is asked only at a backslash that the two would read differently. */
  readonly escape: Escape | (() => Escape);
}

/** The forms of a field. */
export const BARE = 0;
const QUOTED = 1;
export const ESCAPED = 2;

const SPACE = 0x20;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** Some consecutive records, blank lines among them. Fields are numbered from 1; field 0 is always empty. */
export class Block {
  bytes: Uint8Array = new Uint8Array(0);
  /** How many whole records there are, and how many of the bytes they take. */
  count = 0;
  used = 0;
  /** Each record's first field, and then the field after the last. */
  firsts = new Int32Array(0);
  /** Of each field, within its quotes. */
  starts = this.firsts;
  ends = this.firsts;
  forms = new Uint8Array(0);

  marks: Marks = { positions: this.firsts, isAscii: true, isUtf8: true };
  /** Whether it stopped at a record with text after a closing quote. */
  hasStrayQuote = false;
  /** Whether these were ever met inside quotes. Spark doubles every backslash there. */
  hasLoneBackslash = false;
  hasLineEnd = false;

  private readonly delimiter: Uint8Array;
  private text: string | undefined;

  constructor(private readonly syntax: Syntax) {
    this.delimiter = encoder.encode(syntax.delimiter);
  }

  /** Takes whole lines, in place of those that it had. It stops before a record whose quotes stay open. */
  split(bytes: Uint8Array): this {
    const { delimiter } = this;
    const [separator] = delimiter;
    this.bytes = bytes;
    this.text = undefined;
    this.marks = findMarks(bytes, separator, this.marks.positions);
    const marks = this.marks.positions;
    this.reserve(marks.length + 2);
    const { firsts, starts, ends, forms } = this;

    let count = 0;
    let used = 0;
    let field = 1;
    let start = 0;
    for (let m = 0; m < marks.length; m++) {
      let at = marks[m];
      if (at < start) continue;
      let end = at;
      const isQuoted = bytes[at] === QUOTE && at === start;
      if (isQuoted) {
        m = this.closingQuote(marks, m, field);
        if (m === marks.length) break;
        start++;
        end = marks[m];
        at = marks[++m];
      }
      const byte = bytes[at];
      const endsRecord = byte === LF || byte === CR;
      const endsField = endsRecord || (byte === separator && (delimiter.length === 1 || this.isDelimiter(at)));
      if (!isQuoted) forms[field] = BARE;
      else if (!endsField || !isSpaces(bytes, end + 1, at)) {
        this.hasStrayQuote = true;
        break;
      }
      if (!endsField) continue;

      starts[field] = start;
      ends[field++] = end;
      if (endsRecord) {
        start = used = byte === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
        firsts[++count] = field;
      } else start = at + delimiter.length;
    }
    this.count = count;
    this.used = used;
    return this;
  }

  /** Which of the marks closes the quote that this one opens. Notes the field's form. */
  private closingQuote(marks: Int32Array, opening: number, field: number): number {
    const { bytes, forms } = this;
    forms[field] = QUOTED;
    for (let m = opening + 1; m < marks.length; m++) {
      const byte = bytes[marks[m]];
      const next = bytes[marks[m] + 1];
      let isPair = false;
      if (byte === QUOTE) {
        if (next !== QUOTE || this.syntax.escape === '\\') return m;
        isPair = true;
      } else if (byte === BACKSLASH) {
        isPair = next === BACKSLASH || (next === QUOTE && this.backslashEscapes());
        this.hasLoneBackslash ||= !isPair;
      } else this.hasLineEnd ||= byte === LF || byte === CR;
      if (isPair) {
        forms[field] = ESCAPED;
        m++;
      }
    }
    return marks.length;
  }

  private backslashEscapes(): boolean {
    const { escape: mark } = this.syntax;
    return (typeof mark === 'string' ? mark : mark()) === '\\';
  }

  private isDelimiter(at: number): boolean {
    const { bytes, delimiter } = this;
    for (let i = 1; i < delimiter.length; i++) if (bytes[at + i] !== delimiter[i]) return false;
    return true;
  }

  private reserve(fields: number): void {
    if (fields <= this.starts.length) return;
    const length = fields + (fields >>> 2);
    this.firsts = new Int32Array(length);
    this.starts = new Int32Array(length);
    this.ends = new Int32Array(length);
    this.forms = new Uint8Array(length);
    this.firsts[0] = 1;
  }

  /** Writes the value of an escaped field, from `start` on, and says where it ends. */
  unescape(field: number, start: number, target: Uint8Array, offset: number): number {
    const { bytes } = this;
    let end = offset;
    for (let at = start, stop = this.ends[field]; at < stop; at++) {
      const byte = bytes[at];
      const mayEscape = byte === BACKSLASH && at + 1 < stop && (bytes[at + 1] === BACKSLASH || bytes[at + 1] === QUOTE);
      if (byte === QUOTE || (mayEscape && this.backslashEscapes())) at++;
      target[end++] = bytes[at];
    }
    return end;
  }

  /** As it is written, escapes and all. */
  written(field: number): string {
    const [start, end] = [this.starts[field], this.ends[field]];
    if (!this.marks.isAscii) return decoder.decode(this.bytes.subarray(start, end));
    this.text ??= decoder.decode(this.bytes);
    return this.text.slice(start, end);
  }

  value(field: number): string {
    if (this.forms[field] !== ESCAPED) return this.written(field);
    const bytes = new Uint8Array(this.ends[field] - this.starts[field]);
    return decoder.decode(bytes.subarray(0, this.unescape(field, this.starts[field], bytes, 0)));
  }

  fieldsOf(record: number): number[] {
    const fields: number[] = [];
    for (let field = this.firsts[record]; field < this.firsts[record + 1]; field++) fields.push(field);
    return fields;
  }
}

function isSpaces(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] !== SPACE) return false;
  return true;
}
