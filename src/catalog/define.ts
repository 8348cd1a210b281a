/** CREATE, ALTER and DROP. Each changes the catalog only in its last step, so one that fails changes nothing. */
import type { Query } from '../api/query.js';
import type { Flow } from '../engine/flow.js';
import { fail, SparkError } from '../runtime/errors.js';
import { sameName } from '../runtime/names.js';
import { isNested, sameType, typeName } from '../runtime/types.js';
import { callSyntax, nameSyntax, UNIT } from '../sql/build.js';
import type {
  Alteration,
  ColumnDefinition,
  ColumnPosition,
  CreateFunction,
  CreateTable,
  CreateView,
  Statement,
} from '../sql/statement-syntax.js';
import type { NameSyntax, QuerySyntax, Syntax } from '../sql/syntax.js';
import { partsOf } from '../sql/walk.js';
import { isNotTrue, NULL } from './assign.js';
import {
  type Catalog,
  type CatalogView,
  isTemporary,
  keyOf,
  type Origin,
  type Relation,
  requireValidName,
  type SqlFunction,
} from './catalog.js';
import { type CatalogResolver, castSyntax, isWidening, selecting, tableSyntax } from './resolve.js';
import {
  type CatalogTable,
  type FullName,
  findColumn,
  isDelta,
  labelOf,
  type PartitionValues,
  requireDelta,
  requireDistinct,
  StoredRows,
  scanOf,
  textLengthOf,
} from './tables.js';
import { Writer } from './write.js';

type StatementOf<Kind> = Statement & { readonly kind: Kind };

function alreadyExists(name: FullName, place?: NameSyntax['place']): never {
  const condition = isTemporary({ name }) ? 'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS' : 'TABLE_OR_VIEW_ALREADY_EXISTS';
  return fail(condition, `${labelOf({ name })} exists already. Drop it first, or write CREATE OR REPLACE.`, place);
}

const originOf = ({ catalog, session: { settings, args, seed } }: CatalogResolver): Origin => ({
  database: catalog.database,
  session: { settings, args, seed },
});

// Tables

/** `given` supplies the rows in place of the statement's query, for a DataFrame's `saveAsTable`. */
export function* createTable(statement: CreateTable, resolver: CatalogResolver, given?: Query): Flow<never> {
  const { catalog } = resolver;
  const name = catalog.newName(statement.name, statement.scope);
  const source = given ?? (statement.query && (yield* resolver.analyze(statement.query)));
  const existing = catalog.relations.get(name);
  if (existing && statement.onConflict === 'ignore') return;
  if (existing && (statement.onConflict === 'fail' || (existing.kind === 'view' && !isTemporary(existing))))
    alreadyExists(name, statement.name.place);
  if (statement.mustExist) catalog.table(statement.name);
  if (statement.query && statement.columns)
    fail(
      'PARSE_SYNTAX_ERROR',
      'A table takes its columns either from a list or from AS SELECT, not both.',
      statement.name.place,
    );

  const model = statement.copy && catalog.relation(statement.copy.of);
  const { comment, properties, checks } = statement;
  const format =
    statement.format ??
    (model?.kind === 'table'
      ? model.format
      : defaultFormat(given ? { ...statement, onConflict: 'fail' } : statement, catalog));
  if (statement.onConflict === 'replace' && statement.scope === 'permanent' && !given)
    requireDelta({ name, format }, 'CREATE OR REPLACE');
  const { path, ...otherOptions } = statement.options;
  const ignoresPath = path !== undefined && isDelta({ format }) && !!(statement.columns ?? source ?? model);
  if (ignoresPath)
    catalog.host.note?.(
      `The Delta table ${labelOf({ name })} is kept in this session. Its LOCATION is neither read nor written.`,
    );
  const options = ignoresPath ? otherOptions : statement.options;

  let columns =
    statement.columns ?? (source && columnsOfQuery(source)) ?? (model && (yield* columnsOf(model, resolver)));
  if (options.path !== undefined && !source && (!columns || statement.scope !== 'permanent')) {
    const { schema } = yield* resolver.readFiles({ ...options, format: format ?? 'parquet' });
    columns ??= schema.map(({ name, type }) => ({ name, type }));
  }
  if (!columns)
    fail('UNABLE_TO_INFER_SCHEMA', 'A table needs columns, a query, or the path of its files.', statement.name.place);
  const partitionBy = model?.kind === 'table' ? model.partitionBy : partitionColumns(statement.partitionBy, columns);
  let table: CatalogTable = {
    kind: 'table',
    name,
    columns,
    format,
    options,
    partitionBy,
    declaredPartitions: [],
    checks,
    comment,
    properties,
    rows: StoredRows.NONE,
  };
  table = { ...table, columns: laidOut(columns, table) };
  yield* checkColumns(table, resolver);

  if (statement.copy?.withRows) {
    const original = catalog.table(statement.copy.of);
    if (original.options.path !== undefined)
      fail('UNSUPPORTED_FEATURE', 'A table over files cannot be cloned. Use CREATE TABLE … AS SELECT.');
    table = { ...original, name };
  }
  catalog.relations.put(source ? yield* new Writer(resolver).fill(table, source) : table);
}

