/** AND, OR, NOT, the NULL tests, and conditionals such as CASE and `coalesce`. */
import { js } from '../../ir/code.js';
import { defineFunction, defineOperation, type FunctionDefinition } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { inline } from '../../ir/forms.js';
import { coalesce, conditional, isTrivial, literal, logical, share } from '../../ir/nodes.js';
import type { Arguments } from '../../ir/operation.js';
import { ANY, exactly, family, oneOf, optional, repeated, T } from '../../ir/parameters.js';
import { asBranch, reuse } from '../../ir/reuse.js';
import { fail } from '../../runtime/errors.js';
import { BOOLEAN, type DataType, DOUBLE, FLOAT, INT, STRING, typeName, VOID } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { infix, mismatch, sharedType } from './operands.js';

const TRUTH = family('boolean', ({ kind }) => kind === 'boolean' || kind === 'void' || kind === 'string');

/** In ANSI mode a string is cast to boolean, unless the other operand is a string too. */
function truthTypes({ types, ansi }: Arguments): readonly DataType[] {
  const text = types.find(({ kind }) => kind === 'string');
  if (text && !ansi) mismatch({ types: [text, BOOLEAN] });
  const firstPair = types.slice(0, 2);
  if (firstPair.length === 2 && firstPair.some(({ kind }) => kind === 'string')) {
    if (!firstPair.some(({ kind }) => kind === 'boolean')) mismatch({ types });
  }
  return types.map(() => BOOLEAN);
}

const connective = (name: 'and' | 'or', summary: string, example: [string, string]): FunctionDefinition =>
  defineFunction({
    name,
    summary,
    examples: [example],
    label: (args) => infix(args, name.toUpperCase()),
    parameters: { conditions: repeated(TRUTH, 2) },
    coerce: truthTypes,
    rewrite: (conditions) => logical(name, conditions),
  });

export const and = connective('and', 'False if a condition is false, else NULL if one is NULL, else true.', [
  'false AND NULL',
  'false',
]);
export const or = connective('or', 'True if a condition is true, else NULL if one is NULL, else false.', [
  'NULL OR true',
  'true',
]);

export const not = defineFunction({
  name: 'not',
  aliases: ['!'],
  summary: 'The opposite of a condition.',
  examples: [['NOT 1 > 2', 'true']],
  label: ([condition]) => `(NOT ${condition})`,
  parameters: { condition: TRUTH },
  coerce: truthTypes,
  returns: BOOLEAN,
  run: (condition: boolean) => !condition,
  fast: inline((condition) => js`!${condition}`),
});

export const nullTest = defineOperation('isnull', {
  nulls: 'accepted',
  run: (value: Value) => value === null,
});

export const isnull = defineFunction({
  name: 'isnull',
  summary: 'Whether a value is NULL.',
  examples: [['isnull(NULL)', 'true']],
  label: ([value]) => `(${value} IS NULL)`,
  parameters: { value: ANY },
  rewrite: ([value], { invoke }) =>
    isTrivial(value) && !value.nullable ? literal(false, BOOLEAN) : invoke(nullTest, [value], BOOLEAN),
});

export const isnotnull = defineFunction({
  name: 'isnotnull',
  summary: 'Whether a value is not NULL.',
  examples: [["isnotnull('')", 'true']],
  label: ([value]) => `(${value} IS NOT NULL)`,
  parameters: { value: ANY },
  rewrite: ([value], { call }) => call('not', call('isnull', value)),
});

export const nanTest = defineOperation('isnan', { run: Number.isNaN, fast: inline((x) => js`${x} !== ${x}`) });

export const isnan = defineFunction({
  name: 'isnan',
  summary: 'Whether a number is NaN. False for NULL.',
  examples: [["isnan(double('NaN'))", 'true']],
  parameters: { value: oneOf(DOUBLE, FLOAT) },
  rewrite: (args, { invoke }) => coalesce([invoke(nanTest, args, BOOLEAN), literal(false, BOOLEAN)]),
});

export const typeOf = defineFunction({
  name: 'typeof',
  summary: 'The name of the type of an expression, which is not evaluated.',
  examples: [['typeof(1.50)', 'decimal(3,2)']],
  parameters: { value: ANY },
  rewrite: ([value]) => literal(typeName(value.type), STRING),
});

export const raiseError = defineFunction({
  name: 'raise_error',
  summary: 'Fails with this message, under the condition `USER_RAISED_EXCEPTION`.',
  examples: [["if(1 < 2, 'fine', raise_error('out of order'))", 'fine']],
  label: ([message]) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
  parameters: { message: STRING },
  returns: VOID,
  nulls: 'accepted',
  nullable: true,
  run: (message: string | null) => fail('USER_RAISED_EXCEPTION', message ?? 'NULL'),
});

export const assertTrue = defineFunction({
  name: 'assert_true',
  summary: 'NULL if the condition is true. Otherwise it fails, as `raise_error` does.',
  examples: [['assert_true(1 < 2)', 'NULL']],
  label: ([condition, message = `'${condition}' is not true!`]) => `assert_true(${condition}, ${message})`,
  parameters: { condition: exactly(BOOLEAN), message: optional(STRING) },
  rewrite: ([test, message = literal('The asserted condition is not true.', STRING)], { call }) =>
    conditional([{ test, result: literal(null, VOID) }], call('raise_error', message)),
});

