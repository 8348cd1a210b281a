/** Parses a pattern such as `yyyy-MM-dd`. The language is that of Java's `DateTimeFormatter`, without the letters that Spark rejects. */

import { MONTH_NAMES, WEEKDAY_NAMES } from '../../../runtime/datetime/calendar.js';
import { fail, quoted } from '../../../runtime/errors.js';

export type Piece =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'field'; readonly letter: string; readonly count: number }
  /** The brackets of an optional section. They always pair up. */
  | { readonly kind: '[' | ']' };

/** How many times in a row each letter may come. */
const COUNTS: Readonly<Record<string, string>> = {
  G: '1234',
  y: '123456',
  Q: '1234',
  q: '1234',
  M: '1234',
  L: '1234',
  D: '123',
  d: '12',
  g: '123456789',
  E: '1234',
  F: '1',
  a: '1',
  H: '12',
  h: '12',
  K: '12',
  k: '12',
  m: '12',
  s: '12',
  S: '123456789',
  V: '2',
  v: '14',
  z: '1234',
  O: '14',
  X: '12345',
  x: '12345',
  Z: '12345',
};
const MAX_LENGTH = 2000;
const TOKEN = /'((?:[^']|'')*)'(?!')|([A-Za-z])\2*|[^A-Za-z'[\]{}#]+|./gs;

export function readPattern(pattern: string, use: 'format' | 'parse'): Piece[] {
  if (pattern.length > MAX_LENGTH)
    fail('LIMIT_EXCEEDED', `A datetime pattern may have at most ${MAX_LENGTH} characters.`);
  const pieces: Piece[] = [];
  let depth = 0;
  for (const [token, inQuotes, letter] of pattern.matchAll(TOKEN)) {
    if (inQuotes !== undefined) {
      pieces.push({ kind: 'text', text: inQuotes.replaceAll("''", "'") || "'" });
    } else if (letter) {
      if (use === 'parse' && 'EFQq'.includes(letter)) refuse(pattern, `${letter} can be used only for formatting`);
      if ('YWwuec'.includes(letter))
        refuse(pattern, 'week-based letters are not supported; use y for the year, or extract()');
      if (token.length > 9 || !COUNTS[letter]?.includes(`${token.length}`)) {
        refuse(pattern, `${quoted(token)} is not a field; put plain letters in single quotes`);
      }
      pieces.push({ kind: 'field', letter, count: token.length });
    } else if (token === '[' || token === ']') {
      depth += token === '[' ? 1 : -1;
      if (depth < 0) refuse(pattern, 'a ] has no [ before it');
      pieces.push({ kind: token });
    } else {
      if ("'{}#".includes(token)) refuse(pattern, token === "'" ? 'a quote is not closed' : `${token} needs quotes`);
      pieces.push({ kind: 'text', text: token });
    }
  }
  return pieces.concat(new Array<Piece>(depth).fill({ kind: ']' }));
}

/** Spark uses a different error condition for patterns that Spark 2, with `SimpleDateFormat`, accepted. */
function refuse(pattern: string, reason: string): never {
  const unquoted = pattern.replace(/'[^']*'/g, ' ');
  const onceWorked = !/[^\P{ASCII}\P{L}GyMdkHmsSEDFwWahKzZYuXL]|'|XXXX/u.test(unquoted) || /[YWwuec]/.test(unquoted);
  const condition = onceWorked ? 'INCONSISTENT_BEHAVIOR_CROSS_VERSION' : 'INVALID_DATETIME_PATTERN';
  return fail(condition, `${quoted(pattern)} is not a datetime pattern: ${reason}.`);
}

/** With an era in the pattern, `y` counts the years of that era; without, it may be zero or negative. */
export const hasEra = (pieces: readonly Piece[]): boolean =>
  pieces.some((piece) => piece.kind === 'field' && piece.letter === 'G');

/** The names of a field's values in order, such as Jan to Dec. `undefined` if this many letters mean a number. */
export function wordsFor(letter: string, count: number): readonly string[] | undefined {
  const named = (names: readonly string[]): readonly string[] =>
    count === 4 ? names : names.map((name) => name.slice(0, 3));
  switch (letter) {
    case 'G':
      return count === 4 ? ['Before Christ', 'Anno Domini'] : ['BC', 'AD'];
    case 'a':
      return ['AM', 'PM'];
    case 'E':
      return named(WEEKDAY_NAMES);
    case 'M':
    case 'L':
      return count < 3 ? undefined : named(MONTH_NAMES);
    case 'Q':
    case 'q':
      if (count < 3) return undefined;
      return ['1st', '2nd', '3rd', '4th'].map((nth) => (count === 4 ? `${nth} quarter` : `Q${nth[0]}`));
    default:
      return undefined;
  }
}

/** The value that a field's first word stands for. */
export const firstValueOf = (letter: string): number => ('MLQq'.includes(letter) ? 1 : 0);
