/**
 * A hash join whose build side is in memory. Without keys all rows have the same one, which makes it a nested loop.
 *
 * Probing gives pairs of row numbers. The output's columns are lazy, so one that a later filter or join makes
 * unnecessary is never copied.
 */
import type { JoinTable, PairTest } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import { givesBuiltRowsLast, givesPairs, keepsUnmatched, probedSide, testedColumns } from '../../ir/operators.js';
import type { Join } from '../../ir/plan.js';
import type { Batch } from '../../runtime/batch.js';
import { countingSort } from '../../runtime/buckets.js';
import { SparkError } from '../../runtime/errors.js';
import { BATCH_ROWS, joinBatches, NO_ROWS, projection, rowsWhere, selectRows } from '../../runtime/gather.js';
import { vectorOf } from '../../runtime/vectors/convert.js';
import { takeFixed } from '../../runtime/vectors/gather.js';
import { dictionaryOf, takeEncoded, undecodedVector } from '../../runtime/vectors/lazy.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { type Dictionary, layoutOf, type Vector } from '../../runtime/vectors/vector.js';
import { KeyTable } from './key-table.js';
import type { Loops } from './loops.js';

/** The text columns of a build side up to this size are output as dictionary vectors, with row numbers as the codes. */
const MAX_DICTIONARY_ROWS = 2 ** 17;

/** Rows of the probe batch, and beside each a row of the build side. */
type Pairs = readonly [probed: Int32Array, built: Int32Array];

/** The build rows with key number `k` are `order.subarray(starts[k], ends[k])`. */
interface RowLists {
  readonly order: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

interface Side {
  readonly fields: readonly Variable[];
  readonly keysIn: (batch: Batch) => Batch;
  readonly columnsIn: (batch: Batch) => Batch;
}

export function sideOf(plan: Join, name: Join['build']): Side {
  const { input, columns } = plan[name];
  return {
    fields: [...columns.keys()],
    keysIn: projection(
      input.outputs,
      plan.keys.map((key) => key[name]),
    ),
    columnsIn: projection(input.outputs, [...columns.values()]),
  };
}

const rowOfNulls = (fields: readonly Variable[]): Batch => ({
  length: 1,
  columns: fields.map(({ type }) => vectorOf([null], type)),
});

/** The NULL flags of those key columns in which a NULL matches nothing. */
export const unmatchableIn = ({ columns, length }: Batch, { keys }: Join): Uint8Array[] =>
  columns.flatMap(({ nulls }, i) => (!keys[i].isNullSafe && nulls?.subarray(0, length).includes(1) ? [nulls] : []));

export class HashJoin implements JoinTable {
  readonly #built: Side;
  readonly #probed: Side;
  readonly #table: KeyTable;
  readonly #arena = new Arena();
  /** The build side in its original order, and then a row of NULLs if the join may need one. */
  readonly #rows: Batch;
  readonly #dictionaries: readonly (Dictionary | undefined)[];
  /** Absent if the keys are unique, when key `k` belongs to row `k`. */
  readonly #lists: RowLists | undefined;
  readonly #count: number;
  /** Which build rows have matched, for a join that gives such rows last. */
  readonly #isMatched: Uint8Array | undefined;

