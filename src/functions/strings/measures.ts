/** Functions that measure, validate or compare text. */

import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import { vector, wasm } from '../../ir/forms.js';
import { optional } from '../../ir/parameters.js';
import { INT32 } from '../../runtime/bounds.js';
import { fail } from '../../runtime/errors.js';
import { digitValue } from '../../runtime/numbers/digits.js';
import { withAsciiDigits } from '../../runtime/numbers/parse.js';
import type { Settings } from '../../runtime/settings.js';
import { isWellFormed, utf8Length } from '../../runtime/text/utf8.js';
import { BOOLEAN, DOUBLE, INT, STRING } from '../../runtime/types.js';
import { textScalar, type WriteBytes, writingKernel } from '../bytewise.js';
import { sizes } from '../collections/arrays.vector.js';
import { countCharacters } from './characters.js';
import { BYTES, TEXT } from './rules.js';

function passesLuhn(digits: string): boolean {
  const text = withAsciiDigits(digits);
  let sum = 0;
  for (let place = 0; place < text.length; place++) {
    const digit = digitValue(text.charCodeAt(text.length - 1 - place));
    if (digit > 9) return false;
    sum += place % 2 === 0 ? digit : digit * 2 - (digit > 4 ? 9 : 0);
  }
  return text !== '' && sum % 10 === 0;
}

const MAX_PREFIX = 4;
const PREFIX_WEIGHT = 0.1;
const STEPS_PER_CHARACTER = 100;

/** From 0 for texts with nothing in common to 1 for equal ones. Like Spark, it counts UTF-16 units. */
function jaroWinkler(left: string, right: string, { limits }: Settings): number {
  if (left === right) return 1;
  const [a, b] = [left.split(''), right.split('')];
  if (a.length * b.length > limits.valueSize * STEPS_PER_CHARACTER) {
    fail('LIMIT_EXCEEDED', `Texts of ${a.length} and ${b.length} characters are too long to compare.`);
  }
  const reach = Math.max((Math.max(a.length, b.length) >> 1) - 1, 0);
  const isTaken = new Uint8Array(b.length);
  const matches = a.filter((character, i) => {
    for (let j = Math.max(i - reach, 0); j <= i + reach && j < b.length; j++) {
      if (isTaken[j] || b[j] !== character) continue;
      isTaken[j] = 1;
      return true;
    }
    return false;
  });
  const count = matches.length;
  if (count === 0) return 0;
  const misplaced = b.filter((_, j) => isTaken[j]).filter((character, i) => character !== matches[i]).length;
  const jaro = (count / a.length + count / b.length + (count - misplaced / 2) / count) / 3;
  let prefix = 0;
  while (prefix < MAX_PREFIX && a[prefix] === b[prefix]) prefix++;
  return jaro + PREFIX_WEIGHT * prefix * (1 - jaro);
}

function codePointsOf(text: string): number[] {
  const points: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const point = text.codePointAt(at) as number;
    points.push(point);
    if (point > 0xffff) at++;
  }
  return points;
}

