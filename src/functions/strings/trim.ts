import { advance, retreat } from './characters.js';

const SPACE = 0x20;

export type Ends = 'BOTH' | 'LEADING' | 'TRAILING';

/** Takes off spaces, and no other blanks. */
export function trimSpaces(text: string, ends: Ends): string {
  let start = 0;
  let end = text.length;
  while (ends !== 'TRAILING' && start < end && text.charCodeAt(start) === SPACE) start++;
  while (ends !== 'LEADING' && start < end && text.charCodeAt(end - 1) === SPACE) end--;
  return text.slice(start, end);
}

export function trimAny(text: string, characters: string, ends: Ends): string {
  let start = 0;
  let end = text.length;
  while (ends !== 'TRAILING' && start < end) {
    const next = advance(text, start, 1);
    if (!characters.includes(text.slice(start, next))) break;
    start = next;
  }
  while (ends !== 'LEADING' && start < end) {
    const previous = retreat(text, end, 1);
    if (!characters.includes(text.slice(previous, end))) break;
    end = previous;
  }
  return text.slice(start, end);
}
