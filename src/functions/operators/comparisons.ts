/** The comparison operators, BETWEEN and IN. */
import { type Code, js } from '../../ir/code.js';
import { sameShape } from '../../ir/coercion.js';
import { type Builder, defineFunction, defineOperation, type FunctionDefinition } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { type Form, flatVector, inline } from '../../ir/forms.js';
import { coalesce, constantOf, literal, logical, share } from '../../ir/nodes.js';
import type { Arguments, BoundedSite, FastSite } from '../../ir/operation.js';
import { ANY, repeated } from '../../ir/parameters.js';
import { reuse } from '../../ir/reuse.js';
import { isBounded } from '../../runtime/bounds.js';
import { comparator, equality, isPrimitive, type Key, keying } from '../../runtime/ordering.js';
import { arrayType, BOOLEAN, type DataType, isFloating, isWide } from '../../runtime/types.js';
import type { Present, Value } from '../../runtime/values.js';
import { isScalar, typedArrayOf } from '../../runtime/vectors/vector.js';
import { checkOrderable, comparisonTypes, equalityTypes, infix, sharedType } from './operands.js';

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

/** Numbers, BigInts and booleans are compared with JavaScript's operators, and other scalars in WebAssembly. */
const formFor = (site: FastSite, holds: Relation['holds'], code: Comparison): Form | undefined => {
  const [type] = site.types;
  if (site.isNarrow && isPrimitive(type) && type.kind !== 'string') return inline(code);
  if (typedArrayOf(type)) return inline({ bigints: code });
  const outcomes = +holds(-1) + 2 * +holds(0) + 4 * +holds(1);
  return isScalar(type) ? flatVector((work) => work.kernels.call('compare', work, outcomes)) : undefined;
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

/** Up to this many, comparing one by one beats a set. */
const FEW_ITEMS = 8;

function itemTypes({ types, ansi }: Arguments): readonly DataType[] {
  const common = types.every((type) => sameShape(type, types[0])) ? types[0] : sharedType(types, { ansi });
  return new Array<DataType>(types.length).fill(checkOrderable(common));
}

export const inSet = defineOperation('in_set', {
  prepare: ({ types, constants }) => {
    const keyOf = keying(types[0]);
    const keys = new Set<Key>((constants[1] as readonly Value[]).map(keyOf));
    return (value: Present) => keys.has(keyOf(value));
  },
  fast: ({ constants }) => {
    const items = constants[1] as readonly Value[];
    if (typeof items[0] !== 'bigint') return undefined;
    const keys = new Set(items.map(Number));
    return inline({ kernel: (value: number) => keys.has(value) });
  },
});

/** Groups adjacent constants. The order is kept, since a match skips the items after it. */
function runsOf(items: readonly Expr[]): Expr[][] {
  const runs: Expr[][] = [];
  for (const [i, item] of items.entries()) {
    if (item.kind === 'literal' && items[i - 1]?.kind === 'literal') runs[runs.length - 1].push(item);
    else runs.push([item]);
  }
  return runs;
}

function testsFor(value: Expr, run: readonly Expr[], { call, invoke }: Builder): Expr[] {
  if (run.length <= FEW_ITEMS) return run.map((item) => call('=', value, item));
  const present = run.map(constantOf).filter((constant) => constant !== null) as Present[];
  const found = invoke(inSet, [value, literal(present, arrayType(value.type))], BOOLEAN);
  return present.length === run.length ? [found] : [found, literal(null, BOOLEAN)];
}

export const isIn = defineFunction({
  name: 'in',
  summary: 'Whether a value equals one of the items. NULL where it equals none, but one of them is NULL.',
  examples: [
    ['2 IN (1, 2, 3)', 'true'],
    ['5 IN (1, NULL)', 'NULL'],
  ],
  label: ([value, ...items]) => `(${value} IN (${items.join(', ')}))`,
  parameters: { value: ANY, items: repeated(ANY, 0) },
  coerce: itemTypes,
  rewrite: ([value, ...items], build) =>
    share(value, (shared) => {
      const tests = runsOf(items).flatMap((run) => testsFor(shared, run, build));
      const found = logical('or', tests);
      return found.kind === 'or' ? { ...found, origin: 'in' } : found;
    }),
});
