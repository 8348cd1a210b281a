/** Takes nested columns apart into Parquet's flat ones, as the Dremel paper describes, a level of nesting at a time. */
import { BINARY, type DataType } from '../../../runtime/types.js';
import type { Memory } from '../../../runtime/vectors/memory.js';
import type { Vector } from '../../../runtime/vectors/vector.js';
import { type Tidy, tidy, variantParts } from '../../tidy.js';
import { checkDistinctNames } from '../../write/encoding.js';
import { Leaf, type Levels, type Position } from './leaf.js';
import type { ParquetType, SchemaElement } from './metadata.js';
import { primitiveOf, refuseType } from './schema.js';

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
      const annotation = primitiveOf(type);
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
