/** Analyses a query, one clause at a time. */
import { fail, located } from '../../runtime/errors.js';
import type { ClauseOf, ClauseSyntax, QuerySyntax, SourceSyntax } from '../../sql/syntax.js';
import type { Context } from './context.js';
import { sample, where } from './filters.js';
import { lateral } from './generators.js';
import { join } from './joins.js';
import { exchange, slice, sort } from './ordering.js';
import type { Analysis } from './relation.js';
import { type Relation, widerScopeOf } from './relation.js';
import { select } from './select.js';
import { distinct, setOperation } from './sets.js';
import { longhand } from './shorthands.js';
import { analyzeSource, description, findTable, scan } from './sources.js';

export function analyzeQuery({ source, clauses }: QuerySyntax, context: Context): Relation {
  return clauses.reduce((relation, clause) => analyzeClause(relation, clause, context), begin(source, context));
}

export const analysisOf = (context: Context & Pick<Analysis, 'outer'>): Analysis => ({
  ...context,
  analyze: (query, scope) =>
    analyzeQuery(query, scope ? ({ ...context, outer: [scope, ...(context.outer ?? [])] } as Context) : context),
});

function begin(source: SourceSyntax, context: Context): Relation {
  if (source.kind === 'subquery') return rename(analyzeQuery(source.query, context), { kind: 'rename' });
  if (source.kind !== 'table') return analyzeSource(source, analysisOf(context));
  const table = findTable(source, context);
  if (!('syntax' in table)) return scan(table, source.name);
  const rows = analyzeQuery(table.syntax, table.context);
  return table.isInlined ? rows : rename(rows, { kind: 'rename', table: source.name });
}

export function analyzeClause(relation: Relation, clause: ClauseSyntax, context: Context): Relation {
  try {
    const analysis = analysisOf(context);
    const clauses = longhand(relation, clause, analysis);
    if (clauses) return clauses.reduce((rows, each) => analyzeClause(rows, each, context), relation);
    if (clause.kind === 'select') return select(relation, clause, analysis)[0];
    return { ...act(relation, clause, analysis), reselect: undefined };
  } catch (error) {
    throw located(error, clause.place);
  }
}

function act(relation: Relation, clause: ClauseSyntax, context: Analysis): Relation {
  switch (clause.kind) {
    case 'where':
      return where(relation, clause, context);
    case 'rename':
      return rename(relation, clause);
    case 'lateral':
      return lateral(relation, clause, context);
    case 'sample':
      return sample(relation, clause, context);
    case 'sort':
      return sort(relation, clause, context);
    case 'limit':
    case 'offset':
      return slice(relation, clause, context);
    case 'distinct':
      return distinct(relation);
    case 'join':
      return join(relation, clause, context);
    case 'set':
      return setOperation(relation, clause, context);
    case 'repartition':
    case 'coalesce':
      return exchange(relation, clause, context);
    case 'broadcast':
      return { ...relation, isBroadcast: true };
    default:
      return description(relation);
  }
}

/** New names for the columns alone are a kind of SELECT. A table's name, or none, hides all that came before. */
function rename(relation: Relation, { table, columns: names }: ClauseOf<'rename'>): Relation {
  const { length } = relation.columns;
  if (names && names.length !== length) {
    fail('ASSIGNMENT_ARITY_MISMATCH', `There are ${length} columns, but ${names.length} names for them.`);
  }
  const isSelect = names && table === undefined;
  const columns = relation.columns.map((column, i) => {
    const name = names?.[i] ?? column.name;
    return { ...column, name, table: isSelect && name === column.name ? column.table : table };
  });
  const dropped = isSelect ? widerScopeOf(relation) : undefined;
  return { ...relation, columns, dropped, hidden: undefined, reselect: undefined };
}
