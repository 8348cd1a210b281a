import { describe, expect, test } from 'vitest';
import { compile, expr, rand, range, sql } from '../../src/index.js';
import { Blocks, DRAWS_PER_BLOCK } from '../../src/runtime/random/blocks.js';
import { XorShiftRandom } from '../../src/runtime/random/xorshift.js';
import { coreKernels } from '../../src/runtime/wasm/core-kernels.js';

const MILLION = 1_000_000;
const BACKENDS = ['interpreter', 'codegen'];

function reader(blocks) {
  let { next } = blocks;
  return () => {
    if (next === DRAWS_PER_BLOCK) next = blocks.refill();
    return blocks.values[next++];
  };
}

function firstMismatch(count, expected, actual) {
  for (let i = 0; i < count; i++) if (!Object.is(expected(), actual())) return i;
  return undefined;
}

/** The generator as its definition reads. */
function bigIntStep(state) {
  let x = BigInt.asUintN(64, state ^ (state << 21n));
  x ^= x >> 35n;
  return BigInt.asUintN(64, x ^ (x << 4n));
}
const stateOf = ({ low, high }) => (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);

describe('XORShift', () => {
  test('in two words is the 64-bit generator', () => {
    const random = new XorShiftRandom(-3n);
    let state = stateOf(random);
    const byDefinition = () => {
      state = bigIntStep(state);
      return Number(BigInt.asIntN(32, state));
    };
    expect(firstMismatch(MILLION, byDefinition, () => random.nextInt())).toBeUndefined();
  });

  test('jumps to where stepping goes, and all the way round its period', () => {
    const stepped = new XorShiftRandom(5n);
    for (let i = 0; i < 123_457; i++) stepped.nextInt();
    expect(stateOf(new XorShiftRandom(5n, 123_457n))).toBe(stateOf(stepped));
    expect(stateOf(new XorShiftRandom(5n, 2n ** 64n - 1n))).toBe(stateOf(new XorShiftRandom(5n)));
  });

  test('has its SIMD kernel here', () => expect(coreKernels()).toBeDefined());
});

describe.each([
  ['SIMD', coreKernels],
  ['plain', undefined],
])('%s blocks give the stream of one draw at a time', (_, kernels) => {
  test('doubles', () => {
    const plain = new XorShiftRandom(11n);
    const blocks = new Blocks('uniforms', new XorShiftRandom(11n), kernels);
    expect(firstMismatch(MILLION, () => plain.nextDouble(), reader(blocks))).toBeUndefined();
  });

  test('Gaussians', () => {
    const plain = new XorShiftRandom(12n);
    const blocks = new Blocks('gaussians', new XorShiftRandom(12n), kernels);
    expect(firstMismatch(MILLION, () => plain.nextGaussian(), reader(blocks))).toBeUndefined();
  });
});

// Among arrays this long, dozens of draws fall in the last, short lap and are made again.
test.each([
  'uuid(14)',
  'shuffle(sequence(1, 1 + id % 9), 14)',
  'shuffle(xs, 14)',
  'shuffle(CAST(xs AS ARRAY<SMALLINT>), 14)',
])('the kernels of the Mersenne Twister give its stream: %s', (call) => {
  const source = call.includes('xs') ? '(SELECT sequence(id, 300000) AS xs FROM range(4))' : 'range(20000)';
  const [plain, tuned] = BACKENDS.map((backend) =>
    sql(`SELECT hash(${call}) FROM ${source}`, { backend, ansi: false }).collect(),
  );
  expect(tuned).toEqual(plain);
});

