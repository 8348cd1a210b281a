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
  count,
  type Decoded,
  decode,
  empty,
  int,
  list,
  oneOf,
  struct,
  text,
} from './thrift.js';

/** The parts of `parquet.thrift` that reading takes, by their field numbers there. */

const encoding = oneOf(Encodings);
const timeUnit = struct({}, { MILLIS: [1, empty], MICROS: [2, empty], NANOS: [3, empty] });

const logicalType = struct(
  {},
  {
    UTF8: [1, empty],
    MAP: [2, empty],
    LIST: [3, empty],
    ENUM: [4, empty],
    DECIMAL: [5, struct({ scale: [1, int], precision: [2, int] })],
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
    type: [1, oneOf(ParquetTypes)],
    width: [2, int],
    repetition: [3, oneOf(FieldRepetitionTypes)],
    childCount: [5, count],
    converted: [6, oneOf(ConvertedTypes)],
    scale: [7, int],
    precision: [8, int],
    logical: [10, logicalType],
  },
);

const statistics = struct(
  {},
  { signedMax: [1, binary], signedMin: [2, binary], nullCount: [3, int], max: [5, binary], min: [6, binary] },
);

const chunk = struct(
  {
    encodings: [2, list(encoding)],
    codec: [4, oneOf(CompressionCodecs)],
    entries: [5, count],
    fullSize: [6, int],
    size: [7, int],
    dataOffset: [9, count],
  },
  {
    dictionaryOffset: [11, int],
    statistics: [12, statistics],
    pageKinds: [13, list(struct({ type: [1, oneOf(PageTypes)], encoding: [2, encoding] }))],
    bloomOffset: [14, int],
  },
);

const column = struct(
  { chunk: [3, chunk] },
  { otherFile: [1, text], offsetIndexAt: [4, int], columnIndexAt: [6, int] },
);
const rowGroup = struct({ columns: [1, list(column)], rows: [3, count] }, { size: [6, int] });

const schemaFields = { elements: [2, list(element)] } as const;
const noteFields = { notes: [5, list(struct({ key: [1, text] }, { value: [2, text] }))] } as const;

/** The footer without its row groups, which are most of it. */
export const SCHEMA = struct(schemaFields, noteFields);
export const FOOTER = struct(
  { ...schemaFields, rowGroups: [4, list(rowGroup)] },
  { ...noteFields, writer: [6, text], orders: [7, list(struct({}, { byType: [1, empty] }))] },
);

export const PAGE_HEADER = struct(
  { fullSize: [2, count], size: [3, count] },
  {
    checksum: [4, int],
    v1: [
      5,
      struct({ entries: [1, count], encoding: [2, encoding], definitions: [3, encoding], repetitions: [4, encoding] }),
    ],
    dictionary: [7, struct({ entries: [1, count] })],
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
  { nullCounts: [5, list(int)] },
);
export const OFFSET_INDEX = struct({ pages: [1, list(struct({ firstRow: [3, count] }))] });
export const BLOOM_HEADER = struct({ size: [1, count] });

export type Element = Decoded<typeof element>;
export type Chunk = Decoded<typeof chunk>;
export type RowGroup = Decoded<typeof rowGroup>;
export type Schema = Decoded<typeof SCHEMA>;
export type Footer = Decoded<typeof FOOTER>;
export type PageHeader = Decoded<typeof PAGE_HEADER>;
export type Encoding = Decoded<typeof encoding>;

/** The length of the footer, then `PAR1`. */
const TAIL_BYTES = 8;
const STRUCT_GUESS = 1024;

export function footerOf<T>(file: ByteSource, codec: Codec<T>): T {
  const end = Math.max(0, file.size() - TAIL_BYTES);
  const tail = file.read(end, TAIL_BYTES);
  const magic = String.fromCharCode(...tail.subarray(4));
  if (magic === 'PARE') fail('UNSUPPORTED_FEATURE', `${file.name} is an encrypted Parquet file.`);
  if (magic !== 'PAR1') unreadable(file.name, 'this is not a Parquet file, or it was cut short.');
  const length = new ByteStream([tail]).uint32();
  return decode(codec, new ByteStream(chunksOf(section(file, end - length, length))));
}

/** A struct does not say how long it is. Gives it, and where it ends. */
export function structAt<T>(file: ByteSource, position: number, codec: Codec<T>): [value: T, end: number] {
  const input = new ByteStream(chunksOf(sectionFrom(file, position), STRUCT_GUESS));
  return [decode(codec, input), position + input.position];
}

/** Some writers put 0 for the offset of a page that a chunk lacks. */
export const startOf = ({ dictionaryOffset, dataOffset }: Chunk): number =>
  Math.min(dictionaryOffset || Infinity, dataOffset || Infinity);

export const sparkNote = ({ notes }: Schema, name: string): string | undefined => {
  const note = notes?.find(({ key }) => key === `org.apache.spark.${name}`);
  return note && (note.value ?? '');
};

/** What a field stands for. Old files have only the converted type, such as `TIMESTAMP_MILLIS` or `UINT_16`. */
export const annotationOf = ({ logical, converted }: Element): string | undefined =>
  Object.keys(logical ?? {})[0] ?? converted?.split('_')[0];
