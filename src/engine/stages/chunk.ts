/** What passes between the stages of a generated pipeline. `codegen/stages.ts` decides what the stages are. */
import type { Variable } from '../../ir/expression.js';
import { boxed, flatten } from '../../runtime/vectors/convert.js';
import { take } from '../../runtime/vectors/gather.js';
import { select } from '../../runtime/vectors/lazy.js';
import type { Memory } from '../../runtime/vectors/memory.js';
import { slice, type Vector } from '../../runtime/vectors/vector.js';

/** Whether a later stage reads the column. */
export type IsNeeded = (variable: Variable) => boolean;

/** A batch of rows, with a column for each variable that has been evaluated so far. */
export class Chunk {
  readonly #columns = new Map<Variable, Vector>();
  readonly #boxed = new Map<Variable, Vector>();
  readonly #flat = new Map<Variable, Vector>();

  /** `firstId` is for the rows of a range, which have no column in memory. */
  constructor(
    readonly length: number,
    readonly firstId?: bigint,
  ) {}

  /** The column, in whichever form it was made. */
  get(variable: Variable): Vector {
    return this.#columns.get(variable) as Vector;
  }

  set(variable: Variable, vector: Vector): this {
    this.#columns.set(variable, vector);
    return this;
  }

  /** The column as JavaScript values, for a loop. It is converted at most once. */
  boxed(variable: Variable): Vector {
    return this.converted(variable, boxed, this.#boxed);
  }

  /** The column in Arrow's layout, for a vector kernel. It is converted at most once. */
  flat(variable: Variable): Vector {
    return this.converted(variable, flatten, this.#flat);
  }

  private converted(variable: Variable, convert: typeof boxed, cache: Map<Variable, Vector>): Vector {
    const vector = cache.get(variable) ?? convert(this.get(variable), variable.type, this.length);
    cache.set(variable, vector);
    return vector;
  }

  slice(start: number, end: number): Chunk {
    if (start === 0 && end === this.length) return this;
    const chunk = new Chunk(end - start);
    for (const [variable, vector] of this.#columns) chunk.set(variable, slice(vector, variable.type, start, end));
    return chunk;
  }

  /** Gathers these rows of the columns that are still needed. A row may repeat. */
  take(rows: Int32Array, count: number, isNeeded: IsNeeded, memory: Memory, gather = take): Chunk {
    const chunk = new Chunk(count);
    for (const [variable, vector] of this.#columns) {
      if (isNeeded(variable)) chunk.set(variable, gather(vector, variable.type, rows, count, memory));
    }
    return chunk;
  }

  /** Keeps the rows that passed a filter, in ascending order. A scan need not decode the others. */
  select(rows: Int32Array, count: number, isNeeded: IsNeeded, memory: Memory): Chunk {
    return this.take(rows, count, isNeeded, memory, select);
  }
}

/**
 * Turns one chunk into any number of chunks, each valid until the next is asked for. If a row fails, the stage first
 * yields the rows before it. So the error that gets out is that of the first bad row, and a LIMIT that is met earlier
 * never sees it.
 */
export type Stage = (chunk: Chunk) => IterableIterator<Chunk, void>;

/** Runs stages one after another. The stack is explicit, since a wide query has thousands of them. */
export const chained = (stages: readonly Stage[]): Stage =>
  function* (chunk) {
    const running = [[chunk].values() as Iterator<Chunk, void>];
    while (running.length > 0) {
      const { value } = running[running.length - 1].next();
      if (!value) running.pop();
      else if (running.length > stages.length) yield value;
      else running.push(stages[running.length - 1](value));
    }
  };

/** Halves a chunk until each part is small enough for the stage, or is one row. */
export const inParts = (stage: Stage, isTooLarge: (chunk: Chunk) => boolean): Stage =>
  function* split(chunk): Generator<Chunk, void> {
    if (chunk.length < 2 || !isTooLarge(chunk)) return yield* stage(chunk);
    yield* split(chunk.slice(0, chunk.length >> 1));
    yield* split(chunk.slice(chunk.length >> 1, chunk.length));
  };
