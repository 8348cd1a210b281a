/** Batches on their way from a worker to the main thread, and from there to a file. */
import { type Batch, copyBatch, sliceBatch } from '../runtime/batch.js';
import { BATCH_ROWS, joinBatches, type Typed } from '../runtime/gather.js';
import { copy } from '../runtime/vectors/gather.js';
import { dictionaryOf } from '../runtime/vectors/lazy.js';
import type { Dictionary, Vector } from '../runtime/vectors/vector.js';

/** A dictionary vector as plain data. The entries are sent only with the first batch of a task that has them. */
interface Encoded {
  readonly codes: Int32Array;
  readonly nulls: Uint8Array | undefined;
  readonly fresh?: { readonly entries: Vector; readonly size: number } | undefined;
}

export interface Packed {
  readonly length: number;
  readonly partition: number;
  readonly columns: readonly (Vector | Encoded)[];
}

export interface PartitionBatch extends Batch {
  readonly partition: number;
}

/** A larger dictionary could cost more to send than the values that use it. */
const MAX_SENT_ENTRIES = 4096;

/** Copies the batches of one task into arrays of their own. */
export function packer(fields: Typed, partition: number): (batch: Batch) => Packed {
  const sent: Dictionary[] = [];
  return ({ length, columns }) => ({
    length,
    partition,
    columns: columns.map((vector, i): Vector | Encoded => {
      const [{ dictionary, indices }, { type }] = [vector, fields[i]];
      if (!dictionary || !indices || dictionary.size > MAX_SENT_ENTRIES) return copy(vector, type, length);
      const { entries, size } = dictionary;
      const fresh = sent[i] === dictionary ? undefined : { entries: copy(entries, type, size), size };
      sent[i] = dictionary;
      return { codes: indices.slice(0, length), nulls: vector.nulls?.slice(0, length), fresh };
    }),
  });
}

/** The reverse of `packer`, for the batches of any number of tasks in their order. */
export function unpacker(fields: Typed): (packed: Packed) => PartitionBatch {
  const dictionaries: Dictionary[] = [];
  return ({ length, partition, columns }) => ({
    length,
    partition,
    columns: columns.map((column, i) => {
      if (!('codes' in column)) return column;
      if (column.fresh) dictionaries[i] = dictionaryOf(column.fresh.entries, fields[i].type, column.fresh.size);
      return dictionaries[i].vector(column.codes, length, column.nulls);
    }),
  });
}

/** The same rows in batches of one size, so that a binary file's blocks do not depend on how the work was divided. */
export async function* evenBatches(batches: AsyncIterable<Batch>, fields: Typed): AsyncGenerator<Batch> {
  let held: Batch[] = [];
  let room = BATCH_ROWS;
  for await (const batch of batches) {
    let start = 0;
    while (batch.length - start >= room) {
      const last = sliceBatch(batch, fields, start, start + room);
      yield held.length > 0 ? joinBatches([...held, last], fields) : last;
      [held, start, room] = [[], start + room, BATCH_ROWS];
    }
    if (start < batch.length) held.push(copyBatch(sliceBatch(batch, fields, start, batch.length), fields));
    room -= batch.length - start;
  }
  if (held.length > 0) yield joinBatches(held, fields);
}
