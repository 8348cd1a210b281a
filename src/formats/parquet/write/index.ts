/** Parquet, a row group at a time. hyparquet-writer encodes the footer and the heads of pages. */
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { encodeUtf8 } from '../../../runtime/text/utf8.js';
import type { Field } from '../../../runtime/types.js';
import { Arena } from '../../../runtime/vectors/memory.js';
import { ByteBuffer } from '../../write/byte-buffer.js';
import { checkDistinctNames, type Encoding, type Piece } from '../../write/encoding.js';
import { portionsOf } from '../../write/portions.js';
import { BOUND_BYTES, writeChunk } from './chunk.js';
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
  const memory = new Arena();
  const byteLength = (): number => leaves.reduce((sum, leaf) => sum + leaf.byteLength, 0);

  function flush(rows: number): GroupPiece {
    const out = new ByteBuffer();
    out.reserve(byteLength());
    const columns = leaves.map((leaf) => writeChunk(leaf, out));
    for (const leaf of leaves) leaf.clear();
    return { rows, columns, bytes: out.take() };
  }

  return {
    async *encode(batches) {
      let rows = 0;
      for await (const batch of batches) {
        for (const { length, columns: vectors } of portionsOf(batch, fields)) {
          memory.reset();
          for (const [i, { add }] of columns.entries())
            add(vectors[i], { rows: length, slots: length, floor: 0, memory });
          rows += length;
          if (rows < GROUP_ROWS && byteLength() < GROUP_BYTES) continue;
          yield flush(rows);
          rows = 0;
        }
      }
      if (rows > 0) yield flush(rows);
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
  writeMetadata(
    writer,
    {
      version: 1,
      created_by: 'mini-tungsten',
      schema: [{ name: 'schema', num_children: columns.length }, ...columns.flatMap(({ elements }) => elements)],
      num_rows: groups.reduce((rows, group) => rows + group.num_rows, 0n),
      row_groups: groups,
      key_value_metadata: [sparkSchemaNote(fields)],
      metadata_length: 0,
    },
    BOUND_BYTES,
  );
  writer.appendBytes(encodeUtf8(MAGIC));
  return writer.getBytes();
}
