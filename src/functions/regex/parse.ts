/** Parses a regular expression in Java's dialect. */

import { INT32 } from '../../runtime/bounds.js';
import { fail, quoted } from '../../runtime/errors.js';
import {
  childrenOf,
  contains,
  type Folding,
  isDeterministic,
  otherCases,
  type Pattern,
  type RegexNode,
  type Repeat,
} from './tree.js';

const MAX_NESTING = 200;

const QUOTATION_OR_ESCAPE = /\\Q(.*?)(?:\\E|$)|\\./gs;
const IGNORED = /[ \t-\r]+|#[^\n\r\x85\u2028\u2029]*/y;

/** Rewrites each `\Q…\E` as escapes, so that nothing else need know of it. */
const unquote = (pattern: string): string =>
  pattern.replace(QUOTATION_OR_ESCAPE, (whole, quotation?: string) =>
    quotation === undefined ? whole : quotation.replace(/./gsu, (c) => `\\x{${c.codePointAt(0)?.toString(16)}}`),
  );

/** A cursor over a Java pattern, with the flags that apply at its position. */
class Scanner {
  /** The letters of `(?imsx)`. */
  flags = '';
  offset = 0;
  private readonly pattern: string;
  private readonly text: string;
  private depth = 0;

  constructor(pattern: string) {
    this.pattern = pattern;
    this.text = unquote(pattern);
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  get folding(): Folding {
    return !this.has('i') ? 'none' : this.has('u') ? 'unicode' : 'ascii';
  }

  /** The next character, or `''` at the end. Under `(?x)` it first passes over blanks and comments. */
  peek(): string {
    if (this.has('x')) while (this.match(IGNORED));
    return this.text.charAt(this.offset);
  }

  accept(token: string): boolean {
    this.peek();
    const isNext = this.text.startsWith(token, this.offset);
    if (isNext) this.offset += token.length;
    return isNext;
  }

  /** Consumes the match of a sticky regular expression at the cursor. */
  match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.offset;
    const found = sticky.exec(this.text);
    if (found) this.offset = sticky.lastIndex;
    return found;
  }

  takeCharacter(): string {
    return this.match(/./suy)?.[0] ?? this.reject('it ends unexpectedly');
  }

  nested<Result>(parse: () => Result): Result {
    if (++this.depth > MAX_NESTING) {
      fail('LIMIT_EXCEEDED', `The pattern ${quoted(this.pattern)} nests more than ${MAX_NESTING} deep.`);
    }
    const result = parse();
    this.depth--;
    return result;
  }

  reject(problem: string): never {
    return fail('INVALID_PARAMETER_VALUE.PATTERN', `${quoted(this.pattern)} is not a regular expression: ${problem}.`);
  }

  refuse(construct: string): never {
    return fail(
      'UNSUPPORTED_FEATURE',
      `The pattern ${quoted(this.pattern)} uses ${construct}, which is not supported.`,
    );
  }
}

// Java's named sets of characters, as JavaScript classes.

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

