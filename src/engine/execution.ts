/** Runs a plan: feeds each pipeline's loop from its source, and does what lies between pipelines. */

import type { Backend, Input, Operators, PartialAggregate, Program, Run, Stage } from '../ir/backend.js';
import type { Start } from '../ir/operation.js';
import { columnsOf, partitionsOf } from '../ir/operators.js';
import {
  accumulatorOf,
  type Branch,
  type Group,
  isOneToOne,
  type Operator,
  type Pipeline,
  type Sort,
  type Source,
  type Union,
  type Window,
} from '../ir/plan.js';
import { seekableRange } from '../ir/seek.js';
import { type Batch, batchOfRows, Output, sliceBatch } from '../runtime/batch.js';
import { Budget } from '../runtime/budget.js';
import { BATCH_ROWS, projection } from '../runtime/gather.js';
import { idAt, partitionAt, type Range, rowsBefore } from '../runtime/range.js';
import type { Settings } from '../runtime/settings.js';
import { Ctes } from './ctes.js';
import { exchange } from './exchange.js';
import {
  type Demand,
  type Executor,
  each,
  type Flow,
  flowOf,
  isWaiting,
  mapped,
  type RuntimeFilter,
  Shared,
  startOf,
  type Waiting,
} from './flow.js';
import { join } from './join.js';
import { pushedIntoGroup, pushedThroughSteps, renamed, rowFilter, splitOf } from './scan.js';
import { limitFanOut } from './stages/explode.js';

/** The first batch of a run is small, and later ones grow: a short query allocates little and answers soon. */
const FIRST_BATCH_ROWS = 64;
const LONG_BATCH_FACTOR = 8;
const BATCH_VALUES = 1 << 20;
const RANGE_ROWS = 1n << 16n;

/** How the batches of a source get through a pipeline. */
interface Path {
  readonly filter: (input: Input) => Input;
  /** What is left to run on the filtered rows. */
  readonly rest: Pipeline;
  /** Present if the rest only picks columns, which then pass through untouched. */
  readonly project?: ((input: Batch) => Batch) | undefined;
}

/** A batch that it yields may be overwritten when the next is asked for. It yields no empty batch. */
export class Execution implements Executor {
  #programs = new Map<Pipeline, Program<Run>>();
  readonly #ctes = new Ctes(this);
  /** The pipeline that was asked for from outside, while it runs. */
  #root: Pipeline | undefined;
  readonly shared = new Shared();

  constructor(
    private readonly backend: Backend,
    readonly settings: Settings,
    private readonly batchRows = BATCH_ROWS,
  ) {}

  /** Another run, which reuses the code generated for this one. */
  again(): Execution {
    const next = new Execution(this.backend, this.settings, this.batchRows);
    next.#programs = this.#programs;
    return next;
  }

  get operators(): Operators {
    return this.backend.operators;
  }

  /** Every partition in turn, from `start` on. A number stands for a demand with that limit. */
  *rows(pipeline: Pipeline, wanted: Demand | number = {}, start = startOf(0)): Flow<Batch> {
    const demand = typeof wanted === 'number' ? { limit: wanted } : wanted;
    let { limit = Infinity } = demand;
    const count = partitionsOf(pipeline);
    for (let { partition } = start; partition < count && limit > 0; partition++) {
      const from = partition === start.partition ? start : startOf(partition);
      limit -= yield* this.partition(pipeline, from, { ...demand, limit });
    }
  }

