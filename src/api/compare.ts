/** Runs a query twice, side by side, and looks for a bit that differs. */
import { drive, type Flow, isWaiting } from '../engine/flow.js';
import { type Batch, getRow } from '../runtime/batch.js';
import { orNothing, SparkError } from '../runtime/errors.js';
import type { Value } from '../runtime/values.js';
import { isQuery } from '../sql/parse.js';
import { nullableExporter } from '../values/export.js';
import type { Row } from '../values/row.js';
import { expr } from './column.js';
import { compile } from './compile.js';
import type { CompiledExpression } from './compiled.js';
import { DataFrame, queryOf } from './dataframe.js';
import type { Options } from './options.js';
import type { Query } from './query.js';
import { sampleRows } from './sample-rows.js';
import { from, range, sql } from './sources.js';

export interface Difference {
  /** Counted from 0. */
  readonly row: number;
  /** Absent where one side has an error, or no row, in place of this row. */
  readonly column?: string;
  /** A value, a `SparkError`, or `undefined` for a row that is not there. */
  readonly interpreter: unknown;
  readonly codegen: unknown;
  /** The row that was made for the schema, if there is one. */
  readonly input?: Row;
}

export interface Comparison {
  readonly equal: boolean;
  /** How many rows were found the same. */
  readonly rows: number;
  /** How many of the rows made for a schema raise the same error on both back ends. */
  readonly failedAlike?: number;
  readonly firstDifference?: Difference;
  /** Milliseconds on each back end, compiling included. */
  readonly time: { readonly interpreter: number; readonly codegen: number };
}

/** How many rows an expression is tried on: of a range, or made for its schema. */
export const RANGE_ROWS = 100_000;
export const SAMPLE_ROWS = 10_000;
/** A failing row needs a query of its own, so only this many of them run as batches. */
const MAX_FAILING_ROWS = 20;

/**
 * Checks that both back ends give the same bits for a query, an expression or a DataFrame. If both fail alike, it throws.
 * With a `schema`, an expression runs on seeded rows made for it, with NULLs and edge values among them.
 */
export function compare(query: string | DataFrame, options: Options = {}): Comparison {
  if (query instanceof DataFrame) return compareFrame(query);
  if (typeof query !== 'string' || isQuery(query)) return compareFrame(sql(query, options));
  if (options?.schema !== undefined) return compareOnSample(query, options, SAMPLE_ROWS);
  return compareFrame(expressionFrame(range(RANGE_ROWS, options), query, options));
}

function compareFrame(frame: DataFrame): Comparison {
  const [result] = drive(comparison(queryOf(frame)));
  return result;
}

export const expressionFrame = (source: DataFrame, expression: string, { returns }: Options): DataFrame =>
  typeof returns === 'string' ? source.select(expr(expression).cast(returns)) : source.selectExpr(expression);

/** Undefined for what only a query can run, such as `sum(price)`, `explode(tags)` or `*`. */
export const closureOf = (expression: string, options: Options): CompiledExpression | undefined =>
  orNothing(() => compile(expression, options));

function outcomeOf(closure: CompiledExpression, row: Row): unknown {
  try {
    return closure(row);
  } catch (error) {
    if (error instanceof SparkError) return error;
    throw error;
  }
}

/**
 * Edge values make most arithmetic fail on some row, and a query ends at its first error. So the closures go first, a row
 * at a time. Then the rows that passed run as batches, and some that failed run alone.
 */
export function compareOnSample(expression: string, given: Options, count: number): Comparison {
  const options = {
    ...given,
    seed: given.seed ?? 0,
    now: typeof given.now === 'function' ? given.now() : (given.now ?? new Date()),
  };
  const frameOver = (rows: Row[]): DataFrame => expressionFrame(from(rows, options), expression, options);
  const rows = sampleRows(count, options, 'edges');
  // Throws any mistake in the expression.
  frameOver([]);
  const time = { interpreter: 0, codegen: 0 };
  const [reference, generated] = (['interpreter', 'codegen'] as const).map((backend) => {
    const start = performance.now();
    const closure = closureOf(expression, { ...options, backend });
    const outcomes = closure && rows.map((row) => outcomeOf(closure, row));
    time[backend] += performance.now() - start;
    return outcomes;
  });
  if (!reference || !generated) return compareFrame(frameOver(rows));

  const different = (firstDifference: Difference, input: Row): Comparison => {
    const row = rows.indexOf(input);
    return { equal: false, rows: Math.max(row, 0), firstDifference: { ...firstDifference, row, input }, time };
  };
  const row = reference.findIndex((outcome, i) => !sameBits(outcome, generated[i]));
  if (row >= 0) return different({ row, interpreter: reference[row], codegen: generated[row] }, rows[row]);

  const passing = rows.filter((_, i) => !(reference[i] instanceof SparkError));
  const failing = rows.filter((_, i) => reference[i] instanceof SparkError);
  if (passing.length === 0 && count > 0) throw generated[0];
  for (const inputs of [passing, ...failing.slice(0, MAX_FAILING_ROWS).map((input) => [input])]) {
    const result = orNothing(() => compareFrame(frameOver(inputs)));
    if (result?.firstDifference) return different(result.firstDifference, inputs[result.firstDifference.row]);
    time.interpreter += result?.time.interpreter ?? 0;
    time.codegen += result?.time.codegen ?? 0;
  }
  return { equal: true, rows: count, failedAlike: failing.length, time };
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
      if (interpreter instanceof SparkError || codegen instanceof SparkError) {
        // The rows before an error come in whole batches, so one side may have given more of them.
        for (const side of sides) yield* side.skipToEnd();
        const [left, right] = sides.map((side) => side.take());
        if (sameBits(left, right)) throw right;
      }
      return yield verdict(row, interpreter === codegen ? undefined : { row, interpreter, codegen });
    }
  } finally {
    for (const side of sides) side.close();
  }
}

function sameBits(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b);
  if (a instanceof SparkError || b instanceof SparkError)
    return (a as SparkError).condition === (b as SparkError).condition;
  const [left, right] = [a, b].map((whole) => (whole instanceof Map ? [...whole] : Object.values(whole)));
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
        else if (step.value.length > 0) {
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

  *skipToEnd(): Flow<never> {
    while (!this.isEmpty) {
      this.#next = this.#batch.length;
      yield* this.refill();
    }
  }

  take(): Value[] | SparkError | undefined {
    return this.isEmpty ? this.#error : getRow(this.#batch, this.#fields, this.#next++);
  }

  close(): void {
    this.#flow.return();
  }
}
