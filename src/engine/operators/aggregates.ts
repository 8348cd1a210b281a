/**
 * The states of a hash aggregation's aggregates, for all of its groups.
 *
 * Spark aggregates each partition apart and merges the results in order, which shows in the bits of a sum of doubles
 * and in where an overflow happens. So a group has a state for its current partition, and one for all earlier ones.
 */
import type { Accumulator } from '../../ir/accumulator.js';
import type { Call, Variable } from '../../ir/expression.js';
import { constantOf, variable } from '../../ir/nodes.js';
import { ascending } from '../../ir/operators.js';
import { type Aggregate, accumulatorOf, skipsNulls } from '../../ir/plan.js';
import { allocateVector, type Batch, copyBatch, setValue, sliceBatch } from '../../runtime/batch.js';
import { type Budget, type Stored, sizeOf } from '../../runtime/budget.js';
import { located } from '../../runtime/errors.js';
import { NO_ROWS, projection, rowsWhere, takeRows } from '../../runtime/gather.js';
import { toBigInt, WORD } from '../../runtime/numbers/words.js';
import { type DataType, INT } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { flatten, getValue, valuesOf } from '../../runtime/vectors/convert.js';
import { Arena, type Memory } from '../../runtime/vectors/memory.js';
import { layoutOf, type NumberArray, typedArrayOf, type Vector, wordsOf } from '../../runtime/vectors/vector.js';
import { grown } from './key-table.js';
import { converted } from './keys.js';
import { type CellShape, type Loops, MAX_HIGH_WORD } from './loops.js';
import { Sorter } from './sort.js';

/** What an operator works with. `allowance` is its share of the budget, in bytes. */
export interface Resources {
  readonly loops: Loops;
  readonly budget: Budget;
  readonly allowance: number;
}

/** Some aggregates, for all groups. Its generators yield empty batches during long work. */
export interface States {
  readonly aggregates: readonly Aggregate[];
  /** The memory that grows with the number of groups. */
  readonly bytes: number;
  /** `groups` has the group of each row of the batch. */
  add(groups: Int32Array, batch: Batch, groupCount: number): void;
  /** Ends the current partition of these groups. */
  seal(groups: Int32Array): void;
  /** Runs once, after the last row. */
  prepare?(): Iterable<Batch>;
  /** How many groups from `start` on fit into one batch of results. */
  fitting?(start: number, most: number): number;
  /** A column for each aggregate. Groups are asked for in order. */
  results(start: number, length: number): Generator<Batch, Vector[]>;
}

export const GROUP = variable('group', INT, false);

/** What a JavaScript state takes beyond what `sizeOf` sees. */
const STATE_BYTES = 48;
const MAX_RESULT_BYTES = 2 ** 22;
/** A smaller group is folded in memory under any budget. */
const MIN_EXTERNAL_BYTES = 2 ** 12;

export const columnArguments = ({ args }: Call): Variable[] => args.filter((arg) => arg.kind === 'variable');

/** Returns a function that flags the rows which an aggregate skips, for its FILTER or a NULL argument. */
function rowSkipper(aggregate: Aggregate, columns: readonly Variable[]) {
  const { call, filter } = aggregate;
  const required = [...(skipsNulls(aggregate) ? columnArguments(call) : []), ...(filter ? [filter] : [])];
  const pick = projection(columns, required);
  const skipsAll = skipsNulls(aggregate) && call.args.some((arg) => constantOf(arg) === null);
  return (batch: Batch, memory: Memory): Uint8Array | undefined => {
    const { length, columns: vectors } = pick(batch);
    const flags = vectors.flatMap(({ nulls }) => (nulls?.subarray(0, length).includes(1) ? [nulls] : []));
    if (!filter && !skipsAll && flags.length <= 1) return flags[0];
    const skips = memory.allocate(Uint8Array, length).fill(+skipsAll);
    const passes = filter && (vectors[vectors.length - 1].values as Uint8Array);
    if (passes) for (let row = 0; row < length; row++) skips[row] |= +(passes[row] === 0);
    for (const nulls of flags) for (let row = 0; row < length; row++) skips[row] |= nulls[row];
    return skips;
  };
}

