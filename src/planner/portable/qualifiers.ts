/**
 * After a join, a DataFrame distinguishes same-named columns by join side. SQL uses table names, which are in scope
 * only in the SELECT that has the join. These functions convert join sides to table names.
 */
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { extended } from '../../sql/build.js';
import { hasOpenJoin } from '../../sql/print-query.js';
import type { ClauseSyntax, NameSyntax, QuerySyntax, Syntax } from '../../sql/syntax.js';
import { mapClause, mapSyntax } from '../../sql/walk.js';
import type { Context } from '../bind/context.js';
import { type Relation, scopeOf } from '../bind/relation.js';
import { Resolver } from '../bind/resolve.js';
import { type NamedColumn, referenceTo } from '../bind/scope.js';

export const hasJoin = ({ clauses }: QuerySyntax): boolean => clauses.some(({ kind }) => kind === 'join');

/** Aliases a join side with a name not in `taken`, unless it has a name or is a join of named sides. */
export function aliasFor(query: QuerySyntax, { columns }: Relation, taken: readonly NamedColumn[]): ClauseSyntax[] {
  const isTaken = (name: string): boolean => taken.some(({ table }) => sameName(table, name));
  const own = columns[0]?.table;
  const isNamed = own !== undefined && columns.every(({ table }) => table === own) && !isTaken(own);
  const last = query.clauses.at(-1)?.kind;
  if (
    last === 'join'
      ? !columns.some(({ table = '' }) => isTaken(table))
      : isNamed && (last === 'rename' || !hasJoin(query))
  )
    return [];
  let number = 1;
  while (isTaken(`t${number}`)) number++;
  return [{ kind: 'rename', table: `t${number}` }];
}

/** `written` and `printed` have the same columns in the same order. `before` is the SQL that the clause is added to. */
export function requalified(
  clause: ClauseSyntax,
  [written, printed]: readonly Relation[],
  before: QuerySyntax,
  context: Context,
): ClauseSyntax {
  const scope = scopeOf(written);
  const nameOf = (column: NamedColumn, fields: readonly string[] = []): NameSyntax => {
    const position = written.columns.indexOf(column);
    const twin = position < 0 ? printed.hidden?.[written.hidden?.indexOf(column) ?? -1] : printed.columns[position];
    const namesakes = printed.columns.filter((other) => sameName(other.name, column.name));
    if (namesakes.length === 1 && namesakes[0] === twin) return { kind: 'name', parts: [column.name, ...fields] };
    const isUnique = namesakes.every((other) => other === twin || other.table !== twin?.table);
    if (twin?.table && isUnique && hasOpenJoin(extended(before, [clause]))) {
      return { kind: 'name', parts: [twin.table, column.name, ...fields] };
    }
    const advice = 'Select, rename or drop one of them straight after the join.';
    return fail(
      'UNSUPPORTED_FEATURE',
      `Spark's SQL cannot tell the columns called \`${column.name}\` apart here. ${advice}`,
    );
  };
  const visit = (syntax: Syntax): Syntax => {
    if (syntax.kind === 'call') return mapSyntax({ ...syntax, args: syntax.args.flatMap(expand) }, visit);
    if (syntax.kind !== 'name') return mapSyntax(syntax, visit);
    const found = (syntax.side || syntax.parts.length > 1) && scope.find(syntax);
    return found && (syntax.side || found.used > 1) ? nameOf(found.column, syntax.parts.slice(found.used)) : syntax;
  };
  /** Expands a star that is qualified by a table or a join side. */
  const expand = (item: Syntax): Syntax[] => {
    if (item.kind !== 'star') return [item];
    const all = [...(written.hidden ?? []), ...written.columns];
    const picks =
      item.side ||
      item.except.some(({ side, parts }) => side || parts.length > 1) ||
      all.some(({ table }) => sameName(table, item.qualifier.join('.')));
    const columns = new Resolver(context, scope)
      .expand(item)
      .map((each) =>
        all.find(({ name, variable, side }) => variable === each.value && name === each.name && side === each.side),
      );
    return picks && columns.every((column) => column !== undefined) ? columns.map(referenceTo) : [item];
  };
  return mapClause(clause.kind === 'select' ? { ...clause, items: clause.items.flatMap(expand) } : clause, visit);
}

/** A clause's output columns. Each one passed through from `input` gets the qualifier that it has in `printed`. */
export function withTablesOf(printed: Relation, input: Relation, output: Relation): Relation {
  const tables = new Map(input.columns.map(({ side, table }, i) => [`${side} ${table}`, printed.columns[i].table]));
  const columns = output.columns.map((column) => ({
    ...column,
    table: tables.get(`${column.side} ${column.table}`) ?? column.table,
  }));
  return { ...output, columns, hidden: output.hidden && printed.hidden };
}