describe('distributions', () => {
  /** Each expression numbers a cell. The limit is the chi-squared statistic's mean plus five standard deviations. */
  test.each([
    ['CAST(rand(1) * 100 AS INT)', 100],
    ['uniform(0, 7, 2)', 7],
    ['ascii(randstr(1, 3))', 62],
    ["array_join(shuffle(array('a', 'b', 'c', 'd'), 4), '')", 24],
    ['substring(uuid(5), 36)', 16],
  ])('%s is even', (cell, cells) => {
    const [draws, counts, next] = [100_000, new Map(), compile(cell)];
    for (let i = 0; i < draws; i++) {
      const key = next();
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    const expected = draws / cells;
    const chiSquared = [...counts.values()].reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
    expect(counts.size).toBe(cells);
    expect(chiSquared).toBeLessThan(cells - 1 + 5 * Math.sqrt(2 * (cells - 1)));
  });

  test('randn has the moments and tails of a standard normal', () => {
    const [{ mean, variance, fourth, outside }] = sql(`
      SELECT avg(x) AS mean, var_pop(x) AS variance, avg(x * x * x * x) AS fourth, count_if(abs(x) > 1.96) / 1E6 AS outside
      FROM (SELECT randn(6) AS x FROM range(${MILLION}))`).collect();
    expect(mean).toBeCloseTo(0, 2);
    expect(variance).toBeCloseTo(1, 2);
    expect(fourth).toBeCloseTo(3, 1);
    expect(outside).toBeCloseTo(0.05, 2);
  });
});

describe.each(BACKENDS)('seeds on %s', (backend) => {
  const values = (frame) => frame.collect().map(Object.values);
  const UNSEEDED = [
    'rand()',
    'randn()',
    'uniform(0, 1000000)',
    'randstr(9)',
    'shuffle(sequence(1, 20))',
    'uuid()',
    'uuid(NULL)',
  ];

  test.each(UNSEEDED)('%s is seeded once, at analysis', (text) => {
    const frame = range(3, { backend }).selectExpr(text);
    expect(values(frame)).toEqual(values(frame));
    expect(values(frame)).not.toEqual(values(range(3, { backend }).selectExpr(text)));
    const closure = compile(text, { backend });
    expect(compile(closure.toSQL(), { backend })()).toEqual(closure());
  });

  test.each(UNSEEDED)('%s shifted by n is its partition n', (text) => {
    const options = { backend, seed: 9 };
    expect(compile(expr(text).withShiftedSeed(4), options)()).toEqual(compile(text, options).partition(4)());
  });

  test('a shifted seed wraps at 64 bits', () => {
    const shifted = compile(rand(2n ** 63n - 1n).withShiftedSeed(1), { backend });
    expect(shifted()).toBe(compile('rand(-9223372036854775808L)', { backend })());
  });

  test('the seed option gives the nth unseeded call the nth output of SplitMix64', () => {
    const pinned = range(2, { backend, seed: 0 }).selectExpr('rand() AS a').withColumn('b', rand());
    const [first, second] = [0xe220a8397b1dcdafn, 0x6e789e6aa1b965f4n].map((seed) => rand(BigInt.asIntN(64, seed)));
    expect(values(pinned)).toEqual(values(range(2, { backend }).select(first, second)));
    expect(range(1).select(rand()).columns).toEqual(['rand()']);
  });

  test('a NULL seed makes uniform NULL, and a negative length fails only when a row is evaluated', () => {
    expect(compile('uniform(1, 5, CAST(NULL AS INT))', { backend })()).toBeNull();
    expect(range(0, { backend }).selectExpr('randstr(-2, 1)').collect()).toEqual([]);
    expect(compile('randstr(-2, 1)', { backend })).toThrow('INVALID_PARAMETER_VALUE.LENGTH');
  });

  test('an offset seeks to row one trillion, and steps where the draws of a row vary', () => {
    const frame = range(0, 2n * 10n ** 12n, 1, 2, { backend }).selectExpr('id', 'rand(7)');
    const [[, firstOfSecondPartition]] = values(range(1, { backend }).selectExpr('id', 'rand(8)'));
    expect(values(frame.offset(10n ** 12n - 1n).limit(2))[1]).toEqual([10n ** 12n, firstOfSecondPartition]);
    expect(frame.offset(5).explain()).toContain('by seeking');
    for (const varying of ['randn(1)', 'if(id > 1, rand(1), 0)', 'nullif(id, 1) + rand(1)']) {
      expect(range(9).selectExpr(varying).offset(5).explain()).toContain('by stepping');
    }
  });
});

/** The expected rows are those of the same calls in PySpark 4.3. */
describe.each(BACKENDS)('sampling on %s', (backend) => {
  const column = (frame) => frame.collect().map((row) => Number(Object.values(row)[0]));
  const keyed = range(0, 20, 1, 2, { backend }).selectExpr('(id * 7) % 20 AS n', 'id % 3 AS k');

  test('sample', () => {
    expect(column(range(0, 40, 1, 3, { backend }).sample(0.3, 11))).toEqual([
      0, 1, 4, 7, 8, 10, 16, 17, 19, 24, 33, 34, 37, 39,
    ]);
  });

  test('sample with replacement', () => {
    expect(column(range(0, 40, 1, 3, { backend }).sample(true, 0.2, -99999999999))).toEqual([
      9, 10, 18, 19, 23, 27, 30, 33, 39,
    ]);
    expect(column(range(0, 20, 1, 2, { backend }).sample(true, 1.3, 7)).join()).toBe(
      '0,0,2,2,3,4,4,4,5,5,5,6,6,7,8,8,9,9,10,10,10,11,11,12,13,13,13,14,17,17,18,19',
    );
    expect(range(0, 50, 1, 3, { backend }).sample(true, 39.5, 5).count()).toBe(1999);
    expect(() => range(1).sample(true, 40, 5)).toThrow('UNSUPPORTED_FEATURE');
  });

  test('sampleBy', () => {
    expect(column(keyed.sampleBy('k', { 0: 0.5, 1: 0.9 }, 4))).toEqual([7, 1, 8, 2, 10, 11, 5, 12, 6, 13]);
  });

  test('randomSplit', () => {
    expect(keyed.randomSplit([1, 2, 1], 9).map(column)).toEqual([
      [2, 3, 15, 4, 11],
      [0, 1, 8, 9, 16, 6, 12, 17, 18, 19],
      [7, 14, 5, 10, 13],
    ]);
  });
});
