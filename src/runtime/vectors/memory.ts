/** Where the arrays of new vectors come from. */
import { fail } from '../errors.js';
import type { TypedArray, TypedArrayClass } from './vector.js';

export interface Memory {
  /** What it holds at first is anything. */
  allocate<Made extends TypedArray>(Class: TypedArrayClass<Made>, length: number): Made;
}

/** Arrays of their own, which last as long as they are held. */
export const FRESH: Memory = { allocate: (Class, length) => new Class(length) };

/** An arena past this size would keep the memory of one unusual batch for good. */
const MAX_ARENA_BYTES = 1 << 25;

/** Hands out the same bytes again after each `reset`, so they stay in the cache and cost no page faults. */
export class Arena implements Memory {
  #buffer = new ArrayBuffer(0);
  #used = 0;

  allocate<Made extends TypedArray>(Class: TypedArrayClass<Made>, length: number): Made {
    const start = this.#used;
    this.#used += 8 * Math.ceil((length * Class.BYTES_PER_ELEMENT) / 8);
    return this.#used <= this.#buffer.byteLength ? new Class(this.#buffer, start, length) : new Class(length);
  }

  /** Ends the life of all that it has given. */
  reset(): void {
    const needed = Math.min(this.#used, MAX_ARENA_BYTES);
    if (needed > this.#buffer.byteLength) this.#buffer = new ArrayBuffer(Math.min(2 * needed, MAX_ARENA_BYTES));
    this.#used = 0;
  }
}

/** The total of a column's lengths, which its 32-bit offsets must hold. */
export const checkedTotal = (total: number): number =>
  total < 2 ** 31 ? total : fail('LIMIT_EXCEEDED', 'One column of a batch holds more than 2^31 bytes or elements.');
