/** The parts into which a query's work is cut. They never depend on the number of threads, so neither do the bytes. */
import type { Start } from '../ir/operation.js';
import { givesBuiltRowsLast, inputsOf, partitionsOf, probedSide } from '../ir/operators.js';
import type { Pipeline } from '../ir/plan.js';
import { seekableRange } from '../ir/seek.js';
import { isStateful } from '../ir/tree.js';
import { estimatedSize } from '../planner/rules/sizes.js';
import { rowsBefore } from '../runtime/range.js';

/** Few enough that a worker can hold them, encoded, until their turn comes. */
const STRETCH_ROWS = 1 << 18;
export const PIECE_BYTES = 4 * 2 ** 20;
/** Each worker makes a join's table for itself, so it must be small. */
const MOST_COPIED_BYTES = 16 * 2 ** 20;

/** Rows of one partition. */
export interface Stretch extends Start {
  readonly limit: number;
  /** Which piece of the partition's files, where it is not all of them. */
  readonly piece?: number;
}

export type Cutter = (pipeline: Pipeline) => Iterable<Stretch>;

export function* partitions(pipeline: Pipeline): Generator<Stretch> {
  const count = partitionsOf(pipeline);
  for (let partition = 0; partition < count; partition++) yield { partition, row: 0n, limit: Infinity };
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

/** Where nothing draws, so can one file. Finding the pieces may take a pass over it, which the workers are spared. */
export function finest(pipeline: Pipeline): Iterable<Stretch> {
  const { source, steps } = pipeline;
  const subdivide = source.kind === 'table' && !steps.some(({ value }) => isStateful(value)) && source.table.subdivide;
  if (!subdivide) return stretches(pipeline);
  return [...partitions(pipeline)].flatMap((whole) =>
    Array.from({ length: subdivide(whole.partition, PIECE_BYTES).partitions }, (_, piece) => ({ ...whole, piece })),
  );
}

/** Just the reading of a pipeline's table, which threads can share even where the rest must go row by row. */
export const scanOf = ({ source, inputs }: Pipeline): Pipeline => ({
  source,
  inputs,
  steps: [],
  outputs: inputs,
  aggregates: [],
});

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
        estimatedSize(source[source.build].input) <= MOST_COPIED_BYTES &&
        isSeparable(source[probedSide(source)].input)
      );
    default:
      return 'withinPartitions' in source && source.withinPartitions && isSeparable(source.input);
  }
}
