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

// LIKE without backtracking: the stretches between `%` have fixed lengths, so the first fit of each is the best.

const MAX_PATTERN_LENGTH = 1_000_000;

/** Plain texts, with one `_` between each and the next. */
type Stretch = string[];

function parseLike(pattern: string, escapeCharacter: string): Stretch[] {
  if (pattern.length > MAX_PATTERN_LENGTH) {
    fail('LIMIT_EXCEEDED', `A LIKE pattern may have at most ${MAX_PATTERN_LENGTH} characters.`);
  }
  const stretches: Stretch[] = [['']];
  let isEscaped = false;
  for (const character of pattern) {
    const stretch = stretches[stretches.length - 1];
    const isSpecial = character === '%' || character === '_' || character === escapeCharacter;
    if (isEscaped && !isSpecial) {
      const reason = `In ${quoted(pattern)}, the escape comes before ${quoted(character)}; it may only come before %, _ or itself.`;
      fail('INVALID_FORMAT.ESC_IN_THE_MIDDLE', reason);
    }
    if (isEscaped || !isSpecial) {
      stretch[stretch.length - 1] += character;
      isEscaped = false;
    } else if (character === escapeCharacter) isEscaped = true;
    else if (character === '_') stretch.push('');
    else stretches.push(['']);
  }
  if (isEscaped)
    fail('INVALID_FORMAT.ESC_AT_THE_END', `${quoted(pattern)} ends in its escape; write that twice to match it.`);
  return stretches;
}

/** Where the stretch ends if it starts at this offset, or -1. */
function fitAt(text: string, stretch: Stretch, start: number): number {
  let offset = start;
  for (let i = 0; i < stretch.length; i++) {
    if (i > 0) {
      if (offset === text.length) return -1;
      offset = advance(text, offset, 1);
    }
    if (!text.startsWith(stretch[i], offset)) return -1;
    offset += stretch[i].length;
  }
  return offset;
}

/** Where the first fit from this offset on ends, or -1. */
function firstFit(text: string, stretch: Stretch, from: number): number {
  for (
    let start = text.indexOf(stretch[0], from);
    start >= 0;
    start = text.indexOf(stretch[0], advance(text, start, 1))
  ) {
    spend(stretch.length);
    const end = fitAt(text, stretch, start);
    if (end >= 0 || start === text.length) return end;
  }
  return -1;
}

/** As the kernel of `kernels/searching.ts` takes it. */
function compileLike(pattern: string, escapeCharacter: string): Uint8Array {
  const joined = (parts: number[][], mark: number): number[] =>
    parts.flatMap((part, i) => (i > 0 ? [mark, ...part] : part));
  const bytesOf = (stretch: Stretch): number[] =>
    joined(
      stretch.map((text) => [...encodeUtf8(text)]),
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
  const stretches = parseLike(pattern, escapeCharacter);
  const plain = stretches.every((stretch) => stretch.length === 1) && plainMatcher(stretches.flat());
  if (plain) return plain;

  const [head, ...middle] = stretches;
  const tail = middle.pop();
  if (!tail) return (text) => fitAt(text, head, 0) === text.length;
  const tailLength = countCharacters(tail.join('_'));
  return (text) => {
    let offset = fitAt(text, head, 0);
    for (let i = 0; i < middle.length && offset >= 0; i++) offset = firstFit(text, middle[i], offset);
    const tailStart = retreat(text, text.length, tailLength);
    return offset >= 0 && tailStart >= offset && fitAt(text, tail, tailStart) >= 0;
  };
}

const BACKSLASH = '\\';
/** The escape is never cast: a number there is an error of its own. */
const likeParameters = { str: STRING, pattern: STRING, escape: { ...optional(STRING, BACKSLASH), admit: ANY.admit } };

export const like = defineFunction({
  name: 'like',
  summary: 'Whether the whole text fits a pattern in which `%` is any text and `_` any one character.',
  examples: [
    ["'tungsten' LIKE 't_n%'", 'true'],
    ["'50%' LIKE '%!%' ESCAPE '!'", 'true'],
  ],
  label: ([text, pattern, mark]) => `${text} LIKE ${pattern}${mark === BACKSLASH ? '' : ` ESCAPE '${mark}'`}`,
  parameters: likeParameters,
  returns: ({ constants: [, , mark] }) =>
    typeof mark === 'string' && mark.length === 1
      ? BOOLEAN
      : fail('INVALID_ESCAPE_CHAR', 'The escape of LIKE must be a constant text of one character.'),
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
  summary: 'LIKE, with the text and the pattern both in lower case.',
  examples: [["'Tungsten' ILIKE 'tUN%'", 'true']],
  label: ([text, pattern]) => `ilike(${text}, ${pattern})`,
  parameters: likeParameters,
  rewrite: ([text, pattern, mark], { call }) => call('like', call('lower', text), call('lower', pattern), mark),
});
