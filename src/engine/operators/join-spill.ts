/**
 * Collects a join's build side, and joins on disk if it does not fit in memory (a Grace hash join).
 *
 * Both sides are then hashed into buckets by key. A bucket's build rows are loaded a chunk at a time, and each chunk is
 * probed by all of the bucket's probe rows, so a bucket of any size works, even with a single key. Every row carries
 * its position, and the outputs are merged by it, which restores the order of the join in memory.
 */
import type { BuildSide, JoinTable, PairTest, SpilledJoin } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import { variable } from '../../ir/nodes.js';
import { ascending, columnsOf, keepsUnmatched, probedSide } from '../../ir/operators.js';
import type { Branch, Join } from '../../ir/plan.js';
import { type Batch, copyBatch, sliceBatch } from '../../runtime/batch.js';
import { Buckets } from '../../runtime/buckets.js';
import { type Budget, type Stored, sizeOf } from '../../runtime/budget.js';
import { joinBatches, NO_ROWS, projection, rowsWhere, takeRows } from '../../runtime/gather.js';
import { addKeys, emptyKeyFilter, type KeyFilter, keyFilterOf } from '../../runtime/key-filter.js';
import { firstWhere } from '../../runtime/search.js';
import { DOUBLE } from '../../runtime/types.js';
import { HashJoin, sideOf, unmatchableIn } from './join.js';
import { isInteger } from './key-table.js';
import { bucketsOf, encodeKeys } from './keys.js';
import type { Loops } from './loops.js';
import { Sorter } from './sort.js';

const BUCKET_BITS = 5;
/** Building takes about twice the memory that the finished table does, and only for a moment. */
const BUDGETS_WHILE_BUILDING = 2;
/** What the hash table takes for each row. */
const INDEX_BYTES = 24;

/** While the table is built, the rows are held twice. */
const footprint = (batch: Batch): number => 2 * sizeOf(batch) + INDEX_BYTES * batch.length;

export class JoinBuilder implements BuildSide {
  readonly #keysIn: (batch: Batch) => Batch;
  readonly #batches: Batch[] = [];
  #bytes = 0;
  #spilled: GraceJoin | undefined;
  #filters: (KeyFilter | undefined)[] = [];

  constructor(
    private readonly plan: Join,
    private readonly loops: Loops,
    private readonly budget: Budget,
  ) {
    this.#keysIn = sideOf(plan, plan.build).keysIn;
  }

