/** Counts, slices and searches text. Spark counts code points and JavaScript counts UTF-16 code units: here an offset is in code units, and a position is in code points. */
import { INT32 } from '../../runtime/bounds.js';
import { fail } from '../../runtime/errors.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import { TextBuilder } from '../../runtime/text/builder.js';

const SURROGATE = /[\ud800-\udfff]/;
/** From this length on, a regular expression finds surrogates faster than a loop does. */
const LONG = 16;

export const isPairAt = (text: string, offset: number): boolean =>
  (text.charCodeAt(offset) & 0xfc00) === 0xd800 && (text.charCodeAt(offset + 1) & 0xfc00) === 0xdc00;

export function countCharacters(text: string, end = text.length): number {
  if (end >= LONG && !SURROGATE.test(text)) return end;
  let count = end;
  for (let offset = 0; offset < end - 1; offset++) if (isPairAt(text, offset)) count--;
  return count;
}

/** The offset that many characters further on, or the end. */
export function advance(text: string, from: number, characters: number): number {
  if (from + characters >= text.length) return text.length;
  if (characters >= LONG && !SURROGATE.test(text.slice(from, from + characters))) return from + characters;
  let offset = from;
  for (let left = characters; left > 0 && offset < text.length; left--) offset += isPairAt(text, offset) ? 2 : 1;
  return offset;
}

/**
 * Positions count from 1, or from the end if negative. Positions before the start of the text still count toward
 * `length`.
 */
export function substring(text: string, position: number, length: number): string {
  const start = position < 0 ? countCharacters(text) + position : Math.max(position - 1, 0);
  const from = advance(text, 0, Math.max(start, 0));
  return text.slice(from, advance(text, from, Math.max(length + Math.min(start, 0), 0)));
}

/** The offset that many characters further back, or a negative number where the text is too short. */
export function retreat(text: string, from: number, characters: number): number {
  let offset = from;
  for (let left = characters; left > 0 && offset >= 0; left--) offset -= isPairAt(text, offset - 2) ? 2 : 1;
  return offset;
}

export const lastCharacters = (text: string, count: number): string =>
  text.slice(Math.max(retreat(text, text.length, count), 0));

export function reverseText(text: string): string {
  const result = new TextBuilder();
  for (let end = text.length; end > 0; ) {
    const start = retreat(text, end, 1);
    result.add(text.slice(start, end));
    end = start;
  }
  return result.toString();
}

/** A negative `length` means the length of the patch. */
export function overlayText(text: string, patch: string, position: number, length: number): string {
  const resume = position + (length < 0 ? countCharacters(patch) : length);
  return substring(text, 1, position - 1) + patch + substring(text, resume, INT32[1]);
}

/** Truncates the text to a length in characters, or pads it with copies of `pad`. */
export const padder =
  (side: 'start' | 'end', settings: Settings) =>
  (text: string, length: number, pad: string): string => {
    const missing = length - countCharacters(text);
    if (missing <= 0 || pad === '') return missing < 0 ? substring(text, 1, length) : text;
    checkSize(length, settings);
    const filling = fill(pad, missing);
    return side === 'start' ? filling + text : text + filling;
  };

function fill(pad: string, length: number): string {
  if (pad.length === 1) return pad.repeat(length);
  const size = countCharacters(pad);
  return pad.repeat(Math.floor(length / size)) + substring(pad, 1, length % size);
}

// Searching for literal substrings.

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
    fail('INVALID_PARAMETER_VALUE.OCCURRENCE', `The occurrence must be at least 1, not ${occurrence}.`);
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
