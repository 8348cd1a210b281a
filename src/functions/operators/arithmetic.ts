import { type Builder, defineFunction, type FunctionDefinition, type OverloadSpec } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { argumentsOf, attempt, conditional, isTrivial, literal, share } from '../../ir/nodes.js';
import type { Operation } from '../../ir/operation.js';
import { ANY, family, oneOf } from '../../ir/parameters.js';
import { BIGINT, type DataType, type DecimalType, INT, isNumeric } from '../../runtime/types.js';
import { additions, subtractions } from '../datetime/arithmetic.js';
import { between, divisions, multiplications, only } from '../datetime/interval-arithmetic.js';
import { type DecimalRule, productType, quotientType, remainderType, sumType } from './arithmetic.scalar.js';
import { arithmeticTypes, divisionTypes, infix, integralDivisionTypes } from './operands.js';
import {
  divideDecimals,
  divideDoubles,
  divideIntervals,
  divideToWhole,
  positiveRemainder,
  remainderOfNumbers,
} from './quotients.js';
import {
  addNumbers,
  multiplyNumbers,
  subtractNumbers,
  tryAddNumbers,
  tryMultiplyNumbers,
  trySubtractNumbers,
} from './sums.js';

/** Builds an operator on numbers. The casts of its operands follow the session's ANSI mode, even for a `try_` function. */
type Lowering = (args: Expr[], build: Builder, isTry?: boolean) => Expr;

const isOperand = (type: DataType): boolean => isNumeric(type) || type.kind === 'string' || type.kind === 'void';
const OPERAND = family('numeric', isOperand);

const onNumbers = (lower: Lowering): OverloadSpec => ({
  parameters: { left: OPERAND, right: OPERAND },
  rewrite: lower,
});

function operands(args: Expr[], build: Builder, typesOf = arithmeticTypes): Expr[] {
  return typesOf(argumentsOf(args, build)).map((type, i) => build.cast(args[i], type));
}

const resultType = ([left, right]: Expr[], rule: DecimalRule): DataType =>
  left.type.kind === 'decimal' ? rule(left.type, right.type as DecimalType) : left.type;

const leftFirst =
  (operation: Operation, tryOperation: Operation, rule: DecimalRule): Lowering =>
  (args, build, isTry) => {
    const sides = operands(args, build);
    const type = resultType(sides, rule);
    return isTry ? build.with({ ansi: false }).invoke(tryOperation, sides, type) : build.invoke(operation, sides, type);
  };

/** Spark evaluates the divisor first, and skips the dividend if it is NULL, or zero outside ANSI mode. */
function divisorFirst(operation: Operation, sides: Expr[], type: DataType, session: Builder, isTry = false): Expr {
  const build = isTry ? session.with({ ansi: false }) : session;
  const [dividend, written] = sides;
  const divisor = build.ansi
    ? written
    : share(written, (by) => build.call('nullif', by, build.cast(literal(0, INT), by.type)));
  const divide = (by: Expr): Expr => build.invoke(operation, [dividend, by], type);
  const unlessNull = (by: Expr): Expr =>
    conditional([{ test: build.call('isnull', by), result: literal(null, type) }], divide(by));
  const quotient = !isTrivial(dividend)
    ? share(divisor, unlessNull)
    : dividend.nullable
      ? share(divisor, divide)
      : divide(divisor);
  return isTrivial(quotient) ? quotient : { ...quotient, strictIn: sides };
}

const remainderBy =
  (operation: Operation): Lowering =>
  (args, build, isTry) => {
    const sides = operands(args, build);
    return divisorFirst(operation, sides, resultType(sides, remainderType), build, isTry);
  };

const lowerSum = leftFirst(addNumbers, tryAddNumbers, sumType);
const lowerDifference = leftFirst(subtractNumbers, trySubtractNumbers, sumType);
const lowerProduct = leftFirst(multiplyNumbers, tryMultiplyNumbers, productType);
const lowerRemainder = remainderBy(remainderOfNumbers);

