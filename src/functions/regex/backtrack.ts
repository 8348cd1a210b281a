/**
 * A backtracking matcher with Java's semantics. It runs the patterns that JavaScript's engine would match differently,
 * and any pattern whose steps are limited.
 */
import { spend } from '../../runtime/steps.js';
import { isPairAt } from '../strings/characters.js';
import {
  type Folding,
  fold,
  isDeterministic,
  type Match,
  type Pattern,
  type RegexNode,
  type Repeat,
  widthOf,
} from './tree.js';

/** Whether the rest of the pattern matches from this offset on. */
type Step = (at: number) => boolean;

export class Backtracker {
  private readonly first: Step;
  private readonly groups: (string | undefined)[];
  private text = '';
  private previousEnd = 0;
  /** The end of the latest match, whether of the whole pattern or of a lookaround or atomic group. */
  private end = 0;

  constructor({ root, groupCount }: Pattern) {
    this.groups = new Array(groupCount + 1);
    this.first = this.alone(root);
  }

  /** The first match that starts between two offsets. */
  find(text: string, from: number, to: number, previousEnd: number): Match | null {
    this.text = text;
    this.previousEnd = previousEnd;
    this.groups.fill(undefined);
    for (let index = from; index <= to; index = this.after(index)) {
      spend(1);
      if (this.first(index)) {
        return Object.assign([text.slice(index, this.end), ...this.groups.slice(1)] as const, { index });
      }
    }
    return null;
  }

  private after(at: number): number {
    return at + (isPairAt(this.text, at) ? 2 : 1);
  }

  private before(at: number): number {
    return at - (isPairAt(this.text, at - 2) ? 2 : 1);
  }

  private alone(node: RegexNode): Step {
    return this.compile(node, (at) => {
      this.end = at;
      return true;
    });
  }

  private compile(node: RegexNode, next: Step): Step {
    switch (node.kind) {
      case 'character': {
        const isAt = this.leaf(node.source);
        return (at) => isAt(at) && next(this.after(at));
      }
      case 'assertion': {
        const holdsAt = this.leaf(node.source);
        return (at) => holdsAt(at) && next(at);
      }
      case 'previousEnd':
        return (at) => at === this.previousEnd && next(at);
      case 'sequence':
        return node.parts.reduceRight((rest, part) => this.compile(part, rest), next);
      case 'choice': {
        const options = node.parts.map((part) => this.compile(part, next));
        return (at) => {
          spend(options.length);
          return options.some((option) => option(at));
        };
      }
      case 'atomic': {
        const body = this.alone(node.body);
        return (at) => body(at) && next(this.end);
      }
      case 'ahead':
      case 'behind': {
        const body = node.kind === 'ahead' ? this.alone(node.body) : this.behind(node.body);
        return (at) => body(at) !== node.isNegated && next(at);
      }
      case 'capture':
        return this.capture(node.group, node.body, next);
      case 'reference':
        return this.reference(node.group, node.folding, next);
      case 'repeat':
        return node.body.kind === 'character' ? this.run(node, node.body.source, next) : this.loop(node, next);
    }
  }

  private leaf(source: string): Step {
    const sticky = new RegExp(source, 'vy');
    return (at) => {
      spend(1);
      // JavaScript would back up to the start of a surrogate pair, but Java matches its second half alone.
      if (isPairAt(this.text, at - 1)) {
        sticky.lastIndex = 1;
        return sticky.test(`\ufffd${this.text[at]}`);
      }
      sticky.lastIndex = at;
      return sticky.test(this.text);
    };
  }

  private behind(node: RegexNode): Step {
    const [, maxWidth] = widthOf(node);
    let target = 0;
    const body = this.compile(node, (at) => at === target);
    return (at) => {
      target = at;
      for (let start = at, width = 0; start >= 0 && width <= maxWidth; start = this.before(start), width++) {
        if (body(start)) return true;
      }
      return false;
    };
  }

  private capture(group: number, node: RegexNode, next: Step): Step {
    let start = 0;
    const body = this.compile(node, (at) => {
      const earlier = this.groups[group];
      this.groups[group] = this.text.slice(start, at);
      if (next(at)) return true;
      this.groups[group] = earlier;
      return false;
    });
    return (at) => {
      const outerStart = start;
      start = at;
      const isMatch = body(at);
      start = outerStart;
      return isMatch;
    };
  }

  private reference(group: number, folding: Folding, next: Step): Step {
    const foldedAt = (text: string, at: number): number => fold(text.codePointAt(at) as number, folding);
    return (at) => {
      const wanted = this.groups[group];
      if (wanted === undefined || at + wanted.length > this.text.length) return false;
      spend(wanted.length);
      for (let i = 0; i < wanted.length; i = this.after(at + i) - at) {
        if (foldedAt(wanted, i) !== foldedAt(this.text, at + i)) return false;
      }
      return next(at + wanted.length);
    };
  }

  /** Repeats a single character in a loop, without recursion. */
  private run({ min, max, isLazy }: Repeat, source: string, next: Step): Step {
    const isAt = this.leaf(source);
    return (from) => {
      let at = from;
      let count = 0;
      for (; count < max; count++, at = this.after(at)) {
        if (isLazy && count >= min && next(at)) return true;
        if (!isAt(at)) break;
      }
      if (isLazy) return count === max && next(at);
      for (; count >= min; count--, at = Math.max(this.before(at), from)) if (next(at)) return true;
      return false;
    };
  }

  private loop({ min, max, isLazy, body: node }: Repeat, next: Step): Step {
    let current = { count: 0, start: -1 };
    const dropsEmptyTurn = max > 1 && isDeterministic(node);
    // An iteration that matches nothing ends the loop. For a deterministic body, Java counts it only below the minimum.
    const body = this.compile(node, (at) =>
      at > current.start ? proceed(at, current.count) : !(dropsEmptyTurn && current.count > min) && next(at),
    );
    const turn = (at: number, count: number): boolean => {
      spend(1);
      const outer = current;
      current = { count: count + 1, start: at };
      const isMatch = body(at);
      current = outer;
      return isMatch;
    };
    const proceed = (at: number, count: number): boolean => {
      if (count < min) return turn(at, count);
      if (count === max) return next(at);
      return isLazy ? next(at) || turn(at, count) : turn(at, count) || next(at);
    };
    return (at) => proceed(at, 0);
  }
}
