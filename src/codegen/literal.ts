import { generate } from 'astring';
import type { Expression } from 'estree';

/** The only way for a value to enter generated code. Left to itself, astring prints NaN as `null` and -0 as `0`. */
export function literalCode(value: null | boolean | number | bigint | string): Expression {
  if (typeof value === 'bigint') {
    return value < 0n ? negated(literalCode(-value)) : { type: 'Literal', value, bigint: String(value) };
  }
  if (typeof value === 'number') {
    if (value < 0 || Object.is(value, -0)) return negated(literalCode(-value));
    if (!Number.isFinite(value)) return { type: 'Identifier', name: `${value}` };
  }
  return { type: 'Literal', value };
}

const negated = (argument: Expression): Expression => ({
  type: 'UnaryExpression',
  operator: '-',
  prefix: true,
  argument,
});

/** The same as text, for the data that an emitted module holds beside its code. */
export const printValue = (value: Parameters<typeof literalCode>[0]): string => generate(literalCode(value));
