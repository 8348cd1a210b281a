/** Where the arrays of new vectors come from. */
import { fail } from '../errors.js';
import type { TypedArray, TypedArrayClass } from './vector.js';

export interface Memory {
  /** The contents are not initialised. */
  allocate<Made extends TypedArray>(Class: TypedArrayClass<Made>, length: number): Made;
}

/** Ordinary arrays, which live until they are garbage collected. */
export const FRESH: Memory = { allocate: (Class, length) => new Class(length) };

/** An arena past this size would keep the memory of one unusual batch for good. */
const MAX_ARENA_BYTES = 1 << 25;

/** A bump allocator. It reuses its bytes after each `reset`, so they stay in the cache and cost no page faults. */
export class Arena implements Memory {
  #buffer = new ArrayBuffer(0);
  #used = 0;

  allocate<Made extends TypedArray>(Class: TypedArrayClass<Made>, length: number): Made {
    const start = this.#used;
    this.#used += 8 * Math.ceil((length * Class.BYTES_PER_ELEMENT) / 8);
    return this.#used <= this.#buffer.byteLength ? new Class(this.#buffer, start, length) : new Class(length);
  }

  /** Invalidates every array that has been allocated. */
  reset(): void {
    const needed = Math.min(this.#used, MAX_ARENA_BYTES);
    if (needed > this.#buffer.byteLength) this.#buffer = new ArrayBuffer(Math.min(2 * needed, MAX_ARENA_BYTES));
    this.#used = 0;
  }
}

/** Checks that the total size of a column fits its 32-bit offsets. */
export const checkedTotal = (total: number): number =>
  total < 2 ** 31 ? total : fail('LIMIT_EXCEEDED', 'One column of a batch holds more than 2^31 bytes or elements.');
