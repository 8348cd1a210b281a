/**
 * Predicate pushdown: the row groups and pages that a filter rules out, by statistics, dictionaries, Bloom filters and
 * the page index. It skips exactly what Spark's reader does, since a skipped row consumes no random number.
 */

import { sbbfContains } from 'hyparquet/src/bloom.js';
import { xxhash64 } from 'hyparquet/src/xxhash.js';
import { floorDivide } from '../../runtime/datetime/clock.js';
import type { ColumnFilter, Filter } from '../../runtime/table.js';
import { decodeLatin1 } from '../../runtime/text/latin1.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { type DataType, isIntegral, sameType } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import { viewOf } from '../../runtime/vectors/nulls.js';
import type { ByteSource, Pushed } from '../read/format.js';
import { bytesOf, damaged, section } from '../read/stream.js';
import { finderIn } from '../read/typed.js';
import { pagesOf, readDictionary } from './column.js';
import { bufferFor } from './encodings.js';
import {
  annotationOf,
  BLOOM_HEADER,
  type Chunk,
  COLUMN_INDEX,
  type Footer,
  isAllDictionaryEncoded,
  OFFSET_INDEX,
  type RowGroup,
  structAt,
} from './metadata.js';
import type { Leaf, Shape, Tree } from './schema.js';

/** Row ranges, sorted and disjoint. */
type Ranges = readonly (readonly [start: number, end: number])[];

/** `leaves` are the columns that are read. */
export function rowsToRead(
  file: ByteSource,
  footer: Footer,
  group: RowGroup,
  leaves: readonly Leaf[],
  predicate: Predicate | undefined,
): Ranges {
  const all: Ranges = [[0, group.rows]];
  if (!predicate) return all;
  const checks: ((test: LeafPredicate, chunk: Chunk) => boolean)[] = [
    (test, chunk) => test.mayMatch(summaryOf(test, chunk, footer)),
    (test, chunk) => mayBeInDictionary(file, test, chunk, footer),
    (test, chunk) => mayBeInBloomFilter(file, test, chunk),
  ];
  for (const check of checks) {
    if (rangesOf(predicate, (test) => (check(test, group.columns[test.leaf.column].chunk) ? all : [])).length === 0)
      return [];
  }
  if (!leaves.every(({ column }) => group.columns[column].offsetIndexAt)) return all;
  const indexes = new Map<Leaf, PageSummary[] | undefined>();
  return rangesOf(predicate, (test) => {
    const { leaf, mayMatch } = test;
    if (!isOrdered(leaf, footer)) return all;
    if (!indexes.has(leaf)) indexes.set(leaf, pageIndexOf(file, group, test));
    const pages = indexes.get(leaf)?.filter(mayMatch);
    return pages
      ? coveredBy(
          pages.map(({ rows }) => rows),
          1,
        )
      : all;
  });
}

function rangesOf(predicate: Predicate, check: (test: LeafPredicate) => Ranges): Ranges {
  if ('leaf' in predicate) return check(predicate);
  const needed = predicate.kind === 'and' ? predicate.operands.length : 1;
  return coveredBy(
    predicate.operands.flatMap((operand) => rangesOf(operand, check)),
    needed,
  );
}

/** The rows that lie in at least `needed` of the ranges. */
function coveredBy(ranges: Ranges, needed: number): Ranges {
  const edges = ranges
    .flatMap(([start, end]) => [
      [start, 1],
      [end, -1],
    ])
    .sort((a, b) => a[0] - b[0] || b[1] - a[1]);
  const result: [number, number][] = [];
  let [depth, start] = [0, 0];
  for (const [row, change] of edges) {
    if (change < 0 && depth === needed && row > start) result.push([start, row]);
    depth += change;
    if (change > 0 && depth === needed) start = row;
  }
  return result;
}

const isOrdered = ({ column }: Leaf, { orders }: Footer): boolean => !orders || orders[column]?.byType !== undefined;

function summaryOf({ leaf, comparator }: LeafPredicate, { statistics = {}, entries }: Chunk, footer: Footer): Summary {
  const { nullCount = -1, min, max, signedMin, signedMax } = statistics;
  const [least, most] = (min && max ? [min, max] : [signedMin, signedMax]).map(
    (bytes) => bytes && comparator.keyOf(bytes),
  );
  // The older fields compare bytes as signed, and early writers of the Java library filled them wrongly.
  const isBytes = leaf.element.type?.endsWith('BYTE_ARRAY');
  const isTrusted =
    min && max
      ? isOrdered(leaf, footer) || least === most
      : !isBytes || (least === most && !hasFaultyStatistics(footer));
  const isKnown = isTrusted && least !== undefined && most !== undefined;
  return {
    hasNulls: nullCount < 0 ? undefined : nullCount > 0,
    isAllNull: nullCount === entries,
    bounds: !isKnown ? undefined : comparator.widen ? comparator.widen(least, most) : [least, most],
  };
}

