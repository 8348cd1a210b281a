import { allocateVector, type Batch, type Vector } from './batch.js';
import { checkSize, type Settings } from './settings.js';
import type { Field } from './types.js';
import type { Value } from './values.js';

/** The batch that a loop writes its rows to. */
export class Output implements Batch {
  length = 0;
  columns: Vector[];
  readonly #usualCapacity: number;

  constructor(
    readonly fields: readonly Omit<Field, 'name'>[],
    public capacity: number,
    private readonly settings: Settings,
  ) {
    this.columns = fields.map((field) => allocateVector(field, capacity));
    this.#usualCapacity = capacity;
  }

  /** Another output under the same limits. */
  like(fields: Output['fields'], capacity: number): Output {
    return new Output(fields, capacity, this.settings);
  }

  /** Doubles the room, for a row that explodes into more than is left. */
  grow(): void {
    checkSize(this.capacity - this.#usualCapacity, this.settings);
    const rows = this.capacity;
    this.capacity *= 2;
    this.columns = this.columns.map(({ values, nulls }, column) => {
      const larger = allocateVector(this.fields[column], this.capacity);
      for (let row = 0; row < rows; row++) (larger.values as Value[])[row] = values[row];
      if (nulls) larger.nulls?.set(nulls);
      return larger;
    });
  }
}
