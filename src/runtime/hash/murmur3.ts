/** MurmurHash3 (x86, 32 bits), as Spark's `hash` applies it. */

export const rotateLeft = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

const scramble = (word: number): number => Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);

/** Takes one 32-bit word into the state. */
export const mixWord = (state: number, word: number): number =>
  (Math.imul(rotateLeft(state ^ scramble(word), 13), 5) + (0xe6546b64 | 0)) | 0;

/** The hash of `length` bytes, from the state that they left. */
export function finishHash(state: number, length: number): number {
  let hash = state ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export const murmurWord = (word: number, seed: number): number => finishHash(mixWord(seed, word), 4);

export const murmurWords = (low: number, high: number, seed: number): number =>
  finishHash(mixWord(mixWord(seed, low), high), 8);

/** Spark departs from the standard in the last one to three bytes: each is mixed as a whole signed word. */
export function murmurBytes(bytes: Uint8Array, seed: number): number {
  const { length } = bytes;
  let state = seed;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    state = mixWord(state, bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
  }
  for (; at < length; at++) state = mixWord(state, (bytes[at] << 24) >> 24);
  return finishHash(state, length);
}
