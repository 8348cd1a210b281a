/** The nondeterministic functions. Each call owns one generator per partition, seeded with `seed + partition`. */

import { commonType } from '../../ir/coercion.js';
import { defineFunction } from '../../ir/define.js';
import { draws, statefulVector } from '../../ir/forms.js';
import { constantOf, literal } from '../../ir/nodes.js';
import type { Arguments, Site, Start } from '../../ir/operation.js';
import { ARRAY_OR_NULL, constant, family, type Parameter, seed } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { Blocks } from '../../runtime/random/blocks.js';
import { XorShiftRandom } from '../../runtime/random/xorshift.js';
import { checkSize } from '../../runtime/settings.js';
import {
  arrayType,
  BIGINT,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  isIntegral,
  isNumeric,
  STRING,
  structType,
  VOID,
} from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { MersenneTwister, shuffled } from './mersenne.js';
import { POISSON_LIMIT, poissonCounts } from './poisson.js';
import { randomTexts, randomUuids, shuffledArrays } from './random.vector.js';
import { randomText, randomUuid } from './text.js';

/** The seed is always the last argument, and NULL stands for 0. */
const seedOf = ({ constants }: Site, { partition }: Start): bigint =>
  BigInt((constants.at(-1) as number | bigint | null) ?? 0) + BigInt(partition);

const xorShift = (site: Site, start: Start, stepsPerRow = 0): XorShiftRandom =>
  new XorShiftRandom(seedOf(site, start), start.row * BigInt(stepsPerRow));

const DRAW_SEED = seed('SEED_EXPRESSION_IS_UNFOLDABLE');

export const rand = defineFunction({
  name: 'rand',
  aliases: ['random'],
  summary: 'A random value from the uniform distribution on [0, 1).',
  examples: [['rand(42)', '0.619189370225301']],
  label: (args) => `rand(${args})`,
  parameters: { seed: DRAW_SEED },
  returns: DOUBLE,
  nulls: 'accepted',
  seeks: true,
  bounds: () => [0, 1 - 2 ** -53],
  perPartition: (site, start) => {
    const random = xorShift(site, start, 2);
    return () => random.nextDouble();
  },
  fast: (site) => draws((start) => new Blocks('uniforms', xorShift(site, start, 2), start.kernels)),
});

export const randn = defineFunction({
  name: 'randn',
  summary: 'A random value from the standard normal distribution.',
  examples: [['randn(42)', '2.384479054241165']],
  parameters: { seed: DRAW_SEED },
  returns: DOUBLE,
  nulls: 'accepted',
  // The polar method's point is at least 2^-52 from the centre, which keeps a value under sqrt(208 ln 2).
  bounds: () => [-13, 13],
  perPartition: (site, start) => {
    const random = xorShift(site, start);
    return () => random.nextGaussian();
  },
  fast: (site) => draws((start) => new Blocks('gaussians', xorShift(site, start), start.kernels)),
});

const BOUND = constant(family('numeric', isNumeric, (type) => (type.kind === 'void' ? DOUBLE : undefined)));

/** Unlike in arithmetic, a decimal wins over an integer as it is, and of two decimals the second unless the first holds it. */
function uniformType(min: DataType, max: DataType): DataType {
  if (isIntegral(min) && isIntegral(max)) return commonType([min, max], { ansi: true }) as DataType;
  const floating = [DOUBLE, FLOAT].find(({ kind }) => kind === min.kind || kind === max.kind);
  if (floating) return floating;
  if (min.kind !== 'decimal' || max.kind !== 'decimal') return min.kind === 'decimal' ? min : max;
  return min.scale >= max.scale && min.precision - min.scale >= max.precision - max.scale ? min : max;
}

export const uniform = defineFunction({
  name: 'uniform',
  summary: 'A random value between `min` and `max`, of the wider of their types.',
  examples: [
    ['uniform(1, 100, 42)', '62'],
    ['uniform(0.0, 1.0, 42)', '0.6'],
  ],
  parameters: {
    min: BOUND,
    max: BOUND,
    seed: { ...seed(), admit: (type, ansi) => (type.kind === 'void' ? type : seed().admit(type, ansi)) },
  },
  rewrite: ([min, max, seed], { call, cast }) => {
    const type = seed.type.kind === 'void' ? VOID : uniformType(min.type, max.type);
    if (constantOf(seed) === null) return literal(null, type);
    const [from, to] = [cast(min, DOUBLE), cast(max, DOUBLE)];
    return cast(call('+', from, call('*', call('-', to, from), call('rand', seed))), type);
  },
});

const lengthOf = ({ constants }: Arguments): number => (constants[0] as number | null) ?? 0;