/** Levenshtein's distance, or -1 where it is past the threshold. */
function editDistance(left: string, right: string, threshold: number, { limits }: Settings): number {
  const a = codePointsOf(left);
  const b = codePointsOf(right);
  if (Math.abs(a.length - b.length) > threshold) return -1;
  if (a.length * Math.min(b.length, 2 * threshold + 1) > limits.valueSize * STEPS_PER_CHARACTER) {
    fail(
      'LIMIT_EXCEEDED',
      `Texts of ${a.length} and ${b.length} characters are too long to compare without a small threshold.`,
    );
  }
  // Only cells within the threshold of the diagonal are computed. The others already hold values above it.
  const row = [0];
  for (let j = 1; j <= b.length; j++) row.push(j);
  for (let i = 1; i <= a.length; i++) {
    const first = Math.max(1, i - threshold);
    const last = Math.min(b.length, i + threshold);
    let diagonal = row[first - 1];
    row[first - 1] = i;
    for (let j = first; j <= last; j++) {
      const replaced = diagonal + (a[i - 1] === b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = Math.min(replaced, diagonal + 1, row[j - 1] + 1);
    }
  }
  return row[b.length] > threshold ? -1 : row[b.length];
}

/** The Soundex digits of A to Z. A vowel (0) separates two equal digits, but H and W (-) do not. */
const SOUNDS = '0123012-02245501262301-202';
const [VOWEL, SILENT] = [0x30, 0x2d];

const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
const soundOf = (byte: number): number => (isLetter(byte) ? SOUNDS.charCodeAt((byte | 0x20) - 0x61) : VOWEL);

/** Text that does not start with an ASCII letter stays as it is. */
const writeSoundex: WriteBytes = (bytes, start, end, out) => {
  if (start === end || !isLetter(bytes[start])) {
    out.copy(bytes, start, end);
    return true;
  }
  const codeEnd = out.length + 4;
  out.byte(bytes[start] & ~0x20);
  for (let at = start + 1, previous = soundOf(bytes[start]); at < end && out.length < codeEnd; at++) {
    const sound = soundOf(bytes[at]);
    if (sound === SILENT) continue;
    if (sound !== VOWEL && sound !== previous) out.byte(sound);
    previous = sound;
  }
  while (out.length < codeEnd) out.byte(VOWEL);
  return true;
};

export const length = defineFunction({
  name: 'length',
  aliases: ['len', 'char_length', 'character_length'],
  summary: 'The number of characters in a string, or of bytes in a binary.',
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
  summary: 'The number of bytes in a binary, or in a string as UTF-8.',
  examples: [["octet_length('naïve')", '6']],
  overloads: sizeIn(1),
});

export const bitLength = defineFunction({
  name: 'bit_length',
  summary: 'The number of bits in a binary, or in a string as UTF-8.',
  examples: [["bit_length('naïve')", '48']],
  overloads: sizeIn(8),
});

export const isValidUtf8 = defineFunction({
  name: 'is_valid_utf8',
  summary: 'Whether a string is valid UTF-8.',
  examples: [["is_valid_utf8(X'C328')", 'false']],
  parameters: { str: STRING },
  returns: BOOLEAN,
  run: isWellFormed,
});

export const luhnCheck = defineFunction({
  name: 'luhn_check',
  summary: 'Whether a string of digits passes the Luhn check, as a card number does.',
  examples: [["luhn_check('4111111111111111')", 'true']],
  parameters: { str: STRING },
  returns: BOOLEAN,
  run: passesLuhn,
});

export const levenshtein = defineFunction({
  name: 'levenshtein',
  summary:
    'The edit distance: the fewest insertions, deletions and substitutions between two strings. -1 above the threshold.',
  examples: [["levenshtein('flaw', 'lawn')", '2']],
  parameters: { left: STRING, right: STRING, threshold: optional(INT) },
  returns: INT,
  prepare: (site) => (a: string, b: string, threshold?: number) => editDistance(a, b, threshold ?? INT32[1], site),
});

export const soundex = defineFunction({
  name: 'soundex',
  summary: 'The Soundex code, which English names that sound alike share.',
  examples: [["soundex('Wolfram')", 'W416']],
  parameters: { str: TEXT },
  returns: STRING,
  prepare: () => textScalar(writeSoundex),
  fast: vector(writingKernel(writeSoundex)),
});

export const jaroWinklerSimilarity = defineFunction({
  name: 'jaro_winkler_similarity',
  summary: 'The Jaro-Winkler similarity of two strings, from 0 to 1. A common prefix counts for more.',
  examples: [["jaro_winkler_similarity('tungsten', 'tungstne')", '0.975']],
  parameters: { left: STRING, right: STRING },
  returns: DOUBLE,
  prepare: (site) => (left: string, right: string) => jaroWinkler(left, right, site),
});
