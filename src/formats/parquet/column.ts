/** Reads one leaf column of a Parquet file: its pages, their levels, and their values. */

import { fail } from '../../runtime/errors.js';
import { take } from '../../runtime/vectors/gather.js';
import { dictionaryOf } from '../../runtime/vectors/lazy.js';
import { Arena, FRESH, type Memory } from '../../runtime/vectors/memory.js';
import {
  type Dictionary,
  NO_VALUES,
  type TypedArray,
  typedArrayOf,
  type Vector,
} from '../../runtime/vectors/vector.js';
import { BATCH_ROWS } from '../../values/slices.js';
import { brotli, crc32Of, type Decompressor, exactly, gzip } from '../compression/compression.js';
import { lz4Block, lz4Hadoop, snappy } from '../compression/lz77.js';
import { zstd } from '../compression/zstd.js';
import { chunksOf } from '../read/bytes.js';
import type { ByteSource } from '../read/format.js';
import { ByteStream, bytesOf, damaged, ReadAhead, section, sectionFrom } from '../read/stream.js';
import {
  bufferFor,
  type Decoder,
  decoderOf,
  dictionaryCache,
  flagNulls,
  gather,
  HybridDecoder,
  type ValueBuffer,
  WordBuffer,
} from './encodings.js';
import { type Chunk, type Encoding, PAGE_HEADER, type PageHeader, startOf, structAt } from './metadata.js';
import type { Leaf } from './schema.js';

/** Gives a batch's vector: all of its rows, or these. */
export type Selector = (rows?: Int32Array) => Vector;

/**
 * Reads a leaf column a batch at a time, through one row group after another. An *entry* is a value, or a NULL or an
 * empty list at any level above it, so a row of a nested column may have many entries.
 */
export class ColumnReader {
  /** How many rows of the row group have been read or skipped. */
  row = 0;

  /** The levels of the entries that were read last. Empty where the column has none, or all are the highest. */
  readonly definitions: WordBuffer = new WordBuffer(1);
  readonly repetitions: WordBuffer = new WordBuffer(1);
  /** Their values, without NULLs: as indices while every page was dictionary-encoded, and otherwise decoded. */
  private readonly indices = new WordBuffer(1);
  private readonly values: ValueBuffer;

  private readonly readAhead = new ReadAhead();
  private readonly input = new ByteStream();
  private pages: Iterator<Page> = [][Symbol.iterator]();
  private page: Page | undefined;
  /** How many of the page's entries have not been read. */
  private left = 0;
  /** Both are made on first use, so that a page that is skipped is never decompressed. */
  private levels: Levels | undefined;
  private decoder: Decoder | undefined;
  /** The repetition levels of the next entries, since only they show where a row ends. */
  private ahead: Int32Array = new Int32Array(0);

  /** The chunk's dictionary: its page, then its decoded values, then those as a vector. Each is made on first use. */
  private dictionaryPage: Page | undefined;
  private dictionaryValues: ValueBuffer | undefined;
  private dictionary: Dictionary | undefined;
  /** A dictionary of numbers never leaves the reader, so the next one reuses its memory. */
  private readonly reused: { readonly values: ValueBuffer; readonly memory: Arena } | undefined;

  /** `memory` is where a batch's vectors go. */
  constructor(
    private readonly file: ByteSource,
    private readonly leaf: Leaf,
    private readonly memory: Memory,
  ) {
    this.values = bufferFor(leaf.element);
    if (typedArrayOf(leaf.primitive.type)) this.reused = { values: bufferFor(leaf.element), memory: new Arena() };
  }

  start(chunk: Chunk): void {
    this.pages = pagesOf(this.readAhead.over(this.file, startOf(chunk) + chunk.size), chunk);
    this.dictionaryPage = this.dictionaryValues = this.dictionary = undefined;
    this.row = this.left = 0;
    dictionaryCache.clear();
    this.ahead = new Int32Array(0);
  }

  /** Moves to the next page with entries if this one is used up. Returns false at the end of the chunk. */
  hasMore(): boolean {
    while (this.left === 0) {
      const { done, value: page } = this.pages.next();
      if (done) return false;
      if (page.header.dictionary) this.dictionaryPage ??= page;
      this.page = page;
      this.left = page.data?.entries ?? 0;
      this.levels = this.decoder = undefined;
    }
    return true;
  }

  /** The most bytes that one dictionary index can expand to. */
  longestValue(): number {
    return this.values.width ?? (this.hasMore() && this.dictionaryPage ? this.loadDictionary().longest() : 0);
  }

  /** Reads the entries of `rows` rows from `start`, which must not be before `row`. */
  read(start: number, rows: number): void {
    const isFlat = this.leaf.repetition === 0;
    while (this.row < start) {
      if (!this.hasMore()) tooFewRows();
      if (isFlat && this.row + this.left <= start) {
        this.row += this.left;
        this.left = 0;
      } else this.readNext(Math.min(start - this.row, BATCH_ROWS));
    }
    this.readNext(rows);
  }