const hasFaultyStatistics = ({ writer = '' }: Footer): boolean =>
  !/ version /.test(writer) || /^parquet-mr version 1\.[0-7]\./.test(writer);

function mayBeInDictionary(file: ByteSource, predicate: LeafPredicate, chunk: Chunk, footer: Footer): boolean {
  const { leaf, comparator, matches, acceptsNull } = predicate;
  if (!matches || !isAllDictionaryEncoded(chunk) || (acceptsNull && chunk.statistics?.nullCount !== 0)) return true;
  // The bounds of integers are values of the column, which mostly settles a range without reading the dictionary.
  const isInteger = leaf.element.type === 'INT32' || leaf.element.type === 'INT64';
  if (isInteger && summaryOf(predicate, chunk, footer).bounds?.some(matches)) return true;
  const [first] = pagesOf(file, chunk);
  if (!first?.header.dictionary) return true;
  const values = bufferFor(leaf.element);
  readDictionary(first, values);
  for (let i = 0; i < values.length; i++) if (matches(comparator.keyOf(values.bytesAt(i)))) return true;
  return false;
}

const BLOOM_BLOCK_BYTES = 32;

function mayBeInBloomFilter(file: ByteSource, { leaf, bloomValues }: LeafPredicate, { bloomOffset }: Chunk): boolean {
  if (!bloomValues || !bloomOffset || leaf.element.type === 'BOOLEAN') return true;
  const [{ size }, start] = structAt(file, bloomOffset, BLOOM_HEADER);
  const blocks = section(file, start, size);
  return bloomValues.some((bytes) => {
    const hash = xxhash64(bytes);
    const index = Number(((hash >> 32n) * BigInt(Math.floor(size / BLOOM_BLOCK_BYTES))) >> 32n);
    const block = bytesOf(section(blocks, index * BLOOM_BLOCK_BYTES, BLOOM_BLOCK_BYTES));
    return sbbfContains(new Uint32Array(new Uint8Array(block).buffer), hash);
  });
}

interface PageSummary extends Summary {
  readonly rows: Ranges[number];
}

/** Returns undefined if the column has no page index. */
function pageIndexOf(
  file: ByteSource,
  group: RowGroup,
  { leaf, comparator }: LeafPredicate,
): PageSummary[] | undefined {
  const { columnIndexAt, offsetIndexAt } = group.columns[leaf.column];
  if (!columnIndexAt || !offsetIndexAt) return undefined;
  const [{ areAllNull, mins, maxes, nullCounts }] = structAt(file, columnIndexAt, COLUMN_INDEX);
  const [{ pages }] = structAt(file, offsetIndexAt, OFFSET_INDEX);
  const ranges = pages.map(({ firstRow }, i) => [firstRow, pages[i + 1]?.firstRow ?? group.rows] as const);
  const fits = [areAllNull, mins, maxes, nullCounts ?? pages].every(({ length }) => length === pages.length);
  if (!fits || ranges[0]?.[0] !== 0 || ranges.some(([start, end]) => start > end))
    damaged('a page index does not match its column');
  return ranges.map((rows, i) => ({
    rows,
    hasNulls: nullCounts && nullCounts[i] !== 0,
    isAllNull: areAllNull[i],
    bounds: areAllNull[i] ? undefined : [comparator.keyOf(mins[i]), comparator.keyOf(maxes[i])],
  }));
}

/** What is known about the values of a column chunk or a page. */
interface Summary {
  readonly hasNulls: boolean | undefined;
  readonly isAllNull: boolean;
  readonly bounds: readonly [min: Key, max: Key] | undefined;
}

interface LeafPredicate {
  readonly leaf: Leaf;
  readonly comparator: Comparator;
  mayMatch(summary: Summary): boolean;
  /** Tests an entry of a dictionary. Absent if a dictionary cannot decide the predicate. */
  readonly matches?: (key: Key) => boolean;
  /** A NULL passes, though no dictionary lists it. */
  readonly acceptsNull?: boolean;
  /** For a Bloom filter: the chunk must contain one of these PLAIN-encoded values. */
  readonly bloomValues?: readonly Uint8Array[];
}

export type Predicate = LeafPredicate | { readonly kind: 'and' | 'or'; readonly operands: readonly Predicate[] };

