/**
 * Columns that belong to a DataFrame: `df.col('a')` and `df.scalar()`. Syntax is plain data, so what they belong to is
 * kept beside it, and written in when they meet the DataFrame that uses them.
 */
import { sameName } from '../ir/analysis/scope.js';
import { fail } from '../runtime/errors.js';
import type { ClauseSyntax, NameSyntax, QuerySyntax, StarSyntax, Syntax } from '../sql/syntax.js';
import { mapClause, mapSyntax } from '../sql/walk.js';
import type { Query } from './query.js';

/** What a DataFrame was made from. Only a join has a right side. */
export interface Lineage {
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

export function descend(left: Lineage, clause: ClauseSyntax, right: Lineage | undefined): Lineage {
  const items = clause.kind === 'select' ? clause.items : [];
  return { left, right, computed: items.flatMap((item) => (item.kind === 'alias' ? item.names : [])) };
}

/** The clause with each column tied to its side of the joins, and the query with the tables that the clause needs. */
export function bind(query: Query, clause: ClauseSyntax, left: Lineage, right?: Lineage): [Query, ClauseSyntax] {
  const user = right ? { left, right } : left;
  let wider = query;
  const include = (syntax: QuerySyntax): QuerySyntax => {
    const other = tables.get(syntax);
    if (other) [wider, syntax] = wider.include(other);
    return syntax;
  };
  const visit = (syntax: Syntax): Syntax => {
    if (syntax.kind !== 'name' && syntax.kind !== 'star') return mapSyntax(syntax, visit, include);
    return placed(syntax, user) ?? fail('MISSING_ATTRIBUTES', missing(syntax));
  };
  const bound = mapClause(clause, visit, include);
  return [wider, bound];
}

const labelOf = (reference: Reference): string => (reference.kind === 'name' ? reference.parts.join('.') : '*');

const missing = (reference: Reference): string =>
  `\`${labelOf(reference)}\` is a column of another DataFrame, or has been replaced since. ` +
  `For this one's column of that name, write col('${labelOf(reference)}').`;

/** The reference with the sides of the joins by which its column reaches `user`, or nothing if it does not. */
export function placed<Kind extends Reference>(reference: Kind, user: Lineage): Kind | undefined {
  const name = reference.kind === 'name' ? reference.parts[0] : undefined;
  const keeps = ({ computed = [] }: Lineage): boolean => !computed.some((each) => sameName(name, each));
  let owner = owners.get(reference);
  if (!owner) return reference;
  for (; owner; owner = keeps(owner) && !owner.right ? owner.left : undefined) {
    const [side, ...others] = nearestPaths(user, owner, keeps);
    if (others.length > 0) {
      const advice = "Give each an `alias`, and write col('alias.name').";
      fail('AMBIGUOUS_COLUMN_REFERENCE', `\`${labelOf(reference)}\` is on both sides of a join. ${advice}`);
    }
    if (side !== undefined) return side ? { ...reference, side } : reference;
  }
  return undefined;
}

/** In `df.join(df.filter(…))`, a column of `df` is on the left: the side that it takes fewer steps to reach. */
function nearestPaths(from: Lineage, to: Lineage, keeps: (step: Lineage) => boolean): string[] {
  for (let level = [{ step: from, path: '' }]; level.length > 0; ) {
    const arrived = level.filter(({ step }) => step === to);
    if (arrived.length > 0) return arrived.map(({ path }) => path);
    level = level.flatMap(({ step, path }) => {
      const { left, right } = step;
      if (!left || !keeps(step)) return [];
      return right
        ? [
            { step: left, path: `${path}L` },
            { step: right, path: `${path}R` },
          ]
        : [{ step: left, path }];
    });
  }
  return [];
}
