/** Runs statements against a catalog. The command line, the shell, `spark.sql` and the playground all come here. */
import { limitClause } from '../api/clauses.js';
import { invalidArgument, type Options, type Session } from '../api/options.js';
import { Query } from '../api/query.js';
import { awaited, driveAsync, type Flow } from '../engine/flow.js';
import { zoneOf } from '../runtime/datetime/zones.js';
import { fail, orNothing, quoted, SparkError } from '../runtime/errors.js';
import { literalSyntax, UNIT, unaliased } from '../sql/build.js';
import { parseName } from '../sql/parse.js';
import {
  classOf,
  isNotebook,
  lastResultIn,
  placedIn,
  positioned,
  type ScriptStatement,
  type StatementClass,
  statementsOf,
  substitute,
} from '../sql/script.js';
import type { Merge, Properties, Statement } from '../sql/statement-syntax.js';
import { parseStatement } from '../sql/statements.js';
import type { LiteralSyntax, NameSyntax, Syntax } from '../sql/syntax.js';
import { NULL } from './assign.js';
import { type Catalog, keyOf, TIME_ZONE, type Variable } from './catalog.js';
import { alter, createDatabase, createFunction, createTable, createView, drop } from './define.js';
import { CatalogResolver, castSyntax, selecting } from './resolve.js';
import { report, resultOf, sorted } from './show.js';
import { type CatalogTable, requireDistinct } from './tables.js';
import { Writer } from './write.js';

export interface Result {
  /** Runs when its rows are asked for. Most commands have no columns; SET and MERGE say what they did. */
  readonly query: Query;
  readonly class: StatementClass;
  /** For EXPLAIN and SHOW CREATE TABLE, whose one value is meant to be read as it is. */
  readonly isText: boolean;
}

/** Runs one statement. It has acted when this returns, unless it must wait for files: only then is the result a promise. */
export function runStatement(catalog: Catalog, text: string, args?: Options['args']): Result | Promise<Result> {
  return settle(runText(catalog, text, catalog.open(args)));
}

/**
 * Runs a statement of a script, so that its errors give the script's lines. Padding it costs as much as the lines before
 * it, so INSERT and its kin, of which a dump has thousands, are padded only when they fail. The text of a view or a query
 * outlives its statement and may fail later.
 */
export async function runInScript(
  catalog: Catalog,
  statement: ScriptStatement,
  args?: Options['args'],
): Promise<Result> {
  if (!/^(INSERT|UPDATE|DELETE|MERGE)\b/i.test(statement.text) || statement.text.includes('${'))
    return runStatement(catalog, positioned(statement), args);
  try {
    return await runStatement(catalog, statement.text, args);
  } catch (error) {
    if (!(error instanceof SparkError) || error.place?.text !== statement.text) throw error;
    const { condition, reason, place, cause } = error;
    const text = positioned(statement);
    const shift = text.length - statement.text.length;
    throw new SparkError(
      condition,
      reason,
      { text, start: place.start + shift, end: place.end + shift },
      cause ? { cause } : undefined,
    );
  }
}

/** How a DataFrame's writer stores its rows. `insertInto` matches columns by position, and needs the table to exist. */
export interface Saving {
  readonly method: 'saveAsTable' | 'insertInto';
  readonly partitionBy: readonly string[];
  /** Spark's options in lower case, with `format` and `mode`. */
  readonly settings: Properties;
}

export function saveRows(catalog: Catalog, rows: Query, table: string, saving: Saving): void | Promise<void> {
  const { mode: written = 'error', format, ...options } = saving.settings;
  const mode = written.toLowerCase();
  if (!/^(error|errorifexists|default|overwrite|append|ignore)$/.test(mode))
    invalidArgument('mode', 'error, overwrite, append or ignore');
  const name: NameSyntax = { kind: 'name', parts: parseName(table) };
  const resolver = new CatalogResolver(catalog, catalog.open());
  const insert = function* (into: CatalogTable, columns?: 'byName'): Flow<never> {
    const overwrite = mode === 'overwrite';
    const target = {
      ...into,
      options: {
        ...into.options,
        ...(options.partitionoverwritemode && { partitionoverwritemode: options.partitionoverwritemode }),
      },
    };
    const changed = yield* new Writer(resolver).insert(
      target,
      { table: name, overwrite, partition: [], columns, query: UNIT },
      rows,
    );
    catalog.relations.put({ ...changed, options: into.options });
  };
  if (saving.method === 'insertInto') return settle(insert(catalog.table(name)));
  const existing = catalog.relations.get(catalog.newName(name, 'permanent'));
  if (mode === 'append' && existing?.kind === 'table') return settle(insert(existing, 'byName'));
  const onConflict = mode === 'overwrite' ? 'replace' : mode === 'ignore' ? 'ignore' : 'fail';
  const definition = {
    name,
    ...(format && { format }),
    options,
    partitionBy: saving.partitionBy,
    checks: {},
    properties: {},
  };
  return settle(createTable({ kind: 'createTable', scope: 'permanent', onConflict, ...definition }, resolver, rows));
}

