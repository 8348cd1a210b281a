import { TextBuilder } from '../../runtime/text/builder.js';
import { wellFormed } from '../../runtime/text/utf8.js';
import { advance } from './characters.js';

export const lowerCase = (text: string): string => wellFormed(text).toLowerCase();
export const upperCase = (text: string): string => wellFormed(text).toUpperCase();

const GEORGIAN = /[\u10d0-\u10ff]/;
/** Each in upper, title and lower case. */
const DIGRAPHS = 'ǄǅǆǇǈǉǊǋǌǱǲǳ';
const IOTA_SUBSCRIPT = '\u0345';

/** Unicode's title case, which JavaScript lacks, from where it differs from upper case. */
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
export function capitalizeWords(original: string): string {
  const text = wellFormed(original);
  const result = new TextBuilder();
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf(' ', start) + 1 || text.length;
    const initial = text.slice(start, advance(text, start, 1));
    result.add(titleCase(initial));
    // The initial is lowered along with the rest, as it decides whether a sigma after it is final.
    result.add(text.slice(start, end).toLowerCase().slice(initial.toLowerCase().length));
    start = end;
  }
  return result.toString();
}
