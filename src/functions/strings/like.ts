import { defineFunction } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import { ANY, optional } from '../../ir/parameters.js';
import { fail, orNothing } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { BOOLEAN, STRING } from '../../runtime/types.js';
import { calling, firstAnd } from '../../runtime/vectors/vector-kernel.js';
import { compileLike, likeMatcher } from './like.scalar.js';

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
