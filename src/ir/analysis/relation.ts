import type { Expr, Variable } from '../expression.js';
import { variable } from '../nodes.js';
import { type Aggregate, definedBy, type Pipeline, type Source, type Step } from '../plan.js';
import { hoistReused } from '../reuse.js';
import type { NamedColumn } from './scope.js';

/** A query as far as it has been analysed: the pipeline that is still open, and the names of its columns. */
export interface Relation {
  readonly source: Source;
  readonly inputs: readonly Variable[];
  readonly steps: readonly Step[];
  readonly columns: readonly NamedColumn[];
  /** The columns before the SELECT that came last, which an ORDER BY may still use. */
  readonly unselected?: readonly NamedColumn[] | undefined;
  /** A bound on its rows that Spark knows too. A LIMIT or sort that it makes idle is dropped, and partitions stay apart. */
  readonly mostRows?: bigint | undefined;
  /** Whether Spark works it out from a VALUES list before it plans anything, with no generated code. */
  readonly isLocal?: boolean | undefined;
}

export const relationOver = (source: Source, inputs: readonly Variable[]): Relation => ({
  source,
  inputs,
  steps: [],
  columns: inputs.map((input) => ({ name: input.name, variable: input })),
});

export const close = (
  { source, inputs, steps }: Relation,
  outputs: readonly Variable[],
  aggregates: readonly Aggregate[] = [],
): Pipeline => ({ source, inputs, steps, outputs, aggregates });

/** Every variable that a later pipeline could ask this one for. Those that none does are dropped afterwards. */
export const variablesOf = ({ inputs, steps }: Relation): Variable[] => [...inputs, ...steps.flatMap(definedBy)];

/** The variable that holds a value, adding a step to compute it unless it is a variable already. */
export function hold(value: Expr, name: string, steps: Step[]): Variable {
  if (value.kind === 'variable') return value;
  const held = variable(name, value.type, value.nullable);
  steps.push({ kind: 'compute', variable: held, value: hoistReused(value) });
  return held;
}
