/**
 * A column chunk, page by page. hyparquet decodes the pages, but its own readers are not used: they hold a whole row
 * group at once, and turn decimals into doubles and a map's keys into strings.
 */
import type { ColumnMetaData, SchemaTree } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage, readDataPage, readDataPageV2 } from 'hyparquet/src/datapage.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { compressors } from 'hyparquet-compressors';
import type { Value } from '../../../runtime/values.js';
import { type ByteSource, unreadable } from '../format.js';
import type { Primitive } from './primitives.js';

export interface Page {
  /** Entries, those without a value included. */
  readonly length: number;
  /** How many of the optional and repeated fields on the way down are there. Empty if all always are. */
  readonly definitions: readonly number[];
  /** Which repeated field has a new item here, or 0 for a new row. Empty if none repeats. */
  readonly repetitions: readonly number[];
  /** Only those that are there. */
  readonly values: ArrayLike<Value>;
}

const HEADER_GUESS = 1024;

export function* pagesOf(
  file: ByteSource,
  chunk: ColumnMetaData,
  path: SchemaTree[],
  { convert }: Primitive,
): Generator<Page> {
  const { type, codec, path_in_schema: pathInSchema } = chunk;
  const { element } = path[path.length - 1];
  const decoder = { type, codec, compressors, element, pathInSchema, schemaPath: path, parsers: DEFAULT_PARSERS };
  const converted = (stored: ArrayLike<unknown>): ArrayLike<Value> =>
    convert ? mapped(stored as ArrayLike<never>, convert) : (stored as ArrayLike<Value>);

  let dictionary: ArrayLike<Value> = [];
  let position = Math.min(Number(chunk.dictionary_page_offset) || Infinity, Number(chunk.data_page_offset) || Infinity);
  for (let left = Number(chunk.num_values); left > 0; ) {
    const { header, size } = headerAt(file, position);
    const body = file.read(position + size, header.compressed_page_size);
    position += size + header.compressed_page_size;
    const unpacked = (): Uint8Array =>
      header.uncompressed_page_size === 0
        ? new Uint8Array(0)
        : decompressPage(body, header.uncompressed_page_size, codec, compressors);

    const { dictionary_page_header: entries, data_page_header: first, data_page_header_v2: second } = header;
    if (entries) dictionary = converted(readPlain(readerOf(unpacked()), type, entries.num_values, element.type_length));
    const data = first ?? second;
    if (!data) continue;
    const page = first ? readDataPage(unpacked(), first, decoder) : readDataPageV2(body, header, decoder);
    const stored = page.dataPage as ArrayLike<number>;
    const values = data.encoding.endsWith('_DICTIONARY') ? lookUp(stored, dictionary) : converted(stored);
    const isFull = values.length === data.num_values;
    const definitions = isFull ? [] : (page.definitionLevels ?? []);
    yield { length: data.num_values, definitions, repetitions: page.repetitionLevels, values };
    left -= data.num_values;
  }
}

const readerOf = ({ buffer, byteOffset, length }: Uint8Array): { view: DataView; offset: number } => ({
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
