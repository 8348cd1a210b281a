import { fail } from '../runtime/errors.js';
import { INT, isNumeric } from '../runtime/types.js';
import { callSyntax, literalSyntax, nameSyntax } from '../sql/build.js';
import { printExpression } from '../sql/print.js';
import type { ClauseSyntax, GroupingSyntax, Syntax } from '../sql/syntax.js';
import { isRow } from '../values/row.js';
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
import type { DataFrame } from './dataframe.js';
import { checkedName } from './names.js';
import { invalidArgument } from './options.js';
import type { Query } from './query.js';
import { valuesOf } from './runnable.js';

/** Columns, or the name of an aggregate for each column: `{ price: 'max' }`. */
export type Aggregates = readonly (Column | readonly Column[] | Readonly<Record<string, string>>)[];

interface Grouping extends GroupingSyntax {
  readonly pivot?: { readonly column: Syntax; readonly values: readonly Syntax[] };
}

/** The ways into a DataFrame, whose module imports this one. */
interface Access<Frame> {
  queryOf(frame: Frame): Query;
  withClauses(frame: Frame, clause: ClauseSyntax): Frame;
}

/** Spark's `spark.sql.pivotMaxValues`. */
const MAX_PIVOT_VALUES = 10_000;

const SPELLINGS = new Map(Object.entries({ mean: 'avg', average: 'avg', std: 'stddev', size: 'count' }));

export function groupingOf(frame: DataFrame, columns: Columns, setsOf?: (count: number) => number[][]): Grouping {
  const keys = syntaxesOf(columns).flatMap((key): Syntax[] =>
    key.kind === 'star' ? frame.select(columnOf(key)).columns.map((name) => nameSyntax(name)) : [key],
  );
  return { keys, sets: setsOf?.(keys.length) };
}

export function positionsIn(keys: Columns, sets: readonly Columns[]): number[][] {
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

/** Rows in groups, waiting to be told what to compute for each. The result has the keys first. */
export class GroupedData<Frame extends DataFrame = DataFrame> {
  readonly #frame: Frame;
  readonly #grouping: Grouping;
  readonly #access: Access<Frame>;

  constructor(frame: Frame, grouping: Grouping, access: Access<Frame>) {
    this.#access = access;
    this.#frame = frame;
    this.#grouping = grouping;
  }

  /** A row for each group, with these aggregates. */
  agg(...given: Aggregates): Frame {
    const { keys, sets, pivot } = this.#grouping;
    const aggregates = syntaxesOf(aggregatesOf(given as Column[]));
    if (pivot) return this.#access.withClauses(this.#frame, { kind: 'pivot', groupBy: keys, aggregates, ...pivot });
    // By position, so that a key with a draw and no seed is one call and not two.
    const groupBy = { keys: keys.map((_, i) => literalSyntax(i + 1, INT)), sets };
    return this.#access.withClauses(this.#frame, { kind: 'select', items: [...keys, ...aggregates], groupBy });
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
  /** The least of each column named, or of every numeric one. */
  min(...names: string[]): Frame {
    return this.#ofNumbers('min', names);
  }
  /** The greatest of each column named, or of every numeric one. */
  max(...names: string[]): Frame {
    return this.#ofNumbers('max', names);
  }
  /** Gives each of these values of a column its own column of aggregates. To find them itself, it runs the query now. */
  pivot(column: Column | string, values?: readonly Operand[] | null): GroupedData<Frame> {
    const { keys, sets, pivot } = this.#grouping;
    if (sets || pivot) fail('UNSUPPORTED_FEATURE', '`pivot` can follow only `groupBy`, and only once.');
    const key = columnOrName(column);
    const chosen = values?.map((value) => syntaxOf(lit(value))) ?? this.#valuesOf(key);
    const Groups = this.constructor as typeof GroupedData;
    return new Groups(this.#frame, { keys, pivot: { column: syntaxOf(key), values: chosen } }, this.#access);
  }

  #ofNumbers(aggregate: string, names: readonly string[]): Frame {
    const numeric = this.#frame.schema.filter(({ type }) => isNumeric(type)).map(({ name }) => nameSyntax(name));
    const columns = names.length > 0 ? syntaxesOf(names) : numeric;
    return this.agg(columns.map((column) => columnOf(callSyntax(aggregate, [column]))));
  }
  #valuesOf(column: Column): Syntax[] {
    const query = this.#access.queryOf(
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
