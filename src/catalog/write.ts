/** INSERT, UPDATE, DELETE and MERGE. Each runs queries that make the table's new rows, and gives back the new table. */
import type { Query } from '../api/query.js';
import { awaited, each, type Flow, flowOf } from '../engine/flow.js';
import { getRow } from '../runtime/batch.js';
import { fail } from '../runtime/errors.js';
import { sameName } from '../runtime/names.js';
import type { Table } from '../runtime/table.js';
import { BIGINT, type DataType, INT, STRING, type StructField } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { aliasSyntax, extended, literalSyntax, nameSyntax, stringSyntax, unaliased } from '../sql/build.js';
import { printExpression } from '../sql/print.js';
import type { Assignment, ColumnDefinition, Insert, Merge, PartitionSpec, RowAction } from '../sql/statement-syntax.js';
import type { ClauseSyntax, JoinType, QuerySyntax, Syntax } from '../sql/syntax.js';
import { partsOf } from '../sql/walk.js';
import { type Assigning, assign, call, convert, isNotTrue, NULL, REJECT, reject, TRUE } from './assign.js';
import { type CatalogResolver, castSyntax, numbered, selecting, tableSyntax } from './resolve.js';
import {
  type CatalogTable,
  findColumn,
  isDelta,
  labelOf,
  type PartitionValues,
  requireDelta,
  requireDistinct,
  StoredRows,
  scanOf,
} from './tables.js';

/** The spaces keep these from clashing with the user's names. */
const [OLD, NEW, ROW_ID] = ['old rows', 'new rows', 'row id'];

const where = (condition: Syntax): ClauseSyntax => ({ kind: 'where', condition });
const join = (type: JoinType, right: QuerySyntax, on: Syntax): ClauseSyntax => ({ kind: 'join', type, right, on });
const allOf = (conditions: readonly Syntax[]): Syntax =>
  conditions.length === 0 ? TRUE : call('and', TRUE, ...conditions);
const column = (table: string, name: string): Syntax => ({ kind: 'name', parts: [table, name] });
const isDefault = (value: Syntax): boolean =>
  value.kind === 'name' &&
  value.parts.length === 1 &&
  sameName(value.parts[0], 'default') &&
  value.place?.text[value.place.start] !== '`';
const defaultOf = ({ default: value = NULL, type }: ColumnDefinition): Syntax => castSyntax(value, type);
const snapshotOf = ({ columns, rows }: Pick<CatalogTable, 'columns' | 'rows'>): Table => scanOf(columns, () => rows);

/** Where a column's value comes from: a column of the source, or a constant. */
interface Supplied {
  readonly value: Syntax;
  readonly type: DataType;
}

export interface MergeCounts {
  update: number;
  delete: number;
  insert: number;
}

export class Writer {
  constructor(private readonly resolver: CatalogResolver) {}

  // Running queries

  *values(query: Query): Flow<never, Value[][]> {
    const rows: Value[][] = [];
    yield* each(query.rows(), (batch) => {
      for (let row = 0; row < batch.length; row++) rows.push(getRow(batch, query.fields, row));
    });
    return rows;
  }

  /** The query's rows, after those of `earlier`. */
  store(query: Query, earlier = StoredRows.NONE): Flow<never, StoredRows> {
    const { catalog, session } = this.resolver;
    const { limits } = session.settings;
    const batches = catalog.host.run ? flowOf(catalog.host.run(query)) : query.rows();
    return earlier.append(batches, query.fields, catalog.room(limits.memory), limits);
  }

  /** A query over the table's present rows, which go by its own name. */
  over(table: CatalogTable, clauses: readonly ClauseSyntax[], others: Record<string, Table> = {}): Flow<never, Query> {
    const named: ClauseSyntax = { kind: 'rename', table: table.name[table.name.length - 1] };
    return this.resolver.analyze(extended(tableSyntax(OLD), [named, ...clauses]), {
      ...others,
      [OLD]: snapshotOf(table),
    });
  }

  *count(query: Query): Flow<never, number> {
    let count = 0;
    yield* each(query.with({ kind: 'select', items: [] }).rows(), ({ length }) => (count += length));
    return count;
  }

  // From a source's columns to a table's

