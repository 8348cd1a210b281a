import type { Variable } from '../../ir/expression.js';
import { boxed, type flatten } from '../../runtime/vectors/convert.js';
import { take } from '../../runtime/vectors/gather.js';
import type { Memory } from '../../runtime/vectors/memory.js';
import { slice } from '../../runtime/vectors/slice.js';
import type { Vector } from '../../runtime/vectors/vector.js';

/** Whether a later stage reads the column. */
export type IsNeeded = (variable: Variable) => boolean;

/** Some rows on their way through the stages, with a column for each variable that has been evaluated. */
export class Frame {
  readonly #columns = new Map<Variable, Vector>();
  /** The other form of a column, once a stage has asked for it. */
  readonly #converted = new Map<Variable, Vector>();

  /** `firstId` is for the rows of a range. */
  constructor(
    readonly length: number,
    readonly firstId?: bigint,
  ) {}

  get(variable: Variable): Vector {
    return this.#columns.get(variable) as Vector;
  }

  set(variable: Variable, vector: Vector): this {
    this.#columns.set(variable, vector);
    return this;
  }

  as(form: typeof boxed | typeof flatten, variable: Variable): Vector {
    const vector = this.#converted.get(variable) ?? this.get(variable);
    const isFit = (each: Vector): boolean => Array.isArray(each.values) === (form === boxed);
    const wanted = form(isFit(vector) ? vector : this.get(variable), variable.type, this.length);
    if (wanted !== this.get(variable)) this.#converted.set(variable, wanted);
    return wanted;
  }

  slice(start: number, end: number): Frame {
    if (start === 0 && end === this.length) return this;
    const frame = new Frame(end - start);
    for (const [variable, vector] of this.#columns) frame.set(variable, slice(vector, variable.type, start, end));
    return frame;
  }

  /** These rows of the columns that are still needed. */
  take(indices: Int32Array, count: number, isNeeded: IsNeeded, memory: Memory): Frame {
    const frame = new Frame(count);
    for (const [variable, vector] of this.#columns) {
      if (isNeeded(variable)) frame.set(variable, take(vector, variable.type, indices, count, memory));
    }
    return frame;
  }
}

/**
 * Gives the frames that one frame becomes, each valid until the next is asked for. If a row fails, it first gives the
 * rows before that one. So the error that gets out is that of the first row, and a LIMIT that is met never sees it.
 */
export type Stage = (frame: Frame) => Iterator<Frame, void>;
