import { CR, LF, MAX_RECORD_LENGTH, type TextFile } from '../text/file.js';
import type { Block } from './block.js';

/** Why the text cannot be read on, and from which of its bytes. */
export interface Fault {
  readonly offset: number;
  readonly reason: string;
}

const BAD_QUOTES = 'a quoted field is never closed, or has a quote in it that is not doubled.';

/** Fills the block again and again with the next records, and gives the offset in the text that it starts at. */
export function* fill(block: Block, text: TextFile): Generator<number, Fault | undefined> {
  let buffer = new Uint8Array(0);
  let length = 0;
  let offset = 0;
  let enough = 0;
  const append = (chunk: Uint8Array): void => {
    if (length + chunk.length > buffer.length) {
      const larger = new Uint8Array(2 * length + chunk.length + 1);
      larger.set(buffer.subarray(0, length));
      buffer = larger;
    }
    buffer.set(chunk, length);
    length += chunk.length;
  };
  function* take(end: number): Generator<number> {
    block.split(buffer.subarray(0, end));
    if (!block.marks.isUtf8) text.failEncoding();
    if (block.count > 0) yield offset;
    buffer.copyWithin(0, block.used, length);
    length -= block.used;
    offset += block.used;
  }

  for (const chunk of text.utf8()) {
    append(chunk);
    if (length < enough) continue;
    yield* take(endOfLastLine(buffer, length));
    if (block.hasStrayQuote) return { offset, reason: BAD_QUOTES };
    if (length > MAX_RECORD_LENGTH) return { offset, reason: 'the row is too long. Is a quote left open?' };
    // A record that spans many chunks is split again only each time it doubles.
    enough = 2 * length;
  }
  if (length === 0) return undefined;
  if (buffer[length - 1] !== LF && buffer[length - 1] !== CR) append(Uint8Array.of(LF));
  yield* take(length);
  return length > 0 ? { offset, reason: BAD_QUOTES } : undefined;
}

/** A `\r` at the very end may yet be followed by `\n`. */
function endOfLastLine(bytes: Uint8Array, length: number): number {
  let end = bytes[length - 1] === CR ? length - 1 : length;
  while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
  return end;
}

/** Goes through the whole text, for what the block notes on the way, unless there is reason to stop. */
export function survey(block: Block, text: TextFile, isDone = (): boolean => false): Fault | undefined {
  const blocks = fill(block, text);
  for (;;) {
    const next = blocks.next();
    if (next.done) return next.value;
    if (isDone()) return undefined;
  }
}

export const refuseAt = (text: TextFile, { offset, reason }: Fault): never => text.fail(text.lineAt(offset), reason);
