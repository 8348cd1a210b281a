import { setMaxListeners } from 'node:events';
import type { Conf } from '../api/conf.js';
import { type DataFrame, frameOf } from '../api/dataframe.js';
import { describeSession, invalidArgument, type Options } from '../api/options.js';
import { Query } from '../api/query.js';
import { batchesOfStream } from '../formats/arrow/read.js';
import type { Batch } from '../runtime/batch.js';
import { fail } from '../runtime/errors.js';
import { collationCaveat, type Table } from '../runtime/table.js';
import { parseAddress, TOKEN_VARIABLE } from './address.js';
import { Channel, conditionOf } from './channel.js';
import { collationOf, fieldsOf, SaveMode, type TypeMessage } from './protocol.js';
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

/** One session on a Spark Connect server. Its views, variables and SET commands last until it is closed. */
export interface SparkConnection {
  /**
   * Has Spark analyse a query. Each `collectAsync()` or `stream()` of the result runs it on the cluster; any further
   * transformation of that DataFrame runs locally. A command, such as INSERT, runs immediately and exactly once.
   */
  sql(query: string | DataFrame, options?: RemoteOptions): Promise<DataFrame>;
  /** Has the cluster write the rows as Parquet, to a path of its own. No row passes through this machine. */
  writeParquet(query: string | DataFrame, path: string, options?: RemoteWriteOptions): Promise<void>;
  /** Stops whatever is still running, and releases the server's session. */
  close(): Promise<void>;
}

const RESULT = 'remote_result';

/**
 * Connects to `sc://host:port`, which may end in `/;token=…;use_ssl=true;user_id=…`. `conf` holds the session's starting
 * settings: SET overrides them, and RESET returns to them.
 */
export async function connect(url: string, options: Pick<Options, 'conf'> = {}): Promise<SparkConnection> {
  const { conf } = describeSession({ conf: options.conf });
  return new Connection(await Channel.open(parseAddress(url, process.env[TOKEN_VARIABLE])), conf);
}

class Connection implements SparkConnection {
  readonly #conf: Conf;
  readonly #closing = new AbortController();
  readonly #channel: Channel;
  #session: RemoteSession;
  #closed: Promise<void> | undefined;

  constructor(channel: Channel, conf: Conf) {
    this.#conf = conf;
    this.#session = new RemoteSession(channel);
    this.#channel = channel;
    setMaxListeners(0, this.#closing.signal);
  }

  async sql(query: string | DataFrame, { signal, ...options }: RemoteOptions = {}): Promise<DataFrame> {
    const statement = this.#statementOf(query, options);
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
    const statement = this.#statementOf(query, options);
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
    await this.#session.close();
    this.#channel.close();
  }

  #signals(own: AbortSignal | undefined): AbortSignal {
    const { signal } = this.#closing;
    if (signal.aborted) fail('CONNECTION_CLOSED', 'This connection has been closed.');
    return own ? AbortSignal.any([own, signal]) : signal;
  }

  /** The turn ends with the first batch: by then Spark has planned the query, and its last job has copied the settings. */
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

  #statementOf(query: string | DataFrame, options: Options): Statement {
    return statementOf(query, options, { ...this.#conf, ...Object.fromEntries(this.#session.assigned) });
  }

  /** An expired session is replaced silently, unless commands had left state in it. */
  async #inSession<Result>(
    statement: Statement,
    signal: AbortSignal,
    work: (session: RemoteSession) => Promise<Result>,
    isSecondTry = false,
  ): Promise<Result> {
    const session = this.#session;
    try {
      return await session.withSettings(statement, signal, () => work(session));
    } catch (error) {
      if (!isSessionLost(error)) throw error;
      if (this.#session === session) this.#session = new RemoteSession(this.#channel);
      if (session.hasState) {
        const loss = 'The session has expired, and with it any views, variables and settings that commands made in it.';
        fail(conditionOf(error), `${loss} This statement was not run, and the next starts a new session.`);
      }
      if (isSecondTry) throw error;
      return this.#inSession(statement, signal, work, true);
    }
  }
}

/** A result as a table of one partition. `schema` is Spark's own, since Arrow's loses the units of an interval. */
const resultTable = (schema: TypeMessage, execute: () => AsyncIterable<Uint8Array>): Table => ({
  schema: fieldsOf(schema),
  columnCaveats: (schema.struct?.fields ?? []).map(({ name, type }) => {
    const collation = collationOf(type);
    return collation && collationCaveat(name, collation);
  }),
  partitions: 1,
  async *read(_, columns): AsyncGenerator<Batch> {
    for await (const stream of execute()) yield* batchesOfStream(stream, columns);
  },
});
