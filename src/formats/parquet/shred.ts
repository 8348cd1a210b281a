/** Dremel's record shredding: splits nested columns into leaf columns with levels, one level of nesting at a time. */

import { typedArrayOf } from '../../runtime/batch.js';
import { fail } from '../../runtime/errors.js';
import { BINARY, type DataType, type StructField, typeName } from '../../runtime/types.js';
import { take } from '../../runtime/vectors/gather.js';
import type { Memory } from '../../runtime/vectors/memory.js';
import { bytesOf, type TypedArray, type Vector, wordsOf } from '../../runtime/vectors/vector.js';
import { type Tidy, tidy, variantParts } from '../tidy.js';
import { ByteBuffer, checkDistinctNames } from '../write/encoding.js';
import type { Element, PhysicalType } from './metadata.js';

/** A level is buffered in one byte. */
const MAX_LEVEL = 255;

/** The levels of a vector's entries, down to its depth of nesting. */
interface PlacedRows extends Levels {
  readonly rows: number;
  /** An entry has a row in the vector if its definition level is at least this, that of the innermost list's elements. */
  readonly rowLevel: number;
  readonly memory: Memory;
}

export interface Shredder {
  /** This part of the file's schema, depth first. */
  readonly elements: readonly Element[];
  readonly leaves: readonly LeafBuffer[];
  add(vector: Vector, placed: PlacedRows): void;
}

export const ROOT: Position = { path: [], definition: 0, repetition: 0 };

export function shredder(name: string, type: DataType, nullable: boolean, parent: Position): Shredder {
  const position = { ...parent, path: [...parent.path, name], definition: parent.definition + Number(nullable) };
  if (position.definition > MAX_LEVEL) refuseType(type);
  const { annotation, elements, leaves, add } = shape(type, position);
  return {
    elements: [{ name, repetition: nullable ? 'OPTIONAL' : 'REQUIRED', ...annotation }, ...elements],
    leaves,
    add(given, placed) {
      const vector = tidy(given, type, placed.rows, placed.memory);
      add(vector, nullable ? { ...placed, definitions: defined(placed, vector.nulls, position.definition) } : placed);
    },
  };
}

/** Raises the definition level of the rows that are not NULL. */
function defined(
  { entries, definitions, rowLevel, memory }: PlacedRows,
  nulls: Uint8Array | undefined,
  level: number,
): Uint8Array {
  const deeper = memory.allocate(Uint8Array, entries);
  if (!definitions && !nulls) return deeper.fill(level);
  for (let entry = 0, row = 0; entry < entries; entry++) {
    const before = definitions ? definitions[entry] : 0;
    deeper[entry] = before >= rowLevel && !nulls?.[row++] ? level : before;
  }
  return deeper;
}

/** Makes an entry for each element. A list that is NULL or empty keeps its one entry. */
function exploded(placed: PlacedRows, offsets: Int32Array, { definition, repetition }: Position): PlacedRows {
  const { rowLevel, memory } = placed;
  const rows = offsets[placed.rows];
  const [definitions, repetitions] = [0, 1].map(() => memory.allocate(Uint8Array, placed.entries + rows));
  let entries = 0;
  for (let entry = 0, row = 0; entry < placed.entries; entry++) {
    const before = placed.definitions ? placed.definitions[entry] : 0;
    const size = before >= rowLevel ? offsets[++row] - offsets[row - 1] : 0;
    definitions[entries] = size > 0 ? definition : before;
    repetitions[entries++] = placed.repetitions ? placed.repetitions[entry] : 0;
    for (let element = 1; element < size; element++) {
      definitions[entries] = definition;
      repetitions[entries++] = repetition;
    }
  }
  return {
    entries,
    rows,
    rowLevel: definition,
    memory,
    definitions: definitions.subarray(0, entries),
    repetitions: repetitions.subarray(0, entries),
  };
}

