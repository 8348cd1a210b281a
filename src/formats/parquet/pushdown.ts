import { sbbfContains } from 'hyparquet/src/bloom.js';
import { xxhash64 } from 'hyparquet/src/xxhash.js';
import { floorDivide } from '../../runtime/datetime/clock.js';
import type { ColumnFilter, Filter } from '../../runtime/table.js';
import { decodeLatin1 } from '../../runtime/text/latin1.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { sameType } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import type { ByteSource, Pushed } from '../read/format.js';
import { bytesOf, damaged, section } from '../read/stream.js';
import { dictionaryOf, pagesOf } from './column.js';
import {
  annotationOf,
  BLOOM_HEADER,
  type Chunk,
  COLUMN_INDEX,
  type Footer,
  OFFSET_INDEX,
  type RowGroup,
  structAt,
} from './metadata.js';
import type { Leaf, Shape, Tree } from './schema.js';

/** The rows that Spark never reads, and so never draws for. Its library judges a row group in three ways, then its pages. */

/** In order, and apart. */
type Ranges = readonly (readonly [start: number, end: number])[];

/** `leaves` are the columns that are read. */
export function rowsToRead(
  file: ByteSource,
  footer: Footer,
  group: RowGroup,
  leaves: readonly Leaf[],
  condition: Condition | undefined,
): Ranges {
  const all: Ranges = [[0, group.rows]];
  if (!condition) return all;
  const judges: ((test: Test, chunk: Chunk) => boolean)[] = [
    (test, chunk) => test.mayHold(summaryOf(test, chunk, footer)),
    (test, chunk) => mayBeInDictionary(file, test, chunk),
    (test, chunk) => mayBeInBloomFilter(file, test, chunk),
  ];
  for (const judge of judges) {
    if (rangesOf(condition, (test) => (judge(test, group.columns[test.leaf.column].chunk) ? all : [])).length === 0)
      return [];
  }
  if (!leaves.every(({ column }) => group.columns[column].offsetIndexAt)) return all;
  return rangesOf(condition, (test) => (isOrdered(test.leaf, footer) && pagesToRead(file, group, test)) || all);
}

function rangesOf(condition: Condition, judge: (test: Test) => Ranges): Ranges {
  if ('leaf' in condition) return judge(condition);
  const needed = condition.kind === 'and' ? condition.operands.length : 1;
  return covered(
    condition.operands.flatMap((operand) => rangesOf(operand, judge)),
    needed,
  );
}

/** The rows that lie in at least so many of the ranges. */
function covered(ranges: Ranges, needed: number): Ranges {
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

function summaryOf({ leaf, keys }: Test, { statistics = {}, entries }: Chunk, footer: Footer): Summary {
  const { nullCount = -1, min, max, signedMin, signedMax } = statistics;
  const [least, most] = (min && max ? [min, max] : [signedMin, signedMax]).map(
    (bytes) => bytes && keys.ofStored(bytes),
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
    bounds: !isKnown ? undefined : keys.widen ? keys.widen(least, most) : [least, most],
  };
}

const hasFaultyStatistics = ({ writer = '' }: Footer): boolean =>
  !/ version /.test(writer) || /^parquet-mr version 1\.[0-7]\./.test(writer);

function isAllInDictionary({ pageKinds, encodings }: Chunk): boolean {
  if (!pageKinds)
    return (
      encodings.includes('PLAIN_DICTIONARY') &&
      encodings.every((each) => /^(PLAIN_DICTIONARY|RLE|BIT_PACKED)$/.test(each))
    );
  return pageKinds.every(({ type, encoding }) => !type.startsWith('DATA') || encoding.endsWith('_DICTIONARY'));
}

function mayBeInDictionary(file: ByteSource, { leaf, keys, holds, takesNull }: Test, chunk: Chunk): boolean {
  if (!holds || !isAllInDictionary(chunk) || (takesNull && chunk.statistics?.nullCount !== 0)) return true;
  const [first] = pagesOf(file, chunk);
  const dictionary = first && dictionaryOf(first, leaf.element);
  if (!dictionary) return true;
  for (let i = 0; i < dictionary.length; i++) if (holds(keys.ofStored(dictionary.bytesAt(i)))) return true;
  return false;
}

const BLOOM_BLOCK_BYTES = 32;

function mayBeInBloomFilter(file: ByteSource, { leaf, wanted }: Test, { bloomOffset }: Chunk): boolean {
  if (!wanted || !bloomOffset || leaf.element.type === 'BOOLEAN') return true;
  const [{ size }, start] = structAt(file, bloomOffset, BLOOM_HEADER);
  const blocks = section(file, start, size);
  return wanted.some((bytes) => {
    const hash = xxhash64(bytes);
    const index = Number(((hash >> 32n) * BigInt(Math.floor(size / BLOOM_BLOCK_BYTES))) >> 32n);
    const block = bytesOf(section(blocks, index * BLOOM_BLOCK_BYTES, BLOOM_BLOCK_BYTES));
    return sbbfContains(new Uint32Array(new Uint8Array(block).buffer), hash);
  });
}

/** Gives nothing where the column has no index of its pages. */
function pagesToRead(file: ByteSource, group: RowGroup, { leaf, keys, mayHold }: Test): Ranges | undefined {
  const { columnIndexAt, offsetIndexAt } = group.columns[leaf.column];
  if (!columnIndexAt || !offsetIndexAt) return undefined;
  const [{ areAllNull, mins, maxes, nullCounts }] = structAt(file, columnIndexAt, COLUMN_INDEX);
  const [{ pages }] = structAt(file, offsetIndexAt, OFFSET_INDEX);
  const ranges = pages.map(({ firstRow }, i) => [firstRow, pages[i + 1]?.firstRow ?? group.rows] as const);
  const fits = [areAllNull, mins, maxes, nullCounts ?? pages].every(({ length }) => length === pages.length);
  if (!fits || ranges[0]?.[0] !== 0 || ranges.some(([start, end]) => start > end))
    damaged('an index of pages does not fit its column');
  const summaryAt = (i: number): Summary => ({
    hasNulls: nullCounts && nullCounts[i] !== 0,
    isAllNull: areAllNull[i],
    bounds: areAllNull[i] ? undefined : [keys.ofStored(mins[i]), keys.ofStored(maxes[i])],
  });
  return covered(
    ranges.filter((_, i) => mayHold(summaryAt(i))),
    1,
  );
}

/** The filters that Spark hands to Parquet's library for one file, and what each makes of a value or of statistics. */

/** What is known about the values of a column chunk or a page. */
export interface Summary {
  readonly hasNulls: boolean | undefined;
  readonly isAllNull: boolean;
  readonly bounds: readonly [min: Key, max: Key] | undefined;
}

export interface Test {
  readonly leaf: Leaf;
  readonly keys: Keys;
  mayHold(summary: Summary): boolean;
  /** For an entry of a dictionary. Absent where a dictionary cannot tell. */
  readonly holds?: (key: Key) => boolean;
  /** A NULL passes, though no dictionary lists it. */
  readonly takesNull?: boolean;
  /** The stored values of which one must be there, for a Bloom filter. */
  readonly wanted?: readonly Uint8Array[];
}

export type Condition = Test | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };

