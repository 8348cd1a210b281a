/** Java's anchors in JavaScript's terms, where `^` and `$` are the two ends of the text and nothing else. */
import { shorthandClass } from './properties.js';
import type { Scanner } from './scanner.js';

/** No line ends between the two halves of CR LF. */
const BEFORE_BREAK = '[\\r\\x85\\u2028\\u2029]|(?<!\\r)\\n';
const AFTER_BREAK = '[\\n\\x85\\u2028\\u2029]|\\r(?!\\n)';
/** An accent goes with the word of the letter that it sits on. */
const ACCENT = '\\p{Mn}(?<=[\\p{L}\\p{Nd}]\\p{Mn}+)';

function wordBoundary(scanner: Scanner, isNegated: boolean): string {
  const word = scanner.has('U') ? shorthandClass('w', true) : `\\w|${ACCENT}`;
  const [afterWord, afterOther] = isNegated ? '=!' : '!=';
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}

/** The assertion for the anchor that comes next, if one does. */
export function parseAnchor(scanner: Scanner): string | undefined {
  const anchor = scanner.match(/[$^]|\\(?:b\{g\}|[AbBzZ])/y)?.[0];
  const isUnix = scanner.has('d');
  const lastLineEnd = isUnix ? '(?=\\n?$)' : `(?=(?:\\r\\n|${BEFORE_BREAK})?$)`;
  switch (anchor) {
    case '^':
      return scanner.has('m') ? `(?<=^|${isUnix ? '\\n' : AFTER_BREAK})(?!$)` : '^';
    case '$':
      return scanner.has('m') ? `(?=$|${isUnix ? '\\n' : BEFORE_BREAK})` : lastLineEnd;
    case '\\A':
      return '^';
    case '\\Z':
      return lastLineEnd;
    case '\\z':
      return '$';
    case '\\b':
    case '\\B':
      return wordBoundary(scanner, anchor === '\\B');
    default:
      return anchor && scanner.refuse(`grapheme boundaries (${anchor})`);
  }
}
