/** What `compile` returns, and what an emitted module exports. It needs neither the parser nor codegen. */
import type { RowFunction } from '../ir/backend.js';
import type { Start } from '../ir/operation.js';
import { fail } from '../runtime/errors.js';
import type { DataType } from '../runtime/types.js';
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
