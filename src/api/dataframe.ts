/** DataFrame and GroupedData. Each method adds a clause to a query, which is analysed at once and run later. */
import { fail } from '../runtime/errors.js';
import { sameName } from '../runtime/names.js';
import { INT, isNumeric } from '../runtime/types.js';
import { callSyntax, cubeSets, literalSyntax, nameSyntax, rollupSets } from '../sql/build.js';
import { parseExpression } from '../sql/parse.js';
import { printExpression } from '../sql/print.js';
import type { ClauseOf, ClauseSyntax, GroupingSyntax, SubquerySyntax, Syntax } from '../sql/syntax.js';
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
  sampleClause,
  seedOf,
  sortClause,
  splitClauses,
  stratifiedClause,
  unpivotClause,
} from './clauses.js';
import {
  Column,
  type Columns,
  call,
  col,
  columnOf,
  columnOrName,
  lit,
  type Operand,
  syntaxesOf,
  syntaxOf,
} from './column.js';
import { bind, computedBy, type Lineage, queryAsTable, tiedTo } from './lineage.js';
import { checkedName, referenceOf } from './names.js';
import { invalidArgument } from './options.js';
import type { Query } from './query.js';
import { Runnable, valuesOf } from './runnable.js';

/** Internal access to a DataFrame's private state. These are not part of the public API. */
export let queryOf: (frame: DataFrame) => Query;
export let frameOf: (query: Query) => DataFrame;
export let withClauses: <Frame extends DataFrame>(frame: Frame, ...clauses: ClauseSyntax[]) => Frame;

const checkedFrame = (other: DataFrame): DataFrame =>
  other instanceof DataFrame ? other : invalidArgument('other', 'a DataFrame');

/** An immutable, analysed query. It runs each time its rows are requested. */
export class DataFrame extends Runnable {
  readonly #query: Query;
  #lineage: Lineage;

  /** The class that `groupBy` returns. The PySpark API has its own. */
  protected static get Groups(): typeof GroupedData {
    return GroupedData;
  }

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
  /** A new DataFrame of the same class. */
  protected frameOf(query: Query): this {
    return new DataFrame(query) as this;
  }

  /** A DataFrame derived from this one, in which this one's `col(…)` references still resolve. */
  protected continued(query: Query, step: Partial<Lineage> = {}): this {
    const next = this.frameOf(query);
    next.#lineage = { ...next.#lineage, left: this.#lineage, ...step };
    return next;
  }

  /** Stops it from being taken for a plain object of columns. */
  get [Symbol.toStringTag](): string {
    return 'DataFrame';
  }

  /** A column of this DataFrame. In and after a join, this distinguishes it from the other side's column of the same name. */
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
  /** Removes these columns. Names that do not exist are ignored. */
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
  /** Skips the first rows. Over a range this takes constant time, if each row uses a fixed number of random values. */
  offset(count: number | bigint): this {
    return this.#with(offsetClause(count));
  }
  /** Removes duplicate rows. */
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
  /** Groups by every subset of the keys. */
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
   * Joins on a condition, or on the equality of the named columns.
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
  /** Removes one copy of a row for each copy in the other. */
  exceptAll(other: DataFrame): this {
    return this.#combine(other, { operator: 'except', all: true });
  }

  /** Repartitions as Spark does: by the hash of the keys, or round-robin if there are none. */
  repartition(countOrKey: number | Columns[number], ...keys: Columns): this {
    return this.#with(repartitionClause(countOrKey, ...keys));
  }
  /** Merges neighbouring partitions, so that there are at most this many. */
  coalesce(count: number): this {
    return this.#with({ kind: 'coalesce', count: partitionCount(count) });
  }
  /** Supports the hints `broadcast`, `coalesce` and `repartition`. */
  hint(name: string, ...parameters: (number | Columns[number])[]): this {
    return this.#with(hintClause(name, parameters));
  }

