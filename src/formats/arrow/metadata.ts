/**
 * Arrow's metadata in both directions: FlatBuffers without generated classes, and the types of `Schema.fbs`.
 * A table's fields are addressed by *slot*, which is their position in the `.fbs` file.
 */
import { Builder } from 'flatbuffers';
import { decodeUtf8 } from '../../runtime/text/utf8.js';
import type { DataType, Field } from '../../runtime/types.js';
import { viewOf } from '../../runtime/vectors/nulls.js';
import { damaged } from '../read/stream.js';
import { type ArrowField, type ArrowType, TYPE_ID } from './vectors.js';

export const int64At = (view: DataView, at: number): number =>
  view.getInt32(at + 4, true) * 2 ** 32 + view.getUint32(at, true);

/** Reads a FlatBuffers table. The `DataView` throws for any address outside the buffer. */
export class TableReader {
  static root = (bytes: Uint8Array): TableReader => new TableReader(viewOf(bytes), 0);

  private readonly at: number;

  private constructor(
    private readonly view: DataView,
    pointer: number,
  ) {
    this.at = pointer + view.getUint32(pointer, true);
  }

  /** An integer of `width` bytes. */
  int(slot: number, width: 1 | 2 | 4 | 8, fallback = 0): number {
    const { view } = this;
    const at = this.addressOf(slot);
    if (at === undefined) return fallback;
    if (width === 8) return int64At(view, at);
    return width === 1 ? view.getUint8(at) : width === 2 ? view.getInt16(at, true) : view.getInt32(at, true);
  }

  table(slot: number): TableReader | undefined {
    const at = this.addressOf(slot);
    return at === undefined ? undefined : new TableReader(this.view, at);
  }

  text(slot: number): string {
    const [start, length] = this.vector(slot, 1);
    return decodeUtf8(new Uint8Array(this.view.buffer, this.view.byteOffset + start, length));
  }

  tables(slot: number): TableReader[] {
    return this.structs(slot, 4, (view, at) => new TableReader(view, at));
  }

  structs<T>(slot: number, size: number, read: (view: DataView, at: number) => T): T[] {
    const [start, length] = this.vector(slot, size);
    return Array.from({ length }, (_, i) => read(this.view, start + i * size));
  }

  private vector(slot: number, size: number): [start: number, length: number] {
    const { view } = this;
    const pointer = this.addressOf(slot);
    if (pointer === undefined) return [0, 0];
    const start = pointer + view.getUint32(pointer, true) + 4;
    const length = view.getUint32(start - 4, true);
    return start + length * size <= view.byteLength ? [start, length] : damaged('a count in its metadata is too large');
  }

  private addressOf(slot: number): number | undefined {
    const { view, at } = this;
    const vtable = at - view.getInt32(at, true);
    const offset = 4 + 2 * slot < view.getUint16(vtable, true) ? view.getUint16(vtable + 4 + 2 * slot, true) : 0;
    return offset === 0 ? undefined : at + offset;
  }
}

/** An integer field, `width` bytes wide. */
interface Scalar {
  readonly width: 1 | 2 | 4 | 8;
  readonly value: number;
}

/** A vector of structs, each of `size` 64-bit integers. */
interface Structs {
  readonly size: number;
  readonly integers: readonly number[];
}

/** A FlatBuffers table to encode: its fields, in the order of their slots. */
export interface TableToWrite {
  readonly slots: readonly (Scalar | Structs | TableToWrite | readonly TableToWrite[] | string | undefined)[];
}

export const table = (...slots: TableToWrite['slots']): TableToWrite => ({ slots });
export const scalar = (width: Scalar['width'], value: number | boolean): Scalar => ({ width, value: Number(value) });

const builder = /* @__PURE__ */ new Builder();

export function encodeFlatbuffer(root: TableToWrite): Uint8Array {
  builder.clear();
  builder.forceDefaults(true);
  builder.finish(addTable(root));
  return builder.asUint8Array().slice();
}

function addTable({ slots }: TableToWrite): number {
  const offsets = slots.map((slot) => (slot === undefined || isScalar(slot) ? 0 : addObject(slot)));
  builder.startObject(slots.length);
  for (const [i, slot] of slots.entries()) {
    if (offsets[i]) builder.addFieldOffset(i, offsets[i], 0);
    else if (!isScalar(slot)) continue;
    else if (slot.width === 8) builder.addFieldInt64(i, BigInt(slot.value), 0n);
    else builder[`addFieldInt${(8 * slot.width) as 8 | 16 | 32}`](i, slot.value, 0);
  }
  return builder.endObject();
}

