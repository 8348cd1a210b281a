/** Analyses a SELECT list: plain columns, the explode family and aggregates. */
import { fail, type Place } from '../../runtime/errors.js';
import type { ArrayType, StructType } from '../../runtime/types.js';
import type { CallSyntax, Syntax } from '../../sql/syntax.js';
import type { Expr, Variable } from '../expression.js';
import { variable } from '../nodes.js';
import { factored } from '../passes/factors.js';
import type { Aggregate, Step } from '../plan.js';
import { findAggregate, isStateful, mapChildren, variablesIn } from '../tree.js';
import type { Context } from './context.js';
import { close, hold, type Relation, variablesOf } from './relation.js';
import { type Resolved, Resolver } from './resolve.js';
import { type NamedColumn, Scope } from './scope.js';

export function select(relation: Relation, items: readonly Syntax[], context: Context): Relation {
  const aliases = new Scope([]);
  const resolver = new Resolver(context, new Scope(relation.columns, aliases));
  const steps: Step[] = [];

  // Rows are multiplied first, wherever in the list that is asked for: the other columns are evaluated for each.
  const exploded = items.map((item) => {
    const call = item.kind === 'alias' ? item.operand : item;
    if (!isGenerator(call, context)) return undefined;
    return explode(call, item.kind === 'alias' ? item.names : undefined, false, resolver, steps);
  });
  const columns = items.flatMap((item, i): NamedColumn[] => {
    const made =
      exploded[i] ??
      resolver.expand(item).map((resolved) => {
        const name = columnName(item, resolved, resolver);
        return { name, table: resolved.table, variable: hold(resolved.value, name, steps) };
      });
    if (item.kind === 'alias') for (const column of made) aliases.add({ ...column, isLateral: true });
    return made;
  });

  if (steps.some(({ value }) => findAggregate(value))) return aggregatesOf(relation, steps, columns);
  const known = exploded.some(Boolean) ? { ...relation, mostRows: undefined, isLocal: false } : relation;
  const selected = asOneClause(steps, known.isLocal);
  return { ...known, steps: [...relation.steps, ...selected], columns, unselected: relation.columns };
}

/** An explode lies beneath the columns that are selected with it. */
function asOneClause(steps: readonly Step[], isLocal = false): Step[] {
  const clause = Symbol();
  return steps.map((step) =>
    step.kind === 'compute' ? { ...step, clause, value: isLocal ? step.value : factored(step.value) } : step,
  );
}

/** Spark names a cast of a column after the column, but not `s['a']` or `r[0].a` after the field. */
export function columnName(item: Syntax, { name, label }: Resolved, resolver: Resolver): string {
  if (item.kind === 'subscript' || item.kind === 'field') return label();
  const operand = item.kind === 'cast' && item.operand.kind === 'name' ? resolver.resolve(item.operand) : undefined;
  return name ?? (operand?.value.kind === 'variable' ? operand.label() : label());
}

export const isGenerator = (syntax: Syntax, { library, functions }: Context): syntax is CallSyntax =>
  syntax.kind === 'call' && !functions.has(syntax.name) && library.functions.get(syntax.name)?.generator !== undefined;

export function explode(
  call: CallSyntax,
  names: readonly string[] | undefined,
  isOuterView: boolean,
  resolver: Resolver,
  steps: Step[],
): NamedColumn[] {
  const value = resolver.generator(call);
  const { fields } = (value.type as ArrayType).element as StructType;
  if (names && names.length !== fields.length) {
    const reason = `\`${call.name}\` gives ${fields.length} columns here, but ${names.length} names are given.`;
    fail('UDTF_ALIAS_NUMBER_MISMATCH', reason, call.place);
  }
  const variables = fields.map((field, i) => variable(names?.[i] ?? field.name, field.type, true));
  const outer = isOuterView || resolver.context.library.functions.get(call.name)?.generator === 'outer';
  steps.push({ kind: 'explode', variables, value, outer });
  return variables.map((each) => ({ name: each.name, variable: each }));
}

/** Cuts the steps of a SELECT in two: the aggregates end this pipeline, and what is made of them begins the next. */
function aggregatesOf(relation: Relation, selected: readonly Step[], columns: readonly NamedColumn[]): Relation {
  const before = [...relation.steps];
  const aggregates: Aggregate[] = [];
  const extract = (expr: Expr): Expr => {
    if (expr.kind !== 'call' || !expr.operation.accumulator) return mapChildren(expr, extract);
    const [arg] = expr.args;
    if (findAggregate(arg))
      fail('NESTED_AGGREGATE_FUNCTION', 'An aggregate cannot hold another. Use a subquery.', expr.place);
    if (isStateful(arg)) {
      const reason = 'Spark allows no random function inside an aggregate. Select it in a subquery first.';
      fail('AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION', reason, expr.place);
    }
    rejectUseOf(aliases, variablesIn(arg), expr.place);
    const result = variable(expr.operation.name, expr.type, expr.nullable);
    aggregates.push({ variable: result, call: { ...expr, args: [hold(arg, 'term', before)] } });
    return result;
  };
  const aliases = new Set(selected.flatMap((step) => (step.kind === 'compute' ? [step.variable] : [])));
  const steps = selected.map((step) => ({ ...step, value: extract(step.value) }));

  const used = [...steps.flatMap(({ value }) => variablesIn(value)), ...columns.map((column) => column.variable)];
  rejectUseOf(new Set(variablesOf(relation)), used);
  const input = close({ ...relation, steps: before }, [], aggregates);
  return {
    source: { kind: 'aggregates', input },
    inputs: aggregates.map((aggregate) => aggregate.variable),
    steps: asOneClause(steps),
    columns,
  };
}

function rejectUseOf(barred: ReadonlySet<Variable>, used: readonly Variable[], place?: Place): void {
  const stray = used.find((each) => barred.has(each));
  if (stray) {
    const advice = 'Put it inside an aggregate, or run a GROUP BY on Spark with --remote.';
    fail(
      'MISSING_GROUP_BY',
      `\`${stray.name}\` has a value for each row, so it cannot stand beside an aggregate. ${advice}`,
      place,
    );
  }
}