/** Runs a flow for as long as it can without waiting. */
function settle<Value>(flow: Flow<never, Value>): Value | Promise<Value> {
  const resume = (step: () => IteratorResult<unknown, Value>): Value | Promise<Value> => {
    const { done, value } = step();
    return done
      ? value
      : (value as Promise<unknown>).then(
          () => resume(() => flow.next()),
          (error) => resume(() => flow.throw(error)),
        );
  };
  return resume(() => flow.next());
}

/**
 * Runs a script or a Databricks notebook, and gives its last query. Earlier queries run too, since they may be there to
 * check something. An error ends the script, and is placed in the script's own text.
 */
export async function lastQueryOf(
  catalog: Catalog,
  script: string,
  args?: Options['args'],
): Promise<Query | undefined> {
  const statements = openScript(catalog, script);
  const last = lastResultIn(statements);
  let result: Query | undefined;
  for (const statement of statements) {
    try {
      const { query } = await runInScript(catalog, statement, args);
      if (statement === last) result = query;
      else for await (const _ of driveAsync(query.rows()));
    } catch (error) {
      throw placedIn(script, error, statement);
    }
  }
  return result;
}

/** The statements of a script. A notebook's tables are Delta tables unless it says otherwise, as on Databricks. */
export function openScript(catalog: Catalog, script: string): ScriptStatement[] {
  if (isNotebook(script)) catalog.settings = { 'spark.sql.sources.default': 'delta', ...catalog.settings };
  return statementsOf(script);
}

function* runText(catalog: Catalog, written: string, session: Session): Flow<never, Result> {
  const note = (name: string): void =>
    catalog.host.note?.(
      `\${${name}} is not set, so it stands for no text. Set it with SET, or with --conf ${name}=VALUE.`,
    );
  const substitutes = typeof written === 'string' && catalog.isSet('spark.sql.variable.substitute', 'true');
  const text = substitutes ? substitute(written, (name) => catalog.setting(name), note) : written;
  const constants = new CatalogResolver(catalog, session);
  const statement = parseStatement(text, session.settings.limits, (constant) => constants.constant(constant));
  if (statement.kind === 'execute') return yield* executeImmediate(statement, constants);

  const use =
    statement.kind === 'query' || statement.kind === 'explain'
      ? 'query'
      : statement.kind === 'createView'
        ? 'view'
        : 'write';
  const fixed =
    use === 'view' && catalog.host.hasCasualViews ? crypto.getRandomValues(new BigInt64Array(1))[0] : undefined;
  const resolver = new CatalogResolver(catalog, { ...session, seed: catalog.seedFor(use, session.seed ?? fixed) });
  const given = yield* perform(statement, resolver);
  const query = given instanceof Query ? given : resultOf('', [], session);
  if (use !== 'query' && resolver.tookSeeds) catalog.seedsTaken[use]++;
  const isText = statement.kind === 'explain' || statement.kind === 'showCreate';
  return { query, class: statement.kind === 'query' ? 'query' : classOf(text), isText };
}