const isScalar = (slot: TableToWrite['slots'][number]): slot is Scalar => typeof slot === 'object' && 'width' in slot;

/** The builder works from the end of its buffer towards the start. */
function addObject(object: Structs | TableToWrite | readonly TableToWrite[] | string): number {
  if (typeof object === 'string') return builder.createString(object);
  if ('slots' in object) return addTable(object);
  if ('integers' in object) {
    builder.startVector(8 * object.size, object.integers.length / object.size, 8);
    for (let i = object.integers.length - 1; i >= 0; i--) {
      builder.writeInt32(object.integers[i] / 2 ** 32);
      builder.writeInt32(object.integers[i]);
    }
  } else {
    const offsets = object.map(addTable);
    builder.startVector(4, offsets.length, 4);
    for (const offset of offsets.reverse()) builder.addOffset(offset);
  }
  return builder.endVector();
}

export interface StoredType extends ArrowType {
  readonly children: readonly StoredField[];
  /** The length of each value of a fixed-size binary or list. */
  readonly stride?: number;
  readonly isDense?: boolean;
  readonly dictionary?: StoredType;
  readonly dictionaryId?: number;
}

export interface StoredField extends ArrowField {
  readonly type: StoredType;
}

export const fieldsOf = (schema: TableReader): StoredField[] => schema.tables(1).map(fieldOf);

// The slots of a `Field`. Slot 1, `nullable`, is ignored: every column is read as nullable.
const [NAME, , TYPE, PARAMETERS, DICTIONARY, CHILDREN, METADATA] = Array(7).keys();

function fieldOf(field: TableReader): StoredField {
  const [typeId, parameters, encoding] = [field.int(TYPE, 1), field.table(PARAMETERS), field.table(DICTIONARY)];
  const children = field.tables(CHILDREN).map(fieldOf);
  const type = { typeId, children, ...(parameters && parametersOf(typeId, parameters)) };
  if (typeId === 0 || !parameters || !hasValidChildren(type)) damaged('a field has an invalid type');
  const metadata = new Map(field.tables(METADATA).map((pair) => [pair.text(0), pair.text(1)]));
  const named = { name: field.text(NAME), nullable: true, metadata };
  if (!encoding) return { ...named, type };
  const indices = encoding.table(1);
  const index = indices ? parametersOf(TYPE_ID.int, indices) : { bitWidth: 32, isSigned: true };
  return {
    ...named,
    type: { ...index, typeId: TYPE_ID.dictionary, children: [], dictionary: type, dictionaryId: encoding.int(0, 8) },
  };
}

const oneOf = (value: number, ...allowed: number[]): number =>
  allowed.includes(value) ? value : damaged('a type has an invalid width or unit');

function parametersOf(typeId: number, type: TableReader): Partial<StoredType> {
  switch (typeId) {
    // Polars writes 128-bit integers. They are accepted here, and fail only if a query reads the column.
    case TYPE_ID.int:
      return { bitWidth: oneOf(type.int(0, 4), 8, 16, 32, 64, 128), isSigned: type.int(1, 1) !== 0 };
    case TYPE_ID.float: {
      const precision = oneOf(type.int(0, 2), 0, 1, 2);
      return { precision, bitWidth: 16 << precision };
    }
    case TYPE_ID.decimal:
      return {
        precision: type.int(0, 4),
        scale: type.int(1, 4),
        bitWidth: oneOf(type.int(2, 4, 128), 32, 64, 128, 256),
      };
    case TYPE_ID.date:
    case TYPE_ID.interval: {
      const unit = typeId === TYPE_ID.date ? oneOf(type.int(0, 2, 1), 0, 1) : oneOf(type.int(0, 2), 0, 1, 2);
      return { unit, bitWidth: 32 << unit };
    }
    case TYPE_ID.timestamp:
      return { unit: oneOf(type.int(0, 2), 0, 1, 2, 3), bitWidth: 64, timezone: type.text(1) };
    case TYPE_ID.duration:
      return { unit: oneOf(type.int(0, 2, 1), 0, 1, 2, 3), bitWidth: 64 };
    case TYPE_ID.union:
      return { isDense: type.int(0, 2) === 1 };
    case TYPE_ID.fixedSizeBinary:
    case TYPE_ID.fixedSizeList:
      return { stride: type.int(0, 4) >>> 0 };
    default:
      return {};
  }
}

