/** Brings an aggregate the rows that count for it: past its FILTER, its NULLs and its DISTINCT. */
import type { Stage } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import { constantOf } from '../../ir/nodes.js';
import { type Aggregate, accumulatorOf, skipsNulls } from '../../ir/plan.js';
import { allocateVector, type Batch, setValue } from '../../runtime/batch.js';
import type { Budget } from '../../runtime/budget.js';
import { located } from '../../runtime/errors.js';
import { projection, rowsWhere, takeRows } from '../../runtime/gather.js';
import { Arena } from '../../runtime/vectors/memory.js';
import type { Vector } from '../../runtime/vectors/vector.js';
import { columnsIn, type Fold, GROUP, SortedFold, StateFold } from './folds.js';

export interface Grouping {
  readonly columns: readonly Variable[];
  readonly keys: readonly Variable[];
  /** Are given after the keys, as they are in each group's first row. */
  readonly carried: readonly Variable[];
  readonly aggregates: readonly Aggregate[];
  /** Whether the groups must come in the order of their first rows. */
  readonly isOrdered: boolean;
}

export interface Room {
  readonly budget: Budget;
  readonly allowance: number;
  /** Starts another grouping. */
  open(grouping: Grouping, allowance: number): Stage;
}

export const isSorted = (aggregate: Aggregate): boolean =>
  Boolean(aggregate.order?.length || accumulatorOf(aggregate).holdsRows);

export class Aggregation {
  readonly fold: Fold;
  readonly #fields: readonly Variable[];
  readonly #pick: (batch: Batch) => Batch;
  readonly #filterAt: number;
  /** How many of the first fields must not be NULL. */
  readonly #required: number;
  readonly #takesNoRows: boolean;
  readonly #arena = new Arena();

  constructor(
    private readonly aggregate: Aggregate,
    { columns, keys }: Grouping,
    room: Room,
  ) {
    const { call, distinct, filter, order = [] } = aggregate;
    const accumulator = accumulatorOf(aggregate, keys.length > 0);
    const [args, sortKeys] = [columnsIn(call), order.map((key) => key.variable)];
    this.#fields = [...args, ...sortKeys];
    this.#pick = projection(columns, this.#fields);
    this.#filterAt = filter ? columns.indexOf(filter) : -1;
    this.#required = skipsNulls(aggregate) ? args.length : 0;
    this.#takesNoRows = skipsNulls(aggregate) && call.args.some((arg) => constantOf(arg) === null);

    const allowance = distinct && isSorted(aggregate) ? room.allowance / 2 : room.allowance;
    this.fold = isSorted(aggregate)
      ? new SortedFold(accumulator, call, order, room.budget, allowance)
      : new StateFold(accumulator, call);
    if (!distinct) return;
    // Where there is only one group, its number need not be part of the key.
    const isOneGroup = keys.length === 0 && args.length > 0;
    const grouping = {
      columns: [GROUP, ...this.#fields],
      keys: isOneGroup ? args : [GROUP, ...args],
      carried: isOneGroup ? [GROUP, ...sortKeys] : sortKeys,
      aggregates: [],
      isOrdered: accumulator.shortcut !== 'count',
    };
    this.fold = withoutRepeats(this.fold, grouping, room.open(grouping, allowance));
  }

  add(groups: Int32Array, batch: Batch, groupCount: number): void {
    if (this.#takesNoRows) return;
    const terms = this.#pick(batch);
    const rows = this.counted(terms, batch.columns[this.#filterAt]);
    const numbered = { length: terms.length, columns: [{ values: groups }, ...terms.columns] };
    const kept = rows ? takeRows(numbered, [GROUP, ...this.#fields], rows, this.#arena) : numbered;
    this.locating(() => addNumbered(this.fold, kept, groupCount));
  }

  results(start: number, length: number): Vector {
    const vector = allocateVector(this.aggregate.variable, length);
    this.locating(() => {
      for (let row = 0; row < length; row++) setValue(vector, row, this.fold.finish(start + row));
    });
    return vector;
  }

  /** Nothing, where all rows count. */
  private counted({ columns, length }: Batch, filter: Vector | undefined): Int32Array | undefined {
    const flags = [...columns.slice(0, this.#required), ...(filter ? [filter] : [])].flatMap(({ nulls }) =>
      nulls?.subarray(0, length).includes(1) ? [nulls] : [],
    );
    if (!filter && flags.length === 0) return undefined;
    this.#arena.reset();
    const counts = this.#arena.allocate(Uint8Array, length).fill(1);
    if (filter) counts.set((filter.values as Uint8Array).subarray(0, length));
    for (const nulls of flags) for (let row = 0; row < length; row++) counts[row] &= nulls[row] - 1;
    return rowsWhere(counts, 1, this.#arena);
  }

  private locating(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw located(error, this.aggregate.call.place);
    }
  }
}

/** The batch begins with the numbers of its rows' groups. */
function addNumbered(fold: Fold, { length, columns: [groups, ...columns] }: Batch, groupCount: number): void {
  if (length > 0) fold.add((groups.values as Int32Array).subarray(0, length), { length, columns }, groupCount);
}

/** Groups the rows by their group and their arguments, and folds the first of each once all are known. */
function withoutRepeats(fold: Fold, { columns: all, keys, carried }: Grouping, grouper: Stage): Fold {
  const inOrder = projection([...keys, ...carried], all);
  let count = 0;
  return {
    groupSize: fold.groupSize,
    add(groups, { length, columns }, groupCount) {
      count = groupCount;
      grouper.add({ length, columns: [{ values: groups }, ...columns] }, 0);
    },
    *prepare() {
      for (const batch of grouper.rows()) yield addNumbered(fold, inOrder(batch), count);
    },
    finish: (group) => fold.finish(group),
  };
}
