/** Divides a pipeline's work into tasks. They never depend on the number of threads, so neither does the output. */

import type { Start } from '../ir/operation.js';
import { givesBuiltRowsLast, inputsOf, partitionsOf, pipelinesOf, probedSide } from '../ir/operators.js';
import { type Pipeline, resultsOf } from '../ir/plan.js';
import { seekableRange } from '../ir/seek.js';
import { isStateful } from '../ir/tree.js';
import { sparkSize } from '../planner/lower/spark-size.js';
import { rowsBefore } from '../runtime/range.js';

/** Few enough that a worker can hold them, encoded, until their turn comes. */
const TASK_ROWS = 1 << 18;
export const PIECE_BYTES = 4 * 2 ** 20;
/** Each worker builds a join's hash table for itself, so it must be small. */
const MOST_COPIED_BYTES = 16 * 2 ** 20;

/** Rows of one partition. */
export interface Task extends Start {
  readonly limit: number;
  /** Which piece of the partition's files, where it is not all of them. */
  readonly piece?: number;
}

export function* wholePartitions(pipeline: Pipeline): Generator<Task> {
  const count = partitionsOf(pipeline);
  for (let partition = 0; partition < count; partition++) yield { partition, row: 0n, limit: Infinity };
}

/** If a range's random generators can jump to any row, even one partition is divided. */
export function* tasksOf(pipeline: Pipeline): Generator<Task> {
  const range = seekableRange(pipeline);
  if (!range) return yield* wholePartitions(pipeline);
  for (let partition = 0; partition < range.partitions; partition++) {
    const rows = rowsBefore(range, partition + 1) - rowsBefore(range, partition);
    for (let row = 0n; row < rows; row += BigInt(TASK_ROWS)) yield { partition, row, limit: TASK_ROWS };
  }
}

/** Without random functions, files are divided too. Finding the pieces may take a pass over a file. */
export function finestTasks(pipeline: Pipeline): Iterable<Task> {
  const { source, steps } = pipeline;
  const subdivide = source.kind === 'table' && !steps.some(({ value }) => isStateful(value)) && source.table.subdivide;
  if (!subdivide) return tasksOf(pipeline);
  return [...wholePartitions(pipeline)].flatMap((whole) =>
    Array.from({ length: subdivide(whole.partition, PIECE_BYTES).partitions }, (_, piece) => ({ ...whole, piece })),
  );
}

/**
 * Cuts a pipeline over a table in two. Workers run the head on pieces of a partition, and the main thread runs the tail
 * on their output, in order. The tail has what depends on earlier rows: random functions, and aggregates.
 */
export function headAndTail(pipeline: Pipeline): [head: Pipeline, tail: Pipeline] {
  const { steps, inputs } = pipeline;
  const hasDraws = steps.some(({ value }) => isStateful(value));
  const passed = hasDraws ? inputs : [...new Set(resultsOf(pipeline))];
  return [
    { ...pipeline, steps: hasDraws ? [] : steps, outputs: passed, aggregates: [] },
    { ...pipeline, steps: hasDraws ? steps : [], inputs: passed },
  ];
}

/** Whether a worker can run one of its partitions without doing the work of all. */
export function isSeparable({ source }: Pipeline): boolean {
  switch (source.kind) {
    case 'range':
    case 'table':
    case 'union':
      return inputsOf(source).every(isSeparable);
    case 'exchange':
      return source.by === 'coalesce' && isSeparable(source.input);
    case 'join':
      return (
        !givesBuiltRowsLast(source) &&
        sparkSize(source[source.build].input) <= MOST_COPIED_BYTES &&
        // Only the main thread has the rows of a recursion's previous level.
        !pipelinesOf(source[source.build].input).some((each) => each.source.kind === 'working') &&
        isSeparable(source[probedSide(source)].input)
      );
    default:
      return 'withinPartitions' in source && source.withinPartitions && isSeparable(source.input);
  }
}
