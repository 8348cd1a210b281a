/** `--remote`: the same commands, with a real Spark doing the work. */

import { type Comparison, comparison } from '../api/compare.js';
import type { Conf } from '../api/conf.js';
import { type DataFrame, queryOf } from '../api/dataframe.js';
import type { RemoteOptions, SparkConnection } from '../connect.js';
import { driveAsync } from '../engine/flow.js';
import { fail } from '../runtime/errors.js';
import { isQuery } from '../sql/parse.js';
import { misuse, text, type ValuesOf } from './command.js';
import { OUTPUT_FLAGS, type OutputFlags } from './output.js';
import { openFrame, optionsOf, type StatementFlags } from './statement.js';
import { interruptibly } from './terminal.js';

export const REMOTE_FLAGS = {
  remote: text('URL', 'A Spark Connect server: sc://host:port, or env for the one in SPARK_REMOTE'),
};

export const REMOTE_QUERY_FLAGS = {
  ...REMOTE_FLAGS,
  'remote-out': text('PATH', 'Writes Parquet to this path on the cluster; no rows are returned'),
};

export type RemoteFlags = ValuesOf<typeof REMOTE_QUERY_FLAGS>;

export async function connectTo(remote: string, conf?: Conf): Promise<SparkConnection> {
  const url = remote === 'env' ? (process.env.SPARK_REMOTE ?? misuse('SPARK_REMOTE is not set.')) : remote;
  return (await import('../connect.js')).connect(url, { conf });
}

/** Refuses flags that make no sense on a cluster, and gives the server's address. */
export function checkRemoteFlags(flags: StatementFlags & OutputFlags & RemoteFlags): string {
  const { remote = misuse('--remote-out needs --remote.'), 'remote-out': path } = flags;
  if (flags.table) misuse('Spark cannot see a local --table. Put its files where the cluster can read them.');
  const stray = Object.keys(OUTPUT_FLAGS).find((name) => name in flags && name !== 'overwrite');
  if (path !== undefined && stray) misuse(`--${stray} cannot be used with --remote-out, which returns no rows.`);
  return remote;
}

/** The flags as the starting settings of a server's session, so that a script's SET can override them. */
export function sessionConf(flags: StatementFlags): Conf {
  const fromFlags = {
    'spark.sql.session.timeZone': flags['time-zone'],
    'spark.sql.ansi.enabled': flags['no-ansi'] && false,
    'spark.default.parallelism': flags.cores,
    'spark.sql.leafNodeDefaultParallelism': flags.partitions,
  };
  const given = Object.entries(fromFlags).filter(([, value]) => value !== undefined);
  return { 'spark.sql.variable.substitute': true, ...flags.conf, ...Object.fromEntries(given) };
}

/** Runs `work` on a new connection, then closes it. Ctrl-C closes it too, which stops the query on the cluster. */
export async function withSpark<Result>(
  remote: string,
  work: (spark: SparkConnection) => Promise<Result>,
  conf?: Conf,
): Promise<Result> {
  const spark = await connectTo(remote, conf);
  return interruptibly((signal) => {
    signal.addEventListener('abort', () => spark.close());
    return work(spark).finally(() => spark.close());
  });
}

/** Runs one query on Spark, or a bare expression over a range of `defaultRows` rows. */
export async function queryRemotely(
  sql: string,
  flags: StatementFlags & OutputFlags & RemoteFlags,
  defaultRows: number,
  show: (result: DataFrame) => Promise<void>,
): Promise<void> {
  const remote = checkRemoteFlags(flags);
  const { 'remote-out': path, overwrite } = flags;
  const [query, options]: [string | DataFrame, RemoteOptions] =
    isQuery(sql) && flags.rows === undefined
      ? [sql, optionsOf(flags)]
      : [await openFrame(sql, { ...flags, file: undefined }, defaultRows), {}];
  await withSpark(remote, async (spark) =>
    path === undefined
      ? show(await spark.sql(query, options))
      : spark.writeParquet(query, path, { ...options, overwrite }),
  );
}

/** Compares codegen with Spark. In the result, Spark takes the place of `interpreter`. */
export const compareRemotely = (frame: DataFrame, remote: string): Promise<Comparison> =>
  withSpark(remote, async (spark) => {
    const result = await spark.sql(frame);
    const [ours, theirs] = [frame, result].map(({ schema }) => schema.map(({ type }) => type).join(', '));
    if (ours !== theirs) fail('DATATYPE_MISMATCH', `The types are ${ours} here, but ${theirs} on Spark.`);
    const { value } = await driveAsync(comparison(queryOf(frame), queryOf(result))).next();
    return value as Comparison;
  });
