/**
 * The logical plan: a tree of relational operators, which the binder makes and the rules rewrite.
 *
 * A column is a `Variable`, known by identity and defined by exactly one node. An operator passes on every column of
 * its input unless it says otherwise, so a SELECT is a `Project` only if it computes something.
 */
import type { Range } from '../runtime/range.js';
import type { Table } from '../runtime/table.js';
import type { Call, Expr, Variable } from './expression.js';
import type { Operation } from './operation.js';
import type { Aggregate, Exchange, JoinKey, Join as PhysicalJoin, SortKey, WindowCall, WorkingTable } from './plan.js';

/** A plan, and the columns that are wanted of it, in order. */
export interface Subplan {
  readonly plan: Plan;
  readonly columns: readonly Variable[];
}

export interface Assignment {
  readonly variable: Variable;
  readonly value: Expr;
}

interface Unary {
  readonly input: Plan;
}

export interface Scan {
  readonly kind: 'scan';
  readonly table: Table;
  readonly columns: readonly Variable[];
  /** Absent for a VALUES list. */
  readonly name?: string | undefined;
}

/** Adds columns. An assignment may read those before it. */
export interface Project extends Unary {
  readonly kind: 'project';
  readonly assignments: readonly Assignment[];
}

/** Drops a row at the first predicate that is not TRUE. */
export interface Filter extends Unary {
  readonly kind: 'filter';
  readonly predicates: readonly Expr[];
}

/** TABLESAMPLE. It is not a filter, because Spark's rules for filters leave it alone. */
export interface Sample extends Unary {
  readonly kind: 'sample';
  readonly predicate: Expr;
}

/** Repeats a row for each struct of an array, with a column for each field. If `outer`, no struct gives a row of NULLs. */
export interface Generate extends Unary {
  readonly kind: 'generate';
  readonly variables: readonly Variable[];
  readonly value: Expr;
  readonly outer: boolean;
}

/** Gives only its keys and its aggregates. Without keys, it gives exactly one row. */
export interface Aggregation extends Unary {
  readonly kind: 'aggregate';
  readonly keys: readonly Variable[];
  readonly aggregates: readonly Aggregate[];
}

export interface Window extends Unary {
  readonly kind: 'window';
  readonly keys: readonly Variable[];
  readonly order: readonly SortKey[];
  readonly calls: readonly WindowCall[];
}

export interface Sort extends Unary {
  readonly kind: 'sort';
  readonly keys: readonly SortKey[];
  readonly withinPartitions: boolean;
}

export interface Limit extends Unary {
  readonly kind: 'limit';
  readonly offset: bigint;
  readonly limit: number;
}

export interface Repartition extends Unary, Omit<Exchange, 'kind' | 'input'> {
  readonly kind: 'repartition';
  /** For round robin, which orders rows by their bytes: the columns that it passes on, in the order of those bytes. */
  readonly columns?: readonly Variable[];
}

export type Side = 'left' | 'right';

/** It fills a side's own columns with NULLs, so whoever makes an outer join first makes those columns nullable. */
export interface Join {
  readonly kind: 'join';
  readonly type: PhysicalJoin['type'];
  readonly left: Plan;
  readonly right: Plan;
  /** A pair of rows matches if it is equal in the keys and passes the predicates. */
  readonly keys: readonly JoinKey[];
  readonly predicates: readonly Expr[];
  /** For a lateral join: the columns of the left side that the right side reads. */
  readonly parameters?: readonly Variable[] | undefined;
  /** The side that a hint broadcasts. */
  readonly hint?: Side | undefined;
  /** The build side, where it was chosen by cost. Otherwise it is the one that Spark would choose. */
  readonly build?: Side | undefined;
  /** Says that it attaches the one row of an uncorrelated subquery. Spark has a constant here, and no join. */
  readonly isScalar?: boolean;
}

/** UNION ALL. It gives only its own columns, which pair up with those of each branch by position. */
export interface Union {
  readonly kind: 'union';
  readonly columns: readonly Variable[];
  readonly branches: readonly Subplan[];
}

/** A WITH query (a common table expression). */
export interface Cte extends Subplan {
  readonly name: string;
  /** Says that its readers must see the very same rows, so it is not to be run once for each. */
  readonly runsOnce?: boolean;
}

/** One use of a WITH query. All uses share one `cte` object. */
export interface CteScan {
  readonly kind: 'cte';
  readonly cte: Cte;
  /** From each of its own columns to that of the WITH query. */
  readonly columns: ReadonlyMap<Variable, Variable>;
}

/** WITH RECURSIVE: the rows of the first branch, then those of the second, again and again until it gives none. */
export interface Recursion extends Omit<Union, 'kind'> {
  readonly kind: 'recursive';
  readonly name: string;
  readonly maxLevels: number;
  readonly maxRows: number;
}

/** The operators that take one row at a time. A run of them is a _chain_, which lowers to the steps of one pipeline. */
export type RowOperator = Project | Filter | Sample | Generate;

export type Plan =
  | { readonly kind: 'range'; readonly range: Range; readonly id: Variable }
  | Scan
  | RowOperator
  | Aggregation
  | Window
  | Sort
  | Limit
  | Repartition
  | Join
  | Union
  | CteScan
  | Recursion
  | WorkingTable;

/**
 * A query inside an expression. Its plan reads the query around it only through `parameters`, so that a rule can move
 * or rewrite the call like any other. The arguments are the parameters' values, then the operands of an IN.
 */
export interface Subquery extends Subplan {
  readonly form: 'scalar' | 'exists' | 'in';
  readonly parameters: readonly Variable[];
  /** What an IN gives where no row is equal, but one might be if its NULLs were known. */
  readonly whenUnknown?: boolean | null;
}

export type SubqueryCall = Call & { readonly operation: Operation & { readonly subquery: Subquery } };

export const isSubquery = (expr: Expr): expr is SubqueryCall => expr.kind === 'call' && !!expr.operation.isSubquery;

export const project = (input: Plan, assignments: readonly Assignment[]): Plan =>
  assignments.length > 0 ? { kind: 'project', input, assignments } : input;

export const filter = (input: Plan, predicates: readonly Expr[]): Plan =>
  predicates.length > 0 ? { kind: 'filter', input, predicates } : input;

export const join = (type: Join['type'], left: Plan, right: Plan, predicates: readonly Expr[] = []): Join => ({
  kind: 'join',
  type,
  left,
  right,
  keys: [],
  predicates,
});

export const SIDES = ['left', 'right'] as const;

export const otherSide = (side: Side): Side => (side === 'left' ? 'right' : 'left');

/** Whether the rows of a side that match nothing are in the result. */
export const preserves = ({ type }: Pick<Join, 'type'>, side: Side): boolean =>
  type === side || type === 'full' || (type === 'anti' && side === 'left');

/** Whether it gives left rows only. */
export const isSemiOrAnti = ({ type }: Pick<Join, 'type'>): boolean => type === 'semi' || type === 'anti';
