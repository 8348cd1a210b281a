/** HyperLogLog++. A hash's first bits choose a register, which keeps the longest run of zeros seen in the rest. */

import { log } from '../../runtime/math/log.js';
import { highOfLong, lowOfLong } from '../../runtime/numbers/words.js';
import { biasOf } from './bias.js';

/** How many bits choose the register, for estimates with this relative standard deviation. */
export const precisionFor = (deviation: number): number => Math.ceil((2 * log(1.106 / deviation)) / Math.LN2);

export function observe(registers: Uint8Array, hash: bigint): Uint8Array {
  const precision = 31 - Math.clz32(registers.length);
  const high = highOfLong(hash);
  const rest = high << precision;
  const run = 1 + (rest !== 0 ? Math.clz32(rest) : 32 - precision + Math.clz32(lowOfLong(hash)));
  const register = high >>> (32 - precision);
  if (run > registers[register]) registers[register] = run;
  return registers;
}

export function estimator(precision: number): (registers: Uint8Array) => number {
  const size = 2 ** precision;
  const alpha = [0.673, 0.697, 0.709][precision - 4] ?? 0.7213 / (1 + 1.079 / size);
  const bias = biasOf(precision);
  return (registers) => {
    let [sum, unused] = [0, 0];
    for (const run of registers) {
      sum += 2 ** -run;
      if (run === 0) unused++;
    }
    const raw = (alpha * size * size) / sum;
    if (unused > 0 && raw <= 2.5 * size) return Math.round(size * log(size / unused));
    return Math.round(bias && raw < 5 * size ? raw - bias(raw) : raw);
  };
}
