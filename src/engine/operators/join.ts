/** A hash join. Without keys, every built row has the same one, and it is a nested loop. */
import type { JoinTable, PairTest } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import { givesPairs, keepsUnmatched, probedSide, testedColumns } from '../../ir/operators.js';
import type { Join } from '../../ir/plan.js';
import type { Batch } from '../../runtime/batch.js';
import { countingSort } from '../../runtime/buckets.js';
import { type Budget, sizeOf } from '../../runtime/budget.js';
import { BATCH_ROWS, joinBatches, projection, rowsWhere, takeRows } from '../../runtime/gather.js';
import { INT } from '../../runtime/types.js';
import { vectorOf } from '../../runtime/vectors/convert.js';
import { take } from '../../runtime/vectors/gather.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { Candidates, type Pairs, type RowsByKey } from './candidates.js';
import { KeyTable } from './key-table.js';

interface Side {
  readonly fields: readonly Variable[];
  readonly keysIn: (batch: Batch) => Batch;
  readonly columnsIn: (batch: Batch) => Batch;
  /** One row of NULLs. */
  readonly nulls: Batch;
}

interface Built extends RowsByKey {
  /** In the order in which they came. Where the join may need it, a row of NULLs follows. */
  readonly rows: Batch;
  readonly isMatched: Uint8Array;
}

function sideOf(plan: Join, name: Join['build']): Side {
  const { input, columns } = plan[name];
  const fields = [...columns.keys()];
  const keys = plan.keys.map((key) => key[name]);
  return {
    fields,
    keysIn: projection(input.outputs, keys),
    columnsIn: projection(input.outputs, [...columns.values()]),
    nulls: { length: 1, columns: fields.map(({ type }) => vectorOf([null], type)) },
  };
}

export class HashJoin implements JoinTable {
  readonly #held: Side;
  readonly #probed: Side;
  readonly #table: KeyTable;
  readonly #arena = new Arena();
  readonly #added: Batch[] = [];
  #built: Built | undefined;

