/**
 * `nullif` and BETWEEN use their first argument twice, which matters if it is nondeterministic: `rand(1) BETWEEN a AND b`.
 * We follow Spark. Inside a branch of a conditional, or if it reads a lambda's parameter, each use is a separate call.
 * Anywhere else it is evaluated once for each row, before the whole expression, even if AND or a NULL would skip it.
 */
import { fail } from '../runtime/errors.js';
import type { Expr, Let, Variable } from './expression.js';
import { share } from './nodes.js';
import { boundBy, copyOf, isStateful, mapChildren, nodesOf, substitute, variablesIn } from './tree.js';

/** Each level of nesting doubles the copies. */
const MAX_COPIED_NODES = 10_000;

const isReuse = (expr: Expr): expr is Let & { readonly isReuse: true } => expr.kind === 'let' && !!expr.isReuse;

/** Like `share`, for an argument that follows the rule above. */
export function reuse(value: Expr, use: (shared: Expr) => Expr): Expr {
  const shared = share(value, use);
  return shared.kind === 'let' && isStateful(value) ? { ...shared, isReuse: true } : shared;
}

/** For the operand of a CASE that Spark generates. A nondeterministic one is copied, and so evaluated once for each WHEN. */
export function shareUnlessRandom(subject: Expr, tests: number, use: (subject: Expr) => Expr): Expr {
  if (!isStateful(subject)) return share(subject, use);
  if (nodesOf(subject).length * tests <= 10 * MAX_COPIED_NODES) return use(subject);
  return fail('LIMIT_EXCEEDED', 'A random value is too large to repeat for each test. Select it in a subquery first.');
}

/** Applies the rule above to an argument that is evaluated conditionally. */
export const asBranch = (expr: Expr): Expr => (nodesOf(expr).some(isReuse) ? copyReused(expr) : expr);

function copyReused(expr: Expr): Expr {
  if (!isReuse(expr)) return mapChildren(expr, copyReused);
  const value = copyReused(expr.value);
  if (nodesOf(value).length > MAX_COPIED_NODES) {
    fail('LIMIT_EXCEEDED', 'A random value is nested too deeply in nullif or BETWEEN. Select it in a subquery first.');
  }
  return substitute(copyReused(expr.body), (used) => (used === expr.variable ? copyOf(value) : used));
}

/** Applies the rule above to a whole expression. */
export function hoistReused(root: Expr): Expr {
  if (!nodesOf(root).some(isReuse)) return root;
  const hoisted: Let[] = [];
  const locals = new Set<Variable>();
  const lift = (expr: Expr): Expr => {
    if (isReuse(expr)) {
      if (variablesIn(expr.value).some((used) => locals.has(used))) return copyReused(expr);
      hoisted.push({ ...expr, value: lift(expr.value), isReuse: false });
      return lift(expr.body);
    }
    for (const local of boundBy(expr)) locals.add(local);
    return mapChildren(expr, lift);
  };
  const rest = lift(root);
  return hoisted.reduceRight<Expr>(
    (body, binding) => ({ ...binding, body, type: body.type, nullable: body.nullable }),
    rest,
  );
}
