import { fail, quoted } from '../../runtime/errors.js';
import { concatenate, contentOf, startsWith } from '../read/bytes.js';
import { type ByteSource, malformed, type Piece, WHOLE_FILE } from '../read/format.js';

export const LF = 0x0a;
export const CR = 0x0d;

/** The longest row of a text file. Past it, a quote was most likely left open. */
export const MAX_RECORD_LENGTH = 1 << 26;

/** Chunks start small, since of many files only the top is wanted, and stop at a size that stays in the cache. */
const HEAD_BYTES = 1 << 12;
const MAX_CHUNK_BYTES = 1 << 18;
/** Small enough that what is made from one string dies young, which is what keeps memory flat. */
const MAX_STRING_BYTES = 1 << 16;

const UTF8_MARK = [0xef, 0xbb, 0xbf];
const GZIP_MARK = [0x1f, 0x8b];

export const isGzipped = (file: ByteSource): boolean => startsWith(file.read(0, 2), GZIP_MARK);

/** The lines of a piece of a file, in any encoding, perhaps gzipped. A byte-order mark is left out. */
export class TextFile {
  /** The first bytes, as they are stored. */
  readonly head: Uint8Array;
  readonly encoding: string;
  private readonly isGzipped: boolean;

  constructor(
    readonly file: ByteSource,
    named: string | undefined,
    readonly piece: Piece = WHOLE_FILE,
  ) {
    this.head = file.read(0, HEAD_BYTES);
    this.isGzipped = startsWith(this.head, GZIP_MARK);
    const [top = this.head] = this.isGzipped ? contentOf(file) : [];
    const encoding = markedEncoding(top) ?? named ?? unmarkedEncoding(top);
    this.encoding = encoding === 'utf-8' ? encoding : decoder(encoding, true).encoding;
  }

  /** Whether a line can be found from any byte. */
  get isSeekable(): boolean {
    return !this.isGzipped && !this.encoding.startsWith('utf-16');
  }

  with(piece: Piece): TextFile {
    return piece === this.piece ? this : new TextFile(this.file, this.encoding, piece);
  }

  /** Each chunk may be overwritten by the next. Bytes that were stored as UTF-8 are not checked. */
  *utf8(): Generator<Uint8Array> {
    if (this.encoding !== 'utf-8') {
      const encoder = new TextEncoder();
      for (const text of this.strings()) yield encoder.encode(text);
      return;
    }
    yield* this.stored(MAX_CHUNK_BYTES);
  }

  /** Bytes that the encoding does not have are an error, or else U+FFFD. */
  *strings(isStrict = true): Generator<string> {
    const platform = decoder(this.encoding, isStrict);
    const decode = (chunk: Uint8Array, stream: boolean): string => {
      try {
        return platform.decode(chunk, { stream });
      } catch {
        return this.refuseEncoding();
      }
    };
    // Whole characters of UTF-8 decode several times faster than a stream does.
    const isUtf8 = this.encoding === 'utf-8';
    let held: Uint8Array = new Uint8Array(0);
    for (const chunk of this.stored(MAX_STRING_BYTES)) {
      const bytes = concatenate(held, chunk);
      const end = isUtf8 ? endOfLastCharacter(bytes) : bytes.length;
      held = bytes.slice(end);
      yield decode(bytes.subarray(0, end), !isUtf8);
    }
    yield decode(held, false);
  }

  refuseEncoding(): never {
    let offset = 0;
    for (const text of this.strings(false)) {
      const [good, ...rest] = text.split('\ufffd');
      offset += new TextEncoder().encode(good).length;
      if (rest.length > 0) break;
    }
    const advice = 'Name its encoding with --encoding, such as windows-1252, gbk or shift_jis.';
    return this.refuse(this.lineAt(offset), `the text is not valid ${this.encoding.toUpperCase()}. ${advice}`);
  }

  /** `line` counts from the piece's first. */
  refuse(line: number, reason: string): never {
    return malformed(this.file, this.linesAbove(Infinity) + line, reason);
  }

  /** The line of the piece that has this byte of its UTF-8. Only messages need it, so nothing is counted beforehand. */
  lineAt(offset: number): number {
    let line = 1;
    let left = offset;
    let previous = 0;
    for (const text of this.strings(false)) {
      const bytes = new TextEncoder().encode(text);
      for (let i = 0; i < bytes.length && i < left; previous = bytes[i++]) {
        if (bytes[i] === CR || (bytes[i] === LF && previous !== CR)) line++;
      }
      left -= bytes.length;
      if (left <= 0) break;
    }
    return line;
  }

  /** How many lines belong to earlier pieces, up to the most that matter. */
  linesAbove(most: number): number {
    if (this.piece.start === 0) return 0;
    if (most <= 1) return most;
    const above = this.with({ start: 0, end: Math.min(this.piece.start, most * MAX_STRING_BYTES) });
    return Math.min(most, above.lineAt(Infinity) - 1);
  }

  private *stored(size: number): Generator<Uint8Array> {
    const { start, end } = this.piece;
    const chunks = this.isGzipped
      ? contentOf(this.file)
      : this.between(start === 0 ? 0 : this.lineAfter(start), this.lineAfter(end), size);
    let isFirst = start === 0;
    for (const chunk of chunks) {
      const mark = isFirst && markedEncoding(chunk);
      yield mark ? chunk.subarray(mark === 'utf-8' ? UTF8_MARK.length : 2) : chunk;
      isFirst = false;
    }
  }

  private *between(start: number, end: number, maxSize: number): Generator<Uint8Array> {
    let room: Uint8Array | undefined;
    for (let at = start, size = HEAD_BYTES; at < end; at += size, size = Math.min(4 * size, maxSize)) {
      if (size === maxSize) room ??= new Uint8Array(size);
      const chunk = at === 0 ? this.head : this.file.read(at, size, room);
      yield chunk.subarray(0, end - at);
      if (chunk.length < size) return;
    }
  }

  /** Where the first line starts that starts after this byte. */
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

function markedEncoding(head: Uint8Array): string | undefined {
  if (startsWith(head, UTF8_MARK)) return 'utf-8';
  if (startsWith(head, [0xff, 0xfe])) return 'utf-16le';
  return startsWith(head, [0xfe, 0xff]) ? 'utf-16be' : undefined;
}

/** In UTF-16, every other byte of ASCII text is zero. */
function unmarkedEncoding([a, b, c, d]: Uint8Array): string {
  if (a && c && b === 0 && d === 0) return 'utf-16le';
  return b && d && a === 0 && c === 0 ? 'utf-16be' : 'utf-8';
}

function decoder(encoding: string, fatal: boolean): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal, ignoreBOM: true });
  } catch {
    const examples = 'utf-8, utf-16le, windows-1252 and gbk';
    return fail('INVALID_OPTIONS', `${quoted(encoding)} is not an encoding. Some are ${examples}.`);
  }
}

function endOfLastCharacter(bytes: Uint8Array): number {
  let end = bytes.length;
  while (end > bytes.length - 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
  return bytes[end - 1] >= 0xc0 ? end - 1 : bytes.length;
}
