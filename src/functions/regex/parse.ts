/** The grammar of `java.util.regex`. */
import { INT32 } from '../../runtime/bounds.js';
import { parseAnchor } from './anchors.js';
import { parseCharacterClass } from './classes.js';
import { shorthandClass } from './properties.js';
import { Scanner } from './scanner.js';
import { childrenOf, contains, isDeterministic, type Pattern, type RegexNode, type Repeat } from './tree.js';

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
    // Java lets a count follow nothing, or another count, and repeats the empty text.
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

  /** Java must know how far a look-behind reaches. Its sum overflows, harmlessly only for one such as `\s*`. */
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
    if (min > max || Number(most || least) > INT32[1]) this.reject('a count is too large, or runs backwards');
    return [min, max];
  }
}
