/** The syntax tree: plain data that the parser and the Column API both build. Nothing in it is resolved yet. */
import type { Place } from '../runtime/errors.js';
import type { DataType } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';

interface Placed {
  readonly place?: Place | undefined;
}

export interface LiteralSyntax extends Placed {
  readonly kind: 'literal';
  readonly type: DataType;
  readonly value: Value;
}
/** `DATE'…'`, `TIMESTAMP'…'` and their kin, whose value can depend on the session's zone and clock. */
export interface DatetimeSyntax extends Placed {
  readonly kind: 'datetime';
  readonly keyword: 'date' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz';
  readonly text: string;
}
/** `a`, `t.a` or `t.a.b`: which parts are a table, a column or a field is settled by analysis. */
export interface NameSyntax extends Placed {
  readonly kind: 'name';
  readonly parts: readonly string[];
  /** For `df.col('a')`: the way to `df` through the joins since, the last one first, such as `RL`. */
  readonly side?: string;
  /** What it means where no column has the name: the value of a variable, or the argument of a table function. */
  readonly fallback?: Syntax;
}
export interface StarSyntax extends Placed {
  readonly kind: 'star';
  readonly qualifier: readonly string[];
  readonly except: readonly NameSyntax[];
  readonly side?: string;
}
/**
 * A function, an operator or a special form. The last two go by the name of the function that means the same:
 * `+`, `negative`, `!=` as `not(=)`, `||` as `concat`, `CASE` as `when(test, result, …, otherwise)`. `and` and `or`
 * take any number of arguments, so that a long chain is not a deep tree.
 */
export interface CallSyntax extends Placed {
  readonly kind: 'call';
  /** In lower case. */
  readonly name: string;
  readonly args: readonly Syntax[];
  /** Arguments given as `name => value`. */
  readonly named?: readonly (readonly [name: string, value: Syntax])[];
  /** `count(DISTINCT x)`. */
  readonly distinct?: boolean;
  /** `sum(x) FILTER (WHERE …)`. */
  readonly filter?: Syntax;
  /** `listagg(x) WITHIN GROUP (ORDER BY …)`. */
  readonly withinGroup?: readonly SortKeySyntax[];
  /** `IGNORE NULLS`, or false for `RESPECT NULLS`. */
  readonly ignoreNulls?: boolean;
  readonly over?: WindowSyntax;
  /** The seed chosen for a call that gave none. It stays out of the column's name. */
  readonly hiddenSeed?: bigint;
  /** Added to the seed, given or hidden. */
  readonly seedShift?: bigint;
}
export interface CastSyntax extends Placed {
  readonly kind: 'cast';
  readonly operand: Syntax;
  readonly type: DataType;
  readonly isTry: boolean;
}
/** `target[index]`. */
export interface SubscriptSyntax extends Placed {
  readonly kind: 'subscript';
  readonly target: Syntax;
  readonly index: Syntax;
}
/** `target.name`, where the target is not itself a name. */
export interface FieldSyntax extends Placed {
  readonly kind: 'field';
  readonly target: Syntax;
  readonly name: string;
}
export interface LambdaSyntax extends Placed {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: Syntax;
}
/** `x AS a`, or `posexplode(x) AS (a, b)`. */
export interface AliasSyntax extends Placed {
  readonly kind: 'alias';
  readonly operand: Syntax;
  readonly names: readonly string[];
}
/** `(SELECT …)`, `EXISTS (SELECT …)` or `(a, b) IN (SELECT …)`. Only the last has operands. */
export interface SubquerySyntax extends Placed {
  readonly kind: 'subquery';
  readonly form: 'scalar' | 'exists' | 'in';
  readonly operands: readonly Syntax[];
  readonly query: QuerySyntax;
}
/** `:name`, or a `?`, whose name is its position, from `'1'`. */
export interface ParameterSyntax extends Placed {
  readonly kind: 'parameter';
  readonly name: string;
}

export type Syntax =
  | LiteralSyntax
  | DatetimeSyntax
  | NameSyntax
  | StarSyntax
  | CallSyntax
  | CastSyntax
  | SubscriptSyntax
  | FieldSyntax
  | LambdaSyntax
  | AliasSyntax
  | SubquerySyntax
  | ParameterSyntax;

