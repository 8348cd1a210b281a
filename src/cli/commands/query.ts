import { type DataFrame, queryOf } from '../../api/dataframe.js';
import { fail } from '../../runtime/errors.js';
import { lastResultIn, placedIn, type ScriptStatement } from '../../sql/script.js';
import { Run } from '../../threads/run.js';
import type { Command } from '../command.js';
import { misuse } from '../command.js';
import { type Engine, localEngine, RUN_FLAGS, type RunFlags, remoteEngine, show } from '../engine.js';
import { OUTPUT_FLAGS } from '../output.js';
import {
  checkRemoteFlags,
  queryRemotely,
  REMOTE_QUERY_FLAGS,
  type RemoteFlags,
  sessionConf,
  withSpark,
} from '../remote.js';
import {
  aboutExpressions,
  isExpression,
  isScript,
  openFrame,
  readSql,
  STATEMENT_FLAGS,
  STATEMENT_USAGE,
} from '../statement.js';
import { warnOnce } from '../terminal.js';

const EXPRESSION_ROWS = 1;

export default {
  usage: STATEMENT_USAGE,
  details: `${aboutExpressions(EXPRESSION_ROWS)}
It may also be a script, or a Databricks SQL notebook. Each query's rows are printed, and --out takes the last one's.
By default a terminal gets a table, a pipe gets CSV, and a file gets the format that its extension names.`,
  flags: { Output: OUTPUT_FLAGS, Running: RUN_FLAGS, Spark: REMOTE_QUERY_FLAGS, ...STATEMENT_FLAGS },

  async run(argument, given) {
    const text = readSql(argument, given);
    const { file: _, ...flags } = given;
    const isRemote = 'remote' in flags || 'remote-out' in flags;
    const showFrame = (frame: DataFrame): Promise<void> =>
      show({ query: queryOf(frame), class: 'query', isText: false }, flags);
    if (isRemote && (!isScript(text) || isExpression(text)))
      return queryRemotely(text, flags, EXPRESSION_ROWS, showFrame);
    if (isExpression(text) || flags.rows !== undefined) {
      const frame = await openFrame(text, flags, EXPRESSION_ROWS);
      for (const caveat of frame.caveats) warnOnce(`Caveat: ${caveat}`);
      return showFrame(frame);
    }
    if (!isRemote) return runScript(await localEngine(flags), text, flags);
    const path = flags['remote-out'];
    await withSpark(
      checkRemoteFlags(flags),
      (spark) => {
        const engine = remoteEngine(spark, flags);
        return runScript(engine, text, flags, path === undefined ? undefined : (last) => engine.write(last, path));
      },
      sessionConf(flags),
    );
  },
} satisfies Command<RunFlags & RemoteFlags>;

/** Stops at the first error. `write` takes the last query in place of the engine's `run`. */
async function runScript(
  engine: Engine,
  script: string,
  flags: RunFlags,
  write?: (last: ScriptStatement) => Promise<void>,
): Promise<void> {
  const statements = engine.statementsOf(script);
  if (statements.length === 0) fail('PARSE_EMPTY_STATEMENT', 'There is no statement to run.');
  const last = lastResultIn(statements);
  const isSaved = flags.out !== undefined && flags.out !== '-' && flags.out !== '/dev/stdout';
  if ((isSaved || write) && !last) misuse('The script has no query whose rows could be saved.');
  // These are one document, so standard output cannot take a second result.
  const holdsOneResult = !isSaved && (flags.gzip || /^(json|parquet|arrows?)$/.test(flags.format ?? ''));

  for (const statement of statements) {
    try {
      if (statement === last && write) {
        await write(statement);
        continue;
      }
      const result = await engine.run(statement);
      if (statement === last || !(isSaved || holdsOneResult)) await show(result, flags);
      else if (isSaved) await show(result, { ...(flags.threads && { threads: flags.threads }) });
      else if (result.class === 'query') for await (const _ of new Run(result.query).batches());
    } catch (error) {
      throw placedIn(script, error, statements.length > 1 ? statement : undefined);
    }
  }
}