/** What cannot be handed over is taken to hold. */
export function conditionOf({ filters, columns, cluster }: Pushed, tree: Tree): Condition | undefined {
  function convert(filter: Filter): Condition | undefined {
    if ('operands' in filter) {
      const operands = filter.operands.flatMap((operand) => convert(operand) ?? []);
      const isUsable = filter.kind === 'and' ? operands.length > 0 : operands.length === filter.operands.length;
      return isUsable ? { kind: filter.kind, operands } : undefined;
    }
    const inner = filter.kind === 'not' ? filter.operand : filter;
    const { name, type } = columns[inner.column];
    const stored = tree.columns.find((column) => column.name === name)?.shape;
    const shape = stored && sameType(stored.type, type) ? inner.path.reduce(fieldOf, stored) : undefined;
    const keys = shape && 'leaf' in shape && keysOf(shape.leaf);
    if (!keys || (keys.isLossy && cluster.parallelism === undefined)) return undefined;
    return testsOf(inner, filter.kind === 'not', shape.leaf, keys, cluster.inFilterThreshold);
  }
  return convert({ kind: 'and', operands: filters });
}

const fieldOf = (shape: Shape | undefined, name: string): Shape | undefined =>
  shape?.type.kind === 'struct' && 'parts' in shape
    ? shape.parts[shape.type.fields.findIndex((field) => field.name === name)]
    : undefined;

const OPPOSITES = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

