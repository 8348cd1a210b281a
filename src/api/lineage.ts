/**
 * Resolves columns that belong to one DataFrame, such as `df.col('a')` and `df.scalar()`, when another DataFrame uses them.
 * In `a.join(b).select(b.col('id'))` the reference becomes "the `id` on the join's right side". Syntax is plain data, so
 * the owner of each reference is kept in a WeakMap beside it.
 */

import { fail } from '../runtime/errors.js';
import { sameName } from '../runtime/names.js';
import type { ClauseSyntax, NameSyntax, QuerySyntax, StarSyntax, Syntax } from '../sql/syntax.js';
import { mapClause, mapSyntax } from '../sql/walk.js';
import { guarded, type Query } from './query.js';

/** The inputs that a DataFrame derives from. Only a join has a right side. */
export interface Lineage {
  readonly columns: readonly string[];
  readonly left?: Lineage | undefined;
  readonly right?: Lineage | undefined;
  /** The columns that it computed. Each hides any input column of the same name. */
  readonly computed?: readonly string[];
}

type Reference = NameSyntax | StarSyntax;

const owners = new WeakMap<Syntax, Lineage>();
const tables = new WeakMap<QuerySyntax, Query>();

export function tiedTo(owner: Lineage, reference: Reference): Reference {
  const tied = { ...reference };
  owners.set(tied, owner);
  return tied;
}

export function queryAsTable(query: Query): QuerySyntax {
  const syntax = { ...query.syntax };
  tables.set(syntax, query);
  return syntax;
}

export const computedBy = (clause: ClauseSyntax): string[] =>
  clause.kind === 'select' ? clause.items.flatMap((item) => (item.kind === 'alias' ? item.names : [])) : [];

/** Resolves each column of a clause to its side of the joins, and adds the tables of its subqueries to the query. */
export function bind(query: Query, clause: ClauseSyntax, left: Lineage, right?: Lineage): [Query, ClauseSyntax] {
  const user = right ? { left, right, columns: [] } : left;
  let wider = query;
  const include = (syntax: QuerySyntax): QuerySyntax => {
    const other = tables.get(syntax);
    if (other) [wider, syntax] = wider.include(other);
    return syntax;
  };
  const visit = (syntax: Syntax): Syntax => {
    const apart = right && acrossSides(syntax, user);
    if (apart) return apart;
    if (syntax.kind !== 'name' && syntax.kind !== 'star') return mapSyntax(syntax, visit, include);
    return placed(syntax, user) ?? fail('MISSING_ATTRIBUTES', missing(syntax));
  };
  const bound = guarded(() => mapClause(clause, visit, include));
  return [wider, bound];
}

const labelOf = (reference: Reference): string => (reference.kind === 'name' ? reference.parts.join('.') : '*');

const missing = (reference: Reference): string =>
  `\`${labelOf(reference)}\` is a column of another DataFrame, or has been replaced since. ` +
  `For this one's column of that name, write col('${labelOf(reference)}').`;

const onSide = <Kind extends Reference>(reference: Kind, side: string): Kind =>
  side ? { ...reference, side } : reference;

/** Adds to a reference the path of join sides that leads to its column. Undefined if `user` lacks that column. */
function placed<Kind extends Reference>(reference: Kind, user: Lineage): Kind | undefined {
  const [side, ...others] = sidesOf(reference, user);
  if (others.length === 0) return side === undefined ? undefined : onSide(reference, side);
  const advice = "Give each an `alias`, and write col('alias.name').";
  return fail('AMBIGUOUS_COLUMN_REFERENCE', `\`${labelOf(reference)}\` is on both sides of a join. ${advice}`);
}

/**
 * `placed`, for `drop`. Spark identifies the column by where it was first made, and in a self-join only the leftmost copy
 * keeps that identity. So in `e.join(d).drop(d.id)`, where `d` is `e.filter(…)`, it is `e`'s column that goes.
 */
export function placedForDrop(reference: NameSyntax, user: Lineage): NameSyntax | undefined {
  let origin = owners.get(reference);
  if (!origin) return reference;
  const tests = testsFor(reference);
  while (tests.keeps(origin)) {
    const input: Lineage | undefined = [origin.left, origin.right].find((each) => each && tests.offers(each));
    if (!input) break;
    origin = input;
  }
  const [leftmost] = routesTo(origin, user, { keeps: () => true, offers: () => true })
    .map(({ path }) => path)
    .sort();
  return routesTo(origin, user, tests).some(({ path }) => path === leftmost) ? onSide(reference, leftmost) : undefined;
}

/** In a self-join on `df.id = df.id`, Spark takes the column once from each side. */
function acrossSides(test: Syntax, join: Lineage): Syntax | undefined {
  if (test.kind !== 'call' || (test.name !== '=' && test.name !== '<=>')) return undefined;
  const [a, b] = test.args;
  if (a.kind !== 'name' || b?.kind !== 'name' || !sameName(labelOf(a), labelOf(b))) return undefined;
  const [firsts, seconds] = [sidesOf(a, join), sidesOf(b, join)];
  const pairs = firsts.flatMap((x) => seconds.filter((y) => x && y && x[0] !== y[0]).map((y) => [x, y].sort()));
  if (new Set(pairs.map(String)).size !== 1) return undefined;
  const [x] = firsts.filter((side) => pairs[0].includes(side));
  return { ...test, args: [onSide(a, x), onSide(b, pairs[0][1 - pairs[0].indexOf(x)])] };
}

/** If `user` does not derive from the reference's DataFrame, the column may still come from a common ancestor. */
function sidesOf(reference: Reference, user: Lineage): string[] {
  const tests = testsFor(reference);
  let owner = owners.get(reference);
  if (!owner) return [''];
  for (; owner; owner = tests.keeps(owner) && !owner.right ? owner.left : undefined) {
    const routes = routesTo(owner, user, tests);
    // In `df.join(df.filter(…))`, a column of `df` is on the left, where `df` itself was joined.
    const direct = routes.filter(({ isJoined }) => isJoined);
    if (routes.length > 0) return (direct.length > 0 ? direct : routes).map(({ path }) => path);
  }
  return [];
}

/** Whether a DataFrame passes a column on unchanged, and whether it has a column of that name at all. */
type Tests = Readonly<Record<'keeps' | 'offers', (frame: Lineage) => boolean>>;

function testsFor(reference: Reference): Tests {
  const isNamed = (names: readonly string[]): boolean =>
    reference.kind === 'name' && names.some((name) => reference.parts.some((part) => sameName(part, name)));
  return {
    keeps: ({ computed = [] }) => !isNamed(computed),
    offers: ({ columns }) => reference.kind === 'star' || isNamed(columns),
  };
}

/** Every way down from `user` to `owner`. A path such as `LR` lists the side taken at each join. */
function routesTo(owner: Lineage, user: Lineage, { keeps, offers }: Tests): { path: string; isJoined: boolean }[] {
  const routes = [{ step: user, path: '', isJoined: false }];
  for (const { step, path } of routes) {
    const { left, right } = step;
    if (step === owner || !left || !keeps(step)) continue;
    if (!right) routes.push({ step: left, path, isJoined: false });
    if (right && offers(left)) routes.push({ step: left, path: `${path}L`, isJoined: true });
    if (right && offers(right)) routes.push({ step: right, path: `${path}R`, isJoined: true });
  }
  return routes.filter(({ step }) => step === owner);
}
