/** Apache Arrow's record batches as ours. */
import type { Batch } from '../runtime/batch.js';
import { fail } from '../runtime/errors.js';
import type { Table } from '../runtime/table.js';
import { BINARY, type Field } from '../runtime/types.js';
import { Arena } from '../runtime/vectors/memory.js';
import { type ArrowData, type ArrowField, type ArrowTable, type ArrowType, TYPE_ID } from './arrow-layout.js';
import { decodingOf } from './arrow-types.js';
import { decoded } from './arrow-vectors.js';
import { BATCH_ROWS, type Slices } from './slices.js';

export const isArrowTable = (input: unknown): input is ArrowTable =>
  Array.isArray((input as ArrowTable | undefined)?.schema?.fields) && Array.isArray((input as ArrowTable).batches);

/** A column of a type that Spark lacks is listed as binary, and only a query that reads it fails. */
export const fieldOfArrow = ({ name, type, nullable }: ArrowField): Field => ({
  name,
  type: decodingOf(type)?.type ?? BINARY,
  nullable: nullable || type.typeId === TYPE_ID.null || type.typeId === TYPE_ID.dictionary,
});

export const misfitOf = ({ name, type }: ArrowField): string =>
  `No Spark type holds column \`${name}\`, which is ${arrowName(type)}.`;

function arrowName({ typeId, children, dictionary, precision, scale }: ArrowType): string {
  if (dictionary) return arrowName(dictionary);
  const name = Object.entries(TYPE_ID).find(([, id]) => id === typeId)?.[0] ?? `of Arrow's type number ${typeId}`;
  if (typeId === TYPE_ID.decimal) return `${name}(${precision},${scale})`;
  return children?.length ? `${name}<${children.map(({ type }) => arrowName(type))}>` : name;
}

/** Reads these columns from a record batch's `data`, or from a stretch of its rows. A batch lasts until the next. */
export function arrowReader(
  fields: readonly ArrowField[],
  positions: readonly number[] = fields.map((_, i) => i),
): (data: unknown, start?: number, stop?: number) => Iterable<Batch> {
  const decodings = positions.map(
    (i) => decodingOf(fields[i].type) ?? fail('UNSUPPORTED_ARROWTYPE', misfitOf(fields[i])),
  );
  const arena = new Arena();
  return function* (data, first = 0, stop = Infinity) {
    const { length, children } = data as ArrowData;
    for (let start = Math.max(first, 0); start < Math.min(stop, length); start += BATCH_ROWS) {
      const end = Math.min(start + BATCH_ROWS, stop, length);
      arena.reset();
      const columns = positions.map((position, i) => decoded(decodings[i], children[position], start, end, arena));
      yield { length: end - start, columns };
    }
  };
}

/** Partitions are cut by rows, so that an answer does not depend on how the table happens to be chunked. */
export function tableOfArrow({ schema: { fields }, batches }: ArrowTable, slice: (length: number) => Slices): Table {
  const chunks = batches.map(({ data }) => data as ArrowData);
  const { partitions, firstRow } = slice(chunks.reduce((sum, { length }) => sum + length, 0));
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
