/**
 * Parquet, a row group at a time. hyparquet-writer encodes the headers, the levels and the footer. Its own column writer
 * takes JavaScript values one by one, so the pages are filled here, straight from the typed arrays.
 */

import { ByteWriter } from 'hyparquet-writer';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { snappyCompressor } from 'hysnappy';
import { type Batch, getValue } from '../../../runtime/batch.js';
import { encodeUtf8 } from '../../../runtime/text/utf8.js';
import { type Field, isNested } from '../../../runtime/types.js';
import { checkDistinctNames, type Encoding, type Piece } from '../encoding.js';
import type { Compress } from './leaf.js';
import type { ColumnChunk, ColumnMetaData, RowGroup } from './metadata.js';
import { sparkSchemaNote } from './schema.js';
import { ROOT, type Shredder, shredder } from './shred.js';

const MAGIC = 'PAR1';
const GROUP_ROWS = 128 * 1024;
const GROUP_BYTES = 16 * 1024 * 1024;

interface GroupPiece extends Piece {
  /** With offsets from the start of the piece. */
  readonly columns: readonly ColumnMetaData[];
}

export function parquetEncoding(fields: readonly Field[]): Encoding<GroupPiece> {
  checkDistinctNames(fields, 'Parquet');
  const columns = fields.map(({ name, type, nullable }) => shredder(name, type, nullable, ROOT));
  const leaves = columns.flatMap((column) => column.leaves);
  const output = new ByteWriter();

  function flush(rows: number, compress: Compress): GroupPiece {
    output.offset = output.index = 0;
    const columns = leaves.map((leaf) => leaf.flush(output, compress));
    return { rows, columns, bytes: new Uint8Array(output.getBuffer()) };
  }

  return {
    async *encode(batches) {
      // A compressor's choices depend on what it saw before, and a piece must be the same on any thread.
      const compress = typeof WebAssembly === 'undefined' ? snappyCompress : snappyCompressor();
      let rows = 0;
      for await (const batch of batches) {
        for (const [index, column] of columns.entries()) addColumn(column, fields[index], batch, index);
        rows += batch.length;
        if (rows >= GROUP_ROWS || leaves.reduce((size, leaf) => size + leaf.byteLength(), 0) >= GROUP_BYTES) {
          yield flush(rows, compress);
          rows = 0;
        }
      }
      if (rows > 0) yield flush(rows, compress);
    },

    async *assemble(pieces) {
      const groups: RowGroup[] = [];
      let offset = MAGIC.length;
      yield encodeUtf8(MAGIC);
      for await (const piece of pieces) {
        groups.push(placeGroup(piece, BigInt(offset)));
        offset += piece.bytes.length;
        yield piece.bytes;
      }
      yield footer(fields, columns, groups);
    },
  };
}

function addColumn({ leaves, add }: Shredder, { type }: Field, { columns, length }: Batch, index: number): void {
  if (!isNested(type)) leaves[0].addVector(columns[index], length);
  else for (let row = 0; row < length; row++) add(getValue(columns[index], type, row), 0);
}

function placeGroup({ rows, columns, bytes }: GroupPiece, start: bigint): RowGroup {
  const place = ({ data_page_offset, dictionary_page_offset, ...column }: ColumnMetaData): ColumnChunk => ({
    file_offset: 0n,
    meta_data: {
      ...column,
      data_page_offset: start + data_page_offset,
      dictionary_page_offset: dictionary_page_offset === undefined ? undefined : start + dictionary_page_offset,
    },
  });
  return {
    num_rows: BigInt(rows),
    columns: columns.map(place),
    file_offset: start,
    total_byte_size: columns.reduce((size, column) => size + column.total_uncompressed_size, 0n),
    total_compressed_size: BigInt(bytes.length),
  };
}

function footer(fields: readonly Field[], columns: readonly Shredder[], groups: RowGroup[]): Uint8Array {
  const writer = new ByteWriter();
  writeMetadata(writer, {
    version: 1,
    created_by: 'mini-tungsten',
    schema: [{ name: 'schema', num_children: columns.length }, ...columns.flatMap(({ elements }) => elements)],
    num_rows: groups.reduce((rows, group) => rows + group.num_rows, 0n),
    row_groups: groups,
    key_value_metadata: [sparkSchemaNote(fields)],
    metadata_length: 0,
  });
  writer.appendBytes(encodeUtf8(MAGIC));
  return writer.getBytes();
}
