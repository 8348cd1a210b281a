/**
 * Where Spark compiles a union and its branches into one loop, a sample above it is seeded with the number that each
 * partition has in its branch, and not in the union. So equal branches get equal samples. Other random functions are not affected.
 */

import type { Expr } from '../../ir/expression.js';
import type { Operation, Start } from '../../ir/operation.js';
import { inputsOf, partitionsOf, probedSide } from '../../ir/operators.js';
import type { Branch, Pipeline, Source, Union } from '../../ir/plan.js';
import { isStateful, mapChildren } from '../../ir/tree.js';
import { FILE_NAME, readableColumns } from '../../runtime/table.js';
import { isSample, localSteps } from './local-relations.js';

const MOST_FUSED_BRANCHES = 64;

export function seedSamplesByBranch(pipeline: Pipeline): Pipeline {
  const { source, steps } = pipeline;
  const union = steps.some(isSample) ? unionInLoop(source) : undefined;
  // A SELECT just above a union goes into its branches.
  if (!union || !isFused(union, source === union && steps[0].kind === 'compute')) return pipeline;
  const counts = inputsOf(union).map(partitionsOf);
  const inBranch = (start: Start): Start => {
    let { partition } = start;
    for (let at = 0; partition >= counts[at]; at++) partition -= counts[at];
    return { ...start, partition };
  };
  const visit = (expr: Expr): Expr =>
    expr.kind === 'call' && expr.operation.perPartition
      ? { ...expr, operation: startingAt(expr.operation, inBranch) }
      : mapChildren(expr, visit);
  return { ...pipeline, steps: steps.map((step) => (isSample(step) ? { ...step, value: visit(step.value) } : step)) };
}

const startingAt = (operation: Operation, move: (start: Start) => Start): Operation =>
  ({
    ...operation,
    perPartition: (site, start) => operation.perPartition?.(site, move(start)),
    fast: (site) => {
      const form = typeof operation.fast === 'function' ? operation.fast(site) : operation.fast;
      return form && 'start' in form ? { ...form, start: (start: Start) => form.start(move(start)) } : form;
    },
  }) as Operation;

function unionInLoop(source: Source): Union | undefined {
  if (source.kind === 'join') return unionInLoop(source[probedSide(source)].input.source);
  return source.kind === 'union' ? source : undefined;
}

function isFused({ branches, isAligned }: Union, isProjected: boolean): boolean {
  if (isAligned || branches.length > MOST_FUSED_BRANCHES) return false;
  return (isProjected || !branches.every(isColumnar)) && !branches.some(({ input }) => preventsFusion(input));
}

/** Whether it is a plain scan of a columnar file, which Spark's union passes on without generating code. */
function isColumnar({ input: { source, steps }, columns }: Branch): boolean {
  if (source.kind !== 'table' || !source.table.hasFiles || source.table.parser || steps.length > 0) return false;
  const positions = Array.from(columns.values(), (column) => source.columns.indexOf(column));
  return positions.every((position, i) => i === 0 || position > positions[i - 1]);
}

/** Whether, since its last shuffle, it has another union or something that depends on its own partition. */
function preventsFusion(pipeline: Pipeline): boolean {
  const { source, inputs, steps } = pipeline;
  if (steps.slice(localSteps(pipeline)).some((step) => isStateful(step.value) && !isSample(step))) return true;
  switch (source.kind) {
    case 'union':
      return true;
    case 'table':
      return inputs.includes(source.columns[readableColumns(source.table).indexOf(FILE_NAME)]);
    case 'join':
      return preventsFusion(source[probedSide(source)].input);
    case 'exchange':
      return source.by === 'coalesce' && preventsFusion(source.input);
    default:
      return 'withinPartitions' in source && source.withinPartitions && preventsFusion(source.input);
  }
}
