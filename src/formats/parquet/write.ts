/** Writes Parquet a row group at a time. The kernels in `pages.module.as.ts` encode and compress the pages. */
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import type { Field } from '../../runtime/types.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { bytesOf } from '../../runtime/vectors/vector.js';
import { Kernels } from '../../runtime/wasm/kernels.js';
import { isUtf8 } from '../tidy.js';
import { ByteBuffer, checkDistinctNames, type Encoding, type Piece, portionsOf } from '../write/encoding.js';
import {
  type Chunk,
  type ChunkStatistics,
  FOOTER,
  MAGIC,
  PAGE_HEADER,
  type PageHeader,
  type RowGroup,
  SPARK_SCHEMA,
  sparkKey,
} from './metadata.js';
import { type KernelName, MODULE } from './pages.generated.js';
import { type LeafBuffer, ROOT, type Shredder, shredder, sparkSchemaOf, WIDTHS } from './shred.js';
import { encode } from './thrift.js';

const GROUP_ROWS = 128 * 1024;
const GROUP_BYTES = 16 * 1024 * 1024;

interface GroupPiece extends Piece {
  /** With offsets from the start of the piece. */
  readonly columns: readonly Chunk[];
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
            add(vectors[i], { rows: length, entries: length, rowLevel: 0, memory });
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
        groups.push(placeGroup(piece, offset));
        offset += piece.bytes.length;
        yield piece.bytes;
      }
      const footer = footerOf(fields, columns, groups);
      yield* [footer, bytesOf(Int32Array.of(footer.length)), encodeUtf8(MAGIC)];
    },
  };
}

function placeGroup({ rows, columns, bytes }: GroupPiece, start: number): RowGroup {
  const placed = ({ dataOffset, dictionaryOffset, ...chunk }: Chunk): Chunk => ({
    ...chunk,
    dataOffset: start + dataOffset,
    dictionaryOffset: dictionaryOffset === undefined ? undefined : start + dictionaryOffset,
  });
  return {
    rows,
    columns: columns.map((chunk) => ({ offset: 0, chunk: placed(chunk) })),
    offset: start,
    fullSize: columns.reduce((sum, { fullSize }) => sum + fullSize, 0),
    size: bytes.length,
  };
}

function footerOf(fields: readonly Field[], columns: readonly Shredder[], rowGroups: readonly RowGroup[]): Uint8Array {
  return encode(FOOTER, {
    version: 1,
    writer: 'mini-tungsten',
    elements: [{ name: 'schema', childCount: columns.length }, ...columns.flatMap(({ elements }) => elements)],
    rows: rowGroups.reduce((sum, { rows }) => sum + rows, 0),
    rowGroups,
    keyValues: [{ key: sparkKey(SPARK_SCHEMA), value: sparkSchemaOf(fields) }],
    orders: columns.flatMap(({ leaves }) => leaves.map(() => ({ byType: {} }))),
  });
}

/** More than one entry's levels and its index or length can take. */
const MAX_BYTES_PER_ENTRY = 12;

const kernels = new Kernels<KernelName>(MODULE);
const { exports: pages } = kernels;

