/** One level of a rewrite of syntax. Children are visited in the order in which they are written. */
import type {
  BoundSyntax,
  CallSyntax,
  ClauseSyntax,
  QuerySyntax,
  SortKeySyntax,
  SourceSyntax,
  Syntax,
  WindowSyntax,
} from './syntax.js';

type Rewrite = (syntax: Syntax) => Syntax;
/** For the queries inside. Without one they are left as they are. */
type RewriteQuery = (query: QuerySyntax) => QuerySyntax;

const unchanged: RewriteQuery = (query) => query;

const mapAll = (list: readonly Syntax[], rewrite: Rewrite): Syntax[] => list.map((each) => rewrite(each));

const mapKeys = (keys: readonly SortKeySyntax[], rewrite: Rewrite): SortKeySyntax[] =>
  keys.map((each) => ({ ...each, key: rewrite(each.key) }));

function mapWindow({ frame, ...window }: WindowSyntax, rewrite: Rewrite): WindowSyntax {
  const mapBound = (bound: BoundSyntax): BoundSyntax =>
    bound.offset ? { ...bound, offset: rewrite(bound.offset) } : bound;
  return {
    ...window,
    partitionBy: mapAll(window.partitionBy, rewrite),
    orderBy: mapKeys(window.orderBy, rewrite),
    ...(frame && { frame: { ...frame, from: mapBound(frame.from), to: mapBound(frame.to) } }),
  };
}

export function mapSyntax(syntax: Syntax, rewrite: Rewrite, rewriteQuery = unchanged): Syntax {
  switch (syntax.kind) {
    case 'call':
      return {
        ...syntax,
        args: syntax.args.map((arg) => rewrite(arg)),
        ...(syntax.named && { named: syntax.named.map(([name, value]) => [name, rewrite(value)] as const) }),
        ...(syntax.withinGroup && { withinGroup: mapKeys(syntax.withinGroup, rewrite) }),
        ...(syntax.filter && { filter: rewrite(syntax.filter) }),
        ...(syntax.over && { over: mapWindow(syntax.over, rewrite) }),
      };
    case 'cast':
    case 'alias':
      return { ...syntax, operand: rewrite(syntax.operand) };
    case 'subscript':
      return { ...syntax, target: rewrite(syntax.target), index: rewrite(syntax.index) };
    case 'field':
      return { ...syntax, target: rewrite(syntax.target) };
    case 'lambda':
      return { ...syntax, body: rewrite(syntax.body) };
    case 'subquery':
      return { ...syntax, operands: mapAll(syntax.operands, rewrite), query: rewriteQuery(syntax.query) };
    default:
      return syntax;
  }
}

export function mapClause(clause: ClauseSyntax, rewrite: Rewrite, rewriteQuery = unchanged): ClauseSyntax {
  switch (clause.kind) {
    case 'select':
      return {
        ...clause,
        items: mapAll(clause.items, rewrite),
        ...(clause.groupBy && { groupBy: { ...clause.groupBy, keys: mapAll(clause.groupBy.keys, rewrite) } }),
        ...(clause.having && { having: rewrite(clause.having) }),
        ...(clause.qualify && { qualify: rewrite(clause.qualify) }),
      };
    case 'where':
      return { ...clause, condition: rewrite(clause.condition) };
    case 'lateral':
      return { ...clause, generator: rewrite(clause.generator) };
    case 'sort':
      return { ...clause, keys: mapKeys(clause.keys, rewrite) };
    case 'offset':
    case 'limit':
      return { ...clause, count: rewrite(clause.count) };
    case 'join':
      return { ...clause, right: rewriteQuery(clause.right), ...(clause.on && { on: rewrite(clause.on) }) };
    case 'set':
      return { ...clause, right: rewriteQuery(clause.right) };
    case 'pivot':
      return {
        ...clause,
        ...(clause.groupBy && { groupBy: mapAll(clause.groupBy, rewrite) }),
        aggregates: mapAll(clause.aggregates, rewrite),
        column: rewrite(clause.column),
        values: mapAll(clause.values, rewrite),
      };
    case 'unpivot':
      return {
        ...clause,
        ...(clause.ids && { ids: mapAll(clause.ids, rewrite) }),
        groups: clause.groups.map((group) => ({ ...group, columns: mapAll(group.columns, rewrite) })),
      };
    case 'repartition':
      return { ...clause, keys: mapAll(clause.keys, rewrite) };
    default:
      return clause;
  }
}

export function mapSource(source: SourceSyntax, rewrite: Rewrite, rewriteQuery = unchanged): SourceSyntax {
  switch (source.kind) {
    case 'range':
      return { ...source, args: mapAll(source.args, rewrite) };
    case 'values':
      return { ...source, rows: source.rows.map((row) => mapAll(row, rewrite)) };
    case 'table':
      return source.call ? { ...source, call: mapSyntax(source.call, rewrite, rewriteQuery) as CallSyntax } : source;
    case 'subquery':
    case 'recursive':
      return { ...source, query: rewriteQuery(source.query) };
    default:
      return source;
  }
}

export interface Parts {
  readonly sources: SourceSyntax[];
  readonly clauses: ClauseSyntax[];
  readonly expressions: Syntax[];
}

/** Every node of a query, at any depth. */
export function partsOf(root: QuerySyntax): Parts {
  const parts: Parts = { sources: [], clauses: [], expressions: [] };
  const visit = (syntax: Syntax): Syntax => {
    parts.expressions.push(syntax);
    return mapSyntax(syntax, visit, visitQuery);
  };
  const visitQuery = (query: QuerySyntax): QuerySyntax => {
    parts.sources.push(mapSource(query.source, visit, visitQuery));
    for (const clause of query.clauses) parts.clauses.push(mapClause(clause, visit, visitQuery));
    return query;
  };
  visitQuery(root);
  return parts;
}

/** What a table goes by among those that a query is given. A path keeps its case. */
export const tableKey = ({ name, format }: { readonly name: string; readonly format?: string }): string =>
  format ? `${format}.\`${name}\`` : name.toLowerCase();
