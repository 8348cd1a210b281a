import { type Code, js } from '../../ir/code.js';
import { defineFunction, type FunctionDefinition } from '../../ir/define.js';
import { type Form, inline, wasm } from '../../ir/forms.js';
import { coalesce, logical, share } from '../../ir/nodes.js';
import type { BoundedSite, FastSite } from '../../ir/operation.js';
import { ANY } from '../../ir/parameters.js';
import { reuse } from '../../ir/reuse.js';
import { isBounded } from '../../runtime/bounds.js';
import { comparator, equality, isPrimitive } from '../../runtime/ordering.js';
import { BOOLEAN, isFloating, isWide } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import { isScalar, typedArrayOf } from '../../runtime/vectors/vector.js';
import { infix } from './labels.js';
import { comparisonTypes, equalityTypes } from './operands.js';

type Comparison = (a: Code, b: Code) => Code;

interface Relation {
  readonly sign: string;
  readonly summary: string;
  readonly holds: (order: number) => boolean;
  readonly bigints: (a: bigint, b: bigint) => boolean;
  readonly code: Comparison;
  /** Code that puts NaN above every number, for where only the left, only the right, or either may be NaN. */
  readonly withNaN: readonly [left: Comparison, right: Comparison, either: Comparison];
}

/** JavaScript's own operators serve for what a loop holds in plain numbers and booleans. */
const formFor = (site: FastSite, holds: Relation['holds'], code: Comparison): Form | undefined => {
  const [type] = site.types;
  if (site.isNarrow && isPrimitive(type) && type.kind !== 'string') return inline(code);
  if (typedArrayOf(type)) return inline({ bigints: code });
  return isScalar(type) ? wasm('compare', +holds(-1) + 2 * +holds(0) + 4 * +holds(1)) : undefined;
};

const mayBeNaN = ({ types, bounds }: BoundedSite): boolean[] =>
  types.map((type, i) => isFloating(type) && !isBounded(bounds[i]));

const relation = ({ sign, summary, holds, bigints, code, withNaN }: Relation): FunctionDefinition =>
  defineFunction({
    name: sign,
    summary: `Whether the left value ${summary} the right.`,
    examples: [[`1 ${sign} 2`, `${holds(-1)}`]],
    label: infix,
    parameters: { left: ANY, right: ANY },
    coerce: comparisonTypes,
    returns: BOOLEAN,
    prepare: ({ types: [type] }) => {
      if (isWide(type)) return bigints;
      const compare = comparator(type);
      return (a: Present, b: Present) => holds(compare(a, b));
    },
    fast: (site) => {
      const [left, right] = mayBeNaN(site);
      return formFor(site, holds, left || right ? withNaN[left && right ? 2 : left ? 0 : 1] : code);
    },
  });

export const lessThan = relation({
  sign: '<',
  summary: 'is less than',
  holds: (order) => order < 0,
  bigints: (a, b) => a < b,
  code: (a, b) => js`${a} < ${b}`,
  withNaN: [(a, b) => js`${a} < ${b}`, (a, b) => js`!(${a} >= ${b})`, (a, b) => js`!(${a} >= ${b}) && ${a} === ${a}`],
});

export const atMost = relation({
  sign: '<=',
  summary: 'is less than or equal to',
  holds: (order) => order <= 0,
  bigints: (a, b) => a <= b,
  code: (a, b) => js`${a} <= ${b}`,
  withNaN: [(a, b) => js`${a} <= ${b}`, (a, b) => js`!(${a} > ${b})`, (a, b) => js`${a} <= ${b} || ${b} !== ${b}`],
});

export const greaterThan = relation({
  sign: '>',
  summary: 'is greater than',
  holds: (order) => order > 0,
  bigints: (a, b) => a > b,
  code: (a, b) => js`${a} > ${b}`,
  withNaN: [(a, b) => js`!(${a} <= ${b})`, (a, b) => js`${a} > ${b}`, (a, b) => js`!(${a} <= ${b}) && ${b} === ${b}`],
});

export const atLeast = relation({
  sign: '>=',
  summary: 'is greater than or equal to',
  holds: (order) => order >= 0,
  bigints: (a, b) => a >= b,
  code: (a, b) => js`${a} >= ${b}`,
  withNaN: [(a, b) => js`!(${a} < ${b})`, (a, b) => js`${a} >= ${b}`, (a, b) => js`${a} >= ${b} || ${a} !== ${a}`],
});

export const equalTo = defineFunction({
  name: '=',
  summary: 'Whether two values are equal. NaN equals NaN, and -0.0 equals 0.0.',
  examples: [['2 = 2.0', 'true']],
  label: infix,
  parameters: { left: ANY, right: ANY },
  coerce: equalityTypes,
  returns: BOOLEAN,
  prepare: ({ types: [type] }) => (isWide(type) ? (a: bigint, b: bigint) => a === b : equality(type)),
  fast: (site) => {
    const code: Comparison = (a, b) =>
      mayBeNaN(site).every(Boolean) ? js`${a} === ${b} || (${a} !== ${a} && ${b} !== ${b})` : js`${a} === ${b}`;
    return site.isRowWise && site.types[0].kind === 'string'
      ? inline(code)
      : formFor(site, (order) => order === 0, code);
  },
});

export const equalNull = defineFunction({
  name: 'equal_null',
  aliases: ['<=>'],
  summary: 'Whether two values are equal or both NULL. It is never NULL itself.',
  examples: [['NULL <=> NULL', 'true']],
  label: (args, name) => (name === '<=>' ? infix(args, name) : `${name}(${args.join(', ')})`),
  parameters: { left: ANY, right: ANY },
  coerce: equalityTypes,
  rewrite: ([left, right], { call }) =>
    share(left, (a) =>
      share(right, (b) => {
        const test = coalesce([call('=', a, b), logical('and', [call('isnull', a), call('isnull', b)])]);
        return test.kind === 'coalesce' ? { ...test, origin: '<=>' } : test;
      }),
    ),
});

export const between = defineFunction({
  name: 'between',
  summary: 'Whether a value lies between two others, both ends included.',
  examples: [['5 BETWEEN 1 AND 5', 'true']],
  parameters: { input: ANY, lower: ANY, upper: ANY },
  rewrite: ([input, lower, upper], { call }) =>
    reuse(input, (value) => logical('and', [call('>=', value, lower), call('<=', value, upper)])),
});
