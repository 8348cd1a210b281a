/** SHOW, DESCRIBE and EXPLAIN, with Spark's columns. */
import { frameOf } from '../api/dataframe.js';
import type { Session } from '../api/options.js';
import { Query } from '../api/query.js';
import type { Flow } from '../engine/flow.js';
import { describeFunction, documentedFunctions } from '../functions/describe.js';
import { batchOfRows } from '../runtime/batch.js';
import { fail } from '../runtime/errors.js';
import { typeName } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { parseSchema } from '../sql/parse.js';
import { printExpression, printQuery } from '../sql/print.js';
import { printName, printString, printType, words } from '../sql/print-literal.js';
import type { ColumnDefinition, Properties, Report } from '../sql/statement-syntax.js';
import type { NameSyntax } from '../sql/syntax.js';
import { type Catalog, isTemporary, keyOf, type Relation, tableTypeOf } from './catalog.js';
import { columnsOf } from './define.js';
import { type CatalogResolver, tableSyntax } from './resolve.js';
import { findColumn, isDelta, labelOf } from './tables.js';
import { Writer } from './write.js';

type Rows = readonly (readonly Value[])[];

/** A result of a few constant rows. */
export function resultOf(columns: string, rows: Rows, session: Session): Query {
  const schema = parseSchema(columns);
  const { length, columns: vectors } = batchOfRows(schema, rows);
  const read = (_: number, wanted: readonly number[]) =>
    length > 0 ? [{ length, columns: wanted.map((i) => vectors[i]) }] : [];
  return Query.of(tableSyntax('result'), session, new Map([['result', { schema, partitions: 1, read }]]));
}

export function* report(statement: Report, resolver: CatalogResolver): Flow<never, Query> {
  const [columns, rows] = yield* contentsOf(statement, resolver);
  return resultOf(columns, rows, resolver.session);
}

function* contentsOf(statement: Report, resolver: CatalogResolver): Flow<never, [columns: string, rows: Rows]> {
  const { catalog } = resolver;
  switch (statement.kind) {
    case 'list':
      return list(statement, catalog);
    case 'explain':
      return ['plan STRING', [[frameOf(yield* resolver.analyze(statement.query)).explain()]]];
    case 'describe': {
      const relation = catalog.relation(statement.name);
      const columns = yield* columnsOf(relation, resolver);
      const rowOf = (column: ColumnDefinition): Value[] => [
        column.name,
        typeOf(column, relation),
        column.comment ?? null,
      ];
      if (statement.column !== undefined) {
        const values = rowOf(findColumn(columns, statement.column));
        return [
          'info_name STRING, info_value STRING',
          ['col_name', 'data_type', 'comment'].map((name, i) => [name, values[i] ?? 'NULL']),
        ];
      }
      const keys =
        relation.kind === 'table' ? relation.partitionBy.map((name) => rowOf(findColumn(columns, name))) : [];
      const partitioning =
        keys.length > 0 ? [['# Partition Information', '', ''], ['# col_name', 'data_type', 'comment'], ...keys] : [];
      return [
        'col_name STRING, data_type STRING, comment STRING',
        [...columns.map(rowOf), ...partitioning, ...(statement.isExtended ? details(relation) : [])],
      ];
    }
    case 'showColumns':
      return [
        'col_name STRING',
        (yield* columnsOf(catalog.relation(statement.name), resolver)).map(({ name }) => [name]),
      ];
    case 'showCreate':
      return ['createtab_stmt STRING', [[definitionOf(catalog.relation(statement.name))]]];
    case 'showPartitions': {
      const table = catalog.table(statement.name);
      if (table.partitionBy.length === 0)
        fail('INVALID_PARTITION_OPERATION', `${labelOf(table)} is not partitioned.`, statement.name.place);
      const partitions = yield* new Writer(resolver).partitions(table, statement.partition);
      const names = partitions.map((values) =>
        values.map((value, i) => partitionFolder(table.partitionBy[i], value)).join('/'),
      );
      return ['partition STRING', names.sort().map((name) => [name])];
    }
    case 'showProperties': {
      const relation = catalog.relation(statement.name);
      const all = sorted(relation.kind === 'host' ? {} : relation.properties);
      const { key } = statement;
      const absent = `Table ${keyOf(relation.name)} does not have property: ${key}`;
      return [
        'key STRING, value STRING',
        key === undefined ? all : [all.find(([name]) => name === key) ?? [key, absent]],
      ];
    }
    case 'describeDatabase': {
      const name = catalog.existingDatabase(statement.name);
      const rows = [
        ['Catalog Name', name[0]],
        ['Namespace Name', name[1] ?? name[0]],
        ['Comment', catalog.databases.get(keyOf(name)) ?? ''],
      ];
      return ['info_name STRING, info_value STRING', rows];
    }
    case 'describeFunction':
      return ['function_desc STRING', describeRoutine(statement.name, resolver).map((line) => [line])];
  }
}

