/** The parts into which a query's work is cut. They never depend on the number of threads, so neither do the bytes. */
import { partitionsOf } from '../engine/execution.js';
import type { Start } from '../ir/operation.js';
import { seekableRange } from '../ir/passes/seek.js';
import type { Pipeline } from '../ir/plan.js';
import { rowsBefore } from '../runtime/range.js';

/** Few enough that a worker can hold them, encoded, until their turn comes. */
const STRETCH_ROWS = 1 << 18;

/** Rows of one partition. */
export interface Stretch extends Start {
  readonly limit: number;
}

export function* partitions(pipeline: Pipeline): Generator<Stretch> {
  for (let partition = 0; partition < partitionsOf(pipeline); partition++)
    yield { partition, row: 0n, limit: Infinity };
}

/** Where the generators can jump to any row, even one partition can be shared out. */
export function* stretches(pipeline: Pipeline): Generator<Stretch> {
  const range = seekableRange(pipeline);
  if (!range) return yield* partitions(pipeline);
  for (let partition = 0; partition < range.partitions; partition++) {
    const rows = rowsBefore(range, partition + 1) - rowsBefore(range, partition);
    for (let row = 0n; row < rows; row += BigInt(STRETCH_ROWS)) yield { partition, row, limit: STRETCH_ROWS };
  }
}

/** The one pipeline of a plan that may have several partitions: a sort of all rows, a slice or aggregates leave one. */
export function spreadPipeline(plan: Pipeline): Pipeline {
  const { source } = plan;
  return 'input' in source && partitionsOf(plan) === 1 ? spreadPipeline(source.input) : plan;
}
