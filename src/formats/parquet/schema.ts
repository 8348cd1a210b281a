/** Maps a Parquet schema to Spark's types, with the format's compatibility rules for older writers' lists and maps. */

import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  mapType,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VARIANT,
  VOID,
} from '../../runtime/types.js';
import type { List, Value } from '../../runtime/values.js';
import type { Memory } from '../../runtime/vectors/memory.js';
import { NO_VALUES, type TypedArrayClass, typedArrayOf, type Vector } from '../../runtime/vectors/vector.js';
import { parseType } from '../../sql/parse.js';
import { decimalOf, halfFloat, integerType, microseconds, resized, wordsPer } from '../arrow/numbers.js';
import { damaged } from '../read/stream.js';
import { type StringBuffer, toInt64, type ValueBuffer, type WordBuffer } from './encodings.js';
import { annotationOf, type Element, type Footer, SPARK_SCHEMA, sparkMetadata } from './metadata.js';
import { variantReader } from './variant.js';

/** The definition level at which a field is present, and the repetition level at which it repeats. */
export interface Depth {
  readonly definition: number;
  readonly repetition: number;
}

interface Node extends Depth {
  readonly element: Element;
  readonly children: readonly Node[];
  /** The position of its first leaf among a row group's column chunks. */
  readonly column: number;
}

export interface Leaf extends Node {
  readonly primitive: Primitive;
}

/** For a value that is stored as a struct: a variant. */
interface StoredStruct {
  readonly type: DataType;
  read(struct: List): Value;
}

/** A Spark type, and how to assemble its values from leaf columns. */
export type Shape = {
  readonly type: DataType;
  /** Below this definition level the value is NULL. */
  readonly definition: number;
} & (
  | { readonly leaf: Leaf }
  /** With `items`, the levels of a repeated field, it is a list or a map. Otherwise the parts are a struct's fields. */
  | { readonly parts: readonly Shape[]; readonly items?: Depth; readonly stored?: StoredStruct }
);

/** A type in the JSON schema that Spark adds to its files. Only that tells an interval from an integer. */
type SparkType = string | SparkTypeParts | undefined;
interface SparkTypeParts {
  fields?: { name: string; type: SparkType }[];
  elementType?: SparkType;
  keyType?: SparkType;
  valueType?: SparkType;
}

const partsOf = (sparkType: SparkType): SparkTypeParts => (typeof sparkType === 'object' && sparkType) || {};

const sparkFieldType = (sparkType: SparkType, { element }: Node): SparkType =>
  partsOf(sparkType).fields?.find(({ name }) => name === element.name)?.type;

/** The first collation in a field of Spark's schema. It writes them as `"__COLLATIONS":{"tags.element":"icu.UNICODE_CI"}`. */
function collationIn(field: unknown): string | undefined {
  if (typeof field !== 'object' || field === null) return undefined;
  const [own] = Object.values((field as { __COLLATIONS?: object }).__COLLATIONS ?? {});
  if (own) return String(own).replace(/^\w+\./, '');
  return Object.values(field).map(collationIn).find(Boolean);
}

export interface Tree {
  /** A column has no shape if Spark has no type for some part of it. */
  readonly columns: readonly {
    readonly name: string;
    readonly shape: Shape | undefined;
    readonly collation: string | undefined;
  }[];
  readonly leafCount: number;
}

export function treeOf(schema: Pick<Footer, 'elements' | 'keyValues'>): Tree {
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
  if (!elements.next().done) damaged('its schema has extra fields');
  const sparkType = JSON.parse(sparkMetadata(schema, SPARK_SCHEMA) || '{}');
  const sparkFields = new Map(partsOf(sparkType).fields?.map((field) => [field.name, field]));
  return {
    columns: children.map((node) => {
      const { name } = node.element;
      const field = sparkFields.get(name);
      return { name, shape: shapeOf(node, field?.type), collation: collationIn(field) };
    }),
    leafCount,
  };
}

export const leavesOf = (shape: Shape): Leaf[] => ('leaf' in shape ? [shape.leaf] : shape.parts.flatMap(leavesOf));

const isRepeated = ({ element }: Node): boolean => element.repetition === 'REPEATED';

