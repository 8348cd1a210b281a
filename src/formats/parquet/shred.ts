import type { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import type { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { typedArrayOf } from '../../runtime/batch.js';
import { fail } from '../../runtime/errors.js';
import { BINARY, type DataType, type StructField, typeName } from '../../runtime/types.js';
import { take } from '../../runtime/vectors/gather.js';
import type { Memory } from '../../runtime/vectors/memory.js';
import { bytesOf, type TypedArray, type Vector, wordsOf } from '../../runtime/vectors/vector.js';
import { type Tidy, tidy, variantParts } from '../tidy.js';
import { ByteBuffer } from '../write/byte-buffer.js';
import { checkDistinctNames } from '../write/encoding.js';

/** Takes nested columns apart into Parquet's flat ones, as the Dremel paper describes, a level of nesting at a time. */

/** A level is gathered in one byte. */
const MAX_LEVEL = 255;

/** The rows of a vector, and the slots that they fall in. */
export interface Placed extends Levels {
  readonly rows: number;
  /** A slot has a row if it is defined this far, which is into the innermost list. */
  readonly floor: number;
  readonly memory: Memory;
}

export interface Shredder {
  /** This part of the file's schema, depth first. */
  readonly elements: readonly SchemaElement[];
  readonly leaves: readonly Leaf[];
  add(vector: Vector, placed: Placed): void;
}

export const ROOT: Position = { path: [], definition: 0, repetition: 0 };

export function shredder(name: string, type: DataType, nullable: boolean, parent: Position): Shredder {
  const position = { ...parent, path: [...parent.path, name], definition: parent.definition + Number(nullable) };
  if (position.definition > MAX_LEVEL) refuseType(type);
  const { annotation, elements, leaves, add } = shape(type, position);
  return {
    elements: [{ name, repetition_type: nullable ? 'OPTIONAL' : 'REQUIRED', ...annotation }, ...elements],
    leaves,
    add(given, placed) {
      const vector = tidy(given, type, placed.rows, placed.memory);
      add(vector, nullable ? { ...placed, definitions: defined(placed, vector.nulls, position.definition) } : placed);
    },
  };
}

/** The slots of the rows that are not NULL are defined to this level. */
function defined(
  { slots, definitions, floor, memory }: Placed,
  nulls: Uint8Array | undefined,
  level: number,
): Uint8Array {
  const deeper = memory.allocate(Uint8Array, slots);
  if (!definitions && !nulls) return deeper.fill(level);
  for (let slot = 0, row = 0; slot < slots; slot++) {
    const before = definitions ? definitions[slot] : 0;
    deeper[slot] = before >= floor && !nulls?.[row++] ? level : before;
  }
  return deeper;
}

/** A slot for each element. A list that is NULL or empty keeps its one. */
function exploded(placed: Placed, offsets: Int32Array, { definition, repetition }: Position): Placed {
  const { floor, memory } = placed;
  const rows = offsets[placed.rows];
  const [definitions, repetitions] = [0, 1].map(() => memory.allocate(Uint8Array, placed.slots + rows));
  let slots = 0;
  for (let slot = 0, row = 0; slot < placed.slots; slot++) {
    const before = placed.definitions ? placed.definitions[slot] : 0;
    const size = before >= floor ? offsets[++row] - offsets[row - 1] : 0;
    definitions[slots] = size > 0 ? definition : before;
    repetitions[slots++] = placed.repetitions ? placed.repetitions[slot] : 0;
    for (let element = 1; element < size; element++) {
      definitions[slots] = definition;
      repetitions[slots++] = repetition;
    }
  }
  return {
    slots,
    rows,
    floor: definition,
    memory,
    definitions: definitions.subarray(0, slots),
    repetitions: repetitions.subarray(0, slots),
  };
}

interface Shape extends Omit<Shredder, 'add'> {
  readonly annotation: Omit<SchemaElement, 'name'>;
  add(vector: Tidy, placed: Placed): void;
}

type Part = readonly [name: string, type: DataType, nullable: boolean];

function shape(type: DataType, position: Position): Shape {
  switch (type.kind) {
    case 'array':
      return repeated('LIST', position, [['element', type.element, true]]);
    case 'map':
      return repeated('MAP', position, [
        ['key', type.key, false],
        ['value', type.value, true],
      ]);
    case 'struct':
      if (type.fields.length === 0) refuseType(type);
      checkDistinctNames(type.fields, 'Parquet');
      return group(
        position,
        type.fields.map((field) => [field.name, field.type, true]),
      );
    // Only Spark's note marks it: Spark refuses Parquet's annotation without a version, which hyparquet-writer omits.
    case 'variant': {
      const parts = group(position, [
        ['value', BINARY, false],
        ['metadata', BINARY, false],
      ]);
      return {
        ...parts,
        add: (vector, placed) => parts.add(variantParts(vector, placed.rows, placed.memory), placed),
      };
    }
    default: {
      const annotation = annotationOf(type);
      const leaf = new Leaf(type, annotation.type as ParquetType, position);
      return {
        annotation,
        elements: [],
        leaves: [leaf],
        add: (vector, placed) => leaf.add(vector, placed, placed.memory),
      };
    }
  }
}

function group(position: Position, parts: readonly Part[]): Shape {
  const members = parts.map((part) => shredder(...part, position));
  return {
    annotation: { num_children: parts.length },
    elements: members.flatMap(({ elements }) => elements),
    leaves: members.flatMap(({ leaves }) => leaves),
    add({ children }, placed) {
      for (const [i, member] of members.entries()) member.add(children[i], placed);
    },
  };
}

function repeated(kind: 'LIST' | 'MAP', outer: Position, parts: readonly Part[]): Shape {
  const name = kind === 'LIST' ? 'list' : 'key_value';
  const inner = { path: [...outer.path, name], definition: outer.definition + 1, repetition: outer.repetition + 1 };
  const { annotation, elements, leaves, add } = group(inner, parts);
  return {
    annotation: { num_children: 1, converted_type: kind, logical_type: { type: kind } },
    elements: [{ name, repetition_type: 'REPEATED', ...annotation }, ...elements],
    leaves,
    add: (vector, placed) => add(vector, exploded(placed, vector.offsets as Int32Array, inner)),
  };
}

/** Where a value sits in a nested column. */
export interface Position {
  readonly path: readonly string[];
  /** How many of the steps on the path may be missing. */
  readonly definition: number;
  /** How many of them repeat. */
  readonly repetition: number;
}

/** A slot for each value of a column, and for each NULL or empty list above it. Where a level is absent, all are 0. */
export interface Levels {
  readonly slots: number;
  readonly definitions?: Uint8Array | undefined;
  readonly repetitions?: Uint8Array | undefined;
}

/** Gathers a row group's worth of a column as Parquet stores it: values without parts, and the levels that place them. */
export class Leaf {
  /** Only those that are not NULL. */
  readonly values: ByteBuffer = new ByteBuffer();
  /** Where each value ends, in 32 bits, if they differ in width. */
  readonly ends: ByteBuffer = new ByteBuffer();
  readonly definitions: ByteBuffer = new ByteBuffer();
  readonly repetitions: ByteBuffer = new ByteBuffer();
  slots = 0;

  constructor(
    readonly type: DataType,
    readonly storedAs: ParquetType,
    readonly position: Position,
  ) {}

  get byteLength(): number {
    return this.values.length + this.ends.length + this.definitions.length;
  }

  add(vector: Tidy, { slots, definitions, repetitions }: Levels, memory: Memory): void {
    this.slots += slots;
    if (definitions) this.definitions.append(definitions);
    if (repetitions) this.repetitions.append(repetitions);
    if (this.type.kind === 'void') return;
    const { values, offsets, nulls } = vector;
    if (offsets) {
      this.ends.append(bytesOf(endsOf(offsets, nulls, this.values.length, memory)));
      this.values.append(values as Uint8Array);
      return;
    }
    const rows = nulls && presentRows(nulls, memory);
    const present = rows ? (take({ values }, this.type, rows, rows.length, memory).values as TypedArray) : values;
    this.values.append(bytesOf(plain(present, WIDTHS[this.storedAs] as number, memory)));
  }

  clear(): void {
    for (const buffer of [this.values, this.ends, this.definitions, this.repetitions]) buffer.length = 0;
    this.slots = 0;
  }
}

function endsOf(offsets: Int32Array, nulls: Uint8Array | undefined, start: number, memory: Memory): Int32Array {
  const ends = memory.allocate(Int32Array, offsets.length);
  let count = 0;
  for (let row = 0; row + 1 < offsets.length; row++) {
    ends[count] = start + offsets[row + 1];
    count += nulls ? 1 - nulls[row] : 1;
  }
  return ends.subarray(0, count);
}

function presentRows(nulls: Uint8Array, memory: Memory): Int32Array {
  const rows = memory.allocate(Int32Array, nulls.length);
  let count = 0;
  for (let row = 0; row < nulls.length; row++) {
    rows[count] = row;
    count += 1 - nulls[row];
  }
  return rows.subarray(0, count);
}

/** Numbers at the width that they are stored in. Those of 128 bits are big-endian. */
function plain(values: TypedArray, width: number, memory: Memory): TypedArray {
  if (values.BYTES_PER_ELEMENT === width) return values;
  if (width === WIDTHS.FIXED_LEN_BYTE_ARRAY) {
    const [bytes, swapped] = [bytesOf(values), memory.allocate(Uint8Array, values.byteLength)];
    for (let at = 0; at < bytes.length; at++) swapped[at] = bytes[at ^ (width - 1)];
    return swapped;
  }
  const integers = memory.allocate(Int32Array, values.length);
  if (values instanceof BigInt64Array) {
    const words = wordsOf(values);
    for (let i = 0; i < integers.length; i++) integers[i] = words[2 * i];
  } else integers.set(values);
  return integers;
}

type Annotation = Omit<SchemaElement, 'name'>;

/** The bytes that a value is gathered in, where all have the same. */
export const WIDTHS: Partial<Record<ParquetType, number>> = {
  BOOLEAN: 1,
  INT32: 4,
  FLOAT: 4,
  INT64: 8,
  DOUBLE: 8,
  FIXED_LEN_BYTE_ARRAY: 16,
};
const MAX_INT32_DIGITS = 9;

export function refuseType(type: DataType): never {
  return fail('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', `Parquet cannot hold ${typeName(type)}. Cast it to STRING.`);
}

/** How a type without parts is stored. */
export function annotationOf(type: DataType): Annotation {
  switch (type.kind) {
    // Spark stores it as BOOLEAN, which Polars cannot read.
    case 'void':
      return { type: 'INT32', logical_type: { type: 'NULL' } };
    case 'boolean':
      return { type: 'BOOLEAN' };
    // The older annotation alone: hyparquet-writer encodes the width in the newer one so that Spark cannot read it.
    case 'tinyint':
      return { type: 'INT32', converted_type: 'INT_8' };
    case 'smallint':
      return { type: 'INT32', converted_type: 'INT_16' };
    case 'int':
    case 'yearMonth':
      return { type: 'INT32' };
    case 'bigint':
    case 'dayTime':
      return { type: 'INT64' };
    case 'float':
      return { type: 'FLOAT' };
    case 'double':
      return { type: 'DOUBLE' };
    case 'string':
      return { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } };
    case 'binary':
      return { type: 'BYTE_ARRAY' };
    case 'date':
      return { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } };
    case 'timestamp':
      return { ...timestamp(true), converted_type: 'TIMESTAMP_MICROS' };
    case 'timestamp_ntz':
      return timestamp(false);
    case 'decimal': {
      const { precision, scale } = type;
      const storage: Annotation = typedArrayOf(type)
        ? { type: precision <= MAX_INT32_DIGITS ? 'INT32' : 'INT64' }
        : { type: 'FIXED_LEN_BYTE_ARRAY', type_length: WIDTHS.FIXED_LEN_BYTE_ARRAY };
      const logical_type = { type: 'DECIMAL', precision, scale } as const;
      return { ...storage, converted_type: 'DECIMAL', precision, scale, logical_type };
    }
    default:
      return refuseType(type);
  }
}

