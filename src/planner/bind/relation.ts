/** What the binder carries from one clause to the next. */
import type { Expr, Variable } from '../../ir/expression.js';
import { type Assignment, type Plan, project } from '../../ir/logical.js';
import { hoistReused } from '../../ir/reuse.js';
import type { QuerySyntax, Syntax } from '../../sql/syntax.js';
import { holdIn } from '../trees.js';
import type { Context } from './context.js';
import type { OuterQuery } from './outer-query.js';
import { type NamedColumn, Scope } from './scope.js';

/** A query as far as it has been bound: its plan, and the names of its columns. */
export interface Relation {
  readonly plan: Plan;
  readonly columns: readonly NamedColumn[];
  /** The keys that a USING has merged. Each can still be reached by its qualified name. */
  readonly hidden?: readonly NamedColumn[] | undefined;
  /** The columns that SELECTs have left out, which an ORDER BY may still use. */
  readonly dropped?: Scope | undefined;
  /** Just after a grouped SELECT: binds it again with more values, such as the aggregates of an ORDER BY. */
  readonly reselect?: ((more: readonly Syntax[]) => WithValues) | undefined;
  /** The column for `input_file_name()`. */
  readonly file?: Variable | undefined;
  readonly isBroadcast?: boolean | undefined;
}

/** A relation, and the columns that hold the requested expressions. */
export type WithValues = readonly [relation: Relation, values: Variable[]];

/** The context of a clause. Nearly any clause can hold a query, and binds it through here to avoid an import cycle. */
export interface Binder extends Context {
  /** In a subquery or on the right of a lateral join, the query around it. */
  readonly outer?: OuterQuery | undefined;
  /** The recursive queries whose steps this is inside, by name. */
  readonly recursions?: ReadonlyMap<string, readonly NamedColumn[]>;
  /** The WITH queries that have been bound so far. */
  readonly ctes: Map<QuerySyntax, () => Relation>;
  bind(query: QuerySyntax, outer?: OuterQuery): Relation;
}

export const variablesOf = ({ columns }: Pick<Relation, 'columns'>): Variable[] =>
  columns.map(({ variable }) => variable);

/** The same names, over an operator that passes on every column. */
export const withPlan = ({ columns, hidden, dropped, file }: Relation, plan: Plan): Relation => ({
  plan,
  columns,
  hidden,
  dropped,
  file,
});

export const scopeOf = ({ columns, hidden, file }: Relation, next?: Scope): Scope =>
  new Scope(columns, { hidden, file, next });

/** What the keys of a sort see: the columns, and then those that have been dropped. */
export const widerScopeOf = ({ columns, hidden, file, dropped }: Relation): Scope =>
  new Scope(columns, { hidden, file, next: dropped, defersAmbiguity: true });

/** The column that holds a whole expression. Unless it is a column already, an assignment is added. */
export const hold = (assignments: Assignment[], value: Expr, name: string): Variable =>
  holdIn(assignments, hoistReused(value), name);

export function holding(relation: Relation, values: readonly Expr[], name = 'key'): WithValues {
  const assignments: Assignment[] = [];
  const held = values.map((value) => hold(assignments, value, name));
  return [{ ...relation, plan: project(relation.plan, assignments) }, held];
}
