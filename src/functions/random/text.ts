/** Random text, one value at a time. */

import type { XorShiftRandom } from '../../runtime/random/xorshift.js';
import { decodeLatin1 } from '../../runtime/text/latin1.js';
import type { MersenneTwister } from './mersenne.js';

const ALPHANUMERIC = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const HYPHEN = 45;

const CODES = /* @__PURE__ */ Uint8Array.from(ALPHANUMERIC, (character) => character.charCodeAt(0));
/** From this length on, appending would build a rope that has to be flattened later. */
const SHORT = 13;

const nextCode = (random: XorShiftRandom): number => CODES[Math.abs(random.nextInt() % 62)];

export function randomText(length: number, random: XorShiftRandom): string {
  if (length >= SHORT) {
    const codes: number[] = [];
    for (let i = 0; i < length; i++) codes.push(nextCode(random));
    return decodeLatin1(codes);
  }
  let text = '';
  let left = length;
  for (; left >= 4; left -= 4) {
    text += String.fromCharCode(nextCode(random), nextCode(random), nextCode(random), nextCode(random));
  }
  for (; left > 0; left--) text += String.fromCharCode(nextCode(random));
  return text;
}

/** The bits that mark a UUID as version 4, in its second word, and its variant, in the third. */
const withVersion = (word: number): number => (word & ~0xf000) | 0x4000;
const withVariant = (word: number): number => (word & 0x3fffffff) | (1 << 31);

export function randomUuid(random: MersenneTwister): string {
  const words = [random.nextInt(), withVersion(random.nextInt()), withVariant(random.nextInt()), random.nextInt()];
  const codes: number[] = [];
  for (let i = 0; i < 32; i++) {
    if (i >= 8 && i <= 20 && i % 4 === 0) codes.push(HYPHEN);
    codes.push(ALPHANUMERIC.charCodeAt((words[i >> 3] >>> (28 - 4 * (i & 7))) & 15));
  }
  return decodeLatin1(codes);
}
