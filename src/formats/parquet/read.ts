import type { Batch } from '../../runtime/batch.js';
import { fail } from '../../runtime/errors.js';
import type { List } from '../../runtime/values.js';
import { valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import { Arena, type Memory } from '../../runtime/vectors/memory.js';
import { NO_VALUES, type Vector } from '../../runtime/vectors/vector.js';
import { BATCH_ROWS } from '../../values/slices.js';
import { loadBrotli } from '../compression/compression.js';
import type { ByteSource, FileColumn, Format, Piece } from '../read/format.js';
import { damaged, measured } from '../read/stream.js';
import { inspectTyped, readTyped, storedColumn } from '../read/typed.js';
import { Column, type Entries, pagesOf } from './column.js';
import { FOOTER, type Footer, footerOf, type RowGroup, SCHEMA, sparkNote, startOf } from './metadata.js';
import { type Condition, conditionOf, rowsToRead } from './pushdown.js';
import { type Depth, type Leaf, leavesOf, type Shape, type Tree, treeOf } from './schema.js';

/** Parquet, a batch at a time. The packages for it hold a whole row group at once, or can only be awaited. */

export const parquet: Format = {
  inspect: inspectTyped((file) => columnsOf(file, treeOf(footerOf(measured(file), SCHEMA)))),
  isSplittable: () => true,
  read(source, columns, options, piece, pushed) {
    const file = measured(source);
    const footer = footerOf(file, FOOTER);
    const tree = treeOf(footer);
    const groups = footer.rowGroups.filter((group) => isIn(piece, checked(file, group, tree)));
    const condition = conditionOf(pushed, tree);
    return readTyped(file, columnsOf(file, tree), columns, options, (positions) => {
      const shapes = positions.map((position) => tree.columns[position].shape as Shape);
      return batchesOf(file, footer, groups, shapes, condition);
    });
  },
};

/** Only outside Node is there anything to wait for. */
export const loadParquet = (): Promise<Format> => loadBrotli().then(() => parquet);

const columnsOf = (file: ByteSource, { columns }: Tree): FileColumn[] =>
  columns.map(({ name, shape }) =>
    storedColumn(name, shape?.type, () => ({
      condition: 'UNSUPPORTED_FEATURE',
      reason: `No type here holds column \`${name}\` of ${file.name}: it has times of day, decimals of over 38 digits or the like.`,
    })),
  );

/** Rows with long values come in shorter batches. */
const BATCH_BYTES = 1 << 23;

function* batchesOf(
  file: ByteSource,
  footer: Footer,
  groups: readonly RowGroup[],
  shapes: readonly Shape[],
  condition: Condition | undefined,
): Iterable<Batch> {
  const leaves = shapes.flatMap(leavesOf);
  const columns = new Map(leaves.map((leaf) => [leaf, new Column(leaf)]));
  const entries = new Map<Leaf, Entries>();
  const memory = new Arena();
  const assembly: Assembly = {
    entriesOf: (leaf) => entries.get(leaf) as Entries,
    check: calendarCheck(file, footer),
    memory,
  };

  for (const group of groups) {
    const ranges = rowsToRead(file, footer, group, leaves, condition);
    if (ranges.length === 0) continue;
    let bytes = 1;
    for (const [leaf, column] of columns) {
      const { chunk } = group.columns[leaf.column];
      column.start(pagesOf(file, chunk));
      bytes += chunk.fullSize + chunk.entries * column.longestInDictionary();
    }
    const batchRows = Math.max(1, Math.min(BATCH_ROWS, Math.floor((BATCH_BYTES * group.rows) / bytes)));
    let row = 0;
    for (const [start, end] of ranges) {
      for (const column of columns.values()) column.skip(start - row);
      for (row = start; row < end; ) {
        const length = Math.min(batchRows, end - row);
        memory.reset();
        for (const [leaf, column] of columns) entries.set(leaf, column.read(length));
        const vectors = new Map<Shape, Vector>();
        for (const shape of shapes) if (!vectors.has(shape)) vectors.set(shape, assemble(shape, length, assembly));
        yield { length, columns: shapes.map((shape) => vectors.get(shape) as Vector) };
        row += length;
      }
    }
    if (row === group.rows && [...columns.values()].some((column) => column.hasMore()))
      damaged('a column has more rows than its row group');
  }
}

function checked(file: ByteSource, group: RowGroup, { leafCount }: Tree): RowGroup {
  if (group.columns.length !== leafCount) damaged('a row group does not have the columns of the schema');
  if (group.columns.some(({ chunk }) => chunk.entries < group.rows))
    damaged('a column has fewer rows than its row group');
  if (group.columns.some(({ otherFile }) => otherFile))
    fail('UNSUPPORTED_FEATURE', `${file.name} keeps its columns in other files.`);
  return group;
}

function isIn({ start, end }: Piece, { columns, rows, size }: RowGroup): boolean {
  if (rows === 0) return false;
  const total = size ?? columns.reduce((sum, { chunk }) => sum + chunk.size, 0);
  const midpoint = columns.length === 0 ? 0 : startOf(columns[0].chunk) + Math.floor(total / 2);
  if (!(midpoint >= 0 && midpoint < Infinity)) damaged('a row group lies nowhere');
  return midpoint >= start && midpoint < end;
}

/** From 1582-10-15 for a date, and from 1900 for an instant, the two ways of counting agree. */
const FIRST_AGREED: Partial<Record<string, number>> = { date: -141_427, timestamp: -2_208_988_800_000_000 };

/** Spark wrote old dates in the Julian calendar until 3.0 (INT96: 3.1), and still does when asked to. */
function calendarCheck(file: ByteSource, footer: Footer): Assembly['check'] {
  const version = Number.parseFloat(sparkNote(footer, 'version') ?? '');
  const hasJulianDates = version < 3 || sparkNote(footer, 'legacyDateTime') !== undefined;
  const hasJulianInt96 = version < 3.1 || sparkNote(footer, 'legacyINT96') !== undefined;
  return ({ element, primitive: { type } }, { values, nulls }) => {
    const first = FIRST_AGREED[type.kind];
    if (first === undefined || !(element.type === 'INT96' ? hasJulianInt96 : hasJulianDates)) return;
    if (!(values as Int32Array).some((value, row) => value < first && !nulls?.[row])) return;
    fail(
      'UNSUPPORTED_FEATURE',
      `${file.name} has a very old ${type.kind} in Spark 2's calendar. Rewrite it with Spark.`,
    );
  };
}

/** A column's vector, put together from the levels and values of the primitive columns under it. */

export interface Assembly {
  entriesOf(leaf: Leaf): Entries;
  /** Sees each primitive vector. */
  check(leaf: Leaf, vector: Vector): void;
  readonly memory: Memory;
}

const ROW: Depth = { definition: 0, repetition: 0 };

/** `within` is the nearest repeated field above: the vector has a row for each of its items. */
export function assemble(shape: Shape, length: number, assembly: Assembly, within = ROW): Vector {
  const { memory } = assembly;
  const [leaf] = leavesOf(shape);
  const entries = assembly.entriesOf(leaf);
  const nulls = nullsOf(entries, within, shape.definition, length, memory);
  if ('leaf' in shape) {
    if (nulls) entries.values.spread(nulls);
    const { values, offsets, children } = leaf.primitive.convert(entries.values, memory);
    const vector = {
      values,
      nulls: shape.type.kind === 'void' ? new Uint8Array(length).fill(1) : nulls,
      offsets,
      children,
    };
    assembly.check(leaf, vector);
    return vector;
  }
  const { parts, items, stored } = shape;
  const offsets = items && offsetsOf(entries, within, items, length, memory);
  const children = parts.map((part) => assemble(part, offsets?.[length] ?? length, assembly, items ?? within));
  const vector = { values: NO_VALUES, nulls, offsets, children };
  if (!stored) return vector;
  const values = valuesOf(vector, stored.type, length).map((struct) => struct && stored.read(struct as List));
  return vectorOf(values, shape.type, memory);
}

/** Gives nothing where no row is NULL. */
function nullsOf(
  { definitions, repetitions }: Entries,
  within: Depth,
  definition: number,
  length: number,
  memory: Memory,
): Uint8Array | undefined {
  if (!definitions) return undefined;
  const nulls = memory.allocate(Uint8Array, length);
  let [row, hasNulls] = [0, 0];
  for (let i = 0; i < definitions.length; i++) {
    if (repetitions && (repetitions[i] > within.repetition || definitions[i] < within.definition)) continue;
    const isNull = (definitions[i] - definition) >>> 31;
    nulls[row++] = isNull;
    hasNulls |= isNull;
  }
  if (row !== length) damaged('the parts of a nested column do not fit together');
  return hasNulls ? nulls : undefined;
}

function offsetsOf(entries: Entries, within: Depth, items: Depth, length: number, memory: Memory): Int32Array {
  const { definitions, repetitions } = entries as { definitions: Int32Array; repetitions: Int32Array };
  const offsets = memory.allocate(Int32Array, length + 1);
  let [row, count] = [0, 0];
  for (let i = 0; i < definitions.length; i++) {
    if (repetitions[i] <= within.repetition && definitions[i] >= within.definition) offsets[row++] = count;
    if (repetitions[i] <= items.repetition && definitions[i] >= items.definition) count++;
  }
  offsets[length] = count;
  return offsets;
}
