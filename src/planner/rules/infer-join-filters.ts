/**
 * Filters the sides of a join by what its predicates imply, so that fewer rows reach it.
 *
 *   a.k = b.k AND a.k < 10                              ->   also b.k < 10
 *   (a.x = 1 AND b.y = 2) OR (a.x = 3 AND b.y = 4)      ->   also a.x = 1 OR a.x = 3, and b.y = 2 OR b.y = 4
 *
 * An implied predicate meets rows that the written one might not, so only those that cannot fail are used.
 */
import { isEquivalent } from '../../ir/equivalence.js';
import type { Expr, Variable } from '../../ir/expression.js';
import { isInfallible } from '../../ir/infallible.js';
import {
  filter,
  isSemiOrAnti,
  type Join,
  otherSide,
  type Plan,
  preserves,
  SIDES,
  type Side,
} from '../../ir/logical.js';
import { logical } from '../../ir/nodes.js';
import { freeVariables } from '../../ir/tree.js';
import { conjunctsOf, disjunctsOf, equalityOf, readsOnly, refolded } from '../predicates.js';
import { observerOf } from '../properties.js';
import { chainOf, columnsOf, replaceColumns, stack, transform } from '../trees.js';
import type { Rule } from './rule.js';

export const inferJoinFilters: Rule = (query) =>
  transform(query, {
    down(plan, above) {
      const { base, chain } = chainOf(plan);
      if (base.kind !== 'join' || observerOf(plan, above) === 'random') return plan;
      const [left, right] = SIDES.map((side) =>
        preserves(base, side)
          ? base[side]
          : filter(base[side], [...throughEqualities(base, side), ...fromDisjunctions(base, side)]),
      );
      return stack({ ...base, left, right }, chain);
    },
  });

/** Predicates that every row of a plan has passed. */
function constraintsOf(plan: Plan): Expr[] {
  const { base, chain } = chainOf(plan);
  const own = chain.flatMap((node) => (node.kind === 'filter' ? node.predicates : []));
  if (base.kind !== 'join') return 'input' in base ? [...constraintsOf(base.input), ...own] : own;
  const sides = SIDES.filter((side) => (isSemiOrAnti(base) ? side === 'left' : !preserves(base, otherSide(side))));
  return [
    ...sides.flatMap((side) => constraintsOf(base[side])),
    ...(base.type === 'inner' ? base.predicates : []),
    ...own,
  ];
}

/** The other side's predicates on one column, for each column of this side that is equal to it. */
function throughEqualities(join: Join, side: Side): Expr[] {
  const [ours, theirs] = [side, otherSide(side)].map((each) => constraintsOf(join[each]));
  const classes = new Map<Expr, Set<Variable>>();
  for (const predicate of [...ours, ...theirs, ...join.predicates]) {
    const sides = equalityOf(predicate)?.sides;
    if (!sides?.every((each) => each.kind === 'variable')) continue;
    const merged = new Set(sides.flatMap((column) => [...(classes.get(column) ?? [column])]));
    for (const column of merged) classes.set(column, merged);
  }
  const columns = new Set(columnsOf(join[side]));
  const known = [...ours];
  for (const predicate of theirs.filter(isInfallible)) {
    const [column, ...others] = new Set(freeVariables(predicate));
    for (const equal of others.length === 0 ? (classes.get(column) ?? []) : []) {
      const inferred = columns.has(equal) && refolded(replaceColumns(predicate, new Map([[column, equal]])));
      if (inferred && !known.some((each) => isEquivalent(each, inferred))) known.push(inferred);
    }
  }
  return known.slice(ours.length);
}

/** What lies beneath the joins at the top of a plan. */
function tablesOf(plan: Plan): Plan[] {
  const { base } = chainOf(plan);
  return base.kind === 'join' ? [...tablesOf(base.left), ...(isSemiOrAnti(base) ? [] : tablesOf(base.right))] : [plan];
}

/** For each table of the side: the OR of what each branch asks of that table, if every branch asks something. */
function fromDisjunctions(join: Join, side: Side): Expr[] {
  const disjunctions = join.predicates.map(disjunctsOf).filter(({ length }) => length > 1);
  return disjunctions.flatMap((branches) =>
    tablesOf(join[side]).flatMap((table) => {
      const columns = new Set(columnsOf(table));
      const parts = branches.map((branch) =>
        conjunctsOf(branch).filter((each) => readsOnly(each, columns) && isInfallible(each)),
      );
      return parts.every(({ length }) => length > 0)
        ? [
            logical(
              'or',
              parts.map((part) => logical('and', part)),
            ),
          ]
        : [];
    }),
  );
}
