/**
 * Spark's optimiser works out each SELECT, WHERE and LIMIT over VALUES itself, with its interpreter and as partition 0.
 * Only the rows that come of that are cut into partitions.
 */

import type { Builder } from '../../ir/define.js';
import type { Call, Expr } from '../../ir/expression.js';
import { conditional, literal, share } from '../../ir/nodes.js';
import { mapInputs } from '../../ir/operators.js';
import { definedBy, type Pipeline, resultsOf, type Source, type Step } from '../../ir/plan.js';
import { isCall, isStateful, mapChildren } from '../../ir/tree.js';
import { type Batch, sliceBatch } from '../../runtime/batch.js';
import type { Table } from '../../runtime/table.js';
import { describeSlice, slicesOf } from '../../values/slices.js';
import type { Planning } from './planning.js';
import { stepsFor } from './prune.js';
import { rowSize } from './sizes.js';

/** Where the interpreter evaluates every argument, though generated code stops at a NULL. */
const EAGER = new Set(['arrays_zip', 'concat', 'decode', 'encode', 'map_concat', 'parse_url']);
/** The arguments that it evaluates ahead of the others, stopping at a NULL. */
const AHEAD = new Map([
  ['array_join.replacing', [1, 2]],
  ['array_repeat', [1]],
  ['trunc', [1]],
]);

/** Unlike a WHERE, it belongs to no clause. One with replacement explodes each row into its copies. */
export const isSample = ({ kind, clause, value }: Step): boolean =>
  kind === 'explode' ? isCall(value, 'poisson copies') : kind === 'filter' && !clause && isStateful(value);

function isLocal(source: Source): boolean {
  if (source.kind === 'table') return source.name === undefined;
  return source.kind === 'slice' && source.offset === 0n && isAllLocal(source.input);
}

/** How many of its first steps Spark works out. */
export function localSteps({ source, steps }: Pipeline): number {
  if (!isLocal(source)) return 0;
  const end = steps.findIndex((step) => step.kind === 'explode' || isSample(step));
  return end < 0 ? steps.length : end;
}

const isAllLocal = (pipeline: Pipeline): boolean =>
  isLocal(pipeline.source) && localSteps(pipeline) === pipeline.steps.length;

export function interpretLocalSteps(pipeline: Pipeline, { build }: Planning): Pipeline {
  const visit = (written: Expr): Expr => {
    const expr = mapChildren(written, visit);
    return expr.kind === 'call' && expr.nullable ? asInterpreted(expr, build) : expr;
  };
  const count = localSteps(pipeline);
  return {
    ...pipeline,
    steps: pipeline.steps.map((step, i) => (i < count ? { ...step, value: visit(step.value) } : step)),
  };
}

function asInterpreted(call: Call, build: Builder): Expr {
  const { name } = call.operation;
  const isEager = EAGER.has(name) && !(name === 'concat' && call.type.kind === 'array');
  const order = isEager ? [...call.args.keys()] : (AHEAD.get(name) ?? []);
  const from = (turn: number, args: readonly Expr[]): Expr => {
    if (turn === order.length) return { ...call, args };
    return share(args[order[turn]], (value) => {
      const rest = from(turn + 1, args.with(order[turn], value));
      if (isEager || !value.nullable) return rest;
      return conditional([{ test: build.call('isnull', value), result: literal(null, call.type) }], rest);
    });
  };
  return from(0, call.args);
}

/** A plan that is local to its end is left whole: nothing in it could tell. */
export function sliceLocalRows(plan: Pipeline, planning: Planning): Pipeline {
  function visit(pipeline: Pipeline): Pipeline {
    if (!isLocal(pipeline.source)) return { ...pipeline, source: mapInputs(pipeline.source, visit) };
    const count = localSteps(pipeline);
    const [local, steps] = [pipeline.steps.slice(0, count), pipeline.steps.slice(count)];
    const { needed } = stepsFor(resultsOf(pipeline), steps);
    const columns = [...pipeline.inputs, ...local.flatMap(definedBy)].filter((column) => needed.has(column));
    const table = slicedTable({ ...pipeline, steps: local, outputs: columns, aggregates: [] }, planning);
    return { ...pipeline, source: { kind: 'table', table, columns }, inputs: columns, steps };
  }
  return planning.cluster.parallelism && !isAllLocal(plan) ? visit(plan) : plan;
}

function slicedTable(local: Pipeline, { cluster, evaluate }: Planning): Table {
  const batches = evaluate(local);
  const length = batches.reduce((sum, batch) => sum + batch.length, 0);
  const { partitions, firstRow } = slicesOf(length, cluster.parallelism as number);
  return {
    schema: local.outputs,
    partitions: Math.min(partitions, length),
    sizeInBytes: length * rowSize(local.outputs),
    describe: (partition) => describeSlice({ partitions, firstRow }, partition),
    *read(partition, wanted): Iterable<Batch> {
      let before = 0;
      for (const batch of batches) {
        const [start, end] = [partition, partition + 1].map((at) =>
          Math.min(Math.max(firstRow(at) - before, 0), batch.length),
        );
        if (end > start)
          yield sliceBatch(
            { ...batch, columns: wanted.map((i) => batch.columns[i]) },
            wanted.map((i) => local.outputs[i]),
            start,
            end,
          );
        before += batch.length;
      }
    },
  };
}