/** Parquet is the default of Spark, and Delta that of Databricks. Some statements make sense only with the second. */
function defaultFormat({ onConflict, columns = [], checks }: CreateTable, catalog: Catalog): string | undefined {
  const needsDelta =
    onConflict === 'replace' ||
    Object.keys(checks).length > 0 ||
    columns.some((each) => each.generated ?? each.identity);
  return catalog.settings['spark.sql.sources.default']?.toLowerCase() ?? (needsDelta ? 'delta' : undefined);
}

/** A CHAR or VARCHAR column stays one if it is selected as it is. */
function columnsOfQuery({ fields, syntax }: Query): ColumnDefinition[] {
  const { clauses, expressions } = partsOf(syntax);
  const isComputed = (name: string): boolean =>
    clauses.some(({ kind }) => kind === 'set') ||
    expressions.some((each) => each.kind === 'alias' && each.operand.kind !== 'name' && sameName(each.names[0], name));
  return fields.map(({ name, type }) => ({
    name,
    type,
    textLength: textLengthOf(type) && !isComputed(name) ? textLengthOf(type) : undefined,
  }));
}

export function* columnsOf(relation: Relation, resolver: CatalogResolver): Flow<never, readonly ColumnDefinition[]> {
  if (relation.kind === 'table' || (relation.kind === 'view' && !relation.schemaMode.endsWith('EVOLUTION')))
    return relation.columns;
  const { fields } = yield* resolver.analyze(tableSyntax('input'), { input: yield* resolver.open(relation) });
  return fields.map(({ name, type }) => ({ name, type }));
}

function partitionColumns(names: readonly string[], columns: readonly ColumnDefinition[]): string[] {
  requireDistinct(names);
  if (names.length > 0 && columns.every((each) => names.some((name) => sameName(name, each.name)))) {
    fail('ALL_PARTITION_COLUMNS_NOT_ALLOWED', 'A table needs a column that it is not partitioned by.');
  }
  return names.map(
    (name) =>
      columns.find((each) => sameName(each.name, name))?.name ??
      fail('COLUMN_NOT_DEFINED_IN_TABLE', `There is no column \`${name}\` to partition by.`),
  );
}

/** A table of plain files has its partition columns last, and Spark does not enforce its NOT NULL. */
function laidOut(columns: readonly ColumnDefinition[], table: CatalogTable): readonly ColumnDefinition[] {
  requireDistinct(columns.map(({ name }) => name));
  if (isDelta(table)) return columns;
  const others = columns.filter(({ name }) => !table.partitionBy.includes(name));
  return [...others, ...table.partitionBy.map((name) => findColumn(columns, name))].map((each) => ({
    ...each,
    isRequired: false,
  }));
}