  constructor(
    private readonly plan: Join,
    private readonly budget: Budget,
  ) {
    [this.#held, this.#probed] = [sideOf(plan, plan.build), sideOf(plan, probedSide(plan))];
    const keys = plan.keys.map(({ left, right }) => ({ type: left.type, nullable: left.nullable || right.nullable }));
    this.#table = new KeyTable(keys, [], budget.bytes);
  }

  add(batch: Batch): void {
    const { length } = batch;
    const [keys, before] = [this.#held.keysIn(batch), this.#table.size];
    const numbers = this.#table.add(keys);
    for (let row = 0; row < length; row++) numbers[row]++;
    // A NULL that equals nothing is in the table like any key, but has no rows.
    for (const [i, { nulls }] of keys.columns.entries()) {
      if (nulls && !this.plan.keys[i].isNullSafe)
        for (let row = 0; row < length; row++) if (nulls[row]) numbers[row] = 0;
    }
    const numbered = { length, columns: [...this.#held.columnsIn(batch).columns, { values: numbers }] };
    const copy = joinBatches([numbered], [...this.#held.fields, { type: INT }]);
    this.#added.push(copy);
    this.budget.hold(2 * sizeOf(copy) + this.#table.size - before, `The ${this.plan.build} side of a join`);
  }

  *probe(batch: Batch, test: PairTest | undefined): Generator<Batch> {
    const built = this.built();
    const own = this.#probed.columnsIn(batch);
    const settle =
      this.plan.type === 'semi' || keepsUnmatched(this.plan, probedSide(this.plan))
        ? this.settling(built.order.length)
        : undefined;
    const keys = this.#table.find(this.#probed.keysIn(batch));
    const candidates = new Candidates(built, keys, this.plan.keys.length > 0, !test && !givesPairs(this.plan));
    while (candidates.row < batch.length) {
      this.#arena.reset();
      const found = candidates.next(this.#arena);
      const matches = test && found[0].length > 0 ? this.passing(own, found, test) : found;
      if (keepsUnmatched(this.plan, this.plan.build)) for (const row of matches[1]) built.isMatched[row] = 1;
      const pairs = settle?.(matches, candidates.row) ?? matches;
      if (pairs[0].length > 0) yield this.gather(own, pairs);
    }
  }

  *unmatched(): Generator<Batch> {
    const rows = rowsWhere(this.built().isMatched, 0);
    for (let start = 0; start < rows.length; start += BATCH_ROWS) {
      this.#arena.reset();
      const some = rows.subarray(start, start + BATCH_ROWS);
      yield this.gather(this.#probed.nulls, [new Int32Array(some.length), some]);
    }
  }

  private built(): Built {
    if (this.#built) return this.#built;
    const { fields, nulls } = this.#held;
    const added = this.#added.splice(0);
    const numbers = new Int32Array(added.reduce((sum, { length }) => sum + length, 0));
    let count = 0;
    for (const { columns, length } of added) {
      numbers.set(columns[fields.length].values as Int32Array, count);
      count += length;
    }
    const [order, ends] = countingSort(numbers, this.#table.count + 1);
    const needsNulls = count === 0 || keepsUnmatched(this.plan, probedSide(this.plan));
    const rows = joinBatches(needsNulls ? [...added, nulls] : added, fields);
    const isUnique = count === this.#table.count && ends[0] === 0;
    this.#built = { rows, order, ends, isUnique, isMatched: new Uint8Array(count) };
    return this.#built;
  }

  private passing(own: Batch, pairs: Pairs, test: PairTest): Pairs {
    const tested = testedColumns(this.plan);
    const sides = [
      { side: this.#probed, batch: own },
      { side: this.#held, batch: this.built().rows },
    ];
    const columns = tested.map((column) => {
      const which = this.#probed.fields.includes(column) ? 0 : 1;
      const vector = sides[which].batch.columns[sides[which].side.fields.indexOf(column)];
      return take(vector, column.type, pairs[which], pairs[which].length, this.#arena);
    });
    const passed = rowsWhere(test({ length: pairs[0].length, columns }), 1, this.#arena);
    const kept = (rows: Int32Array): Int32Array =>
      take({ values: rows }, INT, passed, passed.length, this.#arena).values as Int32Array;
    return [kept(pairs[0]), kept(pairs[1])];
  }

  /** Makes the result's pairs of the matches so far, which are complete for the rows before `end`. */
  private settling(nullRow: number): (matches: Pairs, end: number) => Pairs {
    const { type } = this.plan;
    const keepsAll = givesPairs(this.plan);
    let unsettled = 0;
    return ([rows, partners], end) => {
      const most = rows.length + Math.max(end - unsettled, 0);
      const [probed, built] = [
        this.#arena.allocate(Int32Array, most),
        this.#arena.allocate(Int32Array, most).fill(nullRow),
      ];
      let count = 0;
      for (let i = 0; i <= rows.length; i++) {
        const row = i < rows.length ? rows[i] : end;
        for (; unsettled < row; unsettled++) if (type !== 'semi') probed[count++] = unsettled;
        if (i === rows.length) break;
        if (keepsAll || (type === 'semi' && unsettled === row)) {
          built[count] = partners[i];
          probed[count++] = row;
        }
        unsettled = row + 1;
      }
      return [probed.subarray(0, count), built.subarray(0, count)];
    };
  }

  private gather(own: Batch, [probed, built]: Pairs): Batch {
    const { length } = probed;
    const repeatsNone = this.built().isUnique || !givesPairs(this.plan);
    const { columns } =
      repeatsNone && probed[length - 1] === length - 1 ? own : takeRows(own, this.#probed.fields, probed, this.#arena);
    if (!givesPairs(this.plan)) return { length, columns };
    const held = takeRows(this.built().rows, this.#held.fields, built, this.#arena).columns;
    return { length, columns: this.plan.build === 'left' ? [...held, ...columns] : [...columns, ...held] };
  }
}
