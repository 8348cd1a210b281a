/** The rows that Spark never reads, and so never draws for. Its library judges a row group in three ways, then its pages. */
import { sbbfContains } from 'hyparquet/src/bloom.js';
import { xxhash64 } from 'hyparquet/src/xxhash.js';
import type { ByteSource } from '../../read/format.js';
import { bytesOf, damaged, section } from '../../read/stream.js';
import type { Condition, Summary, Test } from './conditions.js';
import {
  BLOOM_HEADER,
  type Chunk,
  COLUMN_INDEX,
  type Footer,
  OFFSET_INDEX,
  type RowGroup,
  structAt,
} from './metadata.js';
import { dictionaryOf, pagesOf } from './pages.js';
import type { Leaf } from './shapes.js';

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
