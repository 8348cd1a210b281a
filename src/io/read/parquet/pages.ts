/**
 * A column chunk, page by page. hyparquet decodes the pages, but its own readers are not used: they hold a whole row
 * group at once, and turn decimals into doubles and a map's keys into strings.
 */
import type { ColumnMetaData } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage, readDataPage } from 'hyparquet/src/datapage.js';
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
import type { DataReader, Encoding } from 'hyparquet/src/types.js';
import { compressors } from 'hyparquet-compressors';
import { decodeUtf8 } from '../../../runtime/text/utf8.js';
import type { Value } from '../../../runtime/values.js';
import { BATCH_ROWS } from '../../../values/slices.js';
import { type ByteSource, unreadable } from '../format.js';
import type { Leaf } from './primitives.js';

/** A stretch of one page. */
export interface Page {
  /** Entries, those without a value included. */
  readonly length: number;
  /** How many of the optional and repeated fields on the way down are there. Empty if all always are. */
  readonly definitions: ArrayLike<number>;
  /** Which repeated field has a new item here, or 0 for a new row. Empty if none repeats. */
  readonly repetitions: ArrayLike<number>;
  /** Only those that are there. */
  readonly values: ArrayLike<Value>;
}

/** Gives the next values of a page. */
type Take = (count: number) => ArrayLike<Value>;

const HEADER_GUESS = 1024;

const NO_BYTES = new Uint8Array(0);

export function* pagesOf(file: ByteSource, chunk: ColumnMetaData, leaf: Leaf): Generator<Page> {
  const { type, codec, path_in_schema: pathInSchema } = chunk;
  const { element } = leaf.path[leaf.path.length - 1];
  const { convert } = leaf.primitive;
  const unpack = (bytes: Uint8Array, size: number): Uint8Array =>
    size === 0 ? NO_BYTES : decompressPage(bytes, size, codec, compressors);
  const decode = (bytes: Uint8Array, count: number, encoding: Encoding): ArrayLike<unknown> => {
    // With no path, hyparquet expects no levels before the values.
    const decoder = { type, codec, element, pathInSchema, schemaPath: [], parsers: DEFAULT_PARSERS };
    const header = {
      num_values: count,
      encoding,
      definition_level_encoding: 'RLE',
      repetition_level_encoding: 'RLE',
    } as const;
    return count === 0 ? [] : readDataPage(bytes, header, decoder).dataPage;
  };
  const valuesOf = (bytes: Uint8Array, count: number, encoding: Encoding): Take => {
    if (convert === decodeUtf8 && encoding === 'PLAIN' && type === 'BYTE_ARRAY') return plainTexts(bytes);
    const stored = decode(bytes, count, encoding) as never[];
    let taken = 0;
    return (wanted) => {
      taken += wanted;
      const part = stored.slice(taken - wanted, taken);
      if (encoding.endsWith('_DICTIONARY')) return lookUp(part, dictionary);
      return convert ? mapped(part, convert) : part;
    };
  };

  let dictionary: ArrayLike<Value> = [];
  let position = Math.min(Number(chunk.dictionary_page_offset) || Infinity, Number(chunk.data_page_offset) || Infinity);
  for (let left = Number(chunk.num_values); left > 0; ) {
    const { header, size } = headerAt(file, position);
    const {
      dictionary_page_header: entries,
      data_page_header: v1,
      data_page_header_v2: v2,
      uncompressed_page_size: fullSize,
    } = header;
    const body = file.read(position + size, header.compressed_page_size);
    position += size + header.compressed_page_size;
    if (entries) dictionary = valuesOf(unpack(body, fullSize), entries.num_values, 'PLAIN')(entries.num_values);
    const data = v1 ?? v2;
    if (!data) continue;

    // Levels come first. Version 1 compresses them along with the values, and version 2 does not.
    const bytes = v1 ? unpack(body, fullSize) : body;
    const reader = readerOf(bytes);
    const length = data.num_values;
    const repetitions = levelsAt(reader, length, leaf.repetition, v2?.repetition_levels_byte_length);
    const definitions = levelsAt(reader, length, leaf.definition, v2?.definition_levels_byte_length);
    const rest = bytes.subarray(reader.offset);
    const stored = v2?.is_compressed ? unpack(rest, fullSize - reader.offset) : rest;

    const countPresent = (levels: Uint8Array, entries: number): number => {
      let count = entries;
      for (let i = 0; i < levels.length; i++) if (levels[i] < leaf.definition) count--;
      return count;
    };
    const take = valuesOf(stored, countPresent(definitions, length), data.encoding);
    // Values that are made a few at a time die young, however large the page.
    for (let start = 0; start < length; start += BATCH_ROWS) {
      const end = Math.min(start + BATCH_ROWS, length);
      const levels = definitions.subarray(start, end);
      const count = countPresent(levels, end - start);
      yield {
        length: end - start,
        definitions: count === end - start ? NO_BYTES : levels,
        repetitions: repetitions.subarray(start, end),
        values: take(count),
      };
    }
    left -= length;
  }
}

