/** Splits CSV into records and fields, a block at a time. It only notes where the fields are: `columns.ts` converts them. */
import { encodeUtf8, writeUtf8 } from '../../runtime/text/utf8.js';
import { Kernels } from '../../runtime/wasm/kernels.js';
import { CR, LF, MAX_RECORD_LENGTH, TextBuffer, type TextFile } from '../text/file.js';
import { type KernelName, MODULE } from './csv.generated.js';

/** What escapes a quote inside quotes: a second quote, or a backslash as Spark writes it. */
export type Escape = '"' | '\\';

export interface Syntax {
  readonly delimiter: string;
  /** A function is called only at a backslash that the two escapes would read differently. */
  readonly escape: Escape | (() => Escape);
}

/** The forms of a field: unquoted, quoted, and quoted with escapes in it. */
export const BARE = 0;
const QUOTED = 1;
export const ESCAPED = 2;

/** What the tokenizer came across. A stray quote is a closing one that more text follows. The last three end records. */
export const Seen = { StrayQuote: 1, LoneBackslash: 2, QuotedLineEnd: 4, Lf: 8, CrLf: 16, Cr: 32 } as const;

/** What a kernel returns when it cannot go on without knowing the escape. */
const NEEDS_ESCAPE = -1;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

let kernels: Kernels<KernelName>;
/** All blocks share the kernels' memory. This identifies the one that is there, with its addresses and scratch space. */
let resident: { readonly addresses: number[]; scratch: number; scratchSize: number } | undefined;

/** The output in `scratch` lasts until any block next uses the kernels. */
interface KernelRun {
  readonly kernels: Kernels<KernelName>;
  readonly scratch: number;
  readonly result: number;
}

/** Consecutive records, blank lines included. Fields are numbered from 1, and field 0 is always empty. */
export class Block {
  bytes: Uint8Array = new Uint8Array(0);
  /** The number of complete records, and the number of bytes that they take. */
  count = 0;
  used = 0;
  /** The first field of each record, and then the field after the last. */
  firsts = Int32Array.of(1);
  /** The offsets of each field, inside its quotes. */
  starts = new Int32Array(1);
  ends = new Int32Array(1);
  forms = new Uint8Array(1);
  isUtf8 = true;
  /** The `Seen` flags of every block so far. */
  seen = 0;

  private escape: Syntax['escape'];
  private readonly delimiter: Uint8Array;
  private isAscii = true;
  private text: string | undefined;
  private inKernel: typeof resident;

  constructor(syntax: Syntax) {
    kernels ??= new Kernels(MODULE);
    this.escape = syntax.escape;
    this.delimiter = encodeUtf8(syntax.delimiter);
  }

  /** Replaces the contents by these whole lines. It stops before a record with an unclosed or a stray quote. */
  split(bytes: Uint8Array, _isLast = false): this {
    const { reset, allocate, findMarks, countWideCharacters, setBlock, split } = kernels.exports;
    reset();
    const text = kernels.put(bytes);
    // The last line of a file may have no line end. Allocations have slack, which holds one.
    const isOpen = bytes.length > 0 && bytes.at(-1) !== LF && bytes.at(-1) !== CR;
    const length = bytes.length + Number(isOpen);
    kernels.bytes[text + bytes.length] = isOpen ? LF : 0;
    const marks = allocate(4 * length);
    const markCount = findMarks(text, length, this.delimiter[0], marks);
    const [firsts, starts, ends, forms, result] = [4, 4, 4, 1, 4].map((width) => allocate(width * (markCount + 2)));
    const delimiter = kernels.put(this.delimiter);
    setBlock(text, firsts, starts, ends, forms, this.escapeCode);
    const count = split(marks, marks + 4 * markCount, delimiter, this.delimiter.length, result);
    resident = undefined;
    if (count === NEEDS_ESCAPE) return this.settleEscape().split(bytes);

    const wide = countWideCharacters(text, bytes.length);
    const { words } = kernels;
    const fields = words[firsts / 4 + count];
    this.start(bytes, count, fields);
    this.firsts.set(words.subarray(firsts / 4, firsts / 4 + count + 1));
    this.starts.set(words.subarray(starts / 4, starts / 4 + fields));
    this.ends.set(words.subarray(ends / 4, ends / 4 + fields));
    this.forms.set(kernels.bytes.subarray(forms, forms + fields));
    this.used = Math.min(words[result / 4], bytes.length);
    this.seen |= words[result / 4 + 1];
    [this.isAscii, this.isUtf8] = [wide === 0, wide >= 0];
    resident = this.inKernel = { addresses: [text, firsts, starts, ends, forms], scratch: 0, scratchSize: 0 };
    return this;
  }

