/** Structural equality of expressions, as needed to match a SELECT item with a GROUP BY key. */
import { sameType } from '../runtime/types.js';
import type { Expr } from './expression.js';
import { boundBy, childrenOf } from './tree.js';

type Meanings = ReadonlyMap<Expr, Expr>;

const ASSOCIATIVE = new Set(['+', '*', '&', '|', '^', 'and', 'or']);
const MIRRORED: Record<string, string | undefined> = { '=': '=', '<': '>', '>': '<', '<=': '>=', '>=': '<=' };

const nameOf = (expr: Expr): string => (expr.kind === 'call' ? expr.operation.name : expr.kind);
const idOf = (expr: Expr): string => (expr.kind === 'call' ? `${expr.operation.id} ${expr.settings.ansi}` : expr.kind);

/** `meanings` maps variables of `written` to their definitions. Unlike in `Numbering`, `rand(1)` equals `rand(1)` here. */
export function isEquivalent(written: Expr, b: Expr, meanings: Meanings = new Map()): boolean {
  const a = meanings.get(written) ?? written;
  if (written === b || a === b) return true;
  if (a.kind !== b.kind || a.kind === 'variable' || !sameType(a.type, b.type)) return false;
  if (a.kind === 'literal' && b.kind === 'literal') return isSameConstant(a.value, b.value);

  const [ours, theirs] = [a, b].map(boundBy);
  const inside =
    ours.length === 0 ? meanings : new Map([...meanings, ...ours.map((each, i) => [each, theirs[i]] as const)]);
  const [left, right] = [termsOf(a, meanings), termsOf(b, meanings)];
  if (ours.length !== theirs.length || left.length !== right.length) return false;
  const matches = (others: readonly Expr[]): boolean => left.every((term, i) => isEquivalent(term, others[i], inside));
  if (MIRRORED[nameOf(a)] === nameOf(b) && matches(right.toReversed())) return true;
  if (idOf(a) !== idOf(b)) return false;
  if (!ASSOCIATIVE.has(nameOf(a))) return matches(right);
  const unmatched = new Set(right.keys());
  return left.every((term) => unmatched.delete([...unmatched].find((i) => isEquivalent(term, right[i], inside)) ?? -1));
}

/** The operands of a flattened associative chain: `a + b + c` has three. */
function termsOf(expr: Expr, meanings: Meanings): readonly Expr[] {
  if (!ASSOCIATIVE.has(nameOf(expr))) return childrenOf(expr);
  return childrenOf(expr).flatMap((child) => {
    const meant = meanings.get(child) ?? child;
    return idOf(meant) === idOf(expr) ? termsOf(meant, meanings) : [child];
  });
}

function isSameConstant(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);
  const [left, right] = [Object.values(a), Object.values(b)];
  return left.length === right.length && left.every((part, i) => isSameConstant(part, right[i]));
}