  add(batch: Batch): void {
    const copy = this.copyOfUseful(batch);
    if (copy.length === 0) return;
    this.#batches.push(copy);
    this.#bytes += footprint(copy);
    if (this.#bytes <= BUDGETS_WHILE_BUILDING * this.budget.bytes) return;
    if (!this.#spilled) {
      this.#spilled = new GraceJoin(this.plan, this.loops, this.budget);
      this.#filters = this.filtersBy(() => emptyKeyFilter(this.budget.bytes));
    }
    for (const each of this.#batches.splice(0)) {
      const { columns, length } = this.#keysIn(each);
      for (const [i, filter] of this.#filters.entries()) if (filter) addKeys(filter, columns[i], length);
      this.#spilled.addBuildRows(each);
    }
  }

  finish(): { table: JoinTable | SpilledJoin; keyFilters: (KeyFilter | undefined)[] } {
    if (this.#spilled) return { table: this.#spilled, keyFilters: this.#filters };
    const batches = this.#batches.splice(0);
    const keys = batches.map(this.#keysIn);
    return {
      table: new HashJoin(this.plan, batches, this.loops, this.budget.bytes),
      keyFilters: this.filtersBy((i) =>
        keyFilterOf(keys.map(({ columns, length }) => ({ vector: columns[i], length }))),
      ),
    };
  }

  /** A filter for each integer key, if a probe row without a match is dropped anyway. */
  private filtersBy(make: (key: number) => KeyFilter): (KeyFilter | undefined)[] {
    const dropsUnmatched = !keepsUnmatched(this.plan, probedSide(this.plan));
    return this.plan.keys.map(({ left, isNullSafe }, i) =>
      dropsUnmatched && !isNullSafe && isInteger(left.type) ? make(i) : undefined,
    );
  }

  /** Leaves out the rows with a NULL key that can neither match nor be in the output. */
  private copyOfUseful(batch: Batch): Batch {
    const { plan } = this;
    const { outputs } = plan[plan.build].input;
    const flags = keepsUnmatched(plan, plan.build) ? [] : unmatchableIn(this.#keysIn(batch), plan);
    if (flags.length === 0) return joinBatches([batch], outputs);
    const isUseless = new Uint8Array(batch.length);
    for (const nulls of flags) for (let row = 0; row < batch.length; row++) isUseless[row] |= nulls[row];
    return joinBatches([takeRows(batch, outputs, rowsWhere(isUseless, 0))], outputs);
  }
}

/** One side of the join on disk. */
class SpilledSide {
  readonly buckets: Buckets;
  readonly #keysIn: (batch: Batch) => Batch;
  count = 0;

  /** The last output of the side is the position, which `add` appends. */
  constructor(
    private readonly plan: Join,
    name: Join['build'],
    budget: Budget,
  ) {
    this.buckets = new Buckets(2 ** BUCKET_BITS, plan[name].input.outputs, budget, budget.bytes / 4);
    this.#keysIn = sideOf(plan, name).keysIn;
  }

  add(batch: Batch): void {
    const { length, columns } = batch;
    const positions = new Float64Array(length);
    for (let row = 0; row < length; row++) positions[row] = this.count + row;
    this.count += length;
    const fields = this.plan.keys.map(({ left, right }) => ({
      type: left.type,
      nullable: left.nullable || right.nullable,
    }));
    const keys = encodeKeys(this.#keysIn(batch).columns, fields, length);
    this.buckets.add({ length, columns: [...columns, { values: positions }] }, bucketsOf(keys, length, BUCKET_BITS, 1));
  }
}

const POSITIONS = { left: variable('position', DOUBLE, true), right: variable('position', DOUBLE, true) };
const POSITION = variable('position', DOUBLE, false);

const withPosition = ({ input, columns }: Branch, position: Variable): Branch => ({
  input: { ...input, outputs: [...input.outputs, position] },
  columns: new Map([...columns, [position, position]]),
});

class GraceJoin implements SpilledJoin {
  /** The same join, with the position of each side's rows as one more column. */
  readonly #numbered: Join;
  readonly #built: SpilledSide;
  #probed: SpilledSide | undefined;
  /** For each partition that is yet to be read, the position after its last row. */
  #partitionEnds: number[] = [];
  #sorted: Iterator<Batch> | undefined;
  #unread: Batch | undefined;

  constructor(
    private readonly plan: Join,
    private readonly loops: Loops,
    private readonly budget: Budget,
  ) {
    this.#numbered = {
      ...plan,
      left: withPosition(plan.left, POSITIONS.left),
      right: withPosition(plan.right, POSITIONS.right),
    };
    this.#built = new SpilledSide(this.#numbered, plan.build, budget);
  }

  addBuildRows(batch: Batch): void {
    this.#built.add(batch);
  }

  restart(): void {
    this.#built.buckets.flush();
    this.#probed = new SpilledSide(this.#numbered, probedSide(this.plan), this.budget);
    [this.#partitionEnds, this.#sorted, this.#unread] = [[], undefined, undefined];
  }

  add(batch: Batch): void {
    this.#probed?.add(batch);
  }

  endPartition(): void {
    this.#partitionEnds.push(this.#probed?.count ?? 0);
  }

  *nextPartition(test: PairTest | undefined): Generator<Batch> {
    const columns = [...columnsOf(this.plan), POSITION];
    if (!this.#sorted) {
      const runs: Stored[][] = [];
      for (let bucket = 0; bucket < 2 ** BUCKET_BITS; bucket++) yield* this.joinBucket(bucket, test, runs);
      const sorter = new Sorter(columns, [ascending(POSITION)], this.budget, Infinity, this.budget.bytes / 2);
      // Ties come in the order of their runs. With keys the latest matches come first, so later chunks do.
      sorter.addRuns(this.plan.keys.length > 0 ? runs.reverse() : runs);
      yield* sorter.prepare();
      this.#sorted = sorter.rows();
    }
    const partitionEnd = this.#partitionEnds.shift() as number;
    const end = this.#partitionEnds.length > 0 ? partitionEnd : Infinity;
    for (;;) {
      const batch: Batch | undefined = this.#unread ?? this.#sorted.next().value;
      if (!batch) return;
      const positions = batch.columns[columns.length - 1].values as Float64Array;
      const length = firstWhere(0, batch.length, (row) => positions[row] >= end);
      this.#unread = length < batch.length ? sliceBatch(batch, columns, length, batch.length) : undefined;
      yield { length, columns: batch.columns.slice(0, -1) };
      if (this.#unread) return;
    }
  }

  /** Adds a run of output for each chunk. A run is in order of position, since its probe rows were. */
  private *joinBucket(bucket: number, test: PairTest | undefined, runs: Stored[][]): Generator<Batch> {
    const probed = this.#probed as SpilledSide;
    const hasMatch: Uint8Array[] = [];
    for (const [batches, isLast] of this.chunksOf(bucket)) {
      const table = new HashJoin(this.#numbered, batches, this.loops, this.budget.bytes / 2);
      const run: Stored[] = [];
      let i = 0;
      for (const batch of probed.buckets.rows(bucket)) {
        hasMatch[i] ??= new Uint8Array(batch.length);
        yield* this.store(table.probe(batch, test, hasMatch[i++], isLast), probedSide(this.plan), 0, run);
      }
      yield* this.store(table.finish(), this.plan.build, probed.count, run);
      runs.push(run);
    }
  }

  /** A bucket's build rows in chunks that fit in memory. There is always one, and the last is flagged. */
  private *chunksOf(bucket: number): Generator<[Batch[], isLast: boolean]> {
    let [chunk, bytes]: [Batch[], number] = [[], 0];
    for (const batch of this.#built.buckets.rows(bucket)) {
      if (bytes > this.budget.bytes / 2) {
        yield [chunk, false];
        [chunk, bytes] = [[], 0];
      }
      chunk.push(batch);
      bytes += footprint(batch);
    }
    yield [chunk, true];
  }

  /** Spills the join's own columns, and the position of one side's rows plus an offset. */
  private *store(output: Iterable<Batch>, side: Join['build'], offset: number, run: Stored[]): Generator<Batch> {
    const fields = [...columnsOf(this.plan), POSITIONS[side]];
    const pick = projection(columnsOf(this.#numbered), fields);
    for (const rows of output) {
      if (rows.length > 0) {
        const copy = copyBatch(pick(rows), fields);
        const positions = copy.columns[fields.length - 1].values as Float64Array;
        for (let row = 0; row < copy.length; row++) positions[row] += offset;
        run.push(this.budget.spill(copy));
      }
      yield NO_ROWS;
    }
  }
}
