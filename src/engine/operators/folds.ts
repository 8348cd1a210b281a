/** One aggregate, for all the groups of a table. */
import type { Accumulator } from '../../ir/accumulator.js';
import type { Call, Variable } from '../../ir/expression.js';
import { variable } from '../../ir/nodes.js';
import { ascending } from '../../ir/operators.js';
import type { SortKey } from '../../ir/plan.js';
import type { Batch } from '../../runtime/batch.js';
import { type Budget, sizeOf } from '../../runtime/budget.js';
import { INT } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { valuesOf } from '../../runtime/vectors/convert.js';
import { Arena } from '../../runtime/vectors/memory.js';
import type { TypedArray } from '../../runtime/vectors/vector.js';
import { type CellLoop, COUNTS, cellLoop } from './cells.js';
import { grown } from './indexes.js';
import { Sorter } from './sort.js';

export interface Fold {
  /** About the bytes that it holds for each group. */
  readonly groupSize: number;
  /** Takes only rows that count. The batch has the arguments that are columns, and then the keys of their order. */
  add(groups: Int32Array, batch: Batch, groupCount: number): void;
  /** Says that the group's next rows are from another partition. */
  seal?(group: number): void;
  /** Does what must be done between the last row and the first result, in steps. */
  prepare?(): Iterable<void>;
  /** Is called for each group in turn. */
  finish(group: number): Value;
}

export const GROUP = variable('group', INT, false);

/** What a state takes besides what `sizeOf` sees. */
const STATE_BYTES = 48;

export const columnsIn = ({ args }: Call): Variable[] => args.filter((arg) => arg.kind === 'variable');

/** Adds any row of a batch to a state. */
function adding(
  { add }: Accumulator,
  { args }: Call,
  { columns, length }: Batch,
): (state: unknown, row: number) => unknown {
  let next = 0;
  const values = args.map((arg) =>
    arg.kind === 'literal' ? new Array<Value>(length).fill(arg.value) : valuesOf(columns[next++], arg.type, length),
  ) as never[][];
  const [first, second] = values;
  if (values.length === 1) return (state, row) => add(state, first[row]);
  if (values.length === 2) return (state, row) => add(state, first[row], second[row]);
  return (state, row) => add(state, ...values.map((column) => column[row]));
}

/** Keeps a state for each group's latest partition, in cells where it can, and another for those before. */
export class StateFold implements Fold {
  groupSize: number;
  readonly #loop: CellLoop | undefined;
  readonly #width: number;
  readonly #arena = new Arena();
  #cells = new Float64Array(0);
  /** The states that are not in cells. */
  readonly #states: unknown[] = [];
  readonly #sealed: ({ state: unknown; count: number } | undefined)[] = [];

  constructor(
    private readonly accumulator: Accumulator,
    private readonly call: Call,
  ) {
    this.#loop = cellLoop(accumulator, columnsIn(call)[0]?.type);
    this.#width = this.#loop?.width ?? 1;
    this.groupSize = 12 * this.#width;
  }

