/** Walks the rows of a tape, and knows for each its window, its peers and its frame. */
import type { Position } from '../../ir/accumulator.js';
import type { Expr, Variable } from '../../ir/expression.js';
import { operandsOf } from '../../ir/frames.js';
import type { FrameBound, Window, WindowCall } from '../../ir/plan.js';
import { directed } from '../../runtime/ordering.js';
import type { Value } from '../../runtime/values.js';
import { valuesOf } from '../../runtime/vectors/convert.js';
import { Reader, type Tape } from './tape.js';

/** The edge at the first row of a window. Any other edge begins a group of peers. */
const NEW_WINDOW = 2;

type Column = Pick<Reader<Value>, 'at'>;

/** Finds one end of the frame, from where it was for the row before. */
type Edge = (previous: number) => number;

export class Cursor implements Position {
  /** The number of the window's first row on the tape. */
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
    private readonly tape: Tape,
  ) {
    this.#edges = new Reader(tape, (page) => page.edges, NEW_WINDOW);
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
      this.tape,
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
