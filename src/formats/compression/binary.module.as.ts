/** The kernels for reading Parquet and Arrow. */
import { copy } from '../../runtime/wasm/heap.as';

export { allocate, reset } from '../../runtime/wasm/heap.as';
export { lz4, snappy, stoppedAt, xxhash32 } from './lz77.as';

/**
 * Parquet's PLAIN strings, each after its length, in Arrow's layout. `ends` gets where each ends, counted from `base`.
 * Says how many were there whole.
 */
export function plainStrings(from: usize, fromEnd: usize, most: i32, to: usize, ends: usize, base: u32): i32 {
  let count = 0;
  for (; count < most && from + 4 <= fromEnd; count++) {
    const length = load<u32>(from);
    if (length > fromEnd - from - 4) break;
    to = copy(to, from + 4, length);
    from += 4 + length;
    base += length;
    store<u32>(ends + 4 * count, base);
  }
  return count;
}
