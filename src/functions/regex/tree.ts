/** The syntax tree of a Java pattern, and case folding. */

/** A parsed Java pattern. Its leaves are JavaScript source for the `v` flag, with Java's flags already applied. */
export type RegexNode =
  | { readonly kind: 'character' | 'assertion'; readonly source: string }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly RegexNode[] }
  | { readonly kind: 'capture'; readonly group: number; readonly body: RegexNode }
  | { readonly kind: 'ahead' | 'behind'; readonly isNegated: boolean; readonly body: RegexNode }
  | { readonly kind: 'atomic'; readonly body: RegexNode }
  | { readonly kind: 'reference'; readonly group: number; readonly folding: Folding }
  | { readonly kind: 'previousEnd' }
  | Repeat;

export interface Repeat {
  readonly kind: 'repeat';
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
  readonly body: RegexNode;
}

/** Which letters match in either case. */
export type Folding = 'none' | 'ascii' | 'unicode';

export interface Pattern {
  readonly root: RegexNode;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

/** The text of the whole match and of each group. A group that did not match is `undefined`. */
export type Match = readonly [whole: string, ...groups: (string | undefined)[]] & { readonly index: number };

export const childrenOf = (node: RegexNode): readonly RegexNode[] =>
  'parts' in node ? node.parts : 'body' in node ? [node.body] : [];

export const contains = (node: RegexNode, test: (node: RegexNode) => boolean): boolean =>
  test(node) || childrenOf(node).some((child) => contains(child, test));

const times = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

/** The fewest and the most characters that it can match. */
export function widthOf(node: RegexNode): readonly [min: number, max: number] {
  switch (node.kind) {
    case 'character':
      return [1, 1];
    case 'sequence':
      return node.parts.map(widthOf).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
    case 'choice':
      return node.parts.map(widthOf).reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
    case 'capture':
    case 'atomic':
      return widthOf(node.body);
    case 'repeat': {
      const [min, max] = widthOf(node.body);
      return [times(min, node.min), times(max, node.max)];
    }
    case 'reference':
      return [0, Infinity];
    default:
      return [0, 0];
  }
}

/** Whether it has only one way to match at a place. Java repeats such a node by other rules than the rest. */
export const isDeterministic = (node: RegexNode): boolean =>
  node.kind === 'ahead' ||
  node.kind === 'behind' ||
  (node.kind !== 'choice' &&
    (node.kind !== 'repeat' || node.min === node.max) &&
    childrenOf(node).every(isDeterministic));

// Java's case folding differs from JavaScript's `i` flag, and can apply to part of a pattern, so the other cases are
// listed explicitly.

const LAST_CASED = 0x1e943;
const CASED = /\p{Changes_When_Casemapped}/u;

function upperOf(point: number): number {
  const [first, second] = String.fromCodePoint(point).toUpperCase();
  return second ? point : (first.codePointAt(0) as number);
}

const lowerOf = (point: number): number => String.fromCodePoint(point).toLowerCase().codePointAt(0) as number;

/** The same for all characters that differ only in case. */
export const fold = (point: number, folding: Folding): number =>
  folding === 'unicode' || (folding === 'ascii' && point < 0x80) ? lowerOf(upperOf(point)) : point;

type Letter = readonly [point: number, upper: number, folded: number];
const alphabets: Partial<Record<Folding, readonly Letter[]>> = { none: [] };

function alphabetOf(folding: Folding): readonly Letter[] {
  alphabets[folding] ??= Array.from({ length: folding === 'ascii' ? 0x80 : LAST_CASED + 1 }, (_, point) => point)
    .filter((point) => CASED.test(String.fromCodePoint(point)))
    .map((point) => [point, upperOf(point), fold(point, folding)]);
  return alphabets[folding];
}

/** The characters outside a range that match it once case is ignored. */
export function otherCases(low: number, high: number, folding: Folding): number[] {
  const isInside = (point: number): boolean => point >= low && point <= high;
  const single = low === high ? fold(low, folding) : -1;
  return alphabetOf(folding)
    .filter(([point, upper, folded]) => !isInside(point) && (isInside(upper) || isInside(folded) || folded === single))
    .map(([point]) => point);
}
