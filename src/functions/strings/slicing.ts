import { type Builder, defineFunction, defineOperation } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { vector, wasm } from '../../ir/forms.js';
import { conditional, literal } from '../../ir/nodes.js';
import { ARRAY, oneOf, optional, type Parameter, toParameter } from '../../ir/parameters.js';
import { copyOf, isStateful } from '../../ir/tree.js';
import { INT32 } from '../../runtime/bounds.js';
import { overBytes } from '../../runtime/text/latin1.js';
import { BINARY, INT, STRING } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { reversedArrays } from '../collections/arrays.vector.js';
import {
  lastCharacters,
  nthPart,
  overlayText,
  reverseText,
  substring as substringOf,
  upToDelimiter,
} from './characters.js';
import { BYTES, sizeChecked } from './rules.js';

const stretch = { pos: INT, len: optional(INT, INT32[1]) };

export const substring = defineFunction({
  name: 'substring',
  aliases: ['substr'],
  summary: 'The part of a string or binary that starts at a position, counted from 1, or from the end if negative.',
  examples: [
    ["substring('tungsten', 2, 3)", 'ung'],
    ["substring('tungsten', -3)", 'ten'],
  ],
  overloads: [
    { parameters: { str: STRING, ...stretch }, returns: STRING, run: substringOf, fast: wasm('substrings') },
    { parameters: { str: BYTES, ...stretch }, returns: BINARY, run: overBytes(substringOf) },
  ],
});

export const reverse = defineFunction({
  name: 'reverse',
  summary: 'Reverses a string, a binary or an array.',
  examples: [
    ["reverse('drawer')", 'reward'],
    ['reverse(array(1, 2, 3))', '[3, 2, 1]'],
  ],
  overloads: [
    { parameters: { str: STRING }, returns: STRING, run: reverseText, fast: wasm('reverse') },
    { parameters: { binary: BYTES }, returns: BINARY, run: (bytes: Uint8Array) => bytes.toReversed() },
    {
      parameters: { array: ARRAY },
      returns: ({ types }) => types[0],
      run: (array: Value[]) => array.toReversed(),
      fast: vector(reversedArrays),
    },
  ],
});

export const left = defineFunction({
  name: 'left',
  summary: 'The first characters of a string, or bytes of a binary.',
  examples: [["left('tungsten', 3)", 'tun']],
  parameters: { str: oneOf(STRING, BYTES), len: INT },
  rewrite: ([text, length], { call }) => call('substring', text, literal(1, INT), length),
});

export const lastOfText = defineOperation('right', { run: lastCharacters, fast: wasm('lastCharacters') });

/**
 * Spark evaluates each argument twice, once to test and once to slice, so each copy of a random one has its own
 * generator.
 */
function lastOfRandom([text, length]: Expr[], { call }: Builder): Expr {
  const whenEmpty = { test: call('<=', length, literal(0, INT)), result: literal('', STRING) };
  const whenNull = { test: call('isnull', text), result: literal(null, STRING) };
  return conditional([whenNull, whenEmpty], call('substring', copyOf(text), call('negative', copyOf(length))));
}

export const right = defineFunction({
  name: 'right',
  summary: 'The last characters of a string.',
  examples: [["right('tungsten', 3)", 'ten']],
  parameters: { str: STRING, len: INT },
  rewrite: (args, build) =>
    args.some(isStateful) ? lastOfRandom(args, build) : build.invoke(lastOfText, args, STRING),
});

export const substringIndex = defineFunction({
  name: 'substring_index',
  summary: 'The string before the nth delimiter, or after the nth from the end if the count is negative.',
  examples: [["substring_index('usr/local/bin', '/', 2)", 'usr/local']],
  parameters: { str: STRING, delim: STRING, count: INT },
  returns: STRING,
  run: upToDelimiter,
  fast: wasm('cutAtDelimiter', 0),
});

export const splitPart = defineFunction({
  name: 'split_part',
  summary:
    'The nth part of a string split at a literal delimiter, counted from 1, or from the end if negative. Empty if there is none.',
  examples: [["split_part('usr/local/bin', '/', -1)", 'bin']],
  parameters: { str: STRING, delimiter: STRING, partNum: INT },
  returns: STRING,
  run: nthPart,
  fast: wasm('cutAtDelimiter', 1),
});

const NOT_BYTES: Parameter = {
  description: 'string',
  admit: (type, ansi) => (type.kind === 'binary' ? undefined : toParameter(STRING).admit(type, ansi)),
};
const overlaid = { pos: INT, len: optional(INT, -1) };

export const overlay = defineFunction({
  name: 'overlay',
  summary: 'Replaces `len` characters or bytes at a position. By default, `len` is the length of the replacement.',
  examples: [["overlay('2024-01-15' PLACING '12' FROM 6)", '2024-12-15']],
  overloads: [
    {
      parameters: { input: NOT_BYTES, replace: NOT_BYTES, ...overlaid },
      returns: STRING,
      prepare: sizeChecked(overlayText),
      fast: wasm('overlay'),
    },
    {
      parameters: { input: BYTES, replace: BYTES, ...overlaid },
      returns: BINARY,
      prepare: (site) => overBytes(sizeChecked(overlayText)(site)),
    },
  ],
});
