import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction } from '../../ir/define.js';
import type { Arguments } from '../../ir/operation.js';
import { ANY, constant, optional } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { checkSize } from '../../runtime/settings.js';
import { BIGINT, DOUBLE } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import { checkHashable, rowHasher, XXHASH64 } from '../hashes/values.js';
import { estimator, observe, precisionFor } from './hyperloglog.js';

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
