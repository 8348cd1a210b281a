/**
 * The JSON tokenizer behind the JSON functions, variants and the file reader. It reads UTF-8 bytes and allocates nothing
 * until it is asked for a string.
 *
 * Malformed input is too common in data to cost an exception, so `next` returns `Token.Error` and can be called again.
 * Spark goes on reading after an error too, and its partial results depend on where its tokenizer (Jackson) stopped.
 * So this one stops in the same places: it scans a member's value along with its name, and reports a bad string only
 * when the string is read or passed.
 */

import { OVERHEAD } from '../collections.js';
import { fail } from '../errors.js';
import { checkSize, type Limits } from '../settings.js';
import { characterAt, decodeUtf8, encodeUtf8, wellFormed, widthOf } from '../text/utf8.js';

export enum Token {
  /** The end of the input. */
  End,
  Error,
  StartObject,
  StartArray,
  EndObject,
  EndArray,
  Name,
  String,
  /** A number with neither a fraction nor an exponent. */
  Integer,
  Float,
  True,
  False,
  Null,
}

/** Departures from standard JSON. The `allow` names are those of Spark's options. */
export interface Dialect {
  readonly allowSingleQuotes?: boolean;
  readonly allowUnquotedControlChars?: boolean;
  readonly allowUnquotedFieldNames?: boolean;
  readonly allowBackslashEscapingAnyCharacter?: boolean;
  readonly allowNonNumericNumbers?: boolean;
  readonly allowNumericLeadingZeros?: boolean;
  readonly allowComments?: boolean;
  /** Otherwise an invalid sequence in a string reads as U+FFFD. */
  readonly rejectInvalidUtf8?: boolean;
}

/** The ASCII codes of JSON's punctuation. */
export enum Char {
  Tab = 0x09,
  Newline = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Apostrophe = 0x27,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Colon = 0x3a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

/** Where a name or a value lies in the input, without its quotes. */
export class Span {
  start = -1;
  end = -1;
  /** Whether its bytes can be copied as they are: they need no unescaping on the way in, and no escaping on the way out. */
  isVerbatim = true;
}

/** A name to look for, in both forms. */
export interface JsonName {
  readonly text: string;
  readonly bytes: Uint8Array;
}

export const jsonName = (text: string): JsonName => ({ text, bytes: encodeUtf8(text) });

/** An open object or array, or the top level. */
class Scope {
  /** The bracket or brace that ends it, or 0 at the top level. */
  closer = 0;
  isEmpty = true;
  /** The name of an object's latest member. */
  readonly name = new Span();
}

const EOF = -1;
const MAX_NUMBER_LENGTH = 1000;
/** Any integer of this many digits is exact in a double. */
const SAFE_DIGITS = 15;
const ESCAPED = '"\\/bfnrt';
const UNESCAPED = '"\\/\b\f\n\r\t';

const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
const isHexDigit = (byte: number): boolean => isDigit(byte) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x66);
const isSpace = (byte: number): boolean =>
  byte === Char.Space || byte === Char.Newline || byte === Char.Tab || byte === Char.Return;
/** A letter, a digit, `_`, `$`, or part of a non-ASCII character. */
const isWordByte = (byte: number): boolean =>
  ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a) || isDigit(byte) || byte === 0x5f || byte === 0x24 || byte >= 0x80;
const isBareNameByte = (byte: number): boolean => isWordByte(byte) || '@#*+-'.includes(String.fromCharCode(byte));

/** Recently seen names, by hash. Rows repeat their keys, so most names are decoded only once. */
const NAMES = /* @__PURE__ */ new Array<string>(1024).fill('');
const MAX_CACHED_NAME = 64;

export class JsonTokenizer {
  bytes: Uint8Array = new Uint8Array(0);
  /** The index of the next byte to read. */
  position = 0;
  /** The latest token. An error leaves it as it was. */
  token = Token.End;
  /** Where the latest value starts, including its quote or bracket. */
  tokenStart = 0;
  /** The number of open objects and arrays. */
  depth = 0;
  /** Where the latest string or number lies. */
  readonly value = new Span();
  /** The value of an `Integer` token, or NaN if it has more than 15 digits. */
  integer = 0;