  /** Replaces the contents by records that were parsed elsewhere. `null` is an empty field without quotes. */
  protected load(records: readonly (readonly (string | null)[])[]): void {
    const values = records.flat();
    const bytes = new Uint8Array(3 * values.reduce((sum, value) => sum + (value?.length ?? 0), 0));
    this.start(bytes, records.length, values.length + 1);
    let end = 0;
    for (const [i, value] of values.entries()) {
      this.starts[i + 1] = end;
      this.ends[i + 1] = end = writeUtf8(value ?? '', bytes, end);
      this.forms[i + 1] = value === null ? BARE : QUOTED;
    }
    for (const [i, record] of records.entries()) this.firsts[i + 1] = this.firsts[i] + record.length;
    this.bytes = bytes.subarray(0, end);
    [this.isAscii, this.isUtf8] = [false, true];
  }

  private start(bytes: Uint8Array, count: number, fields: number): void {
    [this.bytes, this.count, this.text, this.inKernel] = [bytes, count, undefined, undefined];
    if (fields < this.starts.length) return;
    const capacity = 2 * fields;
    this.firsts = new Int32Array(capacity).fill(1, 0, 1);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.forms = new Uint8Array(capacity);
  }

  /** Runs a kernel on this block, with `size` bytes of scratch space at the address that `run` is given. */
  runKernel(size: number, run: (kernels: Kernels<KernelName>, scratch: number) => number): KernelRun {
    if (!resident || resident !== this.inKernel) {
      kernels.exports.reset();
      const fields = this.firsts[this.count];
      const tables = [this.starts, this.ends, this.forms].map((table) => table.subarray(0, fields));
      const addresses = [this.bytes, this.firsts.subarray(0, this.count + 1), ...tables].map((array) =>
        kernels.put(array),
      );
      resident = this.inKernel = { addresses, scratch: 0, scratchSize: 0 };
    }
    if (size > resident.scratchSize) [resident.scratch, resident.scratchSize] = [kernels.exports.allocate(size), size];
    kernels.exports.setBlock(...resident.addresses, this.escapeCode);
    const result = run(kernels, resident.scratch);
    return result === NEEDS_ESCAPE
      ? this.settleEscape().runKernel(size, run)
      : { kernels, scratch: resident.scratch, result };
  }

  private get escapeCode(): number {
    return typeof this.escape === 'string' ? this.escape.charCodeAt(0) : 0;
  }

  private settleEscape(): this {
    if (typeof this.escape === 'function') this.escape = this.escape();
    return this;
  }

  has(flag: number): boolean {
    return (this.seen & flag) !== 0;
  }

  protected slice(start: number, end: number): string {
    if (!this.isAscii) return decoder.decode(this.bytes.subarray(start, end));
    this.text ??= decoder.decode(this.bytes);
    return this.text.slice(start, end);
  }

  /** A field as it is written, with its escapes. */
  written(field: number): string {
    return this.slice(this.starts[field], this.ends[field]);
  }

  value(field: number): string {
    const text = this.written(field);
    if (this.forms[field] !== ESCAPED) return text;
    const hasBackslashEscapes = /\\[\\"]/.test(text) && this.settleEscape().escape === '\\';
    return hasBackslashEscapes ? text.replace(/\\([\\"])/g, '$1') : text.replaceAll('""', '"');
  }

  fieldsOf(record: number): number[] {
    const fields: number[] = [];
    for (let field = this.firsts[record]; field < this.firsts[record + 1]; field++) fields.push(field);
    return fields;
  }
}

/** Why the text cannot be tokenized, and the offset of the record at fault. */
export interface Fault {
  readonly offset: number;
  readonly reason: string;
}

export const failAt = (text: TextFile, { offset, reason }: Fault): never => text.fail(text.lineAt(offset), reason);

const BAD_QUOTES = 'a quoted field is never closed, or contains a quote that is not escaped.';

/** Fills the block with one chunk of the text after another, and yields the offset at which each starts. */
export function* tokenize(block: Block, text: TextFile, isStrict = true): Generator<number, Fault | undefined> {
  const buffer = new TextBuffer();
  let offset = 0;
  let enough = 0;
  function* take(end: number, isLast: boolean): Generator<number> {
    block.split(buffer.bytes.subarray(0, end), isLast);
    if (!block.isUtf8) text.failEncoding();
    if (block.count > 0) yield offset;
    buffer.discard(block.used);
    offset += block.used;
  }

  for (const chunk of text.utf8(isStrict)) {
    buffer.copy(chunk);
    if (buffer.length < enough) continue;
    yield* take(buffer.endOfLastLine, false);
    if (block.has(Seen.StrayQuote)) return { offset, reason: BAD_QUOTES };
    if (buffer.length > MAX_RECORD_LENGTH) return { offset, reason: 'the row is too long. Is a quote left open?' };
    // A record that spans many chunks is tokenized again only each time it doubles, which keeps the work linear.
    enough = 2 * buffer.length;
  }
  if (buffer.length > 0) yield* take(buffer.length, true);
  return buffer.length > 0 ? { offset, reason: BAD_QUOTES } : undefined;
}

/** Tokenizes the text only for the block's `seen` flags, until `isDone`. */
export function survey(block: Block, text: TextFile, isDone = (): boolean => false): Fault | undefined {
  for (const blocks = tokenize(block, text); ; ) {
    const next = blocks.next();
    if (next.done) return next.value;
    if (isDone()) return undefined;
  }
}
