/** Random text, written as bytes. Where strings are wanted, a block is decoded at once and each value is a slice. */
import { Ascii } from '../text/ascii.js';
import { coreKernels } from '../vectors/core-kernels.js';
import type { MersenneTwister } from './mersenne.js';
import { drawCharacters } from './simd.js';
import { ALPHANUMERIC, withVariant, withVersion } from './text.js';
import type { XorShiftRandom } from './xorshift.js';

const CHARACTERS_PER_BLOCK = 2048;
const UUID_LENGTH = 36;
const HYPHEN = 45;

/** Has `write` make a growing number of values of one length, decodes them at once, and gives them out as slices. */
function slicing(length: number, write: (block: Ascii, count: number) => void): () => string {
  const most = Math.ceil(CHARACTERS_PER_BLOCK / Math.max(length, 1));
  const block = new Ascii();
  const decoder = new TextDecoder();
  let [text, next, count] = ['', 0, 1];
  return () => {
    if (next + length > text.length) {
      count = Math.min(2 * count, most);
      write(block, count);
      text = decoder.decode(block.bytes.subarray(0, count * length));
      next = 0;
    }
    next += length;
    return text.slice(next - length, next);
  };
}

/** The characters of a generator's draws, as bytes. */
class Characters {
  private readonly block = new Ascii().resize(CHARACTERS_PER_BLOCK);
  private size = 32;
  private next = 32;

  constructor(
    private readonly random: XorShiftRandom,
    private readonly usesWasm: boolean,
  ) {}

  /** Makes the target the next characters. */
  write(target: Ascii, count: number): Ascii {
    target.resize(count);
    for (let at = 0; at < count; ) {
      if (this.next === this.size) this.refill();
      const run = Math.min(count - at, this.size - this.next);
      target.write(at, this.block, run, this.next);
      this.next += run;
      at += run;
    }
    return target;
  }

  private refill(): void {
    const { block, random } = this;
    this.size = Math.min(2 * this.size, CHARACTERS_PER_BLOCK);
    this.next = 0;
    const simd = this.size === CHARACTERS_PER_BLOCK && this.usesWasm ? coreKernels() : null;
    if (simd) block.bytes.set(drawCharacters(simd, random));
    else for (let i = 0; i < this.size; i++) block.bytes[i] = ALPHANUMERIC.charCodeAt(Math.abs(random.nextInt() % 62));
  }
}

export function textsInBlocks(length: number, random: XorShiftRandom, usesWasm: boolean): () => string {
  const characters = new Characters(random, usesWasm);
  return slicing(length, (block, count) => characters.write(block, count * length));
}

export function asciiTexts(length: number, random: XorShiftRandom, usesWasm: boolean): () => Ascii {
  const characters = new Characters(random, usesWasm);
  const text = new Ascii();
  return () => characters.write(text, length);
}

/** Four hexadecimal digits as the four bytes of one word, first digit in the top byte. */
function hexDigits(bits: number): number {
  const bytes = ((bits & 0xff00) << 8) | (bits & 0xff);
  const nibbles = ((bytes << 4) | bytes) & 0x0f0f0f0f;
  const letters = ((nibbles + 0x06060606) >> 4) & 0x01010101;
  return (nibbles + 0x30303030 + Math.imul(letters, 39)) | 0;
}

/** Where each four digits of a UUID go, between its hyphens. */
const DIGIT_GROUPS = /* @__PURE__ */ Uint8Array.of(0, 4, 9, 14, 19, 24, 28, 32);

function writeUuid(random: MersenneTwister, view: DataView, at: number): void {
  for (let i = 0; i < 4; i++) {
    const drawn = random.nextInt();
    const word = i === 1 ? withVersion(drawn) : i === 2 ? withVariant(drawn) : drawn;
    view.setInt32(at + DIGIT_GROUPS[2 * i], hexDigits(word >>> 16));
    view.setInt32(at + DIGIT_GROUPS[2 * i + 1], hexDigits(word));
  }
}

export const uuidsInBlocks = (random: MersenneTwister): (() => string) =>
  slicing(UUID_LENGTH, (block, count) => {
    const { bytes, view } = block.resize(count * UUID_LENGTH);
    bytes.fill(HYPHEN);
    for (let i = 0; i < count; i++) writeUuid(random, view, i * UUID_LENGTH);
  });

export function asciiUuids(random: MersenneTwister): () => Ascii {
  const text = new Ascii().resize(UUID_LENGTH);
  text.bytes.fill(HYPHEN);
  return () => {
    writeUuid(random, text.view, 0);
    return text;
  };
}
