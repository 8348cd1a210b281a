import type { Batch } from '../../runtime/batch.js';
import { sizeOf } from '../../runtime/budget.js';
import { takeRows } from '../../runtime/gather.js';
import { isFloating } from '../../runtime/types.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { layoutOf, type TypedArray, wordsOf } from '../../runtime/vectors/vector.js';
import { DenseIndex, HashIndex, type Integers } from './indexes.js';
import { converted, encodeKeys, type KeyField } from './keys.js';

const MAX_DENSE_BYTES = 2 ** 24;

/** Numbers keys from 0 as they come. A batch has the keys first, and then any columns that are carried beside them. */
export class KeyTable {
  /** The first row of each key, in the order of their numbers. */
  readonly firsts: Batch[] = [];
  readonly #arena = new Arena();
  #index: DenseIndex | HashIndex;
  #size = 0;

  constructor(
    private readonly keys: readonly KeyField[],
    private readonly carried: readonly KeyField[],
    allowance: number,
  ) {
    const isInteger = keys.length <= 1 && keys.every(({ type }) => layoutOf(type) === 'fixed' && !isFloating(type));
    const span = Math.ceil(Math.min(allowance / 4, MAX_DENSE_BYTES) / Int32Array.BYTES_PER_ELEMENT);
    this.#index = isInteger ? new DenseIndex(span) : new HashIndex();
  }

  get count(): number {
    return this.#index.count;
  }

  /** In bytes. */
  get size(): number {
    return this.#size + this.#index.size;
  }

  /** The number of each row's key, or -1 for an unknown one. The array lasts until the next call. */
  find(batch: Batch, adds = false): Int32Array {
    this.#arena.reset();
    const numbers = this.#arena.allocate(Int32Array, batch.length);
    if (this.#index instanceof DenseIndex) {
      if (this.#index.find(this.integersIn(batch), numbers, adds)) return numbers;
      this.#index = new HashIndex();
      for (const known of this.firsts) this.find(known, true);
      return this.find(batch, adds);
    }
    this.#index.find(encodeKeys(batch.columns, this.keys, batch.length, this.#arena), numbers, adds);
    return numbers;
  }

  /** As `find`, but an unknown key gets the next number. */
  add(batch: Batch): Int32Array {
    const known = this.count;
    const numbers = this.find(batch, true);
    const rows = this.#arena.allocate(Int32Array, this.count - known);
    if (rows.length === 0) return numbers;
    for (let row = 0, found = 0; found < rows.length; row++) if (numbers[row] === known + found) rows[found++] = row;
    const firsts = takeRows(batch, [...this.keys, ...this.carried], rows);
    this.firsts.push(firsts);
    this.#size += sizeOf(firsts);
    return numbers;
  }

  private integersIn({ columns, length }: Batch): Integers {
    if (this.keys.length === 0) return { words: Int32Array.of(0), width: 0, nulls: undefined };
    const [{ values, nulls }] = columns;
    const numbers = values as TypedArray;
    return numbers instanceof BigInt64Array
      ? { words: wordsOf(numbers), width: 2, nulls }
      : { words: converted(numbers, Int32Array, length, this.#arena), width: 1, nulls };
  }
}
