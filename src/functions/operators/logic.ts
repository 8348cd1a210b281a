import { js } from '../../ir/code.js';
import { defineFunction, defineOperation, type FunctionDefinition } from '../../ir/define.js';
import { inline } from '../../ir/forms.js';
import { coalesce, conditional, isTrivial, literal, logical } from '../../ir/nodes.js';
import type { Arguments } from '../../ir/operation.js';
import { ANY, exactly, family, oneOf, optional, repeated } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { BOOLEAN, type DataType, DOUBLE, FLOAT, STRING, typeName, VOID } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { infix } from './labels.js';
import { mismatch } from './operands.js';

const TRUTH = family('boolean', ({ kind }) => kind === 'boolean' || kind === 'void' || kind === 'string');

/** In ANSI mode a string is read as a boolean, unless all that it meets is another string. */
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
