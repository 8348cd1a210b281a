import type { Conf } from '../api/conf.js';
import { type DataFrame as BaseFrame, queryOf } from '../api/dataframe.js';
import { checkedName } from '../api/names.js';
import { invalidArgument, type Options } from '../api/options.js';
import { distinctNames } from '../api/results.js';
import { frameOver, from, range } from '../api/sources.js';
import type { UserCallback } from '../api/user-functions.js';
import { fail } from '../runtime/errors.js';
import type { DataType } from '../runtime/types.js';
import { parseQuery } from '../sql/parse.js';
import type { QuerySyntax } from '../sql/syntax.js';
import { isRow } from '../values/row.js';
import { CATALOG_ADVICE, CONTEXT_ADVICE, SESSION_ADVICE } from './advice.js';
import { callingOwn, type SparkFunction } from './calls.js';
import { RuntimeConfig, settingsOf } from './conf.js';
import { DataFrame } from './dataframe.js';
import { DataFrameReader } from './files.js';
import { localData, type Schema } from './local-data.js';
import { type Given, named, strict } from './members.js';
import { MASTER, SessionState, tableSyntax } from './state.js';
import { schemaSql, typeText } from './types.js';
import { untypedFunction } from './udf.js';

type Integer = number | bigint;

let active: SparkSession | undefined;

export class Builder {
  readonly #settings: Record<string, string> = {};

  static {
    strict('builder', Builder.prototype, { remote: 'Use `mini-tungsten/connect`.' });
  }

  /** `'local[N]'`, where N is the number of cores of the Spark session to repeat. */
  master(master: string): this {
    return this.config(MASTER, master);
  }
  appName(name: string): this {
    return this.config('spark.app.name', name);
  }
  enableHiveSupport(): this {
    return this;
  }
  config(key: string | Conf, value?: Conf[string]): this {
    Object.assign(this.#settings, settingsOf(key, value));
    return this;
  }
  /** The active session, with these settings added. With none, or one that has another master, a new one. */
  getOrCreate(): SparkSession {
    const master = this.#settings[MASTER];
    if (!active || (master !== undefined && master !== active.conf.get(MASTER, null))) return this.create();
    active.conf.set(this.#settings);
    return active;
  }
  /** A new session, which becomes the active one. */
  create(): SparkSession {
    active = new SparkSession(this.#settings);
    return active;
  }
}

/** Settings, views and functions, and the ways to begin a DataFrame. Make one with `SparkSession.builder`. */
export class SparkSession {
  readonly #state = new SessionState(this);
  readonly conf = new RuntimeConfig(this.#state);
  /** The version of Spark whose answers are given. */
  readonly version = '4.3.0';

  static {
    strict('SparkSession', SparkSession.prototype, SESSION_ADVICE);
  }

  constructor(settings: Conf) {
    this.conf.set(settings);
  }

  static get builder(): Builder {
    return new Builder();
  }
  static getActiveSession(): SparkSession | null {
    return active ?? null;
  }
  static active(): SparkSession {
    return active ?? fail('NO_ACTIVE_OR_DEFAULT_SESSION', 'Make a session first, with `SparkSession.builder`.');
  }
  /** One with the same settings, and no views or functions. */
  newSession(): SparkSession {
    return new SparkSession(this.#state.settings);
  }
  stop(): void {
    if (active === this) active = undefined;
  }

  /** One bigint column, `id`. With one argument, it counts from 0. */
  range(...args: Given<{ start: Integer; end: Integer; step: Integer; numPartitions: number }>): DataFrame {
    const { start, end, step = 1, numPartitions } = named(args, ['start', 'end', 'step', 'numPartitions']);
    const [first, last] = (end === undefined ? [0, start] : [start ?? 0, end]) as Integer[];
    const { options } = this.#state;
    return this.#adopt(
      numPartitions === undefined
        ? range(first, last, step, options)
        : range(first, last, step, numPartitions, options),
    );
  }
  /** Rows as lists, objects or `Row`s. Without a schema, whole numbers are bigints and a nested object is a map. */
  createDataFrame(data: Iterable<unknown>, given?: Schema | { schema: Schema } | null): DataFrame {
    if (typeof data !== 'object' || !data?.[Symbol.iterator]) invalidArgument('data', 'a list of rows');
    const { fields, columns } = localData(
      data,
      isRow(given) && 'schema' in given ? (given.schema as Schema) : (given as Schema),
    );
    const names = distinctNames(fields);
    const schema = schemaSql(fields.map((field, i) => ({ ...field, name: names[i] })));
    const input = Object.fromEntries(names.map((name, i) => [name, columns[i]]));
    const frame = this.#adopt(from(input, { ...this.#state.options, schema }));
    return frame.toDF(...fields.map(({ name }) => name));
  }
  emptyDataFrame(schema: Schema): DataFrame {
    return this.createDataFrame([], schema);
  }
  /** A query over the temporary views. `args` are the values of `:name` or `?`. */
  sql(text: string, args?: Options['args']): DataFrame {
    const exact = (value: unknown): unknown =>
      Number.isSafeInteger(value) && Math.abs(value as number) >= 2 ** 31 ? BigInt(value as number) : value;
    const byName = isRow(args)
      ? Object.fromEntries(Object.entries(args).map(([name, value]) => [name, exact(value)]))
      : args;
    return this.#overViews(parseQuery(text), Array.isArray(args) ? args.map(exact) : byName);
  }
  table(name: string): DataFrame {
    return this.#overViews(tableSyntax(checkedName(name)));
  }
  get read(): DataFrameReader {
    return new DataFrameReader(this, (table) => this.#adopt(from(table, this.#state.options)));
  }

  get catalog(): {
    tableExists(name: string): boolean;
    dropTempView(name: string): boolean;
    listTables(): { name: string }[];
  } {
    const { views } = this.#state;
    const catalog = {
      tableExists: (name: string) => views.has(name.toLowerCase()),
      dropTempView: (name: string) => views.delete(name.toLowerCase()),
      listTables: () => [...views.keys()].sort().map((name) => ({ name, tableType: 'TEMPORARY', isTemporary: true })),
    };
    return strict('catalog', catalog, CATALOG_ADVICE);
  }
  get udf(): { register(name: string, run: UserCallback, returnType?: string | DataType): SparkFunction } {
    const register = (name: string, run: UserCallback, returnType: string | DataType = 'string'): SparkFunction => {
      if (typeof run !== 'function') invalidArgument('f', 'a function');
      this.#state.functions.set(checkedName(name).toLowerCase(), untypedFunction(name, run, typeText(returnType)));
      return callingOwn(name);
    };
    return strict('udf', { register });
  }
  get sparkContext(): { readonly defaultParallelism: number; setLogLevel(level: string): void } {
    const context = { defaultParallelism: this.#state.open().partitions, setLogLevel: () => {} };
    return strict('sparkContext', context, CONTEXT_ADVICE);
  }

  #adopt(source: BaseFrame): DataFrame {
    return new DataFrame(this.#state.adopt(source), this.#state);
  }
  #overViews(syntax: QuerySyntax, args?: Options['args']): DataFrame {
    return new DataFrame(queryOf(frameOver(syntax, this.#state.views, this.#state.open(args))), this.#state);
  }
}
