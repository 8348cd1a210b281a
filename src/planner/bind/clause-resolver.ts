/** Resolves the expressions of a clause, which unlike those of a lone row may hold aggregates, windows and subqueries. */

import type { FunctionDefinition } from '../../ir/define.js';
import { isEquivalent } from '../../ir/equivalence.js';
import type { Call, Expr, Variable } from '../../ir/expression.js';
import { variable } from '../../ir/nodes.js';
import { isStateful } from '../../ir/tree.js';
import { fail } from '../../runtime/errors.js';
import { BOOLEAN } from '../../runtime/types.js';
import { literalSyntax } from '../../sql/build.js';
import type { CallSyntax, NameSyntax, SortKeySyntax, SubquerySyntax, Syntax } from '../../sql/syntax.js';
import { builder } from './bind.js';
import { type AggregateUse, Deferred, type Ordering, operandsOf } from './deferred.js';
import { orderLabel, windowSpec } from './frames.js';
import { comparable, requireOrder } from './keys.js';
import type { Analysis } from './relation.js';
import { type Resolved, Resolver } from './resolve.js';
import type { Scope } from './scope.js';
import { loneItem, resolveSubquery } from './subqueries.js';

const UNFIT = 'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX';

const isNegation = ({ name, args }: CallSyntax): boolean =>
  name === 'not' || (name === '=' && args.some((arg) => arg.kind === 'literal' && arg.value === false));

export class ClauseResolver extends Resolver {
  /** The calls that turned out to be aggregates. */
  readonly aggregated = new Set<Syntax>();
  /** Only in the condition of a join can Spark's IN of a subquery be NULL. */
  isJoinCondition = false;
  readonly #isNegated = new Map<Syntax, boolean>();

  constructor(
    override readonly context: Analysis,
    scope: Scope,
    readonly deferred = new Deferred(),
    /** Resolves the arguments of aggregates, where those see other names than the rest of an expression does. */
    private readonly ungrouped?: ClauseResolver,
  ) {
    super(context, scope);
  }

  ordering({ key, ...direction }: SortKeySyntax): Ordering & Resolved {
    const resolved = this.resolve(key);
    requireOrder(resolved.value, key);
    return { ...resolved, ...direction };
  }

  protected override name(syntax: NameSyntax): Resolved {
    if (this.sees(syntax) || !this.context.outer?.some((scope) => scope.find(syntax))) return super.name(syntax);
    return fail('UNSUPPORTED_FEATURE', 'A correlated subquery cannot run here. Write it as a join, or use --remote.');
  }