/** The arguments that are columns, then the keys of WITHIN GROUP, then the group. */
export const termColumns = ({ call, order = [] }: Aggregate): Variable[] => [
  ...columnArguments(call),
  ...order.map((key) => key.variable),
  GROUP,
];

/** Returns a function that gives the `termColumns` of the rows that count. Each result lasts until the next. */
export function termReader(aggregate: Aggregate, columns: readonly Variable[]) {
  const fields = termColumns(aggregate);
  const [pick, skipsIn, arena] = [
    projection(columns, fields.slice(0, -1)),
    rowSkipper(aggregate, columns),
    new Arena(),
  ];
  return (groups: Int32Array, batch: Batch): Batch => {
    arena.reset();
    const terms = { length: batch.length, columns: [...pick(batch).columns, { values: groups }] };
    const skips = skipsIn(batch, arena);
    return skips ? takeRows(terms, fields, rowsWhere(skips.subarray(0, batch.length), 0, arena), arena) : terms;
  };
}

function locating<Result>({ call }: Aggregate, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw located(error, call.place);
  }
}

/** Without holes, which would make it a slow array. */
function extend(array: unknown[], length: number): void {
  while (array.length < length) array.push(undefined);
}

// Counts, sums and extremes of numbers

/** How the generated loop computes an aggregate, if it can. */
export function cellShapeOf(
  aggregate: Aggregate,
  hasKeys: boolean,
): Pick<CellShape, 'operation' | 'words'> | undefined {
  const { shortcut: operation } = accumulatorOf(aggregate, hasKeys);
  if (!operation || aggregate.order?.length) return undefined;
  if (operation === 'count') return { operation, words: 0 };
  const type = columnArguments(aggregate.call)[0]?.type;
  if (!type || type.kind === 'boolean') return undefined;
  const Class = typedArrayOf(type);
  if (Class === BigInt64Array) return { operation, words: 2 };
  if (operation !== 'sum') return Class && { operation, words: 0 };
  return layoutOf(type) === 'wide'
    ? { operation, words: 4 }
    : Class === Float64Array
      ? { operation, words: 0 }
      : undefined;
}

interface CellAggregate {
  readonly aggregate: Aggregate;
  readonly accumulator: Accumulator;
  readonly position: number;
  readonly type: DataType;
  readonly skipsIn: ReturnType<typeof rowSkipper>;
  shape: CellShape;
  /** The integer sums that have outgrown their cells, by group. Such a sum's high word is NaN. */
  readonly current: unknown[];
  readonly earlier: unknown[];
}

function integerAt(cells: Float64Array, at: number): bigint {
  const [low, high] = [cells[at + 1], cells[at + 2]];
  return Math.abs(high) < 2 ** 20 ? toBigInt(high * WORD + low) : (BigInt(high) << 32n) + BigInt(low);
}

/** Keeps the states of a group side by side in one array, which a generated loop updates. */
export class CellStates implements States {
  readonly #each: readonly CellAggregate[];
  readonly #arena = new Arena();
  #stride = 0;
  #groupCount = 0;
  #cells = new Float64Array(0);
  /** The sums of earlier partitions, laid out as `#cells` is. Counts and extremes need no such split. */
  #earlier = new Float64Array(0);

