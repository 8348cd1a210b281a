import type { Batch } from '../runtime/batch.js';
import type { Budget } from '../runtime/budget.js';
import type { Flow } from './flow.js';

interface Entry {
  readonly made: unknown;
  readonly budget: Budget;
}

export interface Lease<Made> {
  readonly budget: Budget;
  /** Says that no later partition wants it. */
  readonly isLast: boolean;
  make(): Flow<never, Made>;
  use(made: Made): Flow<Batch>;
}

/**
 * What an operator makes once for all of its partitions, such as a join's table. It is kept until the last of them
 * has been read, or one is left unfinished.
 */
export class Shared {
  readonly #entries = new Map<object, Entry>();

  *rows<Made>(key: object, { budget, isLast, make, use }: Lease<Made>): Flow<Batch> {
    let entry = this.#entries.get(key);
    // A run takes it away while it reads, so that another which goes on at the same time cannot close it.
    this.#entries.delete(key);
    let isWantedAgain = false;
    try {
      entry ??= { made: yield* make(), budget };
      yield* use(entry.made as Made);
      isWantedAgain = !isLast && !this.#entries.has(key);
    } finally {
      if (entry && isWantedAgain) this.#entries.set(key, entry);
      else (entry?.budget ?? budget).close();
    }
  }
}