  private end = 0;
  private scope = new Scope();
  private readonly scopes = [this.scope];
  /** The value that was scanned along with the current name. */
  private pending = Token.End;
  private isBadString = false;
  /** The size that the document would have as nested values, for `limits.valueSize`. */
  private weight = 0;

  constructor(
    private readonly dialect: Dialect,
    private readonly limits: Limits,
  ) {}

  reset(bytes: Uint8Array, start = 0, end = bytes.length): this {
    this.bytes = bytes;
    this.position = start;
    this.end = end;
    this.token = this.pending = Token.End;
    this.depth = 0;
    this.scope = this.scopes[0];
    this.isBadString = false;
    return this;
  }

  next(): Token {
    if (this.token === Token.Name) {
      const { pending } = this;
      this.pending = Token.End;
      return this.enter(pending);
    }
    if (this.takeStringError()) return Token.Error;
    const { scope } = this;
    let byte = this.nextByte();
    if (this.depth === 0) {
      this.weight = 0;
      if (byte === EOF) return this.enter(Token.End);
    } else if (byte === Char.CloseBrace || byte === Char.CloseBracket) {
      if (byte !== scope.closer) return Token.Error;
      this.scope = this.scopes[--this.depth];
      this.token = byte === Char.CloseBrace ? Token.EndObject : Token.EndArray;
      return this.token;
    } else if (scope.isEmpty) scope.isEmpty = false;
    else if (byte === Char.Comma) byte = this.nextByte();
    else return Token.Error;

    if (scope.closer !== Char.CloseBrace) {
      const token = this.scanValue(byte);
      return token === Token.Error ? token : this.enter(token);
    }
    if (!this.scanName(byte, scope.name)) return Token.Error;
    this.token = Token.Name;
    const token = this.nextByte() === Char.Colon ? this.scanValue(this.nextByte()) : Token.Error;
    if (token === Token.Error) return token;
    this.pending = token;
    return Token.Name;
  }

  /** Whether the current token is a malformed string. Unless this has reported it, the next `next` does. */
  takeStringError(): boolean {
    const { isBadString } = this;
    this.isBadString = false;
    return isBadString;
  }

  /** At the start of an object or an array, moves to its end. Returns false on an error. */
  skipChildren(): boolean {
    if (this.token !== Token.StartObject && this.token !== Token.StartArray) return true;
    for (const { depth } = this; this.depth >= depth; ) if (this.next() <= Token.Error) return false;
    return true;
  }

  /** The name of the member that the current token belongs to. Its `start` is negative outside an object. */
  get nameSpan(): Span {
    const hasOpened = this.token === Token.StartObject || this.token === Token.StartArray;
    return (hasOpened ? this.scopes[this.depth - 1] : this.scope).name;
  }

  /** The same as a string, which is empty outside an object. */
  name(): string {
    const { bytes, nameSpan } = this;
    const { start, end } = nameSpan;
    if (!nameSpan.isVerbatim || end - start > MAX_CACHED_NAME) return this.decode(nameSpan);
    let hash = 0;
    for (let i = start; i < end; i++) hash = (Math.imul(hash, 31) + bytes[i]) | 0;
    const slot = hash & (NAMES.length - 1);
    const cached = NAMES[slot];
    let same = 0;
    while (same < cached.length && bytes[start + same] < 0x80 && cached.charCodeAt(same) === bytes[start + same])
      same++;
    if (same !== cached.length || same !== end - start) NAMES[slot] = this.decode(nameSpan);
    return NAMES[slot];
  }

  /** Whether the current member has this name. It compares bytes where it can, which is faster than `name`. */
  hasName({ text, bytes: wanted }: JsonName): boolean {
    const { bytes, nameSpan } = this;
    const { start } = nameSpan;
    if (start < 0 || !nameSpan.isVerbatim) return start >= 0 && this.decode(nameSpan) === text;
    if (nameSpan.end - start !== wanted.length) return false;
    for (let i = 0; i < wanted.length; i++) if (bytes[start + i] !== wanted[i]) return false;
    return true;
  }

  /** The contents of the current string, or the current number or keyword as it is written (less leading zeros). */
  text(): string {
    if (this.token === Token.String) return this.decode(this.value);
    const text = decodeUtf8(this.bytes, this.tokenStart, this.position);
    return this.value.isVerbatim ? text : `${nonFinite(text) ?? text.replace(/0+(?=\d)/, '')}`;
  }

