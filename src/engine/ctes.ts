/** Runs WITH queries: once for all their uses, or level by level if they are recursive. */
import { columnsOf } from '../ir/operators.js';
import type { CteScan, Pipeline, Recursion } from '../ir/plan.js';
import type { Batch } from '../runtime/batch.js';
import { Budget, kept, type Stored, sizeOf } from '../runtime/budget.js';
import { fail } from '../runtime/errors.js';
import { joinBatches, projection } from '../runtime/gather.js';
import { type Executor, type Flow, isWaiting, startOf } from './flow.js';

/** One partition of a WITH query, as far as any use has read it. */
interface Spool {
  readonly stored: Stored[];
  readonly rest: Flow<Batch, unknown>;
}

/** What the WITH queries of one run have given so far. */
export class Ctes {
  #spools = new Map<Pipeline, Spool[]>();
  #budget: Budget | undefined;
  #bytes = 0;
  readonly #working = new Map<string, readonly Batch[]>();

  constructor(private readonly executor: Executor) {}

  /** Whichever use is furthest ahead runs the query on, so rows that no use asks for are never evaluated. */
  *scan({ shared, columns }: CteScan, partition: number): Flow<Batch> {
    const spools = this.#spools.get(shared) ?? [];
    this.#spools.set(shared, spools);
    spools[partition] ??= { stored: [], rest: this.executor.partition(shared, startOf(partition)) };
    const { stored, rest } = spools[partition];
    const rename = projection(shared.outputs, [...columns.values()]);
    for (let at = 0; ; ) {
      if (at < stored.length) {
        yield rename(stored[at++]());
        continue;
      }
      const next = rest.next();
      if (next.done) return;
      if (isWaiting(next.value)) yield next.value;
      else stored.push(this.store(joinBatches([next.value], shared.outputs)));
    }
  }

  private store(batch: Batch): Stored {
    this.#budget ??= new Budget(this.executor.settings.limits);
    this.#bytes += sizeOf(batch);
    return this.#bytes > this.#budget.bytes / 2 ? this.#budget.spill(batch) : kept(batch);
  }

  /** As in Spark, a LIMIT directly above a recursion lifts the limit on its rows, and ends it early. */
  *recursion(plan: Recursion, limit: number): Flow<Batch> {
    const { name, maxLevels, maxRows } = plan;
    let count = 0;
    let rows: Batch[] = [];
    for (let level = 0; count < limit; level++) {
      const room = limit < Infinity ? limit - count : maxRows - count;
      rows = yield* this.level(plan, Math.min(level, 1), rows, room);
      if (rows.length === 0) return;
      if (level === maxLevels) {
        const advice = `If it does end, write \`${name} MAX RECURSION LEVEL n AS (…)\`.`;
        fail(
          'RECURSION_LEVEL_LIMIT_EXCEEDED',
          `The recursion of \`${name}\` is more than ${maxLevels} levels deep. ${advice}`,
        );
      }
      count += rows.reduce((sum, { length }) => sum + length, 0);
      if (limit === Infinity && count >= maxRows) {
        fail(
          'RECURSION_ROW_LIMIT_EXCEEDED',
          `\`${name}\` reached the limit of ${maxRows} rows. To take more, select from it with a LIMIT.`,
        );
      }
      yield* rows;
    }
  }

  workingTable(name: string): readonly Batch[] {
    return this.#working.get(name) ?? [];
  }

  /** A WITH query inside a recursion may read the working table, so each level runs it afresh. */
  private *level(plan: Recursion, branch: number, previous: readonly Batch[], limit: number): Flow<never, Batch[]> {
    const { input, columns } = plan.branches[branch];
    const rename = projection(input.outputs, [...columns.values()]);
    const [outerSpools, outerRows] = [this.#spools, this.workingTable(plan.name)];
    this.#spools = new Map();
    this.#working.set(plan.name, previous);
    const rows: Batch[] = [];
    try {
      for (const item of this.executor.rows(input, { limit })) {
        if (isWaiting(item)) yield item;
        else rows.push(joinBatches([rename(item)], columnsOf(plan)));
      }
      return rows;
    } finally {
      this.dropSpools();
      this.#spools = outerSpools;
      this.#working.set(plan.name, outerRows);
    }
  }

  private dropSpools(): void {
    const spools = [...this.#spools.values()].flat();
    this.#spools.clear();
    for (const { rest } of spools) rest.return(undefined);
  }

  close(): void {
    this.dropSpools();
    this.#budget?.close();
    [this.#budget, this.#bytes] = [undefined, 0];
  }
}
