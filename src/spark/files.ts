/**
 * `spark.read` and `df.write`. They only collect arguments, so they are safe in a browser: node-files.ts does the work.
 */
import { type DataFrame, queryOf } from '../api/dataframe.js';
import type { Session } from '../api/options.js';
import { Query } from '../api/query.js';
import type { Catalog } from '../catalog/catalog.js';
import { type Saving, saveRows } from '../catalog/run.js';
import type { CacheableTable } from '../formats/read/open.js';
import { pipelinesOf } from '../ir/operators.js';
import { fail } from '../runtime/errors.js';
import type { Table } from '../runtime/table.js';
import { isRow } from '../values/row.js';
import { FILE_ADVICE } from './advice.js';
import { nodeFiles } from './load-files.js';
import { strict } from './members.js';
import { type StructType, schemaSql } from './types.js';

type Setting = string | number | boolean;
type Keywords = Readonly<Record<string, Setting | StructType | null | undefined>>;
type Paths = string | readonly string[];

/** Options by Spark's names, in any case. `format`, `schema` and `mode` are among them, as Python's keywords are. */
abstract class WithOptions {
  protected readonly settings: Record<string, string> = Object.create(null);

  format(name: string): this {
    return this.option('format', name.toLowerCase());
  }
  option(name: string, value: Keywords[string]): this {
    if (value === null || value === undefined) delete this.settings[name.toLowerCase()];
    else if (Array.isArray(value) && !('kind' in value))
      fail('INVALID_ARGUMENT', `Give \`${name}\` with its own method.`);
    else this.settings[name.toLowerCase()] = typeof value === 'object' ? schemaSql(value) : String(value);
    return this;
  }
  options(settings: Keywords): this {
    for (const [name, value] of Object.entries(settings)) this.option(name, value);
    return this;
  }
  /** Sets options from positional arguments, in the order of `names`, and from an object of keywords. */
  protected given(args: readonly (Keywords | Keywords[string])[], ...names: string[]): this {
    for (const [i, arg] of args.entries()) {
      if (isRow(arg)) this.options(arg as Keywords);
      else if (i >= names.length) fail('INVALID_ARGUMENT', 'Give further options by name, as in `{ header: true }`.');
      else if (arg !== null && arg !== undefined) this.option(names[i], arg as Keywords[string]);
    }
    return this;
  }
}

type Rest = (Keywords | Keywords[string])[];

/** What a reader and a writer need from their SparkSession. */
export interface Host<Frame> {
  readonly conf: { get(key: string, fallback?: string): string };
  table(name: string): Frame;
}

export class DataFrameReader<Frame> extends WithOptions {
  readonly #session: Host<Frame>;
  readonly #frameOf: (table: Table) => Frame;

  static {
    strict('read', DataFrameReader.prototype, FILE_ADVICE);
  }

  constructor(session: Host<Frame>, frameOf: (table: Table) => Frame) {
    super();
    this.#session = session;
    this.#frameOf = frameOf;
  }

  schema(schema: string | StructType): this {
    return this.option('schema', schema);
  }
  /** Files, folders or patterns. The format is Parquet unless one was given. */
  load(paths: Paths, ...rest: Rest): Frame {
    const timeZone = this.#session.conf.get('spark.sql.session.timeZone');
    return this.#frameOf(nodeFiles().read([paths].flat(), this.given(rest, 'format', 'schema').settings, timeZone));
  }
  csv(paths: Paths, ...rest: Rest): Frame {
    return this.given(rest, 'schema', 'sep').load(paths, 'csv');
  }
  json(paths: Paths, ...rest: Rest): Frame {
    return this.given(rest, 'schema').load(paths, 'json');
  }
  parquet(...args: (Paths | Keywords)[]): Frame {
    return this.given(args.filter(isRow) as Rest).load(args.filter((arg) => !isRow(arg)).flat() as string[], 'parquet');
  }
  table(name: string): Frame {
    return this.#session.table(name);
  }
}