  /**
   * The source's rows as rows of the table. `supplied` refers to the source's columns by their `numbered` names.
   * The source's `extra` last columns are passed on after the table's.
   */
  *conform(
    source: Query,
    table: CatalogTable,
    supplied: ReadonlyMap<ColumnDefinition, Supplied>,
    byName: boolean,
    extra = 0,
  ): Flow<never, Query> {
    const how = this.#assigning(table, byName);
    const names = numbered(source.fields.length);
    const passed = names.slice(names.length - extra).map((name) => nameSyntax(name));
    const assigned = table.columns.map((each) => {
      const { value, type } = supplied.get(each) ?? { value: defaultOf(each), type: each.type };
      const isComputed = (each.generated || each.identity) && !supplied.has(each);
      return aliasSyntax(isComputed ? value : assign(value, type, each, how), each.name);
    });
    const clauses: ClauseSyntax[] = [
      { kind: 'rename', columns: names },
      { kind: 'select', items: [...assigned, ...passed] },
    ];
    const generated = table.columns.map((each) => generatedValue(each, supplied.has(each)));
    if (generated.some(Boolean)) {
      const items = table.columns.map(({ name }, i) => aliasSyntax(generated[i] ?? nameSyntax(name), name));
      clauses.push({ kind: 'coalesce', count: 1 }, { kind: 'select', items: [...items, ...passed] });
    }
    for (const [name, condition] of Object.entries(table.checks)) {
      clauses.push(
        requiring(
          condition,
          'DELTA_VIOLATE_CONSTRAINT_WITH_VALUES',
          `A row breaks the constraint \`${name}\` of ${labelOf(table)}`,
        ),
      );
    }
    return yield* this.#then(source, clauses);
  }

