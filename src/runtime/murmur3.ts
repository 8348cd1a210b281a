/** MurmurHash3 (x86, 32 bits), as Spark's `hash` applies it. */

import { wordAt } from './numbers/words.js';
import { encodeUtf8 } from './text/utf8.js';

const rotateLeft = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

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
  for (; at + 4 <= length; at += 4) state = mixWord(state, wordAt(bytes, at));
  for (; at < length; at++) state = mixWord(state, (bytes[at] << 24) >> 24);
  return finishHash(state, length);
}

/** ASCII is its own UTF-8, so the characters are hashed as they stand, and encoded only if one turns out not to be. */
export function murmurText(text: string, seed: number): number {
  const { length } = text;
  let state = seed;
  let seen = 0;
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const a = text.charCodeAt(at);
    const b = text.charCodeAt(at + 1);
    const c = text.charCodeAt(at + 2);
    const d = text.charCodeAt(at + 3);
    seen |= a | b | c | d;
    state = mixWord(state, a | (b << 8) | (c << 16) | (d << 24));
  }
  for (; at < length; at++) {
    const code = text.charCodeAt(at);
    seen |= code;
    state = mixWord(state, code);
  }
  return seen < 0x80 ? finishHash(state, length) : murmurBytes(encodeUtf8(text), seed);
}
