import { quoted } from '../../runtime/errors.js';
import { JsonObject, readJson } from '../../runtime/json/tree.js';
import { DEFAULT_LIMITS } from '../../runtime/settings.js';
import { MAX_RECORD_LENGTH, type TextFile } from '../text/file.js';

export interface JsonRecord {
  readonly object: JsonObject;
  readonly line: number;
  readonly isInArray: boolean;
}

/** Python writes NaN and Infinity bare, and Spark reads them. */
const DIALECT = { allowNonNumericNumbers: true };

const [NEWLINE, RETURN, QUOTE, BACKSLASH, OPEN, CLOSE] = [...'\n\r"\\{}'].map((mark) => mark.charCodeAt(0));

/**
 * The objects of a file, some at a time. They may stand one on a line, one after another, or in an array: only their
 * braces are followed here, so that no more than one of them is ever held.
 */
export function* recordsOf(file: TextFile): Generator<JsonRecord[]> {
  let line = 1;
  let firstLine = 1;
  let depth = 0;
  let isInArray = false;
  let isInString = false;
  let previous = 0;
  let held = '';
  const invalid = (): never => file.fail(firstLine, 'the object that starts here is not valid JSON.');

  for (const text of file.strings()) {
    const records: JsonRecord[] = [];
    let start = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (isInString) {
        if (code === NEWLINE) invalid();
        isInString = code !== QUOTE || previous === BACKSLASH;
        // A backslash that is itself escaped escapes nothing.
        previous = previous === BACKSLASH ? 0 : code;
        continue;
      }
      if (code === RETURN || (code === NEWLINE && previous !== RETURN)) line++;
      else if (code === OPEN) {
        if (depth++ === 0) [start, firstLine] = [i, line];
      } else if (depth === 0) {
        if (text[i] === (isInArray ? ']' : '[')) isInArray = !isInArray;
        else if (!/[\s,]/.test(text[i])) {
          file.fail(
            line,
            `each row must be a JSON object, but here is ${quoted(text.slice(i, i + 20).split('\n')[0])}.`,
          );
        }
      } else if (code === QUOTE) isInString = true;
      else if (code === CLOSE && --depth === 0) {
        const object = readJson(held + text.slice(start, i + 1), DIALECT, DEFAULT_LIMITS);
        records.push({ object: object instanceof JsonObject ? object : invalid(), line: firstLine, isInArray });
        held = '';
      }
      previous = code;
    }
    if (depth > 0) held += text.slice(start);
    if (held.length > MAX_RECORD_LENGTH) file.fail(firstLine, 'the object is too long. Is a brace left open?');
    if (records.length > 0) yield records;
  }
  if (depth > 0) file.fail(firstLine, 'the object that starts here is never closed.');
  if (isInArray) file.fail(line, 'the array is never closed. Was the file cut short?');
}

/** Whether each line holds whole objects. Inside an object, `}` is never followed by `{`. */
export function hasObjectsByLine(file: TextFile): boolean {
  let last = '}\n';
  for (const chunk of file.strings()) {
    const text = last + chunk;
    if (/[^}\s][ \t]*[\r\n]|[\r\n][ \t]*[^{\s]/.test(text)) return false;
    const end = text.trimEnd().length;
    last = text[end - 1] + (/[\r\n]/.test(text.slice(end)) ? '\n' : '');
  }
  return true;
}