const lowerQuotient: Lowering = (args, build, isTry) => {
  // A string is first cast to the other operand's type, so in ANSI mode `'1.5' / 2` is an error.
  const read = args.some(({ type }) => type.kind === 'string') ? operands(args, build) : args;
  const sides = operands(read, build, divisionTypes);
  const type = resultType(sides, quotientType);
  return divisorFirst(type.kind === 'decimal' ? divideDecimals : divideDoubles, sides, type, build, isTry);
};

export const plus = defineFunction({
  name: '+',
  summary: 'The sum of two numbers or intervals, or a date or time moved later.',
  examples: [['1.5 + 2', '3.5']],
  label: infix,
  overloads: [onNumbers(lowerSum), ...additions],
});

export const minus = defineFunction({
  name: '-',
  summary: 'The difference of two numbers, intervals, dates or times, or a date or time moved earlier.',
  examples: [['2 - 5', '-3']],
  label: infix,
  overloads: [onNumbers(lowerDifference), ...subtractions],
});

export const times = defineFunction({
  name: '*',
  summary: 'The product of two numbers, or of an interval and a number.',
  examples: [['1.5 * 1.5', '2.25']],
  label: infix,
  overloads: [onNumbers(lowerProduct), ...multiplications],
});

export const dividedBy = defineFunction({
  name: '/',
  summary: 'A number or an interval divided by a number. Integers give a double.',
  examples: [['7 / 2', '3.5']],
  label: infix,
  overloads: [onNumbers(lowerQuotient), ...divisions],
});

const countOfSteps: Lowering = (args, build) =>
  args.some(({ type }) => type.kind === 'void')
    ? literal(null, BIGINT)
    : divisorFirst(divideIntervals, args, BIGINT, build);

export const div = defineFunction({
  name: 'div',
  summary: 'How many whole times one integer, decimal or interval goes into another, as a bigint.',
  examples: [['-7 div 2', '-3']],
  label: infix,
  overloads: [
    onNumbers((args, build) =>
      divisorFirst(divideToWhole, operands(args, build, integralDivisionTypes), BIGINT, build),
    ),
    ...[only('yearMonth'), only('dayTime')].flatMap((interval) => [
      between(interval, oneOf(interval, only('void')), { rewrite: countOfSteps }),
      between(only('void'), interval, { rewrite: countOfSteps }),
    ]),
  ],
});

export const mod = defineFunction({
  name: 'mod',
  aliases: ['%'],
  summary: 'The remainder of a division, with the sign of the dividend.',
  examples: [['-7 % 3', '-1']],
  label: (args, name) => (name === '%' ? infix(args, name) : `${name}(${args.join(', ')})`),
  ...onNumbers(lowerRemainder),
});

export const pmod = defineFunction({
  name: 'pmod',
  summary: 'The remainder of a division, which is never negative if the divisor is positive.',
  examples: [['pmod(-7, 3)', '2']],
  ...onNumbers(remainderBy(positiveRemainder)),
});

/** With two numbers, only the operator's own error becomes NULL. With other types, errors in the operands do too. */
const tolerant = (name: string, operator: string, lower: Lowering, example: string): FunctionDefinition =>
  defineFunction({
    name,
    summary: `As \`${operator}\`, but NULL where that fails in ANSI mode.`,
    examples: [[`${name}(${example})`, 'NULL']],
    parameters: { left: ANY, right: ANY },
    rewrite: (args, build) => {
      if (args.every(({ type }) => isNumeric(type))) return lower(args, build, true);
      const isOnNumbers = args.every(({ type }) => isOperand(type));
      return attempt(isOnNumbers ? lower(args, build, true) : build.with({ ansi: true }).call(operator, ...args));
    },
  });

export const tryAdd = tolerant('try_add', '+', lowerSum, '2147483647, 1');
export const trySubtract = tolerant('try_subtract', '-', lowerDifference, '-128Y, 1Y');
export const tryMultiply = tolerant('try_multiply', '*', lowerProduct, '65536, 65536');
export const tryDivide = tolerant('try_divide', '/', lowerQuotient, '7, 0');
export const tryMod = tolerant('try_mod', '%', lowerRemainder, '7, 0');
