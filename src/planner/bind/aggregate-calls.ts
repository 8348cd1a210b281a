/**
 * An aggregate or a window function needs an operator of its own. In the expression that holds it, it is only a column,
 * and the call waits here until its clause adds that operator.
 */
import { isEquivalent } from '../../ir/equivalence.js';
import type { Call, Expr, Variable } from '../../ir/expression.js';
import { type Assignment, type Plan, project } from '../../ir/logical.js';
import { conditional, literal, variable } from '../../ir/nodes.js';
import type { Aggregate, FrameBound, SortKey } from '../../ir/plan.js';
import { freeVariables } from '../../ir/tree.js';
import { fail } from '../../runtime/errors.js';
import { columnsOf } from '../trees.js';
import { type Binder, hold } from './relation.js';

export type Ordering = Omit<SortKey, 'variable'> & { readonly value: Expr };

/** An `Aggregate` whose arguments are still expressions. */
export interface AggregateUse {
  readonly variable: Variable;
  readonly call: Call;
  readonly distinct: boolean;
  readonly filter: Expr | undefined;
  readonly order: readonly Ordering[];
  /** Whether it uses an alias of its own SELECT list, which Spark refuses after it has checked the rest of that list. */
  readonly readsAlias?: boolean;
}

export interface WindowSpec {
  readonly keys: readonly Expr[];
  readonly order: readonly Ordering[];
  readonly frame: readonly [Exclude<FrameBound, Variable> | Expr, Exclude<FrameBound, Variable> | Expr];
}

export type WindowUse = AggregateUse & { readonly window: WindowSpec };

export class AggregateCalls {
  readonly aggregates: AggregateUse[] = [];
  readonly windows: WindowUse[] = [];

  /** The first of these calls that a value depends on. */
  firstIn<Use extends AggregateUse>(uses: readonly Use[], value: Expr): Use | undefined {
    const read = uses.length > 0 ? freeVariables(value) : [];
    return uses.find(({ variable }) => read.includes(variable));
  }

  /** For a clause that can have no aggregate or window function. */
  reject(
    condition: string,
    clause: string,
    uses: readonly AggregateUse[] = [...this.aggregates, ...this.windows],
  ): void {
    const [use] = uses;
    if (!use) return;
    const what = 'window' in use ? 'A window function' : 'An aggregate';
    fail(condition, `${what} is not allowed in ${clause}. Select it in a subquery first.`, use.call.place);
  }
}

export const operandsOf = ({ call, filter, order }: AggregateUse): Expr[] => [
  ...call.args,
  ...(filter ? [filter] : []),
  ...order.map(({ value }) => value),
];

export const heldOrder = (assignments: Assignment[], order: readonly Ordering[]): SortKey[] =>
  order.map(({ value, ...direction }) => ({ ...direction, variable: hold(assignments, value, 'key') }));

/** The call over columns that hold its arguments. Constants stay in it, unless it would then read no column. */
export function heldCall(
  assignments: Assignment[],
  { variable, call, distinct, filter, order }: AggregateUse,
  guard = (arg: Expr): Expr => arg,
): Aggregate {
  const args = call.args.map((arg) =>
    arg.kind === 'literal' && (call.args.length > 1 || call.operation.window)
      ? arg
      : hold(assignments, arg.kind === 'variable' ? arg : guard(arg), 'term'),
  );
  return {
    variable,
    call: { ...call, args },
    distinct,
    filter: filter && hold(assignments, filter, 'test'),
    order: heldOrder(assignments, order),
  };
}

/** An alias of the same SELECT, or a lambda's parameter, does not exist yet where an operator takes its arguments. */
export function requireInputs<Use extends AggregateUse>(
  input: Plan,
  uses: readonly Use[],
  valuesOf: (use: Use) => Expr[],
  { outer }: Binder,
): void {
  const known = new Set(columnsOf(input));
  for (const use of uses) {
    const { operation, place } = use.call;
    if (use.readsAlias) {
      const condition = `UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_${'window' in use ? 'WINDOW' : 'AGGREGATE_FUNC'}`;
      fail(
        condition,
        `Spark does not let \`${operation.name}\` use an alias of the same SELECT. Write its expression out.`,
        place,
      );
    }
    const stray = valuesOf(use)
      .flatMap(freeVariables)
      .find((used) => !known.has(used) && !outer?.isParameter(used));
    if (stray) fail('MISSING_ATTRIBUTES', `\`${stray.name}\` is not a column of the input.`, place);
  }
}

const isRepeatOf = (a: AggregateUse, b: AggregateUse): boolean =>
  a.distinct === b.distinct &&
  [a, b].every(({ filter, order }) => !filter && order.length === 0) &&
  isEquivalent(a.call, b.call);

/** Spark drops the DISTINCT of these. It can show: over 0, 1, 2, 0, `last(DISTINCT x)` is 0. */
const IGNORES_DISTINCT = /^(min|max|bit_and|bit_or|bool_and|bool_or|collect_set|first|last|any_value)$/;

/** A row for each group, with its keys and a column for each call. */
export function grouped(input: Plan, keys: readonly Variable[], uses: readonly AggregateUse[]): Plan {
  const [before, after]: Assignment[][] = [[], []];
  const aggregates = uses.flatMap((use) => {
    const first = uses.find((other) => other === use || isRepeatOf(other, use)) as AggregateUse;
    if (first !== use) {
      after.push({ variable: use.variable, value: first.variable });
      return [];
    }
    // A row that the FILTER leaves out must not fail in an argument.
    const test = use.filter && hold(before, use.filter, 'test');
    const guard = test && ((arg: Expr): Expr => conditional([{ test, result: arg }], literal(null, arg.type)));
    const distinct = use.distinct && !IGNORES_DISTINCT.test(use.call.operation.name);
    return [heldCall(before, { ...use, distinct, filter: test }, guard)];
  });
  return project({ kind: 'aggregate', input: project(input, before), keys: [...new Set(keys)], aggregates }, after);
}

/** A plain call that the binder itself makes, such as the `count` behind an INTERSECT. */
export const useOf = (call: Expr): AggregateUse => ({
  variable: variable((call as Call).operation.name, call.type, call.nullable),
  call: call as Call,
  distinct: false,
  filter: undefined,
  order: [],
});
