/** The parts of `parquet.thrift` that the reader and the writer use, by their field ids there. */
import {
  CompressionCodecs,
  ConvertedTypes,
  Encodings,
  FieldRepetitionTypes,
  PageTypes,
  ParquetTypes,
} from 'hyparquet/src/constants.js';
import { fail } from '../../runtime/errors.js';
import { chunksOf } from '../read/bytes.js';
import { type ByteSource, unreadable } from '../read/format.js';
import { ByteStream, section, sectionFrom } from '../read/stream.js';
import {
  binary,
  bool,
  byte,
  type Codec,
  type Decoded,
  decode,
  empty,
  enumOf,
  i32,
  i64,
  list,
  nonNegative,
  struct,
  text,
  writeOnly,
} from './thrift.js';

export const MAGIC = 'PAR1';

const [count, longCount] = [nonNegative(i32), nonNegative(i64)];
const [encoding, physicalType, pageType] = [enumOf(Encodings), enumOf(ParquetTypes), enumOf(PageTypes)];
const timeUnit = struct({}, { MILLIS: [1, empty], MICROS: [2, empty], NANOS: [3, empty] });

/** A union. Its cases are named as the older converted types are. */
const logicalType = struct(
  {},
  {
    UTF8: [1, empty],
    MAP: [2, empty],
    LIST: [3, empty],
    ENUM: [4, empty],
    DECIMAL: [5, struct({ scale: [1, i32], precision: [2, i32] })],
    DATE: [6, empty],
    TIME: [7, empty],
    TIMESTAMP: [8, struct({ isInstant: [1, bool], unit: [2, timeUnit] })],
    INT: [10, struct({ bitWidth: [1, byte], isSigned: [2, bool] })],
    NULL: [11, empty],
    JSON: [12, empty],
    BSON: [13, empty],
    UUID: [14, empty],
    FLOAT16: [15, empty],
    VARIANT: [16, empty],
  },
);

const element = struct(
  { name: [4, text] },
  {
    type: [1, physicalType],
    width: [2, i32],
    repetition: [3, enumOf(FieldRepetitionTypes)],
    childCount: [5, count],
    converted: [6, enumOf(ConvertedTypes)],
    scale: [7, i32],
    precision: [8, i32],
    logical: [10, logicalType],
  },
);

const statistics = struct(
  {},
  {
    signedMax: [1, binary],
    signedMin: [2, binary],
    nullCount: [3, i64],
    distinctCount: [4, i64],
    max: [5, binary],
    min: [6, binary],
    isMaxExact: [7, bool],
    isMinExact: [8, bool],
  },
);

/** `ColumnMetaData`. Here and in a page header, `size` is compressed and `fullSize` is not. */
const chunk = struct(
  {
    encodings: [2, list(encoding)],
    codec: [4, enumOf(CompressionCodecs)],
    entries: [5, longCount],
    fullSize: [6, i64],
    size: [7, i64],
    dataOffset: [9, longCount],
  },
  {
    type: [1, writeOnly(physicalType)],
    path: [3, writeOnly(list(text))],
    dictionaryOffset: [11, i64],
    statistics: [12, statistics],
    encodingStats: [13, list(struct({ type: [1, pageType], encoding: [2, encoding] }))],
    bloomOffset: [14, i64],
  },
);

const column = struct(
  { chunk: [3, chunk] },
  {
    otherFile: [1, text],
    offset: [2, writeOnly(i64)],
    offsetIndexAt: [4, i64],
    columnIndexAt: [6, i64],
    encryption: [8, empty],
  },
);

const rowGroup = struct(
  { columns: [1, list(column)], rows: [3, longCount] },
  { fullSize: [2, writeOnly(i64)], offset: [5, writeOnly(i64)], size: [6, i64] },
);

export const FOOTER = struct(
  { elements: [2, list(element)], rowGroups: [4, list(rowGroup)] },
  {
    version: [1, writeOnly(i32)],
    rows: [3, writeOnly(i64)],
    keyValues: [5, list(struct({ key: [1, text] }, { value: [2, text] }))],
    writer: [6, text],
    orders: [7, list(struct({}, { byType: [1, empty] }))],
  },
);

