/** Variance and standard deviation, by Welford's updates in the order in which Spark does them. */

import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction, type FunctionDefinition } from '../../ir/define.js';
import { DOUBLE } from '../../runtime/types.js';

interface Moments {
  count: number;
  mean: number;
  /** The sum of squared distances from the mean. */
  squares: number;
}

function add(moments: Moments, value: number): Moments {
  const distance = value - moments.mean;
  const shift = distance / ++moments.count;
  moments.mean += shift;
  moments.squares += distance * (distance - shift);
  return moments;
}

function merge(earlier: Moments, later: Moments): Moments {
  const count = earlier.count + later.count;
  const distance = later.mean - earlier.mean;
  const shift = count === 0 ? 0 : distance / count;
  return {
    count,
    mean: earlier.mean + shift * later.count,
    squares: earlier.squares + later.squares + distance * shift * earlier.count * later.count,
  };
}

function spread(
  [name, ...aliases]: string[],
  measure: 'variance' | 'standard deviation',
  of: 'sample' | 'population',
): FunctionDefinition {
  const correction = of === 'sample' ? 1 : 0;
  const finish = ({ count, squares }: Moments): number | null => {
    if (count <= correction) return null;
    const variance = squares / (count - correction);
    return measure === 'variance' ? variance : Math.sqrt(variance);
  };
  return defineFunction({
    name,
    aliases,
    summary: `The ${measure} of a column, taken as a ${of}.`,
    examples: [[`${name}(3)`, of === 'sample' ? 'NULL' : '0.0']],
    parameters: { value: DOUBLE },
    returns: DOUBLE,
    nullable: true,
    accumulator: (): Accumulator<Moments> => ({
      initial: () => ({ count: 0, mean: 0, squares: 0 }),
      add,
      merge,
      finish,
    }),
  });
}

export const stddevSamp = spread(['stddev_samp', 'stddev', 'std'], 'standard deviation', 'sample');
export const stddevPop = spread(['stddev_pop'], 'standard deviation', 'population');
export const varSamp = spread(['var_samp', 'variance'], 'variance', 'sample');
export const varPop = spread(['var_pop'], 'variance', 'population');