export const sorted = (properties: Properties): string[][] =>
  Object.entries(properties).sort(([a], [b]) => (a < b ? -1 : 1));

/** Spark's patterns: `*` is any text, and `|` separates alternatives. */
function matcher(pattern = '*'): (name: string) => boolean {
  const alternatives = pattern
    .trim()
    .toLowerCase()
    .split('|')
    .map((each) => each.split('*'));
  const matches = (name: string, [first, ...rest]: string[]): boolean => {
    const last = rest.pop();
    if (last === undefined || !name.startsWith(first)) return name === first && last === undefined;
    const end = rest.reduce(
      (at, piece) => (name.includes(piece, at) ? name.indexOf(piece, at) + piece.length : Infinity),
      first.length,
    );
    return end + last.length <= name.length && name.endsWith(last);
  };
  return (name) => alternatives.some((pieces) => matches(name, pieces));
}

function list({ of, within, pattern }: Report & { kind: 'list' }, catalog: Catalog): [string, Rows] {
  const matches = matcher(pattern);
  const rowsOf = (names: readonly string[]): Rows =>
    [...new Set(names)]
      .filter((name) => matches(name) || matches(name.split('.').slice(-1)[0]))
      .sort()
      .map((name) => [name]);
  const databases = [...catalog.databases.keys()].map((key) => key.split('.'));
  if (of === 'currentDatabase') return ['catalog STRING, namespace STRING', [catalog.database]];
  if (of === 'catalogs') return ['catalog STRING', rowsOf(databases.map(([name]) => name))];
  if (of === 'databases') {
    const [wanted] = within ? catalog.existingCatalog(within) : catalog.database;
    return ['namespace STRING', rowsOf(databases.filter(([name]) => name === wanted).map(([, name]) => name))];
  }
  const database = within ? catalog.existingDatabase(within) : catalog.database;
  if (of === 'functions' || of === 'userFunctions') {
    const own = [...catalog.sqlFunctions.in(database), ...catalog.sqlFunctions.in([])].map(({ name }) => keyOf(name));
    const builtin =
      of === 'functions' ? documentedFunctions().flatMap(({ name, aliases = [] }) => [name, ...aliases]) : [];
    return ['function STRING', rowsOf([...own, ...catalog.functions.keys(), ...builtin])];
  }
  const rows = [database, []]
    .flatMap((each) => catalog.relations.in(each).sort((a, b) => (keyOf(a.name) < keyOf(b.name) ? -1 : 1)))
    .filter(
      (relation) =>
        matches(keyOf(relation.name.slice(-1))) &&
        (of === 'tables' || relation.kind !== 'table' || isTemporary(relation)),
    )
    .map((relation) => [relation.name.at(-2) ?? '', keyOf(relation.name.slice(-1)), isTemporary(relation)]);
  return [`namespace STRING, ${of === 'tables' ? 'tableName' : 'viewName'} STRING, isTemporary BOOLEAN`, rows];
}

function typeOf({ type, textLength }: ColumnDefinition, relation: Relation): string {
  const isShown = textLength && relation.kind === 'table' && !isDelta(relation);
  return isShown ? `${textLength.isPadded ? 'char' : 'varchar'}(${textLength.length})` : typeName(type);
}