export const PAGE_HEADER = struct(
  { fullSize: [2, count], size: [3, count] },
  {
    type: [1, writeOnly(pageType)],
    checksum: [4, i32],
    v1: [
      5,
      struct({ entries: [1, count], encoding: [2, encoding], definitions: [3, encoding], repetitions: [4, encoding] }),
    ],
    dictionary: [7, struct({ entries: [1, count] }, { encoding: [2, writeOnly(encoding)] })],
    v2: [
      8,
      struct(
        { entries: [1, count], encoding: [4, encoding], definitionBytes: [5, count], repetitionBytes: [6, count] },
        { isCompressed: [7, bool] },
      ),
    ],
  },
);

export const COLUMN_INDEX = struct(
  { areAllNull: [1, list(bool)], mins: [2, list(binary)], maxes: [3, list(binary)] },
  { nullCounts: [5, list(i64)] },
);
export const OFFSET_INDEX = struct({ pages: [1, list(struct({ firstRow: [3, longCount] }))] });
export const BLOOM_HEADER = struct({ size: [1, count] });

export type Element = Decoded<typeof element>;
export type PhysicalType = Decoded<typeof physicalType>;
export type ChunkStatistics = Decoded<typeof statistics>;
export type Chunk = Decoded<typeof chunk>;
export type RowGroup = Decoded<typeof rowGroup>;
export type Footer = Decoded<typeof FOOTER>;
export type PageHeader = Decoded<typeof PAGE_HEADER>;
export type Encoding = Decoded<typeof encoding>;

/** The length of the footer, then the magic number. */
const TAIL_BYTES = 8;

/** Planning and every split of a file need its footer. The cache is emptied when it is full, so that memory stays flat. */
const MAX_CACHED_BYTES = 1 << 21;
let cached = { footers: new WeakMap<ByteSource, Footer>(), bytes: 0 };

export function footerOf(file: ByteSource): Footer {
  const known = cached.footers.get(file);
  if (known) return known;
  const end = Math.max(0, file.size() - TAIL_BYTES);
  const tail = file.read(end, TAIL_BYTES);
  const magic = String.fromCharCode(...tail.subarray(4));
  if (magic === 'PARE') fail('UNSUPPORTED_FEATURE', `${file.name} is encrypted Parquet, which is not supported.`);
  if (magic !== MAGIC) unreadable(file.name, 'this is not a Parquet file, or it is truncated.');
  const length = new ByteStream([tail]).uint32();
  const footer = decode(FOOTER, new ByteStream(chunksOf(section(file, end - length, length))));
  if (cached.bytes + length > MAX_CACHED_BYTES) cached = { footers: new WeakMap(), bytes: 0 };
  cached.footers.set(file, footer);
  cached.bytes += length;
  return footer;
}

/** A struct does not state its length, so it is read in steps of this many bytes. */
const STRUCT_STEP = 1024;

export function structAt<T>(file: ByteSource, position: number, codec: Codec<T>): [value: T, end: number] {
  const input = new ByteStream(chunksOf(sectionFrom(file, position), STRUCT_STEP));
  return [decode(codec, input), position + input.position];
}

/** Some writers put 0 for the offset of a page that a chunk lacks. */
export const startOf = ({ dictionaryOffset, dataOffset }: Chunk): number =>
  Math.min(dictionaryOffset || Infinity, dataOffset || Infinity);

export function isAllDictionaryEncoded({ encodingStats, encodings }: Chunk): boolean {
  if (encodingStats)
    return encodingStats.every(({ type, encoding }) => !type.startsWith('DATA') || encoding.endsWith('_DICTIONARY'));
  return (
    encodings.includes('PLAIN_DICTIONARY') &&
    encodings.every((each) => /^(PLAIN_DICTIONARY|RLE|BIT_PACKED)$/.test(each))
  );
}

/** The key under which Spark keeps its own schema, as JSON, after `org.apache.spark.`. */
export const SPARK_SCHEMA = 'sql.parquet.row.metadata';

export const sparkKey = (name: string): string => `org.apache.spark.${name}`;

export function sparkMetadata({ keyValues }: Pick<Footer, 'keyValues'>, name: string): string | undefined {
  const pair = keyValues?.find(({ key }) => key === sparkKey(name));
  return pair && (pair.value ?? '');
}

/** A field's logical type. Old files have only the converted type, such as `TIMESTAMP_MILLIS` or `UINT_16`. */
export const annotationOf = ({ logical, converted }: Element): string | undefined =>
  Object.keys(logical ?? {})[0] ?? converted?.split('_')[0];
