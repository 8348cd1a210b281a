/** `approx_count_distinct`, by HyperLogLog++. A hash's first bits choose a register, which keeps the longest run of zeros seen in the rest. */

import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction } from '../../ir/define.js';
import type { Arguments } from '../../ir/operation.js';
import { ANY, constant, optional } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { log } from '../../runtime/math/log.js';
import { highOfLong, lowOfLong } from '../../runtime/numbers/words.js';
import { checkSize } from '../../runtime/settings.js';
import { BIGINT, DOUBLE } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import { checkHashable, rowHasher, XXHASH64 } from '../hashes/values.js';
import { biasOf } from './bias.js';

/** How many bits choose the register, for estimates with this relative standard deviation. */
const precisionFor = (deviation: number): number => Math.ceil((2 * log(1.106 / deviation)) / Math.LN2);

function observe(registers: Uint8Array, hash: bigint): Uint8Array {
  const precision = 31 - Math.clz32(registers.length);
  const high = highOfLong(hash);
  const rest = high << precision;
  const run = 1 + (rest !== 0 ? Math.clz32(rest) : 32 - precision + Math.clz32(lowOfLong(hash)));
  const register = high >>> (32 - precision);
  if (run > registers[register]) registers[register] = run;
  return registers;
}

function estimator(precision: number): (registers: Uint8Array) => number {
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

function precisionOf(args: Arguments): number {
  const [, deviation = 0.05] = args.constants;
  const precision = precisionFor(deviation as number);
  if (!deviation || !(precision >= 4)) {
    fail(
      'FAILED_FUNCTION_CALL',
      'The relative standard deviation of approx_count_distinct is above 0 and at most 0.39.',
    );
  }
  checkSize(2 ** precision, args);
  return precision;
}

export const approxCountDistinct = defineFunction({
  name: 'approx_count_distinct',
  summary: 'An estimate of the number of different values, by HyperLogLog++, off by about 5% unless told otherwise.',
  examples: [["approx_count_distinct('x')", '1']],
  label: ([value], name) => `${name}(${value})`,
  parameters: { value: ANY, relativeSD: optional(constant(DOUBLE)) },
  returns: (args) => {
    checkHashable(args.types[0]);
    precisionOf(args);
    return BIGINT;
  },
  accumulator: (site): Accumulator<Uint8Array> => {
    const precision = precisionOf(site);
    const hash = rowHasher(XXHASH64, [site.types[0]]);
    const estimate = estimator(precision);
    return {
      initial: () => new Uint8Array(2 ** precision),
      add: (registers, value: Present) => observe(registers, hash(value) as bigint),
      merge: (earlier, later) => earlier.map((run, i) => Math.max(run, later[i])),
      finish: (registers) => BigInt(estimate(registers)),
    };
  },
});
