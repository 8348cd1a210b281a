/** The groups of a hash aggregation that are held in memory. */
import { type Batch, sliceBatch } from '../../runtime/batch.js';
import { NO_ROWS } from '../../runtime/gather.js';
import { normalized } from '../../runtime/ordering.js';
import { type DataType, isFloating } from '../../runtime/types.js';
import { valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import { childTypesOf, type Vector } from '../../runtime/vectors/vector.js';
import { Aggregation, type Grouping, isSorted, type Room } from './aggregation.js';
import { grown } from './indexes.js';
import { KeyTable } from './key-table.js';

/** Where results may hold all the rows of their groups, a batch of them stands for about this many. */
export const MAX_GATHERED_ROWS = 2 ** 18;

export class Resident {
  readonly table: KeyTable;
  readonly #allowance: number;
  readonly #aggregations: readonly Aggregation[];
  /** The partition of each group's latest row, less the first partition that had any. */
  #latest = new Int32Array(0);
  #firstPartition: number | undefined;
  /** The rows of each group, where an aggregate holds them. */
  #sizes: Float64Array | undefined;

  constructor(
    private readonly plan: Grouping,
    room: Room,
  ) {
    const { keys, carried, aggregates } = plan;
    const allowance = room.allowance / (1 + aggregates.filter((each) => each.distinct || isSorted(each)).length);
    this.table = new KeyTable(keys, carried, allowance);
    this.#allowance = allowance;
    this.#aggregations = aggregates.map((each) => new Aggregation(each, plan, { ...room, allowance }));
    if (aggregates.some(isSorted)) this.#sizes = new Float64Array(1);
  }

  get isFull(): boolean {
    const { count, size } = this.table;
    const groupSize = this.#aggregations.reduce((sum, { fold }) => sum + fold.groupSize, 0);
    return count > 0 && size + count * groupSize > this.#allowance;
  }

  add(groups: Int32Array, batch: Batch, partition: number): void {
    this.#firstPartition ??= partition;
    if (partition !== this.#firstPartition) this.seal(groups, partition - this.#firstPartition);
    for (const aggregation of this.#aggregations) aggregation.add(groups, batch, this.table.count);
    if (!this.#sizes) return;
    this.#sizes = grown(this.#sizes, this.table.count);
    for (let row = 0; row < groups.length; row++) this.#sizes[groups[row]]++;
  }

  *rows(): Generator<Batch> {
    const { keys, carried } = this.plan;
    for (const { fold } of this.#aggregations) for (const _ of fold.prepare?.() ?? []) yield NO_ROWS;
    let group = 0;
    for (const firsts of this.table.firsts) {
      for (let start = 0; start < firsts.length; ) {
        const length = this.fitting(group, firsts.length - start);
        const { columns } = sliceBatch(firsts, [...keys, ...carried], start, start + length);
        const results = this.#aggregations.map((each) => each.results(group, length));
        yield {
          length,
          columns: [...columns.map((each, i) => normalizedKeys(each, keys[i]?.type, length)), ...results],
        };
        start += length;
        group += length;
      }
    }
  }

  /** How many groups go into one batch. */
  private fitting(first: number, most: number): number {
    if (!this.#sizes) return most;
    let count = 0;
    for (let rows = 0; count < most && rows < MAX_GATHERED_ROWS; count++) rows += this.#sizes[first + count];
    return count;
  }

  private seal(groups: Int32Array, partition: number): void {
    if (this.#aggregations.length === 0) return;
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