  /** More clauses on a query, which may call REJECT. Only a query without such a function can run on threads. */
  *#then(source: Query, clauses: readonly ClauseSyntax[]): Flow<never, Query> {
    const syntax = extended(tableSyntax(NEW), clauses);
    if (partsOf(syntax).expressions.some((each) => each.kind === 'call' && each.name === REJECT.name))
      this.resolver.define(REJECT);
    return yield* this.resolver.analyze(syntax, { [NEW]: source });
  }

  #assigning(table: CatalogTable, byName: boolean): Assigning {
    return {
      table,
      byName,
      policy: String(this.resolver.catalog.setting('spark.sql.storeAssignmentPolicy')).trim().toLowerCase(),
    };
  }

  /** For CREATE TABLE AS SELECT: each column comes from the source's column of the same name. */
  *fill(table: CatalogTable, source: Query): Flow<never, CatalogTable> {
    const rows = yield* this.conform(source, table, suppliedByName(source, table), true);
    if (table.options.path === undefined) return { ...table, rows: yield* this.store(rows) };
    return yield* this.#writeFiles(table, rows, 'error');
  }

  *#writeFiles(table: CatalogTable, rows: Query, mode: string): Flow<never, CatalogTable> {
    const { path, inferschema: _, ...options } = table.options;
    yield* awaited(
      this.resolver.catalog.files.write(rows, path, table.partitionBy, {
        ...options,
        format: table.format ?? 'parquet',
        mode,
      }),
    );
    return table;
  }

  // Partitions

  /** The constants of `PARTITION (day = '2024-01-01')`, with the types of their columns. */
  partitionValues(table: CatalogTable, spec: PartitionSpec): Map<ColumnDefinition, Syntax> {
    requireDistinct(
      spec.map(({ name }) => name),
      'DUPLICATE_KEY',
    );
    const entries = spec.flatMap(({ name, value }) => {
      if (!table.partitionBy.some((each) => sameName(each, name))) {
        fail('PARTITIONS_NOT_FOUND', `${labelOf(table)} is not partitioned by \`${name}\`.`);
      }
      const found = findColumn(table.columns, name);
      return value ? [[found, this.resolver.constant(castSyntax(castSyntax(value, STRING), found.type))] as const] : [];
    });
    return new Map(entries);
  }

  /** A partition's values as text, with `undefined` for the columns that the specification leaves open. */
  partitionPattern(table: CatalogTable, spec: PartitionSpec): (string | null | undefined)[] {
    const values = this.partitionValues(table, spec);
    return table.partitionBy.map((name) => {
      const value = values.get(findColumn(table.columns, name));
      return value && (this.resolver.constant(castSyntax(value, STRING)).value as string | null);
    });
  }

  /** The partitions that match. */
  *partitions(table: CatalogTable, spec: PartitionSpec): Flow<never, PartitionValues[]> {
    const pattern = this.partitionPattern(table, spec);
    const items = table.partitionBy.map((name) => castSyntax(nameSyntax(name), STRING));
    const distinct = extended(selecting(tableSyntax(OLD), items), [{ kind: 'distinct' }]);
    const rows = table.options.path === undefined ? snapshotOf(table) : yield* this.resolver.open(table);
    const withRows = (yield* this.values(yield* this.resolver.analyze(distinct, { [OLD]: rows }))) as PartitionValues[];
    const all = new Map([...withRows, ...table.declaredPartitions].map((values) => [JSON.stringify(values), values]));
    return [...all.values()].filter((values) => fits(values, pattern));
  }

  /** The table without the partitions that match. An empty specification matches every row. */
  *withoutPartitions(table: CatalogTable, spec: PartitionSpec): Flow<never, CatalogTable> {
    requireStored(table);
    const values = this.partitionValues(table, spec);
    const pattern = this.partitionPattern(table, spec);
    const rows =
      values.size === 0
        ? StoredRows.NONE
        : yield* this.store(yield* this.over(table, [where(call('not', isInPartition(values)))]));
    return { ...table, rows, declaredPartitions: table.declaredPartitions.filter((values) => !fits(values, pattern)) };
  }

  /** The table with the rows of one partition moved to another, which must be new. */
  *renamePartition(table: CatalogTable, from: PartitionSpec, to: PartitionSpec): Flow<never, CatalogTable> {
    const [old, values] = [from, to].map((spec) => this.partitionValues(table, spec));
    if (isDelta(table) || [old, values].some(({ size }) => size === 0 || size < table.partitionBy.length))
      fail(
        'INVALID_PARTITION_OPERATION',
        'To rename a partition, give a value for every partition column of a table that is not Delta.',
      );
    if ((yield* this.partitions(table, from)).length === 0)
      fail('PARTITIONS_NOT_FOUND', `${labelOf(table)} has no such partition.`);
    if ((yield* this.partitions(table, to)).length > 0)
      fail('PARTITIONS_ALREADY_EXIST', `${labelOf(table)} has this partition already.`);
    const rest = yield* this.withoutPartitions(table, from);
    const items = table.columns.map((each) => values.get(each) ?? nameSyntax(each.name));
    const moved = yield* this.over(table, [where(isInPartition(old)), { kind: 'select', items }]);
    const declaredPartitions = [...rest.declaredPartitions, this.partitionPattern(table, to) as PartitionValues];
    return { ...rest, declaredPartitions, rows: yield* this.store(moved, rest.rows) };
  }

  // INSERT

  /** `given` supplies the rows in place of the statement's query, for a DataFrame's `insertInto`. */
  *insert(table: CatalogTable, insert: Insert, given?: Query): Flow<never, CatalogTable> {
    const { overwrite, partition, replaceWhere } = insert;
    const statics = this.partitionValues(table, partition);
    // A table of plain files takes its static values first, and in its own order.
    const isInOrder = table.partitionBy
      .slice(0, statics.size)
      .every((name) => statics.has(findColumn(table.columns, name)));
    if (partition.length > 0 && !isDelta(table) && !(isInOrder && partition.length === table.partitionBy.length)) {
      fail(
        'INVALID_PARTITION_OPERATION',
        `PARTITION must name all of ${table.partitionBy.join(', ')}, and give values only to the first of them.`,
      );
    }
    const targets = insertTargets(table, insert, statics);
    const source = given ?? (yield* this.resolver.analyze(withDefaults(insert.query, targets ?? [])));
    const supplied = targets ? suppliedInOrder(source, table, targets) : suppliedByName(source, table);
    for (const [each, value] of statics) {
      if (supplied.has(each))
        fail('STATIC_PARTITION_COLUMN_IN_INSERT_COLUMN_LIST', `\`${each.name}\` has its value from PARTITION already.`);
      supplied.set(each, { value, type: each.type });
    }
    const missing = table.columns.find(
      (each) => each.isRequired && !supplied.has(each) && !(each.default ?? each.generated ?? each.identity),
    );
    if (missing)
      fail('DELTA_INSERT_COLUMN_MISMATCH', `\`${missing.name}\` cannot be NULL, so the INSERT must give it a value.`);
    let rows = yield* this.conform(source, table, supplied, !targets);

    if (table.options.path !== undefined && !overwrite && !replaceWhere)
      return yield* this.#writeFiles(table, rows, 'append');
    requireStored(table);
    const isStatic = statics.size > 0 && statics.size === table.partitionBy.length;
    if (insert.ifPartitionNotExists && isStatic && (yield* this.partitions(table, partition)).length > 0) return table;
    const { catalog, used } = this.resolver;
    const isDynamic =
      !isStatic &&
      table.partitionBy.length > 0 &&
      (catalog.isSet('spark.sql.sources.partitionOverwriteMode', 'dynamic') ||
        /dynamic/i.test(table.options.partitionoverwritemode));
    if (overwrite && !isDynamic && !isDelta(table) && used.has(table)) {
      fail(
        'UNSUPPORTED_OVERWRITE.TABLE',
        `Spark cannot overwrite ${labelOf(table)} while it reads it. It can if the table is USING delta.`,
      );
    }

    let kept = table;
    if (replaceWhere) {
      requireDelta(table, 'REPLACE WHERE');
      rows = yield* this.#then(rows, [
        requiring(replaceWhere, 'DELTA_REPLACE_WHERE_MISMATCH', 'A new row does not meet the condition'),
      ]);
      kept = { ...table, rows: yield* this.store(yield* this.over(table, [where(isNotTrue(replaceWhere))])) };
    } else if (overwrite && isDynamic) {
      const added = yield* this.store(rows);
      const keys = extended(
        selecting(
          tableSyntax(NEW),
          table.partitionBy.map((name) => nameSyntax(name)),
        ),
        [{ kind: 'distinct' }, { kind: 'rename', table: NEW }],
      );
      const same = allOf(table.partitionBy.map((name) => call('<=>', column(OLD, name), column(NEW, name))));
      const others = yield* this.over(table, [{ kind: 'rename', table: OLD }, join('anti', keys, same)], {
        [NEW]: snapshotOf({ ...table, rows: added }),
      });
      return afterAdding({ ...table, rows: (yield* this.store(others)).concat(added) }, added.count);
    } else if (overwrite) {
      kept = yield* this.withoutPartitions(table, partition);
    }
    const all = yield* this.store(rows, kept.rows);
    const declared = isStatic && !isDelta(table) ? [this.partitionPattern(table, partition) as PartitionValues] : [];
    return afterAdding(
      { ...kept, rows: all, declaredPartitions: [...kept.declaredPartitions, ...declared] },
      all.count - kept.rows.count,
    );
  }

  // UPDATE, DELETE and MERGE

  /**
   * Each WHEN clause is a query over a join of the target and the source, which gives the new rows and the ids of the
   * rows that they replace. The table's new rows are the rest of its old ones, and then those.
   */
  *merge(original: CatalogTable, statement: Merge): Flow<never, [CatalogTable, MergeCounts]> {
    requireDelta(original, statement.source ? 'MERGE' : statement.actions[0].action.toUpperCase());
    requireStored(original);
    const alias = statement.alias ?? this.resolver.qualifierOf(original.name);
    const inputs: Record<string, Table> = {};
    const target = extended(tableSyntax(OLD), [{ kind: 'rename', table: alias }]);
    const joins: Partial<Record<RowAction['when'], QuerySyntax>> = { matched: target };
    let table = original;
    let sourceColumns: Assignment[] = [];

    if (statement.source) {
      // Stored, since it is read once for each clause and may be random.
      const query = yield* this.resolver.analyze(statement.source.query);
      const name = aliasOf(statement.source.query, this.resolver) ?? NEW;
      inputs[NEW] = snapshotOf({ columns: query.fields, rows: yield* this.store(query) });
      const source = extended(tableSyntax(NEW), [{ kind: 'rename', table: name }]);
      const { on } = statement.source;
      joins.matched = extended(target, [join('inner', source, on)]);
      joins.notMatched = extended(source, [join('anti', target, on)]);
      joins.notMatchedBySource = extended(target, [join('anti', source, on)]);
      sourceColumns = query.fields.map((field) => ({
        target: nameSyntax(field.name),
        value: column(name, field.name),
      }));
      if (
        statement.evolvesSchema ||
        this.resolver.catalog.isSet('spark.databricks.delta.schema.autoMerge.enabled', 'true')
      ) {
        table = yield* this.#evolved(table, query.fields, statement.actions);
        sourceColumns = sourceColumns.filter(({ target }) =>
          table.columns.some(({ name }) => sameName(name, target.parts[0])),
        );
      } else {
        const has = (name: string): Assignment | undefined =>
          sourceColumns.find(({ target }) => sameName(target.parts[0], name));
        sourceColumns = table.columns.flatMap(
          (each) =>
            has(each.name) ??
            (each.generated || each.identity ? [] : { target: nameSyntax(each.name), value: column(name, each.name) }),
        );
      }
    }
    inputs[OLD] = withRowIds(table);
    if (statement.source) yield* this.#requireOneMatch(joins.matched as QuerySyntax, statement.actions, inputs);

    const counts = { update: 0, delete: 0, insert: 0 };
    let [added, replaced] = [StoredRows.NONE, StoredRows.NONE];
    for (const [i, { when, condition, action, assignments }] of statement.actions.entries()) {
      const earlier = statement.actions.slice(0, i).filter((each) => each.when === when);
      const tests = [...earlier.map((each) => isNotTrue(each.condition ?? TRUE)), ...(condition ? [condition] : [])];
      const rows = extended(joins[when] as QuerySyntax, tests.map(where));
      if (action === 'delete') {
        const ids = yield* this.store(
          yield* this.resolver.analyze(extended(selecting(rows, [nameSyntax(ROW_ID)]), [{ kind: 'distinct' }]), inputs),
        );
        counts.delete += ids.count;
        replaced = replaced.concat(ids);
        continue;
      }
      const query = yield* this.#assigned(
        table,
        rows,
        assignments === 'star' ? sourceColumns : assignments,
        action === 'update' ? alias : undefined,
        inputs,
      );
      const stored = yield* this.store(query);
      counts[action] += stored.count;
      added = added.concat(stored.columns(0, table.columns.length));
      if (action === 'update') replaced = replaced.concat(stored.columns(table.columns.length));
      else table = afterAdding(table, stored.count);
    }

    let { rows } = table;
    if (replaced.count > 0) {
      const ids = snapshotOf({ columns: [{ name: ROW_ID, type: BIGINT }], rows: replaced });
      const untouched = extended(tableSyntax(OLD), [
        join('anti', tableSyntax(NEW), call('=', column(OLD, ROW_ID), column(NEW, ROW_ID))),
      ]);
      rows = yield* this.store(
        yield* this.resolver.analyze(
          selecting(
            untouched,
            table.columns.map(({ name }) => nameSyntax(name)),
          ),
          { [OLD]: inputs[OLD], [NEW]: ids },
        ),
      );
    }
    return [{ ...table, rows: rows.concat(added) }, counts];
  }

  *#requireOneMatch(matched: QuerySyntax, actions: readonly RowAction[], inputs: Record<string, Table>): Flow<never> {
    const [first] = actions.filter(({ when }) => when === 'matched');
    if (!first || (first.action === 'delete' && !first.condition)) return;
    const id = nameSyntax(ROW_ID);
    const repeated = extended(matched, [
      {
        kind: 'select',
        items: [id],
        groupBy: { keys: [id] },
        having: call('>', call('count', id), literalSyntax(1, INT)),
      },
    ]);
    if ((yield* this.count(yield* this.resolver.analyze(repeated, inputs))) > 0) {
      fail(
        'DELTA_MULTIPLE_SOURCE_ROW_MATCHING_TARGET_ROW_IN_MERGE',
        'Several source rows match one row of the target. Remove the duplicates from the source first.',
      );
    }
  }

  /** The rows that a SET or an INSERT makes. An update, which has the target's `alias`, is followed by the old row's id. */
  *#assigned(
    table: CatalogTable,
    rows: QuerySyntax,
    assignments: readonly Assignment[],
    alias: string | undefined,
    inputs: Record<string, Table>,
  ): Flow<never, Query> {
    const paths = assignments.map(({ target: { parts, place } }) => {
      const start = parts.findIndex(
        (part, i) =>
          table.columns.some(({ name }) => sameName(name, part)) &&
          !(i === 0 && parts.length > 1 && sameName(alias, part)),
      );
      const [name, ...fields] = parts.slice(start < 0 ? -1 : start);
      return { column: findColumn(table.columns, name, place), fields };
    });
    requireDistinct(
      paths.map((path) => [path.column.name, ...path.fields].join('.')),
      'DELTA_CONFLICT_SET_COLUMN',
    );
    const values = assignments.map(({ value }, i) => (isDefault(value) ? defaultOf(paths[i].column) : value));
    const old =
      alias === undefined ? [] : [...table.columns.map(({ name }) => column(alias, name)), nameSyntax(ROW_ID)];
    const source = yield* this.resolver.analyze(selecting(rows, [...values, ...old]), inputs);
    const at = columnsOf(source);

    const supplied = new Map<ColumnDefinition, Supplied>();
    for (const [i, each] of table.columns.entries())
      if (alias !== undefined && !each.generated) supplied.set(each, at[values.length + i]);
    for (const [i, { column: each, fields }] of paths.entries()) {
      if (fields.length === 0) requireWritable(each);
      const whole = supplied.get(each)?.value ?? castSyntax(NULL, each.type);
      supplied.set(
        each,
        fields.length === 0
          ? at[i]
          : { value: withField(whole, each.type, fields, at[i], this.#assigning(table, true)), type: each.type },
      );
    }
    return yield* this.conform(source, table, supplied, true, alias === undefined ? 0 : 1);
  }

  /** The table with the columns that the actions assign and that only the source has. */
  *#evolved(
    table: CatalogTable,
    fields: readonly StructField[],
    actions: readonly RowAction[],
  ): Flow<never, CatalogTable> {
    const isAssigned = (name: string): boolean =>
      actions.some(
        ({ assignments }) =>
          assignments === 'star' || assignments.some(({ target }) => sameName(target.parts.at(-1), name)),
      );
    const added = fields.filter(
      ({ name }) => isAssigned(name) && !table.columns.some((each) => sameName(each.name, name)),
    );
    return added.length === 0
      ? table
      : yield* this.reshape(table, [...table.columns, ...added.map(({ name, type }) => ({ name, type }))]);
  }

  /** The table with other columns. Each takes the values of the old column of its name, or else its default. */
  *reshape(table: CatalogTable, columns: readonly ColumnDefinition[]): Flow<never, CatalogTable> {
    const items = columns.map((each) =>
      table.columns.some(({ name }) => name === each.name)
        ? castSyntax(nameSyntax(each.name), each.type)
        : defaultOf(each),
    );
    return { ...table, columns, rows: yield* this.store(yield* this.over(table, [{ kind: 'select', items }])) };
  }
}

