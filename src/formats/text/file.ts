/** A text file as a stream of whole lines: its compression, its character encoding and its splits. */

import { fail, quoted } from '../../runtime/errors.js';
import { ByteWriter } from '../../runtime/text/byte-writer.js';
import { decodeUtf8 } from '../../runtime/text/utf8.js';
import { codecOf, decompressed, magicOf } from '../compression/text.js';
import { concatenate, startsWith } from '../read/bytes.js';
import { type ByteSource, malformed, type Split, unreadable, WHOLE_FILE } from '../read/format.js';
import { type ReadOptions, sparkOptions } from '../read/options.js';

export const LF = 0x0a;
export const CR = 0x0d;

/** The longest record of a text file. A longer one most likely has an unclosed quote. */
export const MAX_RECORD_LENGTH = 1 << 26;

/** Chunks start small, since often only a file's header is needed, and grow to a size that fits the CPU's cache. */
const HEAD_BYTES = 1 << 12;
const MAX_CHUNK_BYTES = 1 << 18;
/** Strings this small are freed by minor garbage collections, which keeps memory flat. */
const MAX_STRING_BYTES = 1 << 16;

const UTF8_BOM = [0xef, 0xbb, 0xbf];

/** Binary files that would otherwise be parsed into garbage rows, by their first bytes as Latin-1. */
const NOT_TEXT: readonly [RegExp, string][] = [
  [/^PK[^\t\r\n -\xff]{2}|^\xd0\xcf.\xe0\xa1/, 'this is a spreadsheet or a zip archive. Save it as CSV, or unpack it.'],
  [
    /^ORC[^\t\r\n -~]|^Obj[^\t\r\n -\xff]|^SQLite format 3\0/,
    'ORC, Avro and SQLite files cannot be read. Convert it to Parquet.',
  ],
  [/^PAR1[^\t\r\n -\xff]|^ARROW1\0/, 'this is a Parquet or Arrow file, not text.'],
  [
    /^\0[^\t\r\n -\xff]..\0[^\t\r\n -\xff]/s,
    'this is not text. If Spark compressed it, its name must end in .lz4 or .snappy.',
  ],
];

/** One split of a text file, in any encoding, compressed or not. A byte-order mark is dropped. */
export class TextFile {
  /** The first bytes of the file, as they are stored. */
  readonly head: Uint8Array;
  readonly encoding: string;
  private readonly isCompressed: boolean;

  constructor(
    readonly file: ByteSource,
    named: string | undefined,
    readonly split: Split = WHOLE_FILE,
  ) {
    this.head = file.read(0, HEAD_BYTES);
    this.isCompressed = codecOf(file, this.head) !== undefined;
    const [start = new Uint8Array(0)] = this.isCompressed ? decompressed(file) : [this.head];
    const encoding = encodingByBom(start) ?? named ?? guessEncoding(start);
    this.encoding = encoding === 'utf-8' ? encoding : decoderFor(encoding, true).encoding;
    for (const [magic, reason] of NOT_TEXT)
      if (!this.isUtf16 && magic.test(magicOf(start))) unreadable(file.name, reason);
  }

  private get isUtf16(): boolean {
    return this.encoding.startsWith('utf-16');
  }

  /** Whether the start of a line can be found from any byte offset. */
  get isSeekable(): boolean {
    return !this.isCompressed && !this.isUtf16;
  }

  with(split: Split): TextFile {
    return split === this.split ? this : new TextFile(this.file, this.encoding, split);
  }

  /** The text as UTF-8. Each chunk may be overwritten by the next. A file that is stored as UTF-8 is not validated. */
  *utf8(isStrict = true): Generator<Uint8Array> {
    if (this.encoding === 'utf-8') return yield* this.stored(MAX_CHUNK_BYTES);
    const encoder = new TextEncoder();
    for (const text of this.strings(isStrict)) yield encoder.encode(text);
  }

  /** Invalid bytes are an error. Unless `isStrict`, they become U+FFFD, or in UTF-8 lone surrogates: see `decodeUtf8`. */
  *strings(isStrict = true): Generator<string> {
    const decoder = decoderFor(this.encoding, isStrict);
    const isUtf8 = this.encoding === 'utf-8';
    const decode = (chunk: Uint8Array, stream: boolean): string => {
      try {
        return isUtf8 && !isStrict ? decodeUtf8(chunk) : decoder.decode(chunk, { stream });
      } catch {
        return this.failEncoding();
      }
    };
    // For UTF-8, decoding whole characters is several times faster than the decoder's streaming mode.
    let pending: Uint8Array = new Uint8Array(0);
    for (const chunk of this.stored(MAX_STRING_BYTES)) {
      const bytes = concatenate(pending, chunk);
      const end = isUtf8 ? endOfLastCharacter(bytes) : bytes.length;
      pending = bytes.slice(end);
      yield decode(bytes.subarray(0, end), !isUtf8);
    }
    yield decode(pending, false);
  }

  /** Reports the line of the first invalid byte. */
  failEncoding(): never {
    let offset = 0;
    for (const text of this.strings(false)) {
      const [valid, ...rest] = text.split(this.encoding === 'utf-8' ? /\p{Cs}/u : '\ufffd');
      offset += new TextEncoder().encode(valid).length;
      if (rest.length > 0) break;
    }
    const advice = 'Name its encoding with --encoding, such as windows-1252, gbk or shift_jis.';
    return this.fail(this.lineAt(offset), `the text is not valid ${this.encoding.toUpperCase()}. ${advice}`);
  }

  /** `line` is relative to the split. The message has the line of the file. */
  fail(line: number, reason: string): never {
    return malformed(this.file, this.linesAbove(Infinity) + line, reason);
  }

