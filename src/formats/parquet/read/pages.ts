/** A column chunk, page by page. */
import { fail } from '../../../runtime/errors.js';
import { brotli, crc32Of, type Decompressor, exactly, gzip, zstd } from '../../compression/compression.js';
import { lz4Block, lz4Hadoop, snappy } from '../../compression/lz77.js';
import { chunksOf } from '../../read/bytes.js';
import type { ByteSource } from '../../read/format.js';
import { ByteStream, bytesOf, damaged, section, sectionFrom } from '../../read/stream.js';
import { Runs } from './integers.js';
import {
  type Chunk,
  type Element,
  type Encoding,
  PAGE_HEADER,
  type PageHeader,
  startOf,
  structAt,
} from './metadata.js';
import type { Leaf } from './shapes.js';
import { type Stored, storeFor } from './stored.js';

export interface Page {
  readonly header: PageHeader;
  /** Absent for a dictionary. `entries` includes those that have no value. */
  readonly data: { readonly entries: number; readonly encoding: Encoding } | undefined;
  readonly body: ByteSource;
  /** The bytes of a part of the body, which unpacks to so many. */
  unpack(part: ByteSource, size: number): Iterable<Uint8Array>;
}

const DECOMPRESSORS: Partial<Record<Chunk['codec'], Decompressor>> = {
  UNCOMPRESSED: (source) => chunksOf(source),
  SNAPPY: snappy,
  GZIP: gzip,
  BROTLI: brotli,
  LZ4: lz4Hadoop,
  ZSTD: zstd,
  LZ4_RAW: lz4Block,
};

/** Reads only the headers. */
export function* pagesOf(file: ByteSource, chunk: Chunk): Generator<Page> {
  const decompress =
    DECOMPRESSORS[chunk.codec] ?? fail('UNSUPPORTED_FEATURE', `${file.name} is compressed with ${chunk.codec}.`);
  const unpack: Page['unpack'] = (part, size) => (size === 0 ? [] : exactly(size, decompress(part, size)));
  for (let position = startOf(chunk), left = chunk.entries; left > 0; ) {
    const [header, end] = structAt(file, position, PAGE_HEADER);
    const data = header.v2 ?? header.v1;
    left -= data?.entries ?? 0;
    if (left < 0) damaged('a page has more values than its column');
    yield { header, data, body: section(file, end, header.size), unpack };
    position = end + header.size;
  }
}

function verified(page: Page): Page {
  const { checksum } = page.header;
  return checksum === undefined || checksum === crc32Of(page.body) ? page : damaged('the checksum of a page is wrong');
}

export function dictionaryOf(page: Page, element: Element): Stored | undefined {
  if (!page.header.dictionary) return undefined;
  const { header, body, unpack } = verified(page);
  const { entries } = page.header.dictionary;
  const store = storeFor(element);
  store.addPlain(new ByteStream(unpack(body, header.fullSize)), entries);
  return store;
}

export interface Levels {
  /** Which repeated field has a new item at each entry, or 0 for a new row. Absent if none repeats. */
  readonly repetitions: Runs | undefined;
  /** How many of the optional and repeated fields on the way down are there. Absent if all always are. */
  readonly definitions: Runs | undefined;
}

/** Reads a data page's levels, and leaves `input` at its values. Version 1 compresses both, and version 2 only the values. */
export function openPage(page: Page, leaf: Leaf, input: ByteStream): Levels {
  const { header, body, unpack } = verified(page);
  const { v1, v2, fullSize } = header;
  const runsOf = (highest: number, bytes: Uint8Array): Runs | undefined =>
    highest > 0 ? new Runs(new ByteStream([bytes]), 32 - Math.clz32(highest)) : undefined;
  if (v2) {
    const { repetitionBytes, definitionBytes, isCompressed = true } = v2;
    const levels = bytesOf(section(body, 0, repetitionBytes + definitionBytes));
    const values = sectionFrom(body, levels.length);
    input.restart(isCompressed ? unpack(values, fullSize - levels.length) : chunksOf(values));
    return {
      repetitions: runsOf(leaf.repetition, levels.subarray(0, repetitionBytes)),
      definitions: runsOf(leaf.definition, levels.subarray(repetitionBytes)),
    };
  }
  input.restart(unpack(body, fullSize));
  const nextRuns = (highest: number, encoding: Encoding | undefined): Runs | undefined => {
    if (highest === 0) return undefined;
    if (encoding !== 'RLE') fail('UNSUPPORTED_FEATURE', `${body.name} has levels in the encoding ${encoding}.`);
    return runsOf(highest, input.take(input.uint32()).slice());
  };
  return {
    repetitions: nextRuns(leaf.repetition, v1?.repetitions),
    definitions: nextRuns(leaf.definition, v1?.definitions),
  };
}
