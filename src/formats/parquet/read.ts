/**
 * Reads Parquet a batch at a time, and decodes a column only when the query touches it. The available libraries hold a
 * whole row group in memory, or are asynchronous only.
 */
import type { Batch } from '../../runtime/batch.js';
import { fail } from '../../runtime/errors.js';
import { type ColumnStatistics, collationCaveat } from '../../runtime/table.js';
import type { List } from '../../runtime/values.js';
import { valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import { take } from '../../runtime/vectors/gather.js';
import { undecodedVector } from '../../runtime/vectors/lazy.js';
import { Arena, FRESH, type Memory } from '../../runtime/vectors/memory.js';
import { NO_VALUES, type Vector } from '../../runtime/vectors/vector.js';
import { BATCH_ROWS } from '../../values/slices.js';
import { loadBrotli } from '../compression/compression.js';
import { asDamage, type ByteSource, type FileColumn, type Format, type Split } from '../read/format.js';
import { damaged } from '../read/stream.js';
import { storedColumn, type TypedFile, typedFormat } from '../read/typed.js';
import { ColumnReader, pagesOf, type Selector } from './column.js';
import { bufferFor, flagNulls } from './encodings.js';
import { type Footer, footerOf, isAllDictionaryEncoded, type RowGroup, sparkMetadata, startOf } from './metadata.js';
import { type Predicate, predicateOf, rowsToRead } from './pushdown.js';
import { type Depth, type Leaf, leavesOf, type Shape, type Tree, treeOf } from './schema.js';

export const parquet: Format = { ...typedFormat(open), isSplittable: () => true };

/** Only a browser has anything to load. */
export const loadParquet = (): Promise<Format> => loadBrotli().then(() => parquet);

function open(file: ByteSource): TypedFile {
  const footer = footerOf(file);
  const tree = treeOf(footer);
  const groups = footer.rowGroups.map((group) => checked(file, group, tree)).filter(({ rows }) => rows > 0);
  return {
    columns: tree.columns.map((column) => fileColumnOf(file, column, groups)),
    read(positions, split, pushed) {
      const shapes = positions.map((position) => tree.columns[position].shape as Shape);
      const own = groups.filter((group) => isInSplit(group, split));
      return scan(file, footer, own, shapes, pushed && predicateOf(pushed, tree));
    },
    rowCount: () => groups.reduce((sum, { rows }) => sum + rows, 0),
    statistics(position) {
      const { shape } = tree.columns[position];
      return shape && 'leaf' in shape && groups.length > 0 ? statisticsOf(file, groups, shape.leaf) : undefined;
    },
  };
}

function checked(file: ByteSource, group: RowGroup, { leafCount }: Tree): RowGroup {
  if (group.columns.length !== leafCount) damaged('a row group does not have the columns of the schema');
  if (group.columns.some(({ chunk }) => chunk.entries < group.rows))
    damaged('a column has fewer rows than its row group');
  if (group.columns.some(({ otherFile }) => otherFile))
    fail('UNSUPPORTED_FEATURE', `${file.name} keeps its columns in other files, which is not supported.`);
  return group;
}

function fileColumnOf(
  file: ByteSource,
  { name, shape, collation }: Tree['columns'][number],
  groups: readonly RowGroup[],
): FileColumn {
  const isEncrypted = shape && leavesOf(shape).some(({ column }) => groups[0]?.columns[column].encryption);
  const reason = isEncrypted
    ? 'is encrypted, and encrypted Parquet is not supported'
    : 'has an unsupported type, such as a time of day or a decimal of over 38 digits';
  const column = storedColumn(name, isEncrypted ? undefined : shape?.type, () => ({
    condition: 'UNSUPPORTED_FEATURE',
    reason: `Column \`${name}\` of ${file.name} ${reason}.`,
  }));
  return collation ? { ...column, caveat: collationCaveat(name, collation) } : column;
}

/** As in Spark, a row group belongs to the split that holds its midpoint. */
function isInSplit({ columns, size }: RowGroup, { start, end }: Split): boolean {
  const total = size ?? columns.reduce((sum, { chunk }) => sum + chunk.size, 0);
  const midpoint = columns.length === 0 ? 0 : startOf(columns[0].chunk) + Math.floor(total / 2);
  if (!(midpoint >= 0 && midpoint < Infinity)) damaged('a row group has no valid offset');
  return midpoint >= start && midpoint < end;
}

/** Narrow rows come in longer batches than usual, which spreads the cost of each. Very wide ones come in shorter. */
function batchRowsFor(rowBytes: number): number {
  const [inCache, inMemory] = [2 ** 20 / rowBytes, 2 ** 23 / rowBytes];
  return Math.max(1, Math.floor(Math.min(Math.max(BATCH_ROWS, inCache), 4 * BATCH_ROWS, inMemory)));
}

interface Scan {
  readonly readers: ReadonlyMap<Leaf, ColumnReader>;
  readonly checkCalendar: (leaf: Leaf, vector: Vector) => Vector;
  readonly memory: Memory;
}

function* scan(
  file: ByteSource,
  footer: Footer,
  groups: readonly RowGroup[],
  shapes: readonly Shape[],
  predicate: Predicate | undefined,
): Iterable<Batch> {
  const memory = new Arena();
  const leaves = shapes.flatMap(leavesOf);
  const readers = new Map(leaves.map((leaf) => [leaf, new ColumnReader(file, leaf, memory)]));
  const context: Scan = { readers, checkCalendar: calendarCheck(file, footer), memory };

  for (const group of groups) {
    const ranges = rowsToRead(file, footer, group, leaves, predicate);
    if (ranges.length === 0) continue;
    let bytes = 1;
    for (const [leaf, reader] of readers) {
      const { chunk } = group.columns[leaf.column];
      reader.start(chunk);
      bytes += chunk.fullSize + chunk.entries * reader.longestValue();
    }
    const batchRows = batchRowsFor(bytes / group.rows);
    for (const [start, end] of ranges) {
      for (let row = start; row < end; row += batchRows) {
        const length = Math.min(batchRows, end - row);
        memory.reset();
        const vectors = new Map(shapes.map((shape) => [shape, lazyColumn(file, shape, row, length, context)]));
        yield { length, columns: shapes.map((shape) => vectors.get(shape) as Vector) };
      }
    }
    for (const reader of readers.values())
      if (reader.row === group.rows && reader.hasMore()) damaged('a column has more rows than its row group');
  }
}

/** The column's pages are decoded on first use. */
function lazyColumn(file: ByteSource, shape: Shape, start: number, length: number, context: Scan): Vector {
  let selector: Selector | undefined;
  function decode(rows?: Int32Array): Vector {
    try {
      if (!selector) for (const leaf of leavesOf(shape)) context.readers.get(leaf)?.read(start, length);
      selector ??= assemble(shape, length, context);
      return selector(rows);
    } catch (error) {
      throw asDamage(file, error);
    }
  }
  return undecodedVector(decode, (rows, count) => decode(rows.subarray(0, count)));
}

const ROW: Depth = { definition: 0, repetition: 0 };

/**
 * Rebuilds a column from the levels and values of its leaves (Dremel's record assembly). `within` is the nearest
 * repeated field above: the vector has one row for each of its elements.
 */
function assemble(shape: Shape, length: number, context: Scan, within = ROW): Selector {
  const { memory } = context;
  const [leaf] = leavesOf(shape);
  const reader = context.readers.get(leaf) as ColumnReader;
  const nulls = nullsOf(reader, within, shape.definition, length, memory);
  const selecting =
    (vector: Vector): Selector =>
    (rows) =>
      rows ? take(vector, shape.type, rows, rows.length, memory) : vector;
  if ('leaf' in shape) {
    if (shape.type.kind === 'void')
      return selecting({ values: NO_VALUES, nulls: new Uint8Array(length).fill(1), children: [] });
    const selector = reader.place(nulls, length);
    return (rows) => context.checkCalendar(leaf, selector(rows));
  }
  const { parts, items, stored } = shape;
  const offsets = items && offsetsOf(reader, within, items, length, memory);
  // The copy makes a plain vector of a dictionary vector.
  const children = parts.map((part) => ({
    ...assemble(part, offsets?.[length] ?? length, context, items ?? within)(),
  }));
  const vector = { values: NO_VALUES, nulls, offsets, children };
  if (!stored) return selecting(vector);
  const values = valuesOf(vector, stored.type, length).map((struct) => struct && stored.read(struct as List));
  return selecting(vectorOf(values, shape.type, memory));
}

/** A row is NULL if its definition level is below `definition`. Returns undefined if none is. */
function nullsOf(
  reader: ColumnReader,
  within: Depth,
  definition: number,
  length: number,
  memory: Memory,
): Uint8Array | undefined {
  const [definitions, repetitions] = [reader.definitions.contents(), reader.repetitions.contents()];
  if (definitions.length === 0) return undefined;
  const nulls = memory.allocate(Uint8Array, length);
  if (repetitions.length === 0) return flagNulls(definitions, definition, nulls) > 0 ? nulls : undefined;
  let [row, hasNulls] = [0, 0];
  for (let i = 0; i < definitions.length; i++) {
    if (repetitions[i] > within.repetition || definitions[i] < within.definition) continue;
    const isNull = (definitions[i] - definition) >>> 31;
    nulls[row++] = isNull;
    hasNulls |= isNull;
  }
  if (row !== length) damaged('the leaves of a nested column disagree on its length');
  return hasNulls ? nulls : undefined;
}

function offsetsOf(reader: ColumnReader, within: Depth, items: Depth, length: number, memory: Memory): Int32Array {
  const [definitions, repetitions] = [reader.definitions.contents(), reader.repetitions.contents()];
  const offsets = memory.allocate(Int32Array, length + 1);
  let [row, count] = [0, 0];
  for (let i = 0; i < definitions.length; i++) {
    if (repetitions[i] <= within.repetition && definitions[i] >= within.definition) offsets[row++] = count;
    if (repetitions[i] <= items.repetition && definitions[i] >= items.definition) count++;
  }
  offsets[length] = count;
  return offsets;
}

/** Spark 2's hybrid Julian calendar agrees with the Gregorian from 1582-10-15 for dates, and from 1900 for timestamps. */
const FIRST_UNAMBIGUOUS: Partial<Record<string, number>> = { date: -141_427, timestamp: -2_208_988_800_000_000 };

/** Spark wrote old dates in the Julian calendar until 3.0 (INT96: 3.1), and still does in its LEGACY rebase mode. */
function calendarCheck(file: ByteSource, footer: Footer): Scan['checkCalendar'] {
  const version = Number.parseFloat(sparkMetadata(footer, 'version') ?? '');
  const hasJulianDates = version < 3 || sparkMetadata(footer, 'legacyDateTime') !== undefined;
  const hasJulianInt96 = version < 3.1 || sparkMetadata(footer, 'legacyINT96') !== undefined;
  return ({ element, primitive: { type } }, vector) => {
    const first = FIRST_UNAMBIGUOUS[type.kind];
    if (first === undefined || !(element.type === 'INT96' ? hasJulianInt96 : hasJulianDates)) return vector;
    const { values, nulls } = vector;
    if (!(values as Int32Array).some((value, row) => value < first && !nulls?.[row])) return vector;
    return fail(
      'UNSUPPORTED_FEATURE',
      `${file.name} has a very old ${type.kind} in Spark 2's calendar. Rewrite it with Spark.`,
    );
  };
}

/** Estimates for the planner, from the footer and the header of one dictionary page. */
function statisticsOf(file: ByteSource, groups: readonly RowGroup[], leaf: Leaf): ColumnStatistics | undefined {
  if (groups[0].columns[leaf.column].encryption) return undefined;
  const chunks = groups.map(({ columns }) => columns[leaf.column].chunk);
  const [mins, maxes] = (['min', 'max'] as const).map((bound) =>
    decodeBounds(
      chunks.flatMap(({ statistics }) => statistics?.[bound] ?? []),
      leaf,
    ),
  );
  const nulls = chunks.reduce((sum, { statistics }) => sum + (statistics?.nullCount ?? Number.NaN), 0);
  const [first] = chunks;
  const inFirst =
    first.statistics?.distinctCount ??
    (isAllDictionaryEncoded(first) ? pagesOf(file, first).next().value?.header.dictionary?.entries : undefined);
  // Sorted or clustered data has other values in each row group. Otherwise one group shows them all if they repeat in it.
  const isClustered = chunks.length === 1 || maxes[0] <= mins[mins.length - 1];
  const rows = groups.reduce((sum, group) => sum + group.rows, 0);
  const scale = isClustered && mins[0] !== maxes.at(-1) ? rows / groups[0].rows : 1;
  return {
    min: mins.toSorted(compare)[0],
    max: maxes.toSorted(compare).at(-1),
    nulls: nulls >= 0 ? nulls : undefined,
    distinct: inFirst && (isClustered || 4 * inFirst <= groups[0].rows) ? Math.round(inFirst * scale) : undefined,
  };
}

type Bound = number | bigint | string;

const compare = (a: Bound, b: Bound): number => (a < b ? -1 : Number(a > b));

/** Only for the types whose values `<` can compare. */
function decodeBounds(bounds: readonly Uint8Array[], { element, primitive }: Leaf): Bound[] {
  const { type } = primitive;
  if (element.type === 'INT96' || ['boolean', 'binary', 'interval', 'void'].includes(type.kind)) return [];
  const buffer = bufferFor(element);
  for (const bytes of bounds) if (bytes.length === (buffer.width ?? bytes.length)) buffer.addBytes(bytes);
  return valuesOf(primitive.convert(buffer, FRESH), type, buffer.length) as Bound[];
}
