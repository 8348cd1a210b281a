/**
 * Reads Arrow's IPC file and stream formats: a schema, then dictionaries and record batches. Every array is checked
 * against its buffers. The `apache-arrow` package would trust a file's counts, and decompress unused columns.
 */

import type { Batch } from '../../runtime/batch.js';
import { fail } from '../../runtime/errors.js';
import { viewOf } from '../../runtime/vectors/nulls.js';
import { NO_VALUES } from '../../runtime/vectors/vector.js';
import { unpacked } from '../compression/compression.js';
import { lz4Frames } from '../compression/lz77.js';
import { zstd } from '../compression/zstd.js';
import { memorySource } from '../read/bytes.js';
import { asDamage, type ByteSource, type FileColumn, type Format, unreadable } from '../read/format.js';
import { bytesOf, damaged, section, sectionFrom } from '../read/stream.js';
import { storedColumn, typedFormat } from '../read/typed.js';
import {
  CONTINUATION,
  FILE_MAGIC,
  fieldsOf,
  int64At,
  isKnown,
  MESSAGE,
  type StoredField,
  type StoredType,
  TableReader,
} from './metadata.js';
import {
  type ArrowBuffer,
  type ArrowData,
  arrowReader,
  converterOf,
  TYPE_ID,
  unsupportedTypeMessage,
} from './vectors.js';

export const arrow: Format = typedFormat((file) => ({
  columns: columnsOf(contentsOf(file)),
  read: (positions) => batchesOf(contentsOf(file), positions),
  rowCount() {
    let rows = 0;
    for (const { kind, header } of contentsOf(file).messages)
      if (kind === MESSAGE.records) rows += header.int(LENGTH, 8);
    return rows;
  },
}));

/** Some columns of a whole stream that is in memory. */
export function* batchesOfStream(bytes: Uint8Array, positions: readonly number[]): Iterable<Batch> {
  const stream = memorySource('The Arrow stream', bytes);
  try {
    yield* batchesOf(contentsOf(stream), positions);
  } catch (error) {
    throw asDamage(stream, error);
  }
}

const columnsOf = ({ fields }: Contents): FileColumn[] =>
  fields.map((field) =>
    storedColumn(field.name, converterOf(field.type)?.type, () => ({
      condition: 'UNSUPPORTED_ARROWTYPE',
      reason: unsupportedTypeMessage(field),
    })),
  );

function* batchesOf({ fields, messages }: Contents, positions: readonly number[]): Iterable<Batch> {
  const read = arrowReader(fields, positions);
  /** A dictionary's batches are decoded only when a column needs them. */
  const known = new Map<number | undefined, { entries: { data: ArrowData[] }; unread: Message[] }>();
  const dictionaries: Dictionaries = ({ dictionaryId, dictionary: type }) => {
    const dictionary = known.get(dictionaryId);
    if (!dictionary || !type) return undefined;
    for (const message of dictionary.unread.splice(0)) {
      const batch = message.header.table(1) ?? damaged('a dictionary has no entries');
      const { children } = arraysOf(batch, message, [{ name: '', type, nullable: true }], [0], dictionaries);
      dictionary.entries = { data: [...dictionary.entries.data, ...children] };
    }
    return dictionary.entries;
  };
  for (const message of messages) {
    const { kind, header } = message;
    if (kind === MESSAGE.records) yield* read(arraysOf(header, message, fields, positions, dictionaries));
    else {
      const [id, isDelta] = [header.int(0, 8), header.int(2, 1)];
      if (!isDelta || !known.has(id)) known.set(id, { entries: { data: [] }, unread: [] });
      known.get(id)?.unread.push(message);
    }
  }
}

interface Message {
  readonly kind: number;
  /** 4 stands for the format's version 5, which came with Arrow 1.0. */
  readonly version: number;
  readonly header: TableReader;
  readonly body: ByteSource;
  readonly end: number;
}

interface Contents {
  readonly fields: readonly StoredField[];
  readonly messages: Iterable<Message>;
}

/** The length of the footer, then the magic number again. */
const TAIL_BYTES = 10;
const BLOCK_BYTES = 24;
const OLDEST_VERSION = 3;

const hasMagic = (file: ByteSource, position: number, magic: string): boolean =>
  String.fromCharCode(...file.read(position, magic.length)) === magic;

const int32At = (file: ByteSource, position: number): number =>
  viewOf(bytesOf(section(file, position, 4))).getInt32(0, true);

function contentsOf(file: ByteSource): Contents {
  if (hasMagic(file, 0, 'FEA1'))
    fail('UNSUPPORTED_FEATURE', `${file.name} is a Feather V1 file, which is not supported. Write it as Feather V2.`);
  const [schema, messages] = hasMagic(file, 0, FILE_MAGIC) ? openFile(file) : openStream(file);
  if (!schema) return unreadable(file.name, 'this is not an Arrow file.');
  if (schema.int(0, 2) !== 0) fail('UNSUPPORTED_FEATURE', `${file.name} is a big-endian Arrow file.`);
  return { fields: fieldsOf(schema), messages };
}