/** A folder's name as Spark writes it, with `%2F` for a slash. */
function partitionFolder(column: string, value: string | null): string {
  const escaped = (text: string): string =>
    text.replace(
      /[^ -~\u0080-\u{10ffff}]|["#%'*/:=?\\{[\]^]/gu,
      (odd) => `%${odd.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
    );
  return `${escaped(column)}=${escaped(value ?? '__HIVE_DEFAULT_PARTITION__')}`;
}

function details(relation: Relation): Rows {
  if (relation.kind === 'host' || isTemporary(relation)) return [];
  const [catalog, database, name] = relation.name;
  const properties = sorted(relation.properties).map((entry) => entry.join('='));
  const facts = {
    Catalog: catalog,
    Database: database,
    Table: name,
    Type: tableTypeOf(relation),
    Provider: relation.kind === 'table' && (relation.format ?? 'parquet'),
    Comment: relation.comment,
    'Table Properties': properties.length > 0 && `[${properties.join(', ')}]`,
    Location: relation.kind === 'table' && relation.options.path,
  };
  return [
    ['', '', ''],
    ['# Detailed Table Information', '', ''],
    ...Object.entries(facts).flatMap(([fact, value]) => (value ? [[fact, value, '']] : [])),
  ];
}

function definitionOf(relation: Relation): string {
  if (relation.kind === 'host' || isTemporary(relation))
    return fail('EXPECT_PERMANENT_VIEW_NOT_TEMP', `${labelOf(relation)} is a temporary view.`);
  const quoted = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : printName(name));
  const block = (items: readonly string[]): string => `(\n  ${items.join(',\n  ')})`;
  const pairs = (heading: string, all: Properties): string | false =>
    Object.keys(all).length > 0 &&
    `${heading} ${block(sorted(all).map((entry) => entry.map(printString).join(' = ')))}`;
  const commented = ({ comment }: { readonly comment?: string | undefined }): string | false =>
    comment !== undefined && `COMMENT ${printString(comment)}`;
  const isTable = relation.kind === 'table';
  const columns = relation.columns.map((column) =>
    words(
      quoted(column.name),
      isTable && (column.textLength ? typeOf(column, relation).toUpperCase() : printType(column.type)),
      column.isRequired && 'NOT NULL',
      column.default && `DEFAULT ${printExpression(column.default)}`,
      commented(column),
    ),
  );
  const lines = [
    `CREATE ${isTable ? 'TABLE' : 'VIEW'} ${keyOf(relation.name)} ${block(columns)}`,
    isTable && `USING ${relation.format ?? 'parquet'}`,
    isTable && pairs('OPTIONS', relation.options),
    isTable && relation.partitionBy.length > 0 && `PARTITIONED BY (${relation.partitionBy.map(quoted).join(', ')})`,
    commented(relation),
    pairs('TBLPROPERTIES', relation.properties),
    !isTable && relation.schemaMode !== 'COMPENSATION' && `WITH SCHEMA ${relation.schemaMode}`,
    !isTable && `AS ${printQuery(relation.query)}`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

function describeRoutine({ parts, place }: NameSyntax, { catalog, session }: CatalogResolver): string[] {
  const builtin = session.library.functions.get(keyOf(parts));
  if (builtin) {
    const { name, signatures, summary } = describeFunction(builtin);
    return [`Function: ${name}`, `Usage: ${signatures.join(', ')} - ${summary}`];
  }
  const { name, parameters, body } =
    catalog.sqlFunctions.find(parts, catalog.database) ??
    fail('UNRESOLVED_ROUTINE', `There is no function \`${parts.join('.')}\`.`, place);
  const inputs = parameters.map((each) => `${each.name} ${printType(each.type)}`);
  return [
    `Function: ${keyOf(name)}`,
    `Type: ${'query' in body ? 'TABLE' : 'SCALAR'}`,
    `Input: ${inputs.join(', ') || '()'}`,
  ];
}
