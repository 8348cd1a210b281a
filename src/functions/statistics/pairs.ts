/** Covariance, correlation and the least-squares line, over the rows in which neither column is NULL. */

import type { Accumulator } from '../../ir/accumulator.js';
import { type Builder, defineFunction, type OverloadSpec } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { literal } from '../../ir/nodes.js';
import { NUMERIC } from '../../ir/parameters.js';
import { DOUBLE } from '../../runtime/types.js';

/** `aa`, `ab` and `bb` sum the products of distances from the means of `a` and `b`. */
type Sums = Record<'n' | 'meanA' | 'meanB' | 'aa' | 'ab' | 'bb', number>;

/** Spark sums squares in one way for a correlation and in another for a regression, which affects the last bit. */
function add(sums: Sums, a: number, b: number, isRegression: boolean): Sums {
  const n = ++sums.n;
  const toA = a - sums.meanA;
  const toB = b - sums.meanB;
  sums.meanA += toA / n;
  sums.meanB += toB / n;
  sums.ab += toA * (b - sums.meanB);
  sums.aa += toA * (isRegression ? toA - toA / n : a - sums.meanA);
  sums.bb += toB * (isRegression ? toB - toB / n : b - sums.meanB);
  return sums;
}

function merge(earlier: Sums, later: Sums): Sums {
  const n = earlier.n + later.n;
  const [toA, toB] = [later.meanA - earlier.meanA, later.meanB - earlier.meanB];
  const [shiftA, shiftB] = n === 0 ? [0, 0] : [toA / n, toB / n];
  return {
    n,
    meanA: earlier.meanA + shiftA * later.n,
    meanB: earlier.meanB + shiftB * later.n,
    aa: earlier.aa + later.aa + toA * shiftA * earlier.n * later.n,
    ab: earlier.ab + later.ab + toA * shiftB * earlier.n * later.n,
    bb: earlier.bb + later.bb + toB * shiftB * earlier.n * later.n,
  };
}

type Add = (sums: Sums, y: number, x: number) => Sums;

/** `a` is the first argument. */
const asWritten: Add = (sums, y, x) => add(sums, y, x, false);
/** `a` is the second argument, `x`. */
const asRegression: Add = (sums, y, x) => add(sums, x, y, true);

const measure = (add: Add, finish: (sums: Sums) => number | null): OverloadSpec => ({
  parameters: { y: DOUBLE, x: DOUBLE },
  returns: DOUBLE,
  nullable: true,
  accumulator: (): Accumulator<Sums> => ({
    initial: () => ({ n: 0, meanA: 0, meanB: 0, aa: 0, ab: 0, bb: 0 }),
    add,
    merge,
    finish: (sums) => (sums.n === 0 ? null : finish(sums)),
  }),
});

const correlation = ({ aa, ab, bb }: Sums): number | null => (aa * bb === 0 ? null : ab / Math.sqrt(aa * bb));

export const corr = defineFunction({
  name: 'corr',
  summary: "Pearson's correlation of two columns.",
  examples: [['corr(3, 4)', 'NULL']],
  ...measure(asWritten, (sums) => (sums.n === 1 ? null : correlation(sums))),
});

export const covarPop = defineFunction({
  name: 'covar_pop',
  summary: 'The covariance of two columns, taken as a population.',
  examples: [['covar_pop(3, 4)', '0.0']],
  ...measure(asWritten, ({ n, ab }) => ab / n),
});

export const covarSamp = defineFunction({
  name: 'covar_samp',
  summary: 'The covariance of two columns, taken as a sample.',
  examples: [['covar_samp(3, 4)', 'NULL']],
  ...measure(asWritten, ({ n, ab }) => (n === 1 ? null : ab / (n - 1))),
});

export const regrSlope = defineFunction({
  name: 'regr_slope',
  summary: 'The slope of the least-squares line of `y` on `x`.',
  examples: [['regr_slope(3, 4)', 'NULL']],
  ...measure(asRegression, ({ aa, ab }) => (aa === 0 ? null : ab / aa)),
});

export const regrIntercept = defineFunction({
  name: 'regr_intercept',
  summary: 'Where the least-squares line of `y` on `x` crosses `x` = 0.',
  examples: [['regr_intercept(3, 4)', 'NULL']],
  ...measure(asRegression, ({ aa, ab, meanA, meanB }) => (aa === 0 ? null : meanB - (ab / aa) * meanA)),
});

export const regrR2 = defineFunction({
  name: 'regr_r2',
  summary: 'The share of the variance of `y` that its least-squares line on `x` explains.',
  examples: [['regr_r2(3, 4)', 'NULL']],
  ...measure(asWritten, (sums) => {
    if (sums.bb === 0) return null;
    const r = sums.aa === 0 ? 1 : correlation(sums);
    return r === null ? null : r * r;
  }),
});

export const regrSxx = defineFunction({
  name: 'regr_sxx',
  summary: 'The sum of the squared distances of `x` from its mean, where neither column is NULL.',
  examples: [['regr_sxx(3, 4)', '0.0']],
  ...measure(asRegression, ({ aa }) => aa),
});

export const regrSyy = defineFunction({
  name: 'regr_syy',
  summary: 'The sum of the squared distances of `y` from its mean, where neither column is NULL.',
  examples: [['regr_syy(3, 4)', '0.0']],
  ...measure(asRegression, ({ bb }) => bb),
});

export const regrSxy = defineFunction({
  name: 'regr_sxy',
  summary: 'The sum of the products of the distances of `x` and `y` from their means.',
  examples: [['regr_sxy(3, 4)', '0.0']],
  ...measure(asWritten, ({ ab }) => ab),
});

const wherePaired = (value: Expr, other: Expr, { call }: Builder): Expr =>
  call('if', call('isnotnull', other), value, literal(null, value.type));

export const regrCount = defineFunction({
  name: 'regr_count',
  summary: 'The number of rows in which neither column is NULL.',
  examples: [['regr_count(3, NULL)', '0']],
  parameters: { y: NUMERIC, x: NUMERIC },
  rewrite: ([y, x], { call }) => call('count', y, x),
});

export const regrAvgx = defineFunction({
  name: 'regr_avgx',
  summary: 'The mean of `x`, where neither column is NULL.',
  examples: [['regr_avgx(3, 4)', '4.0']],
  parameters: { y: NUMERIC, x: NUMERIC },
  rewrite: ([y, x], build) => build.call('avg', wherePaired(x, y, build)),
});

export const regrAvgy = defineFunction({
  name: 'regr_avgy',
  summary: 'The mean of `y`, where neither column is NULL.',
  examples: [['regr_avgy(3, 4)', '3.0']],
  parameters: { y: NUMERIC, x: NUMERIC },
  rewrite: ([y, x], build) => build.call('avg', wherePaired(y, x, build)),
});
