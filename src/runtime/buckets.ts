import type { Batch } from './batch.js';
import { type Budget, kept, type Stored, sizeOf } from './budget.js';
import { BATCH_ROWS, joinBatches, type Typed, takeRows } from './gather.js';
import { INT } from './types.js';

/** Distributes rows among numbered buckets, each of which keeps their order. Past `allowance` bytes they spill to a file. */
export class Buckets {
  readonly #stored = new Map<number, Stored[]>();
  readonly #numbered: Typed;
  #waiting: Batch[] = [];
  #size = 0;

  constructor(
    /** Grows if a row has a higher number. */
    private count: number,
    private readonly fields: Typed,
    private readonly budget: Budget,
    private readonly allowance: number,
  ) {
    this.#numbered = [...fields, { type: INT }];
  }

  add({ length, columns }: Batch, buckets: Int32Array): void {
    for (let row = 0; row < length; row++) if (buckets[row] >= this.count) this.count = buckets[row] + 1;
    const copy = joinBatches([{ length, columns: [...columns, { values: buckets }] }], this.#numbered);
    this.#waiting.push(copy);
    // Distributing holds the rows twice.
    this.#size += 2 * sizeOf(copy);
    if (this.#size > this.allowance) this.distribute(true);
  }

  /** Writes the buffered rows to the file, to free their memory. */
  flush(): void {
    if (this.#waiting.length > 0) this.distribute(true);
  }

  /** No rows may be added after this. */
  *rows(bucket: number): Generator<Batch> {
    if (this.#waiting.length > 0) this.distribute(this.#stored.size > 0);
    for (const stored of this.#stored.get(bucket) ?? []) yield stored();
  }

  private distribute(spills: boolean): void {
    const all = joinBatches(this.#waiting.splice(0), this.#numbered);
    this.#size = 0;
    const [order, ends] = countingSort(all.columns[this.fields.length].values as Int32Array, this.count);
    for (const [bucket, end] of ends.entries()) {
      for (let start = ends[bucket - 1] ?? 0; start < end; start += BATCH_ROWS) {
        const piece = takeRows(all, this.fields, order.subarray(start, Math.min(start + BATCH_ROWS, end)));
        if (!this.#stored.has(bucket)) this.#stored.set(bucket, []);
        this.#stored.get(bucket)?.push(spills ? this.budget.spill(piece) : kept(piece));
      }
    }
  }
}

/** The positions of numbers below `count` in the order of those numbers, and where each number's positions end. */
export function countingSort(numbers: Int32Array, count: number): [order: Int32Array, ends: Int32Array] {
  const next = new Int32Array(count + 1);
  for (let i = 0; i < numbers.length; i++) next[numbers[i] + 1]++;
  for (let number = 0; number < count; number++) next[number + 1] += next[number];
  const order = new Int32Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) order[next[numbers[i]]++] = i;
  return [order, next.subarray(0, count)];
}
