/** The sorted rows of a window operator, by their number. They are read when first asked for, and kept until dropped. */
import type { Batch } from '../../runtime/batch.js';
import { type Budget, kept, type Stored, sizeOf } from '../../runtime/budget.js';
import { firstWhere } from '../../runtime/search.js';
import { compareKeys, type Keys } from './keys.js';

export interface Page {
  readonly start: number;
  readonly end: number;
  readonly batch: Stored;
  /** For each row, how many of the levels of keys begin anew at it. */
  readonly edges: Uint8Array;
  /** The bytes that it holds in memory. */
  readonly size: number;
}

export class Tape {
  readonly #pages: Page[] = [];
  #end = 0;
  #size = 0;
  #lastKeys: readonly Keys[] = [];

  constructor(
    private readonly sorted: Iterator<Batch>,
    /** From the least significant to the most. */
    private readonly levels: readonly ((batch: Batch) => Keys)[],
    private readonly budget: Budget,
    private readonly allowance: number,
  ) {}

  /** Nothing, past the last row. */
  pageOf(row: number): Page | undefined {
    while (row >= this.#end) {
      const { value, done } = this.sorted.next();
      if (done) return undefined;
      this.append(value);
    }
    return this.#pages[firstWhere(0, this.#pages.length, (i) => this.#pages[i].end > row)];
  }

  dropBefore(row: number): void {
    const count = firstWhere(0, this.#pages.length, (i) => this.#pages[i].end > row);
    for (const { size } of this.#pages.splice(0, count)) this.#size -= size;
  }

  private append(batch: Batch): void {
    const { length } = batch;
    const edges = new Uint8Array(length);
    this.#lastKeys = this.levels.map((keysOf, level) => {
      const [keys, last] = [keysOf(batch), this.#lastKeys[level]];
      if (!last || compareKeys(keys, 0, last, last.offsets.length - 2) !== 0) edges[0] = level + 1;
      for (let row = 1; row < length; row++) if (compareKeys(keys, row, keys, row - 1) !== 0) edges[row] = level + 1;
      return keys;
    });
    const size = this.#size < this.allowance ? sizeOf(batch) : 0;
    const stored = size > 0 ? kept(batch) : this.budget.spill(batch);
    this.#pages.push({ start: this.#end, end: this.#end + length, batch: stored, edges, size });
    this.#end += length;
    this.#size += size;
  }
}

/** A frame goes back and forth over the border of two pages, and should not decode them each time. */
const KEPT_PAGES = 4;

/** Reads one thing about any row. */
export class Reader<Item> {
  #items: ArrayLike<Item> = [];
  #start = 0;
  #end = 0;
  readonly #recent = new Map<Page, ArrayLike<Item>>();

  constructor(
    private readonly tape: Tape,
    private readonly decode: (page: Page) => ArrayLike<Item>,
    private readonly pastEnd: Item,
  ) {}

  at(row: number): Item {
    return (row >= this.#start && row < this.#end) || this.turnTo(row) ? this.#items[row - this.#start] : this.pastEnd;
  }

  private turnTo(row: number): boolean {
    const page = this.tape.pageOf(row);
    if (!page) return false;
    const recent = this.#recent;
    this.#items = recent.get(page) ?? this.decode(page);
    [this.#start, this.#end] = [page.start, page.end];
    recent.set(page, this.#items);
    if (recent.size > KEPT_PAGES) recent.delete(recent.keys().next().value as Page);
    return true;
  }
}
