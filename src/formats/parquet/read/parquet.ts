/** Parquet, a batch at a time. The packages for it hold a whole row group at once, or can only be awaited. */
import type { Batch } from '../../../runtime/batch.js';
import { fail } from '../../../runtime/errors.js';
import { Arena } from '../../../runtime/vectors/memory.js';
import type { Vector } from '../../../runtime/vectors/vector.js';
import { BATCH_ROWS } from '../../../values/slices.js';
import { loadBrotli } from '../../compression/compression.js';
import type { ByteSource, FileColumn, Format, Piece } from '../../read/format.js';
import { damaged, measured } from '../../read/stream.js';
import { inspectTyped, readTyped, storedColumn } from '../../read/typed.js';
import { type Assembly, assemble } from './assemble.js';
import { Column, type Entries } from './column.js';
import { type Condition, conditionOf } from './conditions.js';
import { FOOTER, type Footer, footerOf, type RowGroup, SCHEMA, sparkNote, startOf } from './metadata.js';
import { pagesOf } from './pages.js';
import { type Leaf, leavesOf, type Shape, type Tree, treeOf } from './shapes.js';
import { rowsToRead } from './skipping.js';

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