/** Gives a `Query` if the statement has a result. */
function* perform(statement: Exclude<Statement, { kind: 'execute' }>, resolver: CatalogResolver): Flow<never, unknown> {
  const { catalog } = resolver;
  switch (statement.kind) {
    case 'query':
      return yield* resolver.analyze(statement.query);
    case 'createTable':
      return yield* createTable(statement, resolver);
    case 'createView':
      return yield* createView(statement, resolver);
    case 'createFunction':
      return yield* createFunction(statement, resolver);
    case 'createDatabase':
    case 'createCatalog':
      return createDatabase(statement, catalog);
    case 'alter':
      return yield* alter(statement, resolver);
    case 'drop':
      return drop(statement, catalog);
    case 'use': {
      const { name } = statement;
      const isCatalog =
        statement.isCatalog ||
        (catalog.hasCatalog(name.parts) && !catalog.databases.has(keyOf(catalog.databaseName(name))));
      catalog.database = isCatalog ? [...catalog.existingCatalog(name), 'default'] : catalog.existingDatabase(name);
      return;
    }
    case 'insert': {
      const changed = new Map<CatalogTable, CatalogTable>();
      for (const insert of statement.inserts) {
        const table = catalog.table(insert.table);
        changed.set(table, yield* new Writer(resolver).insert(changed.get(table) ?? table, insert));
      }
      for (const table of changed.values()) catalog.relations.put(table);
      return;
    }
    case 'insertDirectory': {
      const { path = fail('PARSE_SYNTAX_ERROR', 'INSERT OVERWRITE DIRECTORY needs a path.'), ...options } =
        statement.options;
      return yield* awaited(
        catalog.files.write(yield* resolver.analyze(statement.query), path, [], { ...options, mode: 'overwrite' }),
      );
    }
    case 'merge':
      return yield* merge(statement, resolver);
    case 'set':
      return set(statement.key, statement.value, resolver);
    case 'setTimeZone':
      return set(TIME_ZONE, zoneName(resolver.constant(statement.zone)), resolver);
    case 'reset': {
      const { key } = statement;
      const others = key === undefined ? [] : Object.entries(catalog.settings).filter(([name]) => name !== key);
      catalog.settings = { ...catalog.initialSettings, ...Object.fromEntries(others) };
      return;
    }
    case 'widget': {
      const { name, value } = statement;
      catalog.settings = { [name]: value, ...catalog.settings };
      catalog.widgets.set(name, catalog.settings[name]);
      return;
    }
    case 'declare':
      return yield* declare(statement, resolver);
    case 'setVariables': {
      const { names, values } = statement;
      const valueFor = (value: Syntax, i: number): Syntax =>
        value.kind === 'name' && keyOf(value.parts) === 'default'
          ? (variableNamed(names[i], catalog).default ?? NULL)
          : value;
      return yield* setVariables(
        names,
        yield* resolver.analyze('source' in values ? values : selecting(UNIT, values.map(valueFor))),
        resolver,
      );
    }
    case 'housekeeping':
      if (statement.table) catalog.relation(statement.table);
      return;
    default:
      return yield* report(statement, resolver);
  }
}

function* merge(statement: Merge, resolver: CatalogResolver): Flow<never, Query> {
  const { catalog, session } = resolver;
  const [table, counts] = yield* new Writer(resolver).merge(catalog.table(statement.table), statement);
  catalog.relations.put(table);
  const details = statement.source && { updated: counts.update, deleted: counts.delete, inserted: counts.insert };
  const all = { affected: counts.update + counts.delete + counts.insert, ...details };
  return resultOf(
    Object.keys(all)
      .map((name) => `num_${name}_rows BIGINT`)
      .join(),
    [Object.values(all).map(BigInt)],
    session,
  );
}

// Settings

function set(key: string | undefined, value: string | undefined, { catalog, session }: CatalogResolver): Query {
  if (key !== undefined && value !== undefined) {
    if (catalog.variables.has(key.toLowerCase()))
      fail('UNSUPPORTED_FEATURE.SET_VARIABLE_USING_SET', `\`${key}\` is a variable. Write SET VAR.`);
    if (key === TIME_ZONE && !orNothing(() => zoneOf(value)))
      fail(
        'INVALID_CONF_VALUE',
        `${quoted(value)} is not a time zone. Give a region, such as Europe/Paris, or an offset.`,
      );
    catalog.settings = { ...catalog.settings, [key]: value };
  }
  const rows = key === undefined ? sorted(catalog.settings) : [[key, catalog.setting(key) ?? '<undefined>']];
  return resultOf('key STRING, value STRING', rows, session);
}

