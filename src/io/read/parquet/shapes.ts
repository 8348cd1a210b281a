/** Parquet's tree of fields as Spark's types, and nested values put together from the primitive columns under them. */
import type { SchemaTree } from 'hyparquet';
import { arrayType, type DataType, mapType, structType } from '../../../runtime/types.js';
import type { Value } from '../../../runtime/values.js';
import { parseType } from '../../../sql/parse.js';
import type { Cursor } from './cursor.js';
import { type Leaf, primitiveOf } from './primitives.js';

export interface Shape {
  readonly type: DataType;
  readonly leaves: readonly Leaf[];
  /** Makes the function that reads the next value. */
  reader(cursorOf: (leaf: Leaf) => Cursor): () => Value;
}

/** A type in the schema that Spark notes in its files, which alone tells an interval from an integer. */
export type SparkType =
  | string
  | {
      fields?: { name: string; type: SparkType }[];
      elementType?: SparkType;
      keyType?: SparkType;
      valueType?: SparkType;
    }
  | undefined;

const partsOf = (noted: SparkType): Exclude<SparkType, string | undefined> =>
  (typeof noted === 'object' && noted) || {};

export const notedField = (noted: SparkType, name: string): SparkType =>
  partsOf(noted).fields?.find((field) => field.name === name)?.type;

const last = (path: SchemaTree[]): SchemaTree => path[path.length - 1];
const count = (path: SchemaTree[], ...kinds: string[]): number =>
  path.slice(1).filter(({ element }) => kinds.includes(element.repetition_type ?? '')).length;
const definitionOf = (path: SchemaTree[]): number => count(path, 'OPTIONAL', 'REPEATED');

/** The field at the end of a path. Gives nothing where Spark has no type for some part of it. */
export function shapeOf(path: SchemaTree[], noted: SparkType): Shape | undefined {
  const { repetition_type: repetition } = last(path).element;
  if (repetition === 'REPEATED') return listOf(path, contentOf(path, partsOf(noted).elementType));
  const content = contentOf(path, noted);
  return content && repetition === 'OPTIONAL' ? unlessAbsent(path, content, null) : content;
}

/** A field, given that it is there. */
function contentOf(path: SchemaTree[], noted: SparkType): Shape | undefined {
  const { element, children } = last(path);
  if (children.length === 0) return leafOf(path, noted);
  const annotation = element.logical_type?.type ?? element.converted_type;
  if (annotation === 'VARIANT') return undefined;
  const [inner] = children;
  const items = [...path, inner];
  const { elementType, keyType, valueType } = partsOf(noted);

  if (annotation === 'LIST') {
    // Older writers repeat the element itself, with no group around it.
    const isBare = inner.children.length !== 1 || ['array', `${element.name}_tuple`].includes(inner.element.name);
    return listOf(items, isBare ? contentOf(items, elementType) : shapeOf([...items, inner.children[0]], elementType));
  }
  if (annotation?.startsWith('MAP') && inner.children.length === 2) {
    const entry = structOf(items, [keyType, valueType]);
    const entries = listOf(items, entry);
    if (!entries || entry?.type.kind !== 'struct') return undefined;
    const [key, value] = entry.type.fields;
    return {
      ...entries,
      type: mapType(key.type, value.type),
      reader: (cursorOf) => unzipping(entries.reader(cursorOf)),
    };
  }
  return structOf(
    path,
    children.map((child) => notedField(noted, child.element.name)),
  );
}

function leafOf(path: SchemaTree[], noted: SparkType): Shape | undefined {
  const primitive = primitiveOf(last(path).element);
  if (!primitive) return undefined;
  const leaf = { path, definition: definitionOf(path), repetition: count(path, 'REPEATED'), primitive };
  return {
    type: typeof noted === 'string' && noted.startsWith('interval ') ? parseType(noted) : primitive.type,
    leaves: [leaf],
    reader(cursorOf) {
      const cursor = cursorOf(leaf);
      return () => cursor.take();
    },
  };
}

function structOf(path: SchemaTree[], noted: readonly SparkType[]): Shape | undefined {
  const { children } = last(path);
  const parts = children.flatMap((child, i) => shapeOf([...path, child], noted[i]) ?? []);
  if (parts.length < children.length) return undefined;
  return {
    type: structType(children.map(({ element }, i) => ({ name: element.name, type: parts[i].type }))),
    leaves: parts.flatMap((part) => part.leaves),
    reader(cursorOf) {
      const readers = parts.map((part) => part.reader(cursorOf));
      return () => readers.map((read) => read());
    },
  };
}

/** `path` ends in a repeated field. */
function listOf(path: SchemaTree[], item: Shape | undefined): Shape | undefined {
  if (!item) return undefined;
  const repetition = count(path, 'REPEATED');
  const reader: Shape['reader'] = (cursorOf) => {
    const readItem = item.reader(cursorOf);
    const cursor = cursorOf(item.leaves[0]);
    return () => {
      const items = [readItem()];
      while (cursor.repetition === repetition) items.push(readItem());
      return items;
    };
  };
  return unlessAbsent(path, { type: arrayType(item.type), leaves: item.leaves, reader }, []);
}

/** A field that is not there still has one entry in each column under it. */
function unlessAbsent(path: SchemaTree[], shape: Shape, absent: Value): Shape {
  const definition = definitionOf(path);
  const reader: Shape['reader'] = (cursorOf) => {
    const read = shape.reader(cursorOf);
    const cursors = shape.leaves.map(cursorOf);
    return () => {
      if (cursors[0].definition >= definition) return read();
      for (const cursor of cursors) cursor.take();
      return absent;
    };
  };
  return { ...shape, reader };
}

const unzipping = (readEntries: () => Value) => (): Value => {
  const entries = readEntries() as Value[][];
  return { keys: entries.map(([key]) => key), values: entries.map(([, value]) => value) };
};
