import { drive, driveAsync } from '../engine/flow.js';
import { sameName } from '../ir/analysis/scope.js';
import { type Batch, getRow } from '../runtime/batch.js';
import { BIGINT, INT } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { parseExpression } from '../sql/parse.js';
import type { ClauseSyntax, NameSyntax, Syntax } from '../sql/syntax.js';
import { isRow, type Row } from '../values/row.js';
import { Column, checkedName, col, lit, sortKeyOf, syntaxOf } from './column.js';
import { explanation } from './explain.js';
import { checkOptions, FLAG, invalidArgument, isInt64 } from './options.js';
import type { Query } from './query.js';
import { batchExporter, type ColumnBatch, rowCollector } from './results.js';
import { sampleClause, seedOf, splitClauses, stratifiedClause } from './sampling.js';
import { publicField, type SchemaField } from './schema.js';
import { renderTable } from './table-view.js';
import { querySql } from './to-sql.js';

export interface BatchOptions {
  /** Lets each batch overwrite the arrays of the last, which saves a copy. */
  readonly reuse?: boolean;
}

/** The library's own ways into a DataFrame. They are not exported to users. */
export let queryOf: (frame: DataFrame) => Query;
export let frameOf: (query: Query) => DataFrame;

const columnOrName = (column: Column | string): Column => (column instanceof Column ? column : col(column));
const nameOf = (name: string): NameSyntax => ({ kind: 'name', parts: [name] });
const starExcept = (except: readonly NameSyntax[]): Syntax => ({ kind: 'star', qualifier: [], except });

/** A query that has been analysed, and runs each time its rows are asked for. It never changes. */
export class DataFrame {
  readonly #query: Query;

  static {
    queryOf = (frame) => frame.#query;
    frameOf = (query) => new DataFrame(query);
  }

  private constructor(query: Query) {
    this.#query = query;
  }

  /** Keeps it from passing for a table with no columns. */
  get [Symbol.toStringTag](): string {
    return 'DataFrame';
  }

  /** The name, type and nullability of each column. */
  get schema(): SchemaField[] {
    return this.#query.fields.map(publicField);
  }
  /** The names of the columns. */
  get columns(): string[] {
    return this.#query.fields.map(({ name }) => name);
  }

  /** Chooses columns. A string is a column's name. */
  select(...columns: (Column | string)[]): DataFrame {
    return this.#with({ kind: 'select', items: columns.map((column) => syntaxOf(columnOrName(column))) });
  }
  /** Chooses columns, written in SQL. */
  selectExpr(...expressions: string[]): DataFrame {
    return this.#with({ kind: 'select', items: expressions.map((text) => this.#parse(text)) });
  }
  /** Adds a column, or replaces the one of that name. */
  withColumn(name: string, column: Column): DataFrame {
    if (!(column instanceof Column)) invalidArgument('column', "a Column, such as `expr('a + 1')` or `lit(1)`");
    const added = syntaxOf(column.alias(name));
    const names = this.columns;
    const items = names.some((each) => sameName(each, name))
      ? names.map((each) => (sameName(each, name) ? added : nameOf(each)))
      : [starExcept([]), added];
    return this.#with({ kind: 'select', items });
  }
  /** Renames a column, if there is one of that name. */
  withColumnRenamed(name: string, newName: string): DataFrame {
    const [before, after] = [name, newName].map(checkedName);
    return this.toDF(...this.columns.map((each) => (sameName(each, before) ? after : each)));
  }
  /** Leaves out the columns of these names, where there are any. */
  drop(...names: string[]): DataFrame {
    const dropped = names.map(checkedName).filter((name) => this.columns.some((each) => sameName(each, name)));
    return this.#with({ kind: 'select', items: [starExcept([...new Set(dropped)].map(nameOf))] });
  }
  /** Renames every column. */
  toDF(...names: string[]): DataFrame {
    return names.length === 0 ? this : this.#with({ kind: 'rename', columns: names.map(checkedName) });
  }

