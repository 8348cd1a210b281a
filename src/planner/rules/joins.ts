/** Sorts a join's conditions into tests of one side, keys to hash and the rest, and chooses the side to hold. */

import type { Expr, Variable } from '../../ir/expression.js';
import { logical, variable } from '../../ir/nodes.js';
import { keepsUnmatched } from '../../ir/operators.js';
import type { Branch, Join, JoinKey, Pipeline, Source } from '../../ir/plan.js';
import { isCall, isStateful } from '../../ir/tree.js';
import { sameType } from '../../runtime/types.js';
import { columnsIn, filteredBranch, readsOnly, within } from './beneath.js';
import { checkedBy, conjunctsOf } from './conjuncts.js';
import { dependenceThrough } from './nulls.js';
import type { Planning } from './planning.js';
import { withoutLets } from './simple-tests.js';
import { estimatedSize } from './sizes.js';

type Side = 'left' | 'right';

const SIDES = ['left', 'right'] as const;

const other = (side: Side): Side => (side === 'left' ? 'right' : 'left');

/** Moves each test that reads one of these sides alone into it. */
function intoSides(join: Join, sides: readonly Side[], tests: readonly Expr[]): [Join, rest: readonly Expr[]] {
  return sides.reduce<[Join, readonly Expr[]]>(
    ([changed, rest], side) => {
      const own = new Set(rest.filter((test) => !isStateful(test) && readsOnly(test, join[side].columns)));
      return [{ ...changed, [side]: filteredBranch(join[side], [...own]) }, rest.filter((test) => !own.has(test))];
    },
    [join, tests],
  );
}

/** Takes in what it can of the pure tests of a WHERE above it. */
export function filteredJoin(written: Join, tests: readonly Expr[]): [Source, moved: readonly Expr[]] {
  const outer = { ...written, type: narrowedType(written, tests) };
  const [join, rest] = intoSides(
    outer,
    SIDES.filter((side) => outer.type === 'anti' || !keepsUnmatched(outer, other(side))),
    tests,
  );
  if (join.type !== 'inner') return [join, tests.filter((test) => !rest.includes(test))];
  return [withCondition(join, [...conditionsOf(join), ...rest]), tests];
}

/** A test that drops the NULLs with which a side is padded makes the padding idle. */
function narrowedType(join: Join, tests: readonly Expr[]): Join['type'] {
  if (join.type === 'semi' || join.type === 'anti') return join.type;
  const dependence = dependenceThrough(new Map());
  const required = tests.flatMap((test) => dependence(checkedBy(test) ?? test).requires);
  const [left, right] = SIDES.map(
    (side) => keepsUnmatched(join, side) && !required.some((column) => join[other(side)].columns.has(column)),
  );
  return left && right ? 'full' : left ? 'left' : right ? 'right' : 'inner';
}

const conditionsOf = ({ condition }: Join): readonly Expr[] => (condition ? conjunctsOf(condition) : []);

const withCondition = (join: Join, tests: readonly Expr[]): Join => ({
  ...join,
  condition: tests.length > 0 ? logical('and', tests) : undefined,
});

export function splitJoinCondition(pipeline: Pipeline): Pipeline {
  const { source } = pipeline;
  if (source.kind !== 'join') return pipeline;
  const unpreserved = SIDES.filter((side) => !keepsUnmatched(source, side));
  let [join, tests] = intoSides(source, unpreserved, conditionsOf(source));
  const rest = tests.filter((test) => {
    const keyed = withKey(join, test);
    join = keyed ?? join;
    return !keyed;
  });
  return { ...pipeline, source: withCondition(join, rest) };
}

/** Nothing, unless the test sets something of one side equal to something of the other. */
function withKey(join: Join, written: Expr): Join | undefined {
  if (isStateful(written)) return undefined;
  const test = withoutLets(written);
  const isNullSafe = test.kind === 'coalesce' && test.origin === '<=>';
  const equality = isNullSafe ? test.operands[0] : test;
  if (!isCall(equality, '=') || !sameType(equality.args[0].type, equality.args[1].type)) return undefined;
  const [leftValue, rightValue] = SIDES.map((side) =>
    equality.args.find((arg) => columnsIn(arg).length > 0 && readsOnly(arg, join[side].columns)),
  );
  if (!leftValue || !rightValue) return undefined;
  const [left, leftKey] = giving(join.left, leftValue);
  const [right, rightKey] = giving(join.right, rightValue);
  const key: JoinKey = { left: leftKey, right: rightKey, isNullSafe };
  return { ...join, left, right, keys: [...join.keys, key] };
}

/** The branch with one more output, unless the value is one already. */
function giving(branch: Branch, written: Expr): [Branch, Variable] {
  const value = within(branch, written);
  if (value.kind === 'variable') return [branch, value];
  const key = variable('key', value.type, value.nullable);
  const { input } = branch;
  const steps = [...input.steps, { kind: 'compute', variable: key, value } as const];
  return [{ ...branch, input: { ...input, steps, outputs: [...input.outputs, key] } }, key];
}

/** Spark holds the smaller side, of those whose unmatched rows are not wanted. The other's order shows in later draws. */
export function chooseBuildSide(pipeline: Pipeline, { cluster }: Planning): Pipeline {
  const { source } = pipeline;
  if (source.kind !== 'join' || source.isFixed || source.type === 'semi' || source.type === 'anti') return pipeline;
  const [left, right] = SIDES.map((side) => estimatedSize(source[side].input));
  if (source.type === 'inner' && source.keys.length === 0 && Math.min(left, right) > cluster.broadcastBytes) {
    return { ...pipeline, source: { ...source, build: 'right', isCartesian: true } };
  }
  const smaller = left < right ? 'left' : 'right';
  const wanted = source.type === 'left' || source.type === 'right' ? other(source.type) : smaller;
  // Without keys there is no other way to join, so it holds whichever side it can broadcast.
  const isForced = source.keys.length === 0 && left <= cluster.broadcastBytes !== right <= cluster.broadcastBytes;
  return { ...pipeline, source: { ...source, build: isForced ? smaller : wanted } };
}
