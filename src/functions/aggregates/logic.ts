/** AND, OR and XOR down a column. */
import { defineFunction, type FunctionDefinition } from '../../ir/define.js';
import { INTEGRAL } from '../../ir/parameters.js';
import { BOOLEAN } from '../../runtime/types.js';
import { firstType, reducing } from './rules.js';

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