/** The part of the filters that can be pushed down to this file. The rest is assumed to be true. */
export function predicateOf({ filters, columns, cluster }: Pushed, tree: Tree): Predicate | undefined {
  function convert(filter: Filter): Predicate | undefined {
    if ('operands' in filter) {
      const operands = filter.operands.flatMap((operand) => convert(operand) ?? []);
      const isUsable = filter.kind === 'and' ? operands.length > 0 : operands.length === filter.operands.length;
      return isUsable ? { kind: filter.kind, operands } : undefined;
    }
    const inner = filter.kind === 'not' ? filter.operand : filter;
    const { name, type } = columns[inner.column];
    const find = (shape: Shape | undefined, field: string): Shape | undefined =>
      shape?.type.kind === 'struct' && 'parts' in shape ? shape.parts[finderIn(shape.type.fields)(field)] : undefined;
    const found = inner.path.reduce(find, tree.columns[finderIn(tree.columns)(name)]?.shape);
    const shape = found && isComparable(inner, inner.path.reduce(fieldType, type), found.type) ? found : undefined;
    const comparator = shape && 'leaf' in shape && comparatorOf(shape.leaf);
    if (!comparator || (comparator.isLossy && cluster.parallelism === undefined)) return undefined;
    return leafPredicateOf(inner, filter.kind === 'not', shape.leaf, comparator, cluster.inFilterThreshold);
  }
  return convert({ kind: 'and', operands: filters });
}

const fieldType = (type: DataType, name: string): DataType =>
  type.kind === 'struct' ? (type.fields[finderIn(type.fields)(name)]?.type ?? type) : type;

/** A file may store a narrower integer than the table has. Spark then pushes down the constants that fit 32 bits. */
function isComparable(filter: ColumnFilter, type: DataType, stored: DataType): boolean {
  if (sameType(type, stored)) return true;
  const constants = 'values' in filter ? filter.values : 'value' in filter ? [filter.value] : [];
  return isIntegral(type) && isIntegral(stored) && constants.every((value) => (Number(value) | 0) === Number(value));
}

const OPPOSITES = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

function leafPredicateOf(
  filter: ColumnFilter,
  isNegated: boolean,
  leaf: Leaf,
  comparator: Comparator,
  inThreshold: number,
): Predicate | undefined {
  const keyOf = (value: Present): Key => comparator.keyOf(comparator.store(value));
  /** `spans` says whether a value that passes could lie between two others. */
  const test = (
    matches: (key: Key) => boolean,
    spans: (min: Key, max: Key) => boolean,
    acceptsNull = false,
  ): LeafPredicate => ({
    leaf,
    comparator,
    matches,
    acceptsNull,
    mayMatch: ({ hasNulls, isAllNull, bounds }) =>
      (acceptsNull && hasNulls !== false) || (!isAllNull && (!bounds || spans(...bounds))),
  });
  const oneOf = (values: readonly Present[]): LeafPredicate => {
    const sought = new Set(values.map(keyOf));
    const sorted = [...sought].sort((a, b) => (a < b ? -1 : 1));
    const [least, most] = [sorted[0], sorted[sorted.length - 1]];
    return {
      ...test(
        (key) => sought.has(key),
        (min, max) => min <= most && max >= least,
      ),
      bloomValues: values.map(comparator.store),
    };
  };
  const equality = (value: Present | null): LeafPredicate => {
    if (value === null) return nullity(!isNegated);
    const key = keyOf(value);
    return isNegated
      ? test(
          (other) => other !== key,
          (min, max) => min !== key || max !== key,
          true,
        )
      : oneOf([value]);
  };
  const nullity = (isNull: boolean): LeafPredicate => ({
    leaf,
    comparator,
    mayMatch: ({ hasNulls, isAllNull }) => (isNull ? hasNulls !== false : !isAllNull),
  });

  switch (filter.kind) {
    case 'isNull':
    case 'isNotNull':
      return nullity((filter.kind === 'isNull') !== isNegated);
    case '=':
    case '<=>':
      return equality(filter.value);
    case 'in': {
      const present = filter.values.filter((value) => value !== null);
      if (inThreshold === 0 || filter.values.length === 0) return undefined;
      if (filter.values.length <= inThreshold)
        return { kind: isNegated ? 'and' : 'or', operands: filter.values.map(equality) };
      // A long list is tested as a whole, so statistics see only its least and its greatest.
      if (isNegated || leaf.element.type === 'BOOLEAN' || present.length === 0) return undefined;
      return present.length < filter.values.length
        ? { kind: 'or', operands: [nullity(true), oneOf(present)] }
        : oneOf(present);
    }
    case 'startsWith':
    case 'endsWith':
    case 'contains': {
      const part = keyOf(filter.value) as string;
      const method = filter.kind === 'contains' ? 'includes' : filter.kind;
      const matches = (key: Key): boolean => (key as string)[method](part) !== isNegated;
      const head = (key: Key): string => (key as string).slice(0, part.length);
      if (filter.kind !== 'startsWith') return test(matches, () => true);
      return test(matches, (min, max) =>
        isNegated ? matches(min) || matches(max) : head(min) <= part && head(max) >= part,
      );
    }
    default: {
      if (leaf.element.type === 'BOOLEAN') return undefined;
      const [kind, limit] = [isNegated ? OPPOSITES[filter.kind] : filter.kind, keyOf(filter.value)];
      const matches = (key: Key): boolean =>
        key === limit ? kind.endsWith('=') : key < limit === kind.startsWith('<');
      return test(matches, (min, max) => matches(min) || matches(max));
    }
  }
}

