import { sameName } from '../runtime/names.js';
import { cubeSets, nameSyntax, rollupSets } from '../sql/build.js';
import { parseExpression } from '../sql/parse.js';
import type { ClauseOf, ClauseSyntax, SubquerySyntax, Syntax } from '../sql/syntax.js';
import { isRow } from '../values/row.js';
import {
  columnClause,
  dropClause,
  hintClause,
  type JoinCondition,
  joinClause,
  limitClause,
  offsetClause,
  partitionCount,
  repartitionClause,
  sortClause,
  unpivotClause,
} from './clauses.js';
import { Column, type Columns, columnOf, columnOrName, lit, syntaxesOf, syntaxOf } from './column.js';
import { type Aggregates, GroupedData, groupingOf, positionsIn } from './grouped.js';
import { bind, computedBy, type Lineage, queryAsTable, tiedTo } from './lineage.js';
import { checkedName, referenceOf } from './names.js';
import { invalidArgument } from './options.js';
import type { Query } from './query.js';
import { Runnable } from './runnable.js';
import { sampleClause, seedOf, splitClauses, stratifiedClause } from './sampling.js';

/** The library's own ways into a DataFrame. They are not exported to users. */
export let queryOf: (frame: DataFrame) => Query;
export let frameOf: (query: Query) => DataFrame;
export let withClauses: <Frame extends DataFrame>(frame: Frame, ...clauses: ClauseSyntax[]) => Frame;

const checkedFrame = (other: DataFrame): DataFrame =>
  other instanceof DataFrame ? other : invalidArgument('other', 'a DataFrame');

/** A query that has been analysed, and runs each time its rows are asked for. It never changes. */
export class DataFrame extends Runnable {
  readonly #query: Query;
  #lineage: Lineage;

  protected static readonly Groups: typeof GroupedData = GroupedData;