  /** The batches must be flat, and have no NULL keys that match nothing unless unmatched build rows are kept. */
  constructor(
    private readonly plan: Join,
    batches: readonly Batch[],
    loops: Loops,
    allowance: number,
  ) {
    [this.#built, this.#probed] = [sideOf(plan, plan.build), sideOf(plan, probedSide(plan))];
    const { fields, keysIn, columnsIn } = this.#built;
    const keyFields = plan.keys.map(({ left, right, isNullSafe }) => ({
      type: left.type,
      nullable: (left.nullable || right.nullable) && (isNullSafe || keepsUnmatched(plan, plan.build)),
    }));
    this.#table = new KeyTable(keyFields, loops, allowance);
    const count = batches.reduce((sum, { length }) => sum + length, 0);
    if (count > 0) {
      const numbers = this.#table.find(joinBatches(batches.map(keysIn), keyFields), true);
      if (this.#table.count < count) {
        const [order, ends] = countingSort(numbers, this.#table.count);
        const starts = new Int32Array(ends.length);
        starts.set(ends.subarray(0, -1), 1);
        this.#lists = { order, starts, ends };
      }
    }
    const needsNulls = count === 0 || keepsUnmatched(plan, probedSide(plan));
    const rows = joinBatches([...batches.map(columnsIn), ...(needsNulls ? [rowOfNulls(fields)] : [])], fields);
    this.#dictionaries = fields.map(({ type }, i) =>
      layoutOf(type) === 'bytes' && count <= MAX_DICTIONARY_ROWS
        ? dictionaryOf(rows.columns[i], type, rows.length, this.#arena)
        : undefined,
    );
    [this.#rows, this.#count] = [rows, count];
    this.#isMatched = givesBuiltRowsLast(plan) ? new Uint8Array(count) : undefined;
  }

  /**
   * A spilled join probes several tables with the same rows. `hasMatch` then carries over which of them have matched,
   * and only the last table gives the unmatched ones.
   */
  *probe(batch: Batch, test: PairTest | undefined, hasMatch?: Uint8Array, isLast = true): Generator<Batch> {
    const { plan } = this;
    const own = this.#probed.columnsIn(batch);
    const keys = this.keyNumbers(batch);
    const keepsOthers = isLast && keepsUnmatched(plan, probedSide(plan));
    const flags = (): Uint8Array => hasMatch ?? new Uint8Array(batch.length);
    if (!givesPairs(plan) && plan.build === 'right') return yield* this.filter(own, keys, test, flags(), keepsOthers);

    const matched = keepsUnmatched(plan, probedSide(plan)) ? flags() : undefined;
    let start = 0;
    for (const [candidates, end] of this.candidates(keys)) {
      const matches = test ? this.passing(own, candidates, test) : candidates;
      if (this.#isMatched) mark(this.#isMatched, matches[1]);
      if (matched) mark(matched, matches[0]);
      const pairs = matched && keepsOthers ? this.padded(matches, matched, start, end) : matches;
      start = end;
      yield givesPairs(plan) && pairs[0].length > 0 ? this.output(own, pairs) : NO_ROWS;
    }
  }

  *finish(): Generator<Batch> {
    if (!this.#isMatched) return;
    const rows = rowsWhere(this.#isMatched, this.plan.type === 'semi' ? 1 : 0);
    const nulls = rowOfNulls(this.#probed.fields);
    for (let start = 0; start < rows.length; start += BATCH_ROWS) {
      this.#arena.reset();
      const some = rows.subarray(start, start + BATCH_ROWS);
      yield this.output(nulls, [new Int32Array(some.length), some]);
    }
  }

  /** The number of each row's key, or -1 if no build row has it. */
  private keyNumbers(batch: Batch): Int32Array {
    const keys = this.#probed.keysIn(batch);
    const numbers = this.#table.find(keys, false);
    for (const nulls of unmatchableIn(keys, this.plan)) {
      for (let row = 0; row < numbers.length; row++) numbers[row] |= -nulls[row];
    }
    return numbers;
  }

  /**
   * The pairs with equal keys, a batch at a time since one row may have millions, each with the first probe row whose
   * pairs are not complete. As in Spark, a key's rows come latest first, and without keys in their own order.
   */
  private *candidates(keys: Int32Array): Generator<[Pairs, end: number]> {
    const cursor = { row: 0, given: 0 };
    while (cursor.row < keys.length) {
      this.#arena.reset();
      const room = this.#lists ? BATCH_ROWS : keys.length;
      const pairs = [this.#arena.allocate(Int32Array, room), this.#arena.allocate(Int32Array, room)] as const;
      const count = this.#lists ? this.expand(keys, pairs, cursor) : lookUp(keys, pairs);
      if (!this.#lists) cursor.row = keys.length;
      yield [[pairs[0].subarray(0, count), pairs[1].subarray(0, count)], cursor.row];
    }
  }

  private expand(keys: Int32Array, [probed, built]: Pairs, cursor: { row: number; given: number }): number {
    const { order, starts, ends } = this.#lists as RowLists;
    // A semi or anti join is done with a build row once it has matched, so that row leaves its list.
    const done = givesPairs(this.plan) ? undefined : this.#isMatched;
    const isLatestFirst = this.plan.keys.length > 0 && !done;
    let { row, given } = cursor;
    let count = 0;
    for (; row < keys.length; row++, given = 0) {
      const key = keys[row];
      if (key < 0) continue;
      const start = starts[key];
      while (start + given < ends[key] && count < probed.length) {
        const at = isLatestFirst ? ends[key] - 1 - given : start + given;
        if (done !== undefined && done[order[at]] === 1) order[at] = order[--ends[key]];
        else {
          probed[count] = row;
          built[count++] = order[at];
          given++;
        }
      }
      if (start + given < ends[key]) break;
    }
    cursor.row = row;
    cursor.given = given;
    return count;
  }

  /** A semi or anti join that gives probe rows. */
  private *filter(
    own: Batch,
    keys: Int32Array,
    test: PairTest | undefined,
    hasMatch: Uint8Array,
    keepsOthers: boolean,
  ): Generator<Batch> {
    const before = hasMatch.slice();
    if (test) yield* this.findFirstMatches(own, keys, test, hasMatch);
    else for (let row = 0; row < keys.length; row++) hasMatch[row] |= ~keys[row] >>> 31;
    this.#arena.reset();
    if (this.plan.type === 'anti' && !keepsOthers) return yield NO_ROWS;
    for (let row = 0; row < keys.length; row++) before[row] ^= hasMatch[row];
    const rows = keepsOthers ? rowsWhere(hasMatch, 0, this.#arena) : rowsWhere(before, 1, this.#arena);
    yield selectRows(own, this.#probed.fields, rows, this.#arena);
  }

  /**
   * Tests candidates in rounds, and drops a row at its first match, so a key with many rows costs no more than in Spark.
   * Rounds grow, so one may test a pair past a row's first match. If that fails, it is redone one candidate at a time.
   */
  private *findFirstMatches(own: Batch, keys: Int32Array, test: PairTest, hasMatch: Uint8Array): Generator<Batch> {
    const lists = this.#lists;
    const sizeOf = (key: number): number => (lists ? lists.ends[key] - lists.starts[key] : 1);
    const isLatestFirst = this.plan.keys.length > 0;
    let pending = rowsWhere(hasMatch, 0).filter((row) => keys[row] >= 0);
    let isCareful = false;
    for (let tested = 0; pending.length > 0; ) {
      const step = isCareful ? 1 : Math.max(1, Math.min(tested, Math.floor(BATCH_ROWS / pending.length)));
      this.#arena.reset();
      const [probed, built] = [0, 1].map(() => this.#arena.allocate(Int32Array, step * pending.length));
      let count = 0;
      for (let i = 0; i < pending.length; i++) {
        const key = keys[pending[i]];
        for (let next = tested, end = Math.min(tested + step, sizeOf(key)); next < end; next++) {
          probed[count] = pending[i];
          built[count++] = !lists
            ? key
            : lists.order[isLatestFirst ? lists.ends[key] - 1 - next : lists.starts[key] + next];
        }
      }
      try {
        mark(hasMatch, this.passing(own, [probed.subarray(0, count), built.subarray(0, count)], test)[0]);
        tested += step;
      } catch (error) {
        if (step === 1 || !(error instanceof SparkError)) throw error;
        isCareful = true;
      }
      let left = 0;
      for (let i = 0; i < pending.length; i++) {
        pending[left] = pending[i];
        left += +(hasMatch[pending[i]] === 0 && tested < sizeOf(keys[pending[i]]));
      }
      pending = pending.subarray(0, left);
      yield NO_ROWS;
    }
  }

  /** The pairs that meet the join's condition. */
  private passing(own: Batch, pairs: Pairs, test: PairTest): Pairs {
    const { length } = pairs[0];
    if (length === 0) return pairs;
    const columns = testedColumns(this.plan).map((column) => {
      const at = this.#probed.fields.indexOf(column);
      return at >= 0
        ? this.repeated(own.columns[at], column, pairs[0])
        : this.builtColumn(this.#built.fields.indexOf(column), pairs[1]);
    });
    const passes = test({ length, columns });
    const [probed, built] = pairs;
    let count = 0;
    for (let i = 0; i < length; i++) {
      probed[count] = probed[i];
      built[count] = built[i];
      count += passes[i];
    }
    return [probed.subarray(0, count), built.subarray(0, count)];
  }

  /** Pairs each unmatched probe row from `start` to `end` with the row of NULLs, in its place among the matches. */
  private padded([rows, partners]: Pairs, hasMatch: Uint8Array, start: number, end: number): Pairs {
    const [probed, built] = [0, 1].map(() => this.#arena.allocate(Int32Array, rows.length + end - start));
    let [count, next] = [0, start];
    for (let i = 0; i <= rows.length; i++) {
      for (const stop = i < rows.length ? rows[i] : end; next < stop; next++) {
        if (hasMatch[next] === 1) continue;
        probed[count] = next;
        built[count++] = this.#count;
      }
      if (i === rows.length) break;
      probed[count] = rows[i];
      built[count++] = partners[i];
    }
    return [probed.subarray(0, count), built.subarray(0, count)];
  }

  private output(own: Batch, [probed, built]: Pairs): Batch {
    const { fields } = this.#probed;
    const fromBuild = this.#built.fields.map((_, i) => this.builtColumn(i, built));
    if (!givesPairs(this.plan)) return { length: built.length, columns: fromBuild };
    const fromProbe = hasRepeats(probed)
      ? fields.map((field, i) => this.repeated(own.columns[i], field, probed))
      : selectRows(own, fields, probed, this.#arena).columns;
    const columns = this.plan.build === 'left' ? [...fromBuild, ...fromProbe] : [...fromProbe, ...fromBuild];
    return { length: probed.length, columns };
  }

  private builtColumn(position: number, rows: Int32Array): Vector {
    const [vector, dictionary] = [this.#rows.columns[position], this.#dictionaries[position]];
    if (!dictionary) return this.repeated(vector, this.#built.fields[position], rows);
    return dictionary.vector(rows, rows.length, vector.nulls && this.at(vector.nulls, rows));
  }

  /** These rows of a column, in any order and with repeats. They are fetched when something reads them. */
  private repeated(vector: Vector, { type }: Variable, rows: Int32Array): Vector {
    const fetch = (some: Int32Array): Vector => takeEncoded(vector, type, some, some.length, this.#arena);
    return undecodedVector(
      () => fetch(rows),
      (selected, count) => fetch(this.at(rows, selected.subarray(0, count))),
    );
  }

  private at<Values extends Int32Array | Uint8Array>(values: Values, rows: Int32Array): Values {
    return takeFixed(values, 1, rows, rows.length, this.#arena) as Values;
  }
}

/** Pairs each row with the one build row that has its key, without a branch. */
function lookUp(keys: Int32Array, [probed, built]: Pairs): number {
  let count = 0;
  for (let row = 0; row < keys.length; row++) {
    probed[count] = row;
    built[count] = keys[row];
    count += ~keys[row] >>> 31;
  }
  return count;
}

function mark(flags: Uint8Array, rows: Int32Array): void {
  for (let i = 0; i < rows.length; i++) flags[rows[i]] = 1;
}

function hasRepeats(ascending: Int32Array): boolean {
  for (let i = 1; i < ascending.length; i++) if (ascending[i] === ascending[i - 1]) return true;
  return false;
}
