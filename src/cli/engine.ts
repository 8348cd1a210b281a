/** Where the statements of `query` and `shell` run: in this process, or on a cluster. */
import { frameOf, queryOf } from '../api/dataframe.js';
import type { Query } from '../api/query.js';
import type { Host } from '../catalog/catalog.js';
import { openScript, type Result, runInScript } from '../catalog/run.js';
import type { SparkConnection } from '../connect.js';
import { printName } from '../sql/print-literal.js';
import { classOf, positioned, type ScriptStatement, statementsOf } from '../sql/script.js';
import { parseNotebookOnly } from '../sql/statements.js';
import { Run } from '../threads/run.js';
import { count, type ValuesOf } from './command.js';
import { type OutputFlags, output } from './output.js';
import { BACKEND_FLAGS, openCatalog, optionsOf, type StatementFlags, timeZoneOf } from './statement.js';
import { openTables } from './tables.js';
import { warnOnce } from './terminal.js';

export const RUN_FLAGS = {
  threads: count(
    'How many threads share the work; the result is the same for any number (default: every core, for large work)',
  ),
  ...BACKEND_FLAGS,
};

export type RunFlags = StatementFlags & OutputFlags & ValuesOf<typeof RUN_FLAGS>;

export interface Engine {
  statementsOf(script: string): ScriptStatement[];
  run(statement: ScriptStatement, signal?: AbortSignal): Promise<Result>;
  /** The names of its tables and their columns, for completion. */
  names(): string[];
}

export async function localEngine(flags: RunFlags, host: Host = {}): Promise<Engine> {
  let signal: AbortSignal | undefined;
  const run: Host['run'] = (query) => new Run(query, { threads: flags.threads ?? 'auto', signal }).batches();
  const catalog = openCatalog(flags, await openTables(flags, timeZoneOf(flags)), { run, ...host });
  return {
    statementsOf: (script) => openScript(catalog, script),
    async run(statement, given) {
      signal = given;
      const result = await runInScript(catalog, statement);
      if (result.class === 'query') for (const caveat of result.query.caveats) warnOnce(`Caveat: ${caveat}`);
      return result;
    },
    names: () =>
      catalog.relations.all.flatMap((relation) => {
        const columns =
          relation.kind !== 'host' ? relation.columns : 'schema' in relation.input ? relation.input.schema : [];
        return [...relation.name.slice(-2), ...columns.map(({ name }) => name)];
      }),
  };
}

export interface RemoteEngine extends Engine {
  /** Has the cluster write a query's rows. */
  write(statement: ScriptStatement, path: string): Promise<void>;
}

/** Statements go to Spark as they are written, except a notebook's widgets, which Spark does not know. */
export function remoteEngine(spark: SparkConnection, flags: RunFlags): RemoteEngine {
  const { seed, now, args: given } = optionsOf(flags);
  let args = given;
  return {
    statementsOf,
    async run(statement, signal) {
      const kind = classOf(statement.text);
      let text = positioned(statement);
      const widget = parseNotebookOnly(text);
      if (widget?.kind === 'widget') {
        const value = String(flags.conf?.[widget.name] ?? widget.value);
        args = { [widget.name]: value, ...args };
        text = `SET ${printName(widget.name)} = \`${value}\``;
      } else if (widget) text = 'SELECT 1';
      // Only a statement that computes values has seeds or a clock to pin.
      const pinning =
        kind === 'query' || /\b(SELECT|VALUES|MERGE|UPDATE|DELETE|DECLARE|VAR|VARIABLE|RETURN|DEFAULT)\b/i.test(text)
          ? { seed, now }
          : {};
      const frame = await spark.sql(text, { ...(widget ? {} : { ...pinning, args }), signal });
      return { query: queryOf(frame), class: kind, isText: /^(EXPLAIN|SHOW\s+CREATE)\b/i.test(statement.text) };
    },
    write: (statement, path) =>
      spark.writeParquet(positioned(statement), path, { seed, now, args, overwrite: flags.overwrite }),
    names: () => [],
  };
}

/** Prints or saves the rows of a query or a report. A command prints nothing. */
export async function show(
  { query, class: kind, isText }: Result,
  flags: RunFlags,
  signal?: AbortSignal,
): Promise<void> {
  if (kind === 'command') return;
  if (isText && flags.out === undefined) return console.log((await firstValue(query)).trimEnd());
  await output((own) => new Run(query, { threads: flags.threads ?? 'auto', signal: own ?? signal }), flags);
}

async function firstValue(query: Query): Promise<string> {
  const [row] = await frameOf(query).collectAsync();
  return String(Object.values(row)[0]);
}