function* checkColumns(table: CatalogTable, resolver: CatalogResolver): Flow<never> {
  for (const { name, type, default: value, generated, identity } of table.columns) {
    if (table.format === 'csv' && isNested(type))
      fail('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', `CSV cannot hold \`${name}\`, which is ${typeName(type)}.`);
    if (generated ?? identity) requireDelta(table, 'A generated column');
    if (!value) continue;
    try {
      const query = yield* resolver.analyze(selecting(UNIT, [castSyntax(value, type)]));
      if (query.chosenSeeds.length > 0 || expressionsIn(value).some(({ kind }) => kind === 'subquery'))
        fail('NOT_CONSTANT', 'It must be a constant.');
      yield* new Writer(resolver).values(query);
    } catch (error) {
      if (!(error instanceof SparkError)) throw error;
      fail('INVALID_DEFAULT_VALUE', `The default of \`${name}\` is not valid. ${error.reason}`, value.place);
    }
  }
  const rules = [...Object.values(table.checks), ...table.columns.flatMap(({ generated }) => generated ?? [])];
  if (rules.length > 0)
    yield* resolver.analyze(selecting(tableSyntax('input'), rules), {
      input: scanOf(table.columns, () => StoredRows.NONE),
    });
}

const expressionsIn = (syntax: Syntax): Syntax[] => partsOf(selecting(UNIT, [syntax])).expressions;

export function* alter({ name, alterations }: StatementOf<'alter'>, resolver: CatalogResolver): Flow<never> {
  const { catalog } = resolver;
  const before = catalog.relation(name);
  let after = before;
  for (const alteration of alterations) {
    if (alteration.kind === 'rename') after = { ...after, name: renamed(before, alteration.to, catalog) };
    else if (alteration.kind === 'comment' && after.kind !== 'host') after = { ...after, comment: alteration.comment };
    else if (alteration.kind === 'schemaMode') {
      if (after.kind !== 'view' || isTemporary(after))
        fail('EXPECT_VIEW_NOT_TABLE', `${labelOf(after)} is not a permanent view.`, name.place);
      after = { ...after, schemaMode: alteration.mode };
    } else if (alteration.kind === 'properties' && after.kind !== 'host') {
      const entries = Object.entries({ ...after.properties, ...alteration.set });
      after = { ...after, properties: Object.fromEntries(entries.filter(([key]) => !alteration.unset.includes(key))) };
    } else after = yield* alterTable(after.kind === 'table' ? after : catalog.table(name), alteration, resolver);
  }
  catalog.relations.delete(before.name);
  catalog.relations.put(after);
}

function renamed({ name }: Relation, to: NameSyntax, catalog: Catalog): FullName {
  const parts = to.parts.length === 1 && name.length === 3 ? [...name.slice(0, 2), ...to.parts] : to.parts;
  const result = catalog.newName(
    { ...to, parts },
    name.length === 3 ? 'permanent' : name.length === 2 ? 'global' : 'temporary',
  );
  return catalog.relations.get(result) ? alreadyExists(result, to.place) : result;
}