  protected override call(syntax: CallSyntax): Resolved {
    if (isNegation(syntax) && !this.#isNegated.has(syntax)) this.noteNegation(syntax, false);
    return super.call(syntax);
  }

  /** Spark moves a NOT in through AND and OR, and NOT IN of a subquery is a thing of its own. */
  private noteNegation(syntax: Syntax, isNegated: boolean): void {
    this.#isNegated.set(syntax, isNegated);
    if (syntax.kind !== 'call' || !(isNegation(syntax) || syntax.name === 'and' || syntax.name === 'or')) return;
    for (const arg of syntax.args) this.noteNegation(arg, isNegated !== isNegation(syntax));
  }

  protected override subquery(syntax: SubquerySyntax): Resolved {
    if (this.scope.around.isLambda) {
      fail('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION', 'Spark allows no subquery in a lambda.');
    }
    const item = loneItem(syntax, this.context);
    if (item) return { value: this.resolve(item).value, label: () => 'scalarsubquery()' };
    const doubt = this.isJoinCondition ? null : !!this.#isNegated.get(syntax);
    return resolveSubquery(syntax, doubt, this, this.scope, this.deferred);
  }

  protected override apply(written: FunctionDefinition, syntax: CallSyntax): Resolved {
    const [definition, plain] = this.variant(written, syntax);
    const calls = new Map<Variable, Call>();
    const { lateralUses } = this;
    const resolved = super.apply(definition, plain, (call) => {
      const result = variable(call.operation.name, call.type, call.nullable);
      calls.set(result, call);
      return result;
    });
    if (calls.size === 0) return resolved;
    if (!syntax.over && this.ungrouped) return this.ungrouped.apply(written, syntax);

    const filter = syntax.filter && this.resolve(syntax.filter);
    const order = plain.withinGroup?.map((key) => this.ordering(key)) ?? [];
    const over = syntax.over && windowSpec(syntax, [...calls.values()][0], this);
    const readsAlias = this.lateralUses > lateralUses;
    for (const [result, made] of calls) {
      const call = syntax.distinct
        ? { ...made, args: made.args.map((arg) => comparable(arg, builder(this.context))) }
        : made;
      const use = { variable: result, call, distinct: !!syntax.distinct, filter: filter?.value, order, readsAlias };
      this.check(use, syntax);
      if (over) this.deferred.windows.push({ ...use, window: over.spec });
      else this.deferred.aggregates.push(use);
    }
    if (!over) this.aggregated.add(syntax);
    const label = (): string =>
      (syntax.distinct ? resolved.label().replace('(', '(DISTINCT ') : resolved.label()) +
      (order.length > 0 ? ` WITHIN GROUP (ORDER BY ${orderLabel(order)})` : '') +
      (filter ? ` FILTER (WHERE ${filter.label()})` : '') +
      (over ? ` OVER (${over.label()})` : '');
    return { value: resolved.value, label };
  }

  /** Where WITHIN GROUP gives the values, and not only their order, they are the arguments of a record of its own. */
  private variant(definition: FunctionDefinition, call: CallSyntax): [FunctionDefinition, CallSyntax] {
    const { name, distinct, withinGroup } = call;
    const ordered = this.context.library.functions.get(`${definition.name} within group`);
    if (ordered && distinct)
      fail('INVALID_WITHIN_GROUP_EXPRESSION.DISTINCT_UNSUPPORTED', `\`${name}\` takes no DISTINCT.`);
    if (!withinGroup || definition.name === 'listagg') return [definition, withNullsArgument(definition, call)];
    if (!ordered) return fail(UNFIT, `\`${name}\` takes no WITHIN GROUP.`);
    if (withinGroup.length > 1 || (name === 'mode' && call.args.length > 0)) {
      fail('INVALID_WITHIN_GROUP_EXPRESSION.WRONG_NUM_ORDERINGS', `\`${name}\` is ordered by one value.`);
    }
    const [{ key, descending }] = withinGroup;
    return [ordered, { ...call, args: [...call.args, key, literalSyntax(descending, BOOLEAN)], withinGroup: [] }];
  }

  private check(use: AggregateUse, { name, over }: CallSyntax): void {
    const { call, distinct, filter, order } = use;
    const { deferred } = this;
    if (call.operation.window && !over) fail('WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE', `\`${name}\` needs an OVER (…).`);
    if (call.operation.window && (distinct || filter)) fail(UNFIT, `\`${name}\` takes no DISTINCT or FILTER.`);
    if (distinct && over)
      fail('DISTINCT_WINDOW_FUNCTION_UNSUPPORTED', 'Spark allows no DISTINCT in a window function.');

    if (distinct && order.some(({ value }) => !isEquivalent(value, call.args[0]) && !isCastOf(call.args[0], value))) {
      const reason = `With DISTINCT, \`${name}\` can be ordered only by its own values.`;
      fail('INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT', reason);
    }
    if (filter) {
      const reject = (subclass: string, reason: string): never =>
        fail(`INVALID_AGGREGATE_FILTER.${subclass}`, `A FILTER ${reason}.`);
      if (filter.type.kind !== 'boolean') reject('NOT_BOOLEAN', 'must be boolean');
      if (isStateful(filter)) reject('NON_DETERMINISTIC', 'cannot draw');
      if (deferred.firstIn(deferred.aggregates, filter)) reject('CONTAINS_AGGREGATE', 'cannot hold an aggregate');
      if (deferred.firstIn(deferred.windows, filter))
        reject('CONTAINS_WINDOW_FUNCTION', 'cannot hold a window function');
    }
    if (over) return;
    for (const operand of operandsOf(use)) {
      if (deferred.firstIn([...deferred.aggregates, ...deferred.windows], operand)) {
        fail('NESTED_AGGREGATE_FUNCTION', 'An aggregate cannot hold another, or a window function. Use a subquery.');
      }
      if (isStateful(operand)) {
        const reason = 'Spark allows no random function inside an aggregate. Select it in a subquery first.';
        fail('AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION', reason);
      }
    }
  }
}

/** IGNORE NULLS and RESPECT NULLS give the argument of that name. */
function withNullsArgument({ overloads: [{ parameters }] }: FunctionDefinition, call: CallSyntax): CallSyntax {
  if (call.ignoreNulls === undefined) return call;
  const position = parameters.findIndex(({ name }) => name === 'ignoreNulls');
  if (position < 0) fail(UNFIT, `\`${call.name}\` takes no IGNORE NULLS or RESPECT NULLS.`);
  const before = parameters
    .slice(0, position)
    .flatMap(({ fallback }, i) => call.args[i] ?? (fallback ? literalSyntax(fallback.value, fallback.type) : []));
  return before.length < position ? call : { ...call, args: [...before, literalSyntax(call.ignoreNulls, BOOLEAN)] };
}

const isCastOf = (cast: Expr, value: Expr): boolean =>
  cast.kind === 'call' && cast.operation.name.startsWith('cast') && isEquivalent(cast.args[0], value);
