import { queryOf } from '../../api/dataframe.js';
import type { Query } from '../../api/query.js';
import { Run } from '../../threads/run.js';
import { type Command, columns } from '../command.js';
import { grouped, rowCount } from '../progress.js';
import { aboutExpressions, openFrame, STATEMENT_FLAGS, STATEMENT_USAGE, type StatementFlags } from '../statement.js';

const EXPRESSION_ROWS = 1_000_000;
/** Each back end runs the query again and again for this long, so that the engine's own compiler has warmed up. */
const BUDGET_MILLISECONDS = 1000;

export default {
  usage: STATEMENT_USAGE,
  details: `${aboutExpressions(EXPRESSION_ROWS)}
Each back end repeats the query for a second, and its best run counts. Rows are computed but not written.`,
  flags: STATEMENT_FLAGS,

  async run(argument, flags) {
    const query = queryOf(await openFrame(argument, flags, EXPRESSION_ROWS));
    const codegen = await measure(query.on('codegen'));
    const interpreter = await measure(query.on('interpreter'));
    const describe = ({ best, read }: Measurement): string =>
      `${best.toFixed(2).padStart(9)} ms  ${((1e6 * best) / (read || 1)).toFixed(1).padStart(8)} ns a row  ` +
      `${grouped((1000 * read) / best).padStart(13)} rows a second`;
    console.log(`${rowCount(codegen.read)} in, ${rowCount(codegen.given)} out`);
    console.log(columns(Object.entries({ interpreter, codegen }).map(([name, result]) => [name, describe(result)])));
    console.log(`Codegen is ${(interpreter.best / codegen.best).toFixed(1)}x as fast as the interpreter.`);
  },
} satisfies Command<StatementFlags>;

interface Measurement {
  /** Milliseconds. */
  readonly best: number;
  readonly read: number;
  readonly given: number;
}

async function measure(query: Query): Promise<Measurement> {
  const run = new Run(query);
  const deadline = performance.now() + BUDGET_MILLISECONDS;
  let best = Infinity;
  let given = 0;
  let runs = 0;
  do {
    const start = performance.now();
    for await (const { length } of run.batches()) given += length;
    best = Math.min(best, performance.now() - start);
    runs++;
  } while (performance.now() < deadline);
  return { best, read: run.progress.read / runs, given: given / runs };
}
