/** Binds a SELECT: its groups, then its columns, then HAVING, its windows and QUALIFY. */
import type { Expr, Variable } from '../../ir/expression.js';
import { type Assignment, filter, type Plan, project } from '../../ir/logical.js';
import { hoistReused } from '../../ir/reuse.js';
import { freeVariables } from '../../ir/tree.js';
import { fail, recover } from '../../runtime/errors.js';
import { BOOLEAN } from '../../runtime/types.js';
import type { ClauseOf, Syntax } from '../../sql/syntax.js';
import { nullableIn } from '../trees.js';
import type { AggregateCalls } from './aggregate-calls.js';
import { ClauseResolver } from './clause-resolver.js';
import { bindGenerator, columnsFrom, type Generator, isGenerator, withTimeWindow } from './generators.js';
import { explicitKeys, GroupResolver, Groups, isAll } from './groups.js';
import { type Binder, hold, type Relation, scopeOf, variablesOf, type WithValues, widerScopeOf } from './relation.js';
import type { Resolved, Resolver } from './resolve.js';
import { type NamedColumn, Scope } from './scope.js';
import { windowInputs, withWindows } from './windows.js';

/** What a SELECT list computes. Its generators run first, wherever they are in the list. */
interface Items {
  readonly generators: Generator[];
  readonly assignments: Assignment[];
}

const computing = (input: Plan, { generators, assignments }: Items): Plan =>
  project(
    generators.reduce<Plan>((rows, generator) => ({ ...generator, input: rows }), input),
    assignments,
  );

/** `more` are extra expressions over the groups, which an ORDER BY needs besides the selected columns. */
export function select(
  relation: Relation,
  written: ClauseOf<'select'>,
  context: Binder,
  more: readonly Syntax[] = [],
): WithValues {
  const [input, clause, timeWindow] = withTimeWindow(relation, written, context);
  const aliases = new Scope([]);
  const scope = scopeOf(input, new Scope(timeWindow, { next: aliases }));
  const rows = new ClauseResolver(context, scope);
  const { calls } = rows;
  let groups = clause.groupBy && new Groups(input, explicitKeys(clause.groupBy, clause.items, scope, context), rows);

  const items: Items = { generators: [], assignments: [] };
  const resolver = groups ? new GroupResolver(groups, scope) : rows;
  const columns = keepingRepeats(selectItems(clause.items, resolver, aliases, items), input);
  const qualify = clause.qualify && resolver.test(clause.qualify);
  if (qualify && calls.windows.length === 0)
    fail('QUALIFY_REQUIRES_WINDOW_FUNCTION', 'QUALIFY needs a window function.');
  if (clause.having || calls.aggregates.length > 0) groups ??= new Groups(input, { keys: [] }, rows);

  let having: Expr | undefined;
  let values: Variable[] = [];
  if (groups) {
    const computed = [...items.generators, ...items.assignments].map(({ value }) => value);
    const used = [...computed, ...columns.map(({ variable }) => variable), ...calls.windows.flatMap(windowInputs)];
    rejectUngrouped(groups, qualify ? [...used, qualify] : used, clause, scope);
    having = clause.having && havingPredicate(clause.having, groups, scope, columns);
    const sorter = new GroupResolver(groups, new Scope(columns, { next: scope, defersAmbiguity: true }));
    values = more.map((key) => hold(items.assignments, sorter.ofGroups(key, columns), 'key'));
  }

  const [early, late] = aroundWindows(items, calls, groups !== undefined);
  const beforeWindows = filter(computing(groups?.close() ?? input.plan, early), having ? [having] : []);
  const plan = filter(computing(withWindows(beforeWindows, calls, context), late), qualify ? [qualify] : []);
  if (groups) return [{ plan, columns, reselect: (keys) => select(relation, written, context, keys) }, values];
  const isBroadcast = input.isBroadcast && calls.windows.length === 0;
  return [{ plan, columns, dropped: widerScopeOf(input), file: input.file, isBroadcast }, values];
}

function keepingRepeats(selected: NamedColumn[], input: Relation): NamedColumn[] {
  const repeats = variablesOf({ columns: input.columns.filter(({ isRepeat }) => isRepeat) });
  return repeats.length > 0
    ? selected.map((column) => ({ ...column, isRepeat: repeats.includes(column.variable) }))
    : selected;
}

