/**
 * Window functions. The rows are sorted, and then each call walks over them. Only the current window partition is
 * buffered, and the buffer can spill.
 */
import type { Position, WindowKernel } from '../../ir/accumulator.js';
import type { Operators } from '../../ir/backend.js';
import type { Expr, Variable } from '../../ir/expression.js';
import { kernelOf, operandsOf } from '../../ir/frames.js';
import { ascending, windowOrder } from '../../ir/operators.js';
import { accumulatorOf, type FrameBound, type Window, type WindowCall } from '../../ir/plan.js';
import { allocateVector, type Batch, setValue, sliceBatch } from '../../runtime/batch.js';
import { type Budget, kept, type Stored, sizeOf } from '../../runtime/budget.js';
import { NO_ROWS } from '../../runtime/gather.js';
import { directed } from '../../runtime/ordering.js';
import { firstWhere } from '../../runtime/search.js';
import { isWide } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { valuesOf } from '../../runtime/vectors/convert.js';
import { compareKeys, type Keys } from './keys.js';
import { keyEncoder, Sorter } from './sort.js';

/** A batch ends once this many rows were folded afresh or collected for it, which bounds both its time and its size. */
const MAX_FOLDED_ROWS = 2 ** 18;

export const window: Operators['window'] = (plan, budget) => {
  const columns = plan.input.outputs;
  const sorter = new Sorter(columns, windowOrder(plan), budget);
  return {
    add: (batch) => sorter.add(batch),
    *rows() {
      yield* sorter.prepare();
      const levels = [plan.order, plan.keys.map(ascending)].map((keys) => keyEncoder(columns, keys));
      const buffer = new RowBuffer(sorter.rows(), levels, budget, budget.bytes / 2);
      const calls = plan.calls.map((call) => walkOf(call, new Cursor(call, plan, buffer), budget));
      for (let page = buffer.pageOf(0); page; page = buffer.pageOf(page.end)) {
        yield* buffer.readWindowsBefore(page.end);
        const batch = page.batch();
        for (let start = 0; start < batch.length; ) {
          const added = evaluate(calls, batch.length - start);
          const own = sliceBatch(batch, columns, start, start + added.length);
          yield { length: added.length, columns: [...own.columns, ...added.columns] };
          start += added.length;
        }
        buffer.dropBefore(calls[0]?.cursor.first ?? page.end);
      }
    },
  };
};

interface Walk {
  readonly variable: Variable;
  readonly cursor: Cursor;
  readonly kernel: WindowKernel;
  /** Whether each value costs work in proportion to the frame: always, or only when the frame's start has moved. */
  readonly folds: 'always' | 'when moved' | 'never';
}

function walkOf(call: WindowCall, cursor: Cursor, budget: Budget): Walk {
  const sliding = slidingKernel(call, budget);
  const folds =
    sliding || call.call.operation.window ? 'never' : accumulatorOf(call).holdsRows ? 'always' : 'when moved';
  return { variable: call.variable, cursor, kernel: sliding ?? kernelOf(call, budget), folds };
}

/** The calls' values for the next `most` rows, or for fewer if they are costly. */
function evaluate(calls: readonly Walk[], most: number): Batch {
  const columns = calls.map(({ variable }) => allocateVector(variable, most));
  let length = 0;
  for (let folded = 0; length < most && folded < MAX_FOLDED_ROWS; length++) {
    for (let i = 0; i < calls.length; i++) {
      const { cursor, kernel, folds } = calls[i];
      const { frameStart, frameEnd } = cursor;
      const value = kernel(cursor.advance());
      setValue(columns[i], length, value);
      if (folds === 'never') continue;
      const isChanged = cursor.frameEnd !== frameEnd || typeof value !== 'number';
      if (cursor.frameStart !== frameStart || (folds === 'always' && isChanged))
        folded += cursor.frameEnd - cursor.frameStart;
    }
  }
  return { length, columns };
}

/** An aggregate whose states may be merged in any grouping. */
interface Monoid<State = unknown> {
  readonly empty: State;
  of(value: Value): State;
  merge(earlier: State, later: State): State;
  finish(state: State, count: number): Value;
}

/** The sum of some rows, and the least and greatest of its running totals. */
type RunningSum = readonly [sum: bigint, least: bigint, greatest: bigint];

const lesser = (a: bigint, b: bigint): bigint => (a - b < 0n ? a : b);
const greater = (a: bigint, b: bigint): bigint => (a - b > 0n ? a : b);

