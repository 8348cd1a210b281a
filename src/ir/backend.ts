/** The interface that the interpreter and the code generator both implement. `engine/` drives either. */
import type { Batch, Output } from '../runtime/batch.js';
import type { Budget } from '../runtime/budget.js';
import type { KeyFilter } from '../runtime/key-filter.js';
import type { Settings } from '../runtime/settings.js';
import type { Expr, Variable } from './expression.js';
import type { Start } from './operation.js';
import type { Group, Join, Pipeline, SortKey, Window } from './plan.js';

/** A range has no columns in memory: a batch of it is its first id and its length. */
export interface Input extends Batch {
  readonly firstId?: bigint;
}

/** An aggregate's state for one partition. It is plain data, so a worker thread can return it. */
export interface PartialAggregate {
  state: unknown;
  count: number;
}

/** A pipeline's loop over one partition, with the random state of that partition. */
export interface Run {
  /**
   * Processes the input from `row` on, until it ends or `output` has at least `wanted` rows. It sets the output's length,
   * and returns the row at which to go on.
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

/** A blocking operator: it takes all of its input before it gives any row. It must copy what it keeps of a batch. */
export interface Stage {
  /** Partitions come in order. */
  add(batch: Batch, partition: number): void;
  /** Is called once. During long work it gives empty batches, so that the query can be cancelled. */
  rows(): Iterable<Batch>;
}

/** Evaluates a join's condition on pairs of rows, given as the columns that it reads. A pair that passes gets 1. */
export type PairTest = (pairs: Batch) => Uint8Array;

/** Collects the build side of a join. */
export interface BuildSide {
  add(batch: Batch): void;
  /** `keyFilters` may have, for each key, a filter that every probe row with a match passes. */
  finish(): { readonly table: JoinTable | SpilledJoin; readonly keyFilters?: readonly (KeyFilter | undefined)[] };
}

/** A build side in memory. */
export interface JoinTable {
  /**
   * The output for these probe rows, in their order. As in Spark, the matches of a key come latest first, and without
   * keys in the order in which they were added.
   */
  probe(batch: Batch, test: PairTest | undefined): Iterable<Batch>;
  /** The build rows that come last, if the join `givesBuiltRowsLast`. */
  finish(): Iterable<Batch>;
}

/** A build side on disk. It takes the probe rows of several partitions, and then gives what a `JoinTable` would have. */
export interface SpilledJoin {
  /** Forgets all probe rows. */
  restart(): void;
  add(batch: Batch): void;
  endPartition(): void;
  nextPartition(test: PairTest | undefined): Iterable<Batch>;
}

/** Each takes the outputs of its input, and gives the columns that `columnsOf` lists. */
export interface Operators {
  /** Ties keep the order in which they came. No row past the first `limit` is asked for. */
  sort(columns: readonly Variable[], keys: readonly SortKey[], budget: Budget, limit?: number): Stage;
  group(group: Group, budget: Budget): Stage;
  window(window: Window, budget: Budget): Stage;
  join(join: Join, budget: Budget): BuildSide;
}

export interface Backend {
  /** Says that the engine must take no shortcut, and give every row to the pipeline's own loop. */
  readonly isReference?: boolean;
  readonly operators: Operators;
  pipeline(pipeline: Pipeline): Program<Run>;
}