function* alterTable(
  table: CatalogTable,
  alteration: Alteration,
  resolver: CatalogResolver,
): Flow<never, CatalogTable> {
  const writer = new Writer(resolver);
  const withColumns = function* (columns: readonly ColumnDefinition[], from = table): Flow<never, CatalogTable> {
    const changed = { ...from, columns: laidOut(columns, from) };
    yield* checkColumns(changed, resolver);
    const isSame =
      changed.columns.length === from.columns.length &&
      changed.columns.every(
        ({ name, type }, i) => name === from.columns[i].name && sameType(type, from.columns[i].type),
      );
    return isSame ? changed : yield* writer.reshape(from, changed.columns);
  };
  const requireNone = function* (condition: Syntax, error: string, reason: string): Flow<never> {
    const count = yield* writer.count(yield* writer.over(table, [{ kind: 'where', condition }]));
    if (count > 0) fail(error, `${count} of the rows of ${labelOf(table)} ${reason}.`);
  };

  switch (alteration.kind) {
    case 'addColumn':
      if (alteration.position) requireDelta(table, 'FIRST or AFTER');
      return yield* withColumns(placed(table.columns, alteration.column, alteration.position));
    case 'dropColumn': {
      requireDelta(table, 'DROP COLUMN');
      if (alteration.ifExists && !table.columns.some(({ name }) => sameName(name, alteration.name))) return table;
      const dropped = findColumn(table.columns, alteration.name);
      return yield* withColumns(table.columns.filter((each) => each !== dropped));
    }
    case 'changeColumn': {
      const old = findColumn(table.columns, alteration.name);
      const column = { ...old, ...alteration.change };
      if (!sameName(old.name, column.name) || alteration.position) requireDelta(table, 'Renaming or moving a column');
      if (
        !sameType(old.type, column.type) &&
        !(isDelta(table) && column.type.kind !== 'string' && isWidening(old.type, column.type))
      ) {
        fail(
          'NOT_SUPPORTED_CHANGE_COLUMN',
          `\`${old.name}\` cannot change from ${typeName(old.type)} to ${typeName(column.type)}.`,
        );
      }
      if (column.isRequired && !old.isRequired) {
        requireDelta(table, 'SET NOT NULL');
        yield* requireNone(
          callSyntax('isnull', [nameSyntax(old.name)]),
          'DELTA_NEW_NOT_NULL_VIOLATION',
          `have NULL in \`${old.name}\``,
        );
      }
      const replacing = (replacement: ColumnDefinition): ColumnDefinition[] =>
        table.columns.map((each) => (each === old ? replacement : each));
      const named = {
        ...table,
        columns: replacing({ ...old, name: column.name }),
        partitionBy: table.partitionBy.map((name) => (name === old.name ? column.name : name)),
      };
      const others = table.columns.filter((each) => each !== old);
      return yield* withColumns(
        alteration.position ? placed(others, column, alteration.position) : replacing(column),
        named,
      );
    }
    case 'check': {
      requireDelta(table, 'A CHECK constraint');
      const { name, condition } = alteration;
      const { [name]: existing, ...checks } = table.checks;
      if (!condition) return { ...table, checks };
      if (existing) fail('DELTA_CONSTRAINT_ALREADY_EXISTS', `${labelOf(table)} has a constraint \`${name}\` already.`);
      yield* requireNone(isNotTrue(condition), 'DELTA_NEW_CHECK_CONSTRAINT_VIOLATION', 'break the new constraint');
      return { ...table, checks: { ...checks, [name]: condition } };
    }
    case 'renamePartition':
      return yield* writer.renamePartition(table, alteration.partition, alteration.to);
    case 'addPartition':
    case 'dropPartition':
    case 'truncate': {
      const { kind, partition } = alteration;
      const found =
        table.partitionBy.length > 0 || partition.length > 0 ? yield* writer.partitions(table, partition) : [];
      const isLenient =
        kind === 'truncate'
          ? partition.length < table.partitionBy.length || partition.length === 0
          : alteration.isLenient;
      if (kind === 'addPartition') {
        const values = writer.partitionPattern(table, partition);
        if (values.includes(undefined))
          fail('INVALID_PARTITION_OPERATION', 'ADD PARTITION needs a value for every partition column.');
        if (found.length > 0 && !isLenient)
          fail('PARTITIONS_ALREADY_EXIST', `${labelOf(table)} has this partition already.`);
        return { ...table, declaredPartitions: [...table.declaredPartitions, values as PartitionValues] };
      }
      if (found.length === 0 && !isLenient) fail('PARTITIONS_NOT_FOUND', `${labelOf(table)} has no such partition.`);
      const rest = yield* writer.withoutPartitions(table, partition);
      return kind === 'truncate' && !isDelta(table)
        ? { ...rest, declaredPartitions: [...rest.declaredPartitions, ...found] }
        : rest;
    }
    default:
      return table;
  }
}

function placed(
  columns: readonly ColumnDefinition[],
  column: ColumnDefinition,
  position: ColumnPosition | undefined,
): ColumnDefinition[] {
  const index = !position
    ? columns.length
    : position === 'first'
      ? 0
      : columns.indexOf(findColumn(columns, position.after)) + 1;
  return columns.toSpliced(index, 0, column);
}

// Views and functions