function monoidOf(call: WindowCall): Monoid | undefined {
  const { shortcut, initial, add, merge, finish } = accumulatorOf(call);
  const { type } = call.call.args[0];
  if (!shortcut || (shortcut === 'sum' && !isWide(type))) return undefined;
  if (shortcut !== 'sum' || type.kind === 'decimal') {
    return { empty: initial(), of: (value) => add(initial(), value as never), merge, finish };
  }
  // A bigint sum fails if any running total overflows, so the accumulator is shown the two extreme ones.
  const sums: Monoid<RunningSum> = {
    empty: [0n, 0n, 0n],
    of: (value) => [value, value, value] as RunningSum,
    merge: (a, b) => [a[0] + b[0], lesser(a[1], a[0] + b[1]), greater(a[2], a[0] + b[2])],
    finish([sum, least, greatest], count) {
      merge(0n, least);
      merge(0n, greatest);
      return finish(merge(0n, sum), count);
    },
  };
  return sums;
}

const SUFFIX_BYTES = 48;

/**
 * A count, an exact sum, a minimum or a maximum over a frame whose start moves, in amortised constant time (the
 * two-stacks algorithm). The frame is cut at a pivot. The state of every suffix before the pivot is known, and one
 * state grows after it. When the start passes the pivot, the frame is cut again.
 */
function slidingKernel(call: WindowCall, budget: Budget): WindowKernel | undefined {
  const { operation } = call.call;
  if (!operation.accumulator || call.frame[0] === 'unbounded' || call.distinct || call.order?.length) return undefined;
  const monoid = monoidOf(call);
  if (!monoid) return undefined;
  const { empty, of, merge, finish } = monoid;
  const filterAt = call.filter ? operandsOf(call).length - 1 : -1;
  const valueAt = (position: Position, row: number): Value =>
    filterAt < 0 || position.argument(filterAt, row) ? position.argument(0, row) : null;
  let [pivot, end, count] = [0, 0, 0];
  let state = empty;
  /** By the length of the suffix. */
  let [suffixes, counts]: [unknown[], number[]] = [[], []];

  function cut(position: Position): void {
    const { frameStart, frameEnd } = position;
    budget.hold(SUFFIX_BYTES * (frameEnd - frameStart + 1 - suffixes.length), `A frame of \`${operation.name}\``);
    [suffixes, counts] = [[empty], [0]];
    for (let row = frameEnd - 1, i = 0; row >= frameStart; row--, i++) {
      const value = valueAt(position, row);
      suffixes.push(value === null ? suffixes[i] : merge(of(value), suffixes[i]));
      counts.push(counts[i] + +(value !== null));
    }
    [pivot, end, state, count] = [frameEnd, frameEnd, empty, 0];
  }

  return (position) => {
    const { row, frameStart, frameEnd } = position;
    if (row === 0 || frameStart > pivot) cut(position);
    for (; end < frameEnd; end++) {
      const value = valueAt(position, end);
      if (value === null) continue;
      state = merge(state, of(value));
      count++;
    }
    return finish(merge(suffixes[pivot - frameStart], state), counts[pivot - frameStart] + count);
  };
}

/** The edge at the first row of a window. Any other edge begins a group of peers. */
const NEW_WINDOW = 2;

type Column = Pick<Reader<Value>, 'at'>;

/** Finds one end of the frame, from where it was for the row before. */
type Edge = (previous: number) => number;

/** Walks over the rows, and tracks the window partition, the peers and the frame of each. */
class Cursor implements Position {
  /** The number of the window's first row in the buffer. */
  first = 0;
  row = -1;
  size = 0;
  peersStart = 0;
  peersEnd = 0;
  peerGroup = 0;
  frameStart = 0;
  frameEnd = 0;
  readonly #edges: Reader<number>;
  readonly #operands: readonly Column[];
  readonly #start: Edge;
  readonly #end: Edge;

