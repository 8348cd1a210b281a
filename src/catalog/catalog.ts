/** What statements change and queries read: databases, tables, views, functions, variables and settings. */
import { DataFrame, queryOf } from '../api/dataframe.js';
import { type Options, openSession, type Session } from '../api/options.js';
import type { Query } from '../api/query.js';
import { from } from '../api/sources.js';
import type { FunctionDefinition } from '../ir/define.js';
import type { Batch } from '../runtime/batch.js';
import { DEFAULT_CLUSTER } from '../runtime/cluster.js';
import { fail } from '../runtime/errors.js';
import { didYouMean } from '../runtime/suggest.js';
import type { Table } from '../runtime/table.js';
import type { ColumnDefinition, CreateFunction, Properties, SchemaMode, Scope } from '../sql/statement-syntax.js';
import type { LiteralSyntax, NameSyntax, QuerySyntax, Syntax } from '../sql/syntax.js';
import type { TableInput } from '../values/table.js';
import { type CatalogTable, type FullName, labelOf } from './tables.js';

/** What a view or a function keeps of the moment when it was defined. */
export interface Origin {
  /** `[catalog, database]`, for the names that it does not qualify. */
  readonly database: FullName;
  readonly session: Pick<Session, 'settings' | 'args' | 'seed'>;
}

/** It is analysed again at each use, so it sees the tables of that moment. */
export interface CatalogView {
  readonly kind: 'view';
  readonly name: FullName;
  readonly query: QuerySyntax;
  /** Each with the name that it had in the query's result, by which it is found again. */
  readonly columns: readonly (ColumnDefinition & { readonly sourceName: string })[];
  readonly comment: string | undefined;
  readonly properties: Properties;
  readonly schemaMode: SchemaMode;
  readonly origin: Origin;
}

/** A temporary view that the host made: a `--table`, or a DataFrame. */
export interface HostView {
  readonly kind: 'host';
  readonly name: FullName;
  readonly input: Table | Query;
}

export type Relation = CatalogTable | CatalogView | HostView;

export interface SqlFunction extends Pick<CreateFunction, 'parameters' | 'body'> {
  readonly name: FullName;
  readonly origin: Origin;
}

export interface Variable {
  readonly value: LiteralSyntax;
  readonly default: Syntax | undefined;
}

/** Files, for a host that allows them. `settings` are Spark's options in lower case, with `format`, `schema` and `mode`. */
export interface Files {
  read(path: string, settings: Properties, timeZone: string): Table | Promise<Table>;
  /** For ``csv.`path` ``, if the host has more to offer than `read`. */
  readNamed?(path: string, format: string, timeZone: string): Promise<Table>;
  write(query: Query, path: string, partitionBy: readonly string[], settings: Properties): Promise<void>;
}

export interface Host {
  /** Its `tables` become temporary views. */
  readonly options?: Options;
  readonly files?: Files;
  /** Runs a query whose rows are to be stored, such as on threads. By default the calling thread runs it. */
  readonly run?: (query: Query) => AsyncIterable<Batch>;
  /** Reports a notice or a warning to the user. */
  readonly note?: (message: string) => void;
  /** Ends the error for a table that does not exist. It begins with a space. */
  readonly missingTableAdvice?: string;
  /**
   * For a person at a shell, a view is a name for a query. CREATE VIEW then needs no aliases, may read or replace a
   * temporary view, and keeps its unseeded random values from one query to the next. Spark allows none of that.
   */
  readonly hasCasualViews?: boolean;
}

const DEFAULT_DATABASE: FullName = ['spark_catalog', 'default'];
const GLOBAL_TEMP = 'global_temp';

export const TIME_ZONE = 'spark.sql.session.timeZone';
const ANSI = 'spark.sql.ansi.enabled';

const DEFAULT_SETTINGS: Properties = {
  [ANSI]: 'true',
  [TIME_ZONE]: 'UTC',
  'spark.sql.mapKeyDedupPolicy': 'EXCEPTION',
  'spark.sql.shuffle.partitions': `${DEFAULT_CLUSTER.shufflePartitions}`,
  'spark.sql.autoBroadcastJoinThreshold': `${DEFAULT_CLUSTER.broadcastBytes}b`,
  'spark.sql.files.maxPartitionBytes': `${DEFAULT_CLUSTER.maxPartitionBytes}b`,
  'spark.sql.files.openCostInBytes': `${DEFAULT_CLUSTER.openCostInBytes}b`,
  'spark.sql.sources.default': 'parquet',
  'spark.sql.sources.partitionOverwriteMode': 'STATIC',
  'spark.sql.storeAssignmentPolicy': 'ANSI',
  'spark.sql.variable.substitute': 'true',
};

const CHOICES: Readonly<Record<string, readonly string[]>> = {
  'spark.sql.sources.partitionOverwriteMode': ['static', 'dynamic'],
  'spark.sql.storeAssignmentPolicy': ['ansi', 'legacy', 'strict'],
  'spark.sql.variable.substitute': ['true', 'false'],
};