/** A statement never overwrites files that it does not name itself. */
function requireStored(table: CatalogTable): void {
  if (table.options.path === undefined) return;
  fail(
    'UNSUPPORTED_FEATURE',
    `This would overwrite the files of ${labelOf(table)}. To do that, name the path in INSERT OVERWRITE DIRECTORY.`,
  );
}

const isInPartition = (values: ReadonlyMap<ColumnDefinition, Syntax>): Syntax =>
  allOf(Array.from(values, ([{ name }, value]) => call('<=>', nameSyntax(name), value)));

const fits = (values: PartitionValues, pattern: readonly (string | null | undefined)[]): boolean =>
  pattern.every((wanted, i) => wanted === undefined || wanted === values[i]);

/** A filter that keeps every row, or fails. */
const requiring = (condition: Syntax, error: string, reason: string): ClauseSyntax =>
  where(call('if', condition, TRUE, reject(error, `${reason}: ${printExpression(condition)}.`)));

const columnsOf = ({ fields }: Query): Supplied[] =>
  numbered(fields.length).map((name, i) => ({ value: nameSyntax(name), type: fields[i].type }));

function requireWritable({ name, identity }: ColumnDefinition): void {
  if (identity?.isAlways)
    fail(
      'DELTA_IDENTITY_COLUMNS_EXPLICIT_INSERT_NOT_SUPPORTED',
      `\`${name}\` is GENERATED ALWAYS, so it takes no value.`,
    );
}

