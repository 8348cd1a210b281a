/**
 * Orders a tree of joins by cost, and makes the smaller side of each its build side. It greedily makes the join with the fewest rows
 * until one tree is left.
 *
 *   FROM sales JOIN customers USING (c) JOIN days USING (d) WHERE year = 2024   ->   (sales JOIN days) JOIN customers
 *
 * Spark's own plan stays where the difference could be seen: under a random function, and where a broadcast join
 * fixes the order of the result.
 */
import type { Expr, Variable } from '../../ir/expression.js';
import { isInfallible } from '../../ir/infallible.js';
import { filter, type Join, join, type Plan, preserves, SIDES } from '../../ir/logical.js';
import { freeVariables } from '../../ir/tree.js';
import { estimate } from '../cardinality.js';
import { equalityOf } from '../predicates.js';
import { observerOf } from '../properties.js';
import {
  type Above,
  chainOf,
  columnsOf,
  columnsReadAbove,
  columnsReadBy,
  isNondeterministic,
  stack,
  transform,
} from '../trees.js';
import type { Planning, Rule } from './rule.js';

/** Joins that handle fewer rows than this take too little time to be worth reordering. */
const SMALL_ROWS = 20_000;
/** An outer, semi or anti join streams its left side, unless that is this many times smaller than its right. */
const BUILD_LEFT_RATIO = 3;

/** A set of the inputs of the join tree, with a bit for each. */
type Inputs = bigint;

interface Tree {
  readonly plan: Plan;
  readonly inputs: Inputs;
}

interface Predicate {
  readonly expr: Expr;
  /** What must have been joined before it is evaluated. */
  readonly needs: Inputs;
}

/** The right side of a left, semi or anti join. Only that join can attach it, to a tree that has what it `needs`. */
interface Attachment extends Tree {
  readonly join: Join;
  readonly needs: Inputs;
}

interface JoinGraph {
  readonly trees: Tree[];
  readonly attachments: Attachment[];
  readonly predicates: Predicate[];
}

const contains = (inputs: Inputs, wanted: Inputs): boolean => (inputs & wanted) === wanted;

const isMovable = (plan: Plan): plan is Join =>
  plan.kind === 'join' && plan.type !== 'full' && !plan.hint && !plan.build;

export const reorderJoins: Rule = (query, planning) =>
  transform(query, {
    down(plan, above) {
      const { base, chain } = chainOf(plan);
      if (!isMovable(base) || rowsHandled(base) < SMALL_ROWS) return plan;
      const observer = observerOf(plan, above);
      if (
        observer === 'random' ||
        (observer === 'result' && isBroadcast(base, { ...above, ancestors: [...chain, ...above.ancestors] }, planning))
      )
        return plan;
      return stack(greedyOrder(graphOf(base)), chain);
    },
  });

function rowsHandled(plan: Plan): number {
  const { base } = chainOf(plan);
  return estimate(base).rows + (base.kind === 'join' ? rowsHandled(base.left) + rowsHandled(base.right) : 0);
}

function isBroadcast(node: Join, above: Above, { sparkSize, cluster }: Planning): boolean {
  const read = new Set([...columnsReadAbove(above), ...columnsReadBy(node)]);
  const buildable = SIDES.filter((side) => !preserves(node, side) && (side === 'right' || node.type !== 'semi'));
  return buildable.some((side) => {
    const columns = columnsOf(node[side]).filter((column) => read.has(column));
    return sparkSize({ plan: node[side], columns }) <= cluster.broadcastBytes;
  });
}