/** A column of longer texts would take too much memory. */
const MAX_COLUMN_LENGTH = 2048;

const refusing = (length: number) => (): never =>
  fail('INVALID_PARAMETER_VALUE.LENGTH', `\`randstr\` cannot make ${length} characters.`);

export const randstr = defineFunction({
  name: 'randstr',
  summary: 'Random digits and ASCII letters.',
  examples: [['randstr(5, 1)', 'fYxVf']],
  parameters: { length: constant(INT), seed: seed() },
  returns: (args) => {
    checkSize(lengthOf(args), args);
    return STRING;
  },
  nulls: 'accepted',
  seeks: true,
  perPartition: (site, start) => {
    const length = lengthOf(site);
    const random = xorShift(site, start, length);
    return length < 0 ? refusing(length) : () => randomText(length, random);
  },
  fast: (site) => {
    const length = lengthOf(site);
    return (
      length >= 0 &&
      length <= MAX_COLUMN_LENGTH &&
      statefulVector((start) => randomTexts(length, xorShift(site, start, length)))
    );
  },
});

const NOT_A_LONG = 'INVALID_PARAMETER_VALUE.LONG';

/** For these two functions Spark has one condition for every kind of bad seed. */
const TWISTER_SEED: Parameter = {
  ...seed(NOT_A_LONG),
  isNullUnseeded: true,
  admit: (type, ansi) => seed().admit(type, ansi) ?? fail(NOT_A_LONG, 'A seed must be an int or a bigint.'),
};

const shuffler =
  (random: MersenneTwister) =>
  (elements: readonly Value[] | null): Value =>
    elements && shuffled(elements, random);

export const shuffle = defineFunction({
  name: 'shuffle',
  summary: 'The elements of an array in a random order.',
  examples: [["shuffle(array('a', 'b', 'c'), 42)", '[a, c, b]']],
  label: ([array]) => `shuffle(${array})`,
  parameters: { array: ARRAY_OR_NULL, seed: TWISTER_SEED },
  returns: ({ types }) => types[0],
  nulls: 'accepted',
  nullable: (_, [isArrayNullable]) => isArrayNullable,
  perPartition: (site, start) => shuffler(new MersenneTwister(seedOf(site, start))),
  fast: (site) => statefulVector((start) => shuffledArrays(seedOf(site, start))),
});

export const uuid = defineFunction({
  name: 'uuid',
  summary: 'A version 4 UUID, as text.',
  examples: [['uuid(0)', '269567e9-5d09-4af5-b20f-16851fc4a81a']],
  label: () => 'uuid()',
  parameters: { seed: TWISTER_SEED },
  returns: STRING,
  nulls: 'accepted',
  perPartition: (site, start) => {
    const random = new MersenneTwister(seedOf(site, start));
    return () => randomUuid(random);
  },
  fast: (site) => statefulVector((start) => randomUuids(seedOf(site, start))),
});

export const monotonicallyIncreasingId = defineFunction({
  name: 'monotonically_increasing_id',
  summary: 'A number that counts up from `partition * 2^33`.',
  examples: [['monotonically_increasing_id()', '0']],
  parameters: {},
  returns: BIGINT,
  seeks: true,
  perPartition: (_, { partition, row }) => {
    // In a typed array the counter needs no allocation.
    const next = BigInt64Array.of((BigInt(partition) << 33n) + row);
    return () => {
      const id = next[0];
      next[0] = BigInt.asIntN(64, id + 1n);
      return id;
    };
  },
});

export const sparkPartitionId = defineFunction({
  name: 'spark_partition_id',
  summary: 'The index of the partition that the row is in.',
  examples: [['spark_partition_id()', '0']],
  label: () => 'SPARK_PARTITION_ID()',
  parameters: {},
  returns: INT,
  seeks: true,
  perPartition:
    (_, { partition }) =>
    () =>
      partition,
});

export const poissonCopies = defineFunction({
  name: 'poisson copies',
  internal: true,
  summary: 'An empty struct for each copy of a row that a sample with replacement takes.',
  examples: [],
  parameters: { mean: constant(DOUBLE), seed: seed() },
  returns: ({ constants: [mean] }) =>
    (mean as number) < POISSON_LIMIT
      ? arrayType(structType([]))
      : fail('UNSUPPORTED_FEATURE', `A sample with replacement needs a fraction below ${POISSON_LIMIT}.`),
  perPartition: ({ constants: [mean, seed] }, { partition }) => {
    const nextCount = poissonCounts(mean as number, seed as bigint, partition);
    return () => new Array<Value>(nextCount()).fill([]);
  },
});
