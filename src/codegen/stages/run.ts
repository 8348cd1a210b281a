import type { Input, Run } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import { isOneToOne } from '../../ir/plan.js';
import type { Output } from '../../runtime/output.js';
import { slice } from '../../runtime/vectors/slice.js';
import type { Loop } from '../loop.js';
import { Frame, type Stage } from './frame.js';

/** Where it cannot be told how many rows are wanted, frames start small and grow to what stays in the cache. */
const FIRST_ROWS = 64;
const MOST_ROWS = 4096;

/** Sends an input through the stages, a frame at a time. It stays at a frame's first row until all of that is given. */
export class StagedRun implements Run {
  readonly #isRowForRow: boolean;
  #frames: Iterator<Frame, void> | undefined;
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
    this.#frames ??= this.begin(input, row, wanted);
    const { value: frame } = this.#frames.next();
    output.length = frame ? frame.length : 0;
    if (frame) output.columns = this.outputs.map((variable) => frame.get(variable));
    else this.#frames = undefined;
    return frame ? row : this.#stop;
  }

  private begin(input: Input, row: number, wanted: number): Iterator<Frame, void> {
    const { range, inputs } = this.pipeline;
    const stop = Math.min(input.length, row + (this.#isRowForRow ? wanted : this.#rows));
    this.#stop = stop;
    this.#rows = Math.min(2 * this.#rows, MOST_ROWS);
    const frame = new Frame(stop - row, range && (input.firstId as bigint) + BigInt(row) * range.step);
    for (const [i, vector] of input.columns.entries()) frame.set(inputs[i], slice(vector, inputs[i].type, row, stop));
    return this.stage(frame);
  }
}
