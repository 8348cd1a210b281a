/** What several aggregates and window functions have in common. */
import type { Accumulator } from '../../ir/accumulator.js';
import { literal } from '../../ir/nodes.js';
import type { Arguments } from '../../ir/operation.js';
import { constant, exactly, type Parameter } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { BOOLEAN, type DataType } from '../../runtime/types.js';
import type { Present, Value } from '../../runtime/values.js';

export const firstType = ({ types: [type] }: Arguments): DataType => type;

/** The parameter that IGNORE NULLS and RESPECT NULLS stand for. It must be named `ignoreNulls`. */
export const nullsIgnored = (byDefault: boolean): Parameter => ({
  ...constant(exactly(BOOLEAN)),
  isOptional: true,
  fallback: literal(byDefault, BOOLEAN),
});

/** A column's name leaves that parameter out. */
export const labelWithoutLast = (args: readonly string[], name: string): string =>
  `${name}(${args.slice(0, -1).join(', ')})`;

export function checkCount(name: string, count: Value | undefined, most = 2 ** 31 - 1): number {
  if (count === null) fail('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', `The ${name} cannot be NULL.`);
  if ((count as number) >= 1 && (count as number) <= most) return count as number;
  return fail('DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE', `The ${name} must be from 1 to ${most}, not ${count}.`);
}

/** Joins values two at a time. Without any, it gives NULL. */
export function reducing<Term extends Present>(join: (earlier: Term, later: Term) => Term): Accumulator<Term | null> {
  const add = (earlier: Term | null, later: Term | null): Term | null =>
    earlier === null ? later : later === null ? earlier : join(earlier, later);
  return { initial: () => null, add, merge: add, finish: (result) => result };
}

/** `f(…) WITHIN GROUP (ORDER BY x)` calls the function `f within group`, with `x` and whether it descends at the end. */

export const needsOrder = (call: string) => (): never =>
  fail('INVALID_WITHIN_GROUP_EXPRESSION.WITHIN_GROUP_MISSING', `Write ${call} WITHIN GROUP (ORDER BY x).`);

export function withinGroupLabel(args: readonly string[], name: string): string {
  const [value, isDescending] = args.slice(-2);
  return `${name}(${args.slice(0, -2).join(', ')}) WITHIN GROUP (ORDER BY ${value}${isDescending === 'true' ? ' DESC' : ''})`;
}
