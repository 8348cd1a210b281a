/** Functions that change text character by character, or replace parts of it. */

import { defineFunction } from '../../ir/define.js';
import { type Form, vector, wasm } from '../../ir/forms.js';
import { constant, optional } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import type { Settings } from '../../runtime/settings.js';
import { mapCharacters, TextBuilder } from '../../runtime/text/builder.js';
import { type CharacterLookup, withLookup } from '../../runtime/text/character-lookup.js';
import { encodeUtf8, wellFormed } from '../../runtime/text/utf8.js';
import { STRING } from '../../runtime/types.js';
import { either } from '../../runtime/vectors/nulls.js';
import { bytesOf } from '../../runtime/vectors/vector.js';
import { calling, firstAnd } from '../../runtime/vectors/vector-kernel.js';
import type { Work } from '../../runtime/wasm/kernels.js';
import { advance, countCharacters } from './characters.js';
import { optionalText, sizeChecked, TEXT } from './rules.js';

const lowerCase = (text: string): string => wellFormed(text).toLowerCase();
const upperCase = (text: string): string => wellFormed(text).toUpperCase();

const GEORGIAN = /[\u10d0-\u10ff]/;
/** Each in upper, title and lower case. */
const DIGRAPHS = 'ǄǅǆǇǈǉǊǋǌǱǲǳ';
const IOTA_SUBSCRIPT = '\u0345';

/** Unicode's title case, which JavaScript lacks. It is upper case but for a few exceptions. */
function titleCase(character: string): string {
  const upper = character.toUpperCase();
  if (character < '\x80') return upper;
  if (GEORGIAN.test(character)) return character;
  const digraph = DIGRAPHS.indexOf(character);
  if (digraph >= 0) return DIGRAPHS[digraph - (digraph % 3) + 1];
  if (upper.length > 1 && character.normalize('NFD').endsWith(IOTA_SUBSCRIPT)) {
    const title = upper.slice(0, -1) + IOTA_SUBSCRIPT;
    return title.length === 2 ? title.normalize('NFC') : title;
  }
  return upper.replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
}

/** Only a space starts a word. */
function capitalizeWords(original: string): string {
  const text = wellFormed(original);
  const result = new TextBuilder();
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf(' ', start) + 1 || text.length;
    const initial = text.slice(start, advance(text, start, 1));
    result.add(titleCase(initial));
    // The initial is included when lower-casing, because it decides whether a following sigma is final.
    result.add(text.slice(start, end).toLowerCase().slice(initial.toLowerCase().length));
    start = end;
  }
  return result.toString();
}

function replaceText(text: string, wanted: string, replacement: string, settings: Settings): string {
  let offset = wanted === '' ? -1 : text.indexOf(wanted);
  if (offset < 0) return text;
  const result = new TextBuilder(settings);
  let copied = 0;
  for (; offset >= 0; offset = text.indexOf(wanted, copied)) {
    result.add(text.slice(copied, offset));
    result.add(replacement);
    copied = offset + wanted.length;
  }
  result.add(text.slice(copied));
  return result.toString();
}

/** Swaps each character of `from` for the one at its position in `to`, or drops it where there is none. */
function translator(from: string, to: string): (text: string) => string {
  const substitutes = new Map<string, string>();
  const targets = wellFormed(to)[Symbol.iterator]();
  for (const character of wellFormed(from)) {
    const target = targets.next().value ?? '';
    if (!substitutes.has(character)) substitutes.set(character, target);
  }
  return (text) => mapCharacters(wellFormed(text), (character) => substitutes.get(character) ?? character);
}

const KINDS = [/\p{Lu}/u, /\p{Ll}/u, /\p{Nd}/u, /./su];

/**
 * Replaces upper-case letters, lower-case letters, digits and other characters with one mask each. A NULL mask keeps
 * them.
 */
function masker(masks: readonly (string | null)[]): (text: string) => string {
  const hide = (character: string): string => masks[KINDS.findIndex((kind) => kind.test(character))] ?? character;
  const ascii: string[] = [];
  return (text) =>
    mapCharacters(wellFormed(text), (character) => {
      const unit = character.charCodeAt(0);
      if (unit >= 0x80) return hide(character);
      ascii[unit] ??= hide(character);
      return ascii[unit];
    });
}

/** Up to four bytes of UTF-8 in one integer, as the kernels take a replacement. -1 if they do not fit. */
function packed(text: string): number {
  const bytes = encodeUtf8(text);
  return bytes.length > 4 || bytes.includes(0) ? -1 : bytes.reduceRight((word, byte) => (word << 8) | byte, 0);
}

/** A capital sigma has two lower-case forms, and its neighbours decide between them. */
const packedLowerCase = (character: string): number => (character === 'Σ' ? -1 : packed(lowerCase(character)));

