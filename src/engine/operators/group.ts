/**
 * A hash aggregation that spills. Once its table is full, the groups in it keep taking their rows, and the rows of all
 * other groups are hashed into buckets on disk, which are then aggregated one by one. So no state is ever written to a
 * file, and every group sees its rows in their original order.
 */
import type { Stage } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import { variable } from '../../ir/nodes.js';
import { ascending } from '../../ir/operators.js';
import { type Aggregate, accumulatorOf } from '../../ir/plan.js';
import { type Batch, sliceBatch } from '../../runtime/batch.js';
import { Buckets } from '../../runtime/buckets.js';
import { type Stored, sizeOf } from '../../runtime/budget.js';
import { joinBatches, NO_ROWS, projection, rowsWhere, runsIn, takeRows } from '../../runtime/gather.js';
import { normalized } from '../../runtime/ordering.js';
import { type DataType, DOUBLE, INT, isFloating } from '../../runtime/types.js';
import { valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import { take } from '../../runtime/vectors/gather.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { childTypesOf, type Vector } from '../../runtime/vectors/vector.js';
import {
  BoxedStates,
  CellStates,
  cellShapeOf,
  columnArguments,
  GROUP,
  type Resources,
  type States,
  sortsRows,
  termColumns,
  termReader,
} from './aggregates.js';
import { grown, KeyTable } from './key-table.js';
import { bucketsOf, encodeKeys } from './keys.js';
import { Sorter } from './sort.js';

export interface Grouping {
  /** The columns of the input. */
  readonly columns: readonly Variable[];
  readonly keys: readonly Variable[];
  /** Columns that follow the keys in the output, with their values in each group's first row. */
  readonly carried: readonly Variable[];
  readonly aggregates: readonly Aggregate[];
  /** Whether the groups must come out in the order of their first rows. */
  readonly isOrdered: boolean;
}

const BUCKET_BITS = 5;
/** The rest of the allowance buffers the buckets. */
const TABLE_SHARE = 3 / 4;
/** V8 does not optimise a very large function. */
const AGGREGATES_PER_LOOP = 16;
const POSITION = variable('position', DOUBLE, false);
const PARTITION = variable('partition', INT, false);

export class HashAggregation implements Stage {
  readonly #keysIn: (batch: Batch) => Batch;
  /** The columns of a spilled row, besides its partition. */
  readonly #spilled: readonly Variable[];
  readonly #arena = new Arena();
  #table: GroupTable | undefined;
  #buckets: Buckets | undefined;
  #spilledRows = 0;

  constructor(
    private readonly plan: Grouping,
    private readonly resources: Resources,
    private readonly depth = 1,
  ) {
    this.#keysIn = projection(plan.columns, [...plan.keys, ...plan.carried]);
    this.#spilled = plan.isOrdered ? [...plan.columns, POSITION] : plan.columns;
    this.#table = new GroupTable(plan, { ...resources, allowance: TABLE_SHARE * resources.allowance });
    if (plan.keys.length === 0) this.#table.insert({ length: 1, columns: [] });
  }

  add(batch: Batch, partition: number): void {
    const table = this.#table as GroupTable;
    if (!this.#buckets && (this.plan.keys.length === 0 || !table.isFull)) {
      table.add(table.insert(this.#keysIn(batch)), batch, partition);
      return;
    }
    const groups = table.keys.find(this.#keysIn(batch), false);
    const arena = this.#arena;
    arena.reset();
    const isOther = arena.allocate(Uint8Array, batch.length);
    for (let row = 0; row < batch.length; row++) isOther[row] = +(groups[row] < 0);
    const [known, others] = [rowsWhere(isOther, 0, arena), rowsWhere(isOther, 1, arena)];
    const knownGroups = take({ values: groups }, INT, known, known.length, arena).values as Int32Array;
    if (known.length > 0) table.add(knownGroups, takeRows(batch, this.plan.columns, known, arena), partition);
    if (others.length > 0) this.spill(takeRows(batch, this.plan.columns, others, arena), partition);
  }

  *rows(): Generator<Batch> {
    yield* (this.#table as GroupTable).rows();
    this.#table = undefined;
    if (!this.#buckets) return;
    const { keys, carried, aggregates, isOrdered } = this.plan;
    const { budget, allowance } = this.resources;
    if (!isOrdered) return yield* this.aggregateBuckets(this.#buckets, carried, allowance);

    const columns = [...keys, ...carried, POSITION, ...aggregates.map((aggregate) => aggregate.variable)];
    const at = columns.indexOf(POSITION);
    // Each table gives its groups in the order of their first rows, so its output is a sorted run.
    const runs: Stored[][] = [];
    let latest = Infinity;
    for (const batch of this.aggregateBuckets(this.#buckets, [...carried, POSITION], allowance)) {
      if (batch.length > 0) {
        const positions = batch.columns[at].values as Float64Array;
        if (positions[0] < latest) runs.push([]);
        latest = positions[batch.length - 1];
        runs[runs.length - 1].push(budget.spill(joinBatches([batch], columns)));
      }
      yield NO_ROWS;
    }
    const sorter = new Sorter(columns, [ascending(POSITION)], budget, Infinity, allowance);
    sorter.addRuns(runs);
    yield* sorter.prepare();
    for (const batch of sorter.rows()) yield { length: batch.length, columns: batch.columns.toSpliced(at, 1) };
  }

  private spill(batch: Batch, partition: number): void {
    const [{ length }, arena, { budget, allowance }] = [batch, this.#arena, this.resources];
    this.#buckets ??= new Buckets(
      2 ** BUCKET_BITS,
      [...this.#spilled, PARTITION],
      budget,
      (1 - TABLE_SHARE) * allowance,
    );
    const keys = encodeKeys(this.#keysIn(batch).columns, this.plan.keys, length, arena);
    const positions = arena.allocate(Float64Array, length);
    for (let row = 0; row < length; row++) positions[row] = this.#spilledRows + row;
    this.#spilledRows += length;
    const added = [...(this.plan.isOrdered ? [positions] : []), arena.allocate(Int32Array, length).fill(partition)];
    const columns = [...batch.columns, ...added.map((values) => ({ values }))];
    this.#buckets.add({ length, columns }, bucketsOf(keys, length, BUCKET_BITS, this.depth));
  }

  private *aggregateBuckets(buckets: Buckets, carried: readonly Variable[], allowance: number): Generator<Batch> {
    const columns = this.#spilled;
    const plan = { ...this.plan, columns, carried, isOrdered: false };
    for (let bucket = 0; bucket < 2 ** BUCKET_BITS; bucket++) {
      let aggregation: HashAggregation | undefined;
      for (const batch of buckets.rows(bucket)) {
        aggregation ??= new HashAggregation(plan, { ...this.resources, allowance }, this.depth + 1);
        const partitions = batch.columns[columns.length].values as Int32Array;
        const rows = { length: batch.length, columns: batch.columns.slice(0, -1) };
        for (const [start, end] of runsIn(partitions, batch.length)) {
          aggregation.add(sliceBatch(rows, columns, start, end), partitions[start]);
        }
        yield NO_ROWS;
      }
      if (aggregation) yield* aggregation.rows();
    }
  }
}

/** The groups that are held in memory. */
class GroupTable {
  readonly keys: KeyTable;
  readonly #allowance: number;
  readonly #states: States[] = [];
  readonly #arena = new Arena();
  /** The keys and carried columns of each group, in the order of their numbers. */
  readonly #firstRows: Batch[] = [];
  #firstRowBytes = 0;
  /** The partition of each group's latest row, counted from the first partition that had any rows. */
  #partitions = new Int32Array(0);
  #firstPartition: number | undefined;
  #knownGroups = 0;

  constructor(
    private readonly plan: Grouping,
    resources: Resources,
  ) {
    const { columns, keys, aggregates } = plan;
    const hasKeys = keys.length > 0;
    this.#allowance = resources.allowance / (1 + aggregates.filter((each) => each.distinct || sortsRows(each)).length);
    const share = { ...resources, allowance: this.#allowance };
    this.keys = new KeyTable(keys, resources.loops, resources.allowance / TABLE_SHARE);
    const inCells: Aggregate[] = [];
    for (const each of aggregates) {
      if (each.distinct) this.#states.push(distinctStates(each, columns, hasKeys, share));
      else if (cellShapeOf(each, hasKeys)) inCells.push(each);
      else this.#states.push(new BoxedStates(each, columns, hasKeys, share));
    }
    while (inCells.length > 0) {
      this.#states.push(new CellStates(inCells.splice(0, AGGREGATES_PER_LOOP), columns, hasKeys, resources.loops));
    }
  }

  get isFull(): boolean {
    const own = this.keys.bytes + this.#firstRowBytes + this.#partitions.byteLength;
    return this.keys.count > 0 && this.#states.reduce((sum, { bytes }) => sum + bytes, own) > this.#allowance;
  }

  /** The group of each row, where an unknown key starts a new one. The batch has the keys and the carried columns. */
  insert(batch: Batch): Int32Array {
    const known = this.keys.count;
    const groups = this.keys.find(batch, true);
    if (this.keys.count === known) return groups;
    this.#arena.reset();
    const rows = this.#arena.allocate(Int32Array, this.keys.count - known);
    for (let row = 0, found = 0; found < rows.length; row++) if (groups[row] === known + found) rows[found++] = row;
    const firstRows = takeRows(batch, [...this.plan.keys, ...this.plan.carried], rows);
    this.#firstRows.push(firstRows);
    this.#firstRowBytes += sizeOf(firstRows);
    return groups;
  }

  add(groups: Int32Array, batch: Batch, partition: number): void {
    this.#firstPartition ??= partition;
    if (partition !== this.#firstPartition && this.#states.length > 0)
      this.seal(groups, partition - this.#firstPartition);
    for (const states of this.#states) states.add(groups, batch, this.keys.count);
    this.#knownGroups = this.keys.count;
  }

  *rows(): Generator<Batch> {
    const { keys, carried, aggregates } = this.plan;
    for (const states of this.#states) yield* states.prepare?.() ?? [];
    const inPlanOrder = projection(
      this.#states.flatMap((states) => states.aggregates),
      aggregates,
    );
    let group = 0;
    for (const firstRows of this.#firstRows) {
      for (let start = 0; start < firstRows.length; ) {
        const length = this.#states.reduce(
          (most, states) => states.fitting?.(group, most) ?? most,
          firstRows.length - start,
        );
        const results: Vector[] = [];
        for (const states of this.#states) results.push(...(yield* states.results(group, length)));
        const { columns } = sliceBatch(firstRows, [...keys, ...carried], start, start + length);
        const own = columns.map((column, i) => withoutNegativeZeros(column, keys[i]?.type, length));
        yield { length, columns: [...own, ...inPlanOrder({ length, columns: results }).columns] };
        start += length;
        group += length;
      }
    }
  }

  /** Ends the previous partition of each group that has rows in this one. */
  private seal(groups: Int32Array, partition: number): void {
    const partitions = grown(this.#partitions, this.keys.count);
    this.#partitions = partitions;
    this.#arena.reset();
    const ending = this.#arena.allocate(Int32Array, groups.length);
    let count = 0;
    for (let row = 0; row < groups.length; row++) {
      const group = groups[row];
      if (partitions[group] === partition) continue;
      partitions[group] = partition;
      if (group < this.#knownGroups) ending[count++] = group;
    }
    if (count > 0) for (const states of this.#states) states.seal(ending.subarray(0, count));
  }
}

/** A DISTINCT aggregate groups its rows by group and arguments, and at the end aggregates the first row of each. */
function distinctStates(aggregate: Aggregate, columns: readonly Variable[], hasKeys: boolean, all: Resources): States {
  const resources = sortsRows(aggregate) ? { ...all, allowance: all.allowance / 2 } : all;
  const [args, terms] = [columnArguments(aggregate.call), termColumns(aggregate)];
  const keys = hasKeys || args.length === 0 ? [GROUP, ...args] : args;
  const carried = terms.filter((column) => !keys.includes(column));
  const isOrdered = accumulatorOf(aggregate).shortcut !== 'count';
  const distinct = new HashAggregation({ columns: terms, keys, carried, aggregates: [], isOrdered }, resources);
  const termsIn = termReader(aggregate, columns);

  const plain = { ...aggregate, distinct: false, filter: undefined };
  const outputs = [...keys, ...carried];
  const states: States = cellShapeOf(plain, hasKeys)
    ? new CellStates([plain], outputs, hasKeys, resources.loops)
    : new BoxedStates(plain, outputs, hasKeys, resources);
  let groupCount = 0;
  return {
    aggregates: [aggregate],
    get bytes() {
      return 3 * Float64Array.BYTES_PER_ELEMENT * groupCount;
    },
    add(groups, batch, count) {
      groupCount = count;
      const rows = termsIn(groups, batch);
      if (rows.length > 0) distinct.add(rows, 0);
    },
    seal() {},
    *prepare() {
      for (const batch of distinct.rows()) {
        const groups = batch.columns[outputs.indexOf(GROUP)]?.values as Int32Array;
        if (batch.length > 0) states.add(groups.subarray(0, batch.length), batch, groupCount);
        yield NO_ROWS;
      }
      yield* states.prepare?.() ?? [];
    },
    fitting: (start, most) => states.fitting?.(start, most) ?? most,
    results: (start, length) => states.results(start, length),
  };
}

const hasFloats = (type: DataType): boolean => isFloating(type) || childTypesOf(type).some(hasFloats);

const withoutNegativeZeros = (column: Vector, type: DataType | undefined, length: number): Vector =>
  type && hasFloats(type) ? vectorOf(valuesOf(column, type, length).map(normalized), type) : column;
