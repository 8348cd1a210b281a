/** Counts, minimums and maximums, first and last values, and the boolean and bitwise aggregates. */

import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction, defineOperation, type FunctionDefinition } from '../../ir/define.js';
import { conditional, literal, logical } from '../../ir/nodes.js';
import { ANY, constant, INTEGRAL, repeated } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { type Comparator, comparator, isOrderable } from '../../runtime/ordering.js';
import { firstWhere } from '../../runtime/search.js';
import { arrayType, BIGINT, BOOLEAN, type DataType, INT, typeName } from '../../runtime/types.js';
import type { Present, Value } from '../../runtime/values.js';
import { checkCount, firstType, labelWithoutLast, nullsIgnored, reducing } from './rules.js';

export const countPresent = defineOperation('count', {
  accumulator: () => ({
    initial: () => null,
    add: () => null,
    merge: () => null,
    finish: (_, count) => BigInt(count),
    shortcut: 'count',
  }),
});

export const count = defineFunction({
  name: 'count',
  summary: 'The number of rows in which no argument is NULL.',
  examples: [['count(*)', '1']],
  parameters: { values: repeated(ANY) },
  rewrite: (values, { call, invoke }) => {
    const test = logical(
      'and',
      values.map((value) => call('isnotnull', value)),
    );
    // DISTINCT tells rows apart by what is counted, so that holds every value.
    const row = call('struct', ...values);
    const counted = values.length === 1 ? values[0] : conditional([{ test, result: row }], literal(null, row.type));
    return invoke(countPresent, [counted], BIGINT);
  },
});

export const countIf = defineFunction({
  name: 'count_if',
  summary: 'The number of rows for which a condition is true.',
  examples: [['count_if(2 > 1)', '1']],
  parameters: { condition: BOOLEAN },
  rewrite: ([test], { call }) => call('count', conditional([{ test, result: literal(1, INT) }], literal(null, INT))),
});

type End = 'min' | 'max';
type Pair = readonly [value: Value, key: Present];

const MAX_PICKED = 100_000;

const ordered = (type: DataType): DataType =>
  isOrderable(type) ? type : fail('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', `A ${typeName(type)} has no order.`);

/** The best come first. */
function ranking(end: End, type: DataType): Comparator {
  const compare = comparator(type);
  return end === 'min' ? compare : (a, b) => compare(b, a);
}

/** Of equal values, such as 0 and -0, the first stays. */
const extreme = (name: End, summary: string): FunctionDefinition =>
  defineFunction({
    name,
    summary,
    examples: [[`${name}('pear')`, 'pear']],
    parameters: { value: ANY },
    returns: ({ types: [type] }) => ordered(type),
    nullable: true,
    accumulator: ({ type }) => {
      const compare = ranking(name, type);
      return { ...reducing((best, value) => (compare(value, best) < 0 ? value : best)), shortcut: name };
    },
  });

export const min = extreme('min', 'The least value of a column.');
export const max = extreme('max', 'The greatest value of a column.');

/** Of rows with equal keys, the last stays. */
function bestRow(compare: Comparator): Accumulator<Pair | null> {
  const add = (best: Pair | null, value: Value, key: Value): Pair | null =>
    key === null || (best && compare(best[1], key) < 0) ? best : [value, key];
  return {
    initial: () => null,
    add,
    merge: (earlier, later) => (later ? add(earlier, ...later) : earlier),
    finish: (best) => best?.[0] ?? null,
  };
}

function bestRows(compare: Comparator, count: number): Accumulator<Pair[]> {
  const add = (best: Pair[], value: Value, key: Value): Pair[] => {
    if (key === null) return best;
    const place = firstWhere(0, best.length, (i) => compare(key, best[i][1]) < 0);
    if (place < count) best.splice(place, 0, [value, key]);
    if (best.length > count) best.pop();
    return best;
  };
  return {
    initial: () => [],
    add,
    merge: (earlier, later) => later.reduce((best, pair) => add(best, ...pair), earlier),
    finish: (best) => (best.length > 0 ? best.map(([value]) => value) : null),
    holdsRows: true,
  };
}

const extremeBy = (end: End, word: string): FunctionDefinition =>
  defineFunction({
    name: `${end}_by`,
    summary: `The value in the row with the ${word} key, or an array of those in the \`count\` such rows.`,
    examples: [[`${end}_by('pear', 3)`, 'pear']],
    overloads: [
      {
        parameters: { value: ANY, key: ANY },
        returns: ({ types: [value, key] }) => ordered(key) && value,
        nulls: 'accepted',
        nullable: true,
        accumulator: ({ types }) => bestRow(ranking(end, types[1])),
      },
      {
        parameters: { value: ANY, key: ANY, count: constant(INT) },
        returns: ({ types: [value, key], constants }) => {
          ordered(key);
          checkCount('count', constants[2], MAX_PICKED);
          return arrayType(value);
        },
        nulls: 'accepted',
        nullable: true,
        accumulator: ({ types, constants }) => bestRows(ranking(end, types[1]), constants[2] as number),
      },
    ],
  });

export const minBy = extremeBy('min', 'least');
export const maxBy = extremeBy('max', 'greatest');

/** `undefined` until a row has been seen, since that row may hold NULL. */
type Picked = Value | undefined;

const picking = ([name, ...aliases]: string[], end: 'first' | 'last', summary: string): FunctionDefinition =>
  defineFunction({
    name,
    aliases,
    summary,
    examples: [[`${name}('pear')`, 'pear']],
    label: labelWithoutLast,
    parameters: { value: ANY, ignoreNulls: nullsIgnored(false) },
    returns: firstType,
    nulls: 'accepted',
    nullable: true,
    accumulator: ({ constants: [, ignoresNulls] }): Accumulator<Picked> => {
      const add = (picked: Picked, value: Picked): Picked =>
        value === undefined || (value === null && ignoresNulls) || (end === 'first' && picked !== undefined)
          ? picked
          : value;
      return { initial: () => undefined, add, merge: add, finish: (picked) => picked ?? null };
    },
  });

export const first = picking(['first', 'first_value'], 'first', 'The value in the first row.');
export const last = picking(['last', 'last_value'], 'last', 'The value in the last row.');
export const anyValue = picking(['any_value'], 'first', 'The value in some row: here, the first.');

const quantifier = (
  [name, ...aliases]: string[],
  summary: string,
  join: (a: boolean, b: boolean) => boolean,
): FunctionDefinition =>
  defineFunction({
    name,
    aliases,
    summary,
    examples: [[`${name}(2 > 1)`, 'true']],
    parameters: { condition: BOOLEAN },
    returns: BOOLEAN,
    nullable: true,
    accumulator: () => reducing(join),
  });

export const boolAnd = quantifier(['bool_and', 'every'], 'Whether a condition is true in every row.', (a, b) => a && b);
export const boolOr = quantifier(
  ['bool_or', 'some', 'any'],
  'Whether a condition is true in some row.',
  (a, b) => a || b,
);

/** The operators take BigInts as they take numbers. */
const bitwise = (operator: string, join: (a: number, b: number) => number): FunctionDefinition =>
  defineFunction({
    name: `bit_${operator}`,
    summary: `The bitwise ${operator.toUpperCase()} of a column.`,
    examples: [[`bit_${operator}(6)`, '6']],
    parameters: { value: INTEGRAL },
    returns: firstType,
    nullable: true,
    accumulator: () => reducing(join),
  });

export const bitAndOfColumn = bitwise('and', (a, b) => a & b);
export const bitOrOfColumn = bitwise('or', (a, b) => a | b);
export const bitXorOfColumn = bitwise('xor', (a, b) => a ^ b);