/** The columns that the query fills, in its order. Undefined for BY NAME. */
function insertTargets(
  table: CatalogTable,
  { columns }: Insert,
  statics: ReadonlyMap<ColumnDefinition, Syntax>,
): ColumnDefinition[] | undefined {
  if (columns === 'byName') return undefined;
  if (!columns) return table.columns.filter((each) => !statics.has(each));
  requireDistinct(columns);
  return columns.map((name) => findColumn(table.columns, name));
}

function suppliedInOrder(
  source: Query,
  table: CatalogTable,
  targets: readonly ColumnDefinition[],
): Map<ColumnDefinition, Supplied> {
  const given = columnsOf(source);
  if (given.length !== targets.length) {
    const names = targets.map(({ name }) => name).join(', ');
    fail(
      'INSERT_COLUMN_ARITY_MISMATCH',
      `${labelOf(table)} takes ${targets.length} columns here (${names}), but the query gives ${given.length}.`,
    );
  }
  targets.forEach(requireWritable);
  return new Map(targets.map((each, i) => [each, given[i]]));
}

function suppliedByName(source: Query, table: CatalogTable): Map<ColumnDefinition, Supplied> {
  const condition =
    source.fields.length > table.columns.length ? 'INSERT_COLUMN_ARITY_MISMATCH' : 'INCOMPATIBLE_DATA_FOR_TABLE';
  const names = source.fields.map(({ name }) => name);
  requireDistinct(names, condition);
  const targets = names.map(
    (name) =>
      table.columns.find((each) => sameName(each.name, name)) ??
      fail(condition, `${labelOf(table)} has no column \`${name}\`.`),
  );
  return suppliedInOrder(source, table, targets);
}

