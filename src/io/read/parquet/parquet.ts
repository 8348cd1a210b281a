import { type FileMetaData, parquetMetadata, parquetSchema, type RowGroup } from 'hyparquet';
import { type Batch, setValue, type Vector } from '../../../runtime/batch.js';
import { fail } from '../../../runtime/errors.js';
import { BINARY, isNested } from '../../../runtime/types.js';
import type { Present } from '../../../runtime/values.js';
import { BATCH_ROWS } from '../../../values/slices.js';
import { type ByteSource, type FileColumn, type Format, unreadable } from '../format.js';
import { constantVector } from '../keys.js';
import { inspectTyped } from '../typed.js';
import { Cursor } from './cursor.js';
import { pagesOf } from './pages.js';
import type { Leaf, Primitive } from './primitives.js';
import { notedField, type Shape, shapeOf } from './shapes.js';

export const parquet: Format = { inspect: inspectTyped(columnsOf), read };

/** The length of the metadata, then `PAR1`. */
const TAIL_BYTES = 8;

function metadataOf(file: ByteSource): FileMetaData {
  const size = file.size();
  const tail = file.read(Math.max(0, size - TAIL_BYTES), TAIL_BYTES);
  const magic = String.fromCharCode(...tail.subarray(4));
  if (magic === 'PARE') fail('UNSUPPORTED_FEATURE', `${file.name} is an encrypted Parquet file.`);
  if (magic !== 'PAR1') unreadable(file.name, 'this is not a Parquet file, or it was cut short.');
  const length = Math.min(size, new DataView(tail.buffer, tail.byteOffset).getUint32(0, true) + TAIL_BYTES);
  return parquetMetadata(file.read(size - length, length), { geoparquet: false });
}

const sparkNote = ({ key_value_metadata: notes }: FileMetaData, name: string): { value?: string } | undefined =>
  notes?.find(({ key }) => key === `org.apache.spark.${name}`);

function shapesOf(metadata: FileMetaData): Map<string, Shape | undefined> {
  const root = parquetSchema(metadata);
  const noted = JSON.parse(sparkNote(metadata, 'sql.parquet.row.metadata')?.value ?? '{}');
  return new Map(
    root.children.map((child) => [child.element.name, shapeOf([root, child], notedField(noted, child.element.name))]),
  );
}

function columnsOf(file: ByteSource): FileColumn[] {
  return [...shapesOf(metadataOf(file))].map(([name, shape]) => {
    const reason = `Column \`${name}\` of ${file.name} holds times of day, variants or decimals of over 38 digits.`;
    return {
      name,
      type: shape?.type ?? BINARY,
      nullable: true,
      problem: shape ? undefined : { condition: 'UNSUPPORTED_FEATURE', reason },
    };
  });
}

function* read(file: ByteSource, columns: readonly FileColumn[]): Iterable<Batch> {
  const metadata = metadataOf(file);
  const shapes = shapesOf(metadata);
  const vectors = columns.map((column) => constantVector(column, null, BATCH_ROWS));
  for (const group of metadata.row_groups) {
    const cursorOf = cursorsOver(file, metadata, group);
    const fillers = columns.flatMap(({ name }, i) => {
      const shape = shapes.get(name);
      return shape ? filler(shape, cursorOf, vectors[i]) : [];
    });
    for (let left = Number(group.num_rows); left > 0; left -= BATCH_ROWS) {
      const length = Math.min(left, BATCH_ROWS);
      for (const fill of fillers) fill(length);
      yield { length, columns: vectors };
    }
  }
}

function filler(shape: Shape, cursorOf: (leaf: Leaf) => Cursor, vector: Vector): (length: number) => void {
  if (!isNested(shape.type)) return (length) => cursorOf(shape.leaves[0]).fill(vector, length);
  const readValue = shape.reader(cursorOf);
  return (length) => {
    for (let row = 0; row < length; row++) setValue(vector, row, readValue());
  };
}

function cursorsOver(file: ByteSource, metadata: FileMetaData, group: RowGroup): (leaf: Leaf) => Cursor {
  const chunks = new Map(group.columns.map(({ meta_data: chunk }) => [JSON.stringify(chunk?.path_in_schema), chunk]));
  const cursors = new Map<Leaf, Cursor>();
  const open = (leaf: Leaf): Cursor => {
    const { path } = leaf.path[leaf.path.length - 1];
    const chunk = chunks.get(JSON.stringify(path)) ?? unreadable(file.name, `a row group lacks \`${path.join('.')}\`.`);
    const isJulian = isJulianFile(metadata, chunk.type === 'INT96');
    const primitive = isJulian ? refusingAncient(file, leaf.primitive) : leaf.primitive;
    const cursor = new Cursor(pagesOf(file, chunk, { ...leaf, primitive }), leaf.definition);
    cursors.set(leaf, cursor);
    return cursor;
  };
  return (leaf) => cursors.get(leaf) ?? open(leaf);
}

/** Spark wrote old dates in the Julian calendar until 3.0 (INT96: 3.1), and still does when asked to. */
function isJulianFile(metadata: FileMetaData, isInt96: boolean): boolean {
  const version = Number.parseFloat(sparkNote(metadata, 'version')?.value ?? '');
  return version < (isInt96 ? 3.1 : 3) || sparkNote(metadata, isInt96 ? 'legacyINT96' : 'legacyDateTime') !== undefined;
}

/** From 1582-10-15 for a date, and from 1900 for an instant, the two ways of counting agree. */
const FIRST_AGREED: Record<string, number> = { date: -141_427, timestamp: -2_208_988_800_000_000 };

function refusingAncient(file: ByteSource, primitive: Primitive): Primitive {
  const { type, convert = (stored): Present => stored } = primitive;
  const first = FIRST_AGREED[type.kind];
  if (first === undefined) return primitive;
  const checked = (stored: never): Present => {
    const value = convert(stored);
    if (Number(value) >= first) return value;
    return fail(
      'UNSUPPORTED_FEATURE',
      `${file.name} has a very old ${type.kind} in Spark 2's calendar. Rewrite it with Spark.`,
    );
  };
  return { type, convert: checked };
}
