import { fail, type Place, quoted } from '../runtime/errors.js';
import type { Limits } from '../runtime/settings.js';
import { scan, type Token } from './lexer.js';
import type { QuerySyntax, Syntax } from './syntax.js';

/** A WITH name, and through `outer` the others in reach. */
interface Definition {
  readonly name: string;
  readonly query: QuerySyntax;
  readonly height: number;
  readonly extent: number;
  uses: number;
  readonly outer: Definition | undefined;
}

type QueryParser = (cursor: Cursor, first?: QuerySyntax) => QuerySyntax;

/** The parser's state: its position in the token stream, and its counts against the limits on depth and length. */
export class Cursor {
  token: Token;
  definitions: Definition | undefined;
  /** Whether a type is being parsed for a column definition, and not for a cast. */
  isSchema = false;
  /** Evaluates the argument of `IDENTIFIER(…)`, and gives the parts of the name that it spells. */
  identifier: ((argument: Syntax) => string[]) | undefined;
  /** The parameters so far, of each style. */
  readonly parameters = { named: 0, positional: 0 };
  private previousEnd = 0;
  private following: Token | undefined;
  /** The current nesting depth, and the greatest depth reached inside the current level. */
  private depth = 0;
  private deepest = 0;
  /** How many characters the text would gain if its repeated parts were expanded. */
  private repeated = 0;
  private moved = 0;

  constructor(
    readonly text: string,
    readonly limits: Limits,
    /** Nearly every part of the grammar can hold a query. They reach its parser here, so that imports have no cycle. */
    private readonly queryParser?: QueryParser,
  ) {
    this.checkLength(text.length);
    this.token = scan(text, 0);
  }

  peek(): Token {
    this.following ??= scan(this.text, this.token.end);
    return this.following;
  }

  advance(): Token {
    const current = this.token;
    this.token = this.peek();
    this.following = undefined;
    this.previousEnd = current.end;
    return current;
  }

  /** Restarts at another offset: to backtrack, or to split the `>>` that closes two types. */
  moveTo(offset: number): void {
    this.token = scan(this.text, offset);
    this.following = undefined;
    this.previousEnd = offset;
  }

  at(key: string): boolean {
    return this.token.key === key;
  }

  atName(): boolean {
    return isName(this.token);
  }

  /** Consumes the next token, or two, if they match. */
  accept(key: string, nextKey?: string): boolean {
    if (this.token.key !== key || (nextKey && this.peek().key !== nextKey)) return false;
    this.advance();
    if (nextKey) this.advance();
    return true;
  }

  expect(key: string): void {
    if (!this.accept(key)) this.expected(/\w/.test(key) ? key : `"${key}"`);
  }

  name(): string {
    return this.atName() ? this.advance().value : this.expected('a name');
  }

  /** Adjacent string literals are concatenated. */
  string(): string {
    if (this.token.kind !== 'string') this.expected('a string');
    let value = '';
    while (this.token.kind === 'string') value += this.advance().value;
    return value;
  }

  digits(): string {
    return this.token.kind === 'number' && /^\d+$/.test(this.token.value)
      ? this.advance().value
      : this.expected('a whole number');
  }

  list<Item>(item: (cursor: Cursor) => Item, separator = ','): Item[] {
    const items = [item(this)];
    while (this.accept(separator)) items.push(item(this));
    return items;
  }

  enclosed<Result>(read: () => Result): Result {
    this.expect('(');
    const result = read();
    this.expect(')');
    return result;
  }

  /** `(a, b)`. */
  names(): string[] {
    return this.enclosed(() => this.list(() => this.name()));
  }

  query(first?: QuerySyntax): QuerySyntax {
    return this.queryParser ? this.queryParser(this, first) : this.unsupported('A subquery');
  }

  subquery(): QuerySyntax {
    return this.enclosed(() => this.query());
  }

  /** The query that a WITH name stands for. It counts towards the limits as if it were written here. */
  use(name: string): QuerySyntax | undefined {
    let definition = this.definitions;
    while (definition && definition.name !== name) definition = definition.outer;
    if (!definition) return undefined;
    const outer = this.enter();
    this.deepen(definition.height - 1);
    this.leave(outer);
    this.repeat(definition.extent, definition.uses++ === 0);
    return definition.query;
  }

  /** From `start` to the end of the last token consumed. */
  since(start: number): Place {
    return { text: this.text, start, end: this.previousEnd };
  }

  here(): Place {
    return { text: this.text, start: this.token.start, end: this.token.end };
  }

  expected(what: string): never {
    const { kind, start, end } = this.token;
    const found = kind === 'end' ? 'the text ends' : `found ${quoted(this.text.slice(start, end))}`;
    return fail('PARSE_SYNTAX_ERROR', `Expected ${what}, but ${found}.`, this.here());
  }

  /** Fails for valid Spark SQL that we do not support. */
  unsupported(feature: string, place = this.here()): never {
    const advice =
      "Run the query on Spark with --remote, or do that part in another engine over this one's Arrow output.";
    return fail('UNSUPPORTED_FEATURE', `${feature} cannot run here. ${advice}`, place);
  }

  /** Enters a nesting level. Pass the result to `leave`. */
  enter(): number {
    const outer = this.deepest;
    this.deepest = this.depth++;
    this.deepen();
    return outer;
  }

  /** Leaves a nesting level, and returns the height of what was parsed in it. */
  leave(outer: number): number {
    const height = this.deepest - --this.depth;
    this.deepest = Math.max(this.deepest, outer);
    return height;
  }

  /** Adds to the tree's depth without recursing, as each `+` of `a + b + c` does. */
  deepen(levels = 1): void {
    this.deepest += levels;
    if (this.deepest > this.limits.depth) {
      fail('LIMIT_EXCEEDED', `The SQL nests more than ${this.limits.depth} levels deep (limits.depth).`, this.here());
    }
  }

  /** Where the last token consumed ends. */
  get offset(): number {
    return this.previousEnd;
  }

  /** The length parsed so far, with repeated parts expanded. */
  get extent(): number {
    return this.previousEnd + this.repeated;
  }

  /**
   * Counts a subtree that is duplicated, as `CASE x` duplicates `x` for each WHEN. Nested repeats multiply. With
   * `isMoved`, the subtree is moved here and not copied, so the total length does not grow.
   */
  repeat(extent: number, isMoved = false): void {
    this.repeated += extent;
    if (isMoved) this.moved += extent;
    this.checkLength(this.extent - this.moved);
  }

  private checkLength(length: number): void {
    const { textLength } = this.limits;
    if (length > textLength) {
      fail('LIMIT_EXCEEDED', `Written out, the SQL is longer than ${textLength} characters (limits.textLength).`);
    }
  }
}

export const isName = ({ kind }: Token): boolean => kind === 'word' || kind === 'quoted';
