/**
 * XXH64. V8 keeps BigInt arithmetic in machine integers if each result is truncated to 64 bits in the same function. So
 * the steps pass the hash through a typed array, and none of them allocates.
 */

import { wordAt } from '../../runtime/numbers/words.js';
import { encodeUtf8, writeUtf8 } from '../../runtime/text/utf8.js';

/** A one-element array that holds the seed before a step, and the hash after it. */
export type Register = BigUint64Array;

const PRIME1 = 0x9e3779b185ebca87n;
const PRIME2 = 0xc2b2ae3d27d4eb4fn;
const PRIME3 = 0x165667b19e3779f9n;
const PRIME4 = 0x85ebca77c2b2ae63n;
const PRIME5 = 0x27d4eb2f165667c5n;

const STRIPE = 32;
const LANE_STARTS = [PRIME1 + PRIME2, PRIME2, 0n, -PRIME1];
const LANE_ROTATIONS = [1n, 7n, 12n, 18n];
const lanes = new BigUint64Array(4);

function begin(state: Register, length: number): Register {
  state[0] = BigInt.asUintN(64, state[0] + PRIME5 + BigInt(length | 0));
  return state;
}

function mixLong(state: Register, low: number, high: number): Register {
  const input = BigInt.asUintN(64, ((BigInt(high | 0) << 32n) + BigInt(low >>> 0)) * PRIME2);
  const mixed = BigInt.asUintN(64, state[0] ^ (((input << 31n) | (input >> 33n)) * PRIME1));
  state[0] = BigInt.asUintN(64, ((mixed << 27n) | (mixed >> 37n)) * PRIME1 + PRIME4);
  return state;
}

function mixWord(state: Register, word: number): Register {
  const mixed = BigInt.asUintN(64, state[0] ^ (BigInt(word >>> 0) * PRIME1));
  state[0] = BigInt.asUintN(64, ((mixed << 23n) | (mixed >> 41n)) * PRIME2 + PRIME3);
  return state;
}

function mixByte(state: Register, byte: number): void {
  const mixed = BigInt.asUintN(64, state[0] ^ (BigInt(byte | 0) * PRIME5));
  state[0] = BigInt.asUintN(64, ((mixed << 11n) | (mixed >> 53n)) * PRIME1);
}

function finish(state: Register): Register {
  const once = BigInt.asUintN(64, (state[0] ^ (state[0] >> 33n)) * PRIME2);
  const twice = BigInt.asUintN(64, (once ^ (once >> 29n)) * PRIME3);
  state[0] = BigInt.asUintN(64, twice ^ (twice >> 32n));
  return state;
}

function mixLane(lane: number, low: number, high: number): void {
  const sum = BigInt.asUintN(64, lanes[lane] + ((BigInt(high | 0) << 32n) + BigInt(low >>> 0)) * PRIME2);
  lanes[lane] = BigInt.asUintN(64, ((sum << 31n) | (sum >> 33n)) * PRIME1);
}

/** Replaces `begin` for an input of 32 bytes or more, whose stripes go through four accumulators. */
function mixStripes(state: Register, bytes: Uint8Array, length: number): void {
  for (let lane = 0; lane < 4; lane++) lanes[lane] = state[0] + LANE_STARTS[lane];
  for (let at = 0; at < length - (length % STRIPE); at += 8)
    mixLane((at >> 3) & 3, wordAt(bytes, at), wordAt(bytes, at + 4));
  state[0] = lanes.reduce(
    (sum, lane, i) => sum + ((lane << LANE_ROTATIONS[i]) | (lane >> (64n - LANE_ROTATIONS[i]))),
    0n,
  );
  for (let lane = 0; lane < 4; lane++) {
    const input = BigInt.asUintN(64, lanes[lane] * PRIME2);
    state[0] = BigInt.asUintN(64, (state[0] ^ (((input << 31n) | (input >> 33n)) * PRIME1)) * PRIME1 + PRIME4);
  }
  state[0] += BigInt(length);
}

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
