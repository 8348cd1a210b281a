/** Reads JSON as Spark does. Unlike `JSON.parse`, it keeps the digits of numbers, and keys in order even if repeated. */

import { fail } from '../errors.js';
import { checkSize, DEFAULT_LIMITS, type Limits } from '../settings.js';
import { OVERHEAD } from '../weight.js';

export class JsonNumber {
  constructor(
    readonly text: string,
    /** Whether it has neither a fraction nor an exponent. */
    readonly isInteger: boolean,
  ) {}
}

export class JsonObject {
  constructor(
    readonly keys: string[] = [],
    readonly values: Json[] = [],
  ) {}
}

export type Json = null | boolean | string | JsonNumber | JsonObject | Json[];

/** What is taken beyond the standard, under the names of Spark's options. */
export interface Dialect {
  readonly allowSingleQuotes?: boolean;
  readonly allowUnquotedControlChars?: boolean;
  readonly allowUnquotedFieldNames?: boolean;
  readonly allowBackslashEscapingAnyCharacter?: boolean;
  readonly allowNonNumericNumbers?: boolean;
  readonly allowNumericLeadingZeros?: boolean;
  readonly allowComments?: boolean;
}

/**
 * The first value in the text, whatever follows it, or `undefined` where that is malformed or missing.
 * `sources` is given the text of each object and array.
 */
export const readJson = (
  text: string,
  dialect: Dialect,
  limits: Limits,
  sources?: Map<Json, string>,
): Json | undefined => new Reader(text, dialect, limits, sources).root();

/** Whether the text holds no value at all. */
export const isBlankJson = (text: string, dialect: Dialect): boolean =>
  new Reader(text, dialect, DEFAULT_LIMITS).peek() === '';

const NUMBER = /-?(\d+)(\.\d+)?([eE][+-]?\d+)?/y;
const WORD = /[+-]?[\p{ID_Continue}$]+/uy;
const BARE_KEY = /[\p{ID_Continue}$@#*+-]+/uy;
const COMMENT = /\/\*.*?\*\/|\/\/[^\n\r]*/sy;
const HEX_ESCAPE = /u[\da-fA-F]{4}/y;
const ESCAPED = '"\\/bfnrt';
const UNESCAPED = '"\\/\b\f\n\r\t';
const MAX_DIGITS = 1000;
const SPACE = 0x20;
const BACKSLASH = 0x5c;

const isSpace = (character: string): boolean =>
  character === ' ' || character === '\n' || character === '\t' || character === '\r';

/** Every method gives `undefined` for malformed text, which is too common in data to cost an exception. */
class Reader {
  private position = 0;
  private weight = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly limits: Limits,
    private readonly sources?: Map<Json, string>,
  ) {}

  root(): Json | undefined {
    const json = this.value(0);
    const next = this.text.charAt(this.position);
    return json instanceof JsonNumber && next !== '' && !isSpace(next) ? undefined : json;
  }

  /** The next character that counts, or nothing at the end. */
  peek(): string {
    for (;;) {
      const character = this.text.charAt(this.position);
      if (isSpace(character)) this.position++;
      else if (character !== '/' || !this.dialect.allowComments || !this.match(COMMENT)) return character;
    }
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  private value(depth: number): Json | undefined {
    this.weight += OVERHEAD;
    checkSize(this.weight, { limits: this.limits });
    if (this.atString()) return this.string();
    const start = this.position;
    if (this.accept('{')) return this.noted(start, this.object(this.deeper(depth)));
    if (this.accept('[')) return this.noted(start, this.array(this.deeper(depth)));
    const number = this.match(NUMBER);
    return number ? this.number(number) : this.word(this.match(WORD)?.[0] ?? '');
  }

  private noted(start: number, json: Json | undefined): Json | undefined {
    if (json) this.sources?.set(json, this.text.slice(start, this.position));
    return json;
  }

  private deeper(depth: number): number {
    this.weight += 2 * OVERHEAD;
    if (depth < this.limits.depth) return depth + 1;
    return fail('LIMIT_EXCEEDED', `The JSON is nested past the limit of ${this.limits.depth} levels (limits.depth).`);
  }

  private array(depth: number): Json[] | undefined {
    const elements: Json[] = [];
    if (this.accept(']')) return elements;
    do {
      const element = this.value(depth);
      if (element === undefined) return undefined;
      elements.push(element);
    } while (this.accept(','));
    return this.accept(']') ? elements : undefined;
  }

  private object(depth: number): JsonObject | undefined {
    const object = new JsonObject();
    if (this.accept('}')) return object;
    do {
      const key = this.key();
      const value = key !== undefined && this.accept(':') ? this.value(depth) : undefined;
      if (key === undefined || value === undefined) return undefined;
      object.keys.push(key);
      object.values.push(value);
    } while (this.accept(','));
    return this.accept('}') ? object : undefined;
  }

  private key(): string | undefined {
    if (this.atString()) return this.string();
    return this.dialect.allowUnquotedFieldNames ? this.match(BARE_KEY)?.[0] : undefined;
  }

  private number([text, whole, fraction, exponent]: RegExpExecArray): JsonNumber | undefined {
    const isPadded = whole.length > 1 && whole[0] === '0';
    if (text.length > MAX_DIGITS || (isPadded && !this.dialect.allowNumericLeadingZeros)) return undefined;
    return new JsonNumber(isPadded ? text.replace(/0+(?=\d)/, '') : text, !fraction && !exponent);
  }

  private word(word: string): Json | undefined {
    if (word === 'null') return null;
    if (word === 'true' || word === 'false') return word === 'true';
    const number = this.dialect.allowNonNumericNumbers ? nonFinite(word) : undefined;
    return number === undefined ? undefined : new JsonNumber(`${number}`, false);
  }

  private atString(): boolean {
    const quote = this.peek();
    return quote === '"' || (quote === "'" && this.dialect.allowSingleQuotes === true);
  }

  private string(): string | undefined {
    const { text } = this;
    const quote = text.charCodeAt(this.position++);
    let string = '';
    for (let start = this.position; this.position < text.length; ) {
      const code = text.charCodeAt(this.position++);
      if (code === quote) return string + text.slice(start, this.position - 1);
      if (code < SPACE && !this.dialect.allowUnquotedControlChars) break;
      if (code !== BACKSLASH) continue;
      string += text.slice(start, this.position - 1);
      const character = this.escape();
      if (character === undefined) break;
      string += character;
      start = this.position;
    }
    return undefined;
  }

  private escape(): string | undefined {
    const hex = this.match(HEX_ESCAPE);
    if (hex) return String.fromCharCode(Number.parseInt(hex[0].slice(1), 16));
    const character = this.text[this.position++];
    if (character === undefined || character === 'u') return undefined;
    if (ESCAPED.includes(character)) return UNESCAPED[ESCAPED.indexOf(character)];
    const { allowSingleQuotes, allowBackslashEscapingAnyCharacter } = this.dialect;
    return allowBackslashEscapingAnyCharacter || (allowSingleQuotes && character === "'") ? character : undefined;
  }
}

/** NaN or an infinity, in the spellings that Spark reads, bare or in quotes. */
export function nonFinite(word: string): number | undefined {
  if (word === 'NaN') return NaN;
  if (!/^([+-]?Infinity|[+-]INF)$/.test(word)) return undefined;
  return word[0] === '-' ? -Infinity : Infinity;
}