  /**
   * Spreads the values that were read last over `length` rows, in place, so call it only once for each `read`. Returns a
   * function that makes a vector of all of these rows or of some. Only then are dictionary indices looked up.
   */
  place(nulls: Uint8Array | undefined, length: number): Selector {
    const { indices, values, leaf, memory } = this;
    const { type, convert } = leaf.primitive;
    const isNumber = typedArrayOf(type) !== undefined;
    const nullsAt = (rows?: Int32Array): Uint8Array | undefined =>
      rows && nulls ? gather(nulls, rows, memory) : nulls;
    if (indices.length === 0) {
      if (nulls) values.spread(nulls);
      const all = { ...convert(values, memory), nulls };
      return (rows) => {
        if (!rows) return all;
        if (!isNumber) return take(all, type, rows, rows.length, memory);
        return { values: gather(all.values as TypedArray, rows, memory), nulls: nullsAt(rows) };
      };
    }
    const dictionary = this.convertDictionary();
    if (nulls) indices.spread(nulls, dictionary.size - 1);
    return (rows) => {
      const wanted = rows ? gather(indices.contents(), rows, memory) : indices.contents();
      if (!isNumber) return dictionary.vector(wanted, rows?.length ?? length, nullsAt(rows));
      const entries = dictionary.entries.values as TypedArray;
      return { values: dictionaryCache.lookUp(entries, wanted, memory), nulls: nullsAt(rows) };
    };
  }

  private convertDictionary(): Dictionary {
    if (this.dictionary) return this.dictionary;
    const [{ type, convert }, values] = [this.leaf.primitive, this.loadDictionary()];
    this.reused?.memory.reset();
    this.dictionary = dictionaryOf(convert(values, this.reused?.memory ?? FRESH), type, values.length, this.memory);
    return this.dictionary;
  }

  /** It has one more entry than the file's, which is empty, for the NULL rows to point at. */
  private loadDictionary(): ValueBuffer {
    if (this.dictionaryValues) return this.dictionaryValues;
    const values = this.reused?.values ?? bufferFor(this.leaf.element);
    readDictionary(this.dictionaryPage ?? damaged('a dictionary page is missing'), values, this.input);
    values.addBytes(NO_VALUES);
    this.dictionaryValues = values;
    return values;
  }

  private readNext(rows: number): void {
    const { definitions, repetitions, leaf } = this;
    this.values.length = this.indices.length = definitions.length = repetitions.length = 0;
    let [entries, wanted] = [0, rows];
    while ((wanted > 0 || leaf.repetition > 0) && this.hasMore()) {
      this.levels ??= this.openPage(this.page as Page);
      const flat = Math.min(wanted, this.left);
      const [count, begun] = leaf.repetition > 0 ? this.readRepetitions(wanted) : [flat, flat];
      if (count === 0) break;
      this.readValues(this.readDefinitions(count, entries));
      this.left -= count;
      // A codec verifies its length and checksum only at the end of its input.
      if (this.left === 0) this.input.has(Infinity);
      entries += count;
      wanted -= begun;
    }
    if (wanted > 0) tooFewRows();
    if (leaf.repetition > 0 && repetitions.words[0] !== 0) damaged('a column starts in the middle of a row');
    this.row += rows;
  }

  /** Reads a data page's levels, and leaves `input` at its values. Version 1 compresses both, and version 2 only the values. */
  private openPage(page: Page): Levels {
    const { leaf, input } = this;
    if (isDictionaryEncoded(page)) this.loadDictionary();
    const { header, body, decompress } = verified(page);
    const { v1, v2, fullSize } = header;
    const decoderFor = (highest: number, bytes: Uint8Array): HybridDecoder | undefined =>
      highest > 0 ? new HybridDecoder(new ByteStream([bytes]), 32 - Math.clz32(highest), highest) : undefined;
    if (v2) {
      const { repetitionBytes, definitionBytes, isCompressed = true } = v2;
      const levels = bytesOf(section(body, 0, repetitionBytes + definitionBytes));
      const values = sectionFrom(body, levels.length);
      input.restart(isCompressed ? decompress(values, fullSize - levels.length) : chunksOf(values));
      return {
        repetitions: decoderFor(leaf.repetition, levels.subarray(0, repetitionBytes)),
        definitions: decoderFor(leaf.definition, levels.subarray(repetitionBytes)),
      };
    }
    input.restart(decompress(body, fullSize));
    const nextLevels = (highest: number, encoding: Encoding | undefined): HybridDecoder | undefined => {
      if (highest === 0) return undefined;
      if (encoding !== 'RLE') fail('UNSUPPORTED_FEATURE', `${body.name} has levels in the ${encoding} encoding.`);
      return decoderFor(highest, input.take(input.uint32()).slice());
    };
    return {
      repetitions: nextLevels(leaf.repetition, v1?.repetitions),
      definitions: nextLevels(leaf.definition, v1?.definitions),
    };
  }

