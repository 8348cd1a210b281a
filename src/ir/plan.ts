/** A query as pipelines. Each is one loop over a partition; an operator, such as a sort, ends one and feeds the next. */
import type { Range } from '../runtime/range.js';
import type { Table } from '../runtime/table.js';
import type { Accumulator } from './accumulator.js';
import type { Call, Expr, Variable } from './expression.js';
import { siteOf } from './nodes.js';

export type Step =
  | { readonly kind: 'compute'; readonly variable: Variable; readonly value: Expr }
  | { readonly kind: 'filter'; readonly value: Expr; readonly isSample?: boolean }
  /** Runs the later steps once for each struct of an array, or, if `outer`, once with NULLs where there is none. */
  | {
      readonly kind: 'explode';
      readonly variables: readonly Variable[];
      readonly value: Expr;
      readonly outer: boolean;
    };

export interface SortKey {
  readonly variable: Variable;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** A call of an aggregate. Each argument is a column of the input or a literal. */
export interface Aggregate {
  readonly variable: Variable;
  readonly call: Call;
  /** DISTINCT: of the rows with equal arguments, only the first is aggregated. */
  readonly distinct?: boolean | undefined;
  /** Only the rows where this is TRUE count. */
  readonly filter?: Variable | undefined;
  /** The order in which the rows are added, where that is not the one in which they come. */
  readonly order?: readonly SortKey[] | undefined;
}

/**
 * One end of a frame, which includes it. `peers` is the first or last row that ties with this one, and a number is so
 * many rows after this one. A column holds the furthest value of the window's one sort key, in the type of that key.
 */
export type FrameBound = 'unbounded' | 'peers' | number | Variable;

/** A call of an aggregate or a window function, over a frame of rows around each. */
export interface WindowCall extends Aggregate {
  readonly frame: readonly [start: FrameBound, end: FrameBound];
}

/** An input whose columns are renamed: maps each new variable to one of the input's outputs. */
export interface Branch {
  readonly input: Pipeline;
  readonly columns: ReadonlyMap<Variable, Variable>;
}

/** Equi-join keys: an output of each side, of the same type. NULL matches NULL only if `isNullSafe`. */
export interface JoinKey {
  readonly left: Variable;
  readonly right: Variable;
  readonly isNullSafe: boolean;
}

/** A cross join is an inner one without keys. A semi or anti join gives left rows only, and builds the right. */
export interface Join {
  readonly kind: 'join';
  readonly type: 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';
  readonly left: Branch;
  readonly right: Branch;
  readonly keys: readonly JoinKey[];
  /** The residual join predicate, over the new variables of both sides. */
  readonly condition?: Expr | undefined;
  /** The build side. The probe side keeps its order, and its partitions unless unmatched build rows are output. */
  readonly build: 'left' | 'right';
  /** Says that Spark broadcasts that side whatever its size, as it does after a hint. */
  readonly isFixed?: boolean;
  /** Inner joins only: each pair of a probe and a build partition becomes an output partition. */
  readonly isCartesian?: boolean;
}

interface Keyed {
  readonly input: Pipeline;
  /** Works on each partition separately. Otherwise all rows are gathered into one partition. */
  readonly withinPartitions: boolean;
}

export interface Sort extends Keyed {
  readonly kind: 'sort';
  readonly keys: readonly SortKey[];
}

/** Gives the keys and aggregates of each group, in the order of their first rows. Without keys there is always one. */
export interface Group extends Keyed {
  readonly kind: 'group';
  readonly keys: readonly Variable[];
  readonly aggregates: readonly Aggregate[];
}

/** Sorts the rows by `keys` and then `order`, and adds a column for each call. */
export interface Window extends Keyed {
  readonly kind: 'window';
  readonly keys: readonly Variable[];
  readonly order: readonly SortKey[];
  readonly calls: readonly WindowCall[];
}

/** The partitions of each branch in turn. All branches have the same new variables. */
export interface Union {
  readonly kind: 'union';
  readonly branches: readonly Branch[];
  /** Says that the branches are partitioned alike. Each partition then has the rows of that partition of them all. */
  readonly isAligned?: boolean;
}

export interface Exchange {
  readonly kind: 'exchange';
  readonly input: Pipeline;
  readonly partitions: number;
  /** A column holds `hash(keys)`. Round robin assigns rows by their bytes, so the order of the outputs matters. */
  readonly by: 'coalesce' | 'round robin' | Variable;
  /** Says that Spark would choose the partitions from a sample of the rows or from their sizes, so they may differ. */
  readonly isApproximate?: boolean;
}

/** One use of a WITH query that runs once. It has the partitions of `shared`, which all the uses have in common. */
export interface CteScan {
  readonly kind: 'cte';
  readonly name: string;
  readonly shared: Pipeline;
  /** From each of its own columns to an output of `shared`. */
  readonly columns: ReadonlyMap<Variable, Variable>;
}

/** WITH RECURSIVE: the rows of the first branch, then those of the second, repeated until it returns no rows. */
export interface Recursion {
  readonly kind: 'recursive';
  readonly name: string;
  readonly branches: readonly Branch[];
  readonly maxLevels: number;
  readonly maxRows: number;
}

/** Within a recursion of that name, the rows of its previous level. */
export interface WorkingTable {
  readonly kind: 'working';
  readonly name: string;
  readonly columns: readonly Variable[];
}

export type Source =
  | { readonly kind: 'range'; readonly range: Range }
  /** Without a name, it is a VALUES list. */
  | { readonly kind: 'table'; readonly table: Table; readonly columns: readonly Variable[]; readonly name?: string }
  | { readonly kind: 'slice'; readonly input: Pipeline; readonly offset: bigint; readonly limit: number }
  /** Merges the `aggregates` that its input's loop has folded. */
  | { readonly kind: 'aggregates'; readonly input: Pipeline }
  | Union
  | Sort
  | Group
  | Window
  | Join
  | Exchange
  | CteScan
  | Recursion
  | WorkingTable;

/** A source that other pipelines feed. */
export type Operator = Exclude<Source, { kind: 'range' | 'table' }>;

export interface Pipeline {
  readonly source: Source;
  /** The columns that are read from the source. */
  readonly inputs: readonly Variable[];
  readonly steps: readonly Step[];
  /** A pipeline ends in rows of `outputs`, or else in `aggregates`, each of one column and nothing more. */
  readonly outputs: readonly Variable[];
  readonly aggregates: readonly Aggregate[];
}

/** Whether each row in gives exactly one row out. */
export const isOneToOne = ({ steps }: Pick<Pipeline, 'steps'>): boolean =>
  steps.every(({ kind }) => kind === 'compute');

/** What a pipeline reads at its end. */
export const resultsOf = ({ outputs, aggregates }: Pick<Pipeline, 'outputs' | 'aggregates'>): Variable[] => [
  ...outputs,
  ...aggregates.map(({ call }) => call.args[0] as Variable),
];

export const definedBy = (step: Step): readonly Variable[] =>
  step.kind === 'compute' ? [step.variable] : step.kind === 'explode' ? step.variables : [];

/** The expression of each computed column, in the order of their steps. */
export type Definitions = ReadonlyMap<Expr, Expr>;

export const definitionsOf = (steps: readonly Step[]): Definitions =>
  new Map(steps.flatMap((step) => (step.kind === 'compute' ? [[step.variable, step.value]] : [])));

export function accumulatorOf({ call }: Aggregate, hasKeys = false): Accumulator {
  const accumulator = call.operation.accumulator?.(siteOf(call)) as Accumulator;
  return (hasKeys && accumulator.byKeys) || accumulator;
}

/** Says that a row in which an argument is NULL does not count. */
export const skipsNulls = ({ call }: Aggregate): boolean => call.operation.nulls !== 'accepted';
