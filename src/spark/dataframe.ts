import { columnClause } from '../api/clauses.js';
import type { Column as BaseColumn } from '../api/column.js';
import { type DataFrame as BaseFrame, queryOf, withClauses } from '../api/dataframe.js';
import { checkedName } from '../api/names.js';
import { invalidArgument, type Options } from '../api/options.js';
import type { Query } from '../api/query.js';
import { distinctNames, rowCollector } from '../api/results.js';
import { valuesOf } from '../api/runnable.js';
import { range } from '../api/sources.js';
import { drive } from '../engine/flow.js';
import { withLayout } from '../planner/bind/by-name.js';
import { fail } from '../runtime/errors.js';
import { sameName } from '../runtime/names.js';
import { typeName } from '../runtime/types.js';
import { nameSyntax, STAR } from '../sql/build.js';
import { printName } from '../sql/print-literal.js';
import { FRAME_ADVICE } from './advice.js';
import { FrameWithPythonArguments } from './arguments.js';
import { adopt, type Column, columnOf, lit } from './column.js';
import { schemaText, tableText } from './display.js';
import { asCached, DataFrameWriter, type Host } from './files.js';
import { answerMissing, type Given, lacks, membersOf, named, strict } from './members.js';
import {
  type DropArguments,
  dropMissing,
  type FillArguments,
  fillMissing,
  type ReplaceArguments,
  replaceValues,
} from './missing-values.js';
import { type Row, rowOf } from './row.js';
import type { SessionState } from './state.js';
import { crosstab, pairStatistic, quantiles, summarise } from './statistics.js';
import { type StructField, type StructType, structOf } from './types.js';

interface NaFunctions<Frame> {
  drop(...args: DropArguments): Frame;
  fill(...args: FillArguments): Frame;
  replace(...args: ReplaceArguments): Frame;
}

/** The members of PySpark's DataFrame. The session's type is a parameter because session.ts imports this file. */
export class SessionFrame<Session extends Host<unknown> = Host<unknown>> extends FrameWithPythonArguments {
  readonly #state: SessionState<Session>;
  #latest: { readonly options: Options; readonly query: Query };
  /** Set by `cache()`, with what `unpersist()` restores. */
  #cached: { readonly query: Query; readonly before: { readonly options: Options; readonly query: Query } } | undefined;