  /** What WITH queries gave is kept until the root's last partition ends, or one is left unfinished. */
  *partition(pipeline: Pipeline, start: Start, demand: Demand = {}): Flow<Batch, number> {
    if (this.#root) return yield* this.process(pipeline, start, demand);
    this.#root = pipeline;
    let count: number | undefined;
    try {
      count = yield* this.process(pipeline, start, demand);
      return count;
    } finally {
      this.#root = undefined;
      if (count === undefined || count === demand.limit || start.partition === partitionsOf(pipeline) - 1)
        this.#ctes.close();
    }
  }

  private *process(
    pipeline: Pipeline,
    start: Start,
    { limit = Infinity, filters = [], partials = [], takesLongBatches }: Demand,
  ): Flow<Batch, number> {
    const inputFilters = pushedThroughSteps(pipeline, filters);
    const mostRows = Math.min(this.batchRows, Math.ceil(BATCH_VALUES / (pipeline.outputs.length || 1)));
    const mostPassed = takesLongBatches ? LONG_BATCH_FACTOR * mostRows : mostRows;
    let output = new Output(pipeline.outputs, Math.min(FIRST_BATCH_ROWS, mostRows));
    let [path, run]: [Path?, Run?] = [];
    let count = 0;
    for (const item of this.read(pipeline, start, isOneToOne(pipeline) ? limit : Infinity, inputFilters)) {
      const pause = isWaiting(item) ? item : this.pause();
      if (pause) yield pause;
      if (isWaiting(item) || item.length === 0) continue;
      path ??= this.pathOf(pipeline, item, inputFilters);
      const input = path.filter(item);
      if (path.project && input.length > 0 && input.length <= Math.min(mostPassed, limit - count)) {
        yield path.project(input);
        count += input.length;
        if (count === limit) return count;
        continue;
      }
      for (let row = 0; row < input.length; ) {
        if (count >= output.capacity && output.capacity < mostRows) {
          output = new Output(pipeline.outputs, Math.min(4 * output.capacity, mostRows));
        }
        run ??= this.start(path.rest, start, partials);
        row = run.process(input, row, output, Math.min(output.capacity, mostRows, limit - count));
        const length = Math.min(output.length, limit - count);
        if (length > 0) yield { length, columns: output.columns };
        count += length;
        if (count === limit) return count;
        const between = this.pause();
        if (between) yield between;
      }
    }
    return count;
  }

  /** What one partition adds to each aggregate of a pipeline. */
  *partials(pipeline: Pipeline, partition: number): Flow<never, PartialAggregate[]> {
    const partials = pipeline.aggregates.map((aggregate) => ({ state: accumulatorOf(aggregate).initial(), count: 0 }));
    for (const item of this.partition(pipeline, startOf(partition), { partials })) {
      if (isWaiting(item)) yield item;
    }
    return partials;
  }

  /** Is called often. A run that can be cancelled throws here, or returns a promise to let the event loop turn. */
  protected pause(): Waiting | undefined {
    return undefined;
  }

  protected start(pipeline: Pipeline, start: Start, partials: readonly PartialAggregate[]): Run {
    return this.program(pipeline).start(start, partials);
  }

  /** Filtering ahead of the loop pays where it saves decoding or fetching, which the first batch shows. */
  private pathOf(pipeline: Pipeline, first: Input, filters: readonly RuntimeFilter[]): Path {
    const { source } = pipeline;
    if (this.backend.isReference || source.kind === 'range') return { filter: (input) => input, rest: pipeline };
    const isAhead = filters.length > 0 || first.columns.some((column) => column.decodeRows || column.dictionary);
    const rest = isAhead ? splitOf(pipeline).rest : pipeline;
    const isProjection = rest.steps.length === 0 && rest.aggregates.length === 0;
    return {
      filter: isAhead ? rowFilter(pipeline, filters, this) : (input) => input,
      rest,
      project: isProjection ? projection(rest.inputs, rest.outputs) : undefined,
    };
  }

  program(pipeline: Pipeline): Program<Run> {
    const program = this.#programs.get(pipeline) ?? this.backend.pipeline(limitFanOut(pipeline, this.settings));
    this.#programs.set(pipeline, program);
    return program;
  }

  protected *allPartials(pipeline: Pipeline): Flow<PartialAggregate[]> {
    for (let partition = 0, count = partitionsOf(pipeline); partition < count; partition++) {
      yield yield* this.partials(pipeline, partition);
    }
  }

  /** Hands over the rows of every partition, in order. */
  *feed(pipeline: Pipeline, take: (batch: Batch, partition: number) => void, demand: Demand = {}): Flow<never> {
    for (let partition = 0, count = partitionsOf(pipeline); partition < count; partition++) {
      yield* each(this.partition(pipeline, startOf(partition), demand), (batch) => take(batch, partition));
    }
  }

  protected read(
    { source, inputs }: Pipeline,
    start: Start,
    limit: number,
    filters: readonly RuntimeFilter[],
  ): Flow<Input> {
    if (source.kind === 'range') return ids(source.range, start);
    if (source.kind !== 'table') {
      return mapped(this.operate(source, start.partition, limit, filters), projection(columnsOf(source), inputs));
    }
    const positions = new Map(source.columns.map((column, position) => [column, position]));
    const wanted = inputs.map((input) => positions.get(input) as number);
    return flowOf(source.table.read(start.partition, wanted));
  }

  private operate(
    source: Operator,
    partition: number,
    limit: number,
    filters: readonly RuntimeFilter[],
  ): Flow<Batch, unknown> {
    const { operators } = this;
    switch (source.kind) {
      case 'slice':
        return this.slice(source, Math.min(limit, source.limit));
      case 'aggregates':
        return this.aggregates(source.input);
      case 'sort':
        return this.stage(source, partition, (budget) =>
          operators.sort(source.input.outputs, source.keys, budget, limit),
        );
      case 'group':
        return this.stage(source, partition, (budget) => operators.group(source, budget), filters);
      case 'window':
        return this.stage(source, partition, (budget) => operators.window(source, budget));
      case 'union':
        return this.union(source, partition, limit, filters);
      case 'join':
        return join(source, partition, filters, this);
      case 'exchange':
        return exchange(source, partition, this);
      case 'cte':
        return this.#ctes.scan(source, partition);
      case 'recursive':
        return this.#ctes.recursion(source, limit);
      case 'working':
        return flowOf(this.#ctes.workingTable(source.name));
    }
  }

  private *stage(
    source: Sort | Group | Window,
    partition: number,
    open: (budget: Budget) => Stage,
    filters: readonly RuntimeFilter[] = [],
  ): Flow<Batch> {
    const demand = { filters: pushedIntoGroup(source, filters), takesLongBatches: true };
    const budget = new Budget(this.settings.limits);
    try {
      const stage = open(budget);
      const add = (batch: Batch): void => stage.add(batch, partition);
      if (source.withinPartitions) yield* each(this.partition(source.input, startOf(partition), demand), add);
      else if (source.kind === 'group') yield* this.feed(source.input, (batch, from) => stage.add(batch, from), demand);
      else yield* each(this.rows(source.input), add);
      yield* stage.rows();
    } finally {
      budget.close();
    }
  }

  private *union(plan: Union, partition: number, limit: number, filters: readonly RuntimeFilter[]): Flow<Batch> {
    let remaining = limit;
    for (const [{ input, columns }, within] of branchesOf(plan, partition)) {
      const wanted = columnsOf(plan).map((column) => columns.get(column));
      const rename = projection(input.outputs, wanted);
      for (const item of this.partition(input, startOf(within), {
        limit: remaining,
        filters: renamed(filters, columns),
      })) {
        if (!isWaiting(item)) remaining -= item.length;
        yield isWaiting(item) ? item : rename(item);
      }
    }
  }

  private *slice({ input, offset }: Source & { kind: 'slice' }, limit: number): Flow<Batch> {
    const range = offset > 0n ? seekableRange(input) : undefined;
    if (range) {
      const partition = partitionAt(range, offset);
      return yield* this.rows(input, limit, { partition, row: offset - rowsBefore(range, partition) });
    }
    let toSkip = Number(offset);
    for (const batch of this.rows(input, limit === 0 ? 0 : toSkip + limit)) {
      if (isWaiting(batch) || toSkip <= 0) {
        yield batch;
        continue;
      }
      if (batch.length > toSkip) yield sliceBatch(batch, input.outputs, toSkip, batch.length);
      toSkip -= batch.length;
    }
  }

  /** Partitions are merged in order, so that a sum of doubles has the same bits however they were run. */
  private *aggregates(pipeline: Pipeline): Flow<Batch> {
    const accumulators = pipeline.aggregates.map((aggregate) => accumulatorOf(aggregate));
    const merged = accumulators.map((accumulator) => ({ state: accumulator.initial(), count: 0 }));
    for (const partials of accumulators.length > 0 ? this.allPartials(pipeline) : []) {
      if (isWaiting(partials)) {
        yield partials;
        continue;
      }
      for (const [i, { state, count }] of partials.entries()) {
        merged[i] = { state: accumulators[i].merge(merged[i].state, state), count: merged[i].count + count };
      }
    }
    const row = merged.map(({ state, count }, i) => accumulators[i].finish(state, count));
    yield batchOfRows(
      pipeline.aggregates.map((aggregate) => aggregate.variable),
      [row],
    );
  }
}

/** The branches that make up a partition of a union, each with a partition of its own. */
function branchesOf({ branches, isAligned }: Union, partition: number): [Branch, number][] {
  if (isAligned) return branches.map((branch) => [branch, partition]);
  let [at, within] = [0, partition];
  while (within >= partitionsOf(branches[at].input)) within -= partitionsOf(branches[at++].input);
  return [[branches[at], within]];
}

function* ids(range: Range, { partition, row: skipped }: Start): Flow<Input> {
  const end = rowsBefore(range, partition + 1);
  for (let row = rowsBefore(range, partition) + skipped; row < end; row += RANGE_ROWS) {
    yield { length: Number(end - row < RANGE_ROWS ? end - row : RANGE_ROWS), columns: [], firstId: idAt(range, row) };
  }
}