type Opened = [schema: TableReader | undefined, messages: Iterable<Message>];

function openFile(file: ByteSource): Opened {
  const end = Math.max(0, file.size() - TAIL_BYTES);
  if (!hasMagic(file, end + 4, FILE_MAGIC)) unreadable(file.name, 'the Arrow file is truncated.');
  const length = int32At(file, end);
  const footer = TableReader.root(bytesOf(section(file, end - length, length)));
  const lists = [MESSAGE.dictionary, MESSAGE.records].map((kind) => ({
    kind,
    positions: footer.structs(kind, BLOCK_BYTES, int64At),
  }));
  function* messages(): Generator<Message> {
    for (const { kind, positions } of lists) {
      for (const position of positions) {
        const message = messageAt(file, position);
        yield message?.kind === kind ? message : damaged('an offset in its footer does not point at a batch');
      }
    }
  }
  return [footer.table(1), messages()];
}

function openStream(file: ByteSource): Opened {
  const first = messageAt(file, 0);
  function* messages(): Generator<Message> {
    for (let message = first && messageAt(file, first.end); message; message = messageAt(file, message.end)) {
      yield message.kind === MESSAGE.dictionary || message.kind === MESSAGE.records
        ? message
        : damaged('a message is not a batch');
    }
  }
  return [first?.kind === MESSAGE.schema ? first.header : undefined, messages()];
}

/** Returns undefined at the end of a stream, which need not have an end marker. */
function messageAt(file: ByteSource, position: number): Message | undefined {
  if (position === file.size()) return undefined;
  const start = position + (int32At(file, position) === CONTINUATION ? 8 : 4);
  const length = int32At(file, start - 4);
  if (length === 0) return undefined;
  const message = TableReader.root(bytesOf(section(file, start, length)));
  const version = message.int(0, 2);
  if (version < OLDEST_VERSION) damaged('a message has a version older than Arrow 0.8');
  const body = section(file, start + length, message.int(3, 8));
  const header = message.table(2) ?? damaged('a message is empty');
  return { kind: message.int(1, 1), version, header, body, end: start + length + body.size() };
}

type Dictionaries = (type: StoredType) => ArrowData['dictionary'];

type BufferKind = 'validity' | 'values' | 'offsets' | 'sizes';

// The slots of a `RecordBatch`.
const [LENGTH, NODES, BUFFERS, COMPRESSION, VARIADIC_COUNTS] = Array(5).keys();

const DECOMPRESSORS = [lz4Frames, zstd];
const NOT_COMPRESSED = -1;
const LARGE: readonly number[] = [TYPE_ID.largeBinary, TYPE_ID.largeUtf8, TYPE_ID.largeList, TYPE_ID.largeListView];
const VIEWS: readonly number[] = [TYPE_ID.binaryView, TYPE_ID.utf8View];

/** An array's buffers, in their order. */
function buffersOf({ typeId, isDense }: StoredType, version: number): BufferKind[] {
  switch (typeId) {
    case TYPE_ID.null:
    case TYPE_ID.runEnds:
      return [];
    case TYPE_ID.struct:
    case TYPE_ID.fixedSizeList:
      return ['validity'];
    case TYPE_ID.list:
    case TYPE_ID.largeList:
    case TYPE_ID.map:
      return ['validity', 'offsets'];
    case TYPE_ID.listView:
    case TYPE_ID.largeListView:
      return ['validity', 'offsets', 'sizes'];
    case TYPE_ID.binary:
    case TYPE_ID.largeBinary:
    case TYPE_ID.utf8:
    case TYPE_ID.largeUtf8:
      return ['validity', 'offsets', 'values'];
    case TYPE_ID.union:
      return (['validity', 'values', 'offsets'] as const).slice(version < 4 ? 0 : 1, isDense ? 3 : 2);
    default:
      return ['validity', 'values'];
  }
}

const pairAt = (view: DataView, at: number): number[] => [int64At(view, at), int64At(view, at + 8)];