  static {
    answerMissing<SessionFrame>(SessionFrame.prototype, (name, self) => {
      const columns = #state in self ? self.columns : [];
      const found = columns.find((each) => sameName(each, name)) ?? columns[Number(name)];
      if (found !== undefined) return self.col(printName(found));
      if (/[.*`]/.test(name)) return self.col(name);
      return lacks('DataFrame', name, FRAME_ADVICE, [...columns, ...membersOf(SessionFrame.prototype)]);
    });
  }

  /** Internal. Create a DataFrame through a `SparkSession`. */
  constructor(query: Query, state: SessionState<Session>) {
    super(query);
    this.#state = state;
    this.#latest = { options: state.options, query };
  }
  protected override get currentQuery(): Query {
    const { options } = this.#state;
    if (this.#latest.options !== options) {
      this.#latest = { options, query: this.#state.underNewSettings(this.#cached?.query ?? super.currentQuery) };
    }
    return this.#latest.query;
  }
  protected override frameOf(query: Query): this {
    return new (this.constructor as typeof SessionFrame)(query, this.#state) as this;
  }

  get sparkSession(): Session {
    return this.#state.owner;
  }
  override get schema(): StructType {
    return structOf(this.currentQuery.fields);
  }
  /** The name and the type of each column. */
  get dtypes(): [string, string][] {
    return this.currentQuery.fields.map(({ name, type }) => [name, typeName(type)]);
  }
  get isStreaming(): boolean {
    return false;
  }
  get write(): DataFrameWriter {
    return new DataFrameWriter(this, this.#state);
  }
  get na(): NaFunctions<this> {
    return strict('na', {
      drop: this.dropna.bind(this),
      fill: this.fillna.bind(this),
      replace: this.replace.bind(this),
    });
  }
  /** Its members are the DataFrame's own. */
  get stat(): Pick<this, 'approxQuantile' | 'corr' | 'cov' | 'crosstab' | 'sampleBy'> {
    return this;
  }

  override col(name: string): Column {
    return adopt(super.col(name));
  }
  override scalar(): Column {
    return adopt(super.scalar());
  }
  override exists(): Column {
    return adopt(super.exists());
  }
  /** The columns whose whole names match a regular expression in backticks. */
  colRegex(pattern: string): Column {
    const [, source] = /^`(.+)`$/s.exec(pattern) ?? [];
    if (source === undefined) return this.col(pattern);
    const tests = this.columns.map((name) => lit(name).rlike(`(?i)^(?:${source})$`));
    const [matches] = valuesOf(queryOf(range(1).select(tests)));
    return columnOf({ ...STAR, except: this.columns.filter((_, i) => !matches[i]).map((name) => nameSyntax(name)) });
  }

  withColumns(columns: Readonly<Record<string, BaseColumn>>): this {
    return withClauses(this, columnClause(this.currentQuery, Object.entries(columns)));
  }
  withColumnsRenamed(names: Readonly<Record<string, string>>): this {
    return Object.entries(names).reduce((frame, [before, after]) => frame.withColumnRenamed(before, after), this);
  }
  /** Reorders and casts the columns to fit a schema. Columns and nested fields match by name, and a missing one is NULL. */
  to(schema: StructType): this {
    const sourceOf = ({ name, type, nullable }: StructField): Column => {
      const own = this.currentQuery.fields.find((field) => sameName(field.name, name));
      if (own) return columnOf(withLayout(nameSyntax(name), own, type, 'by name'));
      return nullable === false ? this.col(printName(name)) : lit(null);
    };
    return this.select(schema.map((field) => sourceOf(field).cast(field.type).alias(field.name)));
  }
  subtract(other: BaseFrame): this {
    return this.except(other);
  }
  declare groupby: this['groupBy'];
  declare melt: this['unpivot'];
  declare drop_duplicates: this['dropDuplicates'];
  /** Calls a function with this DataFrame, to keep a chain going. */
  transform<Args extends unknown[], Result>(change: (frame: this, ...args: Args) => Result, ...args: Args): Result {
    return change(this, ...args);
  }

  dropna(...args: DropArguments): this {
    return dropMissing(this, args);
  }
  fillna(...args: FillArguments): this {
    return fillMissing(this, args);
  }
  replace(...args: ReplaceArguments): this {
    return replaceValues(this, args);
  }
  describe(...names: (string | readonly string[])[]): this {
    return summarise(names.length > 0 ? this.select(...names) : this, ['count', 'mean', 'stddev', 'min', 'max']);
  }
  summary(...statistics: (string | readonly string[])[]): this {
    const all = ['count', 'mean', 'stddev', 'min', '25%', '50%', '75%', 'max'];
    return summarise(this, statistics.length > 0 ? statistics.flat() : all);
  }
  corr(first: string, second: string, method = 'pearson'): number {
    return method === 'pearson' ? pairStatistic(this, 'corr', first, second) : invalidArgument('method', "'pearson'");
  }
  cov(first: string, second: string): number {
    return pairStatistic(this, 'covar_samp', first, second);
  }
  approxQuantile(name: string, probabilities: readonly number[], relativeError: number): number[];
  approxQuantile(names: readonly string[], probabilities: readonly number[], relativeError: number): number[][];
  approxQuantile(names: string | readonly string[], probabilities: readonly number[], error: number): unknown {
    const found = [names].flat().map((name) => quantiles(this, name, probabilities, error));
    return typeof names === 'string' ? found[0] : found;
  }
  crosstab(first: string, second: string): this {
    return crosstab(this, first, second);
  }

  override collect<Shape = Row>(): Shape[] {
    const names = distinctNames(this.currentQuery.fields);
    return super.collect().map((row) => rowOf(row, names) as Shape);
  }
  take(count: number): Row[] {
    return this.limit(count).collect();
  }
  tail(count: number): Row[] {
    return this.offset(Math.max(this.count() - count, 0)).collect();
  }
  first(): Row | null {
    return this.take(1)[0] ?? null;
  }
  head(): Row | null;
  head(count: number): Row[];
  head(count?: number): Row | Row[] | null {
    return count === undefined ? this.first() : this.take(count);
  }
  isEmpty(): boolean {
    return this.limit(1).count() === 0;
  }
  *toLocalIterator(): Generator<Row, void, undefined> {
    const { fields, session } = this.currentQuery;
    const [add, names] = [rowCollector(fields, session.settings), distinctNames(fields)];
    for (const batch of drive(this.currentQuery.rows())) {
      const rows: Row[] = [];
      add(batch, rows);
      for (const row of rows) yield rowOf(row, names);
    }
  }
  foreach(visit: (row: Row) => void): void {
    for (const row of this.toLocalIterator()) visit(row);
  }
  override show(...args: Given<{ n: number; truncate: boolean | number; vertical: boolean }>): void {
    const { n = 20, truncate = true, vertical = false } = named(args, ['n', 'truncate', 'vertical']);
    if (!Number.isInteger(n) || n < 0) invalidArgument('n', 'a whole number from 0');
    console.log(tableText(this.currentQuery, n, truncate === true ? 20 : Number(truncate), vertical));
  }
  printSchema(level?: number): void {
    console.log(schemaText(this.currentQuery.fields, level || Infinity));
  }
  /** Prints our own plan and code, and returns them too. */
  override explain(): string {
    const text = super.explain();
    console.log(text);
    return text;
  }
  /** Always fails, so that `JSON.stringify(df)` is not `{}`. */
  toJSON(): never {
    return lacks('DataFrame', 'toJSON', FRAME_ADVICE, []);
  }

  createOrReplaceTempView(name: string): void {
    this.#state.register(checkedName(name), this.currentQuery);
  }
  createTempView(name: string): void {
    if (this.#state.relations.get([checkedName(name)])) {
      fail(
        'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS',
        `There is a view \`${name}\` already. Use \`createOrReplaceTempView\`.`,
      );
    }
    this.createOrReplaceTempView(name);
  }
  declare registerTempTable: this['createOrReplaceTempView'];

  /**
   * Keeps no rows: the query runs again each time. As in Spark, it changes this DataFrame, whose files are then parsed
   * as a cache would have parsed them. Random values that Spark's cache would move get a caveat.
   */
  cache(..._level: unknown[]): this {
    const query = asCached(this.currentQuery);
    this.#cached = { query, before: this.#cached?.before ?? this.#latest };
    this.#latest = { ...this.#latest, query };
    return this;
  }
  unpersist(..._blocking: unknown[]): this {
    this.#latest = this.#cached?.before ?? this.#latest;
    this.#cached = undefined;
    return this;
  }
  declare persist: this['cache'];
  declare checkpoint: this['cache'];
  declare localCheckpoint: this['cache'];
}

const { groupBy, unpivot, dropDuplicates, createOrReplaceTempView, cache } = SessionFrame.prototype;
Object.assign(SessionFrame.prototype, {
  groupby: groupBy,
  melt: unpivot,
  drop_duplicates: dropDuplicates,
  registerTempTable: createOrReplaceTempView,
  persist: cache,
  checkpoint: cache,
  localCheckpoint: cache,
});