  decode({ start, end, isVerbatim }: Span): string {
    const text = start < 0 ? '' : decodeUtf8(this.bytes, start, end);
    if (isVerbatim) return text;
    return wellFormed(text).replace(/\\(?:u(.{4})|(.))/gs, (_, hex: string | undefined, letter: string) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (UNESCAPED[ESCAPED.indexOf(letter)] ?? letter),
    );
  }

  /** Makes a scanned value the current token. */
  private enter(token: Token): Token {
    const { limits } = this;
    this.token = token;
    this.weight += OVERHEAD;
    if (token === Token.StartObject || token === Token.StartArray) {
      if (this.depth >= limits.depth) {
        fail('LIMIT_EXCEEDED', `The JSON is nested past the limit of ${limits.depth} levels (limits.depth).`);
      }
      this.weight += 2 * OVERHEAD;
      if (++this.depth === this.scopes.length) this.scopes.push(new Scope());
      const scope = this.scopes[this.depth];
      scope.closer = token === Token.StartObject ? Char.CloseBrace : Char.CloseBracket;
      scope.isEmpty = true;
      scope.name.start = scope.name.end = -1;
      this.scope = scope;
    }
    if (this.weight > limits.valueSize) checkSize(this.weight, { limits });
    return token;
  }

  private peek(): number {
    return this.position < this.end ? this.bytes[this.position] : EOF;
  }

  private take(): number {
    return this.position < this.end ? this.bytes[this.position++] : EOF;
  }

  /** Consumes the next byte that is neither white space nor in a comment. */
  private nextByte(): number {
    for (;;) {
      const byte = this.take();
      if (byte > Char.Space ? byte !== Char.Slash || !this.skipComment() : !isSpace(byte)) return byte;
    }
  }

  /** Its first slash is consumed. */
  private skipComment(): boolean {
    const second = this.dialect.allowComments ? this.take() : EOF;
    if (second !== Char.Slash && second !== Char.Star) return false;
    for (let byte = this.take(); byte !== EOF; byte = this.take()) {
      if (second === Char.Slash && (byte === Char.Newline || byte === Char.Return)) return true;
      if (second === Char.Star && byte === Char.Star && this.peek() === Char.Slash) return this.take() !== EOF;
    }
    return second === Char.Slash;
  }

  private scanName(first: number, name: Span): boolean {
    const { allowSingleQuotes, allowUnquotedFieldNames } = this.dialect;
    if (first === Char.Quote || (first === Char.Apostrophe && allowSingleQuotes)) return this.scanString(first, name);
    if (!allowUnquotedFieldNames || !isBareNameByte(first)) return false;
    name.start = this.position - 1;
    while (isBareNameByte(this.peek())) this.position++;
    name.end = this.position;
    name.isVerbatim = false;
    return true;
  }

  private scanValue(first: number): Token {
    this.tokenStart = this.position - 1;
    switch (first) {
      case Char.Quote:
        this.isBadString = !this.scanString(first, this.value);
        return Token.String;
      case Char.OpenBrace:
        return Token.StartObject;
      case Char.OpenBracket:
        return Token.StartArray;
      case Char.Apostrophe:
        return this.dialect.allowSingleQuotes && this.scanString(first, this.value) ? Token.String : Token.Error;
      default:
        return isDigit(first) || (first === Char.Minus && isDigit(this.peek()))
          ? this.scanNumber(first)
          : this.scanWord(first);
    }
  }

  /** Its opening quote is consumed. On an error it stops after the offending character, and leaves `span` alone. */
  private scanString(quote: number, span: Span): boolean {
    const { bytes, end, position: start } = this;
    let isVerbatim = true;
    for (let at = start; at < end; ) {
      const byte = bytes[at++];
      if (byte > Char.Apostrophe && byte < 0x80 && byte !== Char.Backslash) continue;
      this.position = at;
      if (byte === quote) {
        span.start = start;
        span.end = at - 1;
        span.isVerbatim = isVerbatim;
        return true;
      }
      if (byte >= 0x80) {
        const point = characterAt(bytes, at - 1, end);
        if (point < 0 && this.dialect.rejectInvalidUtf8) return false;
        // Spark escapes a character beyond U+FFFF when it copies JSON.
        if (point < 0 || point > 0xffff) isVerbatim = false;
        if (point >= 0) at += widthOf(point) - 1;
      } else if (byte < Char.Space || byte === Char.Quote || byte === Char.Backslash) {
        if (byte < Char.Space && !this.dialect.allowUnquotedControlChars) return false;
        if (byte === Char.Backslash && !this.scanEscape()) return false;
        at = this.position;
        isVerbatim = false;
      }
    }
    this.position = end;
    return false;
  }

