/** Clauses that expand to others once the columns are known. The binder and `toSQL` share these expansions. */
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { VOID } from '../../runtime/types.js';
import { aliasSyntax, callSyntax, extended, literalSyntax } from '../../sql/build.js';
import type { ClauseOf, ClauseSyntax, Syntax } from '../../sql/syntax.js';
import { unionLayout, withLayout } from './by-name.js';
import { pivot, unpivot } from './pivots.js';
import type { Binder } from './relation.js';
import { type Relation, scopeOf } from './relation.js';
import { type NamedColumn, referenceTo } from './scope.js';

export function longhand(relation: Relation, clause: ClauseSyntax, context: Binder): ClauseSyntax[] | undefined {
  if (clause.kind === 'pivot') return [pivot(relation, clause, context)];
  if (clause.kind === 'unpivot') return unpivot(relation, clause, context);
  if (clause.kind === 'distinct' && clause.on) return [firstOfEach(relation, clause.on)];
  return clause.kind === 'set' && clause.byName ? byPosition(relation, clause, context) : undefined;
}

function firstOfEach(relation: Relation, names: readonly string[]): ClauseSyntax {
  const missing = names.find((name) => !relation.columns.some((column) => sameName(column.name, name)));
  if (missing !== undefined) scopeOf(relation).unresolved([missing]);
  const isKey = (column: NamedColumn): boolean => names.some((name) => sameName(column.name, name));
  const items = relation.columns.map((column) =>
    isKey(column) ? referenceTo(column) : aliasSyntax(callSyntax('first', [referenceTo(column)]), column.name),
  );
  const keys = relation.columns.filter(isKey).map(referenceTo);
  return { kind: 'select', items, groupBy: { keys: keys.length > 0 ? keys : [literalSyntax(null, VOID)] } };
}

function byPosition({ columns }: Relation, { byName, ...clause }: ClauseOf<'set'>, context: Binder): ClauseSyntax[] {
  const other = context.bind(clause.right);
  const [ours, theirs] = [columns, other.columns].map((side) => side.map(({ name }) => name));
  for (const names of [ours, theirs]) {
    const repeated = names.find((name, i) => names.findIndex((each) => sameName(each, name)) < i);
    if (repeated !== undefined)
      fail('COLUMN_ALREADY_EXISTS', `Columns cannot be paired by name, since two are called \`${repeated}\`.`);
  }
  const padding = (name: string): Syntax => aliasSyntax(literalSyntax(null, VOID), name);
  const extra = theirs.filter((name) => !ours.some((each) => sameName(each, name)));
  const laidOut = (column: NamedColumn): Syntax => {
    const [left, right] = [columns, other.columns].map((side) => side.find(({ name }) => sameName(name, column.name)));
    const reference = referenceTo(column);
    if (!left || !right) return reference;
    const layout = unionLayout(left.variable.type, right.variable.type, byName === 'padded');
    const isKept = column === left && byName === 'exact';
    const value = isKept ? reference : withLayout(reference, column.variable, layout, 'by position');
    return value === reference ? reference : aliasSyntax(value, column.name);
  };
  const items = [...ours, ...extra].map((name) => {
    const column = other.columns.find((each) => sameName(each.name, name));
    if (column) return laidOut(column);
    return byName === 'padded'
      ? padding(name)
      : fail('UNRESOLVED_COLUMN_AMONG_FIELD_NAMES', `The other side has no column \`${name}\`.`);
  });
  const own = [...columns.map(laidOut), ...(byName === 'padded' ? extra.map(padding) : [])];
  const padded: ClauseSyntax[] = own.some(({ kind }) => kind === 'alias') ? [{ kind: 'select', items: own }] : [];
  return [...padded, { ...clause, right: extended(clause.right, [{ kind: 'select', items }]) }];
}
