import {
  type BenchResult,
  expressionSubject,
  measure,
  RANGE_ROWS,
  type Runner,
  type Subject,
  type Timings,
} from '../../api/bench.js';
import { Run } from '../../threads/run.js';
import { type Command, choice, columns, type Flag, type ValuesOf } from '../command.js';
import {
  aboutExpressions,
  isExpression,
  openFrame,
  optionsOf,
  readSql,
  STATEMENT_FLAGS,
  type StatementFlags,
} from '../statement.js';
import { grouped, rowCount, withStatus } from '../terminal.js';

const seconds: Flag<number> = {
  placeholder: 'N',
  help: 'About how long to spend on each figure (default: 1)',
  expected: 'a positive number',
  read: (text) => (Number(text) > 0 && Number(text) < Infinity ? Number(text) : undefined),
};

const BENCH_FLAGS = { seconds, format: choice('FORMAT', ['text', 'json'], 'text, or json for an array of results') };

const LABELS: Record<keyof Timings, string> = {
  interpreter: 'interpreter',
  codegen: 'codegen',
  interpretedClosure: 'interpreted closure',
  closure: 'closure',
};

const runner: Runner = (query) => {
  const run = new Run(query);
  return async () => {
    const before = run.progress.read;
    let given = 0;
    for await (const { length } of run.batches()) given += length;
    return { read: run.progress.read - before, given };
  };
};

export default {
  usage: '"SQL"… [OPTIONS]',
  details: `${aboutExpressions(RANGE_ROWS)}
With --schema and no table, it runs on seeded rows made for that schema.
It is timed in batches on both back ends, and an expression with no table also as a closure, on one row object at a time.
Each figure is a mean, with its margin of error at 95% confidence. Rows are computed but not written.`,
  flags: { Timing: BENCH_FLAGS, ...STATEMENT_FLAGS },
  takesSeveral: true,

  async run(argument, flags, more = []) {
    const { file, ...rest } = flags;
    const options = { ...optionsOf(flags), schema: flags.schema };
    const subjects: Subject[] = [];
    for (const expression of [readSql(argument, flags), ...more]) {
      subjects.push(
        isExpression(expression) && !flags.table
          ? expressionSubject(expression, options, flags.rows)
          : { expression, frame: await openFrame(expression, rest, RANGE_ROWS) },
      );
    }
    const results: BenchResult[] = [];
    await withStatus(async (show) => {
      for (const [i, subject] of subjects.entries()) {
        const onProgress = ({ figure }: { figure: keyof Timings }): void =>
          show(`Timing ${i + 1} of ${subjects.length} (${LABELS[figure]})`);
        results.push(await measure(subject, { ...options, seconds: flags.seconds, onProgress }, runner));
      }
    });
    if (flags.format === 'json') return console.log(JSON.stringify(results, null, 2));
    console.log(
      results.map((result) => (more.length > 0 ? `${result.expression}\n` : '') + describe(result)).join('\n\n'),
    );
  },
} satisfies Command<StatementFlags & ValuesOf<typeof BENCH_FLAGS>>;

function describe(result: BenchResult): string {
  const { rows, rowsOut, margin, codegen, interpreter } = result;
  const lines = (Object.keys(LABELS) as (keyof Timings)[]).flatMap((figure): [string, string][] => {
    const nanoseconds = result[figure];
    if (nanoseconds === undefined) return [];
    const cells = [
      `${((nanoseconds * (rows || 1)) / 1e6).toFixed(2).padStart(9)} ms`,
      `${nanoseconds.toFixed(1).padStart(8)} ns a row`,
      `±${margin[figure]?.toFixed(1)}%`.padStart(7),
      `${grouped(1e9 / nanoseconds).padStart(13)} rows a second`,
    ];
    return [[LABELS[figure], cells.join('  ')]];
  });
  const verdict = `Codegen is ${(interpreter / codegen).toFixed(1)}x as fast as the interpreter.`;
  return `${rowCount(rows)} in, ${rowCount(rowsOut)} out\n${columns(lines)}\n${verdict}`;
}
