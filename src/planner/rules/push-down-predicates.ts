/**
 * Evaluates each deterministic predicate as early as Spark does. That shows in the answer: a row that it drops cannot
 * raise an error later, takes no random value, and is not there to be repartitioned.
 *
 *   SELECT * FROM a, b WHERE a.k = b.k AND b.x > 1   ->   a JOIN (SELECT * FROM b WHERE x > 1) ON a.k = b.k
 */
import type { Expr, Variable } from '../../ir/expression.js';
import { filter, type Join, otherSide, type Plan, preserves, SIDES, type Side } from '../../ir/logical.js';
import { isStateful } from '../../ir/tree.js';
import { conjunctsOf, definitionsOf, deterministicFirst, expander, readsOnly } from '../predicates.js';
import { isLocal } from '../properties.js';
import {
  assignmentsIn,
  chainOf,
  columnsOf,
  hasSubquery,
  inlined,
  isNondeterministic,
  replaceColumns,
  stack,
  transform,
} from '../trees.js';
import { eliminateOuterJoin } from './eliminate-outer-join.js';
import type { Rule } from './rule.js';

/** The plan with some of the predicates inside it, and which those are. */
type Pushed = readonly [plan: Plan, moved: readonly Expr[]];

export const pushDownPredicates: Rule = (query) => transform(query, { down: pushDownChain });

function pushDownChain(plan: Plan): Plan {
  const written = chainOf(plan);
  const placed = written.chain.reduce<Plan>(
    (input, node) => (node.kind === 'filter' ? filtered(input, node.predicates) : stack(input, [node])),
    written.base,
  );
  const { base, chain } = chainOf(placed);
  if (base.kind !== 'join') return placed;
  const [join, rest] = intoSides(
    base,
    SIDES.filter((side) => !preserves(base, side)),
    base.predicates,
  );
  return stack({ ...join, predicates: rest }, chain);
}

/** Moves what it can beneath the projections at the top of the input, and then beneath the next operator. */
function filtered(input: Plan, predicates: readonly Expr[]): Plan {
  const { base, chain } = chainOf(input);
  const start = Math.max(
    chain.findLastIndex(({ kind }) => kind === 'generate'),
    0,
  );
  const top = chain.slice(start);
  const generator = top[0]?.kind === 'generate' ? top[0] : undefined;
  // Above a scan, a filter need not pass the projections: lowering computes each column as late as it can.
  const isAtLeaf = !generator && (base.kind === 'range' || base.kind === 'scan' || isLocal(input));
  const isAtConstant = base.kind === 'join' && base.isScalar && predicates.some(isStateful);
  if (isAtLeaf || isAtConstant || top.some(isNondeterministic)) return filter(input, predicates);

  const beneath = generator?.input ?? base;
  const expand = expander(definitionsOf(assignmentsIn(top)));
  const expanded = new Map(predicates.filter((each) => !isStateful(each)).map((each) => [each, expand(each)]));
  const movable = over(columnsOf(beneath), [...expanded.values()]);
  const [plan, moved] = generator ? [filtered(beneath, movable), movable] : intoOperator(base, movable);
  if (moved.length === 0) return filter(input, predicates);
  const rest = predicates.filter((each) => !moved.includes(expanded.get(each) as Expr));
  return filter(stack(plan, top), deterministicFirst(rest));
}

function over(columns: readonly Variable[], predicates: readonly Expr[]): Expr[] {
  const known = new Set(columns);
  return predicates.filter((each) => readsOnly(each, known));
}

function intoOperator(node: Plan, predicates: readonly Expr[]): Pushed {
  if (predicates.length === 0) return [node, []];
  switch (node.kind) {
    case 'sort':
    case 'repartition':
      return [{ ...node, input: filter(node.input, predicates) }, predicates];
    case 'aggregate':
    case 'window': {
      const moved = node.keys.length > 0 ? over(node.keys, predicates) : [];
      return [{ ...node, input: filter(node.input, moved) }, moved];
    }
    case 'union': {
      const branches = node.branches.map(({ plan, columns }) => {
        const renamed = new Map(node.columns.map((own, i) => [own, columns[i]]));
        return {
          plan: filter(
            plan,
            predicates.map((each) => replaceColumns(each, renamed)),
          ),
          columns,
        };
      });
      return [{ ...node, branches }, predicates];
    }
    case 'join':
      return intoJoin(eliminateOuterJoin(node, predicates), predicates);
    case 'cte':
      // A use that can skip rows of the WITH query gets its own copy, which then raises no error on those rows.
      return node.cte.runsOnce ? [node, []] : intoOperator(inlined(node), predicates);
    default:
      return [node, []];
  }
}

function intoJoin(written: Join, predicates: readonly Expr[]): Pushed {
  const neverPadded = SIDES.filter((side) => written.type === 'anti' || !preserves(written, otherSide(side)));
  const [join, rest] = intoSides(written, neverPadded, predicates);
  const absorbed = join.type === 'inner' ? rest.filter((each) => !hasSubquery(each)) : [];
  const moved = predicates.filter((each) => !rest.includes(each) || absorbed.includes(each));
  return [{ ...join, predicates: [...join.predicates, ...absorbed.flatMap(conjunctsOf)] }, moved];
}

/** Moves each predicate that reads only one of these sides into it. */
function intoSides(written: Join, sides: readonly Side[], predicates: readonly Expr[]): [Join, rest: readonly Expr[]] {
  let [join, rest] = [written, predicates];
  for (const side of predicates.length > 0 ? sides : []) {
    const own = over(columnsOf(join[side]), rest);
    join = { ...join, [side]: filter(join[side], own) };
    rest = rest.filter((each) => !own.includes(each));
  }
  return [join, rest];
}
