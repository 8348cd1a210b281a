/** Binds a join. The rules find the keys in its condition and choose its build side. */
import type { Expr, Variable } from '../../ir/expression.js';
import { type Assignment, isSemiOrAnti, isSubquery, type Join, join, type Plan, project } from '../../ir/logical.js';
import { freeVariables, isStateful, nodesOf } from '../../ir/tree.js';
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { typeName } from '../../runtime/types.js';
import type { ClauseOf, Syntax } from '../../sql/syntax.js';
import { conjunctsOf } from '../predicates.js';
import { nullableIn } from '../trees.js';
import { builder } from './bind.js';
import { ClauseResolver } from './clause-resolver.js';
import { OuterQuery } from './outer-query.js';
import { type Binder, hold, type Relation, scopeOf } from './relation.js';
import { type NamedColumn, Scope } from './scope.js';

/** One input, with its columns as they are after the join. */
interface Side {
  readonly plan: Plan;
  readonly columns: NamedColumn[];
  readonly hidden: NamedColumn[];
}

function sideOf(rows: Relation, letter: 'L' | 'R', isPadded: boolean): Side {
  const copies: Assignment[] = [];
  const named = new Set([...rows.columns, ...(rows.hidden ?? [])].map((column) => column.variable));
  const after = new Map([...named].map((each) => [each, isPadded ? nullableIn(copies, each) : each]));
  const moved = (column: NamedColumn): NamedColumn => ({
    ...column,
    side: letter + (column.side ?? ''),
    variable: after.get(column.variable) as Variable,
  });
  return { plan: project(rows.plan, copies), columns: rows.columns.map(moved), hidden: rows.hidden?.map(moved) ?? [] };
}

export function bindJoin(relation: Relation, clause: ClauseOf<'join'>, context: Binder): Relation {
  const type = clause.type === 'cross' ? 'inner' : clause.type;
  const [leftRows, rightRows, parameters] = clause.isLateral
    ? lateralSides(relation, clause, context)
    : [relation, context.bind(clause.right)];
  const left = sideOf(leftRows, 'L', type === 'right' || type === 'full');
  const right = sideOf(rightRows, 'R', type === 'left' || type === 'full');
  const { call } = builder({ ...context, place: clause.place });
  const pairs = sharedNames(clause, left, right).map((name) => [left, right].map((side) => usedColumn(side, name)));
  const predicates = clause.on
    ? conjunctsOf(onCondition(clause.on, left, right, context))
    : pairs.map(([a, b]) => call('=', a.variable, b.variable));
  const plan: Join = {
    ...join(
      type,
      left.plan,
      right.plan,
      predicates.filter((each) => each.kind !== 'literal' || !each.value),
    ),
    parameters,
    hint: hintedSide(type, leftRows, rightRows),
  };

  const sides = isSemiOrAnti(plan) ? [left] : [left, right];
  const assignments: Assignment[] = [];
  const merged = pairs.map(([a, b]): NamedColumn => {
    if (type !== 'full') return type === 'right' ? b : a;
    return { name: a.name, variable: hold(assignments, call('coalesce', a.variable, b.variable), a.name) };
  });
  const isPaired = (column: NamedColumn): boolean => pairs.some((pair) => pair.includes(column));
  const all = sides.flatMap((side) => side.columns);
  const hidden = [
    ...all.filter((column) => isPaired(column) && !merged.includes(column)),
    ...sides.flatMap((side) => side.hidden),
  ];
  return {
    plan: project(plan, assignments),
    columns: [...merged, ...all.filter((column) => !isPaired(column))],
    hidden,
  };
}

/** The left side computes the parameters that the right side reads. */
function lateralSides(left: Relation, { right }: ClauseOf<'join'>, context: Binder): [Relation, Relation, Variable[]] {
  const scope = scopeOf(left);
  const outer = new OuterQuery(new ClauseResolver(context, scope), scope);
  const rows = context.bind(right, outer);
  const assignments = Array.from(outer.parameters, ([value, variable]) => ({ variable, value }));
  return [{ ...left, plan: project(left.plan, assignments) }, rows, [...outer.parameters.values()]];
}

function sharedNames({ using = [] }: ClauseOf<'join'>, left: Side, right: Side): readonly string[] {
  if (using !== 'natural') return using;
  const unpaired = new Set<NamedColumn | undefined>(right.columns);
  const partnerOf = (name: string): NamedColumn | undefined =>
    right.columns.find((other) => unpaired.has(other) && sameName(other.name, name));
  return left.columns.map(({ name }) => name).filter((name) => unpaired.delete(partnerOf(name)));
}

const usedColumn = ({ columns }: Side, name: string): NamedColumn =>
  columns.find((column) => sameName(column.name, name)) ??
  fail('UNRESOLVED_USING_COLUMN_FOR_JOIN', `USING needs a column \`${name}\` on both sides of the join.`);

function onCondition(on: Syntax, left: Side, right: Side, context: Binder): Expr {
  const scope = new Scope([...left.columns, ...right.columns], { hidden: [...left.hidden, ...right.hidden] });
  const resolver = new ClauseResolver(context, scope);
  resolver.isJoinCondition = true;
  const { calls } = resolver;
  const { value } = resolver.resolve(on);
  calls.reject('UNSUPPORTED_EXPR_FOR_OPERATOR', 'the condition of a join');
  if (value.type.kind !== 'boolean') {
    fail('JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE', `A condition must be boolean, not ${typeName(value.type)}.`, on.place);
  }
  if (isStateful(value)) {
    const reason = 'Spark allows no random function in the condition of a join. Select it in a subquery first.';
    fail('INVALID_NON_DETERMINISTIC_EXPRESSIONS', reason, on.place);
  }
  const isWithin = (subquery: Expr, { columns, hidden }: Side): boolean =>
    freeVariables(subquery).every(
      (used) => context.outer?.isParameter(used) || [...columns, ...hidden].some(({ variable }) => variable === used),
    );
  if (nodesOf(value).some((node) => isSubquery(node) && !isWithin(node, left) && !isWithin(node, right))) {
    const condition = 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION';
    fail(condition, 'A subquery in ON can read only one side of the join. Move it to the WHERE.', on.place);
  }
  return value;
}

/** A side whose unmatched rows are kept cannot be broadcast. A hint on both sides decides nothing. */
function hintedSide(type: Join['type'], left: Relation, right: Relation): Join['hint'] {
  const mayBuildLeft = !!left.isBroadcast && (type === 'inner' || type === 'right');
  const mayBuildRight = !!right.isBroadcast && type !== 'right' && type !== 'full';
  return mayBuildLeft === mayBuildRight ? undefined : mayBuildLeft ? 'left' : 'right';
}
