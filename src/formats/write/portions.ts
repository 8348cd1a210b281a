import { type Batch, sliceBatch } from '../../runtime/batch.js';
import type { Field } from '../../runtime/types.js';
import type { Vector } from '../../runtime/vectors/vector.js';

const PORTION_BYTES = 1 << 22;
const SLOT_BYTES = 8;

/** A batch in parts of a few megabytes at most, or of one row. Its rows may all share one huge value, and a file's cannot. */
export function portionsOf(batch: Batch, fields: readonly Field[]): Batch[] {
  const { length, columns } = batch;
  if (length <= 1) return length === 0 ? [] : [batch];
  const parts = Math.ceil(columns.reduce((sum, vector) => sum + weightOfRows(vector, 0, length), 0) / PORTION_BYTES);
  if (parts <= 1) return [batch];
  const step = Math.ceil(length / parts);
  return Array.from({ length: Math.ceil(length / step) }, (_, part) =>
    portionsOf(sliceBatch(batch, fields, part * step, Math.min((part + 1) * step, length)), fields),
  ).flat();
}

function weightOfRows({ values, offsets, children }: Vector, start: number, end: number): number {
  let weight = SLOT_BYTES * (end - start);
  if (Array.isArray(values)) for (let row = start; row < end; row++) weight += weightOf(values[row]);
  const [from, to] = offsets ? [offsets[start], offsets[end]] : [start, end];
  if (offsets && !children) weight += to - from;
  for (const child of children ?? []) weight += weightOfRows(child, from, to);
  return weight;
}

function weightOf(value: unknown): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return value.length;
  if (typeof value !== 'object' || value === null) return 0;
  let weight = 0;
  for (const part of Array.isArray(value) ? value : Object.values(value)) weight += SLOT_BYTES + weightOf(part);
  return weight;
}
