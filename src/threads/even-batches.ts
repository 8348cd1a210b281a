import { type Batch, copyBatch, sliceBatch } from '../runtime/batch.js';
import { BATCH_ROWS, joinBatches, type Typed } from '../runtime/gather.js';

/** The same rows, in batches whose ends do not depend on where those that came in ended. */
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
