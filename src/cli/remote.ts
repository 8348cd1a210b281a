/** `--remote`: the same commands, with a real Spark doing the work. */
import { type Comparison, comparison } from '../api/compare.js';
import { type DataFrame, queryOf } from '../api/dataframe.js';
import type { RemoteOptions, SparkConnection } from '../connect.js';
import { driveAsync } from '../engine/flow.js';
import { fail } from '../runtime/errors.js';
import { isQuery } from '../sql/parse.js';
import { misuse, text, type ValuesOf } from './flags.js';
import { interruptibly } from './interrupts.js';
import { OUTPUT_FLAGS, type OutputFlags } from './output.js';
import { openFrame, optionsOf, readSql, type StatementFlags } from './statement.js';

export const REMOTE_FLAGS = {
  remote: text('URL', 'A Spark Connect server: sc://host:port, or env for the one in SPARK_REMOTE'),
};

export const REMOTE_QUERY_FLAGS = {
  ...REMOTE_FLAGS,
  'remote-out': text('PATH', 'Has the cluster write Parquet to a path of its own; no rows come back'),
};

export type RemoteFlags = ValuesOf<typeof REMOTE_QUERY_FLAGS>;

/** Ctrl-C closes the connection too, which stops the query on the cluster. */
async function withSpark<Result>(remote: string, work: (spark: SparkConnection) => Promise<Result>): Promise<Result> {
  const url = remote === 'env' ? (process.env.SPARK_REMOTE ?? misuse('SPARK_REMOTE is not set.')) : remote;
  const spark = await (await import('../connect.js')).connect(url);
  return interruptibly((signal) => {
    signal.addEventListener('abort', () => spark.close());
    return work(spark).finally(() => spark.close());
  });
}

export async function queryRemotely(
  argument: string | undefined,
  flags: StatementFlags & OutputFlags & RemoteFlags,
  rows: number,
  show: (result: DataFrame) => Promise<void>,
): Promise<void> {
  const { remote = misuse('--remote-out needs --remote.'), 'remote-out': path, overwrite } = flags;
  if (flags.table) misuse('Spark cannot see a local --table. Put its files where the cluster can read them.');
  const stray = Object.keys(OUTPUT_FLAGS).find((name) => name in flags && name !== 'overwrite');
  if (path !== undefined && stray) misuse(`--${stray} is for rows that come back, and with --remote-out none do.`);

  const sql = readSql(argument, flags);
  const [query, options]: [string | DataFrame, RemoteOptions] =
    isQuery(sql) && flags.rows === undefined
      ? [sql, optionsOf(flags)]
      : [await openFrame(sql, { ...flags, file: undefined }, rows), {}];
  await withSpark(remote, async (spark) =>
    path === undefined
      ? show(await spark.sql(query, options))
      : spark.writeParquet(query, path, { ...options, overwrite }),
  );
}

/** Codegen against Spark, whose side of the result is the one called `interpreter`. */
export const compareRemotely = (frame: DataFrame, remote: string): Promise<Comparison> =>
  withSpark(remote, async (spark) => {
    const result = await spark.sql(frame);
    const [ours, theirs] = [frame, result].map(({ schema }) => schema.map(({ type }) => type).join(', '));
    if (ours !== theirs) fail('DATATYPE_MISMATCH', `The types are ${ours} here, but ${theirs} on Spark.`);
    const { value } = await driveAsync(comparison(queryOf(frame), queryOf(result))).next();
    return value as Comparison;
  });
