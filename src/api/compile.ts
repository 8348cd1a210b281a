import { coreKernels } from '../runtime/wasm/core-kernels.js';
import { parseExpression } from '../sql/parse.js';
import type { Syntax } from '../sql/syntax.js';
import { isRow } from '../values/row.js';
import { compileClosure, type Written } from './closure.js';
import { Column, syntaxOf } from './column.js';
import type { Compile, CompiledExpression } from './compiled.js';
import { type Options, openSession, type Session } from './options.js';

export type Expression = string | Column;

export function parseWritten(given: Expression | Readonly<Record<string, Expression>>, { settings }: Session): Written {
  const parse = (expression: Expression): Syntax =>
    expression instanceof Column ? syntaxOf(expression) : parseExpression(expression, settings.limits);
  if (given instanceof Column || !isRow(given)) return parse(given as Expression);
  return new Map(Object.entries(given).map(([name, expression]) => [name, parse(expression)]));
}

/**
 * Turns an expression over the columns of `options.schema` into a function of a row object. Given several expressions by
 * name, the function returns an object with their results under those names.
 *
 * @example
 * const gross = compile('price * qty * 1.19', { schema: 'price DECIMAL(10,2), qty INT', returns: 'double' });
 * gross({ price: 10, qty: 2 }); // 23.8
 */
export const compile = function compile(
  given: Expression | Readonly<Record<string, Expression>>,
  options: Options = {},
): CompiledExpression {
  const session = openSession(options);
  return compileClosure(parseWritten(given, session), options, session, coreKernels);
} as Compile<Expression, Options>;
