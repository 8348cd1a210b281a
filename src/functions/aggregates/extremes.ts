/** Aggregates that pick rows by their values. */
import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction, type FunctionDefinition } from '../../ir/define.js';
import { ANY, constant } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { type Comparator, comparator, isOrderable } from '../../runtime/ordering.js';
import { firstWhere } from '../../runtime/search.js';
import { arrayType, type DataType, INT, typeName } from '../../runtime/types.js';
import type { Present, Value } from '../../runtime/values.js';
import { checkCount, reducing } from './rules.js';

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
