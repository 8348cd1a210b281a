import { countCharacters } from '../../../runtime/text/characters.js';
import { INT, STRING } from '../../../runtime/types.js';
import { defineFunction } from '../../define.js';
import { BYTES } from './parameters.js';

export const length = defineFunction({
  name: 'length',
  aliases: ['len', 'char_length', 'character_length'],
  summary: 'The number of characters in a text, or of bytes in a binary.',
  examples: [["length('naïve')", '5']],
  overloads: [
    { parameters: { str: STRING }, returns: INT, run: countCharacters },
    { parameters: { str: BYTES }, returns: INT, run: (bytes: Uint8Array) => bytes.length },
  ],
});