/** A repeated field that is not part of a list or a map is a list itself, which is never NULL. */
const shapeOf = (node: Node, sparkType: SparkType): Shape | undefined =>
  isRepeated(node) ? listOf(node, [contentOf(node, partsOf(sparkType).elementType)]) : contentOf(node, sparkType);

/** The shape of one value of a field, whether or not the field repeats. */
function contentOf(node: Node, sparkType: SparkType): Shape | undefined {
  const { element, children, definition } = node;
  if (children.length === 0) return leafOf(node, sparkType);
  const annotation = annotationOf(element);
  const { elementType, keyType, valueType } = partsOf(sparkType);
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
  const parts = children.map((child) => shapeOf(child, sparkFieldType(sparkType, child)));
  if (!parts.every((part) => part !== undefined)) return undefined;
  const type = structType(children.map(({ element }, i) => ({ name: element.name, type: parts[i].type })));
  if (annotation !== 'VARIANT' && sparkType !== 'variant') return { type, definition, parts };
  const read = variantReader(type);
  return read && { type: VARIANT, definition, parts, stored: { type, read } };
}

function leafOf(node: Node, sparkType: SparkType): Shape | undefined {
  const primitive = primitiveOf(node.element);
  if (!primitive) return undefined;
  const interval =
    typeof sparkType === 'string' && sparkType.startsWith('interval ') ? parseType(sparkType) : undefined;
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

interface Primitive {
  readonly type: DataType;
  /** Converts decoded values to a vector without `nulls`, which may share their memory. An empty value must be accepted. */
  convert(stored: ValueBuffer, memory: Memory): Vector;
}

/** Returns undefined if Spark has no such type, or if the annotation does not fit the physical type. */
function primitiveOf(element: Element): Primitive | undefined {
  const { type: stored, width, converted = '', logical } = element;
  const isFixed = stored === 'FIXED_LEN_BYTE_ARRAY';
  if (isFixed && !(Number(width) > 0)) return undefined;
  const isBytes = isFixed || stored === 'BYTE_ARRAY';
  const when = (condition: boolean, primitive: Primitive | undefined): Primitive | undefined =>
    condition ? primitive : undefined;
  const [, detail] = converted.split('_');
  switch (annotationOf(element)) {
    case 'NULL':
      return { type: VOID, convert: () => ({ values: NO_VALUES, children: [] }) };
    case 'UTF8':
    case 'ENUM':
    case 'JSON':
      return when(isBytes, { type: STRING, convert: strings });
    case 'UUID':
      return when(isFixed && width === 16, { type: STRING, convert: uuids });
    case 'FLOAT16':
      return when(isFixed && width === 2, { type: FLOAT, convert: halfFloats });
    case 'INTERVAL':
      return when(isFixed && width === 12, { type: CALENDAR_INTERVAL, convert: intervals });
    case 'DATE':
      return when(stored === 'INT32', shared(DATE));
    case 'DECIMAL': {
      const { precision = 0, scale = 0 } = logical?.DECIMAL ?? element;
      const type = decimalOf(precision, scale);
      return type && (isBytes ? bigEndian(type) : when(stored === 'INT32' || stored === 'INT64', integers(type, true)));
    }
    case 'TIMESTAMP': {
      const { unit = { [detail]: {} }, isInstant = true } = logical?.TIMESTAMP ?? {};
      return when(stored === 'INT64', timestamps(isInstant ? TIMESTAMP : TIMESTAMP_NTZ, Object.keys(unit)[0]));
    }
    case 'INT':
    case 'UINT': {
      const { bitWidth = Number(detail), isSigned = converted.startsWith('INT') } = logical?.INT ?? {};
      return when(
        stored === (bitWidth === 64 ? 'INT64' : 'INT32'),
        integers(integerType(bitWidth, isSigned), isSigned),
      );
    }
    case 'TIME':
      return undefined;
    default:
      return isBytes ? { type: BINARY, convert: strings } : PLAIN[stored ?? ''];
  }
}

const wordsIn = (stored: ValueBuffer): Int32Array => (stored as WordBuffer).contents();

function shared(type: DataType): Primitive {
  const Class = typedArrayOf(type) as TypedArrayClass;
  return {
    type,
    convert: (stored) => ({ values: new Class(wordsIn(stored).buffer as ArrayBuffer, 0, stored.length) }),
  };
}

function narrowed(type: DataType): Primitive {
  const convert: Primitive['convert'] = (stored, memory) => {
    const values = memory.allocate(typedArrayOf(type) as TypedArrayClass<Int16Array>, stored.length);
    values.set(wordsIn(stored));
    return { values };
  };
  return { type, convert };
}

function integers(type: DataType | undefined, isSigned: boolean): Primitive | undefined {
  if (type?.kind !== 'bigint' && type?.kind !== 'decimal')
    return type && (type.kind === 'int' ? shared(type) : narrowed(type));
  const convert: Primitive['convert'] = (stored, memory) => {
    const { stride } = stored as WordBuffer;
    if (stride === 1 && isSigned && wordsPer(type) === 2) return { values: toInt64('widenInt32', stored, memory) };
    return { values: resized(wordsIn(stored), stride, isSigned, type, memory) };
  };
  return { type, convert };
}

const PLAIN: Partial<Record<string, Primitive>> = {
  BOOLEAN: narrowed(BOOLEAN),
  INT32: shared(INT),
  INT64: shared(BIGINT),
  INT96: { type: TIMESTAMP, convert: (stored, memory) => ({ values: toInt64('int96ToMicros', stored, memory) }) },
  FLOAT: shared(FLOAT),
  DOUBLE: shared(DOUBLE),
};

function strings(stored: ValueBuffer): Vector {
  const { bytes, offsets, length } = stored as StringBuffer;
  return { values: bytes.subarray(0, offsets[length]), offsets: offsets.subarray(0, length + 1) };
}

function timestamps(type: DataType, unitName: string): Primitive | undefined {
  const unit = 1 + ['MILLIS', 'MICROS', 'NANOS'].indexOf(unitName);
  const convert: Primitive['convert'] = (stored, memory) => ({
    values: microseconds(new BigInt64Array(wordsIn(stored).buffer, 0, stored.length), unit, undefined, memory),
  });
  return unit > 0 ? { type, convert } : undefined;
}

const bigEndian = (type: DataType): Primitive => ({
  type,
  convert: (stored, memory) => ({ values: toInt64('fromBigEndian', stored, memory, wordsPer(type) / 2) }),
});

function halfFloats(stored: ValueBuffer, memory: Memory): Vector {
  const { view, offsets, length } = stored as StringBuffer;
  const values = memory.allocate(Float32Array, length);
  for (let row = 0; row < length; row++)
    values[row] = offsets[row + 1] > offsets[row] ? halfFloat(view.getUint16(offsets[row], true)) : 0;
  return { values };
}

/** Months, days and milliseconds. */
function intervals(stored: ValueBuffer): Vector {
  const { view, offsets, length } = stored as StringBuffer;
  const part = (row: number, at: number): number =>
    offsets[row + 1] > offsets[row] ? view.getUint32(offsets[row] + at, true) : 0;
  const [months, days] = [0, 4].map((at) => Int32Array.from({ length }, (_, row) => part(row, at)));
  const micros = BigInt64Array.from({ length }, (_, row) => BigInt(part(row, 8) * 1000));
  return { values: NO_VALUES, children: [months, days, micros].map((values) => ({ values })) };
}

const [UUID_BYTES, UUID_CHARACTERS] = [16, 36];
const HEX_DIGITS = '0123456789abcdef';
const DASH = 0x2d;

function uuids(stored: ValueBuffer, memory: Memory): Vector {
  const { bytes, offsets, length } = stored as StringBuffer;
  const values = memory.allocate(Uint8Array, (offsets[length] / UUID_BYTES) * UUID_CHARACTERS);
  for (let from = 0, to = 0; from < offsets[length]; from++) {
    const place = from % UUID_BYTES;
    if (place >= 4 && place <= 10 && place % 2 === 0) values[to++] = DASH;
    values[to++] = HEX_DIGITS.charCodeAt(bytes[from] >> 4);
    values[to++] = HEX_DIGITS.charCodeAt(bytes[from] & 15);
  }
  return { values, offsets: offsets.subarray(0, length + 1).map((offset) => (offset / UUID_BYTES) * UUID_CHARACTERS) };
}
