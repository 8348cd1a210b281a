import { sameShape } from '../../ir/coercion.js';
import { type Builder, defineFunction, defineOperation } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { inline } from '../../ir/forms.js';
import { constantOf, literal, logical, share } from '../../ir/nodes.js';
import type { Arguments } from '../../ir/operation.js';
import { ANY, repeated } from '../../ir/parameters.js';
import { type Key, keying } from '../../runtime/ordering.js';
import { arrayType, BOOLEAN, type DataType } from '../../runtime/types.js';
import type { Present, Value } from '../../runtime/values.js';
import { checkOrderable, sharedType } from './operands.js';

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

/** Groups constants that stand together. The order is kept, since a match skips the items after it. */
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