export const keyOf = (name: FullName): string => name.join('.').toLowerCase();
export const isTemporary = ({ name }: { readonly name: FullName }): boolean => name.length < 3;

export const tableTypeOf = (relation: Relation): string =>
  isTemporary(relation)
    ? 'TEMPORARY'
    : relation.kind !== 'table'
      ? 'VIEW'
      : relation.options.path === undefined
        ? 'MANAGED'
        : 'EXTERNAL';

/** Objects by name. The permanent ones may be shared with other sessions. */
export class Namespace<Item extends { readonly name: FullName }> {
  readonly #temporary = new Map<string, Item>();

  constructor(readonly shared = new Map<string, Item>()) {}

  get all(): Item[] {
    return [...this.#temporary.values(), ...this.shared.values()];
  }
  get(name: FullName): Item | undefined {
    return this.#mapFor(name).get(keyOf(name));
  }
  put(item: Item): void {
    this.#mapFor(item.name).set(keyOf(item.name), item);
  }
  delete(name: FullName): boolean {
    return this.#mapFor(name).delete(keyOf(name));
  }
  /** A temporary object hides a permanent one. */
  find(parts: readonly string[], database: FullName): Item | undefined {
    return (
      this.#temporary.get(keyOf(parts)) ??
      this.shared.get(keyOf(parts)) ??
      this.shared.get(keyOf(qualified(parts, database)))
    );
  }
  in(database: FullName): Item[] {
    return this.all.filter(({ name }) => keyOf(name.slice(0, -1)) === keyOf(database));
  }
  #mapFor(name: FullName): Map<string, Item> {
    return name.length === 1 ? this.#temporary : this.shared;
  }
}

/** Fills in the catalog and the database, where a name leaves them out. */
const qualified = (parts: readonly string[], database: FullName): FullName =>
  [...database.slice(0, Math.max(0, 3 - parts.length)), ...parts].map((part) => part.toLowerCase());

export class Catalog {
  /** The comment of each, by its key. A catalog exists if its database `default` does. */
  readonly databases: Map<string, string>;
  readonly relations: Namespace<Relation>;
  readonly sqlFunctions: Namespace<SqlFunction>;
  /** JavaScript functions. Every query shares the map, so a function also reaches DataFrames made before it. */
  readonly functions = new Map<string, FunctionDefinition>();
  readonly variables = new Map<string, Variable>();
  /** A notebook's widgets, which are the values of `:name` where no argument is given. */
  readonly widgets = new Map<string, string>();
  database = DEFAULT_DATABASE;
  /** What RESET goes back to. */
  readonly initialSettings: Properties;
  /** How many views, and how many statements that store rows, have taken random seeds. See `seedFor`. */
  readonly seedsTaken = { view: 0, write: 0 };
  #settings: Properties = {};
  #options: Options = {};