  /** Keeps the rows for which a condition is true. A string is SQL. */
  filter(condition: Column | string): DataFrame {
    return this.#with({
      kind: 'where',
      condition: condition instanceof Column ? syntaxOf(condition) : this.#parse(condition),
    });
  }
  /** The same as `filter`. */
  where(condition: Column | string): DataFrame {
    return this.filter(condition);
  }
  /** Sorts the rows, in memory, into one partition. A `limit` after it bounds that memory. */
  orderBy(key: Column | string, ...more: (Column | string)[]): DataFrame {
    const keys = [key, ...more].map((each) => sortKeyOf(columnOrName(each)));
    return this.#with({ kind: 'sort', keys, withinPartitions: false });
  }
  /** The same as `orderBy`. */
  sort(key: Column | string, ...more: (Column | string)[]): DataFrame {
    return this.orderBy(key, ...more);
  }
  /** Keeps the first rows. */
  limit(count: number): DataFrame {
    if (typeof count !== 'number' || (count | 0) !== count) invalidArgument('count', 'a 32-bit integer');
    return this.#with({ kind: 'limit', count: { kind: 'literal', type: INT, value: count | 0 } });
  }
  /** Passes over the first rows: at once, where each row of a range takes a fixed number of XORShift draws. */
  offset(count: number | bigint): DataFrame {
    if (!isInt64(count)) invalidArgument('count', 'a 64-bit integer');
    const [type, value] = count < 2 ** 31 && count >= 0 ? [INT, Number(count) | 0] : [BIGINT, BigInt(count)];
    return this.#with({ kind: 'offset', count: { kind: 'literal', type, value } });
  }

  /** The rows that Spark's `sample` picks. */
  sample(fraction: number, seed?: number | bigint): DataFrame;
  sample(withReplacement: boolean, fraction: number, seed?: number | bigint): DataFrame;
  sample(...args: (boolean | number | bigint | undefined)[]): DataFrame {
    const [withReplacement, fraction, seed] = typeof args[0] === 'boolean' ? args : [false, ...args];
    return this.#with(sampleClause(fraction as number, seedOf(seed as number), withReplacement as boolean));
  }
  /** The rows that Spark's `sampleBy` picks: a fraction of each stratum, and none of the strata left out. */
  sampleBy(
    column: Column | string,
    fractions: ReadonlyMap<unknown, number> | Readonly<Record<string, number>>,
    seed?: number | bigint,
  ): DataFrame {
    if (!(fractions instanceof Map || isRow(fractions))) invalidArgument('fractions', 'a Map or an object');
    const entries: [unknown, number][] = fractions instanceof Map ? [...fractions] : Object.entries(fractions);
    const strata = entries.map(([key, fraction]) => [syntaxOf(lit(key as string)), fraction] as const);
    return this.#with(stratifiedClause(syntaxOf(columnOrName(column)), strata, seedOf(seed)));
  }
  /** The parts that Spark's `randomSplit` makes, in proportion to the weights. Each row is in exactly one. */
  randomSplit(weights: readonly number[], seed?: number | bigint): DataFrame[] {
    const [chosen, query] = seed === undefined ? this.#query.takeSeed() : [seedOf(seed) as bigint, this.#query];
    return splitClauses(query.fields, weights, chosen).map((clauses) => frameOf(query).#with(...clauses));
  }

  /** Every row, as an object. A second column named `a` is `a_2`. */
  collect(): Row[] {
    const rows: Row[] = [];
    const add = rowCollector(this.#query.fields, this.#query.session.settings);
    for (const batch of drive(this.#query.rows())) add(batch, rows);
    return rows;
  }
  /** Like `collect`, for tables that are read asynchronously. */
  async collectAsync(): Promise<Row[]> {
    const rows: Row[] = [];
    const add = rowCollector(this.#query.fields, this.#query.session.settings);
    for await (const batch of driveAsync(this.#query.rows())) add(batch, rows);
    return rows;
  }
  /** The rows by column, a few thousand at a time, in constant memory. */
  *batches(options: BatchOptions = {}): Generator<ColumnBatch, void, undefined> {
    const toPublic = this.#batchExporter(options);
    for (const batch of drive(this.#query.rows())) yield toPublic(batch);
  }
  /** Like `batches`, for tables that are read asynchronously. */
  async *stream(options: BatchOptions = {}): AsyncGenerator<ColumnBatch, void, undefined> {
    const toPublic = this.#batchExporter(options);
    for await (const batch of driveAsync(this.#query.rows())) yield toPublic(batch);
  }
  /** The number of rows. */
  count(): number {
    let count = 0;
    for (const { length } of drive(this.select().#query.rows())) count += length;
    return count;
  }
  /** Prints the first rows as a table. */
  show(count = 20): void {
    if (count < 0) invalidArgument('count', 'a whole number from 0');
    const { fields, session } = this.#query;
    const rows: Value[][] = [];
    for (const batch of drive(this.limit(count + 1).#query.rows())) {
      for (let row = 0; row < batch.length; row++) rows.push(getRow(batch, fields, row));
    }
    const view = renderTable(fields, rows.slice(0, count), { settings: session.settings, isCut: rows.length > count });
    console.log(view.trimEnd());
  }
  /** The IR of the query and its generated JavaScript, as text. */
  explain(): string {
    const { ir, source } = explanation(this.#query);
    return source ? `${ir}\n\n${source}` : ir;
  }
  /** The query as Spark SQL, with every seed, the clock and the partition count written in, so it repeats this run. */
  toSQL(): string {
    return querySql(this.#query);
  }

  #with(...clauses: ClauseSyntax[]): DataFrame {
    return new DataFrame(clauses.reduce((query, clause) => query.with(clause), this.#query));
  }
  #batchExporter(options: BatchOptions): (batch: Batch) => ColumnBatch {
    checkOptions(options, { reuse: FLAG });
    return batchExporter(this.#query.fields, this.#query.session.settings, options.reuse ?? false);
  }
  #parse(text: string): Syntax {
    return parseExpression(text, this.#query.session.settings.limits);
  }
}
