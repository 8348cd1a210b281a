/** Rewrites a query for `toSQL()`: pins its seeds, clock and partition counts, and spells out what only a DataFrame can say. */

import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { BIGINT, DOUBLE, INT } from '../../runtime/types.js';
import { aliasSyntax, callSyntax, extended, literalSyntax, nameSyntax, STAR } from '../../sql/build.js';
import { fitsTablesample } from '../../sql/print-query.js';
import type { ClauseOf, ClauseSyntax, NameSyntax, QuerySyntax, SourceSyntax, Syntax } from '../../sql/syntax.js';
import { mapClause, mapSource, mapSyntax } from '../../sql/walk.js';
import { ClauseResolver } from '../bind/clause-resolver.js';
import type { Context } from '../bind/context.js';
import { isGenerator } from '../bind/generators.js';
import { OuterQuery } from '../bind/outer-query.js';
import { bindClause, binderOf, bindQuery } from '../bind/query.js';
import { type Relation, scopeOf, widerScopeOf } from '../bind/relation.js';
import { Scope } from '../bind/scope.js';
import { longhand } from '../bind/shorthands.js';
import { findTable } from '../bind/sources.js';
import { portableExpression, withClock } from './expressions.js';
import { aliasFor, hasJoin, requalified, withTablesOf } from './qualifiers.js';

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
  const inner = clause.isLateral ? inside(scopeOf(written), context) : context;
  const right = portableQuery(clause.right, inner);
  const rightAlias = aliasFor(right, bindQuery(clause.right, inner), left.columns);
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

/** The context of a subquery that may read these names. */
const inside = (scope: Scope, context: Context): Context =>
  binderOf({ ...context, outer: new OuterQuery(new ClauseResolver(binderOf(context), scope), scope) });

function pinned(syntax: Syntax, context: Context, scope = new Scope([])): Syntax {
  const nested = (node: Syntax): Syntax =>
    mapSyntax(node, nested, (query) => portableQuery(query, inside(scope, context)));
  return nested(portableExpression(withClock(syntax, context, scope), context));
}

function portableSource(written: SourceSyntax, context: Context): QuerySyntax {
  if (written.kind === 'recursive') {
    const { columns } = bindQuery({ source: written, clauses: [] }, context);
    const recursions = new Map(binderOf(context).recursions).set(written.name, columns);
    return {
      source: { ...written, query: portableQuery(written.query, binderOf({ ...context, recursions })) },
      clauses: [],
    };
  }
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

// Some things that a DataFrame can say take SQL several clauses: extra columns are added, used and then dropped.

const HINTS = ['broadcast', 'coalesce', 'repartition'];

const dropping = (except: readonly NameSyntax[]): ClauseSyntax => ({ kind: 'select', items: [{ ...STAR, except }] });

function withColumns(
  values: readonly Syntax[],
  stem: string,
  scope: Scope,
  use: (names: NameSyntax[]) => ClauseSyntax,
): ClauseSyntax[] {
  const names = values.map((_, i) => {
    let name = i === 0 ? stem : `${stem}${i}`;
    while (scope.names.some((each) => sameName(each, name))) name += '_';
    return nameSyntax(name);
  });
  const added = values.map((value, i) => aliasSyntax(value, ...names[i].parts));
  return [{ kind: 'select', items: [STAR, ...added] }, use(names), dropping(names)];
}

/** Spark's sampler uses the same random values as `rand`, so a filter can say what TABLESAMPLE cannot. */
function portableSample(sample: ClauseOf<'sample'>, scope: Scope): ClauseSyntax[] {
  if (fitsTablesample(sample) || sample.withReplacement) return [sample];
  const random = callSyntax('rand', [literalSyntax(sample.seed ?? null, BIGINT)]);
  const [from, to] = [sample.from, sample.to].map((bound) => literalSyntax(bound, DOUBLE));
  if (sample.from === 0) return [{ kind: 'where', condition: callSyntax('<', [random, to]) }];
  return withColumns([random], 'draw', scope, ([column]) => ({
    kind: 'where',
    condition: callSyntax('and', [callSyntax('>=', [column, from]), callSyntax('<', [column, to])]),
  }));
}

/** Only the hint takes a partition count, and its keys must be plain columns. */
function portableRepartition(clause: ClauseOf<'repartition'>, scope: Scope): ClauseSyntax[] {
  const fits = clause.count === undefined || clause.keys.every((key) => key.kind === 'name' && key.parts.length === 1);
  return fits ? [clause] : withColumns(clause.keys, 'key', scope, (keys) => ({ ...clause, keys }));
}

/** Appends a clause that may read dropped columns. The SELECTs before it are widened to pass those on. */
function withDropped(clauses: readonly ClauseSyntax[], clause: ClauseSyntax, input: Relation): ClauseSyntax[] {
  const names = widerScopeOf(input);
  /** For each column, how many SELECTs back it was dropped. */
  const ages = new Map<string, number>();
  const visit = (syntax: Syntax): Syntax => {
    if (syntax.kind !== 'name') return mapSyntax(syntax, visit);
    const found = input.dropped && names.find(syntax);
    if (!found || [...input.columns, ...(input.hidden ?? [])].includes(found.column)) return syntax;
    let age = 1;
    for (
      let scope: Scope | undefined = input.dropped;
      scope && ![...scope.columns, ...(scope.around.hidden ?? [])].includes(found.column);
      scope = scope.around.next
    )
      age++;
    ages.set(found.column.name, age);
    return syntax;
  };
  if (clause.kind === 'sort' || (clause.kind === 'where' && clause.seesDropped)) mapClause(clause, visit);
  const isSameSelect =
    clause.kind === 'sort' &&
    clauses.findLast(({ kind }) => !HINTS.includes(kind))?.kind === 'select' &&
    Math.max(...ages.values()) === 1;
  if (ages.size === 0 || isSameSelect) return [...clauses, clause];

  let age = 0;
  const widened = clauses.toReversed().map((each): ClauseSyntax => {
    if (each.kind !== 'select' && each.kind !== 'rename') return each;
    age++;
    const kept = [...ages].flatMap(([name, dropped]) => (dropped >= age ? [nameSyntax(name)] : []));
    if (kept.length === 0) return each;
    if (each.kind === 'select' && !each.items.some(({ kind }) => kind === 'star'))
      return { ...each, items: [...each.items, ...kept] };
    return fail(
      'UNSUPPORTED_FEATURE',
      `Spark's SQL cannot reach \`${kept[0].parts}\` once it is dropped. Drop it later.`,
    );
  });
  return [...widened.toReversed(), clause, dropping([...ages.keys()].map((name) => nameSyntax(name)))];
}
