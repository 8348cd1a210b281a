import { RecordBatchReader } from 'apache-arrow';
import type { Batch } from '../runtime/batch.js';
import type { Table } from '../runtime/table.js';
import type { Field } from '../runtime/types.js';
import { arrowReader } from '../values/arrow.js';

/** A result as a table of one partition. `schema` is Spark's own, since Arrow's loses the units of an interval. */
export const resultTable = (schema: readonly Field[], execute: () => AsyncIterable<Uint8Array>): Table => ({
  schema,
  partitions: 1,
  async *read(_, columns): AsyncGenerator<Batch> {
    for await (const stream of execute()) {
      const reader = RecordBatchReader.from(stream).open();
      const batchesOf = arrowReader(reader.schema.fields, columns);
      for (const { data } of reader) yield* batchesOf(data);
    }
  },
});