export function* createView(statement: CreateView, resolver: CatalogResolver): Flow<never> {
  const { catalog } = resolver;
  const { place } = statement.name;
  const isCasual = catalog.host.hasCasualViews;
  const scope = isCasual && catalog.relations.get(statement.name.parts.slice(0, 1)) ? undefined : statement.scope;
  const name = scope ? catalog.newName(statement.name, scope) : catalog.relation(statement.name).name;
  const existing = catalog.relations.get(name);
  if (existing && statement.onConflict === 'ignore') return;
  if (existing && statement.onConflict === 'fail') alreadyExists(name, place);
  if (existing?.kind === 'table' && !isTemporary(existing))
    fail('EXPECT_VIEW_NOT_TABLE', `${labelOf(existing)} is a table, and not a view.`, place);

  const { fields } = yield* resolver.analyze(statement.query);
  if (existing && resolver.used.has(existing)) fail('RECURSIVE_VIEW', `${labelOf(existing)} would read itself.`, place);
  const declared = statement.columns ?? fields.map((field) => ({ name: field.name }));
  if (declared.length !== fields.length) {
    fail(
      'CREATE_VIEW_COLUMN_ARITY_MISMATCH',
      `The view names ${declared.length} columns, but its query gives ${fields.length}.`,
      place,
    );
  }
  requireDistinct(declared.map((column) => column.name));
  if (!isCasual) requireNoTemporary(name, resolver, place);
  if (!isCasual && !isTemporary({ name }) && !statement.columns) requireAliases(statement.query, resolver);
  const columns = declared.map((column, i) => ({ ...column, type: fields[i].type, sourceName: fields[i].name }));
  const { query, comment, properties = {} } = statement;
  const kept = !scope && existing?.kind === 'view' ? existing.schemaMode : undefined;
  const mode = statement.schemaMode ?? kept ?? (isTemporary({ name }) ? 'BINDING' : 'COMPENSATION');
  // A list of columns fixes their names, so only their types can evolve.
  const schemaMode = mode === 'EVOLUTION' && statement.columns ? 'TYPE EVOLUTION' : mode;
  const view: CatalogView = {
    kind: 'view',
    name,
    query,
    columns,
    comment,
    properties,
    schemaMode,
    origin: originOf(resolver),
  };
  catalog.relations.put(view);
}

function requireAliases({ clauses }: QuerySyntax, { session }: CatalogResolver): void {
  const needsAlias = (item: Syntax): boolean =>
    item.kind === 'call'
      ? !session.library.functions.get(item.name)?.generator
      : item.kind === 'literal' || item.kind === 'subquery';
  const unnamed = clauses.find((clause) => clause.kind === 'select')?.items.find(needsAlias);
  if (unnamed)
    fail(
      'CREATE_PERMANENT_VIEW_WITHOUT_ALIAS',
      'A computed column of a permanent view needs a name. Add AS and a name.',
      unnamed.place,
    );
}

/** The host's own tables stand in for a cluster's, so a permanent view may read them. */
function requireNoTemporary(name: FullName, { used, catalog }: CatalogResolver, place: NameSyntax['place']): void {
  const temporary = [...used].find((each) => isTemporary(each) && catalog.relations.get(each.name)?.kind !== 'host');
  if (temporary && !isTemporary({ name })) {
    fail(
      'INVALID_TEMP_OBJ_REFERENCE',
      `${labelOf({ name })} is permanent, so it cannot use the temporary ${labelOf(temporary)}.`,
      place,
    );
  }
}

