import { batchesOfStream } from '../formats/arrow/read.js';
import type { Batch } from '../runtime/batch.js';
import type { Table } from '../runtime/table.js';
import type { Field } from '../runtime/types.js';

/** A result as a table of one partition. `schema` is Spark's own, since Arrow's loses the units of an interval. */
export const resultTable = (schema: readonly Field[], execute: () => AsyncIterable<Uint8Array>): Table => ({
  schema,
  partitions: 1,
  async *read(_, columns): AsyncGenerator<Batch> {
    for await (const stream of execute()) yield* batchesOfStream(stream, columns);
  },
});
