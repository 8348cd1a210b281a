/**
 * A hash aggregation that spills. Once its table is full, the groups in it go on taking their rows, and the rows of
 * all others are dealt into buckets, which are then grouped one by one. So no state ever goes to a file, and every
 * group takes its rows in the order in which they came.
 */
import type { Stage } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import { variable } from '../../ir/nodes.js';
import { ascending } from '../../ir/operators.js';
import { type Batch, sliceBatch } from '../../runtime/batch.js';
import { Buckets } from '../../runtime/buckets.js';
import type { Budget } from '../../runtime/budget.js';
import { NO_ROWS, projection, rowsWhere, runsIn, takeRows } from '../../runtime/gather.js';
import { DOUBLE, INT } from '../../runtime/types.js';
import { take } from '../../runtime/vectors/gather.js';
import { Arena } from '../../runtime/vectors/memory.js';
import type { Grouping } from './aggregation.js';
import { hashKeys } from './indexes.js';
import { encodeKeys } from './keys.js';
import { Resident } from './resident.js';
import { Sorter } from './sort.js';

const BUCKET_BITS = 5;
const TABLE_SHARE = 3 / 4;
const PLACE = variable('place', DOUBLE, false);
const PARTITION = variable('partition', INT, false);

export class Grouper implements Stage {
  readonly #keysIn: (batch: Batch) => Batch;
  /** What a row in a bucket has besides its partition. */
  readonly #spilled: readonly Variable[];
  readonly #arena = new Arena();
  #resident: Resident | undefined;
  #buckets: Buckets | undefined;
  #spilledRows = 0;

  constructor(
    private readonly plan: Grouping,
    private readonly budget: Budget,
    private readonly allowance = budget.bytes,
    private readonly depth = 1,
  ) {
    this.#keysIn = projection(plan.columns, [...plan.keys, ...plan.carried]);
    this.#spilled = plan.isOrdered ? [...plan.columns, PLACE] : plan.columns;
    this.#resident = new Resident(plan, {
      budget,
      allowance: TABLE_SHARE * allowance,
      open: (inner, share) => new Grouper(inner, budget, share),
    });
    if (plan.keys.length === 0) this.#resident.table.add({ length: 1, columns: [] });
  }

  add(batch: Batch, partition: number): void {
    const resident = this.#resident as Resident;
    if (this.plan.keys.length > 0 && resident.isFull) {
      this.#buckets ??= new Buckets(
        2 ** BUCKET_BITS,
        [...this.#spilled, PARTITION],
        this.budget,
        (1 - TABLE_SHARE) * this.allowance,
      );
    }
    if (!this.#buckets) {
      resident.add(resident.table.add(this.#keysIn(batch)), batch, partition);
      return;
    }
    const groups = resident.table.find(this.#keysIn(batch));
    const arena = this.#arena;
    arena.reset();
    const isOther = arena.allocate(Uint8Array, batch.length);
    for (let row = 0; row < batch.length; row++) isOther[row] = +(groups[row] < 0);
    const [known, others] = [rowsWhere(isOther, 0, arena), rowsWhere(isOther, 1, arena)];
    const knownGroups = take({ values: groups }, INT, known, known.length, arena).values as Int32Array;
    resident.add(knownGroups, takeRows(batch, this.plan.columns, known, arena), partition);
    if (others.length > 0) this.spill(takeRows(batch, this.plan.columns, others, arena), partition, this.#buckets);
  }

  *rows(): Generator<Batch> {
    yield* (this.#resident as Resident).rows();
    this.#resident = undefined;
    if (!this.#buckets) return;
    const { keys, carried, aggregates, isOrdered } = this.plan;
    if (!isOrdered) return yield* this.regroup(this.#buckets, carried, this.allowance);

    const results = aggregates.map((aggregate) => aggregate.variable);
    const columns = [...keys, ...carried, PLACE, ...results];
    const sorter = new Sorter(columns, [ascending(PLACE)], this.budget, Infinity, this.allowance / 2);
    for (const batch of this.regroup(this.#buckets, [...carried, PLACE], this.allowance / 2)) {
      sorter.add(batch);
      yield NO_ROWS;
    }
    const at = columns.indexOf(PLACE);
    for (const batch of sorter.rows()) yield { length: batch.length, columns: batch.columns.toSpliced(at, 1) };
  }

  private spill(batch: Batch, partition: number, buckets: Buckets): void {
    const { length } = batch;
    const arena = this.#arena;
    const targets = arena.allocate(Int32Array, length);
    hashKeys(encodeKeys(this.#keysIn(batch).columns, this.plan.keys, length, arena), targets, this.depth);
    const places = arena.allocate(Float64Array, length);
    for (let row = 0; row < length; row++) {
      targets[row] >>>= 32 - BUCKET_BITS;
      places[row] = this.#spilledRows++;
    }
    const added = [...(this.plan.isOrdered ? [places] : []), arena.allocate(Int32Array, length).fill(partition)];
    buckets.add({ length, columns: [...batch.columns, ...added.map((values) => ({ values }))] }, targets);
  }

  private *regroup(buckets: Buckets, carried: readonly Variable[], allowance: number): Generator<Batch> {
    const columns = this.#spilled;
    for (let bucket = 0; bucket < 2 ** BUCKET_BITS; bucket++) {
      let grouper: Grouper | undefined;
      for (const batch of buckets.rows(bucket)) {
        grouper ??= new Grouper(
          { ...this.plan, columns, carried, isOrdered: false },
          this.budget,
          allowance,
          this.depth + 1,
        );
        const partitions = batch.columns[columns.length].values as Int32Array;
        const rows = { length: batch.length, columns: batch.columns.slice(0, -1) };
        for (const [start, end] of runsIn(partitions, batch.length)) {
          grouper.add(sliceBatch(rows, columns, start, end), partitions[start]);
        }
      }
      if (grouper) yield* grouper.rows();
    }
  }
}
