/** Arrow's IPC messages (`Message.fbs` and `File.fbs`), each as the runs of bytes that make it up. */
import type { Batch } from '../../../runtime/batch.js';
import type { Field } from '../../../runtime/types.js';
import type { Memory } from '../../../runtime/vectors/memory.js';
import { bytesOf } from '../../../runtime/vectors/vector.js';
import { Body } from './body.js';
import { encodeFlatbuffer, scalar, type Table, table } from './flatbuffer.js';
import { schemaTable } from './schema.js';

export interface Message {
  /** They may share memory with a batch. */
  readonly runs: readonly Uint8Array[];
  readonly headLength: number;
  readonly bodyLength: number;
}

const VERSION_5 = scalar(2, 4);
const [SCHEMA, RECORD_BATCH] = [1, 3];
const CONTINUATION = -1;
const PADDINGS = Array.from({ length: 8 }, (_, length) => new Uint8Array(length));

export const int32s = (...values: number[]): Uint8Array => bytesOf(Int32Array.from(values));
export const endOfStream = (): Uint8Array => int32s(CONTINUATION, 0);

const paddingAfter = ({ length }: Uint8Array): Uint8Array => PADDINGS[-length & 7];

function message(kind: number, header: Table, body: readonly Uint8Array[], bodyLength: number): Message {
  const metadata = encodeFlatbuffer(table(VERSION_5, scalar(1, kind), header, scalar(8, bodyLength)));
  const size = metadata.length + paddingAfter(metadata).length;
  return {
    runs: [int32s(CONTINUATION, size), metadata, paddingAfter(metadata), ...body],
    headLength: 8 + size,
    bodyLength,
  };
}

export const schemaMessage = (fields: readonly Field[]): Message => message(SCHEMA, schemaTable(fields), [], 0);

export function batchMessage(fields: readonly Field[], { length, columns }: Batch, memory: Memory): Message {
  const body = new Body(memory);
  for (const [i, { type }] of fields.entries()) body.add(columns[i], type, length);
  const runs: Uint8Array[] = [];
  const places: number[] = [];
  let end = 0;
  for (const buffer of body.buffers) {
    places.push(end, buffer.length);
    runs.push(buffer, paddingAfter(buffer));
    end += buffer.length + paddingAfter(buffer).length;
  }
  const header = table(scalar(8, length), { size: 2, integers: body.nodes }, { size: 2, integers: places });
  return message(RECORD_BATCH, header, runs, end);
}

/** `blocks` has three numbers for each batch: where it starts in the file, and the lengths of its head and body. */
export const fileFooter = (fields: readonly Field[], blocks: readonly number[]): Uint8Array =>
  encodeFlatbuffer(table(VERSION_5, schemaTable(fields), { size: 3, integers: [] }, { size: 3, integers: blocks }));

export function joined({ runs, headLength, bodyLength }: Message): Uint8Array {
  const bytes = new Uint8Array(headLength + bodyLength);
  let end = 0;
  for (const run of runs) {
    bytes.set(run, end);
    end += run.length;
  }
  return bytes;
}