/** Replaces the word DEFAULT, where it is a whole cell of VALUES or a whole item of the SELECT list. */
function withDefaults({ source, clauses }: QuerySyntax, targets: readonly ColumnDefinition[]): QuerySyntax {
  const replace = (items: readonly Syntax[]): readonly Syntax[] =>
    items.length === targets.length && !clauses.some(({ kind }) => kind === 'set')
      ? items.map((item, i) => (isDefault(unaliased(item)) ? defaultOf(targets[i]) : item))
      : items;
  return {
    source: source.kind === 'values' ? { ...source, rows: source.rows.map(replace) } : source,
    clauses: clauses.map((clause) => (clause.kind === 'select' ? { ...clause, items: replace(clause.items) } : clause)),
  };
}

/** For a generated or identity column, in terms of the table's other columns. A value that is given must agree. */
function generatedValue(
  { name, type, generated, identity }: ColumnDefinition,
  isSupplied: boolean,
): Syntax | undefined {
  if (identity && !isSupplied) {
    const [next, step] = [identity.next, identity.step].map((number) => literalSyntax(number, BIGINT));
    return castSyntax(call('+', next, call('*', step, call('monotonically_increasing_id'))), type);
  }
  if (!generated || !isSupplied) return generated && castSyntax(generated, type);
  const error = reject('DELTA_VIOLATE_CONSTRAINT_WITH_VALUES', `\`${name}\` must equal ${printExpression(generated)}.`);
  return call('if', call('<=>', nameSyntax(name), generated), nameSyntax(name), error);
}

