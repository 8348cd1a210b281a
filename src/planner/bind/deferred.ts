/**
 * An aggregate, a window function or a subquery needs an operator of its own. In the expression that holds it, it is
 * only a variable, and it waits here until its clause adds that operator.
 */

import type { Call, Expr, Variable } from '../../ir/expression.js';
import type { Aggregate, FrameBound, SortKey, Step } from '../../ir/plan.js';
import { freeVariables } from '../../ir/tree.js';
import { fail } from '../../runtime/errors.js';
import { hold, type Relation, variablesOf } from './relation.js';

export type Ordering = Omit<SortKey, 'variable'> & { readonly value: Expr };

/** An `Aggregate` whose arguments are still expressions. */
export interface AggregateUse {
  readonly variable: Variable;
  readonly call: Call;
  readonly distinct: boolean;
  readonly filter: Expr | undefined;
  readonly order: readonly Ordering[];
  /** Whether it uses an alias of its own SELECT list, which Spark refuses once the rest of that list has passed. */
  readonly readsAlias?: boolean;
}

export interface WindowSpec {
  readonly keys: readonly Expr[];
  readonly order: readonly Ordering[];
  readonly frame: readonly [Exclude<FrameBound, Variable> | Expr, Exclude<FrameBound, Variable> | Expr];
}

export type WindowUse = AggregateUse & { readonly window: WindowSpec };

export interface SubqueryUse {
  /** What an IN looks for. */
  readonly operands: readonly Expr[];
  /** The same rows, with the subquery's variable. */
  attach(relation: Relation, operands: readonly Expr[]): Relation;
}

export class Deferred {
  readonly aggregates: AggregateUse[] = [];
  readonly windows: WindowUse[] = [];
  readonly subqueries = new Map<Variable, SubqueryUse>();

  /** The columns, aggregates and windows that a value depends on. */
  reads(value: Expr): Variable[] {
    return freeVariables(value).flatMap(
      (used) => this.subqueries.get(used)?.operands.flatMap((operand) => this.reads(operand)) ?? used,
    );
  }

  /** The first of these uses that a value depends on. */
  firstIn<Use extends AggregateUse>(uses: readonly Use[], value: Expr): Use | undefined {
    const read = uses.length > 0 ? this.reads(value) : [];
    return uses.find(({ variable }) => read.includes(variable));
  }

  /** For a clause that has no groups or windows. */
  reject(
    condition: string,
    clause: string,
    uses: readonly AggregateUse[] = [...this.aggregates, ...this.windows],
  ): void {
    const [use] = uses;
    if (!use) return;
    const what = 'window' in use ? 'A window function' : 'An aggregate';
    fail(condition, `${what} cannot stand in ${clause}. Select it in a subquery first.`, use.call.place);
  }

  /** Adds the subqueries that these values read. */
  provide(relation: Relation, values: readonly Expr[], translate = (operand: Expr): Expr => operand): Relation {
    if (this.subqueries.size === 0) return relation;
    return values.flatMap(freeVariables).reduce((rows, used) => {
      const use = this.subqueries.get(used);
      if (!use || variablesOf(rows).includes(used)) return rows;
      return use.attach(this.provide(rows, use.operands, translate), use.operands.map(translate));
    }, relation);
  }
}

export const operandsOf = ({ call, filter, order }: AggregateUse): Expr[] => [
  ...call.args,
  ...(filter ? [filter] : []),
  ...order.map(({ value }) => value),
];

export const heldOrder = (order: readonly Ordering[], steps: Step[]): SortKey[] =>
  order.map(({ value, ...direction }) => ({ ...direction, variable: hold(value, 'key', steps) }));

/** Adds the steps that compute its arguments. Constants stay in the call, unless the operator would get no column. */
export function held(
  { variable, call, distinct, filter, order }: AggregateUse,
  steps: Step[],
  guard = (arg: Expr): Expr => arg,
): Aggregate {
  const args = call.args.map((arg) =>
    arg.kind === 'literal' && (call.args.length > 1 || call.operation.window)
      ? arg
      : hold(arg.kind === 'variable' ? arg : guard(arg), 'term', steps),
  );
  return {
    variable,
    call: { ...call, args },
    distinct,
    filter: filter && hold(filter, 'test', steps),
    order: heldOrder(order, steps),
  };
}

/** An alias of the same SELECT, or a lambda's parameter, does not exist yet where an operator takes its arguments. */
export function requireInputs(relation: Relation, use: AggregateUse, values: readonly Expr[]): void {
  const { operation, place } = use.call;
  if (use.readsAlias) {
    const condition = `UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_${'window' in use ? 'WINDOW' : 'AGGREGATE_FUNC'}`;
    fail(
      condition,
      `Spark does not let \`${operation.name}\` use an alias of the same SELECT. Write its expression out.`,
      place,
    );
  }
  const known = variablesOf(relation);
  const stray = values.flatMap(freeVariables).find((used) => !known.includes(used));
  if (stray) fail('MISSING_ATTRIBUTES', `\`${stray.name}\` is not a column of the input.`, place);
}