/** A value in a form that `<` and `===` compare as parquet-java does: an integer, or one character for each byte. */
type Key = bigint | string;

interface Comparator {
  /** From the bytes of a value in the PLAIN encoding, with no length before them. */
  keyOf(bytes: Uint8Array): Key;
  /** Spark may skip matching rows, such as a NaN that statistics leave out. That is copied only when `cores` is set. */
  readonly isLossy?: boolean;
  /** A constant in the PLAIN encoding. */
  store(value: Present): Uint8Array;
  /** The true bounds of a column chunk, given those in its statistics. Undefined if these cannot be trusted. */
  widen?(min: Key, max: Key): [Key, Key] | undefined;
}

const bigEndian = (bytes: Uint8Array): bigint =>
  BigInt.asIntN(
    8 * bytes.length,
    bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
  );

function littleEndian(bytes: Uint8Array): bigint {
  if (bytes.length === 8) return viewOf(bytes).getBigInt64(0, true);
  if (bytes.length === 4) return BigInt(bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24));
  return bigEndian(bytes.toReversed());
}

const toLittleEndian = (value: bigint, width: number): Uint8Array =>
  Uint8Array.from({ length: width }, (_, i) => Number(BigInt.asUintN(8, value >> BigInt(8 * i))));

const integers = (width: number, divisor = 1n): Comparator => ({
  isLossy: divisor > 1n,
  keyOf: littleEndian,
  store: (value) => toLittleEndian(floorDivide(BigInt(value as bigint), divisor), width),
});

/** In the order of `Double.compare`: -0.0 is less than 0.0, and NaN is the greatest. */
function floats(Class: typeof Float32Array | typeof Float64Array): Comparator {
  const store = (value: Present): Uint8Array => new Uint8Array(Class.of(value as number).buffer);
  const infinity = littleEndian(store(Infinity));
  const keyOf = (bytes: Uint8Array): bigint => {
    const bits = littleEndian(bytes);
    const size = BigInt.asUintN(8 * bytes.length - 1, bits);
    return size > infinity ? infinity + 1n : bits < 0n ? ~size : size;
  };
  const isKnown = (key: Key): boolean => key !== infinity + 1n;
  return {
    isLossy: true,
    keyOf,
    store,
    widen: (min, max) => (isKnown(min) && isKnown(max) ? [min === 0n ? -1n : min, max === -1n ? 0n : max] : undefined),
  };
}

/** Returns undefined for a column on which Spark pushes no filter down. */
function comparatorOf({ element, primitive: { type } }: Leaf): Comparator | undefined {
  const { type: stored, width = 0, logical, converted } = element;
  const annotation = annotationOf(element);
  const size = stored === 'INT32' ? 4 : 8;
  switch (type.kind) {
    case 'boolean':
      return { keyOf: ([byte]) => BigInt(byte & 1), store: (value) => Uint8Array.of(Number(value)) };
    case 'float':
    case 'double':
      return annotation ? undefined : floats(type.kind === 'float' ? Float32Array : Float64Array);
    case 'string':
    case 'binary':
      if (stored !== 'BYTE_ARRAY' || (annotation ?? 'UTF8') !== 'UTF8') return undefined;
      return {
        keyOf: decodeLatin1,
        store: (value) => (typeof value === 'string' ? encodeUtf8(value) : (value as Uint8Array)),
      };
    case 'timestamp': {
      const unit = Object.keys(logical?.TIMESTAMP?.unit ?? {})[0] ?? converted?.split('_')[1];
      return unit === 'MICROS' || unit === 'MILLIS' ? integers(8, unit === 'MILLIS' ? 1000n : 1n) : undefined;
    }
    case 'decimal':
      if (annotation !== 'DECIMAL' || stored === 'BYTE_ARRAY') return undefined;
      if (stored !== 'FIXED_LEN_BYTE_ARRAY') return integers(size);
      return { keyOf: bigEndian, store: (value) => toLittleEndian(value as bigint, width).reverse() };
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
    case 'date':
      return (logical?.INT?.isSigned ?? annotation !== 'UINT') ? integers(size) : undefined;
    default:
      return undefined;
  }
}
