/** What the interpreter and codegen both offer. Everything around the loop is shared, in `engine/`. */
import type { Batch } from '../runtime/batch.js';
import type { Output } from '../runtime/output.js';
import type { Settings } from '../runtime/settings.js';
import type { Expr, Variable } from './expression.js';
import type { Start } from './operation.js';
import type { Pipeline } from './plan.js';

/** A range has no columns in memory: a batch of it is its first id and its length. */
export interface Input extends Batch {
  readonly firstId?: bigint;
}

/** How far an aggregate has got in one partition. Plain data, so it can come back from a thread. */
export interface PartialAggregate {
  state: unknown;
  count: number;
}

/** A pipeline's loop over one partition, with the random state of that partition. */
export interface Run {
  /**
   * Takes rows of the input from `row` on, until it ends or `output` has at least `wanted` rows, and says where it
   * stopped. It sets the length of the output.
   */
  process(input: Input, row: number, output: Output, wanted: number): number;
}

export interface Program<Started> {
  /** The generated JavaScript. The interpreter has none. */
  readonly source?: string;
  /** Makes fresh state for a partition. */
  start(start: Start, partials?: readonly PartialAggregate[]): Started;
}

/** An expression over the columns of a row object. */
export interface RowExpression {
  readonly value: Expr;
  readonly inputs: readonly Variable[];
  readonly settings: Settings;
}

export type RowFunction = (row?: object) => unknown;

export interface Backend {
  pipeline(pipeline: Pipeline): Program<Run>;
  rowFunction(expression: RowExpression): Program<RowFunction>;
}
