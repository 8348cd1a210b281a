/** LIKE and ILIKE. */

import { defineFunction } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import { ANY, optional } from '../../ir/parameters.js';
import { fail, orNothing, quoted } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { spend } from '../../runtime/steps.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { BOOLEAN, STRING } from '../../runtime/types.js';
import { calling, firstAnd } from '../../runtime/vectors/vector-kernel.js';
import { advance, countCharacters, retreat } from './characters.js';

// LIKE needs no backtracking: each segment between two `%` has a fixed length, so its leftmost match is always best.

const MAX_PATTERN_LENGTH = 1_000_000;

/** A segment of a pattern: literal strings, with one `_` between each pair. */
type Segment = string[];

function parseLike(pattern: string, escapeCharacter: string): Segment[] {
  if (pattern.length > MAX_PATTERN_LENGTH) {
    fail('LIMIT_EXCEEDED', `A LIKE pattern may have at most ${MAX_PATTERN_LENGTH} characters.`);
  }
  const segments: Segment[] = [['']];
  let isEscaped = false;
  for (const character of pattern) {
    const segment = segments[segments.length - 1];
    const isSpecial = character === '%' || character === '_' || character === escapeCharacter;
    if (isEscaped && !isSpecial) {
      const reason = `In ${quoted(pattern)}, the escape comes before ${quoted(character)}; it may only come before %, _ or itself.`;
      fail('INVALID_FORMAT.ESC_IN_THE_MIDDLE', reason);
    }
    if (isEscaped || !isSpecial) {
      segment[segment.length - 1] += character;
      isEscaped = false;
    } else if (character === escapeCharacter) isEscaped = true;
    else if (character === '_') segment.push('');
    else segments.push(['']);
  }
  if (isEscaped)
    fail(
      'INVALID_FORMAT.ESC_AT_THE_END',
      `The pattern ${quoted(pattern)} ends in its escape character. Write it twice to match it.`,
    );
  return segments;
}

/** The end of the segment's match at this offset, or -1. */
function matchAt(text: string, segment: Segment, start: number): number {
  let offset = start;
  for (let i = 0; i < segment.length; i++) {
    if (i > 0) {
      if (offset === text.length) return -1;
      offset = advance(text, offset, 1);
    }
    if (!text.startsWith(segment[i], offset)) return -1;
    offset += segment[i].length;
  }
  return offset;
}

/** The end of the segment's first match from this offset on, or -1. */
function firstMatch(text: string, segment: Segment, from: number): number {
  for (
    let start = text.indexOf(segment[0], from);
    start >= 0;
    start = text.indexOf(segment[0], advance(text, start, 1))
  ) {
    spend(segment.length);
    const end = matchAt(text, segment, start);
    if (end >= 0 || start === text.length) return end;
  }
  return -1;
}

/** The pattern in the form that the kernel in `searching.as.ts` takes. */
function compileLike(pattern: string, escapeCharacter: string): Uint8Array {
  const joined = (parts: number[][], mark: number): number[] =>
    parts.flatMap((part, i) => (i > 0 ? [mark, ...part] : part));
  const bytesOf = (segment: Segment): number[] =>
    joined(
      segment.map((text) => [...encodeUtf8(text)]),
      0xfe,
    );
  return Uint8Array.from(joined(parseLike(pattern, escapeCharacter).map(bytesOf), 0xff));
}

function plainMatcher(texts: readonly string[]): ((text: string) => boolean) | undefined {
  const [first, second, third] = texts;
  if (texts.length === 1) return (text) => text === first;
  if (texts.length === 2 && second === '') return (text) => text.startsWith(first);
  if (texts.length === 2 && first === '') return (text) => text.endsWith(second);
  if (texts.length === 3 && first === '' && third === '') return (text) => text.includes(second);
  return undefined;
}

function likeMatcher(pattern: string, escapeCharacter: string): (text: string) => boolean {
  const segments = parseLike(pattern, escapeCharacter);
  const plain = segments.every((segment) => segment.length === 1) && plainMatcher(segments.flat());
  if (plain) return plain;

  const [head, ...middle] = segments;
  const tail = middle.pop();
  if (!tail) return (text) => matchAt(text, head, 0) === text.length;
  const tailLength = countCharacters(tail.join('_'));
  return (text) => {
    let offset = matchAt(text, head, 0);
    for (let i = 0; i < middle.length && offset >= 0; i++) offset = firstMatch(text, middle[i], offset);
    const tailStart = retreat(text, text.length, tailLength);
    return offset >= 0 && tailStart >= offset && matchAt(text, tail, tailStart) >= 0;
  };
}

const BACKSLASH = '\\';
/** The escape is never cast implicitly, because a number there has its own error. */
const likeParameters = { str: STRING, pattern: STRING, escape: { ...optional(STRING, BACKSLASH), admit: ANY.admit } };

export const like = defineFunction({
  name: 'like',
  summary: 'Whether the whole string matches a pattern, in which `%` matches any characters and `_` exactly one.',
  examples: [
    ["'tungsten' LIKE 't_n%'", 'true'],
    ["'50%' LIKE '%!%' ESCAPE '!'", 'true'],
  ],
  label: ([text, pattern, mark]) => `${text} LIKE ${pattern}${mark === BACKSLASH ? '' : ` ESCAPE '${mark}'`}`,
  parameters: likeParameters,
  returns: ({ constants: [, , mark] }) =>
    typeof mark === 'string' && mark.length === 1
      ? BOOLEAN
      : fail('INVALID_ESCAPE_CHAR', 'The escape of LIKE must be a constant string of one character.'),
  prepare: ({ constants: [, , mark] }) => {
    const matcherOf = memoizeLast((pattern: string) => likeMatcher(pattern, mark as string));
    return (text: string, pattern: string) => matcherOf(pattern)(text);
  },
  fast: ({ constants: [, pattern, mark], limits }) => {
    const isFit = typeof pattern === 'string' && pattern.isWellFormed() && limits.steps === undefined;
    const compiled = isFit && orNothing(() => compileLike(pattern, mark as string));
    return compiled && vector(calling('like', firstAnd(compiled)));
  },
});

export const ilike = defineFunction({
  name: 'ilike',
  summary: 'Case-insensitive LIKE.',
  examples: [["'Tungsten' ILIKE 'tUN%'", 'true']],
  label: ([text, pattern]) => `ilike(${text}, ${pattern})`,
  parameters: likeParameters,
  rewrite: ([text, pattern, mark], { call }) => call('like', call('lower', text), call('lower', pattern), mark),
});
