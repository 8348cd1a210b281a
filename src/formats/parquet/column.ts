import { fail } from '../../runtime/errors.js';
import { BATCH_ROWS } from '../../values/slices.js';
import { brotli, crc32Of, type Decompressor, exactly, gzip, zstd } from '../compression/compression.js';
import { lz4Block, lz4Hadoop, snappy } from '../compression/lz77.js';
import { chunksOf } from '../read/bytes.js';
import type { ByteSource } from '../read/format.js';
import { ByteStream, bytesOf, damaged, section, sectionFrom } from '../read/stream.js';
import { type Decoder, decoderOf, Runs, type Stored, storeFor, Words } from './encodings.js';
import {
  type Chunk,
  type Element,
  type Encoding,
  PAGE_HEADER,
  type PageHeader,
  startOf,
  structAt,
} from './metadata.js';
import type { Leaf } from './schema.js';

/** What one primitive column has for some rows. It lasts until the next are read. */
export interface Entries {
  readonly length: number;
  /** As in `Levels`. Absent where the column is not nested and every entry has a value. */
  readonly definitions: Int32Array | undefined;
  readonly repetitions: Int32Array | undefined;
  /** Only those that are there. */
  readonly values: Stored;
}

/** Reads one primitive column, of one row group after another. */
export class Column {
  private readonly input = new ByteStream();
  private readonly values: Stored;
  private readonly definitions = new Words(1);
  private readonly repetitions = new Words(1);
  private pages: Iterator<Page> = [][Symbol.iterator]();
  private dictionary: Stored | undefined;
  private page: Page | undefined;
  /** How many of the page's entries have not been read. */
  private left = 0;
  /** Both are made when first needed, so that a page that is passed over is never unpacked. */
  private levels: Levels | undefined;
  private decoder: Decoder | undefined;
  /** The repetition levels of the next entries, since only they say where a row ends. */
  private ahead: Int32Array = new Int32Array(0);

  constructor(private readonly leaf: Leaf) {
    this.values = storeFor(leaf.element);
  }

  start(pages: Iterator<Page>): void {
    this.pages = pages;
    this.dictionary = undefined;
    this.left = 0;
    this.ahead = new Int32Array(0);
  }

  /** Whether any entry is left. */
  hasMore(): boolean {
    while (this.left === 0) {
      const { done, value: page } = this.pages.next();
      if (done) return false;
      this.dictionary = dictionaryOf(page, this.leaf.element) ?? this.dictionary;
      this.page = page;
      this.left = page.data?.entries ?? 0;
      this.levels = this.decoder = undefined;
    }
    return true;
  }

  /** The most bytes that an index into the dictionary stands for. */
  longestInDictionary(): number {
    return (this.hasMore() && this.dictionary?.longest()) || 0;
  }

  read(rows: number): Entries {
    const { values, definitions, repetitions, leaf } = this;
    values.length = definitions.length = repetitions.length = 0;
    let [length, wanted] = [0, rows];
    while ((wanted > 0 || leaf.repetition > 0) && this.hasMore()) {
      this.levels ??= openPage(this.page as Page, leaf, this.input);
      const flat = Math.min(wanted, this.left);
      const [count, begun] = leaf.repetition > 0 ? this.takeRepetitions(wanted) : [flat, flat];
      if (count === 0) break;
      this.takeValues(count, length);
      // A codec checks its lengths and its checksum at the end.
      if (this.left === 0) this.input.has(Infinity);
      length += count;
      wanted -= begun;
    }
    if (wanted > 0) damaged('a column has fewer rows than its row group');
    if (leaf.repetition > 0 && repetitions.words[0] !== 0) damaged('a column starts in the middle of a row');
    const levelsIn = ({ words, length }: Words): Int32Array | undefined =>
      length > 0 ? words.subarray(0, length) : undefined;
    return { length, definitions: levelsIn(definitions), repetitions: levelsIn(repetitions), values };
  }

  skip(rows: number): void {
    const isFlat = this.leaf.repetition === 0;
    for (let wanted = rows; wanted > 0; ) {
      if (!this.hasMore()) damaged('a column has fewer rows than its row group');
      const count = isFlat && this.left <= wanted ? this.left : Math.min(wanted, BATCH_ROWS);
      if (isFlat && count === this.left) this.left = 0;
      else this.read(count);
      wanted -= count;
    }
  }

  /** Takes entries until more than so many rows would begin. Says how many it took, and how many rows they begin. */
  private takeRepetitions(rows: number): [count: number, begun: number] {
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

  /** `taken` entries of this batch come before these. */
  private takeValues(count: number, taken: number): void {
    const { definitions, leaf, input, dictionary } = this;
    const runs = this.levels?.definitions;
    const isFull = runs && definitions.length === 0 && leaf.repetition === 0 && runs.passIfAll(leaf.definition, count);
    let present = count;
    if (runs && !isFull) {
      definitions.extend(taken - definitions.length).fill(leaf.definition);
      const levels = definitions.extend(count);
      runs.fill(levels);
      present = countOf(leaf.definition, levels);
    }
    this.left -= count;
    const data = this.page?.data;
    if (present === 0 || !data) return;
    this.decoder ??= decoderOf({ ...data, input, dictionary }, leaf.element, this.values);
    this.decoder(present);
  }
}

/** How many of the levels are the highest. */
function countOf(highest: number, levels: Int32Array): number {
  let [count, excess] = [0, 0];
  for (let i = 0; i < levels.length; i++) {
    count += Number(levels[i] === highest);
    excess |= highest - levels[i];
  }
  return excess < 0 ? damaged('a level is deeper than its column') : count;
}

/** A column chunk, page by page. */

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