function graphOf(root: Join): JoinGraph {
  const graph: JoinGraph = { trees: [], attachments: [], predicates: [] };
  const owners = new Map<Variable, Inputs>();
  let next = 1n;

  function leaf(plan: Plan): Tree {
    const inputs = next;
    next <<= 1n;
    for (const column of columnsOf(plan)) owners.set(column, inputs);
    return { plan, inputs };
  }

  /** A predicate that can fail needs every input that was beneath it, so that it sees only rows that it sees in Spark. */
  const needsOf = (expr: Expr, before: Inputs): Inputs =>
    isInfallible(expr) ? freeVariables(expr).reduce((all, column) => all | (owners.get(column) ?? 0n), 0n) : before;

  function addPredicates(predicates: readonly Expr[], inputs: Inputs): Inputs {
    graph.predicates.push(...predicates.map((expr) => ({ expr, needs: needsOf(expr, inputs) })));
    return inputs;
  }

  const isJoinTree = (plan: Plan): boolean =>
    plan.kind === 'filter' ? !isNondeterministic(plan) && isJoinTree(plan.input) : isMovable(plan);

  function add(plan: Plan): Inputs {
    if (plan.kind === 'filter' && isJoinTree(plan)) return addPredicates(plan.predicates, add(plan.input));
    if (!isMovable(plan)) {
      const tree = leaf(plan);
      graph.trees.push(tree);
      return tree.inputs;
    }
    if (plan.type === 'inner') return addPredicates(plan.predicates, add(plan.left) | add(plan.right));
    const node: Join = plan.type === 'right' ? { ...plan, type: 'left', left: plan.right, right: plan.left } : plan;
    const [left, right] = [add(node.left), leaf(node.right)];
    const needs = node.predicates.reduce((all, expr) => all | needsOf(expr, left), 0n) & left;
    graph.attachments.push({ ...right, join: node, needs });
    return left | right.inputs;
  }

  add(root);
  return graph;
}

interface Candidate extends Tree {
  readonly cost: number;
}

function greedyOrder(graph: JoinGraph): Plan {
  let { trees, attachments, predicates } = graph;

  function candidate(node: Join, inputs: Inputs): Candidate {
    const due = predicates.filter(({ needs }) => contains(inputs, needs)).map(({ expr }) => expr);
    const joined = node.type === 'inner' ? { ...node, predicates: due } : node;
    const [left, right] = SIDES.map((side) => estimate(node[side]).rows);
    const hasKeys = joined.predicates.some(equalityOf);
    // A semi join that builds its left side tests other pairs of rows than one that builds its right.
    const isSafe = node.type === 'left' || node.predicates.every((each) => equalityOf(each) || isInfallible(each));
    const isLeftBuilt = node.type === 'inner' ? left < right : hasKeys && isSafe && left * BUILD_LEFT_RATIO < right;
    const plan = filter({ ...joined, build: isLeftBuilt ? 'left' : 'right' }, node.type === 'inner' ? [] : due);
    return { plan, inputs, cost: hasKeys ? estimate(plan).rows : left * right };
  }

  const pair = (a: Tree, b: Tree): Candidate => candidate(join('inner', a.plan, b.plan), a.inputs | b.inputs);

  while (trees.length + attachments.length > 1) {
    const candidates = new Map<Inputs, Candidate>();
    for (const { needs } of predicates) {
      const [a, b] = trees.filter(({ inputs }) => inputs & needs);
      if (b && contains(a.inputs | b.inputs, needs) && !candidates.has(a.inputs | b.inputs))
        candidates.set(a.inputs | b.inputs, pair(a, b));
    }
    for (const { join: node, inputs, needs } of attachments) {
      for (const tree of trees.filter((each) => contains(each.inputs, needs))) {
        candidates.set(tree.inputs | inputs, candidate({ ...node, left: tree.plan }, tree.inputs | inputs));
      }
    }
    // With no predicate to join by, the two smallest are crossed.
    const [smallest, second] = trees.toSorted((a, b) => estimate(a.plan).rows - estimate(b.plan).rows);
    const best =
      candidates.size > 0
        ? [...candidates.values()].reduce((a, b) => (b.cost < a.cost ? b : a))
        : pair(smallest, second);
    trees = [...trees.filter(({ inputs }) => !(inputs & best.inputs)), best];
    attachments = attachments.filter(({ inputs }) => !(inputs & best.inputs));
    predicates = predicates.filter(({ needs }) => !contains(best.inputs, needs));
  }
  return trees[0].plan;
}