export function* createFunction(statement: CreateFunction, resolver: CatalogResolver): Flow<never> {
  const { sqlFunctions } = resolver.catalog;
  const { parameters, body, onConflict } = statement;
  const { place } = statement.name;
  const name = resolver.catalog.newName(statement.name, statement.scope);
  const existing = sqlFunctions.get(name);
  if (existing && onConflict === 'ignore') return;
  if (existing && onConflict === 'fail')
    fail('ROUTINE_ALREADY_EXISTS', `The function ${labelOf(existing)} exists already. Write CREATE OR REPLACE.`, place);
  requireDistinct(
    parameters.map((each) => each.name),
    'DUPLICATE_ROUTINE_PARAMETER_NAMES',
  );
  if (parameters.some((each, i) => !each.default && parameters[i - 1]?.default)) {
    fail(
      'USER_DEFINED_FUNCTIONS.NOT_A_VALID_DEFAULT_PARAMETER_POSITION',
      'After a parameter with a default, every parameter needs one.',
      place,
    );
  }

  // A trial call finds the mistakes in its body.
  const definition: SqlFunction = { name, parameters, body, origin: originOf(resolver) };
  const call = callSyntax(
    keyOf(name),
    parameters.map(({ type }) => castSyntax(NULL, type)),
    place,
  );
  const trial: QuerySyntax =
    'query' in body ? { source: { kind: 'table', name: call.name, call }, clauses: [] } : selecting(UNIT, [call]);
  sqlFunctions.put(definition);
  try {
    yield* resolver.analyze(trial);
    requireNoTemporary(name, resolver, place);
  } catch (error) {
    if (existing) sqlFunctions.put(existing);
    else sqlFunctions.delete(name);
    throw error;
  }
}

// Databases, and dropping

export function createDatabase(
  { kind, name, onConflict, comment = '' }: StatementOf<'createDatabase' | 'createCatalog'>,
  catalog: Catalog,
): void {
  requireValidName(name.parts[name.parts.length - 1], name.place);
  const key = keyOf(kind === 'createCatalog' ? [...name.parts, 'default'] : catalog.databaseName(name));
  if (!catalog.databases.has(key)) catalog.databases.set(key, comment);
  else if (onConflict !== 'ignore')
    fail('SCHEMA_ALREADY_EXISTS', `\`${name.parts.join('.')}\` exists already. Write IF NOT EXISTS.`, name.place);
}

export function drop(
  { of, name, ifExists, cascade, isTemporary: onlyTemporary }: StatementOf<'drop'>,
  catalog: Catalog,
): void {
  const { relations, sqlFunctions, databases, variables } = catalog;
  const { parts, place } = name;
  const missing = (condition: string): void => {
    if (!ifExists) fail(condition, `There is no ${of} \`${parts.join('.')}\`.`, place);
  };
  if (of === 'variable') {
    if (!variables.delete(keyOf(parts.slice(-1)))) missing('VARIABLE_NOT_FOUND');
  } else if (of === 'function') {
    const found = onlyTemporary ? sqlFunctions.get(parts) : sqlFunctions.find(parts, catalog.database);
    if (found) sqlFunctions.delete(found.name);
    else missing('ROUTINE_NOT_FOUND');
  } else if (of === 'table' || of === 'view') {
    if (ifExists && !relations.find(parts, catalog.database)) return;
    const found = catalog.relation(name);
    if (of === 'view' && found.kind === 'table' && !isTemporary(found))
      fail('WRONG_COMMAND_FOR_OBJECT_TYPE', `${labelOf(found)} is a table. Write DROP TABLE.`, place);
    relations.delete(found.name);
  } else {
    const key = keyOf(of === 'catalog' ? parts : catalog.databaseName(name));
    const isInside = (other: string): boolean => `${other}.`.startsWith(`${key}.`);
    if (isInside('spark_catalog.default'))
      fail('UNSUPPORTED_FEATURE', 'The default database cannot be dropped.', place);
    const dropped = [...databases.keys()].filter(isInside);
    if (dropped.length === 0) missing(of === 'catalog' ? 'CATALOG_NOT_FOUND' : 'SCHEMA_NOT_FOUND');
    const contents = [relations, sqlFunctions].flatMap(({ shared }) => [...shared.keys()].filter(isInside));
    if (contents.length > 0 && !cascade)
      fail('SCHEMA_NOT_EMPTY', `\`${parts.join('.')}\` is not empty. Write CASCADE to drop what it holds.`, place);
    for (const map of [relations.shared, sqlFunctions.shared, databases])
      for (const each of [...map.keys()].filter(isInside)) map.delete(each);
  }
}
