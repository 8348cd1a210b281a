/** Adapters between the two ways to run code: a `Run`, which the engine drives, and a `Stage`, which yields chunks. */
import type { Input, Run } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import { isOneToOne, type Pipeline } from '../../ir/plan.js';
import { Output } from '../../runtime/batch.js';
import type { Range } from '../../runtime/range.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { slice } from '../../runtime/vectors/vector.js';
import { Chunk, chained, type IsNeeded, inParts, type Stage } from './chunk.js';

type Loop = Omit<Pipeline, 'source'> & { readonly range?: Range | undefined };

/** When a filter hides how many input rows a LIMIT needs, chunks start small and grow to what fits the CPU cache. */
const FIRST_ROWS = 64;
const MAX_ROWS = 4096;

const inCacheSizes = /* @__PURE__ */ inParts(
  (chunk) => [chunk].values(),
  ({ length }) => length > MAX_ROWS,
);

/** Sends an input through the stages, a chunk at a time. It stays at a chunk's first row until it is drained. */
export class StagedRun implements Run {
  readonly #isRowForRow: boolean;
  #chunks: Iterator<Chunk, void> | undefined;
  #stop = 0;
  #rows = FIRST_ROWS;

  constructor(
    private readonly pipeline: Loop,
    private readonly stage: Stage,
    private readonly outputs: readonly Variable[],
  ) {
    this.#isRowForRow = isOneToOne(pipeline) && pipeline.aggregates.length === 0;
  }

  process(input: Input, row: number, output: Output, wanted: number): number {
    this.#chunks ??= this.begin(input, row, wanted);
    const { value: chunk } = this.#chunks.next();
    output.length = chunk ? chunk.length : 0;
    if (chunk) output.columns = this.outputs.map((variable) => chunk.get(variable));
    else this.#chunks = undefined;
    return chunk ? row : this.#stop;
  }

  private begin(input: Input, row: number, wanted: number): Iterator<Chunk, void> {
    const { range, inputs } = this.pipeline;
    // Slicing would make a scan decode all of a column, of which a filter may keep little.
    const isUndecoded = input.columns.some(({ decodeRows }) => decodeRows);
    const stop = Math.min(input.length, row + (this.#isRowForRow ? wanted : isUndecoded ? Infinity : this.#rows));
    this.#stop = stop;
    this.#rows = Math.min(2 * this.#rows, MAX_ROWS);
    const chunk = new Chunk(stop - row, range && (input.firstId as bigint) + BigInt(row) * range.step);
    const isWhole = chunk.length === input.length;
    for (const [i, vector] of input.columns.entries()) {
      chunk.set(inputs[i], isWhole ? vector : slice(vector, inputs[i].type, row, stop));
    }
    return (chunk.length > MAX_ROWS ? chained([this.stage, inCacheSizes]) : this.stage)(chunk);
  }
}

export interface LoopColumns {
  /** The inputs whose values the loop reads. One that it only tests for NULL need not be boxed. */
  readonly read: ReadonlySet<Variable>;
  /** For a loop that filters: the position of the output that lists the input rows that passed. Otherwise -1. */
  readonly selection: number;
  /** The columns that later stages need, and that the loop does not copy itself. */
  readonly isCarried: IsNeeded;
}

/** A generated loop as a stage. */
export function loopStage(loop: Loop, { read, selection, isCarried }: LoopColumns, run: Run): Stage {
  const keepsRows = isOneToOne(loop) && !loop.range;
  const arena = new Arena();
  let output = new Output(loop.outputs, 0);

  function result(chunk: Chunk, first: number): Chunk {
    const { length, columns } = output;
    const passed = columns[selection]?.values as Int32Array | undefined;
    arena.reset();
    const made = keepsRows
      ? chunk.slice(first, first + length)
      : passed
        ? chunk.select(passed, length, isCarried, arena)
        : new Chunk(length);
    for (const [i, variable] of loop.outputs.entries()) made.set(variable, columns[i]);
    return made;
  }

  return function* (chunk) {
    const { length, firstId } = chunk;
    const columns = loop.range ? [] : loop.inputs.map((each) => (read.has(each) ? chunk.boxed(each) : chunk.get(each)));
    if (output.capacity < length) output = new Output(loop.outputs, length);
    for (let row = 0; row < length; ) {
      const first = row;
      output.length = 0;
      try {
        row = run.process({ length, columns, firstId }, row, output, length);
      } catch (error) {
        if (output.length > 0) yield result(chunk, first);
        throw error;
      }
      if (output.length > 0) yield result(chunk, first);
    }
  };
}
