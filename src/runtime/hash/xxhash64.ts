/** XXH64, in pairs of 32-bit words, so that no step makes a BigInt. */
import { encodeUtf8, writeUtf8 } from '../text/utf8.js';
import { WORD, wordAt } from './words.js';

interface Words {
  readonly low: number;
  readonly high: number;
}

/** An unsigned 64-bit integer that its methods change in place. */
export class Register implements Words {
  low = 0;
  high = 0;

  set(low: number, high: number): this {
    this.low = low | 0;
    this.high = high | 0;
    return this;
  }

  copy({ low, high }: Words): this {
    return this.set(low, high);
  }

  add({ low, high }: Words): this {
    const sum = (this.low + low) | 0;
    const carry = ((this.low & low) | ((this.low | low) & ~sum)) >>> 31;
    return this.set(sum, this.high + high + carry);
  }

  multiply({ low, high }: Words): this {
    const product = Math.imul(this.low, low);
    // A double's product is off by far less than a word, so with the exact low word taken off it rounds to the high one.
    const carry = (((this.low >>> 0) * (low >>> 0) - (product >>> 0)) / WORD + 0.5) | 0;
    return this.set(product, carry + Math.imul(this.low, high) + Math.imul(this.high, low));
  }

  xor({ low, high }: Words): this {
    return this.set(this.low ^ low, this.high ^ high);
  }

  /** Leftwards, by 1 to 31 bits. */
  rotate(bits: number): this {
    const { low, high } = this;
    return this.set((low << bits) | (high >>> (32 - bits)), (high << bits) | (low >>> (32 - bits)));
  }
}

const PRIME1: Words = { high: 0x9e3779b1 | 0, low: 0x85ebca87 | 0 };
const PRIME2: Words = { high: 0xc2b2ae3d | 0, low: 0x27d4eb4f };
const PRIME3: Words = { high: 0x165667b1, low: 0x9e3779f9 | 0 };
const PRIME4: Words = { high: 0x85ebca77 | 0, low: 0xc2b2ae63 | 0 };
const PRIME5: Words = { high: 0x27d4eb2f, low: 0x165667c5 };
const MINUS_PRIME1: Words = { high: ~PRIME1.high, low: -PRIME1.low };

const STRIPE = 32;
const LANE_ROTATIONS = [1, 7, 12, 18];
const lanes = [new Register(), new Register(), new Register(), new Register()];
const input = new Register();

const scramble = (value: Register): Register => value.multiply(PRIME2).rotate(31).multiply(PRIME1);

const begin = (state: Register, length: number): Register => state.add(PRIME5).add(input.set(length, 0));

const mixLong = (state: Register, low: number, high: number): Register =>
  state
    .xor(scramble(input.set(low, high)))
    .rotate(27)
    .multiply(PRIME1)
    .add(PRIME4);

const mixWord = (state: Register, word: number): Register =>
  state.xor(input.set(word, 0).multiply(PRIME1)).rotate(23).multiply(PRIME2).add(PRIME3);

const mixByte = (state: Register, byte: number): Register =>
  state.xor(input.set(byte, 0).multiply(PRIME5)).rotate(11).multiply(PRIME1);

/** Folds the top bits down, by 33, 29 and 32 places. */
function finish(state: Register): Register {
  state.set(state.low ^ (state.high >>> 1), state.high).multiply(PRIME2);
  state.set(state.low ^ ((state.low >>> 29) | (state.high << 3)), state.high ^ (state.high >>> 29)).multiply(PRIME3);
  return state.set(state.low ^ state.high, state.high);
}

/** Takes the place of `begin` for a long input, whose whole stripes go through four lanes. */
function mixStripes(state: Register, bytes: Uint8Array, length: number): void {
  for (const lane of lanes) lane.copy(state);
  lanes[0].add(PRIME1).add(PRIME2);
  lanes[1].add(PRIME2);
  lanes[3].add(MINUS_PRIME1);
  for (let at = 0; at < length - (length % STRIPE); at += 8) {
    input.set(wordAt(bytes, at), wordAt(bytes, at + 4)).multiply(PRIME2);
    lanes[(at >> 3) & 3].add(input).rotate(31).multiply(PRIME1);
  }
  state.set(0, 0);
  for (let i = 0; i < lanes.length; i++) state.add(input.copy(lanes[i]).rotate(LANE_ROTATIONS[i]));
  for (const lane of lanes) state.xor(scramble(lane)).multiply(PRIME1).add(PRIME4);
  state.add(input.set(length, 0));
}

// Each of these finds the seed in `state`, and leaves the hash there.

export const xxhashWord = (word: number, state: Register): Register => finish(mixWord(begin(state, 4), word));

export const xxhashWords = (low: number, high: number, state: Register): Register =>
  finish(mixLong(begin(state, 8), low, high));

export function xxhashBytes(bytes: Uint8Array, state: Register, length = bytes.length): Register {
  if (length < STRIPE) begin(state, length);
  else mixStripes(state, bytes, length);
  let at = length - (length % STRIPE);
  for (; at + 8 <= length; at += 8) mixLong(state, wordAt(bytes, at), wordAt(bytes, at + 4));
  for (; at + 4 <= length; at += 4) mixWord(state, wordAt(bytes, at));
  for (; at < length; at++) mixByte(state, bytes[at]);
  return finish(state);
}

const SHORT_TEXT = 256;
const encoded = new Uint8Array(3 * SHORT_TEXT);

export const xxhashText = (text: string, state: Register): Register =>
  text.length > SHORT_TEXT
    ? xxhashBytes(encodeUtf8(text), state)
    : xxhashBytes(encoded, state, writeUtf8(text, encoded));
