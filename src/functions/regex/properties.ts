/** Java's named sets of characters, as JavaScript classes. */
import type { Scanner } from './scanner.js';

/** In these tables `{X}` is short for `\p{X}`. */
type Table = Readonly<Record<string, string>>;

const ASCII: Table = {
  ASCII: '\\0-\\x7f',
  Alnum: 'a-zA-Z0-9',
  Alpha: 'a-zA-Z',
  Blank: ' \\t',
  Cntrl: '\\0-\\x1f\\x7f',
  Digit: '0-9',
  Graph: '\\x21-\\x7e',
  Lower: 'a-z',
  Print: '\\x20-\\x7e',
  Punct: '\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e',
  Space: ' \\t-\\r',
  Upper: 'A-Z',
  XDigit: '0-9a-fA-F',
};

/** What the POSIX names mean under `(?U)` or after `Is`. */
const POSIX: Table = {
  ALNUM: '{Alpha}{Nd}',
  ALPHA: '{Alpha}',
  BLANK: '{Zs}\\t',
  CNTRL: '{Cc}',
  DIGIT: '{Nd}',
  GRAPH: '^{Z}{Cc}{Cs}{Cn}',
  LOWER: '{Lower}',
  PRINT: '^{Zl}{Zp}{Cc}{Cs}{Cn}',
  PUNCT: '{P}',
  SPACE: '{space}',
  UPPER: '{Upper}',
  XDIGIT: '{Nd}{Hex}',
};

const BINARY: Table = {
  ALPHABETIC: '{Alpha}',
  ASSIGNED: '{Assigned}',
  CONTROL: '{Cc}',
  EMOJI: '{Emoji}',
  EMOJI_COMPONENT: '{EComp}',
  EMOJI_MODIFIER: '{EMod}',
  EMOJI_MODIFIER_BASE: '{EBase}',
  EMOJI_PRESENTATION: '{EPres}',
  EXTENDED_PICTOGRAPHIC: '{ExtPict}',
  HEXDIGIT: POSIX.XDIGIT,
  HEX_DIGIT: POSIX.XDIGIT,
  IDEOGRAPHIC: '{Ideo}',
  JOINCONTROL: '{Join_C}',
  JOIN_CONTROL: '{Join_C}',
  LETTER: '{L}',
  LOWERCASE: '{Lower}',
  NONCHARACTERCODEPOINT: '{NChar}',
  NONCHARACTER_CODE_POINT: '{NChar}',
  PUNCTUATION: '{P}',
  TITLECASE: '{Lt}',
  UPPERCASE: '{Upper}',
  WHITESPACE: '{space}',
  WHITE_SPACE: '{space}',
  WORD: '{Alpha}{M}{Nd}{Pc}{Join_C}',
};

const JAVA: Table = {
  all: '{Any}',
  L1: '\\0-\\xff',
  LD: '{L}{Nd}',
  javaAlphabetic: '{Alpha}',
  javaDefined: '{Assigned}',
  javaDigit: '{Nd}',
  javaIdeographic: '{Ideo}',
  javaISOControl: '{Cc}',
  javaLetter: '{L}',
  javaLetterOrDigit: '{L}{Nd}',
  javaLowerCase: '{Lower}',
  javaMirrored: '{Bidi_M}',
  javaSpaceChar: '{Z}',
  javaTitleCase: '{Lt}',
  javaUpperCase: '{Upper}',
  javaWhitespace: '[{Z}\\t-\\r\\x1c-\\x1f]--[\\xa0\\u2007\\u202f]',
};

/** JavaScript knows no blocks, and there are hundreds. These are the ones that text is commonly cleaned with. */
const BLOCKS: Table = {
  ARABIC: '\\u0600-\\u06ff',
  BASICLATIN: ASCII.ASCII,
  CJKUNIFIEDIDEOGRAPHS: '\\u4e00-\\u9fff',
  COMBININGDIACRITICALMARKS: '\\u0300-\\u036f',
  CYRILLIC: '\\u0400-\\u04ff',
  GREEK: '\\u0370-\\u03ff',
  HEBREW: '\\u0590-\\u05ff',
  HIRAGANA: '\\u3040-\\u309f',
  KATAKANA: '\\u30a0-\\u30ff',
  LATIN1SUPPLEMENT: '\\x80-\\xff',
};

const CATEGORY = /^(?:L[ultmoC]?|M[nce]?|N[dlo]?|Z[slp]?|C[cfosn]?|P[dsecoif]?|S[mcko]?)$/;

const entry = (table: Table, name: string): string | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

const category = (name: string): string | undefined =>
  CATEGORY.test(name) ? `{gc=${name}}` : (entry(ASCII, name) ?? entry(JAVA, name));

function script(name: string): string | undefined {
  const spelt = name.toLowerCase().replace(/(?<=^|_)[a-z]/g, (initial) => initial.toUpperCase());
  try {
    return /^\w+$/.test(name) && new RegExp(`\\p{sc=${spelt}}`, 'v') ? `{sc=${spelt}}` : undefined;
  } catch {
    return undefined;
  }
}

function lookUp(name: string, scanner: Scanner): string | undefined {
  const [, key, value] = /^(?:(\w*=|I[ns]))?(.*)$/s.exec(name) as RegExpExecArray;
  const capitals = value.toUpperCase();
  switch (key?.toLowerCase()) {
    case undefined:
      return (scanner.has('U') ? entry(POSIX, capitals) : undefined) ?? category(value);
    case 'is':
      return entry(BINARY, capitals) ?? entry(POSIX, capitals) ?? category(value) ?? script(value);
    case 'gc=':
    case 'general_category=':
      return category(value);
    case 'sc=':
    case 'script=':
      return script(value);
    case 'in':
    case 'blk=':
    case 'block=':
      return entry(BLOCKS, capitals.replace(/[ _-]/g, '')) ?? scanner.refuse(`the Unicode block ${value}`);
    default:
      return undefined;
  }
}

/** Where case is ignored, the set of one case stands for all cases. */
function inAnyCase(set: string): string {
  if (set === ASCII.Lower || set === ASCII.Upper) return ASCII.Alpha;
  return /^\{gc=L[ult]\}$/.test(set) ? '{LC}' : /^\{(?:Lower|Upper|Lt)\}$/.test(set) ? '{Cased}' : set;
}

const toClass = (set: string): string => `[${set.replaceAll('{', '\\p{')}]`;

/** The class for `\p{name}`. */
export function propertyClass(name: string, scanner: Scanner): string {
  if (/^(?:Is)?java\w*Identifier/.test(name)) scanner.refuse(`\\p{${name}}`);
  const set = lookUp(name, scanner) ?? scanner.reject(`no property is called ${name}`);
  return toClass(scanner.has('i') ? inAnyCase(set) : set);
}

/** The class for `\d`, `\h`, `\s`, `\v` or `\w`. */
export function shorthandClass(letter: string, isUnicode: boolean): string {
  const sets: Table = {
    d: isUnicode ? POSIX.DIGIT : ASCII.Digit,
    h: `${POSIX.BLANK}\\u180e`,
    s: isUnicode ? POSIX.SPACE : ASCII.Space,
    v: '\\n-\\r\\x85\\u2028\\u2029',
    w: isUnicode ? BINARY.WORD : '\\w',
  };
  return toClass(sets[letter]);
}
