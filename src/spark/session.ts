import type { Conf } from '../api/conf.js';
import type { DataFrame as BaseFrame } from '../api/dataframe.js';
import { checkedName } from '../api/names.js';
import { invalidArgument, type Options } from '../api/options.js';
import { distinctNames } from '../api/results.js';
import { from, range } from '../api/sources.js';
import type { UserCallback } from '../api/user-functions.js';
import { isTemporary, tableTypeOf } from '../catalog/catalog.js';
import { lastQueryOf, type Result, runStatement } from '../catalog/run.js';
import { fail, orNothing } from '../runtime/errors.js';
import type { DataType } from '../runtime/types.js';
import { parseName } from '../sql/parse.js';
import { printName } from '../sql/print-literal.js';
import { isRow } from '../values/row.js';
import { CATALOG_ADVICE, CONTEXT_ADVICE, SESSION_ADVICE } from './advice.js';
import { callingOwn, type SparkFunction } from './calls.js';
import { SessionFrame } from './dataframe.js';
import { DataFrameReader } from './files.js';
import { localData, type Schema } from './local-data.js';
import { type Given, named, strict } from './members.js';
import { MASTER, RuntimeConfig, SessionState, settingsOf } from './state.js';
import { schemaSql, typeText } from './types.js';
import { untypedFunction } from './udf.js';

type Integer = number | bigint;

let stateOf: (spark: SparkSession) => SessionState<SparkSession>;
let active: SparkSession | undefined;

/** PySpark's DataFrame. `df.age` and `df['age']` are `df.col('age')`, unless a member has that name. */
export class DataFrame extends SessionFrame<SparkSession> {}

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

/** A catalog and its settings, and the ways to create a DataFrame. Make one with `SparkSession.builder`. */
export class SparkSession {
  readonly #state: SessionState<SparkSession>;
  readonly conf: RuntimeConfig;
  /** The version of Spark whose answers are given. */
  readonly version = '4.3.0';

  static {
    strict('SparkSession', SparkSession.prototype, SESSION_ADVICE);
    stateOf = (spark) => spark.#state;
  }

  constructor(settings: Conf, sibling?: SparkSession) {
    this.#state = new SessionState<SparkSession>(this, settings, sibling ? stateOf(sibling) : undefined);
    this.conf = new RuntimeConfig(this.#state);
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
  /** One with the same settings, databases and tables, but no temporary views, functions or variables. */
  newSession(): SparkSession {
    return new SparkSession(this.#state.settings, this);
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
  /**
   * Runs one statement. A command acts at once, unless it writes files: `await` that one. `args` are the values of
   * `:name` or `?`.
   */
  sql(text: string, args?: Options['args']): DataFrame {
    const result = runStatement(this.#state, text, exactArguments(args));
    const toFrame = ({ query }: Result): DataFrame => new DataFrame(query, this.#state);
    return result instanceof Promise ? (result.then(toFrame) as unknown as DataFrame) : toFrame(result);
  }
  table(name: string): DataFrame {
    return this.sql('TABLE IDENTIFIER(?)', [this.#partsOf(name).map(printName).join('.')]);
  }
  get read(): DataFrameReader<DataFrame> {
    return new DataFrameReader(this, (table) => this.#adopt(from(table, this.#state.options)));
  }

  get catalog(): SessionCatalog {
    const state = this.#state;
    const names = (statement: string): { name: string }[] =>
      this.sql(statement)
        .collect()
        .map(([name]) => ({ name: name as string }));
    const databaseOf = (name?: string): readonly string[] =>
      name === undefined ? state.database : state.existingDatabase({ parts: this.#partsOf(name) });
    const catalog: SessionCatalog = {
      currentDatabase: () => state.database[1],
      setCurrentDatabase: (name) => {
        state.database = databaseOf(name);
      },
      listDatabases: () => names('SHOW DATABASES'),
      tableExists: (name, database) => !!state.relations.find(this.#partsOf(name), databaseOf(database)),
      dropTempView: (name) => state.relations.delete([name]),
      listTables: (database) =>
        [...state.relations.in(databaseOf(database)), ...state.relations.in([])]
          .map((each) => ({
            name: each.name[each.name.length - 1],
            tableType: tableTypeOf(each),
            isTemporary: isTemporary(each),
          }))
          .sort((a, b) => (a.name < b.name ? -1 : 1)),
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
  /** A temporary view may have any name, such as `my-view`. */
  #partsOf(name: string): string[] {
    return (!this.#state.relations.get([checkedName(name)]) && orNothing(() => parseName(name))) || [name];
  }
}

interface SessionCatalog {
  currentDatabase(): string;
  setCurrentDatabase(name: string): void;
  listDatabases(): { name: string }[];
  tableExists(name: string, database?: string): boolean;
  dropTempView(name: string): boolean;
  listTables(database?: string): { name: string; tableType: string; isTemporary: boolean }[];
}

/** As in PySpark, an integer too large for an INT is a BIGINT. */
function exactArguments(args: Options['args']): Options['args'] {
  const exact = (value: unknown): unknown =>
    Number.isSafeInteger(value) && Math.abs(value as number) >= 2 ** 31 ? BigInt(value as number) : value;
  if (Array.isArray(args)) return args.map(exact);
  return isRow(args) ? Object.fromEntries(Object.entries(args).map(([name, value]) => [name, exact(value)])) : args;
}

/**
 * Runs a script or a Databricks SQL notebook in a session, and gives its last query, if it has one. `args` are the values
 * of `:name` in every statement.
 */
export async function runScript(
  spark: SparkSession,
  script: string,
  args?: Options['args'],
): Promise<DataFrame | undefined> {
  if (!(spark instanceof SparkSession)) invalidArgument('spark', 'a SparkSession');
  if (typeof script !== 'string') invalidArgument('script', 'the text of a script');
  const query = await lastQueryOf(stateOf(spark), script, exactArguments(args));
  return query && new DataFrame(query, stateOf(spark));
}