const changingCase = (mode: number, lookUp: CharacterLookup) => (): Form | undefined =>
  vector(
    withLookup(
      lookUp,
      calling('changeCase', ({ args }) => args, mode),
    ),
  );

export const lower = defineFunction({
  name: 'lower',
  aliases: ['lcase'],
  summary: 'The string in lower case.',
  examples: [["lower('ÉCOLE')", 'école']],
  parameters: { str: STRING },
  returns: STRING,
  run: lowerCase,
  fast: changingCase(0, packedLowerCase),
});

export const upper = defineFunction({
  name: 'upper',
  aliases: ['ucase'],
  summary: 'The string in upper case.',
  examples: [["upper('Fuß')", 'FUSS']],
  parameters: { str: STRING },
  returns: STRING,
  run: upperCase,
  fast: changingCase(1, (character) => packed(upperCase(character))),
});

export const initcap = defineFunction({
  name: 'initcap',
  summary:
    'The string with the first letter of each word in upper case, and the rest in lower case. Only a space separates words.',
  examples: [["initcap('ada LOVELACE-king')", 'Ada Lovelace-king']],
  parameters: { str: STRING },
  returns: STRING,
  run: capitalizeWords,
  fast: changingCase(2, (character, isInitial) =>
    isInitial ? packed(capitalizeWords(character)) : packedLowerCase(character),
  ),
});

export const replace = defineFunction({
  name: 'replace',
  summary: 'Replaces each occurrence of a substring, or removes it if there is no replacement.',
  examples: [["replace('1,000,000', ',', '_')", '1_000_000']],
  parameters: { str: STRING, search: STRING, replace: optional(STRING, '') },
  returns: STRING,
  prepare: (site) => (text: string, wanted: string, replacement: string) =>
    replaceText(text, wanted, replacement, site),
  fast: wasm('replace'),
});

/** The kernel of a function that replaces each character on its own. */
function substituting(substitute: (text: string) => string): Form | undefined {
  const lookUp = (character: string): number => packed(substitute(character));
  const ascii = Int32Array.from({ length: 0x80 }, (_, code) => lookUp(String.fromCharCode(code)));
  const kernel = withLookup(lookUp, calling('substitute', firstAnd(bytesOf(ascii))));
  // `mask` accepts NULLs, so those of its text are not yet skipped.
  const skipping = ({ skip, args, rows, memory }: Work): Work['skip'] =>
    either(skip, args[0].vector.nulls, rows, memory);
  return vector((work) => kernel({ ...work, skip: skipping(work) }));
}

export const translate = defineFunction({
  name: 'translate',
  summary: 'The string with each character of `from` replaced by the one at its position in `to`, or removed.',
  examples: [["translate('(555) 01-23', '- ()', '.')", '55501.23']],
  parameters: { input: STRING, from: STRING, to: STRING },
  returns: STRING,
  prepare: () => {
    const translatorOf = memoizeLast((from: string) => memoizeLast((to: string) => translator(from, to)));
    return (text: string, from: string, to: string) => translatorOf(from)(to)(text);
  },
  fast: ({ constants: [, from, to] }) =>
    typeof from === 'string' && typeof to === 'string' && substituting(translator(from, to)),
});

export const quote = defineFunction({
  name: 'quote',
  summary: 'The string in single quotes, with its own single quotes escaped by backslashes.',
  examples: [['quote("it\'s")', "'it\\'s'"]],
  parameters: { str: STRING },
  returns: STRING,
  prepare: sizeChecked((text: string) => `'${text.split("'").join("\\'")}'`),
});

export const mask = defineFunction({
  name: 'mask',
  summary:
    'Masks upper-case letters, lower-case letters, digits and other characters. A NULL mask leaves that kind as it is.',
  examples: [
    ["mask('Flat 4b')", 'Xxxx nx'],
    ["mask('Flat 4b', lowerChar => NULL, digitChar => '#')", 'Xlat #b'],
  ],
  takesNames: true,
  parameters: {
    str: TEXT,
    upperChar: constant(optionalText('X')),
    lowerChar: constant(optionalText('x')),
    digitChar: constant(optionalText('n')),
    otherChar: constant(optionalText(null)),
  },
  returns: ({ constants }) =>
    constants.slice(1).some((character) => typeof character === 'string' && countCharacters(character) !== 1)
      ? fail('DATATYPE_MISMATCH.INPUT_SIZE_NOT_ONE', 'Each mask must be one character, or NULL.')
      : STRING,
  nulls: 'accepted',
  nullable: (_, [text]) => text,
  prepare: ({ constants }) => {
    const hide = masker(constants.slice(1) as (string | null)[]);
    return (text: string | null) => (text === null ? null : hide(text));
  },
  fast: ({ constants }) =>
    constants[0] === undefined &&
    constants.every((mask) => typeof mask !== 'string' || mask.isWellFormed()) &&
    substituting(masker(constants.slice(1) as (string | null)[])),
});
