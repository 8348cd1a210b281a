/** UNION ALL, and what is made of it and of groups: DISTINCT, UNION, INTERSECT and EXCEPT. */

import { commonType, sameShape } from '../../ir/coercion.js';
import type { Variable } from '../../ir/expression.js';
import { literal, variable } from '../../ir/nodes.js';
import { type Branch, filtersOf } from '../../ir/plan.js';
import { fail } from '../../runtime/errors.js';
import { BIGINT, BOOLEAN, INT, sameType, structType, typeName } from '../../runtime/types.js';
import type { ClauseOf } from '../../sql/syntax.js';
import { aggregating } from './aggregation.js';
import { builder } from './bind.js';
import type { Context } from './context.js';
import { holdsKind } from './keys.js';
import type { Analysis } from './relation.js';
import { close, holding, type Relation, relationOver, withSteps } from './relation.js';

export function distinct(relation: Relation): Relation {
  const { columns } = relation;
  requireComparable(relation);
  // With no keys there would be a group even of no rows.
  const [rows, keys] = holding(
    relation,
    columns.length > 0 ? columns.map((column) => column.variable) : [literal(true, BOOLEAN)],
  );
  return { ...aggregating(rows, keys, [])[0], columns };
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
  context: Analysis,
): Relation {
  const right = context.analyze(query);
  if (left.columns.length !== right.columns.length) {
    const reason = `The sides of this ${operator.toUpperCase()} have ${left.columns.length} and ${right.columns.length} columns.`;
    fail('NUM_COLUMNS_MISMATCH', reason);
  }
  if (operator === 'union') return all ? union(left, right, context) : distinct(union(left, right, context));

  // Each different row is counted on both sides at once.
  const { call, cast } = builder(context);
  const both = union(marked(left, true), marked(right, null), context);
  const columns = both.columns.slice(0, -1);
  const isLeft = (both.columns.at(-1) as Relation['columns'][number]).variable;
  requireComparable(both);
  const keys = columns.map((column) => column.variable);
  const [groups, [onLeft, total]] = aggregating(both, keys, [call('count', isLeft), call('count', literal(1, INT))]);
  const onRight = call('-', total, onLeft);
  const none = literal(0n, BIGINT);
  if (!all) {
    const tests = [call('>', onLeft, none), call(operator === 'except' ? '=' : '>', onRight, none)];
    return { ...withSteps(groups, filtersOf(tests)), columns };
  }
  const copies = cast(call(operator === 'except' ? '-' : 'least', onLeft, onRight), INT);
  const value = call('array_repeat', literal([], structType([])), copies);
  return { ...withSteps(groups, [{ kind: 'explode', variables: [], value, outer: false }]), columns };
}

function marked(relation: Relation, mark: true | null): Relation {
  const [rows, [variable]] = holding(relation, [literal(mark, BOOLEAN)], 'left');
  return { ...rows, columns: [...relation.columns, { name: variable.name, variable }] };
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
    return { ...column, variable: variable(column.name, type, nullable) };
  });
  const branchOf = (side: Relation, outputs: readonly Variable[]): Branch => {
    const [rows, held] = holding(
      side,
      side.columns.map((column, i) => cast(column.variable, outputs[i].type)),
      'widened',
    );
    return { input: close(rows), columns: new Map(outputs.map((output, i) => [output, held[i]])) };
  };
  const isCounted = left.mostRows !== undefined && right.mostRows !== undefined;
  const mostRows = isCounted ? left.mostRows + right.mostRows : undefined;
  const outputs = columns.map((column) => column.variable);

  // A run of UNION ALL is one operator for as long as its columns stay as they are.
  const { source, inputs, steps } = left;
  const isKept = ({ type, nullable }: Variable, i: number): boolean =>
    left.columns[i].variable === inputs[i] && sameType(type, inputs[i].type) && nullable === inputs[i].nullable;
  if (source.kind === 'union' && steps.length === 0 && inputs.length === outputs.length && outputs.every(isKept)) {
    const branches = [...source.branches, branchOf(right, inputs)];
    return { ...relationOver({ kind: 'union', branches }, inputs, left.columns), mostRows };
  }
  const branches = [left, right].map((side) => branchOf(side, outputs));
  return { ...relationOver({ kind: 'union', branches }, outputs, columns), mostRows };
}
