/** What the operators share: how the types of their operands must agree, and the default names of their columns. */
import {
  commonType,
  decimalFor,
  isAnsiInterval,
  sameShape,
  tightestType,
  widerWithDecimal,
  widerWithString,
} from '../../ir/coercion.js';
import type { Arguments } from '../../ir/operation.js';
import { fail } from '../../runtime/errors.js';
import { digitCount } from '../../runtime/numbers/decimal.js';
import { isOrderable } from '../../runtime/ordering.js';
import {
  BIGINT,
  type DataType,
  DOUBLE,
  decimalType,
  isAtomic,
  isIntegral,
  isNumeric,
  typeName,
} from '../../runtime/types.js';
import { isExact, scaleOf } from './exact.js';

export type Pair = readonly [DataType, DataType];

const both = (type: DataType | undefined): Pair | undefined => type && [type, type];

export function mismatch({ types: [left, right] }: Pick<Arguments, 'types'>): never {
  return left.kind === right.kind && sameShape(left, right)
    ? fail('DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE', `This operator does not take ${typeName(left)} on both sides.`)
    : fail(
        'DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES',
        `Values of type ${typeName(left)} and ${typeName(right)} cannot be compared or combined. Cast one of them.`,
      );
}

export function checkOrderable(type: DataType): DataType {
  if (isOrderable(type)) return type;
  return fail('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', `Values of type ${typeName(type)} cannot be compared.`);
}

export function sharedType(types: readonly DataType[], rules: Parameters<typeof commonType>[1]): DataType {
  const names = (): string => [...new Set(types.map(typeName))].join(', ');
  return (
    commonType(types, rules) ?? fail('DATATYPE_MISMATCH.DATA_DIFF_TYPES', `These have no common type: ${names()}.`)
  );
}

/** Next to a decimal, an integer is cast to decimal. A literal gets only the digits that it is written with. */
function asDecimals({ types, constants, areLiterals }: Arguments): Pair | undefined {
  if (!types.every(isExact) || types.every(isIntegral)) return undefined;
  const [left, right] = types.map((type, i) => {
    const value = constants[i] as number | bigint | null;
    const countsDigits = areLiterals[i] && isIntegral(type) && type.kind !== 'tinyint' && value !== null;
    return countsDigits ? decimalType(digitCount(BigInt(value)), 0) : decimalFor(type);
  });
  return [left, right];
}

/** For `+`, `-`, `*` and `%`. Decimals keep their own types, and other operands are cast to their common type. */
export function arithmeticTypes(args: Arguments): Pair {
  const { ansi, types } = args;
  const [left, right] = ansi ? types : types.map((type) => (type.kind === 'string' ? DOUBLE : type));
  if (left.kind === 'void' && right.kind === 'void') return [DOUBLE, DOUBLE];
  const pair =
    asDecimals(args) ??
    both(tightestType(left, right, ansi) ?? widerWithDecimal(left, right) ?? widerWithString(left, right, ansi));
  return pair && isNumeric(pair[0]) ? pair : mismatch(args);
}

/** Division casts its operands to double, unless they are decimals. */
export function divisionTypes(args: Arguments): Pair {
  const pair = arithmeticTypes(args);
  return pair[0].kind === 'decimal' && args.types[0].kind !== 'void' ? pair : [DOUBLE, DOUBLE];
}

export function integralDivisionTypes(args: Arguments): Pair {
  if (args.types.every((type) => isIntegral(type) || type.kind === 'void')) return [BIGINT, BIGINT];
  const pair = arithmeticTypes(args);
  return isExact(pair[0]) ? pair : mismatch(args);
}

/** Outside ANSI mode a string is read as exactly the type that it is compared with, so `'1.5' = 1` is true. */
function legacyComparisonType(text: DataType, other: DataType): DataType | undefined {
  if (text.kind !== 'string' || !isAtomic(other) || isAnsiInterval(other)) return undefined;
  return scaleOf(other) > 0 ? DOUBLE : other;
}

export function comparisonTypes(args: Arguments): Pair {
  const [left, right] = asDecimals(args) ?? args.types;
  if (sameShape(left, right)) return [checkOrderable(left), right];
  const type =
    tightestType(left, right, args.ansi) ??
    widerWithDecimal(left, right) ??
    (args.ansi
      ? widerWithString(left, right, true)
      : (legacyComparisonType(left, right) ?? legacyComparisonType(right, left)));
  return both(type && checkOrderable(type)) ?? mismatch(args);
}

/** Outside ANSI mode a boolean equals 1 or 0. */
export function equalityTypes(args: Arguments): Pair {
  const isBooleanAndNumber = !args.ansi && args.types.some((type) => type.kind === 'boolean');
  return both(isBooleanAndNumber ? args.types.find(isNumeric) : undefined) ?? comparisonTypes(args);
}

/** The default column name of `a + b`. Spark writes a chain such as `a AND b AND c AND d` as a balanced tree. */
export function infix(operands: readonly string[], operator: string): string {
  if (operands.length === 1) return operands[0];
  const half = Math.ceil(operands.length / 2);
  return `(${infix(operands.slice(0, half), operator)} ${operator} ${infix(operands.slice(half), operator)})`;
}