  constructor(
    call: WindowCall,
    private readonly plan: Window,
    private readonly buffer: RowBuffer,
  ) {
    this.#edges = new Reader(buffer, (page) => page.edges, NEW_WINDOW);
    this.#operands = operandsOf(call).map((operand) => this.column(operand));
    [this.#start, this.#end] = [this.edge(call.frame[0], 0), this.edge(call.frame[1], 1)];
  }

  argument(index: number, row: number): Value {
    return this.#operands[index].at(this.first + row);
  }

  advance(): this {
    if (++this.row === this.size) {
      this.first += this.size;
      this.row = this.peersEnd = this.frameStart = this.frameEnd = 0;
      this.peerGroup = -1;
      this.size = this.nextEdge(NEW_WINDOW);
    }
    if (this.row === this.peersEnd) {
      this.peersStart = this.row;
      this.peersEnd = this.nextEdge(1);
      this.peerGroup++;
    }
    this.frameStart = this.#start(this.frameStart);
    this.frameEnd = Math.max(this.frameStart, this.#end(this.frameEnd));
    return this;
  }

  private nextEdge(level: number): number {
    let row = this.row + 1;
    while (this.#edges.at(this.first + row) < level) row++;
    return row;
  }

  private column(operand: Expr): Column {
    if (operand.kind === 'literal') return { at: () => operand.value };
    const position = this.plan.input.outputs.indexOf(operand as Variable);
    return new Reader<Value>(
      this.buffer,
      ({ batch, start, end }) => valuesOf(batch().columns[position], operand.type, end - start),
      null,
    );
  }

  /** `past` is 1 for the end of a frame, which lies after the rows that equal its bound. */
  private edge(bound: FrameBound, past: 0 | 1): Edge {
    if (bound === 'unbounded') return () => past * this.size;
    if (bound === 'peers') return () => (past ? this.peersEnd : this.peersStart);
    if (typeof bound === 'number') return () => Math.max(0, Math.min(this.row + bound + past, this.size));
    const [key] = this.plan.order;
    const [keys, bounds, compare] = [this.column(key.variable), this.column(bound), directed(bound.type, key)];
    return (previous) => {
      const furthest = bounds.at(this.first + this.row);
      let row = previous;
      while (row < this.size && Math.sign(compare(keys.at(this.first + row), furthest)) < past) row++;
      return row;
    };
  }
}

interface Page {
  readonly start: number;
  readonly end: number;
  readonly batch: Stored;
  /** For each row: `NEW_WINDOW` if it starts a window partition, 1 if it starts a group of peers, and otherwise 0. */
  readonly edges: Uint8Array;
  /** The bytes that it holds in memory. */
  readonly size: number;
}

/** The sorted rows, by number. They are read when first asked for, and kept until dropped. */
class RowBuffer {
  readonly #pages: Page[] = [];
  #end = 0;
  #lastWindowStart = 0;
  #size = 0;
  #lastKeys: readonly Keys[] = [];

  constructor(
    private readonly sorted: Iterator<Batch>,
    /** The keys of the ORDER BY, and then those of the PARTITION BY. */
    private readonly levels: readonly ((batch: Batch) => Keys)[],
    private readonly budget: Budget,
    private readonly allowance: number,
  ) {}

  /** Reads on until every window partition that starts before this row is complete. It yields after each page. */
  *readWindowsBefore(row: number): Generator<Batch> {
    while (this.#lastWindowStart < row && this.pageOf(this.#end)) yield NO_ROWS;
  }

  /** Returns nothing past the last row. */
  pageOf(row: number): Page | undefined {
    while (row >= this.#end) {
      const { value, done } = this.sorted.next();
      if (done) return undefined;
      this.append(value);
    }
    return this.#pages[firstWhere(0, this.#pages.length, (i) => this.#pages[i].end > row)];
  }

  dropBefore(row: number): void {
    const count = firstWhere(0, this.#pages.length, (i) => this.#pages[i].end > row);
    for (const { size } of this.#pages.splice(0, count)) this.#size -= size;
  }

  private append(batch: Batch): void {
    const { length } = batch;
    const edges = new Uint8Array(length);
    this.#lastKeys = this.levels.map((keysOf, level) => {
      const [keys, last] = [keysOf(batch), this.#lastKeys[level]];
      if (!last || compareKeys(keys, 0, last, last.offsets.length - 2) !== 0) edges[0] = level + 1;
      for (let row = 1; row < length; row++) if (compareKeys(keys, row, keys, row - 1) !== 0) edges[row] = level + 1;
      return keys;
    });
    const windowStart = edges.lastIndexOf(NEW_WINDOW);
    if (windowStart >= 0) this.#lastWindowStart = this.#end + windowStart;
    const size = this.#size < this.allowance ? sizeOf(batch) : 0;
    const stored = size > 0 ? kept(batch) : this.budget.spill(batch);
    this.#pages.push({ start: this.#end, end: this.#end + length, batch: stored, edges, size });
    this.#end += length;
    this.#size += size;
  }
}

/** A frame goes back and forth over the border of two pages, and should not decode them each time. */
const KEPT_PAGES = 4;

/** Random access to one column of the buffer. */
class Reader<Item> {
  #items: ArrayLike<Item> = [];
  #start = 0;
  #end = 0;
  readonly #recent = new Map<Page, ArrayLike<Item>>();

  constructor(
    private readonly buffer: RowBuffer,
    private readonly decode: (page: Page) => ArrayLike<Item>,
    private readonly pastEnd: Item,
  ) {}

  at(row: number): Item {
    return (row >= this.#start && row < this.#end) || this.turnTo(row) ? this.#items[row - this.#start] : this.pastEnd;
  }

  private turnTo(row: number): boolean {
    const page = this.buffer.pageOf(row);
    if (!page) return false;
    const recent = this.#recent;
    this.#items = recent.get(page) ?? this.decode(page);
    [this.#start, this.#end] = [page.start, page.end];
    recent.set(page, this.#items);
    if (recent.size > KEPT_PAGES) recent.delete(recent.keys().next().value as Page);
    return true;
  }
}
