/**
 * Spark evaluates a SELECT, WHERE or LIMIT over VALUES while it plans, with its interpreter and as partition 0. Only
 * the resulting rows are split into partitions.
 */

import type { Builder } from '../../ir/define.js';
import type { Call, Expr } from '../../ir/expression.js';
import { coalesce, conditional, literal, share } from '../../ir/nodes.js';
import { mapInputs } from '../../ir/operators.js';
import { definedBy, type Pipeline, resultsOf, type Source, type Step } from '../../ir/plan.js';
import { isCall, mapChildren, variablesIn } from '../../ir/tree.js';
import { type Batch, sliceBatch } from '../../runtime/batch.js';
import type { Table } from '../../runtime/table.js';
import { describeSlice, slicesOf } from '../../values/slices.js';
import { rowSize } from './spark-size.js';

/** Spark's interpreter evaluates every argument of these, whereas its generated code stops at a NULL. */
const EAGER = new Set(['arrays_zip', 'concat', 'decode', 'encode', 'map_concat', 'parse_url']);
/** For these it evaluates some arguments ahead of the others, and stops at a NULL among them. */
const AHEAD = new Map([
  ['array_join.replacing', [1, 2]],
  ['array_repeat', [1]],
  ['trunc', [1]],
]);

/** A sample with replacement explodes each row into its copies. */
export const isSample = (step: Step): boolean =>
  step.kind === 'filter' ? !!step.isSample : step.kind === 'explode' && isCall(step.value, 'poisson copies');

/** Runs a pipeline over VALUES. The batches are the caller's to keep. */
export type Evaluate = (pipeline: Pipeline) => Batch[];

function isLocal(source: Source): boolean {
  if (source.kind === 'table') return source.name === undefined;
  return source.kind === 'slice' && source.offset === 0n && isAllLocal(source.input);
}

/** How many of its first steps Spark evaluates while it plans. */
export function localSteps({ source, steps }: Pipeline): number {
  if (!isLocal(source)) return 0;
  const end = steps.findIndex((step) => step.kind === 'explode' || isSample(step));
  return end < 0 ? steps.length : end;
}

const isAllLocal = (pipeline: Pipeline): boolean =>
  isLocal(pipeline.source) && localSteps(pipeline) === pipeline.steps.length;

export function interpretLocalSteps(pipeline: Pipeline, build: Builder): Pipeline {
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
  // The interpreter reads a NULL threshold as 0.
  if (name === 'levenshtein' && call.args[2]?.nullable) {
    return { ...call, args: call.args.with(2, coalesce([call.args[2], literal(0, call.args[2].type)])) };
  }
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

/** A plan that is local from end to end is left in one partition, since nothing in it could observe the split. */
export function partitionLocalRows(plan: Pipeline, parallelism: number, evaluate: Evaluate): Pipeline {
  function visit(pipeline: Pipeline): Pipeline {
    if (!isLocal(pipeline.source)) return { ...pipeline, source: mapInputs(pipeline.source, visit) };
    const count = localSteps(pipeline);
    const [local, steps] = [pipeline.steps.slice(0, count), pipeline.steps.slice(count)];
    const needed = new Set([...resultsOf(pipeline), ...steps.flatMap(({ value }) => variablesIn(value))]);
    const columns = [...pipeline.inputs, ...local.flatMap(definedBy)].filter((column) => needed.has(column));
    const table = partitionedTable(
      { ...pipeline, steps: local, outputs: columns, aggregates: [] },
      parallelism,
      evaluate,
    );
    return { ...pipeline, source: { kind: 'table', table, columns }, inputs: columns, steps };
  }
  return isAllLocal(plan) ? plan : visit(plan);
}

function partitionedTable(local: Pipeline, parallelism: number, evaluate: Evaluate): Table {
  const batches = evaluate(local);
  const length = batches.reduce((sum, batch) => sum + batch.length, 0);
  const { partitions, firstRow } = slicesOf(length, parallelism);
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
