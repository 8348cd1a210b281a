/** Microbenchmarks, timed by the `benchmark` package, which is loaded on first use. */
import type Benchmark from 'benchmark';
import { evaluate } from '../codegen/load.js';
import { drive } from '../engine/flow.js';
import { fail } from '../runtime/errors.js';
import type { Row } from '../values/row.js';
import { closureOf, expressionFrame } from './compare.js';
import { type DataFrame, queryOf } from './dataframe.js';
import { COUNT, checkOptions, type Options } from './options.js';
import type { Query } from './query.js';
import { sampleFrame, sampleRows } from './sample-rows.js';
import { range } from './sources.js';

export interface BenchOptions extends Options {
  /** How many rows an expression runs on: by default 100,000 made for the schema, or else `range(1000000)`. */
  readonly rows?: number | undefined;
  /** About how many seconds to spend on each figure. By default 1. */
  readonly seconds?: number | undefined;
  /** Is called as each figure begins. */
  readonly onProgress?: ((progress: BenchProgress) => void) | undefined;
}

/** Nanoseconds a row. The closures are absent for a query, and for an expression that needs many rows. */
export interface Timings {
  /** Batches of columns, in generated code. */
  readonly codegen: number;
  /** The same batches, in the interpreter. */
  readonly interpreter: number;
  /** What `compile` returns, called with one row object at a time. */
  readonly closure?: number;
  readonly interpretedClosure?: number;
}

export interface BenchResult extends Timings {
  readonly expression: string;
  /** How many rows one run reads, and how many it gives. Figures are for each row read. */
  readonly rows: number;
  readonly rowsOut: number;
  /** The margin of error of each figure at 95% confidence, in percent of it. */
  readonly margin: Timings;
}

export interface BenchProgress {
  readonly expression: string;
  readonly figure: keyof Timings;
}

/** Runs a query to its end, and counts the rows that it read and gave. */
export type Runner = (query: Query) => () => Promise<{ readonly read: number; readonly given: number }>;

/** What to time: a query, and for a bare expression the row objects for its closure. */
export interface Subject {
  readonly expression: string;
  readonly frame: DataFrame;
  readonly rows?: readonly Row[];
}

export const RANGE_ROWS = 1_000_000;
export const SAMPLE_ROWS = 100_000;
/** Few enough to stay in the CPU's cache, as the row of a request does. */
const CLOSURE_ROWS = 1000;

/**
 * Times an expression on both back ends, in batches and as a closure. It runs on seeded rows made for the `schema`, or
 * else on a range of `id`. Given an array of expressions, it returns an array.
 *
 * @example
 * const { closure, codegen, interpreter } = await bench('price * qty', { schema: 'price DOUBLE, qty INT' });
 */
export function bench(expression: string, options?: BenchOptions): Promise<BenchResult>;
export function bench(expressions: readonly string[], options?: BenchOptions): Promise<BenchResult[]>;
export async function bench(
  given: string | readonly string[],
  options: BenchOptions = {},
): Promise<BenchResult | BenchResult[]> {
  const { rows, seconds, onProgress, ...rest } = options;
  checkOptions(
    { rows, seconds, onProgress },
    {
      rows: COUNT,
      seconds: [(value) => typeof value === 'number' && value > 0, 'a positive number'],
      onProgress: [(value) => typeof value === 'function', 'a function'],
    },
  );
  // All are bound first, so that a mistake in the last is reported at once.
  const subjects = [given].flat().map((each) => expressionSubject(each, rest, rows));
  const read = rows ?? (rest.schema === undefined ? RANGE_ROWS : SAMPLE_ROWS);
  const runner: Runner = (query) => async () => {
    let given = 0;
    for (const { length } of drive(query.rows())) given += length;
    return { read, given };
  };
  const results: BenchResult[] = [];
  for (const subject of subjects) results.push(await measure(subject, options, runner));
  return Array.isArray(given) ? results : results[0];
}

export function expressionSubject(expression: string, options: Options, count?: number): Subject {
  if (options.schema !== undefined) {
    const rows = sampleRows(count ?? SAMPLE_ROWS, options, 'ordinary');
    return {
      expression,
      rows: rows.slice(0, CLOSURE_ROWS),
      frame: expressionFrame(sampleFrame(rows, options), expression, options),
    };
  }
  const rows = Array.from({ length: Math.min(count ?? CLOSURE_ROWS, CLOSURE_ROWS) }, (_, id) => ({ id }));
  return { expression, rows, frame: expressionFrame(range(count ?? RANGE_ROWS, options), expression, options) };
}

export async function measure(subject: Subject, options: BenchOptions, runner: Runner): Promise<BenchResult> {
  const { expression, frame, rows = [] } = subject;
  const { rows: _, seconds = 1, onProgress, ...rest } = options;
  const { default: Timer } = await import('benchmark');
  if (typeof Timer !== 'function' || !Timer.options) fail('UNSUPPORTED_FEATURE', '`bench` needs Node or Bun.');
  const [times, margin] = [{}, {}] as { -readonly [Figure in keyof Timings]: number }[];
  const time = async (figure: keyof Timings, count: number, test: Benchmark.Options): Promise<void> => {
    onProgress?.({ expression, figure });
    const benchmark = new Timer({ ...test, maxTime: seconds, minTime: seconds / 20, minSamples: 5 });
    await new Promise((resolve, reject) => {
      benchmark
        .on('error', () => reject(benchmark.error))
        .on('complete', resolve)
        .run({ async: true });
    });
    times[figure] = (1e9 * benchmark.stats.mean) / (count || 1);
    margin[figure] = benchmark.stats.rme;
  };

  let counts = { read: 0, given: 0 };
  for (const backend of ['codegen', 'interpreter'] as const) {
    const run = runner(queryOf(frame).on(backend));
    // The first run compiles the query, and throws its error if it has one.
    counts = await run();
    let failure: unknown;
    const note = (error: unknown): void => {
      failure ??= error;
    };
    const fn = (deferred: Benchmark.Deferred): unknown =>
      run()
        .catch(note)
        .then(() => deferred.resolve());
    await time(backend, counts.read, { defer: true, fn });
    if (failure) throw failure;
  }

  for (const [figure, backend] of [
    ['closure', 'codegen'],
    ['interpretedClosure', 'interpreter'],
  ] as const) {
    const closure =
      rows.length > 0 && closureOf(expression, { ...rest, schema: rest.schema ?? 'id BIGINT NOT NULL', backend });
    if (!closure) break;
    // A loop of its own lets V8 see one callee, as a service's call does.
    const fn = evaluate(LOOP)([closure, rows, new Array(rows.length).fill(null)]) as () => void;
    await time(figure, rows.length, { fn: () => fn() });
  }
  return { expression, rows: counts.read, rowsOut: counts.given, ...times, margin };
}

const LOOP = '([run, rows, out]) => () => { for (let i = 0; i < rows.length; i++) out[i] = run(rows[i]); }';