/** Appends a leaf's pages to `out`. */
function writeChunk(leaf: LeafBuffer, out: ByteBuffer): Chunk {
  const { storedAs, entries, position } = leaf;
  const width = WIDTHS[storedAs] ?? 0;
  const count = width ? leaf.values.length / width : leaf.ends.length / 4;
  pages.reset();
  const room = leaf.values.length + MAX_BYTES_PER_ENTRY * entries + 64;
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
  function writePage(end: number, header: Omit<PageHeader, 'size' | 'fullSize'>): void {
    const [fullSize, size] = [end - page, pages.snappy(packed, page, end - page) - packed];
    out.append(encode(PAGE_HEADER, { ...header, fullSize, size }));
    out.append(kernels.bytes.subarray(packed, packed + size));
    savedBytes += fullSize - size;
  }

  const distinct = storedAs === 'BOOLEAN' ? 0 : pages.buildDictionary();
  const encoding = distinct ? 'RLE_DICTIONARY' : 'PLAIN';
  if (distinct) {
    const dictionary = { entries: distinct, encoding: 'PLAIN' } as const;
    writePage(pages.writeDictionary(page), { type: 'DICTIONARY_PAGE', dictionary });
  }
  const dataOffset = out.length;
  for (let entry = 0; entry < entries; ) {
    const length = pages.endOfPage(entry, entries, repetitions, definitions, position.definition) - entry;
    let end = page;
    if (repetitions) end = pages.writeLevels(end, repetitions + entry, length, position.repetition);
    if (definitions) end = pages.writeLevels(end, definitions + entry, length, position.definition);
    writePage(pages.writeValues(end, length, definitions && definitions + entry, position.definition), {
      type: 'DATA_PAGE',
      v1: { entries: length, encoding, definitions: 'RLE', repetitions: 'RLE' },
    });
    entry += length;
  }

  return {
    type: storedAs,
    path: position.path,
    codec: 'SNAPPY',
    encodings: distinct ? ['RLE', 'PLAIN', encoding] : ['RLE', encoding],
    entries,
    statistics: { nullCount: entries - count, ...(count > 0 && boundsOf(leaf, offsets, page)) },
    dictionaryOffset: distinct ? start : undefined,
    dataOffset,
    size: out.length - start,
    fullSize: out.length - start + savedBytes,
  };
}

/** A chunk with a NaN has none: engines disagree on its order, and would skip rows that they should find. */
function boundsOf(
  { storedAs, type, values }: LeafBuffer,
  offsets: number,
  scratch: number,
): ChunkStatistics | undefined {
  if (storedAs === 'BOOLEAN' || storedAs === 'FIXED_LEN_BYTE_ARRAY') return undefined;
  const isFloat = storedAs === 'FLOAT' || storedAs === 'DOUBLE';
  if (!pages.bounds(scratch, Number(isFloat))) return undefined;
  const width = WIDTHS[storedAs];
  const startOf = (i: number): number => (width ? i * width : kernels.words[offsets / 4 + i]);
  const [min, max] = Array.from(kernels.words.subarray(scratch / 4, scratch / 4 + 2), (i) =>
    values.view().subarray(startOf(i), startOf(i + 1)),
  );
  if (isFloat) {
    // Parquet requires a bound of zero to cover both zeros.
    const Floats = storedAs === 'FLOAT' ? Float32Array : Float64Array;
    const [least, greatest] = [min, max].map((bytes) => new Floats(bytes.slice().buffer)[0]);
    return { min: bytesOf(Floats.of(least || -0)), max: bytesOf(Floats.of(greatest || 0)) };
  }
  // Readers fail on bounds of text that are not UTF-8.
  const isText = type.kind === 'string';
  if (isText && !(isUtf8(min) && isUtf8(max))) return undefined;
  const upper = max.length > BOUND_BYTES ? roundedUp(max, isText) : max.slice();
  const isExact = (bound: Uint8Array): false | undefined => (bound.length > BOUND_BYTES ? false : undefined);
  return upper && { min: truncated(min, isText), max: upper, isMinExact: isExact(min), isMaxExact: isExact(max) };
}

const BOUND_BYTES = 64;

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

function truncated(bytes: Uint8Array, isText: boolean): Uint8Array {
  let end = BOUND_BYTES;
  while (isText && isContinuation(bytes[end])) end--;
  return bytes.slice(0, end);
}

/** A short upper bound: `abcdef` becomes `abd`. Returns undefined if no byte of the prefix can be incremented. */
function roundedUp(bytes: Uint8Array, isText: boolean): Uint8Array | undefined {
  const canIncrement = (byte: number, i: number): boolean =>
    isText ? byte !== 0x7f && byte < 0xbf && !isContinuation(bytes[i + 1]) : byte < 0xff;
  const last = truncated(bytes, isText).findLastIndex(canIncrement);
  return last < 0 ? undefined : Uint8Array.of(...bytes.subarray(0, last), bytes[last] + 1);
}
