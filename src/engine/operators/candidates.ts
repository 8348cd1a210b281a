import { BATCH_ROWS } from '../../runtime/gather.js';
import type { Memory } from '../../runtime/vectors/memory.js';

/** The built side of a join. */
export interface RowsByKey {
  /** The rows of key `k` are in `order` from `ends[k]` to `ends[k + 1]`. Those before `ends[0]` match nothing. */
  readonly order: Int32Array;
  readonly ends: Int32Array;
  /** Says that each row has a key of its own, whose number is therefore the row's. */
  readonly isUnique: boolean;
}

/** Rows of the probed batch, and beside each a built row. */
export type Pairs = readonly [probed: Int32Array, built: Int32Array];

/** The pairs of rows with equal keys, a batch at a time: one row alone may have millions. */
export class Candidates {
  /** The first probed row that has pairs still to come, and how many of its pairs have. */
  row = 0;
  #given = 0;

  constructor(
    private readonly built: RowsByKey,
    /** The number of each probed row's key, or -1. */
    private readonly keys: Int32Array,
    private readonly isLatestFirst: boolean,
    private readonly isOneEnough: boolean,
  ) {}

  next(memory: Memory): Pairs {
    const room = this.built.isUnique ? this.keys.length : BATCH_ROWS;
    const [probed, built] = [memory.allocate(Int32Array, room), memory.allocate(Int32Array, room)];
    const count = this.built.isUnique ? this.lookUp(probed, built) : this.expand(probed, built);
    return [probed.subarray(0, count), built.subarray(0, count)];
  }

  private lookUp(probed: Int32Array, built: Int32Array): number {
    const { keys } = this;
    let count = 0;
    for (let row = 0; row < keys.length; row++) {
      probed[count] = row;
      built[count] = keys[row];
      count += ~keys[row] >>> 31;
    }
    this.row = keys.length;
    return count;
  }

  private expand(probed: Int32Array, built: Int32Array): number {
    const { keys, isLatestFirst, isOneEnough } = this;
    const { order, ends } = this.built;
    let { row } = this;
    let given = this.#given;
    let count = 0;
    for (; row < keys.length; row++, given = 0) {
      if (keys[row] < 0) continue;
      const start = ends[keys[row]];
      const end = ends[keys[row] + 1];
      const due = isOneEnough ? Math.min(end - start, 1) : end - start;
      for (; given < due && count < probed.length; given++) {
        probed[count] = row;
        built[count++] = order[isLatestFirst ? end - 1 - given : start + given];
      }
      if (given < due) break;
    }
    this.row = row;
    this.#given = given;
    return count;
  }
}