const timestamp = (isAdjustedToUTC: boolean): Annotation => ({
  type: 'INT64',
  logical_type: { type: 'TIMESTAMP', isAdjustedToUTC, unit: 'MICROS' },
});

/** The note in which Spark keeps its own schema. Without it, Spark would read intervals as plain integers. */
export const sparkSchemaNote = (fields: readonly StructField[]): KeyValue => ({
  key: 'org.apache.spark.sql.parquet.row.metadata',
  value: JSON.stringify(sparkJson({ kind: 'struct', fields })),
});

const JSON_NAMES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
};

function sparkJson(type: DataType): unknown {
  switch (type.kind) {
    case 'array':
      return { type: 'array', elementType: sparkJson(type.element), containsNull: true };
    case 'map':
      return { type: 'map', keyType: sparkJson(type.key), valueType: sparkJson(type.value), valueContainsNull: true };
    case 'struct':
      return {
        type: 'struct',
        fields: type.fields.map(({ name, type }) => ({ name, type: sparkJson(type), nullable: true, metadata: {} })),
      };
    default:
      return JSON_NAMES[type.kind] ?? typeName(type);
  }
}

/** Parquet's metadata as hyparquet-writer takes it. It pins a hyparquet of its own, whose types differ from ours. */

type FileMetaData = Parameters<typeof writeMetadata>[1];

export type PageHeader = Parameters<typeof writePageHeader>[1];
export type KeyValue = NonNullable<FileMetaData['key_value_metadata']>[number];
export type SchemaElement = FileMetaData['schema'][number];
export type RowGroup = FileMetaData['row_groups'][number];
export type ColumnChunk = RowGroup['columns'][number];
export type ColumnMetaData = NonNullable<ColumnChunk['meta_data']>;
export type ParquetType = ColumnMetaData['type'];
export type Statistics = NonNullable<ColumnMetaData['statistics']>;
