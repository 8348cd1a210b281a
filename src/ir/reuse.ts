/**
 * `nullif` and BETWEEN use their first argument twice, and Spark settles that in a way that shows when it draws. In a
 * branch of a conditional, or where it reads a lambda's parameter, each use becomes a call site of its own. Anywhere
 * else the argument is evaluated once for each row, ahead of the whole expression, even where AND or a NULL would have skipped it.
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

/** For the subject of a CASE that Spark writes itself: a random one is copied by `use`, and draws for each of its tests. */
export function shareUnlessRandom(subject: Expr, tests: number, use: (subject: Expr) => Expr): Expr {
  if (!isStateful(subject)) return share(subject, use);
  if (nodesOf(subject).length * tests <= 10 * MAX_COPIED_NODES) return use(subject);
  return fail('LIMIT_EXCEEDED', 'A random value is too large to repeat for each test. Select it in a subquery first.');
}

/** For an argument that a conditional does not always evaluate. */
export const asBranch = (expr: Expr): Expr => (nodesOf(expr).some(isReuse) ? copyReused(expr) : expr);

function copyReused(expr: Expr): Expr {
  if (!isReuse(expr)) return mapChildren(expr, copyReused);
  const value = copyReused(expr.value);
  if (nodesOf(value).length > MAX_COPIED_NODES) {
    fail('LIMIT_EXCEEDED', 'A random value is nested too deeply in nullif or BETWEEN. Select it in a subquery first.');
  }
  return substitute(copyReused(expr.body), (used) => (used === expr.variable ? copyOf(value) : used));
}

/** For a whole expression. */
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
