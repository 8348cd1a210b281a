/**
 * Columns that belong to a DataFrame: `df.col('a')` and `df.scalar()`. Syntax is plain data, so what they belong to is
 * kept beside it, and written in when they meet the DataFrame that uses them.
 */

import { fail } from '../runtime/errors.js';
import { sameName } from '../runtime/names.js';
import type { ClauseSyntax, NameSyntax, QuerySyntax, StarSyntax, Syntax } from '../sql/syntax.js';
import { mapClause, mapSyntax } from '../sql/walk.js';
import { guarded, type Query } from './query.js';

/** What a DataFrame was made from. Only a join has a right side. */
export interface Lineage {
  readonly columns: readonly string[];
  readonly left?: Lineage | undefined;
  readonly right?: Lineage | undefined;
  /** The columns that it computed, which are no longer those of the same name before it. */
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

/** The clause with each column tied to its side of the joins, and the query with the tables that the clause needs. */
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

/** The reference with the sides of the joins by which its column reaches `user`, or nothing if it does not. */
export function placed<Kind extends Reference>(reference: Kind, user: Lineage): Kind | undefined {
  const [side, ...others] = sidesOf(reference, user);
  if (others.length === 0) return side === undefined ? undefined : onSide(reference, side);
  const advice = "Give each an `alias`, and write col('alias.name').";
  return fail('AMBIGUOUS_COLUMN_REFERENCE', `\`${labelOf(reference)}\` is on both sides of a join. ${advice}`);
}

/** A join on a column's being equal to itself, where both sides have it, takes it once from each, as in Spark. */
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

/** A column of a DataFrame that `user` was not made from may still be one that both were made from. */
function sidesOf(reference: Reference, user: Lineage): string[] {
  const isNamed = (names: readonly string[]): boolean =>
    reference.kind === 'name' && names.some((name) => reference.parts.some((part) => sameName(part, name)));
  const keeps = ({ computed = [] }: Lineage): boolean => !isNamed(computed);
  const offers = ({ columns }: Lineage): boolean => reference.kind === 'star' || isNamed(columns);
  let owner = owners.get(reference);
  if (!owner) return [''];
  for (; owner; owner = keeps(owner) && !owner.right ? owner.left : undefined) {
    const paths = pathsTo(owner, user, keeps, offers);
    if (paths.length > 0) return paths;
  }
  return [];
}

type Test = (step: Lineage) => boolean;

/** In `df.join(df.filter(…))`, a column of `df` is on the left, where `df` itself was joined. */
function pathsTo(owner: Lineage, user: Lineage, keeps: Test, offers: Test): string[] {
  const ways = [{ step: user, path: '', isJoined: false }];
  for (const { step, path } of ways) {
    const { left, right } = step;
    if (step === owner || !left || !keeps(step)) continue;
    if (!right) ways.push({ step: left, path, isJoined: false });
    if (right && offers(left)) ways.push({ step: left, path: `${path}L`, isJoined: true });
    if (right && offers(right)) ways.push({ step: right, path: `${path}R`, isJoined: true });
  }
  const arrived = ways.filter(({ step }) => step === owner);
  const joined = arrived.filter(({ isJoined }) => isJoined);
  return (joined.length > 0 ? joined : arrived).map(({ path }) => path);
}
