/** Random text, written as bytes and decoded a block at a time: a value is then a slice, with nothing to concatenate. */
import type { MersenneTwister } from './mersenne.js';
import { simdKernel } from './simd.js';
import { ALPHANUMERIC, UUID_WORDS } from './text.js';
import type { XorShiftRandom } from './xorshift.js';

const CHARACTERS_PER_BLOCK = 2048;
const UUIDS_PER_BLOCK = 128;
const UUID_LENGTH = 36;

/** Cuts the text that `more` makes into pieces of one length. */
function slicing(length: number, more: () => string): () => string {
  let text = '';
  let next = 0;
  return () => {
    while (next + length > text.length) {
      // Unlike `+`, a join gives a flat string, which is cheaper to read.
      text = next < text.length ? [text.slice(next), more()].join('') : more();
      next = 0;
    }
    next += length;
    return text.slice(next - length, next);
  };
}

const codesOf = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

export function textsInBlocks(length: number, random: XorShiftRandom, usesWasm: boolean): () => string {
  const alphabet = codesOf(ALPHANUMERIC);
  const decoder = new TextDecoder();
  let size = 32;
  const nextInts = (): Int32Array => {
    size = Math.min(2 * size, CHARACTERS_PER_BLOCK);
    const simd = size === CHARACTERS_PER_BLOCK && usesWasm ? simdKernel() : null;
    if (simd) return simd.ints(random);
    const ints = new Int32Array(size);
    for (let i = 0; i < size; i++) ints[i] = random.nextInt();
    return ints;
  };
  const bytes = new Uint8Array(CHARACTERS_PER_BLOCK);
  const nextBlock = (): string => {
    const ints = nextInts();
    for (let i = 0; i < ints.length; i++) {
      const sign = ints[i] >> 31;
      bytes[i] = alphabet[(((ints[i] ^ sign) - sign) >>> 0) % 62];
    }
    return decoder.decode(bytes.subarray(0, ints.length));
  };
  const blocksPerValue = Math.ceil(length / CHARACTERS_PER_BLOCK);
  return slicing(
    length,
    blocksPerValue > 1 ? () => Array.from({ length: blocksPerValue }, nextBlock).join('') : nextBlock,
  );
}

/** Where each four digits of a UUID go, between its hyphens. */
const DIGIT_GROUPS = [0, 4, 9, 14, 19, 24, 28, 32];

/** Four hexadecimal digits as the four bytes of one word, first digit in the top byte. */
function hexDigits(bits: number): number {
  const bytes = ((bits & 0xff00) << 8) | (bits & 0xff);
  const nibbles = ((bytes << 4) | bytes) & 0x0f0f0f0f;
  const letters = ((nibbles + 0x06060606) >> 4) & 0x01010101;
  return nibbles + 0x30303030 + letters * 39;
}

export function uuidsInBlocks(random: MersenneTwister): () => string {
  const bytes = new Uint8Array(UUIDS_PER_BLOCK * UUID_LENGTH).fill('-'.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  const decoder = new TextDecoder();
  let count = 1;
  return slicing(UUID_LENGTH, () => {
    count = Math.min(2 * count, UUIDS_PER_BLOCK);
    for (let start = 0; start < count * UUID_LENGTH; start += UUID_LENGTH) {
      for (let i = 0; i < UUID_WORDS.length; i++) {
        const word = (random.nextInt() & UUID_WORDS[i].keep) | UUID_WORDS[i].set;
        view.setInt32(start + DIGIT_GROUPS[2 * i], hexDigits(word >>> 16));
        view.setInt32(start + DIGIT_GROUPS[2 * i + 1], hexDigits(word));
      }
    }
    return decoder.decode(bytes.subarray(0, count * UUID_LENGTH));
  });
}
