import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import type { Field } from '../../runtime/types.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { Kernels } from '../../runtime/wasm/kernels.js';
import { viewOf } from '../arrow/vectors.js';
import { isUtf8 } from '../tidy.js';
import { ByteBuffer } from '../write/byte-buffer.js';
import { checkDistinctNames, type Encoding, type Piece } from '../write/encoding.js';
import { portionsOf } from '../write/portions.js';
import { type KernelName, MODULE } from './pages.generated.js';
import {
  type ColumnChunk,
  type ColumnMetaData,
  type Leaf,
  type PageHeader,
  ROOT,
  type RowGroup,
  type Shredder,
  type Statistics,
  shredder,
  sparkSchemaNote,
  WIDTHS,
} from './shred.js';

/** Parquet, a row group at a time. hyparquet-writer encodes the footer and the heads of pages. */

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

/** Writes what a leaf has gathered as one column chunk. The kernels fill the pages, and hyparquet-writer heads them. */

/** A longer least or greatest value is cut to this, and the greatest is then rounded up. */
export const BOUND_BYTES = 64;
/** More than a slot's levels, position or length can take. */
const MOST_BYTES_PER_SLOT = 12;

const kernels = new Kernels<KernelName>(MODULE);
const { exports: pages } = kernels;

export function writeChunk(leaf: Leaf, out: ByteBuffer): ColumnMetaData {
  const { storedAs, slots, position } = leaf;
  const width = WIDTHS[storedAs] ?? 0;
  const count = width ? leaf.values.length / width : leaf.ends.length / 4;
  pages.reset();
  const room = leaf.values.length + MOST_BYTES_PER_SLOT * slots + 64;
  const [page, packed] = [pages.allocate(room), pages.allocate(Math.ceil(1.2 * room))];
  const offsets = pages.allocate(4 + leaf.ends.length);
  kernels.words[offsets / 4] = 0;
  kernels.bytes.set(leaf.ends.view(), offsets + 4);
  const [values, definitions, repetitions] = [leaf.values, leaf.definitions, leaf.repetitions].map((buffer) =>
    buffer.length > 0 ? kernels.put(buffer.view()) : 0,
  );
  pages.begin(values, offsets, width, count);

  const start = out.length;
  let savedBytes = 0;
  function writePage(end: number, header: Omit<PageHeader, `${string}_size`>): void {
    const [size, packedSize] = [end - page, pages.snappy(packed, page, end - page) - packed];
    const head = new ByteWriter(64);
    writePageHeader(head, { ...header, uncompressed_page_size: size, compressed_page_size: packedSize });
    out.append(head.getBytes());
    out.append(kernels.bytes.subarray(packed, packed + packedSize));
    savedBytes += size - packedSize;
  }

  const entries = storedAs === 'BOOLEAN' ? 0 : pages.buildDictionary();
  const encoding = entries ? 'RLE_DICTIONARY' : 'PLAIN';
  if (entries) {
    const dictionary_page_header = { num_values: entries, encoding: 'PLAIN' } as const;
    writePage(pages.writeDictionary(page), { type: 'DICTIONARY_PAGE', dictionary_page_header });
  }
  const firstDataPage = out.length;
  for (let slot = 0; slot < slots; ) {
    const length = pages.endOfPage(slot, slots, repetitions, definitions, position.definition) - slot;
    let end = page;
    if (repetitions) end = pages.writeLevels(end, repetitions + slot, length, position.repetition);
    if (definitions) end = pages.writeLevels(end, definitions + slot, length, position.definition);
    writePage(pages.writeValues(end, length, definitions && definitions + slot, position.definition), {
      type: 'DATA_PAGE',
      data_page_header: {
        num_values: length,
        encoding,
        definition_level_encoding: 'RLE',
        repetition_level_encoding: 'RLE',
      },
    });
    slot += length;
  }

  return {
    type: storedAs,
    path_in_schema: [...position.path],
    codec: 'SNAPPY',
    encodings: entries ? ['RLE', 'PLAIN', encoding] : ['RLE', encoding],
    num_values: BigInt(slots),
    statistics: { null_count: BigInt(slots - count), ...(count > 0 && boundsOf(leaf, offsets, page)) },
    dictionary_page_offset: entries ? BigInt(start) : undefined,
    data_page_offset: BigInt(firstDataPage),
    total_compressed_size: BigInt(out.length - start),
    total_uncompressed_size: BigInt(out.length - start + savedBytes),
  };
}

/** None where there is a NaN: engines disagree on its order, and would skip rows that they should find. */
function boundsOf({ storedAs, type, values }: Leaf, offsets: number, scratch: number): Statistics | undefined {
  if (storedAs === 'BOOLEAN' || storedAs === 'FIXED_LEN_BYTE_ARRAY') return undefined;
  if (!pages.bounds(scratch, Number(storedAs === 'FLOAT' || storedAs === 'DOUBLE'))) return undefined;
  const ends = [...kernels.words.subarray(scratch / 4, scratch / 4 + 2)];
  const numbers = viewOf(values.view());
  if (storedAs === 'INT32' || storedAs === 'INT64') {
    const [min_value, max_value] = ends.map((i) => {
      const integer = storedAs === 'INT32' ? numbers.getInt32(4 * i, true) : numbers.getBigInt64(8 * i, true);
      return type.kind === 'decimal' ? BigInt(integer) : integer;
    });
    return { min_value, max_value };
  }
  if (storedAs !== 'BYTE_ARRAY') {
    const [min, max] = ends.map((i) =>
      storedAs === 'FLOAT' ? numbers.getFloat32(4 * i, true) : numbers.getFloat64(8 * i, true),
    );
    // Parquet asks that a bound of zero take in both zeros.
    return { min_value: min || -0, max_value: max || 0 };
  }
  const [min, max] = ends.map((i) =>
    values.view().subarray(...kernels.words.subarray(offsets / 4 + i, offsets / 4 + i + 2)),
  );
  // Readers fail on bounds of text that are not UTF-8, and the very highest characters cannot be rounded up.
  if (type.kind === 'string' && !(isUtf8(min) && isUtf8(max))) return undefined;
  if (max.length > BOUND_BYTES && max[0] >= 0xf4) return undefined;
  return { min_value: min.slice(0, BOUND_BYTES + 1), max_value: max.slice(0, BOUND_BYTES + 1) };
}
