import { MAX_RECORD_LENGTH, type TextFile } from '../../text/file.js';
import { unreadable } from '../format.js';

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