function testsOf(
  filter: ColumnFilter,
  isNegated: boolean,
  leaf: Leaf,
  keys: Keys,
  inThreshold: number,
): Condition | undefined {
  const keyOf = (value: Present): Key => keys.ofStored(keys.store(value));
  /** `spans` says whether a value that passes could lie between two others. */
  const test = (holds: (key: Key) => boolean, spans: (min: Key, max: Key) => boolean, takesNull = false): Test => ({
    leaf,
    keys,
    holds,
    takesNull,
    mayHold: ({ hasNulls, isAllNull, bounds }) =>
      (takesNull && hasNulls !== false) || (!isAllNull && (!bounds || spans(...bounds))),
  });
  const oneOf = (values: readonly Present[]): Test => {
    const sought = new Set(values.map(keyOf));
    const sorted = [...sought].sort((a, b) => (a < b ? -1 : 1));
    const [least, most] = [sorted[0], sorted[sorted.length - 1]];
    return {
      ...test(
        (key) => sought.has(key),
        (min, max) => min <= most && max >= least,
      ),
      wanted: values.map(keys.store),
    };
  };
  const equality = (value: Present | null): Test => {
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
  const nullity = (isNull: boolean): Test => ({
    leaf,
    keys,
    mayHold: ({ hasNulls, isAllNull }) => (isNull ? hasNulls !== false : !isAllNull),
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
      const holds = (key: Key): boolean => (key as string)[method](part) !== isNegated;
      const head = (key: Key): string => (key as string).slice(0, part.length);
      if (filter.kind !== 'startsWith') return test(holds, () => true);
      return test(holds, (min, max) => (isNegated ? holds(min) || holds(max) : head(min) <= part && head(max) >= part));
    }
    default: {
      if (leaf.element.type === 'BOOLEAN') return undefined;
      const [kind, limit] = [isNegated ? OPPOSITES[filter.kind] : filter.kind, keyOf(filter.value)];
      const holds = (key: Key): boolean => (key === limit ? kind.endsWith('=') : key < limit === kind.startsWith('<'));
      return test(holds, (min, max) => holds(min) || holds(max));
    }
  }
}

/** Stored values and a filter's constants in one form, which `<` and `===` compare as Parquet's Java library does. */

/** An integer, or a character for each byte. */
export type Key = bigint | string;

export interface Keys {
  /** From the bytes of a value in the PLAIN encoding, with no length before them. */
  ofStored(bytes: Uint8Array): Key;
  /** Spark may skip rows that pass, such as a NaN that statistics leave out. Only a session's answers lack them here. */
  readonly isLossy?: boolean;
  /** Gives those bytes. */
  store(value: Present): Uint8Array;
  /** The least and the greatest of a column chunk, from those that its statistics state. Nothing if they say nothing. */
  widen?(min: Key, max: Key): [Key, Key] | undefined;
}

const bigEndian = (bytes: Uint8Array): bigint =>
  BigInt.asIntN(
    8 * bytes.length,
    bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
  );
const littleEndian = (bytes: Uint8Array): bigint => bigEndian(bytes.toReversed());
const toLittleEndian = (value: bigint, width: number): Uint8Array =>
  Uint8Array.from({ length: width }, (_, i) => Number(BigInt.asUintN(8, value >> BigInt(8 * i))));

const integers = (width: number, divisor = 1n): Keys => ({
  isLossy: divisor > 1n,
  ofStored: littleEndian,
  store: (value) => toLittleEndian(floorDivide(BigInt(value as bigint), divisor), width),
});

/** In the order of `Double.compare`: -0.0 is less than 0.0, and NaN is the greatest. */
function floats(Class: typeof Float32Array | typeof Float64Array): Keys {
  const store = (value: Present): Uint8Array => new Uint8Array(Class.of(value as number).buffer);
  const infinity = littleEndian(store(Infinity));
  const ofStored = (bytes: Uint8Array): bigint => {
    const bits = littleEndian(bytes);
    const size = BigInt.asUintN(8 * bytes.length - 1, bits);
    return size > infinity ? infinity + 1n : bits < 0n ? ~size : size;
  };
  const isKnown = (key: Key): boolean => key !== infinity + 1n;
  return {
    isLossy: true,
    ofStored,
    store,
    widen: (min, max) => (isKnown(min) && isKnown(max) ? [min === 0n ? -1n : min, max === -1n ? 0n : max] : undefined),
  };
}

/** Gives nothing for a column on which Spark pushes no filter down. */
export function keysOf({ element, primitive: { type } }: Leaf): Keys | undefined {
  const { type: stored, width = 0, logical, converted } = element;
  const annotation = annotationOf(element);
  const size = stored === 'INT32' ? 4 : 8;
  switch (type.kind) {
    case 'boolean':
      return { ofStored: ([byte]) => BigInt(byte & 1), store: (value) => Uint8Array.of(Number(value)) };
    case 'float':
    case 'double':
      return annotation ? undefined : floats(type.kind === 'float' ? Float32Array : Float64Array);
    case 'string':
    case 'binary':
      if (stored !== 'BYTE_ARRAY' || (annotation ?? 'UTF8') !== 'UTF8') return undefined;
      return {
        ofStored: decodeLatin1,
        store: (value) => (typeof value === 'string' ? encodeUtf8(value) : (value as Uint8Array)),
      };
    case 'timestamp': {
      const unit = Object.keys(logical?.TIMESTAMP?.unit ?? {})[0] ?? converted?.split('_')[1];
      return unit === 'MICROS' || unit === 'MILLIS' ? integers(8, unit === 'MILLIS' ? 1000n : 1n) : undefined;
    }
    case 'decimal':
      if (annotation !== 'DECIMAL' || stored === 'BYTE_ARRAY') return undefined;
      if (stored !== 'FIXED_LEN_BYTE_ARRAY') return integers(size);
      return { ofStored: bigEndian, store: (value) => toLittleEndian(value as bigint, width).reverse() };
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
