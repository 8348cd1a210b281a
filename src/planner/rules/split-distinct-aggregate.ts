/**
 * Beside one DISTINCT aggregate, Spark first aggregates the rows of each distinct value, and then merges those partial
 * results. That changes the order of `collect_list` and the last bits of a sum of doubles, so it is repeated for them.
 *
 *   SELECT sum(x), count(DISTINCT u) FROM t   ->   SELECT sum(s), count(u) FROM (SELECT u, sum(x) AS s FROM t GROUP BY u)
 */
import type { Accumulator } from '../../ir/accumulator.js';
import { isEquivalent } from '../../ir/equivalence.js';
import type { Expr, Variable } from '../../ir/expression.js';
import type { Aggregation, Plan } from '../../ir/logical.js';
import { variable } from '../../ir/nodes.js';
import type { Operation } from '../../ir/operation.js';
import { type Aggregate, accumulatorOf } from '../../ir/plan.js';
import { BIGINT, type DataType, DOUBLE, STRING } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { definitionsOf, expander } from '../predicates.js';
import { dependsOnOrder } from '../properties.js';
import { freshColumn, transform } from '../trees.js';
import type { Rule } from './rule.js';

export const splitDistinctAggregate: Rule = (query) =>
  transform(query, { up: (node) => (node.kind === 'aggregate' ? split(node) : node) });

function split(node: Aggregation): Plan {
  const distinct = node.aggregates.filter((each) => each.distinct);
  const plain = node.aggregates.filter((each) => !each.distinct);
  if (distinct.length === 0 || !plain.some(dependsOnOrder)) return node;
  // With a FILTER on it, or with several sets of distinct values, Spark aggregates the other rows in their own order.
  const expand = expander(definitionsOf(node.input.kind === 'project' ? node.input.assignments : []));
  const columnsOf = ({ call }: Aggregate): Variable[] => call.args.filter((arg) => arg.kind === 'variable');
  const [first] = distinct.map(columnsOf);
  const isLikeFirst = (own: readonly Expr[]): boolean =>
    own.length === first.length && own.every((arg, i) => isEquivalent(expand(arg), expand(first[i])));
  if (
    distinct.some((each) => each.filter || !isLikeFirst(columnsOf(each))) ||
    node.aggregates.some(({ order }) => order?.length)
  )
    return node;

  const phases = plain.map(inTwoPhases);
  const keys = [...new Set([...node.keys, ...distinct.flatMap(columnsOf)])];
  const input: Plan = { ...node, keys, aggregates: phases.flatMap(({ partial }) => partial) };
  return {
    ...node,
    input,
    aggregates: [...phases.map(({ final }) => final), ...distinct.map((each) => ({ ...each, distinct: false }))],
  };
}

const SUM_OF_COUNTS: Accumulator<bigint> = {
  initial: () => 0n,
  add: (a, b: bigint) => a + b,
  merge: (a, b) => a + b,
  finish: (sum) => sum,
};

function inTwoPhases(aggregate: Aggregate): { partial: Aggregate[]; final: Aggregate } {
  const { call } = aggregate;
  const accumulator = accumulatorOf(aggregate, true);
  const operation = (phase: string, own: Accumulator, nulls?: Operation['nulls']): Operation => ({
    name: `${phase} ${call.operation.name}`,
    id: `${phase} ${call.operation.id}`,
    nulls,
    accumulator: () => own,
  });
  // A minimum of minimums, a sum of sums, or a sum of counts.
  if (accumulator.shortcut && (accumulator.shortcut !== 'sum' || accumulator.isResultTheState)) {
    const part = freshColumn(aggregate.variable);
    const final = {
      ...call,
      args: [part],
      ...(accumulator.shortcut === 'count' && { operation: operation('merge', SUM_OF_COUNTS as Accumulator) }),
    };
    return { partial: [{ ...aggregate, variable: part }], final: { variable: aggregate.variable, call: final } };
  }

  // The state is plain data, so it can pass from one phase to the other in a column.
  const { initial, add, merge, finish, shortcut, holdsRows } = accumulator;
  const isNumber = typeof initial() === 'number';
  const partial = (phase: string, type: DataType, own: Accumulator): Aggregate => ({
    ...aggregate,
    variable: variable(phase, type, false),
    call: { ...call, type, nullable: false, operation: operation(phase, own, call.operation.nulls) },
  });
  const state = partial('partial', isNumber ? DOUBLE : STRING, {
    initial,
    add,
    merge,
    shortcut,
    holdsRows,
    finish: (own) => (isNumber ? (own as number) : serialize(own)),
  });
  const count = partial('count', BIGINT, {
    initial: () => 0,
    add: () => 0,
    merge: () => 0,
    shortcut: 'count',
    finish: (_, rows) => BigInt(rows),
  });
  const merged = ([earlier, rows]: Progress, [later, more]: Progress): Progress => [merge(earlier, later), rows + more];
  const merging: Accumulator<Progress> = {
    initial: () => [initial(), 0],
    add: (earlier, later: Value, rows: bigint) =>
      merged(earlier, [isNumber ? later : deserialize(later as string), Number(rows)]),
    merge: merged,
    finish: ([own, rows]) => finish(own, rows),
    holdsRows,
  };
  const args = [state.variable, count.variable];
  return {
    partial: [state, count],
    final: {
      variable: aggregate.variable,
      call: { ...call, args, operation: operation('merge', merging as Accumulator) },
    },
  };
}

type Progress = readonly [state: unknown, rows: number];

/** JSON, in which each value that JSON lacks is an object with its constructor's name under `$`. */
const serialize = (state: unknown): string =>
  JSON.stringify([state], (_, value) => {
    if (typeof value === 'bigint') return { $: 'BigInt', of: `${value}` };
    if (typeof value === 'number')
      return Number.isFinite(value) && !Object.is(value, -0)
        ? value
        : { $: 'Number', of: value === 0 ? '-0' : `${value}` };
    if (value === undefined) return { $: 'undefined' };
    const isCollection = value instanceof Map || value instanceof Set || ArrayBuffer.isView(value);
    return isCollection ? { $: Reflect.get(value, Symbol.toStringTag), of: [...(value as Iterable<unknown>)] } : value;
  });

const deserialize = (text: string): unknown =>
  JSON.parse(text, (_, value) => {
    if (!value?.$) return value;
    const make = Reflect.get(globalThis, value.$);
    return typeof value.of === 'string' ? make(value.of) : make && new make(value.of);
  })[0];
