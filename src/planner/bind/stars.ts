/** Expands `*`, `t.*` and `s.*`, leaving out the columns that an EXCEPT names. */

import { literal } from '../../ir/nodes.js';
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { STRING } from '../../runtime/types.js';
import type { NameSyntax, StarSyntax } from '../../sql/syntax.js';
import { builder } from './bind.js';
import type { Context } from './context.js';
import { isOfTable, isOnSide, type NamedColumn, type Resolved, type Scope } from './scope.js';

type Path = readonly string[];

/** What expanding a star needs of the expression binder. */
interface NameResolver {
  readonly context: Context;
  sees(name: NameSyntax): boolean;
  resolve(name: NameSyntax): Resolved;
  column(column: NamedColumn): Resolved;
  field(target: Resolved, name: string): Resolved;
}

export function expandStar(star: StarSyntax, scope: Scope, resolver: NameResolver): Resolved[] {
  const all = starColumns(star, scope.rows, resolver);
  if (star.except.length === 0) return all;
  const pathIn = (each: Resolved, { parts, side }: NameSyntax): Path[] => {
    const start = isOfTable(each, parts[0]) && sameName(parts[1], each.name ?? '') ? 1 : 0;
    return isOnSide(each, side) && sameName(each.name, parts[start]) ? [parts.slice(start + 1)] : [];
  };
  const stray = star.except.find((name) => all.every((each) => pathIn(each, name).length === 0));
  if (stray) scope.unresolved(stray.parts, stray.place);
  return all.flatMap((each) =>
    without(
      each,
      star.except.flatMap((name) => pathIn(each, name)),
      resolver,
    ),
  );
}

function starColumns({ qualifier, side, place }: StarSyntax, scope: Scope, resolver: NameResolver): Resolved[] {
  const isBare = qualifier.length === 0;
  const columns = [...(isBare && !side ? [] : (scope.around.hidden ?? [])), ...scope.columns].filter(
    (column) => isOnSide(column, side) && (isBare || (qualifier.length === 1 && isOfTable(column, qualifier[0]))),
  );
  if (columns.length > 0 || isBare) return columns.map((column) => resolver.column(column));
  const name: NameSyntax = { kind: 'name', parts: qualifier, place };
  const target = resolver.sees(name) ? resolver.resolve(name) : undefined;
  const reason = `\`${qualifier.join('.')}\` is neither a table nor a struct.`;
  return (target && fieldsOf(target, resolver)) ?? fail('CANNOT_RESOLVE_STAR_EXPAND', reason, place);
}

function fieldsOf(target: Resolved, resolver: NameResolver): Resolved[] | undefined {
  const { type } = target.value;
  return type.kind === 'struct' ? type.fields.map(({ name }) => resolver.field(target, name)) : undefined;
}

/** An empty path removes the whole value. A struct that loses some fields is rebuilt. */
function without(whole: Resolved, paths: readonly Path[], resolver: NameResolver): Resolved[] {
  if (paths.length === 0) return [whole];
  if (paths.some(({ length }) => length === 0)) return [];
  const fields =
    fieldsOf(whole, resolver) ??
    fail('EXCEPT_NESTED_COLUMN_INVALID_TYPE', `\`${whole.name}\` is not a struct, so it has no field to leave out.`);
  const stray = paths.find(([first]) => !fields.some(({ name }) => sameName(name, first)));
  if (stray) fail('UNRESOLVED_COLUMN.WITH_SUGGESTION', `\`${whole.name}\` has no field \`${stray[0]}\`.`);
  const kept = fields.flatMap((field) => {
    const inside = paths.flatMap(([first, ...rest]) => (sameName(field.name, first) ? [rest] : []));
    return without(field, inside, resolver).flatMap(({ value }) => [literal(field.name as string, STRING), value]);
  });
  return [{ value: builder(resolver.context).call('named_struct', ...kept), label: whole.label, name: whole.name }];
}