function hasValidChildren({ typeId, children }: StoredType): boolean {
  switch (typeId) {
    case TYPE_ID.list:
    case TYPE_ID.largeList:
    case TYPE_ID.fixedSizeList:
    case TYPE_ID.listView:
    case TYPE_ID.largeListView:
      return children.length === 1;
    case TYPE_ID.map:
      return (
        children.length === 1 && children[0].type.typeId === TYPE_ID.struct && children[0].type.children.length === 2
      );
    case TYPE_ID.runEnds:
      return children.length === 2 && children[0].type.typeId === TYPE_ID.int;
    default:
      return children.length === 0 || typeId === TYPE_ID.struct || typeId === TYPE_ID.union || !isKnown(typeId);
  }
}

export const isKnown = (typeId: number): boolean => typeId <= TYPE_ID.largeListView;

/** The tags of the `MessageHeader` union. */
export const MESSAGE = { schema: 1, dictionary: 2, records: 3 } as const;
export const FILE_MAGIC = 'ARROW1';
/** Precedes the length of each message, since Arrow 0.15. */
export const CONTINUATION = -1;

const [SINGLE, DOUBLE] = [1, 2];
const DAYS = 0;
const MICROSECONDS = 2;
const [YEAR_MONTH, MONTH_DAY_NANO] = [0, 2];

type EncodedType = readonly [id: number, parameters?: TableToWrite, children?: readonly TableToWrite[]];

/** The types are those of Spark's own Arrow output. */
export const schemaTable = (fields: readonly Field[]): TableToWrite =>
  table(
    undefined,
    fields.map(({ name, type, nullable }) => field(name, typeOf(type), nullable)),
  );

const field = (
  name: string,
  [id, parameters = table(), children = []]: EncodedType,
  nullable = true,
  metadata?: TableToWrite[],
): TableToWrite => table(name, scalar(1, nullable), scalar(1, id), parameters, undefined, children, metadata);

const integer = (bits: number): EncodedType => [TYPE_ID.int, table(scalar(4, bits), scalar(1, true))];
const withUnit = (id: number, unit: number, zone?: string): EncodedType => [id, table(scalar(2, unit), zone)];
const withChildren = (id: number, ...children: TableToWrite[]): EncodedType => [id, table(), children];

function typeOf(type: DataType): EncodedType {
  switch (type.kind) {
    case 'void':
      return [TYPE_ID.null];
    case 'boolean':
      return [TYPE_ID.bool];
    case 'tinyint':
      return integer(8);
    case 'smallint':
      return integer(16);
    case 'int':
      return integer(32);
    case 'bigint':
      return integer(64);
    case 'float':
      return withUnit(TYPE_ID.float, SINGLE);
    case 'double':
      return withUnit(TYPE_ID.float, DOUBLE);
    case 'decimal':
      return [TYPE_ID.decimal, table(scalar(4, type.precision), scalar(4, type.scale), scalar(4, 128))];
    case 'string':
      return [TYPE_ID.utf8];
    case 'binary':
      return [TYPE_ID.binary];
    case 'date':
      return withUnit(TYPE_ID.date, DAYS);
    case 'timestamp':
      return withUnit(TYPE_ID.timestamp, MICROSECONDS, 'UTC');
    case 'timestamp_ntz':
      return withUnit(TYPE_ID.timestamp, MICROSECONDS);
    case 'yearMonth':
      return withUnit(TYPE_ID.interval, YEAR_MONTH);
    case 'dayTime':
      return withUnit(TYPE_ID.duration, MICROSECONDS);
    case 'interval':
      return withUnit(TYPE_ID.interval, MONTH_DAY_NANO);
    case 'array':
      return withChildren(TYPE_ID.list, field('element', typeOf(type.element)));
    case 'map': {
      const entry = withChildren(
        TYPE_ID.struct,
        field('key', typeOf(type.key), false),
        field('value', typeOf(type.value)),
      );
      return withChildren(TYPE_ID.map, field('entries', entry, false));
    }
    case 'struct':
      return [TYPE_ID.struct, table(), type.fields.map(({ name, type }) => field(name, typeOf(type)))];
    case 'variant': {
      const metadata = field('metadata', [TYPE_ID.binary], false, [table('variant', 'true')]);
      return withChildren(TYPE_ID.struct, field('value', [TYPE_ID.binary], false), metadata);
    }
  }
}
