import { afterAll, beforeAll } from 'vitest';
import { Arena } from '../../src/runtime/vectors/memory.js';
import { bytesOf } from '../../src/runtime/vectors/vector.js';
import { Kernels } from '../../src/runtime/wasm/kernels.js';

let state = 0x2545f491;
const NOISE = Uint8Array.from({ length: 65_521 }, () => {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return state;
});

function scramble(bytes) {
  const noise = NOISE.subarray(state++ & 0xff);
  for (let at = 0; at < bytes.length; at += noise.length) bytes.set(noise.subarray(0, bytes.length - at), at);
}

/**
 * Scratch memory holds whatever an earlier query left there, but in a short test that is mostly zeros. For the tests of
 * the calling file, this fills it with random bytes, so that a kernel that reads what it never wrote goes wrong.
 */
export function fillKernelMemoryWithNoise() {
  const { allocate } = Arena.prototype;
  const { call } = Kernels.prototype;
  beforeAll(() => {
    Arena.prototype.allocate = function (Class, length) {
      const array = allocate.call(this, Class, length);
      scramble(bytesOf(array));
      return array;
    };
    Kernels.prototype.call = function (name, work, ...parameters) {
      this.exports.reset();
      const heap = this.exports.allocate(0);
      scramble(this.bytes.subarray(heap, heap + 4096 + 512 * work.rows));
      return call.call(this, name, work, ...parameters);
    };
  });
  afterAll(() => {
    Arena.prototype.allocate = allocate;
    Kernels.prototype.call = call;
  });
}
