/** Whether two expressions say the same, as a selected one must that repeats a key of its GROUP BY. */
import { sameType } from '../runtime/types.js';
import type { Expr } from './expression.js';
import { boundBy, childrenOf } from './tree.js';

const COMMUTATIVE = new Set(['+', '*', '=', '&', '|', '^']);

/** `meanings` says what some variables of `a` stand for. Unlike in a `Numbering`, draws of one seed count as equal. */
export function isEquivalent(a: Expr, b: Expr, meanings: ReadonlyMap<Expr, Expr> = new Map()): boolean {
  if (a === b) return true;
  const meaning = meanings.get(a) ?? a;
  if (meaning !== a) return isEquivalent(meaning, b, meanings);
  if (a.kind !== b.kind || a.kind === 'variable' || !sameType(a.type, b.type)) return false;
  if (a.kind === 'literal' && b.kind === 'literal') return isSameConstant(a.value, b.value);
  if (
    a.kind === 'call' &&
    b.kind === 'call' &&
    (a.operation.id !== b.operation.id || a.settings.ansi !== b.settings.ansi)
  ) {
    return false;
  }
  const [ours, theirs] = [a, b].map(boundBy);
  const inside =
    ours.length === 0 ? meanings : new Map([...meanings, ...ours.map((each, i) => [each, theirs[i]] as const)]);
  const [left, right] = [a, b].map(childrenOf);
  const matches = (others: readonly Expr[]): boolean =>
    left.every((child, i) => isEquivalent(child, others[i], inside));
  if (ours.length !== theirs.length || left.length !== right.length) return false;
  return matches(right) || (a.kind === 'call' && COMMUTATIVE.has(a.operation.name) && matches(right.toReversed()));
}

function isSameConstant(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);
  const [left, right] = [Object.values(a), Object.values(b)];
  return left.length === right.length && left.every((part, i) => isSameConstant(part, right[i]));
}
