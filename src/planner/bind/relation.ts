import type { Expr, Variable } from '../../ir/expression.js';
import { variable } from '../../ir/nodes.js';
import { type Branch, definedBy, type Join, type Pipeline, type Source, type Step } from '../../ir/plan.js';
import { hoistReused } from '../../ir/reuse.js';
import type { QuerySyntax, Syntax } from '../../sql/syntax.js';
import type { Context } from './context.js';
import { type NamedColumn, Scope } from './scope.js';

/** A query as far as it has been analysed: the pipeline that is still open, and the names of its columns. */
export interface Relation {
  readonly source: Source;
  readonly inputs: readonly Variable[];
  readonly steps: readonly Step[];
  readonly columns: readonly NamedColumn[];
  /** The keys that a USING has merged away. Each still answers to its table's name and its own. */
  readonly hidden?: readonly NamedColumn[] | undefined;
  /** The columns that SELECTs have left out, which an ORDER BY may still use. */
  readonly dropped?: Scope | undefined;
  /** Just after a grouped SELECT: does it again with more values, such as the aggregates of an ORDER BY. */
  readonly reselect?: ((more: readonly Syntax[]) => Valued) | undefined;
  /** The file that each row is from. */
  readonly file?: Variable | undefined;
  /** A bound on its rows that Spark knows too. A LIMIT or sort that it makes idle is dropped, and partitions stay apart. */
  readonly mostRows?: bigint | undefined;
  readonly isBroadcast?: boolean | undefined;
}

/** A relation, and the variables in which it holds some values that were asked of it. */
export type Valued = readonly [relation: Relation, values: Variable[]];

export const relationOver = (
  source: Source,
  inputs: readonly Variable[],
  columns: readonly NamedColumn[] = inputs.map((input) => ({ name: input.name, variable: input })),
): Relation => ({ source, inputs, steps: [], columns });

/** Opens the next pipeline, on an operator that passes on every column of this one. The names stay as they are. */
export function continueFrom(source: Source, relation: Relation, added: readonly Variable[] = []): Relation {
  const { columns, hidden, dropped, file } = relation;
  return { ...relationOver(source, [...variablesOf(relation), ...added], columns), hidden, dropped, file };
}

export const close = (relation: Relation, outputs: readonly Variable[] = variablesOf(relation)): Pipeline => ({
  source: relation.source,
  inputs: relation.inputs,
  steps: relation.steps,
  outputs,
  aggregates: [],
});

/** Every variable that a later pipeline could ask this one for. Those that none does are dropped afterwards. */
export const variablesOf = ({ inputs, steps }: Relation): Variable[] => [...inputs, ...steps.flatMap(definedBy)];

export const scopeOf = ({ columns, hidden, file }: Relation, next?: Scope): Scope =>
  new Scope(columns, { hidden, file, next });

/** What the keys of a sort see: the columns, and then those that have been dropped. */
export const widerScopeOf = ({ columns, hidden, file, dropped }: Relation): Scope =>
  new Scope(columns, { hidden, file, next: dropped, yields: true });

export function withSteps(relation: Relation, steps: readonly Step[]): Relation {
  const next = { ...relation, steps: [...relation.steps, ...steps] };
  return steps.some(({ kind }) => kind === 'explode') ? uncounted(next) : next;
}

/** For after a step that Spark counts no rows through. */
export const uncounted = (relation: Relation): Relation => ({ ...relation, mostRows: undefined });

/** The variable that holds a value, adding a step to compute it unless it is a variable already. */
export function hold(value: Expr, name: string, steps: Step[]): Variable {
  if (value.kind === 'variable') return value;
  const held = variable(name, value.type, value.nullable);
  steps.push({ kind: 'compute', variable: held, value: hoistReused(value) });
  return held;
}

export function holding(relation: Relation, values: readonly Expr[], name = 'key'): Valued {
  const steps: Step[] = [];
  const held = values.map((value) => hold(value, name, steps));
  return [withSteps(relation, steps), held];
}

/** A side of a join. Its variables get nullable stand-ins if it `isOptional`, that is, if the join may fill it with NULLs. */
export function branchOf(relation: Relation, isOptional = false): Branch {
  const standIn = (each: Variable): Variable => (isOptional ? variable(each.name, each.type, true) : each);
  return { input: close(relation), columns: new Map(variablesOf(relation).map((each) => [standIn(each), each])) };
}

/** The same rows in the same order, each with some columns of the one row of `right` that it matches. */
export function lookingUp(relation: Relation, right: Branch, keys: Join['keys'] = []): Relation {
  const type = keys.length > 0 ? 'left' : 'inner';
  const source: Join = { kind: 'join', type, left: branchOf(relation), right, keys, build: 'right', isFixed: true };
  return continueFrom(source, relation, [...right.columns.keys()]);
}

export interface Analysis extends Context {
  readonly outer?: readonly Scope[];
  analyze(query: QuerySyntax, scope?: Scope): Relation;
}
