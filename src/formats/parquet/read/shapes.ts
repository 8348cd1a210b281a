/** Parquet's tree of fields as Spark's types, with the rules that the format gives for older writers' lists and maps. */
import { arrayType, type DataType, mapType, structType, VARIANT } from '../../../runtime/types.js';
import type { List, Value } from '../../../runtime/values.js';
import { typedArrayOf } from '../../../runtime/vectors/vector.js';
import { parseType } from '../../../sql/parse.js';
import { damaged } from '../../read/stream.js';
import { annotationOf, type Element, type Schema, sparkNote } from './metadata.js';
import { type Primitive, primitiveOf } from './primitives.js';
import { variantReader } from './variant.js';

/** The levels of an entry in which a field is there, and at which it repeats. */
export interface Depth {
  readonly definition: number;
  readonly repetition: number;
}

export interface Node extends Depth {
  readonly element: Element;
  readonly children: readonly Node[];
  /** The place among a row group's columns of the first one under it. */
  readonly column: number;
}

export interface Leaf extends Node {
  readonly primitive: Primitive;
}

/** For a value that is made from a struct. */
interface StoredStruct {
  readonly type: DataType;
  read(struct: List): Value;
}

export type Shape = {
  readonly type: DataType;
  /** Below this definition level the value is NULL. */
  readonly definition: number;
} & (
  | { readonly leaf: Leaf }
  /** With `items`, the depth of a repeated field, it is a list or a map. Else the parts are the fields of a struct. */
  | { readonly parts: readonly Shape[]; readonly items?: Depth; readonly stored?: StoredStruct }
);

/** A type in the schema that Spark notes in its files, which alone tells an interval from an integer. */
type SparkType = string | Parts | undefined;
interface Parts {
  fields?: { name: string; type: SparkType }[];
  elementType?: SparkType;
  keyType?: SparkType;
  valueType?: SparkType;
}

const partsOf = (noted: SparkType): Parts => (typeof noted === 'object' && noted) || {};

const notedField = (noted: SparkType, { element }: Node): SparkType =>
  partsOf(noted).fields?.find(({ name }) => name === element.name)?.type;

export interface Tree {
  /** A column has no shape where Spark has no type for some part of it. */
  readonly columns: readonly { readonly name: string; readonly shape: Shape | undefined }[];
  readonly leafCount: number;
}

export function treeOf(schema: Schema): Tree {
  const elements = schema.elements.values();
  let leafCount = 0;
  function nodeOf(above: Depth | undefined): Node {
    const element = elements.next().value ?? damaged('its schema lacks some fields');
    const { repetition: kind = 'REQUIRED', childCount = 0 } = element;
    if (kind === 'UNKNOWN' && above) damaged('a field is neither required, optional nor repeated');
    const definition = above ? above.definition + Number(kind !== 'REQUIRED') : 0;
    const repetition = above ? above.repetition + Number(kind === 'REPEATED') : 0;
    const node = { element, definition, repetition, column: leafCount, children: [] as Node[] };
    if (above && childCount === 0 && element.type) leafCount++;
    while (node.children.length < childCount) node.children.push(nodeOf(node));
    return node;
  }
  const { children } = nodeOf(undefined);
  if (!elements.next().done) damaged('its schema has stray fields');
  const noted = JSON.parse(sparkNote(schema, 'sql.parquet.row.metadata') || '{}');
  return {
    columns: children.map((node) => ({ name: node.element.name, shape: shapeOf(node, notedField(noted, node)) })),
    leafCount,
  };
}

export const leavesOf = (shape: Shape): Leaf[] => ('leaf' in shape ? [shape.leaf] : shape.parts.flatMap(leavesOf));

const isRepeated = ({ element }: Node): boolean => element.repetition === 'REPEATED';

/** A repeated field that is not part of a list or a map is a list itself, which is never NULL. */
const shapeOf = (node: Node, noted: SparkType): Shape | undefined =>
  isRepeated(node) ? listOf(node, [contentOf(node, partsOf(noted).elementType)]) : contentOf(node, noted);

/** One value of a field. */
function contentOf(node: Node, noted: SparkType): Shape | undefined {
  const { element, children, definition } = node;
  if (children.length === 0) return leafOf(node, noted);
  const annotation = annotationOf(element);
  const { elementType, keyType, valueType } = partsOf(noted);
  const [items] = children;
  if (children.length === 1 && isRepeated(items)) {
    const inner = items.children;
    if (annotation === 'LIST') {
      // Older writers repeat the element itself, with no group around it.
      const isBare = inner.length !== 1 || ['array', `${element.name}_tuple`].includes(items.element.name);
      return listOf(items, [isBare ? contentOf(items, elementType) : shapeOf(inner[0], elementType)]);
    }
    // A map with no values is a set, and is read as the list of its keys.
    if (annotation === 'MAP' && (inner.length === 1 || inner.length === 2)) {
      return listOf(
        items,
        inner.map((part, i) => shapeOf(part, i === 0 ? keyType : valueType)),
      );
    }
  }
  if (annotation === 'LIST' || annotation === 'MAP') return undefined;
  const parts = children.map((child) => shapeOf(child, notedField(noted, child)));
  if (!parts.every((part) => part !== undefined)) return undefined;
  const type = structType(children.map(({ element }, i) => ({ name: element.name, type: parts[i].type })));
  if (annotation !== 'VARIANT' && noted !== 'variant') return { type, definition, parts };
  const read = variantReader(type);
  return read && { type: VARIANT, definition, parts, stored: { type, read } };
}

function leafOf(node: Node, noted: SparkType): Shape | undefined {
  const primitive = primitiveOf(node.element);
  if (!primitive) return undefined;
  const interval = typeof noted === 'string' && noted.startsWith('interval ') ? parseType(noted) : undefined;
  const type =
    interval && typedArrayOf(interval) === (typedArrayOf(primitive.type) ?? null) ? interval : primitive.type;
  return { type, definition: node.definition, leaf: { ...node, primitive } };
}

function listOf(items: Node, parts: readonly (Shape | undefined)[]): Shape | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const [first, second] = parts;
  return {
    type: second ? mapType(first.type, second.type) : arrayType(first.type),
    definition: items.definition - 1,
    parts,
    items,
  };
}