  add(groups: Int32Array, batch: Batch, groupCount: number): void {
    const cells = grown(this.#cells, this.#width * groupCount);
    const values = batch.columns[0]?.values as TypedArray;
    this.#cells = cells;
    this.#arena.reset();
    if (!this.#loop) {
      COUNTS.add(cells, groups, values, 0, this.#arena);
      this.addEach(groups, batch, groupCount);
      return;
    }
    for (let row = 0; row < groups.length; row++) {
      row = this.#loop.add(cells, groups, values, row, this.#arena);
      if (row < groups.length) this.addPastCells(groups[row], values[row], this.#loop);
    }
  }

  seal(group: number): void {
    const count = this.#cells[this.#width * group];
    if (!count) return;
    if (this.#sealed.length === 0) this.groupSize += 2 * STATE_BYTES;
    extend(this.#sealed, group + 1);
    this.#sealed[group] = { state: this.merged(group), count: count + (this.#sealed[group]?.count ?? 0) };
    for (let i = 0; i < this.#width; i++) this.#cells[this.#width * group + i] = 0;
    if (group < this.#states.length) this.#states[group] = undefined;
  }

  finish(group: number): Value {
    const count = (this.#cells[this.#width * group] ?? 0) + (this.#sealed[group]?.count ?? 0);
    return this.accumulator.finish(this.merged(group), count);
  }

  private merged(group: number): unknown {
    const { accumulator } = this;
    const sealed = this.#sealed[group];
    const earlier = sealed ? sealed.state : accumulator.initial();
    const at = this.#width * group;
    if (!this.#cells[at]) return earlier;
    const state = this.#states[group];
    return accumulator.merge(earlier, this.#loop && state === undefined ? this.#loop.read(this.#cells, at) : state);
  }

  private addEach(groups: Int32Array, batch: Batch, groupCount: number): void {
    const [add, states] = [adding(this.accumulator, this.call, batch), this.#states];
    extend(states, groupCount);
    for (let row = 0; row < groups.length; row++) {
      const state = states[groups[row]];
      states[groups[row]] = add(state === undefined ? this.accumulator.initial() : state, row);
    }
    if (groups.length > 0) this.groupSize = Math.max(this.groupSize, STATE_BYTES + sizeOf(states[groups[0]]));
  }

  /** A sum that has outgrown its cells. The NaN that is left there sends its later rows here too. */
  private addPastCells(group: number, value: unknown, { read }: CellLoop): void {
    const at = this.#width * group;
    if (this.#states.length === 0) this.groupSize += STATE_BYTES;
    extend(this.#states, group + 1);
    this.#states[group] = this.accumulator.add(this.#states[group] ?? read(this.#cells, at), value as never);
    this.#cells[at]++;
    this.#cells[at + this.#width - 1] = Number.NaN;
  }
}

/** An array with holes would become a slow one. */
function extend(array: unknown[], length: number): void {
  while (array.length < length) array.push(undefined);
}

/** Sorts the rows by their groups, and then folds one group at a time. */
export class SortedFold implements Fold {
  readonly groupSize = 0;
  readonly #sorter: Sorter;
  #sorted: Iterator<Batch> | undefined;
  #groups: Int32Array = new Int32Array(0);
  #row = 0;
  #rowSize = 0;
  #add: ReturnType<typeof adding> = () => undefined;

  constructor(
    private readonly accumulator: Accumulator,
    private readonly call: Call,
    order: readonly SortKey[],
    private readonly budget: Budget,
    allowance: number,
  ) {
    const columns = [...columnsIn(call), ...order.map((key) => key.variable), GROUP];
    this.#sorter = new Sorter(columns, [ascending(GROUP), ...order], budget, Infinity, allowance);
  }

  add(groups: Int32Array, { length, columns }: Batch): void {
    this.#sorter.add({ length, columns: [...columns, { values: groups }] });
  }

  finish(group: number): Value {
    let [state, count, held] = [this.accumulator.initial(), 0, 0];
    while ((this.#row < this.#groups.length || this.readOn()) && this.#groups[this.#row] === group) {
      const first = this.#row;
      for (; this.#groups[this.#row] === group; this.#row++) state = this.#add(state, this.#row);
      const bytes = (this.#row - first) * this.#rowSize;
      this.budget.hold(bytes, `The rows that \`${this.call.operation.name}\` needs at once`);
      [count, held] = [count + this.#row - first, held + bytes];
    }
    this.budget.release(held);
    const { merge, initial, finish } = this.accumulator;
    return finish(count > 0 ? merge(initial(), state) : state, count);
  }

  private readOn(): boolean {
    this.#sorted ??= this.#sorter.rows();
    const { value: batch, done } = this.#sorted.next();
    if (done) return false;
    this.#groups = batch.columns.at(-1)?.values as Int32Array;
    this.#row = 0;
    this.#rowSize = STATE_BYTES / 2 + sizeOf(batch) / batch.length;
    this.#add = adding(this.accumulator, this.call, batch);
    return true;
  }
}