  static {
    queryOf = (frame) => frame.currentQuery;
    frameOf = (query) => new DataFrame(query);
    withClauses = (frame, ...clauses) => clauses.reduce((result, clause) => result.#with(clause), frame);
  }

  protected constructor(query: Query) {
    super();
    this.#query = query;
    this.#lineage = { columns: query.fields.map(({ name }) => name) };
  }
  protected get currentQuery(): Query {
    return this.#query;
  }
  /** Another of the same class. */
  protected frameOf(query: Query): this {
    return new DataFrame(query) as this;
  }

  /** The next DataFrame, in which this one's columns can still be used. */
  protected continued(query: Query, step: Partial<Lineage> = {}): this {
    const next = this.frameOf(query);
    next.#lineage = { ...next.#lineage, left: this.#lineage, ...step };
    return next;
  }

  /** Keeps it from passing for a table with no columns. */
  get [Symbol.toStringTag](): string {
    return 'DataFrame';
  }

  /** A column of this DataFrame. In a join and after it, that tells it from another of the same name. */
  col(name: string): Column {
    const reference = referenceOf(name);
    this.#with({ kind: 'select', items: [reference] });
    return columnOf(tiedTo(this.#lineage, reference));
  }
  /** Its one value, or NULL if it has no row, for use in another DataFrame. */
  scalar(): Column {
    return this.#subquery('scalar');
  }
  /** Whether it has any row, for use in another DataFrame. */
  exists(): Column {
    return this.#subquery('exists');
  }

  /** Chooses columns. A string is a column's name. */
  select(...columns: Columns): this {
    return this.#with({ kind: 'select', items: syntaxesOf(columns) });
  }
  /** Chooses columns, written in SQL. */
  selectExpr(...expressions: (string | readonly string[])[]): this {
    return this.#with({ kind: 'select', items: expressions.flat().map((text) => this.#parse(text)) });
  }
  /** Adds a column, or replaces the one of that name. */
  withColumn(name: string, column: Column): this {
    return this.#with(columnClause(this.currentQuery, [[name, column]]));
  }
  /** Renames a column, if there is one of that name. */
  withColumnRenamed(name: string, newName: string): this {
    const [before, after] = [name, newName].map(checkedName);
    return this.toDF(...this.columns.map((each) => (sameName(each, before) ? after : each)));
  }
  /** Leaves out these columns, where it has them. */
  drop(...columns: (Column | string)[]): this {
    const names = columns.map((each) => (each instanceof Column ? syntaxOf(each) : nameSyntax(checkedName(each))));
    return this.#with(dropClause(this.currentQuery, this.#lineage, names));
  }
  /** Renames every column. */
  toDF(...names: string[]): this {
    return names.length === 0 ? this : this.#with({ kind: 'rename', columns: names.map(checkedName) });
  }
  /** Names the DataFrame, so that `col('name.a')` is its column `a`. */
  alias(name: string): this {
    return this.#with({ kind: 'rename', table: checkedName(name) });
  }

  /** Keeps the rows for which a condition is true. A string is SQL. */
  filter(condition: Column | string): this {
    const syntax = condition instanceof Column ? syntaxOf(condition) : this.#parse(condition);
    return this.#with({ kind: 'where', condition: syntax, seesDropped: true });
  }
  /** The same as `filter`. */
  where(condition: Column | string): this {
    return this.filter(condition);
  }
  /** Sorts the rows into one partition. A `limit` after it saves most of the work. */
  orderBy(...keys: Columns): this {
    return this.#with(sortClause(keys, false));
  }
  /** The same as `orderBy`. */
  sort(...keys: Columns): this {
    return this.orderBy(...keys);
  }
  /** Sorts each partition by itself. */
  sortWithinPartitions(...keys: Columns): this {
    return this.#with(sortClause(keys, true));
  }
  /** Keeps the first rows. */
  limit(count: number): this {
    return this.#with(limitClause(count));
  }
  /** Passes over the first rows: at once, where each row of a range takes a fixed number of XORShift draws. */
  offset(count: number | bigint): this {
    return this.#with(offsetClause(count));
  }
  /** Keeps one of each set of equal rows. */
  distinct(): this {
    return this.#with({ kind: 'distinct' });
  }
  /** Keeps one row for each value of the columns named, or of all. */
  dropDuplicates(...names: (string | readonly string[])[]): this {
    return names.length === 0 ? this.distinct() : this.#with({ kind: 'distinct', on: names.flat().map(checkedName) });
  }

  /** The rows that Spark's `sample` picks. */
  sample(fraction: number, seed?: number | bigint): this;
  sample(withReplacement: boolean, fraction: number, seed?: number | bigint): this;
  sample(...args: (boolean | number | bigint | undefined)[]): this {
    const [withReplacement, fraction, seed] = typeof args[0] === 'boolean' ? args : [false, ...args];
    return this.#with(sampleClause(fraction as number, seedOf(seed as number), withReplacement as boolean));
  }
  /** The rows that Spark's `sampleBy` picks: a fraction of each stratum, and none of the strata left out. */
  sampleBy(
    column: Column | string,
    fractions: ReadonlyMap<unknown, number> | Readonly<Record<string, number>>,
    seed?: number | bigint,
  ): this {
    if (!(fractions instanceof Map || isRow(fractions))) invalidArgument('fractions', 'a Map or an object');
    const entries: [unknown, number][] = fractions instanceof Map ? [...fractions] : Object.entries(fractions);
    const strata = entries.map(([key, fraction]) => [syntaxOf(lit(key as string)), fraction] as const);
    return this.#with(stratifiedClause(syntaxOf(columnOrName(column)), strata, seedOf(seed)));
  }
  /** The parts that Spark's `randomSplit` makes, in proportion to the weights. Each row is in exactly one. */
  randomSplit(weights: readonly number[], seed?: number | bigint): this[] {
    const whole = this.currentQuery;
    const [chosen, query] = seed === undefined ? whole.takeSeed() : [seedOf(seed) as bigint, whole];
    const seeded = this.continued(query);
    return splitClauses(query, weights, chosen).map((clauses) => withClauses(seeded, ...clauses));
  }

  /** Groups the rows that share these values. Go on with `agg`, `count` or `pivot`. */
  groupBy(...keys: Columns): GroupedData<this> {
    return this.#grouped(keys);
  }
  /** Groups by all the keys, by all but the last, and so on down to none. */
  rollup(...keys: Columns): GroupedData<this> {
    return this.#grouped(keys, rollupSets);
  }
  /** Groups by every choice of the keys. */
  cube(...keys: Columns): GroupedData<this> {
    return this.#grouped(keys, cubeSets);
  }
  /** Groups by each of the sets, which are chosen from the keys. */
  groupingSets(sets: readonly (readonly (Column | string)[])[], ...keys: Columns): GroupedData<this> {
    return this.#grouped(keys, () => positionsIn(keys, sets));
  }
  /** Aggregates all the rows into one. */
  agg(...aggregates: Aggregates): this {
    return this.groupBy().agg(...aggregates);
  }
  /** Makes a row of each column in `values`, or if that is `null`, of each that is not in `ids`. */
  unpivot(ids: Columns[number], values: Columns[number] | null, labelColumn: string, valueColumn: string): this {
    return this.#with(unpivotClause(this.columns, ids, values, labelColumn, valueColumn));
  }

  /**
   * Pairs rows by a condition, or by the columns that both sides have under these names.
   * @param how `inner`, `left`, `right`, `full`, `semi`, `anti` or `cross`, in any of Spark's spellings.
   */
  join(other: DataFrame, on?: JoinCondition | null, how = 'inner'): this {
    const right = queryAsTable(checkedFrame(other).currentQuery);
    return this.#with(joinClause(right, on, how), other.#lineage);
  }
  /** Pairs every row with every row of the other. */
  crossJoin(other: DataFrame): this {
    return this.join(other, null, 'cross');
  }
  /** Its rows and then the other's, duplicates too. Columns pair up by position. */
  union(other: DataFrame): this {
    return this.#combine(other, { operator: 'union', all: true });
  }
  /** The same as `union`. */
  unionAll(other: DataFrame): this {
    return this.union(other);
  }
  /** A `union` whose columns pair up by name. Those that one side lacks may be filled with NULL. */
  unionByName(other: DataFrame, allowMissingColumns = false): this {
    return this.#combine(other, { operator: 'union', all: true, byName: allowMissingColumns ? 'padded' : 'exact' });
  }
  /** The distinct rows that both have. */
  intersect(other: DataFrame): this {
    return this.#combine(other, { operator: 'intersect', all: false });
  }
  /** Each row as often as both have it. */
  intersectAll(other: DataFrame): this {
    return this.#combine(other, { operator: 'intersect', all: true });
  }
  /** The distinct rows that the other lacks. */
  except(other: DataFrame): this {
    return this.#combine(other, { operator: 'except', all: false });
  }
  /** Takes away one row for each that the other has. */
  exceptAll(other: DataFrame): this {
    return this.#combine(other, { operator: 'except', all: true });
  }

  /** Deals the rows into Spark's partitions: by the hash of the keys, or with no keys, in turn. */
  repartition(countOrKey: number | Columns[number], ...keys: Columns): this {
    return this.#with(repartitionClause(countOrKey, ...keys));
  }
  /** Joins neighbouring partitions, so that there are at most this many. */
  coalesce(count: number): this {
    return this.#with({ kind: 'coalesce', count: partitionCount(count) });
  }
  /** Follows `broadcast`, `coalesce` and `repartition`. */
  hint(name: string, ...parameters: (number | Columns[number])[]): this {
    return this.#with(hintClause(name, parameters));
  }

  #with(written: ClauseSyntax, right?: Lineage): this {
    const [query, clause] = bind(this.currentQuery, written, this.#lineage, right);
    return this.continued(query.with(clause), { right, computed: computedBy(clause) });
  }
  #grouped(keys: Columns, setsOf?: (count: number) => number[][]): GroupedData<this> {
    const { Groups } = this.constructor as typeof DataFrame;
    return new Groups<this>(this, groupingOf(this, keys, setsOf), { queryOf, withClauses });
  }
  #combine(other: DataFrame, how: Omit<ClauseOf<'set'>, 'kind' | 'right'>): this {
    return this.#with({ kind: 'set', ...how, right: queryAsTable(checkedFrame(other).currentQuery) });
  }
  #subquery(form: SubquerySyntax['form']): Column {
    return columnOf({ kind: 'subquery', form, operands: [], query: queryAsTable(this.currentQuery) });
  }
  #parse(text: string): Syntax {
    return parseExpression(text, this.currentQuery.session.settings.limits);
  }
}
