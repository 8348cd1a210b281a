/** Takes nested values apart into Parquet's flat columns, as the Dremel paper describes. */

import type { DataType } from '../../../runtime/types.js';
import type { MapValue, Present, Value } from '../../../runtime/values.js';
import { checkDistinctNames } from '../encoding.js';
import { Leaf, type Position } from './leaf.js';
import type { ParquetType, SchemaElement } from './metadata.js';
import { primitiveOf, refuseType } from './schema.js';

/** A level is gathered in one byte. */
const MAX_LEVEL = 255;

export interface Shredder {
  /** This part of the file's schema, depth first. */
  readonly elements: readonly SchemaElement[];
  readonly leaves: readonly Leaf[];
  add(value: Value, repetition: number): void;
}

export const ROOT: Position = { path: [], definition: 0, repetition: 0 };

export function shredder(name: string, type: DataType, nullable: boolean, parent: Position): Shredder {
  const position = { ...parent, path: [...parent.path, name], definition: parent.definition + Number(nullable) };
  if (position.definition > MAX_LEVEL) refuseType(type);
  const { annotation, children, leaves, addPresent } = shape(type, position);
  return {
    elements: [{ name, repetition_type: nullable ? 'OPTIONAL' : 'REQUIRED', ...annotation }, ...children],
    leaves,
    add(value, repetition) {
      if (value !== null) addPresent(value, repetition);
      else for (const leaf of leaves) leaf.addMissing(parent.definition, repetition);
    },
  };
}

interface Shape {
  readonly annotation: Omit<SchemaElement, 'name'>;
  readonly children: readonly SchemaElement[];
  readonly leaves: readonly Leaf[];
  addPresent(value: Present, repetition: number): void;
}

function shape(type: DataType, position: Position): Shape {
  switch (type.kind) {
    case 'array':
      return repeated('LIST', position, [['element', type.element, true, (array) => array as Value[]]]);
    case 'map':
      return repeated('MAP', position, [
        ['key', type.key, false, (map) => (map as MapValue).keys],
        ['value', type.value, true, (map) => (map as MapValue).values],
      ]);
    case 'struct': {
      if (type.fields.length === 0) refuseType(type);
      checkDistinctNames(type.fields, 'Parquet');
      const fields = type.fields.map((field) => shredder(field.name, field.type, true, position));
      return {
        annotation: { num_children: fields.length },
        children: fields.flatMap(({ elements }) => elements),
        leaves: fields.flatMap(({ leaves }) => leaves),
        addPresent(struct, repetition) {
          for (let i = 0; i < fields.length; i++) fields[i].add((struct as Value[])[i], repetition);
        },
      };
    }
    default: {
      const annotation = primitiveOf(type);
      const leaf = new Leaf(annotation.type as ParquetType, position);
      return { annotation, children: [], leaves: [leaf], addPresent: leaf.add.bind(leaf) };
    }
  }
}

type Part = [name: string, type: DataType, nullable: boolean, itemsOf: (collection: Present) => readonly Value[]];

function repeated(kind: 'LIST' | 'MAP', outer: Position, parts: readonly Part[]): Shape {
  const name = kind === 'LIST' ? 'list' : 'key_value';
  const inner = { path: [...outer.path, name], definition: outer.definition + 1, repetition: outer.repetition + 1 };
  const shredders = parts.map(([name, type, nullable, itemsOf]) => ({
    ...shredder(name, type, nullable, inner),
    itemsOf,
  }));
  return {
    annotation: { num_children: 1, converted_type: kind, logical_type: { type: kind } },
    children: [
      { name, repetition_type: 'REPEATED', num_children: parts.length },
      ...shredders.flatMap(({ elements }) => elements),
    ],
    leaves: shredders.flatMap(({ leaves }) => leaves),
    addPresent(collection, repetition) {
      for (const { add, leaves, itemsOf } of shredders) {
        const items = itemsOf(collection);
        if (items.length === 0) for (const leaf of leaves) leaf.addMissing(outer.definition, repetition);
        for (let i = 0; i < items.length; i++) add(items[i], i === 0 ? repetition : inner.repetition);
      }
    },
  };
}
