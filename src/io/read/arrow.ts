import { CompressionType, compressionRegistry, type RecordBatch, RecordBatchReader } from 'apache-arrow';
import { decompressZstd } from 'hyparquet-compressors';
import lz4 from 'lz4js';
import type { Batch } from '../../runtime/batch.js';
import { arrowReader, fieldOfArrow } from '../../runtime/boundary/arrow.js';
import { chunksOf, startsWith } from './bytes.js';
import { type ByteSource, type FileColumn, type Format, unreadable } from './format.js';
import { constantVector } from './keys.js';
import { inspectTyped } from './typed.js';

export const arrow: Format = { inspect: inspectTyped(columnsOf), read };

const CHUNK_BYTES = 1 << 20;
const FILE_MAGIC = [...'ARROW1'].map((letter) => letter.charCodeAt(0));
const PADDED_MAGIC_BYTES = 8;

// Feather files are compressed by default, and Arrow leaves the codecs to its user.
for (const [type, decode] of [
  [CompressionType.LZ4_FRAME, (bytes: Uint8Array): Uint8Array => lz4.decompress(bytes)],
  [CompressionType.ZSTD, (bytes: Uint8Array): Uint8Array => decompressZstd(bytes)],
] as const) {
  if (!compressionRegistry.get(type)) compressionRegistry.set(type, { decode });
}

/** The file format is the stream format between two marks, so both are read as a stream, in bounded memory. */
function open(file: ByteSource): RecordBatchReader & Iterable<RecordBatch> {
  const isFileFormat = startsWith(file.read(0, FILE_MAGIC.length), FILE_MAGIC);
  if (isFileFormat && !startsWith(file.read(file.size() - FILE_MAGIC.length, FILE_MAGIC.length), FILE_MAGIC)) {
    unreadable(file.name, 'the Arrow file was cut short.');
  }
  // Some writers pad the first mark further.
  const padded = isFileFormat
    ? file.read(PADDED_MAGIC_BYTES, 64).findIndex((byte) => byte !== 0) + PADDED_MAGIC_BYTES
    : 0;
  const reader = RecordBatchReader.from(chunksOf(file, CHUNK_BYTES, padded)).open();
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
