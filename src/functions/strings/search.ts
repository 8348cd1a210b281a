/** Finding and cutting at plain text. */
import { fail } from '../../runtime/errors.js';
import { advance, countCharacters, retreat } from './characters.js';

/** The offset of the nth occurrence, going forwards or backwards from an offset, or -1. Occurrences may overlap. */
function nthOffset(text: string, wanted: string, from: number, count: number, direction: 1 | -1): number {
  let offset = from - direction;
  for (let left = count; left > 0; left--) {
    if (offset + direction < 0) return -1;
    offset = direction > 0 ? text.indexOf(wanted, offset + 1) : text.lastIndexOf(wanted, offset - 1);
    if (offset < 0) break;
  }
  return offset;
}

/** The position of an occurrence, or 0. A negative `start` counts from the end, and searches backwards. */
export function positionOf(text: string, wanted: string, start = 1, occurrence = 1): number {
  if (occurrence < 1)
    fail('INVALID_PARAMETER_VALUE.OCCURRENCE', `Occurrences count from 1, so there is no ${occurrence}.`);
  if (wanted === '') return 1;
  if (start === 0) return 0;
  const from = start > 0 ? advance(text, 0, start - 1) : retreat(text, text.length, -start);
  const offset = nthOffset(text, wanted, from, occurrence, start > 0 ? 1 : -1);
  return offset < 0 ? 0 : countCharacters(text, offset) + 1;
}

/** All before the nth delimiter, or all after the nth from the end where `count` is negative. */
export function upToDelimiter(text: string, delimiter: string, count: number): string {
  if (delimiter === '' || count === 0) return '';
  const offset =
    count > 0 ? nthOffset(text, delimiter, 0, count, 1) : nthOffset(text, delimiter, text.length, -count, -1);
  if (offset < 0) return text;
  return count > 0 ? text.slice(0, offset) : text.slice(offset + delimiter.length);
}

export function nthPart(text: string, delimiter: string, number: number): string {
  if (number === 0) fail('INVALID_INDEX_OF_ZERO', 'Parts count from 1, or from -1 at the end, so there is no part 0.');
  if (delimiter === '') return Math.abs(number) === 1 ? text : '';
  if (number < 0) return text.split(delimiter).at(number) ?? '';
  let start = 0;
  for (let part = 1; part < number; part++) {
    const offset = text.indexOf(delimiter, start);
    if (offset < 0) return '';
    start = offset + delimiter.length;
  }
  const end = text.indexOf(delimiter, start);
  return text.slice(start, end < 0 ? text.length : end);
}
