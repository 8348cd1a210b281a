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
}
export interface StarSyntax extends Placed {
  readonly kind: 'star';
  readonly qualifier: readonly string[];
  readonly except: readonly NameSyntax[];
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
  | AliasSyntax;

export interface SortKeySyntax {
  readonly key: Syntax;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** Rows that come from nowhere else. `unit` is the one row, with no columns, of a SELECT without FROM. */
export type SourceSyntax = Placed &
  (
    | { readonly kind: 'unit' }
    | { readonly kind: 'range'; readonly args: readonly Syntax[] }
    | { readonly kind: 'values'; readonly rows: readonly (readonly Syntax[])[] }
    | { readonly kind: 'table'; readonly name: string }
    /** A subquery in FROM, or a use of a WITH name: the parser puts the definition in its place. */
    | { readonly kind: 'subquery'; readonly query: QuerySyntax }
  );

/** One thing done to rows: a clause of a query, or a method of a DataFrame. */
export type ClauseSyntax = Placed &
  (
    | { readonly kind: 'select'; readonly items: readonly Syntax[] }
    | { readonly kind: 'where'; readonly condition: Syntax }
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
    /** Keeps a row whose draw is in [from, to). With replacement, `to` is the expected number of copies. */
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
  );

/** Clauses are in the order in which they act: FROM's alias, sample, lateral views, WHERE, SELECT, ORDER BY, … */
export interface QuerySyntax {
  readonly source: SourceSyntax;
  readonly clauses: readonly ClauseSyntax[];
}
