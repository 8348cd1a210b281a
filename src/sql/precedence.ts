import type { Cursor } from './cursor.js';
import type { Syntax } from './syntax.js';

/** How tightly operators bind, loosest first. */
export const Power = {
  or: 1,
  and: 2,
  not: 3,
  predicate: 4,
  comparison: 5,
  bitOr: 6,
  bitXor: 7,
  bitAnd: 8,
  shift: 9,
  sum: 10,
  product: 11,
  prefix: 12,
} as const;

export const BINARY_POWER: Record<string, number | undefined> = {
  OR: Power.or,
  AND: Power.and,
  '=': Power.comparison,
  '==': Power.comparison,
  '<=>': Power.comparison,
  '!=': Power.comparison,
  '<>': Power.comparison,
  '<': Power.comparison,
  '<=': Power.comparison,
  '!>': Power.comparison,
  '>': Power.comparison,
  '>=': Power.comparison,
  '!<': Power.comparison,
  '|': Power.bitOr,
  '^': Power.bitXor,
  '&': Power.bitAnd,
  '<<': Power.shift,
  '>>': Power.shift,
  '>>>': Power.shift,
  '+': Power.sum,
  '-': Power.sum,
  '||': Power.sum,
  '*': Power.product,
  '/': Power.product,
  '%': Power.product,
  DIV: Power.product,
};

/** The parts of the grammar that hold expressions are handed their parser, so that imports have no cycle. */
export type ExpressionParser = (cursor: Cursor, least?: number) => Syntax;
