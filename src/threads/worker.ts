/** The entry of a worker thread. It plans the query again, and runs the tasks that it is sent, one at a time. */
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { loadEncoding } from '../formats/write/formats.js';
import { asWriteError } from '../formats/write/write.js';
import { pipelinesOf } from '../ir/operators.js';
import { sizeOf } from '../runtime/budget.js';
import { type Packed, packer } from './batches.js';
import { type Job, rebuildQuery, type Setup } from './job.js';
import { type FromWorker, failureOf, type ToWorker, type WorkerData } from './pool.js';
import { Run } from './run.js';
import { headAndTail, type Task } from './tasks.js';

/** Even an empty message takes up memory while it waits. */
const MESSAGE_WEIGHT = 4096;
/** A selective filter leaves many small batches, which are sent together. */
const [MESSAGE_BYTES, MESSAGE_BATCHES] = [2 ** 18, 32];

const port = parentPort as MessagePort;
const { setup, allowance } = workerData as WorkerData<Setup>;
let unread = 0;
let wake = (): void => {};

async function send(message: FromWorker<unknown>, transfer: ArrayBuffer[] = []): Promise<void> {
  while (unread > allowance) await new Promise<void>((resolve) => (wake = resolve));
  unread += message.weight;
  port.postMessage(message, transfer);
}

const sendItem = (item: unknown, bytes = 0, transfer?: ArrayBuffer[]): Promise<void> =>
  send({ kind: 'item', item, weight: MESSAGE_WEIGHT + bytes }, transfer);

const planned = rebuildQuery(setup.query).then((query) => ({ query, run: new Run(query, {}, setup.rowsRead) }));
// A failure is reported with the first task.
const reportReady = (): void => port.postMessage({ kind: 'ready', weight: 0 } satisfies FromWorker<never>);
planned.then(reportReady, reportReady);

/** Returns the function that performs each task of a job. */
async function prepare({ pipeline: position, work }: Job): Promise<(task: Task) => Promise<void>> {
  const { query, run } = await planned;
  const whole = pipelinesOf(query.plan)[position];
  if (work.kind === 'partials') {
    return async ({ partition }) => {
      const flow = run.partials(whole, partition);
      let step = flow.next();
      for (; !step.done; step = flow.next()) await step.value;
      await sendItem(step.value);
    };
  }
  if (work.kind === 'batches') {
    const pipeline = work.isHead ? headAndTail(whole)[0] : whole;
    const filters = work.filters.map(([at, keys]) => ({ column: pipeline.outputs[at], keys }));
    return async (task) => {
      const pack = packer(pipeline.outputs, task.partition);
      let [held, bytes]: [Packed[], number] = [[], 0];
      try {
        for await (const batch of run.batchesOf(pipeline, task, filters)) {
          held.push(pack(batch));
          bytes += sizeOf(held.at(-1));
          if (bytes < MESSAGE_BYTES && held.length < MESSAGE_BATCHES) continue;
          await sendItem(held, bytes);
          [held, bytes] = [[], 0];
        }
      } finally {
        // The rows before a failing one still count.
        if (held.length > 0) await sendItem(held, bytes);
      }
    };
  }
  const encoding = await loadEncoding(work.format, query.fields, query.session.settings);
  if (work.kind === 'part')
    return async (task) => sendItem(await run.writePart(work.format, encoding, work.folder, task));
  return async (task) => {
    for await (const piece of run.encode(work.format, encoding, task)) {
      await sendItem(piece, piece.bytes.length, [piece.bytes.buffer]);
    }
  };
}

let prepared: ReturnType<typeof prepare>;

async function perform(task: Task): Promise<void> {
  try {
    await (await prepared)(task);
    await send({ kind: 'done', weight: MESSAGE_WEIGHT });
  } catch (error) {
    await send({ kind: 'failed', failure: failureOf(asWriteError(error, 'a part file')), weight: 0 });
  }
}

port.on('message', (message: ToWorker<Job, Task>) => {
  if ('task' in message) {
    if (message.job) prepared = prepare(message.job);
    perform(message.task);
  } else {
    unread -= message.freed;
    wake();
  }
});
