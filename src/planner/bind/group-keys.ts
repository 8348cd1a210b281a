/** Writes out the keys that a GROUP BY gives by position, by alias, or as ALL. */
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { unaliased } from '../../sql/build.js';
import type { GroupingSyntax, NameSyntax, Syntax } from '../../sql/syntax.js';
import { mapSyntax } from '../../sql/walk.js';
import { ClauseResolver } from './clause-resolver.js';
import { isGenerator } from './generators.js';
import type { Analysis } from './relation.js';
import { referenceTo, type Scope } from './scope.js';

export const ordinalOf = (key: Syntax): number | undefined =>
  key.kind === 'literal' && key.type.kind === 'int' && key.value !== null ? (key.value as number) : undefined;

export const isAll = (key: Syntax, scope: Scope): boolean =>
  key.kind === 'name' && sameName(key.parts.join(), 'all') && !scope.find(key);

export function spelledOut(
  groupBy: GroupingSyntax,
  items: readonly Syntax[],
  scope: Scope,
  context: Analysis,
): GroupingSyntax {
  /** An item may use the aliases before it. A column comes before an alias of its name. */
  const inline = (syntax: Syntax, count: number, shadowed: readonly string[] = []): Syntax => {
    if (syntax.kind === 'name')
      return (!shadowed.some((name) => sameName(name, syntax.parts[0])) && aliased(syntax, count)) || syntax;
    const inside = syntax.kind === 'lambda' ? [...shadowed, ...syntax.parameters] : shadowed;
    let isChanged = false;
    const copy = mapSyntax(syntax, (child) => {
      const result = inline(child, count, inside);
      isChanged ||= result !== child;
      return result;
    });
    return isChanged ? copy : syntax;
  };
  const itemAt = (index: number): Syntax => inline(unaliased(items[index]), index);
  const aliased = (name: NameSyntax, count: number): Syntax | undefined => {
    const [first, ...fields] = name.parts;
    const index = items.slice(0, count).findIndex((item) => item.kind === 'alias' && sameName(item.names[0], first));
    if (index < 0 || scope.find(name)) return undefined;
    return fields.reduce<Syntax>((target, field) => ({ kind: 'field', target, name: field }), itemAt(index));
  };
  const isAggregated = (item: Syntax): boolean => {
    const resolver = new ClauseResolver(context, scope);
    resolver.resolve(item);
    return resolver.deferred.aggregates.length > 0;
  };

  const [only, ...others] = groupBy.keys;
  if (only && others.length === 0 && !groupBy.sets && isAll(only, scope) && inline(only, items.length) === only) {
    const all = items.flatMap((item, i) => (item.kind === 'star' ? columnsOf(item, scope, context) : [itemAt(i)]));
    const parts = all.flatMap((item) => (isGenerator(item, context) ? item.args : [item]));
    return { keys: parts.filter((item) => !isAggregated(item)) };
  }
  const keys = groupBy.keys.map((key) => {
    const position = ordinalOf(key);
    if (position === undefined) return inline(key, items.length);
    if (items.some(({ kind }) => kind === 'star'))
      fail('STAR_GROUP_BY_POS', 'Beside a `*`, name the keys of a GROUP BY.', key.place);
    if (!items[position - 1])
      fail('GROUP_BY_POS_OUT_OF_RANGE', `GROUP BY ${position} is not one of the ${items.length} columns.`, key.place);
    const item = itemAt(position - 1);

    if (isAggregated(item))
      fail('GROUP_BY_POS_AGGREGATE', `Column ${position} is an aggregate, so it is no key.`, key.place);
    return item;
  });
  return { ...groupBy, keys };
}

const columnsOf = (star: Syntax, scope: Scope, context: Analysis): Syntax[] =>
  new ClauseResolver(context, scope)
    .expand(star)
    .map(({ name = '', table, side }) => referenceTo({ name, table, side }));