interface Shape extends Omit<Shredder, 'add'> {
  readonly annotation: Omit<Element, 'name'>;
  add(vector: Tidy, placed: PlacedRows): void;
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
    // Only Spark's schema in the footer marks it as a variant. Other readers see a struct.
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
      const annotation = storageOf(type);
      const leaf = new LeafBuffer(type, annotation.type as PhysicalType, position);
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
    annotation: { childCount: parts.length },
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
    annotation: { childCount: 1, converted: kind, logical: { [kind]: {} } },
    elements: [{ name, repetition: 'REPEATED', ...annotation }, ...elements],
    leaves,
    add: (vector, placed) => add(vector, exploded(placed, vector.offsets as Int32Array, inner)),
  };
}

/** Where a field is in a nested column. */
interface Position {
  readonly path: readonly string[];
  /** How many fields on the path are optional or repeated. */
  readonly definition: number;
  /** How many are repeated. */
  readonly repetition: number;
}

/** There is an entry for each value, and for each NULL or empty list above it. Levels that are absent are all 0. */
interface Levels {
  readonly entries: number;
  readonly definitions?: Uint8Array | undefined;
  readonly repetitions?: Uint8Array | undefined;
}

/** Buffers one leaf column of a row group: its values and their levels. */
export class LeafBuffer {
  /** Only those that are not NULL. */
  readonly values: ByteBuffer = new ByteBuffer();
  /** The 32-bit end offset of each value, for BYTE_ARRAY. */
  readonly ends: ByteBuffer = new ByteBuffer();
  readonly definitions: ByteBuffer = new ByteBuffer();
  readonly repetitions: ByteBuffer = new ByteBuffer();
  entries = 0;

  constructor(
    readonly type: DataType,
    readonly storedAs: PhysicalType,
    readonly position: Position,
  ) {}

  get byteLength(): number {
    return this.values.length + this.ends.length + this.definitions.length;
  }

  add(vector: Tidy, { entries, definitions, repetitions }: Levels, memory: Memory): void {
    this.entries += entries;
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
    this.entries = 0;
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

type Annotation = Omit<Element, 'name'>;

/** The bytes that a buffered value takes, for the fixed-width types. */
export const WIDTHS: Partial<Record<PhysicalType, number>> = {
  BOOLEAN: 1,
  INT32: 4,
  FLOAT: 4,
  INT64: 8,
  DOUBLE: 8,
  FIXED_LEN_BYTE_ARRAY: 16,
};
const MAX_INT32_DIGITS = 9;

function refuseType(type: DataType): never {
  return fail('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', `Parquet cannot store ${typeName(type)}. Cast it to STRING.`);
}

/** How a primitive type is stored. */
function storageOf(type: DataType): Annotation {
  switch (type.kind) {
    // Spark stores it as BOOLEAN, which Polars cannot read.
    case 'void':
      return { type: 'INT32', logical: { NULL: {} } };
    case 'boolean':
      return { type: 'BOOLEAN' };
    case 'tinyint':
      return { type: 'INT32', converted: 'INT_8' };
    case 'smallint':
      return { type: 'INT32', converted: 'INT_16' };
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
      return { type: 'BYTE_ARRAY', converted: 'UTF8', logical: { UTF8: {} } };
    case 'binary':
      return { type: 'BYTE_ARRAY' };
    case 'date':
      return { type: 'INT32', converted: 'DATE', logical: { DATE: {} } };
    case 'timestamp':
      return { ...timestamp(true), converted: 'TIMESTAMP_MICROS' };
    case 'timestamp_ntz':
      return timestamp(false);
    case 'decimal': {
      const { precision, scale } = type;
      const storage: Annotation = typedArrayOf(type)
        ? { type: precision <= MAX_INT32_DIGITS ? 'INT32' : 'INT64' }
        : { type: 'FIXED_LEN_BYTE_ARRAY', width: WIDTHS.FIXED_LEN_BYTE_ARRAY };
      return { ...storage, converted: 'DECIMAL', precision, scale, logical: { DECIMAL: { precision, scale } } };
    }
    default:
      return refuseType(type);
  }
}

const timestamp = (isInstant: boolean): Annotation => ({
  type: 'INT64',
  logical: { TIMESTAMP: { isInstant, unit: { MICROS: {} } } },
});

/** Spark's own schema, for the footer. Without it, Spark would read intervals as plain integers. */
export const sparkSchemaOf = (fields: readonly StructField[]): string =>
  JSON.stringify(sparkJson({ kind: 'struct', fields }));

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
