import { CompressionType, compressionRegistry, Message, type RecordBatch, RecordBatchReader } from 'apache-arrow';
import { Footer } from 'apache-arrow/ipc/metadata/file';
import { decompressZstd } from 'hyparquet-compressors';
import lz4 from 'lz4js';
import type { Batch } from '../../runtime/batch.js';
import { arrowReader, fieldOfArrow } from '../../values/arrow.js';
import { chunksOf, startsWith } from './bytes.js';
import { type ByteSource, type FileColumn, type Format, unreadable } from './format.js';
import { constantVector } from './keys.js';
import { inspectTyped } from './typed.js';

export const arrow: Format = { inspect: inspectTyped(columnsOf), read };

const CHUNK_BYTES = 1 << 20;
const FILE_MAGIC = [...'ARROW1'].map((letter) => letter.charCodeAt(0));
/** The length of the footer, then the mark again. */
const TAIL_BYTES = 10;
const CONTINUATION = -1;

// Feather files are compressed by default, and Arrow leaves the codecs to its user. The copy aligns the bytes.
for (const [type, decode] of [
  [CompressionType.LZ4_FRAME, decompressLz4],
  [CompressionType.ZSTD, (bytes: Uint8Array): Uint8Array => decompressZstd(bytes).slice()],
] as const) {
  if (!compressionRegistry.get(type)) compressionRegistry.set(type, { decode });
}

/** lz4js trusts the lengths of a frame's blocks, and would copy gigabytes of nothing for a damaged one. */
function decompressLz4(frame: Uint8Array): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  const [hasSize, hasChecksums] = [frame[4] & 0x08, frame[4] & 0x10];
  // The view throws where a length leads past its end.
  for (let at = hasSize ? 15 : 7; view.getUint32(at, true) !== 0; ) {
    at += (view.getUint32(at, true) & 0x7fffffff) + (hasChecksums ? 8 : 4);
  }
  return lz4.decompress(frame);
}

/** Arrow's own reader of the file format wants all its bytes at once, so its messages are read as a stream instead. */
function* streamOf(file: ByteSource): Generator<Uint8Array> {
  if (!startsWith(file.read(0, FILE_MAGIC.length), FILE_MAGIC)) return yield* chunksOf(file, CHUNK_BYTES);
  const footer = footerOf(file);
  const schema = Message.encode(Message.from(footer.schema));
  yield new Uint8Array(Int32Array.of(CONTINUATION, schema.length).buffer);
  yield schema;
  for (const { offset, metaDataLength, bodyLength } of [...footer.dictionaryBatches(), ...footer.recordBatches()]) {
    yield file.read(offset, metaDataLength + bodyLength);
  }
}

function footerOf(file: ByteSource): Footer {
  const end = Math.max(0, file.size() - TAIL_BYTES);
  const tail = file.read(end, TAIL_BYTES);
  if (!startsWith(tail.subarray(4), FILE_MAGIC)) unreadable(file.name, 'the Arrow file was cut short.');
  const length = Math.min(end, new DataView(tail.buffer, tail.byteOffset).getUint32(0, true));
  return Footer.decode(file.read(end - length, length));
}

function open(file: ByteSource): RecordBatchReader & Iterable<RecordBatch> {
  const reader = RecordBatchReader.from(streamOf(file)).open();
  return reader.schema ? reader : unreadable(file.name, 'this is not an Arrow file.');
}

function columnsOf(file: ByteSource): FileColumn[] {
  return open(file).schema.fields.map((field) => ({ ...fieldOfArrow(field), nullable: true }));
}

function* read(file: ByteSource, columns: readonly FileColumn[]): Iterable<Batch> {
  const reader = open(file);
  const { fields } = reader.schema;
  const positions = columns.map((column) => fields.findIndex(({ name }) => name === column.name));
  const readBatches = arrowReader(
    fields,
    positions.filter((position) => position >= 0),
  );
  for (const { data } of reader) {
    for (const { length, columns: stored } of readBatches(data)) {
      let next = 0;
      yield {
        length,
        columns: columns.map((column, i) => (positions[i] < 0 ? constantVector(column, null, length) : stored[next++])),
      };
    }
  }
}