type SessionFrame = DataFrame & { readonly sparkSession: Host<unknown> };

/** Writes a table, or a folder with a file for each partition. Unlike in PySpark, writing files must be awaited. */
export class DataFrameWriter extends WithOptions {
  readonly #frame: SessionFrame;
  readonly #catalog: Catalog;
  #keys: readonly string[] = [];

  static {
    strict('write', DataFrameWriter.prototype, FILE_ADVICE);
  }

  constructor(frame: SessionFrame, catalog: Catalog) {
    super();
    this.#catalog = catalog;
    this.#frame = frame;
  }

  /** What to do where the path exists: `error`, the default, `overwrite`, `append` or `ignore`. */
  mode(mode: string): this {
    return this.option('mode', mode);
  }
  /** Writes a folder such as `year=2024` for each value of these columns. */
  partitionBy(...names: (string | readonly string[])[]): this {
    this.#keys = names.flat();
    return this;
  }
  /** The format is Parquet unless one was given. */
  save(path: string, ...rest: Rest): Promise<void> {
    const partitionoverwritemode = this.#frame.sparkSession.conf.get(
      'spark.sql.sources.partitionOverwriteMode',
      'static',
    );
    const { settings } = this.given(rest, 'format', 'mode');
    return nodeFiles().write(this.#frame, path, this.#keys, { partitionoverwritemode, ...settings });
  }
  /** Stores the rows in a table of the session. It acts at once, unless the table has a `path`. */
  saveAsTable(name: string, ...rest: Rest): void | Promise<void> {
    return this.given(rest, 'format', 'mode').#saveRows(name, 'saveAsTable');
  }
  /** Adds the rows to a table, matching columns by position. */
  insertInto(name: string, overwrite?: boolean | { overwrite: boolean }): void | Promise<void> {
    const replaces = typeof overwrite === 'object' ? overwrite?.overwrite : overwrite;
    if (replaces !== undefined) this.mode(replaces ? 'overwrite' : 'append');
    return this.#saveRows(name, 'insertInto');
  }
  #saveRows(name: string, method: Saving['method']): void | Promise<void> {
    return saveRows(this.#catalog, queryOf(this.#frame), name, {
      method,
      partitionBy: this.#keys,
      settings: this.settings,
    });
  }
  csv(path: string, ...rest: Rest): Promise<void> {
    return this.given(rest, 'mode', 'compression', 'sep').save(path, 'csv');
  }
  json(path: string, ...rest: Rest): Promise<void> {
    return this.given(rest, 'mode', 'compression').save(path, 'json');
  }
  parquet(path: string, ...rest: Rest): Promise<void> {
    return this.given(rest, 'mode').save(path, 'parquet');
  }
}

/**
 * Whether a CSV or JSON record is malformed depends on the columns that are parsed. Spark parses only those that a query
 * uses, but a cached DataFrame has parsed all that it reads, whatever later queries use.
 */
export function asCached(query: Query): Query {
  const scans = pipelinesOf(query.plan).flatMap(({ source, inputs }) =>
    source.kind === 'table' && source.table.parser
      ? { schema: source.table.schema, positions: inputs.map((input) => source.columns.indexOf(input)) }
      : [],
  );
  if (scans.length === 0) return query.cached();
  const parsingIn = (session: Session): Session => {
    const tables = new Map(session.tables);
    for (const [name, table] of tables) {
      if ('syntax' in table) tables.set(name, { ...table, context: parsingIn(table.context as Session) });
      else if ('parsing' in table) {
        const used = new Set(scans.flatMap(({ schema, positions }) => (schema === table.schema ? positions : [])));
        tables.set(name, (table as CacheableTable).parsing([...used]));
      }
    }
    return { ...session, tables };
  };
  return Query.of(query.syntax, parsingIn(query.session)).cached();
}