/** A zone's name, or for an interval, an offset such as `+05:30`. */
function zoneName({ type, value, place }: LiteralSyntax): string {
  if (type.kind === 'string' && value !== null) return value as string;
  if (type.kind !== 'dayTime' || value === null)
    fail('INVALID_CONF_VALUE', 'A time zone is a string or an interval of hours and minutes.', place);
  const milliseconds = Number(value) / 1000;
  return (
    (milliseconds < 0 ? '-' : '+') + new Date(Math.abs(milliseconds)).toISOString().slice(11, 19).replace(/:00$/, '')
  );
}

// Variables

const variableKey = ({ parts }: NameSyntax): string => keyOf(parts.slice(-1));

const variableNamed = (name: NameSyntax, { variables }: Catalog): Variable =>
  variables.get(variableKey(name)) ??
  fail('UNRESOLVED_VARIABLE', `There is no variable \`${name.parts.join('.')}\`. Make it with DECLARE.`, name.place);

function* declare(
  { names, onConflict, type, value }: Statement & { kind: 'declare' },
  resolver: CatalogResolver,
): Flow<never> {
  const { variables } = resolver.catalog;
  const taken = onConflict === 'fail' && names.find((name) => variables.has(variableKey(name)));
  if (taken)
    fail(
      'VARIABLE_ALREADY_EXISTS',
      `The variable \`${variableKey(taken)}\` exists already. Write DECLARE OR REPLACE.`,
      taken.place,
    );
  if (value?.kind === 'subquery')
    fail('INVALID_DEFAULT_VALUE', 'A default cannot be a query. Use SET VAR.', value.place);
  const query = yield* resolver.analyze(selecting(UNIT, [type ? castSyntax(value ?? NULL, type) : (value ?? NULL)]));
  const [[initial]] = yield* new Writer(resolver).values(query);
  for (const name of names)
    variables.set(variableKey(name), { value: literalSyntax(initial, query.fields[0].type), default: value });
}

/** Gives each variable the value of a column of the query's one row, or NULL if it has no row. */
function* setVariables(names: readonly NameSyntax[], query: Query, resolver: CatalogResolver): Flow<never> {
  const { catalog } = resolver;
  const variables = names.map((name) => variableNamed(name, catalog));
  requireDistinct(names.map(variableKey), 'DUPLICATE_ASSIGNMENTS');
  const { fields } = query;
  if (fields.length !== names.length)
    fail('ASSIGNMENT_ARITY_MISMATCH', `There are ${names.length} variables, but ${fields.length} values.`);
  const [row = [], second] = yield* new Writer(resolver).values(query.with(limitClause(2)));
  if (second) fail('ROW_SUBQUERY_TOO_MANY_ROWS', 'The query gives more than one row, and variables take only one.');
  const values = variables.map(({ value: { type } }, i) =>
    resolver.constant(castSyntax(literalSyntax(row[i] ?? null, fields[i].type), type)),
  );
  for (const [i, name] of names.entries())
    catalog.variables.set(variableKey(name), { ...variables[i], value: values[i] });
}

function* executeImmediate(
  { text, into, args }: Statement & { kind: 'execute' },
  resolver: CatalogResolver,
): Flow<never, Result> {
  const { type, value, place } = resolver.constant(text);
  if (type.kind !== 'string' || value === null)
    fail('INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE', 'EXECUTE IMMEDIATE takes a string that is not NULL.', place);
  if (/^\s*EXECUTE\b/i.test(value as string))
    fail('NESTED_EXECUTE_IMMEDIATE', 'EXECUTE IMMEDIATE cannot run another.', place);
  const bound = args.flatMap((arg, i) => {
    const names = arg.kind === 'alias' ? arg.names : arg.kind === 'name' ? arg.parts.slice(-1) : [];
    return [`${i + 1}`, ...names].map((name) => [name, resolver.constant(unaliased(arg))] as const);
  });
  try {
    const result = yield* runText(resolver.catalog, value as string, { ...resolver.session, args: new Map(bound) });
    if (into.length === 0) return result;
    yield* setVariables(into, result.query, resolver);
    return { ...result, query: resultOf('', [], resolver.session), class: 'command' };
  } catch (error) {
    // Its place is in the string, and says nothing of the script.
    throw error instanceof SparkError ? new SparkError(error.condition, error.reason, place) : error;
  }
}