  constructor(
    readonly aggregates: readonly Aggregate[],
    columns: readonly Variable[],
    hasKeys: boolean,
    private readonly loops: Loops,
  ) {
    this.#each = aggregates.map((aggregate) => {
      const shape = { ...(cellShapeOf(aggregate, hasKeys) as CellShape), offset: this.#stride, skips: false };
      this.#stride += shape.operation === 'count' ? 1 : shape.words === 0 ? 2 : 3;
      const [argument] = aggregate.call.args;
      const [accumulator, skipsIn] = [accumulatorOf(aggregate, hasKeys), rowSkipper(aggregate, columns)];
      const position = columns.indexOf(argument as Variable);
      return { aggregate, accumulator, position, type: argument.type, skipsIn, shape, current: [], earlier: [] };
    });
  }

  get bytes(): number {
    const boxed = this.#each.reduce((sum, { current, earlier }) => sum + current.length + earlier.length, 0);
    // The spare room at the end of the arrays is never touched, and so takes no memory.
    const arrays = this.#earlier.length > 0 ? 2 : 1;
    return arrays * Float64Array.BYTES_PER_ELEMENT * this.#stride * this.#groupCount + STATE_BYTES * boxed;
  }

  add(groups: Int32Array, batch: Batch, groupCount: number): void {
    const [{ length, columns }, arena] = [batch, this.#arena];
    arena.reset();
    this.#cells = grown(this.#cells, this.#stride * groupCount);
    this.#groupCount = groupCount;
    const values = this.#each.map(({ shape, position, type }) => {
      if (shape.operation === 'count') return undefined;
      const numbers = flatten(columns[position], type, length, arena).values as NumberArray;
      return shape.words > 0 ? wordsOf(numbers) : converted(numbers, Float64Array, length, arena);
    });
    const skips = this.#each.map((each) => {
      const flags = each.skipsIn(batch, arena);
      // The shape only ever changes one way, so that stray NULLs cannot ask for a loop for each combination.
      if (flags) each.shape = { ...each.shape, skips: true };
      return flags ?? (each.shape.skips ? arena.allocate(Uint8Array, length).fill(0) : undefined);
    });
    const shapes = this.#each.map(({ shape }) => shape);
    this.loops.update(shapes, this.#stride)(this.#cells, groups, values, skips, (i, row) => {
      const each = this.#each[i];
      this.addBoxed(each, groups[row], getValue(columns[each.position], each.type, row));
    });
  }

  seal(groups: Int32Array): void {
    const sums = this.#each.filter(({ shape }) => shape.operation === 'sum');
    if (sums.length === 0) return;
    const [cells, stride] = [this.#cells, this.#stride];
    const earlier = grown(this.#earlier, cells.length);
    this.#earlier = earlier;
    for (const each of sums) {
      const { offset, words } = each.shape;
      for (let i = 0; i < groups.length; i++) {
        const at = stride * groups[i] + offset;
        if (words === 0) earlier[at + 1] += cells[at + 1];
        else {
          const carry = Math.floor((earlier[at + 1] + cells[at + 1]) / WORD);
          const high = earlier[at + 2] + cells[at + 2] + carry;
          if (Math.abs(high) < MAX_HIGH_WORD) {
            earlier[at + 1] += cells[at + 1] - carry * WORD;
            earlier[at + 2] = high;
          } else this.sealBoxed(each, groups[i]);
          cells[at + 2] = 0;
        }
        cells[at + 1] = 0;
      }
    }
  }

  *results(start: number, length: number): Generator<Batch, Vector[]> {
    this.#cells = grown(this.#cells, this.#stride * (start + length));
    return this.#each.map(
      (each) => this.copied(each, start, length) ?? locating(each.aggregate, () => this.finished(each, start, length)),
    );
  }

  private addBoxed(each: CellAggregate, group: number, value: Value): void {
    const state = this.stateIn(this.#cells, each.current, each, group);
    extend(each.current, group + 1);
    each.current[group] = locating(each.aggregate, () => each.accumulator.add(state, value as never));
    this.#cells[this.#stride * group + each.shape.offset + 2] = Number.NaN;
  }

  private sealBoxed(each: CellAggregate, group: number): void {
    const state = locating(each.aggregate, () => this.merged(each, group));
    extend(each.earlier, group + 1);
    each.earlier[group] = state;
    this.#earlier[this.#stride * group + each.shape.offset + 2] = Number.NaN;
  }

  private stateIn(cells: Float64Array, boxed: readonly unknown[], { shape }: CellAggregate, group: number): unknown {
    const at = this.#stride * group + shape.offset;
    if (shape.words === 0) return cells[at + 1];
    return Number.isNaN(cells[at + 2]) ? boxed[group] : integerAt(cells, at);
  }

  private merged(each: CellAggregate, group: number): unknown {
    const { accumulator, shape } = each;
    const isSealed = shape.operation === 'sum' && this.#stride * (group + 1) <= this.#earlier.length;
    const earlier = isSealed ? this.stateIn(this.#earlier, each.earlier, each, group) : accumulator.initial();
    if (this.#cells[this.#stride * group + shape.offset] === 0) return earlier;
    return accumulator.merge(earlier, this.stateIn(this.#cells, each.current, each, group));
  }

  private finished(each: CellAggregate, start: number, length: number): Vector {
    const vector = allocateVector(each.aggregate.variable, length);
    for (let row = 0; row < length; row++) {
      const count = this.#cells[this.#stride * (start + row) + each.shape.offset];
      setValue(vector, row, each.accumulator.finish(this.merged(each, start + row), count));
    }
    return vector;
  }

  /** Writes counts and integer states straight into a column, without a BigInt. Returns nothing where it cannot. */
  private copied({ aggregate, accumulator, shape }: CellAggregate, start: number, length: number): Vector | undefined {
    const isCount = shape.operation === 'count';
    if (!isCount && (shape.words === 0 || (shape.operation === 'sum' && !accumulator.isResultTheState)))
      return undefined;
    const { type } = aggregate.variable;
    const limit = type.kind === 'decimal' ? 10 ** type.precision / 2 : Infinity;
    const width = typedArrayOf(type) ? 2 : 4;
    const values = new BigInt64Array((width / 2) * length);
    const [words, nulls] = [wordsOf(values), new Uint8Array(length)];
    const [cells, earlier, stride] = [this.#cells, this.#earlier, this.#stride];
    for (let row = 0; row < length; row++) {
      const at = stride * (start + row) + shape.offset;
      const isSealed = !isCount && at + 2 < earlier.length;
      const low = isCount ? cells[at] : cells[at + 1] + (isSealed ? earlier[at + 1] : 0);
      const high = (isCount ? 0 : cells[at + 2] + (isSealed ? earlier[at + 2] : 0)) + Math.floor(low / WORD);
      if (!(Math.abs(high * WORD + (low % WORD)) < limit)) return undefined;
      nulls[row] = +(!isCount && cells[at] === 0);
      words[width * row] = low;
      words[width * row + 1] = high;
      if (width === 4) words[4 * row + 2] = words[4 * row + 3] = high >> 31;
    }
    return { values, nulls: isCount ? undefined : nulls };
  }
}

// Every other aggregate

export const sortsRows = (aggregate: Aggregate): boolean =>
  Boolean(aggregate.order?.length || accumulatorOf(aggregate).holdsRows);

const hasVariableSize = ({ type }: { readonly type: DataType }): boolean => !['fixed', 'wide'].includes(layoutOf(type));

/** The values of each argument in a batch of `termColumns`. */
function argumentsIn({ args }: Call, { columns, length }: Batch): Value[][] {
  let next = 0;
  return args.map((arg) =>
    arg.kind === 'literal' ? new Array<Value>(length).fill(arg.value) : valuesOf(columns[next++], arg.type, length),
  );
}

type RowAdder = (state: unknown, row: number) => unknown;

function rowAdder({ add }: Accumulator, call: Call, terms: Batch): RowAdder {
  const values = argumentsIn(call, terms) as never[][];
  const [first, second] = values;
  if (values.length === 1) return (state, row) => add(state, first[row]);
  if (values.length === 2) return (state, row) => add(state, first[row], second[row]);
  return (state, row) => add(state, ...values.map((column) => column[row]));
}

/** A decoded string is a slice that keeps its whole block alive. This copy does not. */
const detached = (state: unknown): unknown => (typeof state === 'string' ? ` ${state}`.slice(1) : state);

/**
 * One aggregate, with a JavaScript state for each group.
 *
 * Where states would not fit, rows are instead sorted by group, which can spill, and folded one group at a time at the
 * end. That is so from the start for `median` and `collect_list`, and for `max(text)` once its values have grown.
 */
export class BoxedStates implements States {
  readonly aggregates: readonly Aggregate[];
  bytes = 0;
  readonly #accumulator: Accumulator;
  readonly #termsIn: ReturnType<typeof termReader>;
  /** Whether the state is one of the values, as for `max` or `last`, and these have no fixed size. */
  readonly #keepsValues: boolean;
  readonly #current: unknown[] = [];
  readonly #earlier: unknown[] = [];
  #counts = new Float64Array(0);
  #sorter: Sorter | undefined;
  /** The bytes of each group's rows in the sorter. */
  #sortedBytes = new Float64Array(0);
  #sorted: Iterator<Batch> | undefined;
  #batch: Batch = NO_ROWS;
  #groups: Int32Array = new Int32Array(0);
  #row = 0;
  #add: RowAdder | undefined;

  constructor(
    private readonly aggregate: Aggregate,
    columns: readonly Variable[],
    hasKeys: boolean,
    private readonly resources: Resources,
  ) {
    this.aggregates = [aggregate];
    this.#accumulator = accumulatorOf(aggregate, hasKeys);
    this.#termsIn = termReader(aggregate, columns);
    this.#keepsValues = hasVariableSize(aggregate.variable) && hasVariableSize(aggregate.call.args[0]);
    if (sortsRows(aggregate)) this.startSorting();
  }

  add(allGroups: Int32Array, batch: Batch, groupCount: number): void {
    const terms = this.#termsIn(allGroups, batch);
    const { length } = terms;
    if (length === 0) return;
    const groups = terms.columns[terms.columns.length - 1].values as Int32Array;
    const counts = grown(this.#counts, groupCount);
    this.#counts = counts;
    for (let row = 0; row < length; row++) counts[groups[row]]++;
    if (this.#sorter) {
      const rowBytes = STATE_BYTES / 2 + this.#sorter.add(terms) / length;
      this.#sortedBytes = grown(this.#sortedBytes, groupCount);
      for (let row = 0; row < length; row++) this.#sortedBytes[groups[row]] += rowBytes;
      this.bytes = Math.max(this.bytes, 2 * this.#sortedBytes.byteLength);
      return;
    }
    locating(this.aggregate, () => this.fold(groups, terms, groupCount));
    if (this.#keepsValues && this.bytes > this.resources.allowance) this.startSorting();
  }

  seal(groups: Int32Array): void {
    if (this.#sorter) return;
    extend(this.#earlier, this.#current.length);
    locating(this.aggregate, () => {
      for (const group of groups) {
        if (this.#current[group] === undefined) continue;
        this.#earlier[group] = this.merged(group);
        this.#current[group] = undefined;
      }
    });
  }

  fitting(start: number, most: number): number {
    if (!this.#sorter) return most;
    let count = 0;
    for (let bytes = 0; count < most && bytes < MAX_RESULT_BYTES; count++)
      bytes += this.#sortedBytes[start + count] ?? 0;
    return count;
  }

  *prepare(): Generator<Batch> {
    if (this.#sorter) yield* this.#sorter.prepare();
  }

  *results(start: number, length: number): Generator<Batch, Vector[]> {
    const { aggregate } = this;
    const { finish, external } = this.#accumulator;
    const vector = allocateVector(aggregate.variable, length);
    try {
      for (let group = start; group < start + length; group++) {
        const bytes = this.#sortedBytes[group] ?? 0;
        let value: Value;
        if (external && bytes > Math.max(this.resources.allowance, MIN_EXTERNAL_BYTES))
          value = yield* this.finishExternally(group, external);
        else {
          const state = bytes > 0 ? yield* this.foldSorted(group, bytes) : this.merged(group);
          value = finish(state, this.#counts[group] ?? 0);
        }
        setValue(vector, group - start, value);
      }
    } catch (error) {
      throw located(error, aggregate.call.place);
    }
    return [vector];
  }

  private startSorting(): void {
    const { aggregate, resources } = this;
    const keys = [ascending(GROUP), ...(aggregate.order ?? [])];
    this.#sorter = new Sorter(termColumns(aggregate), keys, resources.budget, Infinity, resources.allowance);
  }

  private fold(groups: Int32Array, terms: Batch, groupCount: number): void {
    const [add, states, { initial }] = [
      rowAdder(this.#accumulator, this.aggregate.call, terms),
      this.#current,
      this.#accumulator,
    ];
    const keepsValues = this.#keepsValues;
    this.bytes += STATE_BYTES * (groupCount - states.length);
    extend(states, groupCount);
    for (let row = 0; row < terms.length; row++) {
      const state = states[groups[row]];
      const next = add(state === undefined ? initial() : state, row);
      if (next === state) continue;
      if (keepsValues) this.bytes += sizeOf(next) - sizeOf(state);
      states[groups[row]] = keepsValues ? detached(next) : next;
    }
    if (keepsValues) return;
    // Such states are all about the same size, so one stands for all.
    this.bytes = Math.max(
      this.bytes,
      (states.length + this.#earlier.length) * (STATE_BYTES + sizeOf(states[groups[0]])),
    );
  }

  private merged(group: number): unknown {
    const [earlier, current] = [this.#earlier[group], this.#current[group]];
    const before = earlier === undefined ? this.#accumulator.initial() : earlier;
    return current === undefined ? before : this.#accumulator.merge(before, current);
  }

  private *foldSorted(group: number, bytes: number): Generator<Batch, unknown> {
    const { initial, merge, holdsRows } = this.#accumulator;
    const { call } = this.aggregate;
    const { budget } = this.resources;
    const held = holdsRows ? bytes : 0;
    budget.hold(held, `The rows that \`${call.operation.name}\` needs at once`);
    let state = initial();
    while (this.isAt(group)) {
      this.#add ??= rowAdder(this.#accumulator, call, this.#batch);
      for (; this.#groups[this.#row] === group; this.#row++) state = this.#add(state, this.#row);
      if (this.#row === this.#groups.length) yield NO_ROWS;
    }
    budget.release(held);
    return merge(this.merged(group), this.#keepsValues ? detached(state) : state);
  }

  /** Writes the group's rows to a file twice: as they came, and sorted by value. */
  private *finishExternally(group: number, external: NonNullable<Accumulator['external']>): Generator<Batch, Value> {
    const { budget, allowance } = this.resources;
    const [{ call }, fields] = [this.aggregate, termColumns(this.aggregate)];
    const sorter = new Sorter(
      fields,
      call.args[0] === fields[0] ? [ascending(fields[0])] : [ascending(GROUP)],
      budget,
      Infinity,
      allowance,
    );
    const [unsorted, sorted]: Stored[][] = [[], []];
    while (this.isAt(group)) {
      const first = this.#row;
      while (this.#groups[this.#row] === group) this.#row++;
      const rows = copyBatch(sliceBatch(this.#batch, fields, first, this.#row), fields);
      unsorted.push(budget.spill(rows));
      sorter.add(rows);
      yield NO_ROWS;
    }
    yield* sorter.prepare();
    for (const rows of sorter.rows()) {
      sorted.push(budget.spill(copyBatch(rows, fields)));
      yield NO_ROWS;
    }
    function* read(batches: readonly Stored[]): Generator<Value[][]> {
      for (const stored of batches) yield argumentsIn(call, stored());
    }
    const work = external({ inArrivalOrder: () => read(unsorted), sorted: () => read(sorted), room: budget.ceiling });
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      yield NO_ROWS;
    }
  }

  /** Whether the next sorted row belongs to this group. */
  private isAt(group: number): boolean {
    if (this.#row === this.#groups.length) {
      this.#sorted ??= (this.#sorter as Sorter).rows();
      const { value: batch, done } = this.#sorted.next();
      if (done) return false;
      this.#groups = (batch.columns[batch.columns.length - 1].values as Int32Array).subarray(0, batch.length);
      [this.#batch, this.#row, this.#add] = [batch, 0, undefined];
    }
    return this.#groups[this.#row] === group;
  }
}
