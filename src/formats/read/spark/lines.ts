import { MAX_RECORD_LENGTH, TextFile } from '../../text/file.js';
import { type ByteSource, type Piece, unreadable } from '../format.js';
import type { ReadOptions } from '../options.js';
import { sparkOptions } from './options.js';

export function sparkText(file: ByteSource, options: ReadOptions, piece?: Piece): TextFile {
  const { text } = sparkOptions(options);
  return new TextFile(file, text('encoding') ?? text('charset') ?? 'utf-8', piece);
}

export const isSplittable = (file: ByteSource, options: ReadOptions): boolean =>
  !sparkOptions(options).flag('multiLine') && sparkText(file, options).isSeekable;

export function checkLength({ file }: TextFile, record: string): string {
  if (record.length <= MAX_RECORD_LENGTH) return record;
  return unreadable(file.name, `a record is longer than ${MAX_RECORD_LENGTH} characters.`);
}

/** The lines that are not blank, some at a time. */
export function* linesOf(text: TextFile): Generator<string[]> {
  const isFilled = (line: string): boolean => /[!-\uffff]/.test(line);
  let held = '';
  for (const chunk of text.strings(false)) {
    const lines = chunk.split(/[\r\n]/);
    lines[0] = checkLength(text, held + lines[0]);
    held = lines.pop() as string;
    yield lines.filter(isFilled);
  }
  if (isFilled(held)) yield [held];
}