/** Moves the identity columns on, past the rows that were added. */
function afterAdding(table: CatalogTable, count: number): CatalogTable {
  if (!table.columns.some(({ identity }) => identity)) return table;
  const columns = table.columns.map(({ identity, ...column }) => ({
    ...column,
    identity: identity && { ...identity, next: identity.next + identity.step * BigInt(count) },
  }));
  return { ...table, columns };
}

/** The struct with the field at `path` replaced: `SET address.city = …`. */
function withField(
  struct: Syntax,
  type: DataType,
  [first, ...rest]: readonly string[],
  given: Supplied,
  how: Assigning,
): Syntax {
  const fields = type.kind === 'struct' ? type.fields : [];
  const changed = findColumn(fields, first);
  const args = fields.flatMap((field) => {
    const old: Syntax = { kind: 'field', target: struct, name: field.name };
    const replacement = (): Syntax =>
      rest.length > 0
        ? withField(old, field.type, rest, given, how)
        : convert(given.value, given.type, field.type, first, how);
    return [stringSyntax(field.name), field === changed ? replacement() : old];
  });
  return call('named_struct', ...args);
}

/** The name by which MERGE's conditions reach the columns of its source. */
function aliasOf({ source, clauses }: QuerySyntax, resolver: CatalogResolver): string | undefined {
  const last = clauses.at(-1);
  if (last?.kind === 'rename' && last.table !== undefined) return last.table;
  return source.kind === 'table' ? resolver.qualifierOf(source.parts ?? [source.name]) : undefined;
}

/** The table's rows, each followed by its id. */
function withRowIds({ columns, rows }: CatalogTable): Table {
  return scanOf([...columns, { name: ROW_ID, type: BIGINT, isRequired: true }], () => rows.numbered());
}
