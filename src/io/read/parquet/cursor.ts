import type { Vector } from '../../../runtime/batch.js';
import type { Value } from '../../../runtime/values.js';
import type { Page } from './pages.js';

/** A place in the entries of one primitive column. */
export class Cursor {
  private page: Page = { length: 0, definitions: [], repetitions: [], values: [] };
  private entry = 0;
  private value = 0;

  constructor(
    private readonly pages: Iterator<Page>,
    /** The definition level of an entry that has a value. */
    private readonly fullDefinition: number,
  ) {}

  get definition(): number {
    this.expectEntry();
    return this.page.definitions[this.entry] ?? this.fullDefinition;
  }

  /** After the last entry, as for a new row. */
  get repetition(): number {
    return this.hasEntry() ? (this.page.repetitions[this.entry] ?? 0) : 0;
  }

  take(): Value {
    const isPresent = this.definition === this.fullDefinition;
    this.entry++;
    return isPresent ? this.page.values[this.value++] : null;
  }

  /** `take` for many rows at once, where the column is not nested. The vector must have `nulls`. */
  fill(vector: Vector, length: number): void {
    const target = vector.values as Value[];
    const nulls = vector.nulls as Uint8Array;
    for (let row = 0; row < length; ) {
      this.expectEntry();
      const { definitions, values } = this.page;
      const count = Math.min(length - row, this.page.length - this.entry);
      if (definitions.length === 0 && ArrayBuffer.isView(values) && ArrayBuffer.isView(target)) {
        (vector.values as Int32Array).set((values as Int32Array).subarray(this.value, this.value + count), row);
        nulls.fill(0, row, row + count);
        this.value += count;
      } else {
        for (let i = 0; i < count; i++) {
          const isNull = definitions.length > 0 && definitions[this.entry + i] === 0;
          nulls[row + i] = isNull ? 1 : 0;
          if (!isNull) target[row + i] = values[this.value++];
        }
      }
      this.entry += count;
      row += count;
    }
  }

  private hasEntry(): boolean {
    while (this.entry === this.page.length) {
      const next = this.pages.next();
      if (next.done) return false;
      this.page = next.value;
      this.entry = this.value = 0;
    }
    return true;
  }

  private expectEntry(): void {
    if (!this.hasEntry()) throw new RangeError('a column has fewer rows than its row group');
  }
}
