/**
 * Chooses the engine for a regular expression. There are three. JavaScript's runs most patterns, after translation.
 * `backtrack.ts` runs those that it would match differently, and can be stopped after a number of steps. `regex.as.ts`
 * runs simple constant patterns on a column's UTF-8 bytes, which saves making a string of each row.
 */

import { fail, quoted, SparkError } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { isCountingSteps } from '../../runtime/steps.js';
import { isPairAt } from '../strings/characters.js';
import { Backtracker } from './backtrack.js';
import { parsePattern } from './parse.js';
import { childrenOf, contains, type Match, type Pattern, type RegexNode, widthOf } from './tree.js';

// Most patterns mean the same to JavaScript's engine once their character classes and anchors are translated.

const hasCapture = (node: RegexNode): boolean => contains(node, ({ kind }) => kind === 'capture');

/** Whether it can match and leave one of its groups out. */
const maySkipCapture = (node: RegexNode): boolean =>
  node.kind === 'choice' || (node.kind === 'repeat' && node.min === 0)
    ? hasCapture(node)
    : childrenOf(node).some(maySkipCapture);

function differsInJavaScript(node: RegexNode): boolean {
  switch (node.kind) {
    // JavaScript lacks the first two, and lets a backreference to an unmatched group succeed.
    case 'atomic':
    case 'previousEnd':
    case 'reference':
      return true;
    // JavaScript matches a lookbehind from right to left, and discards a lookaround's captures when it backtracks.
    case 'ahead':
    case 'behind':
      return hasCapture(node);
    // JavaScript rejects an iteration that matches nothing, and resets a loop's groups before each iteration.
    case 'repeat':
      return widthOf(node.body)[0] === 0 || (node.max > 1 && maySkipCapture(node.body));
    default:
      return false;
  }
}

function sourceOf(node: RegexNode): string {
  const parts = childrenOf(node).map(sourceOf);
  switch (node.kind) {
    case 'character':
    case 'assertion':
      return node.source;
    case 'choice':
      return `(?:${parts.join('|')})`;
    case 'capture':
      return `(${parts[0]})`;
    case 'ahead':
    case 'behind':
      return `(?${node.kind === 'behind' ? '<' : ''}${node.isNegated ? '!' : '='}${parts[0]})`;
    case 'repeat':
      return `(?:${parts[0]}){${node.min},${node.max === Infinity ? '' : node.max}}${node.isLazy ? '?' : ''}`;
    default:
      return parts.join('');
  }
}

/** The pattern as JavaScript source, unless that would match differently. */
export const translate = (root: RegexNode): string | undefined =>
  contains(root, differsInJavaScript) ? undefined : sourceOf(root);

const MAX_PATTERN_LENGTH = 200_000;
const LITERAL = /^(?:[^\\^$.|?*+()[\]{}\p{Cs}]|\\[!-/:-@[-`{-~]){1,100}$/u;

export const endOf = (match: Match): number => match.index + match[0].length;

/**
 * A regular expression in Java's dialect. It runs on JavaScript's engine wherever that gives the same matches, unless
 * its steps are counted: that engine cannot be stopped.
 */
export class Regex {
  readonly source: string;
  readonly pattern: Pattern;
  /** The one string that it matches, where it has no operators, as in `,` or `\|`. */
  readonly literal: string | undefined;
  private readonly native: RegExp | undefined;
  private backtracker: Backtracker | undefined;

  constructor(source: string) {
    this.source = source;
    if (source.length > MAX_PATTERN_LENGTH) this.exhausted();
    this.pattern = parsePattern(source);
    this.literal = LITERAL.test(source) ? source.replace(/\\(.)/g, '$1') : undefined;
    const translation = translate(this.pattern.root);
    try {
      this.native = translation === undefined ? undefined : new RegExp(translation, 'gv');
    } catch {
      this.exhausted();
    }
  }

  test(text: string): boolean {
    if (!this.native || isCountingSteps()) return this.find(text) !== null;
    this.native.lastIndex = 0;
    try {
      return this.native.test(text);
    } catch {
      return this.exhausted();
    }
  }

  /** The first match, or the one after `previous`. */
  find(text: string, previous?: Match): Match | null {
    const end = previous ? endOf(previous) : 0;
    // After an empty match Java moves on by one code unit, even into the middle of a character.
    const from = previous?.[0] === '' ? end + 1 : end;
    try {
      if (!this.native || isCountingSteps()) return this.backtrack(text, from, text.length, end);
      const isInsidePair = isPairAt(text, from - 1);
      this.native.lastIndex = isInsidePair ? from + 1 : from;
      return (isInsidePair ? this.backtrack(text, from, from, end) : null) ?? (this.native.exec(text) as Match | null);
    } catch (error) {
      if (error instanceof SparkError) throw error;
      return this.exhausted();
    }
  }

  private backtrack(text: string, from: number, to: number, previousEnd: number): Match | null {
    this.backtracker ??= new Backtracker(this.pattern);
    return this.backtracker.find(text, from, to, previousEnd);
  }

  /**
   * Either engine throws only when it runs out of memory or stack. JavaScript's may do so as late as the first match.
   */
  private exhausted(): never {
    return fail('LIMIT_EXCEEDED', `The pattern ${quoted(this.source)} is too large, or too deep for this text.`);
  }
}

export const regexCache = (): ((source: string) => Regex) => memoizeLast((source) => new Regex(source));
