/** Scratch memory. The host resets it before each call, so a long stream never makes it grow. */

/** A kernel may read or write this far past the end of anything allocated, which lets it work in whole vectors. */
export const SLACK: usize = 64;

let top: usize = 0;

export function reset(): void {
  top = (__heap_base + 15) & ~15;
}

export function allocate(bytes: usize): usize {
  const start = top;
  top += (bytes + SLACK + 15) & ~15;
  const missing = i32(top >>> 16) + 1 - memory.size();
  if (top < start || (missing > 0 && memory.grow(missing) < 0)) unreachable();
  return start;
}

/**
 * Reads all sixteen bytes before it writes any, so the two ranges may overlap.
 * @inline
 */
export function copySixteen(to: usize, from: usize): void {
  if (ASC_FEATURE_SIMD) v128.store(to, v128.load(from));
  else memory.copy(to, from, 16);
}

/**
 * Copies in steps of 16 bytes, so it may write up to 16 past the end. For short values that beats `memory.copy`.
 * @inline
 */
export function copy(to: usize, from: usize, length: i32): usize {
  copySixteen(to, from);
  for (let at = 16; at < length; at += 16) copySixteen(to + at, from + at);
  return to + length;
}