/** Only the columns at `positions` are read from the file. The others are left out of `children`. */
function arraysOf(
  batch: TableReader,
  { body, version }: Message,
  fields: readonly StoredField[],
  positions: readonly number[],
  dictionaries: Dictionaries,
): { length: number; children: ArrowData[] } {
  const [nodes, buffers] = [NODES, BUFFERS].map((slot) => batch.structs(slot, 16, pairAt).values());
  const variadicCounts = batch.structs(VARIADIC_COUNTS, 8, int64At).values();
  const next = <T>(items: Iterator<T, undefined>): T =>
    items.next().value ?? damaged('a record batch has too few field nodes or buffers');
  const compression = batch.table(COMPRESSION);
  const load = ([start, size]: number[]): Uint8Array => bufferOf(section(body, start, size), compression);

  /** Consumes an array's field node and buffer locations, and returns a function that reads the array. */
  function locate(type: StoredType, column: string): () => ArrowData {
    if (!isKnown(type.typeId))
      fail(
        'UNSUPPORTED_ARROWTYPE',
        `The columns after \`${column}\` cannot be found, since its Arrow type is unknown.`,
      );
    const [length, nullCount] = next(nodes);
    const own = new Map(buffersOf(type, version).map((kind) => [kind, next(buffers)]));
    const variadic: number[][] = [];
    for (let left = VIEWS.includes(type.typeId) ? next(variadicCounts) : 0; left > 0; left--)
      variadic.push(next(buffers));
    const children = type.children.map((child) => locate(child.type, column));
    const buffer = (kind: BufferKind): Uint8Array => load(own.get(kind) ?? [0, 0]);
    const offsetBits = LARGE.includes(type.typeId) ? 64 : 32;
    return () =>
      checked(own, {
        type,
        length,
        nullCount,
        offset: 0,
        stride: type.stride ?? 1,
        nullBitmap: nullCount > 0 ? buffer('validity') : undefined,
        values: numbersIn(buffer('values'), type.bitWidth, type.isSigned),
        valueOffsets: numbersIn(buffer('offsets'), offsetBits, true),
        sizes: numbersIn(buffer('sizes'), offsetBits, true),
        variadicBuffers: variadic.map(load),
        children: children.map((read) => read()),
        dictionary: type.dictionary && dictionaries(type),
      });
  }

  const length = batch.int(LENGTH, 8);
  // With no column to read, nothing else would show that the length is wrong.
  if (length < 0 || length !== (batch.structs(NODES, 16, int64At)[0] ?? length))
    damaged('a record batch is not as long as its columns');
  const last = positions.reduce((a, b) => Math.max(a, b), -1);
  const readers = fields.slice(0, last + 1).map(({ name, type }) => locate(type, name));
  const children: ArrowData[] = [];
  for (const position of positions) {
    children[position] ??= readers[position]();
    if (children[position].length !== length) damaged('a record batch is not as long as its columns');
  }
  return { length, children };
}

/** A compressed buffer starts with its uncompressed length. */
function bufferOf(source: ByteSource, compression: TableReader | undefined): Uint8Array {
  if (source.size() === 0) return NO_VALUES;
  if (!compression) return bytesOf(source);
  const size = int64At(viewOf(source.read(0, 8)), 0);
  if (size === NOT_COMPRESSED) return bytesOf(sectionFrom(source, 8));
  const decompress = DECOMPRESSORS[compression.int(0, 1)] ?? damaged('its compression codec is unknown');
  return unpacked(decompress, sectionFrom(source, 8), size);
}

const SIGNED = [Int8Array, Int16Array, Int32Array, BigInt64Array];
const UNSIGNED = [Uint8Array, Uint16Array, Uint32Array, BigUint64Array];

/** An aligned integer array over the bytes. For other types only the alignment matters, since they are viewed again. */
function numbersIn(bytes: Uint8Array, bitWidth = 8, isSigned = false): ArrowBuffer {
  const { buffer, byteOffset } = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  const Class = (isSigned ? SIGNED : UNSIGNED)[Math.min(Math.log2(bitWidth / 8), 3)];
  return new Class(buffer as ArrayBuffer, byteOffset, Math.floor(bytes.length / Class.BYTES_PER_ELEMENT));
}

/** Indices, views and run ends are checked later, when they are used. */
function checked(kinds: ReadonlyMap<BufferKind, unknown>, data: ArrowData): ArrowData {
  const { type, length, nullBitmap, values, valueOffsets, sizes = NO_VALUES, children, stride } = data;
  const bits = type.typeId === TYPE_ID.bool ? 1 : VIEWS.includes(type.typeId) ? 128 : (type.bitWidth ?? 8 * stride);
  const isValid = (): boolean => {
    if (nullBitmap && kinds.has('validity') && 8 * nullBitmap.length < length) return false;
    if (kinds.has('sizes')) return Math.min(valueOffsets.length, sizes.length) >= length;
    if (kinds.has('offsets')) return length === 0 || isAscending(valueOffsets, length, (children[0] ?? values).length);
    return !kinds.has('values') || 8 * values.byteLength >= bits * length;
  };
  return length >= 0 && isValid() ? data : damaged('an array is longer than its buffers');
}

function isAscending(offsets: ArrowBuffer, length: number, limit: number): boolean {
  if (offsets.length <= length || offsets[0] < 0 || offsets[length] > limit) return false;
  for (let row = 0; row < length; row++) if (offsets[row] > offsets[row + 1]) return false;
  return true;
}
