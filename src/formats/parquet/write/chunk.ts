/** Writes what a leaf has gathered as one column chunk. The kernels fill the pages, and hyparquet-writer heads them. */
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { Kernels } from '../../../runtime/wasm/kernels.js';
import { viewOf } from '../../../values/arrow-layout.js';
import { isUtf8 } from '../../tidy.js';
import type { ByteBuffer } from '../../write/byte-buffer.js';
import type { Leaf } from './leaf.js';
import type { ColumnMetaData, PageHeader, Statistics } from './metadata.js';
import { type KernelName, MODULE } from './pages.generated.js';
import { WIDTHS } from './schema.js';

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
