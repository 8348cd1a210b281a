/** Analyses a SELECT: its groups, then its columns, then HAVING, its windows and QUALIFY. */

import type { Expr, Variable } from '../../ir/expression.js';
import { definedBy, type Step } from '../../ir/plan.js';
import { hoistReused } from '../../ir/reuse.js';
import { fail, recover } from '../../runtime/errors.js';
import { BOOLEAN } from '../../runtime/types.js';
import type { ClauseOf, Syntax } from '../../sql/syntax.js';
import { ClauseResolver } from './clause-resolver.js';
import type { Deferred } from './deferred.js';
import { filtered } from './filters.js';
import { explode, isGenerator, withTimeWindow } from './generators.js';
import { isAll, spelledOut } from './group-keys.js';
import { GroupResolver, Groups } from './groups.js';
import type { Analysis } from './relation.js';
import { hold, type Relation, scopeOf, type Valued, widerScopeOf, withSteps } from './relation.js';
import type { Resolved, Resolver } from './resolve.js';
import { type NamedColumn, Scope } from './scope.js';
import { inputsOf, withWindows } from './windows.js';

/** `more` are values that an ORDER BY needs of the groups, beside the columns. */
export function select(
  relation: Relation,
  written: ClauseOf<'select'>,
  context: Analysis,
  more: readonly Syntax[] = [],
): Valued {
  const [input, clause, timeWindow] = withTimeWindow(relation, written, context);
  const aliases = new Scope([]);
  const scope = scopeOf(input, new Scope(timeWindow, { next: aliases }));
  const rows = new ClauseResolver(context, scope);
  const { deferred } = rows;
  let groups = clause.groupBy && new Groups(input, spelledOut(clause.groupBy, clause.items, scope, context), rows);

  const steps: Step[] = [];
  const resolver = groups ? new GroupResolver(groups, scope) : rows;
  const columns = selectItems(clause.items, resolver, aliases, steps);
  const qualify = clause.qualify && resolver.test(clause.qualify);
  if (qualify && deferred.windows.length === 0) {
    fail('QUALIFY_REQUIRES_WINDOW_FUNCTION', 'QUALIFY needs a window function.');
  }
  const results = columns.map(({ variable }) => variable);
  if (clause.having || deferred.aggregates.length > 0) groups ??= new Groups(input, { keys: [] }, rows);

  let having: Expr | undefined;
  let values: Variable[] = [];
  if (groups) {
    const used = [...steps.map(({ value }) => value), ...results, ...deferred.windows.flatMap(inputsOf)];
    rejectStrays(groups, qualify ? [...used, qualify] : used, clause, scope);
    having = clause.having && havingTest(clause.having, groups, scope, columns);
    const sorter = new GroupResolver(groups, new Scope(columns, { next: scope, yields: true }));
    values = more.map((key) => hold(sorter.ofGroups(key, columns), 'key', steps));
  }

  const [early, late] = aroundWindows(steps, deferred, groups !== undefined);
  let output = computing(groups?.close() ?? input, early, deferred);
  if (having) output = filtered(output, having, deferred);
  output = deferred.provide(computing(withWindows(output, deferred), late, deferred), [...results, ...values]);
  if (qualify) output = filtered(output, qualify, deferred);
  const reselect = groups && ((more: readonly Syntax[]): Valued => select(relation, written, context, more));
  const dropped = groups ? undefined : widerScopeOf(input);
  return [{ ...output, columns, hidden: undefined, dropped, reselect }, values];
}

function selectItems(items: readonly Syntax[], resolver: Resolver, aliases: Scope, steps: Step[]): NamedColumn[] {
  // Rows are multiplied first, wherever in the list that is asked for: the other columns are evaluated for each.
  const exploded = items.map((item) => {
    const call = item.kind === 'alias' ? item.operand : item;
    if (!isGenerator(call, resolver.context)) return undefined;
    return explode(call, item.kind === 'alias' ? item.names : undefined, false, resolver, steps);
  });
  return items.flatMap((item, i): NamedColumn[] => {
    const made =
      exploded[i] ??
      resolver.expand(item).map((resolved) => {
        const name = columnName(item, resolved, resolver);
        return { name, table: resolved.table, side: resolved.side, variable: hold(resolved.value, name, steps) };
      });
    if (item.kind === 'alias') for (const column of made) aliases.add({ ...column, isLateral: true });
    return made.map((column) => ({ ...column, item: i }));
  });
}

/** Spark names a cast of a column or an alias after it, but not `s['a']` or `r[0].a` after the field. */
function columnName(item: Syntax, { name, label }: Resolved, resolver: Resolver): string {
  if (item.kind === 'subscript' || item.kind === 'field') return label();
  if (item.kind === 'cast' && item.operand.kind === 'alias') return item.operand.names[0];
  const operand = item.kind === 'cast' && item.operand.kind === 'name' ? resolver.resolve(item.operand) : undefined;
  return name ?? (operand?.value.kind === 'variable' ? operand.label() : label());
}

/** A name means the column of the input where that makes a key, and else the selected one. */
function havingTest(written: Syntax, groups: Groups, input: Scope, columns: readonly NamedColumn[]): Expr {
  const { deferred } = groups.rows;
  const windows = deferred.windows.length;
  const having: Syntax = { kind: 'cast', operand: written, type: BOOLEAN, isTry: false, place: written.place };
  const testIn = (scope: Scope): Expr => new GroupResolver(groups, scope).ofGroups(having, columns);
  const keys = input.columns.filter(({ variable }) => groups.keyFor(variable));
  let test: Expr;
  try {
    test = testIn(input);
  } catch (error) {
    recover(error);
    test = testIn(new Scope(keys, { next: new Scope(columns, { next: input }) }));
  }
  deferred.reject('WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE', 'a HAVING', deferred.windows.slice(windows));
  return hoistReused(test);
}

function rejectStrays(groups: Groups, values: readonly Expr[], { groupBy }: ClauseOf<'select'>, scope: Scope): void {
  const stray = groups.strayIn(values);
  if (stray === undefined) return;
  const isImplied = groupBy?.keys.length === 1 && isAll(groupBy.keys[0], scope);
  const condition =
    groups.keys.size > 0 ? 'MISSING_AGGREGATION' : isImplied ? 'UNRESOLVED_ALL_IN_GROUP_BY' : 'MISSING_GROUP_BY';
  fail(
    condition,
    `\`${stray}\` has a value for each row, not for each group. Put it in the GROUP BY, or inside an aggregate.`,
  );
}

/** Columns that need no window function are computed before the windows sort the rows. Groups are exploded last. */
function aroundWindows(steps: readonly Step[], deferred: Deferred, isGrouped: boolean): [readonly Step[], Step[]] {
  if (deferred.windows.length === 0) return [steps, []];
  const after = new Set(deferred.windows.map(({ variable }) => variable));
  const late = steps.filter((step) => {
    const isLate = (isGrouped && step.kind === 'explode') || deferred.reads(step.value).some((used) => after.has(used));
    if (isLate) for (const each of definedBy(step)) after.add(each);
    return isLate;
  });
  return [steps.filter((step) => !late.includes(step)), late];
}

/** An explode lies beneath the columns that are selected with it. */
function computing(relation: Relation, steps: readonly Step[], deferred: Deferred): Relation {
  const clause = Symbol();
  const selected = steps.map((step) => (step.kind === 'compute' ? { ...step, clause } : step));
  if (deferred.subqueries.size === 0) return withSteps(relation, selected);
  return selected.reduce((rows, step) => withSteps(deferred.provide(rows, [step.value]), [step]), relation);
}
