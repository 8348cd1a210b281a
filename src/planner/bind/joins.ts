/** Analyses a join. The passes find the keys in its condition, and choose the side to hold unless a hint has. */

import type { Expr, Variable } from '../../ir/expression.js';
import { logical, variable } from '../../ir/nodes.js';
import type { Branch, Join, Step } from '../../ir/plan.js';
import { isStateful, substitute, variablesIn } from '../../ir/tree.js';
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { typeName } from '../../runtime/types.js';
import type { ClauseOf, Syntax } from '../../sql/syntax.js';
import { builder } from './bind.js';
import { ClauseResolver } from './clause-resolver.js';
import type { Analysis } from './relation.js';
import { close, hold, type Relation, relationOver } from './relation.js';
import { type NamedColumn, Scope } from './scope.js';

/** One input, with its columns as they are named after the join. */
interface Side {
  rows: Relation;
  readonly columns: NamedColumn[];
  readonly hidden: NamedColumn[];
  /** From each variable after the join to the one before. */
  readonly variables: Map<Variable, Variable>;
}

function sideOf(rows: Relation, letter: 'L' | 'R', isOptional: boolean): Side {
  const named = new Set([...rows.columns, ...(rows.hidden ?? [])].map((column) => column.variable));
  const after = new Map([...named].map((each) => [each, isOptional ? variable(each.name, each.type, true) : each]));
  const moved = (column: NamedColumn): NamedColumn => ({
    ...column,
    side: letter + (column.side ?? ''),
    variable: after.get(column.variable) as Variable,
  });
  const variables = new Map([...after].map(([before, each]) => [each, before]));
  return { rows, columns: rows.columns.map(moved), hidden: rows.hidden?.map(moved) ?? [], variables };
}

export function join(relation: Relation, clause: ClauseOf<'join'>, context: Analysis): Relation {
  const type = clause.type === 'cross' ? 'inner' : clause.type;
  const left = sideOf(relation, 'L', type === 'right' || type === 'full');
  const right = sideOf(context.analyze(clause.right), 'R', type === 'left' || type === 'full');
  const { call } = builder({ ...context, place: clause.place });
  const pairs = sharedNames(clause, left, right).map((name) => [left, right].map((side) => usedColumn(side, name)));
  const equalities = pairs.map(([a, b]) => call('=', a.variable, b.variable));
  const condition = clause.on
    ? onCondition(clause.on, left, right, context)
    : pairs.length > 0
      ? logical('and', equalities)
      : undefined;

  const branch = ({ rows, variables }: Side): Branch => ({ input: close(rows), columns: variables });
  const source: Join = {
    kind: 'join',
    type,
    left: branch(left),
    right: branch(right),
    keys: [],
    condition,
    ...heldSide(type, left, right),
  };
  const sides = type === 'semi' || type === 'anti' ? [left] : [left, right];
  const steps: Step[] = [];
  const merged = pairs.map(([a, b]): NamedColumn => {
    if (type !== 'full') return type === 'right' ? b : a;
    return { name: a.name, variable: hold(call('coalesce', a.variable, b.variable), a.name, steps) };
  });
  const isPaired = (column: NamedColumn): boolean => pairs.some((pair) => pair.includes(column));
  const all = sides.flatMap((side) => side.columns);
  const hidden = [
    ...all.filter((column) => isPaired(column) && !merged.includes(column)),
    ...sides.flatMap((side) => side.hidden),
  ];
  const inputs = sides.flatMap((side) => [...side.variables.keys()]);
  return { ...relationOver(source, inputs, [...merged, ...all.filter((column) => !isPaired(column))]), steps, hidden };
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

function onCondition(on: Syntax, left: Side, right: Side, context: Analysis): Expr {
  const scope = new Scope([...left.columns, ...right.columns], { hidden: [...left.hidden, ...right.hidden] });
  const resolver = new ClauseResolver(context, scope);
  resolver.isJoinCondition = true;
  const { deferred } = resolver;
  const { value } = resolver.resolve(on);
  deferred.reject('UNSUPPORTED_EXPR_FOR_OPERATOR', 'the condition of a join');
  if (value.type.kind !== 'boolean') {
    fail('JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE', `A condition must be boolean, not ${typeName(value.type)}.`, on.place);
  }
  if (isStateful(value)) {
    const reason = 'Spark allows no random function in the condition of a join. Select it in a subquery first.';
    fail('INVALID_NON_DETERMINISTIC_EXPRESSIONS', reason, on.place);
  }
  // A subquery is looked up before the join, on the side whose columns it is given.
  for (const result of variablesIn(value).filter((used) => deferred.subqueries.has(used))) {
    const side =
      [left, right].find(({ variables }) => deferred.reads(result).every((used) => variables.has(used))) ??
      fail(
        'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_IN_EXISTS_SUBQUERY',
        'An IN of a subquery can read only one side of a join.',
        on.place,
      );
    side.rows = deferred.provide(side.rows, [result], (operand) =>
      substitute(operand, (used) => side.variables.get(used) ?? used),
    );
    side.variables.set(result, result);
  }
  return value;
}

/** A side whose unmatched rows count cannot be broadcast. */
function heldSide(type: Join['type'], left: Side, right: Side): Pick<Join, 'build' | 'isFixed'> {
  const mayBuildLeft = !!left.rows.isBroadcast && (type === 'inner' || type === 'right');
  const mayBuildRight = !!right.rows.isBroadcast && type !== 'right' && type !== 'full';
  return { build: mayBuildLeft && !mayBuildRight ? 'left' : 'right', isFixed: mayBuildLeft !== mayBuildRight };
}
