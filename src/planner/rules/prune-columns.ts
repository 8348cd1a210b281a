/**
 * Drops the computed columns, aggregates and window functions that nothing reads. Each call of a random function has
 * its own generator, so dropping one changes no other.
 *
 *   SELECT a FROM (SELECT a, rand() AS r FROM t)   ->   SELECT a FROM t
 */
import type { Expr, Variable } from '../../ir/expression.js';
import { type Plan, project, type Subplan } from '../../ir/logical.js';
import { columnsReadBy as columnsOfCall } from '../../ir/operators.js';
import { freeVariables } from '../../ir/tree.js';
import { expressionsOf, operatorsOf, subqueriesIn, transform } from '../trees.js';
import type { Rule } from './rule.js';

export const pruneColumns: Rule = (query) => {
  const live = liveColumns(query);
  const isLive = ({ variable }: { readonly variable: Variable }): boolean => live.has(variable);
  return transform(query, {
    up(node) {
      switch (node.kind) {
        case 'project':
          return project(node.input, node.assignments.filter(isLive));
        case 'aggregate':
          return { ...node, aggregates: node.aggregates.filter(isLive) };
        case 'window':
          return node.calls.some(isLive) ? { ...node, calls: node.calls.filter(isLive) } : node.input;
        case 'cte':
          return { ...node, columns: new Map([...node.columns].filter(([own]) => live.has(own))) };
        case 'union': {
          const kept = (columns: readonly Variable[]): Variable[] =>
            columns.filter((_, i) => live.has(node.columns[i]));
          const branches = node.branches.map(({ plan, columns }) => ({ plan, columns: kept(columns) }));
          return { ...node, columns: kept(node.columns), branches };
        }
        default:
          return node;
      }
    },
  });
};

/** A column is live if the query gives it, if it decides which rows there are, or if a live column is made from it. */
function liveColumns({ plan, columns }: Subplan): Set<Variable> {
  const live = new Set(columns);
  const sources = new Map<Variable, readonly Expr[]>();
  // A subquery that has been copied, with its predicate or its WITH query, defines the same columns twice.
  const record: Recorder = (column, values) => sources.set(column, [...(sources.get(column) ?? []), ...values]);
  for (const node of operatorsOf(plan)) {
    const needed = [...recordSources(node, record), ...subqueriesIn(node).flatMap((each) => each.columns)];
    for (const column of needed.flatMap(freeVariables)) live.add(column);
  }
  for (const column of live) for (const used of sources.get(column)?.flatMap(freeVariables) ?? []) live.add(used);
  return live;
}

type Recorder = (column: Variable, madeFrom: readonly Expr[]) => void;

/** Notes what each of the operator's own columns is made from, and gives what it needs in any case. */
function recordSources(node: Plan, record: Recorder): readonly Expr[] {
  switch (node.kind) {
    case 'project':
      for (const { variable, value } of node.assignments) record(variable, [value]);
      return [];
    case 'aggregate':
      for (const call of node.aggregates) record(call.variable, columnsOfCall(call));
      return node.keys;
    case 'window': {
      const keys = [...node.keys, ...node.order.map(({ variable }) => variable)];
      for (const call of node.calls) record(call.variable, [...keys, ...columnsOfCall(call)]);
      return [];
    }
    case 'cte':
      for (const [own, source] of node.columns) record(own, [source]);
      return [];
    case 'union':
      for (const [i, own] of node.columns.entries())
        record(
          own,
          node.branches.map(({ columns }) => columns[i]),
        );
      return [];
    default:
      return expressionsOf(node);
  }
}
