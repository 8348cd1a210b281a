/** How a value is held in generated code. */
import type { Template } from '../ir/code.js';
import { type Bounds, boundsOfType, INT32, isSafe, within } from '../runtime/bounds.js';
import type { Settings } from '../runtime/settings.js';
import { type DataType, isNumeric, isWide } from '../runtime/types.js';
import { literalCode } from './literal.js';
import { type Code, js } from './template.js';

/**
 * A value in generated code. Its expressions have no effects and cannot fail, so they may be used late, twice or never.
 * NULL is a flag beside the value, because V8 would box every double in a variable that can also hold `null`.
 */
export interface Operand {
  readonly type: DataType;
  readonly bounds: Bounds;
  /** Where the value is NULL, this is an arbitrary value of the same representation. */
  readonly code: Code;
  /** Truthy for NULL. Absent where it cannot be. */
  readonly isNull?: Code | undefined;
  /** The value as kernels take it (`null` for NULL, a BigInt for 64 bits), if a variable already holds that. */
  readonly boxed?: Code | undefined;
  readonly key?: Key | undefined;
  /** Marks a 64-bit value or a decimal that is a safe integer on some rows and a BigInt on others. */
  readonly isHybrid?: boolean | undefined;
  /** Marks an array, a struct or a map that is still the user's own object. `path` names it in error messages. */
  readonly raw?: { readonly path: string; readonly settings: Settings } | undefined;
}

/** An integer that determines a value, so that the value can be looked up by it. */
export type Key = Pick<Operand, 'code' | 'bounds'>;

export type Shape = Pick<Operand, 'type' | 'bounds' | 'isHybrid'>;

/** Whether a bigint, decimal or timestamp provably fits a double. It is then held in one, which is much faster than BigInt. */
export const isNarrow = ({ type, bounds }: Shape): boolean => isWide(type) && isSafe(bounds);

export const isBigInt = (shape: Shape): boolean => isWide(shape.type) && !isNarrow(shape);

export const isNumber = (shape: Shape): boolean =>
  isWide(shape.type) ? isNarrow(shape) : isNumeric(shape.type) || ['date', 'yearMonth'].includes(shape.type.kind);

/** Whether V8 can keep it in a register. */
export const isUnboxed = (shape: Shape): boolean =>
  isNumber(shape) || !!shape.isHybrid || shape.type.kind === 'boolean';

export const placeholder = (shape: Shape): Code =>
  literalCode(
    isNumber(shape) || shape.isHybrid ? 0 : isBigInt(shape) ? 0n : shape.type.kind === 'boolean' ? false : null,
  );

export function nullOperand(type: DataType): Operand {
  const shape: Shape = { type, bounds: [0, 0] };
  return { ...shape, code: placeholder(shape), isNull: literalCode(1), boxed: literalCode(null) };
}

/** The value as kernels take it, given that it is not NULL. */
export function present(operand: Operand): Code {
  const { code } = operand;
  if (operand.isHybrid) return js`asBigInt(${code})`;
  if (!isNarrow(operand)) return code;
  return code.type === 'Literal'
    ? literalCode(BigInt(code.value as number))
    : within(operand.bounds, INT32)
      ? js`BigInt(${code} | 0)`
      : js`toBigInt(${code})`;
}

export const orNull = ({ isNull }: Operand, code: Code): Code => (isNull ? js`${isNull} ? null : ${code}` : code);

/** The value as kernels take it. */
export const box = (operand: Operand): Code => operand.boxed ?? orNull(operand, present(operand));

const narrowed = (bigint: Code, bounds: Bounds): Code =>
  within(bounds, INT32) ? js`lowOfLong(${bigint})` : js`toNumber(${bigint})`;

const equalsNull = (value: Code): Code => js`${value} === null`;

/** The reverse of `box`, for a variable that holds a kernel's result. */
export function unbox(boxed: Code, type: DataType, nullable: boolean, bounds = boundsOfType(type)): Operand {
  const shape = { type, bounds };
  const needsPlaceholder = nullable && (isUnboxed(shape) || isBigInt(shape));
  const code = isNarrow(shape)
    ? narrowed(nullable ? js`${boxed} ?? ${literalCode(0n)}` : boxed, bounds)
    : needsPlaceholder
      ? js`${boxed} ?? ${placeholder(shape)}`
      : boxed;
  return { ...shape, code, boxed, isNull: nullable ? equalsNull(boxed) : undefined };
}

/** `|` and not `||`, since NULLs fall at random and a branch on them would often be mispredicted. */
export const eitherNull = (a: Code | undefined, b: Code | undefined): Code | undefined =>
  a && b && a !== b ? js`${a} | ${b}` : (a ?? b);

export function negation(test: Code): Code {
  if (test.type === 'Literal') return literalCode(!test.value);
  const isNullTest = test.type === 'Template' && test.strings === (equalsNull(test) as Template).strings;
  return isNullTest ? js`${test.holes[0]} !== null` : js`!${test}`;
}

export const isTrue = ({ code, isNull }: Operand): Code => (isNull ? js`${negation(isNull)} && ${code}` : code);
export const isFalse = (operand: Operand): Code => isTrue({ ...operand, code: negation(operand.code) });

/** Like `isTrue`, but with no branch. It may give 0 or 1 in place of a boolean. */
export const truthFlag = ({ code, isNull }: Operand): Code => (isNull ? js`!${isNull} & ${code}` : code);
export const both = (a: Code | undefined, b: Code): Code => (a ? js`${a} & ${b}` : b);
