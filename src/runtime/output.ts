import { allocateVector, type Batch, type Vector } from './batch.js';
import type { Field } from './types.js';

/** The batch that a loop writes its rows to. */
export class Output implements Batch {
  length = 0;
  columns: Vector[];

  constructor(
    fields: readonly Omit<Field, 'name'>[],
    readonly capacity: number,
  ) {
    this.columns = fields.map((field) => allocateVector(field, capacity));
  }
}