export interface SortKeySyntax {
  readonly key: Syntax;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** One end of a frame. With no offset, `preceding` and `following` are unbounded. */
export interface BoundSyntax {
  readonly side: 'preceding' | 'current' | 'following';
  readonly offset?: Syntax;
}

export interface WindowSyntax {
  /** `OVER w`, until the parser has put the definition in its place. */
  readonly name?: string;
  readonly partitionBy: readonly Syntax[];
  readonly orderBy: readonly SortKeySyntax[];
  readonly frame?: { readonly unit: 'rows' | 'range'; readonly from: BoundSyntax; readonly to: BoundSyntax };
}

/** A key may also be the position or the alias of a selected item, or the lone word ALL. */
export interface GroupingSyntax {
  readonly keys: readonly Syntax[];
  /** For ROLLUP, CUBE and GROUPING SETS: the keys of each set, by their index. */
  readonly sets?: readonly (readonly number[])[];
}

export type JoinType = 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';

/** Rows that come from nowhere else. `unit` is the one row, with no columns, of a SELECT without FROM. */
export type SourceSyntax = Placed &
  (
    | { readonly kind: 'unit' }
    | { readonly kind: 'range'; readonly args: readonly Syntax[] }
    | { readonly kind: 'values'; readonly rows: readonly (readonly Syntax[])[] }
    | {
        readonly kind: 'table';
        /** As written, such as `silver.orders`. With a format, it is written ``parquet.`path` ``, and this is the path. */
        readonly name: string;
        /** The name's parts, where it has several. */
        readonly parts?: readonly string[];
        readonly format?: string;
        /** For a table function that only a catalog knows: `read_files(…)`, or one made by CREATE FUNCTION. */
        readonly call?: CallSyntax;
      }
    /** A subquery in FROM, or with `name` a use of a WITH query. All uses of one WITH query share its `query` object. */
    | { readonly kind: 'subquery'; readonly query: QuerySyntax; readonly name?: string }
    /** A WITH query that reads itself, through a `working` source of the same name. */
    | {
        readonly kind: 'recursive';
        readonly name: string;
        readonly query: QuerySyntax;
        readonly columns?: readonly string[] | undefined;
        readonly maxLevels?: number | undefined;
      }
    | { readonly kind: 'working'; readonly name: string }
  );

/** One thing done to rows: a clause of a query, or a method of a DataFrame. */
export type ClauseSyntax = Placed &
  (
    | {
        readonly kind: 'select';
        readonly items: readonly Syntax[];
        readonly groupBy?: GroupingSyntax;
        readonly having?: Syntax;
        readonly qualify?: Syntax;
      }
    /** A DataFrame's filter `seesDropped`: like a sort, it may name columns that a `select` has dropped. */
    | { readonly kind: 'where'; readonly condition: Syntax; readonly seesDropped?: boolean }
    /** `AS t(a, b)`, or `toDF('a', 'b')`. */
    | { readonly kind: 'rename'; readonly table?: string; readonly columns?: readonly string[] }
    /** `LATERAL VIEW`. `FROM explode(…)` is one of these over `unit`. */
    | {
        readonly kind: 'lateral';
        readonly generator: Syntax;
        readonly outer: boolean;
        readonly table?: string;
        readonly columns?: readonly string[];
      }
    /** Keeps a row whose random value is in [from, to). With replacement, `to` is the expected number of copies. */
    | {
        readonly kind: 'sample';
        readonly from: number;
        readonly to: number;
        readonly withReplacement: boolean;
        readonly seed?: bigint;
      }
    /** Keys may name columns that the `select` just before it dropped. */
    | { readonly kind: 'sort'; readonly keys: readonly SortKeySyntax[]; readonly withinPartitions: boolean }
    /** `LIMIT n OFFSET k` is an `offset`, then a `limit`. */
    | { readonly kind: 'offset' | 'limit'; readonly count: Syntax }
    /** Keeps one row for each value of all the columns, or of those named. */
    | { readonly kind: 'distinct'; readonly on?: readonly string[] }
    | {
        readonly kind: 'join';
        readonly type: JoinType;
        readonly right: QuerySyntax;
        readonly on?: Syntax;
        readonly using?: readonly string[] | 'natural';
        /** Lets the right side read the columns of the left. */
        readonly isLateral?: boolean;
      }
    /** Columns pair up by position, or `byName`, where `padded` fills those that one side lacks with NULL. */
    | {
        readonly kind: 'set';
        readonly operator: 'union' | 'intersect' | 'except';
        readonly all: boolean;
        readonly right: QuerySyntax;
        readonly byName?: 'exact' | 'padded';
      }
    /** A column for each value of `column` and each aggregate. Without `groupBy`, the columns not used are the keys. */
    | {
        readonly kind: 'pivot';
        readonly groupBy?: readonly Syntax[];
        readonly aggregates: readonly Syntax[];
        readonly column: Syntax;
        readonly values: readonly Syntax[];
      }
    /** A row for each group of columns. Without `ids`, the columns in no group are kept. */
    | {
        readonly kind: 'unpivot';
        readonly ids?: readonly Syntax[];
        readonly groups: readonly { readonly columns: readonly Syntax[]; readonly label?: string }[];
        readonly labelColumn: string;
        readonly valueColumns: readonly string[];
        readonly includeNulls: boolean;
      }
    /** By hash, or round robin with no keys, unless a hint names a `method`. The default count is that of any shuffle. */
    | {
        readonly kind: 'repartition';
        readonly method?: 'range' | 'rebalance';
        readonly count?: number;
        readonly keys: readonly Syntax[];
      }
    | { readonly kind: 'coalesce'; readonly count: number }
    /** Asks the join that takes these rows to hold them whole, and to stream its other side. */
    | { readonly kind: 'broadcast' }
    /** A row for each column, with its name and type. */
    | { readonly kind: 'describe' }
  );

export type ClauseOf<Kind> = ClauseSyntax & { readonly kind: Kind };

/** Clauses are in the order in which they act: FROM's alias, sample, lateral views, WHERE, SELECT, ORDER BY, … */
export interface QuerySyntax {
  readonly source: SourceSyntax;
  readonly clauses: readonly ClauseSyntax[];
}
