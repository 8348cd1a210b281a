/** Apache Arrow's record batches as ours. */
import { allocateVector, type Batch, setValue, typedArrayOf, type Vector } from '../runtime/batch.js';
import { fail } from '../runtime/errors.js';
import type { Table } from '../runtime/table.js';
import { BINARY, type Field } from '../runtime/types.js';
import { type ArrowData, type ArrowField, type ArrowTable, TYPE_ID } from './arrow-layout.js';
import { cellsOf, type Decoding, decodingOf } from './arrow-types.js';
import { BATCH_ROWS, slicesOf } from './slices.js';

export const isArrowTable = (input: unknown): input is ArrowTable =>
  Array.isArray((input as ArrowTable | undefined)?.schema?.fields) && Array.isArray((input as ArrowTable).batches);

/** A column of a type that Spark lacks is listed as binary, and only a query that reads it fails. */
export const fieldOfArrow = ({ name, type, nullable }: ArrowField): Field => ({
  name,
  type: decodingOf(type)?.type ?? BINARY,
  nullable: nullable || type.typeId === TYPE_ID.null || type.typeId === TYPE_ID.dictionary,
});

/** Reads these columns from a record batch's `data`, or from a stretch of its rows. Numbers are not copied. */
export function arrowReader(
  fields: readonly ArrowField[],
  positions: readonly number[] = fields.map((_, i) => i),
): (data: unknown, start?: number, stop?: number) => Iterable<Batch> {
  const decodings = positions.map((position) => {
    const { name, type } = fields[position];
    return (
      decodingOf(type) ?? fail('UNSUPPORTED_ARROWTYPE', `No Spark type holds column \`${name}\`, which is ${type}.`)
    );
  });
  return function* (data, first = 0, stop = Infinity) {
    const { length, children } = data as ArrowData;
    for (let start = Math.max(first, 0); start < Math.min(stop, length); start += BATCH_ROWS) {
      const end = Math.min(start + BATCH_ROWS, stop, length);
      const columns = positions.map((position, i) => vectorOf(decodings[i], children[position], start, end));
      yield { length: end - start, columns };
    }
  };
}

/** A byte for each clear bit, four at a time: the product puts a copy of each bit of a nibble in a byte of its own. */
function nullFlags(validity: Uint8Array, start: number, end: number): Uint8Array {
  const first = start >> 3;
  const words = new Int32Array(2 * (((end + 7) >> 3) - first));
  for (let i = 0; i < words.length; i += 2) {
    const missing = ~validity[first + (i >> 1)];
    words[i] = Math.imul(missing & 15, 0x00204081) & 0x01010101;
    words[i + 1] = Math.imul((missing >> 4) & 15, 0x00204081) & 0x01010101;
  }
  return new Uint8Array(words.buffer, start & 7, end - start);
}

function vectorOf(decoding: Decoding, data: ArrowData, start: number, end: number): Vector {
  const { values, nullBitmap, offset } = data;
  const TypedArray = typedArrayOf(decoding.type);
  if (TypedArray && !decoding.cells && values instanceof TypedArray) {
    if (data.nullCount === 0 || !nullBitmap?.length) return { values: values.subarray(start, end) };
    return { values: values.subarray(start, end), nulls: nullFlags(nullBitmap, offset + start, offset + end) };
  }
  const vector = allocateVector({ type: decoding.type, nullable: true }, end - start);
  const cells = cellsOf(decoding, data);
  for (let row = start; row < end; row++) setValue(vector, row - start, cells(row));
  return vector;
}

/** Partitions are cut by rows, so that an answer does not depend on how the table happens to be chunked. */
export function tableOfArrow({ schema: { fields }, batches }: ArrowTable, maxPartitions: number): Table {
  const chunks = batches.map(({ data }) => data as ArrowData);
  const { partitions, firstRow } = slicesOf(
    chunks.reduce((sum, { length }) => sum + length, 0),
    maxPartitions,
  );
  // Arrow's own builders can leave NULLs in a field that says it has none.
  const hasNulls = (position: number): boolean => chunks.some(({ children }) => children[position].nullCount > 0);
  return {
    schema: fields.map(({ name, type, nullable }, i) =>
      fieldOfArrow({ name, type, nullable: nullable || hasNulls(i) }),
    ),
    partitions,
    *read(partition, positions): Iterable<Batch> {
      const read = arrowReader(fields, positions);
      let before = 0;
      for (const chunk of chunks) {
        yield* read(chunk, firstRow(partition) - before, firstRow(partition + 1) - before);
        before += chunk.length;
      }
    },
  };
}