/** JavaScript has no Unicode blocks. Of the hundreds in Java, these are the ones commonly used to clean text. */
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
  const lettersOf = name.toLowerCase().replace(/(?<=^|_)[a-z]/g, (initial) => initial.toUpperCase());
  try {
    return /^\w+$/.test(name) && new RegExp(`\\p{sc=${lettersOf}}`, 'v') ? `{sc=${lettersOf}}` : undefined;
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

/** When case is ignored, a class such as `\p{Lower}` matches letters of every case. */
function inAnyCase(set: string): string {
  if (set === ASCII.Lower || set === ASCII.Upper) return ASCII.Alpha;
  return /^\{gc=L[ult]\}$/.test(set) ? '{LC}' : /^\{(?:Lower|Upper|Lt)\}$/.test(set) ? '{Cased}' : set;
}

const toClass = (set: string): string => `[${set.replaceAll('{', '\\p{')}]`;

/** The class for `\p{name}`. */
function propertyClass(name: string, scanner: Scanner): string {
  if (/^(?:Is)?java\w*Identifier/.test(name)) scanner.refuse(`\\p{${name}}`);
  const set = lookUp(name, scanner) ?? scanner.reject(`no property is called ${name}`);
  return toClass(scanner.has('i') ? inAnyCase(set) : set);
}

/** The class for `\d`, `\h`, `\s`, `\v` or `\w`. */
function shorthandClass(letter: string, isUnicode: boolean): string {
  const sets: Table = {
    d: isUnicode ? POSIX.DIGIT : ASCII.Digit,
    h: `${POSIX.BLANK}\\u180e`,
    s: isUnicode ? POSIX.SPACE : ASCII.Space,
    v: '\\n-\\r\\x85\\u2028\\u2029',
    w: isUnicode ? BINARY.WORD : '\\w',
  };
  return toClass(sets[letter]);
}

// The parts of a Java pattern that match one character.

const MAX_CODE_POINT = 0x10ffff;
const CONTROLS: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

const OCTAL = /[0-3][0-7]{2}|[0-7]{1,2}/y;
const HEXADECIMAL = /([\da-f]{2})|\{([\da-f]+)\}/iy;
const UNIT_OR_PAIR = /([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})|([\da-fA-F]{4})/y;

const pointOf = (character: string): number => character.codePointAt(0) as number;
const spell = (point: number): string => `\\u{${point.toString(16)}}`;

/** V8 before version 12 mishandles `[^…]` in some loops under the `v` flag. Set subtraction works. */
const complement = (set: string): string => `[\\p{Any}--${set}]`;

function rangeClass(low: number, high: number, scanner: Scanner): string {
  const others = otherCases(low, high, scanner.folding).map(spell).join('');
  return `[${spell(low)}${high > low ? `-${spell(high)}` : ''}${others}]`;
}

/** What follows a backslash: a code point, or a class. */
function parseEscape(scanner: Scanner): number | string {
  const letter = scanner.takeCharacter();
  const expect = (form: RegExp): RegExpExecArray => scanner.match(form) ?? scanner.reject(`\\${letter} is incomplete`);
  const negateIfCapital = (set: string): string => (letter < 'a' ? complement(set) : set);

  if ('dhsvwDHSVW'.includes(letter)) return negateIfCapital(shorthandClass(letter.toLowerCase(), scanner.has('U')));
  switch (letter) {
    case 'p':
    case 'P': {
      const [whole, braced] = expect(/\{([^}]+)\}|[^{]/y);
      return negateIfCapital(propertyClass(braced ?? whole, scanner));
    }
    case '0':
      return Number.parseInt(expect(OCTAL)[0], 8);
    case 'x': {
      const [, short, braced] = expect(HEXADECIMAL);
      const point = Number.parseInt(short ?? braced, 16);
      return point <= MAX_CODE_POINT ? point : scanner.reject(`\\x{${braced}} is past the last character`);
    }
    case 'u': {
      const [, high, low, single] = expect(UNIT_OR_PAIR);
      return pointOf(
        String.fromCharCode(...(single ? [single] : [high, low]).map((unit) => Number.parseInt(unit, 16))),
      );
    }
    case 'c':
      return pointOf(scanner.takeCharacter()) ^ 0x40;
    case 'N':
      return scanner.refuse(`a character by name (\\N${expect(/\{[^}]*\}/y)[0]})`);
    default:
      return (
        CONTROLS[letter] ?? (/[a-z\d]/i.test(letter) ? scanner.reject(`\\${letter} means nothing`) : pointOf(letter))
      );
  }
}

const parseMember = (scanner: Scanner): number | string =>
  scanner.accept('\\') ? parseEscape(scanner) : pointOf(scanner.takeCharacter());

function parseRange(scanner: Scanner): string {
  const low = parseMember(scanner);
  if (typeof low === 'string') return low;
  const high = scanner.peek() === '-' && scanner.match(/-(?![[\]])/y) ? parseMember(scanner) : low;
  if (typeof high === 'string' || high < low) scanner.reject('a character range is reversed or ends in a class');
  return rangeClass(low, high, scanner);
}

/** What follows `[`: unions, with `&&` between those that intersect. */
function parseBrackets(scanner: Scanner): string {
  const isNegated = scanner.match(/\^/y) !== null;
  const unions = [''];
  while (unions.every((union) => union === '') || !scanner.accept(']')) {
    if (scanner.peek() === '') scanner.reject('a [ is never closed');
    if (!scanner.accept('&&')) {
      unions[unions.length - 1] += scanner.accept('[')
        ? scanner.nested(() => parseBrackets(scanner))
        : parseRange(scanner);
    } else if (unions[unions.length - 1] === '' || scanner.peek() === ']' || scanner.peek() === '&') {
      scanner.refuse('&& with nothing on one side');
    } else {
      unions.push('');
    }
  }
  const set = unions.length === 1 ? `[${unions[0]}]` : `[[${unions.join(']&&[')}]]`;
  return isNegated ? complement(set) : set;
}

/** A character, an escape, a dot or a bracketed class, as a JavaScript class. */
function parseCharacterClass(scanner: Scanner): string {
  if (scanner.accept('[')) return scanner.nested(() => parseBrackets(scanner));
  if (scanner.accept('.')) {
    return scanner.has('s') ? '\\p{Any}' : complement(scanner.has('d') ? '\\n' : '[\\n\\r\\x85\\u2028\\u2029]');
  }
  const member = parseMember(scanner);
  if (typeof member === 'string') return member;
  return scanner.folding === 'none' ? spell(member) : rangeClass(member, member, scanner);
}

// Java's anchors, rewritten for a JavaScript pattern in which `^` and `$` match only at the ends of the text.

/** There is no line boundary between CR and LF. */
const BEFORE_BREAK = '[\\r\\x85\\u2028\\u2029]|(?<!\\r)\\n';
const AFTER_BREAK = '[\\n\\x85\\u2028\\u2029]|\\r(?!\\n)';
/** A combining mark is a word character if the character that it follows is one. */
const ACCENT = '\\p{Mn}(?<=[\\p{L}\\p{Nd}]\\p{Mn}+)';

function wordBoundary(scanner: Scanner, isNegated: boolean): string {
  const word = scanner.has('U') ? shorthandClass('w', true) : `\\w|${ACCENT}`;
  const [afterWord, afterOther] = isNegated ? '=!' : '!=';
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}

/** The assertion for the anchor that comes next, if one does. */
function parseAnchor(scanner: Scanner): string | undefined {
  const anchor = scanner.match(/[$^]|\\(?:b\{g\}|[AbBzZ])/y)?.[0];
  const isUnix = scanner.has('d');
  const lastLineEnd = isUnix ? '(?=\\n?$)' : `(?=(?:\\r\\n|${BEFORE_BREAK})?$)`;
  switch (anchor) {
    case '^':
      return scanner.has('m') ? `(?<=^|${isUnix ? '\\n' : AFTER_BREAK})(?!$)` : '^';
    case '$':
      return scanner.has('m') ? `(?=$|${isUnix ? '\\n' : BEFORE_BREAK})` : lastLineEnd;
    case '\\A':
      return '^';
    case '\\Z':
      return lastLineEnd;
    case '\\z':
      return '$';
    case '\\b':
    case '\\B':
      return wordBoundary(scanner, anchor === '\\B');
    default:
      return anchor && scanner.refuse(`grapheme boundaries (${anchor})`);
  }
}

const GROUP_NAME = /<([a-z][a-z\d]*)>/iy;
const COUNTS = /\{(\d+)(,?)(\d*)\}/y;

const character = (source: string): RegexNode => ({ kind: 'character', source });

const combine = (kind: 'sequence' | 'choice', parts: RegexNode[]): RegexNode =>
  parts.length === 1 ? parts[0] : { kind, parts };

const lineBreak = (): RegexNode =>
  combine('choice', [combine('sequence', ['\\r', '\\n'].map(character)), character(shorthandClass('v', false))]);

/** The repeats within a node whose count can vary. */
const loopsIn = (node: RegexNode): Repeat[] =>
  childrenOf(node)
    .flatMap(loopsIn)
    .concat(node.kind === 'repeat' && node.min < node.max ? [node] : []);

export const parsePattern = (pattern: string): Pattern => new Parser(pattern).parse();

class Parser extends Scanner {
  private groupCount = 0;
  private readonly groupNames = new Map<string, number>();

  parse(): Pattern {
    const root = this.choice();
    if (this.peek() !== '') this.reject('a ) closes no group');
    return { root, groupCount: this.groupCount, groupNames: this.groupNames };
  }

  private choice(): RegexNode {
    const parts = [this.sequence()];
    while (this.accept('|')) parts.push(this.sequence());
    return combine('choice', parts);
  }

  private sequence(): RegexNode {
    const parts: RegexNode[] = [];
    while (!['', '|', ')'].includes(this.peek())) {
      if (!this.acceptFlags(/\(\?([cdimsuxU]*)(?:-([cdimsuxU]*))?\)/y)) parts.push(this.quantified(this.atom()));
    }
    return combine('sequence', parts);
  }

  private acceptFlags(form: RegExp): boolean {
    const found = this.match(form);
    if (!found) return false;
    const [on, off] = [found[1], found[2] ?? ''].map((letters) => letters.replace('U', 'Uu'));
    if (on.includes('c')) this.refuse('canonical equivalence (?c)');
    this.flags = [...new Set(this.flags + on)].filter((flag) => !off.includes(flag)).join('');
    return true;
  }

  private atom(): RegexNode {
    const next = this.peek();
    if ('*+?'.includes(next)) this.reject(`a ${next} has nothing to repeat`);
    // Java allows a quantifier after nothing or after another quantifier. It then repeats the empty string.
    if (next === '{') return combine('sequence', []);
    if (this.accept('(')) return this.nested(() => this.group());
    if (this.accept('\\G')) return { kind: 'previousEnd' };
    if (this.accept('\\R')) return lineBreak();
    if (this.accept('\\X')) this.refuse('grapheme clusters (\\X)');
    const anchor = parseAnchor(this);
    if (anchor) return { kind: 'assertion', source: anchor };
    const group = this.referredGroup();
    return group ? { kind: 'reference', group, folding: this.folding } : character(parseCharacterClass(this));
  }

  private referredGroup(): number | undefined {
    if (this.accept('\\k')) {
      const name = this.match(GROUP_NAME)?.[1] ?? this.reject('\\k needs a <name>');
      return this.groupNames.get(name) ?? this.reject(`no earlier group is called ${name}`);
    }
    let digits = this.match(/\\([1-9])/y)?.[1];
    if (digits === undefined) return undefined;
    while (/\d/.test(this.peek()) && Number(digits + this.peek()) <= this.groupCount) digits += this.takeCharacter();
    return Number(digits);
  }

  private group(): RegexNode {
    const outerFlags = this.flags;
    const wrap = this.groupOpening();
    const body = this.choice();
    if (!this.accept(')')) this.reject('a ( is never closed');
    this.flags = outerFlags;
    return wrap(body);
  }

  private groupOpening(): (body: RegexNode) => RegexNode {
    if (this.accept('?')) {
      if (this.acceptFlags(/([cdimsuxU]*)(?:-([cdimsuxU]*))?:/y))
        return (body) => ({ kind: 'sequence', parts: [body] });
      if (this.accept('>')) return (body) => ({ kind: 'atomic', body });
      const look = this.match(/<?[=!]/y)?.[0];
      if (look) {
        const isNegated = look.endsWith('!');
        return (body) =>
          look.startsWith('<')
            ? { kind: 'behind', isNegated, body: this.bounded(body) }
            : { kind: 'ahead', isNegated, body };
      }
      const name = this.match(GROUP_NAME)?.[1] ?? this.reject('(? is followed by no known flag, name or kind of group');
      if (this.groupNames.has(name)) this.reject(`two groups are called ${name}`);
      this.groupNames.set(name, this.groupCount + 1);
    }
    const group = ++this.groupCount;
    return (body) => ({ kind: 'capture', group, body });
  }

  /**
   * Java needs a maximum length for a lookbehind. Its sum overflows, which is harmless only for a single loop such as
   * `\s*`.
   */
  private bounded(body: RegexNode): RegexNode {
    const loops = loopsIn(body);
    const hasReference = contains(body, ({ kind }) => kind === 'reference');
    if (hasReference || loops.some((loop) => loop.max > 1 && !isDeterministic(loop.body))) {
      this.reject('a look-behind has no clear greatest length');
    }
    const isIntricate = (node: RegexNode): boolean =>
      node.kind === 'choice' ||
      node.kind === 'atomic' ||
      (node.kind === 'repeat' && (node.isLazy || node.body.kind !== 'character'));
    if (loops.some((loop) => loop.max === Infinity) && (loops.length > 1 || contains(body, isIntricate))) {
      this.refuse('a look-behind of unlimited length that is more than characters with one plain * or +');
    }
    return body;
  }

  private quantified(body: RegexNode): RegexNode {
    const counts = this.counts();
    if (!counts) return body;
    const [min, max] = counts;
    const isLazy = this.accept('?');
    if (isLazy || !this.accept('+')) return { kind: 'repeat', min, max, isLazy, body };
    const turn: RegexNode = body.kind === 'character' ? body : { kind: 'atomic', body };
    return { kind: 'atomic', body: { kind: 'repeat', min, max, isLazy, body: turn } };
  }

  private counts(): [min: number, max: number] | undefined {
    if (this.accept('*')) return [0, Infinity];
    if (this.accept('+')) return [1, Infinity];
    if (this.accept('?')) return [0, 1];
    if (this.peek() !== '{') return undefined;
    const [, least, comma, most] = this.match(COUNTS) ?? this.reject('a { starts no count; write \\{ for the brace');
    const min = Number(least);
    const max = comma ? Number(most || Infinity) : min;
    if (min > max || Number(most || least) > INT32[1])
      this.reject('a repetition count is too large, or its minimum exceeds its maximum');
    return [min, max];
  }
}
