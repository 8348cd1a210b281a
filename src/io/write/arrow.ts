/** Arrow IPC. A piece is a short stream of its own, whose batches are copied into the whole. */
import {
  AsyncByteQueue,
  Message,
  type RecordBatch,
  RecordBatchFileWriter,
  RecordBatchReader,
  RecordBatchStreamWriter,
  type Schema,
} from 'apache-arrow';
import type { Field } from '../../runtime/types.js';
import { arrowSchema, toRecordBatch } from '../arrow/to-arrow.js';
import { ByteBuffer } from './byte-buffer.js';
import type { Encoding } from './encoding.js';

const PIECE_BYTES = 1024 * 1024;

export function arrowEncoding(fields: readonly Field[], isFile: boolean): Encoding {
  const schema = arrowSchema(fields);
  return {
    async *encode(batches) {
      const out = new ByteBuffer();
      let writer: Writer | undefined;
      let rows = 0;
      for await (const batch of batches) {
        writer ??= openWriter(schema, out, false);
        writer.add(toRecordBatch(schema, fields, batch));
        rows += batch.length;
        if (out.length < PIECE_BYTES) continue;
        yield { rows, bytes: out.take() };
        rows = 0;
        writer = undefined;
      }
      if (rows > 0) yield { rows, bytes: out.take() };
    },

    async *assemble(pieces) {
      const out = new ByteBuffer();
      const writer = openWriter(schema, out, isFile);
      for await (const { bytes } of pieces) {
        for (const batch of RecordBatchReader.from(bytes)) writer.add(batch);
        yield out.take();
      }
      writer.finish();
      yield out.take();
    },
  };
}

interface Writer {
  add(batch: RecordBatch): void;
  finish(): void;
}

function openWriter(schema: Schema, out: ByteBuffer, isFile: boolean): Writer {
  class DirectWriter extends (isFile ? RecordBatchFileWriter : RecordBatchStreamWriter) {
    /** `write` would close without a word at a batch whose schema it takes for another, as it does after a round trip. */
    add(batch: RecordBatch): void {
      this._writeRecordBatch(batch);
    }

    /** The library leaves the schema out of the start of a file, where those who read it as a stream look for it. */
    protected override _writeSchema(): this {
      super._writeSchema(schema);
      return isFile ? this._writeMessage(Message.from(schema)) : this;
    }
  }
  // Bytes are copied at once, since a batch's memory is soon used again.
  const sink = Object.assign(new AsyncByteQueue(), { write: (bytes: Uint8Array) => out.append(bytes) });
  return new DirectWriter().reset(sink, schema);
}
