import { INT32 } from '../../../runtime/bounds.js';
import { reverseText, substring as substringOf } from '../../../runtime/text/characters.js';
import { overBytes } from '../../../runtime/text/latin1.js';
import { BINARY, INT, STRING } from '../../../runtime/types.js';
import type { Value } from '../../../runtime/values.js';
import { defineFunction } from '../../define.js';
import { ARRAY, optional } from '../../parameters.js';
import { BYTES } from './parameters.js';

const stretch = { pos: INT, len: optional(INT, INT32[1]) };

export const substring = defineFunction({
  name: 'substring',
  aliases: ['substr'],
  summary: 'The part of a text or binary that starts at a position, counted from 1, or from the end if negative.',
  examples: [
    ["substring('tungsten', 2, 3)", 'ung'],
    ["substring('tungsten', -3)", 'ten'],
  ],
  overloads: [
    { parameters: { str: STRING, ...stretch }, returns: STRING, run: substringOf },
    { parameters: { str: BYTES, ...stretch }, returns: BINARY, run: overBytes(substringOf) },
  ],
});

export const reverse = defineFunction({
  name: 'reverse',
  summary: 'A text, binary or array, back to front.',
  examples: [
    ["reverse('drawer')", 'reward'],
    ['reverse(array(1, 2, 3))', '[3, 2, 1]'],
  ],
  overloads: [
    { parameters: { str: STRING }, returns: STRING, run: reverseText },
    { parameters: { binary: BYTES }, returns: BINARY, run: (bytes: Uint8Array) => bytes.toReversed() },
    { parameters: { array: ARRAY }, returns: ({ types }) => types[0], run: (array: Value[]) => array.toReversed() },
  ],
});
