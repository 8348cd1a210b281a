/** Runs a query twice, side by side, and looks for a bit that differs. */
import { drive, type Flow, isWaiting } from '../engine/flow.js';
import { type Batch, getRow } from '../runtime/batch.js';
import { SparkError } from '../runtime/errors.js';
import type { Value } from '../runtime/values.js';
import { isQuery } from '../sql/parse.js';
import { nullableExporter } from '../values/export.js';
import { DataFrame, queryOf } from './dataframe.js';
import type { Options } from './options.js';
import type { Query } from './query.js';
import { range, sql } from './sources.js';

export interface Difference {
  /** Counted from 0. */
  readonly row: number;
  /** Absent where one side has an error, or no row, in place of this row. */
  readonly column?: string;
  /** A value, a `SparkError`, or `undefined` for a row that is not there. */
  readonly interpreter: unknown;
  readonly codegen: unknown;
}

export interface Comparison {
  readonly equal: boolean;
  /** How many rows were found the same. */
  readonly rows: number;
  readonly firstDifference?: Difference;
  /** Milliseconds on each back end, compiling included. */
  readonly time: { readonly interpreter: number; readonly codegen: number };
}

/** How many rows a bare expression is tried on. */
const EXPRESSION_ROWS = 100_000;

/** Checks that both back ends give the same bits for a query, a bare expression or a DataFrame. If both fail alike, it throws. */
export function compare(query: string | DataFrame, options: Options = {}): Comparison {
  const frame =
    query instanceof DataFrame
      ? query
      : typeof query === 'string' && !isQuery(query)
        ? range(EXPRESSION_ROWS, options).selectExpr(query)
        : sql(query, options);
  const [result] = drive(comparison(queryOf(frame)));
  return result;
}

/** Yields one comparison of codegen with the interpreter, or with whatever stands in for it. */
export function* comparison(query: Query, reference = query.on('interpreter')): Flow<Comparison> {
  const sides = [new RowCursor(reference), new RowCursor(query.on('codegen'))];
  const { fields, session } = query;
  const verdict = (rows: number, firstDifference?: Difference): Comparison => ({
    equal: !firstDifference,
    rows,
    ...(firstDifference && { firstDifference }),
    time: { interpreter: sides[0].time, codegen: sides[1].time },
  });
  try {
    for (let row = 0; ; row++) {
      for (const side of sides) if (side.isEmpty) yield* side.refill();
      const [interpreter, codegen] = sides.map((side) => side.take());
      if (Array.isArray(interpreter) && Array.isArray(codegen)) {
        const at = interpreter.findIndex((value, column) => !sameBits(value, codegen[column]));
        if (at < 0) continue;
        const toPublic = nullableExporter(fields[at].type, session.settings);
        const [left, right] = [interpreter[at], codegen[at]].map((value) => toPublic(value));
        return yield verdict(row, { row, column: fields[at].name, interpreter: left, codegen: right });
      }
      if (
        interpreter instanceof SparkError &&
        codegen instanceof SparkError &&
        interpreter.condition === codegen.condition
      ) {
        throw codegen;
      }
      return yield verdict(row, interpreter === codegen ? undefined : { row, interpreter, codegen });
    }
  } finally {
    for (const side of sides) side.close();
  }
}

function sameBits(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b);
  const [left, right] = [Object.values(a), Object.values(b)];
  return left.length === right.length && left.every((part, i) => sameBits(part, right[i]));
}

/** Reads a query a row at a time. After its last row comes its error, or `undefined`. */
class RowCursor {
  time = 0;
  readonly #flow: Flow<Batch>;
  readonly #fields: Query['fields'];
  #batch: Batch = { length: 0, columns: [] };
  #next = 0;
  #error: SparkError | undefined;

  constructor(query: Query) {
    this.#flow = query.rows();
    this.#fields = query.fields;
  }

  get isEmpty(): boolean {
    return this.#next >= this.#batch.length;
  }

  *refill(): Flow<never> {
    const start = performance.now();
    try {
      for (let step = this.#flow.next(); !step.done; step = this.#flow.next()) {
        if (isWaiting(step.value)) yield step.value;
        else {
          [this.#batch, this.#next] = [step.value, 0];
          return;
        }
      }
    } catch (error) {
      if (!(error instanceof SparkError)) throw error;
      this.#error = error;
    } finally {
      this.time += performance.now() - start;
    }
  }

  take(): Value[] | SparkError | undefined {
    return this.isEmpty ? this.#error : getRow(this.#batch, this.#fields, this.#next++);
  }

  close(): void {
    this.#flow.return();
  }
}