  #with(written: ClauseSyntax, right?: Lineage): this {
    const [query, clause] = bind(this.currentQuery, written, this.#lineage, right);
    return this.continued(query.with(clause), { right, computed: computedBy(clause) });
  }
  #grouped(keys: Columns, setsOf?: (count: number) => number[][]): GroupedData<this> {
    const { Groups } = this.constructor as typeof DataFrame;
    return new Groups<this>(this, groupingOf(this, keys, setsOf));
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

/** Columns, or the name of an aggregate for each column: `{ price: 'max' }`. */
export type Aggregates = readonly (Column | readonly Column[] | Readonly<Record<string, string>>)[];

interface Grouping extends GroupingSyntax {
  readonly pivot?: { readonly column: Syntax; readonly values: readonly Syntax[] };
}

/** Spark's `spark.sql.pivotMaxValues`. */
const MAX_PIVOT_VALUES = 10_000;

const SPELLINGS = new Map(Object.entries({ mean: 'avg', average: 'avg', std: 'stddev', size: 'count' }));

function groupingOf(frame: DataFrame, columns: Columns, setsOf?: (count: number) => number[][]): Grouping {
  const keys = syntaxesOf(columns).flatMap((key): Syntax[] =>
    key.kind === 'star' ? frame.select(columnOf(key)).columns.map((name) => nameSyntax(name)) : [key],
  );
  return { keys, sets: setsOf?.(keys.length) };
}

function positionsIn(keys: Columns, sets: readonly Columns[]): number[][] {
  const texts = (columns: Columns): string[] => syntaxesOf(columns).map((key) => printExpression(key));
  const known = texts(keys);
  const positionOf = (text: string): number =>
    known.includes(text) ? known.indexOf(text) : invalidArgument('sets', `made of the keys, and ${text} is not one`);
  return sets.map((set) => texts(set).map(positionOf));
}

function aggregatesOf(given: Aggregates[number]): Column[] {
  if (given instanceof Column) return [given];
  if (Array.isArray(given)) return given.flatMap(aggregatesOf);
  if (!isRow(given))
    invalidArgument('aggregates', "columns such as `sum(col('a'))`, or an object such as `{ a: 'sum' }`");
  return Object.entries(given).map(([name, how]) =>
    call(SPELLINGS.get(checkedName(how).toLowerCase()) ?? how, col(name)),
  );
}

/** The result of `groupBy`, waiting for its aggregates. The grouping keys come first in the result. */
export class GroupedData<Frame extends DataFrame = DataFrame> {
  readonly #frame: Frame;
  readonly #grouping: Grouping;

  constructor(frame: Frame, grouping: Grouping) {
    this.#frame = frame;
    this.#grouping = grouping;
  }

  /** A row for each group, with these aggregates. */
  agg(...given: Aggregates): Frame {
    const { keys, sets, pivot } = this.#grouping;
    const aggregates = syntaxesOf(aggregatesOf(given as Column[]));
    if (pivot) return withClauses(this.#frame, { kind: 'pivot', groupBy: keys, aggregates, ...pivot });
    // Group by position, so that an unseeded `rand()` in a key is one call and not two.
    const groupBy = { keys: keys.map((_, i) => literalSyntax(i + 1, INT)), sets };
    return withClauses(this.#frame, { kind: 'select', items: [...keys, ...aggregates], groupBy });
  }
  /** The number of rows of each group, as the column `count`. */
  count(): Frame {
    return this.agg(call('count', 1).alias('count'));
  }
  /** The sum of each column named, or of every numeric one. */
  sum(...names: string[]): Frame {
    return this.#ofNumbers('sum', names);
  }
  /** The mean of each column named, or of every numeric one. */
  avg(...names: string[]): Frame {
    return this.#ofNumbers('avg', names);
  }
  /** The same as `avg`. */
  mean(...names: string[]): Frame {
    return this.avg(...names);
  }
  /** The minimum of each column named, or of every numeric one. */
  min(...names: string[]): Frame {
    return this.#ofNumbers('min', names);
  }
  /** The maximum of each column named, or of every numeric one. */
  max(...names: string[]): Frame {
    return this.#ofNumbers('max', names);
  }
  /** Makes a column of aggregates for each value of `column`. Without `values`, it runs the query now to find them. */
  pivot(column: Column | string, values?: readonly Operand[] | null): GroupedData<Frame> {
    const { keys, sets, pivot } = this.#grouping;
    if (sets || pivot) fail('UNSUPPORTED_FEATURE', '`pivot` can follow only `groupBy`, and only once.');
    const key = columnOrName(column);
    const chosen = values?.map((value) => syntaxOf(lit(value))) ?? this.#valuesOf(key);
    const Groups = this.constructor as typeof GroupedData;
    return new Groups(this.#frame, { keys, pivot: { column: syntaxOf(key), values: chosen } });
  }

  #ofNumbers(aggregate: string, names: readonly string[]): Frame {
    const numeric = this.#frame.schema.filter(({ type }) => isNumeric(type)).map(({ name }) => nameSyntax(name));
    const columns = names.length > 0 ? syntaxesOf(names) : numeric;
    return this.agg(columns.map((column) => columnOf(callSyntax(aggregate, [column]))));
  }
  #valuesOf(column: Column): Syntax[] {
    const query = queryOf(
      this.#frame
        .select(column)
        .distinct()
        .orderBy(lit(1))
        .limit(MAX_PIVOT_VALUES + 1),
    );
    const rows = valuesOf(query);
    if (rows.length > MAX_PIVOT_VALUES) {
      fail('LIMIT_EXCEEDED', `The column to pivot has over ${MAX_PIVOT_VALUES} values. List those that you want.`);
    }
    return rows.map(([value]) => literalSyntax(value, query.fields[0].type));
  }
}
