import { setMaxListeners } from 'node:events';
import { type DataFrame, frameOf } from '../api/dataframe.js';
import { invalidArgument, type Options } from '../api/options.js';
import { Query } from '../api/query.js';
import { fail } from '../runtime/errors.js';
import { parseAddress, TOKEN_VARIABLE } from './address.js';
import { Channel } from './channel.js';
import { SaveMode } from './protocol.js';
import { resultTable } from './result.js';
import { conditionOf } from './retry.js';
import { isSessionLost, RemoteSession } from './session.js';
import { type Statement, statementOf } from './statement.js';

/** A DataFrame brings its own options, so only `signal` goes with one. */
export interface RemoteOptions
  extends Pick<Options, 'ansi' | 'timeZone' | 'partitions' | 'seed' | 'now' | 'cores' | 'conf' | 'args'> {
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
   * of that DataFrame works on its rows here. A command, such as INSERT, runs now and only now.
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
  new Connection(await Channel.open(parseAddress(url, process.env[TOKEN_VARIABLE])));

class Connection implements SparkConnection {
  /** Settings belong to a session, so queries that differ in them get different sessions, and can run at once. */
  readonly #sessions = new Map<string, RemoteSession>();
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
    const relation = await this.#inSession(statement, signals, (session) => session.relationOf(statement, signals));
    const schema = await this.#inSession(statement, signals, (session) => session.schemaOf(relation, signals));
    const table = resultTable(schema, () => this.#batchesOf(relation, statement, signals));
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
    const mode = overwrite === true ? SaveMode.overwrite : SaveMode.errorIfExists;
    const input = await this.#inSession(statement, signals, (session) => session.relationOf(statement, signals));
    const write = { input, format: 'parquet', path, mode };
    await this.#inSession(statement, signals, (session) => session.run({ write }, signals));
  }

  close(): Promise<void> {
    this.#closed ??= this.#release();
    return this.#closed;
  }

  async #release(): Promise<void> {
    this.#closing.abort();
    await Promise.all([...this.#sessions.values()].map((session) => session.close()));
    this.#channel.close();
  }

  #signals(own: AbortSignal | undefined): AbortSignal {
    const { signal } = this.#closing;
    if (signal.aborted) fail('CONNECTION_CLOSED', 'This connection has been closed.');
    return own ? AbortSignal.any([own, signal]) : signal;
  }

  async *#batchesOf(relation: Uint8Array, statement: Statement, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    const [batches, first] = await this.#inSession(statement, signal, async (session) => {
      const batches = session.batchesOf(relation, signal);
      return [batches, await batches.next()] as const;
    });
    try {
      if (!first.done) yield first.value;
      yield* batches;
    } finally {
      await batches.return(undefined);
    }
  }

  /** A session that the server has forgotten is replaced. That goes unnoticed, unless a command left something in it. */
  async #inSession<Result>(
    statement: Statement,
    signal: AbortSignal,
    work: (session: RemoteSession) => Promise<Result>,
    isSecondTry = false,
  ): Promise<Result> {
    const key = JSON.stringify(statement.settings);
    const session = this.#sessions.get(key) ?? new RemoteSession(this.#channel);
    this.#sessions.set(key, session);
    try {
      await session.prepare(statement, signal);
      return await work(session);
    } catch (error) {
      if (!isSessionLost(error)) throw error;
      if (this.#sessions.get(key) === session) this.#sessions.delete(key);
      if (session.hasState) {
        const loss = 'The session has expired, and with it any views, variables and settings that commands made in it.';
        fail(conditionOf(error), `${loss} This statement was not run, and the next starts a new session.`);
      }
      if (isSecondTry) throw error;
      return this.#inSession(statement, signal, work, true);
    }
  }
}
