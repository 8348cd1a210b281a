/** The entry of a worker thread. It builds the query again, and runs the stretches that it is sent, one at a time. */

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { pipelinesOf } from '../api/draws.js';
import { loadEncoding } from '../formats/write/formats.js';
import { asWriteError } from '../formats/write/sink.js';
import { copyBatch } from '../runtime/batch.js';
import { type Job, rebuildQuery } from './job.js';
import { type FromWorker, failureOf, type ToWorker, type WorkerData } from './messages.js';
import { Run, type SharedBatch } from './run.js';
import { type Stretch, scanOf } from './stretches.js';

/** Even an empty message takes up room while it waits. */
const MESSAGE_WEIGHT = 4096;
const SLOT_BYTES = 16;

const port = parentPort as MessagePort;
const { job, allowance } = workerData as WorkerData<Job>;
let unread = 0;
let wake = (): void => {};

async function send(message: FromWorker<unknown>, transfer: ArrayBuffer[] = []): Promise<void> {
  while (unread > allowance) await new Promise<void>((resolve) => (wake = resolve));
  unread += message.weight;
  port.postMessage(message, transfer);
}

const sendItem = (item: unknown, bytes = 0, transfer?: ArrayBuffer[]): Promise<void> =>
  send({ kind: 'item', item, weight: MESSAGE_WEIGHT + bytes }, transfer);

async function prepare({
  query: description,
  pipeline: position,
  work,
  rowsRead,
}: Job): Promise<(stretch: Stretch) => Promise<void>> {
  const query = await rebuildQuery(description);
  const run = new Run(query, {}, rowsRead);
  const named = pipelinesOf(query.plan)[position];
  const pipeline = work.kind === 'scan' ? scanOf(named) : named;
  if (work.kind === 'partials') {
    return async ({ partition }) => {
      const flow = run.partials(pipeline, partition);
      let step = flow.next();
      for (; !step.done; step = flow.next()) await step.value;
      await sendItem(step.value);
    };
  }
  if (work.kind === 'batches' || work.kind === 'scan') {
    return async (stretch) => {
      for await (const batch of run.batchesOf(pipeline, stretch)) {
        const copy = copyBatch(batch, pipeline.outputs);
        await sendItem({ ...copy, partition: stretch.partition } satisfies SharedBatch, weightOf(copy));
      }
    };
  }
  const encoding = await loadEncoding(work.format, query.fields, query.session.settings);
  if (work.kind === 'part') {
    return async (whole) => sendItem(await run.writePart(work.format, encoding, work.folder, whole));
  }
  return async (stretch) => {
    for await (const piece of run.encode(work.format, encoding, stretch)) {
      await sendItem(piece, piece.bytes.length, [piece.bytes.buffer]);
    }
  };
}

/** About the bytes that a batch, or any part of one, takes up. */
function weightOf(part: unknown): number {
  if (typeof part === 'string') return SLOT_BYTES + part.length;
  if (typeof part !== 'object' || part === null) return SLOT_BYTES;
  if (ArrayBuffer.isView(part)) return SLOT_BYTES + part.byteLength;
  return (Array.isArray(part) ? part : Object.values(part)).reduce((sum, item) => sum + weightOf(item), SLOT_BYTES);
}

let prepared: ReturnType<typeof prepare> | undefined;

async function perform(stretch: Stretch): Promise<void> {
  try {
    prepared ??= prepare(job);
    await (await prepared)(stretch);
    await send({ kind: 'done', weight: MESSAGE_WEIGHT });
  } catch (error) {
    await send({ kind: 'failed', failure: failureOf(asWriteError(error, 'a part file')), weight: 0 });
  }
}

port.on('message', (message: ToWorker<Stretch>) => {
  if ('task' in message) {
    perform(message.task);
  } else {
    unread -= message.freed;
    wake();
  }
});
