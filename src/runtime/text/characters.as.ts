/** Lets a kernel ask JavaScript about non-ASCII characters, once for each distinct one. See `character-lookup.ts`. */

declare function lookUp(key: i32): i32;

const SLOTS = 2048;
/** A direct-mapped cache: each slot is a key and its answer. */
const CACHE = memory.data(8 * SLOTS);

/** Call this at the start of a kernel that may use `answerFor`. */
export function forgetAnswers(): void {
  memory.fill(CACHE, 0, 8 * SLOTS);
}

/** The answer for the valid multi-byte character at this address. `variant` is 0 or 1, if a kernel has two questions. */
export function answerFor(at: usize, width: i32, variant: i32 = 0): i32 {
  let point = i32(load<u8>(at)) & (0x7f >> width);
  for (let i = 1; i < width; i++) point = (point << 6) | (load<u8>(at + i) & 0x3f);
  const key = 2 * point + variant;
  const slot = CACHE + 8 * (key & (SLOTS - 1));
  if (load<i32>(slot) !== key) {
    store<i32>(slot, key);
    store<i32>(slot, lookUp(key), 4);
  }
  return load<i32>(slot, 4);
}