  /** It shares the permanent objects of `sibling`. */
  constructor(
    readonly host: Host = {},
    sibling?: Catalog,
  ) {
    this.databases = sibling?.databases ?? new Map([[keyOf(DEFAULT_DATABASE), 'default database']]);
    this.relations = new Namespace(sibling?.relations.shared);
    this.sqlFunctions = new Namespace(sibling?.sqlFunctions.shared);
    const { ansi, timeZone, conf, tables = {}, ...others } = host.options ?? {};
    const given = {
      ...conf,
      ...(ansi !== undefined && { [ANSI]: ansi }),
      ...(timeZone !== undefined && { [TIME_ZONE]: timeZone }),
    };
    this.initialSettings = Object.fromEntries(Object.entries(given).map(([key, value]) => [key, String(value)]));
    this.#options = others;
    this.settings = this.initialSettings;
    for (const [name, definition] of this.#open().functions) this.functions.set(name, definition);
    for (const [name, input] of Object.entries(tables)) {
      this.register(name, queryOf(input instanceof DataFrame ? input : from(input as TableInput, this.#options)));
    }
  }

  // Settings

  get settings(): Properties {
    return this.#settings;
  }
  /** A bad value is refused at once, and the old settings stay. */
  set settings(conf: Properties) {
    if (this.#options.conf && JSON.stringify(conf) === JSON.stringify(this.#settings)) return;
    for (const [key, choices] of Object.entries(CHOICES)) {
      if (key in conf && !choices.includes(conf[key].trim().toLowerCase())) {
        fail('INVALID_CONF_VALUE', `\`${key}\` must be one of ${choices.join(', ')}, not ${conf[key]}.`);
      }
    }
    const options = { ...this.#options, conf };
    openSession(options);
    [this.#settings, this.#options] = [conf, options];
  }
  /** With Spark's default, for those that we know. */
  setting(key: string): string | undefined {
    return [this.#settings, DEFAULT_SETTINGS].find((settings) => Object.hasOwn(settings, key))?.[key];
  }
  isSet(key: string, value: string): boolean {
    return this.setting(key)?.trim().toLowerCase() === value;
  }
  /** A new object after each change of a setting. */
  get options(): Options {
    return this.#options;
  }

  /** The options of one statement, with its own reading of the clock. */
  open(given = this.#options.args): Session {
    const args =
      Array.isArray(given) || this.widgets.size === 0 ? given : { ...Object.fromEntries(this.widgets), ...given };
    return { ...this.#open(args), functions: this.functions };
  }
  #open(args?: Options['args']): Session {
    return openSession({ ...this.#options, args });
  }

  /**
   * Under the option `seed`, each view and each statement that stores random values gets a base seed of its own.
   * Otherwise two tables made with `rand()` would hold the same numbers.
   */
  seedFor(use: 'query' | 'view' | 'write', base: bigint | undefined): bigint | undefined {
    const { view, write } = this.seedsTaken;
    const earlier = use === 'query' && write === 0 ? 0 : view + write;
    return base === undefined ? undefined : BigInt.asIntN(64, base + BigInt(earlier) * 0x632be59bd9b4e019n);
  }

  // Names

  /** Makes a table or a query of the host's into a temporary view. */
  register(name: string, input: Table | Query): void {
    this.relations.put({ kind: 'host', name: [name.toLowerCase()], input });
  }

  relation({ parts, place }: Pick<NameSyntax, 'parts' | 'place'>, database = this.database): Relation {
    const found = this.relations.find(parts, database);
    if (found) return found;
    if (parts.length > 2) this.#requireCatalog(parts.slice(0, -2), 'REQUIRES_SINGLE_PART_NAMESPACE', place);
    const written = parts.join('.');
    const known = this.relations.all.flatMap(({ name }) => [keyOf(name.slice(-1)), keyOf(name.slice(-2))]);
    const elsewhere = this.relations.all.find(
      ({ name }) => name.length > 1 && keyOf(name.slice(-1)) === keyOf(parts.slice(-1)),
    );
    const advice = elsewhere
      ? ` Did you mean ${labelOf(elsewhere)}?`
      : didYouMean(written, known) || (this.host.missingTableAdvice ?? '');
    return fail('TABLE_OR_VIEW_NOT_FOUND', `There is no table or view \`${written}\`.${advice}`, place);
  }

  /** For a statement that changes its rows or columns. */
  table(name: NameSyntax): CatalogTable {
    const found = this.relation(name);
    return found.kind === 'table'
      ? found
      : fail('EXPECT_TABLE_NOT_VIEW', `${labelOf(found)} is a view, and this statement needs a table.`, name.place);
  }

  /** The full name of a database, which need not exist. */
  databaseName({ parts, place }: Pick<NameSyntax, 'parts' | 'place'>): FullName {
    const name = qualified([...parts, ''], this.database).slice(0, -1);
    this.#requireCatalog(name.slice(0, -1), 'REQUIRES_SINGLE_PART_NAMESPACE', place);
    return name;
  }

  existingDatabase(written: Pick<NameSyntax, 'parts' | 'place'>): FullName {
    if (keyOf(written.parts) === GLOBAL_TEMP) return [GLOBAL_TEMP];
    const name = this.databaseName(written);
    return this.databases.has(keyOf(name))
      ? name
      : fail(
          'SCHEMA_NOT_FOUND',
          `There is no database \`${written.parts.join('.')}\`. Make it with CREATE DATABASE.`,
          written.place,
        );
  }

  existingCatalog({ parts, place }: NameSyntax): FullName {
    this.#requireCatalog(parts, 'CATALOG_NOT_FOUND', place);
    return [keyOf(parts)];
  }

  hasCatalog(parts: readonly string[]): boolean {
    return this.databases.has(keyOf([...parts, 'default'])) && parts.length === 1;
  }

  /** The full name for an object that is being created. */
  newName({ parts, place }: NameSyntax, scope: Scope): FullName {
    const own = keyOf(parts.slice(-1));
    if (scope === 'permanent') {
      requireValidName(own, place);
      return [...(parts.length > 1 ? this.existingDatabase({ parts: parts.slice(0, -1), place }) : this.database), own];
    }
    if (parts.length > 1) fail('INVALID_TEMP_OBJ_QUALIFIER', 'A temporary object belongs to no database.', place);
    return scope === 'global' ? [GLOBAL_TEMP, own] : [own];
  }

  #requireCatalog(parts: readonly string[], condition: string, place: NameSyntax['place']): void {
    if (!this.hasCatalog(parts))
      fail(condition, `There is no catalog \`${parts.join('.')}\`. Make it with CREATE CATALOG.`, place);
  }

  /** How many more bytes of rows may stay in memory. */
  room(budget: number): number {
    return this.relations.all.reduce(
      (left, each) => left - (each.kind === 'table' ? each.rows.bytesInMemory : 0),
      budget,
    );
  }

  get files(): Files {
    return this.host.files ?? fail('UNSUPPORTED_FEATURE', 'SQL cannot read or write files here.');
  }
}

export function requireValidName(name: string, place: NameSyntax['place']): void {
  if (!/^\w+$/.test(name))
    fail('INVALID_SCHEMA_OR_RELATION_NAME', `\`${name}\` may hold only letters, digits and underscores.`, place);
}
