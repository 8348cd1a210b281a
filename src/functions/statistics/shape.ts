/** Skewness and kurtosis, by running central moments. Every product keeps the order that gives Spark's bits. */

import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import { DOUBLE } from '../../runtime/types.js';
import { divideByZero } from '../operators/arithmetic.scalar.js';

/** `m2`, `m3` and `m4` sum those powers of the distances from the mean. */
type Moments = Record<'n' | 'mean' | 'm2' | 'm3' | 'm4', number>;

function add(state: Moments, value: number): Moments {
  const distance = value - state.mean;
  const shift = distance / ++state.n;
  const distance2 = distance * distance;
  const shift2 = shift * shift;
  state.mean += shift;
  state.m2 += distance * (distance - shift);
  state.m3 = state.m3 - 3 * shift * state.m2 + distance * (distance2 - shift2);
  state.m4 =
    state.m4 - 4 * shift * state.m3 - 6 * shift2 * state.m2 + distance * (distance * distance2 - shift * shift2);
  return state;
}

function merge(a: Moments, b: Moments): Moments {
  const n = a.n + b.n;
  const distance = b.mean - a.mean;
  const shift = n === 0 ? 0 : distance / n;
  return {
    n,
    mean: a.mean + shift * b.n,
    m2: a.m2 + b.m2 + distance * shift * a.n * b.n,
    m3: a.m3 + b.m3 + shift * shift * distance * a.n * b.n * (a.n - b.n) + 3 * shift * (a.n * b.m2 - b.n * a.m2),
    m4:
      a.m4 +
      b.m4 +
      shift * shift * shift * distance * a.n * b.n * (a.n * a.n - a.n * b.n + b.n * b.n) +
      6 * shift * shift * (a.n * a.n * b.m2 + b.n * b.n * a.m2) +
      4 * shift * (a.n * b.m3 - b.n * a.m3),
  };
}

const ratioOf = (terms: (moments: Moments) => [dividend: number, divisor: number], less = 0): OverloadSpec => ({
  parameters: { value: DOUBLE },
  returns: DOUBLE,
  nullable: true,
  accumulator: ({ ansi }): Accumulator<Moments> => ({
    initial: () => ({ n: 0, mean: 0, m2: 0, m3: 0, m4: 0 }),
    add,
    merge,
    finish(moments) {
      if (moments.m2 === 0) return null;
      const [dividend, divisor] = terms(moments);
      return divisor !== 0 ? dividend / divisor - less : ansi ? divideByZero() : null;
    },
  }),
});

export const skewness = defineFunction({
  name: 'skewness',
  summary: 'How far a column leans to one side of its mean; NULL where its values are all alike.',
  examples: [['skewness(3)', 'NULL']],
  ...ratioOf(({ n, m2, m3 }) => [Math.sqrt(n) * m3, Math.sqrt(m2 * m2 * m2)]),
});

export const kurtosis = defineFunction({
  name: 'kurtosis',
  summary: "How much heavier a column's tails are than a normal distribution's; NULL where its values are all alike.",
  examples: [['kurtosis(3)', 'NULL']],
  ...ratioOf(({ n, m2, m4 }) => [n * m4, m2 * m2], 3),
});
