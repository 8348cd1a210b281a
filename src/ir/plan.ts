/** A query as pipelines. Each is one loop over a partition; a sort, a slice or aggregates end one and feed the next. */

import type { Range } from '../runtime/range.js';
import type { Table } from '../runtime/table.js';
import type { Call, Expr, Variable } from './expression.js';
import { siteOf } from './nodes.js';
import type { Accumulator } from './operation.js';

type Action =
  | { readonly kind: 'compute'; readonly variable: Variable; readonly value: Expr }
  | { readonly kind: 'filter'; readonly value: Expr }
  /** Runs the later steps once for each struct of an array, or, if `outer`, once with NULLs where there is none. */
  | {
      readonly kind: 'explode';
      readonly variables: readonly Variable[];
      readonly value: Expr;
      readonly outer: boolean;
    };

/** The columns of one SELECT have the same `clause`, and so have the tests of one WHERE. */
export type Step = Action & { readonly clause?: symbol };

export function filtersOf(tests: readonly Expr[]): Step[] {
  const clause = Symbol();
  return tests.map((value) => ({ kind: 'filter', value, clause }));
}

/** A call of an aggregate, whose one argument is a variable of the pipeline. */
export interface Aggregate {
  readonly variable: Variable;
  readonly call: Call;
}

export interface SortKey {
  readonly variable: Variable;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export type Source =
  | { readonly kind: 'range'; readonly range: Range }
  /** Without a name, it is a VALUES list. */
  | { readonly kind: 'table'; readonly table: Table; readonly columns: readonly Variable[]; readonly name?: string }
  | {
      readonly kind: 'sort';
      readonly input: Pipeline;
      readonly keys: readonly SortKey[];
      readonly withinPartitions: boolean;
    }
  | { readonly kind: 'slice'; readonly input: Pipeline; readonly offset: bigint; readonly limit: number }
  | { readonly kind: 'aggregates'; readonly input: Pipeline };

export interface Pipeline {
  readonly source: Source;
  /** The columns that are read from the source, in the order in which it gives them. */
  readonly inputs: readonly Variable[];
  readonly steps: readonly Step[];
  /** A pipeline ends in rows of `outputs`, or else in `aggregates`. */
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

/** What each computed column stands for, in the order of their steps. */
export type Definitions = ReadonlyMap<Expr, Expr>;

export const definitionsOf = (steps: readonly Step[]): Definitions =>
  new Map(steps.flatMap((step) => (step.kind === 'compute' ? [[step.variable, step.value]] : [])));

export const accumulatorOf = ({ call }: Aggregate): Accumulator =>
  call.operation.accumulator?.(siteOf(call)) as Accumulator;
