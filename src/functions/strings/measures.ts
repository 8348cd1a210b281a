import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import { vector, wasm } from '../../ir/forms.js';
import { optional } from '../../ir/parameters.js';
import { INT32 } from '../../runtime/bounds.js';
import { isWellFormed, utf8Length } from '../../runtime/text/utf8.js';
import { BOOLEAN, INT, STRING } from '../../runtime/types.js';
import { textScalar, writingKernel } from '../bytewise.js';
import { sizes } from '../collections/arrays.vector.js';
import { countCharacters } from './characters.js';
import { passesLuhn } from './luhn.js';
import { BYTES, TEXT } from './rules.js';
import { editDistance, writeSoundex } from './similarity.scalar.js';

export const length = defineFunction({
  name: 'length',
  aliases: ['len', 'char_length', 'character_length'],
  summary: 'The number of characters in a text, or of bytes in a binary.',
  examples: [["length('naïve')", '5']],
  overloads: [
    { parameters: { str: STRING }, returns: INT, run: countCharacters, fast: wasm('lengths') },
    { parameters: { str: BYTES }, returns: INT, run: (bytes: Uint8Array) => bytes.length, fast: vector(sizes) },
  ],
});

const sizeIn = (unitsPerByte: number): OverloadSpec[] => [
  {
    parameters: { str: STRING },
    returns: INT,
    run: (text: string) => utf8Length(text) * unitsPerByte,
    fast: unitsPerByte === 1 ? vector(sizes) : undefined,
  },
  {
    parameters: { str: BYTES },
    returns: INT,
    run: (bytes: Uint8Array) => bytes.length * unitsPerByte,
    fast: unitsPerByte === 1 ? vector(sizes) : undefined,
  },
];

export const octetLength = defineFunction({
  name: 'octet_length',
  summary: 'The number of bytes in a binary, or in a text as UTF-8.',
  examples: [["octet_length('naïve')", '6']],
  overloads: sizeIn(1),
});

export const bitLength = defineFunction({
  name: 'bit_length',
  summary: 'The number of bits in a binary, or in a text as UTF-8.',
  examples: [["bit_length('naïve')", '48']],
  overloads: sizeIn(8),
});

export const isValidUtf8 = defineFunction({
  name: 'is_valid_utf8',
  summary: 'Whether the bytes of a text are all parts of whole UTF-8 characters.',
  examples: [["is_valid_utf8(X'C328')", 'false']],
  parameters: { str: STRING },
  returns: BOOLEAN,
  run: isWellFormed,
});

export const luhnCheck = defineFunction({
  name: 'luhn_check',
  summary: 'Whether a text of digits ends in its Luhn check digit, as a card number does.',
  examples: [["luhn_check('4111111111111111')", 'true']],
  parameters: { str: STRING },
  returns: BOOLEAN,
  run: passesLuhn,
});

export const levenshtein = defineFunction({
  name: 'levenshtein',
  summary: 'The fewest insertions, deletions and substitutions that turn one text into another; -1 past the threshold.',
  examples: [["levenshtein('flaw', 'lawn')", '2']],
  parameters: { left: STRING, right: STRING, threshold: optional(INT) },
  returns: INT,
  prepare: (site) => (a: string, b: string, threshold?: number) => editDistance(a, b, threshold ?? INT32[1], site),
});

export const soundex = defineFunction({
  name: 'soundex',
  summary: 'A code of four characters that English names share when they sound alike.',
  examples: [["soundex('Wolfram')", 'W416']],
  parameters: { str: TEXT },
  returns: STRING,
  prepare: () => textScalar(writeSoundex),
  fast: vector(writingKernel(writeSoundex)),
});
