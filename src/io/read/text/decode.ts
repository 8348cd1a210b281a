import { fail, quoted } from '../../../runtime/errors.js';
import { concatenate, contentOf, startsWith } from '../bytes.js';
import { type ByteSource, malformed } from '../format.js';

/** Decodes a chunk, or with none, what was held back. */
type Decode = (chunk?: Uint8Array) => string;

/** The longest row of a text file. Past it, a quote was most likely left open. */
export const MAX_RECORD_LENGTH = 1 << 26;

export const isGzipped = (file: ByteSource): boolean => startsWith(file.read(0, 2), [0x1f, 0x8b]);

/** A file's text, piece by piece, without a byte-order mark. Bytes that the encoding does not have are an error. */
export function* textOf(file: ByteSource, named: string | undefined): Generator<string> {
  const [head = new Uint8Array(0)] = contentOf(file);
  const encoding = markedEncoding(head) ?? named ?? unmarkedEncoding(head);
  const decode = decoder(encoding, true);
  const attempt: Decode = (chunk) => {
    try {
      return decode(chunk);
    } catch {
      const advice = 'Name its encoding with --encoding, such as windows-1252, gbk or shift_jis.';
      return malformed(
        file,
        firstBadLine(file, encoding),
        `the text is not valid ${encoding.toUpperCase()}. ${advice}`,
      );
    }
  };
  let isFirst = true;
  for (const chunk of contentOf(file)) {
    const text = attempt(chunk);
    yield isFirst && text[0] === '\ufeff' ? text.slice(1) : text;
    isFirst = false;
  }
  yield attempt();
}

export function countLineEnds(text: string): number {
  const mark = text.includes('\n') ? '\n' : '\r';
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

function markedEncoding(head: Uint8Array): string | undefined {
  if (startsWith(head, [0xef, 0xbb, 0xbf])) return 'utf-8';
  if (startsWith(head, [0xff, 0xfe])) return 'utf-16le';
  return startsWith(head, [0xfe, 0xff]) ? 'utf-16be' : undefined;
}

/** In UTF-16, every other byte of ASCII text is zero. */
function unmarkedEncoding([a, b, c, d]: Uint8Array): string {
  if (a && c && b === 0 && d === 0) return 'utf-16le';
  return b && d && a === 0 && c === 0 ? 'utf-16be' : 'utf-8';
}

function decoder(encoding: string, fatal: boolean): Decode {
  let platform: TextDecoder;
  try {
    platform = new TextDecoder(encoding, { fatal, ignoreBOM: true });
  } catch {
    fail('INVALID_OPTIONS', `${quoted(encoding)} is not an encoding. Some are utf-8, utf-16le, windows-1252 and gbk.`);
  }
  if (platform.encoding !== 'utf-8') return (chunk) => platform.decode(chunk, { stream: chunk !== undefined });

  // Whole characters decode several times faster than a stream does.
  let held: Uint8Array = new Uint8Array(0);
  return (chunk) => {
    if (!chunk) return platform.decode(held);
    const bytes = concatenate(held, chunk);
    let end = bytes.length;
    while (end > bytes.length - 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
    end = bytes[end - 1] >= 0xc0 ? end - 1 : bytes.length;
    held = bytes.subarray(end);
    return platform.decode(bytes.subarray(0, end));
  };
}

function firstBadLine(file: ByteSource, encoding: string): number {
  const decode = decoder(encoding, false);
  let line = 1;
  for (const chunk of contentOf(file)) {
    const [good, ...rest] = decode(chunk).split('\ufffd');
    line += countLineEnds(good);
    if (rest.length > 0) break;
  }
  return line;
}
