/** Most patterns mean the same to JavaScript's engine, once their leaves are spelt its way. */
import { childrenOf, contains, type RegexNode, widthOf } from './tree.js';

const hasCapture = (node: RegexNode): boolean => contains(node, ({ kind }) => kind === 'capture');

/** Whether it can match and leave one of its groups out. */
const maySkipCapture = (node: RegexNode): boolean =>
  node.kind === 'choice' || (node.kind === 'repeat' && node.min === 0)
    ? hasCapture(node)
    : childrenOf(node).some(maySkipCapture);

function differsInJavaScript(node: RegexNode): boolean {
  switch (node.kind) {
    // JavaScript lacks the first two, and lets a reference to a group that took no part succeed.
    case 'atomic':
    case 'previousEnd':
    case 'reference':
      return true;
    // It looks behind from right to left, and forgets what a look captured once it backtracks.
    case 'ahead':
    case 'behind':
      return hasCapture(node);
    // It turns down an empty turn of a loop, and clears the loop's groups before each turn.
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
