/** Binds a query, one clause at a time: resolves its names and types, and makes its logical plan. */
import { fail, located } from '../../runtime/errors.js';
import type { ClauseOf, ClauseSyntax, QuerySyntax, SourceSyntax } from '../../sql/syntax.js';
import type { Context } from './context.js';
import { bindCte, bindRecursion, bindWorkingTable } from './ctes.js';
import { lateralView } from './generators.js';
import { bindJoin } from './joins.js';
import { type Binder, type Relation, widerScopeOf } from './relation.js';
import { limit, repartition, sample, sort, where } from './row-clauses.js';
import { select } from './select.js';
import { distinct, setOperation } from './sets.js';
import { longhand } from './shorthands.js';
import { bindInlineSource, description, findTable, scan } from './sources.js';

export function binderOf(context: Context & Partial<Binder>): Binder {
  const binder: Binder = {
    ...context,
    ctes: context.ctes ?? new Map(),
    bind: ({ source, clauses }, outer) => {
      const inner = outer ? binderOf({ ...binder, outer }) : binder;
      return clauses.reduce((relation, clause) => withClause(relation, clause, inner), bindSource(source, inner));
    },
  };
  return binder;
}

export const bindQuery = (query: QuerySyntax, context: Context): Relation => binderOf(context).bind(query);

export const bindClause = (relation: Relation, clause: ClauseSyntax, context: Context): Relation =>
  withClause(relation, clause, binderOf(context));

function bindSource(source: SourceSyntax, context: Binder): Relation {
  try {
    switch (source.kind) {
      case 'subquery':
        return rename(
          source.name === undefined ? context.bind(source.query) : bindCte(source.name, source.query, context),
          { kind: 'rename' },
        );
      case 'recursive':
        return bindRecursion(source, context, (step, columns) =>
          bindQuery(step, binderOf({ ...context, recursions: new Map(context.recursions).set(source.name, columns) })),
        );
      case 'working':
        return bindWorkingTable(source.name, context);
      case 'table': {
        const table = findTable(source, context);
        if (!('syntax' in table)) return scan(table, source.name);
        const rows = bindQuery(table.syntax, table.context);
        return table.isInlined ? rows : rename(rows, { kind: 'rename', table: source.name });
      }
      default:
        return bindInlineSource(source, context);
    }
  } catch (error) {
    throw located(error, source.place);
  }
}

function withClause(relation: Relation, clause: ClauseSyntax, context: Binder): Relation {
  try {
    const clauses = longhand(relation, clause, context);
    if (clauses) return clauses.reduce((rows, each) => withClause(rows, each, context), relation);
    if (clause.kind === 'select') return select(relation, clause, context)[0];
    return { ...apply(relation, clause, context), reselect: undefined };
  } catch (error) {
    throw located(error, clause.place);
  }
}

function apply(relation: Relation, clause: ClauseSyntax, context: Binder): Relation {
  switch (clause.kind) {
    case 'where':
      return where(relation, clause, context);
    case 'rename':
      return rename(relation, clause);
    case 'lateral':
      return lateralView(relation, clause, context);
    case 'sample':
      return sample(relation, clause, context);
    case 'sort':
      return sort(relation, clause, context);
    case 'limit':
    case 'offset':
      return limit(relation, clause, context);
    case 'distinct':
      return distinct(relation);
    case 'join':
      return bindJoin(relation, clause, context);
    case 'set':
      return setOperation(relation, clause, context);
    case 'repartition':
    case 'coalesce':
      return repartition(relation, clause, context);
    case 'broadcast':
      return { ...relation, isBroadcast: true };
    default:
      return description(relation);
  }
}

/** `toDF('a', 'b')` acts like a SELECT. A table alias, or a subquery's parentheses, hides the names from before. */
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