  private scanEscape(): boolean {
    const letter = String.fromCharCode(this.take());
    if (letter === 'u') {
      for (let i = 0; i < 4; i++) if (!isHexDigit(this.take())) return false;
      return true;
    }
    const { allowSingleQuotes = false, allowBackslashEscapingAnyCharacter = false } = this.dialect;
    return ESCAPED.includes(letter) || allowBackslashEscapingAnyCharacter || (allowSingleQuotes && letter === "'");
  }

  private scanNumber(first: number): Token {
    const { bytes, end, value } = this;
    const digits = first === Char.Minus ? this.position++ : this.position - 1;
    const hasLeadingZero = bytes[digits] === Char.Zero && isDigit(this.peek());
    if (hasLeadingZero && !this.dialect.allowNumericLeadingZeros) return Token.Error;
    let integer = 0;
    let at = digits;
    while (at < end && isDigit(bytes[at])) integer = 10 * integer + (bytes[at++] - Char.Zero);
    this.integer = at - digits > SAFE_DIGITS ? NaN : first === Char.Minus ? 0 - integer : integer;

    const afterInteger = at;
    this.position = at;
    let isValid = this.peek() !== Char.Point || this.scanDigits();
    if (isValid && (this.peek() | 0x20) === 0x65) {
      const sign = this.position + 1 < end ? bytes[this.position + 1] : EOF;
      if (sign === Char.Plus || sign === Char.Minus) this.position++;
      isValid = this.scanDigits();
    }
    if (!isValid) {
      // Jackson stops after the first `.` or `e`, but after the offending character if the number starts with 0.
      if (bytes[digits] === Char.Zero) this.take();
      else this.position = afterInteger + 1;
      return Token.Error;
    }
    value.start = this.tokenStart;
    value.end = this.position;
    value.isVerbatim = !hasLeadingZero;
    const runsOn = this.depth === 0 && this.position < end && !isSpace(bytes[this.position]);
    if (runsOn || value.end - value.start > MAX_NUMBER_LENGTH) return Token.Error;
    return this.position === afterInteger ? Token.Integer : Token.Float;
  }

  /** Consumes one byte and the digits after it. Says whether there are any. */
  private scanDigits(): boolean {
    this.take();
    const { position } = this;
    while (isDigit(this.peek())) this.position++;
    return this.position > position;
  }

  /** `true`, `false`, `null`, NaN, an infinity, or an error. */
  private scanWord(first: number): Token {
    const isSigned = first === Char.Minus || first === Char.Plus;
    if (isSigned ? this.take() !== 0x49 || (this.take() | 0x20) !== 0x6e : !isWordByte(first)) return Token.Error;
    while (isWordByte(this.peek())) this.position++;
    this.value.isVerbatim = true;
    if (this.isWord('true')) return Token.True;
    if (this.isWord('false')) return Token.False;
    if (this.isWord('null')) return Token.Null;
    this.value.isVerbatim = false;
    const word = this.dialect.allowNonNumericNumbers ? decodeUtf8(this.bytes, this.tokenStart, this.position) : '';
    return nonFinite(word) === undefined ? Token.Error : Token.Float;
  }

  private isWord(word: string): boolean {
    const { bytes, tokenStart } = this;
    if (this.position - tokenStart !== word.length) return false;
    for (let i = 0; i < word.length; i++) if (bytes[tokenStart + i] !== word.charCodeAt(i)) return false;
    return true;
  }
}

/** NaN or an infinity, in the spellings that Spark reads, with or without quotes. */
export function nonFinite(word: string): number | undefined {
  if (word === 'NaN') return NaN;
  if (!/^([+-]?Infinity|[+-]INF)$/.test(word)) return undefined;
  return word[0] === '-' ? -Infinity : Infinity;
}