  /** Reads entries up to the start of row number `rows`. Returns how many it read, and how many rows they begin. */
  private readRepetitions(rows: number): [count: number, begun: number] {
    if (this.ahead.length === 0) {
      this.ahead = new Int32Array(Math.min(this.left, BATCH_ROWS));
      this.levels?.repetitions?.fill(this.ahead);
    }
    const { ahead } = this;
    let [count, begun] = [0, 0];
    for (; count < ahead.length && (ahead[count] > 0 || begun < rows); count++) if (ahead[count] === 0) begun++;
    this.repetitions.extend(count).set(ahead.subarray(0, count));
    this.ahead = ahead.subarray(count);
    return [count, begun];
  }

  /** `before` entries of this batch precede these. Returns how many of these have a value. */
  private readDefinitions(count: number, before: number): number {
    const { definitions, leaf } = this;
    const decoder = this.levels?.definitions;
    if (!decoder || (definitions.length === 0 && leaf.repetition === 0 && decoder.skipIfAllHighest(count)))
      return count;
    definitions.extend(before - definitions.length).fill(leaf.definition);
    const levels = definitions.extend(count);
    decoder.fill(levels);
    return count - flagNulls(levels, leaf.definition);
  }

  private readValues(count: number): void {
    const { indices, values, input, page } = this;
    if (count === 0 || !page?.data) return;
    if (!isDictionaryEncoded(page)) {
      // A writer falls back to another encoding when its dictionary grows too large, which may be within a batch.
      this.decodeIndices();
      this.decoder ??= decoderOf({ ...page.data, input }, this.leaf.element, values);
    } else if (!this.decoder) {
      const decoder = new HybridDecoder(input, input.byte(), this.loadDictionary().length - 2);
      this.decoder = (length) => decoder.fill(indices.extend(length));
    }
    this.decoder(count);
    if (values.length > 0) this.decodeIndices();
  }

  private decodeIndices(): void {
    const { indices } = this;
    if (indices.length > 0) this.values.gather(this.loadDictionary(), indices.contents());
    indices.length = 0;
  }
}

const tooFewRows = (): never => damaged('a column has fewer rows than its row group');

interface Levels {
  /** For each entry, the depth of the list in which it starts a new element, or 0 for a new row. */
  readonly repetitions: HybridDecoder | undefined;
  /** For each entry, how many of the optional and repeated fields on its path are present. */
  readonly definitions: HybridDecoder | undefined;
}

export interface Page {
  readonly header: PageHeader;
  /** Absent for a dictionary page. */
  readonly data: { readonly entries: number; readonly encoding: Encoding } | undefined;
  readonly body: ByteSource;
  /** Decompresses a part of the body, which must come to `size` bytes. */
  decompress(part: ByteSource, size: number): Iterable<Uint8Array>;
}

const isDictionaryEncoded = ({ data }: Page): boolean =>
  data?.encoding === 'RLE_DICTIONARY' || data?.encoding === 'PLAIN_DICTIONARY';

const DECOMPRESSORS: Partial<Record<Chunk['codec'], Decompressor>> = {
  UNCOMPRESSED: (source) => chunksOf(source),
  SNAPPY: snappy,
  GZIP: gzip,
  BROTLI: brotli,
  LZ4: lz4Hadoop,
  ZSTD: zstd,
  LZ4_RAW: lz4Block,
};

/** The pages of a column chunk. Only their headers are read. */
export function* pagesOf(file: ByteSource, chunk: Chunk): Generator<Page> {
  const codec =
    DECOMPRESSORS[chunk.codec] ??
    fail('UNSUPPORTED_FEATURE', `${file.name} is compressed with ${chunk.codec}, which is not supported.`);
  const decompress: Page['decompress'] = (part, size) => (size === 0 ? [] : exactly(size, codec(part, size)));
  for (let position = startOf(chunk), left = chunk.entries; left > 0; ) {
    const [header, end] = structAt(file, position, PAGE_HEADER);
    const data = header.v2 ?? header.v1;
    left -= data?.entries ?? 0;
    if (left < 0) damaged('a page has more values than its column');
    yield { header, data, body: section(file, end, header.size), decompress };
    position = end + header.size;
  }
}

function verified(page: Page): Page {
  const { checksum } = page.header;
  return checksum === undefined || checksum === crc32Of(page.body) ? page : damaged('the checksum of a page is wrong');
}

/** Replaces the contents of `values`. It reads a batch at a time, so that `input` need not hold the whole page. */
export function readDictionary(page: Page, values: ValueBuffer, input = new ByteStream()): void {
  const { header, body, decompress } = verified(page);
  const entries = header.dictionary?.entries ?? 0;
  input.restart(decompress(body, header.fullSize));
  values.length = 0;
  while (values.length < entries) values.addPlain(input, Math.min(entries - values.length, BATCH_ROWS));
}
