/** NULL flags, which take a byte for each row. These loops handle four at a time. */
import type { Memory } from './memory.js';
import type { Vector } from './vector.js';

export const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, length);

/** The bitwise OR of all the rows' flags. */
export function flagsIn(flags: Uint8Array, length: number): number {
  const view = viewOf(flags);
  let bits = 0;
  let row = 0;
  for (; row + 4 <= length; row += 4) bits |= view.getInt32(row, true);
  for (; row < length; row++) bits |= flags[row];
  return (bits | (bits >> 8) | (bits >> 16) | (bits >> 24)) & 0xff;
}

/** The flags that are set in `a` or in `b`. */
export function either(
  a: Uint8Array | undefined,
  b: Uint8Array | undefined,
  length: number,
  memory: Memory,
): Uint8Array | undefined {
  if (!a || !b || a === b) return a ?? b;
  const merged = memory.allocate(Uint8Array, length);
  const [left, right, out] = [viewOf(a), viewOf(b), viewOf(merged)];
  let row = 0;
  for (; row + 4 <= length; row += 4) out.setInt32(row, left.getInt32(row, true) | right.getInt32(row, true), true);
  for (; row < length; row++) merged[row] = a[row] | b[row];
  return merged;
}

/** The same column, with these rows NULL too. */
export const withNulls = (vector: Vector, nulls: Uint8Array | undefined, length: number, memory: Memory): Vector => ({
  ...vector,
  nulls: either(vector.nulls, nulls, length, memory),
});
