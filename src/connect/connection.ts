import { setMaxListeners } from 'node:events';
import { type DataFrame, frameOf } from '../api/dataframe.js';
import { invalidArgument, type Options } from '../api/options.js';
import { Query } from '../api/query.js';
import { fail } from '../runtime/errors.js';
import { parseAddress } from './address.js';
import { Channel } from './channel.js';
import { SaveMode } from './protocol.js';
import { resultTable } from './result.js';
import { RemoteSession } from './session.js';
import { type Statement, statementOf } from './statement.js';

/** A DataFrame brings its own options, so only `signal` goes with one. */
export interface RemoteOptions extends Pick<Options, 'ansi' | 'timeZone' | 'partitions' | 'seed' | 'now'> {
  /** Stops the query on the cluster, and fails with `OPERATION_CANCELED`. */
  readonly signal?: AbortSignal | undefined;
}

export interface RemoteWriteOptions extends RemoteOptions {
  /** Lets the cluster replace what is at the path. */
  readonly overwrite?: boolean | undefined;
}

/** An open connection to a Spark Connect server. */
export interface SparkConnection {
  /**
   * Has Spark analyse a query. Each `collectAsync()` or `stream()` of the result runs it there, and any further method
   * of that DataFrame works on its rows here.
   */
  sql(query: string | DataFrame, options?: RemoteOptions): Promise<DataFrame>;
  /** Has the cluster write the rows as Parquet, to a path of its own. No row passes through this machine. */
  writeParquet(query: string | DataFrame, path: string, options?: RemoteWriteOptions): Promise<void>;
  /** Stops whatever is still running, and releases the server's sessions. */
  close(): Promise<void>;
}

const RESULT = 'remote_result';

/** Connects to `sc://host:port`, which may end in `/;token=…;use_ssl=true;user_id=…`. */
export const connect = async (url: string): Promise<SparkConnection> =>
  new Connection(await Channel.open(parseAddress(url)));

class Connection implements SparkConnection {
  /** Settings belong to a session, so queries that differ in them get different sessions, and can run at once. */
  readonly #sessions = new Map<string, Promise<RemoteSession>>();
  readonly #closing = new AbortController();
  readonly #channel: Channel;
  #closed: Promise<void> | undefined;

  constructor(channel: Channel) {
    this.#channel = channel;
    setMaxListeners(0, this.#closing.signal);
  }

  async sql(query: string | DataFrame, { signal, ...options }: RemoteOptions = {}): Promise<DataFrame> {
    const statement = statementOf(query, options);
    const signals = this.#signals(signal);
    const session = await this.#session(statement);
    const plan = { root: { sql: { query: statement.text } } };
    const table = resultTable(await session.schemaOf(plan, signals), () => session.execute(plan, signals));
    const tables = new Map([[RESULT, table]]);
    return frameOf(
      Query.of({ source: { kind: 'table', name: RESULT }, clauses: [] }, { ...statement.session, tables }),
    );
  }

  async writeParquet(
    query: string | DataFrame,
    path: string,
    { signal, overwrite, ...options }: RemoteWriteOptions = {},
  ): Promise<void> {
    if (typeof path !== 'string' || path === '') invalidArgument('path', 'a path that the cluster can write to');
    const statement = statementOf(query, options);
    const signals = this.#signals(signal);
    const session = await this.#session(statement);
    const mode = overwrite === true ? SaveMode.overwrite : SaveMode.errorIfExists;
    const write = { input: { sql: { query: statement.text } }, format: 'parquet', path, mode };
    for await (const _ of session.execute({ command: { write } }, signals));
  }

  close(): Promise<void> {
    this.#closed ??= this.#release();
    return this.#closed;
  }

  async #release(): Promise<void> {
    this.#closing.abort();
    await Promise.allSettled([...this.#sessions.values()].map(async (session) => (await session).close()));
    this.#channel.close();
  }

  #signals(own: AbortSignal | undefined): AbortSignal {
    const { signal } = this.#closing;
    if (signal.aborted) fail('CONNECTION_CLOSED', 'This connection has been closed.');
    return own ? AbortSignal.any([own, signal]) : signal;
  }

  #session({ settings }: Statement): Promise<RemoteSession> {
    const key = JSON.stringify(settings);
    const known = this.#sessions.get(key);
    if (known) return known;
    const opening = RemoteSession.open(this.#channel, settings, this.#closing.signal);
    this.#sessions.set(key, opening);
    opening.catch(() => this.#sessions.delete(key));
    return opening;
  }
}
