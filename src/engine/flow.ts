/**
 * What the parts of the engine have in common.
 *
 * One engine serves both `collect()` and files that are read asynchronously. Its generators, called flows, yield
 * batches and sometimes a promise, which the caller must await before it asks for more.
 */
import type { Operators, PartialAggregate, Program, Run } from '../ir/backend.js';
import type { Expr, Variable } from '../ir/expression.js';
import { variable } from '../ir/nodes.js';
import type { Start } from '../ir/operation.js';
import type { Pipeline, Source } from '../ir/plan.js';
import { type Batch, Output } from '../runtime/batch.js';
import type { Budget } from '../runtime/budget.js';
import { fail, located } from '../runtime/errors.js';
import { BATCH_ROWS } from '../runtime/gather.js';
import type { KeyFilter } from '../runtime/key-filter.js';
import type { Settings } from '../runtime/settings.js';
import { BOOLEAN } from '../runtime/types.js';

export type Waiting = Promise<unknown>;
export type Flow<Item, Result = void> = Generator<Item | Waiting, Result, undefined>;

export const isWaiting = (item: unknown): item is Waiting => item instanceof Promise;

export const startOf = (partition: number): Start => ({ partition, row: 0n });

export function* each<Item>(flow: Flow<Item, unknown>, take: (item: Item) => void): Flow<never> {
  for (const item of flow) {
    if (isWaiting(item)) yield item;
    else take(item);
  }
}

export function* mapped<Item, Made>(flow: Flow<Item, unknown>, make: (item: Item) => Made): Flow<Made> {
  for (const item of flow) yield isWaiting(item) ? item : make(item);
}

export function* awaited<Result>(promise: Promise<Result>): Flow<never, Result> {
  let result: Result | undefined;
  yield promise.then((value) => {
    result = value;
  });
  return result as Result;
}

export function* flowOf<Item>(items: Iterable<Item> | AsyncIterable<Item>): Flow<Item> {
  if (Symbol.iterator in items) return yield* items;
  const iterator = items[Symbol.asyncIterator]();
  try {
    for (let next = yield* awaited(iterator.next()); !next.done; next = yield* awaited(iterator.next())) {
      yield next.value;
    }
  } finally {
    // The reader has gone, so a failure to close has nobody left to hear of it.
    iterator.return?.().catch(() => {});
  }
}

/** A long chain of pipelines can fill the stack only when it runs. */
function* guarding<Item>(flow: Flow<Item>): Flow<Item> {
  try {
    yield* flow;
  } catch (error) {
    throw located(error, undefined);
  }
}

export function* drive<Item>(flow: Flow<Item>): Generator<Item, void, undefined> {
  for (const item of guarding(flow)) {
    if (isWaiting(item)) {
      item.catch(() => {});
      fail('ASYNC_TABLE', 'This table is read asynchronously. Use `await df.collectAsync()` or `df.stream()`.');
    }
    yield item;
  }
}

export async function* driveAsync<Item>(flow: Flow<Item>): AsyncGenerator<Item, void, undefined> {
  for (const item of guarding(flow)) {
    if (isWaiting(item)) await item;
    else yield item;
  }
}

/** Says that rows whose `column` fails the filter will be dropped by a join, so they may be dropped sooner. */
export interface RuntimeFilter {
  readonly column: Variable;
  readonly keys: KeyFilter;
}

/** What the reader of a pipeline wants. */
export interface Demand {
  /** No row past the first so many is evaluated, where the engine can tell. */
  readonly limit?: number;
  /** On the pipeline's outputs. */
  readonly filters?: readonly RuntimeFilter[];
  /** Says that the reader is an operator that can take longer batches than usual, so a scan's need not be cut. */
  readonly takesLongBatches?: boolean;
  /** The states that its aggregates add to. */
  readonly partials?: readonly PartialAggregate[];
}

/** How an operator runs the pipelines that feed it. `Execution` implements it. */
export interface Executor {
  readonly settings: Settings;
  readonly operators: Operators;
  readonly shared: Shared;
  /** The rows of every partition in turn. */
  rows(pipeline: Pipeline, demand?: Demand): Flow<Batch>;
  /** The rows of one partition. It returns how many there were. */
  partition(pipeline: Pipeline, start: Start, demand?: Demand): Flow<Batch, number>;
  program(pipeline: Pipeline): Program<Run>;
}

/** Gives 1 for each row where a condition is TRUE. The array lasts until the next call. */
export type Predicate = (batch: Batch) => Uint8Array;

const predicatePipelines = new WeakMap<Expr, Pipeline>();

/** Runs a condition as a pipeline of one step, over batches of these columns. */
export function predicateOf(
  value: Expr,
  inputs: readonly Variable[],
  source: Source,
  executor: Executor,
  partition = 0,
): Predicate {
  const passes = variable('passes', BOOLEAN, true);
  const known = predicatePipelines.get(value);
  const pipeline: Pipeline =
    known?.source === source
      ? known
      : { source, inputs, steps: [{ kind: 'compute', variable: passes, value }], outputs: [passes], aggregates: [] };
  predicatePipelines.set(value, pipeline);
  const run = executor.program(pipeline).start(startOf(partition));
  const output = new Output(pipeline.outputs, BATCH_ROWS);
  let buffer = new Uint8Array(BATCH_ROWS);
  return (batch) => {
    if (buffer.length < batch.length) buffer = new Uint8Array(batch.length);
    const flags = buffer.subarray(0, batch.length);
    for (let row = 0, done = 0; row < batch.length; done += output.length) {
      row = run.process(batch, row, output, BATCH_ROWS);
      const { length } = output;
      if (length === 0) continue;
      const [{ values, nulls }] = output.columns;
      flags.set((values as Uint8Array).subarray(0, length), done);
      if (nulls?.subarray(0, length).includes(1)) for (let i = 0; i < length; i++) flags[done + i] &= nulls[i] - 1;
    }
    return flags;
  };
}

export interface Lease<Made> {
  readonly budget: Budget;
  /** Says that no later partition needs it. */
  readonly isLast: boolean;
  /** What it depends on besides the operator. One that was made with anything else is not reused. */
  readonly madeWith?: readonly unknown[];
  make(): Flow<never, Made>;
  use(made: Made): Flow<Batch>;
}

interface Entry {
  readonly made: unknown;
  readonly madeWith: readonly unknown[];
  readonly budget: Budget;
}

/**
 * What operators make once for all of their partitions, such as a join's hash table. Each is kept until its last
 * partition has been read, or until a partition is left unfinished.
 */
export class Shared {
  readonly #entries = new Map<object, Entry>();

  *rows<Made>(key: object, { budget, isLast, madeWith = [], make, use }: Lease<Made>): Flow<Batch> {
    let entry = this.#entries.get(key);
    // The entry is taken out while it is in use, so that another run at the same time cannot close it.
    this.#entries.delete(key);
    if (
      entry &&
      (entry.madeWith.length !== madeWith.length || entry.madeWith.some((each, i) => each !== madeWith[i]))
    ) {
      entry.budget.close();
      entry = undefined;
    }
    let isWantedAgain = false;
    try {
      entry ??= { made: yield* make(), madeWith, budget };
      yield* use(entry.made as Made);
      isWantedAgain = !isLast && !this.#entries.has(key);
    } finally {
      if (entry && isWantedAgain) this.#entries.set(key, entry);
      else (entry?.budget ?? budget).close();
    }
  }
}