function levelsAt(reader: DataReader, count: number, highest: number, byteLength: number | undefined): Uint8Array {
  if (highest === 0) {
    reader.offset += byteLength ?? 0;
    return NO_BYTES;
  }
  const levels = new Uint8Array(count);
  readRleBitPackedHybrid(reader, 32 - Math.clz32(highest), levels, byteLength);
  return levels;
}

const readerOf = ({ buffer, byteOffset, length }: Uint8Array): DataReader => ({
  view: new DataView(buffer, byteOffset, length),
  offset: 0,
});

/** A header does not say how long it is, and its statistics can make it long. */
function headerAt(file: ByteSource, position: number): { header: ReturnType<typeof parquetHeader>; size: number } {
  for (let length = HEADER_GUESS; ; length *= 16) {
    const bytes = file.read(position, length);
    const reader = readerOf(bytes);
    try {
      const header = parquetHeader(reader);
      const fits = header.compressed_page_size >= 0 && reader.offset < bytes.length;
      if (fits) return { header, size: reader.offset };
    } catch (error) {
      if (bytes.length < length) throw error;
    }
    if (bytes.length < length) unreadable(file.name, 'a page of the Parquet file is damaged.');
  }
}

function mapped<T>(stored: ArrayLike<T>, convert: (stored: T) => Value): Value[] {
  const values = new Array<Value>(stored.length);
  for (let i = 0; i < stored.length; i++) values[i] = convert(stored[i]);
  return values;
}

/** Numbers stay in a typed array, so that they can be copied in bulk. */
function lookUp(indices: ArrayLike<number>, dictionary: ArrayLike<Value>): ArrayLike<Value> {
  const values = new (dictionary.constructor as new (length: number) => Value[])(indices.length);
  for (let i = 0; i < indices.length; i++) {
    if (!(indices[i] < dictionary.length)) throw new RangeError('an index is past the end of its dictionary');
    values[i] = dictionary[indices[i]];
  }
  return values;
}

/** Each string follows its length. Where all of that is ASCII, it is decoded at once. */
function plainTexts(page: Uint8Array): Take {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let rest = page;
  return (count) => {
    const { view } = readerOf(rest);
    const ends = [0];
    for (let i = 0; i < count; i++) ends.push(ends[i] + 4 + view.getUint32(ends[i], true));
    if (ends[count] > rest.length) throw new RangeError('a string runs past the end of its page');
    const bytes = rest.subarray(0, ends[count]);
    rest = rest.subarray(ends[count]);
    const text = decoder.decode(bytes);
    const isAscii = text.length === bytes.length && !text.includes('\ufffd');
    return ends
      .slice(1)
      .map((end, i) => (isAscii ? text.slice(ends[i] + 4, end) : decodeUtf8(bytes.subarray(ends[i] + 4, end))));
  };
}
