/** Constants, powers, roots and logarithms. */

import { js } from '../../ir/code.js';
import { defineFunction, type FunctionDefinition, type OverloadSpec } from '../../ir/define.js';
import { type Form, inline, wasm } from '../../ir/forms.js';
import { literal } from '../../ir/nodes.js';
import { DAY_TIME, oneOf, YEAR_MONTH } from '../../ir/parameters.js';
import * as exponentials from '../../runtime/math/exp.js';
import * as logarithms from '../../runtime/math/log.js';
import { BIGINT, DOUBLE, INT } from '../../runtime/types.js';
import * as fdlibm from './elementary.scalar.js';
import { capitalized, realFunction } from './real.js';

const constantFunction = (name: string, value: number, summary: string): FunctionDefinition =>
  defineFunction({
    name,
    summary,
    examples: [[`${name}()`, `${value}`]],
    label: capitalized(name),
    parameters: {},
    rewrite: () => literal(value, DOUBLE),
  });

export const e = constantFunction('e', Math.E, 'The base of the natural logarithm.');
export const pi = constantFunction('pi', Math.PI, 'The ratio of a circle to its diameter.');

export const exp = realFunction(
  'exp',
  exponentials.exp,
  'e raised to a power.',
  ['exp(2)', '7.38905609893065'],
  wasm('exponentials'),
);
export const expm1 = realFunction('expm1', exponentials.expm1, '`exp(x) - 1`, accurate for small x.', [
  'expm1(1e-9)',
  '1.0000000005000001E-9',
]);
export const sqrt = realFunction(
  'sqrt',
  Math.sqrt,
  'The square root.',
  ['sqrt(2)', '1.4142135623730951'],
  inline((x) => js`Math.sqrt(${x})`),
);
export const cbrt = realFunction('cbrt', fdlibm.cbrt, 'The cube root.', ['cbrt(-125)', '-5.0'], wasm('cubeRoots'));

export const power = defineFunction({
  name: 'power',
  aliases: ['pow'],
  summary: 'A number raised to a power.',
  examples: [['power(1.5, 4)', '5.0625']],
  label: capitalized('power'),
  parameters: { base: DOUBLE, exponent: DOUBLE },
  returns: DOUBLE,
  run: fdlibm.pow,
  fast: ({ constants: [, exponent] }) =>
    exponent === 2 ? inline((x) => js`${x} * ${x}`) : ![-1, 0, 0.5, 1].includes(exponent as number) && wasm('powers'),
});

export const hypot = defineFunction({
  name: 'hypot',
  summary: '`sqrt(x * x + y * y)`, without intermediate overflow.',
  examples: [['hypot(5, 12)', '13.0']],
  label: capitalized('hypot'),
  parameters: { x: DOUBLE, y: DOUBLE },
  returns: DOUBLE,
  run: fdlibm.hypot,
});

/** The result is NULL for an argument at or below `pole`. */
const logarithm = (of: (x: number) => number, fast: Form | undefined, pole = 0): OverloadSpec => ({
  parameters: { x: DOUBLE },
  returns: DOUBLE,
  nullable: true,
  run: (x: number) => (x <= pole ? null : of(x)),
  fast,
});

export const ln = defineFunction({
  name: 'ln',
  summary: 'The natural logarithm, or NULL for a number that is not positive.',
  examples: [['ln(10)', '2.302585092994046']],
  ...logarithm(logarithms.log, wasm('logarithms', 0)),
});

export const log = defineFunction({
  name: 'log',
  summary: 'The logarithm to a base, by default e, or NULL where either number is not positive.',
  examples: [['log(3, 81)', '4.000000000000001']],
  label: (args) => `LOG(${args.length === 1 ? 'E(), ' : ''}${args.join(', ')})`,
  overloads: [
    logarithm(logarithms.log, wasm('logarithms', 0)),
    {
      parameters: { base: DOUBLE, x: DOUBLE },
      returns: DOUBLE,
      nullable: true,
      run: (base: number, x: number) => (base <= 0 || x <= 0 ? null : logarithms.log(x) / logarithms.log(base)),
    },
  ],
});

export const log2 = defineFunction({
  name: 'log2',
  summary: 'The logarithm to base 2, or NULL for a number that is not positive.',
  examples: [['log2(1024)', '10.0']],
  label: capitalized('log2'),
  ...logarithm(logarithms.log2, wasm('logarithms', 2)),
});

export const log10 = defineFunction({
  name: 'log10',
  summary: 'The logarithm to base 10, or NULL for a number that is not positive.',
  examples: [['log10(0.001)', '-3.0']],
  label: capitalized('log10'),
  ...logarithm(logarithms.log10, wasm('logarithms', 10)),
});

export const log1p = defineFunction({
  name: 'log1p',
  summary: '`ln(1 + x)`, accurate for small x.',
  examples: [['log1p(1e-9)', '9.999999995E-10']],
  label: capitalized('log1p'),
  ...logarithm(logarithms.log1p, wasm('log1p'), -1),
});

export const signum = defineFunction({
  name: 'signum',
  aliases: ['sign'],
  summary: '-1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive.',
  examples: [['signum(-7)', '-1.0']],
  label: capitalized('signum'),
  parameters: { x: oneOf(DOUBLE, YEAR_MONTH, DAY_TIME) },
  returns: DOUBLE,
  run: (x: number | bigint) => Math.sign(Number(x)),
  fast: inline((x) => js`Math.sign(${x})`),
});

/** 21! is past the range of a bigint. */
const MAX_FACTORIAL = 20;

export const factorial = defineFunction({
  name: 'factorial',
  summary: 'The product of the numbers from 1 to n, or NULL unless n is from 0 to 20.',
  examples: [['factorial(6)', '720']],
  parameters: { n: INT },
  returns: BIGINT,
  nullable: true,
  run: (n: number) => {
    if (n < 0 || n > MAX_FACTORIAL) return null;
    // Every factorial up to 20! is exact in a double, because it has many factors of two.
    let product = 1;
    for (let factor = 2; factor <= n; factor++) product *= factor;
    return BigInt(product);
  },
});