  /** The line of the split that holds this byte of `utf8()`. Only error messages need it, so it reads the split again. */
  lineAt(offset: number): number {
    let line = 1;
    let left = offset;
    let previous = 0;
    for (const bytes of this.utf8(false)) {
      for (let i = 0; i < bytes.length && i < left; previous = bytes[i++]) {
        if (bytes[i] === CR || (bytes[i] === LF && previous !== CR)) line++;
      }
      left -= bytes.length;
      if (left <= 0) break;
    }
    return line;
  }

  /** The number of lines in earlier splits, counted no further than `most`. */
  linesAbove(most: number): number {
    if (this.split.start === 0) return 0;
    if (most <= 1) return most;
    const above = this.with({ start: 0, end: Math.min(this.split.start, most * MAX_STRING_BYTES) });
    return Math.min(most, above.lineAt(Infinity) - 1);
  }

  private *stored(size: number): Generator<Uint8Array> {
    const { start, end } = this.split;
    const chunks = this.isCompressed
      ? decompressed(this.file)
      : this.between(start === 0 ? 0 : this.lineAfter(start), this.lineAfter(end), size);
    let isFirst = start === 0;
    for (const chunk of chunks) {
      const bom = isFirst && encodingByBom(chunk);
      yield bom ? chunk.subarray(bom === 'utf-8' ? UTF8_BOM.length : 2) : chunk;
      isFirst = false;
    }
  }

  private *between(start: number, end: number, maxSize: number): Generator<Uint8Array> {
    let buffer: Uint8Array | undefined;
    for (let at = start, size = HEAD_BYTES; at < end; at += size, size = Math.min(4 * size, maxSize)) {
      if (size === maxSize) buffer ??= new Uint8Array(size);
      const chunk = at === 0 ? this.head : this.file.read(at, size, buffer);
      yield chunk.subarray(0, end - at);
      if (chunk.length < size) return;
    }
  }

  /** The offset of the first line that starts after this byte. */
  private lineAfter(position: number): number {
    let at = position;
    for (const chunk of this.between(position, Infinity, MAX_STRING_BYTES)) {
      const found = chunk.findIndex((byte) => byte === LF || byte === CR);
      if (found >= 0) return at + found + (startsWith(this.file.read(at + found, 2), [CR, LF]) ? 2 : 1);
      at += chunk.length;
    }
    return at;
  }
}

/** Collects a file's chunks, so that a record that spans two of them is contiguous. */
export class TextBuffer extends ByteWriter {
  /** The end of the last complete line. A `\r` at the very end does not count, because `\n` may follow it. */
  get endOfLastLine(): number {
    const { bytes, length } = this;
    let end = bytes[length - 1] === CR ? length - 1 : length;
    while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
    return end;
  }

  /** Drops the first bytes. */
  discard(count: number): void {
    this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
  }
}

/** The file as `spark.read` opens it, which never guesses an encoding. */
export function sparkText(file: ByteSource, options: ReadOptions, split?: Split): TextFile {
  const { text } = sparkOptions(options);
  return new TextFile(file, text('encoding') ?? text('charset') ?? 'utf-8', split);
}

export const isSplittableBySpark = (file: ByteSource, options: ReadOptions): boolean =>
  !sparkOptions(options).flag('multiLine') && sparkText(file, options).isSeekable;

function encodingByBom(head: Uint8Array): string | undefined {
  if (startsWith(head, UTF8_BOM)) return 'utf-8';
  if (startsWith(head, [0xff, 0xfe])) return 'utf-16le';
  return startsWith(head, [0xfe, 0xff]) ? 'utf-16be' : undefined;
}

/** In UTF-16, every other byte of ASCII text is zero. */
function guessEncoding([a, b, c, d]: Uint8Array): string {
  if (a && c && b === 0 && d === 0) return 'utf-16le';
  return b && d && a === 0 && c === 0 ? 'utf-16be' : 'utf-8';
}

interface Decoder {
  /** The encoding's canonical name. */
  readonly encoding: string;
  decode(bytes: Uint8Array, options: { stream: boolean }): string;
}

/** `TextDecoder` follows the web, where ASCII and ISO-8859-1, -9 and -11 are other names for Windows code pages. */
function decoderFor(name: string, fatal: boolean): Decoder {
  let platform: TextDecoder;
  try {
    platform = new TextDecoder(name, { fatal, ignoreBOM: true });
  } catch {
    const examples = 'utf-8, utf-16le, windows-1252 and gbk';
    return fail('INVALID_OPTIONS', `${quoted(name)} is not a known encoding. Examples are ${examples}.`);
  }
  if (!platform.encoding.startsWith('windows-') || /125\d|874/.test(name)) return platform;
  const isAscii = /ascii|ansi/i.test(name);
  const codePage = new TextDecoder(name).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const units = Uint16Array.from(codePage, (character, byte) =>
    byte < (isAscii ? 0x80 : 0xa0) ? byte : isAscii ? 0xfffd : character.charCodeAt(0),
  );
  const utf16 = new TextDecoder('utf-16le');
  return {
    encoding: name.toLowerCase(),
    decode(bytes) {
      const text = utf16.decode(new Uint16Array(bytes).map((byte) => units[byte]));
      if (fatal && text.includes('\ufffd')) throw new TypeError('invalid byte');
      return text;
    },
  };
}

/** The end of the last character that is known to be complete. */
function endOfLastCharacter(bytes: Uint8Array): number {
  let end = bytes.length;
  while (end > bytes.length - 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
  return bytes[end - 1] >= 0xc0 ? end - 1 : bytes.length;
}
