/** The lexer. It scans one token at a time, so SQL that exceeds a limit is rejected without being read to its end. */
import { fail, quoted } from '../runtime/errors.js';
import { canonical } from '../runtime/text/utf8.js';

export interface Token {
  /** A `word` may be a keyword or a name; `quoted` is a name in backticks. */
  readonly kind: 'word' | 'quoted' | 'number' | 'string' | 'symbol' | 'hint' | 'end';
  /** The text without its quotes, and with escapes decoded. */
  readonly value: string;
  /** What the grammar matches on: a symbol, or a word in upper case. Empty for the other kinds. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /[^\S\ufeff]+/y;
const NUMBER = /(?:(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[fd])?|\d+[lsy])(?!\w)/iy;
const WORD = /\w+/y;
const SYMBOL = /<=>|>>>|<[=><]|>[=>]|![=<>]|=[=>]|\|[|>]|->|::|[-+*/%&|^~!<>=()[\],.:;?]/y;
const LINE_COMMENT = /--.*?(?:(?<!\\)\n|\r|$)/sy;
const COMMENT_MARK = /\/\*(?!\+)|\*\//g;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([01][0-7]{2})|(.))|''|""/gs;

/** `\%` and `\_` keep their backslash, for LIKE to see. */
const ESCAPED: Record<string, string> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

const token = (kind: Token['kind'], value: string, key: string, start: number, end: number): Token => ({
  kind,
  value,
  key,
  start,
  end,
});

/** Where a match that begins at `start` ends, or 0. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** The first token at or after `offset`. */
export function scan(text: string, offset: number): Token {
  const start = skipBlanks(text, offset);
  if (start >= text.length) return token('end', '', '', text.length, text.length);
  const first = text[start];
  const second = text[start + 1];

  if (first === "'" || first === '"') return scanString(text, start);
  if (first === '`') return scanQuotedName(text, start);
  if ((first === 'r' || first === 'R') && (second === "'" || second === '"')) {
    const end = endOfClosing(text, second, start, start + 2);
    return token('string', canonical(text.slice(start + 2, end - 1)), '', start, end);
  }
  if (first === '/' && second === '*') {
    const end = endOfClosing(text, '*/', start, start + 3);
    return token('hint', text.slice(start + 3, end - 2), '', start, end);
  }

  let end = first <= '9' && first >= '.' ? matchEnd(NUMBER, text, start) : 0;
  if (end) return token('number', text.slice(start, end), '', start, end);
  end = first >= '0' ? matchEnd(WORD, text, start) : 0;
  if (end) {
    const word = text.slice(start, end);
    return token('word', word, word.toUpperCase(), start, end);
  }
  end = matchEnd(SYMBOL, text, start);
  if (!end) return refuseCharacter(text, start);
  const symbol = text.slice(start, end);
  return token('symbol', symbol, symbol, start, end);
}

function refuseCharacter(text: string, start: number): never {
  const [character] = text.slice(start, start + 2);
  const place = { text, start, end: start + character.length };
  if (/\p{L}/u.test(character)) {
    fail('INVALID_IDENTIFIER', `A name with ${quoted(character)} in it must be put in backticks.`, place);
  }
  return fail('PARSE_SYNTAX_ERROR', `Unexpected character ${quoted(character)}.`, place);
}

function skipBlanks(text: string, offset: number): number {
  let at = offset;
  while (at < text.length) {
    const character = text[at];
    let end = 0;
    if (character === ' ') end = at + 1;
    else if (character === '-') end = matchEnd(LINE_COMMENT, text, at);
    else if (character === '/') end = text[at + 1] === '*' && text[at + 2] !== '+' ? endOfComment(text, at) : 0;
    else if (character < ' ' || character > '~') end = matchEnd(SPACE, text, at);
    if (!end) break;
    at = end;
  }
  return at;
}

/** Comments nest. They are counted without recursion, so their depth needs no limit. */
function endOfComment(text: string, start: number): number {
  let open = 1;
  COMMENT_MARK.lastIndex = start + 2;
  for (let mark = COMMENT_MARK.exec(text); mark; mark = COMMENT_MARK.exec(text)) {
    open += mark[0] === '/*' ? 1 : -1;
    if (open === 0) return COMMENT_MARK.lastIndex;
  }
  return fail('UNCLOSED_BRACKETED_COMMENT', 'This comment needs a closing */.', { text, start, end: start + 2 });
}

function unclosed(text: string, mark: string, start: number): never {
  return fail('PARSE_SYNTAX_ERROR', `This needs a closing ${mark}.`, { text, start, end: text.length });
}

function endOfClosing(text: string, mark: string, start: number, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? unclosed(text, mark, start) : at + mark.length;
}

function scanQuotedName(text: string, start: number): Token {
  let end = start;
  while (text[end] === '`') end = endOfClosing(text, '`', start, end + 1);
  return token('quoted', text.slice(start + 1, end - 1).replaceAll('``', '`'), '', start, end);
}

function scanString(text: string, start: number): Token {
  const quote = text[start];
  let at = start + 1;
  while (text[at] !== quote || text[at + 1] === quote) {
    if (at >= text.length) unclosed(text, quote, start);
    at += text[at] === '\\' || text[at] === quote ? 2 : 1;
  }
  const value = text.slice(start + 1, at).replace(ESCAPE, (whole, short, long, octal, other) => {
    if (other) return ESCAPED[other] ?? other;
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
    if (!short && !long) return whole[0] === quote ? quote : whole;
    const codePoint = Number.parseInt(short ?? long, 16);
    return codePoint > 0x10ffff ? '??' : String.fromCodePoint(codePoint);
  });
  return token('string', canonical(value), '', start, at + 1);
}
