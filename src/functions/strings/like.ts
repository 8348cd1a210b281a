import { defineFunction } from '../../ir/define.js';
import { ANY, optional } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { likeMatcher } from '../../runtime/text/like.js';
import { BOOLEAN, STRING } from '../../runtime/types.js';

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
});

export const ilike = defineFunction({
  name: 'ilike',
  summary: 'LIKE, with the text and the pattern both in lower case.',
  examples: [["'Tungsten' ILIKE 'tUN%'", 'true']],
  label: ([text, pattern]) => `ilike(${text}, ${pattern})`,
  parameters: likeParameters,
  rewrite: ([text, pattern, mark], { call }) => call('like', call('lower', text), call('lower', pattern), mark),
});
