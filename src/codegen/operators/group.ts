/**
 * A hash aggregation that spills. Once its table is full, the groups in it go on taking their rows, and the rows of
 * all others are dealt into buckets, which are then grouped one by one. So no state ever goes to a file, and every
 * group takes its rows in the order in which they came.
 */
import type { Stage } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import { variable } from '../../ir/nodes.js';
import { ascending } from '../../ir/operators.js';
import type { Aggregate } from '../../ir/plan.js';
import { type Batch, sliceBatch } from '../../runtime/batch.js';
import { Buckets } from '../../runtime/buckets.js';
import type { Budget } from '../../runtime/budget.js';
import { NO_ROWS, projection, rowsWhere, runsIn, takeRows } from '../../runtime/gather.js';
import { normalized } from '../../runtime/ordering.js';
import { type DataType, DOUBLE, INT, isFloating } from '../../runtime/types.js';
import { valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import { take } from '../../runtime/vectors/gather.js';
import { childTypesOf, type Vector } from '../../runtime/vectors/vector.js';
import { Aggregation, needsRoom } from './aggregation.js';
import { grown, hashKeys } from './indexes.js';
import { KeyTable } from './key-table.js';
import { encodeKeys } from './keys.js';
import { Sorter } from './sort.js';

export interface Grouping {
  readonly columns: readonly Variable[];
  readonly keys: readonly Variable[];
  /** Are given after the keys, as they are in each group's first row. */
  readonly carried: readonly Variable[];
  readonly aggregates: readonly Aggregate[];
  /** Whether the groups must come in the order of their first rows. */
  readonly isOrdered: boolean;
}

const BUCKET_BITS = 5;
const TABLE_SHARE = 3 / 4;
const PLACE = variable('place', DOUBLE, false);
const PARTITION = variable('partition', INT, false);

/** The groups that are held in memory. */
class Resident {
  readonly table: KeyTable;
  readonly #aggregations: readonly Aggregation[];
  /** The partition of each group's latest row, less the first partition that had any. */
  #latest = new Int32Array(0);
  #firstPartition: number | undefined;

  constructor(
    private readonly plan: Grouping,
    budget: Budget,
    private readonly allowance: number,
  ) {
    this.allowance /= 1 + plan.aggregates.filter(needsRoom).length;
    this.table = new KeyTable(plan.keys, plan.carried, this.allowance);
    const open = (inner: Grouping, room: number): Stage => new Grouper(inner, budget, room);
    this.#aggregations = plan.aggregates.map(
      (each) => new Aggregation(each, plan, { budget, allowance: this.allowance, open }),
    );
  }

  get isFull(): boolean {
    const groupSize = this.#aggregations.reduce((sum, { fold }) => sum + fold.groupSize, 0);
    return this.table.count > 0 && this.table.size + this.table.count * groupSize > this.allowance;
  }

  add(groups: Int32Array, batch: Batch, partition: number): void {
    this.#firstPartition ??= partition;
    if (partition !== this.#firstPartition && this.#aggregations.length > 0)
      this.seal(groups, partition - this.#firstPartition);
    for (const aggregation of this.#aggregations) aggregation.add(groups, batch, this.table.count);
  }

  *rows(): Generator<Batch> {
    let start = 0;
    for (const { length, columns } of this.table.firsts) {
      const keys = columns.map((column, i) => normalizedKeys(column, this.plan.keys[i]?.type, length));
      yield { length, columns: [...keys, ...this.#aggregations.map((each) => each.results(start, length))] };
      start += length;
    }
  }

  private seal(groups: Int32Array, partition: number): void {
    const latest = grown(this.#latest, this.table.count);
    this.#latest = latest;
    for (let row = 0; row < groups.length; row++) {
      if (latest[groups[row]] === partition) continue;
      latest[groups[row]] = partition;
      for (const { fold } of this.#aggregations) fold.seal?.(groups[row]);
    }
  }
}

const hasFloats = (type: DataType): boolean => isFloating(type) || childTypesOf(type).some(hasFloats);

const normalizedKeys = (column: Vector, type: DataType | undefined, length: number): Vector =>
  type && hasFloats(type) ? vectorOf(valuesOf(column, type, length).map(normalized), type) : column;

export class Grouper implements Stage {
  readonly #keysIn: (batch: Batch) => Batch;
  /** What a row in a bucket has besides its partition. */
  readonly #spilled: readonly Variable[];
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
    this.#resident = new Resident(plan, budget, TABLE_SHARE * allowance);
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
    const isOther = new Uint8Array(batch.length);
    for (let row = 0; row < batch.length; row++) isOther[row] = +(groups[row] < 0);
    const [known, others] = [rowsWhere(isOther, 0), rowsWhere(isOther, 1)];
    const knownGroups = take({ values: groups }, INT, known, known.length).values as Int32Array;
    resident.add(knownGroups, takeRows(batch, this.plan.columns, known), partition);
    if (others.length > 0) this.spill(takeRows(batch, this.plan.columns, others), partition, this.#buckets);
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
    const targets = new Int32Array(length);
    hashKeys(encodeKeys(this.#keysIn(batch).columns, this.plan.keys, length), targets, this.depth);
    const places = new Float64Array(length);
    for (let row = 0; row < length; row++) {
      targets[row] >>>= 32 - BUCKET_BITS;
      places[row] = this.#spilledRows++;
    }
    const added = [...(this.plan.isOrdered ? [places] : []), new Int32Array(length).fill(partition)];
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
