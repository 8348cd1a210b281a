import { fail, quoted } from '../../runtime/errors.js';
import type { Folding } from './tree.js';

const MAX_NESTING = 200;

const QUOTATION_OR_ESCAPE = /\\Q(.*?)(?:\\E|$)|\\./gs;
const IGNORED = /[ \t-\r]+|#[^\n\r\x85\u2028\u2029]*/y;

/** Rewrites each `\Q…\E` as escapes, so that nothing else need know of it. */
const unquote = (pattern: string): string =>
  pattern.replace(QUOTATION_OR_ESCAPE, (whole, quotation?: string) =>
    quotation === undefined ? whole : quotation.replace(/./gsu, (c) => `\\x{${c.codePointAt(0)?.toString(16)}}`),
  );

/** A cursor over a Java pattern, with the flags that hold where it stands. */
export class Scanner {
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

  /** Takes what a sticky expression matches right here. */
  match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.offset;
    const found = sticky.exec(this.text);
    if (found) this.offset = sticky.lastIndex;
    return found;
  }

  takeCharacter(): string {
    return this.match(/./suy)?.[0] ?? this.reject('it ends too soon');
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
