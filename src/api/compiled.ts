/** What `compile` returns, and what an emitted module exports. It needs neither the parser nor codegen. */
import type { RowFunction } from '../ir/backend.js';
import type { Start } from '../ir/operation.js';
import { fail } from '../runtime/errors.js';
import type { DataType } from '../runtime/types.js';
import type { Decimal, Interval, LocalDate, LocalTimestamp, Timestamp, Variant } from '../values/classes.js';
import type { Row } from '../values/row.js';
import { publicType, type SparkType } from './schema.js';

/** An expression as a function of a row. It owns its random state, so each call is the next row of its partition. */
export interface CompiledExpression<Result = unknown, Input extends object = object> {
  (row?: Input): Result;
  /** A new function with fresh state, as at the start of this partition. */
  partition(index: number): CompiledExpression<Result, Input>;
  readonly type: SparkType;
  readonly nullable: boolean;
  /** The columns that it reads, in the order of the schema. */
  readonly columns: readonly string[];
  /** The JavaScript that codegen makes of it. */
  readonly source: string;
  /** The expression with every seed written in, so that a run can be repeated. */
  toSQL(): string;
}

interface ValueTypes {
  boolean: boolean;
  tinyint: number;
  byte: number;
  smallint: number;
  short: number;
  int: number;
  integer: number;
  float: number;
  real: number;
  double: number;
  bigint: bigint;
  long: bigint;
  decimal: Decimal;
  dec: Decimal;
  numeric: Decimal;
  string: string;
  binary: Uint8Array;
  date: LocalDate;
  timestamp: Timestamp;
  timestamp_ltz: Timestamp;
  timestamp_ntz: LocalTimestamp;
  interval: Interval;
  variant: Variant;
  map: Map<unknown, unknown>;
  struct: Row;
}

/** The JavaScript value of a Spark type, from its name: `ValueOf<'array<int>'>` is `(number | null)[] | null`. */
export type ValueOf<Type extends string> =
  Lowercase<Type> extends `array<${infer Element}>`
    ? ValueOf<Element>[] | null
    : FirstWord<Lowercase<Type>> extends infer Name extends keyof ValueTypes
      ? ValueTypes[Name] | null
      : unknown;

type Before<Text, Mark extends string> = Text extends `${infer Start}${Mark}${string}` ? Start : Text;
type FirstWord<Text> = Before<Before<Before<Text, '<'>, '('>, ' '>;

type TypeOfOutput<Types, Name> = Types extends string
  ? Types
  : Name extends keyof Types
    ? Types[Name] & string
    : string;

/** The signatures of `compile`. With `returns`, the type of the result is inferred. */
export interface Compile<Expression, Options> {
  <Type extends string, Input extends object = object>(
    expression: Expression,
    options: Options & { readonly returns: Type & (string extends Type ? never : unknown) },
  ): CompiledExpression<ValueOf<Type>, Input>;
  <
    Names extends string,
    const Types extends string | { readonly [Name in Names]?: string },
    Input extends object = object,
  >(
    outputs: Readonly<Record<Names, Expression>>,
    options: Options & { readonly returns: Types },
  ): CompiledExpression<{ [Name in Names]: ValueOf<TypeOfOutput<Types, Name>> }, Input>;
  <Result = unknown, Input extends object = object>(
    expression: Expression,
    options?: Options,
  ): CompiledExpression<Result, Input>;
  <Result extends object = Row, Input extends object = object>(
    outputs: { readonly [Name in keyof Result]: Expression },
    options?: Options,
  ): CompiledExpression<Result, Input>;
}

interface Description {
  readonly type: DataType;
  readonly nullable: boolean;
  readonly columns: readonly string[];
  source(): string;
  toSQL(): string;
}

export function compiledExpression<Result>(
  start: (start: Start) => RowFunction,
  { type, nullable, columns, source, toSQL }: Description,
): CompiledExpression<Result> {
  const shared = { partition, type: publicType(type), nullable, columns: Object.freeze(columns), toSQL };

  function partition(index: number): CompiledExpression<Result> {
    if (typeof index !== 'number' || (index | 0) !== index || index < 0) {
      fail('INVALID_ARGUMENT', '`index` must be a whole number from 0.');
    }
    const run = Object.assign(start({ partition: index | 0, row: 0n }), shared);
    return Object.defineProperty(run, 'source', { enumerable: true, get: source }) as CompiledExpression<Result>;
  }
  return partition(0);
}
