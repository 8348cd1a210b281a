/** Binds UNION ALL, and the operations built from it and from grouping: DISTINCT, UNION, INTERSECT and EXCEPT. */
import { commonType, sameShape } from '../../ir/coercion.js';
import type { Variable } from '../../ir/expression.js';
import { filter, type Subplan } from '../../ir/logical.js';
import { literal, variable } from '../../ir/nodes.js';
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { BIGINT, BOOLEAN, INT, sameType, structType, typeName } from '../../runtime/types.js';
import type { ClauseOf } from '../../sql/syntax.js';
import { grouped, useOf } from './aggregate-calls.js';
import { builder } from './bind.js';
import type { Context } from './context.js';
import { holdsKind } from './keys.js';
import { type Binder, holding, type Relation, variablesOf } from './relation.js';

export function distinct(relation: Relation): Relation {
  const { columns } = relation;
  requireComparable(relation);
  // An aggregate with no keys would return a row even for empty input.
  const [rows, keys] = holding(relation, columns.length > 0 ? variablesOf(relation) : [literal(true, BOOLEAN)]);
  return { plan: grouped(rows.plan, keys, []), columns };
}

function requireComparable({ columns }: Relation): void {
  for (const kind of ['map', 'variant'] as const) {
    const column = columns.find(({ variable }) => holdsKind(variable.type, kind));
    const condition = `UNSUPPORTED_FEATURE.SET_OPERATION_ON_${kind.toUpperCase()}_TYPE`;
    if (column) fail(condition, `Rows cannot be compared by \`${column.name}\`, which holds a ${kind}.`);
  }
}

export function setOperation(
  left: Relation,
  { operator, all, right: query }: ClauseOf<'set'>,
  context: Binder,
): Relation {
  const right = context.bind(query);
  if (left.columns.length !== right.columns.length) {
    const reason = `The sides of this ${operator.toUpperCase()} have ${left.columns.length} and ${right.columns.length} columns.`;
    fail('NUM_COLUMNS_MISMATCH', reason);
  }
  if (operator === 'union') return all ? union(left, right, context) : distinct(union(left, right, context));

  // Each distinct row is counted on both sides at once.
  const { call, cast } = builder(context);
  const both = union(marked(left, true), marked(right, null), context);
  requireComparable(both);
  const columns = both.columns.slice(0, -1);
  const counts = [call('count', variablesOf(both)[columns.length]), call('count', literal(1, INT))].map(useOf);
  const input = grouped(both.plan, variablesOf({ columns }), counts);
  const [onLeft, total] = counts.map((each) => each.variable);
  const onRight = call('-', total, onLeft);
  const none = literal(0n, BIGINT);
  if (!all)
    return {
      plan: filter(input, [call('>', onLeft, none), call(operator === 'except' ? '=' : '>', onRight, none)]),
      columns,
    };
  const copies = cast(call(operator === 'except' ? '-' : 'least', onLeft, onRight), INT);
  const value = call('array_repeat', literal([], structType([])), copies);
  return { plan: { kind: 'generate', input, variables: [], value, outer: false }, columns };
}

function marked(relation: Relation, mark: true | null): Relation {
  const [rows, [variable]] = holding(relation, [literal(mark, BOOLEAN)], 'left');
  return { ...rows, columns: [...relation.columns, { name: variable.name, variable }] };
}

/** One side of a union, cast to the types of its columns. */
export function branchOf(side: Relation, outputs: readonly Variable[], context: Context): Subplan {
  const { cast } = builder(context);
  const [{ plan }, columns] = holding(
    side,
    variablesOf(side).map((column, i) => cast(column, outputs[i].type)),
    'widened',
  );
  return { plan, columns };
}

function union(left: Relation, right: Relation, context: Context): Relation {
  const { cast } = builder(context);
  const columns = left.columns.map((column, i) => {
    const [ours, theirs] = [column.variable, right.columns[i].variable];
    const reason = `Column ${i + 1} is ${typeName(ours.type)} on one side and ${typeName(theirs.type)} on the other.`;
    const type =
      commonType([ours.type, theirs.type], context.settings) ??
      (sameShape(ours.type, theirs.type) ? ours.type : fail('INCOMPATIBLE_COLUMN_TYPE', reason));
    const nullable = [ours, theirs].some((each) => cast(each, type).nullable);
    const isRepeat =
      column.isRepeat ||
      left.columns.slice(0, i).some((other) => other.variable === ours && sameName(other.name, column.name));
    return { ...column, isRepeat, variable: variable(column.name, type, nullable) };
  });
  const outputs = variablesOf({ columns });

  // A run of UNION ALL is one operator for as long as its columns stay as they are.
  const { plan } = left;
  if (plan.kind === 'union' && plan.columns.length === outputs.length) {
    const isKept = ({ type, nullable }: Variable, i: number): boolean =>
      left.columns[i].variable === plan.columns[i] &&
      sameType(type, plan.columns[i].type) &&
      nullable === plan.columns[i].nullable;
    if (outputs.every(isKept))
      return {
        plan: { ...plan, branches: [...plan.branches, branchOf(right, outputs, context)] },
        columns: left.columns,
      };
  }
  return {
    plan: { kind: 'union', columns: outputs, branches: [left, right].map((side) => branchOf(side, outputs, context)) },
    columns,
  };
}
