/** The interface through which the compiler gets its functions and casts. It defines none itself. */
import type { Place } from '../runtime/errors.js';
import type { Settings } from '../runtime/settings.js';
import type { DataType } from '../runtime/types.js';
import type { DatetimeSyntax } from '../sql/syntax.js';
import type { FunctionDefinition } from './define.js';
import type { Expr, Literal } from './expression.js';

export interface CastOptions {
  readonly isTry?: boolean;
  readonly place?: Place | undefined;
  /** The query's clock. With it, a constant such as `'today'` is a date. */
  readonly now?: bigint;
}

export interface Library {
  /** Every built-in function and operator, under each of its names. */
  readonly functions: ReadonlyMap<string, FunctionDefinition>;
  cast(value: Expr, type: DataType, settings: Settings, options?: CastOptions): Expr;
  /** The value of `DATE'…'`, `TIMESTAMP'…'` and their kin. */
  datetimeLiteral(syntax: DatetimeSyntax, settings: Settings, now: bigint): Literal;
  /** A constant as Spark shows it in the default name of a column. */
  literalLabel(literal: Literal, settings: Settings): string;
}