function selectItems(
  list: readonly Syntax[],
  resolver: ClauseResolver,
  aliases: Scope,
  { generators, assignments }: Items,
): NamedColumn[] {
  const generated = list.map((item) => {
    const call = item.kind === 'alias' ? item.operand : item;
    if (!isGenerator(call, resolver.context)) return undefined;
    const generator = bindGenerator(call, item.kind === 'alias' ? item.names : undefined, false, resolver);
    generators.push(generator);
    return columnsFrom(generator);
  });
  const columns: NamedColumn[] = [];
  for (const [i, item] of list.entries()) {
    const made =
      generated[i]?.map((column) => ({ ...column, item: i })) ??
      resolver.expand(item).map((resolved) => {
        const { value, table, side } = resolved;
        const name = columnName(item, resolved, resolver);
        // A selected column of the outer query becomes one of this query's own.
        const isOuter = value.kind === 'variable' && resolver.context.outer?.isParameter(value);
        return {
          name,
          table,
          side,
          variable: isOuter ? nullableIn(assignments, value) : hold(assignments, value, name),
          item: i,
        };
      });
    if (item.kind === 'alias') for (const column of made) aliases.add({ ...column, isLateral: true });
    for (const column of made) columns.push(column);
  }
  return columns;
}

/** Spark names a cast of a column or an alias after it, but not `s['a']` or `r[0].a` after the field. */
function columnName(item: Syntax, { name, label }: Resolved, resolver: Resolver): string {
  if (item.kind === 'subscript' || item.kind === 'field') return label();
  if (item.kind === 'cast' && item.operand.kind === 'alias') return item.operand.names[0];
  const operand = item.kind === 'cast' && item.operand.kind === 'name' ? resolver.resolve(item.operand) : undefined;
  return name ?? (operand?.value.kind === 'variable' ? operand.label() : label());
}

/** In HAVING, a name means the input's column if that is a key, and otherwise the selected one. */
function havingPredicate(written: Syntax, groups: Groups, input: Scope, columns: readonly NamedColumn[]): Expr {
  const { calls } = groups.rows;
  const windows = calls.windows.length;
  const having: Syntax = { kind: 'cast', operand: written, type: BOOLEAN, isTry: false, place: written.place };
  const testIn = (scope: Scope): Expr =>
    Object.assign(new GroupResolver(groups, scope), { isPredicate: true }).ofGroups(having, columns);
  const keys = input.columns.filter(({ variable }) => groups.keyFor(variable));
  let test: Expr;
  try {
    test = testIn(input);
  } catch (error) {
    recover(error);
    test = testIn(new Scope(keys, { next: new Scope(columns, { next: input }) }));
  }
  calls.reject('WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE', 'a HAVING', calls.windows.slice(windows));
  return hoistReused(test);
}

function rejectUngrouped(groups: Groups, values: readonly Expr[], { groupBy }: ClauseOf<'select'>, scope: Scope): void {
  const stray = groups.ungroupedIn(values);
  if (stray === undefined) return;
  const isImplied = groupBy?.keys.length === 1 && isAll(groupBy.keys[0], scope);
  const condition =
    groups.keys.size > 0 ? 'MISSING_AGGREGATION' : isImplied ? 'UNRESOLVED_ALL_IN_GROUP_BY' : 'MISSING_GROUP_BY';
  fail(
    condition,
    `\`${stray}\` has a value for each row, not for each group. Put it in the GROUP BY, or inside an aggregate.`,
  );
}

/** Expressions without a window function are computed before the window's sort. In a grouped SELECT, generators run last. */
function aroundWindows(items: Items, { windows }: AggregateCalls, isGrouped: boolean): [early: Items, late: Items] {
  const after = new Set(windows.map(({ variable }) => variable));
  const isLate = (value: Expr, defined: readonly Variable[], isForced = false): boolean => {
    const late = after.size > 0 && (isForced || freeVariables(value).some((used) => after.has(used)));
    if (late) for (const column of defined) after.add(column);
    return late;
  };
  const generators = items.generators.filter(({ value, variables }) => isLate(value, variables, isGrouped));
  const assignments = items.assignments.filter(({ value, variable }) => isLate(value, [variable]));
  const early = {
    generators: items.generators.filter((each) => !generators.includes(each)),
    assignments: items.assignments.filter((each) => !assignments.includes(each)),
  };
  return [early, { generators, assignments }];
}
