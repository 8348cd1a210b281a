/** What `portable.ts` does for an expression, for a whole query, whose clock and partition count are pinned too. */
import { INT } from '../../runtime/types.js';
import { aliasSyntax, extended, literalSyntax } from '../../sql/build.js';
import type { ClauseOf, ClauseSyntax, QuerySyntax, SourceSyntax, Syntax } from '../../sql/syntax.js';
import { mapClause, mapSource, mapSyntax } from '../../sql/walk.js';
import type { Context } from './context.js';
import { isGenerator } from './generators.js';
import { portableExpression, withClock } from './portable.js';
import { portableRepartition, portableSample, withDropped } from './portable-clauses.js';
import { aliasFor, hasJoin, requalified, withTablesOf } from './qualifiers.js';
import { bindClause, binderOf, bindQuery } from './query.js';
import { type Relation, scopeOf } from './relation.js';
import { Scope } from './scope.js';
import { longhand } from './shorthands.js';
import { findTable } from './sources.js';

/** The clauses so far, and their columns twice: as they were written, and under the tables that they have in `query`. */
interface Progress {
  readonly query: QuerySyntax;
  readonly written: Relation;
  readonly printed: Relation;
}

/** Columns keep their names. */
export function portableQuery({ source, clauses }: QuerySyntax, context: Context): QuerySyntax {
  const written = bindQuery({ source, clauses: [] }, context);
  const start = { query: portableSource(source, context), written, printed: written };
  return clauses.reduce((progress, clause) => withClause(progress, clause, context), start).query;
}

function withClause(progress: Progress, clause: ClauseSyntax, context: Context): Progress {
  const { query, written, printed } = progress;
  const others = longhand(written, clause, binderOf(context));
  if (others) return others.reduce((each, other) => withClause(each, other, context), progress);
  if (clause.kind === 'join') return withJoin(progress, clause, context);
  const output = bindClause(written, clause, context);
  const parts = portableClause(clause, context, scopeOf(written), output);
  const isJoined = hasJoin(query) && clause.kind !== 'rename';
  const qualified = isJoined ? parts.map((part) => requalified(part, [written, printed], query, context)) : parts;
  const clauses =
    parts.length === 1 ? withDropped(query.clauses, qualified[0], written) : [...query.clauses, ...qualified];
  return {
    query: { ...query, clauses },
    written: output,
    printed: isJoined ? withTablesOf(printed, written, output) : output,
  };
}

function withJoin({ query, written, printed }: Progress, clause: ClauseOf<'join'>, context: Context): Progress {
  const { on, ...plain } = clause;
  const leftAlias = aliasFor(query, printed, []);
  const left = leftAlias.reduce((rows, alias) => bindClause(rows, alias, context), printed);
  const right = portableQuery(clause.right, context);
  const rightAlias = aliasFor(right, bindQuery(clause.right, context), left.columns);
  const aliased = { ...plain, right: extended(clause.right, rightAlias) };

  // The condition sees both sides, even where the result has only one.
  const inSight = [
    bindClause(written, { ...plain, type: 'inner' }, context),
    bindClause(left, { ...aliased, type: 'inner' }, context),
  ];
  const join = {
    ...plain,
    right: extended(right, rightAlias),
    ...(on && { on: pinned(on, context, scopeOf(inSight[0])) }),
  };
  const before = extended(query, leftAlias);
  return {
    query: extended(before, [requalified(join, inSight, before, context)]),
    written: bindClause(written, clause, context),
    printed: bindClause(left, aliased, context),
  };
}

function pinned(syntax: Syntax, context: Context, scope = new Scope([])): Syntax {
  const nested = (node: Syntax): Syntax => mapSyntax(node, nested, (query) => portableQuery(query, context));
  return nested(portableExpression(withClock(syntax, context, scope), context));
}

function portableSource(written: SourceSyntax, context: Context): QuerySyntax {
  const source = mapSource(
    written,
    (syntax) => pinned(syntax, context),
    (query) => portableQuery(query, context),
  );
  const view = source.kind === 'table' && findTable(source, context);
  if (view && 'syntax' in view) {
    const query = portableQuery(view.syntax, view.context);
    if (view.isInlined) return query;
    return { source: { kind: 'subquery', query }, clauses: [{ kind: 'rename', table: source.name }] };
  }
  if (source.kind !== 'range') return { source, clauses: [] };
  const [zero, one, partitions] = [0, 1, context.partitions].map((number) => literalSyntax(number, INT));
  const [start, end, step = one, count = partitions] = source.args.length === 1 ? [zero, ...source.args] : source.args;
  return { source: { ...source, args: [start, end, step, count] }, clauses: [] };
}

function portableClause(clause: ClauseSyntax, context: Context, scope: Scope, output: Relation): ClauseSyntax[] {
  if (clause.kind === 'sample') return portableSample(clause, scope);
  const portable = mapClause(
    clause,
    (syntax) => pinned(syntax, context, scope),
    (query) => portableQuery(query, context),
  );
  if (portable.kind === 'repartition') return portableRepartition(portable, scope);
  if (portable.kind !== 'select') return [portable];
  const names = new Map(output.columns.map(({ item, name }) => [item, name]));
  const items = portable.items.map((item, i): Syntax => {
    const isNamed = ['alias', 'star', 'name'].includes(item.kind) || isGenerator(item, context);
    // A default name is made from the text, which may have changed.
    return isNamed ? item : aliasSyntax(item, names.get(i) as string);
  });
  return [{ ...portable, items }];
}