const choose = (test: Expr, result: Expr, otherwise: Expr): Expr =>
  conditional([{ test, result: asBranch(result) }], asBranch(otherwise));

/** All but the first argument are evaluated only on some rows. */
const branching = ([first, ...rest]: readonly Expr[]): Expr[] => [first, ...rest.map(asBranch)];

export const ifThen = defineFunction({
  name: 'if',
  summary: 'The second argument where the condition is true, else the third.',
  examples: [["if(NULL, 'yes', 'no')", 'no']],
  label: (args) => `(IF(${args.join(', ')}))`,
  parameters: { condition: exactly(BOOLEAN), whenTrue: T, otherwise: T },
  rewrite: ([condition, whenTrue, otherwise]) => choose(condition, whenTrue, otherwise),
});

/** The (condition, result) pairs, without a trailing ELSE value. */
const pairs = <Item>(items: readonly Item[]): [Item, Item][] =>
  Array.from({ length: items.length >> 1 }, (_, i) => [items[2 * i], items[2 * i + 1]]);

function caseTypes({ types, ansi }: Arguments): readonly DataType[] {
  const isTest = (position: number): boolean => position % 2 === 0 && position < types.length - 1;
  const wrong = types.find((type, position) => isTest(position) && type.kind !== 'boolean');
  if (wrong) fail('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', `WHEN needs a boolean, not ${typeName(wrong)}.`);
  const results = types.filter((_, position) => !isTest(position));
  const common = sharedType(results, { ansi });
  return types.map((type, position) => (isTest(position) ? type : common));
}

export const caseWhen = defineFunction({
  name: 'when',
  summary: 'The result after the first condition that is true, else the one after ELSE, else NULL.',
  examples: [["CASE WHEN 1 > 2 THEN 'a' WHEN 2 > 1 THEN 'b' END", 'b']],
  label: (args) => {
    const branches = pairs(args).map(([test, result]) => ` WHEN ${test} THEN ${result}`);
    return `CASE${branches.join('')}${args.length % 2 ? ` ELSE ${args[args.length - 1]}` : ''} END`;
  },
  parameters: { conditionsAndResults: repeated(ANY, 2) },
  coerce: caseTypes,
  rewrite: (given) => {
    const args = branching(given);
    const otherwise = args.length % 2 ? args[args.length - 1] : { ...literal(null, args[1].type), isUnwritten: true };
    return conditional(
      pairs(args).map(([test, result]) => ({ test, result })),
      otherwise,
    );
  },
});

export const firstPresent = defineFunction({
  name: 'coalesce',
  summary: 'The first argument that is not NULL.',
  examples: [['coalesce(NULL, 2, 3)', '2']],
  parameters: { values: repeated(T) },
  rewrite: (args) => coalesce(branching(args)),
});

export const nvl = defineFunction({
  name: 'nvl',
  aliases: ['ifnull'],
  summary: 'The first argument, or the second where that is NULL.',
  examples: [["nvl(NULL, 'none')", 'none']],
  parameters: { value: T, fallback: T },
  rewrite: (args) => coalesce(branching(args)),
});

export const nvl2 = defineFunction({
  name: 'nvl2',
  summary: 'The second argument where the first is not NULL, else the third.',
  examples: [['nvl2(NULL, 1, 2)', '2']],
  parameters: { test: ANY, present: T, absent: T },
  rewrite: ([test, present, absent], { call }) => choose(call('isnull', test), absent, present),
});

export const nullif = defineFunction({
  name: 'nullif',
  summary: 'NULL where the two are equal, else the first.',
  examples: [["nullif('n/a', 'n/a')", 'NULL']],
  parameters: { value: ANY, unwanted: ANY },
  rewrite: ([value, unwanted], { call }) =>
    reuse(value, (shared) => choose(call('=', shared, unwanted), literal(null, value.type), shared)),
});

export const nullifzero = defineFunction({
  name: 'nullifzero',
  summary: 'NULL where the value is zero, else the value.',
  examples: [['nullifzero(0.0)', 'NULL']],
  parameters: { value: ANY },
  rewrite: ([value], { call }) => call('nullif', value, literal(0, INT)),
});

export const zeroifnull = defineFunction({
  name: 'zeroifnull',
  summary: 'Zero where the value is NULL, else the value.',
  examples: [['zeroifnull(NULL)', '0']],
  parameters: { value: ANY },
  rewrite: ([value], { call }) => call('coalesce', value, literal(0, INT)),
});

export const nanvl = defineFunction({
  name: 'nanvl',
  summary: 'The first number, or the second where that is NaN.',
  examples: [["nanvl(float('NaN'), 1.5F)", '1.5']],
  overloads: [
    { value: family('float', ({ kind }) => kind === 'float'), fallback: exactly(FLOAT) },
    { value: DOUBLE, fallback: DOUBLE },
  ].map((parameters) => ({
    parameters,
    rewrite: ([value, fallback], { call }) => share(value, (shared) => choose(call('isnan', shared), fallback, shared)),
  })),
});
